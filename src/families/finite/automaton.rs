//! A finite automaton as lines pass it on.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use super::expression::Expr;
use super::recogniser::Simulator;
use crate::diagram::{Cell, Direction};
use crate::options::Options;
use crate::script::{Call, Failure, Kind, Language, Named, OperandType, Recogniser, Value, downcast};
use crate::theory::regular::Machine;
use crate::theory::regular::keyword::Keywords;
use crate::theory::regular::open::{expand, with_other};
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::thompson::Fragment;
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

pub const FINITE: Kind = Kind {
    key: "finite",
    description: "a finite automaton",
    noun: "machine",
    how_to_make: "make one first, with `regex:`, `keyword:`, `load:` or by typing its moves",
};

/// Where a machine's states belong on the page, as far as that is known.
#[derive(Clone, Default)]
pub enum Shape {
    #[default]
    Free,
    Nested(Arc<Fragment>),
    /// The construction's own rows and columns.
    Rows(Arc<[Cell]>),
    /// The author's `grid`.
    Pinned(Arc<[Cell]>),
    /// Boxes, with these lines under the states' names.
    Boxed(Arc<[Vec<String>]>),
    /// Each operand's own picture, and the states that are its copy.
    Framed(Arc<[(Named<Automaton>, Range<usize>)]>, Direction),
}

/// An edge that is drawn with the author's words for its symbols.
#[derive(Clone, Default)]
pub struct TypedLabel {
    /// Such as `letter` or `not a`.
    pub names: Vec<String>,
    /// The symbols that were listed beside them.
    pub symbols: Vec<String>,
    /// Whether it is the ε-move for the `/` of a lookahead.
    pub is_slash: bool,
}

pub type TypedLabels = FxHashMap<(StateId, StateId), TypedLabel>;

/// The expressions on a GNFA's edges, which its NFA spells out.
pub struct Generalised {
    /// How many of the NFA's first states are the GNFA's own.
    pub states: usize,
    pub edges: Vec<GeneralisedEdge>,
    pub alphabet: Alphabet,
}

pub struct GeneralisedEdge {
    pub from: StateId,
    pub to: StateId,
    pub written: Arc<Expr>,
    pub regex: Regex,
}

#[derive(Clone)]
pub struct Automaton {
    pub machine: Arc<Machine>,
    /// Whether its author or its construction calls it an NFA, though it may have no choice to make.
    pub is_nfa: bool,
    pub shape: Shape,
    pub typed_labels: Arc<TypedLabels>,
    /// What it does with symbols beyond its alphabet, if it was written with "any symbol" and none declared.
    pub twin: Option<Arc<Machine>>,
    pub generalised: Option<Arc<Generalised>>,
    /// What `search` looks for, if `keyword` made it.
    pub keywords: Option<Arc<Keywords>>,
}

impl Automaton {
    pub fn new(machine: impl Into<Arc<Machine>>) -> Self {
        Self {
            machine: machine.into(),
            is_nfa: false,
            shape: Shape::Free,
            typed_labels: Arc::default(),
            twin: None,
            generalised: None,
            keywords: None,
        }
    }

    pub fn nfa(machine: impl Into<Arc<Machine>>) -> Self {
        Self { is_nfa: true, ..Self::new(machine) }
    }

    pub fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// "DFA", "NFA" or "GNFA".
    pub fn sort(&self) -> &'static str {
        match self.generalised {
            Some(_) => "GNFA",
            None if self.is_nfa || !self.machine.is_deterministic() => "NFA",
            None => "DFA",
        }
    }

    /// The names of the states in its diagram.
    pub fn drawn_states(&self) -> &[String] {
        &self.machine.names()[..self.drawn_state_count()]
    }

    pub fn drawn_state_count(&self) -> usize {
        self.generalised.as_ref().map_or(self.machine.state_count(), |gnfa| gnfa.states)
    }

    /// Itself, or a GNFA's NFA.
    pub fn spelled_out(&self) -> Self {
        if self.generalised.is_some() { Self::nfa(Arc::clone(&self.machine)) } else { self.clone() }
    }

    /// A machine on the same states is best drawn the same way.
    pub fn lend_shape(&self, machine: Machine) -> Self {
        let (like, result) = (self.spelled_out(), Self { is_nfa: self.is_nfa, ..Self::new(machine) });
        if result.machine.state_count() != like.machine.state_count() {
            return result;
        }
        Self { shape: like.shape, typed_labels: like.typed_labels, ..result }
    }

    pub fn with_names(&self, names: Vec<String>) -> Self {
        let rename = |machine: &Machine| Arc::new(machine.clone().with_names(names.clone()));
        let twin = self
            .twin
            .as_ref()
            .map(|twin| if twin.names() == self.machine.names() { rename(twin) } else { Arc::clone(twin) });
        Self { machine: rename(&self.machine), twin, ..self.clone() }
    }

    /// The same over an alphabet that includes its own. An open machine gains moves on the new symbols.
    pub fn widen(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Self, Exceeded> {
        let own = self.machine.alphabet();
        let Some(twin) = self.twin.as_ref().filter(|_| alphabet.len() > own.len()) else {
            return Ok(self.over(alphabet));
        };
        let machine = expand(twin, alphabet, budget)?;
        let like = if machine.names() == self.machine.names() {
            self.clone()
        } else {
            Self::new(Arc::clone(&self.machine))
        };
        Ok(Self {
            machine: Arc::new(machine),
            twin: Some(Arc::new(expand(twin, &with_other(alphabet), budget)?)),
            ..like
        })
    }

    /// [`Self::widen`] for a machine that is not open.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        if self.machine.alphabet().symbols() == alphabet.symbols() {
            return self.clone();
        }
        // A label such as `other` would now claim symbols that it has no move on.
        Self { machine: Arc::new(self.machine.over(alphabet)), typed_labels: Arc::default(), ..self.clone() }
    }
}

/// The machine over the block's `alphabet:`, if that includes its own.
pub fn widened(call: &Call<'_>, operand: &Named<Automaton>) -> Result<Named<Automaton>, Failure> {
    Ok(operand.with(operand.widen(&call.widened(operand.machine.alphabet())?, call.budget)?))
}

/// Both machines over one alphabet.
pub fn side_by_side(
    call: &Call<'_>,
    (first, second): (Named<Automaton>, Named<Automaton>),
) -> Result<[Named<Automaton>; 2], Failure> {
    let alphabet = call.widened(&first.machine.alphabet().union(second.machine.alphabet()))?;
    Ok([first.with(first.widen(&alphabet, call.budget)?), second.with(second.widen(&alphabet, call.budget)?)])
}

impl OperandType for Automaton {
    const KIND: &'static Kind = &FINITE;

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>> {
        downcast(value)
    }
}

impl Value for Automaton {
    fn kind(&self) -> &'static Kind {
        &FINITE
    }

    fn footprint(&self) -> usize {
        self.machine.footprint() + self.twin.as_ref().map_or(0, |twin| twin.footprint())
    }

    fn json(&self, _: &Options) -> Box<RawValue> {
        let machine = &*self.machine;
        let json = MachineJson {
            states: machine.names(),
            alphabet: machine.alphabet().symbols(),
            start: names(machine, machine.starts().iter().copied()),
            accept: names(machine, machine.accepting_states()),
            transitions: machine,
            tokens: machine
                .states()
                .filter_map(|state| {
                    Some((
                        machine.name(state).to_owned(),
                        machine.tokens()[machine.token(state)?.index()].name.as_str().into(),
                    ))
                })
                .collect(),
        };
        to_raw_value(&json).expect("it has only string keys")
    }

    fn as_language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }
}

impl Language for Automaton {
    fn alphabet(&self) -> &Alphabet {
        self.machine.alphabet()
    }

    fn is_open(&self) -> bool {
        self.twin.is_some()
    }

    fn recogniser(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Box<dyn Recogniser + '_>, Failure> {
        Ok(Box::new(Simulator::new(self.widen(alphabet, budget)?.machine)))
    }
}

pub fn names(machine: &Machine, states: impl IntoIterator<Item = StateId>) -> Vec<&str> {
    states.into_iter().map(|state| machine.name(state)).collect()
}

#[derive(Serialize)]
struct MachineJson<'a> {
    states: &'a [String],
    alphabet: &'a [String],
    start: Vec<&'a str>,
    accept: Vec<&'a str>,
    #[serde(serialize_with = "transitions")]
    transitions: &'a Machine,
    /// Of a scanner: the token of each accepting state.
    #[serde(skip_serializing_if = "serde_json::Map::is_empty")]
    tokens: serde_json::Map<String, serde_json::Value>,
}

fn transitions<S: Serializer>(machine: &&Machine, serializer: S) -> Result<S::Ok, S::Error> {
    let symbol = |symbol: Option<SymbolId>| symbol.map(|symbol| machine.alphabet().name(symbol));
    let moves = machine.moves().iter();
    serializer
        .collect_seq(moves.map(|arc| (machine.name(arc.from), symbol(arc.symbol), machine.name(arc.to))))
}

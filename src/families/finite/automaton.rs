//! A finite automaton as lines pass it on.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use super::recogniser::Simulator;
use crate::diagram::Cell;
use crate::options::Options;
use crate::script::{Call, Failure, Kind, Language, Named, OperandType, Recogniser, Value, downcast};
use crate::theory::regular::Machine;
use crate::theory::regular::keyword::Keywords;
use crate::theory::regular::regex::thompson::Fragment;
use crate::theory::{Alphabet, Budget, StateId, SymbolId};

pub const FINITE: Kind = Kind {
    key: "finite",
    description: "a finite automaton",
    noun: "machine",
    how_to_make: "make one first, with `regex:`, `keyword:`, `load:` or by typing its moves",
};

/// Where a machine's states belong on the page, as far as that is known.
#[derive(Clone, Debug, Default)]
pub enum Shape {
    #[default]
    Free,
    Nested(Arc<Fragment>),
    /// The construction's own rows and columns.
    Rows(Arc<[Cell]>),
    /// The author's `grid`.
    Pinned(Arc<[Cell]>),
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub machine: Arc<Machine>,
    pub shape: Shape,
    /// What `search` looks for, if `keyword` made it.
    pub keywords: Option<Arc<Keywords>>,
}

impl Automaton {
    pub fn new(machine: impl Into<Arc<Machine>>) -> Self {
        Self { machine: machine.into(), shape: Shape::Free, keywords: None }
    }

    pub fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// A machine on the same states is best drawn the same way.
    pub fn lend_shape(&self, machine: Machine) -> Self {
        let same_states = machine.state_count() == self.machine.state_count();
        Self::new(machine).shaped(if same_states { self.shape.clone() } else { Shape::Free })
    }

    /// The same over an alphabet that includes its own.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        if self.machine.alphabet().symbols() == alphabet.symbols() {
            return self.clone();
        }
        Self { machine: Arc::new(self.machine.over(alphabet)), ..self.clone() }
    }
}

/// The machine over the block's `alphabet:`, if that includes its own.
pub fn widened(call: &Call<'_>, operand: &Named<Automaton>) -> Result<Named<Automaton>, Failure> {
    Ok(operand.with(operand.over(&call.widened(operand.machine.alphabet())?)))
}

/// Both machines over one alphabet.
pub fn side_by_side(
    call: &Call<'_>,
    (first, second): (Named<Automaton>, Named<Automaton>),
) -> Result<[Named<Automaton>; 2], Failure> {
    let alphabet = call.widened(&first.machine.alphabet().union(second.machine.alphabet()))?;
    Ok([first, second].map(|side| side.with(side.over(&alphabet))))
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
        self.machine.footprint()
    }

    fn json(&self, _: &Options) -> Box<RawValue> {
        let machine = &*self.machine;
        let json = MachineJson {
            states: machine.names(),
            alphabet: machine.alphabet().symbols(),
            start: names(machine, machine.starts().iter().copied()),
            accept: names(machine, machine.accepting_states()),
            transitions: machine,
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

    fn recogniser(&self, alphabet: &Alphabet, _: &mut Budget) -> Result<Box<dyn Recogniser + '_>, Failure> {
        Ok(Box::new(Simulator(self.over(alphabet).machine)))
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
}

fn transitions<S: Serializer>(machine: &&Machine, serializer: S) -> Result<S::Ok, S::Error> {
    let symbol = |symbol: Option<SymbolId>| symbol.map(|symbol| machine.alphabet().name(symbol));
    let moves = machine.moves().iter();
    serializer
        .collect_seq(moves.map(|arc| (machine.name(arc.from), symbol(arc.symbol), machine.name(arc.to))))
}

//! A pushdown automaton, a Turing machine or a transducer as lines pass it on.

use std::ops::Deref;
use std::sync::Arc;

use serde_json::value::{RawValue, to_raw_value};

use crate::diagram::{Cell, Node};
use crate::options::Options;
use crate::script::{Kind, Language, OperandType, Value, downcast};
use crate::theory::{StateId, SymbolId};
use crate::typeset::{Depicted, Sheet, Table, Text};

/// What a family tells of its machines, so that they can all be named, drawn and shown alike.
pub trait Stateful: Depicted + Clone + 'static {
    const KIND: &'static Kind;
    /// The attribute of a figure that holds [`Self::script_data`].
    const SCRIPT_ATTRIBUTE: &'static str;

    fn kind(&self) -> &'static Kind {
        Self::KIND
    }

    fn names(&self) -> &[String];

    fn with_names(&self, names: Vec<String>) -> Self;

    fn footprint(&self) -> usize;

    /// Where each move comes from and leads.
    fn ends(&self) -> Vec<(StateId, StateId)>;

    /// The lines of the edge that has the moves at these positions.
    fn edge_lines(&self, options: &Options, moves: &[usize]) -> Vec<Text>;

    /// Gives a plain node its state's marks.
    fn mark(&self, options: &Options, state: StateId, node: Node) -> Node;

    /// What it is, with no article: "PDA".
    fn noun(&self, options: &Options) -> Text;

    /// What a reader must know to tell its language, for its caption. May be empty.
    fn conventions(&self, options: &Options) -> Text;

    fn table(&self, sheet: &Sheet<'_>) -> Table;

    fn tuple(&self, sheet: &mut Sheet<'_>, name: Option<&str>);

    fn json(&self) -> impl serde::Serialize;

    /// What the page's script runs.
    fn script_data(&self, options: &Options) -> serde_json::Value;

    fn as_language(_value: Arc<Placed<Self>>) -> Option<Arc<dyn Language>> {
        None
    }
}

#[derive(Clone)]
pub struct Placed<M> {
    pub machine: Arc<M>,
    /// The author's `grid`.
    pub cells: Option<Arc<[Cell]>>,
}

impl<M> Placed<M> {
    pub fn new(machine: M) -> Self {
        Self { machine: Arc::new(machine), cells: None }
    }

    /// Another machine on the same states, which is best drawn the same way.
    pub fn holding(&self, machine: M) -> Self {
        Self { machine: Arc::new(machine), cells: self.cells.clone() }
    }
}

impl<M> Deref for Placed<M> {
    type Target = M;

    fn deref(&self) -> &M {
        &self.machine
    }
}

impl<M: Stateful> OperandType for Placed<M> {
    const KIND: &'static Kind = M::KIND;

    fn cast(value: Arc<dyn Value>) -> Option<Arc<Self>> {
        downcast(value)
    }
}

impl<M: Stateful> Value for Placed<M> {
    fn kind(&self) -> &'static Kind {
        self.machine.kind()
    }

    fn footprint(&self) -> usize {
        self.machine.footprint()
    }

    fn json(&self, _: &Options) -> Box<RawValue> {
        to_raw_value(&self.machine.json()).expect("it has only string keys")
    }

    fn as_language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        M::as_language(self)
    }
}

pub fn accepting_names<'a>(names: &'a [String], accepting: &[bool]) -> Vec<&'a String> {
    accepting_positions(accepting).into_iter().map(|state| &names[state]).collect()
}

pub fn accepting_positions(accepting: &[bool]) -> Vec<usize> {
    (0..accepting.len()).filter(|&state| accepting[state]).collect()
}

pub fn positions(symbols: &[SymbolId]) -> Vec<usize> {
    symbols.iter().map(|symbol| symbol.index()).collect()
}

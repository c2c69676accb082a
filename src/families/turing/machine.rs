//! A Turing machine as lines pass it on.

use std::sync::Arc;

use serde_json::json;

use super::recogniser::Simulator;
use super::{notation, tables};
use crate::diagram::Node;
use crate::families::machine::placed::{Placed, Stateful, accepting_names, accepting_positions};
use crate::options::Options;
use crate::script::{Failure, Kind, Language, Recogniser};
use crate::theory::turing::{Action, TapeKind, Turing};
use crate::theory::{Alphabet, Budget, StateId, SymbolId};
use crate::typeset::{Sheet, Table, Text, say};

pub type TuringMachine = Placed<Turing>;

const TURING: Kind = Kind {
    key: "turing",
    description: "a Turing machine",
    noun: "machine",
    how_to_make: "type one first: the header `turing`, and under it moves such as `p -> q: 0 → 1, R`",
};

pub const TAPE_KINDS: [(&str, TapeKind); 2] = [("one-way", TapeKind::OneWay), ("two-way", TapeKind::TwoWay)];

impl Stateful for Turing {
    const KIND: &'static Kind = &TURING;
    const SCRIPT_ATTRIBUTE: &'static str = "data-turing";

    fn names(&self) -> &[String] {
        &self.names
    }

    fn with_names(&self, names: Vec<String>) -> Self {
        Self { names, ..self.clone() }
    }

    fn footprint(&self) -> usize {
        self.footprint()
    }

    fn ends(&self) -> Vec<(StateId, StateId)> {
        self.moves.iter().map(|arc| (arc.from, arc.to)).collect()
    }

    fn edge_lines(&self, options: &Options, moves: &[usize]) -> Vec<Text> {
        notation::edge_lines(options, self, moves)
    }

    fn mark(&self, _: &Options, state: StateId, node: Node) -> Node {
        Node { start: state == self.start, accepting: self.accepting[state.index()], ..node }
    }

    fn noun(&self, options: &Options) -> Text {
        say!(options, "Turing machine", "图灵机")
    }

    fn conventions(&self, options: &Options) -> Text {
        notation::conventions(options, self)
    }

    fn table(&self, sheet: &Sheet<'_>) -> Table {
        tables::transitions(sheet, self)
    }

    fn tuple(&self, sheet: &mut Sheet<'_>, name: Option<&str>) {
        tables::tuple(sheet, name.unwrap_or("M"), self);
    }

    fn json(&self) -> impl serde::Serialize {
        let name = |symbol: Option<SymbolId>| symbol.map(|symbol| self.symbols.name(symbol));
        let transitions = self.moves.iter().map(|arc| {
            let each = |part: &dyn Fn(&Action) -> serde_json::Value| {
                arc.actions.iter().map(part).collect::<Vec<_>>()
            };
            json!([
                self.names[arc.from.index()],
                each(&|action| json!(name(action.read))),
                each(&|action| json!(name(action.write))),
                each(&|action| json!(notation::letter(action.shift))),
                self.names[arc.to.index()],
            ])
        });
        json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "tape_alphabet": self.symbols.symbols(),
            "blank": self.blank(),
            "tapes": self.tapes,
            "tape": TAPE_KINDS.iter().find(|(_, kind)| *kind == self.tape_kind).map(|(word, _)| word),
            "start": [self.names[self.start.index()]],
            "accept": accepting_names(&self.names, &self.accepting),
            "reject": self.reject.map(|state| &self.names[state.index()]),
            "transitions": transitions.collect::<Vec<_>>(),
        })
    }

    fn script_data(&self, _: &Options) -> serde_json::Value {
        let index = |symbol: Option<SymbolId>| symbol.map(SymbolId::index);
        let moves = self.moves.iter().map(|arc| {
            let actions = arc
                .actions
                .iter()
                .map(|action| (index(action.read), index(action.write), action.shift.offset()));
            json!([arc.from.index(), actions.collect::<Vec<_>>(), arc.to.index()])
        });
        json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "symbols": self.symbols.symbols(),
            "tapes": self.tapes,
            "oneWay": self.tape_kind == TapeKind::OneWay,
            "start": self.start.index(),
            "accept": accepting_positions(&self.accepting),
            "reject": self.reject.map(StateId::index),
            "limit": self.step_limit,
            "moves": moves.collect::<Vec<_>>(),
        })
    }

    fn as_language(value: Arc<TuringMachine>) -> Option<Arc<dyn Language>> {
        Some(value)
    }
}

impl Language for TuringMachine {
    fn alphabet(&self) -> &Alphabet {
        &self.input
    }

    fn recogniser(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Box<dyn Recogniser + '_>, Failure> {
        Ok(Box::new(Simulator::new(self, alphabet, budget)?))
    }
}

//! A pushdown automaton as lines pass it on.

use std::sync::Arc;

use serde_json::json;

use super::recogniser::Simulator;
use super::{notation, tables};
use crate::diagram::Node;
use crate::families::machine::placed::{Placed, Stateful, accepting_names, accepting_positions, positions};
use crate::options::{Options, choose};
use crate::script::{Failure, Key, Kind, Language, Recogniser};
use crate::theory::pushdown::search::Searcher;
use crate::theory::pushdown::{Acceptance, Pda};
use crate::theory::{Alphabet, Budget, StateId};
use crate::typeset::{Sheet, Table, Text};

pub type Pushdown = Placed<Pda>;

pub const PUSHDOWN: Kind = Kind {
    key: "pda",
    description: "a pushdown automaton",
    noun: "machine",
    how_to_make: "type one first: the header `pda`, and under it moves such as `p -> q: a, X → YX`",
};

const WAYS: [(&str, Acceptance); 4] = [
    ("final", Acceptance::FinalState),
    ("empty", Acceptance::EmptyStack),
    ("both", Acceptance::Both),
    ("either", Acceptance::Either),
];

pub const BY: Key<Acceptance> = Key::new("by", |key, value| choose(key, value, &WAYS));

fn way_of(pda: &Pda) -> &'static str {
    WAYS.iter().find(|(_, way)| *way == pda.acceptance).map_or("", |(word, _)| word)
}

impl Stateful for Pda {
    const KIND: &'static Kind = &PUSHDOWN;
    const SCRIPT_ATTRIBUTE: &'static str = "data-pda";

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
        moves.iter().map(|&position| notation::label(options, self, &self.moves[position])).collect()
    }

    fn mark(&self, _: &Options, state: StateId, node: Node) -> Node {
        let accepting = self.accepting[state.index()] && self.acceptance != Acceptance::EmptyStack;
        Node { start: state == self.start, accepting, ..node }
    }

    fn noun(&self, _: &Options) -> Text {
        "PDA".into()
    }

    fn conventions(&self, options: &Options) -> Text {
        notation::conventions(options, self)
    }

    fn table(&self, sheet: &Sheet<'_>) -> Table {
        tables::transitions(sheet, self)
    }

    fn tuple(&self, sheet: &mut Sheet<'_>, name: Option<&str>) {
        tables::tuple(sheet, name.unwrap_or("P"), self);
    }

    fn json(&self) -> impl serde::Serialize {
        let transitions = self.moves.iter().map(|arc| {
            let [pop, push] = [&arc.pop, &arc.push].map(|ids| self.stack.names(ids).collect::<Vec<_>>());
            let read: Vec<&str> = self.input.names(&arc.read).collect();
            json!([self.names[arc.from.index()], read, pop, push, self.names[arc.to.index()]])
        });
        json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "stack_alphabet": self.stack.symbols(),
            "start": [self.names[self.start.index()]],
            "accept": accepting_names(&self.names, &self.accepting),
            "stack": self.stack.names(&self.initial_stack).collect::<Vec<_>>(),
            "by": way_of(self),
            "transitions": transitions.collect::<Vec<_>>(),
        })
    }

    fn script_data(&self, options: &Options) -> serde_json::Value {
        let moves = self.moves.iter().map(|arc| {
            json!([
                arc.from.index(),
                positions(&arc.read),
                positions(&arc.pop),
                positions(&arc.push),
                arc.to.index()
            ])
        });
        json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "symbols": self.stack.symbols(),
            "start": self.start.index(),
            "accept": accepting_positions(&self.accepting),
            "stack": positions(&self.initial_stack),
            "by": way_of(self),
            "epsilon": options.epsilon(),
            "moves": moves.collect::<Vec<_>>(),
        })
    }

    fn as_language(value: Arc<Pushdown>) -> Option<Arc<dyn Language>> {
        Some(value)
    }
}

impl Language for Pushdown {
    fn alphabet(&self) -> &Alphabet {
        &self.input
    }

    fn recogniser(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Box<dyn Recogniser + '_>, Failure> {
        budget.spend(8 * self.machine.footprint())?;
        Ok(Box::new(Simulator::new(Searcher::new(self.over(alphabet)))))
    }
}

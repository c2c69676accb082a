//! A Mealy or Moore machine as lines pass it on.

use serde_json::json;

use super::tables;
use crate::diagram::Node;
use crate::families::machine::notation::{string, symbol};
use crate::families::machine::placed::{Placed, Stateful, positions};
use crate::options::Options;
use crate::script::Kind;
use crate::theory::transducer::{Form, Transducer};
use crate::theory::{StateId, SymbolId, group_by_key};
use crate::typeset::{Sheet, Table, Text, formula, notation, say};

pub type Translator = Placed<Transducer>;

const EITHER: Kind = Kind {
    key: "transducer",
    description: "a Mealy or Moore machine",
    noun: "machine",
    how_to_make: "type one first: the header `mealy`, and under it moves such as `A -> B: 0/1`",
};
const MEALY: Kind = Kind { key: "mealy", description: "a Mealy machine", ..EITHER };
const MOORE: Kind = Kind { key: "moore", description: "a Moore machine", ..EITHER };

impl Stateful for Transducer {
    const KIND: &'static Kind = &EITHER;
    const SCRIPT_ATTRIBUTE: &'static str = "data-transducer";

    fn kind(&self) -> &'static Kind {
        if self.form == Form::Mealy { &MEALY } else { &MOORE }
    }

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
        /// More moves than this with one output share a line.
        const MAX_APART: usize = 3;
        let read = |position: &usize| self.input.name(self.moves[*position].read);
        if self.form == Form::Moore {
            return vec![notation::symbol_list(moves.iter().map(read))];
        }
        let groups = group_by_key(moves.iter().copied(), |position| &self.moves[position].write);
        let mut lines = Vec::new();
        for group in groups {
            let write = string(options, &self.output, &self.moves[group[0]].write);
            if group.len() > MAX_APART {
                lines.push((
                    group[0],
                    formula!("{0}/{1}", notation::symbol_list(group.iter().map(read)), write),
                ));
            } else {
                lines.extend(group.iter().map(|own| (*own, formula!("{0}/{1}", symbol(read(own)), &write))));
            }
        }
        lines.sort_by_key(|&(position, _)| position);
        lines.into_iter().map(|(_, line)| line).collect()
    }

    fn mark(&self, options: &Options, state: StateId, node: Node) -> Node {
        let output = (self.form == Form::Moore)
            .then(|| string(options, &self.output, &self.state_outputs[state.index()]));
        Node { start: state == self.start, second_line: output.unwrap_or_default().into_label(), ..node }
    }

    fn noun(&self, options: &Options) -> Text {
        match self.form {
            Form::Mealy => say!(options, "Mealy machine", "Mealy 机"),
            Form::Moore => say!(options, "Moore machine", "Moore 机"),
        }
    }

    fn conventions(&self, _: &Options) -> Text {
        Text::default()
    }

    fn table(&self, sheet: &Sheet<'_>) -> Table {
        tables::transitions(sheet, self)
    }

    fn tuple(&self, sheet: &mut Sheet<'_>, name: Option<&str>) {
        tables::tuple(sheet, name.unwrap_or("M"), self);
    }

    fn json(&self) -> impl serde::Serialize {
        let word = |ids: &Vec<SymbolId>| json!(self.output.names(ids).collect::<Vec<_>>());
        let transitions = self.moves.iter().map(|arc| {
            let (from, read, to) =
                (&self.names[arc.from.index()], self.input.name(arc.read), &self.names[arc.to.index()]);
            if self.form == Form::Mealy {
                json!([from, read, word(&arc.write), to])
            } else {
                json!([from, read, to])
            }
        });
        let mut json = json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "output_alphabet": self.output.symbols(),
            "start": [self.names[self.start.index()]],
            "transitions": transitions.collect::<Vec<_>>(),
        });
        if self.form == Form::Moore {
            json["output"] = self.names.iter().cloned().zip(self.state_outputs.iter().map(word)).collect();
        }
        json
    }

    fn script_data(&self, options: &Options) -> serde_json::Value {
        let moves = self.moves.iter();
        let moves = moves
            .map(|arc| (arc.from.index(), arc.read.index(), positions(self.written_by(arc)), arc.to.index()));
        json!({
            "states": self.names,
            "alphabet": self.input.symbols(),
            "symbols": self.output.symbols(),
            "start": self.start.index(),
            "first": positions(&self.state_outputs[self.start.index()]),
            "epsilon": options.epsilon(),
            "moves": moves.collect::<Vec<_>>(),
        })
    }
}

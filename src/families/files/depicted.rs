//! Which formats hold each kind of value.

use crate::diagnostic::Diagnostic;
use crate::diagram::{BoxGraph, BoxLine, Drawing, Label};
use crate::families::grammar::Cfg;
use crate::formats;
use crate::theory::pushdown::Pda;
use crate::theory::regular::regex::Regex;
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::transducer::Transducer;
use crate::theory::turing::Turing;
use crate::theory::{Alphabet, StateId};
use crate::typeset::{Depicted, Text};

impl Depicted for Machine {
    fn to_dot(&self, drawing: Option<&Drawing>) -> Option<String> {
        let lines = drawing.and_then(Drawing::boxes).map(|boxes| lines(&boxes.graph));
        Some(formats::finite_to_dot(self, &lines.unwrap_or_default()))
    }

    fn to_jflap(&self, drawing: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::finite_to_jflap(self, drawing.and_then(Drawing::layout), warnings)
    }
}

/// An item automaton, as the finite automaton that it pictures.
impl Depicted for BoxGraph {
    fn to_dot(&self, _: Option<&Drawing>) -> Option<String> {
        let alphabet = Alphabet::ordered(self.edges.iter().flat_map(|edge| &edge.labels).map(plain));
        let mut builder = MachineBuilder::new(alphabet.clone());
        for node in &self.nodes {
            let state = builder.add_state(node.key.as_str());
            builder.set_accepting(state, node.accepting);
            if node.start {
                builder.add_start(state);
            }
        }
        for edge in &self.edges {
            for label in &edge.labels {
                builder.add_move(
                    StateId::new(edge.from),
                    alphabet.find(&plain(label)),
                    StateId::new(edge.to),
                );
            }
        }
        Some(formats::finite_to_dot(&builder.finish(), &lines(self)))
    }
}

fn lines(graph: &BoxGraph) -> Vec<Vec<String>> {
    let line = |line: &BoxLine| line.cells.iter().map(plain).collect::<Vec<_>>().join(" ").trim().to_owned();
    graph.nodes.iter().map(|node| node.lines.iter().map(line).collect()).collect()
}

fn plain(label: &Label) -> String {
    Text::from(label).plain()
}

macro_rules! depicted_by_listing {
    ($($machine:ty),*) => {$(
        impl Depicted for $machine {
            fn to_dot(&self, _: Option<&Drawing>) -> Option<String> {
                Some(formats::listing_to_dot(&self.into()))
            }

            fn to_jflap(&self, drawing: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
                formats::listing_to_jflap(&self.into(), drawing.and_then(Drawing::layout), warnings)
            }
        }
    )*};
}

depicted_by_listing!(Pda, Turing, Transducer);

impl Depicted for Cfg {
    fn is_drawable(&self) -> bool {
        false
    }

    fn to_jflap(&self, _: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::grammar_to_jflap(self, warnings)
    }
}

impl Depicted for (Regex, Alphabet) {
    fn is_drawable(&self) -> bool {
        false
    }

    fn to_jflap(&self, _: Option<&Drawing>, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        formats::expression_to_jflap(&self.0, &self.1, warnings)
    }
}

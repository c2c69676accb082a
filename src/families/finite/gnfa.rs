//! The header `gnfa`: a machine whose arrows carry expressions.

use std::sync::Arc;

use super::automaton::{Automaton, Generalised, GeneralisedEdge};
use super::body::states_alone;
use super::expression::{Reading, read};
use super::result::Made;
use crate::diagnostic::Diagnostic;
use crate::families::machine::arrow::{Arrow, read_arrows};
use crate::families::machine::roster::{LISTS, Roster};
use crate::script::{Atom, Body, BodyLine, Call, Cursor, Failure, Header, Named, Outcome, SourceLine};
use crate::state_names::name_the_unnamed;
use crate::theory::Alphabet;
use crate::theory::regular::generalised::spell_out;
use crate::theory::regular::open::with_other;

pub fn header() -> Header {
    Header::new::<TypedGnfa>(&["gnfa"], LISTS, "a move is written `A -> B: expression`")
}

/// One expression of an arrow. It can be read only when the alphabet and the options are known.
struct TypedEdge {
    sources: Vec<Atom>,
    targets: Vec<Atom>,
    label: String,
    offset: usize,
}

#[derive(Default)]
struct TypedGnfa {
    roster: Roster,
    edges: Vec<TypedEdge>,
}

impl Body for TypedGnfa {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        let arrows = read_arrows(line.text)?;
        if arrows.is_empty() {
            return line.command.map_or(Ok(false), |command| self.roster.read_list(command));
        }
        for Arrow { sources, targets, label } in arrows {
            self.roster.add_move(&sources, &targets);
            // As on any arrow, commas part several labels, and a quoted one is a symbol.
            let mut parts = label.split_at_commas();
            if parts.iter().any(|part| part.rest().is_empty() || part.rest().matches('$').count() == 1) {
                parts = vec![label];
            }
            for part in parts {
                let (label, offset) = (part.rest().to_owned(), part.offset());
                self.edges.push(TypedEdge {
                    sources: sources.clone(),
                    targets: targets.clone(),
                    label,
                    offset,
                });
            }
        }
        Ok(true)
    }

    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        declared: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        let states = self.roster.number()?;
        call.diagnostics.extend(self.roster.misspelt_names(&states));
        self.roster.require_start(&states)?;
        let texts: Vec<Cursor<'_>> = self
            .edges
            .iter()
            .map(|edge| Cursor::new(SourceLine { text: &edge.label, offset: edge.offset }))
            .collect();
        let known = declared.clone().unwrap_or_default();
        let written = texts
            .into_iter()
            .map(|text| Ok(read(call, text, &known, None)?.whole))
            .collect::<Result<Vec<_>, Failure>>()?;
        let reading = Reading::settle(call, &written.iter().collect::<Vec<_>>(), declared)?;

        let mut build = |alphabet: &Alphabet| -> Result<_, Failure> {
            let mut edges = Vec::new();
            for (edge, written) in self.edges.iter().zip(&written) {
                let regex = reading.lower(written, alphabet, call.budget)?;
                call.budget.keep(
                    edge.sources.len().saturating_mul(edge.targets.len()).saturating_mul(regex.size() + 8),
                )?;
                let written = Arc::new(written.clone());
                for (source, target) in edge
                    .sources
                    .iter()
                    .flat_map(|source| edge.targets.iter().map(move |target| (source, target)))
                {
                    let (from, to) = (states.id(source), states.id(target));
                    edges.push(GeneralisedEdge {
                        from,
                        to,
                        written: Arc::clone(&written),
                        regex: regex.clone(),
                    });
                }
            }
            let labelled = edges.iter().map(|edge| (edge.from, &edge.regex, edge.to));
            let nfa =
                spell_out(states_alone(&self.roster, &states, alphabet), labelled, alphabet, call.budget)?;
            let names = name_the_unnamed(nfa.names(), "t");
            Ok((nfa.with_names(names), edges))
        };
        let (nfa, edges) = build(&reading.alphabet)?;
        let twin = reading
            .is_open
            .then(|| build(&with_other(&reading.alphabet)))
            .transpose()?
            .map(|(twin, _)| Arc::new(twin));
        let generalised =
            Some(Arc::new(Generalised { states: states.names.len(), edges, alphabet: reading.alphabet }));
        Made::presenting(call, Named::unnamed(Automaton { generalised, twin, ..Automaton::nfa(nfa) }))
    }
}

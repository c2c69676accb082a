//! A finite automaton typed as arrows, as equations or as a table.
//!
//! Cells are read only once every row is known, since a cell that spells a row's name is that state.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::automaton::Automaton;
use super::expression::{Definitions, undeclared};
use super::label::{self, Item, Written};
use super::moves::{Bundle, Faults, Moves, USE_NFA};
use super::result::Made;
use crate::diagnostic::Diagnostic;
use crate::families::machine::arrow::{Arrow, read_arrows};
use crate::families::machine::equation::{Equation, read_equations};
use crate::families::machine::roster::{LISTS, Roster, States};
use crate::families::machine::rows;
use crate::families::machine::table::{TableLine, TableReader};
use crate::script::symbols::{describe_alphabet, too_many_symbols};
use crate::script::{Atom, Body, BodyLine, Call, Cursor, Failure, Header, Named, Outcome};
use crate::state_names::state_key;
use crate::theory::regular::open::with_other;
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget};

/// The most symbols on all the arrows and columns of one machine.
const MAX_LISTED: usize = 1_000_000;

pub fn headers() -> [Header; 2] {
    [&["nfa"], &["dfa"]]
        .map(|spelling| Header::new::<TypedAutomaton>(spelling, LISTS, "a move is written `A -> B: a`"))
}

#[derive(Default)]
struct TypedAutomaton {
    roster: Roster,
    labels: Vec<Written>,
    /// How many symbols they list in all.
    listed: usize,
    bundles: Vec<Bundle>,
    table: TableReader,
    /// For each column, its label.
    columns: Vec<usize>,
    /// Of the cells and the equations, whose targets may be sets.
    pending: Vec<Bundle>,
}

impl Body for TypedAutomaton {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        if let Some(command) = line.command.filter(|command| command.text.is_some())
            && self.roster.read_list(command)?
        {
            return Ok(true);
        }
        Ok(self.read_equations(line)?
            || self.read_table(line)?
            || self.read_arrows(line)?
            || line.command.map_or(Ok(false), |command| self.roster.read_list(command))?)
    }

    /// Reports every fault that it finds. Under `dfa`, an ε-move or a choice is one.
    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        declared: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        self.resolve_sets()?;
        let states = self.roster.number()?;
        call.budget.allow(states.names.len(), 0)?;
        call.diagnostics.extend(self.roster.misspelt_names(&states));
        let definitions = call.scope.memory::<Definitions>();
        let labels = self
            .labels
            .iter()
            .map(|label| label.interpret(declared.as_ref(), definitions))
            .collect::<Result<_, _>>()?;
        if declared.is_none() {
            call.diagnostics.extend(label::doubts(self.labels.iter(), definitions));
        }
        let deterministic = call.command.verb.is_any(&["dfa"]);
        let moves =
            Moves { labels, bundles: &self.bundles, columns: &self.columns, states: &states, deterministic };
        let build = |alphabet: &Alphabet, budget: &mut Budget| -> Result<(Machine, Faults), Failure> {
            let mut machine = states_alone(&self.roster, &states, alphabet);
            let faults = moves.add_to(&mut machine, alphabet, budget)?;
            Ok((machine.finish(), faults))
        };

        let (alphabet, is_open) = settle_alphabet(call, &moves, declared)?;
        let (mut machine, mut faults) = build(&alphabet, call.budget)?;
        if is_open && !faults.empty_labels.is_empty() {
            // As in a textbook's scanner, `other` then stands for a symbol that no label names.
            let wider = Alphabet::ordered(
                alphabet.symbols().iter().map(String::as_str).chain([moves.word_for_other()]),
            );
            (machine, faults) = build(&wider, call.budget)?;
        }
        if let Some(span) = faults.empty_labels.first() {
            let message = format!(
                "this label matches no symbol of the alphabet {}",
                describe_alphabet(machine.alphabet())
            );
            call.diagnostics.push(
                Diagnostic::warning(message)
                    .at(span.clone())
                    .hint("add the other symbols to `alphabet:`, or remove the move"),
            );
        }
        if let Some(second) = self.roster.second_start(&states).filter(|_| deterministic) {
            faults.errors.push(
                Diagnostic::error("a DFA has only one start state").at(second.span.clone()).hint(USE_NFA),
            );
        }
        let sound = faults.errors.is_empty();
        call.diagnostics.extend(faults.errors);
        self.roster.require_start(&states)?;
        if !sound {
            return Err(Failure::Earlier);
        }

        let twin = is_open.then(|| build(&with_other(machine.alphabet()), call.budget)).transpose()?;
        let automaton = Automaton {
            is_nfa: call.command.verb.is_any(&["nfa"]),
            typed_labels: Arc::new(moves.typed_labels(is_open)),
            twin: twin.map(|(twin, _)| Arc::new(twin)),
            ..Automaton::new(machine)
        };
        Made::presenting(call, Named::unnamed(automaton))
    }
}

/// The declared alphabet, or else the symbols used, and whether labels such as `Σ` leave that open. For those,
/// a larger alphabet of an earlier block will do.
fn settle_alphabet(
    call: &mut Call<'_>,
    moves: &Moves<'_>,
    declared: Option<Alphabet>,
) -> Result<(Alphabet, bool), Failure> {
    if let Some(declared) = declared {
        return Ok((declared, false));
    }
    let own = moves.symbols_used()?;
    if !moves.is_open() {
        return Ok((own, false));
    }
    if let Some(earlier) = call
        .scope
        .latest_alphabet
        .clone()
        .filter(|earlier| earlier.len() > own.len() && earlier.includes(&own))
    {
        return Ok((earlier, false));
    }
    // Beside labels for two symbols or more, `Σ` most likely means just those.
    let any = moves.labels.iter().flat_map(|label| &label.items).find(|(item, _)| matches!(item, Item::Any));
    call.diagnostics
        .extend(any.filter(|_| own.len() == 1).map(|(_, span)| undeclared(&own).at(span.clone())));
    Ok((own, true))
}

/// The states of a typed machine, with no moves yet.
pub fn states_alone(roster: &Roster, states: &States, alphabet: &Alphabet) -> MachineBuilder {
    let mut machine = MachineBuilder::new(alphabet.clone());
    for name in &states.names {
        machine.add_state(name.as_str());
    }
    for name in &roster.starts {
        machine.add_start(states.id(name));
    }
    for name in &roster.accepting {
        machine.set_accepting(states.id(name), true);
    }
    machine
}

impl TypedAutomaton {
    fn add_label(&mut self, text: Cursor<'_>) -> Result<usize, Diagnostic> {
        let label = Written::read(text)?;
        self.listed += label.len();
        if self.listed > MAX_LISTED {
            return Err(too_many_symbols().at(text.span()));
        }
        self.labels.push(label);
        Ok(self.labels.len() - 1)
    }

    fn read_arrows(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        let arrows = read_arrows(line.text)?;
        let found = !arrows.is_empty();
        for Arrow { sources, targets, label } in arrows {
            let label = self.add_label(label)?;
            self.roster.add_move(&sources, &targets);
            self.bundles.push(Bundle { sources, targets, label, in_table: false });
        }
        Ok(found)
    }

    fn read_equations(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        let equations = read_equations(line)?;
        let found = !equations.is_empty();
        for Equation { state, arguments, value } in equations {
            if let Some(extra) = arguments.get(1) {
                return Err(Diagnostic::error("the move of a finite automaton reads only a state and a symbol")
                    .at(extra.span())
                    .hint("give each symbol an equation of its own, or put the header `pda` above a machine with a stack"));
            }
            if value.starts_with("(") && !state.text.starts_with('(') {
                return Err(Diagnostic::error("the move of a finite automaton leads only to a state")
                    .at(value.span())
                    .hint(
                        "put the header `turing` or `mealy` above such a machine, or quote a state's name",
                    ));
            }
            let label = self.add_label(arguments[0])?;
            self.roster.add_move(std::slice::from_ref(&state), &[]);
            self.pending.push(Bundle {
                sources: vec![state],
                targets: rows::state_list(value)?,
                label,
                in_table: false,
            });
        }
        Ok(found)
    }

    fn read_table(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        match self.table.read(line)? {
            None => return Ok(false),
            Some(TableLine::Skipped) => {}
            Some(TableLine::Header(cells)) => {
                self.columns = self.read_header(&cells).inspect_err(|_| self.table.fail())?
            }
            Some(TableLine::Row(head, cells)) => {
                self.roster.add_row(&head);
                for (cell, &label) in cells.into_iter().zip(&self.columns) {
                    let targets = rows::state_list(cell)?;
                    self.pending.push(Bundle {
                        sources: vec![head.name.clone()],
                        targets,
                        label,
                        in_table: true,
                    });
                }
            }
        }
        Ok(true)
    }

    fn read_header(&mut self, cells: &[Cursor<'_>]) -> Result<Vec<usize>, Diagnostic> {
        let columns = cells.iter().map(|&cell| self.add_label(cell)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = FxHashSet::default();
        let mut symbols = columns.iter().flat_map(|&column| &self.labels[column].listed);
        match symbols.find(|listed| !seen.insert(&listed.meaning)) {
            Some(repeat) => Err(Diagnostic::error("this symbol has a column already")
                .at(repeat.span.clone())
                .hint("for several targets, write a set in one cell: `{A, B}`")),
            None => Ok(columns),
        }
    }

    /// Turns the cells and the equations into moves.
    fn resolve_sets(&mut self) -> Result<(), Diagnostic> {
        let mut states = self.roster.row_keys()?;
        states.extend(self.pending.iter().map(|bundle| state_key(&bundle.sources[0].text)));
        let read = |name: &Atom| {
            rows::members(name)
                .filter(|_| !states.contains(&state_key(&name.text)))
                .unwrap_or_else(|| vec![name.clone()])
        };
        for bundle in std::mem::take(&mut self.pending) {
            let targets: Vec<Atom> = bundle.targets.iter().flat_map(read).collect();
            match bundle.in_table {
                _ if targets.is_empty() => continue,
                true => self.roster.add_cell(&bundle.sources[0], &targets),
                false => self.roster.add_move(&[], &targets),
            }
            self.bundles.push(Bundle { targets, ..bundle });
        }
        Ok(())
    }
}

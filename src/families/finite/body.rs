//! A finite automaton typed as arrows or as a table.
//!
//! Cells are read only once every row is known, since a cell that spells a row's name is that state.

use rustc_hash::FxHashSet;

use super::automaton::Automaton;
use super::moves::{Bundle, Moves, USE_NFA};
use super::result::Made;
use crate::diagnostic::Diagnostic;
use crate::families::machine::arrow::read_arrow;
use crate::families::machine::roster::{LISTS, Roster};
use crate::families::machine::rows;
use crate::script::{Atom, Body, BodyLine, Call, Cursor, Failure, Header, Named, Outcome};
use crate::state_names::state_key;
use crate::theory::Alphabet;
use crate::theory::regular::MachineBuilder;

pub fn headers() -> [Header; 2] {
    [&["nfa"], &["dfa"]]
        .map(|spelling| Header::new::<TypedAutomaton>(spelling, LISTS, "a move is written `A -> B: a`"))
}

#[derive(Default)]
struct TypedAutomaton {
    roster: Roster,
    moves: Moves,
    /// For each column, its label. `None` until the table's header has been read.
    columns: Option<Vec<usize>>,
    header_failed: bool,
    rows: Vec<(Atom, Vec<Vec<Atom>>)>,
}

impl Body for TypedAutomaton {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        if line.text.starts_with("|") {
            self.read_row(line.text)?;
        } else if let Some(arrow) = read_arrow(line.text)? {
            let label = self.moves.add_label(arrow.label)?;
            self.roster.add_arrow(&arrow);
            self.moves.add(Bundle { sources: arrow.sources, targets: arrow.targets, label, in_table: false });
        } else {
            return line.command.map_or(Ok(false), |command| self.roster.read_list(command));
        }
        Ok(true)
    }

    /// Reports every fault that it finds. Under `dfa`, an ε-move or a choice is one.
    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        declared: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        let deterministic = call.command.verb.is_any(&["dfa"]);
        self.resolve_cells()?;
        let alphabet = declared.map_or_else(|| self.moves.symbols_used(), Ok)?;
        let states = self.roster.number()?;
        call.budget.allow(states.names.len(), 0)?;
        call.diagnostics.extend(self.roster.misspelt_names(&states));

        let mut machine = MachineBuilder::new(alphabet.clone());
        for name in &states.names {
            machine.add_state(name.as_str());
        }
        for name in &self.roster.starts {
            machine.add_start(states.id(name));
        }
        for name in &self.roster.accepting {
            machine.set_accepting(states.id(name), true);
        }
        let mut errors = self.moves.build(&mut machine, &alphabet, &states, deterministic, call.budget)?;
        if let Some(second) = self.roster.second_start(&states).filter(|_| deterministic) {
            errors.push(
                Diagnostic::error("a DFA has only one start state").at(second.span.clone()).hint(USE_NFA),
            );
        }

        let sound = errors.is_empty();
        call.diagnostics.extend(errors);
        self.roster.require_start(&states)?;
        if !sound {
            return Err(Failure::Earlier);
        }
        Made::presenting(
            call,
            Named::unnamed(Automaton::new(machine.finish())),
            call.command.verb.is_any(&["nfa"]),
        )
    }
}

impl TypedAutomaton {
    fn read_row(&mut self, line: Cursor<'_>) -> Result<(), Diagnostic> {
        let cells = rows::split_cells(line);
        if self.header_failed || rows::is_rule(&cells) {
            return Ok(());
        }
        let Some(columns) = &self.columns else {
            let columns = self.read_header(&cells);
            self.header_failed = columns.is_err();
            self.columns = Some(columns?);
            return Ok(());
        };
        rows::check_width(line, &cells, columns.len())?;
        let head = rows::read_row_head(cells[0])?;
        self.roster.add_row(&head);
        let cells = cells[1..]
            .iter()
            .map(|&cell| rows::state_list(rows::unwrapped(cell)))
            .collect::<Result<_, _>>()?;
        self.rows.push((head.name, cells));
        Ok(())
    }

    fn read_header(&mut self, cells: &[Cursor<'_>]) -> Result<Vec<usize>, Diagnostic> {
        rows::check_header(cells)?;
        let columns =
            cells[1..].iter().map(|&cell| self.moves.add_label(cell)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = FxHashSet::default();
        let mut symbols = columns.iter().flat_map(|&column| self.moves.label(column));
        match symbols.find(|listed| !seen.insert(&listed.meaning)) {
            Some(repeat) => Err(Diagnostic::error("this symbol has a column already")
                .at(repeat.span.clone())
                .hint("for several targets, write a set in one cell: `{A, B}`")),
            None => Ok(columns),
        }
    }

    /// Turns the cells into moves.
    fn resolve_cells(&mut self) -> Result<(), Diagnostic> {
        let row_keys = self.roster.row_keys()?;
        let read = |name: &Atom| {
            rows::members(name)
                .filter(|_| !row_keys.contains(&state_key(&name.text)))
                .unwrap_or_else(|| vec![name.clone()])
        };
        for (source, cells) in &self.rows {
            for (cell, &label) in cells.iter().zip(self.columns.iter().flatten()) {
                let targets: Vec<Atom> = cell.iter().flat_map(read).collect();
                if !targets.is_empty() {
                    self.roster.add_cell(source, &targets);
                    self.moves.add(Bundle { sources: vec![source.clone()], targets, label, in_table: true });
                }
            }
        }
        Ok(())
    }
}

//! The subset construction as other verbs use it, and its table in each textbook's form.

use std::sync::Arc;

use super::automaton::Automaton;
use super::figure;
use super::notation;
use super::notation::Columns;
use super::tables::{symbol_headings, target, targets};
use crate::diagram::Piece;
use crate::options::{Names, Style};
use crate::script::{Call, Failure, Named, states};
use crate::state_names::FreshNames;
use crate::theory::regular::complete::{Completed, complete};
use crate::theory::regular::subset::{Acceptance, Subsets, subset};
use crate::theory::regular::{Machine, Sets};
use crate::theory::{Budget, StateId};
use crate::typeset::notation::name;
use crate::typeset::{Heading, Row, Sheet, Table, Text, formula, say};

/// An NFA and its subset DFA.
pub struct Determinised {
    pub nfa: Named<Automaton>,
    pub dfa: Arc<Machine>,
    pub sets: Sets,
    pub acceptance: Acceptance,
    /// Whether each state's name is its set.
    pub named_by_sets: bool,
}

impl Determinised {
    /// Names the states as the line's options say.
    pub fn of(
        call: &mut Call<'_>,
        nfa: Named<Automaton>,
        trap: bool,
        acceptance: Acceptance,
    ) -> Result<Self, Failure> {
        let subsets = subset(&nfa.machine, trap, acceptance, call.budget)?;
        Self::naming(nfa, subsets, acceptance, &call.options.dfa_names())
    }

    pub fn naming(
        nfa: Named<Automaton>,
        Subsets { dfa, sets }: Subsets,
        acceptance: Acceptance,
        scheme: &Names,
    ) -> Result<Self, Failure> {
        let dfa = match scheme {
            Names::Sets => {
                let members = (0..sets.len()).map(|state| sets.members(state));
                dfa.with_names(states::of_sets(nfa.machine.names(), members)?)
            }
            scheme => dfa.with_names(states::numbering(sets.len(), scheme)),
        };
        Ok(Self { nfa, dfa: Arc::new(dfa), sets, acceptance, named_by_sets: *scheme == Names::Sets })
    }
}

/// The operands that a verb had to determinise before its own work.
#[derive(Default)]
pub struct Preliminaries(Vec<Determinised>);

impl Preliminaries {
    /// The operand itself if it is a DFA, and otherwise its subset DFA under the same name.
    pub fn dfa(
        &mut self,
        call: &mut Call<'_>,
        operand: Named<Automaton>,
        trap: bool,
    ) -> Result<Named<Automaton>, Failure> {
        if operand.machine.is_deterministic() {
            return Ok(operand);
        }
        let determinised = Determinised::of(call, operand, trap, Acceptance::Any)?;
        let dfa = determinised.nfa.with(Automaton::new(Arc::clone(&determinised.dfa)));
        self.0.push(determinised);
        Ok(dfa)
    }

    /// The DFA to minimise. An NFA that has no choice to make needs no subsets, but they would have given it
    /// a trap.
    pub fn for_minimising(
        &mut self,
        call: &mut Call<'_>,
        operand: Named<Automaton>,
    ) -> Result<Named<Automaton>, Failure> {
        let needs_trap = call.options.trap() && (operand.is_nfa || call.options.trap.is_some());
        let dfa = self.dfa(call, operand, call.options.trap())?;
        if !needs_trap || dfa.machine.is_complete() {
            return Ok(dfa);
        }
        Ok(dfa.with(Automaton::new(with_trap(&dfa.machine, call.budget)?.machine)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Their subset tables.
    pub fn write(&self, sheet: &mut Sheet<'_>) {
        for subsets in &self.0 {
            spell_out(sheet, &subsets.nfa);
            let caption = match &subsets.nfa.name {
                Some(own) => say!(
                    sheet,
                    "Subset construction, to determinise {0} first",
                    "先用子集构造法将 {0} 确定化",
                    name(own)
                ),
                None => say!(
                    sheet,
                    "Subset construction, to determinise the NFA first",
                    "先用子集构造法将 NFA 确定化"
                ),
            };
            table(sheet, caption, subsets);
        }
    }

    /// Adds to a caption that there were any, if the reader has seen one of them.
    pub fn mention(&self, sheet: &Sheet<'_>, title: Text) -> Text {
        if self.0.iter().all(|subsets| sheet.figure_of(&subsets.nfa.machine).is_none()) {
            return title;
        }
        say!(
            sheet,
            "{0} (the NFA was determinised first, by the subset construction)",
            "{0}（已先用子集构造法将 NFA 确定化）",
            title
        )
    }
}

pub fn with_trap(machine: &Machine, budget: &Budget) -> Result<Completed, Failure> {
    Ok(complete(machine, || FreshNames::beside(machine.names()).take("∅"), budget)?)
}

/// A DFA for the language, whose states nobody will see.
pub fn unnamed_dfa(machine: &Arc<Machine>, budget: &mut Budget) -> Result<Arc<Machine>, Failure> {
    if machine.is_deterministic() {
        return Ok(Arc::clone(machine));
    }
    Ok(Arc::new(subset(machine, false, Acceptance::Any, budget)?.dfa))
}

pub fn members(subsets: &Determinised, state: StateId) -> Text {
    notation::set(&subsets.nfa.machine, subsets.sets.members(state.index()))
}

/// Draws the NFA that stands for a GNFA, if this is one.
pub fn spell_out(sheet: &mut Sheet<'_>, automaton: &Automaton) {
    if automaton.generalised.is_some() && sheet.figure_of(&automaton.machine).is_none() {
        let caption = say!(
            sheet,
            "The GNFA as an NFA, with each expression spelled out",
            "把各表达式展开后，GNFA 成为 NFA"
        );
        figure::draw_aside(sheet, caption, &automaton.spelled_out());
    }
}

/// The table alone, in the style's form.
pub fn table(sheet: &mut Sheet<'_>, caption: Text, subsets: &Determinised) {
    table_of_sets(sheet, caption, subsets, say!(sheet, "NFA states", "NFA状态"));
}

/// `sets_heading` says what the members of the sets are.
pub fn table_of_sets(sheet: &mut Sheet<'_>, caption: Text, subsets: &Determinised, sets_heading: Text) {
    let Determinised { nfa, dfa, sets, .. } = subsets;
    let columns = Columns::of(&nfa.machine, sheet.options);
    let figure = sheet.figure_of(&nfa.machine);
    let lit = |row: Row, state: StateId| {
        row.lighting(figure, sets.members(state.index()).map(|state| nfa.machine.name(state)))
    };
    let state_heading = say!(sheet, "DFA state", "DFA状态");
    let marked = |state| notation::marked_state(dfa, state);
    let moves = |row: Row, state| lit(row.cells(targets(sheet, dfa, state, &columns)), state);

    let table = match sheet.style() {
        Style::Eac => {
            let delta = Heading::Spanning(
                formula!("{0}-closure(Delta({/q}, *))", sheet.epsilon()),
                columns.headings(),
            );
            // States are found in order, so a move to the next number is the one that found it.
            let mut found = 1;
            let rows = dfa.states().map(|state| {
                let mut cell = |symbol| match dfa.next(state, symbol) {
                    Some(new) if new.index() == found => {
                        found += 1;
                        members(subsets, new)
                    }
                    known => target(sheet, dfa, known),
                };
                let cells: Vec<Text> = columns.symbols.iter().map(|&symbol| cell(symbol)).collect();
                let row = Row::new(name(&format!("q{}", state.index())))
                    .cell(marked(state))
                    .cell(members(subsets, state));
                lit(row.cells(cells), state)
            });
            Table::new(
                [say!(sheet, "Set name", "集合名称"), state_heading, sets_heading]
                    .map(Heading::One)
                    .into_iter()
                    .chain([delta]),
                rows,
            )
        }
        Style::Tsinghua => {
            let cell = |state: Option<StateId>| match state {
                Some(state) if subsets.named_by_sets => members(subsets, state),
                Some(state) => members(subsets, state).and(" = ").and(notation::state(dfa, state)),
                None => "∅".into(),
            };
            let rows = dfa.states().map(|state| {
                let head = if subsets.named_by_sets {
                    marked(state)
                } else {
                    marked(state).and(" = ").and(members(subsets, state))
                };
                lit(
                    Row::new(head).cells(columns.symbols.iter().map(|&symbol| cell(dfa.next(state, symbol)))),
                    state,
                )
            });
            let moved = columns
                .headings()
                .into_iter()
                .map(|symbols| Text::italic("I").and(Piece::Subscript(symbols.plain())));
            Table::plain([Text::italic("I")].into_iter().chain(moved), rows).classed("sb-sets")
        }
        style if subsets.named_by_sets => {
            let corner = Heading::One(if style == Style::Sipser { "δ′" } else { "δ" }.into());
            let rows = dfa.states().map(|state| moves(Row::new(marked(state)), state));
            Table::new([corner].into_iter().chain(symbol_headings(sheet, columns.headings())), rows)
                .classed("sb-states")
        }
        Style::Dragon => {
            let rows =
                dfa.states().map(|state| moves(Row::new(members(subsets, state)).cell(marked(state)), state));
            Table::plain([sets_heading, state_heading].into_iter().chain(columns.headings()), rows)
                .classed("sb-sets")
        }
        Style::Sipser | Style::Hopcroft => {
            let rows =
                dfa.states().map(|state| moves(Row::new(marked(state)).cell(members(subsets, state)), state));
            Table::plain([state_heading, sets_heading].into_iter().chain(columns.headings()), rows)
                .classed("sb-states")
        }
    };
    sheet.table(caption, table.lighting(figure));
}

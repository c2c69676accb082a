//! `subset`: the DFA of sets, with its working as each textbook prints it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::diagram::Piece;
use crate::families::finite::automaton::{Automaton, widened};
use crate::families::finite::determinise::{Determinised, members, spell_out, table};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::notation::Columns;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::families::finite::tables::symbol_headings;
use crate::options::{Show, Style, choose};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb, states};
use crate::theory::regular::Machine;
use crate::theory::regular::power_set::PowerSet;
use crate::theory::regular::subset::{Acceptance, moved};
use crate::theory::{StateId, SymbolId};
use crate::typeset::notation::marked;
use crate::typeset::{Heading, MAX_COLUMNS, Row, Sheet, Table, Text, formula, say};

const ALL: Key<bool> = Key::flag("all");
const UNREACHABLE: Key<bool> = Key::flag("unreachable");
const ACCEPT: Key<Acceptance> = Key::new("accept", |key, value| {
    choose(key, value, &[("any", Acceptance::Any), ("all", Acceptance::All)])
});

/// The most NFA states whose whole power set is listed or drawn.
const MAX_POWER_SET_STATES: usize = 12;

pub fn verb() -> Verb {
    Verb::making(&["subset", "determinize", "determinise"], open::unary(run))
        .key(&ALL)
        .key(&UNREACHABLE)
        .key(&ACCEPT)
}

fn run(call: &mut Call<'_>, nfa: Named<Automaton>) -> Result<Outcome, Failure> {
    let (keeps_all, acceptance) = (call.flag(&UNREACHABLE)?, call.get(&ACCEPT)?.unwrap_or_default());
    let lists_all = keeps_all || call.flag(&ALL)?;
    let nfa = widened(call, &nfa)?;
    let count = nfa.machine.state_count();
    if lists_all && count > MAX_POWER_SET_STATES {
        let key = if keeps_all { UNREACHABLE.name } else { ALL.name };
        let message =
            format!("this NFA has {count} states, past the limit of {MAX_POWER_SET_STATES} for `{key}=true`");
        return Err(Diagnostic::error(message)
            .at(call.place_of(key))
            .hint(format!("leave `{key}=true` out, to list only the reachable sets"))
            .into());
    }
    let subsets = Determinised::of(call, nfa, call.options.trap() || keeps_all, acceptance)?;
    let mut power_set = None;
    if lists_all && call.options.shows(Show::Work) {
        let columns = Columns::of(&subsets.nfa.machine, &call.options);
        let shown = &columns.symbols[..columns.symbols.len().min(MAX_COLUMNS)];
        power_set = Some(PowerSet::of(&subsets.nfa.machine, shown, call.budget)?);
    }
    let dfa = if keeps_all { Arc::new(whole_dfa(call, &subsets)?) } else { Arc::clone(&subsets.dfa) };
    Ok(Made::new(call, Automaton::new(dfa))?
        .outcome(move |sheet, made| write(sheet, made, &subsets, power_set.as_ref())))
}

/// A state for every set. The reachable ones keep the names that they would have alone.
fn whole_dfa(call: &mut Call<'_>, subsets: &Determinised) -> Result<Machine, Failure> {
    let Determinised { nfa, dfa, sets, acceptance, named_by_sets } = subsets;
    let nfa = &nfa.machine;
    call.budget.allow(1 << nfa.state_count(), nfa.alphabet().len() << nfa.state_count())?;
    let power_set = PowerSet::of(nfa, &nfa.alphabet().ids().collect::<Vec<_>>(), call.budget)?;
    let names = if *named_by_sets {
        states::of_sets(nfa.names(), power_set.sets.iter().map(|set| set.iter().copied()))?
    } else {
        let (reached, mut later) = (
            reached(subsets),
            states::numbered(power_set.sets.len(), &call.options.dfa_names())
                .into_iter()
                .skip(dfa.state_count()),
        );
        power_set
            .sets
            .iter()
            .filter_map(|set| {
                reached.get(set).map(|&state| dfa.name(state).to_owned()).or_else(|| later.next())
            })
            .collect()
    };
    Ok(power_set.dfa(nfa, &sets.members(0).collect::<Vec<_>>(), *acceptance).with_names(names))
}

fn reached(subsets: &Determinised) -> FxHashMap<Vec<StateId>, StateId> {
    subsets.dfa.states().map(|state| (subsets.sets.members(state.index()).collect(), state)).collect()
}

fn write(sheet: &mut Sheet<'_>, made: &Made, subsets: &Determinised, power_set: Option<&PowerSet>) {
    let title = match subsets.acceptance {
        Acceptance::Any => say!(sheet, "DFA from the subset construction", "子集构造法得到的 DFA"),
        Acceptance::All => say!(
            sheet,
            "DFA from the subset construction on the all-NFA",
            "对 all-NFA 用子集构造法得到的 DFA"
        ),
    };
    let is_tabled = subsets.named_by_sets && power_set.is_none() && !matches!(sheet.style(), Style::Eac);
    let look = Look { is_tabled, ..Look::titled(title).marked(Marks::fading_unreachable(made.machine())) };
    made.show(sheet, look, |sheet| {
        spell_out(sheet, &subsets.nfa);
        if subsets.acceptance == Acceptance::All {
            sheet.paragraph(say!(
                sheet,
                "A set accepts when all its states do, so ∅ accepts.",
                "集合中的状态全为接受状态时，该集合才是接受状态，因此 ∅ 也是接受状态。"
            ));
        }
        if let Some(power_set) = power_set {
            return power_set_table(sheet, subsets, power_set, made.machine());
        }
        let caption = match sheet.style() {
            Style::Dragon => {
                if sheet.options.equations != Some(false) {
                    equations(sheet, subsets);
                }
                say!(sheet, "Subset construction: the transition table Dtran", "子集构造法：转移表 Dtran")
            }
            Style::Tsinghua => {
                start_set(sheet, subsets, formula!("{0}-closure", sheet.epsilon()));
                say!(
                    sheet,
                    "Subset construction, where {0} = {1}-closure(move({/I}, {/x}))",
                    "子集构造法，其中 {0} = {1}-closure(move({/I}, {/x}))",
                    Text::italic("I").and(Piece::Subscript("x".to_owned())),
                    sheet.epsilon()
                )
            }
            Style::Eac => say!(sheet, "Iterations of the subset construction", "子集构造法的迭代过程"),
            Style::Sipser => {
                start_set(sheet, subsets, Text::italic("E"));
                say!(sheet, "Subset construction: the transition function δ′", "子集构造法：转移函数 δ′")
            }
            Style::Hopcroft => {
                start_set(sheet, subsets, "ECLOSE".into());
                say!(sheet, "Subset construction: the transition function δ", "子集构造法：转移函数 δ")
            }
        };
        table(sheet, caption, subsets);
    });
}

fn starts(subsets: &Determinised) -> Text {
    notation::set(&subsets.nfa.machine, subsets.nfa.machine.starts().iter().copied())
}

/// Only ε-moves make the start set worth a line.
fn start_set(sheet: &mut Sheet<'_>, subsets: &Determinised, closure: Text) {
    if sheet.options.equations != Some(false)
        && subsets.nfa.machine.moves().iter().any(|arc| arc.symbol.is_none())
    {
        let set = members(subsets, StateId::new(0));
        sheet.paragraph(say!(
            sheet,
            "The start state is {0}({1}) = {2}.",
            "开始状态为 {0}({1}) = {2}。",
            closure,
            starts(subsets),
            set
        ));
    }
}

/// The Dragon book's line for each state and symbol.
fn equations(sheet: &mut Sheet<'_>, subsets: &Determinised) {
    let Determinised { nfa, dfa, sets, .. } = subsets;
    let (columns, epsilon) = (Columns::of(&nfa.machine, sheet.options), sheet.epsilon());
    let outcome = |state: Option<StateId>| match state {
        Some(state) if subsets.named_by_sets => members(subsets, state),
        Some(state) => members(subsets, state).and(" = ").and(notation::state(dfa, state)),
        None => "∅".into(),
    };
    let first = formula!("{0}-closure({1}) = {2}", epsilon, starts(subsets), outcome(Some(StateId::new(0))));
    let line = |state: StateId, symbol: SymbolId| {
        let moved = notation::set(&nfa.machine, moved(&nfa.machine, sets.members(state.index()), symbol));
        formula!(
            "{0}-closure(move({1}, {2})) = {0}-closure({3}) = {4}",
            epsilon,
            notation::state(dfa, state),
            columns.heading(symbol),
            moved,
            outcome(dfa.next(state, symbol))
        )
    };
    let later = dfa.states().flat_map(|state| columns.symbols.iter().map(move |&symbol| (state, symbol)));
    sheet.lines([first].into_iter().chain(later.map(|(state, symbol)| line(state, symbol))));
}

fn power_set_table(sheet: &mut Sheet<'_>, subsets: &Determinised, power_set: &PowerSet, result: &Machine) {
    let Determinised { nfa, dfa, acceptance, .. } = subsets;
    let figure = sheet.figure_of(&nfa.machine);
    let (nfa, columns) = (&nfa.machine, Columns::of(&nfa.machine, sheet.options));
    let reached = reached(subsets);
    let rows = power_set.sets.iter().enumerate().map(|(row, set)| {
        let state = reached.get(set).copied();
        let name = marked(
            state.is_some_and(|state| dfa.is_start(state)),
            acceptance.accepts(nfa, set),
            notation::set(nfa, set.iter().copied()),
        );
        let cell = |&target: &usize| notation::set(nfa, power_set.sets[target].iter().copied());
        let mark = match state {
            Some(state) if !subsets.named_by_sets => Text::from("✓ ").and(notation::state(dfa, state)),
            Some(_) => "✓".into(),
            None if result.state_count() == power_set.sets.len() && !subsets.named_by_sets => {
                notation::state(result, StateId::new(row))
            }
            None => Text::default(),
        };
        let row =
            Row::new(name).cells(power_set.targets[row].iter().map(cell)).cell(mark).faded(state.is_none());
        row.lighting(figure, set.iter().copied().map(|state| nfa.name(state)))
    });
    let headings = [Heading::One(say!(sheet, "NFA states", "NFA状态"))]
        .into_iter()
        .chain(symbol_headings(sheet, columns.headings()));
    let table = Table::new(headings.chain([Heading::One(say!(sheet, "Reachable", "可达"))]), rows)
        .classed("sb-states")
        .lighting(figure);
    let caption = say!(
        sheet,
        "Subset construction on all {0} sets, of which {1} are reachable",
        "子集构造法：全部 {0} 个子集，其中 {1} 个可达",
        power_set.sets.len(),
        dfa.state_count()
    );
    sheet.table(caption, table);
}

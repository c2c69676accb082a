//! `minimize`: what is dropped, the method's steps, and what merges.

use std::sync::Arc;

use self::methods::{Method, Steps};
use super::trim::dropped;
use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::Preliminaries;
use crate::families::finite::notation;
use crate::families::finite::notation::Columns;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::families::finite::tables::{symbol_headings, targets};
use crate::families::machine::display::own_numbering;
use crate::options::{Names, Show, Style, choose};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb, states};
use crate::theory::StateId;
use crate::theory::regular::minimize::{Minimized, minimize};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

mod methods;

const METHOD: Key<Method> = Key::new("method", |key, value| {
    let methods = [
        ("rounds", Method::Rounds),
        ("split", Method::Split),
        ("pairs", Method::Pairs),
        ("hopcroft", Method::Hopcroft),
        ("brzozowski", Method::Brzozowski),
    ];
    choose(key, value, &methods)
});

pub fn verb() -> Verb {
    Verb::making(&["minimize", "minimise"], open::unary(run)).key(&METHOD)
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let method = call.get(&METHOD)?.unwrap_or(match call.options.style {
        Style::Dragon | Style::Tsinghua => Method::Rounds,
        Style::Eac => Method::Split,
        Style::Sipser | Style::Hopcroft => Method::Pairs,
    });
    if method == Method::Brzozowski && source.machine.tokens().len() > 1 {
        return Err(Diagnostic::error("Brzozowski's method would merge different tokens")
            .at(call.place_of(METHOD.name))
            .hint("use another method for a scanner, such as `method=rounds`")
            .into());
    }
    let mut preliminaries = Preliminaries::default();
    let source = preliminaries.for_minimising(call, source)?;
    let minimized = minimize(&source.machine);
    let shows_steps =
        call.options.shows(Show::Work) || (method == Method::Brzozowski && call.options.shows(Show::Stages));
    let steps = shows_steps
        .then(|| Steps::of(call, method, &minimized.reduced, source.machine.is_complete()))
        .transpose()?;
    let names = match call.own_names() {
        Some(Names::Sets) => {
            Some(states::of_sets(minimized.reduced.names(), minimized.classes().into_iter())?)
        }
        _ => own_numbering(call, minimized.dfa.state_count()),
    };
    let result = Named::unnamed(Automaton::new(Arc::clone(&minimized.dfa)));
    Ok(Made::renaming(call, result, names)?.after(preliminaries).outcome(move |sheet, made| {
        let write_steps = |sheet: &mut Sheet<'_>| {
            if let Some(steps) = &steps {
                steps.write(sheet, &minimized.reduced);
            }
        };
        let work = |sheet: &mut Sheet<'_>| {
            dropped(sheet, &source.machine, &minimized.dropped);
            write_steps(sheet);
            merged(sheet, &minimized);
        };
        let stages = |sheet: &mut Sheet<'_>| {
            if !sheet.shows(Show::Work) {
                write_steps(sheet);
            }
        };
        made.show_staged(sheet, Look::titled(say!(sheet, "Minimal DFA", "最小 DFA")).tabled(), work, stages)
    }))
}

fn merged(sheet: &mut Sheet<'_>, minimized: &Minimized) {
    let Minimized { reduced, dfa, .. } = minimized;
    let classes = minimized.classes();
    let merge = |class: &Vec<StateId>| {
        say!(
            sheet,
            "{0} merges into {1}",
            "{0} 合并为 {1}",
            notation::set(reduced, class.iter().copied()),
            notation::state(reduced, class[0])
        )
    };
    let merges =
        Text::list(classes.iter().filter(|class| class.len() > 1).map(merge), sheet.words("; ", "；"));
    sheet.paragraph(if merges.is_empty() {
        say!(sheet, "No two states are equivalent, so none merge.", "任意两个状态都不等价，无需合并。")
    } else {
        merges.and(sheet.words(".", "。"))
    });
    let columns = Columns::of(dfa, sheet.options);
    let rows = dfa.states().map(|state| {
        let row = Row::new(notation::marked_state(dfa, state))
            .cell(notation::set(reduced, classes[state.index()].iter().copied()));
        row.cells(targets(sheet, dfa, state, &columns))
    });
    let headings = [say!(sheet, "State", "状态"), say!(sheet, "Class", "等价类")].map(Heading::One);
    let table = Table::new(headings.into_iter().chain(symbol_headings(sheet, columns.headings())), rows)
        .classed("sb-states");
    sheet.table(say!(sheet, "Transition table of the minimal DFA", "最小 DFA 的状态转移表"), table);
}

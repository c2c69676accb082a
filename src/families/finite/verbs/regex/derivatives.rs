//! The DFA whose states are the derivatives of an expression.

use crate::diagram::Piece;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::expression::{Expression, Printer, shortened};
use crate::families::finite::notation;
use crate::families::finite::notation::Columns;
use crate::families::finite::result::{Look, Made, renumbered};
use crate::families::finite::tables::{symbol_headings, targets};
use crate::script::{Call, Failure, Outcome};
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::derivatives::{Derivatives, derivatives};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

pub fn run(call: &mut Call<'_>, expression: Expression) -> Result<Outcome, Failure> {
    let Derivatives { dfa, expressions } =
        derivatives(&expression.regex, &expression.alphabet, call.options.trap(), call.budget)?;
    let made = Made::new(call, Automaton::new(renumbered(dfa, &call.options.dfa_names())))?;
    Ok(made.outcome(move |sheet, made| {
        let expression = expression.typeset(sheet.options);
        let title = say!(sheet, "DFA for {0}, from its derivatives", "用导数法得到的 {0} 的 DFA", expression);
        made.show(sheet, Look::titled(title).tabled(), |sheet| work(sheet, made.machine(), &expressions))
    }))
}

fn work(sheet: &mut Sheet<'_>, dfa: &Machine, expressions: &[Regex]) {
    let columns = Columns::of(dfa, sheet.options);
    let printer = Printer::new(sheet.options).unabbreviated();
    let expression = |state: StateId| shortened(printer.regex(&expressions[state.index()], dfa.alphabet()));
    let steps = dfa.states().flat_map(|state| columns.symbols.iter().map(move |&symbol| (state, symbol)));
    sheet.lines(steps.map(|(state, symbol)| {
        let derived = dfa
            .next(state, symbol)
            .map_or_else(|| "∅".into(), |next| expression(next).and(" = ").and(notation::state(dfa, next)));
        Text::from("∂")
            .and(Piece::Subscript(columns.heading(symbol).plain()))
            .and(notation::state(dfa, state).between("(", ") = "))
            .and(derived)
    }));
    let rows = dfa.states().map(|state| {
        Row::new(notation::marked_state(dfa, state))
            .cell(expression(state))
            .cells(targets(sheet, dfa, state, &columns))
    });
    let headings = [say!(sheet, "State", "状态"), say!(sheet, "Derivative", "导数")].map(Heading::One);
    let table = Table::new(headings.into_iter().chain(symbol_headings(sheet, columns.headings())), rows)
        .classed("sb-states");
    sheet.table(
        say!(
            sheet,
            "The derivatives; a state accepts if its expression matches {0}",
            "各个导数；表达式能匹配 {0} 的状态是接受状态",
            sheet.epsilon()
        ),
        table,
    );
}

//! From an expression to a machine: definitions, the structural constructions, and derivatives.

use super::arrange::Look;
use super::board::{Board, say};
use super::machine::{symbol_headings, targets};
use super::notation::{self, Columns};
use super::positions;
use super::table::{Heading, Row, Table};
use super::text::Text;
use crate::diagram::Piece;
use crate::script::regex::{Definition, Expr};
use crate::script::step::{RegexWorking, Subject};
use crate::theory::regular::Machine;
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::thompson::Form;

/// A longer expression is left out of captions and cells.
const MAX_EXPRESSION_WIDTH: usize = 1_000;

pub fn shortened(expression: Text) -> Text {
    if expression.width() > MAX_EXPRESSION_WIDTH {
        format!("{}…", expression.plain().chars().take(MAX_EXPRESSION_WIDTH).collect::<String>()).into()
    } else {
        expression
    }
}

pub fn definition(board: &mut Board<'_>, definition: &Definition) {
    board.lines([Text::italic(&definition.name).and(" → ").and(board.printer().written(&definition.body))]);
}

pub fn show(board: &mut Board<'_>, result: &Machine, written: &Expr, method: &RegexWorking) {
    let expression = shortened(board.printer().written(written));
    match method {
        RegexWorking::Structural { form, stages, stage_count } => {
            let title = match form {
                Form::Thompson => say!(
                    board,
                    "NFA for {0}, by Thompson’s construction",
                    "用 Thompson 构造法得到的 {0} 的 NFA",
                    expression
                ),
                Form::Sipser => say!(
                    board,
                    "NFA for {0}, by Sipser’s construction",
                    "按 Sipser 的构造得到的 {0} 的 NFA",
                    expression
                ),
            };
            board.staged_construction(
                Look::titled(title),
                |_| {},
                |board| draw_stages(board, stages, *stage_count),
            );
        }
        RegexWorking::Glushkov(found) => {
            let title = say!(
                board,
                "NFA for {0}, by Glushkov’s construction",
                "用 Glushkov 构造法得到的 {0} 的 NFA",
                expression
            );
            board.construction(Look::titled(title), |board| positions::glushkov(board, result, found));
        }
        RegexWorking::Followpos { positions: found, subsets } => {
            let title = say!(
                board,
                "DFA for {0}, built directly from followpos",
                "由 followpos 直接构造的 {0} 的 DFA",
                &expression
            );
            board.construction(Look::titled(title), |board| {
                positions::followpos(board, &expression, found, subsets)
            });
        }
        RegexWorking::Derivatives(expressions) => {
            let title =
                say!(board, "DFA for {0}, from its derivatives", "用导数法得到的 {0} 的 DFA", expression);
            board.construction(Look::titled(title), |board| derivatives(board, result, expressions));
        }
    }
}

fn draw_stages(board: &mut Board<'_>, stages: &[(Regex, Subject)], total: usize) {
    for (number, (regex, stage)) in (1usize..).zip(stages) {
        let expression = shortened(board.printer().unabbreviated().regex(regex, stage.machine.alphabet()));
        board.side_machine(
            say!(board, "Stage {0}: NFA for {1}", "第 {0} 步：{1} 的 NFA", number, expression),
            &stage.machine,
            &stage.shape,
        );
    }
    if stages.len() < total {
        board.note(say!(
            board,
            "Only the first {0} of {1} stages are shown.",
            "共 {1} 步，仅显示前 {0} 步。",
            stages.len(),
            total
        ));
    }
}

fn derivatives(board: &mut Board<'_>, dfa: &Machine, expressions: &[Regex]) {
    let columns = Columns::of(dfa);
    let printer = board.printer().unabbreviated();
    let expression =
        |state: crate::theory::StateId| shortened(printer.regex(&expressions[state.index()], dfa.alphabet()));
    let steps = dfa.states().flat_map(|state| columns.symbols.iter().map(move |&symbol| (state, symbol)));
    board.lines(steps.map(|(state, symbol)| {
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
            .cells(targets(board, dfa, state, &columns))
    });
    let headings = [say!(board, "State", "状态"), say!(board, "Derivative", "导数")].map(Heading::One);
    let table = Table::new(headings.into_iter().chain(symbol_headings(board, columns.headings())), rows)
        .classed("sb-states");
    board.table(
        say!(
            board,
            "The derivatives; a state accepts if its expression matches {0}",
            "各个导数；表达式能匹配 {0} 的状态是接受状态",
            board.epsilon()
        ),
        table,
    );
}

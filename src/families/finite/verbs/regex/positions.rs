//! The two constructions on the positions of an expression: Glushkov's and followpos.

use std::sync::Arc;

use crate::diagram::{Drawing, Tree};
use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::{Determinised, table_of_sets};
use crate::families::finite::expression::{Expression, Printer};
use crate::families::finite::notation;
use crate::families::finite::result::{Look, Made, renumbered};
use crate::script::{Call, Failure, Named, Outcome};
use crate::theory::regular::Machine;
use crate::theory::regular::regex::positions::{Operator, Positions, SyntaxNode, positions};
use crate::theory::regular::subset::Acceptance;
use crate::theory::{Alphabet, StateId};
use crate::typeset::notation::{braced, symbol_list};
use crate::typeset::{Row, Sheet, Table, Text, formula, say};

pub fn glushkov(call: &mut Call<'_>, expression: Expression) -> Result<Outcome, Failure> {
    let found = positions(&expression.regex, call.budget)?;
    let nfa = renumbered(found.glushkov(&expression.alphabet, call.budget)?, &call.options.nfa_names());
    Ok(Made::new(call, Automaton::nfa(nfa))?.outcome(move |sheet, made| {
        let expression = expression.typeset(sheet.options);
        let title = say!(
            sheet,
            "NFA for {0}, by Glushkov’s construction",
            "用 Glushkov 构造法得到的 {0} 的 NFA",
            expression
        );
        made.show(sheet, Look::titled(title), |sheet| glushkov_work(sheet, made.machine(), &found))
    }))
}

pub fn followpos(call: &mut Call<'_>, expression: Expression) -> Result<Outcome, Failure> {
    let found = positions(&expression.regex, call.budget)?;
    let nfa = found.before_reading(&expression.alphabet, call.budget)?;
    let subsets =
        Determinised::of(call, Named::unnamed(Automaton::new(nfa)), call.options.trap(), Acceptance::Any)?;
    Ok(Made::new(call, Automaton::new(Arc::clone(&subsets.dfa)))?.outcome(move |sheet, made| {
        let expression = expression.typeset(sheet.options);
        let title = say!(
            sheet,
            "DFA for {0}, built directly from followpos",
            "由 followpos 直接构造的 {0} 的 DFA",
            &expression
        );
        made.show(sheet, Look::titled(title), |sheet| followpos_work(sheet, &expression, &found, &subsets))
    }))
}

fn set(positions: impl IntoIterator<Item = usize>, separator: &str) -> Text {
    braced(Text::list(positions, separator))
}

fn symbols_at(found: &Positions, position: usize, alphabet: &Alphabet) -> Text {
    found.symbols.get(position - 1).map_or_else(|| "#".into(), |symbols| symbol_list(alphabet.names(symbols)))
}

fn glushkov_work(sheet: &mut Sheet<'_>, nfa: &Machine, found: &Positions) {
    let whole = &found.whole;
    sheet.paragraph(say!(
        sheet,
        "Each occurrence of a symbol is a position and has a state. The start state {0} moves to the first positions, and the last positions accept.",
        "符号的每次出现是一个位置，各对应一个状态。开始状态 {0} 转移到 first 中的位置，last 中的位置是接受状态。",
        notation::state(nfa, StateId::new(0))
    ));
    let nullable = if whole.nullable {
        say!(
            sheet,
            "{0} is matched, so the start state accepts",
            "能匹配 {0}，故开始状态也是接受状态",
            sheet.epsilon()
        )
    } else {
        say!(sheet, "{0} is not matched", "不能匹配 {0}", sheet.epsilon())
    };
    sheet.lines([
        Text::from("first = ").and(set(whole.first.iter().copied(), ", ")),
        Text::from("last = ").and(set(whole.last.iter().copied(), ", ")),
        nullable,
    ]);
    let rows = (1..found.end_marker()).map(|position| {
        Row::new(position)
            .cell(symbols_at(found, position, nfa.alphabet()))
            .cell(set(found.follow[position - 1].iter().copied(), ", "))
    });
    let table =
        Table::plain([say!(sheet, "Position", "位置"), say!(sheet, "Symbol", "符号"), "follow".into()], rows);
    sheet.table(say!(sheet, "The positions, and those that may follow each", "各位置及其后继位置"), table);
}

fn followpos_work(sheet: &mut Sheet<'_>, expression: &Text, found: &Positions, subsets: &Determinised) {
    let alphabet = subsets.dfa.alphabet();
    match found.tree.as_ref().and_then(|root| Drawing::of_tree(tree(sheet, root, found, alphabet))) {
        Some(drawing) => {
            let caption = say!(
                sheet,
                "Syntax tree of ({0})#, with firstpos to the left of each node, lastpos to the right, and a double ring if it is nullable",
                "({0})# 的语法树，结点左侧为 firstpos，右侧为 lastpos，双圈表示 nullable",
                expression
            );
            let details = say!(
                sheet,
                "Its leaves hold positions 1 to {0}.",
                "叶结点的位置为 1 至 {0}。",
                found.end_marker()
            )
            .plain();
            sheet.figure(caption, drawing, details);
        }
        None => sheet.note(say!(sheet, "The syntax tree is too large to draw.", "语法树过大，不便绘图。")),
    }
    let rows = (1..found.end_marker() + 1).map(|position| {
        let follow =
            if position < found.end_marker() { set(found.followpos(position), ", ") } else { "∅".into() };
        Row::new(position).cell(symbols_at(found, position, alphabet)).cell(follow)
    });
    let table = Table::plain(
        [
            say!(sheet, "Position {/n}", "位置 {/n}"),
            say!(sheet, "Symbol", "符号"),
            formula!("followpos({/n})"),
        ],
        rows,
    );
    sheet.table(say!(sheet, "The function followpos", "followpos 函数"), table);
    let caption = say!(
        sheet,
        "The states, starting from firstpos of the root; those that hold position {0} accept",
        "从根结点的 firstpos 出发得到的各状态；含位置 {0} 的是接受状态",
        found.end_marker()
    );
    table_of_sets(sheet, caption, subsets, say!(sheet, "Positions", "位置集合"));
}

fn tree(sheet: &Sheet<'_>, node: &SyntaxNode, found: &Positions, alphabet: &Alphabet) -> Tree {
    let (label, below) = match node.operator {
        Operator::Empty => ("∅".into(), Text::default()),
        Operator::Epsilon => (sheet.epsilon().into(), Text::default()),
        Operator::Position(position) => (symbols_at(found, position, alphabet), position.into()),
        Operator::Concat => ("∘".into(), Text::default()),
        Operator::Union => (Printer::new(sheet.options).union.into(), Text::default()),
        Operator::Star => ("∗".into(), Text::default()),
    };
    Tree {
        label: label.into_label(),
        left: set(node.annotation.first.iter().copied(), ",").into_label(),
        right: set(node.annotation.last.iter().copied(), ",").into_label(),
        below: below.into_label(),
        marked: node.annotation.nullable,
        children: node.children.iter().map(|child| tree(sheet, child, found, alphabet)).collect(),
    }
}

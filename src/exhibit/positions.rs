//! The working of the two constructions on positions: followpos and Glushkov's.

use super::board::{Board, say};
use super::table::{Row, Table};
use super::text::Text;
use super::{notation, subset};
use crate::diagram::{Drawing, Piece, Tree};
use crate::script::step::Determinised;
use crate::theory::regular::Machine;
use crate::theory::regular::regex::positions::{Operator, Positions, SyntaxNode};
use crate::theory::{Alphabet, StateId};

fn set(positions: impl IntoIterator<Item = usize>, separator: &str) -> Text {
    notation::braced(Text::list(positions, separator))
}

fn symbols_at(found: &Positions, position: usize, alphabet: &Alphabet) -> Text {
    found
        .symbols
        .get(position - 1)
        .map_or_else(|| "#".into(), |symbols| notation::symbol_list(alphabet, symbols))
}

pub fn glushkov(board: &mut Board<'_>, nfa: &Machine, found: &Positions) {
    let whole = &found.whole;
    board.paragraph(say!(
        board,
        "Each occurrence of a symbol is a position and has a state. The start state {0} moves to the first positions, and the last positions accept.",
        "符号的每次出现是一个位置，各对应一个状态。开始状态 {0} 转换到 first 中的位置，last 中的位置是接受状态。",
        notation::state(nfa, StateId::new(0))
    ));
    let nullable = if whole.nullable {
        say!(
            board,
            "{0} is matched, so the start state accepts",
            "能匹配 {0}，故开始状态也是接受状态",
            board.epsilon()
        )
    } else {
        say!(board, "{0} is not matched", "不能匹配 {0}", board.epsilon())
    };
    board.lines([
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
        Table::plain([say!(board, "Position", "位置"), say!(board, "Symbol", "符号"), "follow".into()], rows);
    board.table(say!(board, "The positions, and those that may follow each", "各位置及其后继位置"), table);
}

pub fn followpos(board: &mut Board<'_>, expression: &Text, found: &Positions, subsets: &Determinised) {
    let alphabet = subsets.dfa.alphabet();
    match found.tree.as_ref().and_then(|root| Drawing::of_tree(tree(board, root, found, alphabet))) {
        Some(drawing) => {
            let caption = say!(
                board,
                "Syntax tree of ({0})#, with firstpos to the left of each node, lastpos to the right, and n if it is nullable",
                "({0})# 的语法树，结点左侧为 firstpos，右侧为 lastpos，上标 n 表示 nullable",
                expression
            );
            let details = say!(
                board,
                "Its leaves hold positions 1 to {0}.",
                "叶结点的位置为 1 至 {0}。",
                found.end_marker()
            )
            .plain();
            board.picture(caption, drawing, details);
        }
        None => board.note(say!(board, "The syntax tree is too large to draw.", "语法树过大，不便绘图。")),
    }
    let rows = (1..found.end_marker() + 1).map(|position| {
        let follow =
            if position < found.end_marker() { set(found.followpos(position), ", ") } else { "∅".into() };
        Row::new(position).cell(symbols_at(found, position, alphabet)).cell(follow)
    });
    let table = Table::plain(
        [
            say!(board, "Position $n$", "位置 $n$"),
            say!(board, "Symbol", "符号"),
            Text::fill("followpos($n$)", &[]),
        ],
        rows,
    );
    board.table(say!(board, "The function followpos", "followpos 函数"), table);
    let caption = say!(
        board,
        "The states, starting from firstpos of the root; those that hold position {0} accept",
        "从根结点的 firstpos 出发得到的各状态；含位置 {0} 的是接受状态",
        found.end_marker()
    );
    subset::table_of_sets(board, caption, subsets, say!(board, "Positions", "位置集合"));
}

fn tree(board: &Board<'_>, node: &SyntaxNode, found: &Positions, alphabet: &Alphabet) -> Tree {
    let (label, below) = match node.operator {
        Operator::Empty => ("∅".into(), Text::default()),
        Operator::Epsilon => (board.epsilon().into(), Text::default()),
        Operator::Position(position) => (symbols_at(found, position, alphabet), position.into()),
        Operator::Concat => ("∘".into(), Text::default()),
        Operator::Union => (board.printer().union.into(), Text::default()),
        Operator::Star => ("∗".into(), Text::default()),
    };
    let label =
        if node.annotation.nullable { Text::and(label, Piece::Superscript("n".to_owned())) } else { label };
    Tree {
        label: label.into_label(),
        left: set(node.annotation.first.iter().copied(), ",").into_label(),
        right: set(node.annotation.last.iter().copied(), ",").into_label(),
        below: below.into_label(),
        children: node.children.iter().map(|child| tree(board, child, found, alphabet)).collect(),
    }
}

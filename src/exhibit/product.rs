//! The working of a product.

use super::arrange::Look;
use super::board::{Board, say};
use super::figure::Marks;
use super::machine::{symbol_headings, targets};
use super::notation::{self, Columns};
use super::table::{Heading, Row, Table};
use super::text::Text;
use crate::script::step::ProductWorking;
use crate::theory::regular::Machine;
use crate::theory::regular::product::Operation;

pub fn show(board: &mut Board<'_>, dfa: &Machine, working: &ProductWorking) {
    let unnamed =
        [say!(board, "the first machine", "第一个自动机"), say!(board, "the second machine", "第二个自动机")];
    let [first, second] = [0, 1].map(|side| {
        working.factors[side].0.name.as_deref().map_or_else(|| unnamed[side].clone(), notation::name)
    });
    let (title, rule) = match working.operation {
        Operation::Intersection => (
            say!(
                board,
                "Product DFA for the intersection of {0} and {1}",
                "{0} 与 {1} 之交的乘积 DFA",
                &first,
                &second
            ),
            say!(board, "both its states accept", "两个分量都是接受状态"),
        ),
        Operation::Union => (
            say!(
                board,
                "Product DFA for the union of {0} and {1}",
                "{0} 与 {1} 之并的乘积 DFA",
                &first,
                &second
            ),
            say!(board, "either of its states accepts", "至少有一个分量是接受状态"),
        ),
        Operation::Difference => (
            say!(
                board,
                "Product DFA for the difference of {0} and {1}",
                "{0} 与 {1} 之差的乘积 DFA",
                &first,
                &second
            ),
            say!(
                board,
                "its first state accepts and its second does not",
                "第一个分量是接受状态而第二个不是"
            ),
        ),
    };
    let reachable = dfa.reachable();
    let marks = Marks {
        faded_states: dfa.states().filter(|state| !reachable[state.index()]).collect(),
        ..Marks::default()
    };
    board.construction(Look::titled(title).marked(marks), |board| {
        for ((_, completed), name) in working.factors.iter().zip([&first, &second]) {
            if *completed {
                board.paragraph(say!(
                    board,
                    "The missing moves of {0} go to a trap state ∅.",
                    "{0} 缺少的转换都指向陷阱状态 ∅。",
                    name
                ));
            }
        }
        let caption =
            say!(board, "The product: a pair accepts when {0}", "乘积构造：{0}时，状态对是接受状态", &rule);
        board.table(caption, table(board, dfa, working, &reachable));
    });
}

fn table(board: &Board<'_>, dfa: &Machine, working: &ProductWorking, reachable: &[bool]) -> Table {
    let columns = Columns::of(dfa);
    let has_unreachable = reachable.contains(&false);
    let renamed = !dfa.names()[0].starts_with('(');
    let rows = dfa.states().map(|state| {
        let (p, q) = working.pairs[state.index()];
        let pair = || {
            notation::state(&working.factors[0].0.machine, p)
                .and(", ")
                .and(notation::state(&working.factors[1].0.machine, q))
                .between("(", ")")
        };
        let mark = Text::from(if reachable[state.index()] { "✓" } else { "" });
        let row = Row::new(notation::marked_state(dfa, state))
            .cells(renamed.then(pair))
            .cells(targets(board, dfa, state, &columns));
        row.cells(has_unreachable.then_some(mark)).faded(!reachable[state.index()])
    });
    let names = renamed
        .then(|| say!(board, "State", "状态"))
        .into_iter()
        .chain([say!(board, "Pair", "状态对")])
        .map(Heading::One);
    let last = has_unreachable.then(|| Heading::One(say!(board, "Reachable", "可达")));
    Table::new(names.chain(symbol_headings(board, columns.headings())).chain(last), rows).classed("sb-states")
}

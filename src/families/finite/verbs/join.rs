//! `concat`, `star`, `reverse` and `drop-out`: copies of machines joined by ε-moves.
//!
//! Each keeps its operands' state names, with primes where they would clash.

use std::sync::Arc;

use crate::diagram::Cell;
use crate::families::finite::automaton::{Automaton, Shape, side_by_side};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::notation::mention;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::state_names::FreshNames;
use crate::theory::regular::combine::{self, Combined};
use crate::theory::regular::{Machine, Move};
use crate::typeset::{Sheet, Text, say};

pub fn concat() -> Verb {
    Verb::making(&["concat"], |call, operands| {
        let [first, second] = side_by_side(call, operands)?;
        let joined = combine::concat(&first.machine, &second.machine, call.budget)?;
        finish(call, joined, Shape::Free, move |sheet, _| {
            let (first, second) = (mention(sheet, &first), mention(sheet, &second));
            let title = say!(
                sheet,
                "NFA for the concatenation of {0} and {1}",
                "{0} 与 {1} 的连接的 NFA",
                &first,
                &second
            );
            let rule = say!(
                sheet,
                "Each accepting state of {0} stops accepting, and gets an {2}-move to the start of {1}.",
                "{0} 的各接受状态不再接受，改为经 {2} 转移到 {1} 的开始状态。",
                first,
                second,
                sheet.epsilon()
            );
            (title, rule)
        })
    })
}

pub fn star() -> Verb {
    Verb::making(&["star"], |call, source: Named<Automaton>| {
        finish(call, combine::star(&source.machine, call.budget)?, Shape::Free, move |sheet, start| {
            let rule = say!(
                sheet,
                "A new start state {0} accepts the empty string. It and each accepting state get an {1}-move to the old start.",
                "新的开始状态 {0} 接受空串。它和各接受状态都经 {1} 转移到原开始状态。",
                start,
                sheet.epsilon()
            );
            (say!(sheet, "NFA for the star of {0}", "{0} 的星闭包的 NFA", mention(sheet, &source)), rule)
        })
    })
}

pub fn reverse() -> Verb {
    Verb::making(&["reverse"], |call, source: Named<Automaton>| {
        finish(call, combine::reverse(&source.machine, call.budget)?, Shape::Free, move |sheet, start| {
            let rule = say!(
                sheet,
                "Every move turns round, and the old start accepts. A new start state {0} gets an {1}-move to each state that accepted.",
                "所有转移反向，原开始状态成为接受状态。新的开始状态 {0} 经 {1} 转移到各个原接受状态。",
                start,
                sheet.epsilon()
            );
            (say!(sheet, "NFA for the reversal of {0}", "{0} 的反转的 NFA", mention(sheet, &source)), rule)
        })
    })
}

pub fn drop_out() -> Verb {
    Verb::making(&["drop-out"], |call, source: Named<Automaton>| {
        let joined = combine::drop_out(&source.machine, call.budget)?;
        finish(call, joined, two_rows(&source.machine), move |sheet, _| {
            let title = say!(
                sheet,
                "NFA for the words of {0} with one symbol dropped",
                "从 {0} 的串中去掉一个符号所得语言的 NFA",
                mention(sheet, &source)
            );
            let rule = say!(
                sheet,
                "Take two copies; the first starts and the second accepts. For each move from {/p} to {/q}, an {0}-move from {/p} to {/q}′ skips its symbol.",
                "取两个副本，从第一个开始，在第二个接受。对每条从 {/p} 到 {/q} 的转移，添加从 {/p} 到 {/q}′ 的 {0} 转移以跳过该符号。",
                sheet.epsilon()
            );
            (title, rule)
        })
    })
}

/// `wording` takes the name of the new state, if there is one, and gives the title and the rule.
fn finish(
    call: &mut Call<'_>,
    joined: Combined,
    shape: Shape,
    wording: impl FnOnce(&Sheet<'_>, Text) -> (Text, Text) + 'static,
) -> Result<Outcome, Failure> {
    let names = state_names(&joined);
    let Combined { nfa, added, new_start, .. } = joined;
    let nfa = Arc::new(nfa.with_names(names));
    Ok(Made::inheriting(call, Automaton::new(Arc::clone(&nfa)).shaped(shape))?.outcome(move |sheet, made| {
        let (title, rule) =
            wording(sheet, new_start.map(|state| notation::state(&nfa, state)).unwrap_or_default());
        let marks =
            Marks { added_moves: added.clone(), added_states: Vec::from_iter(new_start), ..Marks::default() };
        made.show(sheet, Look::titled(title).marked(marks), |sheet| {
            let arrow = |arc: &Move| {
                notation::state(&nfa, arc.from).and("\u{a0}→\u{a0}").and(notation::state(&nfa, arc.to))
            };
            let moves = Text::list(added.iter().map(arrow), ", ");
            let added = if moves.is_empty() {
                moves
            } else {
                say!(sheet, " Added: {0}.", "新增的转移：{0}。", moves)
            };
            sheet.paragraph(rule.clone().and(added));
        });
    }))
}

/// The first copy keeps its names, and each later one gives way to those before it.
fn state_names(joined: &Combined) -> Vec<String> {
    let (mut names, mut fresh) = (joined.nfa.names().to_vec(), FreshNames::default());
    for copy in &joined.copies {
        let distinct = fresh.take_all(&names[copy.clone()]);
        names[copy.clone()].clone_from_slice(&distinct);
    }
    if let Some(start) = joined.new_start {
        names[start.index()] = fresh.take("s");
    }
    names
}

/// Two copies of a machine, one under the other, with its start at the left.
fn two_rows(machine: &Machine) -> Shape {
    let (count, start) = (machine.state_count(), machine.starts()[0].index());
    let column = |state: usize| if state == start { 0 } else { state + usize::from(state < start) };
    Shape::Rows(
        (0..2 * count).map(|state| Cell { row: state / count, column: column(state % count) }).collect(),
    )
}

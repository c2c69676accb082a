//! `to-empty-stack` and `to-final-state`: the same language, accepted in another way.

use crate::families::machine::notation::symbol;
use crate::families::machine::placed::Placed;
use crate::families::machine::result::{Made, Marks};
use crate::families::pushdown::automaton::Pushdown;
use crate::families::pushdown::notation::way_of_accepting;
use crate::families::pushdown::recogniser::additions;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::StateId;
use crate::theory::pushdown::acceptance::{Additions, to_empty_stack, to_final_state};
use crate::theory::pushdown::{Acceptance, Pda};
use crate::typeset::notation::name;
use crate::typeset::{Sheet, Text, say};

pub fn verbs() -> [Verb; 2] {
    [
        Verb::making(&["to-empty-stack"], |call, source| run(call, source, Acceptance::EmptyStack)),
        Verb::making(&["to-final-state"], |call, source| run(call, source, Acceptance::FinalState)),
    ]
}

fn run(call: &mut Call<'_>, source: Named<Pushdown>, wanted: Acceptance) -> Result<Outcome, Failure> {
    let title = |sheet: &Sheet<'_>| say!(sheet, "The equivalent PDA", "等价的 PDA");
    if source.acceptance == wanted {
        return Ok(Made::new(call, Placed::clone(&source))?.outcome(move |sheet, made| {
            made.show(sheet, title(sheet), Marks::default(), |sheet| {
                let way = way_of_accepting(sheet.options, wanted);
                sheet.paragraph(say!(
                    sheet,
                    "It already {0}, so nothing changes.",
                    "该 PDA 本来就在{0}，无需改动。",
                    way
                ));
            });
        }));
    }
    let additions = additions(&source, if wanted == Acceptance::EmptyStack { "p" } else { "p_f" });
    let pda = match wanted {
        Acceptance::EmptyStack => to_empty_stack(&source, &additions, call.budget)?,
        _ => to_final_state(&source, &additions),
    };
    let marks = Marks { states: vec![pda.start, StateId::new(pda.names.len() - 1)], ..Marks::default() };
    Ok(Made::new(call, Placed::new(pda))?.outcome(move |sheet, made| {
        made.show(sheet, title(sheet), marks, |sheet| {
            sheet.paragraph(explain(sheet, &source, wanted, &additions));
        });
    }))
}

fn explain(sheet: &Sheet<'_>, source: &Pda, wanted: Acceptance, additions: &Additions) -> Text {
    let (start, last, marker) = (name(&additions.start), name(&additions.last), symbol(&additions.marker));
    let opening = say!(
        sheet,
        "A new marker {0} lies at the bottom of the stack, where no old move can pop it. The new start state {1} sets up the old initial stack above it and passes to {2}. ",
        "在栈底放一个新符号 {0}，原有的转移都不能弹出它。新的开始状态 {1} 在它上面放好原来的初始栈，再转到 {2}。",
        &marker,
        start,
        name(&source.names[source.start.index()])
    );
    opening.and(match (source.acceptance, wanted) {
        (Acceptance::FinalState, _) => say!(
            sheet,
            "From each accepting state an ε-move leads to {0}, which pops all that is left.",
            "从每个接受状态经 ε 转移到达 {0}，由它弹出栈中剩余的全部符号。",
            last
        ),
        (Acceptance::Either, Acceptance::EmptyStack) => say!(
            sheet,
            "From each accepting state, and from any state with {1} on top, an ε-move leads to {0}, which pops all that is left.",
            "处于接受状态或栈顶为 {1} 时，经 ε 转移到达 {0}，由它弹出栈中剩余的全部符号。",
            last,
            marker
        ),
        (Acceptance::Both, _) => say!(
            sheet,
            "{1} is on top just when the old stack would be empty, so from each old accepting state an ε-move pops it and leads to {0}.",
            "栈顶为 {1} 恰好表示原来的栈已空，故从原来的每个接受状态经 ε 转移弹出它，到达 {0}。",
            last,
            marker
        ),
        _ => say!(
            sheet,
            "{1} is on top just when the old stack would be empty, and then an ε-move pops it and leads to the new accepting state {0}.",
            "栈顶为 {1} 恰好表示原来的栈已空，此时经 ε 转移弹出它，到达新的接受状态 {0}。",
            last,
            marker
        ),
    })
}

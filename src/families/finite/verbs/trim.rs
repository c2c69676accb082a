//! `trim`: drops the unreachable and the dead states.

use crate::families::finite::automaton::Automaton;
use crate::families::finite::notation;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::theory::regular::trim::Useless;
use crate::typeset::{Sheet, say};

pub fn verb() -> Verb {
    Verb::making(&["trim"], open::unary(run))
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let useless = Useless::unreachable_or_dead(&source.machine);
    let made = Made::inheriting(call, source.lend_shape(useless.drop_from(&source.machine)))?;
    Ok(made.outcome(move |sheet, made| write(sheet, made, &source, &useless)))
}

fn write(sheet: &mut Sheet<'_>, made: &Made, source: &Automaton, useless: &Useless) {
    let title = say!(
        sheet,
        "The {0} without unreachable or dead states",
        "删去不可达状态和死状态后的 {0}",
        made.result.sort()
    );
    made.show(sheet, Look::titled(title), |sheet| {
        if useless.changes_nothing() {
            sheet.paragraph(say!(
                sheet,
                "No state is unreachable or dead.",
                "没有不可达状态，也没有死状态。"
            ));
        }
        dropped(sheet, &source.machine, useless);
    });
}

pub fn dropped(sheet: &mut Sheet<'_>, source: &Machine, dropped: &Useless) {
    let list =
        |sheet: &Sheet<'_>, states: &[StateId]| notation::states(sheet, source, states.iter().copied());
    if !dropped.unreachable.is_empty() {
        sheet.paragraph(say!(
            sheet,
            "Dropped as unreachable: {0}.",
            "删去不可达状态：{0}。",
            list(sheet, &dropped.unreachable)
        ));
    }
    if !dropped.dead.is_empty() {
        sheet.paragraph(say!(
            sheet,
            "Dropped as dead, with no way to an accepting state: {0}.",
            "删去无法到达接受状态的死状态：{0}。",
            list(sheet, &dropped.dead)
        ));
    }
    if dropped.empty {
        sheet.paragraph(say!(
            sheet,
            "The language is empty, so only a start state is left, with no moves.",
            "该语言为空，只保留一个没有转移的开始状态。"
        ));
    }
}

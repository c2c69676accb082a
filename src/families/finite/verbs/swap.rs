//! `swap`: the accepting states change places with the others.

use crate::families::finite::automaton::Automaton;
use crate::families::finite::notation;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::Machine;
use crate::theory::regular::complete::swap;
use crate::typeset::{Sheet, say};

pub fn verb() -> Verb {
    Verb::making(&["swap"], open::unary(run))
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    Ok(Made::inheriting(call, source.lend_shape(swap(&source.machine)))?.outcome(move |sheet, made| {
        let title = say!(
            sheet,
            "The {0} with its accepting states swapped",
            "交换接受状态后的 {0}",
            made.result.sort()
        );
        made.show(sheet, Look::titled(title), |sheet| swapping(sheet, &source.machine))
    }))
}

pub fn swapping(sheet: &mut Sheet<'_>, before: &Machine) {
    let set = |accepting: bool| {
        notation::set(before, before.states().filter(|&state| before.is_accepting(state) == accepting))
    };
    sheet.paragraph(say!(
        sheet,
        "Swapping the accepting states with the others turns {/F} = {0} into {/F}′ = {1}.",
        "交换接受状态与非接受状态：{/F} = {0} 变为 {/F}′ = {1}。",
        set(true),
        set(false)
    ));
}

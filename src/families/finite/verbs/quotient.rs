//! `quotient` and `prefixes`: the same moves, with other accepting states.

use crate::families::finite::automaton::{Automaton, side_by_side};
use crate::families::finite::notation::{self, mention};
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::quotient;
use crate::typeset::{Row, Table, Text, say};

pub fn quotient() -> Verb {
    Verb::making(&["quotient"], open::binary(run_quotient))
}

pub fn prefixes() -> Verb {
    Verb::making(&["prefixes"], open::unary(run_prefixes))
}

fn run_quotient(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
) -> Result<Outcome, Failure> {
    let [dividend, divisor] = side_by_side(call, operands)?;
    let found = quotient::quotient(&dividend.machine, &divisor.machine, call.budget)?;
    Ok(Made::inheriting(call, dividend.lend_shape(found.machine.clone()))?.outcome(move |sheet, made| {
        let (first, second) = (notation::nth(sheet, &dividend, 0), notation::nth(sheet, &divisor, 1));
        let title = say!(sheet, "{0} for the right quotient of {1} by {2}", "识别 {1} 关于 {2} 的右商的 {0}", dividend.sort(), &first, &second);
        made.show(sheet, Look::titled(title), |sheet| {
            let machine = &found.machine;
            sheet.paragraph(say!(
                sheet,
                "The quotient holds each {/x} for which {0} accepts {/xy} and {1} accepts {/y}, for some {/y}. The moves of {0} stay, and a state accepts if such a {/y} leads from it to acceptance: {/F}′ = {2}.",
                "若存在 {/y}，使 {0} 接受 {/xy} 且 {1} 接受 {/y}，则 {/x} 属于右商。{0} 的转移不变；从某状态读入这样的 {/y} 能到达接受状态，该状态就是新的接受状态：{/F}′ = {2}。",
                &first,
                &second,
                notation::set(machine, machine.accepting_states())
            ));
            let rows = machine.states().map(|state| {
                let word = found.witness(state).map_or_else(|| Text::from("—"), |word| sheet.word(machine.alphabet().names(&word)));
                Row::new(notation::marked_state(machine, state)).cell(word)
            });
            let table = Table::plain([say!(sheet, "State", "状态"), say!(sheet, "A shortest {/y}", "最短的 {/y}")], rows).classed("sb-states");
            sheet.table(say!(sheet, "For each state, a word of {0} that leads to acceptance", "从各状态出发能到达接受状态、且被 {0} 接受的串", &second), table);
        });
    }))
}

fn run_prefixes(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let result = quotient::prefixes(&source.machine);
    Ok(Made::inheriting(call, source.lend_shape(result.clone()))?.outcome(move |sheet, made| {
        let title = say!(sheet, "{0} for the prefixes of the words of {1}", "识别 {1} 所接受串的全部前缀的 {0}", source.sort(), mention(sheet, &source));
        made.show(sheet, Look::titled(title), |sheet| {
            sheet.paragraph(say!(
                sheet,
                "A prefix ends in a state from which some accepting state can be reached. All those now accept, so {/F} = {0} becomes {/F}′ = {1}.",
                "读完一个前缀后，所在的状态必能到达某个接受状态。把这些状态都作为接受状态，{/F} = {0} 就变为 {/F}′ = {1}。",
                notation::set(&result, source.machine.accepting_states()),
                notation::set(&result, result.accepting_states())
            ))
        });
    }))
}

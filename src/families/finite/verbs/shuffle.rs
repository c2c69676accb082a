//! `shuffle`: the NFA of pairs for every interleaving of two words.

use super::product::on_pairs;
use crate::families::finite::automaton::{Automaton, side_by_side};
use crate::families::finite::result::{Look, Made};
use crate::families::finite::{notation, open, tables};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::shuffle::shuffle;
use crate::typeset::say;

pub fn verb() -> Verb {
    Verb::making(&["shuffle"], open::binary(run))
}

fn run(call: &mut Call<'_>, operands: (Named<Automaton>, Named<Automaton>)) -> Result<Outcome, Failure> {
    let [first, second] = side_by_side(call, operands)?;
    let product = shuffle(&first.machine, &second.machine, call.budget)?;
    let nfa = Automaton {
        is_nfa: true,
        ..on_pairs(call, &first.machine, &second.machine, product.machine, &product.pairs)?
    };
    Ok(Made::new(call, nfa)?.outcome(move |sheet, made| {
        let (first, second) = (notation::nth(sheet, &first, 0), notation::nth(sheet, &second, 1));
        let title = say!(sheet, "NFA for the shuffle of {0} and {1}", "识别 {0} 与 {1} 的语言之交错（shuffle）的 NFA", &first, &second);
        made.show(sheet, Look::titled(title).tabled(), |sheet| {
            sheet.paragraph(say!(
                sheet,
                "A state is a pair. Each symbol is read either by {0} or by {1}, while the other waits. A pair accepts when both its states do.",
                "状态是状态对。每个符号或由 {0} 读入，或由 {1} 读入，另一方保持不动。两个分量都是接受状态时，状态对是接受状态。",
                &first,
                &second
            ));
            let table = tables::transitions_as(sheet, made.machine(), false, "δ");
            sheet.table(say!(sheet, "The moves of the pairs", "各状态对的转移"), table);
        });
    }))
}

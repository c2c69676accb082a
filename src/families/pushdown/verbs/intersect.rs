//! `intersect`: a pushdown automaton with a finite automaton, in either order.

use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::Preliminaries;
use crate::families::machine::placed::Placed;
use crate::families::machine::result::{Made, Marks};
use crate::families::pushdown::automaton::Pushdown;
use crate::families::pushdown::recogniser::additions;
use crate::script::{Call, Failure, Named, Outcome, Verb, states};
use crate::theory::pushdown::acceptance::to_final_state;
use crate::theory::pushdown::product::{Product, intersect};
use crate::theory::pushdown::{Acceptance, Pda};
use crate::typeset::notation::name;
use crate::typeset::{Sheet, Text, say};

const SPELLINGS: &[&str] = &["intersect", "intersection"];

pub fn verbs() -> [Verb; 2] {
    [
        Verb::making(SPELLINGS, |call, (pda, finite)| run(call, pda, finite)),
        Verb::making(SPELLINGS, |call, (finite, pda)| run(call, pda, finite)),
    ]
}

fn run(call: &mut Call<'_>, source: Named<Pushdown>, finite: Named<Automaton>) -> Result<Outcome, Failure> {
    let alphabet = call.widened(&source.input.union(finite.machine.alphabet()))?;
    let widened = finite.with(finite.widen(&alphabet, call.budget)?);
    let mut preliminaries = Preliminaries::default();
    let dfa = preliminaries.dfa(call, widened, false)?;
    let mut pda = source.over(&alphabet);
    if pda.acceptance == Acceptance::Either {
        pda = to_final_state(&pda, &additions(&pda, "p_f"));
    }
    let Product { pda: product, pairs } = intersect(&pda, &dfa.machine, call.budget)?;
    let names = states::of_pairs(&pda.names, dfa.machine.names(), &pairs)?;
    Ok(Made::new(call, Placed::new(Pda { names, ..product }))?.outcome(move |sheet, made| {
        let first = source.name.as_deref().map_or_else(|| say!(sheet, "the PDA", "原 PDA"), name);
        let second = dfa.name.as_deref().map_or_else(|| say!(sheet, "the DFA", "DFA"), name);
        let title = say!(sheet, "The product of {0} and {1}", "{0} 与 {1} 的乘积", &first, &second);
        made.show(sheet, title, Marks::default(), |sheet| {
            preliminaries.write(sheet);
            sheet.paragraph(explain(sheet, source.acceptance, &first, &second));
        });
    }))
}

fn explain(sheet: &Sheet<'_>, acceptance: Acceptance, first: &Text, second: &Text) -> Text {
    let pairing = say!(
        sheet,
        "A state is a pair, one of {0} and one of {1}. A move that reads a symbol moves both, and an ε-move only the first. ",
        "每个状态是 {0} 的状态与 {1} 的状态组成的有序对。读入符号时两者同时转移，ε 转移只改变前者。",
        first,
        second
    );
    pairing.and(match acceptance {
        Acceptance::FinalState => say!(sheet, "A pair accepts if both its members do.", "两者都是接受状态时，该有序对是接受状态。"),
        Acceptance::EmptyStack => say!(
            sheet,
            "A word is accepted if the stack is empty and the second member accepts.",
            "栈空且后者为接受状态时接受。"
        ),
        Acceptance::Both => say!(
            sheet,
            "A word is accepted if the stack is empty and both members accept.",
            "栈空且两者都是接受状态时接受。"
        ),
        Acceptance::Either => say!(
            sheet,
            "The PDA was first made to accept by final state alone, and a pair accepts if both its members do.",
            "已先将 PDA 改为只在到达接受状态时接受；两者都是接受状态时，该有序对是接受状态。"
        ),
    })
}

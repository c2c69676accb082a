//! `pump`: the pumping lemma on one word.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::diagram::Piece;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::Preliminaries;
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::script::word::spell;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::regular::Machine;
use crate::theory::regular::pump::{Pumping, pump};
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::asking(&["pump"], run).text("pump: aabb")
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let (alphabet, word) = call.word_for(&*automaton)?;
    let mut preliminaries = Preliminaries::default();
    let dfa = Arc::clone(
        &preliminaries
            .dfa(call, automaton.with(automaton.widen(&alphabet, call.budget)?), call.options.trap())?
            .machine,
    );
    let pumping = pump(&dfa, &word, call.budget)?.ok_or_else(|| {
        Diagnostic::error(format!(
            "no state repeats on `{}`, so it cannot be pumped",
            spell(&word, dfa.alphabet())
        ))
        .at(call.text().span())
        .hint(format!(
            "use an accepted word of at least {} symbols, as many as the DFA has states",
            dfa.state_count()
        ))
    })?;
    Ok(Asked::new(call, automaton)?
        .outcome(move |sheet, asked| write(sheet, asked, &preliminaries, &dfa, &pumping)))
}

fn write(
    sheet: &mut Sheet<'_>,
    asked: &Asked,
    preliminaries: &Preliminaries,
    dfa: &Machine,
    pumping: &Pumping,
) {
    let Pumping { word, states, middle, pumped } = pumping;
    let alphabet = dfa.alphabet();
    let power = Text::italic("xy").and(Piece::Superscript("i".to_owned())).and(Text::italic("z"));
    let work = |sheet: &mut Sheet<'_>| {
        preliminaries.write(sheet);
        sheet.paragraph(say!(
            sheet,
            "On {0} the path is {1}. The first state to repeat is {2}, {3} and again {4}.",
            "读入 {0} 时的路径为 {1}。最先重复的状态是 {2}，它出现在{3}和{4}。",
            sheet.word(alphabet.names(word)),
            notation::walk(sheet, dfa, states, word),
            notation::state(dfa, states[middle.start]),
            after(sheet, middle.start),
            after(sheet, middle.end)
        ));
        let rows = pumped.iter().enumerate().map(|(times, (word, accepted))| {
            Row::new(times).cell(sheet.word(alphabet.names(word))).cell(if *accepted {
                say!(sheet, "accepted", "接受")
            } else {
                say!(sheet, "rejected", "拒绝")
            })
        });
        let table = Table::plain([Text::italic("i"), power.clone(), say!(sheet, "Verdict", "结果")], rows);
        sheet.table(
            preliminaries.mention(
                sheet,
                say!(sheet, "The pumped words {0}", "把 {/y} 重复 {/i} 次得到的串 {0}", &power),
            ),
            table,
        );
    };
    asked.show(sheet, Marks::default(), work, |sheet| {
        let [x, y, z] = [&word[..middle.start], &word[middle.clone()], &word[middle.end..]]
            .map(|part| sheet.word(alphabet.names(part)));
        sheet.verdict(say!(
            sheet,
            "The split is {/x} = {0}, {/y} = {1}, {/z} = {2}.",
            "分解为 {/x} = {0}，{/y} = {1}，{/z} = {2}。",
            x,
            y,
            z
        ));
    });
}

fn after(sheet: &Sheet<'_>, symbols: usize) -> Text {
    match symbols {
        0 => say!(sheet, "at the start", "开始时"),
        1 => say!(sheet, "after 1 symbol", "读入 1 个符号之后"),
        _ => say!(sheet, "after {0} symbols", "读入 {0} 个符号之后", symbols),
    }
}

//! `remove-left-recursion`: each substitution and each rewrite.

use crate::diagnostic::Diagnostic;
use crate::families::grammar::listing::{write_changes, write_some};
use crate::families::grammar::notation::{Notation, listed, nonterminal_name};
use crate::families::grammar::reader::find_nonterminal;
use crate::families::grammar::result::{Made, cut_steps, refused};
use crate::families::grammar::value::Cfg;
use crate::options::{Style, choose};
use crate::script::{Atom, Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::grammar::left_corners::LeftCorners;
use crate::theory::grammar::left_recursion::{
    Step, Substitution, WithoutLeftRecursion, remove_left_recursion,
};
use crate::theory::grammar::useful::{Useful, cycles, nullable, reachable};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::typeset::{Sheet, Text, say};

const ORDER: Key<String> = Key::text("order");
const METHOD: Key<Substitution> = Key::new("method", |key, method| {
    choose(
        key,
        method,
        &[("general", Substitution::All), ("needed", Substitution::Needed), ("direct", Substitution::Never)],
    )
});

pub fn verb() -> Verb {
    Verb::making(&["remove-left-recursion"], run).key(&ORDER).key(&METHOD)
}

fn run(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let mut order = Vec::new();
    for name in call.get(&ORDER)?.unwrap_or_default().split([',', ' ']).filter(|name| !name.is_empty()) {
        let atom = Atom { text: name.to_owned(), quoted: false, span: call.place_of("order") };
        let name = source.nonterminal_name(find_nonterminal(&source, &atom)?);
        if order.contains(&name) {
            return Err(Diagnostic::error(format!("`{name}` is listed twice"))
                .at(atom.span)
                .hint("list each nonterminal once")
                .into());
        }
        order.push(name);
    }
    let method = call.get(&METHOD)?.unwrap_or(Substitution::All);
    let hint = "substitution multiplies the productions: try another `order=`, or `method=needed`, or `method=direct`";
    let working = remove_left_recursion(&source, &order, method, call.budget).map_err(refused(hint))?;
    let all = &working.pass.grammar;
    let (reached, was_reached) = (reachable(all, |_| true), reachable(&source, |_| true));
    let is_newly_lost = |&head: &NonterminalId| {
        !reached.contains(head)
            && source
                .find_nonterminal(all.nonterminal_name(head))
                .is_some_and(|old| was_reached.contains(old))
    };
    let lost: Vec<NonterminalId> = all.nonterminals().filter(is_newly_lost).collect();
    // The Tsinghua text's algorithm ends by dropping them.
    let is_trimmed = call.options.style == Style::Tsinghua && !lost.is_empty();
    let result = if is_trimmed { Useful::of(all).trimmed(all) } else { all.clone() };
    Ok(Made::from(call, &source, result).outcome(move |sheet, made| {
        let left = LeftCorners::of(&made.result).recursive();
        let title = match (LeftCorners::of(&source).recursive().is_empty(), left.is_empty()) {
            (true, _) => say!(
                sheet,
                "The grammar has no left recursion, and stays as it is",
                "该文法没有左递归，保持不变"
            ),
            (false, true) => say!(sheet, "The grammar without left recursion", "消除左递归后的文法"),
            (false, false) => {
                say!(sheet, "The grammar without direct left recursion", "消除直接左递归后的文法")
            }
        };
        let notation = Notation::new(&working.pass.grammar, sheet.options);
        let lost = names(sheet, &notation, &lost);
        made.show(sheet, title, |sheet| {
            work(sheet, &source, &working);
            if is_trimmed {
                sheet.paragraph(say!(
                    sheet,
                    "Drop the rules that the start no longer reaches: those of {0}.",
                    "{0} 已不可达，删去相应的产生式。",
                    &lost
                ));
            }
        });
        if !is_trimmed && !lost.is_empty() {
            sheet.paragraph(say!(sheet, "The start no longer reaches {0}.", "{0} 已不可达。", lost));
        }
        if !left.is_empty() {
            let left = names(sheet, &Notation::new(&made.result, sheet.options), &left);
            sheet.verdict(say!(
                sheet,
                "Indirect left recursion remains, in {0}.",
                "{0} 仍含有间接左递归。",
                left
            ));
        }
    }))
}

fn names(sheet: &Sheet<'_>, notation: &Notation<'_>, heads: &[NonterminalId]) -> Text {
    listed(sheet.options, heads.iter().map(|&head| notation.nonterminal(head)))
}

fn work(sheet: &mut Sheet<'_>, source: &Grammar, working: &WithoutLeftRecursion) {
    let WithoutLeftRecursion { without_epsilon, without_cycles, pass } = working;
    if let Some(grammar) = without_epsilon {
        sheet.paragraph(say!(
            sheet,
            "{0}-productions hide some of the recursion, so remove them first:",
            "{0} 产生式掩盖了部分左递归，先将其消除：",
            sheet.epsilon()
        ));
        write_changes(sheet, grammar, Some(source));
    }
    if let Some(grammar) = without_cycles {
        let before = without_epsilon.as_ref().unwrap_or(source);
        let cyclic = cycles(before, &nullable(before)).iter().position(Option::is_some).unwrap_or_default();
        let cyclic = nonterminal_name(&before.nonterminal_names()[cyclic]);
        sheet.paragraph(say!(
            sheet,
            "The grammar has a cycle, {0} ⇒⁺ {0}, so remove its cycles first:",
            "文法含有回路 {0} ⇒⁺ {0}，先消除回路：",
            cyclic
        ));
        write_changes(sheet, grammar, Some(before));
    }
    let notation = Notation::new(&pass.symbols, sheet.options);
    if pass.steps.iter().any(|step| matches!(step, Step::Substituted { .. })) {
        sheet.paragraph(say!(
            sheet,
            "Take the nonterminals in the order {0}.",
            "将非终结符排序为 {0}。",
            names(sheet, &notation, &pass.order)
        ));
    }
    cut_steps(sheet, &pass.steps, |sheet, step| {
        match step {
        Step::Substituted { earlier, result } => {
            let (earlier, head) = (notation.nonterminal(*earlier), notation.nonterminal(result.head));
            sheet.paragraph(say!(sheet, "Substitute for {0} where it begins a body of {1}:", "把 {0} 的产生式代入 {1} 中以 {0} 开头的右部：", earlier, head));
            write_some(sheet, &pass.symbols, &[result]);
        }
        Step::Turned { result, tail: None } if result.bodies.is_empty() => sheet.paragraph(say!(
            sheet,
            "Every body of {0} begins with {0}, so it derives no word, and goes with the productions that use it.",
            "{0} 的右部都以 {0} 开头，推导不出终结符串，故连同用到它的产生式一并删去。",
            notation.nonterminal(result.head)
        )),
        Step::Turned { result, tail } => {
            sheet.paragraph(say!(sheet, "Remove the direct left recursion of {0}:", "消除 {0} 的直接左递归：", notation.nonterminal(result.head)));
            write_some(sheet, &pass.symbols, &std::iter::once(result).chain(tail).collect::<Vec<_>>());
        }
    }
    });
}

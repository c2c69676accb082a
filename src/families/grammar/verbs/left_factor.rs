//! `left-factor`: each common prefix taken out, longest first.

use crate::families::grammar::listing::write_some;
use crate::families::grammar::notation::Notation;
use crate::families::grammar::result::{Made, cut_steps};
use crate::families::grammar::value::Cfg;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::Symbol;
use crate::theory::grammar::draft::Rule;
use crate::theory::grammar::left_factor::{Factored, Step, left_factor};
use crate::typeset::{Sheet, say};

pub fn verb() -> Verb {
    Verb::making(&["left-factor"], run)
}

fn run(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let Factored { grammar, symbols, steps } = left_factor(&source, call.budget)?;
    Ok(Made::from(call, &source, grammar).outcome(move |sheet, made| {
        let title = if steps.is_empty() {
            say!(
                sheet,
                "No two alternatives begin alike, so the grammar stays as it is",
                "各候选式没有左公因子，文法保持不变"
            )
        } else {
            say!(sheet, "The left-factored grammar", "提取左公因子后的文法")
        };
        let notation = Notation::new(&symbols, sheet.options);
        made.show(sheet, title, |sheet| {
            cut_steps(sheet, &steps, |sheet, step| write_step(sheet, &notation, step))
        });
    }))
}

fn write_step(sheet: &mut Sheet<'_>, notation: &Notation<'_>, Step { head, prefix, rests }: &Step) {
    sheet.paragraph(say!(
        sheet,
        "Take the prefix {0} out of {1} alternatives of {2}:",
        "从 {2} 的 {1} 个候选式中提取左公因子 {0}：",
        notation.form(prefix),
        rests.bodies.len(),
        notation.nonterminal(*head)
    ));
    let joined =
        Rule { head: *head, bodies: vec![[&prefix[..], &[Symbol::Nonterminal(rests.head)]].concat()] };
    write_some(sheet, notation.grammar, &[&joined, rests]);
}

//! `remove-epsilon`, `remove-units` and `trim`.

use crate::families::grammar::notation::{Notation, listed};
use crate::families::grammar::result::{Made, refused};
use crate::families::grammar::value::Cfg;
use crate::options::choose;
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::grammar::epsilon::{self, EmptyWord};
use crate::theory::grammar::useful::{self, Marked, Useful};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, units};
use crate::typeset::{Row, Sheet, Table, Text, formula, say};

pub const EMPTY: Key<EmptyWord> =
    Key::new("empty", |key, fate| choose(key, fate, &[("keep", EmptyWord::Kept), ("drop", EmptyWord::Lost)]));

pub const SPLIT_BODIES: &str = "a body with n nullable symbols stands for up to 2ⁿ others: split long bodies with new nonterminals first";

pub fn remove_epsilon() -> Verb {
    Verb::making(&["remove-epsilon"], run_remove_epsilon).key(&EMPTY)
}

pub fn remove_units() -> Verb {
    Verb::making(&["remove-units"], run_remove_units)
}

pub fn trim() -> Verb {
    Verb::making(&["trim"], run_trim)
}

fn run_remove_epsilon(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let empty = call.get(&EMPTY)?.unwrap_or(EmptyWord::Lost);
    let epsilon::WithoutEpsilon { grammar, nullable, vanished } =
        epsilon::remove_epsilon(&source, empty, call.budget).map_err(refused(SPLIT_BODIES))?;
    Ok(Made::from(call, &source, grammar).outcome(move |sheet, made| {
        let notation = Notation::new(&source, sheet.options);
        if nullable.rounds.is_empty() {
            return made.show(sheet, say!(sheet, "No nonterminal is nullable, so no {0}-production needs removing", "没有可空的非终结符，无需消除 {0} 产生式", sheet.epsilon()), |_| {});
        }
        made.show(sheet, say!(sheet, "The grammar without {0}-productions", "消除 {0} 产生式后的文法", sheet.epsilon()), |sheet| {
            write_rounds(sheet, &notation, &nullable, say!(sheet, "The nullable nonterminals", "可空的非终结符"));
            sheet.paragraph(say!(
                sheet,
                "Write each body with and without each of its nullable symbols, and drop the bodies that are {0}.",
                "对每个右部，列出删去其中若干可空符号所得的各种结果（{0} 除外）。",
                sheet.epsilon()
            ));
            write_vanished(sheet, &notation, &vanished);
        });
        say_fate_of_empty(sheet, &source, &made.result);
    }))
}

pub fn say_fate_of_empty(sheet: &mut Sheet<'_>, before: &Grammar, after: &Grammar) {
    let has_empty = |grammar: &Grammar| useful::nullable(grammar).contains(grammar.start());
    if has_empty(before) && has_empty(after) {
        let kept = Notation::new(after, sheet.options).arrow(after.start(), &[]);
        sheet.verdict(say!(
            sheet,
            "{0} is in the language, and {1} keeps it there.",
            "{0} 属于该语言，由 {1} 保留。",
            sheet.epsilon(),
            kept
        ));
    } else if has_empty(before) {
        sheet.verdict(say!(
            sheet,
            "{0} leaves the language: this grammar generates {/L} − {{{0}}}.",
            "{0} 不再属于该语言：新文法生成 {/L} − {{{0}}}。",
            sheet.epsilon()
        ));
    }
}

/// The set, and the production that adds each member.
fn write_rounds(sheet: &mut Sheet<'_>, notation: &Notation<'_>, marked: &Marked, title: Text) {
    sheet.paragraph(say!(
        sheet,
        "{0}: {1}.",
        "{0}：{1}。",
        title,
        notation.nonterminal_set(marked.members())
    ));
    let options = sheet.options;
    sheet.lines(marked.rounds.iter().enumerate().map(|(round, members)| {
        let members = members.iter().map(|&member| match marked.reason(member) {
            Some(id) => say!(
                options,
                "{0}, by {1}",
                "{0}（由 {1}）",
                notation.nonterminal(member),
                notation.production(id)
            ),
            None => say!(options, "{0}, the start", "{0}（开始符号）", notation.nonterminal(member)),
        });
        say!(
            options,
            "Round {0}: {1}",
            "第 {0} 轮：{1}",
            round + 1,
            Text::list(members, options.words("; ", "、"))
        )
    }));
}

fn write_vanished(sheet: &mut Sheet<'_>, notation: &Notation<'_>, vanished: &[NonterminalId]) {
    if !vanished.is_empty() {
        let names = listed(sheet.options, vanished.iter().map(|&head| notation.nonterminal(head)));
        sheet.paragraph(say!(
            sheet,
            "That leaves {0} with no production, so the bodies that use it go too.",
            "此时 {0} 已没有产生式，用到它的右部也一并删去。",
            names
        ));
    }
}

fn run_remove_units(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let hint =
        "each nonterminal gets a copy of the bodies that its unit productions lead to: shorten those chains";
    let units::WithoutUnits { grammar, pairs, vanished } =
        units::remove_units(&source, call.budget).map_err(refused(hint))?;
    Ok(Made::from(call, &source, grammar).outcome(move |sheet, made| {
        let notation = Notation::new(&source, sheet.options);
        let is_unit = |id: ProductionId| matches!(source.body(id), [only] if only.nonterminal().is_some());
        if !source.production_ids().any(is_unit) {
            return made.show(
                sheet,
                say!(sheet, "The grammar has no unit production", "该文法没有单产生式"),
                |_| {},
            );
        }
        made.show(
            sheet,
            say!(sheet, "The grammar without unit productions", "消除单产生式后的文法"),
            |sheet| {
                let all = source
                    .nonterminals()
                    .flat_map(|head| pairs[head.index()].iter().map(move |&other| (head, other)));
                let rows = all.collect::<Vec<_>>().into_iter().map(|(head, other)| {
                    let bodies = source.productions_of(other).iter().filter(|&&id| !is_unit(id));
                    let bodies = Text::list(bodies.map(|&id| notation.form(source.body(id))), " | ");
                    let given = if bodies.is_empty() {
                        "—".into()
                    } else {
                        formula!("{0} → {1}", notation.nonterminal(head), bodies)
                    };
                    Row::new(formula!("({0}, {1})", notation.nonterminal(head), notation.nonterminal(other)))
                        .cell(given)
                });
                let table = Table::plain(
                    [say!(sheet, "Unit pair", "单元对"), say!(sheet, "Productions", "得到的产生式")],
                    rows,
                );
                let caption = say!(
                    sheet,
                    "The pairs ({/A}, {/B}) with {/A} ⇒* {/B} by unit productions",
                    "只用单产生式即有 {/A} ⇒* {/B} 的各对 ({/A}, {/B})"
                );
                sheet.table(caption, table.classed("sb-productions"));
                write_vanished(sheet, &notation, &vanished);
            },
        );
    }))
}

fn run_trim(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let useful = Useful::of(&source);
    Ok(Made::from(call, &source, useful.trimmed(&source).without_unused_terminals()).outcome(
        move |sheet, made| {
            let notation = Notation::new(&source, sheet.options);
            let title = if source.nonterminals().all(|head| useful.contains(head)) {
                say!(
                    sheet,
                    "No symbol is useless, so the grammar stays as it is",
                    "没有无用符号，文法保持不变"
                )
            } else {
                say!(sheet, "The grammar without useless symbols", "删除无用符号后的文法")
            };
            made.show(sheet, title, |sheet| {
                let drop = |sheet: &mut Sheet<'_>, is_dropped: &dyn Fn(NonterminalId) -> bool| {
                    let names = listed(
                        sheet.options,
                        source
                            .nonterminals()
                            .filter(|&head| is_dropped(head))
                            .map(|head| notation.nonterminal(head)),
                    );
                    if !names.is_empty() {
                        sheet.paragraph(say!(
                            sheet,
                            "So drop each production that holds {0}.",
                            "因此删去含有 {0} 的产生式。",
                            names
                        ));
                    }
                };
                write_rounds(
                    sheet,
                    &notation,
                    &useful.generating,
                    say!(sheet, "The generating nonterminals", "能推导出终结符串的非终结符"),
                );
                drop(sheet, &|head| !useful.generating.contains(head));
                write_rounds(
                    sheet,
                    &notation,
                    &useful.reachable,
                    say!(sheet, "Reachable by the productions that are left", "由余下的产生式可达的非终结符"),
                );
                drop(sheet, &|head| useful.generating.contains(head) && !useful.reachable.contains(head));
            });
        },
    ))
}

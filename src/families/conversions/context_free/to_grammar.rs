//! `to-grammar`: the useful triples of a pushdown automaton.

use crate::families::grammar::{Cfg, GRAMMAR, Made, Notation, refused};
use crate::families::machine::placed::Placed;
use crate::families::machine::result::draw_aside;
use crate::families::pushdown::{Pushdown, equation, ready_for_triples};
use crate::script::{Call, Failure, Named, Outcome, Verb, grouped};
use crate::spelling::single;
use crate::state_names::FreshNames;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::pushdown::Pda;
use crate::theory::pushdown::triples::{Triple, Triples, to_grammar};
use crate::typeset::{Cell, Row, Sheet, Table, Text, say};

/// Of one move, in the table of the working.
const MAX_LISTED_PRODUCTIONS: usize = 12;

pub fn verb() -> Verb {
    Verb::making(&["to-grammar"], run).converting_to(&GRAMMAR)
}

fn run(call: &mut Call<'_>, source: Named<Pushdown>) -> Result<Outcome, Failure> {
    let reshaped = ready_for_triples(&source, call.budget)?.map(with_all_named);
    let was_reshaped = reshaped.is_some();
    let pda = reshaped.map_or_else(|| source.clone(), |pda| Named::unnamed(Placed::new(pda)));
    let is_short = pda.names.iter().chain(pda.stack.symbols()).all(|name| single(name).is_some());
    let name = |(from, symbol, to): Triple| {
        let parts = [&pda.names[from.index()], pda.stack.name(symbol), &pda.names[to.index()]];
        format!("[{}]", parts.join(if is_short { "" } else { "," }))
    };
    let Triples { grammar, sources } = to_grammar(&pda, name, call.budget)
        .map_err(refused("use fewer states, or moves that push shorter strings"))?;
    Ok(Made::new(call, Cfg::new(grammar)).outcome(move |sheet, made| {
        made.show(sheet, say!(sheet, "The grammar", "所得文法"), |sheet| {
            if was_reshaped {
                sheet.paragraph(say!(
                    sheet,
                    "First the PDA is made to accept by empty stack, and to pop exactly one symbol with each move.",
                    "先将 PDA 改为栈空时接受，并使每个转移恰好弹出一个符号。"
                ));
                draw_aside(sheet, say!(sheet, "The PDA in that form", "改造后的 PDA"), &pda);
            }
            write_triples(sheet, &pda, &made.result, &sources);
        });
    }))
}

/// Names the states that cut a long pop.
fn with_all_named(mut pda: Pda) -> Pda {
    let mut fresh = FreshNames::beside(&pda.names);
    for (index, name) in pda.names.iter_mut().filter(|name| name.is_empty()).enumerate() {
        *name = fresh.take(&format!("r{}", index + 1));
    }
    pda
}

fn write_triples(sheet: &mut Sheet<'_>, pda: &Pda, grammar: &Grammar, sources: &[Option<usize>]) {
    let mut text = say!(
        sheet,
        "The nonterminal [{/pXq}] derives the words that take the PDA from {/p} to {/q} with the net effect of popping {/X}.",
        "非终结符 [{/pXq}] 推导出的串，恰好使 PDA 从 {/p} 到达 {/q} 并最终弹出 {/X}。"
    );
    let all = pda.names.len().saturating_pow(2).saturating_mul(pda.stack.len());
    let useless = all - (grammar.nonterminal_count() - 1);
    if useless > 0 {
        text.push(say!(
            sheet,
            " The useless triples ({0} of {1}) are dropped, with their productions.",
            "{1} 个三元组中有 {0} 个是无用符号，已连同其产生式删去。",
            grouped(useless),
            grouped(all)
        ));
    }
    sheet.paragraph(text);
    if sources.is_empty() {
        return;
    }
    let mut given: Vec<(Option<usize>, ProductionId)> =
        sources.iter().copied().zip(grammar.production_ids()).collect();
    given.sort_unstable();
    let groups: Vec<_> = given.chunk_by(|one, other| one.0 == other.0).collect();
    let notation = Notation::new(grammar, sheet.options);
    let rows = groups.into_iter().map(|group| {
        let source = group[0].0.map(|position| equation(sheet.options, pda, &pda.moves[position]));
        let mut lines: Vec<Text> =
            group.iter().take(MAX_LISTED_PRODUCTIONS).map(|&(_, id)| notation.production(id)).collect();
        if group.len() > lines.len() {
            lines.push(format!("… (+{})", group.len() - lines.len()).into());
        }
        Row::new(source.unwrap_or_else(|| say!(sheet, "the start", "初始格局"))).cell(Cell::of_lines(lines))
    });
    let table = Table::plain([say!(sheet, "Move", "转移"), say!(sheet, "Productions", "产生式")], rows);
    let caption = say!(sheet, "The useful productions that each move gives", "各转移给出的有用产生式");
    sheet.table(caption, table.classed("sb-sources"));
}

//! `phrases`: the tree of a sentential form, with its phrases, handle and prime phrases.

use serde_json::json;

use super::derive::{SHORTEN, more_trees, write_rejection};
use crate::diagram::{BareTree, Emphasis};
use crate::families::grammar::figure::{add_tree, draw_bare};
use crate::families::grammar::input::read_form;
use crate::families::grammar::notation::{Notation, listed};
use crate::families::grammar::recogniser::{Stuck, is_word};
use crate::families::grammar::result::{asked, refused, say_if_empty};
use crate::families::grammar::value::Cfg;
use crate::options::Show;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::chart::Chart;
use crate::theory::grammar::forest::{Count, Forest};
use crate::theory::grammar::phrases::{Phrase, phrases};
use crate::theory::grammar::{ParseTree, Symbol};
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::asking(&["phrases"], run).text("phrases: E + T * F")
}

struct Working {
    tree: ParseTree,
    count: Count,
    phrases: Vec<Phrase>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let (form, strangers) = read_form(call, &grammar)?;
    let chart = Chart::of(&grammar, &form, call.budget).map_err(refused(SHORTEN))?;
    let working = match Stuck::of(&chart, &form) {
        Some(stuck) => Err(stuck),
        None => {
            let forest = Forest::of(&chart);
            let tree = forest.first_tree(call.budget).map_err(refused(SHORTEN))?;
            Ok(Working {
                phrases: phrases(&tree),
                tree,
                count: forest.count(call.budget).map_err(refused(SHORTEN))?,
            })
        }
    };
    let all = working.as_ref().map_or(&[][..], |working| &working.phrases);
    call.budget.keep(all.iter().map(|phrase| 8 * phrase.range.len()).sum()).map_err(refused(SHORTEN))?;
    let notation = grammar.notation(&call.options);
    let spelled = |test: fn(&Phrase) -> bool| -> Vec<Vec<&str>> {
        all.iter()
            .filter(|phrase| test(phrase))
            .map(|phrase| notation.names(&form[phrase.range.clone()]))
            .collect()
    };
    let simple = spelled(|phrase| phrase.is_simple);
    let json = json!({ "phrases": spelled(|_| true), "simple": simple, "handle": simple.first(), "prime": spelled(|phrase| phrase.is_prime) });
    let write = move |sheet: &mut Sheet<'_>, grammar: &Named<Cfg>| {
        let notation = grammar.notation(sheet.options).with_strangers(&strangers);
        match &working {
            Ok(working) => write(sheet, &notation, &form, working),
            Err(stuck) => write_rejection(sheet, &notation, &form, stuck),
        }
    };
    Ok(asked(call, grammar, write).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, notation: &Notation<'_>, form: &[Symbol], working: &Working) {
    let Working { tree, count, phrases } = working;
    let (spelled, handle) = (notation.form(form), phrases.iter().find(|phrase| phrase.is_simple));
    if sheet.shows(Show::Diagram) {
        let mut bare = BareTree::default();
        let indices = add_tree(&mut bare, notation, tree);
        let parent = handle.map(|handle| indices[handle.node.index()]);
        for node in bare.nodes.iter_mut().filter(|node| parent.is_some() && node.parent == parent) {
            node.emphasis = Emphasis::Added;
        }
        draw_bare(
            sheet,
            say!(
                sheet,
                "The parse tree of {0}, with its handle marked",
                "{0} 的语法树（标出句柄）",
                &spelled
            ),
            bare,
        );
    }
    if let Some(more) = more_trees(sheet, &spelled, *count, is_word(form)) {
        sheet.paragraph(more.and(say!(
            sheet,
            " The phrases are those of this tree.",
            "以下短语按这棵语法树求出。"
        )));
    }
    let text = |phrase: &Phrase| notation.form(&form[phrase.range.clone()]);
    if sheet.shows(Show::Work) && !phrases.is_empty() {
        let mark = |is: bool| if is { "✓" } else { "" };
        let rows = phrases.iter().map(|phrase| {
            let place = match phrase.range.len() {
                0 => say!(sheet, "after {0}", "{0} 之后", phrase.range.start),
                1 => phrase.range.end.into(),
                _ => format!("{}–{}", phrase.range.start + 1, phrase.range.end).into(),
            };
            let heads = listed(sheet.options, phrase.heads.iter().map(|&head| notation.nonterminal(head)));
            Row::new(text(phrase))
                .cell(place)
                .cell(heads)
                .cell(mark(phrase.is_simple))
                .cell(mark(phrase.is_prime))
        });
        let headings = [
            say!(sheet, "Phrase", "短语"),
            say!(sheet, "Position", "位置"),
            say!(sheet, "Of", "相对于"),
            say!(sheet, "Simple", "直接短语"),
            say!(sheet, "Prime", "素短语"),
        ];
        let table = Table::plain(headings, rows);
        sheet.table(say!(sheet, "The phrases of {0}", "{0} 的短语", &spelled), table);
    }
    let list = |test: fn(&Phrase) -> bool, most: usize| {
        let items: Vec<Text> = phrases.iter().filter(|phrase| test(phrase)).take(most).map(text).collect();
        if items.is_empty() {
            say!(sheet, "none", "无")
        } else {
            Text::list(items, sheet.words("; ", "、"))
        }
    };
    let lines = [
        say!(sheet, "Phrases: {0}", "短语：{0}", list(|_| true, usize::MAX)),
        say!(sheet, "Simple phrases: {0}", "直接短语：{0}", list(|phrase| phrase.is_simple, usize::MAX)),
        say!(sheet, "Handle: {0}", "句柄：{0}", list(|phrase| phrase.is_simple, 1)),
        say!(sheet, "Prime phrases: {0}", "素短语：{0}", list(|phrase| phrase.is_prime, usize::MAX)),
        say!(sheet, "Leftmost prime phrase: {0}", "最左素短语：{0}", list(|phrase| phrase.is_prime, 1)),
    ];
    sheet.lines(lines);
    say_if_empty(sheet, notation.grammar);
}

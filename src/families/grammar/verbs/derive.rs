//! `derive` and `run`: a derivation with its tree, or how far the grammar gets.

use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::families::grammar::figure::{derivation_table, draw_tree, order_name, write_derivation};
use crate::families::grammar::input::{read_form, read_input};
use crate::families::grammar::notation::{Notation, as_form};
use crate::families::grammar::recogniser::{Stuck, is_word};
use crate::families::grammar::result::{asked, refused, say_if_empty};
use crate::families::grammar::value::{Cfg, raw};
use crate::options::{Show, Style, choose, parse_number};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::grammar::chart::Chart;
use crate::theory::grammar::forest::{Count, Forest};
use crate::theory::grammar::{Order, ParseTree, Symbol};
use crate::typeset::{Sheet, Text, say};

pub const ORDER: Key<Order> = Key::new("order", |key, order| {
    choose(key, order, &[("leftmost", Order::Leftmost), ("rightmost", Order::Rightmost)])
});
const COUNT: Key<usize> = Key::new("count", |key, count| parse_number(key, count, 1, MAX_TREES));

const MAX_TREES: usize = 200;
/// The forms of a derivation grow as the square of the word. JSON leaves them out past this many symbols.
const MAX_JSON_SYMBOLS: usize = 10_000_000;
pub const SHORTEN: &str =
    "use a shorter word, or a grammar with fewer trees for it; `max-states` raises the limit";

pub fn derive() -> Verb {
    Verb::asking(&["derive"], run_derive).key(&ORDER).key(&COUNT).text("derive: id + id")
}

pub fn run() -> Verb {
    Verb::asking(&["run"], run_word).text("run: aabb")
}

struct Working {
    form: Vec<Symbol>,
    strangers: Vec<String>,
    order: Order,
    trees: Vec<ParseTree>,
    count: Result<Count, Stuck>,
}

fn run_derive(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let (form, strangers) = read_form(call, &grammar)?;
    let (order, wanted) = (call.get(&ORDER)?.unwrap_or_default(), call.get(&COUNT)?.unwrap_or(1));
    let chart = Chart::of(&grammar, &form, call.budget).map_err(refused(SHORTEN))?;
    let (trees, count) = match Stuck::of(&chart, &form) {
        Some(stuck) => (Vec::new(), Err(stuck)),
        None => {
            let forest = Forest::of(&chart);
            let trees = forest.trees(wanted, call.budget).map_err(refused(SHORTEN))?;
            (trees, Ok(forest.count(call.budget).map_err(refused(SHORTEN))?))
        }
    };
    let shown = trees.first().filter(|tree| form_symbols(&grammar, tree, order) <= MAX_JSON_SYMBOLS).cloned();
    call.budget.keep(
        shown.as_ref().map_or(0, |tree| form_symbols(&grammar, tree, order) / 2 + 8 * tree.node_count()),
    )?;
    let number = match count {
        Err(_) => json!(0),
        Ok(Count::Exactly(count) | Count::AtLeast(count)) => {
            u64::try_from(count).map_or_else(|_| json!(count as f64), Value::from)
        }

        Ok(Count::Endless) => Value::Null,
    };
    let (owner, accepted) = (Arc::clone(&grammar.value), count.is_ok());
    let exact = !matches!(count, Ok(Count::AtLeast(_)));
    let json = move || {
        let names =
            |form: Vec<Symbol>| raw(&form.iter().map(|&symbol| owner.name(symbol)).collect::<Vec<_>>());
        let forms = shown.as_ref().map(|tree| tree.forms(&owner, order).map(names).collect());
        raw(&Derived { accepted, forms: forms.or_else(|| (!accepted).then(Vec::new)), trees: &number, exact })
    };
    let working = Working { form, strangers, order, trees, count };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &working)).with_lazy_json(json))
}

#[derive(Serialize)]
struct Derived<'a> {
    accepted: bool,
    forms: Option<Vec<Box<RawValue>>>,
    trees: &'a Value,
    exact: bool,
}

/// The symbols in all the forms of a derivation.
fn form_symbols(grammar: &Cfg, tree: &ParseTree, order: Order) -> usize {
    let lengths = tree.steps(order).into_iter().scan(1, |length, (_, production)| {
        *length = *length + grammar.body(production).len() - 1;
        Some(*length)
    });
    lengths.sum()
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, working: &Working) {
    let Working { form, strangers, order, trees, count } = working;
    let notation = grammar.notation(sheet.options).with_strangers(strangers);
    let spelled = notation.form(form);
    let count = match count {
        Ok(count) => *count,
        Err(stuck) => return write_rejection(sheet, &notation, form, stuck),
    };
    let order_name = order_name(sheet, *order);
    for (index, tree) in trees.iter().enumerate() {
        let (derivation, caption) = match trees.len() {
            1 if count == Count::Exactly(1) => (
                say!(sheet, "The {0} derivation of {1}", "{1} 的{0}推导", order_name, &spelled),
                say!(sheet, "The parse tree of {0}", "{0} 的语法树", &spelled),
            ),
            1 => (
                say!(sheet, "A {0} derivation of {1}", "{1} 的一个{0}推导", order_name, &spelled),
                say!(sheet, "A parse tree of {0}", "{0} 的一棵语法树", &spelled),
            ),
            _ => (
                say!(
                    sheet,
                    "The {0} derivation for tree {1}",
                    "第 {1} 棵语法树的{0}推导",
                    order_name,
                    index + 1
                ),
                say!(sheet, "Parse tree {1} of {0}", "{0} 的第 {1} 棵语法树", &spelled, index + 1),
            ),
        };
        let mut is_tabled = false;
        for &part in sheet.options.shown() {
            match part {
                Show::Diagram => drop(draw_tree(sheet, caption.clone(), &notation, tree)),
                Show::Work | Show::Stages if sheet.style() != Style::Eac => {
                    sheet.paragraph(say!(sheet, "{0}:", "{0}：", &derivation));
                    write_derivation(sheet, &notation, tree, *order);
                }
                Show::Tuple => {}
                _ if std::mem::replace(&mut is_tabled, true) => {}
                _ => drop(sheet.table(derivation.clone(), derivation_table(sheet, &notation, tree, *order))),
            }
        }
    }
    if let Some(more) = more_trees(sheet, &spelled, count, is_word(form)) {
        sheet.verdict(more);
    }
    say_if_empty(sheet, grammar);
}

pub fn more_trees(sheet: &Sheet<'_>, spelled: &Text, count: Count, is_word: bool) -> Option<Text> {
    let many = match count {
        Count::Exactly(1) => return None,
        Count::Exactly(count) => {
            say!(sheet, "{0} has {1} parse trees", "{0} 共有 {1} 棵语法树", spelled, count.to_string())
        }
        Count::AtLeast(u128::MAX) => {
            say!(sheet, "{0} has more than 10³⁸ parse trees", "{0} 的语法树超过 10³⁸ 棵", spelled)
        }
        Count::AtLeast(_) => say!(sheet, "{0} has more than one parse tree", "{0} 的语法树不止一棵", spelled),
        Count::Endless => say!(sheet, "{0} has infinitely many parse trees", "{0} 有无穷多棵语法树", spelled),
    };
    // A form with a useless nonterminal proves nothing about the words.
    Some(if is_word {
        say!(sheet, "{0}, so the grammar is ambiguous.", "{0}，故该文法是二义的。", many)
    } else {
        say!(sheet, "{0}.", "{0}。", many)
    })
}

pub fn write_rejection(sheet: &mut Sheet<'_>, notation: &Notation<'_>, form: &[Symbol], stuck: &Stuck) {
    let (spelled, why) = (notation.form(form), stuck.describe(sheet.options, notation, form));
    if is_word(form) {
        sheet.verdict(say!(
            sheet,
            "{0} is not in the language: {1}.",
            "{0} 不是该文法的句子：{1}。",
            spelled,
            why
        ));
    } else {
        sheet.verdict(say!(
            sheet,
            "{0} is not a sentential form: {1}.",
            "{0} 不是该文法的句型：{1}。",
            spelled,
            why
        ));
        say_if_empty(sheet, notation.grammar);
    }
}

fn run_word(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let input = read_input(call, &grammar)?;
    let form = as_form(&input.word);
    let chart = Chart::of(&grammar, &form, call.budget).map_err(refused(SHORTEN))?;
    let tree = match Stuck::of(&chart, &form) {
        Some(stuck) => Err(stuck),
        None => Ok(Forest::of(&chart).first_tree(call.budget).map_err(refused(SHORTEN))?),
    };
    let json = json!({ "accepted": tree.is_ok(), "path": null });
    let wants_tree = call.command.setting("show").is_some() && call.options.shows(Show::Diagram);
    let write = move |sheet: &mut Sheet<'_>, grammar: &Named<Cfg>| {
        let notation = grammar.notation(sheet.options).with_input(&input);
        let spelled = notation.form(&form);
        let tree = match &tree {
            Ok(tree) => tree,
            Err(stuck) => {
                let why = stuck.describe(sheet.options, &notation, &form);
                return sheet.verdict(say!(
                    sheet,
                    "{0} is rejected: {1}.",
                    "{0} 被拒绝：{1}。",
                    spelled,
                    why
                ));
            }
        };
        if sheet.shows(Show::Work) {
            write_derivation(sheet, &notation, tree, Order::Leftmost);
        }
        if wants_tree {
            draw_tree(
                sheet,
                say!(sheet, "A parse tree of {0}", "{0} 的一棵语法树", &spelled),
                &notation,
                tree,
            );
        }
        sheet.verdict(say!(sheet, "{0} is accepted.", "{0} 被接受。", spelled));
    };
    Ok(asked(call, grammar, write).with_json(json))
}

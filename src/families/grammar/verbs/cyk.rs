//! `cyk`: the triangle of a word, and a tree.

use rustc_hash::FxHashSet;
use serde_json::json;

use super::normal_form::chomsky_stages;
use super::simplify::SPLIT_BODIES;
use crate::families::grammar::figure::draw_tree;
use crate::families::grammar::input::{Input, read_input};
use crate::families::grammar::listing::write_rules;
use crate::families::grammar::notation::Notation;
use crate::families::grammar::result::{asked, refused, say_if_empty};
use crate::families::grammar::value::Cfg;
use crate::options::Show;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::cyk::Cyk;
use crate::theory::grammar::epsilon::EmptyWord;
use crate::theory::grammar::normal_forms::{apply, chomsky_flaw};
use crate::theory::grammar::phrases::phrases;
use crate::theory::grammar::{Grammar, NonterminalId, ParseTree};
use crate::typeset::{Cell, MAX_COLUMNS, Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::asking(&["cyk"], run).text("cyk: baaba")
}

struct Working {
    input: Input,
    /// The operand in Chomsky normal form, if it was not.
    converted: Option<Grammar>,
    /// By length, less one, and then by beginning. Empty if the word is too long to show.
    cells: Vec<Vec<Vec<NonterminalId>>>,
    tree: Option<ParseTree>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let input = read_input(call, &grammar)?;
    let converted = match chomsky_flaw(&grammar) {
        Some(_) => {
            let stages = chomsky_stages(&call.options, input.word.is_empty().then_some(EmptyWord::Kept));
            apply(&grammar, &stages, call.budget).map_err(refused(SPLIT_BODIES))?.pop()
        }
        None => None,
    };
    let used: &Grammar = converted.as_ref().unwrap_or(&grammar);
    let length = input.word.len();
    let table = Cyk::of(used, &input.word, call.budget)
        .map_err(refused("the table grows as the cube of the word: use a shorter one, or `run:`"))?;
    let cell =
        |from: usize, to: usize| used.nonterminals().filter(|&head| table.holds(head, from, to)).collect();
    let row = |width: usize| (width..=length).map(|to| cell(to - width, to)).collect();
    let cells = (1..=length).filter(|_| length < MAX_COLUMNS).map(row).collect();
    let tree = table.tree();
    let json = json!({ "accepted": tree.is_some() });
    let working = Working { input, converted, cells, tree };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &working)).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, operand: &Cfg, working: &Working) {
    let Working { input, converted, cells, tree } = working;
    let grammar: &Grammar = converted.as_ref().unwrap_or(operand);
    let notation = Notation::new(grammar, sheet.options).with_input(input);
    let (word, start) = (notation.word(&input.word), notation.nonterminal(grammar.start()));
    if converted.is_some() {
        sheet.paragraph(say!(
            sheet,
            "The algorithm needs Chomsky normal form, so it uses this grammar:",
            "CYK 算法要求 Chomsky 范式，故改用下面的文法："
        ));
        write_rules(sheet, grammar);
    }
    if !cells.is_empty() && (sheet.shows(Show::Work) || sheet.shows(Show::Table)) {
        let table = triangle(sheet, &notation, working);
        let place = sheet.table(say!(sheet, "The CYK table of {0}", "{0} 的 CYK 表", &word), table);
        sheet.set_result(place);
    } else if input.word.len() >= MAX_COLUMNS {
        sheet.note(say!(
            sheet,
            "The table of {0} symbols is too large to show.",
            "该串有 {0} 个符号，表格过大，不予显示。",
            input.word.len()
        ));
    }
    if let Some(tree) = tree.as_ref().filter(|_| sheet.shows(Show::Diagram)) {
        draw_tree(
            sheet,
            say!(
                sheet,
                "A parse tree of {0}, read from the table",
                "由 CYK 表得到的 {0} 的一棵语法树",
                &word
            ),
            &notation,
            tree,
        );
    }
    sheet.verdict(match (tree.is_some(), input.word.is_empty()) {
        (true, false) => say!(
            sheet,
            "{0} is accepted: the top cell has {1}.",
            "{0} 被接受：最上面的单元格含有 {1}。",
            word,
            start
        ),
        (false, false) => say!(
            sheet,
            "{0} is rejected: the top cell lacks {1}.",
            "{0} 被拒绝：最上面的单元格不含 {1}。",
            word,
            start
        ),
        (true, true) => say!(
            sheet,
            "{0} is accepted: {1} → {0} is a production.",
            "{0} 被接受：文法有产生式 {1} → {0}。",
            word,
            start
        ),
        (false, true) => say!(
            sheet,
            "{0} is rejected: {1} → {0} is no production.",
            "{0} 被拒绝：文法没有产生式 {1} → {0}。",
            word,
            start
        ),
    });
    say_if_empty(sheet, operand);
}

/// The longest stretch is at the top and the word at the foot. The cells of the tree are shaded.
fn triangle(sheet: &Sheet<'_>, notation: &Notation<'_>, working: &Working) -> Table {
    let word = &working.input.word;
    let used: FxHashSet<_> = working
        .tree
        .iter()
        .flat_map(phrases)
        .map(|phrase| (phrase.range.len(), phrase.range.start))
        .collect();
    let rows = (0..word.len() + 1).rev().map(|length| match length.checked_sub(1) {
        None => Row::new("").cells(word.iter().map(|&terminal| notation.terminal(terminal))),
        Some(row) => Row::new(length).cells(working.cells[row].iter().enumerate().map(|(from, members)| {
            let cell = Cell::from(notation.nonterminal_set(members.iter().copied()));
            if used.contains(&(length, from)) { cell.classed("sb-used") } else { cell }
        })),
    });
    let headings = std::iter::once(say!(sheet, "Length", "长度")).chain((1..=word.len()).map(Text::from));
    Table::plain(headings, rows).classed("sb-cyk-table")
}

//! `ll1`: the selection sets, the table and its conflicts; and `expect ll1`.

use std::sync::Arc;

use serde::Serialize;

use super::predictive;
use crate::diagram::Piece;
use crate::families::grammar::input::Input;
use crate::families::grammar::notation::{Notation, as_form, listed};
use crate::families::grammar::result::{asked, finding, say_if_empty};
use crate::families::grammar::stepping::mark_table;
use crate::families::grammar::table::{ParsingTable, keep_table};
use crate::families::grammar::value::{Cfg, raw};
use crate::options::{Options, Show, Style};
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb};
use crate::theory::SymbolId;
use crate::theory::grammar::ll1::{self, Cause};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::typeset::{Cell, Heading, Row, Sheet, Table, Text, formula, say};

/// A failed claim names this many conflicts.
const MAX_NOTED: usize = 4;
const MAX_CELL_LINES: usize = 16;

pub fn verb() -> Verb {
    Verb::asking(&["ll1"], run)
}

pub fn claim() -> Claim {
    Claim::new(&["ll1"], check)
}

struct Predictive {
    grammar: Arc<Cfg>,
    table: ll1::Table,
    /// Those of the line that made it.
    options: Options,
}

impl Predictive {
    fn of(call: &mut Call<'_>, grammar: &Named<Cfg>) -> Result<Arc<Self>, Failure> {
        let table = ll1::Table::of(grammar, call.budget)?;
        Ok(Arc::new(Self { grammar: Arc::clone(&grammar.value), table, options: call.options.clone() }))
    }
}

impl ParsingTable for Predictive {
    fn name(&self) -> &'static str {
        "LL(1)"
    }

    fn state_count(&self) -> Option<usize> {
        None
    }

    fn conflict_count(&self) -> usize {
        self.table.conflicts().count()
    }

    fn describe_conflicts(&self, most: usize) -> Vec<String> {
        let (notation, english) = (self.grammar.notation(&self.options), Options::default());
        self.table
            .conflicts()
            .take(most)
            .map(|cell| describe_conflict(&notation, &self.table, cell, &english).plain())
            .collect()
    }

    fn parse(self: Arc<Self>, call: &mut Call<'_>, input: Input) -> Result<Outcome, Failure> {
        predictive::parse(call, Arc::clone(&self.grammar), &self.table, input)
    }
}

#[derive(Serialize)]
struct TableJson<'a> {
    table: Vec<(&'a str, &'a str, Vec<usize>)>,
    conflicts: usize,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let built = keep_table(call, &grammar, |call| Predictive::of(call, &grammar))?;
    let (kept, options) = (Arc::clone(&built), call.options.clone());
    let json = move || {
        let notation = kept.grammar.notation(&options);
        let cells = kept.table.cells.iter().map(|cell| {
            let numbers = cell.productions.iter().map(|id| id.number()).collect();
            (
                kept.grammar.nonterminal_name(cell.head),
                notation.name(Symbol::Terminal(cell.terminal)),
                numbers,
            )
        });
        raw(&TableJson { table: cells.collect(), conflicts: kept.conflict_count() })
    };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &built.table)).with_lazy_json(json))
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, table: &ll1::Table) {
    let notation = grammar.notation(sheet.options);
    if sheet.shows(Show::Work) {
        write_selections(sheet, &notation, table);
    }
    write_table(sheet, &notation, table);
    let conflicts = table.conflicts().count();
    sheet.verdict(match conflicts {
        0 if sheet.style() == Style::Tsinghua => say!(
            sheet,
            "The SELECT sets of each nonterminal’s productions are disjoint, so the grammar is LL(1).",
            "左部相同的产生式的 SELECT 集两两不相交，故该文法是 LL(1) 文法。"
        ),
        0 => say!(
            sheet,
            "No cell has two productions, so the grammar is LL(1).",
            "表中没有多重定义的表项，故该文法是 LL(1) 文法。"
        ),
        1 => say!(
            sheet,
            "The grammar is not LL(1): one cell has a conflict.",
            "该文法不是 LL(1) 文法：有 1 个表项存在冲突。"
        ),
        _ => say!(
            sheet,
            "The grammar is not LL(1): {0} cells have a conflict.",
            "该文法不是 LL(1) 文法：有 {0} 个表项存在冲突。",
            conflicts
        ),
    });
    let options = sheet.options;
    sheet.lines(
        table
            .conflicts()
            .map(|cell| describe_conflict(&notation, table, cell, options).and(options.words(".", "。"))),
    );
    say_if_empty(sheet, grammar);
}

fn write_selections(sheet: &mut Sheet<'_>, notation: &Notation<'_>, table: &ll1::Table) {
    let (grammar, style) = (notation.grammar, sheet.style());
    let rows = grammar.production_ids().map(|id| {
        let selection = &table.selections[id.index()];
        let first = notation.set_with_epsilon(selection.first.iter(), selection.derives_empty);
        let follow = || notation.set(table.sets.follow(grammar.production(id).head).iter());
        let last = match style {
            Style::Tsinghua => notation.set(selection.set.iter()),
            Style::Eac => notation.set_with_epsilon(selection.set.iter(), selection.derives_empty),
            _ => selection.derives_empty.then(follow).unwrap_or_default(),
        };
        Row::new(id.number()).cell(notation.production(id)).cell(first).cell(last)
    });
    let plus = || Text::from("FIRST").and(Piece::Superscript("+".to_owned()));
    let (last, caption) = match style {
        Style::Tsinghua => {
            (formula!("SELECT({/A} → α)"), say!(sheet, "The SELECT sets", "各产生式的 SELECT 集"))
        }
        Style::Eac => (plus(), say!(sheet, "The {0} sets", "各产生式的 {0} 集", plus())),
        _ => (
            say!(sheet, "FOLLOW({/A}), if α ⇒* {0}", "FOLLOW({/A})（当 α ⇒* {0}）", notation.epsilon()),
            say!(sheet, "The terminals that select each production", "选用各产生式的终结符"),
        ),
    };
    let headings = [say!(sheet, "No.", "编号"), formula!("{/A} → α"), "FIRST(α)".into(), last];
    let selections = Table::plain(headings, rows).classed("sb-productions");
    sheet.table(caption, selections);
    if style == Style::Tsinghua {
        sheet.lines(intersections(notation, table));
    }
}

/// The test of the Tsinghua text: what the sets of each two productions of one head have in common.
fn intersections<'a>(notation: &'a Notation<'_>, table: &'a ll1::Table) -> impl Iterator<Item = Text> + 'a {
    let rules = notation.grammar.nonterminals().map(|head| notation.grammar.productions_of(head));
    let pairs = rules.flat_map(|rule| {
        (0..rule.len()).flat_map(move |at| rule[at + 1..].iter().map(move |&later| (rule[at], later)))
    });
    pairs.map(|(a, b)| {
        let [own, other] = [a, b].map(|id| &table.selections[id.index()].set);
        let common = notation.set(own.iter().filter(|&terminal| other.contains(terminal)));
        formula!("SELECT({0}) ∩ SELECT({1}) = {2}", notation.production(a), notation.production(b), common)
    })
}

fn write_table(sheet: &mut Sheet<'_>, notation: &Notation<'_>, table: &ll1::Table) {
    let (grammar, style) = (notation.grammar, sheet.style());
    let columns: Vec<SymbolId> = grammar.terminals().ids().chain([grammar.end()]).collect();
    let entry = |&id: &ProductionId| match style {
        Style::Eac => id.number().into(),
        Style::Tsinghua => Text::from("→ ").and(notation.form(grammar.body(id))),
        _ => notation.production(id),
    };
    let rows = grammar.nonterminals().map(|head| {
        let cells = columns.iter().map(|&terminal| match table.cell(head, terminal) {
            None => Cell::from(Text::from(if style == Style::Eac { "—" } else { "" })),
            Some(cell) if cell.productions.len() == 1 => Cell::from(entry(&cell.productions[0])),
            Some(cell) => {
                let more = (cell.productions.len() > MAX_CELL_LINES).then(|| "…".into());
                Cell::of_lines(cell.productions.iter().take(MAX_CELL_LINES).map(entry).chain(more).collect())
                    .classed("sb-conflict")
            }
        });
        Row::new(notation.nonterminal(head)).cells(cells)
    });
    let headings =
        std::iter::once(Text::default()).chain(columns.iter().map(|&terminal| notation.terminal(terminal)));
    let shown = Table::new(headings.map(Heading::One), rows).classed("sb-predictive");
    let place = sheet.table(say!(sheet, "The LL(1) parsing table", "LL(1) 预测分析表"), shown);
    sheet.set_result(place);
    mark_table(sheet, place, grammar, "LL(1)", &as_form(&columns));
}

/// The cell, its productions and the cause, with no full stop.
pub fn describe_conflict(
    notation: &Notation<'_>,
    table: &ll1::Table,
    cell: &ll1::Cell,
    options: &Options,
) -> Text {
    let grammar = notation.grammar;
    let (head, terminal) = (notation.nonterminal(cell.head), notation.member(cell.terminal));
    let body = |id: ProductionId| notation.form(grammar.body(id));
    let cause = match table.cause(grammar, cell) {
        Cause::LeftRecursion(_) => say!(options, "{0} is left-recursive", "{0} 是左递归的", &head),
        Cause::CommonPrefix([first, _], length) => {
            say!(
                options,
                "they share the prefix {0}",
                "它们有左公因子 {0}",
                notation.form(&grammar.body(first)[..length])
            )
        }
        Cause::BothBegin([a, b]) => say!(
            options,
            "{0} is in both FIRST({1}) and FIRST({2})",
            "{0} 同时属于 FIRST({1}) 和 FIRST({2})",
            &terminal,
            body(a),
            body(b)
        ),
        Cause::BeginsAndFollows { begins, .. } => {
            say!(
                options,
                "{0} is in both FIRST({1}) and FOLLOW({2})",
                "{0} 同时属于 FIRST({1}) 和 FOLLOW({2})",
                &terminal,
                body(begins),
                &head
            )
        }
        Cause::BothEmpty([a, b]) => say!(
            options,
            "both {0} and {1} derive {2}",
            "{0} 和 {1} 都能推导出 {2}",
            body(a),
            body(b),
            notation.epsilon()
        ),
    };
    let mut productions: Vec<Text> = cell.productions.iter().map(|&id| notation.production(id)).collect();
    let last = productions.pop().unwrap_or_default();
    say!(
        options,
        "{/M}[{0}, {1}] has {2} and {3}: {4}",
        "{/M}[{0}, {1}] 中有 {2} 和 {3}：{4}",
        head,
        terminal,
        listed(options, productions),
        last,
        cause
    )
}

fn check(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    let built = Predictive::of(call, &grammar)?;
    let Some(first) = built.table.conflicts().next() else {
        return Ok(finding(
            true,
            "the grammar is LL(1)".to_owned(),
            vec!["no cell of its table has two productions".to_owned()],
            "`ll1` shows the table",
        ));
    };
    let hint = match built.table.cause(&grammar, first) {
        Cause::LeftRecursion(_) => "`remove-left-recursion` may help; `ll1` shows the table",
        Cause::CommonPrefix(..) => "`left-factor` may help; `ll1` shows the table",
        _ => "`ll1` shows the table",
    };
    Ok(finding(false, "the grammar is not LL(1)".to_owned(), built.describe_conflicts(MAX_NOTED), hint))
}

//! `lr0`, `slr`, `lalr` and `lr1`: from the augmented grammar to the table and its conflicts.

use std::sync::Arc;

use super::analysis::{Analysis, augment, too_large};
use super::conflicts::{self, describe, describe_crowded_accept, write_conflicts, write_rulings};
use super::figure::{lay_out, write_figure};
use super::json::table_json;
use super::listing::{write_productions, write_sets};
use super::lookaheads::{write_follow, write_merges, write_propagation};
use super::table::write_table;
use super::trace;
use super::typesetter::Typesetter;
use crate::families::grammar::{Cfg, Input, ParsingTable, asked, keep_table, say_if_empty};
use crate::options::{Options, Show, choose};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::lr::{Approach, Method, Propagation, Table};
use crate::typeset::{Sheet, Text, say};

/// Whether lookaheads are shown as they propagate, and not as the LR(1) sets merge.
const PROPAGATES: Key<bool> =
    Key::new("method", |key, method| choose(key, method, &[("merge", false), ("propagate", true)]));

pub fn verbs() -> [Verb; 4] {
    [
        Verb::asking(&["lr0"], |call, grammar| run(call, grammar, Method::Lr0)),
        Verb::asking(&["slr", "slr1"], |call, grammar| run(call, grammar, Method::Slr)),
        Verb::asking(&["lalr", "lalr1"], |call, grammar| run(call, grammar, Method::Lalr)).key(&PROPAGATES),
        Verb::asking(&["lr1", "clr"], |call, grammar| run(call, grammar, Method::Lr1)),
    ]
}

struct Working {
    analysis: Arc<Analysis>,
    /// These two are found only if the work is shown.
    propagation: Option<Propagation>,
    approaches: Vec<Approach>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>, method: Method) -> Result<Outcome, Failure> {
    let propagates = call.flag(&PROPAGATES)?;
    let analysis = keep_table(call, &grammar, |call| {
        let table = Table::of(&augment(call, &grammar)?, method, call.budget).map_err(too_large(method))?;
        let analysis = Analysis::new(table, &grammar.value, &call.options);
        Ok(Arc::new(if propagates { analysis.without_merger() } else { analysis }))
    })?;
    let mut working = Working { analysis: Arc::clone(&analysis), propagation: None, approaches: Vec::new() };
    let table = &analysis.table;
    if call.options.shows(Show::Work) {
        working.approaches = conflicts::approaches(table, call.budget)?;
    }
    if propagates && (call.options.shows(Show::Work) || call.options.shows(Show::Stages)) {
        working.propagation = Some(Propagation::of(&table.augmented, &table.collection, call.budget)?);
    }
    Ok(asked(call, grammar, move |sheet, _| write(sheet, &working))
        .with_lazy_json(move || table_json(&analysis)))
}

/// The parts build on each other, so they come in one order whatever that of `show`.
fn write(sheet: &mut Sheet<'_>, working: &Working) {
    let typesetter = &Typesetter::new(&working.analysis, sheet.options);
    let (method, shows_work) = (working.analysis.table.method, sheet.shows(Show::Work));
    let drawing = if sheet.shows(Show::Diagram) { lay_out(typesetter) } else { None };
    let is_undrawable = sheet.shows(Show::Diagram) && drawing.is_none();
    if shows_work {
        write_productions(sheet, typesetter);
    }
    match &working.propagation {
        Some(propagation) => write_propagation(sheet, typesetter, propagation),
        None if shows_work && method == Method::Lalr => write_merges(sheet, typesetter),
        None => {}
    }
    if is_undrawable {
        sheet.note(say!(
            sheet,
            "The automaton is too large to draw, so each set is listed with its gotos.",
            "自动机过大，不便绘图，改为逐个列出项目集及其转移。"
        ));
    }
    if shows_work || is_undrawable || sheet.shows(Show::Stages) {
        write_sets(sheet, typesetter, drawing.is_none() || sheet.shows(Show::Stages));
    }
    let figure = drawing.and_then(|drawing| write_figure(sheet, typesetter, drawing));
    if shows_work && method == Method::Slr {
        write_follow(sheet, typesetter);
    }
    if shows_work || sheet.shows(Show::Table) {
        write_table(sheet, typesetter, figure);
        if shows_work {
            write_rulings(sheet, typesetter);
        }
        sheet.verdict(verdict(sheet, &working.analysis));
        write_conflicts(sheet, typesetter, &working.approaches);
        if let Some(remark) = describe_crowded_accept(typesetter, sheet.options) {
            sheet.paragraph(remark);
        }
    } else if sheet.shows(Show::Tuple) {
        sheet.verdict(verdict(sheet, &working.analysis));
    }
    say_if_empty(sheet, &working.analysis.source);
}

fn verdict(sheet: &Sheet<'_>, analysis: &Analysis) -> Text {
    let (name, conflicts) = (analysis.name(), analysis.conflict_count());
    let cells = |count: usize| match count {
        1 => say!(sheet, "one cell", "1 个表项"),
        _ => say!(sheet, "{0} cells", "{0} 个表项", count),
    };
    match (conflicts, analysis.table.contests.len() - conflicts) {
        (0, 0) => say!(
            sheet,
            "No cell has a conflict, so the grammar is {0}.",
            "表中没有冲突，故该文法是 {0} 文法。",
            name
        ),
        (0, settled) => say!(
            sheet,
            "The grammar itself is not {0}, but precedence settles {1} and leaves no conflict.",
            "该文法本身不是 {0} 文法，但优先级和结合性解决了 {1}的冲突，表中不再有冲突。",
            name,
            cells(settled)
        ),
        (1, 0) => say!(
            sheet,
            "The grammar is not {0}: one cell has a conflict.",
            "该文法不是 {0} 文法：有 1 个表项存在冲突。",
            name
        ),
        (_, 0) => say!(
            sheet,
            "The grammar is not {0}: {1} cells have a conflict.",
            "该文法不是 {0} 文法：有 {1} 个表项存在冲突。",
            name,
            conflicts
        ),
        (_, settled) => say!(
            sheet,
            "The grammar is not {0}: precedence settles {1}, and leaves {2} in conflict.",
            "该文法不是 {0} 文法：优先级和结合性解决了 {1}的冲突，仍有 {2}存在冲突。",
            name,
            cells(settled),
            cells(conflicts)
        ),
    }
}

impl ParsingTable for Analysis {
    fn name(&self) -> &'static str {
        self.name()
    }

    fn state_count(&self) -> Option<usize> {
        Some(self.collection().len())
    }

    fn conflict_count(&self) -> usize {
        self.table.conflicts().count()
    }

    fn describe_conflicts(&self, most: usize) -> Vec<String> {
        let (typesetter, english) = (Typesetter::new(self, &self.options), Options::default());
        let conflicts = self.table.conflicts().take(most);
        conflicts.map(|conflict| describe(&typesetter, &english, conflict, &conflict.kept).plain()).collect()
    }

    fn parse(self: Arc<Self>, call: &mut Call<'_>, input: Input) -> Result<Outcome, Failure> {
        trace::parse(call, self, input)
    }
}

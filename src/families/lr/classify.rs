//! `classify`, and the claims that a grammar is of a class. Precedence plays no part in either.

use serde_json::json;

use super::analysis::{Analysis, augment, method_name, too_large};
use super::conflicts::{describe, describe_crowded_accept, describe_input};
use super::typesetter::Typesetter;
use crate::families::grammar::{Cfg, asked, describe_ll1_conflict, either, finding, say_if_empty};
use crate::options::Options;
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb};
use crate::theory::grammar::ll1;
use crate::theory::lr::{Approaches, Method, Table, decide_lr1};
use crate::typeset::{self, Row, Sheet, Text, say};

/// A failed claim names this many conflicts.
const MAX_NOTED: usize = 3;

pub fn verb() -> Verb {
    Verb::asking(&["classify"], run)
}

pub fn claims() -> [Claim; 4] {
    [
        Claim::new(&["lr0"], |call, Current(grammar)| check(call, grammar, Method::Lr0)),
        Claim::new(&["slr", "slr1"], |call, Current(grammar)| check(call, grammar, Method::Slr)),
        Claim::new(&["lalr", "lalr1"], |call, Current(grammar)| check(call, grammar, Method::Lalr)),
        Claim::new(&["lr1", "clr"], |call, Current(grammar)| check(call, grammar, Method::Lr1)),
    ]
}

struct Classes {
    /// The first conflict of LL(1), and then of each LR method.
    conflicts: Vec<(&'static str, Option<Text>)>,
    remarks: Vec<Text>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let options = &call.options.clone();
    let predictive = ll1::Table::of(&grammar, call.budget)?;
    let first = predictive.conflicts().next();
    let first =
        first.map(|cell| describe_ll1_conflict(&grammar.notation(options), &predictive, cell, options));
    let mut classes = Classes { conflicts: vec![("LL(1)", first)], remarks: Vec::new() };

    let augmented = augment(call, &grammar)?;
    let (mut before, mut is_ever_settled): (Option<Table>, bool) = (None, false);
    for method in [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1] {
        let table = match before.take() {
            Some(table) if table.contests.is_empty() => Ok(table),
            Some(lalr) if method == Method::Lr1 => decide_lr1(lalr, call.budget),
            Some(table) => table.refined(method, call.budget),
            None => Table::of(&augmented, method, call.budget),
        };
        let analysis = Analysis::new(table.map_err(too_large(method))?, &grammar.value, options);
        let typesetter = Typesetter::new(&analysis, options);
        classes.conflicts.push((method_name(method), first_conflict(&typesetter, options, method)));
        if analysis.table.contests.is_empty() {
            classes
                .remarks
                .extend(describe_crowded_accept(&typesetter, options).filter(|_| method == Method::Lr0));
        } else if analysis.table.conflicts().next().is_none()
            && !std::mem::replace(&mut is_ever_settled, true)
        {
            classes.remarks.push(say!(
                options,
                "This is of the grammar itself. With its precedence, the {0} table has no conflict.",
                "以上是就文法本身而言。用上优先级和结合性后，{0} 分析表没有冲突。",
                analysis.name()
            ));
        }
        before = Some(analysis.table);
    }
    let holds = |class: usize| classes.conflicts[class].1.is_none();
    let json =
        json!({ "ll1": holds(0), "lr0": holds(1), "slr": holds(2), "lalr": holds(3), "lr1": holds(4) });
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &classes)).with_json(json))
}

/// The table may be that of LALR(1), standing in for `method`.
fn first_conflict(typesetter: &Typesetter<'_>, options: &Options, method: Method) -> Option<Text> {
    let table = &typesetter.analysis.table;
    if table.method == method {
        return table.contests.first().map(|first| describe(typesetter, options, first, &first.claims));
    }
    let first = table.contests.iter().find(|contest| contest.is_claimed_by_shift())?;
    Some(say!(
        options,
        "LALR(1) has a {0}; merging never makes one of that kind",
        "LALR(1) 的 {0}；合并同心集不会产生这类冲突",
        describe(typesetter, options, first, &first.claims)
    ))
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, Classes { conflicts, remarks }: &Classes) {
    let rows = conflicts.iter().map(|(name, conflict)| {
        let answer = if conflict.is_none() { sheet.words("yes", "是") } else { sheet.words("no", "否") };
        Row::new(*name).cell(answer).cell(conflict.clone().unwrap_or_default())
    });
    let headings = [
        say!(sheet, "Class", "文法类"),
        say!(sheet, "In it?", "是否属于"),
        say!(sheet, "First conflict", "第一处冲突"),
    ];
    let table = typeset::Table::plain(headings, rows).classed("sb-reasoned");
    let place = sheet.table(say!(sheet, "The classes of the grammar", "文法所属的类"), table);
    sheet.set_result(place);

    let names = |holds: bool| -> Vec<Text> {
        conflicts
            .iter()
            .filter(|(_, conflict)| conflict.is_none() == holds)
            .map(|&(name, _)| name.into())
            .collect()
    };
    let (mut within, outside) = (names(true), either(sheet.options, names(false)));
    let within = match within.pop() {
        Some(last) if !within.is_empty() => {
            say!(sheet, "{0} and {1}", "{0} 和 {1}", sheet.list(within), last)
        }
        last => last.unwrap_or_default(),
    };
    sheet.verdict(match (within.is_empty(), outside.is_empty()) {
        (true, _) => say!(sheet, "The grammar is in none of these classes.", "该文法不属于以上任何一类。"),
        (_, true) => say!(sheet, "The grammar is {0}.", "该文法是 {0} 文法。", within),
        _ => say!(
            sheet,
            "The grammar is {0}, but not {1}.",
            "该文法是 {0} 文法，但不是 {1} 文法。",
            within,
            outside
        ),
    });
    for remark in remarks {
        sheet.paragraph(remark.clone());
    }
    say_if_empty(sheet, grammar);
}

fn check(call: &mut Call<'_>, grammar: Named<Cfg>, method: Method) -> Result<Finding, Failure> {
    let (name, augmented) = (method_name(method), augment(call, &grammar)?);
    let table = match method {
        Method::Lr1 => {
            Table::of(&augmented, Method::Lalr, call.budget).and_then(|lalr| decide_lr1(lalr, call.budget))
        }
        _ => Table::of(&augmented, method, call.budget),
    };
    let analysis = Analysis::new(table.map_err(too_large(method))?, &grammar.value, &call.options);
    let (table, english) = (&analysis.table, &Options::default());
    let typesetter = &Typesetter::new(&analysis, &call.options);
    if table.contests.is_empty() {
        let remark = describe_crowded_accept(typesetter, english).map(|remark| remark.plain());
        return Ok(Finding::Holds(
            [format!("no cell of its {name} table has a conflict")].into_iter().chain(remark).collect(),
        ));
    }
    let mut notes = Vec::new();
    if table.method != method {
        notes.extend(first_conflict(typesetter, english, method).map(|conflict| conflict.plain()));
    } else if !call.negated {
        let approaches = Approaches::of(table);
        for contest in table.contests.iter().take(MAX_NOTED) {
            let approach = approaches.to(contest.state, contest.terminal, call.budget)?;
            let input = describe_input(typesetter, english, contest, &approach);
            let input = input.map(|input| format!("\na shortest input that gets there is {}", input.plain()));
            notes.push(
                describe(typesetter, english, contest, &contest.claims).plain() + &input.unwrap_or_default(),
            );
        }
    }
    let verb = call.command.verb.text.to_lowercase();
    let hint = if table.conflicts().next().is_none() {
        format!(
            "precedence settles every conflict, which is claimed by `{verb}` and then `expect conflicts=0`"
        )
    } else {
        format!("`{verb}` shows the table, and `classify` tries every class")
    };
    Ok(finding(false, format!("the grammar is not {name}"), notes, &hint))
}

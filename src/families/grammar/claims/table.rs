//! `expect states=n` and `expect conflicts=n`, of a grammar's latest table.

use crate::diagnostic::Diagnostic;
use crate::families::grammar::result::finding;
use crate::families::grammar::table::latest_table;
use crate::families::grammar::value::Cfg;
use crate::options::parse_number;
use crate::script::{Call, Claim, Current, Failure, Finding, Key};

const STATES: Key<usize> = Key::new("states", |key, count| parse_number(key, count, 0, u32::MAX as usize));
const CONFLICTS: Key<usize> =
    Key::new("conflicts", |key, count| parse_number(key, count, 0, u32::MAX as usize));

/// A failed claim names this many conflicts.
const MAX_NOTED: usize = 6;

pub fn claims() -> [Claim; 2] {
    [
        Claim::new(&["states"], check_states).key(&STATES),
        Claim::new(&["conflicts"], check_conflicts).key(&CONFLICTS),
    ]
}

fn check_states(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    let (table, claimed) = (latest_table(call, &grammar)?, call.get(&STATES)?.unwrap_or_default());
    let Some(count) = table.state_count() else {
        let error = Diagnostic::error(format!("the {} table has no states", table.name()));
        return Err(error.hint("`states=` counts the item sets of `lr0`, `slr`, `lalr` or `lr1`").into());
    };
    let message = format!("expected {claimed} states, but the {} table has {count}", table.name());
    Ok(finding(
        count == claimed,
        message,
        Vec::new(),
        &format!("correct the grammar, or write `expect states={count}`"),
    ))
}

fn check_conflicts(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    let (table, claimed) = (latest_table(call, &grammar)?, call.get(&CONFLICTS)?.unwrap_or_default());
    let count = table.conflict_count();
    let message = format!("expected {claimed} cells in conflict, but the {} table has {count}", table.name());
    Ok(finding(
        count == claimed,
        message,
        table.describe_conflicts(MAX_NOTED),
        &format!("correct the grammar, or write `expect conflicts={count}`"),
    ))
}

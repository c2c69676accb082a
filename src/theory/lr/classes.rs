//! Whether a grammar is of a class, with no more work than the answer needs. Precedence plays no part.

use std::sync::Arc;

use super::augmented::Augmented;
use super::contest::Contest;
use super::table::{Method, Table};
use crate::theory::grammar::Grammar;
use crate::theory::{Budget, Exceeded};

/// Past this many LR(0) sets, the canonical collection is not built merely to name a conflict.
const MAX_SETS_TO_SPLIT: usize = 500;

/// From the LALR(1) table, one that has a contest just if the LR(1) table has. It may be the same, since
/// merging sets removes no conflict and adds none that has a shift.
pub fn decide_lr1(lalr: Table, budget: &mut Budget) -> Result<Table, Exceeded> {
    let is_refuted = is_refuted(&lalr);
    if lalr.contests.is_empty() || (is_refuted && lalr.collection.len() > MAX_SETS_TO_SPLIT) {
        return Ok(lalr);
    }
    match Table::of(&lalr.augmented, Method::Lr1, budget) {
        Err(Exceeded::States(_) | Exceeded::Moves(_)) if is_refuted => Ok(lalr),
        canonical => canonical,
    }
}

pub fn is_lr1(grammar: &Grammar, budget: &mut Budget) -> Result<bool, Exceeded> {
    let augmented = Arc::new(Augmented::of(grammar, false, budget)?);
    let lalr = Table::of(&augmented, Method::Lalr, budget)?;
    if lalr.contests.is_empty() || is_refuted(&lalr) {
        return Ok(lalr.contests.is_empty());
    }
    Ok(Table::of(&augmented, Method::Lr1, budget)?.contests.is_empty())
}

fn is_refuted(lalr: &Table) -> bool {
    lalr.contests.iter().any(Contest::is_claimed_by_shift) && !lalr.augmented.has_barren_item()
}

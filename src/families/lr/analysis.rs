//! An LR table, with what the page calls its states.

use std::sync::{Arc, OnceLock};

use crate::diagnostic::Diagnostic;
use crate::families::grammar::Cfg;
use crate::options::{Options, Style};
use crate::script::{Call, Failure, grouped};
use crate::theory::lr::{Augmented, Collection, Method, Table, merged_sets};
use crate::theory::{Budget, Exceeded, StateId};

/// `lalr` says which LR(1) sets merge only where one could work them by hand.
const MAX_MERGED_SETS: usize = 100;
const MAX_SETS_TO_MERGE: usize = 400;
const MAX_MERGING_WORK: usize = 5_000_000;
/// If more sets than this merge into one, names such as I₃₆ would be too long.
const MAX_NAMED_MEMBERS: usize = 4;

pub struct Analysis {
    pub table: Table,
    pub source: Arc<Cfg>,
    /// Those of the line that made it.
    pub options: Options,
    merger: OnceLock<Option<Merger>>,
}

/// How the LALR(1) sets come from the LR(1) sets.
pub struct Merger {
    pub canonical: Table,
    /// For each LALR(1) set.
    pub members: Vec<Vec<StateId>>,
    /// Whether the sets are named after their members.
    pub gives_names: bool,
}

pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR(0)",
        Method::Slr => "SLR(1)",
        Method::Lalr => "LALR(1)",
        Method::Lr1 => "LR(1)",
    }
}

/// As the style's book does it.
pub fn augment(call: &mut Call<'_>, grammar: &Cfg) -> Result<Arc<Augmented>, Failure> {
    Ok(Arc::new(Augmented::of(grammar, call.options.style == Style::Eac, call.budget)?))
}

/// The refusal of a collection that is too large.
pub fn too_large(method: Method) -> impl Fn(Exceeded) -> Failure {
    move |exceeded| {
        let (limit, unit) = match exceeded {
            Exceeded::States(limit) => (limit, "item sets"),
            Exceeded::Moves(limit) => (limit, "gotos"),
            Exceeded::Work(limit) => (limit, "steps of work"),
            _ => return exceeded.into(),
        };
        let (collection, way_out) = match method {
            Method::Lr1 => ("canonical LR(1)", "`lalr`, which needs far fewer sets"),
            Method::Lalr => ("LALR(1)", "a smaller grammar"),
            Method::Lr0 | Method::Slr => ("LR(0)", "a smaller grammar"),
        };
        let message = format!("the {collection} collection passes the limit of {} {unit}", grouped(limit));
        Diagnostic::error(message).hint(format!("use {way_out}, or raise `max-states`")).into()
    }
}

impl Analysis {
    pub fn new(table: Table, source: &Arc<Cfg>, options: &Options) -> Self {
        Self { table, source: Arc::clone(source), options: options.clone(), merger: OnceLock::new() }
    }

    /// Keeps the LR(0) numbers, whatever merges.
    pub fn without_merger(self) -> Self {
        Self { merger: OnceLock::from(None), ..self }
    }

    pub fn name(&self) -> &'static str {
        method_name(self.table.method)
    }

    pub fn collection(&self) -> &Collection {
        &self.table.collection
    }

    /// Worked out when a name is first printed, so that a line which shows nothing does not pay for it.
    pub fn merger(&self) -> Option<&Merger> {
        let merge = || {
            let Table { method, augmented, collection, .. } = &self.table;
            if *method != Method::Lalr || collection.len() > MAX_MERGED_SETS {
                return None;
            }
            let mut budget = Budget::default();
            budget.begin(MAX_SETS_TO_MERGE);
            let canonical =
                budget.attempt(MAX_MERGING_WORK, |budget| Table::of(augmented, Method::Lr1, budget));
            let canonical = canonical.ok()??;
            let members = merged_sets(augmented, collection, &canonical.collection)?;
            let gives_names = members.iter().all(|members| members.len() <= MAX_NAMED_MEMBERS);
            Some(Merger { canonical, members, gives_names })
        };
        self.merger.get_or_init(merge).as_ref()
    }
}

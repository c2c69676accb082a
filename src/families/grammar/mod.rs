//! Context-free grammars. What is exported serves the LR verbs, the conversions and `load`.

mod body;
mod claims;
mod figure;
mod input;
mod listing;
mod notation;
mod reader;
mod recogniser;
mod result;
mod stepping;
mod table;
mod value;
mod verbs;

pub use figure::draw_tree;
pub use input::{Input, read_input};
pub use notation::{Notation, as_form, listed};
pub use recogniser::{Stuck, either};
pub use result::{Made, asked, finding, refused, say_if_empty};
pub use stepping::{MAX_STEPPED_SIZE, Operation, mark_table, mark_trace, symbol_code};
pub use table::{ParsingTable, keep_table, parse_error};
pub use value::{Cfg, GRAMMAR, end_marker};
pub use verbs::ll1::describe_conflict as describe_ll1_conflict;
pub use verbs::rename::{scheme_names, write_renaming};

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.headers.push(body::header());
    registry.verbs.extend([
        verbs::show::verb(),
        verbs::derive::derive(),
        verbs::derive::run(),
        verbs::ambiguity::verb(),
        verbs::phrases::verb(),
        verbs::tree::verb(),
        verbs::first_follow::verb(),
        verbs::ll1::verb(),
        verbs::parse::verb(),
        verbs::left_recursion::verb(),
        verbs::left_factor::verb(),
        verbs::simplify::remove_epsilon(),
        verbs::simplify::remove_units(),
        verbs::simplify::trim(),
        verbs::cyk::verb(),
        verbs::rename::verb(),
    ]);
    registry.verbs.extend(verbs::normal_form::verbs());
    registry.verbs.extend(verbs::closure::verbs());
    registry.claims.extend([verbs::ll1::claim(), claims::derivation::claim()]);
    registry.claims.extend(verbs::ambiguity::claims());
    registry.claims.extend(verbs::normal_form::claims());
    registry.claims.extend(claims::sets::claims());
    registry.claims.extend(claims::table::claims());
}

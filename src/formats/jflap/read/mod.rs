//! Reads a file of any type and version.

mod expression;
mod finite;
mod grammar;
mod graph;
mod labels;
mod letters;
mod machine;
mod saved;
mod turing;
mod xml;

use self::saved::{Saved, Type};
use crate::diagnostic::Diagnostic;
use crate::formats::structure::Structure;
use crate::formats::warnings::Warnings;
use crate::theory::Alphabet;

pub fn read(
    text: &str,
    declared: Option<&Alphabet>,
    warnings: &mut Warnings,
) -> Result<Structure, Diagnostic> {
    // Nothing may come before an XML declaration, but pasting puts a blank line there.
    let margin = text.len() - text.trim_start().len();
    let shifted = |problem: Diagnostic| Diagnostic {
        span: problem.span.map(|span| span.start + margin..span.end + margin),
        ..problem
    };
    let mut unshifted = Warnings::default();
    let structure = structure(&text[margin..], declared, &mut unshifted).map_err(shifted)?;
    for warning in unshifted.into_list() {
        warnings.push(shifted(warning));
    }
    Ok(structure)
}

fn structure(
    text: &str,
    declared: Option<&Alphabet>,
    warnings: &mut Warnings,
) -> Result<Structure, Diagnostic> {
    let document = xml::parse(text)?;
    let saved = Saved::in_document(&document)?;
    match saved.content {
        Type::Finite => finite::read(saved, warnings),
        Type::Expression => expression::read(saved, warnings),
        Type::Grammar => grammar::read(saved, warnings),
        Type::Machine(kind) => machine::read(kind, saved, warnings)?.finish(declared),
    }
}

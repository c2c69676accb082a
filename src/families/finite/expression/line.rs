//! The expression that is a line's text.

use super::define::Definitions;
use super::lexer::Context;
use super::lower::{lower, symbols_used};
use super::parser::parse;
use super::printer::{Printer, shortened};
use super::tree::Expr;
use crate::options::Options;
use crate::script::{Call, Failure};
use crate::theory::Alphabet;
use crate::theory::regular::regex::Regex;
use crate::typeset::Text;

/// What was written, and what it means over an alphabet.
pub struct Expression {
    pub written: Expr,
    pub regex: Regex,
    pub alphabet: Alphabet,
}

impl Expression {
    /// Over the block's `alphabet:`, or else its own symbols.
    pub fn of_line(call: &mut Call<'_>) -> Result<Self, Failure> {
        let declared = call.scope.alphabet.get()?;
        let written = read(call, &declared.clone().unwrap_or_default(), None)?;
        let alphabet = declared.map_or_else(|| symbols_used(&written), Ok)?;
        Ok(Self { regex: lower(&written, &alphabet, call.budget)?, written, alphabet })
    }

    /// For a caption.
    pub fn typeset(&self, options: &Options) -> Text {
        shortened(Printer::new(options).written(&self.written))
    }
}

/// The long symbols of `alphabet` are names in it. `defining` is the name that it is the body of.
pub fn read(call: &mut Call<'_>, alphabet: &Alphabet, defining: Option<&str>) -> Result<Expr, Failure> {
    let (text, plus) = (call.text(), call.options.plus());
    let definitions = call.scope.memory::<Definitions>();
    parse(text, &Context { alphabet, definitions, plus, defining }, call.diagnostics)
}

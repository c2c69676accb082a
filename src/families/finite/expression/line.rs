//! Reading the expressions of a line, and settling the alphabet that they are over.

use super::define::Definitions;
use super::doubts::{DOT, undefined_class};
use super::lower::{lower, symbols_used};
use super::parser::parse;
use super::printer::{Printer, shortened};
use super::token::Context;
use super::tree::{Expr, Parsed, is_open};
use crate::diagnostic::{Diagnostic, Span};
use crate::options::Options;
use crate::script::symbols::{describe_alphabet, too_many_symbols};
use crate::script::{Call, Command, Cursor, Failure};
use crate::theory::regular::open::with_other;
use crate::theory::regular::regex::Regex;
use crate::theory::{Alphabet, Budget, MAX_SYMBOLS};
use crate::typeset::Text;

/// The long symbols of `alphabet` are names in it. `defining` is the name that it is the body of.
pub fn read(
    call: &mut Call<'_>,
    text: Cursor<'_>,
    alphabet: &Alphabet,
    defining: Option<&str>,
) -> Result<Parsed, Failure> {
    let plus = call.options.plus();
    let definitions = call.scope.memory::<Definitions>();
    parse(text, &Context { alphabet, definitions, plus, defining }, call.diagnostics)
}

/// The alphabet of some expressions.
#[derive(Clone)]
pub struct Reading {
    pub alphabet: Alphabet,
    /// Whether they speak of "any symbol" where nothing says which symbols there are.
    pub is_open: bool,
}

impl Reading {
    /// The declared alphabet, or else their own symbols. `Σ` takes that of an earlier block, if it has them all.
    pub fn settle(
        call: &mut Call<'_>,
        expressions: &[&Expr],
        declared: Option<Alphabet>,
    ) -> Result<Self, Failure> {
        if let Some(alphabet) = declared {
            return Ok(Self { alphabet, is_open: false });
        }
        let definitions = call.scope.memory::<Definitions>();
        let doubt = expressions
            .iter()
            .find_map(|expression| Some((undefined_class(expression, definitions)?, &expression.span)));
        call.diagnostics.extend(doubt.map(|(warning, span)| warning.at(on_line(call.command, span))));
        let mut symbols = Vec::new();
        for expression in expressions {
            let own = symbols_used(expression)?;
            call.budget.keep(4 * own.len())?;
            symbols.extend_from_slice(own.symbols());
        }
        let alphabet = Alphabet::natural(symbols);
        if alphabet.len() > MAX_SYMBOLS {
            return Err(too_many_symbols().into());
        }
        let Some(open) = expressions.iter().find(|expression| is_open(expression)) else {
            return Ok(Self { alphabet, is_open: false });
        };
        if let Some(earlier) =
            call.scope.latest_alphabet.clone().filter(|earlier| earlier.includes(&alphabet))
        {
            return Ok(Self { alphabet: earlier, is_open: false });
        }
        // With no symbol at all, a machine is of use only under a name, as an operand.
        if alphabet.is_empty() && call.command.name.is_none() {
            return Ok(Self { alphabet, is_open: false });
        }
        let dot_is_reported = call
            .diagnostics
            .iter()
            .rev()
            .take_while(|earlier| is_within(earlier, &open.span))
            .any(|earlier| earlier.message == DOT);
        let place = on_line(call.command, &open.span);
        call.diagnostics.extend((!dot_is_reported).then(|| undeclared(&alphabet).at(place)));
        Ok(Self { alphabet, is_open: true })
    }

    pub fn lower(
        &self,
        expression: &Expr,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Regex, Diagnostic> {
        lower(expression, alphabet, self.is_open, budget)
    }
}

fn is_within(problem: &Diagnostic, span: &Span) -> bool {
    problem.span.as_ref().is_some_and(|own| span.contains(&own.start))
}

/// The place of an expression, unless it stands in an earlier definition, as a scanner's do.
fn on_line(command: &Command<'_>, span: &Span) -> Span {
    command
        .text
        .filter(|_| span.start < command.verb.span.start)
        .map_or_else(|| span.clone(), |text| text.span())
}

/// The warning for "any symbol" with no alphabet.
pub fn undeclared(alphabet: &Alphabet) -> Diagnostic {
    Diagnostic::warning(format!(
        "with no alphabet declared, \"any symbol\" is shown as only {}",
        describe_alphabet(alphabet)
    ))
    .note("it will also range over the symbols of all that this is combined or compared with")
    .hint("declare every symbol first, as in `alphabet: 0, 1`")
}

/// What was written, and what it means over an alphabet.
#[derive(Clone)]
pub struct Expression {
    pub written: Expr,
    pub regex: Regex,
    pub alphabet: Alphabet,
    pub is_open: bool,
}

impl Expression {
    /// The line's text, to make a machine of.
    pub fn of_line(call: &mut Call<'_>) -> Result<Self, Failure> {
        let (declared, reported) = (call.scope.alphabet.get()?, call.diagnostics.len());
        let mut written = read(call, call.text(), &declared.clone().unwrap_or_default(), None)?.whole;
        // An earlier alphabet may have long symbols, which read as letters without it.
        if let Some(earlier) =
            call.scope.latest_alphabet.clone().filter(|_| declared.is_none() && is_open(&written))
            && let Ok(again) = call.rehearse(|call| read(call, call.text(), &earlier, None))
            && earlier.includes(&symbols_used(&again.whole)?)
        {
            call.diagnostics.truncate(reported);
            written = read(call, call.text(), &earlier, None)?.whole;
        }
        let Reading { alphabet, is_open } = Reading::settle(call, &[&written], declared)?;
        Ok(Self { regex: lower(&written, &alphabet, is_open, call.budget)?, written, alphabet, is_open })
    }

    /// The line's text, to compare with something that has this alphabet.
    pub fn against(call: &mut Call<'_>, other: &Alphabet) -> Result<Self, Failure> {
        let declared = call.scope.alphabet.get()?;
        let known = declared.as_ref().map_or_else(|| other.clone(), |declared| declared.union(other));
        let written = read(call, call.text(), &known, None)?.whole;
        let alphabet = if declared.is_some() { known } else { known.union(&symbols_used(&written)?) };
        Ok(Self {
            regex: lower(&written, &alphabet, declared.is_none(), call.budget)?,
            written,
            alphabet,
            is_open: false,
        })
    }

    /// The same over the alphabet of a twin.
    pub fn twin(&self, budget: &mut Budget) -> Result<Self, Diagnostic> {
        let alphabet = with_other(&self.alphabet);
        Ok(Self { regex: lower(&self.written, &alphabet, true, budget)?, alphabet, ..self.clone() })
    }

    /// For a caption.
    pub fn typeset(&self, options: &Options) -> Text {
        shortened(Printer::new(options).written(&self.written))
    }
}

//! Why a line has no result.

use crate::diagnostic::{Diagnostic, Span};
use crate::theory::Exceeded;

#[derive(Debug)]
pub enum Failure {
    Error(Diagnostic),
    /// The line needs the result of one that failed, which has been reported.
    Earlier,
}

impl Failure {
    /// Reports the error, at `span` unless it has a place of its own.
    pub fn report(self, span: &Span, diagnostics: &mut Vec<Diagnostic>) {
        if let Self::Error(mut error) = self {
            error.span.get_or_insert_with(|| span.clone());
            diagnostics.push(error);
        }
    }

    /// The refusal, with a way out that suits the verb better.
    pub fn refusing(exceeded: Exceeded, hint: impl Into<String>) -> Self {
        Self::Error(Diagnostic { hints: vec![hint.into()], ..refusal(exceeded) })
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::Error(refusal(exceeded))
    }
}

/// Names the limit and the way out.
pub fn refusal(exceeded: Exceeded) -> Diagnostic {
    const RAISE: &str = "use a smaller input, or raise `max-states`, with which this limit grows";
    let (message, hint) = match exceeded {
        Exceeded::States(limit) => (
            format!("this machine passes the limit of {} states", grouped(limit)),
            format!(
                "use a smaller machine, or raise the limit, as in `max-states={}`",
                limit.saturating_mul(2)
            ),
        ),
        Exceeded::Moves(limit) => {
            (format!("this machine passes the limit of {} moves", grouped(limit)), RAISE.to_owned())
        }
        Exceeded::Productions(limit) => (
            format!("this grammar passes the limit of {} productions", grouped(limit)),
            "use a smaller grammar".to_owned(),
        ),
        Exceeded::Work(limit) => {
            (format!("this line passes the limit of {} steps of work", grouped(limit)), RAISE.to_owned())
        }
        Exceeded::SeriesWork(limit) => (
            format!("this page passes the limit of {} steps of work", grouped(limit)),
            "split the page, or raise `max-states`, with which this limit grows".to_owned(),
        ),
        Exceeded::ExpressionSize(limit) => (
            format!(
                "the expression passes the limit of {} symbols and operators when written out in full",
                grouped(limit)
            ),
            "use smaller counts, or a smaller machine: `minimize` may help".to_owned(),
        ),
        Exceeded::ExpressionDepth(limit) => (
            format!("the expression passes the limit of {limit} levels of nesting"),
            "remove the brackets and repeated operators that it does not need".to_owned(),
        ),
    };
    Diagnostic::error(message).hint(hint)
}

/// A number with commas between its thousands.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

//! A move typed as an arrow.

use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Cursor};

const ARROW_SHAPE: &str = "a move is written `from -> to: symbols`, one arrow to a line";

/// `sources -> targets: label`
pub struct Arrow<'a> {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    pub label: Cursor<'a>,
}

/// `None` if the line is no arrow.
pub fn read_arrow(mut line: Cursor<'_>) -> Result<Option<Arrow<'_>>, Diagnostic> {
    let sources = line.names("=")?;
    line.at_arrow().then(|| parse_arrow(sources, line)).transpose()
}

fn parse_arrow(sources: Vec<Atom>, mut cursor: Cursor<'_>) -> Result<Arrow<'_>, Diagnostic> {
    if sources.is_empty() {
        return Err(cursor
            .error_here("this arrow comes from no state")
            .hint("a start state is written `start: A`"));
    }
    if let Some(label) = sources.iter().skip(1).find(|source| !source.quoted && source.text.starts_with('-'))
    {
        return Err(Diagnostic::error("symbols go after the arrow, not in it")
            .at(label.span.clone())
            .hint(ARROW_SHAPE));
    }
    cursor.eat_arrow();
    let targets = cursor.names("")?;
    if targets.is_empty() {
        return Err(cursor.error_here("this arrow leads to no state").hint(ARROW_SHAPE));
    }
    if !cursor.eat(":") {
        cursor.expect_end(ARROW_SHAPE)?;
        return Err(cursor
            .error_here("this move has no symbols")
            .hint("add them after a colon, as in `A -> B: a`; write `ε` for none")
            .hint("if this is a production, put the header `grammar` above it; a regular definition is written `define name: …`"));
    }
    Ok(Arrow { sources, targets, label: cursor.trimmed() })
}

//! Moves typed as arrows: `p -> q: a`, or with the label on the arrow, as in `p -a-> q` and in TeX.

use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Cursor};

const ARROW_SHAPE: &str = "a move is written `from -> to: symbols`, one arrow to a line";
const LABELLED_IN_TEX: &[&str] = &["\\xrightarrow", "\\stackrel", "\\overset"];
const DASHES: [char; 4] = ['-', '—', '–', '─'];

/// `sources -> targets: label`
pub struct Arrow<'a> {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    pub label: Cursor<'a>,
}

/// The arrows of a line, which has none if it is something else. Those that bear their labels may form a chain.
pub fn read_arrows(line: Cursor<'_>) -> Result<Vec<Arrow<'_>>, Diagnostic> {
    let line = line.without_tex_frame();
    let mut ahead = line;
    let sources = ahead.names("=")?;
    if ahead.starts_with(":") || ahead.starts_with("=") {
        return Ok(Vec::new());
    }
    let has_colon = line.find(|rest| rest.starts_with(":")).is_some();
    match first_shaft(line, has_colon) {
        Some(_) => read_chain(line, has_colon),
        None if ahead.at_arrow() => Ok(vec![read_plain(sources, ahead)?]),
        None => Ok(Vec::new()),
    }
}

fn read_plain(sources: Vec<Atom>, mut cursor: Cursor<'_>) -> Result<Arrow<'_>, Diagnostic> {
    if sources.is_empty() {
        return Err(from_nowhere(cursor));
    }
    if let Some(label) = sources.iter().skip(1).find(|source| !source.quoted && source.text.starts_with('-'))
    {
        return Err(Diagnostic::error("symbols go on the arrow or after a colon, not in both places")
            .at(label.span.clone())
            .hint(ARROW_SHAPE));
    }
    cursor.eat_arrow();
    let targets = cursor.names("")?;
    if targets.is_empty() {
        return Err(to_nowhere(cursor));
    }
    if !cursor.eat(":") {
        cursor.expect_end(ARROW_SHAPE)?;
        return Err(cursor
            .error_here("this move has no symbols")
            .hint("add them after a colon, as in `A -> B: a`; write `ε` for none")
            .hint("for a production, put the header `grammar` above it; for a regular definition, write `define name: …`"));
    }
    Ok(Arrow { sources, targets, label: cursor.trimmed() })
}

fn from_nowhere(cursor: Cursor<'_>) -> Diagnostic {
    cursor.error_here("this arrow comes from no state").hint("a start state is written `start: A`")
}

fn to_nowhere(cursor: Cursor<'_>) -> Diagnostic {
    cursor.error_here("this arrow leads to no state").hint(ARROW_SHAPE)
}

/// An arrow that bears its label.
struct Shaft<'a> {
    before: Cursor<'a>,
    label: Cursor<'a>,
    after: Cursor<'a>,
}

fn read_chain(line: Cursor<'_>, has_colon: bool) -> Result<Vec<Arrow<'_>>, Diagnostic> {
    let states = |mut text: Cursor<'_>, lacking: fn(Cursor<'_>) -> Diagnostic| {
        let names = text.names("")?;
        text.expect_end(ARROW_SHAPE)?;
        if names.is_empty() { Err(lacking(text)) } else { Ok(names) }
    };
    let (mut arrows, mut next) = (Vec::new(), first_shaft(line, has_colon));
    while let Some(Shaft { before, label, after }) = next {
        next = first_shaft(after, has_colon);
        let targets = next.as_ref().map_or(after, |shaft| shaft.before);
        arrows.push(Arrow {
            sources: states(before, from_nowhere)?,
            targets: states(targets, to_nowhere)?,
            label,
        });
    }
    Ok(arrows)
}

/// On a line with a colon a dash may be part of a name, so only TeX's arrows count.
fn first_shaft(text: Cursor<'_>, has_colon: bool) -> Option<Shaft<'_>> {
    let is_opening = |rest: Cursor<'_>| {
        LABELLED_IN_TEX.iter().any(|command| rest.starts_with(command)) || (!has_colon && rest.at_arrow())
    };
    let mut after = text.find(is_opening)?;
    let before = text.until(after.offset());
    if after.eat_any(LABELLED_IN_TEX) {
        let label = after.braced()?;
        if let Some(mut arrow) = { after }.braced()
            && arrow.eat_arrow()
        {
            after.braced();
        }
        return Some(Shaft { before, label, after });
    }
    if let Some(shaft) = dashed_shaft(text) {
        return Some(shaft);
    }
    // Mermaid's `p -->|a| q`.
    after.eat_arrow();
    after.skip_spaces();
    after.eat("|").then_some(())?;
    let mut closing = after.find(|rest| rest.starts_with("|"))?;
    let label = after.until(closing.offset()).trimmed();
    closing.bump();
    Some(Shaft { before, label, after: closing })
}

/// `p -a-> q` or `p -- a --> q`. The label may hold a `→` of its own.
fn dashed_shaft(text: Cursor<'_>) -> Option<Shaft<'_>> {
    let text = text.trimmed();
    let is_dash = |c: char| DASHES.contains(&c);
    let first_arrow = text.find(|rest| rest.at_arrow())?;
    let lead = text.until(first_arrow.offset());
    let spaced = lead.find(|rest| rest.starts_with(" ") && rest.chars().nth(1).is_some_and(is_dash));
    let mut label =
        text.from(spaced.or_else(|| lead.find(|rest| rest.peek().is_some_and(is_dash)))?.offset());
    let before = text.until(label.offset());
    label.skip_spaces();
    label.take_while(is_dash);
    let is_head = |rest: Cursor<'_>| rest.at_arrow() && rest.peek().is_some_and(is_dash);
    let mut after = label.find(is_head).or_else(|| label.find(|rest| rest.at_arrow()))?;
    label = label.until(after.offset());
    while let Some(shorter) = DASHES.iter().find_map(|&dash| label.without_last(dash)) {
        label = shorter;
    }
    after.eat_arrow();
    Some(Shaft { before, label: label.trimmed(), after }).filter(|shaft| !shaft.label.rest().is_empty())
}

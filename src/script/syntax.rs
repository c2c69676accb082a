//! The shape of one line, before anything is looked up.

use super::SourceLine;
use super::cursor::{Atom, Cursor};
use crate::diagnostic::Diagnostic;
use crate::options;

const LINE_SHAPE: &str =
    "a line is `[Name =] verb [operand | key=value]... [: text]`; quote anything that holds punctuation";
const ARROW_SHAPE: &str = "a move is written `from -> to: symbols`, one arrow to a line";

pub enum Line<'a> {
    /// Empty, or a comment.
    Blank,
    TableRow(Cursor<'a>),
    Arrow(Arrow<'a>),
    Command(Command<'a>),
}

/// `sources -> targets: symbols`
pub struct Arrow<'a> {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    pub symbols: Cursor<'a>,
}

/// `[Name =] verb [operand | key=value]... [: text]`
pub struct Command<'a> {
    pub name: Option<Atom>,
    pub verb: Atom,
    pub operands: Vec<Atom>,
    pub settings: Vec<Setting>,
    pub text: Option<Cursor<'a>>,
}

/// `key=value`, with the key in its normal spelling.
#[derive(Clone, Debug)]
pub struct Setting {
    pub key: Atom,
    pub value: Atom,
}

pub fn parse_line(line: SourceLine<'_>) -> Result<Line<'_>, Diagnostic> {
    let mut cursor = Cursor::new(line).trimmed();
    if cursor.at_end() || cursor.starts_with("#") || cursor.starts_with("//") {
        return Ok(Line::Blank);
    }
    if cursor.starts_with("|") {
        return Ok(Line::TableRow(cursor));
    }
    let mut ahead = cursor;
    let sources = ahead.names("=")?;
    if ahead.at_arrow() {
        return parse_arrow(sources, ahead).map(Line::Arrow);
    }

    let name = leading_name(&mut cursor);
    let verb = cursor.name(",=")?.ok_or_else(|| cursor.error_here("expected a verb").hint(LINE_SHAPE))?;
    let (operands, settings) = parse_arguments(&mut cursor)?;
    let text = cursor.eat(":").then(|| cursor.trimmed());
    if text.is_none() {
        cursor.expect_end(LINE_SHAPE)?;
    }
    Ok(Line::Command(Command { name, verb, operands, settings, text }))
}

/// Reads `Name =`, if the line begins so.
pub fn leading_name(cursor: &mut Cursor<'_>) -> Option<Atom> {
    let mut ahead = *cursor;
    let name = ahead.name(",=").ok()??;
    ahead.skip_spaces();
    ahead.eat("=").then(|| {
        *cursor = ahead;
        name
    })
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
            .hint("add them after a colon, as in `A -> B: a`; write `ε` for none"));
    }
    Ok(Arrow { sources, targets, symbols: cursor.trimmed() })
}

/// The options on a fence.
pub fn parse_fence(line: SourceLine<'_>) -> Result<Vec<Setting>, Diagnostic> {
    const HINT: &str = "a fence takes options, as in `automaton style=eac`";
    let mut cursor = Cursor::new(line);
    let (operands, settings) = parse_arguments(&mut cursor)?;
    cursor.expect_end(HINT)?;
    match operands.first() {
        Some(word) => {
            Err(Diagnostic::error(format!("`{}` has no value", word.text)).at(word.span.clone()).hint(HINT))
        }
        None => Ok(settings),
    }
}

fn parse_arguments(cursor: &mut Cursor<'_>) -> Result<(Vec<Atom>, Vec<Setting>), Diagnostic> {
    let (mut operands, mut settings) = (Vec::new(), Vec::new());
    loop {
        cursor.take_while(|c| c == ' ' || c == ',');
        if let Some(mut key) = leading_name(cursor) {
            key.text = options::normal_key(&key.text);
            let value = parse_value(&key, cursor)?;
            settings.push(Setting { key, value });
        } else if let Some(operand) = cursor.name(",=")? {
            operands.push(operand);
        } else {
            return Ok((operands, settings));
        }
    }
}

/// A value may be a list, which goes on after a comma and a space unless another key follows.
fn parse_value(key: &Atom, cursor: &mut Cursor<'_>) -> Result<Atom, Diagnostic> {
    cursor.skip_spaces();
    if cursor.peek() == Some('"') {
        return cursor.quoted();
    }
    let start = *cursor;
    let mut end = start.offset();
    while leading_name(&mut { *cursor }).is_none() && !cursor.take_while(|c| !" ,:".contains(c)).is_empty() {
        end = cursor.offset();
        if !cursor.eat(",") {
            break;
        }
        cursor.skip_spaces();
    }
    let value = start.until(end);
    if value.rest().is_empty() {
        let hint =
            format!("write it as `{}=value`, in double quotes if it holds a space, `:` or `=`", key.text);
        return Err(Diagnostic::error(format!("`{}` has no value", key.text))
            .at(key.span.clone())
            .hint(hint));
    }
    let text = if key.text == "caption" { value.rest().to_owned() } else { value.chars().collect() };
    Ok(Atom { text, quoted: false, span: value.span() })
}

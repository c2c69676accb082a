//! The shape of a command line, before anything is looked up.

use super::block::SourceLine;
use super::cursor::{Atom, Cursor};
use crate::diagnostic::Diagnostic;
use crate::options;

const LINE_SHAPE: &str =
    "a line is `[Name =] verb [operand | key=value]... [: text]`; quote anything that holds punctuation";

/// `[Name =] verb [operand | key=value]... [: text]`
#[derive(Clone)]
pub struct Command<'a> {
    pub name: Option<Atom>,
    pub verb: Atom,
    pub operands: Vec<Atom>,
    pub settings: Vec<Setting>,
    pub text: Option<Cursor<'a>>,
}

impl<'a> Command<'a> {
    /// A value set on the line itself.
    pub fn setting(&self, key: &str) -> Option<&Atom> {
        self.settings.iter().rfind(|setting| setting.key.text == key).map(|setting| &setting.value)
    }

    /// The text of `start:`, `alphabet:` and the like, which take nothing else.
    pub fn list(&self) -> Result<Cursor<'a>, Diagnostic> {
        let bare = self.name.is_none() && self.operands.is_empty() && self.settings.is_empty();
        self.text.filter(|_| bare).ok_or_else(|| {
            let word = &self.verb.text;
            Diagnostic::error(format!("`{word}` takes a colon and a list, and nothing else"))
                .at(self.verb.span.clone())
                .hint(format!("write `{word}: a, b`"))
        })
    }
}

/// `key=value`, with the key in its normal spelling.
#[derive(Clone, Debug)]
pub struct Setting {
    pub key: Atom,
    pub value: Atom,
}

pub fn parse_command(mut cursor: Cursor<'_>) -> Result<Command<'_>, Diagnostic> {
    let name = leading_name(&mut cursor);
    let verb = cursor.name(",=")?.ok_or_else(|| cursor.error_here("expected a verb").hint(LINE_SHAPE))?;
    let (operands, settings) = parse_arguments(&mut cursor)?;
    let text = cursor.eat(":").then(|| cursor.trimmed());
    if text.is_none() {
        cursor.expect_end(LINE_SHAPE)?;
    }
    Ok(Command { name, verb, operands, settings, text })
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

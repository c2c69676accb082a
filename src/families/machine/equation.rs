//! Moves typed as values of the transition function: `δ(q, a) = {p, r}`, in plain text or in TeX.

use crate::diagnostic::Diagnostic;
use crate::script::{Atom, BodyLine, Cursor};

/// What textbooks call the function.
const FUNCTIONS: &[&str] = &["δ", "\\delta", "delta", "Δ", "\\Delta", "move", "Dtran", "f", "d"];
const SHAPE: &str = "a move is written `δ(state, symbol) = target`, with a set `{p, q}` for several targets";

pub struct Equation<'a> {
    pub state: Atom,
    /// Those after the state.
    pub arguments: Vec<Cursor<'a>>,
    /// The right side, whole.
    pub value: Cursor<'a>,
}

/// The equations of a line, which has none if it is something else.
pub fn read_equations<'a>(line: BodyLine<'a>) -> Result<Vec<Equation<'a>>, Diagnostic> {
    let (mut rest, mut equations) = (line.text.without_tex_frame(), Vec::new());
    if line.is_verb {
        return Ok(equations);
    }
    if rest.starts_with("$") {
        skip_between(&mut rest);
    }
    while let Some(inside) = read_call(&mut rest) {
        let mut arguments = inside.split_at_commas().into_iter();
        let mut first = arguments.next().unwrap_or(inside);
        let state =
            first.name("")?.ok_or_else(|| first.error_here("this move comes from no state").hint(SHAPE))?;
        first.expect_end(SHAPE)?;
        let arguments: Vec<Cursor<'a>> = arguments.collect();
        if arguments.is_empty() {
            return Err(Diagnostic::error("this move has no symbols").at(inside.span()).hint(SHAPE));
        }
        rest.skip_tex_spacing();
        if !rest.eat_any(&["=", ":=", "∋", "\\ni "]) && !rest.eat_arrow() {
            return Err(rest.error_here("expected `=`").hint(SHAPE));
        }
        rest.skip_tex_spacing();
        equations.push(Equation { state, arguments, value: read_value(&mut rest)? });
        skip_between(&mut rest);
    }
    if !equations.is_empty() {
        rest.expect_end(SHAPE)?;
    }
    Ok(equations)
}

/// Skips what may stand between two equations.
pub fn skip_between(rest: &mut Cursor<'_>) {
    while rest.skip_tex_spacing() || rest.eat_any(&[",", ";", "$", "\\\\", ".", "。"]) {}
}

/// Reads the name of the transition function, if it stands here.
pub fn read_function(cursor: &mut Cursor<'_>) -> bool {
    if !cursor.eat_any(FUNCTIONS) {
        return false;
    }
    cursor.take_while(|c| c == '\'');
    if cursor.eat("_") && cursor.braced().is_none() {
        cursor.take_while(char::is_alphanumeric);
    }
    true
}

/// Reads a function's name and its brackets, and gives what is between them.
fn read_call<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let mut ahead = *cursor;
    read_function(&mut ahead).then_some(())?;
    ahead.skip_tex_spacing();
    let inside = ahead.bracketed(&['(', '['])?;
    *cursor = ahead;
    Some(inside)
}

/// A name, a tuple or a set.
fn read_value<'a>(cursor: &mut Cursor<'a>) -> Result<Cursor<'a>, Diagnostic> {
    let start = *cursor;
    if cursor.bracketed(&['(', '[', '{']).is_none() {
        let end = cursor
            .find(|rest| rest.starts_with("\\\\") || rest.starts_with("\\q") || rest.starts_with("\\;"));
        let mut name = end.map_or(*cursor, |end| cursor.until(end.offset()));
        name.name(",;$&。")?.ok_or_else(|| name.error_here("this move leads to no state").hint(SHAPE))?;
        let name = start.until(name.offset());
        *cursor = cursor.from(name.without_last('.').unwrap_or(name).span().end);
    }
    Ok(start.until(cursor.offset()))
}

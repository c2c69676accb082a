//! Equations and table cells whose values have several parts: `δ(q, a, X) = {(p, γ), (r, β)}`.
//!
//! A bracket may be a symbol there, as in a machine for balanced brackets. So a closing bracket is
//! known by what follows it, not by counting.

use super::equation::{read_function, skip_between};
use super::glyph::{Glyph, Label};
use super::rows::is_nothing;
use crate::diagnostic::Diagnostic;
use crate::script::{Atom, BodyLine, Cursor};

/// What textbooks call the output function.
const OUTPUT_FUNCTIONS: &[&str] = &["λ", "\\lambda", "lambda", "ω", "\\omega", "g"];
const AND: &[&str] = &["and", "\\text{and}", "\\text{ and }", "和", "且"];
const EQUALS: &[&str] = &["=", ":=", "∋", "\\ni "];

pub struct Definition<'a> {
    /// Whether it gives an output, and not a move.
    pub is_output: bool,
    pub state: Atom,
    /// The arguments after the state.
    pub given: Cursor<'a>,
    pub value: Cursor<'a>,
}

/// One member of a value: a state, and the parts after it.
pub struct Target {
    pub state: Atom,
    pub rest: Label,
}

/// The equations of a line, which has none if it is something else. `shape` is the hint for a bad one.
pub fn read_definitions<'a>(line: BodyLine<'a>, shape: &str) -> Result<Vec<Definition<'a>>, Diagnostic> {
    let (mut rest, mut definitions) = (line.text.without_row_end(), Vec::new());
    skip_number(&mut rest);
    skip_between(&mut rest);
    while let Some((is_output, mut inside)) = opening(rest).filter(|_| !line.is_verb) {
        inside.skip_tex_spacing();
        let state = inside.name(",)")?;
        let state = state.ok_or_else(|| inside.error_here("this move comes from no state").hint(shape))?;
        inside.skip_spaces();
        inside.eat(",");
        let closing = inside.find(|rest| after_equals(rest).is_some());
        let Some((closing, value)) = closing.and_then(|closing| Some((closing, after_equals(closing)?)))
        else {
            return Err(Diagnostic::error("this equation has no `) =`").at(rest.span()).hint(shape));
        };
        let end = value.find(|here| here.offset() > value.offset() && is_end_of_value(here));
        rest = end.unwrap_or(value.from(value.span().end));
        let given = inside.until(closing.offset()).trimmed();
        definitions.push(Definition { is_output, state, given, value: value.until(rest.offset()).trimmed() });
        skip_joiner(&mut rest);
    }
    Ok(definitions)
}

/// Skips what follows an equation: punctuation, and after that perhaps an `and`.
fn skip_joiner(text: &mut Cursor<'_>) {
    let start = text.offset();
    skip_between(text);
    let mut ahead = *text;
    if text.offset() > start && ahead.eat_any(AND) {
        skip_between(&mut ahead);
        if ahead.rest().is_empty() || opening(ahead).is_some() {
            *text = ahead;
        }
    }
}

/// Skips the number of an item in a list: `1.`, `1)` or `(1)`.
fn skip_number(text: &mut Cursor<'_>) {
    let mut ahead = *text;
    ahead.eat("(");
    if !ahead.take_while(|c| c.is_ascii_digit()).is_empty() && ahead.eat_any(&[".", ")", ",", ":"]) {
        *text = ahead;
    }
}

/// Whether an equation that begins here gives an output, and what follows its opening bracket.
fn opening(mut text: Cursor<'_>) -> Option<(bool, Cursor<'_>)> {
    let is_output = text.eat_any(OUTPUT_FUNCTIONS);
    (is_output || read_function(&mut text)).then_some(())?;
    text.skip_tex_spacing();
    text.eat("(").then_some((is_output, text))
}

fn after_equals(mut text: Cursor<'_>) -> Option<Cursor<'_>> {
    text.eat(")").then_some(())?;
    text.skip_tex_spacing();
    (text.eat_any(EQUALS) || text.eat_arrow()).then_some(())?;
    text.skip_tex_spacing();
    Some(text)
}

/// Whether only punctuation stands between here and the next equation or the end of the line.
fn is_end_of_value(mut text: Cursor<'_>) -> bool {
    // Looking further from every place in a long stretch of punctuation would be quadratic.
    const MAX_PUNCTUATION: usize = 60;
    let (start, end) = (text.offset(), text.span().end);
    let mut near = text.until(start + text.rest().floor_char_boundary(MAX_PUNCTUATION));
    skip_joiner(&mut near);
    text = text.from(near.offset());
    text.offset() == end || (text.offset() > start && opening(text).is_some())
}

/// The members of `{(p, γ), (r, β)}`. A single one needs no braces, nor even its brackets.
pub fn read_targets(text: Cursor<'_>, shape: &str) -> Result<Vec<Target>, Diagnostic> {
    let all = Label::read(text)?;
    let glyphs = match &all.glyphs[..] {
        [first, inside @ .., last] if first.is("{") && last.is("}") => inside,
        glyphs => glyphs,
    };
    let spelled: String = glyphs.iter().take(8).map(|glyph| glyph.text.as_str()).collect();
    if glyphs.is_empty() || (!glyphs[0].quoted && is_nothing(&spelled)) {
        return Ok(Vec::new());
    }
    members(glyphs).into_iter().map(|member| read_target(text, member, shape)).collect()
}

/// Each without its own brackets.
fn members(mut glyphs: &[Glyph]) -> Vec<&[Glyph]> {
    let mut members = Vec::new();
    while let [first, inside @ .., last] = glyphs
        && first.is("(")
        && last.is(")")
    {
        // In `(p, (x, R), (y, L))` a bracket that opens after a comma is closed before the member is.
        let mut inner = 0;
        let next = (1..inside.len()).find_map(|at| {
            let opens_pair = inside.get(at + 2).is_some_and(|glyph| glyph.is(","))
                && inside.get(at + 4).is_some_and(|glyph| glyph.is(")"));
            inner += usize::from(inside[at].is("(") && inside[at - 1].is(",") && opens_pair);
            if !inside[at].is(")") || std::mem::take(&mut inner) > 0 {
                return None;
            }
            let after = at + 1 + usize::from(inside.get(at + 1)?.is(",;"));
            inside
                .get(after)?
                .is("(")
                .then_some((at, after))
                .filter(|_| after > at + 1 || inside[after].spaced)
        });
        let Some((end, after)) = next else { return [members, vec![inside]].concat() };
        members.push(&inside[..end]);
        glyphs = &glyphs[1 + after..];
    }
    members.push(glyphs);
    members
}

fn read_target(text: Cursor<'_>, glyphs: &[Glyph], shape: &str) -> Result<Target, Diagnostic> {
    let nowhere = |span| Diagnostic::error("this move leads to no state").at(span).hint(shape);
    let (first, last) = glyphs.first().zip(glyphs.last()).ok_or_else(|| nowhere(text.span()))?;
    // A font or a formula that opens before the first glyph is part of the name as it is written.
    let before = text.until(first.span.start).rest();
    let opened = before.rfind(['(', ',', ' ', '$']).map_or(0, |at| at + 1);
    let font = before[opened..].find('\\').filter(|_| before.ends_with('{') && !before.ends_with("\\{"));
    let start = font.map_or(first.span.start, |at| text.offset() + opened + at);
    let mut cursor = text.from(start);
    let state = cursor.name(",/;)}$")?.ok_or_else(|| nowhere(first.span.clone()))?;
    let rest = &glyphs[glyphs.partition_point(|glyph| glyph.span.start < state.span.end)..];
    // Or else `(p, X) text` would be a move to the state `(p, X)`.
    if let Some(stray) = rest.first().filter(|glyph| first.is("({") && !glyph.is(",/;")) {
        return Err(Diagnostic::error("unexpected text after this move")
            .at(stray.span.start..last.span.end)
            .hint(shape));
    }
    let rest = &rest[usize::from(rest.first().is_some_and(|glyph| glyph.is(",/;")))..];
    let span = rest.first().map_or(last.span.end, |glyph| glyph.span.start)..last.span.end;
    Ok(Target { state, rest: Label { glyphs: rest.to_vec(), span } })
}

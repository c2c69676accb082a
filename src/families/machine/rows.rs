//! The state that heads a table's row, and lists and sets of states.

use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Cursor};
use crate::spelling::{EMPTY_SET_SPELLINGS, without_tex};

/// What a cell with no move may hold, beside the empty set.
const NOTHING: &[&str] = &["-", "−", "–", "—", "―", "--", "---", "——", "none", "无"];
const STARS: &[&str] = &["*", "\\*", "\\star", "\\ast", "^*", "^{*}", "{}^*", "⋆", "★"];

/// The first cell of a row.
pub struct RowHead {
    pub name: Atom,
    pub start: bool,
    pub accepting: bool,
}

/// Reads any marks, and says whether they are those of a start and of an accepting state.
pub fn read_marks(cell: &mut Cursor<'_>) -> (bool, bool) {
    let (mut start, mut accepting) = (false, false);
    loop {
        cell.skip_spaces();
        // A mark may have dollar signs of its own, or share them with the name.
        let mut ahead = *cell;
        ahead.eat("$");
        ahead.skip_tex_spacing();
        if ahead.eat_arrow() || ahead.eat_any(&[">", "⇒", "=>", "\\Rightarrow"]) {
            start = true;
        } else if ahead.eat_any(STARS) {
            accepting = true;
        } else {
            return (start, accepting);
        }
        ahead.skip_tex_spacing();
        if cell.starts_with("$") && !ahead.eat("$") {
            ahead = ahead.without_last('$').unwrap_or(ahead);
        }
        *cell = ahead;
    }
}

/// A state after its marks: `->` for a start, `*` for accepting.
pub fn read_row_head(cell: Cursor<'_>) -> Result<RowHead, Diagnostic> {
    const HINT: &str = "a row begins with one state, after `->` if it is a start and `*` if it accepts";
    let mut cell = unwrapped(cell);
    let (start, accepting) = read_marks(&mut cell);
    let mut cell = unwrapped(cell);
    let unstarred =
        cell.find(|rest| STARS.contains(&rest.rest().trim())).map(|star| cell.until(star.offset()));
    let accepting = accepting || unstarred.is_some();
    cell = unwrapped(unstarred.unwrap_or(cell));
    let name = cell.name(",*")?.ok_or_else(|| cell.error_here("this row names no state").hint(HINT))?;
    cell.expect_end(HINT)?;
    Ok(RowHead { name, start, accepting })
}

/// The names after `start:`, `accept:` or `states:`, or in a cell.
pub fn state_list(text: Cursor<'_>) -> Result<Vec<Atom>, Diagnostic> {
    let mut text = unwrapped(text);
    let names = text.names("")?;
    text.expect_end("list states separated by commas, and quote any that hold punctuation")?;
    Ok(names)
}

/// The states of `{A, B}`, or none for a word that means nothing. `None` for any other name.
pub fn members(name: &Atom) -> Option<Vec<Atom>> {
    let text = Some(without_tex(&name.text)).filter(|_| !name.quoted)?;
    if is_nothing(&text) {
        return Some(Vec::new());
    }
    let members = state_list(Cursor::detached(text.strip_prefix('{')?.strip_suffix('}')?)).ok()?;
    Some(members.into_iter().map(|member| Atom { span: name.span.clone(), ..member }).collect())
}

/// Whether a cell's text says that there is no move.
pub fn is_nothing(text: &str) -> bool {
    NOTHING.iter().any(|word| text.eq_ignore_ascii_case(word)) || EMPTY_SET_SPELLINGS.contains(&text)
}

pub fn unwrapped(mut cell: Cursor<'_>) -> Cursor<'_> {
    cell.strip_math();
    cell
}

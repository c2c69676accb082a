//! The rows of a typed table, and lists of states.

use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Cursor};

const NOTHING: &[&str] = &["-", "–", "—", "∅", "Ø", "none", "无", "\\emptyset", "\\varnothing"];

/// The first cell of a row.
pub struct RowHead {
    pub name: Atom,
    pub start: bool,
    pub accepting: bool,
}

/// Whether a row is the rule under the header.
pub fn is_rule(cells: &[Cursor<'_>]) -> bool {
    cells.iter().all(|cell| cell.chars().any(|c| c == '-') && cell.chars().all(|c| "-: ".contains(c)))
}

/// Refuses a first row that is a state's.
pub fn check_header(cells: &[Cursor<'_>]) -> Result<(), Diagnostic> {
    if !cells[0].at_arrow() {
        return Ok(());
    }
    Err(cells[0]
        .error_here("this table has no header")
        .hint("begin it with a row of symbols, as in `|   | 0 | 1 |`"))
}

/// `columns` does not count that of the states.
pub fn check_width(line: Cursor<'_>, cells: &[Cursor<'_>], columns: usize) -> Result<(), Diagnostic> {
    if cells.len() == columns + 1 {
        return Ok(());
    }
    Err(Diagnostic::error(format!("this row has {} cells, but the header has {}", cells.len(), columns + 1))
        .at(line.span())
        .hint("give the state, then a cell for each symbol; write `-` for no move"))
}

/// A state after its marks: `->` for a start, `*` for accepting.
pub fn read_row_head(mut cell: Cursor<'_>) -> Result<RowHead, Diagnostic> {
    const HINT: &str = "a row begins with one state, after `->` if it is a start and `*` if it accepts";
    let (mut start, mut accepting) = (false, false);
    loop {
        cell.skip_spaces();
        if cell.eat_arrow() || cell.eat(">") {
            start = true;
        } else if cell.eat_any(&["*", "\\*"]) {
            accepting = true;
        } else {
            break;
        }
    }
    let mut cell = unwrapped(cell);
    let name = cell.name(",*")?.ok_or_else(|| cell.error_here("this row names no state").hint(HINT))?;
    cell.skip_spaces();
    accepting |= cell.eat("*");
    cell.expect_end(HINT)?;
    Ok(RowHead { name, start, accepting })
}

/// The names after `start:`, `accept:` or `states:`.
pub fn state_list(mut text: Cursor<'_>) -> Result<Vec<Atom>, Diagnostic> {
    let names = text.names("")?;
    text.expect_end("list states separated by commas, and quote any that hold punctuation")?;
    Ok(names)
}

/// The states of `{A, B}`, or none for a word that means nothing. `None` for any other name.
pub fn members(name: &Atom) -> Option<Vec<Atom>> {
    if name.is_any(NOTHING) {
        return Some(Vec::new());
    }
    let inside = name.text.strip_prefix('{')?.strip_suffix('}').filter(|_| !name.quoted)?;
    let members = state_list(Cursor::detached(inside)).ok()?;
    Some(members.into_iter().map(|member| Atom { span: name.span.clone(), ..member }).collect())
}

pub fn unwrapped(mut cell: Cursor<'_>) -> Cursor<'_> {
    cell.strip_math();
    cell
}

/// There is at least one. A bar in quotes or after a backslash splits nothing.
pub fn split_cells(mut line: Cursor<'_>) -> Vec<Cursor<'_>> {
    line.eat("|");
    let (mut cells, mut cell) = (Vec::new(), line);
    let mut quotes_close = true;
    while let Some(c) = line.peek() {
        let mut ahead = line;
        if c == '"' && quotes_close {
            quotes_close = ahead.quoted().is_ok();
            line = if quotes_close { ahead } else { line };
        } else if c == '|' {
            cells.push(cell.until(line.offset()).trimmed());
            line.bump();
            cell = line;
        } else if !line.eat("\\|") {
            line.bump();
        }
    }
    if !cell.at_end() || cells.is_empty() {
        cells.push(cell.trimmed());
    }
    cells
}

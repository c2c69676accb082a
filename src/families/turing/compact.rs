//! The compact form in which busy beavers are listed: `1RB1LB_1LA1RZ`.
//!
//! Underscores part the rows of the states A, B, …. A row has three characters for each symbol from
//! 0 up: what is written, the direction and the next state. `---` is no move. A letter with no row is
//! a halting state, which accepts.

use crate::diagnostic::Diagnostic;
use crate::script::Cursor;
use crate::theory::Alphabet;
use crate::theory::StateId;
use crate::theory::turing::{Action, Draft, Move, Shift, TapeKind};

const SHAPE: &str = "each state has a row such as `1RB1LB`, with what it writes, L or R, and the next state \
    for each symbol; `_` parts the rows";
const MAX_ROWS: usize = 25;
const MAX_SYMBOLS: usize = 10;

/// Its start is its first state.
pub fn read(mut text: Cursor<'_>, tape_kind: TapeKind) -> Result<Draft, Diagnostic> {
    let whole = text.span();
    let mut rows: Vec<Vec<Cursor<'_>>> = vec![Vec::new()];
    while !text.at_end() {
        if text.eat("_") {
            rows.push(Vec::new());
        } else if let Some(row) = rows.last_mut() {
            let start = text;
            text.skip(3);
            row.push(start.until(text.offset()));
        }
    }
    let width = rows[0].len();
    if rows.len() > MAX_ROWS
        || !(1..=MAX_SYMBOLS).contains(&width)
        || rows.iter().any(|row| row.len() != width)
    {
        let message = format!(
            "the compact form has up to {MAX_ROWS} rows of one length, for up to {MAX_SYMBOLS} symbols"
        );
        return Err(Diagnostic::error(message).at(whole).hint(SHAPE));
    }
    let mut draft = Draft::new("0", 1, tape_kind);
    draft.input = Some(Alphabet::ordered((1..width).map(|symbol| symbol.to_string())));
    draft.names = ('A'..).take(rows.len()).map(String::from).collect();
    for (from, row) in rows.iter().enumerate() {
        for (read, cell) in row.iter().enumerate().filter(|(_, cell)| !cell.starts_with("---")) {
            let (write, shift, next) = match cell.chars().collect::<Vec<_>>()[..] {
                [write, shift @ ('L' | 'R'), next @ 'A'..='Z']
                    if write.is_ascii_digit() && write < char::from(b'0' + width as u8) =>
                {
                    (write, if shift == 'L' { Shift::Left } else { Shift::Right }, next.to_string())
                }
                _ => return Err(Diagnostic::error("this is not a move").at(cell.span()).hint(SHAPE)),
            };
            let to =
                StateId::new(draft.names.iter().position(|name| *name == next).unwrap_or(draft.names.len()));
            if to.index() == draft.names.len() {
                draft.names.push(next);
                draft.accepting.push(to);
            }
            let action = Action { read: Some(read.to_string()), write: Some(write.to_string()), shift };
            draft.moves.push(Move { from: StateId::new(from), actions: vec![action], to });
        }
    }
    Ok(draft)
}

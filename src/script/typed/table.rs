//! The table form of a typed machine.
//!
//! Cells are read only once every row is known, since a cell that spells a row's name is that state.

use rustc_hash::FxHashSet;

use super::{Bundle, Typed};
use crate::diagnostic::Diagnostic;
use crate::script::SourceLine;
use crate::script::cursor::{Atom, Cursor};
use crate::script::naming::state_key;

const NOTHING: &[&str] = &["-", "–", "—", "∅", "Ø", "none", "无", "\\emptyset", "\\varnothing"];

#[derive(Default)]
pub struct Table {
    /// For each column, its list of symbols. `None` until the header has been read.
    columns: Option<Vec<usize>>,
    header_failed: bool,
    rows: Vec<(Atom, Vec<Vec<Atom>>)>,
}

impl Table {
    pub fn row_names(&self) -> impl Iterator<Item = &Atom> {
        self.rows.iter().map(|(name, _)| name)
    }
}

impl Typed {
    pub fn add_row(&mut self, line: Cursor<'_>) -> Result<(), Diagnostic> {
        let cells = split_cells(line);
        let is_rule =
            |cell: &Cursor<'_>| cell.chars().any(|c| c == '-') && cell.chars().all(|c| "-: ".contains(c));
        if self.table.header_failed || cells.iter().all(is_rule) {
            return Ok(());
        }
        let Some(columns) = &self.table.columns else {
            let columns = self.read_header(&cells);
            self.table.header_failed = columns.is_err();
            self.table.columns = Some(columns?);
            return Ok(());
        };
        if cells.len() != columns.len() + 1 {
            let message =
                format!("this row has {} cells, but the header has {}", cells.len(), columns.len() + 1);
            return Err(Diagnostic::error(message)
                .at(line.span())
                .hint("give the state, then a cell for each symbol; write `-` for no move"));
        }
        let name = self.read_row_name(cells[0])?;
        let cells =
            cells[1..].iter().map(|&cell| super::state_list(unwrapped(cell))).collect::<Result<_, _>>()?;
        self.table.rows.push((name, cells));
        Ok(())
    }

    fn read_header(&mut self, cells: &[Cursor<'_>]) -> Result<Vec<usize>, Diagnostic> {
        if cells[0].at_arrow() {
            return Err(cells[0]
                .error_here("this table has no header")
                .hint("begin it with a row of symbols, as in `|   | 0 | 1 |`"));
        }
        let columns = cells[1..].iter().map(|&cell| self.add_list(cell)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = FxHashSet::default();
        match columns
            .iter()
            .flat_map(|&column| &self.lists[column])
            .find(|listed| !seen.insert(&listed.meaning))
        {
            Some(repeat) => Err(Diagnostic::error("this symbol has a column already")
                .at(repeat.span.clone())
                .hint("for several targets, write a set in one cell: `{A, B}`")),
            None => Ok(columns),
        }
    }

    /// A state after its marks: `->` for a start, `*` for accepting.
    fn read_row_name(&mut self, mut cell: Cursor<'_>) -> Result<Atom, Diagnostic> {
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
        self.starts.extend(start.then(|| name.clone()));
        self.accepting.extend(accepting.then(|| name.clone()));
        Ok(name)
    }

    /// Turns the cells into moves.
    pub(super) fn resolve_cells(&mut self) -> Result<(), Diagnostic> {
        let mut rows = FxHashSet::default();
        if let Some(repeat) = self.table.row_names().find(|name| !rows.insert(state_key(&name.text))) {
            return Err(Diagnostic::error(format!("`{}` has a row already", repeat.text))
                .at(repeat.span.clone())
                .hint("give each state one row"));
        }
        for (source, cells) in &self.table.rows {
            for (cell, &symbols) in cells.iter().zip(self.table.columns.iter().flatten()) {
                let read = |name: &Atom| {
                    members(name)
                        .filter(|_| !rows.contains(&state_key(&name.text)))
                        .unwrap_or_else(|| vec![name.clone()])
                };
                let targets: Vec<Atom> = cell.iter().flat_map(read).collect();
                if !targets.is_empty() {
                    self.bundles.push(Bundle {
                        sources: vec![source.clone()],
                        targets,
                        symbols,
                        in_table: true,
                    });
                }
            }
        }
        Ok(())
    }
}

/// The states of `{A, B}`, or none for a word that means nothing. `None` for any other name.
pub fn members(name: &Atom) -> Option<Vec<Atom>> {
    if name.is_any(NOTHING) {
        return Some(Vec::new());
    }
    let inside = name.text.strip_prefix('{')?.strip_suffix('}').filter(|_| !name.quoted)?;
    let members = super::state_list(Cursor::new(SourceLine { text: inside, offset: 0 })).ok()?;
    Some(members.into_iter().map(|member| Atom { span: name.span.clone(), ..member }).collect())
}

fn unwrapped(mut cell: Cursor<'_>) -> Cursor<'_> {
    cell.strip_math();
    cell
}

/// There is at least one. A bar in quotes or after a backslash splits nothing.
fn split_cells(mut line: Cursor<'_>) -> Vec<Cursor<'_>> {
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

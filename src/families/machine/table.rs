//! Finding the cells of a typed table, whether bars, tabs, TeX's `&` or spaces part them.

use super::rows::{RowHead, read_marks, read_row_head};
use crate::diagnostic::Diagnostic;
use crate::script::{BodyLine, Cursor};

/// What people put over the column of states.
const CORNERS: &[&str] =
    &["δ", "\\delta", "delta", "Δ", "Q", "S", "f", "state", "states", "状态", "输入", "符号"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parting {
    Bars,
    Ampersands,
    Tabs,
    Spaces,
}

pub enum TableLine<'a> {
    /// A cell for each column of symbols.
    Header(Vec<Cursor<'a>>),
    /// As many cells as the header had.
    Row(RowHead, Vec<Cursor<'a>>),
    /// A rule, or a row under a header that failed.
    Skipped,
}

#[derive(Default)]
pub struct TableReader {
    /// How the header was parted, and how many columns of symbols it has.
    header: Option<(Parting, usize)>,
    failed: bool,
}

impl TableReader {
    /// `None` if the line is not part of a table.
    pub fn read<'a>(&mut self, line: BodyLine<'a>) -> Result<Option<TableLine<'a>>, Diagnostic> {
        if is_rule(line.text) {
            return Ok(Some(TableLine::Skipped));
        }
        let parting = match self.header {
            Some((Parting::Tabs, _)) if parting_of(line.text) == Parting::Spaces => Parting::Spaces,
            Some((parting @ (Parting::Tabs | Parting::Spaces), _)) if !line.text.starts_with("|") => parting,
            _ => parting_of(line.text),
        };
        let cells = split(line.text, parting);
        if !line.text.starts_with("|") && !self.is_tabular(line, parting, &cells) {
            return Ok(None);
        }
        match self.header {
            _ if self.failed => Ok(Some(TableLine::Skipped)),
            None => self.read_header(line, parting, cells).map(Some),
            Some((header, columns)) => read_row(line.text, cells, columns, header == Parting::Tabs).map(Some),
        }
    }

    /// The cells of a second row of the header, if the line is one: its corner is among `corners`.
    /// The rows are then as wide as this.
    pub fn read_second_header<'a>(&mut self, text: Cursor<'a>, corners: &[&str]) -> Option<Vec<Cursor<'a>>> {
        let (parting, _) = self.header.filter(|_| !self.failed)?;
        let mut cells = split(text, parting);
        let corner = cells.remove(0);
        let corner = corner.without_last(':').unwrap_or(corner).trimmed();
        if cells.is_empty() || !corners.iter().any(|word| corner.rest().eq_ignore_ascii_case(word)) {
            return None;
        }
        self.header = Some((parting, cells.len()));
        Some(cells)
    }

    /// For a header whose cells the caller could not read: its rows are passed over.
    pub fn fail(&mut self) {
        self.failed = true;
    }

    fn is_tabular(&self, line: BodyLine<'_>, parting: Parting, cells: &[Cursor<'_>]) -> bool {
        let loose = matches!(parting, Parting::Tabs | Parting::Spaces);
        match self.header {
            _ if !could_be_row(line.text, parting) => false,
            // A state may have a verb's name.
            Some((header, columns)) if line.is_verb => {
                parting == header && parting != Parting::Spaces && cells.len() == columns + 1
            }
            _ if line.is_verb => false,
            Some((header, _)) if loose => {
                matches!(header, Parting::Tabs | Parting::Spaces)
                    && (cells.len() > 1 || header == Parting::Tabs && is_short_row(line))
            }
            None if loose => first_row(line).is_some_and(|row| {
                let width = split(row, parting).len();
                could_be_row(row, parting)
                    && width > 1
                    && (parting == Parting::Tabs || (cells.len()..=cells.len() + 1).contains(&width))
            }),
            _ => true,
        }
    }

    fn read_header<'a>(
        &mut self,
        line: BodyLine<'a>,
        parting: Parting,
        mut cells: Vec<Cursor<'a>>,
    ) -> Result<TableLine<'a>, Diagnostic> {
        if read_marks(&mut { cells[0] }).0 {
            (self.header, self.failed) = (Some((parting, 0)), true);
            return Err(cells[0]
                .error_here("this table has no header")
                .hint("begin it with a row of symbols, as in `|   | 0 | 1 |`"));
        }
        if parting == Parting::Tabs {
            cells.retain(|cell| !cell.rest().is_empty());
        }
        let row_is_wider = first_row(line).is_some_and(|row| split(row, parting).len() == cells.len() + 1);
        // A row that ends in empty cells is no wider, but then a tab before the header shows the empty corner.
        let lacks_corner =
            !is_corner(cells[0]) && (row_is_wider || (parting == Parting::Tabs && is_symbol(cells[0], line)));
        cells.drain(..usize::from(!lacks_corner));
        self.header = Some((parting, cells.len()));
        Ok(TableLine::Header(cells))
    }
}

fn read_row<'a>(
    line: Cursor<'a>,
    mut cells: Vec<Cursor<'a>>,
    columns: usize,
    is_tabbed: bool,
) -> Result<TableLine<'a>, Diagnostic> {
    if is_tabbed {
        // Too many tabs only align the row, and those after its last cell have been trimmed.
        if cells.len() > columns + 1 {
            cells.retain(|cell| !cell.rest().is_empty());
        } else {
            cells.resize(columns + 1, line.from(line.span().end));
        }
    }
    if cells.len() != columns + 1 {
        return Err(Diagnostic::error(format!(
            "this row has {} cells, but the header has {}",
            cells.len(),
            columns + 1
        ))
        .at(line.span())
        .hint("give the state, then a cell for each symbol; write `-` for no move"));
    }
    let head = read_row_head(cells.remove(0))?;
    Ok(TableLine::Row(head, cells))
}

/// The next line that is no rule.
fn first_row<'a>(line: BodyLine<'a>) -> Option<Cursor<'a>> {
    line.following().find(|&text| !is_rule(text))
}

/// A state alone, whose empty cells were tabs at the end of the line.
fn is_short_row(line: BodyLine<'_>) -> bool {
    line.untrimmed.ends_with('\t') || read_marks(&mut { line.text }) != (false, false)
}

fn is_corner(mut cell: Cursor<'_>) -> bool {
    cell.strip_math();
    let text: String = cell.chars().collect();
    let is_both_axes = text.chars().count() > 2 && text.chars().skip(1).any(|c| c == '\\' || c == '/');
    text.is_empty()
        || CORNERS.iter().any(|corner| text.trim_end_matches('\'').eq_ignore_ascii_case(corner))
        || is_both_axes
}

fn is_symbol(cell: Cursor<'_>, line: BodyLine<'_>) -> bool {
    line.untrimmed.starts_with('\t') || cell.chars().count() == 1
}

/// Dashes under a header, or a line of TeX that only frames a table or some equations.
fn is_rule(text: Cursor<'_>) -> bool {
    let is_dashes = text.chars().any(|c| "-=─".contains(c)) && text.chars().all(|c| "-=─+┼:| ".contains(c));
    let is_frame = ["\\begin{", "\\end{"].iter().any(|opening| text.starts_with(opening))
        && !text.chars().any(|c| c == '&');
    is_dashes || is_frame || ["$$", "\\[", "\\]", "\\hline", "\\hline\\hline"].contains(&text.rest())
}

/// Whether it has neither a move's arrow after its first name, nor a colon or `=` there.
fn could_be_row(text: Cursor<'_>, parting: Parting) -> bool {
    let mut head =
        if matches!(parting, Parting::Tabs | Parting::Spaces) { text } else { split(text, parting)[0] };
    head.strip_math();
    read_marks(&mut head);
    let Ok(Some(_)) = head.name(",=") else {
        return parting != Parting::Spaces || head.peek().is_some_and(|c| c != ':');
    };
    head.skip_spaces();
    let is_other =
        |rest: Cursor<'_>| rest.at_arrow() || rest.starts_with(":") || rest.starts_with("\\xrightarrow");
    // `=` may head a column, but then more columns of symbols, or rows, follow with no verb among them.
    head.find_outside_brackets(is_other).is_none()
        && !(head.starts_with("=") && parting == Parting::Spaces && !is_corner(split(text, parting)[0]))
}

fn parting_of(text: Cursor<'_>) -> Parting {
    let has = |mark: &str| text.find(|rest| rest.starts_with(mark)).is_some();
    if has("|") {
        Parting::Bars
    } else if text.rest().contains('\t') {
        Parting::Tabs
    } else if has("& ") || has(" &") {
        Parting::Ampersands
    } else {
        Parting::Spaces
    }
}

/// There is at least one cell.
fn split(text: Cursor<'_>, parting: Parting) -> Vec<Cursor<'_>> {
    let mut rest = if parting == Parting::Ampersands { text.without_row_end() } else { text };
    if parting == Parting::Bars {
        rest.eat("|");
    }
    let mut cells: Vec<Cursor<'_>> = Vec::new();
    let mut start = rest;
    while let Some(mut gap) = next_gap(rest, parting) {
        let cell = start.until(gap.offset()).trimmed();
        gap.bump();
        rest = gap;
        let is_loose = matches!(parting, Parting::Tabs | Parting::Spaces);
        let only_marks = is_loose && cells.is_empty() && is_only_marks(cell);
        let goes_on = parting == Parting::Spaces
            && (cell.rest().is_empty()
                || (cell.chars().count() > 1 && cell.without_last(',').is_some())
                || cell.chars().filter(|&c| c == '$').count() == 1 && cell.rest().starts_with("$\\"));
        if !only_marks && !goes_on {
            cells.push(cell);
            start = rest;
        }
    }
    if !start.at_end() || cells.is_empty() {
        cells.push(start.trimmed());
    }
    cells
}

fn is_only_marks(mut cell: Cursor<'_>) -> bool {
    cell.strip_math();
    read_marks(&mut cell) != (false, false) && cell.at_end()
}

fn next_gap(text: Cursor<'_>, parting: Parting) -> Option<Cursor<'_>> {
    match parting {
        Parting::Bars => text.find(|rest| rest.starts_with("|")),
        Parting::Ampersands => text.find(|rest| rest.starts_with("&")),
        Parting::Tabs => text.find(|rest| rest.rest().starts_with('\t')),
        Parting::Spaces => text.find_outside_brackets(|rest| rest.starts_with(" ")),
    }
}

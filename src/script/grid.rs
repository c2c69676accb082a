//! The `grid` option: rows split by `/`, with `.` for an empty cell.

use super::cursor::Cursor;
use super::states::StateFinder;
use super::symbols::list_briefly;
use crate::diagnostic::Diagnostic;
use crate::diagram::Cell;

const MAX_SIDE: usize = 100;

/// A cell for each state. The spans of errors count from the start of `grid`.
pub fn parse_grid(grid: &str, states: &[String]) -> Result<Vec<Cell>, Diagnostic> {
    let mut cursor = Cursor::detached(grid);
    let (mut names, mut cells) = (Vec::new(), Vec::new());
    for row in 0.. {
        for (column, name) in cursor.names("/")?.into_iter().enumerate() {
            if row.max(column) >= MAX_SIDE {
                return Err(Diagnostic::error(format!(
                    "this grid passes the limit of {MAX_SIDE} rows or columns"
                ))
                .hint("remove some empty cells"));
            }
            if !name.is_any(&["."]) {
                names.push(name);
                cells.push(Cell { row, column });
            }
        }
        if !cursor.eat("/") {
            break;
        }
    }
    cursor.expect_end("a grid is written `grid=\"A B / . C\"`")?;

    let mut places = vec![None; states.len()];
    for (state, place) in StateFinder::new(states).find_distinct(&names)?.into_iter().zip(cells) {
        places[state.index()] = Some(place);
    }
    places.iter().copied().collect::<Option<_>>().ok_or_else(|| {
        let missing =
            states.iter().zip(&places).filter(|(_, place)| place.is_none()).map(|(name, _)| name.as_str());
        Diagnostic::error(format!("the grid leaves out {}", list_briefly(missing, ", ")))
            .hint("give every state a cell")
    })
}

//! Chooses the reader for a file, and places what it reports.

use super::{Imported, dot, jflap};
use crate::diagnostic::Diagnostic;

/// Reads JFLAP or DOT, by the ending of `path`.
pub fn import(path: &str, text: &str) -> Result<Imported, Diagnostic> {
    let extension = path.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let read = match extension.as_deref() {
        Some("jff" | "jflap" | "xml") => jflap::read,
        Some("dot" | "gv") => dot::read,
        _ => {
            return Err(Diagnostic::error(format!("`{path}` is in no format that `load` reads"))
                .hint("it reads JFLAP (`.jff`) and Graphviz (`.dot`, `.gv`)"));
        }
    };
    let place = |problem| in_file(problem, path, text);
    if text.trim().is_empty() {
        return Err(place(Diagnostic::error("there is no machine: the file is empty").hint("save it again")));
    }
    let Imported { machine, warnings } = read(text).map_err(place)?;
    Ok(Imported { machine, warnings: warnings.into_iter().map(place).collect() })
}

/// The readers give spans in the loaded file. Its caller has only the page to point at, so they go into words.
fn in_file(mut problem: Diagnostic, path: &str, text: &str) -> Diagnostic {
    const MAX_CONTEXT: usize = 40;
    problem.message = format!("in `{path}`, {}", problem.message);
    if let Some(span) = problem.span.take() {
        let (before, after) = text.split_at(text.floor_char_boundary(span.start));
        let line_start = before.rsplit('\n').next().unwrap_or_default();
        let (line, column) = (before.matches('\n').count() + 1, line_start.chars().count() + 1);
        let lead = &line_start[line_start.ceil_char_boundary(line_start.len().saturating_sub(MAX_CONTEXT))..];
        let rest: String = after.chars().take_while(|&c| c != '\n').take(MAX_CONTEXT).collect();
        let excerpt = format!("{lead}{rest}").replace("&#13;", "");
        problem.notes.insert(0, format!("{path}:{line}:{column}: {}", excerpt.trim()));
    }
    problem
}

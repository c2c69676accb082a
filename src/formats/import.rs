//! Chooses the reader for a file, and places what it reports.

use super::structure::Structure;
use super::warnings::Warnings;
use super::{dot, jflap, yacc};
use crate::diagnostic::Diagnostic;
use crate::theory::Alphabet;

/// What was read from a file, with warnings that have no place in the page yet.
pub struct Imported {
    pub structure: Structure,
    pub warnings: Vec<Diagnostic>,
}

/// Reads a file by the ending of `path`. `declared` is the page's alphabet, for a file that has none.
pub fn import(path: &str, text: &str, declared: Option<&Alphabet>) -> Result<Imported, Diagnostic> {
    let extension = path.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let read = match extension.as_deref() {
        Some("jff" | "jflap" | "xml") => jflap::read,
        Some("dot" | "gv") => dot::read,
        Some("y" | "yy" | "ypp" | "yacc") => read_yacc,
        _ => {
            return Err(Diagnostic::error(format!("`{path}` is in no format that `load` reads"))
                .hint("it reads JFLAP (`.jff`, `.jflap`), Graphviz (`.dot`, `.gv`) and yacc (`.y`, `.yy`)"));
        }
    };
    let place = |problem| in_file(problem, path, text);
    if text.trim().is_empty() {
        return Err(place(
            Diagnostic::error("there is nothing to read: the file is empty").hint("save it again"),
        ));
    }
    let mut warnings = Warnings::default();
    let structure = read(text, declared, &mut warnings).map_err(place)?;
    Ok(Imported { structure, warnings: warnings.into_list().into_iter().map(place).collect() })
}

fn read_yacc(text: &str, _: Option<&Alphabet>, warnings: &mut Warnings) -> Result<Structure, Diagnostic> {
    let (grammar, found) = yacc::read(text)?;
    for warning in found {
        warnings.push(warning);
    }
    Ok(Structure::Grammar(grammar))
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

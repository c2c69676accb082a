//! PyMdown's `=== "Title"`. `===!` starts a new set, and `===+` is the tab that shows first.

use super::head::{Extent, Form, Opener, unquote};

pub fn opener(line: &str) -> Option<Opener> {
    let rest = line.strip_prefix("===")?;
    let (flags, rest) = rest.split_at(rest.len() - rest.trim_start_matches(['!', '+']).len());
    let title = unquote(rest.trim_start()).filter(|title| !title.is_empty())?;
    let form = Form::Tab { starts_set: flags.contains('!'), selected: flags.contains('+') };
    Some(Opener::new(line, "", title, form, Extent::Indented, false))
}

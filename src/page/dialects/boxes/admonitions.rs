//! Python-Markdown's `!!! kind "Title"`, and PyMdown's folds `???` and `???+`.

use super::head::{Extent, Form, Opener, split_kind, unquote};
use super::kinds;

/// Words after the kind that place the box in Material for MkDocs, and so are no title.
const PLACEMENTS: [&str; 2] = ["inline", "end"];

pub fn opener(line: &str) -> Option<Opener> {
    let marks =
        [("!!!", Form::Fixed), ("???+", Form::Fold { open: true }), ("???", Form::Fold { open: false })];
    let (rest, form) = marks.into_iter().find_map(|(mark, form)| Some((line.strip_prefix(mark)?, form)))?;
    let (kind, rest) = split_kind(rest.trim_start());
    let opener = |title, form, is_certain| Opener::new(line, kind, title, form, Extent::Indented, is_certain);
    // Words between the kind and a quoted title are CSS classes.
    let after_classes =
        rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c) || c.is_whitespace());
    let is_known = kinds::is_known(kind);
    if let Some(title) = unquote(after_classes) {
        let form = if title.is_empty() && form == Form::Fixed { Form::Untitled } else { form };
        return Some(opener(title, form, is_known));
    }
    if !kind.is_empty() && rest.split_whitespace().all(|word| PLACEMENTS.contains(&word)) {
        return Some(opener("", form, false));
    }
    // Other tools take a title without its marks. After any other word this is an exclamation.
    (is_known && rest.starts_with(char::is_whitespace)).then(|| opener(rest.trim(), form, false))
}

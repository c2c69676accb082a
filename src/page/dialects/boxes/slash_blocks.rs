//! PyMdown's blocks: `/// kind | Title`, indented options right below it, and `///` at the end.

use super::head::{Extent, Form, Head, Opener, split_fence, split_kind, unquote};
use super::kinds;

pub fn opener(line: &str) -> Option<Opener> {
    let (length, rest) = split_fence(line, '/')?;
    let (kind, rest) = split_kind(rest);
    let title = if rest.is_empty() { "" } else { rest.trim_start().strip_prefix('|')?.trim() };
    let form = match kind {
        "details" => Form::Fold { open: false },
        "tab" => Form::Tab { starts_set: false, selected: false },
        "admonition" => Form::Fixed,
        _ if kinds::is_known(kind) => Form::Fixed,
        // Three slashes also begin a comment in Rust and C#.
        _ => return None,
    };
    Some(Opener::new(line, kind, title, form, Extent::Fenced { mark: '/', length }, !title.is_empty()))
}

/// Applies a line such as `open: True`. Returns whether it is an option.
pub fn set_option(head: &mut Head, line: &str) -> bool {
    let Some((key, value)) = line.split_once(':') else { return false };
    let value = unquote(value.trim()).unwrap_or(value.trim());
    let is_on = value.eq_ignore_ascii_case("true");
    match (key, &mut head.form) {
        ("type", _) => value.clone_into(&mut head.kind),
        ("open", Form::Fold { open }) => *open = is_on,
        ("new", Form::Tab { starts_set, .. }) => *starts_set = is_on,
        ("select", Form::Tab { selected, .. }) => *selected = is_on,
        ("attrs", _) => {}
        _ => return false,
    }
    true
}

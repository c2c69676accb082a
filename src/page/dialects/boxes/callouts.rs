//! Obsidian's `> [!kind] Title`. A `-` or a `+` after the bracket makes a fold, shut or open.

use super::head::{Extent, Form, Opener, split_kind};

/// Alone on their line these are GitHub's alerts, which the Markdown parser reads.
const ALERTS: [&str; 5] = ["note", "tip", "important", "warning", "caution"];

/// `line` is the first of a quote, without its mark.
pub fn opener(line: &str) -> Option<Opener> {
    let (inside, rest) = line.strip_prefix("[!")?.split_once(']')?;
    let (kind, styling) = split_kind(inside);
    // `[!a-z]` is a pattern of the shell.
    let is_word = kind.split('-').next().is_some_and(|first| first.len() > 1);
    let is_alert = rest.is_empty() && ALERTS.iter().any(|alert| alert.eq_ignore_ascii_case(inside));
    let is_link = rest.starts_with(['(', ':']) || (rest.starts_with('[') && !rest.starts_with("[["));
    if !is_word || !(styling.is_empty() || styling.starts_with('|')) || is_alert || is_link {
        return None;
    }
    let (form, title) = match rest.strip_prefix(['-', '+']) {
        Some(title) => (Form::Fold { open: rest.starts_with('+') }, title),
        None => (Form::Fixed, rest),
    };
    Some(Opener::new(line, kind, title.trim(), form, Extent::Quoted, true))
}

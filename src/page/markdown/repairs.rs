//! Edits for what people write and CommonMark does not allow.
//!
//! They are made before anything is parsed, so each must do no harm if it falls inside code.

use super::fence;
use super::lines::{is_escaped, is_fence, lines, unquoted, without_containers};
use super::patch::{self, Edit};
use crate::page::cjk::is_cjk;
use crate::page::dialects::boxes::Outline;

const MAX_PATH_LENGTH: usize = 400;

/// The edits for the text after the offset `body`.
pub fn repairs(source: &str, body: usize, outline: &Outline) -> Vec<Edit> {
    let mut edits = vec![Edit::new(0..body, "")];
    if patch::may_hold_stand_in(source) {
        let clashes = source.match_indices(patch::is_stand_in);
        edits.extend(clashes.map(|(at, clash)| Edit::new(at..at + clash.len(), "\u{fffd}")));
    }
    free_blocks_from_html(source, body, outline, &mut edits);
    protect_paths(source, &mut edits);
    // The star of a superscript, as in `Σ^*^`, begins no emphasis.
    if source.contains("^*^") {
        edits.extend(source.match_indices("^*^").map(|(at, _)| Edit::new(at + 1..at + 2, patch::STAR)));
    }
    if !source.is_ascii() {
        allow_emphasis_beside_punctuation(source, &mut edits);
    }
    edits
}

/// Raw HTML lasts until a blank line, so it would swallow a block right below `<summary>`.
/// Inside a box the outline sees to this.
fn free_blocks_from_html(source: &str, body: usize, outline: &Outline, edits: &mut Vec<Edit>) {
    let mut in_html = false;
    for line in lines(source, body) {
        let content = unquoted(line.text);
        if in_html && is_fence(content) && fence::opens_block(content) && !outline.is_in_box(line.offset) {
            let prefix = &line.text[..line.text.len() - content.len()];
            edits.push(Edit::new(line.offset..line.offset, format!("{prefix}\n")));
        }
        let opens_html = without_containers(content).0.starts_with('<');
        in_html = (in_html || opens_html) && !content.is_empty() && !is_fence(content);
    }
}

/// A space ends a link's destination, and a backslash before a dot is an escape.
fn protect_paths(source: &str, edits: &mut Vec<Edit>) {
    for (bracket, _) in source.match_indices(']') {
        let after = &source[bracket + 1..source.floor_char_boundary(bracket + MAX_PATH_LENGTH)];
        let Some((at, path)) = written_path(after) else { continue };
        let start = bracket + 1 + at;
        // Only a separator puts a backslash before a letter, or after the dots of a folder.
        let from_windows = path.contains(".\\")
            || path.split('\\').skip(1).any(|name| name.starts_with(|c: char| c.is_alphanumeric()))
            || path.split('\\').skip(1).any(|name| name.starts_with('.') && name.len() > 5);
        for (offset, found) in path.match_indices([' ', '\\']) {
            let span = start + offset..start + offset + 1;
            if found == " " {
                edits.push(Edit::new(span, patch::SPACE));
            } else if from_windows {
                edits.push(Edit::new(span, patch::BACKSLASH));
            }
        }
    }
}

/// The name of a file in `(path "title")` or `: path`, and where it begins in `after_bracket`.
fn written_path(after_bracket: &str) -> Option<(usize, &str)> {
    let is_inline = after_bracket.starts_with('(');
    let rest = after_bracket.strip_prefix(['(', ':'])?.trim_start_matches([' ', '<']);
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || matches!(c, '\n' | '"' | '>' | '`' | '$' | ']')
    });
    let path = rest[..end.unwrap_or(rest.len())].trim_end();
    let file = path.rsplit_once('#').map_or(path, |(file, _)| file);
    // A line of prose such as `[1]: see notes.md` must not become a definition, which shows nothing.
    let plausible = (is_inline || !path.contains(' ')) && (has_extension(path) || has_extension(file));
    plausible.then_some((after_bracket.len() - rest.len(), path))
}

fn has_extension(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(stem, extension)| {
        !stem.ends_with([' ', '.'])
            && (2..=8).contains(&extension.len())
            && extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}

/// CommonMark wants a space on the far side of `**` next to punctuation, and Chinese has no spaces.
/// A single `*` is left alone: here it is more often a Kleene star.
fn allow_emphasis_beside_punctuation(source: &str, edits: &mut Vec<Edit>) {
    for (pair, mark) in [("**", '*'), ("~~", '~')] {
        for (start, _) in source.match_indices(pair) {
            let Some(before) = source[..start].chars().next_back().filter(|&c| c != mark) else { continue };
            let rest = source[start..].trim_start_matches(mark);
            let Some(after) = rest.chars().next() else { continue };
            if before.is_whitespace()
                || after.is_whitespace()
                || !(is_cjk(before) || is_cjk(after))
                || is_escaped(source, start)
            {
                continue;
            }
            let end = source.len() - rest.len();
            match (before.is_alphanumeric(), after.is_alphanumeric()) {
                (false, true) => edits.push(Edit::new(start..start, patch::NOTHING)),
                (true, false) => edits.push(Edit::new(end..end, patch::NOTHING)),
                _ => {}
            }
        }
    }
}

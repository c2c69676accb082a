//! What can be told about a line of Markdown without parsing the page.

use crate::script::SourceLine;

/// The lines of `text` from the offset `from`.
pub fn lines(text: &str, from: usize) -> impl Iterator<Item = SourceLine<'_>> {
    text[from..].split_inclusive('\n').scan(from, |next, line| {
        let offset = std::mem::replace(next, *next + line.len());
        Some(SourceLine { text: line.strip_suffix('\n').unwrap_or(line), offset })
    })
}

/// The line without its indentation and its quote marks.
pub fn unquoted(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>'])
}

/// The line without the marks of its quotes and list items, and how many marks there were.
pub fn without_containers(line: &str) -> (&str, usize) {
    let (mut rest, mut depth) = (line.trim_start_matches([' ', '\t']), 0);
    while let Some(inner) = rest.strip_prefix('>').or_else(|| after_list_marker(rest)) {
        rest = inner.trim_start_matches([' ', '\t']);
        depth += 1;
    }
    (rest, depth)
}

fn after_list_marker(text: &str) -> Option<&str> {
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let markers: &[char] = if after_number.len() < text.len() { &['.', ')'] } else { &['-', '*', '+'] };
    after_number.strip_prefix(markers).filter(|rest| rest.starts_with([' ', '\t']))
}

pub fn is_fence(content: &str) -> bool {
    content.starts_with("```") || content.starts_with("~~~")
}

pub fn is_heading(content: &str) -> bool {
    content.starts_with('#') && content.trim_start_matches('#').starts_with(' ')
}

/// Whether an odd number of backslashes comes before the offset.
pub fn is_escaped(text: &str, offset: usize) -> bool {
    text.as_bytes()[..offset].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

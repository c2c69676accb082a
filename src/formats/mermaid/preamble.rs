//! What every kind of diagram may hold besides its own statements: front matter, directives and comments.

use std::ops::Range;

/// The title, and the source with all of those turned to spaces, so that offsets stay as they were.
pub fn strip(source: &str) -> (&str, String) {
    let (mut code, mut title, mut at) = (source.to_owned(), "", 0);
    let mut blank = |span: Range<usize>| {
        let spaces: String =
            source[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        code.replace_range(span, &spaces);
    };
    let opened = source.trim_start().strip_prefix("---");
    if let Some((matter, rest)) = opened.and_then(|opened| opened.split_once("\n---")) {
        let written = matter.lines().find_map(|line| line.strip_prefix("title:")).unwrap_or_default();
        title = written.trim().trim_matches(['"', '\'']);
        at = source.len() - rest.len();
        blank(0..at);
    }
    while at < source.len() {
        let rest = &source[at..];
        let line = rest.split_inclusive('\n').next().unwrap_or(rest);
        let statement = line.trim_start();
        let through = |closer: &str| rest.find(closer).map_or(line.len(), |end| end + closer.len());
        let described = ["accTitle", "accDescr"].iter().find_map(|word| statement.strip_prefix(word));
        let length = match described.and_then(|rest| rest.trim_start().chars().next()) {
            Some(':') => line.len(),
            Some('{') => through("}"),
            _ if statement.starts_with("%%{") => through("}%%"),
            _ if statement.starts_with("%%") => line.len(),
            _ => 0,
        };
        blank(at..at + length);
        at += if length == 0 { line.len() } else { length };
    }
    (title, code)
}

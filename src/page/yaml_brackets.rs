//! YAML wants the lines of a bracketed list indented past its key. PyYAML does not, and files
//! written for it often are not.

/// No key lies this deep, and the text must not grow without bound.
const MAX_INDENT: usize = 40;

/// The same lines, with those inside brackets indented far enough.
pub fn indented(yaml: &str) -> String {
    let mut text = String::with_capacity(yaml.len());
    let (mut open, mut indent) = (0usize, 0);
    for line in yaml.split_inclusive('\n') {
        let counted = if open > 0 {
            text.extend(std::iter::repeat_n(' ', indent));
            line
        } else {
            // Brackets in the middle of a value are text.
            let start = line.find(['[', '{']).filter(|&at| opens_value(&line[..at])).unwrap_or(line.len());
            indent = start.min(MAX_INDENT) + 1;
            &line[start..]
        };
        text += line;
        let mut quote = None;
        for character in counted.chars() {
            match (quote, character) {
                (Some(opening), _) => quote = Some(opening).filter(|_| character != opening),
                (None, '"' | '\'') => quote = Some(character),
                (None, '#') => break,
                (None, '[' | '{') => open += 1,
                (None, ']' | '}') => open = open.saturating_sub(1),
                _ => {}
            }
        }
    }
    text
}

fn opens_value(before: &str) -> bool {
    let last = before.split_whitespace().next_back().unwrap_or("-");
    !before.trim_start().starts_with('#') && (last == "-" || last.ends_with(':') || last.starts_with('!'))
}

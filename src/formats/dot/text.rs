//! The text that a label shows, and the label that shows a text.

use super::lexer::{Token, TokenKind};

/// The lines of a label as Graphviz would draw them. `node` is what `\N` stands for.
pub fn lines(label: &Token, node: &str) -> Vec<String> {
    let is_html = label.kind == TokenKind::Html;
    split(&if is_html { without_tags(&label.text) } else { unescaped(&label.text, node) })
}

/// The lines of each field of a record that has any. How the fields nest is of no interest.
pub fn fields(label: &Token, node: &str) -> Vec<Vec<String>> {
    let (mut fields, mut field, mut characters) = (Vec::new(), String::new(), label.text.chars());
    while let Some(c) = characters.next() {
        match c {
            '{' | '|' | '}' => fields.push(std::mem::take(&mut field)),
            '<' => _ = characters.find(|&c| c == '>'),
            '\\' => match characters.next() {
                Some(sign @ ('{' | '|' | '}' | '<' | '>' | ' ')) => field.push(sign),
                other => field.extend([c].into_iter().chain(other)),
            },
            _ => field.push(c),
        }
    }
    fields.push(field);
    let mut node = node;
    let lines_of = |field: &String| {
        let node = if field.contains("\\N") { std::mem::take(&mut node) } else { "" };
        split(&unescaped(field, node))
    };
    fields.iter().map(lines_of).filter(|lines| !lines.is_empty()).collect()
}

fn split(text: &str) -> Vec<String> {
    let lines = text.split('\n').map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| htmlize::unescape_attribute(line).into_owned()).collect()
}

fn unescaped(written: &str, node: &str) -> String {
    let (mut text, mut rest, mut node) = (String::new(), written, Some(node));
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let (meaning, length) = match after.chars().next() {
            _ if after.starts_with("lambda") => ("\\", 0),
            Some('n' | 'l' | 'r') => ("\n", 1),
            Some('N') => (node.take().unwrap_or_default(), 1),
            Some('\\') => ("\\", 1),
            // Labels written for dot2tex hold TeX.
            _ => ("\\", 0),
        };
        text.push_str(meaning);
        rest = &after[length..];
    }
    text + rest
}

fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (tag, content) in pieces.filter_map(|piece| piece.split_once('>')) {
        match tag.split([' ', '/']).next().unwrap_or_default().to_lowercase().as_str() {
            "sub" if content.chars().all(char::is_alphanumeric) => text.extend(["_", content]),
            "sub" => text.extend(["_{", content, "}"]),
            "td" => text.extend([" ", content]),
            "br" | "tr" => text.extend(["\n", content]),
            _ => text.push_str(content),
        }
    }
    text
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

/// Graphviz reads backslashes and character references in a label, and a reader trims its ends.
fn escaped(text: &str) -> String {
    let pieces = text.char_indices().map(|(at, c)| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".to_owned(),
        _ if c.is_ascii_control() || (c.is_whitespace() && (at == 0 || at + c.len_utf8() == text.len())) => {
            format!("&#{};", u32::from(c))
        }
        _ => c.to_string(),
    });
    pieces.collect()
}

/// A label of several lines.
pub fn quoted_lines(lines: &[String]) -> String {
    let inside: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
    format!("\"{}\"", inside.join("\\n"))
}

/// The label of a record: a title, and under it lines that are flush left.
pub fn record(title: &str, lines: &[String]) -> String {
    let in_field = |text: &str| {
        let mut field = String::new();
        for c in escaped(text).chars() {
            field.extend("{|}<>".contains(c).then_some('\\').into_iter().chain([c]));
        }
        field
    };
    let lines: String = lines.iter().map(|line| in_field(line) + "\\l").collect();
    // Fields stand one under another when the graph runs from left to right.
    format!("\"{}|{lines}\"", in_field(title))
}

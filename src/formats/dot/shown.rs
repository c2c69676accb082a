//! A label as Graphviz shows it: lines with their alignment, or the fields of a record.

use std::str::Chars;

use super::lexer::{Token, TokenKind};
use super::tables;
use crate::diagnostic::Diagnostic;
use crate::diagram::{Align, Content, Field, Flow, TextLine};
use crate::formats::chart::refusal::not_drawn;
use crate::formats::chart::rich_text;
use crate::spelling::{Tex, command_name, is_formula, tex_command};

const MAX_NESTING: usize = 12;
/// A name is written out again for each escape that stands for it.
const MAX_NAME_LENGTH: usize = 200;

/// What `\N`, `\G`, `\T` and `\H` stand for.
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    pub node: &'a str,
    pub graph: &'a str,
    pub tail: &'a str,
    pub head: &'a str,
}

/// `record_flow` is the flow of the chart if the node is a record, since that turns its fields.
pub fn content(label: &Token, names: Names<'_>, record_flow: Option<Flow>) -> Result<Content, Diagnostic> {
    match record_flow {
        _ if label.kind == TokenKind::Html => {
            tables::content(&label.text).map_err(|tag| not_drawn("label with", &tag, label.offset))
        }
        None => Ok(Content::Text(escaped_lines(&label.text, names))),
        Some(flow) => record(&mut label.text.chars(), names, flow.is_upright(), 0).ok_or_else(|| {
            Diagnostic::error("the braces of a record do not pair").at(label.offset..label.offset)
        }),
    }
}

/// For a label that cannot hold a table.
pub fn lines(label: &Token, names: Names<'_>) -> Result<Vec<TextLine>, Diagnostic> {
    match content(label, names, None)? {
        Content::Text(lines) => Ok(lines),
        Content::Grid(_) => Err(not_drawn("label with", "<table>", label.offset)),
    }
}

fn escaped_lines(written: &str, names: Names<'_>) -> Vec<TextLine> {
    if is_formula(written.trim()) {
        return vec![TextLine::upright(&written.trim().replace("\\\\", "\\"))];
    }
    let (mut lines, mut line, mut rest) = (Vec::new(), String::new(), written);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '\n' {
            lines.push(finished(&mut line, Align::Centre));
            continue;
        }
        let Some(escaped) = rest.chars().next().filter(|_| c == '\\') else {
            line.push(c);
            continue;
        };
        // `\ne` is a new line that begins with e, but nobody means `\l` and then "ambda".
        let command =
            Some(command_name(rest)).filter(|name| !name.starts_with(['n', 'l', 'r']) || *name == "lambda");
        if let Some((name, Tex::Character(c))) = command.and_then(|name| Some((name, tex_command(name)?))) {
            line.push(c);
            rest = &rest[name.len()..];
            continue;
        }
        rest = &rest[escaped.len_utf8()..];
        let mut push_name = |name: &str| line.extend(name.chars().take(MAX_NAME_LENGTH));
        match escaped {
            'N' => push_name(names.node),
            'G' => push_name(names.graph),
            'T' => push_name(names.tail),
            'H' => push_name(names.head),
            'E' => push_name(&format!("{}->{}", names.tail, names.head)),
            'n' => lines.push(finished(&mut line, Align::Centre)),
            'l' => lines.push(finished(&mut line, Align::Left)),
            'r' => lines.push(finished(&mut line, Align::Right)),
            _ if escaped.is_alphanumeric() => line.extend(['\\', escaped]),
            _ => line.push(escaped),
        }
    }
    lines.push(finished(&mut line, Align::Centre));
    rich_text::trimmed(lines)
}

/// The indentation of a line that is flush left is that of code, and is kept.
fn finished(line: &mut String, align: Align) -> TextLine {
    let text = htmlize::unescape_attribute(std::mem::take(line)).replace('\t', "    ");
    let indentation = if align == Align::Left { text.len() - text.trim_start_matches(' ').len() } else { 0 };
    TextLine { align, ..TextLine::upright(&("\u{a0}".repeat(indentation) + text.trim_matches(' '))) }
}

/// The fields up to the closing brace, or at depth 0 to the end.
fn record(rest: &mut Chars<'_>, names: Names<'_>, is_across: bool, depth: usize) -> Option<Content> {
    let (mut fields, mut text, mut port, mut inner) = (Vec::new(), String::new(), None, None);
    loop {
        match rest.next() {
            Some('{') if depth < MAX_NESTING && inner.is_none() => {
                inner = Some(record(rest, names, !is_across, depth + 1)?)
            }
            Some('{') => return None,
            Some('<') => {
                let (name, after) = rest.as_str().split_once('>')?;
                (port, *rest) = (Some(name.trim().to_owned()), after.chars());
            }
            Some('\\') => text.extend(['\\'].into_iter().chain(rest.next())),
            Some(c) if c.is_ascii_whitespace() => {
                let is_line_start =
                    text.is_empty() || ["\\l", "\\n", "\\r", " "].iter().any(|end| text.ends_with(end));
                text.extend((!is_line_start).then_some(' '));
            }
            end @ (None | Some('|' | '}')) => {
                if inner.is_some() && !text.is_empty() {
                    return None;
                }
                let content = inner
                    .take()
                    .unwrap_or_else(|| Content::Text(escaped_lines(&std::mem::take(&mut text), names)));
                let (own, only) = (fields.len()..fields.len() + 1, 0..1);
                let (rows, columns) = if is_across { (only, own) } else { (own, only) };
                fields.push(Field { content, rows, columns, port: port.take(), is_ruled: true, fill: None });
                if end != Some('|') {
                    return (end.is_none() == (depth == 0)).then_some(Content::Grid(fields));
                }
            }
            Some(c) => text.push(c),
        }
    }
}

//! The text of a label: entity codes, tags, line breaks and Markdown strings.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use crate::diagnostic::Diagnostic;
use crate::diagram::{Align, TextLine};
use crate::formats::chart::refusal::{not_drawn, too_large};
use crate::formats::chart::rich_text;
use crate::markup::escape_content;

/// A label is copied for each edge that `&` makes.
const MAX_LABEL_BYTES: usize = 4_000;
const MAX_ENTITY_LENGTH: usize = 12;

/// `written` is without its quotes. `offset` is the place of an error.
pub fn lines(written: &str, offset: usize) -> Result<Vec<TextLine>, Diagnostic> {
    let written = written.trim();
    if written.len() > MAX_LABEL_BYTES {
        return Err(too_large());
    }
    let html = match written.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
        Some(markdown) => emphasised(markdown),
        // A scanner's edge on a newline has no other text, and a formula has commands such as `\neq`.
        None if written == "\\n" || written.contains("$$") => written.to_owned(),
        None => written.replace("\\n", "<br>").replace('\n', "<br>"),
    };
    rich_text::lines(&rich_text::tokens(&with_entities(&html)), Align::Centre)
        .map_err(|tag| not_drawn("label with", &tag, offset))
}

/// `#quot;` and `#35;` as HTML spells them.
fn with_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece
            .split_once(';')
            .map(|(name, _)| name)
            .filter(|name| (1..=MAX_ENTITY_LENGTH).contains(&name.len()));
        let is_entity = |name: &str| htmlize::unescape(format!("&{name};")).chars().count() <= 2;
        html.push_str(match name {
            _ if html.ends_with('&') => "#",
            Some(name) if name.bytes().all(|byte| byte.is_ascii_digit()) => "&#",
            Some(name) if is_entity(name) => "&",
            _ => "#",
        });
        html.push_str(piece);
    }
    html
}

/// Bold and italics as tags. Each line is read as the middle of a paragraph, so none is a list or a heading.
fn emphasised(markdown: &str) -> String {
    const LEAD: &str = ". ";
    let line = |line: &str| {
        let mut html = String::new();
        for event in Parser::new(&format!("{LEAD}{}", line.trim())) {
            match event {
                Event::Start(Tag::Strong) => html.push_str("<b>"),
                Event::End(TagEnd::Strong) => html.push_str("</b>"),
                Event::Start(Tag::Emphasis) => html.push_str("<i>"),
                Event::End(TagEnd::Emphasis) => html.push_str("</i>"),
                Event::Text(text) | Event::Code(text) => html.push_str(&escape_content(&text)),
                Event::InlineHtml(tag) => html.push_str(&tag),
                _ => {}
            }
        }
        html.get(LEAD.len()..).unwrap_or_default().to_owned()
    };
    markdown.lines().map(line).collect::<Vec<_>>().join("<br>")
}

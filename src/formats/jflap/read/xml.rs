//! The XML of a file, whatever it holds.

use roxmltree::{Document, Node, ParsingOptions};

use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::WHOLE;

/// The XML parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 200;

pub const SAVE_AGAIN: &str = "open the file in JFLAP and save it again";

pub fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    if !text.starts_with('<') {
        return Err(Diagnostic::error("there is no XML, so it is not a JFLAP file")
            .at(0..0)
            .hint(SAVE_AGAIN));
    }
    if text.split('<').any(|tag| {
        tag.matches('=').count() > MAX_ATTRIBUTES && tag.matches(['"', '\'']).count() > MAX_ATTRIBUTES
    }) || text.matches("xmlns").count() > MAX_ATTRIBUTES
    {
        let message = format!("an element has more than the limit of {MAX_ATTRIBUTES} attributes");
        return Err(Diagnostic::error(message).hint(SAVE_AGAIN));
    }
    Document::parse_with_options(text, ParsingOptions::default()).map_err(|error| {
        let (position, cause) = (error.pos(), error.to_string());
        let problem = Diagnostic::error(format!(
            "the XML is broken: {}",
            cause.replace(&format!(" at {position}"), "")
        ));
        let lines = text.split_inclusive('\n').take(position.row as usize - 1);
        let line_start: usize = lines.map(str::len).sum();
        let column = text[line_start..].char_indices().nth(position.col as usize - 1).map_or(0, |(at, _)| at);
        let offset = if cause.contains(" at ") { line_start + column } else { text.trim_end().len() };
        problem.at(offset..offset).hint(SAVE_AGAIN)
    })
}

pub fn child<'a>(parent: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    parent.children().find(|node| node.has_tag_name(name))
}

pub fn child_text<'a>(parent: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    child(parent, name).and_then(|node| node.text()).map(str::trim)
}

pub fn children<'a>(parent: Node<'a, 'a>, name: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

/// What was typed into a field, where a space counts.
pub fn typed(field: Node<'_, '_>) -> String {
    let written: String = field.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
    // Line ends are a formatter's work, since JFLAP's editor cannot type one.
    if written.contains(['\n', '\r']) && !field.has_attribute(WHOLE) {
        written.trim().to_owned()
    } else {
        written
    }
}

/// What was typed into a child, and where that is. A missing field is an empty one.
pub fn field<'a>(parent: Node<'a, 'a>, name: &str) -> (String, usize) {
    let field = child(parent, name);
    (field.map(typed).unwrap_or_default(), field.unwrap_or(parent).range().start)
}

/// An error for what JFLAP itself would not have written.
pub fn broken(node: Node<'_, '_>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).at(node.range()).hint(SAVE_AGAIN)
}

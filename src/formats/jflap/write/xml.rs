//! The frame of a file, and its elements.

use crate::markup::escape_xml;

pub fn file(type_name: &str, lines: &[String]) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>{type_name}</type>\n\t{}\n</structure>\n",
        lines.join("\n\t")
    )
}

/// `attributes` is markup, with a space before each.
pub fn element(tag: &str, attributes: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{tag}{attributes}/>")
    } else {
        format!("<{tag}{attributes}>{}</{tag}>", escape_xml(text))
    }
}

pub fn flag(name: &str) -> String {
    format!(" {name}=\"true\"")
}

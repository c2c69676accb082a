//! The pieces that a step puts on the page, and their HTML.

use std::sync::Arc;

use super::table::Table;
use super::text::{Text, attribute};
use crate::diagram::{Description, Drawing, Medium};
use crate::theory::regular::Machine;

/// One drawn figure.
pub struct Picture {
    /// From 1 on each page.
    pub number: usize,
    /// The `id=` or the `Name =` of its step, if it is that step's result.
    pub name: Option<String>,
    pub drawing: Drawing,
    pub description: Description,
    /// The machine drawn, whose states are the drawing's nodes in order. A syntax tree or a GNFA has none.
    pub machine: Option<Arc<Machine>>,
}

impl Picture {
    pub fn svg(&self, medium: Medium) -> String {
        self.drawing.svg(&self.description, medium)
    }
}

pub struct Caption {
    /// Such as "Figure 2."
    pub number: String,
    pub text: Text,
}

pub enum Part {
    Html(String),
    Table { caption: Caption, table: Table },
    Figure { caption: Caption, picture: Box<Picture>, runnable: Option<String> },
}

impl Part {
    pub fn caption(&self) -> Option<&Caption> {
        match self {
            Self::Html(_) => None,
            Self::Table { caption, .. } | Self::Figure { caption, .. } => Some(caption),
        }
    }

    pub fn set_caption(&mut self, text: &str) {
        if let Self::Figure { picture, .. } = self {
            text.clone_into(&mut picture.description.name);
        }
        if let Self::Table { caption, .. } | Self::Figure { caption, .. } = self {
            caption.text = text.into();
        }
    }

    /// About how long its HTML is.
    pub fn bytes(&self) -> usize {
        const BYTES_PER_EDGE: usize = 400;
        match self {
            Self::Html(html) | Self::Table { table: Table { html, .. }, .. } => html.len(),
            Self::Figure { picture, .. } => {
                picture.drawing.layout().map_or(1, |layout| layout.edges.len() + 1) * BYTES_PER_EDGE
            }
        }
    }

    pub fn picture(&self) -> Option<&Picture> {
        match self {
            Self::Figure { picture, .. } => Some(picture),
            _ => None,
        }
    }

    /// Only a table or a figure takes an `id`.
    pub fn write_html(&self, id: Option<&str>, embed: &mut dyn FnMut(&Picture) -> String, html: &mut String) {
        let write_id = |html: &mut String| id.into_iter().for_each(|id| attribute("id", id, html));
        match self {
            Self::Html(ready) => html.push_str(ready),
            Self::Table { caption, table } => {
                html.extend([
                    "<div class=\"sb-scroll\"><table class=\"sb-table",
                    table.class.map_or("", |_| " "),
                    table.class.unwrap_or(""),
                    "\"",
                ]);
                write_id(html);
                table.lights.iter().for_each(|figure| attribute("data-lights", &figure.to_string(), html));
                html.push('>');
                caption.write_html("caption", html);
                html.extend([&table.html, "</table></div>"]);
            }
            Self::Figure { caption, picture, runnable } => {
                html.push_str("<figure class=\"sb-figure\"");
                write_id(html);
                attribute("data-figure", &picture.number.to_string(), html);
                runnable.iter().for_each(|machine| attribute("data-machine", machine, html));
                html.extend(["><div class=\"sb-scroll\">", &embed(picture), "</div>"]);
                caption.write_html("figcaption", html);
                html.push_str("</figure>");
            }
        }
    }
}

impl Caption {
    fn write_html(&self, tag: &str, html: &mut String) {
        html.extend(["<", tag, "><span class=\"sb-number\">", &self.number, "</span> "]);
        self.text.write_html(html);
        html.extend(["</", tag, ">"]);
    }
}

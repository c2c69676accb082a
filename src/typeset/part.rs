//! The pieces that a step puts on the page, and their HTML.

use std::sync::Arc;

use super::depicted::Depicted;
use super::table::{Attributes, Table, write_attributes};
use super::text::Text;
use crate::diagram::{Description, Drawing, Medium};
use crate::markup::push_attribute;

/// A drawing with its number.
pub struct Figure {
    /// From 1 on each page.
    pub number: usize,
    /// The `id=` or the `Name =` of its step, if it is that step's result.
    pub name: Option<String>,
    pub drawing: Drawing,
    pub description: Description,
    /// A syntax tree or a GNFA depicts nothing that a file could hold.
    pub depicted: Option<Arc<dyn Depicted>>,
    attributes: Attributes,
}

impl Figure {
    pub fn new(number: usize, drawing: Drawing, description: Description) -> Self {
        Self { number, name: None, drawing, description, depicted: None, attributes: Vec::new() }
    }

    pub fn svg(&self, medium: Medium) -> String {
        self.drawing.svg(&self.description, medium)
    }
}

pub struct Caption {
    /// Such as "Figure 2.", or nothing.
    pub number: String,
    pub text: Text,
}

pub enum Part {
    Html(String),
    Table { caption: Caption, table: Table },
    Figure { caption: Caption, figure: Box<Figure> },
}

impl Part {
    pub fn caption(&self) -> Option<&Caption> {
        match self {
            Self::Html(_) => None,
            Self::Table { caption, .. } | Self::Figure { caption, .. } => Some(caption),
        }
    }

    pub fn set_caption(&mut self, text: Text) {
        if let Self::Figure { figure, .. } = self {
            figure.description.name = text.plain();
        }
        if let Self::Table { caption, .. } | Self::Figure { caption, .. } = self {
            caption.text = text;
        }
    }

    pub fn set_attribute(&mut self, name: &'static str, value: String) {
        match self {
            Self::Html(_) => {}
            Self::Table { table, .. } => table.attributes.push((name, value)),
            Self::Figure { figure, .. } => figure.attributes.push((name, value)),
        }
    }

    /// About how long its HTML is.
    pub fn bytes(&self) -> usize {
        const BYTES_PER_EDGE: usize = 400;
        match self {
            Self::Html(html) | Self::Table { table: Table { html, .. }, .. } => html.len(),
            Self::Figure { figure, .. } => {
                figure.drawing.layout().map_or(1, |layout| layout.edges.len() + 1) * BYTES_PER_EDGE
            }
        }
    }

    pub fn figure(&self) -> Option<&Figure> {
        match self {
            Self::Figure { figure, .. } => Some(figure),
            _ => None,
        }
    }

    pub fn figure_mut(&mut self) -> Option<&mut Figure> {
        match self {
            Self::Figure { figure, .. } => Some(figure),
            _ => None,
        }
    }

    /// Only a table or a figure takes an `id`.
    pub fn write_html(&self, id: Option<&str>, embed: &mut dyn FnMut(&Figure) -> String, html: &mut String) {
        let write_id = |html: &mut String| {
            if let Some(id) = id {
                push_attribute("id", id, html);
            }
        };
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
                write_attributes(&table.attributes, html);
                html.push('>');
                caption.write_html("caption", html);
                html.extend([&table.html, "</table></div>"]);
            }
            Self::Figure { caption, figure } => {
                html.push_str("<figure class=\"sb-figure\"");
                write_id(html);
                push_attribute("data-figure", &figure.number.to_string(), html);
                write_attributes(&figure.attributes, html);
                html.extend(["><div class=\"sb-scroll\">", &embed(figure), "</div>"]);
                caption.write_html("figcaption", html);
                html.push_str("</figure>");
            }
        }
    }
}

impl Caption {
    fn write_html(&self, tag: &str, html: &mut String) {
        html.extend(["<", tag, ">"]);
        if !self.number.is_empty() {
            html.extend(["<span class=\"sb-number\">", &self.number, "</span> "]);
        }
        self.text.write_html(html);
        html.extend(["</", tag, ">"]);
    }
}

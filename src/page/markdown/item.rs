//! An *item* is one event of a parsed page, with its place. An element is the items from a start to its end.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::fence::Fence;
use super::raw_html::RawTag;
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub struct Item {
    pub content: Content,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Any event but text, code blocks and HTML.
    Markdown(Event<'static>),
    Text(String),
    Formula(Formula),
    /// A code block that is shown as code.
    Listing {
        language: String,
        code: String,
    },
    Block(Fence),
    Tag(RawTag),
    /// Text between raw tags, as written.
    RawText(String),
    /// Raw HTML that shows no text.
    Opaque(String),
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub tex: String,
    pub display: bool,
    /// `None` until it is typeset, and if it cannot be.
    pub mathml: Option<String>,
}

impl Formula {
    pub(super) fn new(tex: String, display: bool) -> Self {
        Self { tex, display, mathml: None }
    }
}

impl Item {
    pub fn starts(&self) -> Option<&Tag<'static>> {
        match &self.content {
            Content::Markdown(Event::Start(tag)) => Some(tag),
            _ => None,
        }
    }

    pub fn ends(&self) -> Option<TagEnd> {
        match &self.content {
            Content::Markdown(Event::End(tag)) => Some(*tag),
            _ => None,
        }
    }

    pub fn formula(&self) -> Option<&Formula> {
        match &self.content {
            Content::Formula(formula) => Some(formula),
            _ => None,
        }
    }

    pub fn raw_tag(&self) -> Option<&RawTag> {
        match &self.content {
            Content::Tag(tag) => Some(tag),
            _ => None,
        }
    }
}

/// The index of the item that ends the element which `items[start]` starts.
pub fn end_of(items: &[Item], start: usize) -> usize {
    let mut depth = 0;
    let length = items[start..].iter().position(|item| {
        depth += i32::from(item.starts().is_some()) - i32::from(item.ends().is_some());
        depth == 0
    });
    length.map_or(items.len() - 1, |length| start + length)
}

pub fn is_inline(tag: &Tag<'_>) -> bool {
    is_inline_end(tag.to_end())
}

pub fn is_inline_end(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image)
}

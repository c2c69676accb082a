//! Splits an author's own HTML into tags and text.

use crate::diagnostic::Span;
use crate::markup::escape;

/// Elements whose content is not markup.
const OPAQUE_ELEMENTS: [&str; 3] = ["script", "style", "textarea"];

#[derive(Clone, Debug)]
pub struct RawTag {
    pub html: String,
    /// In lower case.
    pub name: String,
    pub closing: bool,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    /// In lower case.
    pub name: String,
    /// In the tag's `html`, with any quotes.
    pub value: Span,
}

pub enum Token {
    Tag(RawTag),
    Text,
    /// A comment, a script, or a tag that does not end.
    Opaque,
}

impl RawTag {
    /// The tag that `html` begins with, if it ends.
    pub fn parse(html: &str) -> Option<Self> {
        let until = |from: usize, stop: &dyn Fn(char) -> bool| html[from..].find(stop).map(|at| from + at);
        let closing = html.starts_with("</");
        let name_start = 1 + usize::from(closing);
        let name_end = until(name_start, &|c| c.is_ascii_whitespace() || "/>".contains(c))?;
        let (mut attributes, mut next) = (Vec::new(), name_end);
        loop {
            let start = until(next, &|c| !c.is_ascii_whitespace() && !"/=".contains(c))?;
            if html[start..].starts_with('>') {
                let name = html[name_start..name_end].to_ascii_lowercase();
                return Some(Self { html: html[..=start].to_owned(), name, closing, attributes });
            }
            let end = until(start, &|c| c.is_ascii_whitespace() || "/>=".contains(c))?;
            next = until(end, &|c| !c.is_ascii_whitespace())?;
            if html[next..].starts_with('=') {
                let value = until(next + 1, &|c| !c.is_ascii_whitespace())?;
                next = match html[value..].chars().next()? {
                    quote @ ('"' | '\'') => until(value + 1, &|c| c == quote)? + 1,
                    _ => until(value, &|c| c.is_ascii_whitespace() || c == '>')?,
                };
                attributes
                    .push(Attribute { name: html[start..end].to_ascii_lowercase(), value: value..next });
            }
        }
    }

    pub fn heading_level(&self) -> Option<u8> {
        self.name.strip_prefix('h')?.parse().ok().filter(|level| (1..=6).contains(level))
    }

    pub fn opens(&self, name: &str) -> bool {
        !self.closing && self.name == name
    }

    pub fn closes(&self, name: &str) -> bool {
        self.closing && self.name == name
    }

    /// Without quotes, and with its character references read.
    pub fn value(&self, attribute: &Attribute) -> String {
        let written = &self.html[attribute.value.clone()];
        let inner = if written.starts_with(['"', '\'']) { &written[1..written.len() - 1] } else { written };
        htmlize::unescape_attribute(inner).into_owned()
    }

    /// Adds the attribute last, so that the others keep their places.
    pub fn add_id(&mut self, id: &str) {
        let end = self.html.len() - 1;
        self.html.insert_str(end, &format!(" id=\"{}\"", escape(id)));
        self.attributes
            .push(Attribute { name: "id".to_owned(), value: end + " id=".len()..self.html.len() - 1 });
    }

    /// The anchors that this tag defines.
    pub fn ids(&self) -> impl Iterator<Item = String> {
        let is_id =
            |attribute: &&Attribute| attribute.name == "id" || (attribute.name == "name" && self.name == "a");
        self.attributes.iter().filter(is_id).map(|attribute| self.value(attribute))
    }
}

/// Tokens that together cover `html`.
pub fn tokens(html: &str) -> Vec<(Token, Span)> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < html.len() {
        let rest = &html[start..];
        let (token, length) = if rest.starts_with("<!--") {
            (Token::Opaque, rest.find("-->").map_or(rest.len(), |at| at + 3))
        } else if !opens_tag(rest) {
            let next_tag = rest.match_indices('<').map(|(at, _)| at).find(|&at| opens_tag(&rest[at..]));
            (Token::Text, next_tag.unwrap_or(rest.len()))
        } else if let Some(tag) = RawTag::parse(rest) {
            let length = tag.html.len();
            (Token::Tag(tag), length)
        } else {
            (Token::Opaque, rest.len())
        };
        let content = match &token {
            Token::Tag(tag) if OPAQUE_ELEMENTS.iter().any(|name| tag.opens(name)) => {
                content_length(&rest[length..], &tag.name)
            }
            _ => 0,
        };
        tokens.push((token, start..start + length));
        start += length;
        if content > 0 {
            tokens.push((Token::Opaque, start..start + content));
            start += content;
        }
    }
    tokens
}

fn opens_tag(html: &str) -> bool {
    let Some(rest) = html.strip_prefix('<') else { return false };
    rest.starts_with("!--")
        || rest.strip_prefix('/').unwrap_or(rest).starts_with(|c: char| c.is_ascii_alphabetic())
}

fn content_length(html: &str, name: &str) -> usize {
    let closes =
        |at: &usize| html.get(at + 2..at + 2 + name.len()).is_some_and(|n| n.eq_ignore_ascii_case(name));
    html.match_indices("</").map(|(at, _)| at).find(closes).unwrap_or(html.len())
}

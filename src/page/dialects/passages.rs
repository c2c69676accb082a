//! The prose of a page as it was written, and how a dialect replaces a piece of it.
//!
//! A *passage* is one item of text outside code. Dialects search its span of the source, where an
//! escaped mark still has its backslash. A *swap* puts other items in place of a span.

use pulldown_cmark::{LinkType, Tag, TagEnd};

use crate::diagnostic::Span;
use crate::page::cjk::is_cjk;
use crate::page::markdown::item::{Content, Item, is_inline, is_inline_end};
use crate::page::markdown::lines::is_escaped;

/// Raw elements whose text is shown as it is.
const LITERAL_ELEMENTS: [&str; 5] = ["pre", "code", "kbd", "samp", "tt"];

/// A character reference is never longer.
const MAX_REFERENCE_LENGTH: usize = 40;

pub struct Passage {
    pub index: usize,
    pub span: Span,
    /// The index of the item that starts the innermost element around it.
    pub parent: usize,
    pub in_link: bool,
}

/// The passages that hold `mark`, in the order of the items.
pub fn holding(mark: &str, items: &[Item], source: &str) -> Vec<Passage> {
    let mut passages = Vec::new();
    if !source.contains(mark) {
        return passages;
    }
    let (mut parents, mut links, mut literals, mut in_address) = (Vec::new(), 0_usize, 0_usize, false);
    for (index, item) in items.iter().enumerate() {
        let count = |open: usize, closes: bool| if closes { open.saturating_sub(1) } else { open + 1 };
        match (&item.content, item.starts(), item.ends()) {
            (Content::Text(_), ..)
                if literals == 0 && !in_address && source[item.span.clone()].contains(mark) =>
            {
                let parent = parents.last().copied().unwrap_or(0);
                passages.push(Passage { index, span: item.span.clone(), parent, in_link: links > 0 });
            }
            (Content::Tag(tag), ..) if LITERAL_ELEMENTS.contains(&tag.name.as_str()) => {
                literals = count(literals, tag.closing);
            }
            (Content::Tag(tag), ..) if tag.name == "a" && (tag.closing || tag.html.contains("href")) => {
                links = count(links, tag.closing);
            }
            (_, Some(tag), _) => {
                parents.push(index);
                links += usize::from(matches!(tag, Tag::Link { .. } | Tag::Image { .. }));
                in_address = matches!(tag, Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. });
            }
            (.., Some(end)) => {
                parents.pop();
                links = links.saturating_sub(usize::from(matches!(end, TagEnd::Link | TagEnd::Image)));
                in_address = false;
            }
            _ => {}
        }
    }
    passages
}

impl Passage {
    /// The offsets of `mark`, but not after a backslash or in a web address.
    pub fn marks(&self, mark: &str, source: &str) -> Vec<usize> {
        let (mut marks, mut start) = (Vec::new(), self.span.start);
        for word in source[self.span.clone()].split_inclusive(|c: char| c.is_whitespace() || is_cjk(c)) {
            let length =
                ["://", "www."].iter().filter_map(|opening| word.find(opening)).min().unwrap_or(word.len());
            let found = word[..length].match_indices(mark).map(|(at, _)| start + at);
            marks.extend(found.filter(|&at| !is_escaped(source, at)));
            start += word.len();
        }
        marks
    }
}

/// Whether an item stands within a line of text, rather than beginning or ending a block.
pub fn is_in_line(item: &Item) -> bool {
    item.starts().is_none_or(is_inline)
        && item.ends().is_none_or(is_inline_end)
        && !matches!(item.content, Content::Listing { .. } | Content::Block(_))
}

/// The characters on the two sides of a span. The ends of the page count as spaces.
pub fn neighbours(source: &str, span: &Span) -> (char, char) {
    let before = source[..span.start].chars().next_back();
    (before.unwrap_or(' '), source[span.end..].chars().next().unwrap_or(' '))
}

/// A letter or digit of a writing that parts its words with spaces.
pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() && !is_cjk(c)
}

pub struct Swap {
    /// The passage that holds the span.
    pub index: usize,
    pub span: Span,
    pub contents: Vec<Content>,
}

impl Swap {
    pub fn html(index: usize, span: Span, html: impl Into<String>) -> Self {
        Self { index, span, contents: vec![Content::Opaque(html.into())] }
    }
}

/// Makes the swaps. One that begins inside another is dropped.
pub fn apply(mut swaps: Vec<Swap>, items: &mut Vec<Item>, source: &str) {
    if swaps.is_empty() {
        return;
    }
    swaps.sort_by_key(|swap| (swap.index, swap.span.start));
    let mut swaps = swaps.into_iter().peekable();
    for (index, item) in std::mem::take(items).into_iter().enumerate() {
        let (Content::Text(text), Some(true)) = (&item.content, swaps.peek().map(|swap| swap.index == index))
        else {
            while swaps.next_if(|swap| swap.index == index).is_some() {}
            items.push(item);
            continue;
        };
        let (mut rest, mut done) = (text.as_str(), item.span.start);
        let push_text = |items: &mut Vec<Item>, text: &str, span: Span| {
            items.extend((!text.is_empty()).then(|| Item { content: Content::Text(text.to_owned()), span }));
        };
        while let Some(Swap { span, contents, .. }) = swaps.next_if(|swap| swap.index == index) {
            if span.start >= done {
                let before;
                (before, rest) = rest.split_at(parsed_length(&source[done..span.start], rest));
                push_text(items, before, done..span.start);
                rest = &rest[parsed_length(&source[span.clone()], rest)..];
                done = span.end;
                items.extend(contents.into_iter().map(|content| Item { content, span: span.clone() }));
            }
        }
        push_text(items, rest, done.min(item.span.end)..item.span.end);
    }
}

/// How many bytes at the start of `text` the parser made of `written`.
fn parsed_length(mut written: &str, text: &str) -> usize {
    let mut rest = text;
    while let Some(c) = written.chars().next() {
        let mut read = c.len_utf8();
        let reference = written
            .bytes()
            .take(if c == '&' { MAX_REFERENCE_LENGTH } else { 0 })
            .position(|byte| byte == b';');
        let escaped = written[read..].chars().next().filter(|next| c == '\\' && next.is_ascii_punctuation());
        if let Some(end) = reference
            && written[1..end].bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'#')
            && let Some(after) = rest.strip_prefix(&*htmlize::unescape(&written[..=end]))
        {
            (read, rest) = (end + 1, after);
        } else if let Some(after) = escaped.and_then(|next| rest.strip_prefix(next)) {
            (read, rest) = (2, after);
        } else {
            rest = rest.strip_prefix(c).unwrap_or(rest);
        }
        written = &written[read..];
    }
    text.len() - rest.len()
}

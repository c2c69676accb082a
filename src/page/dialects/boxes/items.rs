//! The boxes among a page's items.

use pulldown_cmark::{Event, Tag, TagEnd};
use rustc_hash::FxHashMap;

use super::head::{Form, Head};
use super::outline::Outline;
use crate::diagnostic::Span;
use crate::page::markdown::fence::first_line;
use crate::page::markdown::item::{Content, Item, end_of};

const CODE_GROUP: &str = "code-group";

#[derive(Default)]
pub struct Boxes {
    /// By the offset at which the box's quote begins.
    heads: FxHashMap<usize, Head>,
    indented_fences: Vec<(usize, String)>,
}

impl Boxes {
    /// Finds each box among the items that the parser made of the patched page, and gives it its title.
    pub fn adopt(outline: Outline, items: &mut Vec<Item>, source: &str) -> Self {
        let mut boxes = Self::default();
        for start in (1..items.len()).take_while(|_| !outline.boxes.is_empty()) {
            if matches!(items[start].starts(), Some(Tag::Heading { .. }))
                && items[start - 1].starts() == Some(&Tag::BlockQuote(None))
                && let Some(found) = outline.opened_at(items[start].span.start)
            {
                let (title_end, end) = (end_of(items, start), end_of(items, start - 1));
                items[start].content = Content::Markdown(Event::Start(Tag::Paragraph));
                items[title_end].content = Content::Markdown(Event::End(TagEnd::Paragraph));
                let span = items[start - 1].span.start..found.span.end;
                boxes.heads.insert(span.start, found.head.clone());
                (items[start - 1].span, items[end].span) = (span.clone(), span);
            }
        }
        if outline.boxes.iter().any(|found| found.head.kind == CODE_GROUP) {
            boxes.make_tabs_of_code(items, source);
        }
        Self { indented_fences: outline.indented_fences, ..boxes }
    }

    /// In VitePress each listing of a `code-group` is a tab, named in brackets on its fence.
    fn make_tabs_of_code(&mut self, items: &mut Vec<Item>, source: &str) {
        let mut in_group = Vec::new();
        for item in std::mem::take(items) {
            if item.starts().is_some() {
                in_group.push(self.head(&item).is_some_and(|head| head.kind == CODE_GROUP));
            } else if item.ends().is_some() {
                in_group.pop();
            }
            let (Content::Listing { language, .. }, Some(true)) = (&item.content, in_group.last()) else {
                items.push(item);
                continue;
            };
            let span: Span = item.span.clone();
            let bracketed =
                first_line(source, &span).split_once('[').and_then(|(_, rest)| rest.rsplit_once(']'));
            let title = Content::Text(bracketed.map_or(language.as_str(), |(title, _)| title).to_owned());
            let event = |event| Item { content: Content::Markdown(event), span: span.clone() };
            self.heads
                .insert(span.start, Head::new("code", Form::Tab { starts_set: false, selected: false }));
            items.extend([
                event(Event::Start(Tag::BlockQuote(None))),
                event(Event::Start(Tag::Paragraph)),
                Item { content: title, span: span.start..span.start },
                event(Event::End(TagEnd::Paragraph)),
                item,
                event(Event::End(TagEnd::BlockQuote(None))),
            ]);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.heads.is_empty()
    }

    /// The head of the box that this item starts.
    pub fn head(&self, item: &Item) -> Option<&Head> {
        matches!(item.starts()?, Tag::BlockQuote(None)).then(|| self.heads.get(&item.span.start))?
    }

    /// If the fence at this offset is in an indented box, the marks that would put its line outside.
    pub fn marks_outside(&self, fence: usize) -> Option<&str> {
        let at = self.indented_fences.binary_search_by_key(&fence, |(offset, _)| *offset).ok()?;
        Some(&self.indented_fences[at].1)
    }

    /// Puts the box that this item starts behind a click.
    pub fn fold(&mut self, item: &Item) {
        if let Some(head) = self.heads.get_mut(&item.span.start) {
            head.is_folded_solution = true;
        }
    }

    /// The items of the title of the box that `items[start]` starts.
    pub fn title(items: &[Item], start: usize) -> &[Item] {
        items.get(start + 2..end_of(items, start + 1)).unwrap_or_default()
    }
}

//! A worked page's items to HTML.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::block_html;
use super::highlight::Highlighter;
use super::markdown::raw_html::RawTag;
use super::markdown::{Content, Formula, Item};
use super::worked::WorkedPage;
use super::{autolinks, footnotes, math};
use crate::diagram::Medium;
use crate::markup::escape;

/// How many errors of a page are also shown in it.
const MAX_SHOWN_ERRORS: usize = 50;

/// The page's HTML, and the ids of its footnotes. `folded` are the sections to put behind a click.
pub fn page(worked: &WorkedPage, folded: &[Range<usize>]) -> (String, Vec<String>) {
    let mut writer = HtmlWriter::new(worked);
    let mut folded = folded.iter().peekable();
    let mut in_summary = false;
    for (index, item) in worked.items.iter().enumerate() {
        if folded.peek().is_some_and(|section| section.start == index) {
            writer.raw("<details class=\"solution\"><summary>");
            in_summary = true;
        }
        writer.item(item);
        if in_summary && matches!(item.ends(), Some(TagEnd::Heading(_))) {
            writer.raw("</summary>\n");
            in_summary = false;
        }
        if folded.next_if(|section| section.end == index + 1).is_some() {
            writer.raw("</details>\n");
        }
    }
    let ids = std::mem::take(&mut writer.ids);
    (writer.finish(), ids)
}

/// A heading's content for a table of contents, where it will stand inside a link.
pub fn label(worked: &WorkedPage, items: &[Item]) -> String {
    let mut writer = HtmlWriter::new(worked);
    writer.open_links = 1;
    for item in items {
        let is_anchor =
            |tag: &RawTag| ["a", "img"].contains(&tag.name.as_str()) || tag.ids().next().is_some();
        match &item.content {
            Content::Markdown(Event::Start(Tag::Link { .. } | Tag::Image { .. }))
            | Content::Markdown(Event::End(TagEnd::Link | TagEnd::Image) | Event::FootnoteReference(_)) => {}
            Content::Tag(tag) if is_anchor(tag) => {}
            _ => writer.item(item),
        }
    }
    writer.finish().trim().to_owned()
}

/// Turns items into events that hold no more than the parser's own HTML writer knows.
struct HtmlWriter<'a> {
    worked: &'a WorkedPage,
    events: Vec<Event<'a>>,
    ids: Vec<String>,
    highlighter: Highlighter,
    footnotes: footnotes::Numbering,
    open_links: usize,
    open_images: usize,
    open_raw_tables: usize,
    shown_errors: usize,
}

impl<'a> HtmlWriter<'a> {
    fn new(worked: &'a WorkedPage) -> Self {
        Self {
            worked,
            events: Vec::new(),
            ids: Vec::new(),
            highlighter: Highlighter::default(),
            footnotes: footnotes::Numbering::default(),
            open_links: 0,
            open_images: 0,
            open_raw_tables: 0,
            shown_errors: 0,
        }
    }

    fn finish(self) -> String {
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, self.events.into_iter());
        html
    }

    fn raw(&mut self, html: impl Into<pulldown_cmark::CowStr<'a>>) {
        self.events.push(Event::Html(html.into()));
    }

    fn item(&mut self, item: &'a Item) {
        match &item.content {
            Content::Markdown(event) => self.markdown(event),
            Content::Text(text) if self.open_links + self.open_images > 0 => {
                self.events.push(Event::Text(text.as_str().into()));
            }
            Content::Text(text) => self.events.extend(autolinks::linked(text)),
            // The content of an image is its `alt` attribute.
            Content::Formula(formula) if self.open_images > 0 => {
                self.events.push(Event::Text(math::plain_text(formula).into()));
            }
            _ if self.open_images > 0 => {}
            Content::Formula(formula) => self.formula(formula),
            Content::Listing { language, code } => {
                let listing = self.highlighter.listing(language, code);
                self.raw(listing);
            }
            Content::Block(_) => self.block(item.span.start),
            Content::Tag(tag) => self.tag(tag),
            Content::RawText(html) | Content::Opaque(html) => self.raw(html.as_str()),
        }
    }

    fn markdown(&mut self, event: &'a Event<'static>) {
        match event {
            Event::Start(Tag::Link { .. }) => self.open_links += 1,
            Event::End(TagEnd::Link) => self.open_links = self.open_links.saturating_sub(1),
            Event::Start(Tag::Image { .. }) => self.open_images += 1,
            Event::End(TagEnd::Image) => self.open_images -= 1,
            Event::Start(Tag::Table(_)) => self.raw(SCROLL_BOX),
            Event::End(TagEnd::Table) => {
                self.events.push(event.clone());
                return self.raw("</div>\n");
            }
            Event::FootnoteReference(label) => {
                let (mark, id) = self.footnotes.cite(label);
                if self.open_images == 0 {
                    self.ids.push(id);
                    self.raw(mark);
                }
                return;
            }
            Event::Start(Tag::FootnoteDefinition(label)) => return self.open_footnote(label),
            Event::End(TagEnd::FootnoteDefinition) => return self.raw("</div>\n"),
            _ => {}
        }
        self.events.push(event.clone());
    }

    /// Its number leads back to where it is first cited.
    fn open_footnote(&mut self, label: &str) {
        let number = self.footnotes.number(label);
        self.ids.push(format!("fn:{number}"));
        self.raw(format!(
            "<div class=\"footnote-definition\" id=\"fn:{number}\" role=\"note\">\
             <a class=\"footnote-definition-label\" href=\"#fnref:{number}\">{number}</a>\n"
        ));
    }

    fn formula(&mut self, formula: &'a Formula) {
        match (&formula.mathml, formula.display) {
            (Some(mathml), false) => self.raw(mathml.as_str()),
            (Some(mathml), true) => self.raw(format!("<span class=\"math-display\">{mathml}</span>")),
            (None, display) => {
                let class = if display { "math-source math-display" } else { "math-source" };
                self.raw(format!("<code class=\"{class}\">{}</code>", escape(formula.tex.trim())));
            }
        }
    }

    fn block(&mut self, offset: usize) {
        let source = &self.worked.source;
        let Some(block) = self.worked.block_at(offset) else { return };
        for error in block.errors.iter().take(MAX_SHOWN_ERRORS - self.shown_errors) {
            self.shown_errors += 1;
            self.raw(format!(
                "<pre class=\"statebook-error\">{}</pre>\n",
                escape(&error.render(source, false))
            ));
        }
        if block.errors.is_empty()
            && let Some(figure) =
                block_html::element("", &block.steps, &mut |figure| figure.svg(Medium::Inline))
        {
            self.raw(figure + "\n");
        }
    }

    fn tag(&mut self, tag: &'a RawTag) {
        if tag.opens("table") {
            self.open_raw_tables += 1;
            if self.open_raw_tables == 1 {
                self.raw(SCROLL_BOX);
            }
        }
        self.raw(tag.html.as_str());
        if tag.closes("table") && self.open_raw_tables > 0 {
            self.open_raw_tables -= 1;
            if self.open_raw_tables == 0 {
                self.raw("</div>");
            }
        }
        if ["a", "code", "pre"].contains(&tag.name.as_str()) {
            self.open_links =
                if tag.closing { self.open_links.saturating_sub(1) } else { self.open_links + 1 };
        }
    }
}

const SCROLL_BOX: &str = "<div class=\"table-scroll\">";

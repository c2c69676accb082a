//! Markdown as people write it, to a flat list of [`Item`]s.
//!
//! The page is [repaired](repairs), parsed once to [find its formulas](scan), and parsed again with
//! each formula [hidden](patch) from the parser. A page with no `$` is parsed once.

mod dollars;
mod fence;
mod items;
mod lines;
mod patch;
pub mod raw_html;
mod repairs;
mod scan;
mod slips;
mod table_bars;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

pub use fence::Fence;
pub use lines::lines;
use patch::{Edit, Patched};
use raw_html::RawTag;

use crate::diagnostic::{Diagnostic, Span};

const MAX_NESTING: usize = 100;
const MAX_LINES: usize = 200_000;
const MAX_MARKS: usize = 1_000_000;

const DIALECT: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM);

#[derive(Default)]
pub struct Parsed {
    pub items: Vec<Item>,
    pub fence_warnings: Vec<Diagnostic>,
    pub prose_warnings: Vec<Diagnostic>,
}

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
    fn new(tex: String, display: bool) -> Self {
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

/// Parses the text after the offset `body`. Fails only past a limit.
pub fn parse(source: &str, body: usize) -> Result<Parsed, Diagnostic> {
    let (mut fence_warnings, mut prose_warnings) = (Vec::new(), Vec::new());
    check_size(source, body)?;
    let mut edits = repairs::repairs(source, body);
    let surplus_bars = table_bars::hide_inner_bars(source, body, &mut edits);
    let mut patched = Patched::new(source, &mut edits);
    let mut formulas = Vec::new();
    if source[body..].contains('$') {
        let events = events(&patched).map(|(event, span)| (event, patched.source_span(&span)));
        formulas = scan::Survey::new(events).formulas(source, &mut prose_warnings);
        edits.extend(formulas.iter().map(|(span, _)| Edit::new(span.clone(), patch::FORMULA)));
        patched = Patched::new(source, &mut edits);
    }
    let collector = items::Collector {
        source,
        patched: &patched,
        formulas: &formulas,
        diagnostics: &mut fence_warnings,
        items: Vec::new(),
        open_raw_tables: 0,
    };
    let items = collector.collect(events(&patched));
    check_nesting(&items)?;
    fence_warnings.extend(slips::misplaced_fences(&items, source));
    prose_warnings.extend(slips::overfull_rows(&items, &surplus_bars).chain(slips::stray_tags(&items)));
    Ok(Parsed { items, fence_warnings, prose_warnings })
}

fn events(patched: &Patched) -> impl Iterator<Item = (Event<'_>, Span)> {
    Parser::new_ext(&patched.text, DIALECT).into_offset_iter()
}

/// Bounds the parser's time and memory before it runs.
fn check_size(source: &str, body: usize) -> Result<(), Diagnostic> {
    let too_long = |limit: String| {
        Diagnostic::error(format!("the page has more than the limit of {limit}"))
            .hint("split it into several pages")
    };
    for (index, line) in lines(source, body).enumerate() {
        let (content, depth) = lines::without_containers(line.text);
        if index >= MAX_LINES {
            return Err(too_long(format!("{MAX_LINES} lines")).at(line.offset..line.offset));
        }
        // With room to spare, since a row of marks in a listing is no nesting.
        if depth > 5 * MAX_NESTING {
            return Err(too_deep(line.offset..line.offset + line.text.len() - content.len()));
        }
    }
    if source.len() > MAX_MARKS && source.bytes().filter(u8::is_ascii_punctuation).count() > MAX_MARKS {
        return Err(too_long(format!("{MAX_MARKS} punctuation marks")));
    }
    Ok(())
}

fn check_nesting(items: &[Item]) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for item in items {
        depth = depth + usize::from(item.starts().is_some()) - usize::from(item.ends().is_some());
        if depth > MAX_NESTING {
            return Err(too_deep(item.span.clone()));
        }
    }
    Ok(())
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(format!("the Markdown is nested deeper than the limit of {MAX_NESTING} levels"))
        .at(span)
        .hint("use fewer lists, quotes or emphases inside one another")
}

//! The passes that take a page's text to its items, and the limits on them.

use pulldown_cmark::{Event, Options, Parser};

use super::collect::Collector;
use super::item::Item;
use super::lines::{lines, without_containers};
use super::patch::{self, Edit, Patched};
use super::{brackets, repairs, scan, table_bars, warnings};
use crate::diagnostic::{Diagnostic, Span};
use crate::page::dialects::boxes::{self, Boxes};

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
    pub boxes: Boxes,
    pub fence_warnings: Vec<Diagnostic>,
    pub prose_warnings: Vec<Diagnostic>,
}

/// Parses the text after the offset `body`. Fails only past a limit.
pub fn parse(source: &str, body: usize) -> Result<Parsed, Diagnostic> {
    let (mut fence_warnings, mut prose_warnings) = (Vec::new(), Vec::new());
    check_size(source, body)?;
    let mut outline = boxes::outline(source, body)?;
    let mut edits = repairs::repairs(source, body, &outline);
    edits.append(&mut outline.edits);
    prose_warnings.append(&mut outline.warnings);
    let surplus_bars = table_bars::hide_inner_bars(source, body, &mut edits);
    let mut patched = Patched::new(source, &mut edits);
    let mut formulas = Vec::new();
    if source[body..].contains('$') || brackets::may_hold_formula(&source[body..]) {
        let events = events(&patched).map(|(event, span)| (event, patched.source_span(&span)));
        formulas = scan::Survey::new(events, &outline).formulas(source, &mut prose_warnings);
        edits.extend(formulas.iter().map(|(span, _)| Edit::new(span.clone(), patch::FORMULA)));
        patched = Patched::new(source, &mut edits);
    }
    let collector = Collector {
        source,
        patched: &patched,
        formulas: &formulas,
        diagnostics: &mut fence_warnings,
        items: Vec::new(),
        open_raw_tables: 0,
    };
    let mut items = collector.collect(events(&patched));
    check_nesting(&items)?;
    let boxes = Boxes::adopt(outline, &mut items, source);
    fence_warnings.extend(warnings::misplaced_fences(&items, source));
    prose_warnings
        .extend(warnings::overfull_rows(&items, &surplus_bars).chain(warnings::unclosed_tags(&items)));
    Ok(Parsed { items, boxes, fence_warnings, prose_warnings })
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
        let (content, depth) = without_containers(line.text);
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

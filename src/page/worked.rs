//! The one way from a file's bytes to its parsed text and its worked blocks.

use super::dialects::{self, boxes::Boxes};
use super::markdown::{self, Content, Item};
use super::sections::Sections;
use super::{
    Converted, Host, Settings, Solutions, anchors, footnotes, front_matter, language, solutions, withheld,
};
use crate::decode::{self, Charset};
use crate::diagnostic::{Diagnostic, Source, Span, sort_by_place};
use crate::families::REGISTRY;
use crate::options::{Lang, Options};
use crate::script::{Files, LoadedFile, Step, Transcript};

/// Past this many, further errors or warnings of a page are only counted.
const MAX_DIAGNOSTICS: usize = 200;

/// Showing a diagnostic takes time for its whole line, so it counts once more for each this many bytes.
const LONG_LINE: usize = 10_000;

pub struct WorkedPage {
    pub source: Source,
    pub charset: Option<Charset>,
    pub title: Option<String>,
    pub lang: Lang,
    /// The page's own, after its front matter.
    pub options: Options,
    pub solutions: Solutions,
    /// What the reader sees, in order.
    pub items: Vec<Item>,
    pub boxes: Boxes,
    /// The items of hidden solutions, and the spans of the source that they take up.
    pub left_out: Vec<Item>,
    pub withheld: Vec<Span>,
    /// The blocks that the reader sees, in the order written.
    pub blocks: Vec<WorkedBlock>,
    /// The anchors in what was left out.
    pub hidden_anchors: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct WorkedBlock {
    /// From the opening fence to the end of the closing one.
    pub span: Span,
    pub steps: Vec<Step>,
    pub errors: Vec<Diagnostic>,
}

/// Whether the Markdown around the blocks is ours to show and to report on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prose {
    Shown,
    /// Another program will read it, so only its blocks and its hidden solutions count.
    Untouched,
}

impl WorkedPage {
    pub fn read(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host, prose: Prose) -> Self {
        let (text, charset, mut diagnostics) = match decode::decode(bytes) {
            Ok(decoded) => (decoded.text, Some(decoded.charset), decoded.warnings),
            Err(error) => (String::new(), None, vec![error]),
        };
        let mut options = settings.options.clone();
        let front_matter = front_matter::read(&text, &mut options, &mut diagnostics);
        let mut parsed = markdown::parse(&text, front_matter.end).unwrap_or_else(|error| {
            diagnostics.push(error);
            markdown::Parsed::default()
        });
        diagnostics.append(&mut parsed.fence_warnings);
        let mut items = parsed.items;
        if prose == Prose::Shown && host.is_vault() {
            dialects::comments::remove(&mut items, &parsed.boxes, &text, &mut diagnostics);
        }
        let title = front_matter.title;
        let lang = *options.lang.get_or_insert_with(|| language::of_page(title.as_deref(), &items, &text));
        // A page may keep more to itself than the site does, but never less.
        let solutions = settings.solutions.max(front_matter.solutions);

        let (boxes, words) = (parsed.boxes, &settings.solution_headings);
        anchors::assign(&mut items);
        dialects::read_prose(&mut items, &text);
        let hides = solutions == Solutions::Hidden;
        let hidden = if hides { solutions::hidden(&items, &boxes, words) } else { vec![false; items.len()] };
        let mut order = footnotes::reading_order(&items, &hidden, &mut parsed.prose_warnings);
        if prose == Prose::Shown {
            diagnostics.append(&mut parsed.prose_warnings);
        } else if !hidden.contains(&true) {
            order = (0..items.len()).collect();
        }
        let mut seen = vec![false; items.len()];
        for &index in &order {
            seen[index] = true;
        }
        let blocks = work_blocks(&text, &items, &seen, options.clone(), host, &mut diagnostics);
        let in_solutions = items.iter().zip(&hidden).filter(|(_, hidden)| **hidden);
        let hidden_anchors = in_solutions.flat_map(|(item, _)| anchors::of_item(item)).collect();
        let mut withheld = Vec::new();
        if hides {
            diagnostics.extend(solutions::doubts(&items, &boxes, &hidden, words));
            withheld = withheld::spans(&items, &seen, &text);
        }
        let (items, left_out) = in_order(items, &order);
        if hides {
            diagnostics.extend(solutions::unheaded(&items, words));
        }
        let (source, left_out) = (Source::new(name, text), if hides { left_out } else { Vec::new() });
        Self {
            source,
            charset,
            title,
            lang,
            options,
            solutions,
            items,
            boxes,
            left_out,
            withheld,
            blocks,
            hidden_anchors,
            diagnostics,
        }
    }

    /// The block whose fence begins at this offset.
    pub fn block_at(&self, offset: usize) -> Option<&WorkedBlock> {
        self.blocks
            .binary_search_by_key(&offset, |block| block.span.start)
            .ok()
            .map(|index| &self.blocks[index])
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.blocks.iter().flat_map(|block| &block.steps)
    }

    /// Pairs `output` with the diagnostics, in the order of the page.
    pub fn finish<T>(mut self, output: T) -> Converted<T> {
        sort_by_place(&mut self.diagnostics);
        let (found, text) = (self.diagnostics.len(), self.source.text.as_str());
        let (mut errors, mut warnings, mut last_place) = (0, 0, None);
        self.diagnostics.retain(|diagnostic| {
            let count = if diagnostic.is_error() { &mut errors } else { &mut warnings };
            let has_room = *count < MAX_DIAGNOSTICS;
            if has_room {
                *count +=
                    1 + diagnostic.span.as_ref().map_or(0, |span| line_length(text, span.start)) / LONG_LINE;
            } else {
                last_place.clone_from(&diagnostic.span);
            }
            has_room
        });
        let unreported = found - self.diagnostics.len();
        if unreported > 0 {
            let message = format!("{unreported} more problems, up to this place, are not listed");
            let summary = Diagnostic::warning(message).hint("mend those above, and run again");
            self.diagnostics.push(Diagnostic { span: last_place, ..summary });
        }
        Converted { output, source: self.source, diagnostics: self.diagnostics }
    }
}

fn line_length(text: &str, offset: usize) -> usize {
    let (before, after) = text.split_at(text.floor_char_boundary(offset));
    before.rsplit('\n').next().map_or(0, str::len) + after.find('\n').unwrap_or(after.len())
}

/// Runs every block in the order written, since a hidden one may name a machine for a later one.
fn work_blocks(
    text: &str,
    items: &[Item],
    seen: &[bool],
    options: Options,
    host: &dyn Host,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<WorkedBlock> {
    let files = HostFiles(host);
    let mut transcript = Transcript::new(&REGISTRY, options, &files);
    let mut blocks = Vec::new();
    let mut sections = Sections::default();
    for (index, (item, &seen)) in items.iter().zip(seen).enumerate() {
        sections.visit(items, index);
        let Content::Block(fence) = &item.content else { continue };
        if seen {
            transcript.enter_section(sections.number());
            let reported = diagnostics.len();
            let steps = transcript.show(&fence.block(text), diagnostics);
            let errors =
                diagnostics[reported..].iter().filter(|problem| problem.is_error()).cloned().collect();
            blocks.push(WorkedBlock { span: item.span.clone(), steps, errors });
        } else {
            host.set_hidden(true);
            transcript.run_unseen(&fence.block(text), diagnostics);
            host.set_hidden(false);
        }
    }
    blocks
}

/// The items that `order` lists, and the others.
fn in_order(items: Vec<Item>, order: &[usize]) -> (Vec<Item>, Vec<Item>) {
    let mut items: Vec<Option<Item>> = items.into_iter().map(Some).collect();
    let listed = order.iter().filter_map(|&index| items[index].take()).collect();
    (listed, items.into_iter().flatten().collect())
}

struct HostFiles<'a>(&'a dyn Host);

impl Files for HostFiles<'_> {
    fn read(&self, path: &str) -> Result<LoadedFile, Diagnostic> {
        // The place in the page is the `load:` line, so the message must say which file it means.
        let naming_file = |problem: Diagnostic| Diagnostic {
            message: format!("in `{path}`, {}", problem.message),
            span: None,
            ..problem
        };
        let decoded = decode::decode(&self.0.read(path)?).map_err(naming_file)?;
        Ok(LoadedFile {
            text: decoded.text,
            warnings: decoded.warnings.into_iter().map(naming_file).collect(),
        })
    }
}

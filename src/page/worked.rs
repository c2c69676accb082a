//! The one way from a file's bytes to its parsed text and its worked blocks.

use pulldown_cmark::Tag;

use super::markdown::{self, Content, Item};
use super::sections::Sections;
use super::{Converted, Host, Settings, Solutions, anchors, footnotes, front_matter, language, solutions};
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
    pub solutions: Solutions,
    /// What the reader sees, in order.
    pub items: Vec<Item>,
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
    /// Another program will read it, so every block counts and nothing else does.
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
        let title = front_matter.title;
        let lang = *options.lang.get_or_insert_with(|| language::of_page(title.as_deref(), &items, &text));
        // A page may keep more to itself than the site does, but never less.
        let solutions = settings.solutions.max(front_matter.solutions);

        let (mut order, mut hidden_anchors) = ((0..items.len()).collect(), Vec::new());
        if prose == Prose::Shown {
            diagnostics.append(&mut parsed.prose_warnings);
            anchors::assign(&mut items);
            let hidden = hidden_items(&items, solutions, &settings.solution_headings);
            let left_out = items.iter().zip(&hidden).filter(|(_, hidden)| **hidden);
            hidden_anchors.extend(left_out.flat_map(|(item, _)| anchors::of_item(item)));
            order = footnotes::reading_order(&items, &hidden, &mut diagnostics);
        }
        let blocks = work_blocks(&text, &items, &order, options, host, &mut diagnostics);
        let items = in_order(items, &order);
        if prose == Prose::Shown && solutions == Solutions::Hidden {
            diagnostics.extend(solutions::unheaded(&items, &settings.solution_headings));
        }
        let source = Source::new(name, text);
        Self { source, charset, title, lang, solutions, items, blocks, hidden_anchors, diagnostics }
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

fn hidden_items(items: &[Item], solutions: Solutions, words: &[String]) -> Vec<bool> {
    let mut hidden = vec![false; items.len()];
    if solutions != Solutions::Hidden {
        return hidden;
    }
    let mut sections = solutions::headed(items, words);
    sections.extend(solutions::folded_by_hand(items, words));
    sections.sort_by_key(|section| section.start);
    let mut done = 0;
    for section in sections {
        hidden[done.clamp(section.start, section.end)..section.end].fill(true);
        done = done.max(section.end);
    }
    // Raw HTML can begin and end anywhere, but the two ends of a Markdown element must stay together.
    let mut open = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if item.starts().is_some() {
            open.push(index);
        } else if let Some(start) = item.ends().and_then(|_| open.pop())
            && hidden[start] != hidden[index]
        {
            // These two carry text of their own, and the others are only structure.
            let has_text = matches!(items[start].starts(), Some(Tag::Link { .. } | Tag::Image { .. }));
            (hidden[start], hidden[index]) = (has_text, has_text);
        }
    }
    hidden
}

/// Runs every block in the order written, since a hidden one may name a machine for a later one.
fn work_blocks(
    text: &str,
    items: &[Item],
    order: &[usize],
    options: Options,
    host: &dyn Host,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<WorkedBlock> {
    let mut seen = vec![false; items.len()];
    for &index in order {
        seen[index] = true;
    }
    let files = HostFiles(host);
    let mut transcript = Transcript::new(&REGISTRY, options, &files);
    let mut blocks = Vec::new();
    let mut sections = Sections::default();
    for (index, (item, seen)) in items.iter().zip(seen).enumerate() {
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
            transcript.run_unseen(&fence.block(text), diagnostics);
        }
    }
    blocks
}

fn in_order(items: Vec<Item>, order: &[usize]) -> Vec<Item> {
    let mut items: Vec<Option<Item>> = items.into_iter().map(Some).collect();
    order.iter().filter_map(|&index| items[index].take()).collect()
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

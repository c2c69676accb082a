//! The forms that a page can take: HTML, JSON, and Markdown with its blocks drawn.

use super::dialects::{boxes, contents, wikilinks};
use super::markdown::Item;
use super::rewrite::Reader;
use super::solution_names::names_solution;
use super::worked::{Prose, WorkedPage};
use super::{Converted, Host, Page, Rewritten, Settings, Solutions};
use super::{drawn, footnotes, html, language, links, math, overview, rewrite, solutions};
use crate::script::Step;

/// Compiles a page to HTML. `name` is what messages call the file.
pub fn compile(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Page {
    let mut worked = WorkedPage::read(name, bytes, settings, host, Prose::Shown);
    let mut diagnostics = Vec::new();
    let (text, words) = (worked.source.text.as_str(), &settings.solution_headings);
    // The host must know these files, so that nothing else publishes them.
    host.set_hidden(true);
    wikilinks::read(&mut worked.left_out, text, host, &mut Vec::new());
    links::resolve(&mut worked.left_out, host, &mut Vec::new());
    host.set_hidden(false);
    wikilinks::read(&mut worked.items, text, host, &mut diagnostics);
    language::join_lines(&mut worked.items);
    links::unlink(&mut worked.items, &worked.hidden_anchors);
    links::resolve(&mut worked.items, host, &mut diagnostics);
    math::typeset(&mut worked.items, &mut diagnostics);
    let drawn = drawn::draw(&mut worked);

    let mut folded = Vec::new();
    if worked.solutions == Solutions::Folded {
        folded = solutions::headed(footnotes::text_before(&worked.items), words);
        for section in solutions::boxed(&worked.items, &worked.boxes, words) {
            worked.boxes.fold(&worked.items[section.start]);
        }
    }
    let (headings, sections) = overview::headings_and_sections(&worked);
    let title = worked.title.take().or_else(|| overview::title(&worked, words));
    let listed = headings.iter().filter(|heading| !names_solution(&heading.text, words));
    contents::write(&mut worked.items, listed, worked.lang);
    boxes::write(&mut worked.items, &worked.boxes, worked.lang);
    let (html, footnote_ids) = html::page(&worked, &folded);
    let mut anchors = [overview::ids(&worked, &mut diagnostics), footnote_ids, drawn.anchors].concat();
    anchors.append(&mut worked.hidden_anchors);
    let uses_math = worked.items.iter().filter_map(Item::formula).any(|formula| formula.mathml.is_some());
    let figure_count = worked.steps().flat_map(Step::figures).count() + drawn.count;
    let lang = worked.lang;
    worked.diagnostics.extend(diagnostics);
    let Converted { source, diagnostics, output: () } = worked.finish(());
    Page { source, title, lang, html, headings, anchors, sections, uses_math, figure_count, diagnostics }
}

/// Every step of the page as data.
pub fn to_json(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Converted<Vec<u8>> {
    #[derive(serde::Serialize)]
    struct Json<S> {
        version: u8,
        steps: Vec<S>,
    }
    let worked = WorkedPage::read(name, bytes, settings, host, Prose::Shown);
    let steps = worked.steps().map(|step| step.json(worked.source.line_of(step.offset()))).collect();
    let mut json = serde_json::to_vec(&Json { version: 1, steps }).expect("steps have only string keys");
    json.push(b'\n');
    worked.finish(json)
}

/// Replaces the blocks, and leaves out hidden solutions. With `assets`, a folder as the output should spell it, diagrams become linked files.
pub fn to_markdown(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
    assets: Option<&str>,
) -> Converted<Rewritten> {
    let worked = WorkedPage::read(name, bytes, settings, host, Prose::Untouched);
    let rewritten = rewrite::rewrite(&worked, bytes, assets, Reader::OfThePage);
    worked.finish(rewritten)
}

/// Replaces the blocks of one chapter of an mdBook.
pub fn to_mdbook(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Converted<Rewritten> {
    let worked = WorkedPage::read(name, bytes, settings, host, Prose::Untouched);
    let rewritten = rewrite::rewrite(&worked, bytes, None, Reader::OfCommonMark);
    worked.finish(rewritten)
}

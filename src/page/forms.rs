//! The forms that a page can take: HTML, JSON, and Markdown with its blocks drawn.

use super::markdown::Item;
use super::worked::{Prose, WorkedPage};
use super::{Converted, Host, Page, Rewritten, Settings, Solutions};
use super::{footnotes, html, language, links, math, overview, rewrite, solutions};
use crate::diagnostic::Diagnostic;
use crate::script::Step;

/// Compiles a page to HTML. `name` is what messages call the file.
pub fn compile(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Page {
    let mut worked = WorkedPage::read(name, bytes, settings, host, Prose::Shown);
    let mut diagnostics = Vec::new();
    language::join_lines(&mut worked.items);
    links::unlink(&mut worked.items, &worked.hidden_anchors);
    links::resolve(&mut worked.items, host, &mut diagnostics);
    math::typeset(&mut worked.items, &mut diagnostics);

    let folded = match worked.solutions {
        Solutions::Folded => {
            solutions::headed(footnotes::text_before(&worked.items), &settings.solution_headings)
        }
        Solutions::Open | Solutions::Hidden => Vec::new(),
    };
    let (html, footnote_ids) = html::page(&worked, &folded);
    let (headings, sections) = overview::headings_and_sections(&worked);
    let mut anchors = [overview::ids(&worked, &mut diagnostics), footnote_ids].concat();
    anchors.append(&mut worked.hidden_anchors);
    let title = worked.title.take().or_else(|| overview::title(&worked, &settings.solution_headings));
    let uses_math = worked.items.iter().filter_map(Item::formula).any(|formula| formula.mathml.is_some());
    let figure_count = worked.steps().flat_map(Step::figures).count();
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

/// Replaces the blocks. With `assets`, a folder as the output should spell it, diagrams become linked files.
pub fn to_markdown(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
    assets: Option<&str>,
) -> Converted<Rewritten> {
    let mut worked = WorkedPage::read(name, bytes, settings, host, Prose::Untouched);
    if worked.solutions == Solutions::Hidden
        && let Some(section) = solutions::headed(&worked.items, &settings.solution_headings).first()
    {
        let warning = Diagnostic::warning("solutions are not hidden in Markdown output")
            .hint("`statebook build` and `render --to html` leave them out");
        worked.diagnostics.push(warning.at(worked.items[section.start].span.clone()));
    }
    let rewritten = rewrite::rewrite(&worked, bytes, assets);
    worked.finish(rewritten)
}

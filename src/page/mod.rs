//! One Markdown file: decode, find blocks, math, headings, links.

pub mod mdbook;
mod model;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

pub use model::{
    Converted, ExportFormat, Heading, Host, Link, OutputFile, Page, Rewritten, Section, Settings, Solutions,
};

use crate::decode::decode;
use crate::diagnostic::{Diagnostic, Source};
use crate::diagram::Medium;
use crate::exhibit::{Exhibit, Exhibitor};
use crate::script::{Block, Files, LoadedFile, SourceLine};

struct HostFiles<'a>(&'a dyn Host);

impl Files for HostFiles<'_> {
    fn read(&self, path: &str) -> Result<LoadedFile, Diagnostic> {
        let decoded = decode(&self.0.read(path)?)?;
        Ok(LoadedFile { text: decoded.text, warnings: decoded.warnings })
    }
}

fn run(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Converted<(String, Vec<Exhibit>)> {
    let (text, mut diagnostics) = match decode(bytes) {
        Ok(decoded) => (decoded.text, decoded.warnings),
        Err(error) => (String::new(), vec![error]),
    };
    let files = HostFiles(host);
    let mut options = settings.options.clone();
    options.lang.get_or_insert_default();
    let mut exhibitor = Exhibitor::new(options, &files);
    let (mut events, mut exhibits) = (Vec::new(), Vec::new());
    let mut parser = Parser::new_ext(&text, pulldown_cmark::Options::ENABLE_TABLES).into_offset_iter();
    while let Some((mut event, span)) = parser.next() {
        match &mut event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if info.starts_with("automaton") => {
                let start = span.start + text[span].find("automaton").unwrap_or(0) + "automaton".len();
                let fence_options =
                    SourceLine { text: text[start..].lines().next().unwrap_or(""), offset: start };
                let mut lines = Vec::new();
                for (_, span) in parser.by_ref().take_while(|(e, _)| *e != Event::End(TagEnd::CodeBlock)) {
                    let mut offset = span.start;
                    for line in text[span].lines() {
                        lines.push(SourceLine { text: line, offset });
                        offset += line.len() + 1;
                    }
                }
                let shown = exhibitor.show(&Block { fence_options, lines }, &mut diagnostics);
                let steps: String =
                    shown.iter().map(|step| step.html(&mut |p| p.svg(Medium::Inline))).collect();
                event = Event::Html(format!("<figure class=\"statebook\">{steps}</figure>\n").into());
                exhibits.extend(shown);
            }
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. })
                if !dest_url.contains(':') =>
            {
                let (path, fragment) = match dest_url.split_once('#') {
                    Some((path, fragment)) => (path.to_owned(), Some(fragment.to_owned())),
                    None => (dest_url.to_string(), None),
                };
                let link = Link { path, fragment, embedded: text[span.clone()].starts_with('!'), span };
                *dest_url = host.resolve(&link, &mut diagnostics).into();
            }
            _ => {}
        }
        events.push(event);
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    Converted { output: (html, exhibits), source: Source::new(name, text), diagnostics }
}

/// Compiles a page to HTML. `name` is what messages call the file.
pub fn compile(name: &str, bytes: &[u8], settings: &Settings, host: &dyn Host) -> Page {
    let Converted { output: (html, exhibits), source, diagnostics } = run(name, bytes, settings, host);
    Page {
        title: source.text.lines().next().and_then(|line| line.strip_prefix("# ")).map(str::to_owned),
        source,
        lang: settings.options.lang.unwrap_or_default(),
        html,
        headings: Vec::new(),
        anchors: Vec::new(),
        sections: Vec::new(),
        uses_math: false,
        figure_count: exhibits.iter().flat_map(Exhibit::pictures).count(),
        diagnostics,
    }
}

/// Every step of the page as data.
pub fn to_json(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
) -> Converted<serde_json::Value> {
    let Converted { output: (_, exhibits), source, diagnostics } = run(name, bytes, settings, host);
    let steps: Vec<_> = exhibits.iter().map(|step| step.json(source.line_of(step.offset()))).collect();
    Converted { output: serde_json::json!({"version": 1, "steps": steps}), source, diagnostics }
}

/// Replaces the blocks. With `assets`, a folder as the output should spell it, diagrams become linked files.
pub fn to_markdown(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
    _assets: Option<&str>,
) -> Converted<Rewritten> {
    let Converted { source, mut diagnostics, .. } = run(name, bytes, settings, host);
    diagnostics.push(Diagnostic::error("Markdown output is not written yet"));
    Converted { output: Rewritten::default(), source, diagnostics }
}

/// A file for each machine that the page draws.
pub fn export(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
    _format: ExportFormat,
) -> Converted<Vec<OutputFile>> {
    let Converted { source, mut diagnostics, .. } = run(name, bytes, settings, host);
    diagnostics.push(Diagnostic::error("export is not written yet"));
    Converted { output: Vec::new(), source, diagnostics }
}

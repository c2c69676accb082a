//! The mdBook preprocessor: a book as JSON in, the same book with its blocks drawn out.
//!
//! The JSON is edited in place, so that whatever a version of mdBook adds to it passes through.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::Value;

use super::front_matter::option_text;
use super::{Host, Settings, to_markdown};
use crate::diagnostic::{Diagnostic, Source};
use crate::options::{self, Lang};
use crate::suggest;

/// The keys of a preprocessor's table that mdBook reads itself.
const MDBOOK_KEYS: [&str; 5] = ["command", "renderers", "before", "after", "optional"];

/// Gives the host of a chapter, from the book's root folder and the chapter's file within that folder.
pub type HostOfChapter<'a> = dyn Fn(&Path, &Path) -> Box<dyn Host> + Sync + 'a;

/// The answer to mdBook.
#[derive(Debug)]
pub struct Preprocessed {
    /// For standard output, unless a diagnostic is an error.
    pub json: String,
    /// Each file that has diagnostics, in the book's order.
    pub reports: Vec<(Source, Vec<Diagnostic>)>,
    /// Whether `book.toml` asks that warnings be errors.
    pub strict: bool,
}

struct Chapter<'a> {
    /// From the book's root folder.
    path: PathBuf,
    content: &'a mut String,
}

/// Whether a renderer can show HTML figures.
pub fn supports(renderer: &str) -> bool {
    matches!(renderer, "html" | "markdown" | "epub")
}

/// Fails if `input` is not what mdBook sends. Settings come from `[preprocessor.statebook]`.
pub fn preprocess(input: &[u8], host_of: &HostOfChapter<'_>) -> Result<Preprocessed, Diagnostic> {
    let not_a_book =
        |cause: String| Diagnostic::error(format!("the input is not a book from mdBook: {cause}"));
    let (context, mut book): (Value, Value) =
        serde_json::from_slice(input).map_err(|error| not_a_book(error.to_string()))?;
    // mdBook 0.4 has `sections` where 0.5 has `items`.
    let key = if book.get("items").is_some() { "items" } else { "sections" };
    let items = book.get_mut(key).ok_or_else(|| not_a_book("it has no `items`".to_owned()))?;

    let (settings, strict, problems) = settings(&context["config"]);
    let root = Path::new(context["root"].as_str().unwrap_or("."));
    let mut chapters = Vec::new();
    collect(items, Path::new(context["config"]["book"]["src"].as_str().unwrap_or("src")), &mut chapters);
    let compiled = chapters.into_par_iter().map(|Chapter { path, content }| {
        let name = path.to_string_lossy().replace('\\', "/");
        let page = to_markdown(&name, content.as_bytes(), &settings, &*host_of(root, &path), None);
        *content = String::from_utf8_lossy(&page.output.bytes).into_owned();
        (page.source, page.diagnostics)
    });
    let mut reports = vec![(Source::new("book.toml", ""), problems)];
    reports.par_extend(compiled);
    reports.retain(|(_, diagnostics)| !diagnostics.is_empty());
    Ok(Preprocessed { json: book.to_string(), reports, strict })
}

/// The chapters in reading order. The JSON parser has bounded the depth.
fn collect<'a>(items: &'a mut Value, sources: &Path, chapters: &mut Vec<Chapter<'a>>) {
    for chapter in items.as_array_mut().into_iter().flatten().filter_map(|item| item.get_mut("Chapter")) {
        // `path` says `index.md` for a `README.md`, and a draft has neither.
        let file = ["source_path", "path", "name"].iter().find_map(|key| chapter.get(key)?.as_str());
        let path = sources.join(file.unwrap_or_default());
        let mut sub_items = None;
        for (key, value) in chapter.as_object_mut().into_iter().flatten() {
            match (key.as_str(), value) {
                ("content", Value::String(content)) => chapters.push(Chapter { path: path.clone(), content }),
                ("sub_items", value) => sub_items = Some(value),
                _ => {}
            }
        }
        if let Some(items) = sub_items {
            collect(items, sources, chapters);
        }
    }
}

/// The settings, whether warnings are errors, and what is wrong with the table.
fn settings(config: &Value) -> (Settings, bool, Vec<Diagnostic>) {
    let (mut settings, mut strict, mut problems) = (Settings::default(), false, Vec::new());
    // English is mdBook's default, and so says nothing about the prose.
    if config["book"]["language"].as_str().is_some_and(|language| language.starts_with("zh")) {
        settings.options.lang = Some(Lang::Zh);
    }
    for (key, value) in config["preprocessor"]["statebook"].as_object().into_iter().flatten() {
        let (key, value) = (options::normal_key(key), option_text(value).unwrap_or_default());
        let outcome = match key.as_str() {
            key if MDBOOK_KEYS.contains(&key) => Ok(()),
            "strict" => options::parse_flag("strict", &value).map(|flag| strict = flag),
            key if options::KEYS.contains(&key) => settings.options.set(key, &value),
            key => Err(Diagnostic::error(format!("unknown key `{key}`"))
                .hint(suggest::hint(key, &[options::KEYS, &["strict"], &MDBOOK_KEYS].concat()))),
        };
        problems.extend(outcome.err().map(|problem| problem.note("in `[preprocessor.statebook]`")));
    }
    (settings, strict, problems)
}

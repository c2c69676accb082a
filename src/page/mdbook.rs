//! A book as mdBook hands it to a preprocessor: its settings and its chapters.
//!
//! The JSON is edited in place, so that whatever a version of mdBook adds to it passes through.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::front_matter::option_text;
use super::{Settings, Solutions};
use crate::diagnostic::Diagnostic;
use crate::options::{self, Lang};
use crate::suggest;

/// The keys of a preprocessor's table that mdBook reads itself.
const MDBOOK_KEYS: [&str; 5] = ["command", "renderers", "before", "after", "optional"];
const OWN_KEYS: [&str; 3] = ["strict", "solutions", "solution-headings"];

pub struct Book {
    context: Value,
    content: Value,
    /// The key in `content` of the list of chapters.
    items: &'static str,
}

pub struct Chapter<'a> {
    /// From the book's root folder.
    pub path: PathBuf,
    pub content: &'a mut String,
}

/// Whether a renderer can show HTML figures.
pub fn supports(renderer: &str) -> bool {
    matches!(renderer, "html" | "markdown" | "epub")
}

impl Book {
    /// Fails if `input` is not what mdBook sends.
    pub fn parse(input: &[u8]) -> Result<Self, Diagnostic> {
        let not_a_book =
            |cause: &str| Diagnostic::error(format!("the input is not a book from mdBook: {cause}"));
        let (context, content): (Value, Value) =
            serde_json::from_slice(input).map_err(|error| not_a_book(&error.to_string()))?;
        // mdBook 0.4 has `sections` where 0.5 has `items`.
        let items = ["items", "sections"].into_iter().find(|key| content.get(key).is_some());
        Ok(Self { context, content, items: items.ok_or_else(|| not_a_book("it has no `items`"))? })
    }

    /// The folder of `book.toml`.
    pub fn root(&self) -> &Path {
        Path::new(self.context["root"].as_str().unwrap_or("."))
    }

    /// The folder of the chapters, from the root.
    pub fn sources(&self) -> &Path {
        Path::new(self.context["config"]["book"]["src"].as_str().unwrap_or("src"))
    }

    pub fn chapters(&mut self) -> Vec<Chapter<'_>> {
        let (sources, mut chapters) = (self.sources().to_owned(), Vec::new());
        collect(&mut self.content[self.items], &sources, &mut chapters);
        chapters
    }

    /// `settings` as `[preprocessor.statebook]` changes them, whether warnings are errors, and what
    /// is wrong with that table.
    pub fn settings(&self, mut settings: Settings) -> (Settings, bool, Vec<Diagnostic>) {
        let (config, mut strict, mut problems) = (&self.context["config"], false, Vec::new());
        // English is mdBook's default, and so says nothing about the prose.
        if config["book"]["language"].as_str().is_some_and(|language| language.starts_with("zh")) {
            settings.options.lang = Some(Lang::Zh);
        }
        for (key, value) in config["preprocessor"]["statebook"].as_object().into_iter().flatten() {
            let (key, text) = (options::normal_key(key), option_text(value).unwrap_or_default());
            let outcome = match key.as_str() {
                key if MDBOOK_KEYS.contains(&key) => Ok(()),
                "strict" => options::parse_flag("strict", &text).map(|flag| strict = flag),
                "solutions" => Solutions::parse(&text).map(|solutions| settings.solutions = solutions),
                "solution-headings" => headings(value).map(|words| settings.solution_headings = words),
                key if options::KEYS.contains(&key) => settings.options.set(key, &text),
                key => Err(Diagnostic::error(format!("unknown key `{key}`"))
                    .hint(suggest::hint(key, &[options::KEYS, &OWN_KEYS, &MDBOOK_KEYS].concat()))),
            };
            problems.extend(outcome.err().map(|problem| problem.note("in `[preprocessor.statebook]`")));
        }
        (settings, strict, problems)
    }

    /// The answer to mdBook.
    pub fn to_json(&self) -> String {
        self.content.to_string()
    }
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

/// An array of text, or one text.
fn headings(value: &Value) -> Result<Vec<String>, Diagnostic> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let words: Option<Vec<String>> = items.iter().map(|item| Some(item.as_str()?.to_owned())).collect();
    words.ok_or_else(|| {
        Diagnostic::error("`solution-headings` takes a list of text")
            .hint("write it as `[\"Solution\", \"Hint\"]`")
    })
}

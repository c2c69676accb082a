//! `statebook.toml`.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::patterns::Patterns;
use super::project::find_folder;
use super::root::{Miss, Root};
use crate::diagnostic::{Diagnostic, Span, sort_by_place};
use crate::options;
use crate::page::{Settings, Solutions};
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::suggest;

pub const FILE_NAME: &str = "statebook.toml";

const SITE_KEYS: &[&str] =
    &["title", "source", "solutions", "solution-headings", "css", "exclude", "include"];
/// Options that make sense for one figure only.
const FIGURE_KEYS: &[&str] = &["caption", "id", "grid"];

#[derive(Default)]
pub struct Config {
    pub title: Option<String>,
    /// The only folder that holds pages.
    pub source: Option<SitePath>,
    pub settings: Settings,
    pub css: Vec<SitePath>,
    pub exclude: Patterns,
    pub include: Patterns,
    /// Those of `include` that spell out a leading dot. Only they reach hidden files.
    pub include_hidden: Patterns,
}

impl Config {
    /// `None` after an error, since pages read under the wrong settings would only add more.
    pub fn load(root: &Root, report: &mut Report) -> Option<Self> {
        let mut config = Self::default();
        let path = SitePath::new(FILE_NAME);
        if matches!(root.find(&path), Err(Miss::Absent(_))) {
            // Notepad adds this ending, and Explorer hides it.
            if let Ok(misnamed) = root.find(&SitePath::new(format!("{FILE_NAME}.txt"))) {
                let warning = Diagnostic::warning("this file is not read, because its name ends in `.txt`");
                report
                    .add_for(root.name_of(&misnamed.path), warning.hint(format!("rename it `{FILE_NAME}`")));
            }
            return Some(config);
        }
        let (source, mut diagnostics) = root.read_source(&path);
        match DeTable::parse(&with_plain_spaces(&source.text)) {
            Ok(table) => {
                for (key, value) in table.get_ref() {
                    diagnostics.extend(config.set(key, value, root).err());
                }
            }
            Err(error) => diagnostics.push(syntax_error(&error, &source.text)),
        }
        sort_by_place(&mut diagnostics);
        let failed = diagnostics.iter().any(Diagnostic::is_error);
        report.add(&source, diagnostics);
        (!failed).then_some(config)
    }

    fn set(
        &mut self,
        key: &Spanned<impl AsRef<str>>,
        value: &TomlValue<'_>,
        root: &Root,
    ) -> Result<(), Diagnostic> {
        let name = options::normal_key(key.get_ref().as_ref());
        let at_value = |diagnostic: Diagnostic| diagnostic.at(value.span());
        match name.as_str() {
            "title" => self.title = Some(text(&name, value)?),
            "source" => self.source = Some(find_folder(&text(&name, value)?, root).map_err(at_value)?),
            "solutions" => {
                self.settings.solutions = Solutions::parse(&text(&name, value)?).map_err(at_value)?
            }
            "solution-headings" => {
                self.settings.solution_headings =
                    list(&name, value)?.into_iter().map(|item| item.0).collect();
            }
            "css" => {
                let found =
                    |(written, span): (String, Span)| stylesheet(&written, root).map_err(|e| e.at(span));
                self.css = list(&name, value)?.into_iter().map(found).collect::<Result<_, _>>()?;
            }
            "exclude" => self.exclude = Patterns::new(&list(&name, value)?)?,
            "include" => {
                let mut patterns = list(&name, value)?;
                self.include = Patterns::new(&patterns)?;
                patterns.retain(|(pattern, _)| {
                    pattern.split(['/', '\\']).any(|name| name.starts_with('.') && name != ".")
                });
                self.include_hidden = Patterns::new(&patterns)?;
            }
            _ if default_keys().any(|known| known == name) => {
                let items: Vec<String> = match name.as_str() {
                    "show" => list(&name, value)?.into_iter().map(|item| item.0).collect(),
                    "alphabet" if value.get_ref().is_array() => {
                        list(&name, value)?.iter().map(|item| options::list_item(&item.0)).collect()
                    }
                    _ => vec![text(&name, value)?],
                };
                self.settings.options.set(&name, &items.join(",")).map_err(at_value)?;
            }
            _ => return Err(unknown_key(&name, value).at(key.span())),
        }
        Ok(())
    }
}

type TomlValue<'a> = Spanned<DeValue<'a>>;

/// Text pasted from a web page or typed in a Chinese input method has spaces that TOML does not know.
/// Outside quotes each becomes as many plain ones as it had bytes, so that every place stays true.
fn with_plain_spaces(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' | '\'' => string_length(rest),
            '#' => rest.find('\n').unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        if !first.is_ascii() && (first.is_whitespace() || ['\u{200b}', '\u{feff}'].contains(&first)) {
            plain.push_str(&" ".repeat(length));
        } else {
            plain.push_str(&rest[..length]);
        }
        rest = &rest[length..];
    }
    plain
}

/// The bytes of the TOML string that opens `text`, with its quotes.
fn string_length(text: &str) -> usize {
    let quotes =
        ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quotes| text.starts_with(quotes)).unwrap_or("");
    let mut characters = text.char_indices().skip(quotes.len());
    while let Some((at, character)) = characters.next() {
        if text[at..].starts_with(quotes) {
            // A long string may end in one or two quotes of its own.
            return text.len() - text[at..].trim_start_matches(character).len();
        } else if character == '\\' && quotes.starts_with('"') {
            characters.next();
        }
    }
    text.len()
}

fn default_keys() -> impl Iterator<Item = &'static str> {
    options::KEYS.iter().copied().filter(|key| !FIGURE_KEYS.contains(key))
}

fn unknown_key(name: &str, value: &TomlValue<'_>) -> Diagnostic {
    let known: Vec<&str> = SITE_KEYS.iter().copied().chain(default_keys()).collect();
    let hint = if value.get_ref().is_table() {
        format!("this file has no tables: remove `[{name}]` and keep its keys")
    } else if FIGURE_KEYS.contains(&name) {
        format!("`{name}` belongs to one figure: set it on a line of a block")
    } else if name == "language" {
        "did you mean `lang`?".to_owned()
    } else {
        suggest::hint(name, &known)
    };
    Diagnostic::error(format!("unknown key `{name}`")).hint(hint)
}

fn syntax_error(error: &toml::de::Error, text: &str) -> Diagnostic {
    let span = error.span().unwrap_or_default();
    let line_start = text[..text.floor_char_boundary(span.start)].rfind('\n').map_or(0, |at| at + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    let hint = if line.contains('\\') {
        "a backslash starts an escape in double quotes: write paths with `/`"
    } else if line.contains(['“', '”', '‘', '’', '＝', '，', '【', '】']) {
        "use plain ASCII quotes, commas, brackets and `=`"
    } else {
        "write each key once, as in `title = \"Answers\"` or `exclude = [\"drafts\"]`"
    };
    Diagnostic::error(format!("invalid TOML: {}", error.message().trim())).at(span).hint(hint)
}

/// A single value, as it would be written in a block.
fn text(key: &str, value: &TomlValue<'_>) -> Result<String, Diagnostic> {
    match value.get_ref() {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.to_string()),
        DeValue::Boolean(flag) => Ok(flag.to_string()),
        other => Err(Diagnostic::error(format!("`{key}` cannot take this {}", other.type_str()))
            .at(value.span())
            .hint("write text in double quotes")),
    }
}

/// An array, or one value that stands for an array of one.
fn list(key: &str, value: &TomlValue<'_>) -> Result<Vec<(String, Span)>, Diagnostic> {
    let item = |value: &TomlValue<'_>| Ok((text(key, value)?, value.span()));
    match value.get_ref() {
        DeValue::Array(items) => items.iter().map(item).collect(),
        _ => Ok(vec![item(value)?]),
    }
}

fn stylesheet(written: &str, root: &Root) -> Result<SitePath, Diagnostic> {
    let found = root.find_from(&SitePath::default(), written).map_err(|miss| root.explain(written, &miss))?;
    if found.is_folder || !found.target.has_extension(&["css"]) {
        return Err(Diagnostic::error(format!("`{written}` is not a stylesheet")).hint("name a `.css` file"));
    }
    Ok(found.path)
}

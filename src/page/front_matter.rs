//! The YAML or TOML at the top of a page: its title and its options.

use yaml_rust2::parser::{Event, Parser};

use super::markdown::lines;
use super::{Solutions, yaml_brackets};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::options::{self, Options};

const MAX_SIZE: usize = 64 << 10;

/// Keys of other tools that are one letter from ours, or that mean something else there.
const FOREIGN_KEYS: [&str; 6] = ["id", "name", "wrap", "styles", "langs", "solution"];

/// Keys that other tools have too, with values of their own, such as a date for `end`.
const SHARED_KEYS: [&str; 5] = ["draw", "end", "equations", "merge", "numbering"];

#[derive(Default)]
pub struct FrontMatter {
    /// Where the Markdown begins.
    pub end: usize,
    pub title: Option<String>,
    pub solutions: Solutions,
}

/// A key at the top level. A list is joined by commas, and a map has no value.
struct Field {
    key: String,
    value: Option<String>,
    span: Span,
}

/// Reads any front matter, and sets the options that it names.
pub fn read(source: &str, options: &mut Options, diagnostics: &mut Vec<Diagnostic>) -> FrontMatter {
    let Some((content, end, is_toml)) = locate(source) else { return FrontMatter::default() };
    let fields = if content.len() > MAX_SIZE {
        let message = format!("the front matter is larger than the limit of {} KiB", MAX_SIZE >> 10);
        Err(Diagnostic::warning(message).at(content.clone()))
    } else if is_toml {
        toml_entries(source, &content)
    } else {
        let yaml = &source[content.clone()];
        yaml_entries(yaml, source, &content).or_else(|fault| {
            yaml_entries(&yaml_brackets::indented(yaml), source, &content).map_err(|_| fault)
        })
    };
    let fields = fields.unwrap_or_else(|warning| {
        diagnostics.push(warning.note("each of its lines is read by itself"));
        entries_by_line(source, &content, if is_toml { '=' } else { ':' })
    });
    let mut front_matter = FrontMatter { end, ..FrontMatter::default() };
    for mut field in fields {
        // To YAML, `{0, 1}` is a map.
        if field.value.is_none() && options::normal_key(&field.key) == "alphabet" {
            field.value = source[field.span.clone()].split_once(':').map(|(_, set)| set.to_owned());
        }
        if let Err(problem) = front_matter.apply(&field, options) {
            // The key may be meant for another tool, so it must not stop the build.
            diagnostics.push(Diagnostic { severity: Severity::Warning, ..problem }.at(field.span));
        }
    }
    front_matter
}

impl FrontMatter {
    fn apply(&mut self, field: &Field, options: &mut Options) -> Result<(), Diagnostic> {
        let key = options::normal_key(&field.key);
        let Some(value) = field.value.as_deref().map(str::trim).filter(|value| !value.is_empty()) else {
            return Ok(());
        };
        match key.as_str() {
            "title" => self.title = Some(value.split_whitespace().collect::<Vec<_>>().join(" ")),
            "solutions" => self.solutions = Solutions::parse(value)?,
            // Plugins of MkDocs and Hexo encrypt such a page.
            "password" => {
                return Err(Diagnostic::warning(
                    "statebook does not encrypt pages, so anyone can read this one",
                )
                .hint("list the page under `exclude`, or remove this key"));
            }
            key if FOREIGN_KEYS.contains(&key) => {}
            "end" if value.contains(|c: char| c.is_ascii_digit()) => {}
            key if SHARED_KEYS.contains(&key) => match options.set(key, value) {
                Err(error) if error.hints.iter().any(|hint| hint.starts_with("did you mean")) => {
                    return Err(error);
                }
                _ => {}
            },
            key if options::KEYS.contains(&key) => options.set(key, value)?,
            key => {
                let mut known = options::KEYS
                    .iter()
                    .chain(&["title", "solutions"])
                    .filter(|known| known.len() > 2 && !SHARED_KEYS.contains(known));
                let is_near =
                    |known: &&&str| key.len() < 20 && strsim::osa_distance(key, known) <= 1 + known.len() / 8;
                if let Some(meant) = known.find(is_near) {
                    let message = format!("`{}` is not a key that statebook reads", field.key);
                    return Err(Diagnostic::warning(message).hint(format!("did you mean `{meant}`?")));
                }
            }
        }
        Ok(())
    }
}

/// The content, the end, and whether it is TOML. A page may also just open with a rule.
fn locate(source: &str) -> Option<(Span, usize, bool)> {
    let mut lines = lines(source, 0).skip_while(|line| line.text.trim().is_empty());
    let opening = lines.next()?;
    let (closers, separator) = match opening.text.trim_end() {
        "---" => (["---", "..."], ':'),
        "+++" => (["+++"; 2], '='),
        _ => return None,
    };
    let closing = lines.find(|line| closers.contains(&line.text.trim_end()))?;
    let content = opening.offset + opening.text.len() + 1..closing.offset;
    let end = (closing.offset + closing.text.len() + 1).min(source.len());
    holds_keys(&source[content.clone()], separator).then_some((content, end, separator == '='))
}

/// Whether the text between two rules is data, though perhaps with a mistake, rather than prose.
fn holds_keys(text: &str, separator: char) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else { return text.is_empty() };
    let Some((key, _)) = first.split_once([separator, '：']) else { return false };
    let is_key = key.trim().chars().all(|c| c.is_alphanumeric() || "-_.\"'".contains(c))
        && (key.is_ascii() || first[key.len()..].starts_with(separator));
    let is_sentence = text.starts_with('\n') && !key.starts_with(|c: char| c.is_ascii_lowercase());
    let is_data =
        |line: &str| line.starts_with([' ', '\t', '-', '[', ']', '}']) || line.contains([separator, '：']);
    is_key && !is_sentence && lines.all(is_data)
}

/// `yaml` has the lines of `content`.
fn yaml_entries(yaml: &str, source: &str, content: &Span) -> Result<Vec<Field>, Diagnostic> {
    let line_spans: Vec<Span> = lines(&source[..content.end], content.start)
        .map(|line| line.offset..line.offset + line.text.len())
        .collect();
    let line_span =
        |line: usize| line_spans.get(line.wrapping_sub(1)).or(line_spans.last()).unwrap_or(content).clone();
    let invalid = |cause: &str, line: usize| {
        Diagnostic::warning(format!("the front matter is not valid YAML: {cause}"))
            .at(line_span(line))
            .hint("write `key: value` with a plain colon and a space, and quote a value that holds a colon")
    };
    // Events rather than a tree, in which aliases could multiply without bound.
    let mut parser = Parser::new_from_str(yaml);
    let (mut fields, mut depth, mut in_list, mut wants_key) = (Vec::<Field>::new(), 0, false, true);
    loop {
        let (event, marker) =
            parser.next_token().map_err(|error| invalid(error.info(), error.marker().line()))?;
        match (event, depth, fields.last_mut()) {
            (Event::StreamEnd, ..) => return Ok(fields),
            (Event::Scalar(text, ..), 0, _) if !text.is_empty() => {
                return Err(invalid("it has no keys", marker.line()));
            }
            (Event::Scalar(key, ..), 1, _) if wants_key => {
                fields.push(Field { key, value: None, span: line_span(marker.line()) });
                wants_key = false;
            }
            (Event::Scalar(value, ..), 1, Some(field)) => (field.value, wants_key) = (Some(value), true),
            (Event::Scalar(item, ..), 2, Some(field)) if in_list => {
                field.value = Some(
                    field.value.take().map(|list| list + ",").unwrap_or_default()
                        + &options::list_item(&item),
                );
            }
            (Event::Alias(_), 1, _) => wants_key = !wants_key,
            (Event::SequenceStart(..), ..) => (depth, in_list) = (depth + 1, true),
            (Event::MappingStart(..), ..) => (depth, in_list) = (depth + 1, false),
            (Event::SequenceEnd | Event::MappingEnd, ..) => (depth, wants_key) = (depth - 1, true),
            _ => {}
        }
    }
}

fn toml_entries(source: &str, content: &Span) -> Result<Vec<Field>, Diagnostic> {
    let in_source = |span: Span| content.start + span.start..content.start + span.end;
    let table: std::collections::BTreeMap<String, toml::Spanned<toml::Value>> =
        toml::from_str(&source[content.clone()]).map_err(|error: toml::de::Error| {
            Diagnostic::warning(format!("the front matter is not valid TOML: {}", error.message()))
                .at(error.span().map_or(content.clone(), in_source))
        })?;
    let fields = table.into_iter().map(|(key, value)| {
        let written = serde_json::to_value(value.get_ref()).ok().and_then(|value| option_text(&value));
        Field { key, value: written, span: in_source(value.span()) }
    });
    Ok(fields.collect())
}

/// A value of TOML or JSON as an option is written on a line.
pub fn option_text(value: &serde_json::Value) -> Option<String> {
    use serde_json::Value;
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Bool(_) | Value::Number(_) => Some(value.to_string()),
        Value::Array(items) => Some(
            items
                .iter()
                .map(|item| Some(options::list_item(&option_text(item)?)))
                .collect::<Option<Vec<_>>>()?
                .join(","),
        ),
        Value::Null | Value::Object(_) => None,
    }
}

fn entries_by_line(source: &str, content: &Span, separator: char) -> Vec<Field> {
    let fields = lines(&source[..content.end], content.start).filter_map(|line| {
        let (key, value) = line.text.split_once([separator, '：'])?;
        let value = Some(value.trim().trim_matches(['"', '\'']).to_owned());
        Some(Field {
            key: key.trim_end().to_owned(),
            value,
            span: line.offset..line.offset + line.text.len(),
        })
    });
    fields.collect()
}

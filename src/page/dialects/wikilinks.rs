//! Obsidian's `[[Page#Heading|text]]` and `![[picture.png|300]]`, which become ordinary links and images.
//!
//! Double brackets are also the meaning of a program (`[[e]]`), an index (`x[[i]]`) and a matrix. So
//! they are a link only if the site has such a file, and a miss draws a warning only if it reads as a name.

use percent_encoding::percent_decode_str;
use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::comments;
use super::image_sizes::size_attributes;
use super::passages::{self, Passage, Swap, is_in_line, is_word_character, neighbours};
use crate::diagnostic::{Diagnostic, Span};
use crate::markup::escape;
use crate::page::anchors::slug;
use crate::page::cjk::is_cjk;
use crate::page::interface::{Host, Sought};
use crate::page::markdown::item::{Content, Item};
use crate::page::markdown::lines::is_escaped;
use crate::page::markdown::raw_html::RawTag;

/// In bytes, between the brackets.
const MAX_LENGTH: usize = 600;

/// Each costs a search. The limit on all links reports the page.
const MAX_WIKILINKS: usize = 10_001;

const IMAGES: [&str; 8] = ["png", "jpg", "jpeg", "gif", "svg", "webp", "bmp", "avif"];
const SOUNDS: [&str; 5] = ["mp3", "wav", "m4a", "ogg", "flac"];
const FILMS: [&str; 4] = ["mp4", "webm", "ogv", "mov"];

/// What semantics and C++ put in double brackets.
const NOTATION: &str = "skip true false null unit void bool expr stmt term type nodiscard noreturn fallthrough \
    deprecated likely unlikely maybe_unused";

struct Wikilink<'a> {
    /// With its brackets, and the `!` of an embed.
    span: Span,
    is_embed: bool,
    name: &'a str,
    /// What follows the first `#`.
    part: Option<&'a str>,
    /// What follows the first bar.
    label: Option<Span>,
}

pub fn read(items: &mut Vec<Item>, source: &str, host: &dyn Host, diagnostics: &mut Vec<Diagnostic>) {
    let passages = passages::holding("[[", items, source);
    let candidates = passages.iter().filter(|passage| !passage.in_link).flat_map(|passage| {
        passage
            .marks("[[", source)
            .into_iter()
            .filter_map(move |at| Some((passage, Wikilink::at(source, at, passage)?)))
    });
    let (mut swaps, mut misses) = (Vec::new(), Vec::new());
    for (passage, link) in candidates.take(MAX_WIKILINKS) {
        let Some(last) = last_item(items, passage.index, link.span.end) else { continue };
        let found = match link.name {
            "" => vec![String::new()],
            name => host.search(&Sought::Named(name.to_owned())),
        };
        let Some(path) = found.first() else {
            misses.push(link);
            continue;
        };
        if found.len() > 1 {
            diagnostics.push(ambiguous(&link, &found));
        }
        link.replace(path, passage.index..last + 1, items, source, &mut swaps);
    }
    let has_links = !swaps.is_empty();
    let told = misses.iter().filter(|link| link.reads_as_name(source, has_links));
    diagnostics.extend(told.map(|link| missing(link)));
    diagnostics.extend(has_links.then(|| comments::warning_if_shown(items, source)).flatten());
    passages::apply(swaps, items, source);
}

/// The index of the text that holds the closing brackets, if it is in the same element as the opening ones.
fn last_item(items: &[Item], first: usize, end: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for (index, item) in
        items.iter().enumerate().skip(first).take_while(|(_, item)| is_in_line(item)).take(MAX_LENGTH)
    {
        if matches!(item.starts(), Some(Tag::Link { .. } | Tag::Image { .. })) {
            break;
        }
        depth =
            (depth + usize::from(item.starts().is_some())).checked_sub(usize::from(item.ends().is_some()))?;
        if item.span.end >= end && depth == 0 {
            return (matches!(item.content, Content::Text(_)) && item.span.start + 2 <= end).then_some(index);
        }
    }
    None
}

impl<'a> Wikilink<'a> {
    fn at(source: &'a str, open: usize, passage: &Passage) -> Option<Self> {
        let rest = &source[open + 2..source.floor_char_boundary(open + 4 + MAX_LENGTH)];
        let inside = &rest[..rest.find(['[', ']', '\n']).filter(|&at| rest[at..].starts_with("]]"))?];
        let close = open + 2 + inside.len();
        let is_embed =
            open > passage.span.start && source[..open].ends_with('!') && !is_escaped(source, open - 1);
        let span = open - usize::from(is_embed)..close + 2;
        // In a table the bar is written `\|`.
        let (target, label) = match inside.split_once('|') {
            Some((target, label)) => {
                (target.trim_end_matches('\\'), Some(close - label.trim_start().len()..close))
            }
            None => (inside, None),
        };
        let (name, part) =
            target.split_once('#').map_or((target, None), |(name, part)| (name, Some(part.trim())));
        let (name, part) = (name.trim(), part.filter(|part| !part.is_empty()));
        let link = Self { span, is_embed, name, part, label: label.filter(|label| !label.is_empty()) };
        ((!name.is_empty() || part.is_some()) && !link.is_notation(source)).then_some(link)
    }

    /// Such as `x[[index]]`, `[[e]]ρ` or `[[a]] = 1`, whatever files there are.
    fn is_notation(&self, source: &str) -> bool {
        if self.is_embed || self.label.is_some() || self.part.is_some() || self.name.contains(is_cjk) {
            return false;
        }
        let (before, after) = neighbours(source, &self.span);
        let is_applied = is_word_character(after) || "(_".contains(after) || self.is_equated(source);
        is_word_character(before) || before == ')' || (is_applied && self.name.chars().count() <= 2)
    }

    fn is_equated(&self, source: &str) -> bool {
        source[self.span.end..].trim_start_matches(' ').starts_with(['=', '≡', '≜'])
    }

    /// `has_links` says whether other double brackets on the page have led somewhere.
    fn reads_as_name(&self, source: &str, has_links: bool) -> bool {
        let name = self.name;
        let has_extension = name.rsplit_once('.').is_some_and(|(stem, extension)| {
            !stem.is_empty()
                && (2..=4).contains(&extension.len())
                && extension.starts_with(|c: char| c.is_ascii_alphabetic())
        });
        if has_extension && (self.is_embed || name.ends_with(".md")) {
            return true;
        }
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || is_cjk(c) || " -_./'’()".contains(c));
        let words = || name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let has_word = words().any(|word| word.chars().count() >= if word.contains(is_cjk) { 2 } else { 3 });
        // As in `[[while b do c]]`.
        let has_variable = words().any(|word| word.len() == 1)
            && !name.starts_with(char::is_uppercase)
            && !name.contains(is_cjk);
        let is_keyword = NOTATION.split_whitespace().any(|word| word.eq_ignore_ascii_case(name));
        let is_marked_as_link = has_links || self.is_embed || self.part.is_some();
        // As in the shell's `[[ -n name ]]`.
        let is_padded = source[self.span.clone()].starts_with("[[ ");
        is_plain
            && !is_padded
            && has_word
            && !is_keyword
            && !self.is_equated(source)
            && (is_marked_as_link || !(has_variable || is_word_character(neighbours(source, &self.span).1)))
    }

    /// `indices` are the items that the link was parsed as.
    fn replace(&self, path: &str, indices: Span, items: &mut [Item], source: &str, swaps: &mut Vec<Swap>) {
        let (first, last) = (indices.start, indices.end - 1);
        let label = self.label.clone().map(|label| &source[label]);
        let (contents, kept) = if let Some(element) = self.media(path, label) {
            (element, None)
        } else {
            let dest_url = (path.to_owned() + &self.fragment(path)).into();
            let link = Tag::Link { link_type: LinkType::Inline, dest_url, title: "".into(), id: "".into() };
            let mut contents = vec![Content::Markdown(Event::Start(link))];
            // A label keeps its emphasis and formulas.
            let kept = self.label.clone().filter(|label| label.start <= items[first].span.end);
            if kept.is_none() {
                let text = label.map_or_else(|| self.default_label(), str::to_owned);
                contents.extend([Content::Text(text), Content::Markdown(Event::End(TagEnd::Link))]);
            }
            (contents, kept)
        };
        let mut swap = |index, span, contents| swaps.push(Swap { index, span, contents });
        if let Some(label) = kept {
            swap(first, self.span.start..label.start, contents);
            swap(last, label.end..self.span.end, vec![Content::Markdown(Event::End(TagEnd::Link))]);
        } else if first == last {
            swap(first, self.span.clone(), contents);
        } else {
            swap(first, self.span.start..items[first].span.end.max(self.span.start), contents);
            swap(last, items[last].span.start..self.span.end, Vec::new());
            for item in &mut items[first + 1..last] {
                item.content = Content::Text(String::new());
            }
        }
    }

    fn default_label(&self) -> String {
        let parts = self.part.into_iter().flat_map(|part| part.split('#'));
        std::iter::once(self.name)
            .chain(parts)
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(" › ")
    }

    /// With its `#`. Of several headings, each under the one before, the last is meant.
    fn fragment(&self, path: &str) -> String {
        let Some(part) = self.part.and_then(|part| part.rsplit('#').next()) else { return String::new() };
        let is_page = path.is_empty() || ["md", "markdown"].contains(&extension(path).as_str());
        if is_page && !part.starts_with('^') { format!("#{}", slug(part.trim())) } else { format!("#{part}") }
    }

    /// The element that shows an embedded picture, sound or film.
    fn media(&self, path: &str, label: Option<&str>) -> Option<Vec<Content>> {
        let extension = self.is_embed.then(|| extension(path))?;
        let (mut size, mut text) = (String::new(), self.name);
        for field in label
            .into_iter()
            .flat_map(|label| label.split('|'))
            .map(|field| field.trim_end_matches('\\').trim())
        {
            match size_attributes(field) {
                Some(attributes) => size = attributes,
                None => text = field,
            }
        }
        let (path, text) = (escape(path), escape(text));
        let player = |name| {
            vec![
                format!("<{name} src=\"{path}\" aria-label=\"{text}\"{size} controls>"),
                format!("</{name}>"),
            ]
        };
        let tags = match extension.as_str() {
            image if IMAGES.contains(&image) => vec![format!("<img src=\"{path}\" alt=\"{text}\"{size}>")],
            sound if SOUNDS.contains(&sound) => player("audio"),
            film if FILMS.contains(&film) => player("video"),
            _ => return None,
        };
        Some(tags.iter().filter_map(|tag| RawTag::parse(tag)).map(Content::Tag).collect())
    }
}

fn extension(path: &str) -> String {
    path.rsplit_once('.').map_or_else(String::new, |(_, extension)| extension.to_ascii_lowercase())
}

fn missing(link: &Wikilink<'_>) -> Diagnostic {
    Diagnostic::warning(format!("the site has no page or file named `{}`", link.name))
        .at(link.span.clone())
        .hint("write the name of its file; if this is no link, put it in backticks or write `\\[[`")
}

fn ambiguous(link: &Wikilink<'_>, found: &[String]) -> Diagnostic {
    const MAX_NAMED: usize = 5;
    let paths = found
        .iter()
        .take(MAX_NAMED)
        .map(|path| format!("`{}`", percent_decode_str(path).decode_utf8_lossy()));
    Diagnostic::warning(format!("the site has {} files named `{}`", found.len(), link.name))
        .at(link.span.clone())
        .note(format!("the first of these is taken: {}", paths.collect::<Vec<_>>().join(", ")))
        .hint(format!("put its folder before the name, as in `[[folder/{}]]`", link.name))
}

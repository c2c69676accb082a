//! Gives each heading the anchor that the project's own tool gives it too, so that links written
//! for that tool's site still lead to it.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::markup::escape;
use crate::page::{Heading, Page};
use crate::site::sources::project::Slugs;

pub fn add(page: &mut Page, slugs: Slugs) {
    // With a solution's headings gone, an anchor that is only a count would be the wrong heading's.
    let written: FxHashSet<&str> =
        page.html.split(" id=\"").filter_map(|rest| rest.split('"').next()).collect();
    let is_whole = page.anchors.iter().all(|anchor| written.contains(&*escape(anchor)));
    let own: FxHashSet<&str> = page.anchors.iter().map(String::as_str).collect();
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    let (mut html, mut rest, mut added) = (String::new(), page.html.as_str(), FxHashSet::default());
    for heading in page.headings.iter().filter(|heading| !has_chosen_anchor(heading)) {
        let (slug, separator) = match slugs {
            Slugs::MkDocs => (of_mkdocs(&heading.text), '_'),
            Slugs::VuePress => (of_vuepress(&heading.text), '-'),
        };
        // MkDocs leaves nothing of a Chinese heading, and calls the first such `_1`.
        let count = uses.entry(slug.clone()).or_insert(usize::from(slug.is_empty()));
        let anchor = if *count == 0 { slug } else { format!("{slug}{separator}{count}") };
        let is_sure = is_whole || *count == 0;
        *count += 1;
        if !is_sure || own.contains(anchor.as_str()) || added.contains(&anchor) {
            continue;
        }
        let Some(end) = end_of_opening_tag(rest, heading) else { break };
        html.extend([&rest[..end], "<span id=\"", &escape(&anchor), "\"></span>"]);
        rest = &rest[end..];
        added.insert(anchor);
    }
    if !added.is_empty() {
        page.html = html + rest;
        page.anchors.extend(added);
    }
}

fn end_of_opening_tag(html: &str, heading: &Heading) -> Option<usize> {
    let id = html.find(&format!(" id=\"{}\"", escape(&heading.anchor)))?;
    Some(id + html[id..].find('>')? + 1)
}

/// A heading with `{#id}` has that anchor in every tool.
fn has_chosen_anchor(heading: &Heading) -> bool {
    let letters = |text: &str| -> String {
        text.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect()
    };
    // A formula or an emoji is spelled differently in the two.
    heading.html == escape(&heading.text)
        && heading.text.chars().all(|c| c.len_utf8() < 4)
        && letters(&heading.anchor) != letters(&heading.text)
}

/// Python-Markdown's default: only ASCII words, with one `-` between them.
fn of_mkdocs(heading: &str) -> String {
    let is_kept = |c: &char| c.is_ascii_alphanumeric() || c.is_ascii_whitespace() || "_-".contains(*c);
    let kept: String = heading.nfkd().filter(is_kept).collect();
    let mut slug: Vec<char> =
        kept.trim().to_lowercase().chars().map(|c| if c.is_whitespace() { '-' } else { c }).collect();
    slug.dedup_by(|a, b| *a == '-' && *b == '-');
    slug.into_iter().collect()
}

/// Punctuation parts words, and a leading digit gets a `_` before it.
fn of_vuepress(heading: &str) -> String {
    let plain: String = heading.nfkd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect();
    let words = plain.split(|c: char| c.is_whitespace() || c.is_ascii_punctuation() || "“”‘’".contains(c));
    let slug = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_lowercase();
    if slug.starts_with(|c: char| c.is_ascii_digit()) { format!("_{slug}") } else { slug }
}

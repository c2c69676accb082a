//! The search index: the plain text of every section, which the browser scans for substrings.
//!
//! Chinese has no spaces to split words at, so a word index would miss a term inside a longer one.
//! The index is a script because a page opened from `file://` may not fetch.

use serde::Serialize;

use crate::page::{Heading, Page};
use crate::site::pages::compile::CompiledPage;

#[derive(Serialize)]
struct IndexedPage<'a> {
    url: String,
    title: &'a str,
    /// The anchor, the heading above this one, the heading and the text.
    sections: Vec<[&'a str; 4]>,
}

impl<'a> IndexedPage<'a> {
    fn of((compiled, title): (&'a CompiledPage, &'a str)) -> Self {
        let Page { headings, sections, .. } = &compiled.page;
        // "Solution" says nothing in a list of results without the exercise that it is under.
        let mut open: Vec<&Heading> = Vec::new();
        let parent_of = |heading: &'a Heading| {
            open.retain(|outer| outer.level < heading.level);
            let parent = open.last().map_or("", |outer| outer.text.as_str());
            open.push(heading);
            parent
        };
        let parents: Vec<&str> = headings.iter().map(parent_of).collect();
        let sections = sections.iter().map(|section| match section.heading {
            Some(at) => [&headings[at].anchor, parents[at], &headings[at].text, &section.text],
            None => ["", "", "", &section.text],
        });
        Self { url: compiled.address.url(), title, sections: sections.collect() }
    }
}

/// Each page comes with its title.
pub fn index<'a>(pages: impl Iterator<Item = (&'a CompiledPage, &'a str)>) -> Vec<u8> {
    let pages: Vec<_> = pages.map(IndexedPage::of).collect();
    let json = serde_json::to_string(&pages).expect("strings serialize");
    // Escaped so that the text is inert even where a tool inlines the script.
    format!("window.statebookIndex = {};\n", json.replace('<', "\\u003c")).into_bytes()
}

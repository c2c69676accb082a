//! The search index: the plain text of every section, which the browser scans for substrings.
//!
//! Chinese has no spaces to split words at, so a word index would miss a term inside a longer one.
//! The index is a script because a page opened from `file://` may not fetch.

use serde::Serialize;

use super::compile::CompiledPage;

#[derive(Serialize)]
struct IndexedPage<'a> {
    url: String,
    title: String,
    /// Anchor, heading and text.
    sections: Vec<[&'a str; 3]>,
}

pub fn index<'a>(pages: impl Iterator<Item = &'a CompiledPage>) -> Vec<u8> {
    let indexed = |compiled: &'a CompiledPage| {
        let page = &compiled.page;
        let sections =
            page.sections.iter().map(|section| match section.heading.map(|at| &page.headings[at]) {
                Some(heading) => [heading.anchor.as_str(), &heading.text, &section.text],
                None => ["", "", &section.text],
            });
        IndexedPage { url: compiled.address.url(), title: compiled.title(), sections: sections.collect() }
    };
    let json = serde_json::to_string(&pages.map(indexed).collect::<Vec<_>>()).expect("strings serialize");
    // Escaped so that the text is inert even where a tool inlines the script.
    format!("window.statebookIndex = {};\n", json.replace('<', "\\u003c")).into_bytes()
}

//! What other tools add to Markdown. Each dialect is one file, and none changes a page that does not use it.
//!
//! Boxes are found before the page is parsed. The other dialects are found afterwards, in the
//! [passages] of prose, so code and formulas are never touched.

mod block_ids;
pub mod boxes;
pub mod comments;
pub mod contents;
mod emoji;
pub mod github_images;
mod highlights;
mod image_sizes;
mod listing_titles;
mod passages;
mod scripts;
pub mod vue_paths;
pub mod wikilinks;

use super::markdown::item::Item;

/// Reads the dialects that need nothing but the page. Headings must have their anchors already,
/// which are spelled from what was written.
pub fn read_prose(items: &mut Vec<Item>, source: &str) {
    contents::mark(items, source);
    listing_titles::read(items, source);
    image_sizes::read(items, source);
    block_ids::read(items, source);
    highlights::read(items, source);
    scripts::read(items, source);
    emoji::read(items, source);
}

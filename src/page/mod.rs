//! One Markdown file: decode, find blocks, math, headings, links.
//!
//! Every form of a page starts from a [`WorkedPage`]: the file decoded, parsed and its blocks run.
//! Nothing here reads a file or prints; a [`Host`] stands for the page's surroundings.

mod anchors;
mod autolinks;
mod block_html;
mod cjk;
mod dialects;
mod drawn;
mod export;
mod file_names;
mod footnotes;
mod forms;
mod front_matter;
mod highlight;
mod html;
mod interface;
mod language;
mod links;
mod markdown;
mod math;
pub mod mdbook;
mod overview;
mod rewrite;
mod sections;
mod solution_names;
mod solutions;
mod withheld;
mod worked;
pub mod yaml_brackets;

pub use anchors::slug;
pub use export::export;
pub use forms::{compile, to_json, to_markdown, to_mdbook};
pub use interface::{
    Converted, ExportFormat, Heading, Host, Link, OutputFile, Page, Rewritten, Section, Settings, Solutions,
    Sought,
};
pub use solution_names::names_solution;

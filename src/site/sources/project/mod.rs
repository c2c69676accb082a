//! What another tool's configuration says about the site: its *project*.
//!
//! These files were not written for statebook, so a fault in one is a warning, never an error.

mod book_toml;
mod description;
mod mkdocs;
mod vuepress;
mod yaml;

pub use self::description::{Nav, NavItem, Project, Slugs, find_folder};
use super::root::Root;
use crate::site::path::SitePath;
use crate::site::report::Report;

/// The first tool whose configuration is at the top. With none, a project that says nothing.
pub fn read(root: &Root, report: &mut Report) -> Project {
    let readers = [mkdocs::read, book_toml::read, vuepress::read, obsidian];
    readers.iter().find_map(|read| read(root, report)).unwrap_or_default()
}

/// A vault has no setting that bears on the site, but habits that do.
fn obsidian(root: &Root, _: &mut Report) -> Option<Project> {
    let is_vault = root.listing(&SitePath::default()).has(".obsidian");
    is_vault.then(|| Project { titles_need_first_rank: true, is_vault, ..Project::default() })
}

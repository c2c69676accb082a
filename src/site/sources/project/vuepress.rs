//! VuePress and VitePress, which keep a folder of their own beside the pages.
//!
//! Their configuration is a program, which is never run. Only a plain `title` and `base` are taken from it.

use super::description::{Project, Slugs, title_from};
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::root::{FileKind, Root};

/// Each tool's own folder, and its folder of public files. Both start from the pages' folder.
const TOOLS: [(&str, &str); 2] = [(".vuepress", ".vuepress/public"), (".vitepress", "public")];
const ENDINGS: [&str; 5] = ["ts", "js", "mts", "mjs", "cjs"];
/// The tools' guides put the pages in one of these. A site in any other folder may be one among several.
const USUAL_FOLDERS: [&str; 3] = ["docs", "src", "doc"];

pub fn read(root: &Root, report: &mut Report) -> Option<Project> {
    let top = SitePath::default();
    let listing = root.listing(&top);
    let is_folder =
        |name: &&str| listing.entries().iter().any(|entry| entry.0 == *name && entry.1 == FileKind::Folder);
    let inner = USUAL_FOLDERS.into_iter().filter(is_folder).map(SitePath::new);
    let (source, (own, public)) = std::iter::once(top.clone()).chain(inner).find_map(|folder| {
        let tool = TOOLS.into_iter().find(|(own, _)| root.listing(&folder).has(own))?;
        Some((folder, tool))
    })?;
    let public = root.find_from(&source, public).ok().filter(|found| found.is_folder);
    let mut project = Project { public: public.map(|found| found.path), ..Project::default() };
    let mut configurations =
        ENDINGS.iter().map(|ending| source.child(own).child(&format!("config.{ending}")));
    if let Some(file) = configurations.find_map(|path| project.read_file(&path, root, report)) {
        project.title = setting(&file.text, "title").and_then(title_from);
        project.base = setting(&file.text, "base").unwrap_or_default().trim_matches('/').to_owned();
    }
    Some(Project {
        source,
        include_marks: &["<<< @", "<<< .", "@[code", "<!--@include:", "<!-- @include:"],
        slugs: Some(Slugs::VuePress),
        ..project
    })
}

/// The text of a line such as `title: 'Notes',` that is indented no further than any other key.
/// A deeper one belongs to the sidebar or to a plugin.
fn setting<'a>(program: &'a str, wanted: &str) -> Option<&'a str> {
    let keys = program.lines().filter_map(|line| {
        let (key, value) = line.split_once(':')?;
        let name = key.trim().trim_matches(['"', '\'']);
        let indent = key.len() - key.trim_start().len();
        name.chars().all(|c| c.is_ascii_alphanumeric()).then_some((indent, name, value.trim()))
    });
    let outermost = keys.clone().map(|(indent, ..)| indent).min()?;
    let (.., value) = keys.into_iter().find(|&(indent, name, _)| indent == outermost && name == wanted)?;
    let quote = value.chars().next().filter(|quote| "'\"`".contains(*quote))?;
    let (text, rest) = value[1..].split_once(quote)?;
    let is_whole = rest.trim().is_empty() || rest.trim_start().starts_with([',', '/']);
    (is_whole && !text.contains('\\') && !text.contains("${")).then_some(text)
}

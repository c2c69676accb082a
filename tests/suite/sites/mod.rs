//! Whole sites and the command line.

mod commands;
mod configuration;
#[cfg(unix)]
mod confinement;
mod files;
mod links;
mod navigation;
mod output;
mod serve;
mod solutions;

use std::collections::BTreeMap;
use std::fs;

use regex::Regex;

use crate::support::Folder;

const BLOCK: &str = "```automaton\nregex: (a|b)*abb\nminimize\n```\n";
const BROKEN_BLOCK: &str = "```automaton\nregex: (a|b\n```\n";
const MACHINE: &str =
    "digraph { s [shape=point]; s -> p; p -> secret [label=a]; secret [shape=doublecircle] }";

/// A site that has built with no warning.
#[track_caller]
fn built(files: &[(&str, &str)]) -> Folder {
    let site = Folder::with(files);
    site.run(&["build"]).expect_clean();
    site
}

/// Every file under a folder, by its path within it.
fn snapshot(site: &Folder, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let entries = walkdir::WalkDir::new(site.path(folder)).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    let name = |entry: &walkdir::DirEntry| entry.relative_path().to_string_lossy().replace('\\', "/");
    files.map(|entry| (name(&entry), fs::read(entry.path()).unwrap())).collect()
}

/// The published files that come from the author's, in sorted order.
fn published(site: &Folder) -> Vec<String> {
    let is_generated =
        |path: &String| ["_statebook/", ".statebook/", ".nojekyll"].iter().any(|p| path.starts_with(p));
    snapshot(site, "_site").into_keys().filter(|path| !is_generated(path)).collect()
}

/// The files of the output whose name or content holds `text`.
fn traces(site: &Folder, text: &str) -> Vec<String> {
    let holds = |(path, bytes): &(String, Vec<u8>)| {
        path.contains(text) || String::from_utf8_lossy(bytes).contains(text)
    };
    snapshot(site, "_site").into_iter().filter(holds).map(|(path, _)| path).collect()
}

#[track_caller]
fn between<'a>(html: &'a str, start: &str, end: &str) -> &'a str {
    let rest = html.split_once(start).unwrap_or_else(|| panic!("no `{start}` in:\n{html}")).1;
    rest.split_once(end).unwrap().0
}

/// What the first group of `pattern` matches, each time.
fn captures(html: &str, pattern: &str) -> Vec<String> {
    Regex::new(pattern).unwrap().captures_iter(html).map(|found| found[1].to_owned()).collect()
}

/// The `href` and `src` values in a page's own text.
fn urls(html: &str) -> Vec<String> {
    captures(between(html, "<article", "</article>"), r#"(?:href|src)="([^"]*)""#)
}

fn sidebar(html: &str) -> Vec<String> {
    captures(between(html, "sb-outline", "</nav>"), r">([^<>]+)</(?:a|span)>")
}

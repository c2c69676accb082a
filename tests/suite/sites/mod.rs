//! Whole sites and the command line.

mod commands;
mod configuration;
#[cfg(unix)]
mod confinement;
mod files;
mod links;
mod mdbook;
mod navigation;
mod output;
mod projects;
mod serve;
mod solutions;
mod titles;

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

fn pager(site: &Folder, page: &str) -> Vec<String> {
    captures(&site.read(&format!("_site/{page}")), r#"<a rel="((?:prev|next)" href="[^"]*)"#)
        .iter()
        .map(|link| link.replace("\" href=\"", " "))
        .collect()
}

/// The first heading of the first rank on a built page.
fn heading(site: &Folder, page: &str) -> String {
    captures(&site.read(&format!("_site/{page}")), "<h1[^>]*>([^<]*)").remove(0)
}

/// A command that permissions bind. They do not bind root, who therefore hands the folder to `nobody`.
#[cfg(unix)]
fn unprivileged(site: &Folder, arguments: &[&str]) -> std::process::Command {
    use std::os::unix::{fs::MetadataExt, fs::lchown, process::CommandExt};
    use std::process::Command;
    const NOBODY: u32 = 65534;
    if ![0, NOBODY].contains(&fs::metadata(site.root()).unwrap().uid()) {
        return site.command(arguments);
    }
    for entry in walkdir::WalkDir::new(site.root()) {
        lchown(entry.unwrap().path(), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    // The binary may lie in root's home. Another process copies it, so that no fork of this one holds it open.
    let binary = site.path(".statebook-binary");
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_statebook")).arg(&binary).status().unwrap().success());
    let mut command = Command::new(binary);
    command.args(arguments).current_dir(site.root()).env("NO_COLOR", "1").uid(NOBODY).gid(NOBODY);
    command
}

#[cfg(unix)]
fn set_mode(site: &Folder, path: &str, mode: u32) {
    fs::set_permissions(site.path(path), std::os::unix::fs::PermissionsExt::from_mode(mode)).unwrap();
}

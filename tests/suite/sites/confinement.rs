//! Symbolic links carry neither reading nor writing out of their folder.

use std::fs;
use std::os::unix::fs::symlink;

use super::{MACHINE, built, published, snapshot, traces};
use crate::support::Folder;

#[test]
fn links_to_the_outside_are_not_followed() {
    let outside = Folder::with(&[("page.md", "private"), ("a.png", "private"), ("m.dot", MACHINE)]);
    let site = Folder::with(&[
        ("README.md", "![](a.png) ![](folder/a.png)"),
        ("statebook.toml", "include = '**/*.png'"),
    ]);
    for name in ["page.md", "a.png", "m.dot"] {
        symlink(outside.path(name), site.path(name)).unwrap();
    }
    symlink(outside.root(), site.path("folder")).unwrap();
    site.run(&["build"]).expect_success().expect_stderr(&[
        "page.md",
        "leads outside",
        "`folder/a.png` is outside",
    ]);
    assert_eq!(published(&site), ["index.html"]);

    for path in ["m.dot", "folder/m.dot"] {
        site.write("README.md", format!("```automaton\nload: {path}\n```"));
        site.run(&["build"]).expect_status(1).expect_stderr(&["README.md:2:", "is outside"]);
        site.run(&["render", "README.md"]).expect_status(1).expect_stderr(&["is outside"]);
    }
}

#[test]
fn templates_and_configuration_are_confined_too() {
    let outside = Folder::with(&[("page.html", "private"), ("statebook.toml", "title = 'private'")]);
    for (target, link) in [("page.html", "templates/page.html"), ("statebook.toml", "statebook.toml")] {
        let site = Folder::with(&[("a.md", "x"), ("templates/notes.txt", "")]);
        symlink(outside.path(target), site.path(link)).unwrap();
        site.run(&["build"]).expect_status(1).expect_stderr(&["is outside"]);
    }
}

#[test]
fn links_within_the_site_work_and_loops_end() {
    let site = Folder::with(&[("v2/a.md", "[x](../latest/a.md) ![](../logo.png)"), ("art/logo.png", "logo")]);
    for (target, link) in [("v2", "latest"), ("art/logo.png", "logo.png"), ("..", "v2/up"), ("loop", "loop")]
    {
        symlink(target, site.path(link)).unwrap();
    }
    site.run(&["build"]).expect_clean();
    assert_eq!(published(&site), ["index.html", "logo.png", "v2/a.html", "v2/index.html"]);
    assert_eq!(super::urls(&site.read("_site/v2/a.html")), ["a.html", "../logo.png"]);
}

#[test]
fn a_link_does_not_launder_a_private_file() {
    let site = Folder::with(&[
        ("a.md", "[x](key.txt) [y](source.txt)"),
        ("drafts/b.md", "private"),
        (".env", "private"),
        ("statebook.toml", "exclude = 'drafts'"),
    ]);
    for (target, link) in [(".env", "key.txt"), ("a.md", "source.txt"), ("drafts/b.md", "b.md")] {
        symlink(target, site.path(link)).unwrap();
    }
    site.run(&["build"]).expect_success();
    assert_eq!(published(&site), ["a.html", "index.html"]);
    assert_eq!(traces(&site, "private"), [""; 0]);
}

#[test]
fn a_link_in_the_output_does_not_carry_writing_or_removal_away() {
    let outside = Folder::with(&[("a.html", "theirs"), ("index.html", "theirs")]);
    let before = snapshot(&outside, "");
    let site = built(&[("ch/a.md", "one"), ("b.md", "one")]);
    fs::remove_dir_all(site.path("_site/ch")).unwrap();
    symlink(outside.root(), site.path("_site/ch")).unwrap();
    site.run(&["build"]).expect_status(2).expect_stderr(&["is in the way"]);

    fs::remove_dir_all(site.path("ch")).unwrap();
    fs::remove_file(site.path("_site/b.html")).unwrap();
    symlink(outside.path("a.html"), site.path("_site/b.html")).unwrap();
    site.run(&["build"]).expect_clean();
    assert!(snapshot(&outside, "") == before);
}

#[test]
fn an_output_folder_that_is_a_link_to_the_sources_is_refused() {
    let site = Folder::with(&[("ch/a.md", "x")]);
    symlink(".", site.path("here")).unwrap();
    symlink("ch", site.path("_site")).unwrap();
    site.run(&["build", "-o", "here"]).expect_status(2);
    site.run(&["build"]).expect_status(2).expect_stderr(&["`ch/a.md` is a source"]);
}

//! Links between pages and to files, and what they publish.

use percent_encoding::percent_decode_str;

use super::{built, captures, published, snapshot, urls};
use crate::support::Folder;

/// Checks the URL that each piece of Markdown gives in the page `notes/page.md`.
#[track_caller]
fn assert_urls(files: &[(&str, &str)], cases: &[(&str, &str)]) -> Folder {
    let page = cases.iter().map(|case| case.0).collect::<Vec<_>>().join("\n\n");
    let site = built(&[files, &[("notes/page.md", page.as_str())]].concat());
    let expected: Vec<&str> = cases.iter().map(|case| case.1).collect();
    assert_eq!(urls(&site.read("_site/notes/page.html")), expected);
    site
}

#[test]
fn every_spelling_of_a_link_reaches_the_page() {
    let files = [
        ("README.md", "# Home"),
        ("ch3/README.md", "# A"),
        ("ch3/One.markdown", "# B"),
        ("list/x.md", ""),
        ("list/y.md", ""),
    ];
    assert_urls(
        &files,
        &[
            ("[x](../ch3/README.md#a)", "../ch3/index.html#a"),
            ("[x](../ch3)", "../ch3/index.html"),
            ("[x](../ch3/#a)", "../ch3/index.html#a"),
            ("[x](../ch3/index.html)", "../ch3/index.html"),
            ("[x](../ch3/README.html)", "../ch3/index.html"),
            ("[x](/ch3/One.markdown)", "../ch3/One.html"),
            ("[x](../CH3/one.MARKDOWN#b)", "../ch3/One.html#b"),
            ("[x](../ch3/One.html)", "../ch3/One.html"),
            ("[x](../ch3/One)", "../ch3/One.html"),
            (r"[x](..\ch3\One.markdown)", "../ch3/One.html"),
            ("<a href='../ch3/One.markdown'>x</a>", "../ch3/One.html"),
            ("[x](../list/)", "../list/index.html"),
            ("[x](..)", "../index.html"),
            ("[x](./page.md)", "page.html"),
            ("[x](https://example.com/a.md)", "https://example.com/a.md"),
        ],
    );
}

#[test]
fn odd_characters_in_a_path_work_escaped_or_not() {
    let names = ["my notes.md", "C#/a.md", "C/a.md", "100%.md", "a%20b.md", "第一章/习题.md"];
    let paths = names.map(|name| format!("notes/{name}"));
    assert_urls(
        &paths.each_ref().map(|path| (path.as_str(), "# Part")),
        &[
            ("[x](my%20notes.md)", "my%20notes.html"),
            ("[x](<my notes.md>)", "my%20notes.html"),
            ("[x](my notes.md#part)", "my%20notes.html#part"),
            ("[x](C%23/a.md#part)", "C%23/a.html#part"),
            ("[x](C#/a.md#part)", "C%23/a.html#part"),
            ("[x](100%.md)", "100%25.html"),
            ("[x](100%25.md)", "100%25.html"),
            ("[x](a%20b.md)", "a%2520b.html"),
            ("[x](第一章/习题.md)", "%E7%AC%AC%E4%B8%80%E7%AB%A0/%E4%B9%A0%E9%A2%98.html"),
        ],
    );
}

#[test]
fn linked_files_are_copied_and_no_others() {
    let names =
        ["img/a.png", "img/_b.png", "my figure.png", "c.png", ".assets/d.png", "paper.pdf", "unused.png"];
    let paths = names.map(|name| format!("notes/{name}"));
    let site = assert_urls(
        &paths.each_ref().map(|path| (path.as_str(), path.as_str())),
        &[
            (r"![](img\a.png)", "img/a.png"),
            (r"![](img\_b.png)", "img/_b.png"),
            (r"![](.\..\notes\IMG\A.PNG)", "img/a.png"),
            ("![](my figure.png)", "my%20figure.png"),
            (r#"<img src="c.png">"#, "c.png"),
            ("![](.assets/d.png)", ".assets/d.png"),
            ("[x](paper.pdf#page=3)", "paper.pdf#page=3"),
        ],
    );
    for path in &paths[..6] {
        assert_eq!(&site.read(&format!("_site/{path}")), path);
    }
    assert!(!site.path("_site/notes/unused.png").exists());
}

#[test]
fn a_missing_image_page_or_anchor_is_a_warning_at_its_line() {
    let page = "# Intro\n\n![](figur.png)\n\n[x](gone.md)\n\n[x](b.md#解法)\n\n[x](#intr)\n\n[x](b.md#%E8%A7%A3) [x](#top)";
    let site = Folder::with(&[("a.md", page), ("b.md", "# 解"), ("figure.png", "")]);
    let outcome = site.run(&["build"]).expect_success().expect_stderr(&[
        "a.md:3:",
        "did you mean `figure.png`?",
        "a.md:5:",
        "a.md:7:",
        "`b.md` has no anchor `#解法`",
        "a.md:9:",
        "did you mean `#intro`?",
    ]);
    assert_eq!(outcome.stderr.matches("warning:").count(), 4);
    site.run(&["build", "--strict"]).expect_status(1);
}

#[test]
fn a_link_does_not_publish_what_is_private() {
    let links = "[a](.env) [b](.git/config) [c](drafts/x.md) [d](drafts/x.png) [e](.notes/y.md) [f](data)";
    let private = [".env", ".git/config", "drafts/x.md", "drafts/x.png", ".notes/y.md", "data/z.csv"];
    let site = Folder::with(&[("README.md", links), ("statebook.toml", "exclude = ['drafts']")]);
    for path in &private {
        site.write(path, "private");
    }
    let outcome = site.run(&["build"]).expect_success();
    assert_eq!(outcome.stderr.matches("is not published, because").count(), private.len());
    assert_eq!(published(&site), ["index.html"]);
}

#[test]
fn paths_cannot_leave_the_site() {
    let folder = Folder::with(&[("secret.png", "secret"), ("secret.dot", super::MACHINE)]);
    let absolute = folder.path("secret.dot").display().to_string();
    folder.write("site/a.md", "![](../secret.png) ![](%2E%2E/secret.png) ![](x/../../secret.png)");
    let outcome = folder.run(&["build", "site"]).expect_success();
    assert_eq!(outcome.stderr.matches("is outside the site's folder").count(), 3);
    assert!(snapshot(&folder, "site/_site").keys().all(|path| !path.contains("secret")));
    for path in ["../secret.dot", r"..\secret.dot", &absolute] {
        folder.write("site/a.md", format!("```automaton\nload: {path}\n```"));
        folder
            .run(&["build", "site"])
            .expect_status(1)
            .expect_stderr(&["a.md:2:", "outside the site's folder"]);
    }
}

#[test]
fn a_loaded_file_is_read_from_beside_the_page_and_not_published() {
    let site =
        built(&[("ch/a.md", "```automaton\nload: ..\\m\\one.dot\n```"), ("m/one.dot", super::MACHINE)]);
    assert!(site.read("_site/ch/a.html").contains(r#"data-state="secret""#));
    assert_eq!(published(&site), ["ch/a.html", "ch/index.html", "index.html"]);
}

#[test]
fn every_url_of_a_site_is_relative_and_leads_to_a_file() {
    let site = built(&[
        ("statebook.toml", "css = 'my style.css'"),
        ("my style.css", ""),
        ("a b/c#d/第 1 章.md", "# One\n$x$ [x](/z.md)"),
        ("a b/e%.md", ""),
        ("z.md", ""),
    ]);
    let files = snapshot(&site, "_site");
    let mut checked = 0;
    for (path, bytes) in files.iter().filter(|(path, _)| path.ends_with(".html")) {
        let found = captures(&String::from_utf8_lossy(bytes), r##"(?:href|src)="([^"#]+)"##);
        for url in found.iter().filter(|url| !url.starts_with("data:")) {
            let folder = site.path("_site").join(path).parent().unwrap().to_owned();
            let target = folder.join(&*percent_decode_str(url).decode_utf8().unwrap());
            assert!(!url.starts_with('/') && target.is_file(), "{url} in {path}");
            checked += 1;
        }
    }
    assert!(checked > 50);
}

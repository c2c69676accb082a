//! What a page, a folder and a site are called.

use super::{between, built, captures, heading, pager, sidebar, urls};
use crate::support::{Folder, assert_has, assert_lacks};

#[test]
fn the_only_page_of_a_folder_stands_for_it_at_both_addresses() {
    let site = built(&[
        ("README.md", "[a](ch1/1.1/#part) [b](ch1/1.1/index.html) [c](ch1/1.1/1.1.md)"),
        ("ch1/1.1/1.1.md", "# First\n## Part\n![](a.png)"),
        ("ch1/1.1/a.png", ""),
        ("ch1/1.2/1.2.md", ""),
        ("ch1/1.2/img/b.png", ""),
        ("ch2/intro.md", ""),
        ("ch2/hw1/answers.md", ""),
        ("ch2/hw2/answers.md", ""),
    ]);
    let html = site.read("_site/ch1/1.1/1.1.html");
    assert_eq!(sidebar(&html)[1..], ["ch1", "First", "1.2", "ch2", "hw1", "hw2", "intro"]);
    assert_eq!(
        pager(&site, "ch1/1.1/1.1.html"),
        ["prev ../../ch1/index.html", "next ../../ch1/1.2/1.2.html"]
    );
    assert_eq!(site.read("_site/ch1/1.1/index.html"), html);
    assert_eq!(
        urls(&site.read("_site/index.html")),
        ["ch1/1.1/1.1.html#part", "ch1/1.1/1.1.html", "ch1/1.1/1.1.html"]
    );
    assert_eq!(urls(&site.read("_site/ch2/index.html")).len(), 3);
    assert_eq!(site.read("_site/_statebook/search-index.js").matches("\"Part\"").count(), 1);
}

#[test]
fn a_heading_is_the_title_only_if_it_has_no_equal() {
    let cases = [
        ("## Warm-up\n## Main proof", None),
        ("# Warm-up\n# Main proof", None),
        ("## Warm-up\n# Main proof", None),
        ("<h2>Warm-up</h2>\n\n## Main proof", None),
        ("Text.\n## Warm-up", None),
        ("Only text.", None),
        ("## Theorem\n### Warm-up\n### Main proof", Some("Theorem")),
        ("## Exercise 3\n## Solution (b)", Some("Exercise 3")),
        ("Text.\n# Theorem\n## A\n## B", Some("Theorem")),
        ("<h1 align=center>Theorem</h1>\n\n## A\n## B", Some("Theorem")),
        ("---\ntitle: Given\n---\n# A\n# B", Some("Given")),
    ];
    let site = Folder::with(&[]);
    for (at, (text, _)) in cases.iter().enumerate() {
        site.write(&format!("Myhill-Nerode {at}.md"), text);
    }
    site.run(&["build"]).expect_clean();
    for (at, (text, title)) in cases.into_iter().enumerate() {
        let name = format!("Myhill-Nerode {at}");
        let (title, html) = (title.unwrap_or(&name), site.read(&format!("_site/{name}.html")));
        let headings = captures(&html, r"<h\d[^>]*>([^<]*)");
        assert_eq!((headings[0].as_str(), sidebar(&html)[at].as_str()), (title, title), "{text}");
        assert_eq!(headings.iter().filter(|heading| *heading == title).count(), 1, "{text}");
    }
    let contents =
        captures(between(&site.read("_site/Myhill-Nerode 1.html"), "sb-headings", "</nav>"), ">([^<>]+)</a>");
    assert_eq!(contents, ["Warm-up", "Main proof"]);
    assert_has(&site.run(&["render", "Myhill-Nerode 0.md"]).stdout, &["<h1>Myhill-Nerode 0</h1>"]);
    assert_lacks(&site.run_with_input(&["render", "-"], cases[0].0).stdout, &["<h1>"]);
}

#[test]
fn a_site_or_a_readme_with_no_title_takes_its_folders_name() {
    let folder = Folder::with(&[("形式语言/a.md", "# A"), ("形式语言/ch 1/README.md", "Text.")]);
    let build = || folder.run(&["build", "形式语言", "-o", "_site"]).expect_clean();
    build();
    assert_has(&folder.read("_site/a.html"), &["<title>A · 形式语言</title>"]);
    assert_eq!([heading(&folder, "index.html"), heading(&folder, "ch 1/index.html")], ["形式语言", "ch 1"]);

    folder.write("形式语言/README.md", "No heading.");
    build();
    assert_eq!(sidebar(&folder.read("_site/a.html")), ["形式语言", "A", "ch 1"]);
    assert_eq!(heading(&folder, "index.html"), "形式语言");

    folder.write("形式语言/README.md", "# Notes\n# Licence");
    build();
    assert_has(&folder.read("_site/a.html"), &["<title>A · Notes</title>"]);
}

#[test]
fn the_contents_of_a_page_leave_out_just_what_hiding_would() {
    let page = "# T\n## One\n### Solution 1\n## Two\n### Solution (b)\n### 参考解答\n## Solution spaces\n";
    let site = built(&[("a.md", page)]);
    let listed = || captures(between(&site.read("_site/a.html"), "sb-headings", "</nav>"), ">([^<>]+)</a>");
    assert_eq!(listed(), ["One", "Two", "Solution spaces"]);
    site.run(&["build", "--solutions", "hidden"]).expect_success();
    assert_eq!(captures(&site.read("_site/a.html"), "<h[23][^>]*>([^<]*)"), listed());
}

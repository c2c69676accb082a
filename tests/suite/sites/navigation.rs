//! The sidebar, page contents, previous and next, and the search index.

use super::{between, built, captures, pager, sidebar, urls};
use crate::support::Folder;

#[test]
fn the_sidebar_follows_the_folders_in_natural_order() {
    let site = built(&[
        ("README.md", "# Home"),
        ("ch10/README.md", "# Tenth"),
        ("ch3/3.10.md", ""),
        ("ch3/3.9.md", "---\ntitle: Ninth\n---\ntext"),
        ("ch3/3.md", ""),
        ("第十章.md", ""),
        ("第二章.md", ""),
    ]);
    let html = site.read("_site/ch3/3.9.html");
    assert_eq!(sidebar(&html), ["Home", "ch3", "3", "Ninth", "3.10", "Tenth", "第二章", "第十章"]);
    assert_eq!(captures(&html, r#"aria-current="page">([^<]*)"#), ["Ninth"]);
    assert_eq!(captures(&html, "<h1[^>]*>([^<]*)"), ["Ninth"]);
    assert_eq!(between(&html, "<title>", "</title>"), "Ninth · Home");
    assert_eq!(pager(&site, "ch3/3.10.html"), ["prev ../ch3/3.9.html", "next ../ch10/index.html"]);
    assert_eq!(pager(&site, "index.html"), ["next ch3/index.html"]);
}

#[test]
fn a_summary_gives_the_order_the_titles_and_the_parts() {
    let summary = "# Summary\n\n[Preface](z.md)\n\n# Part one\n\n- [`B` first](b.md)\n  - [Inner](my notes.md)\n\
                   - [Draft]()\n- Group\n  - 2.1 [Then A](./a.md)\n\n---\n";
    let site = built(&[
        ("SUMMARY.md", summary),
        ("a.md", "# A"),
        ("b.md", "[contents](SUMMARY.md)"),
        ("z.md", ""),
        ("my notes.md", ""),
        ("unlisted.md", ""),
    ]);
    let html = site.read("_site/b.html");
    assert_eq!(sidebar(&html), ["Preface", "Part one", "B first", "Inner", "Draft", "Group", "2.1 Then A"]);
    assert_eq!(pager(&site, "a.html"), ["prev my%20notes.html"]);
    assert_eq!(urls(&html), ["_statebook/contents.html"]);
    assert_eq!(
        urls(&site.read("_site/index.html")),
        ["z.html", "b.html", "my%20notes.html", "a.html", "unlisted.html"]
    );
    assert!(!site.path("_site/SUMMARY.html").exists());
}

#[test]
fn a_summary_that_names_a_missing_page_or_anchor_draws_a_warning() {
    let site = Folder::with(&[("SUMMARY.md", "- [A](a.md)\n- [B](bb.md)\n- [C](a.md#gone)\n"), ("a.md", "")]);
    site.run(&["build"]).expect_success().expect_stderr(&[
        "SUMMARY.md:2:",
        "`bb.md`",
        "SUMMARY.md:3:",
        "`#gone`",
    ]);
}

#[test]
fn a_long_sidebar_is_cut_and_the_rest_is_one_link_away() {
    let site = Folder::with(&[]);
    for n in 1..=300 {
        site.write(&format!("flat/{n}.md"), "");
    }
    site.write("other/inner.md", "");
    site.write("other/README.md", "");
    site.run(&["build"]).expect_clean();
    let html = site.read("_site/flat/150.html");
    let rows = sidebar(&html);
    assert!(rows.len() < 60 && !rows.contains(&"inner".to_owned()), "{rows:?}");
    assert!(["flat", "149", "150", "151", "other"].iter().all(|title| rows.contains(&title.to_string())));
    let left_out: usize =
        captures(&html, r"… (\d+) more").iter().map(|count| count.parse::<usize>().unwrap()).sum();
    assert_eq!(left_out + rows.iter().filter(|row| row.parse::<u32>().is_ok()).count(), 300);

    let contents = site.read("_site/_statebook/contents.html");
    assert_eq!(urls(&contents).len(), 303);
    let first_gap = &captures(&html, r"contents\.html#([\w-]+)")[0];
    assert!(between(&contents, &format!("id=\"{first_gap}\""), "</li>").contains("flat/1.html"));
}

#[test]
fn page_contents_list_the_exercises_in_the_pages_language() {
    let page = "# 第一章\n## 习题一\n### 解答\n### 注记\n#### 细节\n## 习题二\n### 解答\n";
    let html = built(&[("a.md", page), ("b.md", "English words.")]).read("_site/a.html");
    let contents = between(&html, "sb-headings", "</nav>");
    assert_eq!(captures(contents, ">([^<>]+)</a>"), ["习题一", "注记", "习题二"]);
    assert!(
        contents.contains("本页内容") && html.contains("下一页") && html.contains(r#"<html lang="zh-CN""#)
    );
}

#[test]
fn the_search_index_has_each_section_under_its_exercise() {
    let site = built(&[("a b.md", "# Title\n## Exercise\nQuestion.\n### Solution\n构造**失效**函数")]);
    let script = site.read("_site/_statebook/search-index.js");
    let index: serde_json::Value = serde_json::from_str(between(&script, " = ", ";\n")).unwrap();
    assert_eq!(index[0]["url"], "a%20b.html");
    let last = index[0]["sections"].as_array().unwrap().last().unwrap();
    assert_eq!(*last, serde_json::json!(["solution", "Exercise", "Solution", "构造失效函数"]));
}

//! Repositories that were laid out for MkDocs, mdBook or VuePress.

use super::{between, built, captures, heading, pager, published, sidebar, traces, urls};
use crate::support::{Folder, assert_has, assert_lacks};

const MKDOCS: &str = "\
site_name: !ENV [SITE_NAME, 编译原理 笔记]
site_url: https://example.org/notes/
theme:
  name: material
  features: [
  navigation.indexes, ']',
  ]
markdown_extensions:
  - pymdownx.emoji:
      emoji_index: !!python/name:material.extensions.emoji.twemoji
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
extra:
  key: !ENV KEY
nav:
  - 首页: index.md
  - Parsing:
    - parse/index.md
    - 'LR: the idea': parse/lr.md
    - Deeper:
      - parse/ll.md
  - Lexing:
    - 2.1: lex.md
  - Course: https://example.org/course?a=1&b=2
";

fn mkdocs_site(more: &[(&str, &str)]) -> Folder {
    let files = [
        ("mkdocs.yml", MKDOCS),
        ("README.md", "# How to build\n[the notes](docs/lex.md)"),
        ("docs/index.md", "# Welcome"),
        ("docs/lex.md", "No heading. ![](img/a.png)"),
        ("docs/img/a.png", ""),
        ("docs/parse/index.md", "# Parsers"),
        ("docs/parse/lr.md", "# LR\n## Items"),
        ("docs/parse/ll.md", "# LL(1)"),
        ("docs/unlisted.md", "# Unlisted"),
    ];
    Folder::with(&[&files[..], more].concat())
}

#[test]
fn mkdocs_gives_the_title_the_source_folder_and_the_outline() {
    let site = mkdocs_site(&[]);
    assert_lacks(&site.run(&["build", "--strict"]).expect_clean().stderr, &["note"]);
    let html = site.read("_site/lex.html");
    assert_eq!(
        sidebar(&html),
        ["首页", "Parsing", "LR: the idea", "Deeper", "LL(1)", "Lexing", "2.1", "Course"]
    );
    assert_eq!(
        captures(between(&html, "sb-outline", "</nav>"), r#"href="([^"]*)""#),
        [
            "index.html",
            "parse/index.html",
            "parse/lr.html",
            "parse/ll.html",
            "lex.html",
            "https://example.org/course?a=1&amp;b=2"
        ]
    );
    assert_eq!(captures(&html, r"--depth:(\d)"), ["1", "1", "2", "1"]);
    assert_eq!(between(&html, "<title>", "</title>"), "2.1 · 编译原理 笔记");
    assert_eq!(
        (urls(&html), pager(&site, "lex.html")),
        (vec!["img/a.png".into()], vec!["prev parse/ll.html".into()])
    );
    assert_eq!(heading(&site, "index.html"), "Welcome");
}

#[test]
fn every_page_and_address_that_the_folder_gave_is_kept() {
    let site = mkdocs_site(&[
        ("extra/todo.md", "# To do\n![](/img/a.png) ![](../img/a.png)"),
        ("img/a.png", "outer"),
    ]);
    site.run(&["build", "--strict"]).expect_clean().expect_stderr(&[
        "note",
        "`extra/todo.md`",
        "source = \"docs\"",
    ]);
    let contents = urls(&site.read("_site/_statebook/contents.html"));
    for page in ["../unlisted.html", "../extra/todo.html", "../_outside/index.html"] {
        assert!(contents.contains(&page.to_owned()), "{page}: {contents:?}");
    }
    assert_eq!(urls(&site.read("_site/_outside/index.html")), ["../lex.html"]);
    assert_eq!(urls(&site.read("_site/extra/todo.html")), ["../img/a.png", "../_outside/img/a.png"]);
    assert_eq!([site.read("_site/img/a.png"), site.read("_site/_outside/img/a.png")], ["", "outer"]);
    for (old, new) in [("docs/index.html", "../index.html"), ("docs/parse/lr.html", "../../parse/lr.html")] {
        assert_has(&site.read(&format!("_site/{old}")), &[&format!("<a href=\"{new}\">")]);
    }
}

#[test]
fn our_own_files_come_first() {
    let site = mkdocs_site(&[("statebook.toml", "title = 'Mine'\nsource = '.'")]);
    site.run(&["build"]).expect_clean();
    assert_eq!(between(&site.read("_site/index.html"), "<title>", "</title>"), "How to build · Mine");
    assert_eq!(pager(&site, "docs/lex.html"), ["prev ../docs/parse/ll.html"]);

    site.write("statebook.toml", "source = 'docs'");
    site.write("SUMMARY.md", "- [Only](docs/parse/ll.md)");
    site.run(&["build"]).expect_clean();
    assert_eq!(sidebar(&site.read("_site/lex.html")), ["Only"]);
    assert_eq!(traces(&site, "How to build"), [""; 0]);

    for source in ["..", "nowhere", "README.md"] {
        site.write("statebook.toml", format!("source = '{source}'"));
        site.run(&["build"]).expect_status(1).expect_stderr(&["statebook.toml:1:10"]);
    }
}

#[test]
fn links_may_start_where_mkdocs_shows_the_page() {
    let page = r#"<img src="../../img/a.png"> [a](../ll/) [b](../lr/#items) [c](../../lex) [d](ll.md) [e](../)
        [f](/lex/) [g](/notes/parse/lr/) ![](../img/a.png) [h](../tables/)"#;
    let site = mkdocs_site(&[
        ("docs/parse/slr.md", page),
        ("docs/parse/tables.md", ""),
        ("docs/parse/tables/t.png", ""),
    ]);
    site.run(&["build"]).expect_clean();
    let expected = "../img/a.png ll.html lr.html#items ../lex.html ll.html ../index.html ../lex.html lr.html ../img/a.png tables.html";
    assert_eq!(urls(&site.read("_site/parse/slr.html")).join(" "), expected);
    site.run(&["check", "docs/parse/slr.md"]).expect_clean();

    site.write("mkdocs.yml", format!("{MKDOCS}use_directory_urls: false\n"));
    site.run(&["build"]).expect_success().expect_stderr(&["cannot find `../ll/`"]);
}

#[test]
fn a_fault_in_another_tools_file_is_a_warning_at_its_line() {
    let bomb: String = (1..30).map(|n| format!("k{n}: &a{n} [*a{0}, *a{0}, *a{0}]\n", n - 1)).collect();
    let bomb = format!("k0: &a0 [a.md]\n{bomb}nav: *a29\n");
    let deep = format!("nav: {}a.md{}", "[".repeat(200), "]".repeat(200));
    for (file, text, place, cause) in [
        ("mkdocs.yml", "site_name: T\nnav:\n  - a.md\n  - B: bb.md\n", ":4:3", "cannot find `bb.md`"),
        ("mkdocs.yaml", "nav:\n  - a.md#gone\n", ":2:3", "no anchor"),
        ("mkdocs.yml", "nav:\n  - a.md\n  - X: 'javascript:alert(1)'\n", ":3:3", "cannot find"),
        ("mkdocs.yml", "nav:\n  - a.md\n  - X: !ENV PAGE\n", ":3:3", "environment"),
        ("mkdocs.yml", "\nnav:\n  - Soon:\n", ":2:1", "lists no page"),
        ("mkdocs.yml", "site_name: [a, b]\n", ":1:1", "`site_name`"),
        ("mkdocs.yml", "site_name：笔记\n", ":1:1", "invalid YAML"),
        ("mkdocs.yml", "site_name: T\nINHERIT: base.yml\n", ":2:1", "cannot find `base.yml`"),
        ("mkdocs.yml", "INHERIT: mkdocs.yml\n", ":1:1", "circle"),
        ("mkdocs.yml", "exclude_docs: '[a'\n", ":1:1", "invalid pattern"),
        ("mkdocs.yml", "docs_dir: gone\n", ":1:1", "cannot find `gone`"),
        ("mkdocs.yml", "docs_dir: code\n", ":1:1", "holds no pages"),
        ("mkdocs.yml", &bomb, ":", "values"),
        ("mkdocs.yml", &deep, ":1:1", "levels"),
        ("mkdocs.yml", "\0\0\0\u{1}\0\u{2}\0", "", "warning"),
        ("book.toml", "[book]\ntitle = “T”\n", ":2:", "invalid TOML"),
        ("book.toml", "[book]\nsrc = 1\n", ":2:7", "not text"),
    ] {
        let site = Folder::with(&[(file, text), ("docs/a.md", "# Kept"), ("code/main.rs", "")]);
        let outcome = site.run(&["build"]).expect_success().expect_stderr(&[
            "warning",
            &format!("{file}{place}"),
            cause,
        ]);
        assert_lacks(&outcome.stderr, &["error"]);
        assert!(traces(&site, "Kept").iter().any(|path| path.ends_with("a.html")), "{text}");
        assert_eq!(traces(&site, "href=\"javascript"), [""; 0]);
    }
}

#[test]
fn a_broken_key_takes_no_other_with_it() {
    let site = mkdocs_site(&[("mkdocs.yml", &MKDOCS.replace("  name: material", "  name: a: b"))]);
    site.run(&["build"]).expect_success().expect_stderr(&["mkdocs.yml:4:"]);
    assert_eq!(sidebar(&site.read("_site/lex.html")).len(), 8);
    assert_has(&site.read("_site/lex.html"), &["编译原理 笔记"]);
}

#[test]
fn a_source_folder_never_leads_out_of_the_site() {
    let folder = Folder::with(&[("site/a.md", "inside"), ("docs/b.md", "private")]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("../docs", folder.path("site/linked")).unwrap();
    let absolute = folder.path("docs").display().to_string();
    for name in ["../docs", &absolute].into_iter().chain(cfg!(unix).then_some("linked")) {
        for (file, text) in [
            ("book.toml", format!("[book]\nsrc = '{name}'")),
            ("mkdocs.yml", format!("\ndocs_dir: '{name}'")),
        ] {
            folder.write(&format!("site/{file}"), text);
            let outcome = folder.run(&["build", "site", "-o", "_site"]).expect_success();
            outcome.expect_stderr(&[&format!("{file}:2:"), "is outside the site's folder"]);
            assert_eq!(published(&folder), ["a.html", "index.html"]);
            std::fs::remove_file(folder.path(&format!("site/{file}"))).unwrap();
        }
    }
}

#[test]
fn mkdocs_may_inherit_and_name_a_folder() {
    let site = built(&[
        ("mkdocs.yml", "INHERIT: conf/base.yml\nsite_name: Own\n"),
        ("conf/base.yml", "site_name: Base\ndocs_dir: text/\npages:\n- z.md\n- Labs: labs/\n"),
        ("text/z.md", ""),
        ("text/labs/10.md", ""),
        ("text/labs/9.md", ""),
    ]);
    let html = site.read("_site/z.html");
    assert_eq!(sidebar(&html), ["z", "Labs", "9", "10"]);
    assert_has(&html, &["z · Own"]);
}

#[test]
fn what_mkdocs_keeps_from_readers_stays_out_and_is_named() {
    let site = Folder::with(&[
        (
            "mkdocs.yml",
            "exclude_docs: |\n  /answers/  # until June\n  !/answers/one.md\ndraft_docs: '*.draft.md'\n",
        ),
        ("docs/index.md", "home"),
        ("docs/README.md", "zebra"),
        ("docs/answers/one.md", ""),
        ("docs/answers/two.md", "zebra"),
        ("docs/a.draft.md", "zebra"),
    ]);
    let said = ["`docs/a.draft.md`, `docs/answers/two.md`", "README.md", "`index.md` has its address"];
    site.run(&["build"]).expect_success().expect_stderr(&said);
    assert_eq!(traces(&site, "zebra"), [""; 0]);
    assert!(site.path("_site/answers/one.html").is_file());
}

#[test]
fn book_toml_gives_the_title_and_the_folder_of_the_summary() {
    for (config, folder) in [("", "src"), ("src = './text/'", "text")] {
        let site = built(&[
            (
                "book.toml",
                &format!("[book]\ntitle = 'Automata'\n{config}\n[output.html]\nmathjax-support = true"),
            ),
            (&format!("{folder}/SUMMARY.md"), "# Summary\n- [Two](ch/b.md)\n- [One](./a.md)"),
            (&format!("{folder}/a.md"), "# A\n[all](SUMMARY.md)"),
            (&format!("{folder}/ch/b.md"), "# B"),
        ]);
        let html = site.read("_site/a.html");
        assert_eq!(
            (sidebar(&html), urls(&html)),
            (vec!["Two".into(), "One".into()], vec!["_statebook/contents.html".into()])
        );
        assert_has(&html, &["A · Automata"]);
        assert_has(&site.read(&format!("_site/{folder}/SUMMARY.html")), &["../_statebook/contents.html"]);
    }
    let program = built(&[("book.toml", ""), ("src/main.rs", ""), ("a.md", ""), ("b.md", "")]);
    assert_eq!(published(&program), ["a.html", "b.html", "index.html"]);
}

#[test]
fn vuepress_and_vitepress_give_a_title_and_public_files() {
    let config = "// https://example.org\nmodule.exports = {\n  themeConfig: {\n    title: 'Group',\n  },\n  base: \"/toc/\",\n  title: '计算理论', // shown\n}\n";
    for (own, public) in
        [("docs/.vuepress/config.js", "docs/.vuepress/public"), ("docs/.vitepress/config.mts", "docs/public")]
    {
        let site = built(&[
            (own, config),
            (&format!("{public}/img/a.png"), "picture"),
            (&format!("{public}/guide/b.png"), ""),
            ("README.md", "# Repository"),
            ("docs/README.md", "---\nhome: true\n---\n"),
            ("docs/guide/README.md", "# Guide"),
            (
                "docs/guide/dfa.md",
                "![](/img/a.png) ![](/toc/img/a.png) ![](/guide/b.png) [x](/guide/) [y](/)",
            ),
        ]);
        let html = site.read("_site/guide/dfa.html");
        assert_eq!(
            urls(&html),
            ["../img/a.png", "../img/a.png", "../_public/guide/b.png", "index.html", "../index.html"]
        );
        assert_eq!(sidebar(&html), ["计算理论", "Guide", "dfa"]);
        assert_eq!(site.read("_site/img/a.png"), "picture");
        assert!(urls(&site.read("_site/index.html")).contains(&"guide/dfa.html".to_owned()));
    }
}

#[test]
fn a_closed_section_of_a_long_nav_leads_to_its_first_page() {
    let site = Folder::with(&[]);
    let mut config = "nav:\n".to_owned();
    for part in 1..=9 {
        config += &format!("- Part {part}:\n");
        for page in 1..=5 {
            config += &format!("  - {part}-{page}.md\n");
            site.write(&format!("docs/{part}-{page}.md"), "");
        }
    }
    site.write("mkdocs.yml", config);
    site.run(&["build"]).expect_clean();
    let html = site.read("_site/1-2.html");
    assert_eq!(sidebar(&html).len(), 9 + 5);
    assert_has(&html, &[r#"href="7-1.html" class="sb-collapsed">Part 7<"#]);
}

#[test]
fn a_note_in_a_vault_is_called_by_its_name_and_its_properties_draw_no_warning() {
    let keys = "tags aliases cssclass cssclasses date created updated type status icon hide sidebar order comments \
        template author category math toc draft publish permalink layout home next prev head meta links lang";
    let properties: String = keys.split(' ').map(|key| format!("{key}: zh-CN\n")).collect();
    let site = built(&[
        (".obsidian/app.json", "{}"),
        (".trash/Old.md", ""),
        ("DFA.md", &format!("---\n{properties}more: [\n  a,\n]\n---\n## Definition\nText.")),
        ("NFA.md", "# Nondeterminism"),
    ]);
    assert_eq!(sidebar(&site.read("_site/DFA.html")), ["DFA", "Nondeterminism"]);
    assert_eq!(heading(&site, "DFA.html"), "DFA");
}

#[test]
fn a_page_that_another_tool_would_encrypt_draws_a_warning() {
    let site = Folder::with(&[("a.md", "---\npassword: june\n---\nThe answers.")]);
    site.run(&["build", "--strict"]).expect_status(1).expect_stderr(&["a.md:2:1", "anyone can read"]);
}

/// Python-Markdown 3 gave the first anchors. The second follow the `slugify` of mdit-vue.
#[test]
fn a_heading_keeps_the_anchor_that_the_other_tool_gave_it() {
    let headings = [
        "词法分析",
        "FIRST & FOLLOW",
        "1.2 LR(0) 项目",
        "Kleene 定理",
        "Kleene 闭包",
        "选定 {#own}",
        "Büchi",
        "小结",
    ];
    let page: String = headings.iter().map(|heading| format!("## {heading}\n")).collect();
    for (marker, anchors) in [
        ("mkdocs.yml", ["_1", "first-follow", "12-lr0", "kleene", "kleene_1", "own", "buchi", "_2"]),
        (
            ".vuepress/x",
            [
                "词法分析",
                "first-follow",
                "_1-2-lr-0-项目",
                "kleene-定理",
                "kleene-闭包",
                "own",
                "buchi",
                "小结",
            ],
        ),
    ] {
        let links: String = anchors.iter().map(|anchor| format!("[x](a.md#{anchor})\n")).collect();
        let html = built(&[(marker, ""), ("a.md", &page), ("b.md", &links)]).read("_site/a.html");
        let written = captures(&html, "(<h2.*</h2>)");
        assert_eq!(written.len(), anchors.len());
        for (heading, anchor) in written.iter().zip(anchors) {
            assert_eq!(heading.matches(&format!(" id=\"{anchor}\"")).count(), 1, "{heading}");
        }
    }
    assert_lacks(&built(&[("a.md", &page)]).read("_site/a.html"), &["<span id"]);
    let hiding = built(&[("mkdocs.yml", ""), ("a.md", "---\nsolutions: hidden\n---\n## 解答\n## 习题二")]);
    assert_lacks(&hiding.read("_site/a.html"), &["id=\"_1\""]);
}

#[test]
fn a_file_that_the_other_tool_would_paste_in_draws_a_note() {
    for (marker, line) in
        [("book.toml", "{{#include b.c}}"), ("mkdocs.yml", "--8<-- 'b.c'"), (".vuepress/x", "<<< @/b.c")]
    {
        let site = Folder::with(&[(marker, ""), ("a.md", &format!("`{line}`\n\n{line}"))]);
        site.run(&["build", "--strict"]).expect_clean().expect_stderr(&["a.md:3:1", "does not paste"]);
    }
}

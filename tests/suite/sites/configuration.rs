//! `statebook.toml` and `templates/`.

use super::{BLOCK, between, built, captures, published};
use crate::support::Folder;

#[test]
fn defaults_reach_every_command_and_the_nearest_setting_wins() {
    let nearer = format!("---\nnames: P\n---\n{BLOCK}");
    let site = built(&[
        ("statebook.toml", "names = 'S'\nshow = ['diagram']"),
        ("ch/a.md", BLOCK),
        ("b.md", &nearer),
    ]);
    assert!(site.read("_site/ch/a.html").contains(r#"data-state="S0""#));
    assert!(!site.read("_site/ch/a.html").contains("<table"));
    assert!(site.read("_site/b.html").contains(r#"data-state="P0""#));
    assert!(site.run(&["render", "ch/a.md", "--to", "json"]).expect_clean().stdout.contains(r#""S0""#));
}

#[test]
fn each_mistake_is_reported_at_its_place_with_the_way_out() {
    let cases = [
        ("titel = 'x'", "1:1", "did you mean `title`?"),
        ("\nsolution = 'hidden'", "2:1", "did you mean `solutions`?"),
        ("solutions = 'hiden'", "1:13", "did you mean `hidden`?"),
        ("style = 'dragn'", "1:9", "did you mean `dragon`?"),
        ("max-states = -1", "1:14", "whole number"),
        ("title = ['a']", "1:9", "double quotes"),
        ("caption = 'x'", "1:1", "belongs to one figure"),
        ("[defaults]\nstyle = 'eac'", "1:2", "remove `[defaults]`"),
        ("css = ['extr.css']", "1:8", "did you mean `extra.css`?"),
        ("css = ['../x.css']", "1:8", "outside"),
        ("css = 'a.md'", "1:7", "not a stylesheet"),
        ("exclude = ['a', '[x']", "1:17", "invalid pattern"),
        ("exclude = ['!a']", "1:12", "cannot be negated"),
        (r#"exclude = ["old\drafts"]"#, "1:", "write paths with `/`"),
        ("title = “答案”", "1:", "plain ASCII quotes"),
    ];
    for (config, place, way_out) in cases {
        let site = Folder::with(&[("statebook.toml", config), ("a.md", "x"), ("extra.css", "")]);
        site.run(&["build"]).expect_status(1).expect_stderr(&[&format!("statebook.toml:{place}"), way_out]);
        assert!(!site.path("_site").exists(), "{config}");
    }
}

#[test]
fn a_file_named_as_windows_users_name_it_is_read_or_reported() {
    assert!(
        built(&[("Statebook.TOML", "title = 'Mine'"), ("a.md", "x")]).read("_site/a.html").contains("Mine")
    );
    let site = Folder::with(&[("statebook.toml.txt", "solutions = 'hidden'"), ("a.md", "x")]);
    site.run(&["build", "--strict"]).expect_status(1).expect_stderr(&["rename it `statebook.toml`"]);
}

#[test]
fn settings_in_an_inner_folder_are_not_passed_over_in_silence() {
    let site =
        Folder::with(&[("sheet/statebook.toml", "solutions = 'hidden'"), ("sheet/a.md", "x"), ("b.md", "x")]);
    site.run(&["build"]).expect_success().expect_stderr(&["not at the top of the site"]);
    site.write("statebook.toml", "exclude = 'sheet'");
    site.run(&["build"]).expect_clean();
}

#[test]
fn all_mistakes_come_at_once() {
    let site = Folder::with(&[("statebook.toml", "titel = 'x'\nstyle = 'y'\nexlude = []"), ("a.md", "x")]);
    site.run(&["check"]).expect_status(1).expect_stderr(&[":1:1", ":2:9", ":3:1", "3 errors"]);
}

#[test]
fn exclude_and_include_read_like_gitignore() {
    let config = r"
        exclude = ['Drafts/', '/top.md', '*.old.md', 'ch\private']
        include = ['CNAME', 'files', '.well-known', '*.md']
    ";
    let site = Folder::with(&[("statebook.toml", config)]);
    let kept = [".well-known/a.txt", "CNAME", "ch/top.md", "files/deep/a.pdf"];
    let dropped = [
        "drafts/a.md",
        "ch/drafts/a.md",
        "top.md",
        "ch/a.old.md",
        "ch/private/a.md",
        "files/.env",
        "files/drafts/a.pdf",
    ];
    for path in kept.iter().chain(&dropped) {
        site.write(path, "x");
    }
    site.run(&["build"]).expect_clean();
    let expected =
        [".well-known/a.txt", "CNAME", "ch/index.html", "ch/top.html", "files/deep/a.pdf", "index.html"];
    assert_eq!(published(&site), expected);
}

#[test]
fn extra_css_is_published_and_comes_after_the_built_in() {
    let site = built(&[
        ("statebook.toml", "css = ['look/my.css']"),
        ("look/my.css", "p{color:teal}"),
        ("ch/a.md", "x"),
    ]);
    let sheets = captures(&site.read("_site/ch/a.html"), r#"stylesheet" href="([^"]*)"#);
    assert_eq!(sheets, ["../_statebook/site.css", "../look/my.css"]);
    assert_eq!(site.read("_site/look/my.css"), "p{color:teal}");
    assert!(site.run(&["render", "ch/a.md"]).expect_clean().stdout.contains("p{color:teal}"));
}

#[test]
fn a_template_gets_every_documented_variable() {
    let template = "{{ site.title }}|{{ site.css | length }}|{{ root }}|{{ page.title }}|{{ page.url }}|\
        {{ page.lang }}|{{ page.uses_math }}|{{ page.needs_heading }}|{{ words.next }}|{% if previous and next %}{{ previous.url }}|{{ next.title }}{% endif %}|\
        {% for h in page.headings %}{{ h.anchor }},{{ h.html | safe }},{{ h.depth }}{% endfor %}|\
        {% for i in sidebar %}{{ i.title }},{{ i.depth }},{{ i.current }},{{ i.collapsed }};{% endfor %}\
        {{ page.content | safe }}";
    let site = built(&[
        ("templates/page.html", template),
        ("templates/list.html", "{% for i in pages %}[{{ root }}{{ i.url }}]{% endfor %}"),
        ("README.md", "# Home"),
        ("ch/a.md", "# Ay\n## Part *one*"),
        ("ch/b.md", ""),
        ("z.md", ""),
    ]);
    let expected = "Home|0|../|Ay|ch/a.html|en|false|false|Next|ch/index.html|b|part-one,Part <em>one</em>,0|\
        Home,0,false,false;ch,0,false,false;Ay,1,true,false;b,1,false,false;z,0,false,false;<h1";
    let html = site.read("_site/ch/a.html");
    assert!(html.starts_with(expected), "{html}");
    assert!(site.read("_site/ch/index.html").ends_with("[../ch/a.html][../ch/b.html]"));
}

#[test]
fn a_template_can_extend_the_built_in_one_and_styles_and_scripts_can_be_replaced() {
    let page =
        r#"{% extends "statebook/page.html" %}{% block footer %}{% include "note.html" %}{% endblock %}"#;
    let site = built(&[
        ("templates/page.html", page),
        ("templates/note.html", "<p>By {{ site.title }}</p>"),
        ("templates/print.css", "/* my paper */"),
        ("templates/search.js", "// no search\n"),
        ("statebook.toml", "title = 'Me'"),
        ("a.md", "x"),
    ]);
    for page in ["_site/a.html", "_site/index.html"] {
        assert!(between(&site.read(page), "</article>", "</main>").contains("<p>By Me</p>"));
    }
    let (styles, script) = (site.read("_site/_statebook/site.css"), site.read("_site/_statebook/site.js"));
    assert!(styles.contains("my paper") && !styles.contains("@page"));
    assert!(script.contains("no search") && !script.contains("statebookIndex"));
}

#[test]
fn a_fault_in_a_template_is_one_error_at_its_line() {
    for template in ["<p>\n{% if %}", "<p>\n{{ page.titel }}"] {
        let site = Folder::with(&[("templates/page.html", template), ("a.md", ""), ("b.md", "")]);

        site.run(&["check"]).expect_status(1).expect_stderr(&["page.html:2:", "with 1 error"]);
    }
}

#[test]
fn a_templates_folder_meant_for_something_else_does_no_harm() {
    let site = built(&[("templates/homework.md", "# Sheet"), ("templates/pandoc.html", "{% $body$")]);
    assert_eq!(published(&site), ["index.html", "templates/homework.html", "templates/index.html"]);
    site.write("templates/pages.html", "");
    site.run(&["build"]).expect_success().expect_stderr(&["did you mean `page.html`?"]);
}

#[test]
fn any_space_outside_quotes_is_a_space() {
    let config = "\u{3000}title\u{a0}=\u{a0}\"A\u{a0}\\\"B\"\u{a0}# it's\nexclude\u{2009}=\u{a0}['''x'''',\u{a0}'b.md']\n";
    let site = built(&[("statebook.toml", config), ("a.md", "# T"), ("b.md", "")]);
    assert!(site.read("_site/a.html").contains("T · A\u{a0}&quot;B<") && !site.path("_site/b.html").exists());
    site.write("statebook.toml", "style\u{a0}=\u{a0}'nobody'");
    site.run(&["build"]).expect_status(1).expect_stderr(&["statebook.toml:1:9"]);
}

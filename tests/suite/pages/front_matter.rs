use super::*;

#[track_caller]
fn title(markdown: &str) -> String {
    let folder = site_showing("title", &[("page.md", markdown)]);
    folder.run(&["build"]).expect_success();
    folder.read("_site/page.html")
}

#[test]
fn the_title_comes_from_front_matter_or_the_opening_heading() {
    assert_eq!(title("---\ntitle: 3.10\n---\n# Other\n"), "3.10");
    assert_eq!(title("---\nTitle: \"A: b\"\n...\n"), "A: b");
    assert_eq!(title("+++\ntitle = \"甲\"\n[extra]\nx = 1\n+++\n"), "甲");
    assert_eq!(title("<!-- note -->\n## The $\\alpha$ *case*\n"), "The α case");
    assert_eq!(title("[TOC]\n\n# Later\n"), "Later");
    assert_eq!(title("<h1 align=\"center\">Raw &amp; real</h1>\n"), "Raw & real");
    assert_eq!(title("Text.\n\n## A section\n"), "page");
}

#[test]
fn options_hold_for_the_page_and_the_fence_wins() {
    let on_fence = html("```automaton style=eac show=table,diagram\nregex: ab\n```\n");
    assert_eq!(html(format!("---\nstyle: eac\nshow: [table, diagram]\n---\n{BLOCK}")), on_fence);
    assert_eq!(html(format!("+++\nstyle = 'eac'\nshow = ['table', 'diagram']\n+++\n{BLOCK}")), on_fence);
    assert_eq!(html("---\nstyle: eac\n---\n```automaton style=dragon\nregex: ab\n```\n"), html(BLOCK));
}

#[test]
fn other_tools_keys_are_passed_over() {
    let keys = "id: doc 1\nname: x\ntags:\n  - a\ndate: 2024-01-02\nslug: s\ntype: t\nextra: &a\n  style: none\n  list: [1]\nother: *a\n";
    assert_eq!(html(format!("---\n{keys}---\n{BLOCK}")), html(BLOCK));
}

#[test]
fn slips_draw_warnings_at_their_lines() {
    built("---\ntitle: T\nstlye: eac\nplus: onion\n---\n").1.expect_stderr(&[
        "page.md:3:1",
        "`style`?",
        "page.md:4:1",
        "`union`?",
    ]);
    for (broken, wanted) in [("---\ntitle: A: b\n---\n", "A: b"), ("---\ntitle：习题\n---\n", "习题")] {
        built(broken).1.expect_stderr(&["not valid YAML", "page.md:2:1"]);
        assert_eq!(title(broken), wanted);
    }
}

#[test]
fn text_between_two_rules_is_not_front_matter() {
    for text in [
        "Some text.\n",
        "\nNote: read this.\n",
        "# Heading\n",
        "注意：先读这里。\n",
        "Problem: find a DFA.\n\nIt has four states.\n",
    ] {
        let words = text.trim().trim_start_matches("# ").lines().next().unwrap();
        assert_has(&html(format!("---\n{text}\n---\n")), &[words]);
    }
}

//! The answer site and the problem sheet from one source.

use super::{BLOCK, MACHINE, built, published, traces};
use crate::support::Folder;

fn site_with(config: &str) -> Folder {
    let page = format!(
        "# Sheet\n## One\nAsked ![](asked.png)\n### Solution\nzebra ![](zebra.png) $z$\n#### Zebra step\n{BLOCK}\n\
         ## 第二题\n问题\n### 解答\nzebra\n### Hint\nnudge"
    );
    built(&[
        ("statebook.toml", config),
        ("a.md", &page),
        ("b.md", "[x](a.md#solution)"),
        ("asked.png", ""),
        ("zebra.png", ""),
    ])
}

#[test]
fn hiding_leaves_no_trace_even_of_an_earlier_open_build() {
    let site = site_with("include = ['*.md', '*.png']");
    assert_eq!(traces(&site, "zebra").len(), 4);
    site.run(&["build", "--solutions", "hidden"]).expect_clean();
    for secret in ["zebra", "Zebra", "data-state=\"A\"", "math.otf"] {
        assert_eq!(traces(&site, secret), [""; 0], "{secret}");
    }
    assert_eq!(published(&site), ["a.html", "asked.png", "b.html", "index.html"]);
    assert_eq!(traces(&site, "nudge"), ["_statebook/search-index.js", "a.html"]);
}

#[test]
fn the_flag_overrides_the_configuration() {
    let site = site_with("solutions = 'folded'");
    assert_eq!(site.read("_site/a.html").matches(r#"<details class="solution""#).count(), 2);
    site.run(&["build", "--solutions", "open"]).expect_clean();
    let html = site.read("_site/a.html");
    assert!(!html.contains("<details") && html.contains("zebra"));
}

#[test]
fn the_headings_of_solutions_are_a_setting() {
    let site = site_with("solutions = 'hidden'\nsolution-headings = ['Hint']");
    assert_eq!(traces(&site, "nudge"), [""; 0]);
    assert!(site.read("_site/a.html").contains("zebra"));
}

#[test]
fn include_withholds_what_only_a_hidden_solution_uses() {
    let load = |file: &str| format!("```automaton\nload: {file}\n```\n");
    let solution = format!(
        "## Solution\n![](key.png)[^n]\n{}{}{}\n[^n]: [x](noted.png)",
        load("key.dot"),
        load("given.dot"),
        load("later.dot")
    );
    for (config, front_matter) in [("solutions = 'hidden'", ""), ("", "---\nsolutions: hidden\n---\n")] {
        let site = built(&[
            ("statebook.toml", &format!("include = ['*.dot', '*.png']\n{config}")),
            ("a.md", &format!("{front_matter}## One\n{}{solution}", load("given.dot"))),
            ("b.md", &load("later.dot")),
            ("given.dot", MACHINE),
            ("later.dot", MACHINE),
            ("key.dot", MACHINE),
            ("unused.dot", MACHINE),
            ("key.png", ""),
            ("noted.png", ""),
        ]);
        assert_eq!(
            published(&site),
            ["a.html", "b.html", "given.dot", "index.html", "later.dot", "unused.dot"]
        );
    }
}

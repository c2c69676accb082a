//! The answer site and the problem sheet from one source.

use super::{BLOCK, built, published, traces};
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

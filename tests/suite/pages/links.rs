use super::*;

#[test]
fn an_image_is_found_however_its_path_is_spelled() {
    let cases = [
        (r"![](img\a.png)", "ch/img/a.png", "img/a.png"),
        (r"![](..\top.png)", "top.png", "../top.png"),
        (r"![](.\img\_b.png)", "ch/img/_b.png", "img/_b.png"),
        (r"![](..\ch\..\top.png)", "top.png", "../top.png"),
        (r"![](a\_b.png)", "ch/a_b.png", "a_b.png"),
        ("![](my figure.png)", "ch/my figure.png", "my%20figure.png"),
        ("![x](my figure.png \"A title\")", "ch/my figure.png", "my%20figure.png"),
        ("![](<my figure.png>)", "ch/my figure.png", "my%20figure.png"),
        ("![](my%20figure.png)", "ch/my figure.png", "my%20figure.png"),
        ("![](图 1.png)", "ch/图 1.png", "%E5%9B%BE%201.png"),
        ("![](a$x$.png)", "ch/a$x$.png", ""),
        ("![](shot (2).png)", "ch/shot (2).png", ""),
        ("![][r]\n\n[r]: ..\\top.png", "top.png", "../top.png"),
        ("![](a.png?raw=true)", "ch/a.png", "a.png?raw=true"),
        ("<img src=\"a.png\">", "ch/a.png", "a.png"),
        ("text <IMG alt='>' SRC=img\\a.png> text", "ch/img/a.png", "img/a.png"),
        ("<div>\n<img\n  src='a&amp;b c.png' />\n</div>", "ch/a&b c.png", ""),
        (
            "<picture><source srcset=\"img\\a.png 2x, https://e.com/b.png 1x\"></picture>",
            "ch/img/a.png",
            "img/a.png 2x, https://e.com/b.png 1x",
        ),
    ];
    for (markdown, file, url) in cases {
        let folder = bare_site(&[("ch/page.md", markdown), (file, "picture")]);
        folder.run(&["build"]).expect_clean();
        assert_eq!(folder.read(&format!("_site/{file}")), "picture", "{markdown}");
        assert_has(&folder.read("_site/ch/page.html"), &[&format!("=\"{url}")]);
    }
}

#[test]
fn links_lead_to_pages_and_their_anchors() {
    let markdown = "[x](ch3/README.md#a) <a href=\"ch3/README.md#own\">y</a> [z](ch3/my notes.md#a)";
    let other = "# A\n\n<a name=\"own\"></a>\n";
    let folder = bare_site(&[("page.md", markdown), ("ch3/README.md", other), ("ch3/my notes.md", other)]);
    folder.run(&["build"]).expect_clean();
    let page = folder.read("_site/page.html");
    assert_eq!(
        between(&page, "href=\"", "\""),
        ["ch3/index.html#a", "ch3/index.html#own", "ch3/my%20notes.html#a"]
    );
}

#[test]
fn what_is_missing_draws_a_warning_at_its_line() {
    let markdown = "$$\nx\n$$\n![](no.png)\n[a](no.md)\n[b](#no)\n\n<div>\n  <img src=\"gone.png\">\n</div>\n\n![](C:\\Users\\me\\a.png)\n![](file:///C:/a.png)\n";
    let places = ["page.md:4:1", "page.md:5:1", "page.md:6:1", "page.md:9:3", "page.md:12:1", "page.md:13:1"];
    built(markdown).1.expect_stderr(&places);
}

#[test]
fn other_hosts_code_and_comments_are_left_alone() {
    let raw = "<script>let a = '<img src=\"no.png\">'</script>\n<!-- <img src=\"no.png\"> -->\n<div><svg><use href=\"#x\"/></svg></div>\n";
    let page =
        html(format!("[a](https://e.com/a.md) [b](//e.com/b) <a@e.com> `![](my no.png)` f[i](a b)\n\n{raw}"));
    assert_has(
        &page,
        &[
            "\"https://e.com/a.md\"",
            "\"//e.com/b\"",
            "mailto:a@e.com",
            "<code>![](my no.png)</code> f[i](a b)",
            raw,
        ],
    );
}

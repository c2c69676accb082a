use super::*;

#[test]
fn anchors_are_spelled_as_github_spells_them() {
    let headings = [
        ("3.6.2 Exercise (a)", "362-exercise-a"),
        ("NFA → DFA & back", "nfa--dfa--back"),
        ("习题 2.1：构造（a）", "习题-21构造a"),
        (r"The $\epsilon$-NFA $q_0$", "the-epsilon-nfa-q_0"),
        ("`a*b` and **É**", "ab-and-é"),
        ("Language {a, b}", "language-a-b"),
        ("Named {#own}", "own"),
        ("Answer", "answer"),
        ("Answer 1", "answer-1"),
        ("Answer", "answer-2"),
        ("???", "section"),
    ];
    let page = html(headings.map(|(text, _)| format!("## {text}\n")).concat());
    assert_eq!(between(&page, "<h2 id=\"", "\""), headings.map(|(_, anchor)| anchor));
    assert_has(&page, &["Language {a, b}</h2>", ">Named</h2>"]);
}

#[test]
fn forty_equal_headings_get_forty_anchors() {
    let wanted: Vec<String> =
        ["解答".to_owned()].into_iter().chain((1..40).map(|n| format!("解答-{n}"))).collect();
    assert_eq!(between(&html("### 解答\n".repeat(40)), "id=\"", "\""), wanted);
}

#[test]
fn a_raw_heading_has_an_anchor_too() {
    let page = html(
        "<h2 align=center>The <em>pumping</em> lemma &amp; $q_0$</h2>\n\n<H3>\n证明\n</H3>\n\n### 证明\n\n\
         <h2 id=\"own\">Own</h2>\n\n[a](#the-pumping-lemma--q_0) [b](#证明) [c](#证明-1) [d](#own)\n",
    );
    assert_eq!(between(&page, " id=\"", "\""), ["the-pumping-lemma--q_0", "证明", "证明-1", "own"]);
    assert_has(&page, &["<h2 align=center id="]);
}

#[test]
fn a_tab_keeps_the_columns_that_its_list_or_quote_leaves() {
    let cases = [
        ("1. step\n\n\t\tif x:\n\t\t\ty\n", " if x:\n \ty\n"),
        (">\t\tx\n", "  x\n"),
        ("* ```\n\tx\n  y\n  ```\n", "  x\ny\n"),
    ];
    for (markdown, code) in cases {
        assert_eq!(between(&html(markdown), "<code>", "</code>"), [code], "{markdown}");
    }
}

#[test]
fn a_fences_name_has_its_escapes_and_references_read() {
    let page = html("```no\\_such\nx\n```\n\n~~~ na&iuml;ve\nx\n~~~\n");
    assert_eq!(between(&page, "language-", "\""), ["no_such", "naïve"]);
}

#[test]
fn githubs_extensions_work() {
    let page = html("| a |\n|:-:|\n| b |\n\n- [x] done\n\n> [!TIP]\n> Look.\n\n~~old~~ 1~3 and 5~7\n");
    assert_has(
        &page,
        &["<div class=\"table-scroll\">", "text-align: center", "checked", "markdown-alert-tip"],
    );
    assert_has(&page, &["<del>old</del> 1~3 and 5~7"]);
}

#[test]
fn a_row_with_too_many_cells_loses_no_text() {
    let (page, outcome) = built("| a | b |\n|---|---|\n| 1 | (x|y)z |\n| 2 | 3 | |\n");
    assert_eq!(between(&page, "<td>", "</td>"), ["1", "(x|y)z", "2", "3"]);
    assert_eq!(outcome.expect_stderr(&["page.md:3:9", "\\|"]).stderr.matches("more cells").count(), 1);
    assert_has(&html("```\na|b\n-|-\n1|2|3\n```\n"), &["a|b\n-|-\n1|2|3\n"]);
}

#[test]
fn raw_tables_are_kept_as_written() {
    let table = "<table>\n    <tr><th rowspan=2>a_1*</th><th colspan='2'>*b_</th></tr>\n</table>";
    assert_has(&html(table), &[&format!("<div class=\"table-scroll\">{table}</div>")]);
    let in_list = html(format!("1. one\n\n   {}\n\n2. two\n", table.replace('\n', "\n   ")));
    assert_has(&in_list, &[table]);
    assert_eq!(in_list.matches("<ol").count(), 1);
    let with_gaps =
        html("<table>\n\n    <tr><td>a</td></tr>\n\n    <tr><td>b</td></tr>\n</table>\n\n    <code>\n");
    assert_eq!(between(&with_gaps, "<td>", "</td>"), ["a", "b"]);
    assert_has(&with_gaps, &["<pre><code>&lt;code&gt;"]);
}

#[test]
fn a_nonterminal_that_passes_for_a_tag_draws_a_warning() {
    let stderr =
        built("A <digit> or <digit>.\nFrom <S>.\n").1.expect_stderr(&["page.md:1:3", "page.md:2:6"]).stderr;
    assert_eq!(stderr.matches("HTML tag").count(), 2);
    html("a<br>b <sub>1</sub> `<digit>` \\<digit> <a name=\"x\">\n\n<ul><li>c</ul>\n");
}

#[test]
fn footnotes_come_last_in_the_order_cited() {
    let (page, outcome) =
        built("[^b]: Bee[^c].\n\nOne[^A] two[^b] again[^a].\n\n[^a]: Ay.\n[^c]: Sea.\n[^d]: Dee.\n\nEnd.\n");
    assert_eq!(
        without_tags(&page).split_whitespace().collect::<Vec<_>>(),
        ["One1", "two2", "again1.", "End.", "1", "Ay.", "2", "Bee3.", "3", "Sea."]
    );
    for target in between(&page, "href=\"#", "\"") {
        assert_eq!(page.matches(&format!("id=\"{target}\"")).count(), 1, "{target}");
    }
    outcome.expect_stderr(&["nothing cites this footnote", "page.md:7:1"]);
}

#[test]
fn a_line_break_in_chinese_is_no_space() {
    assert_eq!(
        html("有限\n自动机，\nNFA\n和\n**状态**\n图"),
        "<p>有限自动机，NFA\n和<strong>状态</strong>图</p>\n"
    );
    assert_eq!(html("one\ntwo 한국\n어"), "<p>one\ntwo 한국\n어</p>\n");
}

#[test]
fn bold_works_beside_chinese_punctuation() {
    assert_eq!(
        html("**注意：**这是**“空串”**的**甲**，**乙**。"),
        "<p><strong>注意：</strong>这是<strong>“空串”</strong>的<strong>甲</strong>，<strong>乙</strong>。</p>\n"
    );
    assert_eq!(html("(a|b)*和(c|d)*相同 `：**这`"), "<p>(a|b)*和(c|d)*相同 <code>：**这</code></p>\n");
}

#[test]
fn bare_addresses_become_links() {
    let page = html(
        "See https://e.com/a_(b). (www.e.org) 见https://e.com/x的说明，https://e.com/wiki/自动机。`https://no.com` www. [http://a.b](http://c.d)",
    );
    let wanted = [
        "https://e.com/a_(b)",
        "http://www.e.org",
        "https://e.com/x",
        "https://e.com/wiki/%E8%87%AA%E5%8A%A8%E6%9C%BA",
        "http://c.d",
    ];
    assert_eq!(between(&page, "href=\"", "\""), wanted);
}

#[test]
fn code_is_highlighted_and_keeps_its_text() {
    let page = html("```Python\n# note\nif a < 1: print('x')\n```\n\n```no\"such\n<b>\n```\n");
    assert_has(
        &page,
        &[
            "<span class=\"hl-comment\"># note",
            "<span class=\"hl-keyword\">if</span>",
            "<span class=\"hl-string\">'x'</span>",
        ],
    );
    assert_has(&page, &["class=\"language-no&quot;such\">&lt;b&gt;"]);
    assert_has(&without_tags(&page), &["# note\nif a &lt; 1: print('x')\n"]);
}

#[test]
fn the_prose_decides_the_language() {
    let exercise =
        "Give a regular expression for the strings that hold an even number of zeros and end in one.";
    let cases = [
        ("构造 NFA 和 DFA。".to_owned(), "zh-CN"),
        (format!("{exercise}\n\n先构造自动机，再消去状态。"), "zh-CN"),
        (format!("{exercise} By 王明."), "en"),
        ("Text.\n\n```\n全是中文的代码全是中文的代码\n```".to_owned(), "en"),
        ("---\nlang: en\n---\n全是中文".to_owned(), "en"),
    ];
    for (page, lang) in cases {
        let folder = site_showing("lang", &[("page.md", &page)]);
        folder.run(&["build"]).expect_clean();
        assert_eq!(folder.read("_site/page.html"), lang, "{page}");
    }
}

use super::*;

#[test]
fn marks_scripts_and_shortcodes_are_read() {
    let cases = [
        ("==a b== and ==*c* $x$==.", "¶<mark>a b</mark> and <mark><em>c</em> $</mark>."),
        ("这是==重点==，用==DFA==来做", "¶这是<mark>重点</mark>，用<mark>DFA</mark>来做"),
        ("DFA==是确定的==。", "¶DFA<mark>是确定的</mark>。"),
        ("a\\* &amp; \"==b==\" &lt; c", "¶a* &amp; \"<mark>b</mark>\" &lt; c"),
        ("**==a==**", "¶<strong><mark>a</mark></strong>"),
        ("q~0~, {q~1~,q~f~}", "¶q<sub>0</sub>, {q<sub>1</sub>,q<sub>f</sub>}"),
        ("H~2~O a~i~b~j~ A~i~B", "¶H<sub>2</sub>O a<sub>i</sub>b<sub>j</sub> A<sub>i</sub>B"),
        ("从q~0~到q~n-1~的路径", "¶从q<sub>0</sub>到q<sub>n-1</sub>的路径"),
        ("(ab)~n~ q'~0~ **q**~1~", "¶(ab)<sub>n</sub> q'<sub>0</sub> <strong>q</strong><sub>1</sub>"),
        ("a^n^b^n^ 2^k+1^.", "¶a<sup>n</sup>b<sup>n</sup> 2<sup>k+1</sup>."),
        ("Σ^*^ and A^*^B^*^ `a^*^`", "¶Σ<sup>*</sup> and A<sup>*</sup>B<sup>*</sup> <code>a^*^</code>"),
        ("$q$~0~ `q`~1~", "¶$<sub>0</sub> <code>q</code><sub>1</sub>"),
        (":star::star: :+1: 好:tada:", "¶⭐⭐ 👍 好🎉"),
        ("- :x: wrong\n- :white_check_mark:", "<ul><li>❌ wrong</li><li>✅</li></ul>"),
        ("## :star: q~0~", "<h2 id=\"star-q0\">⭐ q<sub>0</sub></h2>"),
    ];
    assert_sketches(&cases, &[]);
}

#[test]
fn the_notation_of_compiler_notes_stays_text() {
    assert_plain(&[
        "a==b && c==d",
        "a == b && c == d, f(x)==g(x) || h(x)==(y), 'a'=='b' or 'c'=='d'",
        "遇到==时返回EQ，不能把==拆成两个=。\n\n比较运算符==和赋值=不同，==用于比较\n\nif (x ==y || z== w)\n\nrelop: ==|!=|==",
        "a\\[i_1\\] in O\\(n^2\\) time, over the range \\[-2^31, 2^31-1\\], or lw $a0, 4($sp)",
        "当a==b且c==d时，若长度==0且宽度==1",
        "A ==> B <== C, a===b===c, (==) and (==), \"==\" or \"==\", `a`==`b` or `c`==`d`",
        "\\==a==\n\n==b\n\nc==",
        "a^nb^n a^nb^nc^n a^ib^(j) a^+b^+ 2^2^n [^a][^b] ^_^ x^2 + y^2",
        "\\[0-9\\] [[1,2],[3,4]] A ::= b x[[i]] m[[index]] [[e]] [[e]]ρ [[skip]] [[E1 + E2]] [[:alpha:]]",
        "[[while b do c]] and [[ -n name ]] and [[Expr]] = 1",
        "a ? b :c: d, a ? b :x: d, x:a:b, std::link::x, 12:100:3, a[:100:], \\:star:",
        "1~2~3 a~z,A~Z a~zA~Z0~9 p~q~r 第1~3章和第5~7章 好的~谢谢~ ~~strike~~ a ~one~ b q\\~0~",
        "`==a== q~0~ :star: [[Page]]` <code>==a== q~0~ :star:</code> <https://example.org/a~b~/:star:>",
        "[TOC] is a marker\n\n`[TOC]`",
    ]);
    assert_lacks(&html("https://example.org/a~1~ $a==b==c q~0~$"), &["<sub>", "<mark>"]);
}

#[test]
fn a_marker_becomes_the_list_of_headings() {
    let list = "<nav class=\"sb-contents\" aria-label=\"Contents\"><ul><li><a href=\"#a\">A</a><ul>\
        <li><a href=\"#b\">B</a></li><li><a href=\"#c\"><em>C</em></a></li></ul></li><li><a href=\"#d\">D</a></li></ul></nav>";
    let markers = ["[TOC]", "[toc]", "[[toc]]", "[[_TOC_]]", "@[TOC](Contents)", "* TOC\n{:toc}"];
    let written =
        markers.map(|marker| format!("# T\n{marker}\n## A\n#### B\n### *C*\n### Solution 1\n## D\n"));
    for page in pages(&written.each_ref().map(String::as_str), &[]) {
        assert_has(&page, &[&format!("</h1>\n{list}\n<h2")]);
    }
    assert_eq!(
        html("[TOC]\n\n[TOC]: https://example.org\n"),
        "<p><a href=\"https://example.org\">TOC</a></p>\n"
    );
}

#[test]
fn a_listing_keeps_its_language_and_shows_its_title() {
    let openings =
        ["c", "c:no-line-numbers", "c{1,3}", "c linenums=\"1\"", "c title=\"<a>.c\" hl_lines=\"1\""];
    let written = openings.map(|opening| format!("```{opening}\nint a;\n```\n"));
    let built = pages(&written.each_ref().map(String::as_str), &[]);
    assert!(built[1..4].iter().all(|page| *page == built[0]), "{built:?}");
    assert_eq!(built[4], format!("<p class=\"sb-listing-title\">&lt;a&gt;.c</p>\n{}", built[0]));
}

#[test]
fn an_image_takes_the_size_that_is_written_with_it() {
    let cases = [
        ("![a|300](//e.org/a.png)", "¶<img src=\"//e.org/a.png\" alt=\"a\" width=\"300\">"),
        (
            "![*a*](//e.org/a.png){ width=\"50%\" .wide } ==b==",
            "¶<img src=\"//e.org/a.png\" alt=\"a\" width=\"50%\"> <mark>b</mark>",
        ),
        (
            "![](//e.org/a.png 't'){:height=20}",
            "¶<img src=\"//e.org/a.png\" alt=\"\" title=\"t\" height=\"20\">",
        ),
    ];
    assert_sketches(&cases, &[]);
    assert_plain(&["![0|1](//e.org/a.png) ![1|01](//e.org/a.png){a, b} ![](//e.org/a.png){n=1}"]);
}

#[test]
fn a_bar_in_a_bracketed_formula_divides_no_cells() {
    assert_eq!(
        between(&sketch(&html("| a | b |\n|-|-|\n| \\(a_1|b\\) | c |\n")), "<td>", "</td>"),
        ["$", "c"]
    );
}

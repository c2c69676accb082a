use super::*;

/// The characters of each formula, without spaces or invisible operators.
pub fn formulas(html: &str) -> Vec<String> {
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{2061}'..='\u{2064}' | '\u{fe00}');
    between(html, "<math", "</math>").iter().map(|math| without_tags(math).replace(is_blank, "")).collect()
}

#[track_caller]
pub fn assert_formulas(markdown: &str, wanted: &[&str]) -> String {
    let html = html(markdown);
    assert_eq!(formulas(&html), wanted, "{markdown}");
    html
}

#[test]
fn markdown_leaves_the_inside_of_a_formula_alone() {
    let cases = [
        ("$a^*ba^*b$", "a∗ba∗b"),
        (r"$\hat{q}_0 \to \hat{q}_{1}$", "qˆ0→qˆ1"),
        (r"$\{a\}\,\{b\}$", "{a}{b}"),
        ("$[a](b)$", "[a](b)"),
        ("$a<b>c$", "a&lt;b&gt;c"),
        ("$a +\nb$", "a+b"),
        ("$`a*b*c`$", "a∗b∗c"),
        ("设$L$是", "L"),
        ("the $n$th", "n"),
        (r"$ \alpha + b $", "α+b"),
        ("$ x $", "x"),
        ("$id + id$", "id+id"),
        (r"$\\{a\\}$", "{a}"),
    ];
    for (markdown, formula) in cases {
        assert_lacks(&assert_formulas(markdown, &[formula]), &["<em>", "<a ", "$"]);
    }
    assert_formulas("$a$$b$, $c$-$d$ and $)$", &["a", "b", "c", "d", ")"]);
    assert_has(&assert_formulas("是**$x$**的 [$y$](https://example.com)", &["x", "y"]), &["<strong><math>"]);
}

#[test]
fn a_display_is_one_formula_whatever_its_lines_look_like() {
    let cases = [
        "so $$a=b-c$$ holds",
        "$$\na\n=\nb\n- c\n$$",
        "$$\na =\n\nb - c\n$$",
        "$$\n\n    a = b - c\n\n$$\n\nNext.",
        "so $$\na =\n\nb - c\n$$\nholds",
        "$$a = b\n- c$$",
        "> $$\n> a\n> =\n>\n> b\n> - c\n> $$",
        "1. one\n\n   $$\n   a\n   =\n\n   b\n   - c\n   $$\n2. two",
        "```math\na = b - c\n```",
        "<div align=\"center\">\n$$\na = b - c\n$$\n</div>",
    ];
    for markdown in cases {
        let html = assert_formulas(markdown, &["a=b−c"]);
        assert_has(&html, &["<math display=\"block\">"]);
        assert_lacks(&html, &["<h1", "<ul>", "<pre>", "$"]);
        assert!(html.matches("<ol").count() + html.matches("<blockquote").count() <= 1, "{html}");
    }
    assert_formulas("$$\n\na\n\n$$\n$$\n\nb\n\n$$\ntext\n\n$$\n\nc\n\n$$\n", &["a", "b", "c"]);
}

#[test]
fn an_unclosed_display_spoils_no_later_one() {
    let (page, outcome) = built("$$\na\n\nSome *text*.\n\n$$\nb\n$$\n\nMore.\n\n$$\nc\n$$\n");
    assert_eq!(formulas(&page), ["b", "c"]);
    assert_has(&page, &["<em>text</em>"]);
    outcome.expect_stderr(&["no partner", "page.md:1:1"]);
    assert_has(&built(format!("$$\na\n\n{BLOCK}\nb\n$$\n")).0, &[FIGURE]);
}

#[test]
fn end_markers_prices_and_variables_are_text() {
    let cases = [
        "It costs $5 and $10, or $5-$10.",
        "FOLLOW(E) = { ), $ } and FOLLOW(T) = { +, $ }",
        "FOLLOW(E)={),$}，FOLLOW(T)={+,),$}",
        "[S→·CC,$],[C→·d,$]",
        "The input ends in $ and the stack in $ too.",
        "输入串以$结尾，栈底也是$。",
        "Yacc has $$ = $1 + $3, where $$ is the result.",
        "Look in $HOME/$USER.",
        "$ E + T id $",
        "The stack is $E and the input is id$.",
        "栈为$E，输入为id$。",
    ];
    for text in cases {
        assert_eq!(html(text), format!("<p>{text}</p>\n"));
    }
    assert_formulas("- $$ is the result\n- $$ = x\n", &[]);
    assert_formulas(r"The marker $ ends the input, and $\alpha$ does not.", &["α"]);
    assert_formulas(r"$S \to E\$$", &["S→E$"]);
}

#[test]
fn code_escapes_and_addresses_hold_no_math() {
    let page = assert_formulas(
        "`$x$` \\$y\\$ \\[0-9\\] $5 `a$` <https://e.com/$a$>\n\n```\n$$z$$\n```\n\n    $w$\n\n<pre>$v$</pre>\n",
        &[],
    );
    assert_has(&page, &["<code>$x$</code> $y$ [0-9] $5 <code>a$</code>", "$$z$$", "$w$", "<pre>$v$</pre>"]);
}

#[test]
fn end_markers_stay_in_their_cells() {
    for (row, cells) in [
        ("| $E | id+id$ | $ |", ["$E", "id+id$", "$"]),
        ("|$E|id$|$|", ["$E", "id$", "$"]),
        ("$$ | a$ | $$", ["$$", "a$", "$$"]),
    ] {
        assert_eq!(between(&html(format!("a | b | c\n-|-|-\n{row}\n")), "<td>", "</td>"), cells);
    }
}

#[test]
fn a_bar_in_a_formula_or_in_code_divides_no_cell() {
    let page = html(
        "| $x|y$ | b | c |\n|-|-|-|\n| $E | id$ | $a|b$ |\n| `a|b` | $|w|$ | $a\\|b$ |\n| $a | b$ | 1 | 2 |\n",
    );
    let cells: Vec<String> = between(&page, "<td>", "</td>").into_iter().map(without_tags).collect();
    assert_eq!(cells, ["$E", "id$", "a|b", "a|b", "|w|", "a|b", "a|b", "1", "2"]);
    assert_eq!(formulas(&page), ["x|y", "a|b", "|w|", "a|b", "a|b"]);
}

#[test]
fn the_commands_of_katex_are_typeset() {
    let cases = [
        (r"$$x \tag{12.1}$$", "x(12.1)"),
        (r"$$\begin{aligned}a&=b\\c&=d\end{aligned}\tag{甲}$$", "a=bc=d(甲)"),
        (r"$$\begin{align}a&=b\tag{7}\\c&=d\nonumber\end{align}$$", "a=b(7)c=d"),
        (r"$x \tag*{A}$", "xA"),
        (r"${0 \brack 1}$", "[01]"),
        (r"$\left[\begin{smallmatrix}0\\1\end{smallmatrix}\right]$", "[01]"),
        (r"$\begin{bsmallmatrix}0\\1\end{bsmallmatrix}$", "[01]"),
        (r"$\begin{array}{c@{}|p{1cm}}a&b\\[2pt]\hline c&d\end{array}$", "abcd"),
        (r"$\begin{cases}1&\text{if $x_1$ is odd}\end{cases}$", "{1ifx1isodd"),
        (r"$$\begin{split}a&=b\end{split}$$", "a=b"),
        (r"$$\begin{eqnarray}a&=&b\end{eqnarray}$$", "a=b"),
        (r"$a \rarr b \rArr \empty$", "a→b⇒∅"),
        (r"$\text{接受} q_{状态}$", "接受q状态"),
        (r"$A \mathop{\Rightarrow}\limits_{lm}^{*} w$", "A⇒lm∗w"),
        (r"$\left<M\right> \set{a} \to\limits^b \sum_\limits{i}$", "⟨M⟩{a}→b∑i"),
        (r"$\boxed{x} \textcolor{#f00}{y} \large z$", "xyz"),
        (r"$\texttt{a_b&<c} w#w 50% x$", "a_b&amp;&lt;cw#w50%x"),
        ("$$\na % note\n+ b\n$$", "a+b"),
        (r"$\operatorname*{max}_a \alpha*b$", "maxaα∗b"),
    ];
    for (markdown, formula) in cases {
        assert_formulas(markdown, &[formula]);
    }
    assert_eq!(html(r"$$a \\ b \\$$").matches("<mtr>").count(), 2);
}

#[test]
fn a_declaration_or_a_fraction_stays_in_its_cell() {
    for cell in
        [r"\color{red} a", r"\displaystyle a", r"\rm a", r"{}\over a", r"\left. a \\ \right.", r"{a \\}"]
    {
        for tex in [
            format!(r"\begin{{array}}{{cc}}\hline {cell} & b \\ {cell} & d\end{{array}}"),
            format!(r"{cell} & b \\ {cell} & d"),
        ] {
            let page = html(format!("$${tex}$$"));
            let cells: Vec<String> = between(&page, "<mtd", "</mtd>")
                .iter()
                .map(|cell| without_tags(cell).replace('\u{2063}', ""))
                .collect();
            assert_eq!(cells, ["a", "b", "a", "d"], "{tex}");
        }
    }
    built(r"$\begin{aligned}\left( a & b \right)\end{aligned}$")
        .1
        .expect_stderr(&["`&` cannot stand inside"]);
}

#[test]
fn macros_and_equation_numbers_last_for_the_page() {
    let markdown = r"$\newcommand{\only}[1]{\{#1\}} \def\eps{\varepsilon}$ $\only{\eps x}$ see $\eqref{b}$
$$\begin{equation}x\end{equation}$$ $$\begin{equation}y\label{b}\end{equation}$$ [back](#b)";
    assert_formulas(markdown, &["", "{εx}", "(2)", "x(1)", "y(2)"]);
}

#[test]
fn a_broken_formula_is_shown_as_code_with_a_warning() {
    let (page, outcome) = built("One\ntwo $\\frac{<b>$ and $x$, $\\nosuch$\n");
    assert_has(&page, &[">\\frac{&lt;b&gt;</code>", ">\\nosuch</code>"]);
    assert_eq!(formulas(&page), ["x"]);
    outcome.expect_stderr(&["page.md:2:5", "unknown command `\\nosuch`"]);
}

#[test]
fn a_formula_in_raw_html_is_typeset_but_one_in_an_image_is_its_text() {
    assert_formulas("<table><tr><td>$q_0 &lt; 1$</td><td>id$</td><td>$E</td></tr></table>", &["q0&lt;1"]);
    assert_has(&html(r"![an $\alpha$ move](https://example.com/a.png)"), &["alt=\"an α move\""]);
}

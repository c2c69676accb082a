//! What opens a formula, and what only looks as if it did.

use super::formulas::assert_formulas;
use super::*;

#[test]
fn latexs_brackets_hold_a_formula_that_has_a_command_or_a_script() {
    let cases = [
        (r"\(\delta(q, x)\)", "δ(q,x)"),
        (r"so \( a^*ba^*b \).", "a∗ba∗b"),
        (r"设\(q_0\)是", "q0"),
        (r"\(\{a, b\}\)", "{a,b}"),
        (r"\(S \to E$\)", "S→E$"),
        (r"- **\(x_i\)**", "xi"),
        (r"## \(L_1\)", "L1"),
        (r"\\( \\{a\_1\\} \cup B \\)", "{a1}∪B"),
        ("| a | b |\n|-|-|\n| \\(q_0\\) | c |", "q0"),
        (r"<table><tr><td>\(q_0 &lt; 1\)</td></tr></table>", "q0&lt;1"),
    ];
    for (markdown, formula) in cases {
        assert_lacks(&assert_formulas(markdown, &[formula]), &["<em>", "\\", "display=\"block\""]);
    }
}

#[test]
fn square_brackets_and_bare_environments_are_displays() {
    let cases = [
        r"so \[a_1 = b - c\] holds",
        r"\\[ a_1 = b - c \\]",
        "\\[\na_1\n=\nb\n- c\n\\]",
        "\\[\na1 = b - c\n\\]",
        "> \\[\n> a_1 =\n>\n> b - c\n> \\]",
        "1. one\n\n   \\[a_1 = b\n   - c\\]\n2. two",
        "\\[\na_1 = \\\\[2pt] b - c\n\\]",
        "\\begin{align*}\na_1 &= b \\\\\n&- c\n\\end{align*}",
    ];
    for markdown in cases {
        let page = assert_formulas(markdown, &["a1=b−c"]);
        assert_has(&page, &["<math display=\"block\">"]);
        assert_lacks(&page, &["<h1", "<ul>", "\\"]);
    }
}

#[test]
fn escaped_brackets_stay_text() {
    let cases = [
        r"\[0-9\]",
        r"\[^0-9\] \[^\n\] \[^1\]",
        r"\[a-zA-Z_\]\[a-zA-Z_0-9\] \[_a-z\]",
        r"\[ \t\n\] \[\da-f\] \[\u4e00-\u9fa5\] \(\d+\)",
        r"\(see max_length\) \[my_notes\] \(x\)",
        r"M\[A, $\] and M\[B, $\]",
        r"\(a^n and no end",
    ];
    for text in cases {
        let unescaped = ["[", "]", "(", ")"]
            .iter()
            .fold(text.to_owned(), |text, mark| text.replace(&format!("\\{mark}"), mark));
        assert_eq!(html(text), format!("<p>{unescaped}</p>\n"));
    }
    assert_formulas("`\\(a^n\\)` \\(a^n `\\)`\n\n    \\[a^n\\]\n\n\\(a^n\n\nb\\)\n\n\\[a^n\n# b\n\\]\n", &[]);
    assert_has(&assert_formulas(r"\(a^n\) \[0-9\] \(x\)", &["an"]), &["[0-9] (x)"]);
}

#[test]
fn a_page_that_writes_its_math_in_brackets_means_the_plain_ones_too() {
    let page = assert_formulas(
        r"Let \(L\) be \(a^n\), $k$, \(b^n\) or \(n + 1\) \(see below\) \[0-9\]",
        &["L", "an", "k", "bn", "n+1"],
    );
    assert_has(&page, &["(see below) [0-9]"]);
}

#[test]
fn dots_spaces_and_small_words_do_not_spoil_a_formula() {
    let cases = [
        ("$..., p, q$", "...,p,q"),
        ("$.5$", ".5"),
        ("$F(A) = F(B) $", "F(A)=F(B)"),
        ("if $ f(n)=2n$, then", "f(n)=2n"),
        ("$F(A)\u{a0}=\u{a0}F(B)\u{a0}$", "F(A)=F(B)"),
        ("$ n > 0 $", "n&gt;0"),
        (r"$ \| w \|$", "‖w‖"),
        ("$A and B$", "AandB"),
        ("$(p and q) with r$", "(pandq)withr"),
    ];
    for (markdown, formula) in cases {
        let page = html(markdown);
        assert_eq!(super::formulas::formulas(&page), [formula], "{markdown}");
    }
}

#[test]
fn end_markers_stay_text_beside_equations_and_sets() {
    let cases = [
        "FOLLOW(A) = { $ + } FOLLOW(B) = { $ }",
        "FOLLOW(A)={a,$}=FOLLOW(B_1)={b,$}",
        r"FOLLOW(E)={),$},FIRST(A)={\epsilon},FOLLOW(T)={+,$}",
        "ACTION[1, $] = acc, ACTION[2, $] = r2",
        "$L=R $",
        "$L = R   $",
        "$E+(E) $",
        "$a = f(x) $b",
        "$$ = $1 + $3; $$ = f($1) + $2",
        "From $E and id$ we stop.",
        "From $E and id+id$ we stop.",
        "Pay $5 and 10$.",
        "It reads id$... and stops at $.",
    ];
    for text in cases {
        assert_eq!(html(text), format!("<p>{text}</p>\n"));
    }
    assert_eq!(html(r"\{),$\}, \{+,$\}"), "<p>{),$}, {+,$}</p>\n");
}

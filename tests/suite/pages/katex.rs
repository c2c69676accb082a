//! What KaTeX takes and the converter by itself does not.

use super::formulas::assert_formulas;
use super::*;

#[track_caller]
fn assert_shown(cases: &[(&str, &str)]) {
    let page: String = cases.iter().flat_map(|(tex, _)| ["```math\n", tex, "\n```\n"]).collect();
    assert_formulas(&page, &cases.iter().map(|(_, shown)| *shown).collect::<Vec<_>>());
}

#[test]
fn a_backslash_at_a_lines_end_is_a_space() {
    assert_lacks(&assert_formulas("$$\na \\\nb \\\t c \\\n$$", &["abc"]), &["<mtr>"]);
    let rows = html("$$\n\\begin{array}{c}\na \\\\\\\n\\hline b \\\\\\\n\\end{array}\n$$");
    assert_eq!(rows.matches("<mtr>").count(), 2);
}

#[test]
fn every_unit_of_length_is_known() {
    let cases = [
        (r"\hspace{4px}", 0.4015),
        (r"\hspace*{ 1 cm }", 2.8453),
        (r"\hspace{9mu}", 0.5),
        (r"\kern{.5em}", 0.5),
        (r"\kern 1pc ", 1.2),
        (r"\mkern18mu ", 1.0),
        (r"\hskip2ex ", 0.862),
        (r"\text{x\hspace{3pt}y}", 0.3),
    ];
    for (command, ems) in cases {
        let page = html(format!("$a{command}b$"));
        let width: f64 = between(&page, "<mspace width=\"", "em")[0].parse().unwrap();
        assert!((width - ems).abs() < 0.001, "{command}: {width}");
    }
    built(r"$\hspace{wide}$").1.expect_stderr(&["`wide` is not a length"]);
}

#[test]
fn text_holds_what_people_put_in_it() {
    assert_shown(&[
        (r"\text{\\;}", ";"),
        (r"\\{\text{a\\;b}\\}", "{ab}"),
        (r"\text{\epsilon-move}", "ϵ-move"),
        (r"\text{if \(x^2\) is\qquad odd\!}", "ifx2isodd"),
        (r"\text{\underline{id} \boxed{a b} \fbox{c}}", "idabc"),
        (r"\text{a {\color{red} b} \textcolor{blue}{c}}", "abc"),
        (r"\texttt{\^{}a\~{}} \^{} \textdollar \textbar", "^a~^$|"),
        (r#"\char"41 \char66 \text{\char`\_}"#, "AB_"),
        (r"\textcircled{1} \text{\textcircled b} \textcircled{25}", "①ⓑ25"),
    ]);
    let bold = html(r"$\textbf{a $x$ b} \text{c {\bf d} e}$");
    assert_eq!(between(&bold.replace('\u{a0}', ""), "<b>", "</b>"), ["a", "b", "d"]);
    assert_has(&html(r"$q_\text{a $x$ b} y$"), &["</msub><mi>y</mi>"]);
    built(r"$\text{\nosuch}$").1.expect_stderr(&["unknown command `\\nosuch`"]);
}

#[test]
fn colours_are_those_of_css_and_of_latex() {
    let page = html(
        r"$\color{green}a$ $\color{darkred}a$ $\textcolor{0a0b0c}{a}$ $\red{a}$ $\color{#36c}a$ $\color{DarkBlue}a$",
    );
    assert_eq!(between(&page, "color:#", ";"), ["008000", "8B0000", "0A0B0C", "FF0000", "3366CC", "00008B"]);
    assert_has(&html(r"$\color{BrickRed}a$"), &["color:#"]);
    assert_has(&html(r"$\fcolorbox{red}{yellow}{a $x$}$"), &["border-color:#FF0000;background:#FFFF00"]);
    built(r#"$\colorbox{red" onclick="x}{a}$"#).1.expect_stderr(&["unknown colour"]);
}

#[test]
fn the_rarer_commands_are_typeset() {
    assert_shown(&[
        (r"\begin{pmatrix*}[r] 1 & -2 \\ 3 & 4 \end{pmatrix*}", "(1−234)"),
        (r"\begin{array}{c}\hline\hline a \end{array}", "a"),
        (r"\bigl< M \bigr> \left\lt w \right\gt", "⟨M⟩⟨w⟩"),
        (r"\set{w | |w| = 2} \set{|w|, 1} \Set{x | x}", "{w∣|w|=2}{|w|,1}{x∣x}"),
        (r"\displaylines{a \\ b}", "ab"),
        (r"\let\old\epsilon \def\epsilon{\old_1} \epsilon", "ϵ1"),
        (r"\mathchoice{D}{T}{S}{s} \mathnormal{x} \pod{2}", "Dx(2)"),
        (r"{a \above 1pt b} \sout{c} \raisebox{2pt}{d} \rule{1ex}{1ex}", "abcd"),
        (r"a \Rightarrow\nolimits_G q^' \smallsetminus b", "a⇒Gq′∖b"),
    ]);
}

#[test]
fn a_colon_has_more_room_after_it_than_before() {
    let page = html(r"$f\colon A$");
    let room = |mathml: &str| -> f64 {
        let widths = between(mathml, "width=\"", "em").into_iter().chain(between(mathml, "rspace=\"", "em"));
        widths.map(|width| width.parse::<f64>().unwrap()).sum()
    };
    let (before, after) = page.split_once("<mo").unwrap();
    // Two and six of TeX's math units.
    assert!((room(before) - 2.0 / 18.0).abs() < 0.001 && (room(after) - 6.0 / 18.0).abs() < 0.001, "{page}");
}

#[test]
fn an_operator_at_the_end_of_a_row_is_still_infix() {
    let page = html(r"$S \to a_1 B_1 \mid a_2 B_2 \mid a_3 B_3 + a_4 B_4 \mid a_5 B_5 = a_6 B_6$");
    let pieces: Vec<&str> = page.split("</mrow><mrow>").collect();
    assert_eq!(pieces.len(), 7);
    for piece in &pieces[..6] {
        assert_eq!(piece.rsplit_once("<mo").unwrap().1.matches("form=\"infix\"").count(), 1, "{piece}");
    }
    assert_has(&html(r"$$\begin{aligned}S &\to a \\ &\mid b\end{aligned}$$"), &["form=\"infix\">∣"]);
}

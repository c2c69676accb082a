//! What students paste. A spelling with a usual meaning gets it, and one with two draws a warning.

use super::diagnostics::check_cases;
use super::steps::{Machine, last, steps};

fn machine(block: &str) -> Machine {
    last("show=none", block).machine().clone()
}

/// Each group's spellings draw no warning, and give the machine of its first.
#[track_caller]
fn assert_alike(prelude: &str, groups: &[&[&str]]) {
    for group in groups {
        let lines: String = group.iter().map(|spelling| format!("regex: {spelling}\n")).collect();
        let steps = steps("show=none", &format!("{prelude}\n{lines}"));
        let machines = &steps[steps.len() - group.len()..];
        for (step, spelling) in machines.iter().zip(*group) {
            assert_eq!(step.machine(), machines[0].machine(), "{spelling}");
        }
    }
}

#[test]
fn tex_means_what_it_prints() {
    assert_alike(
        "",
        &[
            &[
                "a|b",
                r"a\ \cup\ b",
                r"a\;\mid\;b",
                r"a \vee b",
                r"\left(a \vert b\right)",
                r"\bigl(a|b\bigr)",
                "a丨b",
                "`a|b`",
                "$a$ | $b$",
                "𝑎|𝑏",
            ],
            &[
                "ab",
                r"a\,b",
                r"a\;b",
                r"a\!b",
                r"a\:b",
                r"a\quad b",
                r"a\hspace{1em}b",
                "$a~b$",
                r"\mathtt{a}\texttt{b}",
                r"\text{ab}",
                r"\mathbf a b",
                "a•b",
                "(?:ab)",
            ],
            &[
                "(a|b)*",
                r"\{a,b\}^*",
                "{a,b}*",
                "{a, b}^{ * }",
                r"\left\{a, b\right\}^\star",
                r"\lbrace a,b\rbrace^*",
                "(a|b)$^*$",
                "{a|b}⋆",
                r"\mathtt{(a|b)^*}",
            ],
            &["(0|1)*", "{0,1}*", r"\{0,1\}^*"],
            &["ε|0", r"\epsilon \cup \{0\}", r"\{\varepsilon, 0\}", r"\Lambda|0", "𝜀|0"],
            &["1(0|1)(00|11)", r"1\{0,1\}{00,11}"],
            &["(ab)*", "{ab}^*", r"\{ab\}^*"],
            &["∅", r"\{\}", "{}", "φ", "Φ", "ϕ", r"\phi", r"\varphi", "ø"],
            &["aaa", "a³", "a^ 3"],
            &["a?a?", "a{,2}"],
            &[r#""{"|"}""#, r"\{|\}"],
        ],
    );
    assert_eq!(
        machine("alphabet: φ, a\nregex: φ|\\phi")
            .transitions
            .iter()
            .filter(|arc| arc.1.as_deref() == Some("φ"))
            .count(),
        2
    );
    assert_eq!(machine(r#"regex: a" "b"#).alphabet, [" ", "a", "b"]);
}

#[test]
fn escapes_mean_the_same_inside_and_outside_a_class() {
    assert_alike(
        "",
        &[
            &["[0-9]", r"\d", r"[\d]", "[[:digit:]]", "[0..9]", "[0~9]", "[ 0-9 ]"],
            &["[0-9_]", r"[\d_]"],
            &["[0-9a-f]", r"[\da-f]", "[0-9 a-f]"],
            &["[0-9A-Z_a-z]", r"\w", r"[\w]"],
            &[r"[ \t\n\r]", r"\s", r"[\s]", r"[\t\n\r ]", r"[\x20\x09\x0a\x0D]"],
            &["[A-C]", r"[\x41-\x43]", r"[\u0041-C]"],
            &["A甲", r"\x41\u7532", r"\x{41}\u{7532}"],
            &[r"\n", r#""\n""#, r"\x0A"],
            &["xy", "^xy$", "^xy"],
            &["x|y", "^x$|^y$"],
        ],
    );
    assert_alike(
        "alphabet: 0, 1, a, \" \"",
        &[&["[a ]", r"\D", r"[^\d]"], &["[01]", r"\d"], &["[01a]", r"\S", "[^ ]"]],
    );
}

#[test]
fn ordinary_expressions_draw_no_warning() {
    let expressions = [
        r"[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r#""/*"([a-z]|"*"+[a-z])*"*/""#,
        r"[0-9]{1,3}(,[0-9]{3})*",
        r"[a-z_][a-z_0-9]*",
        r#"[.,;:]|\(|\)|\+|-|"*"|/|<=|==|\|\|"#,
        r"a{0,1}b{2,3}",
        r"if|else|for|while",
        r#"(a|b)*"$""#,
        r"0[xX][0-9a-fA-F]+",
        r"(\+|-)?1(0|1)*",
        r"x*?y",
    ];
    let block: String =
        expressions.iter().map(|expression| format!("regex plus=repeat: {expression}\n")).collect();
    assert_eq!(steps("show=none", &block).len(), expressions.len());
}

#[test]
fn spellings_with_two_meanings() {
    check_cases(include_str!("spellings.txt"));
}

#[test]
fn moves_as_textbooks_print_them() {
    let plain = machine("start: q0\naccept: q2\nq0 -> q0, q1: a\nq0 -> q0: b\nq1 -> q2: b");
    let lists = "start: q0\naccept: q2\n";
    for block in [
        format!("{lists}δ(q0, a) = {{q0, q1}}\nδ(q0, b) = q0\nδ(q1, a) = ∅\nδ(q1, b) = {{q2}}"),
        format!("{lists}$\\delta(q_0, a) = \\{{q_0, q_1\\}}$\n$\\delta(q_0,b)=\\{{q_0\\}}$, $\\delta(q_1, b) = \\{{q_2\\}}$."),
        format!("{lists}\\begin{{aligned}}\n\\delta(q_0, a) &= \\{{q_0,\\ q_1\\}} \\\\\n\\delta(q_0, b) &= q_0 \\quad \\delta(q_1, b) = q_2 \\\\\n\\end{{aligned}}"),
        "初态：q0\n终态：q2\n字母表：a、b\nf（q0，a）=｛q0，q1｝ f(q0,b)={q0}；f(q1,b)={q2}".to_owned(),
        format!("{lists}q_0 \\xrightarrow{{a, b}} q_0\n$q_0 \\xrightarrow{{a}} q_1 \\stackrel{{b}}{{\\to}} q_2$"),
        format!("{lists}q0 -a,b-> q0\nq0 --a--> q1 -- b --> q2"),
        format!("{lists}q0-a->q0\nq0 —b→ q0\nq0 -->|a| q1\nq1 \\to q2: $b$"),
        "start: $q_0$\naccept: $\\{q_2\\}$\nq0 -> q0: {a, b}\n$q_0$ -> $q_1$: 'a'\nq1 -> q2: \\mathtt{b}".to_owned(),
        "\ta\tb\n->q0\t{q0, q1}\tq0\nq1\t\tq2\n*q2\t\t".to_owned(),
        "δ\t\ta\t\tb\n->\tq0\t{q0,q1}\t\tq0\nq1\t\t-\t\tq2\n*\tq2\t-\t\t-".to_owned(),
        "      a         b\n-> q0 {q0, q1}  q0\n   q1 -         q2\n * q2 -         -".to_owned(),
        "状态 a b\n→q0 q0, q1 q0\nq1 Φ q2\nq2* φ φ".to_owned(),
        "δ | a | b\n:-- | :-: | --\n-> q0 | q0, q1 | q0\nq1 | - | q2\n* q2 | - | -".to_owned(),
        "   | a | b\n-> q0 | q0, q1 | q0\nq1 | - | q2\n* q2 | - | -".to_owned(),
        "| | $a$ | $b$ |\n|-|-|-|\n| $\\rightarrow q_0$ | $\\{q_0, q_1\\}$ | $\\{q_0\\}$ |\n| $q_1$ | $\\emptyset$ | $q_2$ |\n| $\\star q_2$ | $\\phi$ | $\\varnothing$ |".to_owned(),
        "| | a | b |\n| $\\to$ $q_0$ | $q_0$, $q_1$ | q0 |\n| q1 | | q2 |\n| $q_2^*$ | | |".to_owned(),
        "\\begin{array}{r|cc}\n & a & b \\\\ \\hline\n\\to q_0 & \\{q_0, q_1\\} & q_0 \\\\\nq_1 & \\emptyset & q_2 \\\\\n*q_2 & - & -\n\\end{array}".to_owned(),
    ] {
        let mut found = machine(&block);
        let plain_name = |name: &mut String| name.retain(|c| c != '_' && c != '$');
        for name in found.states.iter_mut().chain(&mut found.start).chain(&mut found.accept) {
            plain_name(name);
        }
        for (from, _, to) in &mut found.transitions {
            plain_name(from);
            plain_name(to);
        }
        assert_eq!(found, plain, "{block}");
    }
}

#[test]
fn a_table_of_spaces_ends_at_a_verb() {
    let steps = steps("", "  0 1\n->A A B\n*B A B\nminimize\nexpect equivalent: (0|1)*1");
    assert_eq!(steps.iter().map(|step| step.verb.as_str()).collect::<Vec<_>>(), ["nfa", "minimize"]);
}

#[test]
fn ranges_on_a_label() {
    let symbols = |label: &str| machine(&format!("start: p\np -> p: {label}")).alphabet.concat();
    for label in
        ["0-3", "0–3", "0~3", "[0-3]", "0, 1, ..., 3", "0, …, 3", r"0, 1, \dots, 3", r"$0,\,1,\ 2,3$"]
    {
        assert_eq!(symbols(label), "0123", "{label}");
    }
    for label in ["[a-cA-C_]", "a-c, A-C, _", "a-cA-C, _", "[a-c, A-C], _"] {
        assert_eq!(symbols(label), "ABC_abc", "{label}");
    }
    assert_eq!(symbols(r"\d"), "0123456789");
    assert_eq!(symbols(r#"-, "0-3", \#, .."#), "#-..0-3");
}

#[test]
fn a_defined_class_runs_as_its_symbols_and_is_drawn_as_its_name() {
    let block = "define letter: [a-z]\ndefine digit: [0-9]\ndfa\nstart: 0\naccept: 1\n0 -> 1: letter\n1 -> 1: letter, digit, _";
    let step = last("", &format!("{block}\nexpect equivalent: [a-z][a-z0-9_]*"));
    assert!(step.machine().accepts("x_1") && !step.machine().accepts("1x"));
    assert!(step.svg.unwrap().contains("1 → 1: _, letter, digit;"));
    assert_eq!(machine(&format!("alphabet: letter, digit, _\n{block}")).alphabet, ["letter", "digit", "_"]);
}

#[test]
fn the_rest_of_the_alphabet() {
    for rest in ["not i", "other", "其他", "[^i]", "¬i", "Σ - {i}", r"\Sigma \setminus \{i\}", r"Σ\{i}"]
    {
        let step = last(
            "",
            &format!("alphabet: i, f, x\ndfa\nstart: 0\naccept: 2\n0 -> 1: i\n0 -> 2: {rest}\n2 -> 2: f"),
        );
        assert_eq!(step.machine().rows(), ["0 1 2 2", "1 - - -", "*2 - 2 -"], "{rest}");
        assert!(!step.svg.unwrap().contains("0 → 2: f"), "{rest}");
    }
    // In a table it is what has no column, though a cell be empty.
    assert_eq!(machine("alphabet: a, b, c\n| | a | other |\n| ->p | - | p |").rows(), ["p - p p"]);
    assert_eq!(
        machine("alphabet: not, i, other\nstart: p\np -> p: not i\np -> q: other").rows(),
        ["p p p q", "q - - -"]
    );
    // With no symbol left for it, it is a symbol of its own, as in a textbook's scanner.
    let identifier = "start: 0\naccept: 2\n0 -> 1: letter\n1 -> 1: letter, digit\n1 -> 2: other\nexpect accepts: letter digit other";
    assert_eq!(machine(identifier).alphabet, ["digit", "letter", "other"]);
}

#[test]
fn words_take_powers_and_tex() {
    steps(
        "",
        "regex: a{12}#b\nexpect accepts: a^12 # b, a^{12}\\#\\,b\nexpect rejects: $a^{11}\\#b$, $\\epsilon$, $\\mathtt{ab}$",
    );
}

#[test]
fn numbering_of_names_may_begin_anywhere() {
    for (names, expected) in [("q1", "q1 q2 q3"), ("q_0", "q0 q1 q2"), ("1", "1 2 3"), ("S9", "S9 S10 S11")] {
        assert_eq!(machine(&format!("regex names={names}: ab")).states.join(" "), expected);
    }
}

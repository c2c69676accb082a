use super::*;

#[test]
fn a_page_past_a_limit_is_refused() {
    let cases = [
        ("a".repeat((8 << 20) + 1), "limit of 8 MiB"),
        ("\n".repeat(200_001), "limit of 200000 lines"),
        ("*a".repeat(1_000_001), "limit of 1000000 punctuation marks"),
        ("[a](#top)\n".repeat(10_001), "limit of 10000 links"),
        (">".repeat(100_000), "limit of 100 levels"),
        ("- ".repeat(100_000) + "a", "limit of 100 levels"),
        ("> ".repeat(101) + "a", "limit of 100 levels"),
        ("*a **a ".repeat(5000) + &"a** a* ".repeat(5000), "limit of 100 levels"),
    ];
    for (page, limit) in cases {
        check(page).expect_status(1).expect_stderr(&[limit, "hint"]);
    }
    check("> ".repeat(90) + "a").expect_clean();
}

#[test]
fn a_formula_past_a_limit_is_shown_as_code() {
    let cases = [
        ("{".repeat(100_000), "limit of 10000 tokens"),
        ("{".repeat(51) + &"}".repeat(51), "limit of 50 levels"),
        (r"\sqrt".repeat(9000) + " x", "limit of 50 levels"),
        (r"\left(".repeat(2000) + &r"\right)".repeat(2000), "limit of 50 levels"),
        (r"\begin{matrix}".repeat(60) + &r"\end{matrix}".repeat(60), "limit of 50 levels"),
        (r"\def\a{\a\a}\a".to_owned(), "limit of 10000 tokens"),
        (r"\def\a#1{\a{#1#1}}\a x".to_owned(), "limit of 10000 tokens"),
    ];
    for (tex, limit) in cases {
        let (page, outcome) = built(format!("$${tex}$$"));
        assert_has(&page, &["<code"]);
        outcome.expect_stderr(&[limit]);
    }
    html(format!("${}x{}$", r"\frac{1}{".repeat(45), "}".repeat(45)));
}

#[test]
fn unclosed_marks_by_the_hundred_thousand_are_text() {
    for mark in ["[", "](a ", "$ ", "$\\text{ ", "`", "<a ", "|", "http://"] {
        assert!(!built(format!("x {}", mark.repeat(100_000))).0.is_empty());
    }
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let stderr = built("$\\nosuch$\n\n".repeat(250)).1.expect_stderr(&["50 more problems"]).stderr;
    assert_eq!(stderr.matches("unknown command").count(), 200);
}

#[test]
fn a_machine_past_a_limit_is_refused() {
    let nodes = |count: usize| (0..count).map(|n| format!("n{n} ")).collect::<String>();
    let symbols = nodes(65_537).replace(' ', ",");
    let jflap = |inner: String| {
        format!("<structure><type>fa</type><state id=\"0\"><initial/></state>{inner}</structure>")
    };
    let long_read =
        format!("<transition><from>0</from><to>0</to><read>{}</read></transition>", "a".repeat(100_001));
    let long_push = long_read.replace("read>", "push>").repeat(10);
    let attributes = format!("<note {}/>", nodes(100_000).replace(' ', "='' "));
    let cases = [
        ("m.dot", format!("digraph {}", "{".repeat(100_000)), "limit of 50 levels"),
        ("m.dot", format!("digraph {{ {} }}", nodes(100_001)), "limit of 100000 states"),
        ("m.dot", format!("digraph {{ {{{0}}} -> {{{0}}} }}", nodes(1001)), "limit of 1000000 moves"),
        ("m.dot", format!("digraph {{ a -> b [label=\"{symbols}\"] }}"), "limit of 65536 symbols"),
        ("m.dot", format!("digraph {{ {} }}", "{}".repeat(200_001)), "limit of 200000 subgraphs"),
        ("m.jff", jflap(long_push).replace(">fa<", ">pda<"), "limit of 1000000 uses of symbols"),
        ("m.jff", jflap(long_read), "limit of 100000 states"),
        ("m.jff", jflap(attributes), "limit of 200 attributes"),
        ("m.jff", " ".repeat((8 << 20) + 1), "limit of 8 MiB"),
    ];
    for (name, content, limit) in cases {
        load(name, content).expect_status(1).expect_stderr(&[limit, "page.md:2:"]);
    }
    load("m.jff", jflap("<a>".repeat(100_000) + &"</a>".repeat(100_000))).expect_clean();
}

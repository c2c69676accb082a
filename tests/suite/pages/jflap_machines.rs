//! JFLAP's pushdown automata, Turing machines, transducers and grammars.

use super::*;

/// A file of version 7. A state is a name, after `>` if it is initial and `*` if it is final.
/// A transition is two positions and the markup of its fields.
pub fn file(kind: &str, states: &str, transitions: &[(usize, usize, String)]) -> String {
    let states = states.split(' ').enumerate().map(|(id, state)| {
        let initial = if state.contains('>') { "<initial/>" } else { "" };
        let accepting = if state.contains('*') { "<final/>" } else { "" };
        format!(
            "<state id=\"{id}\" name=\"{}\">{initial}{accepting}</state>\n",
            state.trim_start_matches(['>', '*'])
        )
    });
    let transitions = transitions.iter().map(|(from, to, fields)| {
        format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>\n")
    });
    format!(
        "<structure><type>{kind}</type><automaton>\n{}</automaton></structure>",
        states.chain(transitions).collect::<String>()
    )
}

/// Elements with these tags, which are parted by spaces, and these texts.
fn fields<const N: usize>(tags: &str, texts: [&str; N]) -> String {
    tags.split(' ').zip(texts).map(|(tag, text)| format!("<{tag}>{text}</{tag}>")).collect()
}

pub fn pda(from: usize, to: usize, texts: [&str; 3]) -> (usize, usize, String) {
    (from, to, fields("read pop push", texts))
}

pub fn turing(from: usize, to: usize, texts: [&str; 3]) -> (usize, usize, String) {
    (from, to, fields("read write move", texts))
}

pub fn transducer(from: usize, to: usize, texts: [&str; 2]) -> (usize, usize, String) {
    (from, to, fields("read transout", texts))
}

pub fn grammar(rows: &[[&str; 2]]) -> String {
    let rows = rows.iter().map(|&row| format!("<production>{}</production>\n", fields("left right", row)));
    format!("<structure><type>grammar</type>\n{}</structure>", rows.collect::<String>())
}

/// A file of version 8, with each part's type and content.
pub fn nested(kind: &str, parts: &[(&str, String)]) -> String {
    let parts: String = parts
        .iter()
        .map(|(part, content)| format!("<structure type=\"{part}\">{content}</structure>"))
        .collect();
    format!("<structure type=\"editor_panel\"><structure type=\"{kind}\">{parts}</structure></structure>")
}

/// The same for a machine that starts in state 0 and accepts in state 1.
pub fn nested_machine(kind: &str, transitions: &[(usize, usize, String)], other: (&str, String)) -> String {
    let state = |tag: &str, id: usize| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let transitions = transitions.iter().map(|(from, to, fields)| {
        format!("<transition>{fields}{}{}</transition>", state("from", *from), state("to", *to))
    });
    let parts = [
        ("state_set", state("state", 0) + &state("state", 1)),
        ("start_state", state("state", 0)),
        ("final_states", state("state", 1)),
        ("transition_set", transitions.collect()),
        other,
    ];
    nested(kind, &parts)
}

/// Runs a block that may load `m.jff`. The style has other conventions than JFLAP.
fn run(content: &str, block: &str) -> Outcome {
    let page = format!("```automaton style=sipser\n{block}\n```\n");
    Folder::with(&[("page.md", &page), ("m.jff", content)]).run(&["render", "page.md", "--to", "json"])
}

fn last_step(outcome: Outcome) -> Value {
    let page: Value = serde_json::from_str(&outcome.expect_success().stdout).unwrap();
    page["steps"].as_array().unwrap().last().unwrap().clone()
}

#[test]
fn a_stack_starts_as_z_and_the_line_says_how_to_accept() {
    // The b's may stop early in the final state, but only aⁿbⁿ empties the stack.
    let moves = [
        pda(0, 0, ["a", "", "A"]),
        pda(0, 1, ["", "", ""]),
        pda(1, 1, ["b", "A", ""]),
        pda(1, 2, ["", "Z", ""]),
    ];
    let content = file("pda", ">p *q r", &moves);
    run(&content, "load: m.jff\nexpect accepts: ε, aab, aabb\nexpect rejects: abb").expect_clean();
    run(&content, "load by=empty: m.jff\nexpect accepts: ε, aabb\nexpect rejects: aab, abb").expect_clean();
    let version_4 = file("pda", ">p q r", &moves).replace("<automaton>", "").replace("</automaton>", "");
    run(&version_4, "load: m.jff\nexpect accepts: aabb\nexpect rejects: aab").expect_clean();
    run(&file("fa", ">*p", &[]), "load by=empty: m.jff")
        .expect_status(1)
        .expect_stderr(&["`by`", "pushdown"]);
}

#[test]
fn a_pop_and_a_read_may_be_strings() {
    let content = file("pda", ">p *q", &[pda(0, 0, ["a", "", "AB"]), pda(0, 1, ["bc", "ABAB", ""])]);
    run(&content, "load: m.jff\nexpect accepts: aabc, aaabc\nexpect rejects: abc, aab, aacb").expect_clean();
}

#[test]
fn a_textbook_habit_in_a_pushdown_automaton_draws_a_warning() {
    let cases = [
        (["a", "Z0", "AZ0"], "pops `Z0` never fires"),
        (["a", "$", ""], "never holds `$`"),
        (["λ", "Z", "A"], "`λ` is read as the empty string"),
        (["a", "Z", "ε"], "`ε` is read as the empty string"),
        (["a", "Z", "A Z"], "every character of `A Z`"),
        (["a,b", "Z", ""], "`a,b` is read as a list"),
    ];
    for (texts, warning) in cases {
        run(&file("pda", ">p *q", &[pda(0, 1, texts)]), "load: m.jff")
            .expect_success()
            .expect_stderr(&[warning, "m.jff:4:"]);
    }
}

/// Adds one to a binary numeral, and so may move left of where it began.
fn successor() -> String {
    let moves = [
        turing(0, 0, ["0", "0", "R"]),
        turing(0, 0, ["1", "~", "R"]),
        turing(0, 1, ["", "□", "L"]),
        turing(1, 1, ["1", "0", "L"]),
        turing(1, 2, ["0", "1", "S"]),
        turing(1, 2, ["", "1", "S"]),
    ];
    file("turing", ">right carry *done", &moves)
}

const SUCCESSORS: &str = "load: m.jff\nexpect output: 11 -> 100, 1011 -> 1100";

#[test]
fn a_tape_is_two_way_whatever_the_style() {
    run(&successor(), SUCCESSORS).expect_clean();
    run(&successor(), "load steps=3: m.jff\nexpect accepts: 11").expect_status(1).expect_stderr(&["3 steps"]);
    run(&successor().replace("<final/>", ""), "load: m.jff\nexpect rejects: 11").expect_clean();
}

#[test]
fn a_block_with_nothing_in_it_is_a_state() {
    let blocks = successor()
        .replace("<state", "<block")
        .replace("</state>", "<tag>Machine0</tag></block>")
        .replace("</automaton>", "<Machine0/></automaton>");
    run(&blocks, SUCCESSORS).expect_clean();
    run(&blocks.replace(">turing<", ">turingbb<"), SUCCESSORS).expect_clean();
    let nested = blocks.replace("<Machine0/>", "<Machine0><block id=\"0\"><initial/></block></Machine0>");
    run(&nested, "load: m.jff")
        .expect_status(1)
        .expect_stderr(&["`right` is a nested building block", "m.jff:2:"]);
}

#[test]
fn a_tilde_reads_any_symbol_and_leaves_it() {
    let content = file("turing", ">p q *r", &[turing(0, 1, ["~", "~", "R"]), turing(1, 2, ["a", "x", "S"])]);
    run(&content, "alphabet: a, b\nload: m.jff\nexpect output: ba -> bx, aa -> ax\nexpect rejects: ab, a")
        .expect_clean();
    let between_blocks = content.replacen("<transition>", "<transition block=\"true\">", 1);
    run(&between_blocks, "alphabet: a, b\nload: m.jff\nexpect output: ab -> xb").expect_clean();
    let both = file("turing", ">p *q", &[turing(0, 0, ["~", "~", "R"]), turing(0, 1, ["a", "a", "S"])]);
    run(&both, "load: m.jff").expect_success().expect_stderr(&["in `p`, the move on `~`"]);
}

#[test]
fn each_tape_has_its_own_fields() {
    let on = |tape: usize, texts| {
        turing(0, 0, texts)
            .2
            .replace("<read", &format!("<read tape=\"{tape}\""))
            .replace("<write", &format!("<write tape=\"{tape}\""))
            .replace("<move", &format!("<move tape=\"{tape}\""))
    };
    // Copies the a's, and then takes one for each b. A tape that is left out reads the blank.
    let moves = [
        (0, 0, on(2, ["", "a", "R"]) + &on(1, ["a", "a", "R"])),
        (0, 1, on(1, ["b", "b", "S"]) + &on(2, ["", "", "L"])),
        (1, 1, on(1, ["b", "b", "R"]) + &on(2, ["a", "a", "L"])),
        (1, 2, on(1, ["", "", "S"])),
    ];
    let content = file("turing", ">p q *r", &moves).replace("<automaton>", "<tapes>2</tapes><automaton>");
    run(&content, "load: m.jff\nexpect accepts: ab, aaabbb\nexpect rejects: aab, abb, ba").expect_clean();
    run(&content.replace("<tapes>2", "<tapes>1"), "load: m.jff")
        .expect_status(1)
        .expect_stderr(&["tape `2`"]);
    run(&content.replace("<tapes>2", "<tapes>99"), "load: m.jff")
        .expect_status(1)
        .expect_stderr(&["number of tapes"]);
}

#[test]
fn what_a_turing_machine_cannot_mean_is_refused_by_name() {
    let cases = [
        (["!a", "~", "R"], "`!a` uses JFLAP's `!`"),
        (["a,b}w", "w", "R"], "`a,b}w` uses JFLAP's `}`"),
        (["a", "xy", "R"], "`xy` uses several characters"),
        (["a", "a", "U"], "the direction cannot be `U`"),
    ];
    for (texts, cause) in cases {
        run(&file("turing", ">p", &[turing(0, 0, texts)]), "load: m.jff")
            .expect_status(1)
            .expect_stderr(&[cause, "m.jff:3:", "hint"]);
    }
}

#[test]
fn a_mealy_machine_writes_on_its_moves() {
    let moves = [
        transducer(0, 0, ["0", "0"]),
        transducer(0, 1, ["1", "1"]),
        transducer(1, 1, ["0", "1"]),
        transducer(1, 1, ["1", "0"]),
    ];
    run(&file("mealy", ">A B", &moves), "load: m.jff\nexpect output: 0010 -> 0011").expect_clean();
    let pairs = [transducer(0, 0, ["00", "a"]), transducer(0, 0, ["01", "bc"]), transducer(0, 0, ["1", ""])];
    run(&file("mealy", ">A", &pairs), "load: m.jff\nexpect output: 01100 -> bca").expect_clean();
    for (read, cause) in [("0", "`A` has two moves on `0`"), ("", "reads nothing")] {
        let content = file("mealy", ">A", &[transducer(0, 0, ["0", "a"]), transducer(0, 0, [read, "b"])]);
        run(&content, "load: m.jff").expect_status(1).expect_stderr(&[cause, "m.jff:4:"]);
    }
}

#[test]
fn a_moore_machine_writes_in_its_states_and_is_exported_with_both_copies() {
    let moves: Vec<_> = (0..6).map(|n| (n / 2, n % 3, format!("<read>{}</read>", n % 2))).collect();
    let mut content = file("moore", ">r0 r1 r2", &moves);
    for residue in 0..3 {
        content = content
            .replace(&format!("\"r{residue}\">"), &format!("\"r{residue}\"><output>{residue}</output>"));
    }
    let page = "```automaton\nload: m.jff\nexpect output: 1010 -> 01221\n```\n";
    let folder = Folder::with(&[("page.md", page), ("m.jff", &content)]);
    folder.run(&["export", "page.md", "--to", "jff", "-o", "out"]).expect_clean();
    let exported = folder.read("out/page-1.jff");
    assert_eq!(between(&exported, "<output>", "<"), ["0", "1", "2"]);
    assert_eq!(between(&exported, "<transout>", "<"), ["0", "1", "2", "0", "1", "2"]);
}

#[test]
fn a_capital_is_a_nonterminal_and_the_first_row_has_the_start() {
    let content = grammar(&[["T", "aTb"], ["S", "c"], ["", ""], ["T", ""], ["T", "S+S"]]);
    let step = last_step(run(&content, "load: m.jff").expect_clean());
    assert_eq!(step["grammar"]["start"], "T");
    assert_eq!(
        step["grammar"]["productions"],
        json!([["T", ["a", "T", "b"]], ["S", ["c"]], ["T", []], ["T", ["S", "+", "S"]]])
    );
    let warnings = [
        ("a|b", "the `|` of `a|b`"),
        ("a S", "`a S`"),
        ("λ", "the empty string"),
        ("aB", "no production for `B`"),
    ];
    for (body, warning) in warnings {
        run(&grammar(&[["S", body]]), "load: m.jff").expect_success().expect_stderr(&[warning]);
    }
    let errors = [
        (&[["S", "a"], ["aS", "b"]][..], "not context-free"),
        (&[["", "a"]], "no left side"),
        (&[], "no productions"),
    ];
    for (rows, cause) in errors {
        run(&grammar(rows), "load: m.jff").expect_status(1).expect_stderr(&[cause, "hint"]);
    }
}

#[test]
fn a_grammar_is_exported_in_single_letters_with_its_start_first() {
    let page = "```automaton\nG = grammar\nstart: E\nE' -> + id E' | ε\nE -> id E'\n```\n";
    let folder = Folder::with(&[("page.md", page)]);
    folder
        .run(&["export", "page.md", "--to", "jff", "-o", "out"])
        .expect_success()
        .expect_stderr(&["`i` for `id`"]);
    let exported = folder.read("out/page-G.jff");
    assert_eq!(between(&exported, "<left>", "<"), ["E", "A", "A"]);
    assert_eq!(between(&exported, "<right>", "<"), ["iA", "+iA"]);
}

#[test]
fn every_type_of_jflap_8_is_read() {
    let push = |from, to, texts| (from, to, fields("input pop push", texts));
    let bottom = ("BOS_symbol", "<value>$</value>".to_owned());
    let content = nested_machine(
        "pda",
        &[push(0, 0, ["(", "", "x"]), push(0, 0, [")", "x", ""]), push(0, 1, ["", "$", ""])],
        bottom,
    );
    run(&content, "load: m.jff\nexpect accepts: (())()\nexpect rejects: (()").expect_clean();

    let step = |from, to, texts| (from, to, fields("read0 write0 move0", texts));
    let blank = ("blank_symbol", "<value>_</value>".to_owned());
    let content =
        nested_machine("turing", &[step(0, 0, ["a", "b", "R"]), step(0, 1, ["_", "c", "S"])], blank);
    run(&content, "load: m.jff\nexpect output: aa -> bbc").expect_clean();

    let moves = [(0, 1, fields("input", ["a"])), (1, 0, fields("input", ["a"]))];
    for (kind, input, output) in [("mealy_machine", "<input>a</input>", "xyx"), ("moore_machine", "", "xyxy")]
    {
        let functions = [(0, "x"), (1, "y")].map(|(id, output)| {
            format!("<output_func><state><id>{id}</id></state>{input}<output>{output}</output></output_func>")
        });
        let content = nested_machine(kind, &moves, ("output_set", functions.concat()));
        run(&content, &format!("load: m.jff\nexpect output: aaa -> {output}")).expect_clean();
    }

    let rows = [["b", ""], ["b", "Xb"], ["start", "bXX"]]
        .map(|row| format!("<production>{}</production>", fields("lhs rhs", row)));
    let parts = [
        ("terminal_alph", fields("symbol", ["X"])),
        ("variable_alph", fields("symbol symbol", ["b", "start"])),
        ("start_var", fields("value", ["start"])),
        ("production_set", rows.concat()),
    ];
    run(&nested("grammar", &parts), "load: m.jff\nexpect accepts: XX, XXX\nexpect rejects: X").expect_clean();
    let expression = nested("regex", &[("exp", fields("exp", ["(a+λ)b*"]))]);
    run(&expression, "load: m.jff\nexpect equivalent: a?b*").expect_clean();
    run(&nested("block_tm", &[]), "load: m.jff").expect_status(1).expect_stderr(&["building blocks"]);
}

#[test]
fn a_yacc_file_is_a_grammar() {
    let step = last_step(load("calc.YY", "%token NUM\n%%\ne : e '+' NUM | NUM ;\n").expect_clean());
    assert_eq!(step["grammar"]["productions"], json!([["e", ["e", "+", "NUM"]], ["e", ["NUM"]]]));
    load("calc.y", "%%\ne : 'a' { ;\n").expect_status(1).expect_stderr(&["in `calc.y`", "calc.y:2:"]);
}

#[test]
fn an_export_says_where_jflap_would_run_it_otherwise() {
    let exported = |block: &str| {
        let page = format!("```automaton\n{block}\n```\n");
        Folder::with(&[("page.md", &page)])
            .run(&["export", "page.md", "--to", "jff", "-o", "out"])
            .expect_success()
    };
    let left = "start: p\naccept: q\np -> q: a → b, L";
    exported(&format!("turing tape=one-way\n{left}")).expect_stderr(&["one-way", "in `page-1.jff`"]);
    exported(&format!("turing tape=two-way\n{left}")).expect_clean();
    exported("pda\nstack: X\nstart: p\np -> p: a, X → ε").expect_stderr(&["Empty Stack"]);
    let tapes = ["a → a, R"; 6].join(" | ");
    exported(&format!("turing tapes=6\nstart: p\naccept: q\np -> q: {tapes}"))
        .expect_stderr(&["at most 5", "0 files"]);
}

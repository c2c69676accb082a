use super::*;

/// A file with the initial state p and the final state q, and a transition from p to q for each read.
fn with_reads(reads: &[&str]) -> String {
    let transitions = reads
        .iter()
        .map(|read| format!("<transition><from>0</from><to>1</to><read>{read}</read></transition>\n"));
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure><type>fa</type><automaton>\n\
         <state id=\"0\" name=\"p\"><initial/></state><state id=\"1\" name=\"q\"><final/></state>\n{}</automaton></structure>",
        transitions.collect::<String>()
    )
}

#[test]
fn a_file_from_jflap_7_is_read_with_its_quirks() {
    let file = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with JFLAP 7.1.--><structure>&#13;\r
        <type>fa</type>&#13;\r<automaton>&#13;\r<!--The list of states.-->&#13;\r
        <state id=\"7\" name=\"odd\">&#13;\r<x>1.0</x><y>2.0</y><label>a note</label><final/>&#13;\r</state>
        <state id=\"2\" name=\"even\"><initial/></state>
        <transition><from>2</from>&#13;\r<to>7</to><controlx>5</controlx><read>&lt;</read></transition>
        <transition><from>7</from><to>2</to><read/></transition>
        <note><text>hello</text></note></automaton></structure>";
    assert_machine(&load("m.JFF", file).expect_clean(), "odd even", "even", "odd", "even < odd; odd ε even");
}

#[test]
fn a_file_from_jflap_4_has_no_automaton_and_no_names() {
    let file = "\n<?xml version=\"1.0\"?><structure><type>fa</type><state id=\"0\"><initial/></state><state id=\"3\"><final/></state>
        <transition><from> 0 </from><to>3</to><read>\n  a\n</read></transition></structure>";
    assert_machine(&load("m.jff", file).expect_clean(), "q0 q3", "q0", "q3", "q0 a q3");
}

#[test]
fn states_of_one_name_stay_apart() {
    let file = with_reads(&["a"])
        .replace("\"q\"", "\"p\"")
        .replace("</automaton>", "<state id=\"2\" name=\"p'\"/></automaton>");
    assert_machine(&load("m.jff", file), "p p'' p'", "p", "p''", "p a p''");
}

#[test]
fn several_characters_are_a_sequence_and_brackets_a_range() {
    let outcome = load("m.jff", with_reads(&["abc", "[0-2]", ","])).expect_clean();
    assert_machine(&outcome, "p q t2 t3", "p", "q", "p a t2; t2 b t3; t3 c q; p 0 q; p 1 q; p 2 q; p , q");
}

#[test]
fn what_an_author_meant_is_read_with_a_warning() {
    let outcome = load("m.jff", with_reads(&["a,b", "c， d", "λ"]));
    assert_machine(&outcome, "p q", "p", "q", "p a q; p b q; p c q; p d q; p ε q");
    outcome.expect_stderr(&[
        "`a,b` is read as a list",
        "m.jff:4:",
        "`λ` is read as the empty string",
        "page.md:2:",
    ]);
    load("m.jff", with_reads(&["0+1"])).expect_success().expect_stderr(&["every character of `0+1`"]);
}

#[test]
fn a_label_with_a_bracket_is_the_range_that_jflap_takes() {
    let letters = |first: char, last: char| (first..=last).collect::<String>();
    let cases = [
        ("[0,1]", letters('0', '1'), None),
        ("[!-~]", letters('!', '~'), None),
        ("[[-[]", letters('[', '['), None),
        ("[abc]", letters('a', 'c'), None),
        ("[a,c]", letters('a', 'c'), Some("`[a,c]` is read as in JFLAP, as the 3 symbols from `a` to `c`")),
        ("[A-z]", letters('A', 'z'), Some("with [\\]^_` among them")),
        ("[a-zA-Z]", letters('a', 'z'), Some("`[a-zA-Z]` is read as in JFLAP, as the 26 symbols")),
        ("x[0-9]", letters('0', '9'), Some("`x[0-9]`")),
        ("[0-9],[a-z]", letters('0', '9'), Some("and no others")),
        ("[^x]", String::new(), Some("`[^x]` matches nothing")),
        ("[9-0]", String::new(), Some("`[9-0]` matches nothing")),
        ("[", letters('[', '['), Some("JFLAP 7 cannot run")),
    ];
    for (label, symbols, warning) in cases {
        let outcome = load("m.jff", with_reads(&[label]));
        let machine = &machines(&outcome)[0];
        assert_eq!(machine["states"], json!(["p", "q"]), "{label}");
        let moves = machine["transitions"].as_array().unwrap();
        let mut read: Vec<&str> = moves.iter().map(|arc| arc[1].as_str().unwrap()).collect();
        read.sort_unstable();
        assert_eq!(read.concat(), symbols, "{label}");
        match warning {
            Some(warning) => outcome.expect_stderr(&[warning, "m.jff:4:"]),
            None => outcome.expect_clean(),
        };
    }
}

#[test]
fn a_name_that_is_spelled_out_is_named_with_the_states_that_it_adds() {
    let outcome = load("m.jff", with_reads(&["digit", "!y", "digit", "abb"])).expect_success();
    outcome.expect_stderr(&["every character of `digit`, `!y` is", "adds 9 states to the 2 drawn"]);
    for label in ["a-z", "other", "数字", "a b", "^a", "eps"] {
        load("m.jff", with_reads(&[label, "a"])).expect_stderr(&[&format!("every character of `{label}`")]);
    }
    load("m.jff", with_reads(&["0110", "&lt;=", "!=", "if", "i", "f"])).expect_clean();
}

#[test]
fn a_machine_with_no_final_state_draws_a_warning() {
    load("m.jff", with_reads(&["a"]).replace("<final/>", ""))
        .expect_success()
        .expect_stderr(&["no state is final"]);
}

#[test]
fn a_file_from_jflap_8_is_read() {
    let state = |tag: &str, id: usize| format!("<{tag}>&#13;\n<name>s{id}</name><id>{id}</id></{tag}>");
    let moves = [(4, "a", 7), (7, "", 4), (7, "ifa", 7), (4, "[", 4)].map(|(from, input, to)| {
        format!("<fsa_trans><input>{input}</input>{}{}</fsa_trans>", state("from", from), state("to", to))
    });
    let file = format!(
        "<structure type=\"editor_panel\"><structure type=\"transition_graph\"><structure mode=\"Multi\" type=\"fsa\">
         <structure type=\"transition_set\">{}</structure><structure type=\"final_states\">{1}</structure>
         <structure type=\"input_alph\"><symbol>a</symbol><symbol>if</symbol><symbol>z</symbol></structure>
         <structure type=\"start_state\">{2}</structure><structure type=\"state_set\">{2}{1}</structure></structure>
         <state_point_map><state_point><state>4</state></state_point></state_point_map></structure><note_map/></structure>",
        moves.concat(),
        state("state", 7),
        state("state", 4),
    );
    let outcome = load("m.jflap", &file).expect_clean();
    assert_machine(&outcome, "s4 s7 t2", "s4", "s7", "s4 a s7; s7 ε s4; s7 if t2; t2 a s7; s4 [ s4");
    assert_eq!(machines(&outcome)[0]["alphabet"], json!(["[", "a", "if", "z"]));
    load("m.jflap", file.replace("start_state", "other"))
        .expect_status(1)
        .expect_stderr(&["no initial state"]);
}

#[test]
fn an_expression_is_read_with_plus_as_union() {
    let check = |expression: &str, same: &str| {
        let page = format!("```automaton\nload: m.jff\nexpect equivalent: {same}\n```\n");
        let file = format!("<structure><type>re</type><expression>{expression}</expression></structure>");
        Folder::with(&[("page.md", &page), ("m.jff", &file)]).run(&["check"])
    };
    for (expression, same) in [("a+bc*", "a|bc*"), ("(a+!)(b+λ)**", "a?b*"), ("", "ε"), ("ø*a.", "a\\.")] {
        check(expression, same).expect_clean();
    }
    check("a|b", "a\"|\"b").expect_success().expect_stderr(&["the `|` of `a|b` is read as a symbol"]);
    for (expression, cause) in [
        ("a+", "`+` with nothing"),
        ("*a", "`*` that follows"),
        ("(a", "never closed"),
        ("a)", "closes nothing"),
    ] {
        check(expression, "a").expect_status(1).expect_stderr(&[cause, "m.jff:1:"]);
    }
    check(&format!("a{}", "*".repeat(1000)), "a").expect_status(1).expect_stderr(&["limit"]);
    check(&format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000)), "a").expect_clean();
}

#[test]
fn the_encoding_may_be_marked_declared_or_guessed() {
    let file = with_reads(&["a"]).replace("\"p\"", "\"开始\"");
    let declared = file.replace("UTF-8", "GB2312");
    for bytes in [gbk(&declared), declared.into_bytes(), utf16(&format!("\u{feff}{file}"), false)] {
        assert_machine(&load("m.jff", bytes).expect_clean(), "开始 q", "开始", "q", "开始 a q");
    }
    assert_machine(
        &load("m.jff", gbk(&file)).expect_stderr(&["`m.jff`", "GBK"]),
        "开始 q",
        "开始",
        "q",
        "开始 a q",
    );
}

#[test]
fn a_file_that_cannot_be_read_is_refused_with_the_cause() {
    let good = with_reads(&["a"]);
    let cases = [
        (good.replace("<initial/>", ""), "no initial state"),
        ("<structure><type>fa</type><automaton/></structure>".to_owned(), "no states"),
        (good.replace(">fa<", ">lsystem<"), "an L-system"),
        (good.replace("structure", "svg"), "the root is `<svg>`"),
        ("<structure type=\"editor_panel\"><structure type=\"fsa\"/></structure>".to_owned(), "no states"),
        (good.replace("<to>1", "<to>9"), "state id `9`"),
        (good.replace("id=\"1\"", "id=\"0\""), "two states have the id `0`"),
        (good.replace("</from>", "</to>"), "m.jff:4:"),
        (good[..good.len() - 5].to_owned(), "the XML is broken"),
        (good.replace("<structure>", "<!DOCTYPE a [<!ENTITY b SYSTEM \"page.md\">]><structure>"), "DTD"),
        ("digraph {}".to_owned(), "no XML"),
        (String::new(), "empty"),
    ];
    for (file, cause) in cases {
        load("m.jff", file).expect_status(1).expect_stderr(&["`m.jff`", cause, "page.md:2:", "hint"]);
    }
    load("m.txt", good).expect_status(1).expect_stderr(&["`.jff`"]);
}

#[test]
fn a_teacher_learns_which_word_a_submission_gets_wrong() {
    let page = "```automaton\nload: m.jff\nexpect equivalent: a|bb\n```\n";
    Folder::with(&[("page.md", page), ("m.jff", &with_reads(&["bb", "a"]))]).run(&["check"]).expect_clean();
    let wrong = Folder::with(&[("page.md", page), ("m.jff", &with_reads(&["a"]))]);
    wrong.run(&["check"]).expect_status(1).expect_stderr(&["page.md:3:", "`bb`"]);
}

#[test]
fn one_run_reports_on_a_whole_class() {
    let page = ["a", "b", "c"]
        .map(|name| format!("```automaton\nload: {name}.jff\nexpect equivalent: a\n```\n"))
        .concat();
    let files = [
        ("page.md", &*page),
        ("a.jff", "<broken"),
        ("b.jff", &with_reads(&["a"])),
        ("c.jff", &with_reads(&["c"])),
    ];
    let outcome = Folder::with(&files).run(&["check", "page.md"]).expect_status(1);
    assert_eq!(between(&outcome.stderr, "--> page.md:", ":"), ["2", "11"]);
}

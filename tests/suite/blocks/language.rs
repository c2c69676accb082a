//! Spellings, options, styles and the shape of the output.

use serde_json::json;

use super::steps::{Machine, fenced, last, parse, render_page, steps};
use crate::support::Folder;

fn machine(block: &str) -> Machine {
    last("show=none", block).machine().clone()
}

#[test]
fn every_spelling_of_an_expression_gives_the_same_machine() {
    let kinds: &[&[&str]] = &[
        &["a|b", "a∪b", "a \\cup b", "a ｜ b", "$a\\cup b$", "a\u{a0}|\tb", "$a\\,\\mid\\,b$"],
        &["ab", "a b", "a·b", "a∘b", "a\\cdot b", "a\\circ b", "(a)(b)", "\"ab\"", "“ab”", "（a）b"],
        &["a*", "a∗", "a＊", "a^*", "a^{*}", "a^{\\ast}", "a<sup>*</sup>", "a<sup>\\*</sup>", "a{0,}"],
        &["aa*", "a+", "a^+", "a^{+}", "a⁺", "a<sup>+</sup>", "a{1,}"],
        &["a|ε", "a?", "a{0,1}", "a|ϵ", "a|ɛ", "a|λ", "a|\\epsilon", "a|\\varepsilon", "a|\\lambda", "a|()"],
        &["aaa", "a{3}", "a^3", "a^{3}", "a<sup>3</sup>"],
        &["a2", "a^12"],
        &["aaa?a?", "a{2,4}", "a{2, 4}"],
        &["∅", "Ø", "\\emptyset", "\\varnothing", "\\empty"],
        &["\"+\"\".\"", "\\+\\.", "[+][.]"],
        &["[abc_]", "[a-c_]", "[_a-bc]"],
    ];
    for spellings in kinds {
        let steps = steps(
            "show=none",
            &spellings.iter().map(|spelling| format!("regex: {spelling}\n")).collect::<String>(),
        );
        steps
            .iter()
            .zip(*spellings)
            .for_each(|(step, spelling)| assert_eq!(step.machine(), steps[0].machine(), "{spelling}"));
    }
    for spelling in ["Σ[^ab]", "\\Sigma c", "[a-z]c"] {
        assert_eq!(machine(&format!("alphabet: a, b, c\nregex: {spelling}")), machine("regex: [abc]c"));
    }
    assert_eq!(machine("regex plus=union: a+b^+"), machine("regex: a|bb*"));
}

#[test]
fn thompson_numbering() {
    let moves = |expression: &str| {
        let hop = |(from, symbol, to): &(String, Option<String>, String)| {
            format!("{from}{}{to}", symbol.as_deref().unwrap_or("-"))
        };
        machine(expression).transitions.iter().map(hop).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(moves("regex: a|b|c"), "0-1 0-3 0-5 1a2 2-7 3b4 4-7 5c6 6-7");
    assert_eq!(moves("regex: (a|b)|c"), "0-1 0-7 1-2 1-4 2a3 3-6 4b5 5-6 6-9 7c8 8-9");
    assert_eq!(moves("regex: a*ε[bc]"), "0-1 0-3 1a2 2-1 2-3 3-4 4b5 4c5");
    assert_eq!(moves("regex method=sipser: (ab|a)*"), "0-1 1-2 1-6 2a3 3-4 4b5 5-1 6a7 7-1");
    assert_eq!(machine("regex method=sipser: (ab|a)*").accept, ["0", "5", "7"]);
}

#[test]
fn stages_keep_the_numbers_of_the_whole() {
    let step = last("", "regex show=stages: (a|b)*ab");
    let stages = ["for a", "for b", "for a|b", "for (a|b)*", "for (a|b)*a", "for (a|b)*ab,"];
    assert_eq!(step.figure_captions().len(), stages.len());
    step.figure_captions()
        .iter()
        .zip(stages)
        .for_each(|(caption, stage)| assert!(caption.contains(stage), "{caption}"));
    assert!(step.html.contains(r#""states":["4","5"]"#));
}

#[test]
fn names_in_expressions_match_longest_first() {
    let block = "define d: [01]\ndefine dd: d\".\"d\nregex: dd|{d}x\nwords";
    assert_eq!(
        last("", block).value["words"],
        json!([["0", "x"], ["1", "x"], ["0", ".", "0"], ["0", ".", "1"], ["1", ".", "0"], ["1", ".", "1"]])
    );
    let block = "alphabet: i, id, if, \",\"\nregex: idi(\",\"if)*\nrun: idi , if";
    assert_eq!(last("", block).value["accepted"], true);
}

#[test]
fn awkward_symbols_survive_the_way_to_an_expression_and_back() {
    let alphabet =
        r#"alphabet: a, b, ab, "+", "*", "(", "\\", "\"", " ", "，", "x y", [0 1], 0..9, ".", "ε""#;
    let moves = r#"p -> q: a, "+", "*", "(", "\\", "\"", " ", "，", "x y", [0 1], ".", "ε"
q -> r: 0..9
r -> s: a
s -> t: b
t -> p: ab"#;
    let typed = format!("{alphabet}\nstart: p\naccept: t\n{moves}");
    let expression = last("", &format!("{typed}\nto-regex")).value["regex"].as_str().unwrap().to_owned();
    assert_eq!(
        last("", &format!("{typed}\nM = show\nregex: {expression}\nequivalent M")).value["equivalent"],
        true,
        "{expression}"
    );
}

#[test]
fn every_spelling_of_a_typed_machine_gives_the_same_machine() {
    let plain = machine("start: q0\naccept: q1\nq0 -> q0: a\nq0 -> q1: a, ε\nq1 -> q1: b");
    assert_eq!(plain.transitions.len(), 4);
    for block in [
        "NFA\nInitial: q_0\nFINAL: q_{1}\nq0-->q0:a\nq₀ → q1：a，eps\n\n# note\n// note\nq1\t->\u{a0}q_1: “b”",
        "accepting: {q1}\nq0 -> q0, q1: a\nq0 -> q1: \\varepsilon\nq1 -> q1: $b$\nstart: q0",
        "| | a | b | ε |\n|---|:-:|---|---|\n| -> q0 | {q0, q1} | - | q1 |\n| * q1 | ∅ | {q1} | none |",
        "｜ δ ｜ b ｜ λ ｜ a ｜\n| →q_0 | | q1 | q0, q1\n| \\*q1 | q1 | {} | |",
    ] {
        assert_eq!(machine(block), plain, "{block}");
    }
}

#[test]
fn order_of_states_and_symbols() {
    assert_eq!(machine("start: b\naccept: a\nb -> c: 10, x\nc -> a: 9").states, ["b", "c", "a"]);
    assert_eq!(machine("start: b\nb -> b: 10, x, 9, #").alphabet, ["#", "9", "10", "x"]);
    let declared = machine("states: z, y, x\nalphabet: b, a, c\nstart: x\nx -> y: a");
    assert_eq!((declared.states.join(""), declared.alphabet.join("")), ("zyx".to_owned(), "bac".to_owned()));
}

#[test]
fn a_cell_that_spells_a_row_is_that_state() {
    let dfa = machine(
        "dfa\n| | a | b |\n| -> {p, q} | {p,q} | ∅ |\n| * ∅ | ∅ | q_{a,0} |\n| q_{a,0} | - | {p, q} |",
    );
    assert_eq!(dfa.rows(), ["{p,q} {p,q} ∅", "*∅ ∅ q_{a,0}", "q_{a,0} - {p,q}"]);
}

#[test]
fn alike_symbols_share_a_column_and_print_as_a_range() {
    let step = last("", "regex: [a-z_][a-z_0-9]*\nsubset show=none\nminimize show=table,diagram");
    assert_eq!(step.table(0).head[1], ["0..9", "_, a..z"]);
    assert_eq!(step.machine().alphabet.len(), 37);
    assert_eq!(last("", "regex: (a|b)*\nminimize show=table").table(0).head[1], ["a", "b"]);
}

#[test]
fn a_declared_alphabet_widens_the_complement() {
    assert!(machine("A = regex: a*\nalphabet: a, b\ncomplement A").accepts("ab"));
    assert!(machine("start: p\naccept: p\np -> p: a\nalphabet: a, b\ncomplement").accepts("b"));
}

#[test]
fn each_style_has_its_names_and_method() {
    for (style, nfa, dfa, caption) in [
        ("dragon", "0", &["A", "B"][..], "partition after each round"),
        ("eac", "s0", &["d0", "d1"], "one split at a time"),
        ("sipser", "q0", &["{q0}", "{q1}", "∅"], "filled table"),
        ("hopcroft", "q0", &["{q0}", "{q1}", "∅"], "filled table"),
    ] {
        let steps = steps(&format!("style={style}"), "regex: a\ndeterminize\nMinimise");
        assert_eq!(
            (steps[0].machine().states[0].as_str(), &steps[1].machine().states[..]),
            (nfa, &dfa.iter().map(|name| name.to_string()).collect::<Vec<_>>()[..])
        );
        steps[2].says(caption);
    }
    assert_eq!(machine("regex: a{27}\nsubset").states[25..], ["Z", "AA", "AB"]);
}

#[test]
fn the_nearest_option_wins() {
    let page = format!(
        "---\nnames: P\n---\n{}{}",
        fenced("", "regex: a"),
        fenced("names=F", "regex: a\nregex NAMES=L: a")
    );
    let folder = Folder::with(&[
        ("statebook.toml", "names = \"T\"\nepsilon = \"λ\""),
        ("a.md", &page),
        ("b.md", &fenced("", "regex: a*")),
    ]);
    folder.run(&["build"]).expect_clean();
    let (a, b) = (folder.read("_site/a.html"), folder.read("_site/b.html"));
    assert!(
        ["P0", "F0", "L0"].iter().all(|name| a.contains(&format!("data-state=\"{name}\"")))
            && !a.contains("data-state=\"T0\"")
    );
    assert!(b.contains("data-state=\"T0\"") && b.contains('λ') && !b.contains('ε'));
}

#[test]
fn names_and_the_current_machine_last_for_the_page() {
    let page = fenced("", "M = regex: a\nM = regex: b\nregex: c")
        + "text\n\n"
        + &fenced("", "expect accepts: c\nN = show M");
    let steps = parse(&render_page(&page).expect_clean());
    let outline: Vec<_> =
        steps.iter().map(|step| (step.line, step.verb.as_str(), step.name.as_deref())).collect();
    assert_eq!(
        outline,
        [(2, "regex", Some("M")), (3, "regex", Some("M")), (4, "regex", None), (10, "show", Some("N"))]
    );
    assert!(steps[3].machine().accepts("b"));
    assert!(steps[3].figure_captions()[0].starts_with("Figure 4."));
}

#[test]
fn renaming() {
    assert_eq!(machine("regex: ab\nrename: 0=p, 2 = \"the end\"").states, ["p", "1", "the end"]);
    assert_eq!(machine("regex: ab\nrename: 0=1, 1=0").states, ["1", "0", "2"]);
    assert_eq!(machine("regex: ab\nrename names=S").states, ["S0", "S1", "S2"]);
    assert_eq!(machine("regex: a|b\nsubset\nminimize names=sets").states, ["{A}", "{B,C}"]);
    assert_eq!(machine("regex: a\nstar names=letters").states, ["A", "B", "C"]);
}

#[test]
fn show_chooses_the_parts_and_their_order() {
    let html = |show: &str| last("", &format!("regex: a*\nsubset show={show}")).html;
    let (before, after) = (html("table,diagram"), html("diagram, table"));
    assert!(
        before.find("<table") < before.find("<svg")
            && after.find("<svg") < after.find("<table")
            && after.contains("<svg")
    );
    assert_eq!(html("none"), "");
    let tuple = last("", "N = nfa show=tuple\nstart: p\naccept: q\np -> p, q: a");
    assert_eq!(
        (tuple.says("N = (S, Σ, δ, p, F)").lines()[..3].join("; "), &tuple.svg),
        ("S = {p, q}; Σ = {a}; F = {q}".to_owned(), &None)
    );
    assert!(
        last("", "regex: a\nrun: a").svg.is_none() && last("", "regex: a\nrun show=diagram: a").svg.is_some()
    );
}

#[test]
fn captions_say_the_stage_unless_replaced() {
    let steps = steps(
        "lang=en",
        "N = regex: a*\nsubset\nminimize\nminimize N\nminimize caption=\"图：“好”，的\" id=best",
    );
    let captions: Vec<String> = steps.iter().map(|step| step.figure_captions().remove(0)).collect();
    assert!(
        captions[0].contains("Thompson") && captions[1].contains("subset") && !captions[1].contains("inimal")
    );
    assert_eq!(captions[2], "Figure 3. Minimal DFA");
    assert!(captions[3].contains("determinised first"));
    assert_eq!(captions[4], "Figure 5. 图：“好”，的");
    assert!(steps[4].html.contains("<figure class=\"sb-figure\" id=\"best\""));
}

#[test]
fn chinese_pages_have_no_english_wording() {
    let verbs = "show=work,diagram,tuple,stages";
    let block = format!(
        "A = regex {verbs}: (a|b)*a\nsubset all=true A show=work\nB = keyword: ab\nsearch: aab\nkeyword links=true: a, ba\nclosure A\nremove-epsilon A\nunion A B all=true\n\
         complement A\nswap\ntrim\ncomplete\nrename\nconcat A B\nstar\nreverse\ndrop-out B\nto-regex B\nrun A: ab\nrun B: ab\nequivalent A B\nequivalent A A\nwords\npump B: abab\n{}{}",
        ["rounds", "split", "pairs", "hopcroft", "brzozowski"]
            .map(|method| format!("minimize A method={method}\n"))
            .concat(),
        ["sipser", "glushkov", "followpos", "derivatives"]
            .map(|method| format!("regex method={method}: a*\n"))
            .concat(),
    );
    let terms = "NFA DFA GNFA Thompson Sipser Glushkov Hopcroft Brzozowski Aho Corasick Dtran Delta ECLOSE closure move first last follow firstpos lastpos followpos nullable trie";
    let word = regex::Regex::new("[A-Za-z][a-z]{2,}").unwrap();
    for style in ["dragon", "eac", "sipser", "hopcroft"] {
        for step in steps(&format!("lang=zh style={style}"), &block) {
            let text = step.text();
            let mut words = word
                .find_iter(&text)
                .map(|found| found.as_str())
                .filter(|word| word.chars().any(|c| !"abxyizfsqd".contains(c.to_ascii_lowercase())));
            assert_eq!(
                words.find(|word| !terms.split(' ').any(|term| term == *word)),
                None,
                "{}: {text}",
                step.verb
            );
        }
    }
}

#[test]
fn a_subset_row_names_the_states_of_its_figure() {
    let steps = steps("", "regex: b\nregex: a*\nsubset");
    assert!(steps[1].html.contains("data-figure=\"2\"") && steps[2].html.contains("data-lights=\"2\""));
    assert!(steps[2].html.contains(r#"data-states='["0","1","3"]'"#));
}

#[test]
fn a_grid_places_the_states() {
    let svg = last("", "dfa grid=\"A . B / . C\"\nstart: A\nA -> B: a\nB -> C: a").svg.unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let centre = |name: &str| {
        let circle = document
            .descendants()
            .find(|node| node.attribute("data-state") == Some(name))
            .unwrap()
            .first_element_child()
            .unwrap();
        ["cx", "cy"].map(|axis| circle.attribute(axis).unwrap().parse::<f64>().unwrap())
    };
    let [a, b, c] = ["A", "B", "C"].map(centre);
    assert!(a[1] == b[1] && c[1] > a[1] && a[0] < c[0] && c[0] < b[0]);
}

#[test]
fn users_text_stays_text() {
    for text in ["</svg><b>&\"", "{{ x }}", "'><script>", "$x$ {0}"] {
        let quoted = format!("\"{}\"", text.replace('"', "\\\""));
        let block = format!(
            "{quoted} = nfa caption={quoted} show=diagram,tuple\nstart: {quoted}\naccept: q\n{quoted} -> {quoted}, q: {quoted}\n\
             closure\nrun: {quoted}\nwords\nto-regex\nsubset names=sets\nminimize\nequivalent {quoted}"
        );
        for step in steps("", &block) {
            assert!(
                !step.html.contains("<b>") && !step.html.contains("<script") && !step.html.contains('\n'),
                "{}",
                step.html
            );
            assert_eq!(step.html.matches("</svg>").count(), step.html.matches("<svg").count());
            assert!(step.verb == "to-regex" || step.text().contains(text), "{}: {}", step.verb, step.text());
            if let Some(svg) = &step.svg {
                let document = roxmltree::Document::parse(svg).unwrap();
                assert!(
                    document
                        .descendants()
                        .any(|node| node.attribute("data-state").is_some_and(|state| state.contains(text)))
                );
            }
        }
    }
}

#[test]
fn failure_links_are_drawn_but_are_not_the_result() {
    let trie = last("", "keyword links=true caption=Links: abab");
    assert_eq!((trie.html.matches("class=\"edge").count(), trie.machine().transitions.len()), (4 + 4, 10));
    assert!(trie.html.contains("stroke-dasharray") && trie.svg.is_none());
    assert_eq!(trie.figure_captions(), ["Figure 1. Links"]);
}

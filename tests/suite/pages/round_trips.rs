//! Seeded machines of every kind: what is exported loads back the same, and JFLAP would run it as we do.

use fastrand::Rng;
use statebook::{Document, ExportFormat};

use super::fuzz::fuzz;
use super::jflap_machines::{file, grammar, nested_machine, pda, transducer, turing};
use super::*;

/// Symbols that mean something to JFLAP, to DOT or to our own readers, or that begin one another.
const AWKWARD: [&str; 22] = [
    "a", "b", "ab", "Z", "Z0", "X1", "~", "!", "}", "[", ",", "→", "/", "|", " ", "\"", "\\n", "λ", "ε",
    "<&>", "甲", "😀",
];

/// The JSON of each step, for a block in a folder with some files. `None` if there is an error.
fn steps(folder: &Folder, block: &str) -> Option<Vec<Value>> {
    folder.write("page.md", format!("```automaton\n{block}\n```\n"));
    let mut page: Value =
        serde_json::from_slice(Document::open(folder.path("page.md")).unwrap().to_json().bytes()).ok()?;
    serde_json::from_value(page["steps"].take()).ok()
}

/// The value that a file loads as, whatever its kind.
fn loaded(folder: &Folder, name: &str, content: impl AsRef<[u8]>) -> Option<Value> {
    folder.write(name, content);
    let step = &steps(folder, &format!("load show=none: {name}"))?[0];
    Some(step[step["kind"].as_str().filter(|&kind| kind != "finite").unwrap_or("machine")].clone())
}

/// The last file that a block exports, and the warnings.
fn exported(folder: &Folder, block: &str, format: ExportFormat) -> Option<(String, String)> {
    folder.write("page.md", format!("```automaton\n{block}\n```\n"));
    let export = Document::open(folder.path("page.md")).unwrap().export(format, "out");
    let warnings = export.report().messages().iter().map(ToString::to_string).collect();
    Some((String::from_utf8_lossy(export.files().last()?.1).into_owned(), warnings))
}

/// Whether the result of a block accepts each of some short words.
fn verdicts(folder: &Folder, block: &str, keys: &str) -> Vec<bool> {
    let runs = ["ε", "a", "b", "aa", "ab", "ba", "bb", "aba", "bab"]
        .map(|word| format!("\nrun show=none {keys}: {word}"));
    let steps = steps(folder, &format!("{block}{}", runs.concat())).expect(block);
    steps[1..].iter().map(|step| step["value"]["accepted"] == true).collect()
}

/// What JFLAP would save of an exported file: all but our own markup.
fn as_jflap_saves(file: &str) -> String {
    let is_ours = |line: &&str| ["<alphabet>", "<symbols>", "<setting "].iter().any(|tag| line.contains(tag));
    let kept: Vec<&str> = file.lines().filter(|line| !is_ours(line)).collect();
    ["added", "accepting", "whole"]
        .iter()
        .fold(kept.join("\n"), |text, name| text.replace(&format!(" {name}=\"true\""), ""))
}

/// A machine in the DOT that `export` writes. Its input symbols are some of `input`.
fn random_machine(random: &mut Rng, kind: &str, input: &[&str]) -> String {
    let (input, others) = (random.choose_multiple(input, 2), random.choose_multiple(&AWKWARD, 3));
    let word = |random: &mut Rng, symbols: &[&&str], length: usize| {
        let quoted = |symbol: &str| format!("\"{}\"", symbol.replace('"', "\"\""));
        let symbols: Vec<String> =
            (0..length).map(|_| quoted(symbols[random.usize(..symbols.len())])).collect();
        symbols.join(" ").replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let any_word = |random: &mut Rng, symbols: &[&&str], most: usize| {
        let length = random.usize(..=most);
        word(random, symbols, length)
    };
    let (tapes, cells) = (random.usize(1..=2), [&input[..], &others[..1], &[&"␣"]].concat());
    let alphabet = [word(random, &input[..1], 1), word(random, &input[1..], 1)];
    let mut statements =
        vec![format!("machine={kind}; alphabet=\"{}\"", alphabet.join(" ")), "\"\" -> s0".to_owned()];
    statements.push(match kind {
        "pda" => {
            let by = ["final", "empty", "both", "either"][random.usize(..4)];
            format!("stack=\"{}\"; by={by}; s1 [peripheries=2]; s2", any_word(random, &others, 2))
        }
        "turing" => format!(
            "blank=␣; tapes={tapes}; s1; s2 [peripheries=2]; s3; {}",
            if random.bool() { "reject=s3" } else { "" }
        ),
        "moore" => format!("s1; s2 [label=\"s2\\n{}\"]", word(random, &others, 2)),
        _ => "s1; s2".to_owned(),
    });
    for slot in 0..6 {
        let (from, read) = (slot % if kind == "turing" { 2 } else { 3 }, &alphabet[slot % 2]);
        let label = match kind {
            "pda" => format!(
                "{}, {} → {}",
                any_word(random, &input, 1),
                any_word(random, &others, 1),
                any_word(random, &others, 2)
            ),
            "turing" => {
                let action = |_| {
                    format!(
                        "{} → {}, {}",
                        word(random, &cells, 1),
                        any_word(random, &cells, 1),
                        ["L", "R", "S"][random.usize(..3)]
                    )
                };
                (0..tapes).map(action).collect::<Vec<_>>().join(" | ")
            }
            "mealy" => format!("{read} / {}", any_word(random, &others, 2)),
            _ => read.clone(),
        };
        statements.push(format!("s{from} -> s{} [label=\"{label}\"]", random.usize(..3)));
    }
    format!("digraph {{ {} }}", statements.join("\n"))
}

#[test]
fn every_kind_of_machine_loads_back_the_same() {
    let (folder, mut random) = (Folder::with(&[]), Rng::with_seed(14));
    for kind in ["pda", "turing", "mealy", "moore"].repeat(12) {
        let source = random_machine(&mut random, kind, &AWKWARD);
        let original = loaded(&folder, "m.dot", &source).expect(&source);
        assert!(original["transitions"].as_array().unwrap().len() >= 3, "{source}");
        for (name, format) in [("back.dot", ExportFormat::Dot), ("back.jff", ExportFormat::Jff)] {
            let (file, _) = exported(&folder, "load: m.dot", format).unwrap();
            assert_eq!(loaded(&folder, name, &file).as_ref(), Some(&original), "{file}");
        }
    }
}

#[test]
fn jflap_gives_each_word_our_verdict() {
    let (folder, mut random) = (Folder::with(&[]), Rng::with_seed(15));
    let mut counts = [0, 0];
    for kind in ["pda", "pda", "turing"].repeat(20) {
        folder.write("m.dot", random_machine(&mut random, kind, &["a", "b"]));
        let (file, warnings) = exported(&folder, "load: m.dot", ExportFormat::Jff).unwrap();
        folder.write("m.jff", as_jflap_saves(&file));
        let keys = if kind == "turing" { "steps=200" } else { "" };
        let accepted = |line: &str| verdicts(&folder, &format!("alphabet: a, b\n{line}"), keys);
        let by = match kind {
            "pda" if warnings.contains("Empty Stack") => "by=empty",
            "pda" => "by=final",
            _ => "",
        };
        let ours = accepted("load show=none: m.dot");
        assert_eq!(accepted(&format!("load show=none {by}: m.jff")), ours, "{file}");
        for verdict in ours {
            counts[usize::from(verdict)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn a_grammar_loads_back_the_same_and_has_its_words_in_jflap() {
    let (folder, mut random) = (Folder::with(&[]), Rng::with_seed(12));
    let mut accepted = 0;
    for round in 0..30 {
        let terminals = if round % 2 == 0 { ["a", "b", "a"] } else { ["id", "\"X\"", "\"|\""] };
        let symbols = [terminals, ["S", "S'", "expr"]].concat();
        let mut block = "grammar useless=true\nstart: S".to_owned();
        let mut heads = ["S", "S", "S'", "S'", "expr"];
        random.shuffle(&mut heads);
        for head in heads {
            let body: Vec<&str> =
                (0..random.usize(..4)).map(|_| symbols[random.usize(..symbols.len())]).collect();
            block +=
                &format!("\n{head} -> {}", if body.is_empty() { "ε".to_owned() } else { body.join(" ") });
        }
        let (file, _) = exported(&folder, &block, ExportFormat::Jff).unwrap();
        assert_eq!(
            loaded(&folder, "m.jff", &file).unwrap(),
            steps(&folder, &block).unwrap()[0]["grammar"],
            "{file}"
        );
        if round % 2 == 0 {
            folder.write("m.jff", as_jflap_saves(&file));
            let ours = verdicts(&folder, &block, "");
            assert_eq!(verdicts(&folder, "load: m.jff", ""), ours, "{file}");
            accepted += ours.iter().filter(|&&verdict| verdict).count();
        }
    }
    assert!(accepted > 10, "{accepted}");
}

#[test]
fn an_expression_loads_back_with_its_language() {
    let folder = Folder::with(&[]);
    for expression in ["(a|b)*abb", "ε", "∅", "(a|ε)b?[c-e]*", "(\"+\"|\"(\")*\"!\"", "((ab)*|c)*"] {
        let (file, _) =
            exported(&folder, &format!("regex show=none: {expression}\nto-regex"), ExportFormat::Jff)
                .unwrap();
        assert_has(&file, &["<type>re</type>"]);
        folder.write("m.jff", &file);
        assert!(
            steps(&folder, &format!("load show=none: m.jff\nexpect equivalent: {expression}")).is_some(),
            "{file}"
        );
    }
}

#[test]
fn fuzzed_files_of_every_kind_never_panic_and_survive_export() {
    let pieces = "~¦!¦}¦,¦ ¦λ¦□¦[¦(¦)¦*¦+¦|¦→¦\\\"¦\\n¦\\l¦{¦<¦Z¦A¦a¦0¦9¦中¦ tape=\"2\"¦ added=\"true\"¦ as=\"x\"¦<initial/>¦<final/>¦<alphabet/>¦<tapes>2</tapes>";
    let (folder, mut random) = (Folder::with(&[]), Rng::with_seed(3));
    let mut samples = vec![
        file("pda", ">p *q", &[pda(0, 1, ["a,b", "Z", "AZ"]), pda(1, 1, ["", "AZ", ""])]),
        file("turing", ">p *q", &[turing(0, 0, ["~", "~", "R"]), turing(0, 1, ["a", "", "L"])]),
        file("mealy", ">p q", &[transducer(0, 1, ["ab", "x"]), transducer(0, 0, ["b", ""])]),
        file("moore", ">p q", &[transducer(0, 1, ["a", "xy"])]),
        grammar(&[["S", "aSbT"], ["T", ""], ["S", "T"]]),
        "<structure><type>re</type><expression>(a+!)*b(c+ø)</expression></structure>".to_owned(),
        nested_machine("fsa", &[(0, 1, "<input>ifa</input>".to_owned())], ("input_alph", "<symbol>if</symbol>".to_owned())),
        "digraph { subgraph s { node [shape=record] a [label=\"{A|<p>x → y\\l}\"] } a -> subgraph s { b } [key=1, label=\"Σ, a-c\"] }".to_owned(),
    ];
    for kind in ["pda", "turing", "moore"] {
        samples.push(random_machine(&mut random, kind, &AWKWARD));
        folder.write("m.dot", samples.last().unwrap());
        samples.push(exported(&folder, "load: m.dot", ExportFormat::Jff).unwrap().0);
    }
    let (samples, mut survivors): (Vec<&str>, _) = (samples.iter().map(String::as_str).collect(), 0);
    fuzz(&samples, pieces, 3, |sample, input| {
        let name = if samples[sample].starts_with('<') { "m.jff" } else { "m.dot" };
        // XML cannot hold a control character.
        let is_writable = |value: &Value| {
            !["\\u00", "\\b", "\\f"].iter().any(|control| value.to_string().contains(control))
        };
        let Some(original) = loaded(&folder, name, input).filter(is_writable) else { return };
        for (back, format) in [("back.dot", ExportFormat::Dot), ("back.jff", ExportFormat::Jff)] {
            if let Some((file, _)) = exported(&folder, &format!("load: {name}"), format) {
                assert_eq!(loaded(&folder, back, &file).as_ref(), Some(&original), "{file}");
                survivors += 1;
            }
        }
    });
    assert!(survivors > 0);
}

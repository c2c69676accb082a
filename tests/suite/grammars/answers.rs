//! Values that textbooks print, or that another program computed.

use serde_json::json;

use super::oracle::{Grammar, derivations, strings};
use crate::blocks::steps::{Step, fenced, last, parse, render_page, steps};

pub const EXPRESSIONS: &str = "E→E+T|T  T→T*F|F  F→(E)|id";
pub const PREDICTIVE: &str = "E→TE'  E'→+TE'|ε  T→FT'  T'→*FT'|ε  F→(E)|id";

#[track_caller]
pub fn after(rules: &str, lines: &str) -> Step {
    last("", &format!("grammar useless=true\n{rules}\n{lines}"))
}

#[track_caller]
fn result(rules: &str, lines: &str) -> String {
    Grammar::of(&after(rules, lines)).rules().join("; ")
}

#[test]
fn cells_in_conflict() {
    let cases = [
        (EXPRESSIONS, 4),
        (PREDICTIVE, 0),
        ("S→CC  C→cC|d", 0),
        ("S→L=R|R  L→*R|id  R→L", 2),
        ("E→E+E|E*E|(E)|id", 2),
        ("S→iSeS|iS|a", 1),
        ("S→SS+|SS*|a", 1),
        ("S→S(S)S|ε", 1),
        ("S→(L)|a  L→L,S|S", 2),
        ("S→AaAb|BbBa  A→ε  B→ε", 0),
        ("S→Aa|bAc|dc|bda  A→d", 2),
        ("S→Aa|bAc|Bc|bBa  A→d  B→d", 2),
        ("Z→d|XYZ  Y→ε|c  X→Y|a", 3),
    ];
    for (rules, conflicts) in cases {
        let not = if conflicts == 0 { "" } else { "not" };
        let step = after(rules, &format!("ll1\nexpect conflicts={conflicts}\nexpect {not} ll1"));
        assert_eq!(step.value["conflicts"], conflicts, "{rules}");
    }
}

#[test]
fn follow_sets() {
    let follow = |rules| after(rules, "first-follow").value["follow"].clone();
    assert_eq!(follow("S→S(S)S|ε"), json!({ "S": ["(", ")", "$"] }));
    assert_eq!(follow("S→SS+|SS*|a"), json!({ "S": ["+", "*", "a", "$"] }));
    assert_eq!(follow("S→(L)|a  L→L,S|S"), json!({ "S": [")", ",", "$"], "L": [")", ","] }));
    after(
        "S→(L)|a  L→L,S|S",
        "expect follow S: ), \",\", $\nexpect follow L: {,, )}\nexpect follow L: ), ,\nexpect first L: a (",
    );
    after(
        PREDICTIVE,
        "expect first E: (, id\nexpect first E′: +, ε\nexpect follow T: +, ), $\nexpect first T'E': {*, +, ε}",
    );
}

#[test]
fn left_recursion() {
    let lists = "S→(L)|a  L→L,S|S";
    assert_eq!(result(lists, "remove-left-recursion"), "S → ( L ) | a; L → ( L ) L' | a L'; L' → , S L' | ε");
    assert_eq!(
        result(lists, "remove-left-recursion method=direct"),
        "S → ( L ) | a; L → S L'; L' → , S L' | ε"
    );
    assert_eq!(result(EXPRESSIONS, "remove-left-recursion"), result(PREDICTIVE, ""));
    assert_eq!(
        result("S→Aa|b  A→Ac|Sd|ε", "remove-left-recursion"),
        "S → A a | b; A → b d A' | A'; A' → c A' | a d A' | ε"
    );
    assert_eq!(
        result("S→Qc|c  Q→Rb|b  R→Sa|a", "remove-left-recursion order=R,Q,S style=tsinghua"),
        "S → a b c S' | b c S' | c S'; S' → a b c S' | ε"
    );
    after("S→ASa|b  A→c|ε", "remove-left-recursion").says("ε-productions hide some of the recursion");
    after("S→A|Sa|a  A→S|b", "remove-left-recursion").says("has a cycle");
}

#[test]
fn left_factoring() {
    assert_eq!(result("S→iEtS|iEtSeS|a  E→b", "left-factor"), "S → i E t S S' | a; S' → e S | ε; E → b");
    assert_eq!(result("A→abc|abd|ae|f", "left-factor"), "A → a A'' | f; A' → c | d; A'' → b A' | e");
}

#[test]
fn simplifying() {
    assert_eq!(
        result("S→AB  A→aAA|ε  B→bBB|ε", "remove-epsilon"),
        "S → A B | A | B; A → a A A | a A | a; B → b B B | b B | b"
    );
    assert_eq!(
        result(EXPRESSIONS, "remove-units"),
        "E → E + T | T * F | ( E ) | id; T → T * F | ( E ) | id; F → ( E ) | id"
    );
    assert_eq!(result("S→AB|a  A→b  B→∅", "trim"), "S → a");
}

#[test]
fn normal_forms() {
    let rules = "S→AA|B  A→a|ε  B→b";
    let words = |lines: &str| Grammar::of(&after(rules, lines)).words(4).into_iter().collect::<Vec<_>>();
    assert_eq!(words("cnf\nexpect cnf"), ["a", "aa", "b"]);
    assert_eq!(words("cnf style=sipser\nexpect cnf style=sipser"), ["", "a", "aa", "b"]);
    after(rules, "cnf").says("ε leaves the language");
    let sipser = Grammar::of(&after("S→ASA|aB  A→B|S  B→b|ε", "cnf style=sipser"));
    assert_eq!((sipser.nonterminals.len(), sipser.productions.len()), (6, 19));
    let greibach = Grammar::of(&after("A1→A2A3  A2→A3A1|b  A3→A1A2|a", "gnf\nexpect gnf"));
    let count = |head: &str| greibach.productions.iter().filter(|(own, _)| own == head).count();
    assert_eq!(["A1", "A3", "A3'"].map(count), [5, 4, 10]);
}

#[test]
fn counting_trees() {
    let block: String =
        [1, 2, 3, 4, 5, 6, 7, 36].map(|length| format!("derive: {}\n", "a".repeat(length))).concat();
    let counts: Vec<_> = steps("show=none", &format!("grammar\nS→SS|a\n{block}"))[1..]
        .iter()
        .map(|step| step.value["trees"].as_u64().unwrap())
        .collect();
    assert_eq!(counts, [1, 1, 2, 5, 14, 42, 132, 3_116_285_494_907_301_262]);
    assert!(after("S→S|a", "derive: a").says("infinitely many").value["trees"].is_null());
}

#[test]
fn shortest_ambiguous_words() {
    for (rules, word) in [("S→S(S)S|ε", "()()"), ("S→iSeS|iS|a", "iiaea"), ("E→E+E|E*E|(E)|id", "id+id+id")]
    {
        let step = after(rules, "expect ambiguous\nexpect not unambiguous\nambiguity");
        assert_eq!(strings(&step.value["witness"]).concat(), word);
        let both = derivations(&step);
        assert!(both.len() == 2 && both[0] != both[1]);
    }
    assert_eq!(after(EXPRESSIONS, "expect unambiguous\nambiguity").says("LR(1)").value["ambiguous"], false);
    assert!(after("S→aSa|bSb|ε", "ambiguity").says("not a proof").value["ambiguous"].is_null());
    assert_eq!(after("S→Aab|Bac  A→x  B→x", "ambiguity").says("finite").value["ambiguous"], false);
}

#[test]
fn the_triangle_of_cyk() {
    let step = after("S→AB|BC  A→BA|a  B→CC|b  C→AB|a", "cyk: baaba");
    let rows: Vec<String> = step
        .table(0)
        .body
        .iter()
        .map(|row| row[1..].join(" ").replace(", ", "").replace(['{', '}'], ""))
        .collect();
    assert_eq!(rows, ["SAC", "∅ SAC", "∅ B B", "SA B SC SA", "B AC AC B AC", "b a a b a"]);
    assert_eq!(step.value["accepted"], true);
}

#[test]
fn phrases_of_a_form() {
    let spelled = |value: &serde_json::Value| {
        value.as_array().unwrap().iter().map(|phrase| strings(phrase).concat()).collect::<Vec<_>>()
    };
    let value = after("E→E+T|T  T→T*F|F  F→(E)|i", "phrases: T+T*F+i").value;
    assert_eq!(spelled(&value["phrases"]), ["T", "T*F", "T+T*F", "i", "T+T*F+i"]);
    assert_eq!(spelled(&value["simple"]), ["T", "T*F", "i"]);
    assert_eq!(spelled(&value["prime"]), ["T*F", "i"]);
    assert_eq!(value["handle"], json!(["T"]));
    let value = after("S→aAS|a  A→SbA|SS|ba", "phrases: aabbaa").value;
    assert_eq!(spelled(&value["phrases"]), ["a", "ba", "abba", "a", "aabbaa"]);
}

#[test]
fn every_verb_says_that_a_language_is_empty() {
    let verbs = "show, derive: a, run: a, words, ambiguity, phrases: a, phrases: Sa, derive: Sa, first-follow, ll1, parse: a, cyk: ab, \
        remove-left-recursion, left-factor, remove-epsilon, remove-units, trim, cnf, gnf, reverse, rename, to-nfa";
    let lines: String = verbs.split(", ").map(|verb| format!("show G show=none\n{verb}\n")).collect();
    let outcome = render_page(&fenced("", &format!("G = grammar\nS→Sa|Sb\n{lines}")))
        .expect_success()
        .expect_stderr(&["derives no word"]);
    for step in parse(&outcome).iter().step_by(2) {
        step.says("language is empty");
    }
}

//! What the page shows, in each style and language.

use super::answers::{EXPRESSIONS, PREDICTIVE, after};
use super::oracle::{Grammar, derivations, listings};
use crate::blocks::steps::last;

#[test]
fn symbols_are_set_by_their_kind() {
    let step = after("E→E+T'|id  T'→a", "");
    assert!(step.html.contains("<i>E</i> + <i>T′</i>") && step.html.contains("<b>id</b>"));
    assert_eq!((&step.others["kind"], step.verb.as_str()), (&"grammar".into(), "grammar"));
    assert_eq!(after(EXPRESSIONS, "show show=table").table(0).rows()[5], "6 | F → id");
    after(EXPRESSIONS, "show show=tuple style=sipser").says("G = (V, Σ, R, E)").says("Σ = {+, *, (, ), id}");
}

#[test]
fn the_end_marker_follows_the_style_and_gives_way() {
    let end = |rules: &str, line: &str| Grammar::of(&after(rules, line)).end;
    let lines = ["ll1", "ll1 style=eac", "ll1 style=tsinghua", "ll1 end=#"];
    assert_eq!(lines.map(|line| end("S→a", line)), ["$", "eof", "#", "#"]);
    assert_eq!([end("S→a$", "ll1"), end("S→a#", "ll1 style=tsinghua")], ["#", "$"]);
    assert_eq!(Grammar::of(&last("", "grammar end=#\nS→Sa|b\nremove-left-recursion")).end, "#");
    assert_eq!(after("S→a", "ll1 end=#\nparse: a#").table(0).rows()[0], " | S# | a# | ");
}

#[test]
fn a_derivation_has_its_tree() {
    let step = after("E→E+E|E*E|-E|(E)|id", "derive: -(id+id)");
    assert_eq!(derivations(&step), ["E ⇒ - E ⇒ - ( E ) ⇒ - ( E + E ) ⇒ - ( id + E ) ⇒ - ( id + id )"]);
    assert_eq!(step.svg.unwrap().matches("class=\"tree-node").count(), 11);
    assert_eq!(derivations(&after(EXPRESSIONS, "derive order=rightmost: T*id")), ["E ⇒ T ⇒ T * F ⇒ T * id"]);
    assert!(after("S→aSb|ε", "derive: ab").svg.unwrap().contains(">ε<"));
    assert_eq!(after(EXPRESSIONS, "derive style=eac: id").table(0).column(1), ["E", "T", "F", "id"]);
}

#[test]
fn a_word_outside_the_language_is_followed_as_far_as_it_goes() {
    after(EXPRESSIONS, "derive: id + * id").says("after id + must come ( or id, but symbol 3 is *");
    after(EXPRESSIONS, "derive: (id").says("it stops short, where +, * or ) must come next");
    after(EXPRESSIONS, "run: id id").says("must come + or *, or else the end");
    after(EXPRESSIONS, "derive lang=zh: T+E").says("不是该文法的句型");
    after("S→aB|ab|ac  B→dB", "derive: ad").says("after a must come b or c");
}

#[test]
fn each_member_of_follow_has_its_production() {
    let rows = after(PREDICTIVE, "first-follow").table(1).rows();
    assert_eq!(rows[0], "E | $ | — | E is the start");
    assert!(rows.contains(&"T | + | E → T E′ | T is followed by FIRST(E′)".to_owned()), "{rows:?}");
    assert!(rows.contains(&" | ), $ | E → T E′ | E′ ⇒* ε, so T gets FOLLOW(E)".to_owned()), "{rows:?}");
}

#[test]
fn the_predictive_table_takes_each_books_form() {
    let row = |style: &str| after(PREDICTIVE, &format!("ll1 style={style}")).table(1).rows().remove(1);
    assert_eq!(row("dragon"), "E′ | E′ → + T E′ |  |  | E′ → ε |  | E′ → ε");
    assert_eq!(row("eac"), "E′ | 2 | — | — | 3 | — | 3");
    assert_eq!(row("tsinghua"), "E′ | → + T E′ |  |  | → ε |  | → ε");
    assert_eq!(after(PREDICTIVE, "ll1 style=tsinghua").table(0).rows()[2], "3 | E′ → ε | {ε} | {), #}");
    after("S→aS|a|b", "ll1 style=tsinghua")
        .says("SELECT(S → aS) ∩ SELECT(S → a) = {a}")
        .says("SELECT(S → a) ∩ SELECT(S → b) = ∅");
}

#[test]
fn each_conflict_has_its_cause() {
    after(EXPRESSIONS, "ll1").says("M[E, id] has E → E + T and E → T: E is left-recursive");
    after("S→iSeS|iS|a", "ll1").says("they share the prefix iS");
    after("S→iSX|a  X→eS|ε", "ll1").says("e is in both FIRST(eS) and FOLLOW(X)");
    after("S→A|a  A→ab", "ll1").says("a is in both FIRST(A) and FIRST(a)");
    after("S→A|B  A→a|ε  B→b|ε", "ll1").says("both A and B derive ε");
}

#[test]
fn the_trace_takes_each_books_form() {
    let trace = |options: &str| last(options, &format!("grammar\n{PREDICTIVE}\nll1\nparse: id+id*id"));
    let dragon = trace("").table(0).rows();
    assert_eq!(dragon.len(), 17);
    assert_eq!(
        dragon[3..5],
        [" | id T′ E′ $ | id + id * id $ | output F → id", "id | T′ E′ $ | + id * id $ | match id"]
    );
    assert_eq!(trace("style=eac").table(0).rows()[4], "→ | eof E′ T′ | id ↑ + id * id eof");
    let tsinghua = trace("style=tsinghua lang=zh").table(0);
    assert_eq!(tsinghua.head[0], ["步骤", "分析栈", "剩余输入串", "动作"]);
    assert_eq!(tsinghua.rows()[1], "2 | # E′ T | id + id * id # | T → F T′");
    assert_eq!(trace("").value["productions"], serde_json::json!([1, 4, 8, 6, 2, 4, 8, 5, 8, 6, 3]));
}

#[test]
fn a_parse_says_what_went_wrong_or_what_it_chose() {
    after(PREDICTIVE, "ll1\nparse: id+*").says("the parser expects ( or id, but symbol 3 is *");
    after("S→iSX|a  X→ε|eS", "ll1\nparse: iiaea").says("takes X → eS").says("is accepted");
    after(EXPRESSIONS, "ll1\nparse: id").says("never finishes").says("is in the language");
}

#[test]
fn a_stage_marks_what_is_new() {
    let step = after("S→aSb|ab", "cnf");
    assert_eq!(listings(&step)[0], "S → U_a S U_b | U_a U_b\nU_a → a\nU_b → b");
    assert_eq!(step.html.matches("<ins>").count(), 4 + 2);
    step.says("1. Remove the ε-productions: nothing changes.");
}

#[test]
fn any_tree_can_be_drawn() {
    let step = last("", r#"tree: [S [A a] ["E.val = 3\nE.type = int" ε] "<b>"]"#);
    let svg = step.svg.unwrap();
    assert_eq!(svg.matches("class=\"tree-node").count(), 6);
    assert!(svg.contains("&lt;b") && !svg.contains("\\n"));
}

#[test]
fn written_derivations_are_checked() {
    let lines = "expect derivation order=leftmost: S => SS+ => aS+ => aa+\nexpect derivation: S ⇒ SS* ⇒ Sa* ⇒* aa+a*\n\
        expect derivation: $S \\Rightarrow_{rm} SS+ \\Rightarrow_{rm} Sa+$\nexpect derivation: S -> a";
    after("S→SS+|SS*|a", lines);
    after(
        "S→aSb|ε",
        "expect derivation: S => aSb => aεb\nexpect derivation: S⇒*aabb\nexpect derivation: S => ε",
    );
}

#[test]
fn a_derivation_may_take_at_least_one_step_or_be_denied() {
    after(
        "E→E+T|T  T→i",
        "expect derivation: E ⇒+ i+i\nexpect not derivation: E ⇒+ E\nexpect not derivation: E => i",
    );
    after(
        "S→SS|a|ε",
        "expect derivation: aS =>+ aS\nexpect derivation: S=>+aa\nexpect not derivation: a =>+ a",
    );
    after("S→+SS|a", "expect derivation: S=>+SS=>+aS");
}

#[test]
fn linear_grammars_and_machines() {
    let nfa = after("S→aA|bB|ε  A→abS|a  B→b", "to-nfa");
    assert_eq!(nfa.machine().states, ["S", "A", "B", "Z", "A1"]);
    assert!(nfa.machine().accepts("aabbb") && !nfa.machine().accepts("ab"));
    let grammar = last("", "start: 0\naccept: 1\n0 -> 0: 0, 1\n0 -> 1: 1\nto-grammar");
    assert_eq!(Grammar::of(&grammar).rules(), ["A0 → 0 A0 | 1 A0 | 1 A1", "A1 → ε"]);
}

#[test]
fn a_caption_leads_in_to_the_rules_and_leaves_the_working_alone() {
    let step = after("S→A|b  A→a", "remove-units caption=Mine");
    assert_eq!(step.html.matches("Mine").count(), 1);
    assert!(step.html.contains("<p class=\"sb-text\">Mine</p>"), "{}", step.html);
    assert!(step.html.find("Mine") < step.html.rfind("sb-grammar-rules"));
}

//! Each book's forms, in both languages.

use serde_json::json;

use super::samples::{ASSIGNMENTS, PAIRS, last_on, on};

const PARENTHESES: &str = "Goal -> List\nList -> List Pair | Pair\nPair -> ( Pair ) | ( )";

#[test]
fn engineering_a_compiler_adds_no_rule_and_lists_each_lookahead() {
    let steps = on("style=eac", PARENTHESES, "lr1\nexpect states=12\nparse: ( )");
    assert_eq!(steps[0].value["states"][11], "CC11");
    let table = steps[0].table(0);
    assert_eq!(table.head[1], ["eof", "(", ")", "List", "Pair"]);
    assert_eq!([&table.rows()[1], &table.rows()[3]], ["1 | acc | s 3 |  |  | 4", "3 |  | s 6 | s 7 |  | 5"]);
    steps[0]
        .says("(1) Goal → List")
        .says("[List → •Pair, eof][List → •Pair, (]")
        .says("CC5 = goto(CC3, Pair)");

    let trace = steps[1].table(0);
    assert_eq!(trace.head[0], ["Iteration", "State", "Word", "Stack", "Handle", "Action"]);
    assert_eq!(trace.rows()[0], "initial | — | ( | $ 0 | — none — | —");
    assert_eq!(trace.rows()[3], "3 | 7 | eof | $ 0 ( 3 ) 7 | ( ) | reduce 5");
    assert_eq!(trace.rows()[5], "5 | 1 | eof | $ 0 List 1 | List | accept");
    assert_eq!(steps[1].value["productions"], json!([5, 3, 1]));
    last_on("style=eac", "S -> (S) | a", "lalr").says("(0) S′ → S").says("CC2,5 = CC2 ∪ CC5");
}

#[test]
fn an_item_with_one_lookahead_clashes_only_on_that() {
    let rules = "Goal -> Stmt\nStmt -> if expr then Stmt | if expr then Stmt else Stmt | assign";
    let step = last_on("style=eac", rules, "lr1 show=work\nexpect states=16");
    step.says("ACTION[13, else]").says("r 2 [Stmt → if expr then Stmt•, else]");
    assert_eq!(step.html.matches("sb-clashing").count(), 3);
}

#[test]
fn the_tsinghua_text_has_its_own_cells_and_columns() {
    let steps = on("style=tsinghua lang=zh", "S -> aAcBe\nA -> b\nA -> Ab\nB -> d", "lr0\nparse: abbcde#");
    steps[0].says("拓广文法").says("I2 = GO(I0, a)").says("是 LR(0) 文法");
    assert!(
        steps[0].html.contains("<td>S<sub>2</sub></td>") && steps[0].html.contains("<td>r<sub>2</sub></td>")
    );
    let trace = steps[1].table(0);
    assert_eq!(trace.head[0], ["步骤", "状态栈", "符号栈", "输入串", "ACTION", "GOTO"]);
    assert_eq!(trace.column(4), ["S2", "S4", "r2", "S6", "r3", "S5", "S8", "r4", "S9", "r1", "acc"]);
    assert_eq!(trace.rows()[4], "5 | 0 2 3 6 | #aAb | cde# | r3 | 3");
    let merged = last_on("style=tsinghua", PAIRS, "lalr");
    merged.says("I3,6 = I3 ∪ I6");
    assert!(merged.lines().contains(&"C → c·C, c/d/#".to_owned()));
}

#[test]
fn sipser_and_hopcroft_parse_as_the_dragon_book_does() {
    let html = |style: &str| {
        on(&format!("style={style}"), PAIRS, "lalr\nparse: dd")
            .into_iter()
            .map(|step| step.html)
            .collect::<String>()
    };
    assert_eq!([html("sipser"), html("hopcroft")], [html("dragon"), html("dragon")]);
}

#[test]
fn a_chinese_page_has_no_english_sentence() {
    let english = regex::Regex::new("[a-z]{5,}|the ").unwrap();
    let lines = "lr0\nslr\nparse: id = id\nlalr\nlalr method=propagate\nlr1\nparse: id =\nclassify\n\
        operator-precedence\nparse: * id\nparse method=shift-reduce: id";
    for style in ["dragon", "tsinghua"] {
        for step in on(&format!("lang=zh style={style}"), ASSIGNMENTS, lines) {
            assert_eq!(english.find(&step.text()).map(|word| word.as_str()), None, "{}", step.text());
        }
    }
}

#[test]
fn symbols_stay_text() {
    for step in on("", "S -> \"<script>\" S \"&\" | \"'\"", "lalr\nparse: <script> ' &") {
        assert!(!step.html.contains("<script>"), "{}", step.html);
        step.says("<script>");
    }
}

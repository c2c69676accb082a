//! `load:` of yacc and Bison files.

use fastrand::Rng;
use serde_json::json;

use crate::blocks::steps::{Step, fenced, parse};
use crate::support::{Folder, Outcome};

const CALCULATOR: &str = r#"/* %% in a comment */
%{
#include <stdio.h> /* %} */
static const char *close = "%}";
%}
%require "3.2"
%define api.value.type {union { int n; }}
%code requires { struct node { char brace; }; }
%name-prefix="calc_"
%union { int number; }
%token <std::vector<int>> NUMBER 258 _("a number") PLUS "+", LET
%token UNUSED
%type <number> sum
%destructor { free($$); } <*> <>
%left "+" '-'
%left '*'
%precedence NEGATION
%start lines
%%
sum[total]: NUMBER
   | sum[left] "+" sum { $total = $left + '}'; /* } */ }
   | sum '\x2d' sum    { puts("}\""); // }
                       }
   | sum '*' sum       { if (1'000) { $$ = $1; } }
   | '-' sum %prec NEGATION { $$ = -$2; }
   | PLUS sum %dprec 1 %merge <choose>
lines: %empty
   | lines { begin(); } sum '\n' ;
   | lines error '\n' { yyerrok; }
   ;
%%
int main() { return '%' "; }
"#;

fn load(file: &str, lines: &str) -> Outcome {
    let page = fenced("show=none", &format!("load: g.y\n{lines}"));
    Folder::with(&[("g.y", file), ("page.md", &page)]).run(&["render", "page.md", "--to", "json"])
}

fn productions(step: &Step) -> Vec<String> {
    let production = |production: &serde_json::Value| {
        let body =
            production[1].as_array().unwrap().iter().map(|symbol| format!(" {}", symbol.as_str().unwrap()));
        format!("{} →{}", production[0].as_str().unwrap(), body.collect::<String>())
    };
    step.others["grammar"]["productions"].as_array().unwrap().iter().map(production).collect()
}

#[test]
fn code_is_passed_over_and_aliases_are_one_terminal() {
    let steps = parse(
        &load(CALCULATOR, "lalr\nexpect conflicts=0\nparse: - NUMBER * NUMBER - NUMBER \"\\\\n\"")
            .expect_clean(),
    );
    let expected = [
        "sum → NUMBER",
        "sum → sum + sum",
        "sum → sum - sum",
        "sum → sum * sum",
        "sum → - sum",
        "sum → + sum",
        "lines →",
        "$@1 →",
        "lines → lines $@1 sum \\n",
        "lines → lines error \\n",
    ];
    assert_eq!(productions(&steps[0]), expected);
    assert_eq!(steps[0].others["grammar"]["start"], "lines");
    assert_eq!(steps[2].value["productions"], json!([7, 8, 1, 5, 1, 4, 1, 3, 9]));
}

#[test]
fn mid_rule_actions_count_as_in_bison() {
    let steps = parse(&load("%%\ns: {} {} 'a' <int>{} 'b' {} | 'a' = {}", "").expect_clean());
    assert_eq!(productions(&steps[0]), ["$@1 →", "$@2 →", "$@3 →", "s → $@1 $@2 a $@3 b", "s → a"]);
    assert_eq!(steps[0].others["grammar"]["start"], "s");
    load("%%\ns: 'a' 'b' | 'a' 'c'", "expect lalr").expect_clean();
    load("%%\ns: {} 'a' 'b' | {} 'a' 'c'", "expect not lalr").expect_clean();
}

#[test]
fn a_literal_is_never_taken_for_another_symbol() {
    let steps = parse(&load("%token b\n%%\na: 'a' 'b' b ' ' \"c\" 'c' '\\''", "").expect_clean());
    assert_eq!(productions(&steps[0]), ["a → 'a' 'b' b ' ' c 'c' '"]);
}

#[test]
fn no_default_prec_leaves_a_production_without_a_level() {
    let rules = "%left '+'\n%%\ne: e '+' e | 'n'";
    load(rules, "lalr\nexpect conflicts=0").expect_clean();
    load(&format!("%no-default-prec\n{rules}"), "lalr\nexpect conflicts=1").expect_clean();
}

#[test]
fn each_fault_has_its_place_in_the_file() {
    let cases = [
        ("%token A\ns: A ;", "g.y:2:1", "then a line `%%`"),
        ("%token A\n%%\n", "no rule", "after a line `%%`"),
        ("%%\nstart: strat 'a' | 'b' ;", "g.y:2:8", "did you mean `start`"),
        ("%token s\n%%\ns: 'a' ;", "g.y:3:1", "is a token, and has a rule"),
        ("%start t\n%%\ns: 'a' ;", "g.y:1:8", "has no rule"),
        ("%left '+'\n%right '+'\n%%\ns: '+' ;", "g.y:2:8", "precedence twice"),
        ("%%\ns: 'a' { f(); ;", "g.y:2:8", "never closed"),
        ("%%\ns: 'a ;\n", "g.y:2:4", "never closed"),
        ("%{\n%%\ns: 'a' ;", "g.y:1:1", "never closed"),
        ("%%\ns: s + s ;", "g.y:2:6", "in quotes: `'+'`"),
        ("%%\ns： 'a' ;", "g.y:2:2", "plain punctuation"),
        ("%%\ns -> 'a' ;", "g.y:2:3", "head : body"),
        ("%%\ns: 'a' %empty ;", "g.y:2:8", "has no symbol"),
        ("%%\ns: 'a' %prec ;", "g.y:2:8", "needs a terminal"),
    ];
    for (file, place, message) in cases {
        load(file, "").expect_status(1).expect_stderr(&[place, message]);
    }
    load("%lefft '+'\n%%\ns: '+' ;", "").expect_success().expect_stderr(&["warning", "did you mean `%left`"]);
    load("%%\ns: 'a' ;\nt: t ;", "").expect_success().expect_stderr(&["warning", "g.y:3:1"]);
}

#[test]
fn a_mangled_file_is_read_or_refused() {
    let mut rng = Rng::with_seed(7);
    let marks: Vec<&str> = "% %% %{ %} { } ' \" \\ /* // < > [ ] : | ; é 甲 \n %prec %token %left _( '' \"\""
        .split(' ')
        .collect();
    let (folder, mut page) = (Folder::with(&[]), String::new());
    for round in 0..300 {
        let mut file = CALCULATOR.to_owned();
        for _ in 0..rng.usize(1..4) {
            let from = file.floor_char_boundary(rng.usize(..file.len()));
            let to = file.floor_char_boundary(from + rng.usize(..8));
            file.replace_range(from..to, marks[rng.usize(..marks.len())]);
        }
        folder.write(&format!("{round}.y"), &file[..file.floor_char_boundary(rng.usize(..8 * file.len()))]);
        page += &fenced("show=none", &format!("load: {round}.y\nlalr"));
    }
    folder.write("page.md", page);
    let outcome = folder.run(&["check", "page.md"]).expect_status(1);
    assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
}

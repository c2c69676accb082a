//! Turing machines whose values are known.

use serde_json::json;

use super::samples::{POWERS_OF_TWO, configurations, text, value_of};
use crate::blocks::steps::{last, steps};
use crate::support::assert_lacks;

const INCREMENT: &str = "turing
start: right
right -> right: 0, 1 → R
right -> carry: _ → L
carry -> carry: 1 → 0, L
carry -> done: 0, _ → 1, S
";

#[test]
fn the_machine_for_powers_of_two_takes_the_known_steps() {
    let block = format!("{POWERS_OF_TWO}run: 0000\nrun: 000000\nrun: {}", "0".repeat(1024));
    let runs = steps("style=sipser", &block);
    let found: Vec<_> =
        runs[1..].iter().map(|run| json!([run.value["outcome"], run.value["steps"]])).collect();
    assert_eq!(found, [json!(["accept", 21]), json!(["reject", 19]), json!(["accept", 21_505])]);
    let shown = configurations(&runs[1]);
    assert_eq!(shown[..6], ["q1 0000", "␣ q2 000", "␣x q3 00", "␣x0 q4 0", "␣x0x q3 ␣", "␣x0 q5 x␣"]);
    assert_eq!(shown[21], "␣xxx␣ qa ␣");
    assert_eq!(text(&runs[1].value["tape"]), "xxx");
    let cut = configurations(&runs[3]);
    assert!(cut.len() <= 100 && cut.last().unwrap().ends_with("xx␣ qa ␣"), "{cut:?}");
}

#[test]
fn busy_beavers_take_the_known_steps() {
    let beavers = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        ("1RB2LB1RZ_2LA2RB1LB", 38, 9),
        ("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", 47_176_870, 4_098),
    ];
    for (code, count, written) in beavers {
        let run = last("show=none", &format!("turing: {code}\nrun steps=50,000,000: ε"));
        assert_eq!((&run.value["outcome"], &run.value["steps"]), (&json!("accept"), &json!(count)));
        assert_eq!(text(&run.value["tape"]).replace('0', "").len(), written);
    }
}

#[test]
fn a_run_that_is_cut_short_is_never_called_rejected() {
    let beaver = "turing: 1RB1LB_1LA0LC_1RZ1LD_1RD0RA";
    let runs = steps("", &format!("{beaver}\nrun steps=106: ε\nrun steps=106 lang=zh: ε\nrun steps=107: ε"));
    assert_eq!(runs[1].value["outcome"], "undecided");
    assert!(runs[1].value["accepted"].is_null());
    assert_lacks(&(runs[1].text() + &runs[2].text()), &["reject", "拒绝"]);
    assert_eq!(runs[3].value["outcome"], "accept");
}

#[test]
fn a_loop_is_shown_up_to_its_first_proof() {
    let cases = [
        ("p -> p: 1 → R\np -> q: _ → L\nq -> p: 1 → R", 4, "after step 4 is the same as after step 2"),
        ("p -> p: 1, _ → 1, R", 3, "further right over the blanks"),
        ("p -> q: 1, _ → L\nq -> p: _ → L", 3, "further left over the blanks"),
    ];
    for (moves, count, reason) in cases {
        let run =
            last("", &format!("turing\nstart: p\n{moves}\nexpect loops: 11\nexpect rejects: 11\nrun: 11"));
        assert_eq!(
            json!([run.value["outcome"], run.value["accepted"], run.value["steps"]]),
            json!(["loop", false, count])
        );
        run.says(reason);
    }
}

#[test]
fn a_cycle_of_thousands_of_steps_is_found_and_a_counter_is_not_one() {
    let counter = "turing\nstart: r\nr -> r: 0, 1 → R\nr -> c: _ → L\nc -> c: 1 → 0, L\nc -> r: 0 → 1, R\n";
    let wrapping = last("show=none", &format!("{counter}c -> r: _ → R\nrun: 0000000000"));
    assert_eq!(wrapping.value["outcome"], "loop");
    assert!(wrapping.value["steps"].as_u64().unwrap() > 2 * 1024);
    let growing = last("show=none", &format!("{counter}c -> r: _ → 1, R\nrun: 0"));
    assert_eq!(
        (&growing.value["outcome"], &growing.value["steps"]),
        (&json!("undecided"), &json!(1_000_000))
    );
}

#[test]
fn the_style_chooses_the_tape_and_the_blank() {
    let moves = "start: p\naccept: f\np -> q: 0 → L\nq -> f: 0 → R\n";
    let conventions = |fence: &str, header: &str| {
        let step = last(fence, &format!("{header}\n{moves}"));
        json!([value_of(&step)["tape"], value_of(&step)["blank"]])
    };
    assert_eq!(conventions("", "turing"), json!(["two-way", "␣"]));
    assert_eq!(conventions("style=sipser", "turing"), json!(["one-way", "␣"]));
    assert_eq!(conventions("style=sipser", "turing tape=two-way"), json!(["two-way", "␣"]));
    assert_eq!(conventions("style=hopcroft", "turing"), json!(["two-way", "B"]));
    let kept = last("", &format!("turing style=sipser\n{moves}show style=hopcroft"));
    assert_eq!(kept.figure_captions(), ["Figure 2. The Turing machine (one-way tape)"]);
}

#[test]
fn each_style_sets_a_move_in_its_own_way() {
    for (style, label) in
        [("sipser", ": 0, 1 → R;"), ("hopcroft", ": 0/0 →, 1/1 →;"), ("tsinghua", ": 0/0, R, 1/1, R;")]
    {
        assert!(last(&format!("style={style}"), INCREMENT).html.contains(label), "{style}");
    }
    last("show=tuple", POWERS_OF_TWO)
        .says("M = (Q, Σ, Γ, δ, q1, qa, qr)")
        .says("Σ = {0}")
        .says("Γ = {0, x, ␣}");
    last("show=tuple style=hopcroft", INCREMENT).says("M = (Q, Σ, Γ, δ, right, ␣, F)").says("Σ = {0, 1}");
}

#[test]
fn the_stages_have_a_row_for_each_step() {
    let run =
        last("", &format!("{INCREMENT}expect output: 011 -> 100, 11 → 100, ε -> 1\nrun show=stages: 1"));
    let rows: Vec<String> = run.table(0).body.iter().map(|row| row.concat()).collect();
    assert_eq!(rows, ["0right␣␣1␣␣", "1right␣␣1␣␣", "2carry␣␣1␣␣", "3carry␣␣0␣␣", "4done␣10␣␣"]);
    assert_eq!(run.html.matches("sb-head").count(), 5);
    run.says("It leaves 10 on the tape.");
}

#[test]
fn a_second_tape_can_hold_the_output() {
    let copy = "c -> c: a → R | _ → a, L\nc -> c: b → R | _ → b, L\nδ(c, _, _) = (f, _, _, S, S)\n";
    let run = last("", &format!("turing tapes=2\nstart: c\n{copy}expect output tape=2: aab -> baa\nrun: ab"));
    assert_eq!(run.value["tapes"], json!([["a", "b"], ["b", "a"]]));
    assert_eq!(configurations(&run)[1], "a c b | c ␣a");
}

#[test]
fn an_endless_branch_does_not_hide_an_accepting_one() {
    let moves = "p -> w: 0 → R\nw -> w: 0, 1, _ → 0, R\np -> q: 0 → R\nq -> f: 1 → R\n";
    let runs = steps(
        "",
        &format!("turing\nstart: p\naccept: f\n{moves}expect not deterministic\nrun: 01\nrun: 00\nrun: 1"),
    );
    let outcomes: Vec<_> = runs[1..].iter().map(|run| text(&run.value["outcome"])).collect();
    assert_eq!(outcomes, ["accept", "loop", "reject"]);
}

#[test]
fn a_design_is_checked_against_a_set() {
    let claim = "L = language: { 0^{2^n} | n >= 0 }\n";
    let listed =
        last("show=none", &format!("{claim}{POWERS_OF_TWO}expect equivalent L length=20\nwords count=4"));
    assert_eq!(super::samples::texts(&listed.value["words"]), ["0", "00", "0000", "00000000"]);
}

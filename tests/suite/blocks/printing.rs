//! What is printed, and in which words.

use super::steps::{fenced, last, parse, render_page, steps};

#[test]
fn the_subset_table_may_stand_alone() {
    let step = last("equations=false", "regex: a*\nsubset show=work");
    assert!(step.lines().is_empty() && step.tables().len() == 1);
    assert!(!last("", "regex: a*\nsubset show=work").lines().is_empty());
}

#[test]
fn like_columns_may_stay_apart() {
    let head = |line: &str| last("", &format!("regex: [a-d]*\n{line}")).table(0).head.concat();
    assert!(head("subset merge=false").ends_with(&["a", "b", "c", "d"].map(String::from)));
    assert!(head("subset").ends_with(&["a..d".to_owned()]));
}

#[test]
fn figures_are_numbered_by_page_or_by_section_or_not_at_all() {
    let block = fenced("", "regex: a");
    let body = format!(
        "{block}# Chapter 2\n## Exercise 2.4\n{block}### Solution 1\n{block}## 习题2.10：\n## 解答\n{block}# Appendix\n{block}"
    );
    let numbers = |numbering: &str| {
        let steps = parse(
            &render_page(&format!("---\nnumbering: {numbering}\nlang: en\n---\n{body}")).expect_clean(),
        );
        assert!(steps[4].html.contains("data-figure=\"5\""));
        steps
            .iter()
            .map(|step| step.figure_captions()[0].split("NFA").next().unwrap().to_owned())
            .collect::<String>()
    };
    assert_eq!(numbers("page"), "Figure 1. Figure 2. Figure 3. Figure 4. Figure 5. ");
    assert_eq!(numbers("section"), "Figure 1. Figure 2.4.1. Figure 2.4.2. Figure 2.10.1. Figure 2.1. ");
    assert_eq!(numbers("none"), "");
}

#[test]
fn tex_in_names_and_captions_is_typeset() {
    let step = last(
        "",
        "nfa show=table caption=\"$L_1 \\cup \\Sigma^*$ costs $5 or $6\"\nstart: T_∅\nT_\\emptyset -> $P^1$: a",
    );
    assert_eq!(step.count(), 2);
    for html in ["<i>T</i><sub>∅</sub>", "<i>P</i><sup>1</sup>", "<i>L</i><sub>1</sub> ∪ Σ* costs $5 or $6"]
    {
        assert!(step.html.contains(html), "{html}: {}", step.html);
    }
}

#[test]
fn two_spellings_of_a_name_never_share_a_machine() {
    let machines =
        "A = dfa\nstart: q0\naccept: q1\nq0 -> q1: a\nB = dfa\nstart: q_0\naccept: q_1\nq_0 -> q_1: b\n";
    assert_eq!(last("", &format!("{machines}concat A B")).machine().states, ["q0", "q1", "q_0'", "q_1'"]);
}

#[test]
fn an_nfa_is_called_one_though_it_has_no_choice() {
    for step in
        steps("", "N = nfa\nstart: p\np -> q: a\nshow N\nswap N\nrun N show=diagram: a\ntrim N\nrename N")
    {
        assert!(step.figure_captions()[0].contains("NFA"), "{}", step.text());
    }
}

#[test]
fn a_products_prose_names_the_trap_that_its_table_has() {
    let step = last("", "A = dfa\nstart: p\np -> ∅: a\nB = regex: a*\nintersect A B");
    assert!(
        step.says("go to a trap state ∅′")
            .tables()
            .last()
            .unwrap()
            .column(0)
            .iter()
            .any(|pair| pair.contains("∅′"))
    );
}

#[test]
fn a_prefix_that_looks_like_a_set_or_a_pair_loses_no_column() {
    assert_eq!(last("", "regex: a\nsubset names=\"{\"").table(0).body[0], ["{0}", "→ {0", "{1"]);
    let product = last("", "A = regex: a\nintersect A A names=\"(\"");
    assert_eq!(product.tables().last().unwrap().head[0][..2], ["State", "Pair"]);
}

#[test]
fn a_long_witness_can_be_pasted() {
    let machine = "regex: (a\",\"){0,30}";
    let error =
        render_page(&fenced("", &format!("{machine}\nexpect equivalent: (a\",\")*"))).expect_status(1).stderr;
    let line = error.split('`').find(|quoted| quoted.starts_with("run:")).unwrap();
    assert_eq!(line.matches('a').count(), 31);
    assert_eq!(last("", &format!("regex: (a\",\")*\n{line}")).value["accepted"], true);
}

#[test]
fn a_loop_on_every_column_is_sigma() {
    let alphabet = "alphabet: [0 0], [0 1], [1 0], [1 1]\nstart: p\np -> q: [0 0]\n";
    assert!(last("", &format!("{alphabet}q -> q: Σ")).svg.unwrap().contains("q → q: Σ;"));
    assert!(last("", "alphabet: a, b\nstart: p\np -> p: Σ").svg.unwrap().contains("p → p: a, b;"));
}

#[test]
fn each_stage_is_shown_once() {
    let captions = last("style=sipser", "regex show=stages: (01 ∪ 001 ∪ 010)*").figure_captions();
    let parts: Vec<&str> = captions.iter().map(|caption| caption.split("NFA for ").nth(1).unwrap()).collect();
    assert_eq!(parts[..7], ["0", "1", "01", "00", "001", "010", "01∪001∪010"]);
    assert_eq!(parts.len(), 8);
}

#[test]
fn operands_keep_their_own_pictures_in_frames() {
    let frames = |line: &str| {
        last("", &format!("A = regex: a*\nB = regex: b\n{line}"))
            .svg
            .unwrap()
            .matches("class=\"frame")
            .count()
    };
    assert_eq!(["concat A B", "union A B method=nfa", "star A", "reverse A"].map(frames), [2, 2, 1, 0]);
}

#[test]
fn sentences_are_right_in_number_and_name_the_state() {
    let dfa = "dfa\nstart: q1\naccept: q3\nq1 -> q2: a\nq2 -> q2: b\nq2 -> q3: a\n";
    let steps = steps("", &format!("{dfa}run: ε\nrun: ab\nrun: aab\npump: aba\nminimize method=pairs"));
    steps[1].says("On ε the machine stays in q1.");
    steps[2].says("the path is q1 –a→ q2 –b→ q2.").says("it ends in q2, which does not accept");
    steps[3].says("no move on b at position 3, from q3");
    steps[4].says("after 1 symbol and again after 2 symbols");
    last("", "regex: (a|b)*abb\nminimize method=pairs").says("(A, B), (A, C)");
}

#[test]
fn nothing_is_said_or_tabled_twice() {
    assert_eq!(
        last("", "regex show=none: a*\nminimize show=diagram").figure_captions(),
        ["Figure 1. Minimal DFA"]
    );
    let tables = |show: &str| last("", &format!("regex: a*\nsubset\nminimize show={show}")).tables().len();
    assert_eq!(["work", "work,table", "table,work", "table"].map(tables), [2, 2, 2, 1]);
}

#[test]
fn a_style_has_one_chinese_term_for_each_thing() {
    let methods = ["rounds", "split", "pairs", "hopcroft"]
        .map(|method| format!("minimize N method={method}\n"))
        .concat();
    let block = format!(
        "N = regex show=diagram,tuple: (a|b)*ab\nsubset\nrun: a\n{methods}star N\nreverse N\nconcat N N\ncomplement N\ntrim\ncomplete\nwords\n\
         pump: bbb\nremove-epsilon N\nunion N N method=nfa\nquotient N N\nkeyword links=true: ab, ba\nto-regex"
    );
    for style in ["dragon", "eac", "sipser", "hopcroft", "tsinghua"] {
        let text: String =
            steps(&format!("lang=zh style={style}"), &block).iter().map(|step| step.text()).collect();
        for [one, other] in
            [["终态", "接受状态"], ["初态", "开始状态"], ["分裂", "拆分"], ["转换", "转移"], ["字符", "符号"]]
        {
            assert!(text.contains(one) != text.contains(other), "{style}: {one}, {other}");
        }
        assert!(
            ["识别 L(N)* 的 NFA", "识别 L(N)ᴿ 的 NFA", "按长度递增依次为：ε、a、b、"]
                .iter()
                .all(|words| text.contains(words)),
            "{text}"
        );
    }
}

#[test]
fn the_tsinghua_subset_table() {
    let table = last("style=tsinghua", "regex: ab*\nsubset").table(0);
    assert_eq!(table.head, [["I", "Ia", "Ib"]]);
    assert_eq!(
        table.rows()[..2],
        ["→ T0 = {0} | {1, 2, 4} = T1 | ∅", "*T1 = {1, 2, 4} | ∅ | {2, 3, 4} = T2"]
    );
}

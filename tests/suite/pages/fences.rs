use super::*;

#[test]
fn each_spelling_of_the_fence_is_a_block() {
    let reference = html("```automaton style=eac\nregex: ab\n```\n");
    assert_ne!(reference, html(BLOCK));
    let openings = [
        "~~~automaton style=eac",
        "```Automaton style=eac",
        "```{automaton} style=eac",
        "```{.automaton style=eac}",
        "``` automaton,style=eac",
        "````automaton {style=eac}",
    ];
    for opening in openings {
        let closing: String = opening.chars().take_while(|c| "`~".contains(*c)).collect();
        assert_eq!(html(format!("{opening}\nregex: ab\n{closing}\n")), reference, "{opening}");
    }
}

#[test]
fn a_block_inside_a_longer_fence_or_a_comment_is_not_run() {
    let broken = "```automaton\nsubst\n```\n";
    let page = html(format!("````markdown\n<div>\n{broken}````\n\n<!--\n{broken}-->\n"));
    assert_has(&without_tags(&page), &[&format!("&lt;div&gt;\n{broken}")]);
    assert_has(&page, &[&format!("<!--\n{broken}-->")]);
}

#[test]
fn a_block_is_drawn_where_it_stands() {
    let figure = html(BLOCK);
    assert_eq!(figure.lines().count(), 1);
    let cases = [
        (
            "1. one\n2. two\n   ```automaton\n   regex: ab\n   ```\n3. three\n",
            "<ol><li>one</li><li>two@</li><li>three</li></ol>",
        ),
        ("- one\n\t```automaton\n\tregex: ab\n\n\t```\n", "<ul><li>one@</li></ul>"),
        ("> ```automaton\n> regex: ab\n> ```\n", "<blockquote>@</blockquote>"),
        ("<details>\n\n```automaton\nregex: ab\n```\n\n</details>\n", "<details>@</details>"),
        (
            "<details>\n<summary>x</summary>\n```automaton\n\nregex: ab\n```\n</details>\n",
            "<details><summary>x</summary>@</details>",
        ),
        ("> <div>\n> ```automaton\n> regex: ab\n> ```\n> </div>\n", "<blockquote><div>@</div></blockquote>"),
    ];
    for (markdown, wanted) in cases {
        assert_eq!(html(markdown).replace(&figure, "@").replace('\n', ""), wanted);
    }
}

#[test]
fn an_error_has_its_place_in_the_file_whatever_comes_before_it() {
    let page = "---\ntitle: T\n---\n$$\na\n\n$$ **注：**是\n\n> 1. <div>\n>    ```automaton\n>    regex: a\n>    subst\n>    ```\n";
    check(page).expect_status(1).expect_stderr(&["page.md:12:6"]);
    check("```{automaton style=eca}\nregex: a\n```\n")
        .expect_status(1)
        .expect_stderr(&["page.md:1:", "`eac`"]);
}

#[test]
fn a_nearly_right_name_draws_a_warning() {
    for name in ["automata", "automation", "Automatons", "automoton", "自动机"] {
        let (page, outcome) = built(format!("```{name}\nregex: a\n```\n"));
        assert_has(&page, &["regex: a"]);
        outcome.expect_stderr(&["page.md:1:4", "did you mean `automaton`?"]);
    }
    html("```automake\nall:\n```\n");
}

#[test]
fn a_fence_indented_too_far_draws_a_warning() {
    let page = "1. Draw it:\n        ```automaton\n        regex: a\n        ```\n";
    built(page).1.expect_stderr(&["page.md:2:9", "part of a paragraph"]);
    html("A fence opens with ```` ```automaton ````.");
}

#[test]
fn a_block_with_no_closing_fence_is_drawn_with_a_warning() {
    let (page, outcome) = built("```automaton\nregex: ab\n");
    assert_eq!(page, html(BLOCK));
    outcome.expect_stderr(&["no closing fence", "page.md:1:1"]);
}

#[test]
fn a_block_that_shows_nothing_leaves_no_figure() {
    assert_eq!(html("```automaton\nregex show=none: a\nexpect accepts: a\n```\n\n```automaton\n```\n"), "");
}

use super::*;

const HIDDEN: [&str; 2] = ["--solutions", "hidden"];

/// Each holds `SECRET`, and may stand between two paragraphs.
const SOLUTIONS: [&str; 8] = [
    "!!! solution\n    SECRET\n\n    ## SECRET\n",
    "??? success \"Answer\"\n    SECRET[^s] [a][s]\n",
    "!!! 解答 \"SECRET\"\n\n\t```automaton\n\tregex: SECRET\n\t```\n",
    "::: details 点击查看答案\nSECRET ![[secret.png]]\n:::\n",
    "> [!tip]- **Solution** 2\n> SECRET\n",
    "/// details | Show solution\nSECRET\n///\n",
    "=== \"Solution\"\n    SECRET\n",
    "<details><summary>Answer</summary>\n\nSECRET\n\n</details>\n",
];

fn page_with(solution: &str) -> String {
    let notes =
        if solution.contains("[^s]") { "\n[^s]: SECRET\n\n[s]: https://example.org/SECRET\n" } else { "" };
    let gap = if solution.is_empty() { "" } else { "\n" };
    format!("# Sheet\n\n[TOC]\n\nAsk.\n\n{solution}{gap}Next.\n{notes}")
}

#[test]
fn a_hidden_box_gives_the_page_that_was_written_without_it() {
    let written = SOLUTIONS.map(page_with);
    let wanted = html(page_with(""));
    for (page, found) in written.iter().zip(pages(&written.each_ref().map(String::as_str), &HIDDEN)) {
        assert_eq!(found.trim_end().replace("\n\n", "\n"), wanted.trim_end(), "{page}");
    }
    assert_sketches(&[("=== \"Answer\"\n    a\n=== \"Question\"\n    b\n", "{(*Question|¶b]")], &HIDDEN);
}

#[test]
fn a_folded_box_waits_for_a_click() {
    let cases = [
        ("!!! solution\n    a\n", "[>Solution|¶a]"),
        ("???+ note \"Answer\"\n    a\n", "[>Answer|¶a]"),
        ("!!! answer \"\"\n    a\n", "[>Answer|¶a]"),
        ("!!! note\n    a\n", "[Note|¶a]"),
        ("=== \"Answer\"\n    a\n=== \"Question\"\n    b\n", "{(Answer|¶a)(*Question|¶b]"),
    ];
    assert_sketches(&cases, &["--solutions", "folded"]);
}

#[test]
fn a_heading_that_plainly_is_a_solution_is_hidden() {
    let headings = [
        "Solutions",
        "Answers",
        "Model solution",
        "Sample Answer (b)",
        "Exercise 3.1 solution",
        "Answer key",
        "Solution sketch",
        ":bulb: ==Solution==",
        "参考解答",
        "答案",
        "参考答案：",
        "第 3 题解答",
        "习题 2.1 答案",
        "答案与解析",
        "答案解析",
    ];
    let written = headings.map(|heading| format!("Ask.\n## {heading}\nSECRET\n"));
    assert_sketches(&written.each_ref().map(|page| (page.as_str(), "¶Ask.")), &HIDDEN);
}

#[test]
fn what_may_be_a_solution_stays_and_draws_a_warning() {
    let doubtful = [
        "## A faster solution\nShown",
        "## Questions and answers\nShown",
        "## 习题及答案\nShown",
        "## 解析\nShown",
        "## Sol.\nShown",
        "# Solutions to Chapter 3\nShown",
        "!!! note \"An elegant solution\"\n    Shown",
        "??? solution \"Part a\"\n\nShown",
        "::: 参考答案\nShown",
    ];
    for page in doubtful {
        let folder = bare_site(&[("page.md", page)]);
        folder
            .run(&["build", "--solutions", "hidden"])
            .expect_success()
            .expect_stderr(&["not hidden", "page.md:1:1"]);
        assert_has(&folder.read("_site/page.html"), &["Shown"]);
    }
    check("---\nsolutions: hidden\n---\n<details><summary>A faster solution</summary>a</details>")
        .expect_stderr(&["not hidden"]);
    let titled = pages(&["# Solutions\n## 1\nShown\n### Solution\nSECRET\n", "## 解答题\nShown\n"], &HIDDEN);
    assert!(titled.iter().all(|page| page.contains("Shown") && !page.contains("SECRET")), "{titled:?}");
}

#[track_caller]
fn without_solutions(page: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = Folder::with(&[("statebook.toml", "solutions = \"hidden\"")]);
    folder.write("page.md", page);
    let output = folder.command(&["render", "page.md", "--to", "markdown"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
fn markdown_output_withholds_solutions() {
    let text = |page: &str| String::from_utf8(without_solutions(page)).unwrap();
    for solution in SOLUTIONS {
        assert_eq!(text(&page_with(solution)).trim_end(), page_with("").trim_end(), "{solution}");
    }
    let cases = [
        ("## 1\n\nAsk.\n\n### Solution\n\nSECRET\n\n## 2\n", "## 1\n\nAsk.\n\n## 2\n"),
        ("Ask.\n## Answer\nSECRET\n## 2\n", "Ask.\n\n## 2\n"),
        ("1. Ask\n   ### Answer\n   SECRET\n2. Next\n", "1. Ask\n   \n2. Next\n"),
        ("Ask <details><summary>Answer</summary>SECRET</details> on.\n", "Ask  on.\n"),
        (
            "[a][r][^n]\n\n## Answer\n\n[r]: a.md\n\nSECRET\n\n[^n]: Note\n\nSECRET\n",
            "[a][r][^n]\n\n[r]: a.md\n\n\n[^n]: Note\n\n",
        ),
        ("Nothing to hide.\n\n[^n]: Uncited\n", "Nothing to hide.\n\n[^n]: Uncited\n"),
    ];
    for (page, wanted) in cases {
        assert_eq!(text(page), wanted);
    }
    let (page, wanted) = (
        "问题<details><summary>解答</summary>秘密</details>中文的说明\r\n\r\n## 答案\r\n秘密",
        "问题中文的说明\r\n\r\n",
    );
    assert_eq!(without_solutions(gbk(page)), gbk(wanted));
    let wide = |text: &str| utf16(&format!("\u{feff}{text}"), false);
    assert_eq!(without_solutions(wide(page)), wide(wanted));
}

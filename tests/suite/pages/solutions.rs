use super::*;

#[track_caller]
fn with_solutions(mode: &str, markdown: &str) -> String {
    let folder = bare_site(&[("page.md", markdown)]);
    folder.run(&["build", "--solutions", mode]).expect_clean();
    folder.read("_site/page.html")
}

#[test]
fn a_folded_solution_has_its_heading_in_the_summary() {
    let page = with_solutions(
        "folded",
        "## One\n### Solution\na\n#### Part\nb\n### Remark\n## Two\n### 解答\nc[^n]\n\n[^n]: d\n",
    );
    let folds = between(&page, "<details class=\"solution\">", "</details>");
    let texts: Vec<String> = folds.iter().map(|fold| without_tags(fold).replace('\n', "")).collect();
    assert_eq!(texts, ["SolutionaPartb", "解答c1"]);
    assert!(folds[0].replace('\n', "").starts_with("<summary><h3 id=\"solution\">Solution</h3></summary>"));
}

#[test]
fn a_hidden_solution_gives_the_site_that_was_written_without_it() {
    let solution = format!(
        "### Solution\n\nSECRET $x$ ![](secret.png) [a](secret.txt)[^s]\n\n{BLOCK}\n#### SECRET\n\n[^s]: SECRET\n\n"
    );
    let site = |solution: &str| {
        let page =
            format!("# Sheet\n\n## One\n\nAsk[^q].\n\n{solution}## Two\n\n{BLOCK}\n{solution}[^q]: Note.\n");
        let folder =
            Folder::with(&[("README.md", &page), ("secret.png", "SECRET"), ("secret.txt", "SECRET")]);
        folder.run(&["build", "--solutions", "hidden"]).expect_clean();
        let files = walkdir::WalkDir::new(folder.path("_site")).sort_by_file_name().into_iter().flatten();
        let files = files.filter(|entry| entry.file_type().is_file());
        files
            .map(|file| (file.file_name().to_owned(), std::fs::read(file.path()).unwrap()))
            .collect::<Vec<_>>()
    };
    assert!(site(&solution) == site(""));
}

#[test]
fn a_solutions_heading_may_be_dressed_up() {
    let solutions = [
        "Solution",
        "ANSWER:",
        "**Solution.**",
        "Solution 3.2 (b)",
        "1. Answer",
        "Answer: yes",
        "Solution to Exercise 3",
        "解：",
        "【解答】",
        "解答 2.1",
        "解答二",
        "Solution {#s}",
    ];
    for heading in solutions {
        assert_eq!(with_solutions("hidden", &format!("## {heading}\nSECRET\n")), "", "{heading}");
    }
    for heading in ["Answer the following", "Resolution", "A solution exists", "解释", "理解", "解析树"]
    {
        assert_has(&with_solutions("hidden", &format!("## {heading}\nShown\n")), &["Shown"]);
    }
}

#[test]
fn a_solution_ends_with_what_holds_it() {
    let cases = [
        ("1. Ask\n   ### Answer\n   SECRET\n2. Next\n", "<ol><li>Ask</li><li>Next</li></ol>"),
        ("> ### Answer\n> SECRET\n\nNext\n", "<blockquote></blockquote><p>Next</p>"),
        (
            "<div>\n\n### Answer\n\n<div>SECRET</div>\n\n<p>SECRET</p></div>\n\nNext\n",
            "<div></div><p>Next</p>",
        ),
        ("### Answer\n\n<ul><li>SECRET</ul>\n\n### Next\n", "<h3 id=\"next\">Next</h3>"),
        ("### Answer\n\n> # SECRET\n\nSECRET\n\n### Next\n", "<h3 id=\"next\">Next</h3>"),
        ("<details><summary><b>Answer</b></summary>\n\nSECRET\n\n</details>\n\nNext\n", "<p>Next</p>"),
    ];
    for (markdown, wanted) in cases {
        assert_eq!(with_solutions("hidden", markdown).replace('\n', ""), wanted);
        let folded = with_solutions("folded", markdown);
        assert_lacks(folded.split("</details>").nth(1).unwrap(), &["SECRET"]);
        assert_has(folded.split("</details>").nth(1).unwrap(), &["Next"]);
    }
}

#[test]
fn hidden_blocks_still_name_machines_and_check_claims() {
    let page =
        "## Answer\n```automaton\nM = regex: a\nexpect accepts: a\n```\n## Next\n```automaton\nshow M\n```\n";
    assert_eq!(with_solutions("hidden", page).matches(FIGURE).count(), 1);
    let folder = Folder::with(&[("page.md", &page.replace("accepts", "rejects"))]);
    folder.run(&["build", "--solutions", "hidden"]).expect_status(1).expect_stderr(&["page.md:4:"]);
}

#[test]
fn a_link_to_a_hidden_solution_keeps_its_text_and_draws_no_warning() {
    assert_eq!(with_solutions("hidden", "See [below](#解答).\n## 解答\n"), "<p>See below.</p>\n");
}

#[test]
fn a_page_may_hide_more_than_its_site_but_not_less() {
    assert_eq!(html("---\nsolutions: hidden\n---\n# Answer\nSECRET\n"), "");
    assert_eq!(with_solutions("hidden", "---\nsolutions: open\n---\n# Answer\nSECRET\n"), "");
}

#[test]
fn a_solution_that_cannot_be_hidden_draws_a_warning() {
    for lead in [
        "**Solution.** It is even.",
        "解：是。",
        "- Answer: yes",
        "<h3>Answer</h3>",
        "###解答",
        "<hr>\n### Answer",
    ] {
        let folder = Folder::with(&[("page.md", &format!("Ask.\n\n{lead}\n"))]);
        folder.run(&["build"]).expect_clean();
        folder
            .run(&["build", "--solutions", "hidden"])
            .expect_success()
            .expect_stderr(&["not hidden", "page.md:3:"]);
    }
}

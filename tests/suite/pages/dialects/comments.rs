//! Obsidian's `%%comments%%`.

use super::*;

fn vault(page: &str) -> Folder {
    bare_site(&[(".obsidian/app.json", "{}"), ("page.md", page), ("secret.png", "x")])
}

#[test]
fn in_a_vault_a_comment_leaves_no_trace() {
    for (page, wanted) in [
        ("An %%*secret* $x$ ==a==%%inline ==b== %%secret%%one.", "¶An inline <mark>b</mark> one."),
        ("a\n\n%%secret%%\n\nb", "¶a¶b"),
        (
            "a\n\n%%\n# secret\n\n- ![[secret.png]] [[Lost secret]]\n\n```automaton\nsecret\n```\n%%\n\nb",
            "¶a¶b",
        ),
        ("a %%secret\n\nsecret%% b", "¶a ¶ b"),
        ("- a %%secret\n- secret\n- secret%%b", "<ul><li>a </li><li>b</li></ul>"),
        ("> [!tip] T%%secret%%\n> a\n> %%secret%%", "[T|¶a]"),
        ("%%\n> [!tip] secret\n> secret%%a", "[Tip|¶a]"),
        (
            "`%%` a `%%` \\%%\n```\n%%\nb\n%%\n```",
            "¶<code>%%</code> a <code>%%</code> %%<pre><code>%%b%%</code></pre>",
        ),
    ] {
        let folder = vault(page);
        folder.run(&["build"]).expect_clean();
        assert_eq!(sketch(&folder.read("_site/page.html")), wanted, "{page:?}");
        assert!(!folder.read("_site/_statebook/search-index.js").contains("secret"), "{page:?}");
        assert!(!folder.path("_site/secret.png").exists(), "{page:?}");
    }
    let folder = vault("|a|b|\n|-|-|\n|%%secret%%|c|");
    folder.run(&["build"]).expect_clean();
    assert_eq!(between(&folder.read("_site/page.html"), "<td>", "</td>"), ["", "c"]);
}

#[test]
fn a_comment_that_readers_would_see_draws_a_warning() {
    vault("a %%b%%\n\n%%c").run(&["check"]).expect_stderr(&["nothing closes this comment", "page.md:3:1"]);
    check("[[page]] %%private%%").expect_stderr(&["shown to readers", "page.md:1:10"]);
    assert_plain(&["The first %% opens the rules, and the second %% ends them."]);
}

//! Links that name a file without giving its path.

use super::*;

const VAULT: [(&str, &str); 7] = [
    ("theory/Pumping lemma.md", "# Pumping\n## The proof, in $3$ steps\nWords. ^a1b2c3\n\n- Item ^my-item\n"),
    ("theory/1.1.md", "x"),
    ("theory/正则语言.md", "x"),
    ("files/m.png", "x"),
    ("files/talk.mp3", "x"),
    ("files/C# 50%.pdf", "x"),
    ("index.md", "x"),
];

#[track_caller]
fn assert_links(cases: &[(&str, &str)]) {
    let folder = bare_site(&VAULT);
    folder.write(
        "notes/page.md",
        cases.iter().map(|case| format!("{}\n\n", case.0)).collect::<String>() + "## Here",
    );
    folder.run(&["build"]).expect_clean();
    let page = folder.read("_site/notes/page.html");
    assert_eq!(between(&page, "<p>", "</p>"), cases.iter().map(|case| case.1).collect::<Vec<_>>());
}

#[test]
fn a_wikilink_finds_its_page_anywhere() {
    assert_links(&[
        ("[[Pumping lemma]]", "<a href=\"../theory/Pumping%20lemma.html\">Pumping lemma</a>"),
        (
            "a [[pumping LEMMA.md | *the* lemma]]s",
            "a <a href=\"../theory/Pumping%20lemma.html\"><em>the</em> lemma</a>s",
        ),
        (
            "[[Pumping lemma#Pumping#The proof, in $3$ steps|it]]",
            "<a href=\"../theory/Pumping%20lemma.html#the-proof-in-3-steps\">it</a>",
        ),
        ("[[Pumping lemma#^a1b2c3|it]]", "<a href=\"../theory/Pumping%20lemma.html#^a1b2c3\">it</a>"),
        ("[[Pumping lemma#^my-item|it]]", "<a href=\"../theory/Pumping%20lemma.html#^my-item\">it</a>"),
        ("[[#Here]]", "<a href=\"#here\">Here</a>"),
        ("![[theory/1.1]]", "<a href=\"../theory/1.1.html\">theory/1.1</a>"),
        (
            "见DFA[[正则语言|此处]]。",
            "见DFA<a href=\"../theory/%E6%AD%A3%E5%88%99%E8%AF%AD%E8%A8%80.html\">此处</a>。",
        ),
        ("x[[index]] \\[[index]] `[[index]]`", "x[[index]] [[index]] <code>[[index]]</code>"),
    ]);
}

#[test]
fn an_embed_shows_its_file() {
    assert_links(&[
        ("![[m.png]]", "<img src=\"../files/m.png\" alt=\"m.png\">"),
        ("![[m.png|300]]", "<img src=\"../files/m.png\" alt=\"m.png\" width=\"300\">"),
        (
            "![[m.png|A \"DFA\"|100x145]]",
            "<img src=\"../files/m.png\" alt=\"A &quot;DFA&quot;\" width=\"100\" height=\"145\">",
        ),
        ("[[m.png]]", "<a href=\"../files/m.png\">m.png</a>"),
        ("![[talk.mp3]]", "<audio src=\"../files/talk.mp3\" aria-label=\"talk.mp3\" controls></audio>"),
    ]);
    let folder = bare_site(&VAULT);
    folder.write("page.md", "| a | b |\n|-|-|\n| ![[m.png\\|30]] | [[1.1\\|one]] |\n| [[1.1|two]] | c |\n");
    folder.run(&["build"]).expect_clean();
    let cells = [
        "<img src=\"files/m.png\" alt=\"m.png\" width=\"30\">",
        "<a href=\"theory/1.1.html\">one</a>",
        "<a href=\"theory/1.1.html\">two</a>",
        "c",
    ];
    assert_eq!(between(&folder.read("_site/page.html"), "<td>", "</td>"), cells);
    assert_eq!(folder.read("_site/files/m.png"), "x");
    assert_has(&folder.read("_site/theory/Pumping lemma.html"), &["Words. <span id=\"^a1b2c3\"></span></p>"]);
    assert_has(
        &folder.run(&["render", "page.md"]).expect_clean().stdout,
        &["<img src=\"data:image/png;base64,"],
    );
}

#[test]
fn the_nearest_of_several_files_is_taken_and_a_tie_is_told() {
    let folder =
        bare_site(&[("a/x/Notes.md", "a"), ("b/Notes.md", "b"), ("a/page.md", "[[Notes]] [[b/Notes]]")]);
    folder.run(&["build"]).expect_clean();
    assert_eq!(
        between(&folder.read("_site/a/page.html"), "href=\"", "\""),
        ["x/Notes.html", "../b/Notes.html"]
    );
    folder.write("top.md", "See [[Notes]].");
    folder.run(&["build"]).expect_success().expect_stderr(&[
        "2 files named `Notes`",
        "top.md:1:5",
        "`b/Notes.md`, `a/x/Notes.md`",
    ]);
}

#[test]
fn a_wikilink_to_nothing_stays_text_and_draws_a_warning() {
    for link in ["[[Lost page]]", "[[nowhere]]", "![[gone.png]]", "[[上下文无关|文法]]"] {
        let (page, outcome) = built(format!("See {link}."));
        outcome.expect_stderr(&["no page or file named", "page.md:1:5"]);
        assert_eq!(page, format!("<p>See {link}.</p>\n"));
    }
    check("[[page#Lost]]").expect_stderr(&["no anchor `#lost`"]);
}

#[test]
fn a_picture_at_the_repositorys_own_address_is_the_local_file() {
    let own = [
        "https://github.com/me/notes/blob/main/img/a%20b.png",
        "https://github.com/me/notes/blob/master/img/a%20b.png?raw=true",
        "http://www.github.com/original/Notes/raw/refs/heads/main/img/a%20b.png",
        "https://raw.githubusercontent.com/me/notes/0a1b2c3/img/a%20b.png",
    ];
    let others = [
        "https://github.com/me/other/blob/main/img/a%20b.png",
        "https://github.com/me/notes/blob/main/img/lost.png",
        "https://github.com/me/notes/blob/main/../../img/a%20b.png",
        "https://example.org/me/notes/blob/main/img/a%20b.png",
    ];
    let page: String =
        own.iter().chain(&others).map(|url| format!("![]({url}) <img src=\"{url}\"> [a]({url})\n")).collect();
    let remote = "[remote \"origin\"]\n\turl = git@github.com:me/notes.git\n";
    let folder = bare_site(&[("ch/page.md", &page), ("img/a b.png", "x"), (".git/config", remote)]);
    folder.run(&["build"]).expect_clean();
    let page = folder.read("_site/ch/page.html");
    let wanted: Vec<&str> = ["../img/a%20b.png"; 4].iter().chain(&others).flat_map(|url| [*url; 2]).collect();
    assert_eq!(between(&page, "src=\"", "\""), wanted);
    assert_eq!(between(&page, "href=\"", "\""), [own, others].concat());
    assert_eq!(folder.read("_site/img/a b.png"), "x");

    // A downloaded copy has no remote, and its site may be one of its folders.
    let page = "![](https://github.com/me/notes/blob/main/docs/a.png)";
    let folder = Folder::with(&[("docs/page.md", page), ("docs/a.png", "x")]);
    folder.run(&["build", "docs", "-o", "out"]).expect_clean();
    assert_has(&folder.read("out/page.html"), &["<img src=\"a.png\""]);
}

#[test]
fn a_name_is_found_whether_or_not_its_accents_are_composed() {
    let (composed, decomposed) = ("caf\u{e9}", "cafe\u{301}");
    for (written, saved) in [(composed, decomposed), (decomposed, composed)] {
        let page = format!("![]({written}/{written}.png) ![[{written}.png]]");
        let folder = bare_site(&[("page.md", &page), (&format!("{saved}/{saved}.png"), "x")]);
        folder.run(&["build"]).expect_clean();
        let page = folder.read("_site/page.html");
        let urls = between(&page, "src=\"", "\"");
        assert_eq!(urls.len(), 2);
        for url in urls {
            assert_eq!(
                folder.read(&format!(
                    "_site/{}",
                    percent_encoding::percent_decode_str(url).decode_utf8().unwrap()
                )),
                "x"
            );
        }
    }
}

#[test]
fn a_path_bound_by_vue_is_a_path() {
    let folder =
        bare_site(&[("ch/page.md", "<img :src=\"$withBase('/img/a.png')\" alt=\"a\">"), ("img/a.png", "x")]);
    folder.run(&["build"]).expect_clean();
    assert_eq!(folder.read("_site/ch/page.html"), "<img src=\"../img/a.png\" alt=\"a\">");
}

#[test]
fn in_a_vault_an_ordinary_link_finds_its_file_by_name_too() {
    let folder = bare_site(&VAULT);
    folder.write("notes/page.md", "![](m.png) [a](Pumping%20lemma.md#Pumping) [b](theory/1.1.md)");
    folder.run(&["build"]).expect_stderr(&["3 warnings"]);
    folder.write(".obsidian/app.json", "{}");
    folder.run(&["build"]).expect_clean();
    let page = folder.read("_site/notes/page.html");
    assert_eq!(
        between(&page, "\"../", "\""),
        ["files/m.png", "theory/Pumping%20lemma.html#pumping", "theory/1.1.html"]
    );
}

use super::*;

#[test]
fn admonitions_are_titled_boxes() {
    let cases = [
        ("!!! note\n    a\n\n    b\n\nc\n", "[Note|¶a¶b]¶c"),
        ("!!! danger \"Do *not*\"\n\n    a\nb\n", "[Do <em>not</em>|¶a]¶b"),
        ("!!! important \"\"\n    a\n", "[|¶a]"),
        ("!!! note inline end \"T\"\n    a\n", "[T|¶a]"),
        ("!!! info inline\n    a\n", "[Info|¶a]"),
        ("!!!tip Mind the gap\n  a\n", "[Mind the gap|¶a]"),
        ("!!! conjecture\n    a\n", "[Conjecture|¶a]"),
        ("!!! warning \"Only a title\"\n\nb\n", "[Only a title|]¶b"),
        ("!!! note \"C #\"\n    a\n", "[C #|¶a]"),
        ("!!! note \"**Mind:**\"  \r\n    a\r\n", "[<strong>Mind:</strong>|¶a]"),
        ("!!! 定理 “泵引理”\n\t正文\n", "[泵引理|¶正文]"),
        ("!!! note\n    正文\n", "[说明|¶正文]"),
        ("??? question \"Why?\"\n    a\n", "[>Why?|¶a]"),
        ("???+ \"Open\"\n    a\n", "[vOpen|¶a]"),
        ("a\n!!! note\n    b\n!!! tip\n    c\n> d\n", "¶a[Note|¶b][Tip|¶c]<blockquote>¶d</blockquote>"),
        ("> a\n!!! note\n    b\n", "<blockquote>¶a</blockquote>[Note|¶b]"),
        ("!!! note\n    ??? tip\n        a\n\n    b\n", "[Note|[>Tip|¶a]¶b]"),
        ("!!! note\n\t!!! tip\n\t\t- a\n\t\t\t- b\n", "[Note|[Tip|<ul><li>a<ul><li>b</li></ul></li></ul>]]"),
        ("1. a\n\n    !!! note\n        b\n\n2. c\n", "<ol><li>¶a[Note|¶b]</li><li>¶c</li></ol>"),
        ("- a\n\t!!! note\n\t\tb\n- c\n", "<ul><li>a[Note|¶b]</li><li>c</li></ul>"),
        ("- !!! note\n      b\n", "<ul><li>[Note|¶b]</li></ul>"),
        ("> !!! note\n>     a\n>\n>     b\n>\n> c\n", "<blockquote>[Note|¶a¶b]¶c</blockquote>"),
        ("!!! note\n\n        code\n", "[Note|<pre><code>code</code></pre>]"),
        ("!!! note\n    ## H\n    a\n", "[Note|<h2 id=\"h\">H</h2>¶a]"),
        ("<hr>\n!!! note\n    a\n", "<hr>[Note|¶a]"),
    ];
    assert_sketches(&cases, &[]);
}

#[test]
fn neighbouring_tabs_are_one_set() {
    let cases = [
        ("=== \"A\"\n    a\n\n=== \"B\"\n\n    b\n\nc\n", "{(*A|¶a)(B|¶b]¶c"),
        ("=== \"A\"\n    a\n===+ \"B\"\n    b\n===! \"C\"\n    c\n", "{(A|¶a)(*B|¶b]{(*C|¶c]"),
        ("=== \"A\"\n\n=== \"B\"\n", "{(*A|)(B|]"),
        ("!!! example\n    === \"$x$\"\n        a\n", "[Example|{(*$|¶a]]"),
        ("/// tab | A\na\n///\n\n/// tab | B\n    select: True\nb\n///\n", "{(A|¶a)(*B|¶b]"),
    ];
    assert_sketches(&cases, &[]);
    let nested = html("=== \"A\"\n    === \"B\"\n        b\n=== \"C\"\n    c\n");
    assert_eq!(between(&nested, "name=\"", "\""), ["sb-tabs-1", "sb-tabs-2", "sb-tabs-1"]);
    let parted = sketch(&html("::: tabs#id\n@tab A\n- a\n@tab:active C#\n\nb\n\n== D#d\nc\n:::\n@tab E\n"));
    assert_eq!(parted, "<div class=\"sb-wrapper-tabs\">{(A|<ul><li>a</li></ul>)(*C#|¶b)(D|¶c]</div>¶@tab E");
    let group = sketch(&html("::: code-group\n```one [first.c]\na\n```\n\n```two\nb\n```\n:::\n"));
    assert_has(&group, &["{(*first.c|<pre>", ")(two|<pre>"]);
}

#[test]
fn fences_of_colons_and_slashes_are_boxes() {
    let cases = [
        ("::: tip Mind `x`\na\n:::\nb\n", "[Mind <code>x</code>|¶a]¶b"),
        (":::note[Title]{.wide}\n\na\n\n:::\n", "[Title|¶a]"),
        (":::{warning} Title\na\n:::\n", "[Title|¶a]"),
        ("::: {#one .theorem title=\"Kleene\"} :::\na\n:::\n", "[Kleene|¶a]"),
        ("::: tip The set {a, b}\na\n:::\n", "[The set {a, b}|¶a]"),
        ("::: details\na\n:::\n::: details More {open}\nb\n:::\n", "[>Details|¶a][vMore|¶b]"),
        (":::: info\n::: tip\na\n:::\nb\n::::\n", "[Info|[Tip|¶a]¶b]"),
        ("::: info\n::: tip\na\n:::\nb\n:::\n", "[Info|[Tip|¶a]¶b]"),
        ("::: claim\n- a\n  :::\nb\n", "[Claim|<ul><li>a</li></ul>]¶b"),
        ("::: tip\n```\n:::\n```\n:::\n", "[Tip|<pre><code>:::</code></pre>]"),
        ("::: tip\n<hr>\n:::\nb\n", "[Tip|<hr>]¶b"),
        ("::: tip\n> a\n:::\n> b\n", "[Tip|<blockquote>¶a</blockquote>]<blockquote>¶b</blockquote>"),
        ("1. a\n   ::: tip\n   b\n   :::\n", "<ol><li>a[Tip|¶b]</li></ol>"),
        ("//// note | T\n/// details | S\n    open: True\na\n///\nb\n////\n", "[T|[vS|¶a]¶b]"),
    ];
    assert_sketches(&cases, &[]);
}

#[test]
fn callouts_are_boxes_and_alerts_stay_as_they_were() {
    let cases = [
        ("> [!info]\n> a\n", "[Info|¶a]"),
        ("> [!NOTE] With $x$\n> a\n\nb\n", "[With $|¶a]¶b"),
        ("> [!faq]- Why?\n> a\n\n> [!tip]+\n> b\n", "[>Why?|¶a][vTip|¶b]"),
        ("> [!question] Q\n> > [!todo] T\n> > a\n>\n> b\n", "[Q|[T|¶a]¶b]"),
        (">[!example|wide]例一\n>正文\n", "[例一|¶正文]"),
        ("> [!tip] T\nlazy\nstill\n\nb\n", "[T|¶lazystill]¶b"),
        ("> [!tip] T\n> ---\n> 2. a\n", "[T|<hr /><ol start=\"2\"><li>a</li></ol>]"),
        ("> [!NOTE]\n> a\n", "<blockquote class=\"markdown-alert-note\">¶a</blockquote>"),
    ];
    assert_sketches(&cases, &[]);
}

/// The same body in each kind of box, as `(first line, prefix of the others, last line)`.
const FRAMES: [(&str, &str, &str); 7] = [
    ("!!! note", "    ", ""),
    ("??? note", "\t", ""),
    ("=== \"T\"", "    ", ""),
    ("::: tip", "", ":::"),
    ("> [!info] T", "> ", ""),
    ("> 1. !!! note", ">        ", ""),
    ("- ::: tip\n  !!! note", "      ", "  :::"),
];

fn framed((first, prefix, last): (&str, &str, &str), body: &str) -> String {
    let lines: String = body.lines().map(|line| format!("{prefix}{line}\n")).collect();
    format!("{first}\n{lines}{last}\n")
}

#[test]
fn what_is_in_a_box_reads_as_it_does_outside() {
    let bodies = [
        BLOCK,
        "<details><summary>s</summary>\n```automaton\nregex: a\n```\n</details>",
        "$$\na\n> b\n\n- c\n$$",
        "\\[\na_1\n\n> b\n\\]",
        "| \\(a_1|b\\) | c |\n|---|---|\n| 1 | 2 |",
        "| $a|b$ | c |\n|---|---|\n| 1 | `2` |",
        "```\nif a:\n\tb\n\n  > c\n!!! note\n    d\n```",
        "1. a\n\n   b\n2. [c][r]\n\n[r]: https://example.org",
        "> [!TIP]\n> a",
        "<div>\n  <b>a</b>\n</div>",
        "Heading\n-------\n*a*  \nb",
    ];
    for body in bodies {
        let boxed = FRAMES.map(|frame| framed(frame, body));
        let all: Vec<&str> = boxed.iter().map(String::as_str).chain([body]).collect();
        let mut built = pages(&all, &[]);
        let outside = built.pop().unwrap();
        for (page, found) in boxed.iter().zip(built) {
            assert!(found.contains(outside.trim_end()), "{page}\ngives\n{found}\nwithout\n{outside}");
        }
    }
    assert_has(
        &html("!!! note\n    a[^n]\n\n    [^n]: b\n"),
        &["</div></div>\n<div class=\"footnote-definition\""],
    );
}

#[test]
fn a_message_from_inside_a_box_has_its_true_place() {
    for frame in FRAMES {
        let page = framed(frame, "a [b](missing.md)\n\n```automaton\nnosuchverb\n```");
        let place = |text: &str| {
            let (line, found) = page.lines().enumerate().find(|(_, line)| line.contains(text)).unwrap();
            format!("page.md:{}:{}", line + 1, found.find(text).unwrap() + 1)
        };
        check(&page).expect_status(1).expect_stderr(&[&place("[b]"), &place("nosuchverb")]);
    }
}

#[test]
fn markdown_output_draws_a_block_in_a_box_and_changes_nothing_else() {
    let figure = Regex::new(&format!("{FIGURE}.*</figure>")).unwrap();
    for frame in FRAMES {
        let folder = Folder::with(&[("page.md", &framed(frame, &format!("==a== [[b]]\n{BLOCK}\nc")))]);
        let output = folder.run(&["render", "page.md", "--to", "markdown"]).expect_clean().stdout;
        assert_eq!(figure.replace(&output, "@"), framed(frame, "==a== [[b]]\n@\n\nc"));
    }
}

#[test]
fn a_box_that_is_badly_made_draws_a_warning() {
    check("a\n\n::: tip\nb\n").expect_success().expect_stderr(&["nothing closes this box", "page.md:3:1"]);
    check("!!! note\nb\n").expect_success().expect_stderr(&["not indented", "page.md:1:1"]);
    let blank_lines = format!("{}::: tip\n{}", "10000000. ".repeat(40), "\n".repeat(50_000));
    check(blank_lines).expect_status(1).expect_stderr(&["too many lines in boxes"]);
    check("::: tip\n".repeat(200)).expect_status(1).expect_stderr(&["nested deeper"]);
}

#[test]
fn lines_that_only_look_like_boxes_stay_text() {
    assert_plain(&[
        "!!!\n",
        "!!! do not forget this\n\n    code\n",
        "!!! 注意\n\n这里容易错\n",
        "??? no idea\n",
        "!!! wow\n",
        "xs\n::: ys\n::: zs.tail\n",
        "A\n::= a\n:::\n",
        "x\n=== \"a\"\n",
        "/// Returns the state.\n/// note\n",
        "> [!a-z] is a pattern\n",
        "> [!not](https://example.org)\n",
        "> a\n> [!info] b\n",
        "    !!! note\n        a\n",
        "- a\n\n      ::: tip\n      b\n      :::\n",
        "<!--\n\n::: tip\na\n:::\n\n-->\n",
        "<pre>\n!!! note\n    a\n</pre>\n",
    ]);
    assert_eq!(html("Title\n===\n"), "<h1 id=\"title\">Title</h1>\n");
}

use super::*;

/// The bytes that `render --to markdown` prints.
#[track_caller]
fn rewritten(markdown: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = Folder::with(&[]);
    folder.write("page.md", markdown);
    let output = folder.command(&["render", "page.md", "--to", "markdown"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// The text with each figure as `@`.
fn outlined(text: &str) -> String {
    regex::Regex::new(&format!("{FIGURE}[^\r\n]*</figure>")).unwrap().replace_all(text, "@").into_owned()
}

#[test]
fn only_the_blocks_change_and_a_blank_line_follows_each() {
    let prose = "---\ntitle: x\n---\n*  odd   spacing $a|b$ \\\n\n![](my no.png) $\\nosuch$\t\n\n````\n```automaton\n```\n````\n\n";
    let cases = [
        (format!("{prose}{BLOCK}\nEnd"), format!("{prose}@\n\nEnd")),
        (format!("Before\n{BLOCK}After\n"), "Before\n@\n\nAfter\n".to_owned()),
        (format!("{BLOCK}{}", BLOCK.trim_end()), "@\n\n@".to_owned()),
        ("1. ```automaton\n   regex: a\n   ```\n2. b\n".to_owned(), "1. @\n\n2. b\n".to_owned()),
        (
            "> - a\n>   ~~~automaton\n>   regex: a\n>   ~~~  \n> - b\n".to_owned(),
            "> - a\n>   @\n>\n> - b\n".to_owned(),
        ),
        ("<div>\n```automaton\nregex: a\n```\n</div>\n".to_owned(), "<div>\n@\n\n</div>\n".to_owned()),
        ("a\n```automaton\nregex show=none: a\n```\nb\n".to_owned(), "a\n<!-- -->\n\nb\n".to_owned()),
        ("> ```automaton\n> regex: a\n>\n\nb\n".to_owned(), "> @\n>\n\nb\n".to_owned()),
    ];
    for (markdown, wanted) in cases {
        assert_eq!(outlined(&String::from_utf8(rewritten(markdown)).unwrap()), wanted);
    }
}

#[test]
fn the_output_is_in_the_encoding_and_line_ends_of_the_input() {
    let page = "```automaton\r\nregex: a|∅\r\n```\r\n中文的说明\r旧的\n";
    let wanted = "@\r\n\r\n中文的说明\r旧的\n";
    let marked = format!("\u{feff}{page}");
    let plain = String::from_utf8(rewritten(&marked)).unwrap();
    assert_eq!(outlined(&plain), format!("\u{feff}{wanted}"));
    for big_endian in [false, true] {
        assert_eq!(rewritten(utf16(&marked, big_endian)), utf16(&plain, big_endian));
    }
    let in_gbk = rewritten(gbk(&page.replace('∅', "\\emptyset")));
    let (text, malformed) = encoding_rs::GBK.decode_without_bom_handling(&in_gbk);
    assert!(!malformed);
    assert_eq!(outlined(&text), wanted);
    assert_has(&text, &["图", "&#8709;"]);
}

#[test]
fn bytes_that_are_no_text_are_kept() {
    let tail = ["\n确定有限自动机".as_bytes(), b"\xe9\n"].concat();
    assert!(rewritten([BLOCK.as_bytes(), &tail].concat()).ends_with(&tail));
}

#[test]
fn the_first_figure_carries_the_styles() {
    let text = String::from_utf8(rewritten(format!("{BLOCK}\n{BLOCK}"))).unwrap();
    assert_eq!(text.matches(&format!("{FIGURE}<style>")).count(), 1);
}

#[test]
fn with_assets_the_diagrams_are_linked_files() {
    let folder = Folder::with(&[("my notes.md", "```automaton\nregex: ab\nM = subset\n```\n")]);
    let text = folder
        .run(&["render", "my notes.md", "--to", "markdown", "--assets", "my img"])
        .expect_clean()
        .stdout;
    assert_eq!(between(&text, "<img src=\"", "\""), ["my%20img/my-notes-1.svg", "my%20img/my-notes-M.svg"]);
    assert_lacks(&text, &["<svg", "<style"]);
    let svg = folder.read("my img/my-notes-M.svg");
    let parsed = roxmltree::Document::parse(&svg).unwrap();
    assert_eq!(parsed.descendants().filter(|node| node.has_attribute("data-state")).count(), 3);
}

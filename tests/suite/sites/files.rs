//! Folders and files as people really have them.

use super::{BLOCK, between, built, published, snapshot, urls};
use crate::support::Folder;

#[test]
fn a_readme_is_its_folders_index_and_a_folder_without_one_gets_a_list() {
    let site = built(&[
        ("README.md", "# Home"),
        ("one/readme.MD", "# One"),
        ("two/index.markdown", "# Two"),
        ("three/b.md", "# Bee"),
        ("three/deep/a.MARKDOWN", "# Ay"),
        ("pictures/unused.png", ""),
    ]);
    let expected = [
        "index.html",
        "one/index.html",
        "three/b.html",
        "three/deep/a.html",
        "three/deep/index.html",
        "three/index.html",
        "two/index.html",
    ];
    assert_eq!(published(&site), expected);
    let list = urls(&site.read("_site/three/index.html"));
    assert_eq!(list, ["../three/b.html", "../three/deep/a.html"]);
}

#[test]
fn a_site_with_no_readme_opens_on_its_contents() {
    let site = built(&[("a.md", "# Ay")]);
    assert_eq!(urls(&site.read("_site/index.html")), ["a.html"]);
}

#[test]
fn other_programs_files_are_skipped_and_an_empty_file_is_an_empty_page() {
    let site = built(&[
        ("empty.md", ""),
        ("~$notes.md", "\u{5}\0\0lock"),
        ("._empty.md", "\0\u{5}"),
        (".github/ISSUE.md", "x"),
        ("node_modules/x/README.md", "x"),
        ("__MACOSX/a.md", "x"),
        ("target/CACHEDIR.TAG", ""),
        ("target/doc/a.md", "x"),
        ("folder.md/data.txt", "x"),
    ]);
    assert_eq!(published(&site), ["empty.html", "index.html"]);
    assert_eq!(between(&site.read("_site/empty.html"), "sb-prose\">", "</article>").trim(), "");
}

#[test]
fn every_encoding_and_line_end_gives_the_same_site() {
    let page = format!("# 有限自动机\n\n构造下面这个正则表达式的最小确定有限自动机，并说明理由。\n\n{BLOCK}");
    let config = "title = \"编译原理课后习题的参考答案\"\nstyle = \"eac\"\n";
    let expected = snapshot(&built(&[("a.md", &page), ("statebook.toml", config)]), "_site");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let variants: [(Save<'_>, Option<&str>); 6] = [
        (&|text| text.replace('\n', "\r\n").into(), None),
        (&|text| text.replace('\n', "\r").into(), None),
        (&|text| format!("\u{feff}{text}").into(), None),
        (&|text| utf16(text, u16::to_le_bytes), None),
        (&|text| utf16(text, u16::to_be_bytes), None),
        (&|text| encoding_rs::GBK.encode(text).0.into(), Some("GBK")),
    ];
    for (at, (save, guess)) in variants.into_iter().enumerate() {
        let site = Folder::with(&[]);
        site.write("a.md", save(&page));
        site.write("statebook.toml", save(config));
        let outcome = site.run(&["build"]);
        match guess {
            Some(name) => outcome.expect_success().expect_stderr(&[name, "a.md", "statebook.toml"]),
            None => outcome.expect_clean(),
        };
        assert!(snapshot(&site, "_site") == expected, "variant {at}");
    }
}

#[test]
fn two_pages_with_one_address_are_an_error_that_names_both() {
    for (first, second) in [("ch/README.md", "ch/index.md"), ("a.markdown", "a.md"), ("A.markdown", "a.md")] {
        let site = Folder::with(&[(first, "x"), (second, "y")]);
        site.run(&["build"]).expect_status(1).expect_stderr(&[first, second]);
        assert!(!site.path("_site").exists());
    }
}

#[test]
fn a_page_and_a_folder_with_one_address_are_an_error() {
    let site = Folder::with(&[("a.md", "x"), ("a.html/b.md", "y")]);
    site.run(&["check"]).expect_status(1).expect_stderr(&["`a.html` would be both a file and the folder"]);
}

#[test]
fn a_linked_file_never_replaces_a_page() {
    let site = Folder::with(&[("a.md", "[old](a.html) fresh"), ("a.html", "stale")]);
    site.run(&["build"]).expect_success().expect_stderr(&["warning", "the page `a.md` has its address"]);
    assert!(site.read("_site/a.html").contains("fresh"));
}

#[test]
fn two_builds_give_the_same_bytes_wherever_the_folder_is() {
    let page = format!("# Title\n\n$a^*$ ![](a.png)\n\n{BLOCK}");
    let names: Vec<String> = (0..20).map(|n| format!("ch{}/{n}.md", n % 3)).collect();
    let mut files: Vec<(&str, &str)> = names.iter().map(|name| (name.as_str(), page.as_str())).collect();
    files.extend([("README.md", "# Home"), ("ch0/a.png", "0"), ("ch1/a.png", "1"), ("ch2/a.png", "2")]);
    let first = snapshot(&built(&files), "_site");
    files.reverse();
    assert!(first == snapshot(&built(&files), "_site"));
}

#[test]
fn the_math_font_ships_with_its_licence_and_only_pages_with_math_ask_for_it() {
    let site = built(&[("plain.md", "No math.")]);
    assert!(!site.path("_site/_statebook/math.otf").exists());
    site.write("math.md", "$x^2$");
    site.run(&["build"]).expect_clean();
    assert!(snapshot(&site, "_site")["_statebook/math.otf"].starts_with(b"OTTO"));
    assert!(site.read("_site/_statebook/math-font-licence.txt").contains("GUST Font License"));
    assert!(site.read("_site/math.html").contains("math.css"));
    assert!(!site.read("_site/plain.html").contains("math.css"));
}

#[test]
fn titles_stay_text() {
    let site = built(&[
        ("statebook.toml", r#"title = '</title><i>&"{{ x }}'"#),
        ("a.md", "# `</script><i>&\"{{ x }}`\n"),
        ("b.md", "x"),
    ]);
    for file in ["a.html", "b.html", "index.html", "_statebook/search-index.js"] {
        assert!(!site.read(&format!("_site/{file}")).contains("<i>"), "{file}");
    }
    assert_eq!(super::sidebar(&site.read("_site/b.html"))[0], "&lt;/script&gt;&lt;i&gt;&amp;&quot;{{ x }}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_is_not_unicode_is_reported_and_a_pipe_is_not_read() {
    use std::os::unix::ffi::OsStrExt;
    let site = Folder::with(&[("a.md", "x")]);
    std::fs::write(site.root().join(std::ffi::OsStr::from_bytes(b"\xb5\xda.md")), "y").unwrap();
    assert!(std::process::Command::new("mkfifo").arg(site.path("pipe.md")).status().unwrap().success());
    site.run(&["build"]).expect_success().expect_stderr(&["not valid Unicode"]);
    assert_eq!(published(&site), ["a.html", "index.html"]);
}

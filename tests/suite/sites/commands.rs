//! Each command's streams, files and exit status.

use std::process::Stdio;

use super::{BLOCK, BROKEN_BLOCK, MACHINE, captures, snapshot, urls};
use crate::support::Folder;

#[test]
fn init_writes_a_site_that_builds_strictly() {
    let folder = Folder::with(&[]);
    folder.run(&["init", "my answers"]).expect_clean().expect_stderr(&["statebook serve \"my answers\""]);
    let outcome = folder.run(&["build", "my answers", "--strict"]).expect_clean();
    assert!(
        outcome.stderr.starts_with("Built 2 pages, ") && outcome.stderr.lines().count() == 1,
        "{}",
        outcome.stderr
    );
    assert!(folder.read("my answers/_site/chapter-1.html").contains("<g class=\"state\""));

    let config = folder.read("my answers/statebook.toml");
    let settings: Vec<&str> =
        config.lines().filter(|line| line.contains(" = ")).map(|line| &line[2..]).collect();
    folder.write("my answers/statebook.toml", settings.join("\n"));
    folder.run(&["check", "my answers", "--strict"]).expect_clean();
}

#[test]
fn init_overwrites_nothing_and_adds_no_second_home_page() {
    let folder =
        Folder::with(&[("index.md", "mine"), ("statebook.toml", "title = 'mine'"), (".gitignore", "mine")]);
    let before = snapshot(&folder, "");
    folder.run(&["init"]).expect_clean();
    let mut after = snapshot(&folder, "");
    assert!(after.remove("chapter-1.md").is_some() && after == before);
    folder.run(&["check"]).expect_clean();
}

#[test]
fn check_reports_what_build_would_and_writes_nothing() {
    let site = Folder::with(&[("a.md", "[x](b.md#gone)"), ("b.md", "x"), ("c.md", BROKEN_BLOCK)]);
    let before = snapshot(&site, "");
    let checked = site.run(&["check"]).expect_status(1);
    assert!(snapshot(&site, "") == before);
    assert_eq!(checked.stderr, site.run(&["build"]).stderr);

    site.run(&["check", "a.md"]).expect_success().expect_stderr(&["a.md:1:", "no anchor `#gone`"]);
    site.run(&["check", "a.md", "--strict"]).expect_status(1);
    site.run(&["check", "b.md", "--strict"]).expect_clean();
    site.run_with_input(&["check", "-"], BROKEN_BLOCK).expect_status(1).expect_stderr(&["stdin:2:"]);
}

#[test]
fn a_wrong_call_exits_with_2() {
    let site = Folder::with(&[("a.md", "x"), ("ch/b.md", "x")]);
    let calls: [&[&str]; 12] = [
        &[],
        &["biuld"],
        &["build", "nowhere"],
        &["build", "a.md"],
        &["build", "--solutions", "some"],
        &["check", "nowhere"],
        &["serve", "nowhere"],
        &["render", "ch"],
        &["render", "a.md", "--assets", "x"],
        &["export", "a.md", "--to", "png", "-o", "x"],
        &["init", "a.md"],
        &["mdbook"],
    ];
    for call in calls {
        let outcome = site.run(call).expect_status(2);
        assert!(outcome.stdout.is_empty() && !outcome.stderr.is_empty(), "{call:?}");
    }
}

#[test]
fn a_folder_with_no_pages_is_an_error_with_a_hint() {
    Folder::with(&[("a.txt", "")]).run(&["build"]).expect_status(1).expect_stderr(&["statebook init"]);
}

#[test]
fn rendered_html_needs_no_other_file() {
    let page = format!("# T\n$x^2$ ![](dot.png) [next](b.md)\n\n{BLOCK}");
    let html = Folder::with(&[("a.md", &page), ("dot.png", "foobar")])
        .run(&["render", "a.md"])
        .expect_clean()
        .stdout;
    assert_eq!(urls(&html), ["data:image/png;base64,Zm9vYmFy", "b.md"]);
    assert_eq!(captures(&html, r#"url\("?(\w*)"#), ["data"]);
    assert!(!html.contains("<script src") && !html.contains("rel=\"stylesheet\""));
}

#[test]
fn render_prints_nothing_after_an_error() {
    for format in ["html", "markdown", "json"] {
        let outcome = Folder::with(&[]).run_with_input(&["render", "-", "--to", format], BROKEN_BLOCK);
        assert_eq!(outcome.expect_status(1).stdout, "");
    }
}

#[test]
fn render_reads_only_within_the_working_directory_or_the_pages_folder() {
    let load = "```automaton\nload: ../m.dot\n```";
    let folder = Folder::with(&[("ch/a.md", load), ("m.dot", MACHINE)]);
    assert!(folder.run(&["render", "ch/a.md", "--to", "json"]).expect_clean().stdout.contains("secret"));
    let page = folder.path("ch/a.md").display().to_string();
    Folder::with(&[]).run(&["render", &page]).expect_status(1).expect_stderr(&["is outside"]);
    folder.run_with_input(&["render", "-"], load).expect_status(1).expect_stderr(&["is outside"]);
}

#[test]
fn export_and_assets_write_their_files_unless_the_page_is_broken() {
    let folder = Folder::with(&[("a.md", BLOCK), ("b.md", &format!("{BLOCK}\n{BROKEN_BLOCK}"))]);
    folder
        .run(&["export", "a.md", "--to", "svg", "-o", "out/deep"])
        .expect_clean()
        .expect_stderr(&["2 files"]);
    assert_eq!(snapshot(&folder, "out/deep").len(), 2);
    let markdown =
        folder.run(&["render", "a.md", "--to", "markdown", "--assets", "art"]).expect_clean().stdout;
    let assets = snapshot(&folder, "art");
    assert!(assets.len() == 2 && assets.keys().all(|name| markdown.contains(&format!("art/{name}"))));
    folder.run(&["export", "b.md", "--to", "svg", "-o", "none"]).expect_status(1);
    assert!(!folder.path("none").exists());
}

#[test]
fn export_does_not_overwrite_a_file_that_the_page_loads() {
    let folder = Folder::with(&[("a.md", "```automaton\nM = load: m.dot\n```"), ("m.dot", MACHINE)]);
    folder.run(&["export", "a.md", "--to", "dot", "-o", "out"]).expect_clean();
    let name = snapshot(&folder, "out").into_keys().next().unwrap();
    folder.write(&name, MACHINE);
    folder.write("a.md", format!("```automaton\nM = load: {name}\n```"));
    folder
        .run(&["export", "a.md", "--to", "dot", "-o", "."])
        .expect_status(2)
        .expect_stderr(&["is a source"]);
    assert_eq!(folder.read(&name), MACHINE);
}

#[test]
fn mdbook_answers_by_exit_status() {
    let folder = Folder::with(&[]);
    folder.run(&["mdbook", "supports", "html"]).expect_status(0);
    folder.run(&["mdbook", "supports", "latex"]).expect_status(1);
}

#[test]
fn completions_name_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Folder::with(&[]).run(&["completions", shell]).expect_clean().stdout.contains("solutions"));
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::with(&[("a.md", "[x](#gone)")]);
    for call in [&["render", "a.md"][..], &["completions", "bash"], &["build"]] {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let status = folder.command(call).stdout(closed()).stderr(closed()).status().unwrap();
        assert_eq!(status.code(), Some(0), "{call:?}");
    }
}

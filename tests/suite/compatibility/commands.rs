//! Every command and flag, with its exit status.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use super::block;
use crate::support::{Folder, assert_has, assert_lacks};

const BROKEN: &str = "regex: (a";
/// Builds, with a warning.
const DOUBTFUL: &str = "regex: a+b";

/// `good/`, `doubtful/` and `broken/`, each a site of one `page.md`.
fn sites() -> Folder {
    Folder::with(&[
        ("good/page.md", &(block("regex: a\nM = subset") + "\n## Solution\n\nA secret.\n")),
        ("doubtful/page.md", &block(DOUBTFUL)),
        ("broken/page.md", &block(BROKEN)),
    ])
}

fn words(call: &str) -> Vec<&str> {
    call.split(' ').collect()
}

#[test]
fn each_call_has_its_exit_status() {
    let folder = sites();
    for call in [
        "build SITE",
        "check SITE",
        "check SITE/page.md",
        "render SITE/page.md",
        "export SITE/page.md --to svg -o out",
    ] {
        for (site, flag, status) in [
            ("good", " --strict", 0),
            ("doubtful", "", 0),
            ("doubtful", " --strict", 1),
            ("broken", "", 1),
            ("missing", "", 2),
            ("good", " --no-such-flag", 2),
        ] {
            let call = call.replace("SITE", site) + flag;
            assert_eq!(folder.run(&words(&call)).status, status, "{call}");
        }
    }
    for (call, status) in [
        ("--help", 0),
        ("-h", 0),
        ("help build", 0),
        ("--version", 0),
        ("-V", 0),
        ("no-such-command", 2),
        ("build good -o good", 2),
        ("serve missing", 2),
        ("mdbook supports html", 0),
        ("mdbook supports markdown", 0),
        ("mdbook supports epub", 0),
        ("mdbook supports no-such-renderer", 1),
    ] {
        assert_eq!(folder.run(&words(call)).status, status, "{call}");
    }
    for shell in words("bash zsh fish elvish powershell") {
        assert_has(&folder.run(&["completions", shell]).expect_success().stdout, &["statebook"]);
    }
}

#[test]
fn init_build_and_check_default_to_the_working_folder() {
    let folder = Folder::with(&[]);
    for call in ["init", "check", "build", "init inner"] {
        folder.run(&words(call)).expect_success();
    }
    for path in words("README.md chapter-1.md statebook.toml .gitignore _site/index.html inner/README.md") {
        assert!(folder.path(path).is_file(), "{path}");
    }
}

#[test]
fn build_takes_an_output_and_a_mode_for_solutions() {
    let folder = sites();
    let page = |flag: &str, mode: &str| {
        folder.run(&["build", "good", flag, mode, "--solutions", mode]).expect_success();
        folder.read(&format!("{mode}/page.html"))
    };
    let (open, folded) = (page("-o", "open"), page("--output", "folded"));
    assert!(open.contains("A secret") && folded.contains("A secret"));
    assert!(folded.matches("<details").count() > open.matches("<details").count());
    assert_lacks(&page("-o", "hidden"), &["A secret"]);
}

#[test]
fn render_and_export_write_each_format_under_the_same_names() {
    let folder = sites();
    let printed = |call: &str| folder.run_with_input(&words(call), block("regex: a")).expect_success().stdout;
    assert_has(&printed("render good/page.md --to html"), &["<html", "<svg"]);
    assert_has(&printed("render -"), &["<html", "<svg"]);
    assert_has(&printed("render good/page.md --to markdown"), &["<svg", "\n## Solution\n"]);
    assert_has(&printed("render good/page.md --to markdown --assets figures"), &["figures/page-1.svg"]);
    assert_has(&folder.read("figures/page-1.svg"), &["<svg"]);
    assert_has(&printed("render good/page.md --to JSON"), &["\"steps\""]);
    assert_eq!(printed("check -"), "");
    printed("export - --to dot --output piped");
    assert_eq!(folder.path("piped").read_dir().unwrap().count(), 1);
    for (format, ending, mark) in [
        ("svg", "svg", "<svg"),
        ("dot", "dot", "digraph"),
        ("tikz", "tex", "tikzpicture"),
        ("jff", "jff", "<type>fa</type>"),
    ] {
        printed(&format!("export good/page.md --to {format} -o out"));
        for name in ["page-1", "page-M"] {
            assert_has(&folder.read(&format!("out/{name}.{ending}")), &[mark]);
        }
    }
}

#[test]
fn mdbook_reads_its_table_and_returns_the_book() {
    let folder = Folder::with(&[]);
    let preprocess = |call: &str, lines: &str, strict: bool| {
        let table = json!({"command": "statebook mdbook", "style": "eac", "strict": strict});
        let chapter = json!({"name": "C", "content": block(lines), "sub_items": [], "path": "c.md", "source_path": "c.md"});
        let input = json!([{"root": folder.root(), "config": {"preprocessor": {"statebook": table}}}, {"items": [{"Chapter": chapter}]}]);
        folder.run_with_input(&words(call), input.to_string())
    };
    let book: serde_json::Value =
        serde_json::from_str(&preprocess("mdbook", DOUBTFUL, false).expect_success().stdout).unwrap();
    assert_has(book["items"][0]["Chapter"]["content"].as_str().unwrap(), &["data-state=\"s0\""]);
    preprocess("mdbook", DOUBTFUL, true).expect_status(1);
    preprocess("mdbook --strict", DOUBTFUL, false).expect_status(1);
    preprocess("mdbook", BROKEN, false).expect_status(1);
}

#[test]
fn serve_takes_its_flags_and_says_where_it_listens() {
    let folder = sites();
    for call in ["serve good --port 0", "serve good -p 0 --solutions hidden"] {
        let mut server = folder.command(&words(call)).stderr(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(server.stderr.take().unwrap()).lines().map_while(Result::ok);
        let address = log.find(|line| line.contains("http://"));
        server.kill().ok();
        server.wait().unwrap();
        assert_has(&address.expect(call), &["http://127.0.0.1:"]);
    }
}

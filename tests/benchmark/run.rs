//! `cargo bench`: statebook beside its peers, on generated inputs. A peer that is not installed is
//! left out. `cargo bench -- DIR` keeps the inputs in a new folder `DIR`, for profiling.

mod grammars;
mod inputs;
mod measure;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use inputs::{Exercise, Figures};
use measure::{Cost, STATEBOOK, cold, is_installed};

const LARGE_DFA: &str =
    "```automaton show=none\nregex: (a|b)*a(a|b){16}\nsubset\nminimize\nexpect states=131072\n```\n";
/// The five-state busy beaver (Marxen and Buntrock, 1990).
const BUSY_BEAVER: &str =
    "```automaton show=none\nturing: 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA\nrun steps=50000000: ε\n```\n";

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let kept = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).map(PathBuf::from);
    let root = std::path::absolute(
        kept.inspect(|folder| fs::create_dir(folder).unwrap()).unwrap_or(scratch.path().to_owned()),
    )
    .unwrap();
    let exercises = inputs::exercises(2_000);
    let site = |name: &str, exercises: &[Exercise], figures| {
        inputs::write_site(&root.join(name), exercises, figures);
        root.join(name)
    };
    let build = |site: &Path, proof| cold(site, &[STATEBOOK, "build", "src", "-o", "out"], "out", proof);
    let mdbook = |site: &Path| cold(site, &["mdbook", "build"], "book", "");
    let has_mdbook = is_installed("mdbook", "--version");
    let has_plug_in = has_mdbook && is_installed("mdbook-graphviz", "--version") && is_installed("dot", "-V");

    println!(
        "Medians of cold runs on {} cores.\n",
        std::thread::available_parallelism().map_or(1, usize::from)
    );
    println!("| Work | statebook | Peer | Ratio |\n|---|---|---|---|");

    let hundred = build(&site("figures", &exercises[..200], Figures::Blocks), "600 figures");
    let peer = has_plug_in.then(|| {
        let book = site("dot", &exercises[..200], Figures::Dot);
        let cost = mdbook(&book);
        let page =
            fs::read_to_string(book.join("book").join(inputs::page_path(0)).with_extension("html")).unwrap();
        assert_eq!(page.matches("class=\"graph\"").count(), 6, "mdbook-graphviz did not draw the figures");
        cost
    });
    compare("100 pages with 600 figures", hundred, "mdBook with mdbook-graphviz", peer);

    let prose = site("prose", &exercises[..200], Figures::None);
    compare(
        "The same pages, prose only",
        build(&prose, "100 pages"),
        "mdBook",
        has_mdbook.then(|| mdbook(&prose)),
    );

    fs::write(root.join("large.md"), LARGE_DFA).unwrap();
    let foma = is_installed("foma", "-v")
        .then(|| cold(&root, &["foma", "-e", "regex [a|b]* a [a|b]^16;", "-s"], "out", "131072 states"));
    compare(
        "A minimal DFA of 131,072 states",
        cold(&root, &[STATEBOOK, "check", "large.md"], "out", "1 page"),
        "foma",
        foma,
    );

    compare_with_bison(&root, "LALR(1) for 294 productions", grammars::LANGUAGE, "lalr");
    compare_with_bison(&root, "LR(1) for the same", grammars::LANGUAGE, "lr1");
    compare_with_bison(&root, "LALR(1) for 3,282 productions", &grammars::query_language(), "lalr");

    fs::write(root.join("beaver.md"), BUSY_BEAVER).unwrap();
    let beaver = cold(&root, &[STATEBOOK, "render", "beaver.md", "--to", "json"], "out", "47176870");
    println!("| A Turing machine's 47,176,870 steps | {} | | |", describe(beaver));

    let large = site("thousand", &exercises, Figures::Blocks);
    let thousand = build(&large, "000 figures");
    println!(
        "| 1,000 pages with 6,000 figures | {} | our own 100 pages | {:.1} times as long |",
        describe(thousand),
        thousand.seconds / hundred.seconds
    );

    let save = measure::save_under_serve(&large.join("src"), &inputs::page_path(500));
    println!("| A save under `serve`, in those 1,000 pages | {:.0} ms | | |", save * 1e3);
}

/// The page claims the number of states that Bison reports, so both have done the same job.
fn compare_with_bison(root: &Path, work: &str, grammar: &str, verb: &str) {
    fs::write(root.join("grammar.y"), grammar).unwrap();
    let kind = if verb == "lr1" { "-Dlr.type=canonical-lr" } else { "-Dlr.type=lalr" };
    let (mut work, mut claims) = (work.to_owned(), String::from("expect conflicts=0\n"));
    let bison = is_installed("bison", "--version").then(|| {
        let status = Command::new("bison")
            .args([kind, "-v", "grammar.y"])
            .env("LC_ALL", "C")
            .current_dir(root)
            .status();
        assert!(status.unwrap().success());
        let report = fs::read_to_string(root.join("grammar.output")).unwrap();
        // Bison has one more, since it shifts the end marker.
        let states = report.lines().filter(|line| line.starts_with("State ")).count() - 1;
        work += &format!(" ({states} states)");
        claims += &format!("expect states={states}\n");
        cold(root, &["bison", kind, "grammar.y"], "out", "")
    });
    let page = format!("```automaton show=none\nload: grammar.y\n{verb}\n{claims}```\n");
    fs::write(root.join("grammar.md"), page).unwrap();
    compare(&work, cold(root, &[STATEBOOK, "check", "grammar.md"], "out", "1 page"), "Bison", bison);
}

fn describe(cost: Cost) -> String {
    format!(
        "{:.3} s{}",
        cost.seconds,
        cost.megabytes.map(|megabytes| format!(", {megabytes} MB")).unwrap_or_default()
    )
}

fn compare(work: &str, ours: Cost, peer: &str, theirs: Option<Cost>) {
    match theirs {
        Some(theirs) => println!(
            "| {work} | {} | {peer}: {} | {:.1} times as fast |",
            describe(ours),
            describe(theirs),
            theirs.seconds / ours.seconds
        ),
        None => println!("| {work} | {} | {peer}: not installed | |", describe(ours)),
    }
}

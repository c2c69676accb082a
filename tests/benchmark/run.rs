//! `cargo bench`: statebook beside its peers, on generated inputs. A peer that is not installed is
//! left out. `cargo bench -- NAME...` runs only those rows. `STATEBOOK_BENCH_BINARY` names another
//! binary to measure, and `STATEBOOK_BENCH_FOLDER` a new folder that keeps the inputs, for profiling.

mod diagrams;
mod grammars;
mod inputs;
mod measure;
mod notes;
mod parsing;
mod score;

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use measure::{Cost, Job, is_installed, statebook};

type Row = (&'static str, fn(&Bench));

const ROWS: [Row; 9] = [
    ("notes", Bench::notes),
    ("figures", Bench::figures),
    ("prose", Bench::prose),
    ("parsing", Bench::parsing),
    ("dfa", Bench::large_dfa),
    ("bison", Bench::large_grammars),
    ("turing", Bench::busy_beaver),
    ("thousand", Bench::thousand_pages),
    (DIAGRAMS, |bench| diagrams::compare(&bench.root)),
];
/// It has a table of its own.
const DIAGRAMS: &str = "diagrams";

const LARGE_DFA: &str =
    "```automaton show=none\nregex: (a|b)*a(a|b){16}\nsubset\nminimize\nexpect states=131072\n```\n";
/// The five-state busy beaver (Marxen and Buntrock, 1990).
const BUSY_BEAVER: &str =
    "```automaton show=none\nturing: 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA\nrun steps=50000000: ε\n```\n";

fn main() -> ExitCode {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let known = ROWS.map(|(name, _)| name);
    if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
        eprintln!("There is no row `{unknown}`. The rows are: {}.", known.join(", "));
        return ExitCode::FAILURE;
    }
    let scratch = tempfile::tempdir().unwrap();
    let kept = std::env::var_os("STATEBOOK_BENCH_FOLDER").map(PathBuf::from);
    let root = kept.inspect(|folder| fs::create_dir(folder).unwrap()).unwrap_or(scratch.path().to_owned());
    let bench = Bench { root: std::path::absolute(root).unwrap(), hundred: OnceCell::new() };

    println!(
        "Medians of cold runs on {} cores.",
        std::thread::available_parallelism().map_or(1, usize::from)
    );
    if names != [DIAGRAMS] {
        println!("\n| Work | statebook | Peer | Ratio |\n|---|---|---|---|");
    }
    for (name, row) in ROWS {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            row(&bench);
        }
    }
    ExitCode::SUCCESS
}

struct Bench {
    root: PathBuf,
    /// The site of 600 figures, which other rows are measured against.
    hundred: OnceCell<PathBuf>,
}

impl Bench {
    fn site(&self, name: &str, pages: &[String], settings: &str) -> PathBuf {
        inputs::write_site(&self.root.join(name), pages, settings);
        self.root.join(name)
    }

    fn site_of_figures(&self, name: &str, pages: usize) -> PathBuf {
        let exercises = inputs::exercises(&self.root, 2 * pages);
        self.site(name, &inputs::pages(exercises.iter().map(|exercise| exercise.block.as_str())), "")
    }

    fn hundred(&self) -> Job {
        build(self.hundred.get_or_init(|| self.site_of_figures("figures", 100)), "600 figures")
    }

    fn notes(&self) {
        let site = self.site("notes", &notes::pages(25), "[output.html]\nmathjax-support = true\n");
        let costs = build(&site, "25 pages").beside(mdbook(&site));
        let built: String = (0..25).map(|page| built_page(&site.join("out"), page)).collect();
        assert!(built.contains("<math") && built.contains("<table") && !built.contains("math-source"));
        for language in notes::LANGUAGES {
            let listing = built.split(&format!("language-{language}\"")).nth(1).unwrap();
            assert!(listing.split("</pre>").next().unwrap().contains("hl-"), "{language} has no colours");
        }
        compare("25 pages of notes, with formulas, tables and listings", "mdBook", costs);
    }

    fn figures(&self) {
        let has_peer = is_installed("mdbook-graphviz", "--version") && is_installed("dot", "-V");
        let book = has_peer.then(|| {
            let exercises = inputs::exercises(&self.root, 200);
            let pages = inputs::pages(exercises.iter().map(|exercise| exercise.dot.as_str()));
            self.site("dot", &pages, "[preprocessor.graphviz]\ncommand = \"mdbook-graphviz\"\n")
        });
        let costs = self.hundred().beside(book.as_deref().and_then(mdbook));
        if let Some(book) = book.filter(|_| costs.1.is_some()) {
            let drawn = built_page(&book.join("book"), 0).matches("class=\"graph\"").count();
            assert_eq!(drawn, 6, "mdbook-graphviz did not draw the figures");
        }
        compare("100 pages with 600 figures", "mdBook with mdbook-graphviz", costs);
    }

    fn prose(&self) {
        let site = self.site("prose", &inputs::pages([""; 200]), "");
        compare("The same pages, prose only", "mdBook", build(&site, "100 pages").beside(mdbook(&site)));
    }

    fn parsing(&self) {
        let blocks: Vec<String> =
            parsing::grammars(100).iter().flat_map(parsing::Grammar::exercise).collect();
        let site = self.site("parsing", &inputs::pages(blocks.iter().map(String::as_str)), "");
        self.compare_with_hundred("100 pages of exercises in parsing", build(&site, "200 figures"));
    }

    fn large_dfa(&self) {
        fs::write(self.root.join("large.md"), LARGE_DFA).unwrap();
        let foma = ["foma", "-e", "regex [a|b]* a [a|b]^16;", "-s"];
        let foma = is_installed("foma", "-v").then(|| Job::new(&self.root, &foma, "out", "131072 states"));
        let ours = Job::new(&self.root, &[statebook(), "check", "large.md"], "out", "1 page");
        compare("A minimal DFA of 131,072 states", "foma", ours.beside(foma));
    }

    fn large_grammars(&self) {
        compare_with_bison(&self.root, "LALR(1) for 294 productions", grammars::LANGUAGE, "lalr");
        compare_with_bison(&self.root, "LR(1) for the same", grammars::LANGUAGE, "lr1");
        compare_with_bison(&self.root, "LALR(1) for 3,282 productions", &grammars::query_language(), "lalr");
    }

    fn busy_beaver(&self) {
        fs::write(self.root.join("beaver.md"), BUSY_BEAVER).unwrap();
        let (cost, _) =
            Job::new(&self.root, &[statebook(), "render", "beaver.md", "--to", "json"], "out", "47176870")
                .beside(None);
        println!("| A Turing machine's 47,176,870 steps | {} | | |", describe(cost));
    }

    fn thousand_pages(&self) {
        let site = self.site_of_figures("thousand", 1_000);
        self.compare_with_hundred("1,000 pages with 6,000 figures", build(&site, "000 figures"));
        let save = measure::save_under_serve(&site.join("src"), &inputs::page_path(500));
        println!("| A save under `serve`, in those 1,000 pages | {:.0} ms | | |", save * 1e3);
    }

    fn compare_with_hundred(&self, work: &str, job: Job) {
        let (cost, hundred) = job.beside(Some(self.hundred()));
        let ratio = cost.seconds / hundred.unwrap().seconds;
        println!("| {work} | {} | our own 600 figures | {ratio:.1} times as long |", describe(cost));
    }
}

fn build(site: &Path, proof: &'static str) -> Job {
    Job::new(site, &[statebook(), "build", "src", "-o", "out"], "out", proof)
}

fn mdbook(site: &Path) -> Option<Job> {
    is_installed("mdbook", "--version").then(|| Job::new(site, &["mdbook", "build"], "book", ""))
}

fn built_page(output: &Path, page: usize) -> String {
    fs::read_to_string(output.join(inputs::page_path(page)).with_extension("html")).unwrap()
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
        Job::new(root, &["bison", kind, "grammar.y"], "out", "")
    });
    let page = format!("```automaton show=none\nload: grammar.y\n{verb}\n{claims}```\n");
    fs::write(root.join("grammar.md"), page).unwrap();
    compare(
        &work,
        "Bison",
        Job::new(root, &[statebook(), "check", "grammar.md"], "out", "1 page").beside(bison),
    );
}

fn describe(cost: Cost) -> String {
    format!(
        "{:.3} s{}",
        cost.seconds,
        cost.megabytes.map(|megabytes| format!(", {megabytes} MB")).unwrap_or_default()
    )
}

fn compare(work: &str, peer: &str, (ours, theirs): (Cost, Option<Cost>)) {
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

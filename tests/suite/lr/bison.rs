//! States and conflicts, against real Bison.

use std::process::Command;

use fastrand::Rng;
use regex::Regex;
use serde_json::Value;

use super::samples::Sample;
use crate::blocks::steps::{fenced, parse};
use crate::support::Folder;

/// The states, the shift/reduce conflicts and the reduce/reduce conflicts.
type Counts = [usize; 3];

fn yacc_file(sample: &Sample, rng: &mut Rng, with_precedence: bool) -> String {
    let mut file = String::new();
    let mut ranked = sample.terminals();
    rng.shuffle(&mut ranked);
    ranked.truncate(if with_precedence { rng.usize(2..=4) } else { 0 });
    for level in ranked.chunks(rng.usize(1..=2)) {
        file += ["%left", "%left", "%right", "%nonassoc", "%precedence"][rng.usize(..5)];
        file.extend(level.iter().map(|terminal| format!(" '{terminal}'")).chain(["\n".to_owned()]));
    }
    file += "%%\n";
    for (head, body) in &sample.0 {
        file += &format!("{head} :");
        for symbol in body.chars() {
            file += if rng.u8(..16) == 0 { " { act(); }" } else { "" };
            file += &if symbol.is_lowercase() { format!(" '{symbol}'") } else { format!(" {symbol}") };
        }
        file.extend(rng.choice(&ranked).filter(|_| rng.u8(..4) == 0).map(|rank| format!(" %prec '{rank}'")));
        file += [" ;\n", " { act(); }\n"][rng.usize(..2)];
    }
    file
}

fn bisons_counts(folder: &Folder, kind: &str) -> Counts {
    // Bison would drop the states that precedence cuts off, and a textbook keeps them.
    let settings = [format!("-Dlr.type={kind}"), "-Dlr.keep-unreachable-state=true".to_owned()];
    let mut command = Command::new("bison");
    let run = command
        .args(settings)
        .args(["-v", "g.y"])
        .env("LC_ALL", "C")
        .current_dir(folder.root())
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let report = folder.read("g.output");
    let total = |kind: &str| {
        let counts = Regex::new(&format!(r"(\d+) {kind}")).unwrap();
        counts.captures_iter(&report).map(|found| found[1].parse::<usize>().unwrap()).sum()
    };
    // It has one state more, since it shifts the end marker.
    [
        Regex::new(r"(?m)^State \d+$").unwrap().find_iter(&report).count() - 1,
        total("shift/reduce"),
        total("reduce/reduce"),
    ]
}

fn our_counts(value: &Value) -> Counts {
    let mut counts = [value["states"].as_array().unwrap().len(), 0, 0];
    for entries in value["action"].as_array().unwrap().iter().map(|cell| cell[2].as_array().unwrap()) {
        let reductions = entries.iter().filter(|entry| entry.as_str().unwrap().starts_with('r')).count();
        counts[1] += usize::from(reductions > 0 && reductions < entries.len());
        counts[2] += reductions.saturating_sub(1);
    }
    counts
}

#[test]
#[ignore = "needs Bison"]
fn states_and_conflicts_are_those_of_bison() {
    let (mut rng, mut settled) = (Rng::with_seed(5), 0);
    for round in 0..160 {
        let file = yacc_file(&Sample::reduced(&mut rng), &mut rng, round % 2 == 1);
        let folder =
            Folder::with(&[("g.y", &file), ("page.md", &fenced("show=none", "load: g.y\nlalr\nlr1"))]);
        let steps = parse(&folder.run(&["render", "page.md", "--to", "json"]).expect_clean());
        for (step, kind) in steps[1..].iter().zip(["lalr", "canonical-lr"]) {
            assert_eq!(our_counts(&step.value), bisons_counts(&folder, kind), "{kind} of\n{file}");
        }
        settled += usize::from(steps[1].value["settled"] != 0);
    }
    assert!(settled > 20, "precedence mattered in only {settled} grammars");
}

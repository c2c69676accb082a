//! Imports run one way: between the layers of `src/` as the table says, and never in a circle.
//!
//! A *layer* is a top-level module. A *leaf* is a layer of one file that the others share.

mod imports;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use imports::{Crate, Import};

const LEAVES: &[&str] =
    &["decode", "diagnostic", "markup", "natural_order", "options", "spelling", "state_names", "suggest"];
/// The leaves that know nothing of pages, messages or spellings.
const PURE_LEAVES: &[&str] = &["markup", "natural_order"];

/// Each layer, the layers that it may import, and the leaves.
const TABLE: &[(&str, &[&str], &[&str])] = &[
    ("theory", &[], PURE_LEAVES),
    ("diagram", &[], PURE_LEAVES),
    ("typeset", &["diagram"], LEAVES),
    ("formats", &["theory", "diagram"], LEAVES),
    ("script", &["typeset", "diagram", "theory"], LEAVES),
    ("families", &["script", "formats", "typeset", "diagram", "theory"], LEAVES),
    ("page", &["families", "script", "formats", "typeset", "diagram"], LEAVES),
    ("site", &["page"], LEAVES),
    ("lib", &["site", "page"], &[]),
    // The command line is a crate of its own, so it sees only what the library makes public.
    ("cli", &[], &[]),
    ("main", &["cli"], &[]),
];

fn layer(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn is_allowed(import: &Import) -> bool {
    // A layer may hand on what it has imported, so the one that counts is the one that is named.
    let (from, to) = (layer(&import.from), import.through.as_deref().unwrap_or(layer(&import.to)));
    let is_in_family = layer(&import.to) == "theory" && import.to.matches('/').count() > 1;
    if from == "script" && is_in_family {
        return false;
    }
    let row = TABLE.iter().find(|row| row.0 == from);
    from == to
        || row.is_some_and(|(_, layers, leaves)| layers.contains(&to) || leaves.contains(&to))
        || (LEAVES.contains(&from) && LEAVES.contains(&to))
}

fn breaches(imports: &BTreeSet<Import>) -> Vec<String> {
    let forbidden = imports.iter().filter(|import| !is_allowed(import));
    forbidden.map(|import| format!("{} imports {}", import.from, import.to)).collect()
}

/// The shortest circle through each file that lies on one, each circle once.
fn circles(imports: &BTreeSet<Import>) -> Vec<String> {
    let mut targets: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for import in imports {
        targets.entry(&import.from).or_default().insert(&import.to);
    }
    let mut circles = BTreeSet::new();
    for &start in targets.keys() {
        let (mut trails, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
        while let Some(mut trail) = trails.pop_front() {
            let Some(next) = targets.get(trail[trail.len() - 1]) else { continue };
            if next.contains(start) {
                let first = (0..trail.len()).min_by_key(|&at| trail[at]).unwrap();
                trail.rotate_left(first);
                circles.insert(format!("{} -> {}", trail.join(" -> "), trail[0]));
                break;
            }
            trails.extend(
                next.iter().filter(|file| seen.insert(**file)).map(|file| [&trail[..], &[*file]].concat()),
            );
        }
    }
    circles.into_iter().collect()
}

fn our_imports() -> BTreeSet<Import> {
    let read =
        |file: &str| std::fs::read_to_string(format!("{}/src/{file}", env!("CARGO_MANIFEST_DIR"))).ok();
    let imports: BTreeSet<Import> =
        ["lib.rs", "main.rs"].into_iter().flat_map(|root| Crate::read(root, &read).imports()).collect();
    assert!(imports.iter().any(|import| layer(&import.from) == "site" && layer(&import.to) == "page"));
    imports
}

#[test]
fn each_layer_imports_only_what_the_table_allows() {
    let breaches = breaches(&our_imports());
    assert!(breaches.is_empty(), "the table does not allow:\n{}", breaches.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let circles = circles(&our_imports());
    assert!(circles.is_empty(), "these files import each other:\n{}", circles.join("\n"));
}

fn imports_of(files: &[(&str, &str)]) -> BTreeSet<Import> {
    let read = |wanted: &str| files.iter().find(|file| file.0 == wanted).map(|file| file.1.to_owned());
    Crate::read("lib.rs", &read).imports()
}

#[test]
fn a_circle_is_found_however_it_is_spelled() {
    let circles_with = |second: &str| {
        circles(&imports_of(&[
            ("lib.rs", "mod page;"),
            (
                "page/mod.rs",
                "mod one; mod two; pub use one::{One, one}; pub use self::two::*; fn own() { one() }",
            ),
            ("page/one.rs", "use super::Two; pub struct One(Two); pub fn one() {}"),
            ("page/two.rs", &format!("pub struct Two; {second}")),
        ]))
    };
    for closing in [
        "use super::one::One;",
        "use crate::page::{One as Other};",
        "use super::one::{self}; fn f(_: one::One) {}",
        "use crate::page; fn f() { page::one() }",
        "use super::*; fn f() { one() }",
        "fn f() { use super::One; }",
        "fn f() { vec![0..crate::page::one()]; }",
        "mod inner { use super::super::One; }",
        "#[cfg(test)] fn f() {} mod inner { use crate::page::One; }",
    ] {
        assert!(
            circles_with(closing).contains(&"page/one.rs -> page/two.rs -> page/one.rs".to_owned()),
            "{closing}"
        );
    }
    assert_eq!(circles_with("use super::own;"), ["page/mod.rs -> page/one.rs -> page/two.rs -> page/mod.rs"]);
    for harmless in [
        "// use super::One;",
        "const TEXT: &str = \"super::One\";",
        "use super::*; fn f(one: Two) { one.own() }",
        "#[cfg(test)] mod tests { use crate::page::One; }",
    ] {
        assert_eq!(circles_with(harmless), [""; 0], "{harmless}");
    }
}

#[test]
fn an_import_against_the_table_is_found() {
    let breaches_with = |script: &str, typeset: &str, theory: &str| {
        breaches(&imports_of(&[
            ("lib.rs", "mod markup; mod options; mod script; mod theory; mod typeset;"),
            ("markup.rs", "pub fn escape() {}"),
            ("options.rs", "pub struct Options;"),
            ("script.rs", script),
            ("typeset.rs", typeset),
            ("theory/mod.rs", "pub mod budget; pub mod regular; pub use regular::Machine;"),
            ("theory/budget.rs", &format!("pub struct Budget; {theory}")),
            ("theory/regular/mod.rs", "pub struct Machine;"),
        ]))
    };
    let (budget, options) = ("use crate::theory::budget::Budget;", "use crate::options::Options;");
    assert_eq!(breaches_with(budget, options, "use crate::markup::escape;"), [""; 0]);
    assert_eq!(
        breaches_with("use crate::theory::Machine;", "", ""),
        ["script.rs imports theory/regular/mod.rs"]
    );
    assert_eq!(breaches_with("", budget, ""), ["typeset.rs imports theory/budget.rs"]);
    assert_eq!(
        breaches_with("", "use super::theory; type T = theory::Machine;", ""),
        ["typeset.rs imports theory/regular/mod.rs"]
    );
    assert_eq!(
        breaches_with("", "use crate::theory::budget::*; type T = Budget;", ""),
        ["typeset.rs imports theory/budget.rs"]
    );
    assert_eq!(breaches_with("", "", options), ["theory/budget.rs imports options.rs"]);
}

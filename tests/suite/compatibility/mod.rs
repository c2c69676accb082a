//! What release 0.1.0 promised to programs and to the files that its users stored.
//!
//! The files in `pages/` and `site/` are written as that release's manual says, and each `.jsonl`
//! is what that release made of its page. They are a record: add to them, and change a line only
//! where it holds a wrong result. Wording, geometry and the absence of anything new are not held.

mod commands;
mod library;
mod pages;
mod site;

use crate::support::Folder;

/// A scratch copy of a folder beside this file.
fn stored(name: &str) -> Folder {
    let folder = Folder::with(&[]);
    let source = format!("{}/tests/suite/compatibility/{name}", env!("CARGO_MANIFEST_DIR"));
    for entry in walkdir::WalkDir::new(source).into_iter().map(Result::unwrap) {
        if entry.file_type().is_file() {
            folder.write(entry.relative_path().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
        }
    }
    folder
}

fn block(lines: &str) -> String {
    format!("```automaton\n{lines}\n```\n")
}

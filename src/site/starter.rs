//! The small site that `init` writes.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::path::SitePath;
use super::report::Error;
use super::sources::config;

const FILES: &[(&str, &str)] = &[
    (config::FILE_NAME, include_str!("../../templates/starter/statebook.toml")),
    ("README.md", include_str!("../../templates/starter/README.md")),
    ("chapter-1.md", include_str!("../../templates/starter/chapter-1.md")),
    (".gitignore", "_site/\n"),
];

pub fn write(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    if folder.is_file() {
        return Err(Error::wrong_call(format!("`{}` is a file", folder.display()), "name a folder"));
    }
    fs::create_dir_all(folder).map_err(|error| Error::io("create", folder, &error))?;
    let entries = fs::read_dir(folder).map_err(|error| Error::io("read", folder, &error))?;
    let names = entries.flatten().map(|entry| SitePath::new(entry.file_name().to_string_lossy()));
    let taken: Vec<SitePath> = names.filter(SitePath::is_markdown).map(|page| page.page_address()).collect();
    let mut written = Vec::new();
    for &(name, text) in FILES {
        // Beside an `index.md`, a README would be a second page at the same address.
        let source = SitePath::new(name);
        if source.is_markdown() && taken.contains(&source.page_address()) {
            continue;
        }
        let path = folder.strip_prefix(".").unwrap_or(folder).join(name);
        match File::create_new(&path).and_then(|mut file| file.write_all(text.as_bytes())) {
            Ok(()) => written.push(path),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(Error::io("write", &path, &error)),
        }
    }
    Ok(written)
}

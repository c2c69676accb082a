//! The folder that a page may read from. No lookup leaves it.
//!
//! Names are matched against listings, not left to the system, so a link whose letter case is
//! wrong resolves everywhere as it does on Windows, and device names mean nothing.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::decode::{self, MAX_FILE_SIZE};
use crate::diagnostic::{Diagnostic, Source};
use crate::site::path::SitePath;
use crate::suggest;

/// Among more names than this, a suggestion for each of many misses would take too long.
pub const MAX_CANDIDATES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    Link,
}

/// The entries of one folder.
#[derive(Default)]
pub struct FolderListing {
    /// Sorted by name.
    entries: Vec<(String, FileKind)>,
    by_folded_name: OnceLock<FxHashMap<String, usize>>,
}

impl FolderListing {
    fn read(folder: &Path) -> Self {
        let entry = |entry: io::Result<fs::DirEntry>| {
            let entry = entry.ok()?;
            let kind = match entry.file_type().ok()? {
                kind if kind.is_symlink() => FileKind::Link,
                kind if kind.is_dir() => FileKind::Folder,
                kind if kind.is_file() => FileKind::File,
                // Reading a pipe or a device might never end.
                _ => return None,
            };
            Some((entry.file_name().into_string().ok()?, kind))
        };
        let mut entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().filter_map(entry).collect();
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Self { entries, by_folded_name: OnceLock::new() }
    }

    pub fn entries(&self) -> &[(String, FileKind)] {
        &self.entries
    }

    pub fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.entries.binary_search_by(|(entry, _)| entry.as_str().cmp(name)).ok()
    }

    fn get(&self, name: &str) -> Option<&(String, FileKind)> {
        let index = || self.entries.iter().map(|(name, _)| folded(name)).zip(0..).collect();
        let loosely = || self.by_folded_name.get_or_init(index).get(&folded(name)).copied();
        self.position(name).or_else(loosely).map(|at| &self.entries[at])
    }
}

/// The same for names that differ only in letter case, or in whether an accent is a character of its own.
pub fn folded(name: &str) -> String {
    if name.is_ascii() { name.to_ascii_lowercase() } else { name.nfc().collect::<String>().to_lowercase() }
}

/// A file or folder that exists inside the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// As the disk spells it.
    pub path: SitePath,
    /// Where the content is. It differs from `path` only for a symbolic link to a file.
    pub target: SitePath,
    pub is_folder: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Miss {
    Outside,
    /// With the path as far as its first missing name.
    Absent(SitePath),
}

pub struct Root {
    /// Absolute, with no symbolic link in it.
    folder: PathBuf,
    /// As the user spelled it, for messages.
    shown: PathBuf,
    listings: Mutex<FxHashMap<SitePath, Arc<FolderListing>>>,
}

impl Root {
    pub fn new(folder: PathBuf, shown: &Path) -> Self {
        let shown = shown.strip_prefix(".").unwrap_or(shown).to_owned();
        Self { folder, shown, listings: Mutex::default() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// What messages call a file: a path that leads to it from the working directory.
    pub fn name_of(&self, path: &SitePath) -> String {
        let name = path.under(&self.shown).display().to_string().replace(std::path::MAIN_SEPARATOR, "/");
        if name.is_empty() { ".".to_owned() } else { name }
    }

    pub fn listing(&self, folder: &SitePath) -> Arc<FolderListing> {
        let mut listings = self.listings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(listing) = listings.get(folder) {
            return Arc::clone(listing);
        }
        let listing = Arc::new(FolderListing::read(&folder.under(&self.folder)));
        listings.insert(folder.clone(), Arc::clone(&listing));
        listing
    }

    /// Whether every lookup made in an earlier view of this folder has the same answer now.
    pub fn finds_same_as(&self, earlier: &Self) -> bool {
        let listings = earlier.listings.lock().unwrap_or_else(PoisonError::into_inner);
        // A listing does not show where a symbolic link leads.
        listings.iter().all(|(folder, was)| {
            was.entries.iter().all(|(_, kind)| *kind != FileKind::Link)
                && self.listing(folder).entries == was.entries
        })
    }

    pub fn find(&self, path: &SitePath) -> Result<Found, Miss> {
        let top = Found { path: SitePath::default(), target: SitePath::default(), is_folder: true };
        path.names().try_fold(top, |folder, name| {
            let listing = self.listing(&folder.target);
            let (name, kind) = listing.get(name).ok_or_else(|| Miss::Absent(folder.target.child(name)))?;
            let path = folder.target.child(name);
            match kind {
                FileKind::Link => self.follow(path),
                _ => Ok(Found { target: path.clone(), path, is_folder: *kind == FileKind::Folder }),
            }
        })
    }

    /// Finds a path as written in a file of `folder`.
    pub fn find_from(&self, folder: &SitePath, written: &str) -> Result<Found, Miss> {
        self.find(&folder.join(written).ok_or(Miss::Outside)?)
    }

    fn follow(&self, link: SitePath) -> Result<Found, Miss> {
        let real = dunce::canonicalize(link.under(&self.folder)).map_err(|_| Miss::Absent(link.clone()))?;
        let inside = real.strip_prefix(&self.folder).ok().and_then(SitePath::from_relative);
        let target = inside.ok_or(Miss::Outside)?;
        if real.is_dir() {
            Ok(Found { path: target.clone(), target, is_folder: true })
        } else if real.is_file() {
            Ok(Found { path: link, target, is_folder: false })
        } else {
            Err(Miss::Absent(link))
        }
    }

    /// Says why `written` was not found. The caller adds the place.
    pub fn explain(&self, written: &str, miss: &Miss) -> Diagnostic {
        let Miss::Absent(path) = miss else {
            return Diagnostic::error(format!("`{written}` is outside the site's folder"))
                .note(format!("paths and symbolic links must stay inside `{}`", self.folder.display()))
                .hint("copy the file into that folder, and name it by a relative path");
        };
        let listing = self.listing(&path.parent());
        let names = listing.entries.iter().map(|(name, _)| name.as_str()).take(MAX_CANDIDATES);
        let hint = match suggest::nearest(path.name(), names.filter(|name| !name.starts_with('.'))) {
            Some(name) if name == path.name() => format!("`{path}` is a symbolic link to nothing"),
            Some(name) => format!("did you mean `{name}`?"),
            None => {
                format!("there is no `{}`; a path starts from the file that names it", self.name_of(path))
            }
        };
        Diagnostic::error(format!("cannot find `{written}`")).hint(hint)
    }

    /// The bytes of a text file. `target` must come from [`Self::find`].
    pub fn read(&self, target: &SitePath) -> Result<Vec<u8>, Diagnostic> {
        read_bounded(&target.under(&self.folder)).map_err(|error| {
            Diagnostic::error(format!("cannot read `{}`: {error}", self.name_of(target)))
                .hint("check the permissions, and that no other program holds the file open")
        })
    }

    /// The decoded text of a file, and the problems met. The text is empty if one is an error.
    pub fn read_source(&self, path: &SitePath) -> (Source, Vec<Diagnostic>) {
        let found = self.find(path).map_err(|miss| self.explain(path.as_str(), &miss));
        match found.and_then(|found| decode::decode(&self.read(&found.target)?)) {
            Ok(decoded) => (Source::new(self.name_of(path), decoded.text), decoded.warnings),
            Err(error) => (Source::new(self.name_of(path), ""), vec![error]),
        }
    }
}

/// Reads one byte past the size limit at most, which is enough for decoding to refuse the file.
pub fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let limit = MAX_FILE_SIZE as u64 + 1;
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

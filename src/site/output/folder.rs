//! Writes a site so that no failure loses anything.
//!
//! Every new file is written to a staging folder first, so a full disk leaves the old site as it
//! was. Each then moves into place by a rename, so none is ever half-written, and if one cannot,
//! every move is taken back. The manifest names a file before it appears and until it is gone, so
//! the build after a kill knows what is its own.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::journal::Journal;
use super::render::FileContent;
use crate::site::model::NO_JEKYLL;
use crate::site::path::SitePath;
use crate::site::report::Error;
use crate::site::sources::root::folded;
use crate::site::sources::tree::OUTPUT_RECORDS;

type Manifest = BTreeSet<SitePath>;

/// What a build does about one of its files.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Write,
    /// An earlier build wrote the same bytes.
    Keep,
    /// Someone else put an equal file there, and it stays theirs.
    Leave,
}

pub struct OutputFolder<'a> {
    folder: &'a Path,
    records: PathBuf,
}

impl<'a> OutputFolder<'a> {
    pub fn new(folder: &'a Path) -> Self {
        Self { folder, records: folder.join(OUTPUT_RECORDS) }
    }

    pub fn write(&self, files: &[(SitePath, FileContent)]) -> Result<(), Error> {
        // Taking the lock marks the folder as output, which a refusal must not do.
        if self.folder.exists() && !self.records.exists() {
            self.plan(files, &Manifest::new())?;
        }
        let _lock = self.lock()?;
        let owned = self.read_manifest()?;
        let actions = self.plan(files, &owned)?;
        let staging = self.records.join("staging");
        let outcome = self
            .stage(files, &actions, &staging)
            .and_then(|()| self.commit(files, &actions, &owned, &staging));
        // What is left over does no harm, and the next build clears it.
        fs::remove_dir_all(&staging).ok();
        outcome
    }

    /// Makes another build into this folder wait.
    fn lock(&self) -> Result<File, Error> {
        let path = self.records.join("lock");
        if self.records.is_symlink() || path.is_symlink() {
            return Err(in_the_way(&self.records));
        }
        fs::create_dir_all(&self.records).map_err(|error| Error::io("create", self.folder, &error))?;
        let file = File::options().write(true).create(true).truncate(false).open(&path);
        let file = file.map_err(|error| Error::io("write", &path, &error))?;
        // Some network drives have no locks, and a lone build needs none.
        file.lock().ok();
        Ok(file)
    }

    fn manifest_path(&self) -> PathBuf {
        self.records.join("files.json")
    }

    fn read_manifest(&self) -> Result<Manifest, Error> {
        let path = self.manifest_path();
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Manifest::new()),
            outcome => outcome.map_err(|error| Error::io("read", &path, &error))?,
        };
        let names: Option<Vec<String>> = serde_json::from_slice(&bytes).ok();
        let inside = |name: &String| SitePath::from_relative(Path::new(name)).filter(|path| !path.is_top());
        let paths = names.and_then(|names| names.iter().map(inside).collect());
        paths.ok_or_else(|| {
            let message = format!("`{}`, the list of built files, is damaged", path.display());
            Error::wrong_call(message, "delete the output folder, or choose another with `-o`")
        })
    }

    fn write_manifest<'p>(&self, paths: impl Iterator<Item = &'p SitePath>) -> Result<(), Error> {
        let names: Vec<&str> = paths.map(SitePath::as_str).collect();
        let json = serde_json::to_string_pretty(&names).expect("strings serialize") + "\n";
        let staged = self.records.join("staging").join("files.json");
        let path = self.manifest_path();
        fs::write(&staged, json)
            .and_then(|()| fs::rename(&staged, &path))
            .map_err(|error| Error::io("write", &path, &error))
    }

    fn plan(&self, files: &[(SitePath, FileContent)], owned: &Manifest) -> Result<Vec<Action>, Error> {
        let folders: Manifest = files.iter().flat_map(|(address, _)| address.parent().ancestors()).collect();
        for folder in folders.iter().filter(|folder| !owned.contains(folder)) {
            let path = folder.under(self.folder);
            // A symbolic link would carry the writing somewhere else.
            if fs::symlink_metadata(&path).is_ok_and(|found| !found.is_dir()) {
                return Err(in_the_way(&path));
            }
        }
        let actions: Vec<_> =
            files.par_iter().map(|(address, content)| self.action(address, content, owned)).collect();
        actions.into_iter().collect()
    }

    fn action(&self, address: &SitePath, content: &FileContent, owned: &Manifest) -> Result<Action, Error> {
        let path = address.under(self.folder);
        let Ok(found) = fs::symlink_metadata(&path) else { return Ok(Action::Write) };
        let is_equal = || found.is_file() && has_content(&path, found.len(), content).unwrap_or(false);
        if found.is_dir() {
            self.holds_only(address, owned).then_some(Action::Write).ok_or_else(|| in_the_way(&path))
        } else if owned.contains(address) {
            Ok(if is_equal() { Action::Keep } else { Action::Write })
        } else if self.is_owned_in_other_case(address, owned) {
            Ok(Action::Write)
        } else if address.as_str() == NO_JEKYLL || is_equal() {
            Ok(Action::Leave)
        } else {
            Err(in_the_way(&path))
        }
    }

    /// Whether removing an earlier build's files will remove this folder too.
    fn holds_only(&self, folder: &SitePath, owned: &Manifest) -> bool {
        let expected: Manifest =
            owned.iter().filter(|path| path.is_within(folder)).flat_map(SitePath::ancestors).collect();
        let top = folder.under(self.folder);
        walkdir::WalkDir::new(top).min_depth(1).into_iter().all(|entry| {
            let path = entry.ok().and_then(|entry| SitePath::from_relative(entry.relative_path()));
            path.is_some_and(|path| expected.contains(&folder.child(path.as_str())))
        }) && expected.contains(folder)
            && !owned.contains(folder)
    }

    /// On Windows, after `a.md` is renamed `A.md`, the old `a.html` answers to the new name.
    /// On macOS the same holds for the two spellings of an accent.
    fn is_owned_in_other_case(&self, address: &SitePath, owned: &Manifest) -> bool {
        let real = |path: &SitePath| dunce::canonicalize(path.under(self.folder)).ok();
        let name = folded(address.as_str());
        owned.iter().any(|path| folded(path.as_str()) == name && real(path) == real(address))
    }

    fn stage(
        &self,
        files: &[(SitePath, FileContent)],
        actions: &[Action],
        staging: &Path,
    ) -> Result<(), Error> {
        fs::remove_dir_all(staging).ok();
        fs::create_dir(staging).map_err(|error| Error::io("create", staging, &error))?;
        let written = to_write(files, actions).par_bridge().map(|(at, address, content)| {
            let staged = staging.join(at.to_string());
            let outcome = match content {
                FileContent::Bytes(bytes) => fs::write(&staged, bytes),
                // Not `fs::copy`: a read-only source would give a file that Windows cannot replace.
                FileContent::File(source) => {
                    let mut source = File::open(source).map_err(|error| Error::io("read", source, &error))?;
                    File::create(&staged).and_then(|mut copy| io::copy(&mut source, &mut copy)).map(drop)
                }
            };
            outcome.map_err(|error| Error::io("write", &address.under(self.folder), &error))
        });
        written.collect()
    }

    fn commit(
        &self,
        files: &[(SitePath, FileContent)],
        actions: &[Action],
        owned: &Manifest,
        staging: &Path,
    ) -> Result<(), Error> {
        let ours = files.iter().zip(actions).filter(|&(_, &action)| action != Action::Leave);
        let ours: Manifest = ours.map(|((address, _), _)| address.clone()).collect();
        if !ours.is_subset(owned) {
            self.write_manifest(owned.union(&ours))?;
        }
        let mut journal = Journal::new(staging);
        let mut change = || {
            for stale in owned.difference(&ours) {
                self.remove(stale, &mut journal)?;
            }
            self.put_staged(files, actions, staging, &mut journal)?;
            if owned.is_subset(&ours) { Ok(()) } else { self.write_manifest(ours.iter()) }
        };
        let Err(error) = change() else { return Ok(()) };
        if !journal.undo() {
            let message = format!("{error}; and the earlier site could not all be put back");
            return Err(Error::failure(message, Some("build again before you publish this folder")));
        }
        // A manifest that names too much does no harm to a site that is whole.
        if !ours.is_subset(owned) {
            self.write_manifest(owned.iter()).ok();
        }
        Err(error)
    }

    fn put_staged(
        &self,
        files: &[(SitePath, FileContent)],
        actions: &[Action],
        staging: &Path,
        journal: &mut Journal<'_>,
    ) -> Result<(), Error> {
        // Sorted, so each comes after the folder around it.
        let folders: Manifest =
            to_write(files, actions).flat_map(|(_, address, _)| address.parent().ancestors()).collect();
        for folder in folders.iter().map(|folder| folder.under(self.folder)) {
            journal.make_folder(&folder).map_err(|error| Error::io("create", &folder, &error))?;
        }
        for (at, address, _) in to_write(files, actions) {
            let path = address.under(self.folder);
            journal
                .put(&staging.join(at.to_string()), &path)
                .map_err(|error| Error::io("write", &path, &error))?;
        }
        Ok(())
    }

    /// Removes a file of an earlier build, and the folders that this leaves empty.
    fn remove(&self, stale: &SitePath, journal: &mut Journal<'_>) -> Result<(), Error> {
        let path = stale.under(self.folder);
        let folders: Vec<PathBuf> =
            stale.parent().ancestors().map(|folder| folder.under(self.folder)).collect();
        // Anything but a plain file in plain folders has been put there since.
        if folders.iter().any(|folder| folder.is_symlink()) {
            return Ok(());
        }
        if fs::symlink_metadata(&path).is_ok_and(|found| found.is_file()) {
            journal.remove_file(&path).map_err(|error| Error::io("remove", &path, &error))?;
        }
        for folder in &folders {
            if journal.remove_folder(folder).is_err() {
                break;
            }
        }
        Ok(())
    }
}

fn to_write<'a>(
    files: &'a [(SitePath, FileContent)],
    actions: &'a [Action],
) -> impl Iterator<Item = (usize, &'a SitePath, &'a FileContent)> + Send {
    let files = files.iter().enumerate().map(|(at, (address, content))| (at, address, content));
    files.filter(|&(at, ..)| actions[at] == Action::Write)
}

fn in_the_way(path: &Path) -> Error {
    Error::wrong_call(
        format!("`{}` is in the way, and no earlier build wrote it", path.display()),
        "move it away, or choose another output folder with `-o`",
    )
}

fn has_content(path: &Path, length: u64, content: &FileContent) -> io::Result<bool> {
    let source = match content {
        FileContent::Bytes(bytes) => return Ok(length == bytes.len() as u64 && fs::read(path)? == **bytes),
        FileContent::File(source) if fs::metadata(source)?.len() != length => return Ok(false),
        FileContent::File(source) => source,
    };
    let open = |path| File::open(path).map(|file| BufReader::with_capacity(1 << 16, file));
    let (mut first, mut second) = (open(path)?, open(source)?);
    loop {
        let (a, b) = (first.fill_buf()?, second.fill_buf()?);
        let shared = a.len().min(b.len());
        if shared == 0 || a[..shared] != b[..shared] {
            return Ok(a.is_empty() && b.is_empty());
        }
        first.consume(shared);
        second.consume(shared);
    }
}

/// Writes one file outside a site, whole or not at all.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let staged = path.with_file_name(format!(".statebook-{}.tmp", std::process::id()));
    fs::write(&staged, bytes).and_then(|()| fs::rename(&staged, path)).map_err(|error| {
        fs::remove_file(&staged).ok();
        Error::io("write", path, &error)
    })
}

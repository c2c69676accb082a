//! Finds changes by looking at every file, where the system gives no word of them.
//!
//! `notify`'s own poller cannot pass over `node_modules` or `.git`, and knows times only to the second.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use rustc_hash::{FxBuildHasher, FxHashMap};
use walkdir::WalkDir;

use super::changes::Changes;
use crate::site::path::SitePath;
use crate::site::sources::root::read_bounded;
use crate::site::sources::tree::{TOOL_FOLDERS, TOOL_MARKERS, is_never_a_source};

const INTERVAL: Duration = Duration::from_millis(250);
/// A slow drive is left in peace for this many times as long as a look took.
const REST: u32 = 4;
/// A drive may give one time to all saves within two seconds. So for this many looks after a
/// change, a file's content is compared too.
const SETTLING_LOOKS: u8 = 12;

struct Seen {
    modified: Option<SystemTime>,
    length: u64,
    /// The hash of its content, and for how many more looks that is taken.
    settling: Option<(u64, u8)>,
}

pub struct Poller {
    folder: PathBuf,
    files: FxHashMap<SitePath, Seen>,
}

impl Poller {
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), files: look(folder) }
    }

    pub fn next_save(&mut self) -> Changes {
        let (mut changes, mut pause) = (Changes::default(), INTERVAL);
        while changes.is_empty() {
            thread::sleep(pause);
            let started = Instant::now();
            changes = self.compare(look(&self.folder));
            pause = INTERVAL.max(started.elapsed() * REST);
        }
        changes
    }

    fn compare(&mut self, mut files: FxHashMap<SitePath, Seen>) -> Changes {
        let mut changes = Changes::default();
        for (path, now) in &mut files {
            let hash = || FxBuildHasher.hash_one(read_bounded(&path.under(&self.folder)).ok());
            let same = self
                .files
                .remove(path)
                .filter(|was| (was.modified, was.length) == (now.modified, now.length));
            match same.map(|was| was.settling) {
                Some(None | Some((_, 0))) => {}
                Some(Some((was, looks))) if was == hash() => now.settling = Some((was, looks - 1)),
                _ => {
                    now.settling = Some((hash(), SETTLING_LOOKS));
                    changes.paths.insert(path.clone());
                }
            }
        }
        changes.paths.extend(std::mem::replace(&mut self.files, files).into_keys());
        changes
    }
}

fn look(folder: &Path) -> FxHashMap<SitePath, Seen> {
    let mut files = FxHashMap::default();
    let mut walk = WalkDir::new(folder).min_depth(1).into_iter();
    while let Some(entry) = walk.next() {
        let Ok(entry) = entry else { continue };
        let path = SitePath::from_relative(entry.relative_path()).filter(|path| !is_never_a_source(path));
        if entry.file_type().is_dir() {
            let is_marked = || TOOL_MARKERS.iter().any(|marker| entry.path().join(marker).exists());
            if path.is_none_or(|path| TOOL_FOLDERS.contains(&path.name())) || is_marked() {
                walk.skip_current_dir();
            }
        // Through a symbolic link, and never a pipe, which reading would wait on.
        } else if let (Some(path), Ok(file)) = (path, entry.path().metadata())
            && file.is_file()
        {
            files.insert(path, Seen { modified: file.modified().ok(), length: file.len(), settling: None });
        }
    }
    files
}

//! Changes to a folder that can all be taken back.
//!
//! Whatever is removed or replaced is kept in a *store* on the same disk, so taking a change back
//! needs no new space, and only the permission that making it did.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

enum Undo {
    Restore { kept: PathBuf, path: PathBuf },
    RemoveFile(PathBuf),
    RemoveFolder(PathBuf),
    MakeFolder(PathBuf),
}

pub struct Journal<'a> {
    store: &'a Path,
    steps: Vec<Undo>,
}

impl<'a> Journal<'a> {
    pub fn new(store: &'a Path) -> Self {
        Self { store, steps: Vec::new() }
    }

    fn next_in_store(&self) -> PathBuf {
        self.store.join(format!("old-{}", self.steps.len()))
    }

    pub fn remove_file(&mut self, path: &Path) -> io::Result<()> {
        let kept = self.next_in_store();
        fs::rename(path, &kept)?;
        self.steps.push(Undo::Restore { kept, path: path.to_owned() });
        Ok(())
    }

    /// Fails unless the folder is empty.
    pub fn remove_folder(&mut self, folder: &Path) -> io::Result<()> {
        fs::remove_dir(folder)?;
        self.steps.push(Undo::MakeFolder(folder.to_owned()));
        Ok(())
    }

    pub fn make_folder(&mut self, folder: &Path) -> io::Result<()> {
        if !folder.is_dir() {
            fs::create_dir(folder)?;
            self.steps.push(Undo::RemoveFolder(folder.to_owned()));
        }
        Ok(())
    }

    /// Moves `staged` to `path`. There is no moment at which a file that was there is missing.
    pub fn put(&mut self, staged: &Path, path: &Path) -> io::Result<()> {
        let (kept, path) = (self.next_in_store(), path.to_owned());
        // FAT and some network drives have no hard links.
        let replaces = match fs::hard_link(&path, &kept).or_else(|_| fs::copy(&path, &kept).map(drop)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => false,
            outcome => outcome.map(|()| true)?,
        };
        fs::rename(staged, &path)?;
        self.steps.push(if replaces { Undo::Restore { kept, path } } else { Undo::RemoveFile(path) });
        Ok(())
    }

    /// Takes back all that it can, and says whether that was everything.
    pub fn undo(self) -> bool {
        let mut is_whole = true;
        for step in self.steps.into_iter().rev() {
            let outcome = match step {
                Undo::Restore { kept, path } => fs::rename(kept, path),
                Undo::RemoveFile(path) => fs::remove_file(path),
                Undo::RemoveFolder(folder) => fs::remove_dir(folder),
                Undo::MakeFolder(folder) => fs::create_dir(folder),
            };
            is_whole &= outcome.is_ok();
        }
        is_whole
    }
}

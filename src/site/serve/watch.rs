//! Turns the many file events of one save into one set of changed paths.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::{EventKind, ModifyKind};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};
use rustc_hash::FxHashSet;

use crate::site::path::SitePath;
use crate::site::report::Error;
use crate::site::sources::tree;

/// A save is over once its events have stopped for this long.
const QUIET: Duration = Duration::from_millis(20);
/// Editors empty or remove a page before they write it. That state gets longer to pass.
const QUIET_MID_SAVE: Duration = Duration::from_millis(200);
/// A file that never stops changing must not hold up the rest.
const MAX_WAIT: Duration = Duration::from_secs(1);

/// Paths that were written, made, moved or removed. A folder stands for all that it holds.
#[derive(Default)]
pub struct Changes {
    paths: FxHashSet<SitePath>,
    /// Set when the system has lost events.
    everything: bool,
}

impl Changes {
    pub fn include(&self, path: &SitePath) -> bool {
        self.everything || path.ancestors().any(|path| self.paths.contains(&path))
    }
}

pub struct Watcher {
    folder: PathBuf,
    events: Receiver<notify::Result<Event>>,
    _watching: RecommendedWatcher,
}

impl Watcher {
    pub fn new(folder: &Path) -> Result<Self, Error> {
        let (sender, events) = mpsc::channel();
        // Reading a page raises an event too, so a build would otherwise set off the next.
        let send = move |event: notify::Result<Event>| {
            if !event.as_ref().is_ok_and(|event| event.kind.is_access()) {
                sender.send(event).ok();
            }
        };
        let watching = RecommendedWatcher::new(send, notify::Config::default().with_follow_symlinks(false))
            .and_then(|mut watcher| watcher.watch(folder, RecursiveMode::Recursive).map(|()| watcher))
            .map_err(|error| {
                let message = format!("cannot watch `{}`: {error}", folder.display());
                Error::failure(message, Some("serve a folder that holds only the site"))
            })?;
        Ok(Self { folder: folder.to_owned(), events, _watching: watching })
    }

    /// Waits for a save to finish. `None` if watching has ended.
    pub fn next_save(&self) -> Option<Changes> {
        let mut changes = Changes::default();
        while !changes.everything && changes.paths.is_empty() {
            self.note(self.events.recv().ok()?, &mut changes);
        }
        let started = Instant::now();
        while started.elapsed() < MAX_WAIT {
            let event = self.events.recv_timeout(QUIET).ok().or_else(|| {
                self.is_mid_save(&changes).then(|| self.events.recv_timeout(QUIET_MID_SAVE).ok()).flatten()
            });
            let Some(event) = event else { break };
            self.note(event, &mut changes);
        }
        Some(changes)
    }

    fn is_mid_save(&self, changes: &Changes) -> bool {
        let is_page = |path: &&SitePath| path.is_markdown() && !tree::is_hidden(path);
        let is_blank =
            |path: &SitePath| !fs::metadata(path.under(&self.folder)).is_ok_and(|file| file.len() > 0);
        changes.paths.iter().filter(is_page).any(is_blank)
    }

    fn note(&self, event: notify::Result<Event>, changes: &mut Changes) {
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
            changes.everything = true;
            return;
        };
        // Windows reports a folder as modified whenever a file in it is.
        let is_write = matches!(event.kind, EventKind::Modify(kind) if !matches!(kind, ModifyKind::Name(_)));
        let paths = event.paths.iter().filter(|path| !(is_write && path.is_dir()));
        let paths = paths.filter_map(|path| SitePath::from_relative(path.strip_prefix(&self.folder).ok()?));
        changes.paths.extend(paths.filter(|path| !tree::is_never_a_source(path)));
    }
}

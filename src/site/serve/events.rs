//! Turns the many file events of one save into one set of changed paths.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant, SystemTime};

use notify::event::{EventKind, ModifyKind};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::changes::Changes;
use crate::site::path::SitePath;
use crate::site::sources::tree;

/// A save is over once its events have stopped for this long.
const QUIET: Duration = Duration::from_millis(20);
/// Editors empty or remove a page before they write it. That state gets longer to pass.
const QUIET_MID_SAVE: Duration = Duration::from_millis(200);
/// A file that never stops changing must not hold up the rest.
const MAX_WAIT: Duration = Duration::from_secs(1);
/// How often it is checked that the folder is still the one that is watched.
pub const CHECK_INTERVAL: Duration = Duration::from_millis(500);

pub struct Events {
    folder: PathBuf,
    identity: Option<Identity>,
    events: Receiver<notify::Result<Event>>,
    _watching: RecommendedWatcher,
}

impl Events {
    pub fn new(folder: &Path) -> notify::Result<Self> {
        let identity = identity(folder);
        let (sender, events) = mpsc::channel();
        // Reading a page raises an event too, so a build would otherwise set off the next.
        let send = move |event: notify::Result<Event>| {
            if !event.as_ref().is_ok_and(|event| event.kind.is_access()) {
                sender.send(event).ok();
            }
        };
        let mut watching =
            RecommendedWatcher::new(send, notify::Config::default().with_follow_symlinks(false))?;
        watching.watch(folder, RecursiveMode::Recursive)?;
        Ok(Self { folder: folder.to_owned(), identity, events, _watching: watching })
    }

    /// Waits for a save to finish. `None` once the events no longer tell of the whole folder.
    pub fn next_save(&self) -> Option<Changes> {
        let mut changes = Changes::default();
        while changes.is_empty() {
            match self.events.recv_timeout(CHECK_INTERVAL) {
                Ok(event) => self.note(event, &mut changes)?,
                // A watch follows its folder, and no event tells that a folder around it has moved.
                Err(RecvTimeoutError::Timeout) if identity(&self.folder) == self.identity => {}
                Err(_) => return None,
            }
        }
        let started = Instant::now();
        while started.elapsed() < MAX_WAIT {
            let event = self.events.recv_timeout(QUIET).ok().or_else(|| {
                self.is_mid_save(&changes).then(|| self.events.recv_timeout(QUIET_MID_SAVE).ok()).flatten()
            });
            let Some(event) = event else { break };
            self.note(event, &mut changes)?;
        }
        Some(changes)
    }

    fn is_mid_save(&self, changes: &Changes) -> bool {
        let is_page = |path: &&SitePath| path.is_markdown() && !tree::is_hidden(path);
        let is_blank =
            |path: &SitePath| !fs::metadata(path.under(&self.folder)).is_ok_and(|file| file.len() > 0);
        changes.paths.iter().filter(is_page).any(is_blank)
    }

    /// `None` if the event is the end of this watch.
    fn note(&self, event: notify::Result<Event>, changes: &mut Changes) -> Option<()> {
        let event = event.ok().filter(|event| !event.need_rescan())?;
        let is_gone = matches!(event.kind, EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)));
        if is_gone && event.paths.contains(&self.folder) {
            return None;
        }
        // Windows reports a folder as modified whenever a file in it is.
        let is_write = matches!(event.kind, EventKind::Modify(kind) if !matches!(kind, ModifyKind::Name(_)));
        let paths = event.paths.iter().filter(|path| !(is_write && path.is_dir()));
        let paths = paths.filter_map(|path| SitePath::from_relative(path.strip_prefix(&self.folder).ok()?));
        changes.paths.extend(paths.filter(|path| !tree::is_never_a_source(path)));
        Some(())
    }
}

/// What tells a folder from a later one of its name: when it was made, and its number on the disk.
type Identity = (Option<SystemTime>, u64);

fn identity(folder: &Path) -> Option<Identity> {
    let found = fs::metadata(folder).ok()?;
    #[cfg(unix)]
    let number = std::os::unix::fs::MetadataExt::ino(&found);
    #[cfg(not(unix))]
    let number = 0;
    Some((found.created().ok(), number))
}

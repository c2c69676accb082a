//! Waits for saves: by the system's file events while those can be had, and otherwise by polling.

use std::path::{Path, PathBuf};
use std::thread;

use super::changes::Changes;
use super::events::{CHECK_INTERVAL, Events};
use super::poll::Poller;
use crate::diagnostic::Diagnostic;

enum Method {
    Events(Events),
    Polling(Poller),
    /// The folder is gone, and may come back.
    Waiting,
}

pub struct Watcher {
    folder: PathBuf,
    method: Method,
    /// Why it polls unasked, until that has been told.
    pub remark: Option<Diagnostic>,
}

impl Watcher {
    pub fn new(folder: &Path, polls: bool) -> Self {
        let mut watcher = Self { folder: folder.to_owned(), method: Method::Waiting, remark: None };
        if polls {
            watcher.method = Method::Polling(Poller::new(folder))
        } else {
            watcher.start()
        }
        watcher
    }

    fn start(&mut self) {
        // The old watches count against the system's limit until they are dropped.
        self.method = Method::Waiting;
        match Events::new(&self.folder) {
            Ok(events) => self.method = Method::Events(events),
            Err(_) if !self.folder.is_dir() => {}
            Err(error) => {
                let message = "this folder cannot be watched, so its files are polled instead";
                self.remark = Some(Diagnostic::remark(message).note(error.to_string()));
                self.method = Method::Polling(Poller::new(&self.folder));
            }
        }
    }

    /// Waits for a save to finish.
    pub fn next_save(&mut self) -> Changes {
        match &mut self.method {
            Method::Polling(poller) => return poller.next_save(),
            Method::Events(events) => {
                if let Some(changes) = events.next_save() {
                    return changes;
                }
            }
            Method::Waiting => {
                while !self.folder.is_dir() {
                    thread::sleep(CHECK_INTERVAL);
                }
            }
        }
        self.start();
        Changes::of_everything()
    }
}

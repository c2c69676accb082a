//! The preview server. It keeps the site in memory, and renders a page when it is asked for.

mod changes;
mod events;
mod http;
mod poll;
mod preview;
mod range;
mod watch;

use std::io::ErrorKind;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use self::http::Hub;
use self::preview::Preview;
use self::watch::Watcher;
use super::publish::Site;
use super::report::{Error, Report};

/// Tried in turn when no port is given.
const DEFAULT_PORTS: std::ops::Range<u16> = 3000..3020;

/// Serves a site on loopback, and reloads the browser on each save. It writes no file.
pub struct Server {
    site: Site,
    listener: TcpListener,
    address: SocketAddr,
    polls: bool,
}

impl Server {
    /// Listens on `port`, or on the first free one from 3000. Port 0 lets the system choose.
    pub fn bind(site: Site, port: Option<u16>) -> Result<Self, Error> {
        let at = |port| SocketAddr::from((Ipv4Addr::LOCALHOST, port));
        let candidates: Vec<SocketAddr> = match port {
            Some(port) => vec![at(port)],
            None => DEFAULT_PORTS.chain([0]).map(at).collect(),
        };
        let refused = |error: std::io::Error| {
            let reason =
                if error.kind() == ErrorKind::AddrInUse { "it is in use".into() } else { error.to_string() };
            let message = format!("cannot listen on port {}: {reason}", candidates[0].port());
            Error::wrong_call(message, "choose another with `--port`")
        };
        let listener = TcpListener::bind(candidates.as_slice()).map_err(refused)?;
        let address = listener.local_addr().map_err(refused)?;
        Ok(Self { site, listener, address, polls: false })
    }

    /// Looks at the files a few times a second, for a drive that gives no word of changes.
    pub fn poll(mut self, polls: bool) -> Self {
        self.polls = polls;
        self
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Builds and serves until the process ends. `on_build` gets the report and duration of the
    /// first build and of each rebuild, once its pages are being served.
    pub fn run(self, mut on_build: impl FnMut(&Report, Duration)) -> Result<(), Error> {
        let server = tiny_http::Server::from_listener(self.listener, None)
            .map_err(|error| Error::failure(format!("cannot start the server: {error}"), None))?;
        let started = Instant::now();
        let mut watcher = Watcher::new(&self.site.folder, self.polls);
        let mut tell = |preview: &Preview, watcher: &mut Watcher, started: Instant| {
            let mut report = preview.report.clone();
            if let Some(remark) = watcher.remark.take() {
                report.add_for(self.site.folder.display().to_string(), remark);
            }
            on_build(&report, started.elapsed());
        };
        let mut preview = Arc::new(Preview::first(&self.site));
        let hub = Arc::new(Hub::new(Arc::clone(&preview)));
        let answering = Arc::clone(&hub);
        thread::spawn(move || http::answer_all(&server, &answering));
        tell(&preview, &mut watcher, started);

        loop {
            let changes = watcher.next_save();
            let started = Instant::now();
            let next = preview.after(&changes, &self.site);
            let is_new = next.version != preview.version;
            preview = Arc::new(next);
            hub.publish(Arc::clone(&preview));
            if is_new {
                tell(&preview, &mut watcher, started);
            }
        }
    }
}

//! Answers requests from the current preview, and tells open pages when it changes.
//!
//! A request is looked up among the site's addresses, never on the disk.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use percent_encoding::percent_decode_str;
use tiny_http::{Method, Request};

use super::preview::{Preview, Reply};
use super::range::{self, Wanted};
use crate::site::output::render::FileContent;
use crate::site::path::SitePath;

/// Where `reload.js` listens.
const EVENTS: &str = "/_statebook/events";
/// A page that has closed is noticed only at the next change, so the oldest are let go.
/// One that is still open connects again.
const MAX_LISTENERS: usize = 32;
const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

type Connection = Box<dyn Write + Send>;

struct Shared {
    preview: Arc<Preview>,
    listeners: VecDeque<Connection>,
}

/// What the building thread and the answering threads share.
pub struct Hub(Mutex<Shared>);

impl Hub {
    pub fn new(preview: Arc<Preview>) -> Self {
        Self(Mutex::new(Shared { preview, listeners: VecDeque::new() }))
    }

    pub fn publish(&self, preview: Arc<Preview>) {
        let mut state = self.state();
        if state.preview.version != preview.version {
            state.listeners.retain_mut(|listener| announce(listener, &preview).is_ok());
        }
        state.preview = preview;
    }

    fn state(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn listen(&self, mut connection: Connection) -> io::Result<()> {
        write_head(
            &mut connection,
            "200 OK",
            "Content-Type: text/event-stream\r\nTransfer-Encoding: chunked",
        )?;
        let mut state = self.state();
        announce(&mut connection, &state.preview)?;
        state.listeners.push_back(connection);
        if state.listeners.len() > MAX_LISTENERS
            && let Some(mut oldest) = state.listeners.pop_front()
        {
            write_chunk(&mut oldest, "")?;
        }
        Ok(())
    }
}

fn announce(listener: &mut Connection, preview: &Preview) -> io::Result<()> {
    write_chunk(listener, &format!("retry: 1000\ndata: {}\n\n", preview.version))
}

fn write_chunk(connection: &mut Connection, text: &str) -> io::Result<()> {
    write!(connection, "{:x}\r\n{text}\r\n", text.len())?;
    connection.flush()
}

/// tiny_http gives an open connection a thread, and can leave new ones queued behind idle ones.
/// Closing each avoids that, and its own responses cannot say so.
fn write_head(connection: &mut Connection, status: &str, headers: &str) -> io::Result<()> {
    write!(
        connection,
        "HTTP/1.1 {status}\r\n{headers}\r\nCache-Control: no-store\r\nConnection: close\r\n\r\n"
    )
}

pub fn answer_all(server: &tiny_http::Server, hub: &Arc<Hub>) {
    for request in server.incoming_requests() {
        let hub = Arc::clone(hub);
        // A failed write only means that the browser has moved on.
        thread::spawn(move || answer(request, &hub).ok());
    }
}

fn answer(request: Request, hub: &Hub) -> io::Result<()> {
    if !is_for_loopback(&request) {
        return send_text(request, "403 Forbidden", TEXT, "This server answers only to localhost.\n");
    }
    if !matches!(request.method(), Method::Get | Method::Head) {
        return send(request, "405 Method Not Allowed", "Allow: GET, HEAD", 0, io::empty());
    }
    let path = request.url().split('?').next().unwrap_or_default();
    if path == EVENTS {
        return hub.listen(request.into_writer());
    }
    let named = SitePath::new(percent_decode_str(path).decode_utf8_lossy().trim_matches('/'));
    let address = if path.ends_with('/') { named.folder_address() } else { named };
    let preview = Arc::clone(&hub.state().preview);
    match preview.answer(&address) {
        Reply::Found(FileContent::Bytes(bytes)) => {
            send_found(request, &content_type(&address, true), Cursor::new(&*bytes))
        }
        Reply::Found(FileContent::File(path)) => match open_unless_moved(&path) {
            Ok(file) => send_found(request, &content_type(&address, false), file),
            Err(error) => send_text(request, "404 Not Found", TEXT, &format!("{error}\n")),
        },
        Reply::Folder => {
            send(request, "302 Found", &format!("Location: /{}/", address.url()), 0, io::empty())
        }
        Reply::NotFound(html) => send_text(request, "404 Not Found", HTML, &html),
        Reply::Broken(html) => send_text(request, "500 Internal Server Error", HTML, &html),
    }
}

/// Since the last build, the file may have been replaced by a link to somewhere else.
fn open_unless_moved(path: &std::path::Path) -> io::Result<File> {
    // The first component is left out, since Windows spells the drive of a long path differently.
    let real = std::fs::canonicalize(path)?;
    if real.components().skip(1).eq(path.components().skip(1)) {
        File::open(path)
    } else {
        Err(io::ErrorKind::NotFound.into())
    }
}

/// Another site could point its own name at this machine, and then read the answers.
fn is_for_loopback(request: &Request) -> bool {
    request.headers().iter().filter(|header| header.field.equiv("Host")).all(|header| {
        let host = header.value.as_str().to_lowercase();
        let name = host
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(&*host, |split| split.0);
        matches!(name, "localhost" | "127.0.0.1" | "[::1]")
    })
}

/// Only generated text is known to be UTF-8.
fn content_type(address: &SitePath, is_generated: bool) -> String {
    let kind = mime_guess::from_path(address.name()).first_or_octet_stream();
    let charset = if is_generated && kind.type_() == "text" { "; charset=utf-8" } else { "" };
    format!("Content-Type: {kind}{charset}")
}

/// The whole of `body`, or the part that the request asks for.
fn send_found(request: Request, kind: &str, mut body: impl Read + Seek) -> io::Result<()> {
    let length = body.seek(SeekFrom::End(0))?;
    let header = |name| request.headers().iter().find(|header| header.field.equiv(name));
    // No date or tag is ever sent, so none in `If-Range` can match.
    let asked = header("Range").filter(|_| *request.method() == Method::Get && header("If-Range").is_none());
    let (status, content_range, part) = match asked.map(|asked| range::wanted(asked.value.as_str(), length)) {
        None | Some(Wanted::Whole) => ("200 OK", None, 0..length),
        Some(Wanted::Part(part)) => {
            ("206 Partial Content", Some(format!("{}-{}", part.start, part.end - 1)), part)
        }
        Some(Wanted::Nothing) => ("416 Range Not Satisfiable", Some("*".to_owned()), 0..0),
    };
    let content_range = content_range.map(|range| format!("\r\nContent-Range: bytes {range}/{length}"));
    let headers = format!("{kind}\r\nAccept-Ranges: bytes{}", content_range.unwrap_or_default());
    body.seek(SeekFrom::Start(part.start))?;
    send(request, status, &headers, part.end - part.start, body)
}

fn send_text(request: Request, status: &str, kind: &str, text: &str) -> io::Result<()> {
    send(request, status, &format!("Content-Type: {kind}"), text.len() as u64, text.as_bytes())
}

fn send(request: Request, status: &str, headers: &str, length: u64, body: impl Read) -> io::Result<()> {
    let sent_length = if *request.method() == Method::Head { 0 } else { length };
    let mut connection = request.into_writer();
    write_head(&mut connection, status, &format!("{headers}\r\nContent-Length: {length}"))?;
    io::copy(&mut body.take(sent_length), &mut connection)?;
    connection.flush()
}

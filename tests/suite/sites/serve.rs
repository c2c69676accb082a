//! The preview server, over real connections on loopback.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::{BLOCK, BROKEN_BLOCK, MACHINE, between, sidebar, urls};
use crate::support::Folder;

/// Only keeps a failing test from waiting for ever.
const PATIENCE: Duration = Duration::from_secs(60);

struct Served {
    site: Folder,
    server: Child,
    log: Receiver<String>,
    address: String,
}

impl Served {
    fn start(files: &[(&str, &str)]) -> Self {
        let site = Folder::with(files);
        Self::by(site.command(&["serve", "--port", "0"]), site)
    }

    fn by(mut command: Command, site: Folder) -> Self {
        let mut server = command.stderr(Stdio::piped()).spawn().unwrap();
        let (sender, log) = mpsc::channel();
        let lines = BufReader::new(server.stderr.take().unwrap()).lines();
        std::thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                sender.send(line).ok();
            }
        });
        let mut served = Self { site, server, log, address: String::new() };
        served.address = between(&served.log_until(&["Serving"]), "http://", "/").to_owned();
        served
    }

    fn log_until(&self, starts: &[&str]) -> String {
        let mut text = String::new();
        loop {
            let line =
                self.log.recv_timeout(PATIENCE).unwrap_or_else(|_| panic!("no {starts:?} in:\n{text}"));
            text += &format!("{line}\n");
            if starts.iter().any(|start| line.starts_with(start)) {
                return text;
            }
        }
    }

    fn next_build(&self) -> String {
        self.log_until(&["Rebuilt", "Failed"])
    }

    /// Saves in one step, so that a busy machine cannot show the server half of it.
    fn save(&self, path: &str, text: &str) -> String {
        self.site.write(".saving", text);
        fs::rename(self.site.path(".saving"), self.site.path(path)).unwrap();
        self.next_build()
    }

    /// For a change that may take several builds.
    fn await_text(&self, path: &str, text: &str) {
        loop {
            let mut response = String::new();
            self.connect(path, &self.address).read_to_string(&mut response).unwrap();
            if response.contains(text) {
                return;
            }
            self.next_build();
        }
    }

    /// Further headers may follow the host's name.
    fn connect(&self, path: &str, host: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        write!(stream, "GET {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
        stream
    }

    #[track_caller]
    fn get_as(&self, host: &str, path: &str, status: u16) -> String {
        let mut response = String::new();
        self.connect(path, host).read_to_string(&mut response).unwrap();
        assert!(response.starts_with(&format!("HTTP/1.1 {status} ")), "{path}:\n{response}");
        response
    }

    #[track_caller]
    fn get(&self, path: &str, status: u16) -> String {
        self.get_as(&self.address, path, status)
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

#[test]
fn it_serves_the_site_on_loopback_and_nothing_else() {
    let served = Served::start(&[
        ("README.md", "home ![](a.png)"),
        ("第 1 章/b.md", "bee"),
        ("a.png", "picture"),
        ("unlinked.txt", "private"),
        ("statebook.toml", ""),
    ]);
    assert!(served.address.starts_with("127.0.0.1:"));
    assert!(served.get("/?x=1", 200).contains("home"));
    assert!(served.get("/%E7%AC%AC%201%20%E7%AB%A0/b.html", 200).contains("bee"));
    assert!(
        served.get("/%E7%AC%AC%201%20%E7%AB%A0", 302).contains("Location: /%E7%AC%AC%201%20%E7%AB%A0/\r\n")
    );
    let picture = served.get("/a.png", 200);
    assert!(picture.contains("Content-Type: image/png") && picture.ends_with("picture"));
    for path in [
        "/unlinked.txt",
        "/README.md",
        "/statebook.toml",
        "/x/../unlinked.txt",
        "/%2e%2e/a.png",
        "/..%5ca.png",
    ] {
        served.get(path, 404);
    }
    served.get_as("localhost:1", "/", 200);
    served.get_as("another.example", "/", 403);
    assert!(!served.site.path("_site").exists());

    let port = served.address.rsplit(':').next().unwrap();
    served.site.run(&["serve", "--port", port]).expect_status(2).expect_stderr(&["in use", "--port"]);
}

#[test]
fn each_save_is_announced_once_and_other_files_not_at_all() {
    let served = Served::start(&[("a.md", "edition 0")]);
    let events = BufReader::new(served.connect("/_statebook/events", &served.address)).lines();
    let mut versions = events.filter_map(|line| line.unwrap().strip_prefix("data: ")?.parse::<u128>().ok());
    let first = versions.next().unwrap();
    for edition in 1..=4 {
        served.site.write("scratch.txt", edition.to_string());
        served.site.write(".a.md.swp", edition.to_string());
        served.save("a.md", &format!("edition {edition}"));
        assert_eq!(versions.next(), Some(first + edition));
        assert!(served.get("/a.html", 200).contains(&format!("edition {edition}")));
    }
}

#[test]
fn an_error_shows_in_place_and_the_server_goes_on() {
    let served = Served::start(&[("a.md", &format!("before\n{BROKEN_BLOCK}after")), ("statebook.toml", "")]);
    assert!(between(&served.get("/a.html", 200), "before", "after").contains("statebook-error"));
    assert!(served.save("a.md", BLOCK).starts_with("Rebuilt"));
    assert!(served.get("/a.html", 200).contains("data-state"));

    assert!(served.save("statebook.toml", "titel = 1").contains("statebook.toml:1:1"));
    assert!(served.get("/a.html", 500).contains("did you mean `title`?"));
    served.save("statebook.toml", "names = 'S'");
    assert!(served.get("/a.html", 200).contains(r#"data-state="S0""#));
    served.save("statebook.toml", "names = 'T'");
    assert!(served.get("/a.html", 200).contains(r#"data-state="T0""#));
}

#[test]
fn a_page_follows_the_files_that_it_uses() {
    let page = "[x](b.md#part) ![](a.png)\n\n```automaton\nload: m.dot\n```";
    let served = Served::start(&[("a.md", page), ("m.dot", MACHINE), ("templates/x.txt", "")]);
    served.save("m.dot", &MACHINE.replace("secret", "renamed"));
    assert!(served.get("/a.html", 200).contains(r#"data-state="renamed""#));

    served.save("a.png", "one");
    served.save("a.png", "two");
    assert!(served.get("/a.png", 200).ends_with("two"));

    assert!(served.save("b.md", "# Bee").contains("no anchor `#part`"));
    assert!(!served.save("b.md", "# Part").contains("warning"));
    let html = served.get("/a.html", 200);
    assert_eq!(
        (urls(&html), sidebar(&html)),
        (vec!["b.html#part".into(), "a.png".into()], vec!["a".into(), "Part".into()])
    );

    served.save("templates/print.css", "/* mine */");
    assert!(served.get("/_statebook/site.css", 200).contains("/* mine */"));

    fs::remove_file(served.site.path("b.md")).unwrap();
    assert!(served.next_build().contains("cannot find `b.md`"));
    served.get("/b.html", 404);
}

#[test]
fn a_folder_can_be_renamed_and_then_edited() {
    let served = Served::start(&[("old/a.md", "one")]);
    fs::rename(served.site.path("old"), served.site.path("new")).unwrap();
    served.next_build();
    served.get("/old/a.html", 404);
    served.save("new/a.md", "second edition");
    assert!(served.get("/new/a.html", 200).contains("second edition"));
}

#[test]
fn a_range_gets_that_part_of_a_file() {
    let served = Served::start(&[("a.md", "[x](a.mp4)"), ("a.mp4", "0123456789")]);
    let get =
        |path, range: &str, status| served.get_as(&format!("localhost\r\nRange: {range}"), path, status);
    for (range, status, content_range, body) in [
        ("bytes=2-4", 206, "2-4/10", "234"),
        ("bytes=7-", 206, "7-9/10", "789"),
        ("bytes=-2", 206, "8-9/10", "89"),
        ("bytes=-99", 206, "0-9/10", "0123456789"),
        ("BYTES=9-99999999999999999999999", 206, "9-9/10", "9"),
        ("bytes=10-", 416, "*/10", ""),
        ("bytes=-0", 416, "*/10", ""),
    ] {
        let response = get("/a.mp4", range, status);
        assert_eq!(between(&response, "Content-Range: bytes ", "\r\n"), content_range);
        assert_eq!(between(&response, "Content-Length: ", "\r\n"), body.len().to_string());
        assert!(response.ends_with(&format!("\r\n\r\n{body}")), "{response}");
    }
    for ignored in
        ["bytes=4-2", "bytes=0-1,4-5", "lines=1-2", "bytes=+1-2", "bytes=-", "bytes=1-2\r\nIf-Range: \"x\""]
    {
        assert!(get("/a.mp4", ignored, 200).ends_with("0123456789"));
    }
    assert!(get("/a.html", "bytes=2-8", 206).ends_with("\nDOCTYPE"));
}

#[test]
fn another_tools_configuration_is_followed() {
    let served = Served::start(&[
        ("docs/a.md", "# A\n[x](b.md)"),
        ("docs/b.md", "# B"),
        ("text/c.md", ""),
        ("base.yml", ""),
    ]);
    served.get("/a.html", 404);
    served.save("mkdocs.yml", "INHERIT: base.yml\nnav: [b.md, a.md]");
    assert_eq!(sidebar(&served.get("/a.html", 200)), ["B", "A"]);
    served.save("base.yml", "site_name: Renamed");
    assert!(served.get("/a.html", 200).contains("A · Renamed"));
    assert!(served.save("base.yml", "exclude_docs: b.md").contains("a.md:2:"));

    fs::remove_file(served.site.path("mkdocs.yml")).unwrap();
    served.next_build();
    served.get("/a.html", 404);
    served.save("book.toml", "[book]\nsrc = 'text'");
    served.save("text/SUMMARY.md", "[One](c.md)");
    served.save("text/SUMMARY.md", "[Two](c.md)");
    assert_eq!(sidebar(&served.get("/c.html", 200)), ["Two"]);
}

#[cfg(unix)]
#[test]
fn a_folder_that_is_replaced_is_watched_again() {
    let site = Folder::with(&[("outer/site/ch/a.md", "first")]);
    let served = Served::by(site.command(&["serve", "outer/site", "--port", "0"]), site);
    let site = &served.site;
    let replacements: [&dyn Fn(); 4] = [
        &|| fs::remove_dir_all(site.path("outer/site")).unwrap(),
        &|| fs::rename(site.path("outer/site"), site.path("old")).unwrap(),
        &|| fs::rename(site.path("outer"), site.path("older")).unwrap(),
        &|| {
            fs::remove_dir_all(site.path("outer")).unwrap();
            served.await_text("/", "no Markdown pages");
        },
    ];
    for (edition, take_away) in replacements.iter().enumerate() {
        take_away();
        for text in [format!("cloned {edition}"), format!("edited {edition}")] {
            site.write("outer/site/ch/a.md", &text);
            served.await_text("/ch/a.html", &text);
        }
    }
}

#[cfg(unix)]
#[test]
fn an_unreadable_folder_stops_neither_the_server_nor_its_watching() {
    let site =
        Folder::with(&[("a/locked/x.md", ""), ("z/a.md", "first"), ("statebook.toml", "exclude = 'locked'")]);
    super::set_mode(&site, "a/locked", 0);
    let served = Served::by(super::unprivileged(&site, &["serve", "--port", "0"]), site);
    assert!(!served.save("z/a.md", "second").contains("warning"));
    assert!(served.get("/z/a.html", 200).contains("second"));
    assert!(served.save("statebook.toml", "").contains("a folder was skipped"));
    super::set_mode(&served.site, "a/locked", 0o755);
}

/// A write through a hard link from outside raises no event in the site's folder, as on a network drive.
#[test]
fn polling_finds_changes_that_raise_no_event() {
    let site = Folder::with(&[("site/a.md", "first")]);
    fs::hard_link(site.path("site/a.md"), site.path("outside")).unwrap();
    let served = Served::by(site.command(&["serve", "site", "--poll", "--port", "0"]), site);
    let tick = std::time::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    // A coarse clock gives both saves one time, and they have one length.
    for text in ["save 1", "save 2"] {
        let mut file = fs::File::options().write(true).open(served.site.path("outside")).unwrap();
        file.write_all(text.as_bytes()).and_then(|()| file.set_modified(tick)).unwrap();
        served.await_text("/a.html", text);
    }
    served.site.write("site/new/b.md", "added");
    served.await_text("/new/b.html", "added");
    fs::remove_dir_all(served.site.path("site/new")).unwrap();
    served.await_text("/new/b.html", "404 Not Found");
}

//! The preview server, over real connections on loopback.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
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
        let mut server = site.command(&["serve", "--port", "0"]).stderr(Stdio::piped()).spawn().unwrap();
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

//! Timing whole commands, and a save under `serve`.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

const RUNS: usize = 15;
/// Once its runs have taken this long, a slow command gets no more than three.
const PATIENCE: Duration = Duration::from_secs(15);
const MEMORY_FILE: &str = "peak-memory";

#[derive(Clone, Copy)]
pub struct Cost {
    /// The median.
    pub seconds: f64,
    /// The highest, if GNU time is there to tell.
    pub megabytes: Option<u64>,
}

/// The binary under test: the one in `STATEBOOK_BENCH_BINARY`, or else the one just built.
pub fn statebook() -> &'static str {
    static PATH: LazyLock<String> = LazyLock::new(|| match std::env::var_os("STATEBOOK_BENCH_BINARY") {
        Some(path) => std::path::absolute(path).unwrap().to_str().unwrap().to_owned(),
        None => env!("CARGO_BIN_EXE_statebook").to_owned(),
    });
    &PATH
}

/// The standard output of a command that must succeed.
pub fn printed(folder: &Path, command: &[&str]) -> String {
    let run = Command::new(command[0]).args(&command[1..]).current_dir(folder).output().unwrap();
    assert!(run.status.success(), "{command:?} printed:\n{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}

pub fn is_installed(program: &str, flag: &str) -> bool {
    Command::new(program).arg(flag).stdin(Stdio::null()).output().is_ok_and(|output| output.status.success())
}

fn median(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64()
}

/// A command to time in a folder, each time with no `output` left from the time before. What it prints
/// must hold `proof`, so that a run which did less than its job cannot count.
pub struct Job {
    folder: PathBuf,
    command: Vec<String>,
    output: &'static str,
    proof: &'static str,
    times: Vec<Duration>,
    megabytes: Option<u64>,
}

impl Job {
    pub fn new(folder: &Path, command: &[&str], output: &'static str, proof: &'static str) -> Self {
        let gnu_time = if is_installed("time", "--version") {
            &["time", "-f", "%M", "-o", MEMORY_FILE][..]
        } else {
            &[]
        };
        let command = gnu_time.iter().chain(command).map(|&word| word.to_owned()).collect();
        Self { folder: folder.to_owned(), command, output, proof, times: Vec::new(), megabytes: None }
    }

    /// The two take turns, so that a busy spell of the machine slows both alike.
    pub fn beside(mut self, mut peer: Option<Self>) -> (Cost, Option<Cost>) {
        for _ in 0..RUNS {
            for job in std::iter::once(&mut self).chain(&mut peer) {
                if job.times.len() < 3 || job.times.iter().sum::<Duration>() < PATIENCE {
                    job.run();
                }
            }
        }
        let cost = |job: Self| Cost { seconds: median(job.times), megabytes: job.megabytes };
        (cost(self), peer.map(cost))
    }

    fn run(&mut self) {
        fs::remove_dir_all(self.folder.join(self.output)).ok();
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).current_dir(&self.folder).env("NO_COLOR", "1");
        let start = Instant::now();
        let run = command.output().unwrap();
        self.times.push(start.elapsed());
        let printed = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
        assert!(
            run.status.success() && printed.contains(self.proof),
            "{:?} printed:\n{printed}",
            self.command
        );
        let kilobytes = fs::read_to_string(self.folder.join(MEMORY_FILE))
            .ok()
            .and_then(|text| text.trim().parse::<u64>().ok());
        self.megabytes = self.megabytes.max(kilobytes.map(|kilobytes| kilobytes.div_ceil(1024)));
    }
}

/// The median time from writing a page to being served its new text.
pub fn save_under_serve(site: &Path, page: &str) -> f64 {
    let mut server = Command::new(statebook())
        .args(["serve", "--port", "0"])
        .current_dir(site)
        .env("NO_COLOR", "1")
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut messages = BufReader::new(server.stderr.take().unwrap()).lines().map_while(Result::ok);
    let address = messages
        .find_map(|line| Some(line.split_once("http://")?.1.split_once('/')?.0.to_owned()))
        .expect("the server gave no address");

    let original = fs::read_to_string(site.join(page)).unwrap();
    let save = |number: usize| {
        std::thread::sleep(Duration::from_millis(300));
        let (start, mark) = (Instant::now(), format!("Revision{number}"));
        fs::write(site.join(page), format!("{original}\n{mark}\n")).unwrap();
        while !fetch(&address, &page.replace(".md", ".html")).contains(&mark) {
            if start.elapsed() > PATIENCE {
                return None;
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        Some(start.elapsed())
    };
    let times: Option<Vec<Duration>> = (0..RUNS).map(save).collect();
    server.kill().unwrap();
    server.wait().unwrap();
    median(times.expect("a save never showed"))
}

fn fetch(address: &str, path: &str) -> String {
    let mut connection = TcpStream::connect(address).unwrap();
    connection.write_all(format!("GET /{path} HTTP/1.0\r\nHost: {address}\r\n\r\n").as_bytes()).unwrap();
    let mut response = String::new();
    connection.read_to_string(&mut response).unwrap();
    response
}

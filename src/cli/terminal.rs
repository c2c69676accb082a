//! All printing. Results go to standard output, and everything else to standard error.

use std::io::{self, ErrorKind, Write};
use std::time::{Duration, Instant};

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use statebook::Report;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::BrightRed.on_default().bold();
const PLAIN_BOLD: Style = Style::new().bold();
/// A build shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// With standard error closed, there is nowhere left to complain.
fn say(line: &str) {
    writeln!(anstream::stderr(), "{line}").ok();
}

pub fn status(verb: &str, detail: &str) {
    say(&format!("{GOOD}{verb}{GOOD:#} {detail}"));
}

pub fn error(message: &str, hint: Option<&str>) {
    say(&format!("{BAD}error{BAD:#}{PLAIN_BOLD}: {message}{PLAIN_BOLD:#}"));
    if let Some(hint) = hint {
        say(&format!("  = {PLAIN_BOLD}hint{PLAIN_BOLD:#}: {hint}"));
    }
}

pub fn messages(report: &Report) {
    for message in report.notes().iter().chain(report.messages()) {
        say(&(message.coloured() + "\n"));
    }
}

pub fn failed(detail: &str) {
    say(&format!("{BAD}Failed{BAD:#} {detail}"));
}

/// A reader that stops early, as `head` does, has had all that it wants.
pub fn output(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// As in "3 pages, 12 figures, 1 warning in 40 ms".
pub fn summary(report: &Report, elapsed: Duration) -> String {
    let counts = [(report.pages(), "page"), (report.figures(), "figure"), (report.warnings(), "warning")];
    let counts: Vec<String> =
        counts.iter().filter(|(n, _)| *n > 0).map(|&(n, noun)| count(n, noun)).collect();
    format!("{} in {}", counts.join(", "), duration(elapsed))
}

pub fn duration(elapsed: Duration) -> String {
    match elapsed.as_secs() {
        0 => format!("{} ms", elapsed.as_millis().max(1)),
        _ => format!("{:.1} s", elapsed.as_secs_f64()),
    }
}

/// Shows a bar while a long build runs in a terminal, and clears it after the last page.
pub fn progress() -> impl Fn(usize, usize) + Send + Sync + 'static {
    let style = ProgressStyle::with_template("Compiling [{bar:30}] {pos}/{len} pages")
        .expect("the template is valid")
        .progress_chars("=> ");
    let started = Instant::now();
    let bar = ProgressBar::hidden().with_style(style);
    move |done, total| {
        // A finished bar stays away, so only the first build of `serve` has one.
        if done == total {
            bar.finish_and_clear();
        } else if !bar.is_finished() && started.elapsed() > PATIENCE {
            if bar.length().is_none() {
                bar.set_length(total as u64);
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(done as u64);
        }
    }
}

//! Thin commands over the library. Only this module prints or picks an exit status.

mod arguments;
mod json;
mod terminal;

use std::io::{self, Read};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use statebook::{Document, Rendered, Report, Server, Site, mdbook};

use self::arguments::{
    Arguments, CheckTo, Command, ExportTo, MdbookQuery, RenderTo, SolutionsFlag, StrictFlag,
};
use self::terminal::count;

/// More than any page may hold, so that endless input is refused for its size.
const MAX_INPUT: u64 = 256 << 20;

/// Why a command failed, once that has been printed. The value is the exit status.
#[derive(Clone, Copy)]
enum FailureStatus {
    Documents = 1,
    WrongCall = 2,
}

/// Why a job could not be attempted or finished, before that has been printed.
struct Refusal {
    text: String,
    hint: Option<String>,
    status: FailureStatus,
}

impl From<statebook::Error> for Refusal {
    fn from(error: statebook::Error) -> Self {
        let status = if error.is_wrong_call() { FailureStatus::WrongCall } else { FailureStatus::Documents };
        Self { text: error.to_string(), hint: error.hint().map(str::to_owned), status }
    }
}

impl From<Refusal> for FailureStatus {
    fn from(refusal: Refusal) -> Self {
        terminal::error(&refusal.text, refusal.hint.as_deref());
        refusal.status
    }
}

impl From<statebook::Error> for FailureStatus {
    fn from(error: statebook::Error) -> Self {
        Refusal::from(error).into()
    }
}

type Outcome = Result<(), FailureStatus>;

pub fn run() -> ExitCode {
    let outcome = match parse_arguments().command {
        Command::Init { dir } => init(&dir),
        Command::Build { dir, output, solutions, strict } => {
            build(&dir, output.as_deref(), solutions, strict)
        }
        Command::Serve { dir, port, poll, solutions } => serve(&dir, port, poll, solutions),
        Command::Check { path, to, strict } => check(&path, to, strict),
        Command::Render { file, to, assets, strict } => render(&file, to, assets.as_deref(), strict),
        Command::Export { file, to, output, strict } => export(&file, to, &output, strict),
        Command::Mdbook { query: Some(MdbookQuery::Supports { renderer }), .. } => {
            return ExitCode::from(u8::from(!mdbook::supports(&renderer)));
        }
        Command::Mdbook { query: None, strict } => preprocess(strict),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(|failure| ExitCode::from(failure as u8), |()| ExitCode::SUCCESS)
}

fn parse_arguments() -> Arguments {
    Arguments::try_parse().unwrap_or_else(|error| {
        if error.use_stderr() && arguments::asks_for_json_report() {
            let rendered = error.to_string();
            let text = rendered.lines().next().unwrap_or_default().trim_start_matches("error: ");
            print(json::refusal(None, text, Some("see `statebook check --help`")).as_bytes()).ok();
        }
        error.exit()
    })
}

fn init(dir: &Path) -> Outcome {
    let written = Site::init(dir)?;
    for path in &written {
        terminal::status("Created", &path.display().to_string());
    }
    if written.is_empty() {
        terminal::status("Kept", "every file, since all exist already");
    }
    let name = dir.display().to_string();
    let argument = match name.as_str() {
        "." => String::new(),
        _ if name.contains(' ') => format!(" \"{name}\""),
        _ => format!(" {name}"),
    };
    terminal::status("Next:", &format!("statebook serve{argument}"));
    Ok(())
}

fn build(dir: &Path, output: Option<&Path>, solutions: SolutionsFlag, strict: StrictFlag) -> Outcome {
    let started = Instant::now();
    let site = open_site(dir, solutions)?;
    let build = site.build();
    judge(build.report(), strict)?;
    let output = output.map_or_else(|| site.default_output(), Path::to_owned);
    build.write(&output)?;
    let summary = terminal::summary(build.report(), started.elapsed());
    terminal::status("Built", &format!("{summary}: {}", output.join("index.html").display()));
    Ok(())
}

fn serve(dir: &Path, port: Option<u16>, poll: bool, solutions: SolutionsFlag) -> Outcome {
    let server = Server::bind(open_site(dir, solutions)?, port)?.poll(poll);
    let mut address = Some(server.address());
    server.run(|report, elapsed| {
        if judge(report, StrictFlag { strict: false }).is_ok() {
            match address {
                Some(_) => terminal::status("Built", &terminal::summary(report, elapsed)),
                None => terminal::status("Rebuilt", &format!("in {}", terminal::duration(elapsed))),
            }
        }
        if let Some(address) = address.take() {
            terminal::status("Serving", &format!("http://{address}/ (Ctrl+C to stop)"));
        }
    })?;
    Ok(())
}

fn check(path: &Path, to: CheckTo, strict: StrictFlag) -> Outcome {
    let started = Instant::now();
    let report = report_on(path);
    match (to, &report) {
        (CheckTo::Text, Ok(report)) => terminal::messages(report),
        (CheckTo::Text, Err(_)) => {}
        (CheckTo::Json, Ok(report)) => print(json::report(report).as_bytes())?,
        (CheckTo::Json, Err(refusal)) => {
            print(json::refusal(Some(path), &refusal.text, refusal.hint.as_deref()).as_bytes())?;
        }
    }
    let report = report?;
    verdict(&report, strict)?;
    terminal::status("Checked", &terminal::summary(&report, started.elapsed()));
    Ok(())
}

fn report_on(path: &Path) -> Result<Report, Refusal> {
    Ok(if path.is_dir() {
        open_site(path, SolutionsFlag { solutions: None })?.build().report().clone()
    } else {
        open_document(path)?.check()
    })
}

fn render(file: &Path, to: RenderTo, assets: Option<&Path>, strict: StrictFlag) -> Outcome {
    if assets.is_some() && to != RenderTo::Markdown {
        terminal::error("`--assets` applies only to Markdown output", Some("add `--to markdown`"));
        return Err(FailureStatus::WrongCall);
    }
    let document = open_document(file)?;
    let rendered = match to {
        RenderTo::Html => document.to_html(),
        RenderTo::Markdown => document.to_markdown(assets),
        RenderTo::Json => document.to_json(),
    };
    deliver(&rendered, strict)
}

fn export(file: &Path, to: ExportTo, output: &Path, strict: StrictFlag) -> Outcome {
    let rendered = open_document(file)?.export(to.into(), output);
    deliver(&rendered, strict)?;
    terminal::status(
        "Exported",
        &format!("{} to {}", count(rendered.files().count(), "file"), output.display()),
    );
    Ok(())
}

fn preprocess(strict: StrictFlag) -> Outcome {
    deliver(&mdbook::preprocess(&read_input()?)?, strict)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "statebook", &mut script);
    print(&script)
}

fn open_site(dir: &Path, flag: SolutionsFlag) -> Result<Site, Refusal> {
    let site = Site::open(dir)?.on_progress(terminal::progress());
    Ok(match flag.solutions {
        Some(mode) => site.solutions(mode.into()),
        None => site,
    })
}

fn open_document(file: &Path) -> Result<Document, Refusal> {
    Ok(if file == Path::new("-") { Document::new("stdin", read_input()?)? } else { Document::open(file)? })
}

fn read_input() -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    io::stdin().take(MAX_INPUT).read_to_end(&mut bytes).map_err(|error| Refusal {
        text: format!("cannot read standard input: {error}"),
        hint: None,
        status: FailureStatus::WrongCall,
    })?;
    Ok(bytes)
}

/// Prints a report's messages, and fails if they leave nothing to write.
fn judge(report: &Report, strict: StrictFlag) -> Outcome {
    terminal::messages(report);
    verdict(report, strict)
}

fn verdict(report: &Report, StrictFlag { strict }: StrictFlag) -> Outcome {
    let (errors, warnings) = (count(report.errors(), "error"), count(report.warnings(), "warning"));
    match (report.errors(), report.warnings()) {
        (0, 1..) if strict => terminal::failed(&format!("with {warnings}: --strict makes each an error")),
        (0, _) => return Ok(()),
        (_, 0) => terminal::failed(&format!("with {errors}")),
        _ => terminal::failed(&format!("with {errors} and {warnings}")),
    }
    Err(FailureStatus::Documents)
}

fn deliver(rendered: &Rendered, strict: StrictFlag) -> Outcome {
    judge(rendered.report(), strict)?;
    rendered.write_files()?;
    print(rendered.bytes())
}

fn print(bytes: &[u8]) -> Outcome {
    terminal::output(bytes).map_err(|error| {
        terminal::error(&format!("cannot write to standard output: {error}"), None);
        FailureStatus::Documents
    })
}

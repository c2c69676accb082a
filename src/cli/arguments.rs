//! The commands and their flags. The doc comments here are the help text.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use statebook::{ExportFormat, Solutions};

/// Compiles Markdown with automaton blocks into an answer site with diagrams and working.
#[derive(Parser)]
#[command(name = "statebook", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "To begin: statebook init answers, then statebook serve answers\n\
                          Exit status: 0 for success, 1 for an error in the documents, 2 for a wrong call";

#[derive(Subcommand)]
pub enum Command {
    /// Write a small working site, overwriting nothing
    Init {
        /// The folder to write it in
        #[arg(default_value = ".")]
        dir: PathBuf,
    },
    /// Build a folder of Markdown into a static site
    Build {
        /// The folder of pages
        #[arg(default_value = ".")]
        dir: PathBuf,
        /// Where to write the site [default: DIR/_site]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        #[command(flatten)]
        solutions: SolutionsFlag,
        #[command(flatten)]
        strict: StrictFlag,
    },
    /// Preview a site on this computer, reloading the browser on each save
    Serve {
        /// The folder of pages
        #[arg(default_value = ".")]
        dir: PathBuf,
        /// The port to listen on [default: the first free one from 3000]
        #[arg(short, long, value_name = "N")]
        port: Option<u16>,
        /// Look for changes a few times a second, where saving does not reload (WSL, a network drive)
        #[arg(long)]
        poll: bool,
        #[command(flatten)]
        solutions: SolutionsFlag,
    },
    /// Report all that `build` would, and write nothing
    Check {
        /// A folder of pages, one page, or - for standard input
        #[arg(default_value = ".")]
        path: PathBuf,
        /// How to report: as text on standard error, or as JSON on standard output
        #[arg(long, value_name = "FORMAT", default_value = "text", ignore_case = true)]
        to: CheckTo,
        #[command(flatten)]
        strict: StrictFlag,
    },
    /// Print one page as HTML, Markdown or JSON
    Render {
        /// The page, or - for standard input
        file: PathBuf,
        /// What to print
        #[arg(long, value_name = "FORMAT", default_value = "html", ignore_case = true)]
        to: RenderTo,
        /// With --to markdown: write the diagrams as SVG files in this folder, and link to them
        #[arg(long, value_name = "DIR")]
        assets: Option<PathBuf>,
        #[command(flatten)]
        strict: StrictFlag,
    },
    /// Write a file for each diagram, machine or grammar that a page shows
    Export {
        /// The page, or - for standard input
        file: PathBuf,
        /// What to write
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: ExportTo,
        /// The folder to write in
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        #[command(flatten)]
        strict: StrictFlag,
    },
    /// Run as an mdBook preprocessor
    Mdbook {
        #[command(subcommand)]
        query: Option<MdbookQuery>,
        #[command(flatten)]
        strict: StrictFlag,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

#[derive(Subcommand)]
pub enum MdbookQuery {
    /// Say by exit status whether a renderer can show the figures
    Supports {
        /// The name of an mdBook renderer
        renderer: String,
    },
}

#[derive(Args, Clone, Copy)]
pub struct StrictFlag {
    /// Treat warnings as errors
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args, Clone, Copy)]
pub struct SolutionsFlag {
    /// What to do with solutions, whatever statebook.toml says
    #[arg(long, value_name = "MODE", ignore_case = true)]
    pub solutions: Option<SolutionsMode>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SolutionsMode {
    Open,
    Folded,
    Hidden,
}

impl From<SolutionsMode> for Solutions {
    fn from(mode: SolutionsMode) -> Self {
        match mode {
            SolutionsMode::Open => Self::Open,
            SolutionsMode::Folded => Self::Folded,
            SolutionsMode::Hidden => Self::Hidden,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckTo {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum RenderTo {
    Html,
    Markdown,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportTo {
    Svg,
    Dot,
    Tikz,
    Jff,
}

impl From<ExportTo> for ExportFormat {
    fn from(format: ExportTo) -> Self {
        match format {
            ExportTo::Svg => Self::Svg,
            ExportTo::Dot => Self::Dot,
            ExportTo::Tikz => Self::Tikz,
            ExportTo::Jff => Self::Jff,
        }
    }
}

/// Whether a command line that could not be parsed asks for `check --to json`.
pub fn asks_for_json_report() -> bool {
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().to_lowercase()).collect();
    words.first().is_some_and(|command| command == "check")
        && (words.iter().any(|word| word == "--to=json")
            || words.windows(2).any(|pair| pair == ["--to", "json"]))
}

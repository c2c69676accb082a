//! What goes into compiling a page, and what comes out.

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::options::{Lang, Options, choose};

/// What becomes of the sections that hold solutions, from the most open to the least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Solutions {
    /// They show.
    #[default]
    Open,
    /// They open at a click.
    Folded,
    /// They leave no trace in the site.
    Hidden,
}

impl Solutions {
    /// Reads the written form. The caller adds the place to an error.
    pub(crate) fn parse(value: &str) -> Result<Self, Diagnostic> {
        choose(
            "solutions",
            value,
            &[("open", Self::Open), ("folded", Self::Folded), ("hidden", Self::Hidden)],
        )
    }
}

/// What the site or the command line decides for a page.
#[derive(Clone, Debug)]
pub struct Settings {
    pub options: Options,
    pub solutions: Solutions,
    pub solution_headings: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        let solution_headings = ["Solution", "Answer", "解答", "解"].map(String::from).to_vec();
        Self { options: Options::default(), solutions: Solutions::default(), solution_headings }
    }
}

/// A link or image that points into the site, in Markdown or in raw HTML.
#[derive(Clone, Debug)]
pub struct Link {
    /// As written, before any `?` or `#`. Empty for a link within the page.
    pub path: String,
    /// As written, without the `#`.
    pub fragment: Option<String>,
    /// Whether the page shows the file (`src`) rather than leads to it (`href`).
    pub embedded: bool,
    pub span: Span,
}

/// A file that a page names without giving its path.
#[derive(Clone, Debug)]
pub enum Sought {
    /// Anywhere in the site, by the end of its path. A page may be named without its extension.
    Named(String),
    /// By its path in the repository of this name, if that is the one that holds the site.
    InRepository { repository: String, path: String },
}

/// The page's surroundings: all that it knows of other files.
pub trait Host {
    /// The bytes of a file that `load:` names, relative to the page.
    fn read(&self, path: &str) -> Result<Vec<u8>, Diagnostic>;

    /// The URL to write for a link, unescaped.
    fn resolve(&self, link: &Link, diagnostics: &mut Vec<Diagnostic>) -> String;

    /// The link from this page to the file, and then those to any others that fit as well.
    fn search(&self, _sought: &Sought) -> Vec<String> {
        Vec::new()
    }

    /// Whether the page is a note of Obsidian's.
    fn is_vault(&self) -> bool {
        false
    }

    /// Says whether the reads and links that follow are those of a hidden solution, whose files are not published.
    fn set_hidden(&self, _hidden: bool) {}
}

#[derive(Clone, Debug)]
pub struct Heading {
    pub level: u8,
    pub anchor: String,
    pub text: String,
    /// With its math typeset and without links.
    pub html: String,
}

/// The plain text under one heading, for search.
#[derive(Clone, Debug)]
pub struct Section {
    /// An index into [`Page::headings`]; `None` before the first.
    pub heading: Option<usize>,
    pub text: String,
}

/// A compiled page. A block with an error shows that error in its place.
#[derive(Clone, Debug)]
pub struct Page {
    pub source: Source,
    /// From the front matter, or else the heading that opens the page.
    pub title: Option<String>,
    pub lang: Lang,
    pub html: String,
    pub headings: Vec<Heading>,
    /// Every id in `html`, and those of hidden solutions: a link to one is not the author's mistake.
    pub anchors: Vec<String>,
    pub sections: Vec<Section>,
    pub uses_math: bool,
    pub figure_count: usize,
    pub diagnostics: Vec<Diagnostic>,
}

/// A page in some other form than HTML. `output` is incomplete if there is an error.
#[derive(Clone, Debug)]
pub struct Converted<T> {
    pub output: T,
    pub source: Source,
    pub diagnostics: Vec<Diagnostic>,
}

/// A file for the caller to write. Its name has no folder and is valid on any system.
#[derive(Clone, Debug)]
pub struct OutputFile {
    pub name: String,
    pub content: String,
}

/// A Markdown file with its blocks replaced.
#[derive(Clone, Debug, Default)]
pub struct Rewritten {
    /// In the encoding of the input, so not always UTF-8.
    pub bytes: Vec<u8>,
    /// The diagrams that `bytes` links to.
    pub assets: Vec<OutputFile>,
}

/// What `export` writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// The diagram as it is on the page.
    Svg,
    /// A Graphviz graph.
    Dot,
    /// A picture for the `automata` library of TikZ.
    Tikz,
    /// A JFLAP file.
    Jff,
}

//! Steps to tables, lines and figures, in a textbook's style and a human language.

use std::sync::Arc;

use crate::automata::Machine;
use crate::diagnostic::Diagnostic;
use crate::diagram::{Description, Drawing, Medium};
use crate::options::Options;
use crate::script::{Block, Files};

/// The styles that a block's HTML needs, on any host page.
pub const STYLESHEET: &str = include_str!("../../templates/blocks.css");

/// Runs the blocks of one page in order, and numbers their figures and tables.
pub struct Exhibitor<'a> {
    _files: &'a dyn Files,
}

impl<'a> Exhibitor<'a> {
    /// `options` are those of the page, with `lang` set.
    pub fn new(_options: Options, files: &'a dyn Files) -> Self {
        Self { _files: files }
    }

    /// Runs a block and shows its steps.
    pub fn show(&mut self, _block: &Block<'_>, _diagnostics: &mut Vec<Diagnostic>) -> Vec<Exhibit> {
        Vec::new()
    }

    /// Runs a block for its names and checks alone. It takes no figure or table number.
    pub fn run_unseen(&mut self, _block: &Block<'_>, _diagnostics: &mut Vec<Diagnostic>) {}
}

/// What the page shows for one verb line or typed machine.
pub struct Exhibit {}

impl Exhibit {
    /// Where the step begins in the page.
    pub fn offset(&self) -> usize {
        0
    }

    /// One line of HTML, empty if the step shows nothing. `embed` gives the markup of each picture.
    pub fn html(&self, _embed: &mut dyn FnMut(&Picture) -> String) -> String {
        String::new()
    }

    /// The step as an entry of `steps` in `--to json`.
    pub fn json(&self, _line: usize) -> serde_json::Value {
        serde_json::Value::Null
    }

    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        std::iter::empty()
    }

    /// The value of `id=`, if it is in the HTML.
    pub fn anchor(&self) -> Option<&str> {
        None
    }

    /// The captions, as plain text.
    pub fn captions(&self) -> impl Iterator<Item = &str> {
        std::iter::empty()
    }
}

/// One drawn figure.
pub struct Picture {
    /// From 1 on each page.
    pub number: usize,
    /// The `id=` or the `Name =` of its step, if it is that step's result.
    pub name: Option<String>,
    pub drawing: Drawing,
    pub description: Description,
    /// The machine drawn, whose states are the drawing's nodes in order. A syntax tree or a GNFA has none.
    pub machine: Option<Arc<Machine>>,
}

impl Picture {
    pub fn svg(&self, medium: Medium) -> String {
        self.drawing.svg(&self.description, medium)
    }
}

//! The steps of one page: its blocks run in order, with their figures and tables numbered.

use rustc_hash::FxHashSet;

use super::block::{Block, Files};
use super::interpreter::Interpreter;
use super::registry::Registry;
use super::step::Step;
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::typeset::Numbering;

/// The most HTML that the blocks of one page may make.
const MAX_BYTES: usize = 32 << 20;

pub struct Transcript<'a> {
    interpreter: Interpreter<'a>,
    numbering: Numbering,
    anchors: FxHashSet<String>,
    bytes: usize,
}

impl<'a> Transcript<'a> {
    /// `options` are those of the page, with `lang` set.
    pub fn new(registry: &'a Registry, mut options: Options, files: &'a dyn Files) -> Self {
        // An anchor is for one place; a page's `id` is most likely meant for another tool.
        options.id = None;
        Self {
            interpreter: Interpreter::new(registry, options, files),
            numbering: Numbering::default(),
            anchors: FxHashSet::default(),
            bytes: 0,
        }
    }

    /// Gives the number in the heading that the next blocks stand under, for `numbering=section`.
    pub fn enter_section(&mut self, number: Option<&str>) {
        self.numbering.section = number.map(str::to_owned);
    }

    /// Runs a block and writes its steps.
    pub fn show(&mut self, block: &Block<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Step> {
        let (mut steps, mut problems) = (Vec::<Step>::new(), Vec::new());
        self.interpreter.run(block, diagnostics, &mut |line| {
            if self.bytes > MAX_BYTES {
                return;
            }
            let (place, chose_id) = (line.offset..line.offset + 1, line.chose_id);
            let mut step = Step::write(line, &mut self.numbering);
            self.bytes += step.bytes();
            if self.bytes > MAX_BYTES {
                let message = format!("the working on this page passes the limit of {} MiB", MAX_BYTES >> 20);
                let hint = "split the page, or hide some steps with `show=none`";
                problems.push(Diagnostic::error(message).at(place.clone()).hint(hint));
            }
            // A fence's `id` reaches every line, and stays with the first that shows anything.
            if let Some(anchor) = step.anchor.take_if(|anchor| !self.anchors.insert(anchor.clone()))
                && (chose_id || steps.iter().all(|earlier| earlier.anchor.as_ref() != Some(&anchor)))
            {
                let message = format!("the id `{anchor}` is used earlier on this page");
                problems
                    .push(Diagnostic::warning(message).at(place).hint("give each figure an id of its own"));
            }
            steps.push(step);
        });
        diagnostics.extend(problems);
        steps
    }

    /// Runs a block for its names and checks alone. It takes no figure or table number.
    pub fn run_unseen(&mut self, block: &Block<'_>, diagnostics: &mut Vec<Diagnostic>) {
        self.interpreter.run(block, diagnostics, &mut drop);
    }
}

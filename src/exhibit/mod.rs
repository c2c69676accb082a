//! Steps to tables, lines and figures, in a textbook's style and a human language.
//!
//! Each construction has a file, which holds its wording in both languages.

mod arrange;
mod board;
mod expression;
mod figure;
mod json;
mod notation;
mod part;
mod table;
mod text;

mod combine;
mod eliminate;
mod epsilon;
mod equivalence;
mod keyword;
mod machine;
mod minimize;
mod positions;
mod product;
mod pump;
mod regex;
mod run;
mod subset;
mod tidy;
mod words;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde_json::Value;

use self::board::{Board, Tally};
use self::part::Part;
pub use self::part::Picture;
use crate::diagnostic::Diagnostic;
use crate::diagram::Medium;
use crate::options::Options;
use crate::script::step::{Step, Working};
use crate::script::{Block, Files, Interpreter};
use crate::theory::regular::Machine;

/// The styles that a block's HTML needs, on any host page.
pub const STYLESHEET: &str = include_str!("../../templates/blocks.css");

/// The most HTML that the blocks of one page may make.
const MAX_BYTES: usize = 32 << 20;

/// Runs the blocks of one page in order, and numbers their figures and tables.
pub struct Exhibitor<'a> {
    interpreter: Interpreter<'a>,
    tally: Tally,
    anchors: FxHashSet<String>,
    bytes: usize,
}

impl<'a> Exhibitor<'a> {
    /// `options` are those of the page, with `lang` set.
    pub fn new(mut options: Options, files: &'a dyn Files) -> Self {
        // An anchor is for one place; a page's `id` is most likely meant for another tool.
        options.id = None;
        Self {
            interpreter: Interpreter::new(options, files),
            tally: Tally::default(),
            anchors: FxHashSet::default(),
            bytes: 0,
        }
    }

    /// Runs a block and shows its steps.
    pub fn show(&mut self, block: &Block<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Exhibit> {
        let (mut exhibits, mut problems) = (Vec::<Exhibit>::new(), Vec::new());
        self.interpreter.run(block, diagnostics, &mut |step| {
            if self.bytes > MAX_BYTES {
                return;
            }
            let mut exhibit = Exhibit::of(&step, &mut self.tally);
            let place = step.offset..step.offset + 1;
            self.bytes += exhibit.parts.iter().map(Part::bytes).sum::<usize>();
            if self.bytes > MAX_BYTES {
                let message = format!("the working on this page passes the limit of {} MiB", MAX_BYTES >> 20);
                problems.push(
                    Diagnostic::error(message)
                        .at(place.clone())
                        .hint("split the page, or hide some steps with `show=none`"),
                );
            }
            // A fence's `id` reaches every line, and stays with the first that shows anything.
            if let Some(anchor) = exhibit.anchor.take_if(|anchor| !self.anchors.insert(anchor.clone()))
                && (step.chose_id || exhibits.iter().all(|earlier| earlier.anchor.as_ref() != Some(&anchor)))
            {
                let message = format!("the id `{anchor}` is used earlier on this page");
                problems
                    .push(Diagnostic::warning(message).at(place).hint("give each figure an id of its own"));
            }
            exhibits.push(exhibit);
        });
        diagnostics.extend(problems);
        exhibits
    }

    /// Runs a block for its names and checks alone. It takes no figure or table number.
    pub fn run_unseen(&mut self, block: &Block<'_>, diagnostics: &mut Vec<Diagnostic>) {
        self.interpreter.run(block, diagnostics, &mut drop);
    }
}

/// What the page shows for one verb line or typed machine.
pub struct Exhibit {
    offset: usize,
    verb: &'static str,
    name: Option<String>,
    machine: Option<Arc<Machine>>,
    value: Value,
    parts: Vec<Part>,
    /// The part that takes `caption` and `id`.
    main: Option<usize>,
    result: Option<usize>,
    anchor: Option<String>,
    captions: Vec<String>,
}

impl Exhibit {
    fn of(step: &Step, tally: &mut Tally) -> Self {
        let mut board = Board::new(step, tally);
        if !step.options.shown().is_empty() {
            write_up(&mut board, step);
        }
        let main = board.result.or_else(|| board.parts.iter().rposition(|part| part.caption().is_some()));
        match (&step.options.caption, main) {
            (Some(caption), Some(main)) => board.parts[main].set_caption(caption),
            (Some(caption), None) if !board.parts.is_empty() => board.note(caption.as_str().into()),
            _ => {}
        }
        let Board { mut parts, result, .. } = board;
        if let Some(Part::Figure { picture, .. }) = result.map(|result| &mut parts[result]) {
            picture.name = step.options.id.clone().or_else(|| step.name.clone());
        }
        Self {
            offset: step.offset,
            verb: step.verb,
            name: step.name.clone(),
            machine: step.subject.as_ref().map(|subject| Arc::clone(&subject.machine)),
            value: json::value(step),
            captions: parts.iter().filter_map(Part::caption).map(|caption| caption.text.plain()).collect(),
            anchor: step.options.id.clone().filter(|_| !parts.is_empty()),
            parts,
            main,
            result,
        }
    }

    /// Where the step begins in the page.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// One line of HTML, empty if the step shows nothing. `embed` gives the markup of each picture.
    pub fn html(&self, embed: &mut dyn FnMut(&Picture) -> String) -> String {
        if self.parts.is_empty() {
            return String::new();
        }
        let mut html = format!("<div class=\"sb-step sb-{}\"", self.verb);
        self.anchor()
            .filter(|_| self.main.is_none())
            .into_iter()
            .for_each(|id| text::attribute("id", id, &mut html));
        html.push('>');
        for (place, part) in self.parts.iter().enumerate() {
            part.write_html(self.anchor().filter(|_| self.main == Some(place)), embed, &mut html);
        }
        html + "</div>"
    }

    /// The step as an entry of `steps` in `--to json`.
    pub fn json(&self, line: usize) -> impl serde::Serialize {
        let picture = self.result.and_then(|result| self.parts[result].picture());
        // Programs pair `svg` with `machine`, which a trie does not depict.
        let picture = picture.filter(|picture| {
            picture.machine.as_ref().map(Arc::as_ptr) == self.machine.as_ref().map(Arc::as_ptr)
        });
        json::StepJson {
            line,
            verb: self.verb,
            name: self.name.as_deref(),
            machine: self.machine.as_deref().map(json::machine),
            html: self.html(&mut |picture| picture.svg(Medium::Inline)),
            svg: picture.map(|picture| picture.svg(Medium::File)),
            value: &self.value,
        }
    }

    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.parts.iter().filter_map(Part::picture)
    }

    /// The value of `id=`, if it is in the HTML.
    pub fn anchor(&self) -> Option<&str> {
        self.anchor.as_deref()
    }

    /// The captions, as plain text.
    pub fn captions(&self) -> impl Iterator<Item = &str> {
        self.captions.iter().map(String::as_str)
    }
}

/// Hands a step to the file of its construction.
fn write_up(board: &mut Board<'_>, step: &Step) {
    match (&step.working, &step.subject) {
        (Working::Defined(definition), _) => regex::definition(board, definition),
        (Working::Search { keywords, text, steps }, _) => keyword::search(board, keywords, text, steps),
        (Working::Equivalent(working), _) => equivalence::show(board, working),
        // Every other step leaves a machine current.
        (_, None) => {}
        (Working::Given { as_nfa }, Some(subject)) => machine::given(board, subject, *as_nfa),
        (Working::Loaded { path }, Some(subject)) => machine::loaded(board, subject, path),
        (Working::Regex { written, method }, Some(subject)) => {
            regex::show(board, &subject.machine, written, method)
        }
        (Working::Keyword { keywords, links }, _) => keyword::show(board, keywords, *links),
        (Working::Subset { subsets, power_set }, _) => subset::show(board, subsets, *power_set),
        (Working::Closure(closures), Some(subject)) => epsilon::closure(board, &subject.machine, closures),
        (Working::RemoveEpsilon { source, closures, result }, _) => {
            epsilon::removal(board, &source.machine, closures, result)
        }
        (Working::Minimize(working), _) => minimize::show(board, working),
        (Working::Product(working), Some(subject)) => product::show(board, &subject.machine, working),
        (Working::Complement { source, completed }, _) => tidy::complement(board, source, completed),
        (Working::Swap { source }, _) => tidy::swap(board, source),
        (Working::Join(working), _) => combine::show(board, working),
        (Working::Complete { source, completed }, _) => tidy::complete(board, source, completed),
        (Working::Trim { source, dropped }, _) => tidy::trim(board, source, dropped),
        (Working::Rename { source }, Some(subject)) => tidy::rename(board, &source.machine, &subject.machine),
        (Working::ToRegex(elimination), Some(subject)) => {
            eliminate::show(board, &subject.machine, elimination)
        }
        (Working::Run(working), _) => run::show(board, working),
        (Working::Words(words), Some(subject)) => words::show(board, subject.machine.alphabet(), words),
        (Working::Pump { dfa, pumping }, _) => pump::show(board, dfa, pumping),
    }
}

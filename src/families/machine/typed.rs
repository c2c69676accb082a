//! The body of a machine whose moves have several parts, as far as it can be read without its header.
//!
//! Labels stay glyphs until the body ends, since the blank, the number of tapes and the stack's
//! symbols may come later than the moves that need them.

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, read_arrows};
use super::definition::{Definition, Target, read_definitions, read_targets};
use super::glyph::Label;
use super::headings::spanned;
use super::roster::{Roster, States};
use super::table::{TableLine, TableReader};
use crate::diagnostic::Diagnostic;
use crate::script::symbols::{Meaning, outside_alphabet};
use crate::script::{Atom, BodyLine, Call, Cursor, Failure};
use crate::theory::{Alphabet, MAX_SYMBOLS, StateId};

/// More would only repeat the lesson.
const MAX_ERRORS: usize = 20;
/// What heads a table's column of outputs, or opens a list of them.
pub const OUTPUT_WORDS: &[&str] = &["output", "outputs", "out", "输出", "λ"];

pub enum Parts {
    /// On an arrow.
    Whole(Label),
    /// In an equation or a table: what the move is given, and what follows its target.
    Split { given: Label, result: Label },
}

/// The moves from each source to each target.
pub struct Written {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    pub parts: Parts,
}

/// `λ(q) = 0`, `λ(q, a) = 0`, or a cell in the column of outputs.
pub struct Output {
    pub state: Atom,
    pub given: Label,
    pub word: Label,
}

#[derive(Default)]
pub struct Typed {
    pub roster: Roster,
    pub moves: Vec<Written>,
    pub outputs: Vec<Output>,
    /// The headings of a table's columns, but for that of the outputs.
    pub columns: Vec<Label>,
    /// Whether a state may be written with its output, as in `A/0`.
    pub names_have_outputs: bool,
    output_column: Option<usize>,
    table: TableReader,
}

/// The text of a line such as `stack: Z0`, if it opens with one of these words.
pub fn list_of<'a>(line: BodyLine<'a>, words: &[&str]) -> Result<Option<Cursor<'a>>, Diagnostic> {
    let command = line.command.filter(|command| command.verb.is_any(words) && command.text.is_some());
    command.map(|command| command.list()).transpose()
}

impl Typed {
    /// Whether it took the line. `shape` says how a move is written.
    pub fn read(&mut self, line: BodyLine<'_>, shape: &str, has_outputs: bool) -> Result<bool, Diagnostic> {
        if let Some(command) = line.command.filter(|command| command.text.is_some())
            && self.roster.read_list(command)?
        {
            return Ok(true);
        }
        Ok(self.read_definitions(line, shape)?
            || self.read_table(line, shape, has_outputs)?
            || self.read_arrows(line, shape)?
            || line.command.map_or(Ok(false), |command| self.roster.read_list(command))?)
    }

    /// Takes the line if it is the second row of a header, which gives each column a second argument.
    pub fn read_second_header(&mut self, line: BodyLine<'_>, corners: &[&str]) -> Result<bool, Diagnostic> {
        let has_comma =
            |label: &Label| label.glyphs.len() > 1 && label.glyphs.iter().any(|glyph| glyph.is(","));
        if self.roster.has_rows() || self.columns.iter().any(has_comma) {
            return Ok(false);
        }
        let Some(cells) = self.table.read_second_header(line.text, corners) else { return Ok(false) };
        // Over a row that is one cell wider, the corner has passed for a column.
        let is_corner = |label: &Label| {
            let text: String = label.glyphs.iter().map(|glyph| glyph.text.to_lowercase()).collect();
            ["input", "输入", "输入符号"].contains(&text.trim_end_matches(':'))
        };
        self.columns.drain(..usize::from(self.columns.first().is_some_and(is_corner)));
        let lower: Result<Vec<_>, _> = cells.into_iter().map(Label::read).collect();
        let columns = lower.and_then(|lower| {
            spanned(&self.columns, &lower).ok_or_else(|| {
                Diagnostic::error("it is not clear which heading each of these columns is under")
                    .at(line.text.span())
                    .hint("give the row above a cell for each column; an empty one repeats that on its left")
            })
        });
        self.columns = columns.inspect_err(|_| self.table.fail())?;
        Ok(true)
    }

    fn read_arrows(&mut self, line: BodyLine<'_>, shape: &str) -> Result<bool, Diagnostic> {
        let arrows =
            read_arrows(line.text).map_err(|error| Diagnostic { hints: vec![shape.to_owned()], ..error })?;
        let found = !arrows.is_empty();
        for Arrow { mut sources, mut targets, label } in arrows {
            for name in sources.iter_mut().chain(&mut targets) {
                self.take_output(name)?;
            }
            self.roster.add_move(&sources, &targets);
            self.moves.push(Written { sources, targets, parts: Parts::Whole(Label::read(label)?) });
        }
        Ok(found)
    }

    fn read_definitions(&mut self, line: BodyLine<'_>, shape: &str) -> Result<bool, Diagnostic> {
        let definitions = read_definitions(line, shape)?;
        let found = !definitions.is_empty();
        for Definition { is_output, state, given, value } in definitions {
            let given = Label::read(given)?;
            if is_output {
                self.outputs.push(Output { state, given, word: Label::read(value)? });
                continue;
            }
            if value.rest().is_empty() {
                return Err(value.error_here("this move leads to no state").hint(shape));
            }
            let targets = self.add_values(&state, &given, read_targets(value, shape)?);
            self.roster.add_move(&[state], &targets);
        }
        Ok(found)
    }

    fn read_table(&mut self, line: BodyLine<'_>, shape: &str, has_outputs: bool) -> Result<bool, Diagnostic> {
        match self.table.read(line)? {
            None => return Ok(false),
            Some(TableLine::Skipped) => {}
            Some(TableLine::Header(cells)) => {
                let labels: Result<_, _> = cells.into_iter().map(Label::read).collect();
                self.columns = labels.inspect_err(|_| self.table.fail())?;
                let is_output = |label: &Label| {
                    let text: String = label.glyphs.iter().map(|glyph| glyph.text.to_lowercase()).collect();
                    has_outputs && OUTPUT_WORDS.contains(&text.as_str())
                };
                self.output_column = self.columns.iter().position(is_output);
                self.output_column.map(|column| self.columns.remove(column));
            }
            Some(TableLine::Row(mut head, mut cells)) => {
                self.take_output(&mut head.name)?;
                self.roster.add_row(&head);
                if let Some(column) = self.output_column {
                    let word = Label::read(cells.remove(column))?;
                    self.outputs.push(Output { state: head.name.clone(), given: Label::default(), word });
                }
                for (column, cell) in cells.into_iter().enumerate() {
                    let given = self.columns[column].unbracketed();
                    let targets = self.add_values(&head.name, &given, read_targets(cell, shape)?);
                    if !targets.is_empty() {
                        self.roster.add_cell(&head.name, &targets);
                    }
                }
            }
        }
        Ok(true)
    }

    fn take_output(&mut self, name: &mut Atom) -> Result<(), Diagnostic> {
        let parts = name.text.split_once('/').filter(|_| self.names_have_outputs && !name.quoted);
        if let Some((state, word)) = parts {
            let word = Label::read(Cursor::detached(word)).map_err(|error| error.at(name.span.clone()))?;
            name.text = state.to_owned();
            self.outputs.push(Output { state: name.clone(), given: Label::default(), word });
        }
        Ok(())
    }

    /// Gives the states that they lead to.
    fn add_values(&mut self, source: &Atom, given: &Label, targets: Vec<Target>) -> Vec<Atom> {
        let states = targets.iter().map(|target| target.state.clone()).collect();
        self.moves.extend(targets.into_iter().map(|Target { state, rest }| Written {
            sources: vec![source.clone()],
            targets: vec![state],
            parts: Parts::Split { given: given.clone(), result: rest },
        }));
        states
    }

    /// The states and the one start. `noun` has its article.
    pub fn states(&mut self, call: &mut Call<'_>, noun: &str) -> Result<(States, StateId), Failure> {
        self.roster.row_keys()?;
        let states = self.roster.number()?;
        call.budget.allow(states.names.len(), 0)?;
        call.diagnostics.extend(self.roster.misspelt_names(&states));
        self.roster.require_start(&states)?;
        if let Some(second) = self.roster.second_start(&states) {
            let error = Diagnostic::error(format!("{noun} has only one start state")).at(second.span.clone());
            return Err(error.hint("keep one of them").into());
        }
        let start = states.id(&self.roster.starts[0]);
        Ok((states, start))
    }

    /// For a family whose machines write no output.
    pub fn refuse_outputs(&self, noun: &str) -> Result<(), Diagnostic> {
        let Some(output) = self.outputs.first() else { return Ok(()) };
        Err(Diagnostic::error(format!("{noun} has no output function"))
            .at(output.state.span.clone())
            .hint("write a move with `δ`, or put the header `mealy` or `moore` above this machine"))
    }

    /// What each label says, in order. Every label that cannot be read is reported.
    pub fn read_labels<T>(
        &self,
        call: &mut Call<'_>,
        mut read: impl FnMut(&Parts) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Failure> {
        let (mut labels, mut errors, mut places) = (Vec::new(), Vec::new(), FxHashSet::default());
        for written in &self.moves {
            match read(&written.parts) {
                Ok(label) => labels.push(label),
                // A column's heading is part of every move under it.
                Err(error) => errors.extend(places.insert(error.span.clone()).then_some(error)),
            }
        }
        let is_sound = errors.is_empty();
        call.diagnostics.extend(errors.into_iter().take(MAX_ERRORS));
        if is_sound { Ok(labels) } else { Err(Failure::Earlier) }
    }
}

impl Written {
    pub fn ends<'a>(&'a self, states: &'a States) -> impl Iterator<Item = (StateId, StateId)> {
        let from_one =
            move |source| self.targets.iter().map(move |target| (states.id(source), states.id(target)));
        self.sources.iter().flat_map(from_one)
    }
}

/// The input symbols: the block's, or else those that are read, in natural order.
pub fn input_alphabet<'a>(
    declared: Option<Alphabet>,
    read: impl Iterator<Item = (&'a Meaning, &'a Atom)> + Clone,
) -> Result<Alphabet, Diagnostic> {
    let mut symbols = read.clone().filter_map(|(meaning, name)| match meaning {
        Meaning::Symbol(symbol) => Some((symbol, name)),
        Meaning::Epsilon | Meaning::Any => None,
    });
    let Some(declared) = declared else {
        let used = Alphabet::natural(symbols.map(|(symbol, _)| symbol));
        return match read.into_iter().find(|(meaning, _)| **meaning == Meaning::Any) {
            _ if used.len() > MAX_SYMBOLS => Err(crate::script::symbols::too_many_symbols()),
            Some((_, name)) if used.is_empty() => Err(Diagnostic::error("Σ stands for no symbol here")
                .at(name.span.clone())
                .hint("list the symbols, as in `alphabet: a, b`")),
            _ => Ok(used),
        };
    };
    match symbols.find(|(symbol, _)| declared.find(symbol).is_none()) {
        Some((symbol, name)) => Err(outside_alphabet(symbol, &declared).at(name.span.clone())),
        None => Ok(declared),
    }
}

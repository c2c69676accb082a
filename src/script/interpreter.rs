//! Running the blocks of one page, line by line.
//!
//! The lines of a typed machine are gathered until a verb or the end of the block. A line that
//! cannot be read may have been one of them, so it spoils that machine without ending it.

use std::sync::Arc;

use super::call::{Call, apply_settings};
use super::cursor::{Atom, Cursor};
use super::failure::Failure;
use super::grid::parse_grid;
use super::scope::{Scope, Slot};
use super::signature::{Effect, HEADERS, Signature, declared_list, nothing_to_name, unknown_verb};
use super::step::{Shape, Step, Subject, Working};
use super::symbols::parse_alphabet;
use super::syntax::{Command, Line, leading_name, parse_fence, parse_line};
use super::typed::{ROLES, Typed};
use super::verbs::{Outcome, VERBS};
use super::{Block, Files, SourceLine, expect, naming};
use crate::diagnostic::{Diagnostic, Span, sort_by_place};
use crate::options::{Names, Options};
use crate::theory::regular::Machine;
use crate::theory::{Alphabet, Budget};

pub struct Interpreter<'a> {
    options: Options,
    scope: Scope,
    budget: Budget,
    files: &'a dyn Files,
}

impl<'a> Interpreter<'a> {
    pub fn new(options: Options, files: &'a dyn Files) -> Self {
        Self { options, scope: Scope::default(), budget: Budget::default(), files }
    }

    /// Hands on each step as it is made, so that none need be kept.
    pub fn run(&mut self, block: &Block<'_>, diagnostics: &mut Vec<Diagnostic>, emit: &mut dyn FnMut(Step)) {
        let first_new = diagnostics.len();
        let fence = parse_fence(block.fence_options)
            .and_then(|settings| apply_settings(&self.options, &settings, &[]));
        let options = fence.map_err(|error| diagnostics.push(error));
        self.scope.alphabet = Slot::Unset;
        let mut runner = Runner {
            // Under the wrong options a line could fail for no fault of its own.
            only_reading: options.is_err(),
            options: options.unwrap_or_else(|()| self.options.clone()),
            scope: &mut self.scope,
            budget: &mut self.budget,
            files: self.files,
            diagnostics,
            emit,
            pending: None,
            grid_misfit: None,
            grid_used: false,
        };
        block.lines.iter().for_each(|&line| runner.line(line));
        runner.finish_machine(true);
        if let Some(error) =
            runner.grid_misfit.filter(|_| !runner.grid_used && runner.options.grid != self.options.grid)
        {
            diagnostics.push(error.at(Cursor::new(block.fence_options).trimmed().span()));
        }
        sort_by_place(&mut diagnostics[first_new..]);
    }
}

/// A typed machine whose lines are still coming.
struct Pending<'a> {
    header: Option<Command<'a>>,
    first_line: Span,
    typed: Typed,
    spoilt: bool,
    /// The block's alphabet at the machine's latest line.
    alphabet: Slot<Alphabet>,
}

struct Runner<'a> {
    options: Options,
    only_reading: bool,
    scope: &'a mut Scope,
    budget: &'a mut Budget,
    files: &'a dyn Files,
    diagnostics: &'a mut Vec<Diagnostic>,
    emit: &'a mut dyn FnMut(Step),
    pending: Option<Pending<'a>>,
    /// An outer `grid` need fit only one machine of the block.
    grid_misfit: Option<Diagnostic>,
    grid_used: bool,
}

impl<'a> Runner<'a> {
    fn line(&mut self, line: SourceLine<'a>) {
        let span = Cursor::new(line).trimmed().span();
        let read = match parse_line(line) {
            Ok(Line::Blank) => Ok(()),
            Ok(Line::TableRow(row)) => self.machine(&span).typed.add_row(row),
            Ok(Line::Arrow(arrow)) => self.machine(&span).typed.add_arrow(arrow),
            Ok(Line::Command(command)) => self.command(command, &span),
            Err(error) => Err(error),
        };
        if let Err(error) = read {
            self.diagnostics.push(error);
            self.machine(&span).spoilt = true;
            self.scope.break_result(leading_name(&mut Cursor::new(line)).as_ref());
        }
    }

    /// The machine being typed, which begins here if there is none.
    fn machine(&mut self, line: &Span) -> &mut Pending<'a> {
        let begin = || Pending {
            header: None,
            first_line: line.clone(),
            typed: Typed::default(),
            spoilt: false,
            alphabet: Slot::Unset,
        };
        let pending = self.pending.get_or_insert_with(begin);
        pending.alphabet = self.scope.alphabet.clone();
        pending
    }

    fn command(&mut self, command: Command<'a>, line: &Span) -> Result<(), Diagnostic> {
        let word = &command.verb;
        if let Some(&(_, role)) = ROLES.iter().find(|(spelling, _)| word.is_any(&[spelling])) {
            return self.machine(line).typed.add_states(role, declared_list(&command)?);
        } else if word.is_any(&["alphabet"]) {
            let alphabet = declared_list(&command).and_then(parse_alphabet);
            self.scope.alphabet =
                alphabet.map_err(|error| self.diagnostics.push(error)).map_or(Slot::Broken, Slot::Set);
        } else if word.is_any(HEADERS) {
            self.finish_machine(false);
            self.machine(line).header = Some(command);
        } else if word.is_any(&["expect"]) {
            self.finish_machine(true);
            self.check(&command);
        } else if let Some(verb) = VERBS.iter().find(|verb| word.is_any(verb.signature.spellings)) {
            self.finish_machine(verb.signature.most_operands > 0);
            self.step(&command, line, &verb.signature, verb.run);
        } else {
            return Err(unknown_verb(&command, VERBS.iter().map(|verb| &verb.signature)));
        }
        Ok(())
    }

    /// `alphabet:` after a machine's last line is its own, unless a new machine follows.
    fn finish_machine(&mut self, takes_later_alphabet: bool) {
        let Some(Pending { header, first_line, typed, spoilt, alphabet }) = self.pending.take() else {
            return;
        };
        let alphabet = if takes_later_alphabet && matches!(alphabet, Slot::Unset) {
            self.scope.alphabet.clone()
        } else {
            alphabet
        };
        let as_nfa = header.as_ref().is_some_and(|header| header.verb.is_any(&["nfa"]));
        let deterministic = header.is_some() && !as_nfa;
        let header = header.unwrap_or_else(|| {
            let verb = Atom { text: String::new(), quoted: false, span: first_line.clone() };
            Command { name: None, verb, operands: Vec::new(), settings: Vec::new(), text: None }
        });
        let signature = Signature::new(if deterministic { &["dfa"] } else { &["nfa"] }, 0, Effect::Inherits);
        self.step(&header, &first_line, &signature, |call| {
            if spoilt {
                return Err(Failure::Earlier);
            }
            let machine = typed.build(alphabet.get()?, deterministic, call.budget, call.diagnostics)?;
            Ok(Outcome { subject: Some(Subject::new(machine)), working: Working::Given { as_nfa } })
        });
    }

    fn call<'c>(&'c mut self, command: &'c Command<'c>, keys: &[&str]) -> Result<Call<'c>, Failure> {
        let options = apply_settings(&self.options, &command.settings, keys)?;
        if self.only_reading || self.budget.is_spent() {
            return Err(Failure::Earlier);
        }
        self.budget.begin(options.max_states());
        Ok(Call {
            command,
            options,
            budget: self.budget,
            scope: self.scope,
            files: self.files,
            diagnostics: self.diagnostics,
            determinised: Vec::new(),
        })
    }

    fn check(&mut self, command: &Command<'_>) {
        let checked = match &command.name {
            Some(name) => Err(nothing_to_name(name, "expect").into()),
            None => self.call(command, expect::KEYS).and_then(|mut call| expect::expect(&mut call)),
        };
        if let Err(failure) = checked {
            failure.report(&command.verb.span, self.diagnostics);
        }
    }

    fn step(
        &mut self,
        command: &Command<'_>,
        line: &Span,
        signature: &Signature,
        run: impl FnOnce(&mut Call<'_>) -> Result<Outcome, Failure>,
    ) {
        match self.try_step(command, line, signature, run) {
            Ok(step) => (self.emit)(step),
            Err(failure) => {
                failure.report(&command.verb.span, self.diagnostics);
                let replaces_current = match signature.effect {
                    Effect::Names | Effect::Inherits => true,
                    Effect::Asks => !command.operands.is_empty(),
                    Effect::Aside => false,
                };
                if replaces_current || command.name.is_some() {
                    self.scope.break_result(command.name.as_ref());
                }
            }
        }
    }

    fn try_step(
        &mut self,
        command: &Command<'_>,
        line: &Span,
        signature: &Signature,
        run: impl FnOnce(&mut Call<'_>) -> Result<Outcome, Failure>,
    ) -> Result<Step, Failure> {
        signature.admit(command)?;
        let mut call = self.call(command, signature.keys)?;
        let Outcome { mut subject, working } = run(&mut call)?;
        let own_grid = call.setting("grid").map(|grid| grid.span.clone());
        let (chose_show, chose_id) = (call.setting("show").is_some(), call.setting("id").is_some());
        let own_names = call.own_names().filter(|_| signature.effect == Effect::Inherits);
        let Call { options, determinised, .. } = call;

        let mut renamed_from = None;
        if let Some(subject) = &mut subject {
            self.budget.hold(subject.machine.footprint())?;
            if let Some(names) = own_names
                && let Some(names) = new_names(&subject.machine, &names, &working)?
            {
                let renamed = Arc::new(Machine::clone(&subject.machine).with_names(names));
                renamed_from = Some(std::mem::replace(&mut subject.machine, renamed));
            }
            self.pin(subject, &options, own_grid)?;
            if let Some(name) = &command.name {
                subject.name = Some(name.text.clone());
                self.scope.bind(name, Some(subject.clone()));
            }
            self.scope.current = Slot::Set(subject.clone());
        } else if let Some(name) = &command.name {
            return Err(nothing_to_name(name, signature.name()).into());
        }
        Ok(Step {
            offset: line.start,
            verb: signature.name(),
            name: command.name.as_ref().map(|name| name.text.clone()),
            options,
            chose_show,
            chose_id,
            subject: self.scope.current.get().unwrap_or_default(),
            determinised,
            working,
            renamed_from,
        })
    }

    /// Places the states by `grid`. `own` is where the line itself gave it.
    fn pin(&mut self, subject: &mut Subject, options: &Options, own: Option<Span>) -> Result<(), Diagnostic> {
        let Some(grid) = &options.grid else { return Ok(()) };
        match (parse_grid(grid, &subject.machine), own) {
            (Ok(places), own) => {
                subject.shape = Shape::Pinned(places.into());
                self.grid_used |= own.is_none();
            }
            (Err(error), Some(span)) => return Err(error.at(span)),
            (Err(error), None) => self.grid_misfit = Some(error),
        }
        Ok(())
    }
}

/// The names that `names=` gives a result which came with names. Only classes stand for sets.
fn new_names(machine: &Machine, names: &Names, working: &Working) -> Result<Option<Vec<String>>, Diagnostic> {
    match (names, working) {
        (Names::Sets, Working::Minimize(working)) => {
            naming::of_sets(&working.minimized.reduced, working.minimized.classes().into_iter()).map(Some)
        }
        (Names::Sets, _) => Ok(None),
        _ => Ok(Some(naming::numbered(machine.state_count(), names))),
    }
}

//! Running the blocks of one page, line by line.
//!
//! The lines of a body are gathered until a verb or the end of the block. A line that cannot be read
//! may have been one of them, so it spoils that body without ending it.

use super::block::{Block, Files, SourceLine};
use super::body::{Body, BodyLine, Header, content};
use super::call::{Call, OuterGrid};
use super::cursor::{Atom, Cursor};
use super::dispatch::choose;
use super::expect::{Expectation, stray};
use super::failure::Failure;
use super::outcome::Outcome;
use super::registry::{Registry, spelled};
use super::scope::{Scope, Slot};
use super::signature::{Signature, apply_settings, nothing_to_name};
use super::step::Executed;
use super::symbols::{list_briefly, parse_alphabet};
use super::syntax::{Command, leading_name, parse_command, parse_fence};
use super::verb::{Effect, Verb};
use crate::diagnostic::{Diagnostic, Span, sort_by_place};
use crate::options::Options;
use crate::theory::{Alphabet, Budget};

const ALPHABET: &[&str] = &["alphabet", "字母表", "输入字母表", "输入符号", "输入符号集"];

pub struct Interpreter<'a> {
    registry: &'a Registry,
    options: Options,
    scope: Scope,
    budget: Budget,
    files: &'a dyn Files,
}

impl<'a> Interpreter<'a> {
    pub fn new(registry: &'a Registry, options: Options, files: &'a dyn Files) -> Self {
        Self { registry, options, scope: Scope::default(), budget: Budget::default(), files }
    }

    /// Hands on each line as it is executed, so that no working need be kept.
    pub fn run(
        &mut self,
        block: &Block<'_>,
        diagnostics: &mut Vec<Diagnostic>,
        emit: &mut dyn FnMut(Executed),
    ) {
        let first_new = diagnostics.len();
        let fence = parse_fence(block.fence_options)
            .and_then(|settings| apply_settings(&self.options, &settings, &[]));
        let options = fence.map_err(|error| diagnostics.push(error));
        let place = Cursor::new(block.fence_options).trimmed().span();
        self.scope.alphabet = match options.as_ref().ok().and_then(|options| options.alphabet.as_deref()) {
            Some(written) => declared(
                parse_alphabet(Cursor::detached(written)).map_err(|error| {
                    error
                        .at(place.clone())
                        .note(format!("the option `alphabet` is `{}`", list_briefly([written], "")))
                }),
                diagnostics,
            ),
            None => Slot::Unset,
        };
        let mut reader = BlockReader {
            registry: self.registry,
            // Under the wrong options a line could fail for no fault of its own.
            only_reading: options.is_err(),
            options: options.unwrap_or_else(|()| self.options.clone()),
            scope: &mut self.scope,
            budget: &mut self.budget,
            files: self.files,
            diagnostics,
            emit,
            open_body: None,
            outer_grid: OuterGrid::default(),
        };
        for (index, &line) in block.lines.iter().enumerate() {
            reader.line(line, &block.lines[index + 1..]);
        }
        reader.finish_body(true);
        if let Slot::Set(alphabet) = &reader.scope.alphabet {
            reader.scope.latest_alphabet = Some(alphabet.clone());
        }
        let OuterGrid { used, misfit } = reader.outer_grid;
        if let Some(error) = misfit.filter(|_| !used && reader.options.grid != self.options.grid) {
            diagnostics.push(error.at(place));
        }
        sort_by_place(&mut diagnostics[first_new..]);
    }
}

fn declared(alphabet: Result<Alphabet, Diagnostic>, diagnostics: &mut Vec<Diagnostic>) -> Slot<Alphabet> {
    alphabet.map_err(|error| diagnostics.push(error)).map_or(Slot::Broken, Slot::Set)
}

/// The alphabet that `alphabet=` gives one line.
fn own_alphabet(command: &Command<'_>) -> Result<Option<Alphabet>, Diagnostic> {
    let parse = |value: &Atom| {
        parse_alphabet(Cursor::detached(&value.text)).map_err(|error| error.at(value.span.clone()))
    };
    command.setting("alphabet").map(parse).transpose()
}

/// A warning may explain why a claim on its line is false, and is printed after the error.
fn refer_to_warnings(of_line: &mut [Diagnostic]) {
    let warnings: Vec<String> =
        of_line.iter().filter(|problem| !problem.is_error()).map(|warning| warning.message.clone()).collect();
    for error in of_line.iter_mut().filter(|problem| problem.is_error()) {
        error.notes.extend(
            warnings.iter().map(|warning| format!("the warning for this line may be the cause: {warning}")),
        );
    }
}

/// A body whose lines are still coming.
struct OpenBody<'a> {
    header: &'a Header,
    /// The header's line, or one with an empty verb if the body has none.
    command: Command<'a>,
    first_line: Span,
    body: Box<dyn Body>,
    spoilt: bool,
    /// The block's alphabet at the body's latest line.
    alphabet: Slot<Alphabet>,
}

impl<'a> OpenBody<'a> {
    fn new(header: &'a Header, command: Option<Command<'a>>, first_line: Span) -> Self {
        let command = command.unwrap_or_else(|| {
            let verb = Atom { text: String::new(), quoted: false, span: first_line.clone() };
            Command { name: None, verb, operands: Vec::new(), settings: Vec::new(), text: None }
        });
        Self { header, command, first_line, body: (header.begin)(), spoilt: false, alphabet: Slot::Unset }
    }
}

struct BlockReader<'a> {
    registry: &'a Registry,
    options: Options,
    only_reading: bool,
    scope: &'a mut Scope,
    budget: &'a mut Budget,
    files: &'a dyn Files,
    diagnostics: &'a mut Vec<Diagnostic>,
    emit: &'a mut dyn FnMut(Executed),
    open_body: Option<OpenBody<'a>>,
    outer_grid: OuterGrid,
}

impl<'a> BlockReader<'a> {
    fn line(&mut self, line: SourceLine<'a>, rest_of_block: &[SourceLine<'a>]) {
        let Some(mut text) = content(line) else { return };
        let command = parse_command(text);
        let is_verb = command.as_ref().is_ok_and(|command| self.knows(&command.verb));
        let was_open = self.open_body.is_some();
        let mut open = self
            .open_body
            .take()
            .unwrap_or_else(|| OpenBody::new(&self.registry.headers[0], None, text.span()));
        let read = match (
            open.body.read(BodyLine {
                text,
                command: command.as_ref().ok(),
                is_verb,
                untrimmed: line.text,
                rest_of_block,
            }),
            command,
        ) {
            (Ok(false), Ok(command)) if is_verb => {
                self.open_body = was_open.then_some(open);
                return self.command(command, text.span());
            }
            (Ok(false), Ok(command)) => Err(self.registry.unknown_verb(&command, open.header)),
            (Ok(false), Err(error)) | (Err(error), _) => Err(error),
            (Ok(true), _) => Ok(()),
        };
        if let Err(error) = read {
            self.diagnostics.push(error);
            open.spoilt = true;
            self.scope.break_result(leading_name(&mut text).as_ref());
        }
        self.open_body = Some(OpenBody { alphabet: self.scope.alphabet.clone(), ..open });
    }

    fn knows(&self, word: &Atom) -> bool {
        word.is_any(ALPHABET)
            || word.is_any(&["expect"])
            || self.registry.header(word).is_some()
            || !spelled(&self.registry.verbs, word).is_empty()
    }

    fn command(&mut self, command: Command<'a>, line: Span) {
        let word = &command.verb;
        if word.is_any(ALPHABET) {
            self.scope.alphabet = declared(command.list().and_then(parse_alphabet), self.diagnostics);
        } else if word.is_any(&["expect"]) {
            self.finish_body(true);
            if let Err(failure) = self.expect(&command) {
                failure.report(&word.span, self.diagnostics);
            }
        } else if let Some(header) = self.registry.header(word) {
            self.finish_body(false);
            let open = OpenBody::new(header, Some(command), line);
            self.open_body = Some(OpenBody { alphabet: self.scope.alphabet.clone(), ..open });
        } else {
            let verbs = spelled(&self.registry.verbs, word);
            self.finish_body(verbs.iter().any(|verb| verb.signature.max_operands > 0));
            self.verb(&verbs, &command, &line);
        }
    }

    /// `alphabet:` after a body's last line is its own, unless a new value follows.
    fn finish_body(&mut self, takes_later_alphabet: bool) {
        let Some(OpenBody { header, command, first_line, body, spoilt, alphabet }) = self.open_body.take()
        else {
            return;
        };
        let alphabet = match alphabet {
            Slot::Unset if takes_later_alphabet => self.scope.alphabet.clone(),
            own => own,
        };
        let finish = |call: &mut Call<'_>| {
            if spoilt {
                Err(Failure::Earlier)
            } else {
                body.finish(
                    call,
                    own_alphabet(call.command)?.map_or_else(|| alphabet.get(), |own| Ok(Some(own)))?,
                )
            }
        };
        if let Err(failure) = self.execute(&command, &first_line, &header.signature, finish) {
            self.fail(failure, &command, Effect::Replaces);
        }
    }

    fn verb(&mut self, verbs: &[&Verb], command: &Command<'_>, line: &Span) {
        let (effect, executed) = match choose(verbs, command, self.scope, &self.registry.verbs) {
            Ok(verb) => (verb.effect, self.execute(command, line, &verb.signature, |call| verb.run(call))),
            Err(error) => (verbs[0].effect, Err(error.into())),
        };
        if let Err(failure) = executed {
            self.fail(failure, command, effect);
        }
    }

    fn expect(&mut self, line: &Command<'_>) -> Result<(), Failure> {
        let registry = self.registry;
        let expectation = Expectation::read(line, registry)?;
        let command = &expectation.command;
        let claim = choose(&expectation.claims, command, self.scope, &registry.verbs)?;
        if let Some(span) = claim.signature.first_extra(command) {
            let hint = "a claim is about the current value; `show M show=none` makes M current";
            return Err(stray(span, registry).hint(hint).into());
        }
        if let Some(span) = expectation.negation.clone().filter(|_| !claim.negatable) {
            let message =
                format!("`not` cannot stand before `{}`, which takes a list", claim.signature.name());
            return Err(Diagnostic::error(message)
                .at(span)
                .hint("claim what is true instead, as `rejects` does for `accepts`")
                .into());
        }
        let negated = expectation.negation.is_some();
        let first_new = self.diagnostics.len();
        let finding = self.call(command, &claim.signature, |call| {
            call.negated = negated;
            claim.run(call)
        })?;
        self.diagnostics.extend(expectation.judge(finding));
        refer_to_warnings(&mut self.diagnostics[first_new..]);
        Ok(())
    }

    fn call<R>(
        &mut self,
        command: &Command<'_>,
        signature: &Signature,
        run: impl FnOnce(&mut Call<'_>) -> Result<R, Failure>,
    ) -> Result<R, Failure> {
        let options = apply_settings(&self.options, &command.settings, &signature.keys)?;
        if self.only_reading || self.budget.is_spent() {
            return Err(Failure::Earlier);
        }
        signature.check_values(command)?;
        self.budget.begin(options.max_states());
        let of_block =
            own_alphabet(command)?.map(|own| std::mem::replace(&mut self.scope.alphabet, Slot::Set(own)));
        let result = run(&mut Call {
            command,
            options,
            budget: self.budget,
            scope: self.scope,
            files: self.files,
            diagnostics: self.diagnostics,
            negated: false,
            outer_grid: &mut self.outer_grid,
        });
        if let Some(alphabet) = of_block {
            self.scope.alphabet = alphabet;
        }
        result
    }

    fn execute(
        &mut self,
        command: &Command<'_>,
        line: &Span,
        signature: &Signature,
        run: impl FnOnce(&mut Call<'_>) -> Result<Outcome, Failure>,
    ) -> Result<(), Failure> {
        signature.refuse_extras(command)?;
        let (Outcome { result, json, write }, options) =
            self.call(command, signature, |call| Ok((run(call)?, std::mem::take(&mut call.options))))?;
        match (result, &command.name) {
            (Some(result), name) => {
                self.budget.hold(result.footprint())?;
                self.scope.set_result(name.as_ref(), result);
            }
            (None, Some(name)) => return Err(nothing_to_name(name, signature.name()).into()),
            (None, None) => {}
        }
        (self.emit)(Executed {
            offset: line.start,
            verb: signature.name(),
            name: command.name.as_ref().map(|name| name.text.clone()),
            options,
            chose_show: command.setting("show").is_some(),
            chose_id: command.setting("id").is_some(),
            current: self.scope.current.get().unwrap_or_default().map(|current| current.value),
            json,
            write,
        });
        Ok(())
    }

    /// Reports a failure, and marks what the line would have left.
    fn fail(&mut self, failure: Failure, command: &Command<'_>, effect: Effect) {
        failure.report(&command.verb.span, self.diagnostics);
        let replaces_current = match effect {
            Effect::Replaces => true,
            Effect::Asks => !command.operands.is_empty(),
            Effect::Aside => false,
        };
        if replaces_current || command.name.is_some() {
            self.scope.break_result(command.name.as_ref());
        }
    }
}

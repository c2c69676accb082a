//! What a verb or a check gets from its line.

use std::sync::Arc;

use super::Files;
use super::cursor::{Atom, Cursor};
use super::failure::Failure;
use super::naming;
use super::regex::{self, Expr};
use super::scope::Scope;
use super::step::{Determinised, Subject};
use super::symbols::outside_alphabet;
use super::syntax::{Command, Setting};
use super::word::Word;
use crate::diagnostic::{Diagnostic, Severity};
use crate::options::{self, Names, Options};
use crate::suggest;
use crate::theory::regular::Machine;
use crate::theory::regular::subset::{Acceptance, Subsets, subset};
use crate::theory::{Alphabet, Budget};

pub struct Call<'a> {
    pub command: &'a Command<'a>,
    pub options: Options,
    pub budget: &'a mut Budget,
    pub scope: &'a mut Scope,
    pub files: &'a dyn Files,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub determinised: Vec<Determinised>,
}

/// The outer options under some settings. Keys among `own` are left for the verb.
pub fn apply_settings(outer: &Options, settings: &[Setting], own: &[&str]) -> Result<Options, Diagnostic> {
    let mut options = outer.clone();
    for Setting { key, value } in settings.iter().filter(|setting| !own.contains(&setting.key.text.as_str()))
    {
        if !options::KEYS.contains(&key.text.as_str()) {
            let known = [own, options::KEYS].concat();
            return Err(Diagnostic::error(format!("`{}` is not an option here", key.text))
                .at(key.span.clone())
                .hint(suggest::hint(&key.text, &known)));
        }
        options.set(&key.text, &value.text).map_err(|error| error.at(value.span.clone()))?;
    }
    Ok(options)
}

impl<'a> Call<'a> {
    /// A value set on the line itself.
    pub fn setting(&self, key: &str) -> Option<&'a Atom> {
        self.command.settings.iter().rfind(|setting| setting.key.text == key).map(|setting| &setting.value)
    }

    pub fn parsed<T>(
        &self,
        key: &str,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<Option<T>, Diagnostic> {
        self.setting(key)
            .map(|value| parse(&value.text).map_err(|error| error.at(value.span.clone())))
            .transpose()
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Diagnostic> {
        self.parsed(key, |value| options::choose(key, value, choices))
    }

    pub fn flag(&self, key: &str) -> Result<bool, Diagnostic> {
        Ok(self.parsed(key, |value| options::parse_flag(key, value))?.unwrap_or(false))
    }

    /// `names=` on the line itself.
    pub fn own_names(&self) -> Option<Names> {
        self.setting("names").and(self.options.names.clone())
    }

    /// What follows the colon.
    pub fn text(&self, example: &str) -> Result<Cursor<'a>, Diagnostic> {
        self.command.text.ok_or_else(|| {
            Diagnostic::error(format!("`{}` needs a colon and a text", self.command.verb.text))
                .hint(format!("for example `{example}`"))
        })
    }

    /// The named machine, or else the current one.
    pub fn operand(&self) -> Result<Subject, Failure> {
        self.command.operands.first().map_or_else(|| self.scope.current(), |name| self.scope.named(name))
    }

    /// Two named machines, or the current one and a named one.
    pub fn two_of(&self, names: &[Atom]) -> Result<[Subject; 2], Failure> {
        let (first, second) = match names {
            [first, second] => (self.scope.named(first), self.scope.named(second)),
            [second] => (self.scope.current(), self.scope.named(second)),
            _ => {
                let verb = &self.command.verb.text;
                return Err(Diagnostic::error(format!("`{verb}` needs two machines"))
                    .hint(format!("name them with `A = …` and `B = …`, then write `{verb} A B`"))
                    .into());
            }
        };
        match (first, second) {
            (Ok(first), Ok(second)) => Ok([first, second]),
            (Err(error @ Failure::Error(_)), _) | (_, Err(error)) | (Err(error), _) => Err(error),
        }
    }

    /// The machine over the block's `alphabet:`, if that includes its own.
    pub fn widened(&self, subject: Subject) -> Result<Subject, Failure> {
        let declared =
            self.scope.alphabet.get()?.filter(|declared| declared.includes(subject.machine.alphabet()));
        Ok(match declared {
            Some(declared) => over(subject, &declared),
            None => subject,
        })
    }

    /// Both machines over one alphabet.
    pub fn side_by_side(&self, [first, second]: [Subject; 2]) -> Result<[Subject; 2], Failure> {
        let alphabet = first.machine.alphabet().union(second.machine.alphabet());
        Ok([self.widened(over(first, &alphabet))?, self.widened(over(second, &alphabet))?])
    }

    /// The subset construction, with its states named.
    pub fn determinise(
        &mut self,
        nfa: Subject,
        trap: bool,
        acceptance: Acceptance,
    ) -> Result<Determinised, Failure> {
        let subsets = subset(&nfa.machine, trap, acceptance, self.budget)?;
        name_subsets(nfa, subsets, acceptance, &self.options.dfa_names())
    }

    /// The machine itself if it is a DFA; otherwise its subset DFA, which the step will mention.
    pub fn dfa(&mut self, subject: Subject, trap: bool) -> Result<Subject, Failure> {
        if subject.machine.is_deterministic() {
            return Ok(subject);
        }
        let name = subject.name.clone();
        let determinised = self.determinise(subject, trap, Acceptance::Any)?;
        let dfa = Subject { name, ..Subject::new(Arc::clone(&determinised.dfa)) };
        self.determinised.push(determinised);
        Ok(dfa)
    }

    /// A DFA for the language, whose states nobody will see.
    pub fn unnamed_dfa(&mut self, machine: &Arc<Machine>) -> Result<Arc<Machine>, Failure> {
        if machine.is_deterministic() {
            return Ok(Arc::clone(machine));
        }
        Ok(Arc::new(subset(machine, false, Acceptance::Any, self.budget)?.dfa))
    }

    /// Parses an expression, in which the long symbols of `alphabet` are names.
    pub fn expression(&mut self, text: Cursor<'_>, alphabet: &Alphabet) -> Result<Expr, Failure> {
        regex::parse(
            text,
            &regex::Context {
                alphabet,
                definitions: &self.scope.definitions,
                plus: self.options.plus(),
                defining: None,
            },
            self.diagnostics,
        )
    }

    /// The machine over an alphabet that has the symbols of these words. Under `alphabet:` a
    /// stranger is an error. Without it the machine just has no move, which is worth a warning.
    pub fn admitting(&mut self, subject: Subject, words: &[Word]) -> Result<Arc<Machine>, Failure> {
        let alphabet = subject.machine.alphabet().clone();
        let mut strangers = words
            .iter()
            .flat_map(|word| &word.symbols)
            .filter(|(symbol, _)| alphabet.find(symbol).is_none())
            .peekable();
        let Some((symbol, span)) = strangers.peek() else { return Ok(subject.machine) };
        let error = outside_alphabet(symbol, &alphabet).at(span.clone());
        if self.scope.alphabet.get()?.is_some_and(|declared| declared.find(symbol).is_none()) {
            return Err(error.into());
        }
        self.diagnostics
            .push(Diagnostic { severity: Severity::Warning, ..error }.note("no word with it is accepted"));
        let wider = Alphabet::ordered(alphabet.symbols().iter().chain(strangers.map(|(symbol, _)| symbol)));
        Ok(over(subject, &wider).machine)
    }
}

pub fn name_subsets(
    nfa: Subject,
    Subsets { dfa, sets }: Subsets,
    acceptance: Acceptance,
    names: &Names,
) -> Result<Determinised, Failure> {
    let names = match names {
        Names::Sets => naming::of_sets(&nfa.machine, (0..sets.len()).map(|state| sets.members(state)))?,
        names => naming::numbered(sets.len(), names),
    };
    Ok(Determinised { nfa, dfa: Arc::new(dfa.with_names(names)), sets, acceptance })
}

fn over(subject: Subject, alphabet: &Alphabet) -> Subject {
    if subject.machine.alphabet().symbols() == alphabet.symbols() {
        return subject;
    }
    Subject { machine: Arc::new(subject.machine.over(alphabet)), ..subject }
}

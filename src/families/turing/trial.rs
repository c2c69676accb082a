//! Trying a machine on the words of a line.
//!
//! A word may hold any tape symbol, the blank too. One with a symbol that the machine lacks is run
//! like any other, since a machine may accept without reading all of its input.

use super::notation::ending;
use super::tapes::spell_run;
use crate::diagnostic::{Diagnostic, Span};
use crate::options::{Options, parse_number};
use crate::script::symbols::outside_alphabet;
use crate::script::word::Word;
use crate::script::word::spell_names;
use crate::script::{Call, Failure, Key, grouped};
use crate::theory::turing::{self, BLANK, MAX_CELLS, Outcome, Program, Refusal, Run, TapeKind, Turing};
use crate::theory::{Alphabet, Budget, Exceeded, SymbolId};

const MAX_STEPS: usize = 1_000_000_000;
pub const STEPS: Key<usize> = Key::new("steps", |key, value| parse_number(key, value, 0, MAX_STEPS));

/// What is the blank in any style.
pub const BLANKS: &[&str] = &["␣", "⊔", "□", "☐", "◻", "_", "\\sqcup", "\\square", "\\Box"];

/// What a word of the machine is split by.
pub fn spellings(machine: &Turing) -> Alphabet {
    Alphabet::ordered(machine.symbols.symbols().iter().map(String::as_str).chain(BLANKS.iter().copied()))
}

/// The symbol's own name, where it is some spelling of the blank.
pub fn usual_name<'a>(machine: &'a Turing, symbol: &'a str) -> &'a str {
    if BLANKS.contains(&symbol) && machine.symbols.find(symbol).is_none() { machine.blank() } else { symbol }
}

pub struct Trial {
    /// Its machine has the symbols of the words.
    pub program: Program,
    pub limit: usize,
    has_warned: bool,
}

impl Trial {
    pub fn new<'w>(
        call: &mut Call<'_>,
        machine: &'w Turing,
        words: impl Iterator<Item = &'w Word> + Clone,
    ) -> Result<Self, Failure> {
        let symbols =
            words.flat_map(|word| &word.symbols).map(|(symbol, span)| (usual_name(machine, symbol), span));
        let reads_any = machine.moves.iter().any(|arc| arc.actions[0].read.is_none());
        match call.scope.alphabet.get()? {
            Some(declared) => {
                let is_foreign = |symbol: &str| declared.find(symbol).is_none() && symbol != machine.blank();
                if let Some((symbol, span)) = symbols.clone().find(|(symbol, _)| is_foreign(symbol)) {
                    return Err(outside_alphabet(symbol, &declared).at(span.clone()).into());
                }
            }
            None if reads_any => {}
            None => {
                let stranger = symbols.clone().find(|(symbol, _)| machine.symbols.find(symbol).is_none());
                call.diagnostics.extend(stranger.map(|(symbol, span)| {
                    Diagnostic::warning(format!("no move reads `{symbol}`"))
                        .at(span.clone())
                        .hint("correct it, or list the input symbols under `alphabet:`")
                }));
            }
        }
        let program = Program::new(machine.with_symbols(symbols.map(|(symbol, _)| symbol)), call.budget)?;
        Ok(Self { program, limit: call.get(&STEPS)?.unwrap_or(machine.step_limit), has_warned: false })
    }

    pub fn ids(&self, word: &Word) -> Vec<SymbolId> {
        let machine = self.program.machine();
        word.names().filter_map(|symbol| machine.symbols.find(usual_name(machine, symbol))).collect()
    }

    /// Warns, once for a line, if the verdict hangs on the left end of the tape.
    pub fn run(&mut self, call: &mut Call<'_>, word: &Word) -> Result<Run, Failure> {
        let ids = self.ids(word);
        let run = turing::run(&self.program, &ids, self.limit, call.budget).map_err(refuse)?;
        if run.met_left_end && run.outcome != Outcome::Undecided && !self.has_warned {
            let warning = self.check_other_tape(&ids, &run, &word.span, call.budget)?;
            self.has_warned = warning.is_some();
            call.diagnostics.extend(warning);
        }
        Ok(run)
    }

    fn check_other_tape(
        &self,
        word: &[SymbolId],
        run: &Run,
        place: &Span,
        budget: &mut Budget,
    ) -> Result<Option<Diagnostic>, Failure> {
        // A warning is not worth a long run, nor a refusal.
        const MAX_OTHER_STEPS: usize = 1_000_000;
        let other =
            Program::new(Turing { tape_kind: TapeKind::TwoWay, ..self.program.machine().clone() }, budget)?;
        let other = turing::decide(&other, word, self.limit.min(MAX_OTHER_STEPS), budget).map_err(refuse)?;
        let (own, other) = (outcome_word(run.outcome), outcome_word(other.outcome));
        Ok((other != own && other != outcome_word(Outcome::Undecided)).then(|| {
            Diagnostic::warning("this verdict depends on the left end of the tape")
                .at(place.clone())
                .note("the head tries to move left of the first cell, and on a one-way tape it stays there")
                .note(format!("the outcome is `{own}`, but on a two-way tape it would be `{other}`"))
                .hint("if the machine expects blanks on the left, write `turing tape=two-way`; else mark the first cell")
        }))
    }
}

/// As JSON has it.
pub fn outcome_word(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Accept => "accept",
        Outcome::Reject => "reject",
        Outcome::Loop(_) => "loop",
        Outcome::Undecided => "undecided",
    }
}

pub fn refuse(refusal: Refusal) -> Failure {
    match refusal {
        Refusal::Cells => {
            Diagnostic::error(format!("this run passes the limit of {} tape cells", grouped(MAX_CELLS)))
                .hint("lower `steps`")
                .into()
        }
        Refusal::Work(exceeded @ Exceeded::Work(_)) => {
            Failure::refusing(exceeded, "lower `steps`, or raise `max-states`, with which this limit grows")
        }
        Refusal::Work(exceeded) => exceeded.into(),
    }
}

/// The error for a question that an undecided run leaves open. `where_to_raise` shows the key in place.
pub fn undecided(machine: &Turing, word: &[SymbolId], run: &Run, where_to_raise: &str) -> Diagnostic {
    let higher = run.searched.max(1_000).saturating_mul(10).min(MAX_STEPS);
    Diagnostic::error(format!("the run on `{}` is undecided", spell_names(machine.symbols.names(word))))
        .note(ending(&Options::default(), machine, run).plain())
        .hint(format!("correct the machine, or allow more steps: `{where_to_raise} steps={higher}`"))
}

/// How a run ends and how it gets there, for a message.
pub fn evidence(
    program: &Program,
    word: &[SymbolId],
    run: &Run,
    budget: &mut Budget,
) -> Result<String, Failure> {
    let chain = spell_run(program, word, run, budget).map_err(refuse)?;
    Ok(format!("{}: {chain}", ending(&Options::default(), program.machine(), run).plain()))
}

/// A word less the blanks at its ends.
pub fn trimmed<'a>(machine: &'a Turing, word: &'a Word) -> Vec<&'a str> {
    let blank = &machine.symbols.symbols()[BLANK];
    let mut names: Vec<&str> =
        word.names().map(|name| usual_name(machine, name)).skip_while(|name| name == blank).collect();
    while names.pop_if(|last| last == blank).is_some() {}
    names
}

//! A Turing machine typed as arrows, as equations, as a table or in the compact form.

use super::compact;
use super::label::{self, Clause, SHAPE};
use super::machine::TAPE_KINDS;
use super::notation::ANY;
use super::trial::{BLANKS, STEPS};
use crate::diagnostic::Diagnostic;
use crate::families::machine::glyph::{Label, listed, meanings};
use crate::families::machine::placed::Placed;
use crate::families::machine::result::as_it_stands;
use crate::families::machine::roster::States;
use crate::families::machine::rows::state_list;
use crate::families::machine::typed::{Typed, list_of};
use crate::options::{Style, choose, parse_number};
use crate::script::symbols::{Meaning, describe_alphabet};
use crate::script::{Atom, Body, BodyLine, Call, Failure, Header, Key, Named, Outcome};
use crate::theory::turing::{Action, Draft, MAX_TAPES, Move, TapeKind, Turing};
use crate::theory::{Alphabet, StateId};

const NOUN: &str = "a Turing machine";
const LISTS: &[&str] =
    &["start", "initial", "accept", "accepting", "final", "states", "reject", "blank", "tape-alphabet"];
const REJECT: &[&str] = &["reject", "rejecting", "拒绝状态"];
const BLANK: &[&str] = &["blank", "空白符", "空白符号", "空格符"];
const TAPE_ALPHABET: &[&str] = &["tape-alphabet", "tape_alphabet", "Γ", "\\Gamma", "带字母表", "带符号"];

const TAPE: Key<TapeKind> = Key::new("tape", |key, value| choose(key, value, &TAPE_KINDS));
const TAPES: Key<usize> = Key::new("tapes", |key, value| parse_number(key, value, 1, MAX_TAPES));

pub fn header() -> Header {
    Header::new::<TypedTuring>(&["turing", "tm"], LISTS, SHAPE)
        .key(&TAPE)
        .key(&TAPES)
        .key(&STEPS)
        .optional_text()
}

#[derive(Default)]
struct TypedTuring {
    typed: Typed,
    blanks: Vec<Atom>,
    declared: Option<Vec<Atom>>,
    has_lines: bool,
}

impl Body for TypedTuring {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        if let Some(text) = list_of(line, REJECT)? {
            self.typed.roster.rejecting.extend(state_list(text)?);
        } else if let Some(text) = list_of(line, BLANK)? {
            self.blanks.extend(listed(&Label::read(text)?)?);
            if self.blanks.len() != 1 {
                let error = Diagnostic::error("a machine has one blank").at(text.span());
                return Err(error.hint("name it once, as in `blank: B`"));
            }
        } else if let Some(text) = list_of(line, TAPE_ALPHABET)? {
            self.declared.get_or_insert_default().extend(listed(&Label::read(text)?)?);
        } else if !self.typed.read(line, SHAPE, false)? {
            return Ok(false);
        }
        self.has_lines = true;
        Ok(true)
    }

    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        alphabet: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        let mut machine = match call.command.text.filter(|text| !text.rest().is_empty()) {
            None => self.build(call, alphabet)?,
            Some(text) if self.has_lines || call.get(&TAPES)?.is_some_and(|tapes| tapes > 1) => {
                return Err(Diagnostic::error("the compact form is a whole machine, with one tape")
                    .at(text.span())
                    .hint("give either this or lines of moves")
                    .into());
            }
            Some(text) => {
                compact::read(text, call.get(&TAPE)?.unwrap_or(TapeKind::TwoWay))?.finish(StateId::new(0))
            }
        };
        machine.step_limit = call.get(&STEPS)?.unwrap_or(machine.step_limit);
        as_it_stands(call, Named::unnamed(Placed::new(machine)))
    }
}

/// Tells the blank from other symbols.
struct Spelling<'a> {
    blank: String,
    /// Whether `B` is one more way to write it.
    takes_b: bool,
    input: Option<&'a Alphabet>,
    declared: Option<Alphabet>,
}

impl Spelling<'_> {
    fn is_blank(&self, symbol: &str) -> bool {
        let is_input = self.input.is_some_and(|input| input.find(symbol).is_some());
        symbol == self.blank || (!is_input && (BLANKS.contains(&symbol) || (self.takes_b && symbol == "B")))
    }

    /// What a name stands for. `None` is any symbol.
    fn symbols(&self, name: &Atom) -> Result<Vec<Option<String>>, Diagnostic> {
        if name.text == self.blank || (!name.quoted && self.is_blank(&name.text)) {
            return Ok(vec![Some(self.blank.clone())]);
        }
        if name.is_any(&[ANY]) {
            return Ok(vec![None]);
        }
        let error = |message: String, hint: &str| Diagnostic::error(message).at(name.span.clone()).hint(hint);
        let mut symbols = Vec::new();
        for meaning in meanings(name)? {
            match (meaning, self.input, &self.declared) {
                (Meaning::Symbol(symbol), _, Some(declared)) if declared.find(&symbol).is_none() => {
                    let message =
                        format!("`{symbol}` is not in the tape alphabet {}", describe_alphabet(declared));
                    return Err(error(message, "correct it, or add it to `tape-alphabet:`"));
                }
                (Meaning::Symbol(symbol), ..) => symbols.push(Some(symbol)),
                (Meaning::Any, Some(input), _) => symbols.extend(input.symbols().iter().cloned().map(Some)),
                (Meaning::Any, None, _) => {
                    return Err(error(
                        "Σ is not known here".to_owned(),
                        "list its symbols, as in `alphabet: 0, 1`",
                    ));
                }
                (Meaning::Epsilon, ..) => {
                    let hint =
                        "write `␣` or `_` for the blank; to write nothing, give only the direction: `0 → R`";
                    return Err(error("a Turing machine's move has no ε".to_owned(), hint));
                }
            }
        }
        Ok(symbols)
    }

    fn actions(&self, Clause { reads, write, shift }: &Clause) -> Result<Vec<Action<String>>, Diagnostic> {
        let write =
            match write.as_ref().map(|name| self.symbols(name).map(|symbols| (name, symbols))).transpose()? {
                None => None,
                Some((_, mut symbols)) if symbols.len() == 1 => symbols.remove(0),
                Some((name, _)) => {
                    return Err(Diagnostic::error("a move writes one symbol")
                        .at(name.span.clone())
                        .hint(SHAPE));
                }
            };
        let mut actions = Vec::new();
        for name in reads {
            let action = |read| Action { read, write: write.clone(), shift: *shift };
            actions.extend(self.symbols(name)?.into_iter().map(action));
        }
        Ok(actions)
    }
}

impl TypedTuring {
    fn build(&mut self, call: &mut Call<'_>, input: Option<Alphabet>) -> Result<Turing, Failure> {
        self.typed.refuse_outputs(NOUN)?;
        let tapes = call.get(&TAPES)?.unwrap_or(1);
        let labels = self.typed.read_labels(call, |parts| label::read(parts, tapes))?;
        self.typed.roster.has_halting_states = true;
        let (states, start) = self.typed.states(call, NOUN)?;
        let clauses = labels.iter().flatten().flatten();
        let used: Vec<&Atom> = clauses.flat_map(|clause| clause.reads.iter().chain(&clause.write)).collect();
        let spelling = self.spelling(call, &used, input.as_ref())?;
        let usual = if call.options.style == Style::Sipser { TapeKind::OneWay } else { TapeKind::TwoWay };
        let mut draft = Draft::new(&spelling.blank, tapes, call.get(&TAPE)?.unwrap_or(usual));
        for (written, moves) in self.typed.moves.iter().zip(&labels) {
            for clauses in moves {
                let mut combinations = vec![Vec::new()];
                for clause in clauses {
                    let actions = spelling.actions(clause)?;
                    call.budget.keep(combinations.len().saturating_mul(actions.len() * 16 * tapes))?;
                    let longer = |earlier: &Vec<_>| {
                        actions
                            .iter()
                            .map(|action| [&earlier[..], std::slice::from_ref(action)].concat())
                            .collect::<Vec<_>>()
                    };
                    combinations = combinations.iter().flat_map(longer).collect();
                }
                for (from, to) in written.ends(&states) {
                    call.budget.keep(combinations.len() * 16 * tapes)?;
                    draft.moves.extend(combinations.iter().map(|actions| Move {
                        from,
                        actions: actions.clone(),
                        to,
                    }));
                }
            }
        }
        draft.accepting = self.typed.roster.accepting.iter().map(|name| states.id(name)).collect();
        draft.reject = self.reject_state(&states, &draft.accepting)?;
        let mut listed: Vec<Atom> = self.declared.clone().unwrap_or_default();
        for heading in &self.typed.columns {
            listed.extend(label::read_heading(&heading.unbracketed(), tapes)?);
        }
        let listed: Result<Vec<_>, _> = listed.iter().map(|name| spelling.symbols(name)).collect();
        draft.symbols = Alphabet::ordered(listed?.into_iter().flatten().flatten());
        (draft.names, draft.input) = (states.names.clone(), input.clone());
        let machine = draft.finish(start);
        call.diagnostics.extend(self.doubts(&machine, &states));
        Ok(machine)
    }

    fn spelling<'a>(
        &self,
        call: &mut Call<'_>,
        used: &[&Atom],
        input: Option<&'a Alphabet>,
    ) -> Result<Spelling<'a>, Diagnostic> {
        let is_input = |symbol: &str| input.is_some_and(|input| input.find(symbol).is_some());
        let glyph = used.iter().find(|name| name.is_any(BLANKS) && !is_input(&name.text));
        let letter = used.iter().find(|name| !name.quoted && name.text == "B" && !is_input("B"));
        let takes_b = self.blanks.is_empty() && call.options.style == Style::Hopcroft && !is_input("B");
        let blank = match (self.blanks.first(), glyph) {
            (Some(own), _) if is_input(&own.text) => {
                return Err(Diagnostic::error("the blank cannot be an input symbol")
                    .at(own.span.clone())
                    .hint("take it out of `alphabet:`"));
            }
            (Some(own), _) if !own.is_any(BLANKS) => &own.text,
            (None, _) if takes_b && (letter.is_some() || glyph.is_none()) => "B",
            (Some(own), _) | (None, Some(&own)) if ["□", "☐", "◻"].contains(&&*own.text) => "□",
            _ => "␣",
        };
        if let Some(letter) = letter.filter(|_| self.blanks.is_empty() && takes_b == glyph.is_some()) {
            let (message, hint) = match glyph {
                Some(_) => ("in this style `B` is the blank too", "to use it as a mark, add `blank: ␣`"),
                None => (
                    "`B` is read as a symbol like any other",
                    "if it is the blank, add `blank: B`; if not, `blank: ␣`",
                ),
            };
            call.diagnostics.push(Diagnostic::warning(message).at(letter.span.clone()).hint(hint));
        }
        let declared = self.declared.as_ref().map(|names| {
            let inputs = input.into_iter().flat_map(Alphabet::symbols);
            Alphabet::ordered(inputs.chain(names.iter().map(|name| &name.text)))
        });
        Ok(Spelling { blank: blank.to_owned(), takes_b, input, declared })
    }

    fn reject_state(&self, states: &States, accepting: &[StateId]) -> Result<Option<StateId>, Diagnostic> {
        let names = &self.typed.roster.rejecting;
        let Some(reject) = names.first().map(|name| states.id(name)) else { return Ok(None) };
        if let Some(second) = names.iter().find(|name| states.id(name) != reject) {
            return Err(Diagnostic::error("a Turing machine has only one reject state")
                .at(second.span.clone())
                .hint("keep one; any other state rejects where it has no move"));
        }
        if accepting.contains(&reject) {
            return Err(Diagnostic::error("this state cannot both accept and reject")
                .at(names[0].span.clone())
                .hint("take it out of `accept:` or of `reject:`"));
        }
        Ok(Some(reject))
    }

    /// Warnings of what is probably not meant.
    fn doubts(&self, machine: &Turing, states: &States) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let mut sources = self.typed.moves.iter().flat_map(|written| &written.sources);
        if let Some(name) = sources.find(|name| machine.halts_in(states.id(name))) {
            warnings.push(
                Diagnostic::warning(format!("no move from `{}` is ever taken", name.text))
                    .at(name.span.clone())
                    .note(
                        "a Turing machine halts as soon as it enters an accepting state or the reject state",
                    )
                    .hint("remove the move, or halt in a state of its own"),
            );
        }
        let mut targets = self.typed.moves.iter().flat_map(|written| &written.targets);
        if self.typed.roster.accepting.is_empty()
            && let Some(name) = targets.find(|name| name.text.to_lowercase().contains("acc"))
        {
            let warning = Diagnostic::warning("no state accepts").at(name.span.clone());
            warnings.push(warning.hint(format!("if this one should, add `accept: {}`", name.text)));
        }
        warnings
    }
}

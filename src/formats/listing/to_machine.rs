//! The machine that a listing describes.

use super::model::{ACCEPTANCES, Entry, Kind, Listing, SHIFTS, Word};
use crate::diagnostic::Diagnostic;
use crate::formats::limits::within;
use crate::formats::structure::Structure;
use crate::formats::warnings::cited;
use crate::theory::pushdown::{self, Acceptance};
use crate::theory::transducer::{self, Choice, Form};
use crate::theory::turing::{self, Action, MAX_TAPES, TapeKind};
use crate::theory::{Alphabet, MAX_SYMBOLS, StateId};

impl Listing {
    /// `declared` is the page's alphabet, which takes the place of the file's.
    pub fn finish(self, declared: Option<&Alphabet>) -> Result<Structure, Diagnostic> {
        let [start] = self.states_where(|index| self.states[index].start)[..] else {
            return Err(Diagnostic::error("this kind of machine must have exactly one start state")
                .hint("mark one state as initial"));
        };
        let own = self.settings.get("alphabet").map(Alphabet::ordered);
        let input = declared.cloned().or(own);
        let structure = match self.kind {
            Kind::Pushdown => self.pushdown(start, input.unwrap_or_default()),
            Kind::Turing => self.turing(start, input),
            Kind::Mealy => self.transducer(start, input.unwrap_or_default(), Form::Mealy),
            Kind::Moore => self.transducer(start, input.unwrap_or_default(), Form::Moore),
        }?;
        let others = match &structure {
            Structure::Pushdown(pda) => pda.stack.len(),
            Structure::Turing(machine) => machine.symbols.len(),
            Structure::Transducer(machine) => machine.output.len(),
            _ => 0,
        };
        within(structure.alphabet().len().max(others), MAX_SYMBOLS, "symbols").map(|()| structure)
    }

    pub fn tapes(&self) -> Result<usize, Diagnostic> {
        let written = self.setting("tapes").unwrap_or("1");
        written.parse().ok().filter(|tapes| (1..=MAX_TAPES).contains(tapes)).ok_or_else(|| {
            Diagnostic::error(format!("the number of tapes is {}", cited(written)))
                .hint(format!("a machine may have from 1 to {MAX_TAPES}"))
        })
    }

    fn states_where(&self, test: impl Fn(usize) -> bool) -> Vec<StateId> {
        (0..self.states.len()).filter(|&index| test(index)).map(StateId::new).collect()
    }

    fn accepting(&self) -> Vec<StateId> {
        self.states_where(|index| self.states[index].accepting)
    }

    fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Diagnostic> {
        self.setting(key).map(|value| choose(key, value, choices)).transpose()
    }

    fn pushdown(&self, start: StateId, input: Alphabet) -> Result<Structure, Diagnostic> {
        let mut draft = pushdown::Draft {
            input,
            stack: Alphabet::ordered(self.list("symbols")),
            names: self.states.distinct_names(),
            accepting: self.accepting(),
            initial_stack: self.settings.get("stack").cloned().unwrap_or_else(|| vec!["Z".to_owned()]),
            moves: Vec::new(),
        };
        for entry in &self.entries {
            let [read, pop, push] = &entry.fields[..] else { return Err(misshapen(entry, "`a, X → Y`")) };
            let (from, to) = ends(entry);
            draft.moves.push(pushdown::Move {
                from,
                read: read.clone(),
                pop: pop.clone(),
                push: push.clone(),
                to,
            });
        }
        let usual = if draft.accepting.is_empty() { Acceptance::EmptyStack } else { Acceptance::FinalState };
        Ok(Structure::Pushdown(draft.finish(start, self.choice("by", &ACCEPTANCES)?.unwrap_or(usual))))
    }

    fn turing(&self, start: StateId, input: Option<Alphabet>) -> Result<Structure, Diagnostic> {
        let kinds = [("one-way", TapeKind::OneWay), ("two-way", TapeKind::TwoWay)];
        let tape_kind = self.choice("tape", &kinds)?.unwrap_or(TapeKind::TwoWay);
        if input.as_ref().is_some_and(|input| input.find(self.blank()).is_some()) {
            return Err(Diagnostic::error(format!("the blank {} is an input symbol", cited(self.blank())))
                .hint("take it out of the alphabet"));
        }
        let mut draft = turing::Draft::new(self.blank(), self.tapes()?, tape_kind);
        (draft.input, draft.symbols) = (input, Alphabet::ordered(self.list("symbols")));
        (draft.names, draft.accepting) = (self.states.distinct_names(), self.accepting());
        if let Some(name) = self.setting("reject") {
            let index = self.states.iter().position(|state| state.name == name && !state.accepting);
            draft.reject = Some(StateId::new(index.ok_or_else(|| {
                Diagnostic::error(format!("the reject state {} is missing, or accepts", cited(name)))
                    .hint("export the machine again")
            })?));
        }
        for entry in &self.entries {
            if entry.fields.len() != 3 * draft.tapes || entry.fields.iter().any(|field| field.len() > 1) {
                return Err(misshapen(entry, "`a → b, R` for each tape"));
            }
            let action = |fields: &[Word]| {
                let shift = choose("the direction", fields[2].first().map_or("", String::as_str), &SHIFTS);
                let shift = shift.map_err(|error| error.at(entry.offset..entry.offset))?;
                Ok(Action { read: fields[0].first().cloned(), write: fields[1].first().cloned(), shift })
            };
            let actions = entry.fields.chunks(3).map(action).collect::<Result<_, Diagnostic>>()?;
            let (from, to) = ends(entry);
            draft.moves.push(turing::Move { from, actions, to });
        }
        Ok(Structure::Turing(draft.finish(start)))
    }

    fn transducer(&self, start: StateId, input: Alphabet, form: Form) -> Result<Structure, Diagnostic> {
        let state_outputs = self.states.iter().map(|state| state.output.clone()).collect();
        let mut draft = transducer::Draft {
            input,
            names: self.states.distinct_names(),
            state_outputs,
            moves: Vec::new(),
        };
        for entry in &self.entries {
            let (read, write) = match (form, &entry.fields[..]) {
                (Form::Mealy, [read, write]) if read.len() == 1 => (read, write.clone()),
                (Form::Moore, [read]) if read.len() == 1 => (read, Vec::new()),
                (Form::Mealy, _) => return Err(misshapen(entry, "`a / x`, and reads one symbol")),
                (Form::Moore, _) => return Err(misshapen(entry, "one symbol")),
            };
            let (from, to) = ends(entry);
            draft.moves.push(transducer::Move { from, read: read[0].clone(), write, to });
        }
        draft.finish(start, form).map(Structure::Transducer).map_err(|Choice(_, later)| {
            let Entry { from, fields, offset, .. } = &self.entries[later];
            let (state, symbol) = (cited(&self.states[*from].name), cited(&fields[0][0]));
            Diagnostic::error(format!("the state {state} has two moves on {symbol}"))
                .at(*offset..*offset)
                .hint("a Mealy or Moore machine is deterministic: remove one of them")
        })
    }
}

fn ends(entry: &Entry) -> (StateId, StateId) {
    (StateId::new(entry.from), StateId::new(entry.to))
}

fn misshapen(entry: &Entry, shape: &str) -> Diagnostic {
    Diagnostic::error("a move cannot be read")
        .at(entry.offset..entry.offset)
        .hint(format!("a move of this machine is {shape}"))
}

fn choose<T: Copy>(what: &str, value: &str, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    choices.iter().find(|(name, _)| *name == value).map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        Diagnostic::error(format!("{what} cannot be {}", cited(value)))
            .hint(format!("it is one of {}", names.join(", ")))
    })
}

//! The listing of each kind of machine, with every setting.

use super::model::{ACCEPTANCES, Entry, Kind, Listing, SHIFTS, Word};
use crate::formats::states::State;
use crate::theory::pushdown::Pda;
use crate::theory::transducer::{Form, Transducer};
use crate::theory::turing::{TapeKind, Turing};
use crate::theory::{Alphabet, StateId, SymbolId};

impl From<&Pda> for Listing {
    fn from(pda: &Pda) -> Self {
        let mut listing = with_states(Kind::Pushdown, &pda.names, pda.start, &pda.accepting);
        for arc in &pda.moves {
            let (pop, push) = (word(&pda.stack, &arc.pop), word(&pda.stack, &arc.push));
            listing.entries.push(entry(arc.from, arc.to, vec![word(&pda.input, &arc.read), pop, push]));
        }
        listing.settings.extend([
            ("alphabet", pda.input.symbols().to_vec()),
            ("symbols", pda.stack.symbols().to_vec()),
            ("stack", word(&pda.stack, &pda.initial_stack)),
            ("by", name_of(pda.acceptance, &ACCEPTANCES)),
        ]);
        listing
    }
}

impl From<&Turing> for Listing {
    fn from(machine: &Turing) -> Self {
        let mut listing = with_states(Kind::Turing, &machine.names, machine.start, &machine.accepting);
        let cell = |symbol: Option<SymbolId>| word(&machine.symbols, symbol.as_slice());
        for arc in &machine.moves {
            let fields = (arc.actions.iter())
                .flat_map(|action| [cell(action.read), cell(action.write), name_of(action.shift, &SHIFTS)]);
            listing.entries.push(entry(arc.from, arc.to, fields.collect()));
        }
        let tape = if machine.tape_kind == TapeKind::OneWay { "one-way" } else { "two-way" };
        listing.settings.extend([
            ("alphabet", machine.input.symbols().to_vec()),
            ("symbols", machine.symbols.symbols().to_vec()),
            ("blank", vec![machine.blank().to_owned()]),
            ("tapes", vec![machine.tapes.to_string()]),
            ("tape", vec![tape.to_owned()]),
        ]);
        listing
            .settings
            .extend(machine.reject.map(|state| ("reject", vec![machine.names[state.index()].clone()])));
        listing
    }
}

impl From<&Transducer> for Listing {
    fn from(machine: &Transducer) -> Self {
        let kind = if machine.form == Form::Mealy { Kind::Mealy } else { Kind::Moore };
        let mut listing = with_states(kind, &machine.names, machine.start, &[]);
        for (state, output) in listing.states.iter_mut().zip(&machine.state_outputs) {
            state.output = word(&machine.output, output);
        }
        for arc in &machine.moves {
            let mut fields = vec![word(&machine.input, &[arc.read])];
            fields.extend((kind == Kind::Mealy).then(|| word(&machine.output, &arc.write)));
            listing.entries.push(entry(arc.from, arc.to, fields));
        }
        listing.settings.extend([
            ("alphabet", machine.input.symbols().to_vec()),
            ("symbols", machine.output.symbols().to_vec()),
        ]);
        listing
    }
}

fn with_states(kind: Kind, names: &[String], start: StateId, accepting: &[bool]) -> Listing {
    let states = names.iter().enumerate().map(|(index, name)| State {
        name: name.clone(),
        start: index == start.index(),
        accepting: accepting.get(index) == Some(&true),
        ..State::default()
    });
    Listing::new(kind, states.collect())
}

fn entry(from: StateId, to: StateId, fields: Vec<Word>) -> Entry {
    Entry { from: from.index(), to: to.index(), fields, offset: 0 }
}

fn word(alphabet: &Alphabet, symbols: &[SymbolId]) -> Word {
    alphabet.names(symbols).map(str::to_owned).collect()
}

fn name_of<T: PartialEq>(value: T, names: &[(&str, T)]) -> Word {
    names.iter().filter(|(_, named)| *named == value).map(|&(name, _)| name.to_owned()).collect()
}

//! The one type for Mealy and Moore machines.
//!
//! It is deterministic, and may lack moves. Its moves are sorted by state and then symbol. A Mealy
//! machine's states write nothing, and neither do a Moore machine's moves.

use crate::theory::{Alphabet, StateId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Mealy,
    Moore,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<Symbol = SymbolId> {
    pub from: StateId,
    pub read: Symbol,
    pub write: Vec<Symbol>,
    pub to: StateId,
}

#[derive(Clone, Debug)]
pub struct Transducer {
    pub form: Form,
    pub input: Alphabet,
    pub output: Alphabet,
    pub names: Vec<String>,
    pub start: StateId,
    /// One word for each state.
    pub state_outputs: Vec<Vec<SymbolId>>,
    pub moves: Vec<Move>,
}

impl Transducer {
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    pub fn moves_from(&self, state: StateId) -> &[Move] {
        let later = &self.moves[self.moves.partition_point(|arc| arc.from < state)..];
        &later[..later.partition_point(|arc| arc.from == state)]
    }

    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<&Move> {
        let found = self.moves.binary_search_by_key(&(state, symbol), |arc| (arc.from, arc.read));
        found.ok().map(|position| &self.moves[position])
    }

    /// What taking the move writes, in either form.
    pub fn written_by<'a>(&'a self, arc: &'a Move) -> &'a [SymbolId] {
        match self.form {
            Form::Mealy => &arc.write,
            Form::Moore => &self.state_outputs[arc.to.index()],
        }
    }

    /// The same machine over an input alphabet that includes its own.
    pub fn over(&self, input: &Alphabet) -> Self {
        let mut machine = Self { input: input.clone(), ..self.clone() };
        for arc in &mut machine.moves {
            arc.read = input.find(self.input.name(arc.read)).unwrap_or(arc.read);
        }
        machine.moves.sort_by_key(|arc| (arc.from, arc.read));
        machine
    }

    /// Its memory, in eight-byte words.
    pub fn footprint(&self) -> usize {
        let written = self.moves.iter().map(|arc| &arc.write).chain(&self.state_outputs);
        9 * self.names.len() + 6 * self.moves.len() + written.map(Vec::len).sum::<usize>() / 2
    }
}

/// The positions in a draft of two different moves from one state on one symbol, the earlier first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(pub usize, pub usize);

/// A machine whose symbols are still names.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// Declared symbols, which come first. Those that are only used follow in natural order.
    pub input: Alphabet,
    /// Distinct.
    pub names: Vec<String>,
    /// Of a Moore machine. A state that it does not reach to writes nothing.
    pub state_outputs: Vec<Vec<String>>,
    /// What a Moore machine's moves write is passed over.
    pub moves: Vec<Move<String>>,
}

impl Draft {
    pub fn finish(mut self, start: StateId, form: Form) -> Result<Transducer, Choice> {
        match form {
            Form::Mealy => self.state_outputs.clear(),
            Form::Moore => {
                for arc in &mut self.moves {
                    arc.write.clear();
                }
            }
        }
        self.state_outputs.resize(self.names.len(), Vec::new());
        let read = Alphabet::natural(self.moves.iter().map(|arc| &arc.read));
        let input = Alphabet::ordered(self.input.symbols().iter().chain(read.symbols()));
        let written = self.moves.iter().map(|arc| &arc.write).chain(&self.state_outputs);
        let output = Alphabet::natural(written.flatten());
        let ids = |word: &Vec<String>| word.iter().filter_map(|name| output.find(name)).collect();
        let resolve = |(position, arc): (usize, &Move<String>)| {
            let read = input.find(&arc.read)?;
            Some((position, Move { from: arc.from, read, write: ids(&arc.write), to: arc.to }))
        };
        let mut moves: Vec<(usize, Move)> = self.moves.iter().enumerate().filter_map(resolve).collect();
        moves.sort_by_key(|(_, arc)| (arc.from, arc.read));
        moves.dedup_by(|later, earlier| later.1 == earlier.1);
        for pair in moves.windows(2) {
            if (pair[0].1.from, pair[0].1.read) == (pair[1].1.from, pair[1].1.read) {
                return Err(Choice(pair[0].0, pair[1].0));
            }
        }
        let state_outputs = self.state_outputs.iter().map(ids).collect();
        let moves = moves.into_iter().map(|(_, arc)| arc).collect();
        Ok(Transducer { form, input, output, names: self.names, start, state_outputs, moves })
    }
}

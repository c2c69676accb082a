//! The one type for NFAs and DFAs.
//!
//! Its moves are distinct and sorted by state, then symbol (ε first), then target. A construction
//! that invents all its states leaves them unnamed, for [`Machine::with_names`].

use std::sync::Arc;

use super::names::NameList;
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: StateId,
    /// `None` is ε.
    pub symbol: Option<SymbolId>,
    pub to: StateId,
}

/// A token's position among those of a scanner. The lower has the higher priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenId(u32);

impl TokenId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Token {
    pub name: String,
    /// For `r/s`, the twins of r and of s.
    pub halves: Option<[Machine; 2]>,
}

#[derive(Clone, Debug)]
pub struct Machine {
    alphabet: Alphabet,
    names: NameList,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    /// Empty unless it is a scanner.
    tokens: Arc<[Token]>,
    /// What each state announces, up to the last that does. In a scanner, just the accepting states do.
    announced: Vec<Option<TokenId>>,
    moves: Vec<Move>,
    /// Where each state's moves begin, and last their total.
    rows: Vec<u32>,
}

impl Machine {
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub fn name(&self, state: StateId) -> &str {
        self.names.get(state.index())
    }

    /// Sorted.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    pub fn tokens(&self) -> &Arc<[Token]> {
        &self.tokens
    }

    pub fn token(&self, state: StateId) -> Option<TokenId> {
        self.announced.get(state.index()).copied().flatten()
    }

    /// The token that wins among those of some states.
    pub fn token_of(&self, states: impl Iterator<Item = StateId>) -> Option<TokenId> {
        if self.tokens.is_empty() { None } else { states.filter_map(|state| self.token(state)).min() }
    }

    /// What tells two states apart before any symbol is read.
    pub fn verdict(&self, state: StateId) -> (bool, Option<TokenId>) {
        (self.is_accepting(state), self.token(state))
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn moves_from(&self, state: StateId) -> &[Move] {
        &self.moves[self.rows[state.index()] as usize..self.rows[state.index() + 1] as usize]
    }

    pub fn targets(&self, state: StateId, symbol: Option<SymbolId>) -> impl Iterator<Item = StateId> {
        let row = self.moves_from(state);
        let first = row.partition_point(|arc| arc.symbol < symbol);
        row[first..].iter().take_while(move |arc| arc.symbol == symbol).map(|arc| arc.to)
    }

    /// The move of a DFA, if it has one.
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.targets(state, Some(symbol)).next()
    }

    pub fn names(&self) -> &[String] {
        self.names.strings()
    }

    /// The caller gives one distinct name for each state.
    pub fn with_names(self, given: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut names = NameList::default();
        for name in given {
            names.push(name.as_ref());
        }
        debug_assert_eq!(names.len(), self.state_count());
        Self { names, ..self }
    }

    /// Its memory, in eight-byte words.
    pub fn footprint(&self) -> usize {
        self.names.iter().map(|name| 4 + name.len() / 8).sum::<usize>() + 2 * self.moves.len()
    }

    pub fn into_builder(self) -> MachineBuilder {
        MachineBuilder { machine: self }
    }

    /// The same machine over an alphabet that includes its own.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let ids: Vec<_> = self.alphabet.symbols().iter().map(|symbol| alphabet.find(symbol)).collect();
        let mut machine = Self { alphabet: alphabet.clone(), ..self.clone() };
        for arc in &mut machine.moves {
            arc.symbol = arc.symbol.and_then(|symbol| ids[symbol.index()]);
        }
        machine.into_builder().finish()
    }

    /// The same states, starts and accepting states, with no moves yet.
    pub fn without_moves(&self) -> MachineBuilder {
        self.without_moves_over(self.alphabet.clone())
    }

    pub fn without_moves_over(&self, alphabet: Alphabet) -> MachineBuilder {
        let mut builder = MachineBuilder::new(alphabet);
        builder.set_tokens(Arc::clone(&self.tokens));
        builder.machine.names.clone_from(&self.names);
        builder.machine.starts.clone_from(&self.starts);
        builder.machine.accepting.clone_from(&self.accepting);
        builder.machine.announced.clone_from(&self.announced);
        builder
    }

    /// The same states and moves, with other accepting states and no tokens.
    pub fn accepting_only(&self, accepts: impl Fn(StateId) -> bool) -> Self {
        Self {
            accepting: self.states().map(accepts).collect(),
            tokens: Arc::default(),
            announced: Vec::new(),
            ..self.clone()
        }
    }

    pub fn without_tokens(&self) -> Self {
        self.accepting_only(|state| self.is_accepting(state))
    }

    /// The same machine, started elsewhere.
    pub fn started_at(&self, starts: Vec<StateId>) -> Self {
        Self { starts, ..self.clone() }.into_builder().finish()
    }

    /// The states marked in `kept`, in their order, and the moves among them.
    pub fn restricted(&self, kept: &[bool]) -> Self {
        let mut builder = MachineBuilder::like(self);
        let mut ids = vec![None; self.state_count()];
        for state in self.states().filter(|state| kept[state.index()]) {
            let copy = builder.add_state(self.name(state));
            builder.set_accepting(copy, self.is_accepting(state));
            builder.set_token(copy, self.token(state));
            ids[state.index()] = Some(copy);
        }
        for start in self.starts.iter().filter_map(|start| ids[start.index()]) {
            builder.add_start(start);
        }
        for arc in &self.moves {
            if let (Some(from), Some(to)) = (ids[arc.from.index()], ids[arc.to.index()]) {
                builder.add_move(from, arc.symbol, to);
            }
        }
        builder.finish()
    }
}

/// Collects states and moves in any order.
#[derive(Clone, Debug)]
pub struct MachineBuilder {
    machine: Machine,
}

impl MachineBuilder {
    pub fn new(alphabet: Alphabet) -> Self {
        let machine = Machine {
            alphabet,
            names: NameList::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
            tokens: Arc::default(),
            announced: Vec::new(),
            moves: Vec::new(),
            rows: Vec::new(),
        };
        Self { machine }
    }

    /// With the alphabet and the tokens of a machine, and no states yet.
    pub fn like(machine: &Machine) -> Self {
        let mut builder = Self::new(machine.alphabet.clone());
        builder.set_tokens(Arc::clone(&machine.tokens));
        builder
    }

    pub fn set_tokens(&mut self, tokens: Arc<[Token]>) {
        self.machine.tokens = tokens;
    }

    /// A state with a token accepts. `None` changes nothing.
    pub fn set_token(&mut self, state: StateId, token: Option<TokenId>) {
        if token.is_some() {
            let announced = &mut self.machine.announced;
            announced.resize(announced.len().max(state.index() + 1), None);
            announced[state.index()] = token;
            self.set_accepting(state, true);
        }
    }

    /// Adds the states and moves of a machine over the same alphabet, none of them a start or accepting.
    /// Gives the copy of each state.
    pub fn add_copy(&mut self, machine: &Machine) -> impl Fn(StateId) -> StateId + Copy + use<> {
        let offset = self.state_count();
        let copy = move |state: StateId| StateId::new(offset + state.index());
        for name in machine.names.iter() {
            self.add_state(name);
        }
        for arc in machine.moves() {
            self.add_move(copy(arc.from), arc.symbol, copy(arc.to));
        }
        copy
    }

    /// Spells a word on new states between two others.
    pub fn add_path(&mut self, mut from: StateId, word: &[SymbolId], to: StateId) {
        let (last, earlier) =
            word.split_last().map_or((None, word), |(&last, earlier)| (Some(last), earlier));
        for &symbol in earlier {
            let next = self.add_unnamed();
            self.add_move(from, Some(symbol), next);
            from = next;
        }
        self.add_move(from, last, to);
    }

    /// The caller keeps names distinct.
    pub fn add_state(&mut self, name: impl AsRef<str>) -> StateId {
        self.machine.names.push(name.as_ref());
        self.machine.accepting.push(false);
        StateId::new(self.machine.accepting.len() - 1)
    }

    pub fn add_unnamed(&mut self) -> StateId {
        self.add_state("")
    }

    pub fn state_count(&self) -> usize {
        self.machine.state_count()
    }

    pub fn move_count(&self) -> usize {
        self.machine.moves.len()
    }

    pub fn within(&self, budget: &Budget) -> Result<(), Exceeded> {
        budget.allow(self.state_count(), self.move_count())
    }

    pub fn add_start(&mut self, state: StateId) {
        self.machine.starts.push(state);
    }

    pub fn set_accepting(&mut self, state: StateId, accepting: bool) {
        self.machine.accepting[state.index()] = accepting;
    }

    pub fn add_move(&mut self, from: StateId, symbol: Option<SymbolId>, to: StateId) {
        self.machine.moves.push(Move { from, symbol, to });
    }

    pub fn finish(self) -> Machine {
        let mut machine = self.machine;
        machine.starts.sort_unstable();
        machine.starts.dedup();
        machine.moves.sort_unstable();
        machine.moves.dedup();
        machine.rows = vec![0; machine.state_count() + 1];
        for arc in &machine.moves {
            machine.rows[arc.from.index() + 1] += 1;
        }
        for state in 0..machine.state_count() {
            machine.rows[state + 1] += machine.rows[state];
        }
        machine
    }
}

//! The closure constructions that join copies of machines with ε-moves.
//!
//! A copy has the state names of its original, which the caller makes distinct. A new state has
//! no name, and comes first if it is the start.

use std::ops::Range;

use super::{Machine, MachineBuilder, Move};
use crate::theory::{Budget, Exceeded, StateId};

#[derive(Clone, Debug)]
pub struct Combined {
    pub nfa: Machine,
    /// The ε-moves that the construction added, in order.
    pub added: Vec<Move>,
    pub new_state: Option<StateId>,
    /// The states of each copy.
    pub copies: Vec<Range<usize>>,
}

struct Joiner<'a> {
    nfa: MachineBuilder,
    added: Vec<Move>,
    new_state: Option<StateId>,
    copies: Vec<Range<usize>>,
    budget: &'a Budget,
}

impl<'a> Joiner<'a> {
    fn new(like: &Machine, budget: &'a Budget) -> Self {
        Self {
            nfa: MachineBuilder::new(like.alphabet().clone()),
            added: Vec::new(),
            new_state: None,
            copies: Vec::new(),
            budget,
        }
    }

    fn add_new_start(&mut self) -> StateId {
        let start = self.nfa.add_unnamed();
        self.nfa.add_start(start);
        *self.new_state.insert(start)
    }

    /// Adds states and moves, none of them a start or accepting.
    fn add_copy(&mut self, machine: &Machine) -> impl Fn(StateId) -> StateId + Copy + use<> {
        self.copies.push(self.nfa.state_count()..self.nfa.state_count() + machine.state_count());
        self.nfa.add_copy(machine)
    }

    fn link(&mut self, from: StateId, targets: impl IntoIterator<Item = StateId>) -> Result<(), Exceeded> {
        for to in targets {
            self.nfa.add_move(from, None, to);
            self.added.push(Move { from, symbol: None, to });
        }
        self.nfa.within(self.budget)
    }

    fn start_at(&mut self, starts: impl IntoIterator<Item = StateId>) {
        for state in starts {
            self.nfa.add_start(state);
        }
    }

    fn finish(mut self, accepting: impl IntoIterator<Item = StateId>) -> Result<Combined, Exceeded> {
        self.nfa.within(self.budget)?;
        for state in accepting {
            self.nfa.set_accepting(state, true);
        }
        self.added.sort_unstable();
        self.added.dedup();
        Ok(Combined {
            nfa: self.nfa.finish(),
            added: self.added,
            new_state: self.new_state,
            copies: self.copies,
        })
    }
}

fn starts(machine: &Machine) -> impl Iterator<Item = StateId> {
    machine.starts().iter().copied()
}

/// Both machines have one alphabet.
pub fn concat(first: &Machine, second: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(first, budget);
    let left = joiner.add_copy(first);
    let right = joiner.add_copy(second);
    joiner.start_at(starts(first).map(left));
    for state in first.accepting_states() {
        joiner.link(left(state), starts(second).map(right))?;
    }
    joiner.finish(second.accepting_states().map(right))
}

pub fn star(machine: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(machine, budget);
    let start = joiner.add_new_start();
    let copy = joiner.add_copy(machine);
    let accepting = || [start].into_iter().chain(machine.accepting_states().map(copy));
    for state in accepting() {
        joiner.link(state, starts(machine).map(copy))?;
    }
    joiner.finish(accepting())
}

pub fn reverse(machine: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(machine, budget);
    let start = joiner.add_new_start();
    let copy = joiner.add_copy(&machine.without_moves().finish());
    for arc in machine.moves() {
        joiner.nfa.add_move(copy(arc.to), arc.symbol, copy(arc.from));
    }
    joiner.link(start, machine.accepting_states().map(copy))?;
    joiner.finish(starts(machine).map(copy))
}

/// The words of the language with one symbol removed: an ε-move to the second copy stands for it.
pub fn drop_out(machine: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(machine, budget);
    let before = joiner.add_copy(machine);
    let after = joiner.add_copy(machine);
    joiner.start_at(starts(machine).map(before));
    for arc in machine.moves().iter().filter(|arc| arc.symbol.is_some()) {
        joiner.link(before(arc.from), [after(arc.to)])?;
    }
    joiner.finish(machine.accepting_states().map(after))
}

/// Both machines have one alphabet.
pub fn union(first: &Machine, second: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(first, budget);
    let start = joiner.add_new_start();
    let (upper, lower) = (joiner.add_copy(first), joiner.add_copy(second));
    joiner.link(start, starts(first).map(upper).chain(starts(second).map(lower)))?;
    joiner.finish(first.accepting_states().map(upper).chain(second.accepting_states().map(lower)))
}

pub fn single_accept(machine: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(machine, budget);
    let copy = joiner.add_copy(machine);
    joiner.start_at(starts(machine).map(copy));
    let end = *joiner.new_state.insert(joiner.nfa.add_unnamed());
    for state in machine.accepting_states() {
        joiner.link(copy(state), [end])?;
    }
    joiner.finish([end])
}

/// The ends of the words of the language: a run may begin wherever one could have got to.
pub fn suffixes(machine: &Machine, budget: &Budget) -> Result<Combined, Exceeded> {
    let mut joiner = Joiner::new(machine, budget);
    let start = joiner.add_new_start();
    let (copy, reachable) = (joiner.add_copy(machine), machine.reachable());
    joiner.link(start, machine.states().filter(|state| reachable[state.index()]).map(copy))?;
    joiner.finish(machine.accepting_states().map(copy))
}

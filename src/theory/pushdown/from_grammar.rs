//! An automaton that follows a grammar's leftmost derivations.
//!
//! Its stack holds what is still to be derived. It *expands* a nonterminal on top by some production,
//! and *matches* a terminal on top with the input.

use super::model::{Acceptance, Draft, Move, Pda};
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::{Alphabet, StateId};

/// One state `q`, accepting by empty stack (Hopcroft, Motwani and Ullman, Theorem 6.13).
pub fn with_one_state(grammar: &Grammar) -> Pda {
    let (mut draft, start) = expanding_and_matching(grammar, StateId::new(0));
    let only = draft.add_state("q");
    draft.initial_stack = vec![start];
    draft.finish(only, Acceptance::EmptyStack)
}

/// Three states and a marker at the bottom, accepting by final state (Sipser, Lemma 2.21).
pub fn with_three_states(grammar: &Grammar) -> Pda {
    let (mut draft, start) = expanding_and_matching(grammar, StateId::new(1));
    let [first, looping, last] = ["q_start", "q_loop", "q_accept"].map(|name| draft.add_state(name));
    let free = ["$", "#", "⊥"].into_iter().find(|marker| draft.stack.find(marker).is_none());
    let marker = primed(free.unwrap_or("$"), |name| draft.stack.find(name).is_some());
    let push = vec![start, marker.clone()];
    draft.moves.insert(0, Move { from: first, read: Vec::new(), pop: Vec::new(), push, to: looping });
    draft.moves.push(Move { from: looping, read: Vec::new(), pop: vec![marker], push: Vec::new(), to: last });
    draft.accepting.push(last);
    draft.finish(first, Acceptance::FinalState)
}

/// Also gives the start symbol, as the stack spells it.
fn expanding_and_matching(grammar: &Grammar, state: StateId) -> (Draft, String) {
    let terminals = grammar.terminals();
    let is_taken = |name: &str| grammar.find(name).is_some();
    // A quoted terminal may be spelled like a nonterminal, and the stack must tell them apart.
    let mut renamed = rustc_hash::FxHashSet::default();
    let mut nonterminals = grammar.nonterminal_names().to_vec();
    for name in nonterminals.iter_mut().filter(|name| terminals.find(name).is_some()) {
        *name = primed(name, |name| is_taken(name) || renamed.contains(name));
        renamed.insert(name.clone());
    }
    let spell = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => terminals.name(terminal).to_owned(),
        Symbol::Nonterminal(nonterminal) => nonterminals[nonterminal.index()].clone(),
    };
    let looping = |read, pop, push| Move { from: state, read, pop: vec![pop], push, to: state };
    let expansions = grammar.productions().iter().map(|production| {
        let head = nonterminals[production.head.index()].clone();
        looping(Vec::new(), head, production.body.iter().map(spell).collect())
    });
    let matches =
        terminals.symbols().iter().map(|name| looping(vec![name.clone()], name.clone(), Vec::new()));
    let draft = Draft {
        input: terminals.clone(),
        stack: Alphabet::ordered(nonterminals.iter().chain(terminals.symbols())),
        moves: expansions.chain(matches).collect(),
        ..Draft::default()
    };
    (draft, nonterminals[grammar.start().index()].clone())
}

fn primed(base: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = base.to_owned();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

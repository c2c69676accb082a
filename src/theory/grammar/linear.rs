//! Right- and left-linear grammars, from and to finite automata.

use super::draft::Draft;
use super::{Grammar, GrammarBuilder, MAX_PRODUCTIONS, NonterminalId, ProductionId, Symbol};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// Where a linear grammar's bodies have their nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotLinear {
    Production(ProductionId),
    /// One production is right-linear only, and one left-linear only.
    Mixed {
        right: ProductionId,
        left: ProductionId,
    },
}

pub fn side(grammar: &Grammar) -> Result<Side, NotLinear> {
    let are_terminals = |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.terminal().is_some());
    let (mut right, mut left) = (None, None);
    for id in grammar.production_ids() {
        let body = grammar.body(id);
        if body.len() < 2 {
            continue;
        }
        match (are_terminals(&body[..body.len() - 1]), are_terminals(&body[1..])) {
            (true, true) => {}
            (true, false) => right = right.or(Some(id)),
            (false, true) => left = left.or(Some(id)),
            (false, false) => return Err(NotLinear::Production(id)),
        }
    }
    match (right, left) {
        (Some(right), Some(left)) => Err(NotLinear::Mixed { right, left }),
        (None, Some(_)) => Ok(Side::Left),
        (_, None) => Ok(Side::Right),
    }
}

/// A move p –a→ q is the production p → aq, and an accepting state has ε. `names` are the states' as
/// nonterminals, distinct and no terminal's. Several starts get a new one; states that cannot move or
/// accept are left out.
pub fn from_machine(machine: &Machine, names: &[String]) -> Result<Grammar, Exceeded> {
    if machine.moves().len() + 2 * machine.state_count() > MAX_PRODUCTIONS {
        return Err(Exceeded::Productions(MAX_PRODUCTIONS));
    }
    let mut builder = GrammarBuilder::over(machine.alphabet());
    let mut ids = vec![NonterminalId::new(0); machine.state_count()];
    for state in machine.starts().iter().copied().chain(machine.states()) {
        ids[state.index()] = builder.nonterminal(&names[state.index()]);
    }
    let symbol_of = |state: StateId| Symbol::Nonterminal(ids[state.index()]);
    for step in machine.moves() {
        let body = step.symbol.map(Symbol::Terminal).into_iter().chain([symbol_of(step.to)]);
        builder.add(ids[step.from.index()], body.collect());
    }
    for state in machine.accepting_states() {
        builder.add(ids[state.index()], Vec::new());
    }
    let mut draft = Draft::of(&builder.finish(NonterminalId::new(0)));
    if machine.starts().len() != 1 {
        let start = draft.add_start(false);
        draft.set(start, machine.starts().iter().map(|&state| vec![symbol_of(state)]).collect());
    }
    draft.prune();
    Ok(draft.finish())
}

#[derive(Clone, Debug)]
pub struct Converted {
    pub nfa: Machine,
    /// The state that stands for no nonterminal: accepting for a right-linear grammar, the start for a left-linear one.
    pub extra: Option<StateId>,
    /// For each production, the states that its moves pass through; for A → ε on the right, A alone.
    pub paths: Vec<Vec<StateId>>,
}

/// The grammar is linear on that side. Its nonterminals are the first states, with their names.
pub fn to_machine(grammar: &Grammar, side: Side, budget: &mut Budget) -> Result<Converted, Exceeded> {
    budget.allow(grammar.nonterminal_count(), grammar.size())?;
    let mut names = Draft::of(grammar);
    let mut nfa = MachineBuilder::new(grammar.terminals().clone());
    for name in grammar.nonterminal_names() {
        nfa.add_state(name);
    }
    let mut add_state = |nfa: &mut MachineBuilder, choices: &[&str], base: &str| {
        let free = choices.iter().find(|name| names.is_free(name)).map(|name| (*name).to_owned());
        let name = free.unwrap_or_else(|| names.numbered(base));
        names.add(name.clone(), None);
        nfa.add_state(name)
    };
    let state_of = |nonterminal: NonterminalId| StateId::new(nonterminal.index());
    let needs_extra =
        |body: &[Symbol]| !body.is_empty() && body.iter().all(|symbol| symbol.terminal().is_some());
    let extra = match side {
        Side::Right if !grammar.productions().iter().any(|production| needs_extra(&production.body)) => None,
        Side::Right => Some(add_state(&mut nfa, &["Z", "F"], "Z")),
        Side::Left => Some(add_state(&mut nfa, &["q0"], "q")),
    };
    let (start, accepting) = match side {
        Side::Right => (Some(state_of(grammar.start())), extra),
        Side::Left => (extra, Some(state_of(grammar.start()))),
    };
    if let Some(start) = start {
        nfa.add_start(start);
    }
    if let Some(accepting) = accepting {
        nfa.set_accepting(accepting, true);
    }
    let mut paths = Vec::new();
    for production in grammar.productions() {
        let head = state_of(production.head);
        let other = production.nonterminals().next().map(state_of).or(extra);
        let Some(other) = other.filter(|_| side == Side::Left || !production.body.is_empty()) else {
            nfa.set_accepting(head, true);
            paths.push(vec![head]);
            continue;
        };
        let (from, to) = if side == Side::Right { (head, other) } else { (other, head) };
        let read: Vec<SymbolId> = production.body.iter().filter_map(|symbol| symbol.terminal()).collect();
        let mut path = vec![from];
        for _ in 1..read.len() {
            path.push(add_state(&mut nfa, &[], grammar.nonterminal_name(production.head)));
        }
        path.push(to);
        for (position, ends) in path.windows(2).enumerate() {
            nfa.add_move(ends[0], read.get(position).copied(), ends[1]);
        }
        nfa.within(budget)?;
        paths.push(path);
    }
    Ok(Converted { nfa: nfa.finish(), extra, paths })
}

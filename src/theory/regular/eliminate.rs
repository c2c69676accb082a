//! A regular expression for a machine, by eliminating its states from a generalised NFA.
//!
//! The GNFA has the machine's states, then a new start, then a new accepting state. An absent edge
//! is ∅. The order decides the length of the result, so the last few states are tried in every
//! order; before those, the state that adds the least goes first.

use std::collections::{BTreeMap, BTreeSet};

use super::Machine;
use super::regex::Regex;
use super::regex::simplify::{concat, finish, star, union, written_length};
use crate::theory::group_by_key;
use crate::theory::{Budget, Exceeded, StateId};

/// How many states are tried in every order, if their edges are no larger than this in all.
const SEARCHED_STATES: usize = 5;
const SEARCHED_SIZE: usize = 300;
/// Simplifying an edge costs about this much for each of its symbols and operators.
const WORK_PER_NODE: usize = 40;

#[derive(Clone, Debug)]
pub struct Gnfa {
    pub edges: BTreeMap<(StateId, StateId), Regex>,
    /// The edges again, as (to, from).
    reversed: BTreeSet<(StateId, StateId)>,
    pub start: StateId,
    pub accept: StateId,
}

/// One edge rewritten: `into around* out | direct`.
#[derive(Clone, Debug)]
pub struct Bypass {
    pub from: StateId,
    pub to: StateId,
    pub into: Regex,
    pub around: Option<Regex>,
    pub out: Regex,
    pub direct: Option<Regex>,
    pub result: Regex,
}

/// One state removed.
#[derive(Clone, Debug)]
pub struct Stage {
    pub removed: StateId,
    pub bypasses: Vec<Bypass>,
    /// What is left.
    pub gnfa: Gnfa,
}

#[derive(Clone, Debug)]
pub struct Elimination {
    /// Before any state is removed.
    pub gnfa: Gnfa,
    pub order: Vec<StateId>,
    /// One for each state, if they were asked for.
    pub stages: Vec<Stage>,
    pub regex: Regex,
}

/// The distinct states of `first` go first.
pub fn eliminate(
    gnfa: Gnfa,
    first: &[StateId],
    keeps_stages: bool,
    budget: &mut Budget,
) -> Result<Elimination, Exceeded> {
    let (mut current, mut stages) = (gnfa.clone(), Vec::new());
    let mut remove = |gnfa: &mut Gnfa, removed: StateId, budget: &mut Budget| {
        let bypasses = gnfa.remove(removed, budget)?;
        stages.extend(keeps_stages.then(|| Stage { removed, bypasses, gnfa: gnfa.clone() }));
        Ok(())
    };
    let mut order = first.to_vec();
    let mut left: BTreeSet<StateId> = (0..gnfa.start.index()).map(StateId::new).collect();
    for state in first {
        left.remove(state);
        remove(&mut current, *state, budget)?;
    }
    while left.len() > SEARCHED_STATES
        || current.edges.values().map(Regex::size).sum::<usize>() > SEARCHED_SIZE
    {
        budget.spend((left.len() + current.edges.len()) * WORK_PER_NODE)?;
        let Some(state) = left.iter().copied().min_by_key(|&state| current.growth(state)) else { break };
        left.remove(&state);
        remove(&mut current, state, budget)?;
        order.push(state);
    }
    let (regex, rest) = current.best_order(&left, budget)?;
    for state in rest.into_iter().rev() {
        remove(&mut current, state, budget)?;
        order.push(state);
    }
    Ok(Elimination { gnfa, order, stages, regex })
}

impl Gnfa {
    pub fn of(machine: &Machine) -> Self {
        let edges = group_by_key(machine.moves(), |arc| (arc.from, arc.to)).into_iter().map(|moves| {
            let symbols = Regex::class(moves.iter().filter_map(|arc| arc.symbol).collect());
            let free = if moves[0].symbol.is_none() { Regex::epsilon() } else { Regex::empty() };
            (moves[0].from, union(&symbols, &free), moves[0].to)
        });
        Self::with_edges(machine, machine.state_count(), edges)
    }

    /// On the first `states` states of a machine, among which are all that start or accept.
    pub fn with_edges(
        machine: &Machine,
        states: usize,
        edges: impl Iterator<Item = (StateId, Regex, StateId)>,
    ) -> Self {
        let (start, accept) = (StateId::new(states), StateId::new(states + 1));
        let mut gnfa = Self { edges: BTreeMap::new(), reversed: BTreeSet::new(), start, accept };
        for (from, label, to) in edges.filter(|(_, label, _)| !label.branches().is_empty()) {
            let label = gnfa.take(from, to).map_or_else(|| label.clone(), |earlier| union(&earlier, &label));
            gnfa.set(from, to, label);
        }
        for &state in machine.starts() {
            gnfa.set(start, state, Regex::epsilon());
        }
        for state in machine.accepting_states() {
            gnfa.set(state, accept, Regex::epsilon());
        }
        gnfa
    }

    fn set(&mut self, from: StateId, to: StateId, label: Regex) {
        self.edges.insert((from, to), label);
        self.reversed.insert((to, from));
    }

    fn take(&mut self, from: StateId, to: StateId) -> Option<Regex> {
        self.reversed.remove(&(to, from));
        self.edges.remove(&(from, to))
    }

    /// The other states with an edge to this one, the start first, and those with an edge from it.
    fn neighbours(&self, state: StateId) -> (Vec<StateId>, Vec<StateId>) {
        let row = (state, StateId::new(0))..=(state, self.accept);
        let mut sources: Vec<StateId> =
            self.reversed.range(row.clone()).map(|&(_, from)| from).filter(|&from| from != state).collect();
        sources.sort_by_key(|&from| from != self.start);
        (sources, self.edges.range(row).map(|(&(_, to), _)| to).filter(|&to| to != state).collect())
    }

    /// How much longer the labels get when a state goes (Delgado and Morais).
    fn growth(&self, state: StateId) -> isize {
        let (sources, targets) = self.neighbours(state);
        let size = |from, to| self.edges.get(&(from, to)).map_or(0, |label| label.size() as isize);
        let (ins, outs) = (sources.len() as isize, targets.len() as isize);
        let into: isize = sources.iter().map(|&from| size(from, state)).sum();
        let out: isize = targets.iter().map(|&to| size(state, to)).sum();
        into * (outs - 1) + out * (ins - 1) + size(state, state) * (ins * outs - 1)
    }

    /// Removes a state, and says which edges took over its paths.
    fn remove(&mut self, state: StateId, budget: &mut Budget) -> Result<Vec<Bypass>, Exceeded> {
        let (sources, targets) = self.neighbours(state);
        let around = self.take(state, state);
        let looped = around.as_ref().map_or_else(Regex::epsilon, star);
        let outs: Vec<_> = targets.into_iter().filter_map(|to| Some((to, self.take(state, to)?))).collect();
        let mut bypasses = Vec::new();
        for from in sources {
            let Some(into) = self.take(from, state) else { continue };
            for (to, out) in outs.iter().cloned() {
                let direct = self.take(from, to);
                let through = concat([&into, &looped, &out]);
                budget.spend((through.size() + direct.as_ref().map_or(0, Regex::size)) * WORK_PER_NODE)?;
                let result = direct
                    .as_ref()
                    .map_or_else(|| through.clone(), |direct| union(direct, &through))
                    .within_limits()?;
                let is_whole = (from, to) == (self.start, self.accept) && self.edges.is_empty();
                let result = if is_whole { finish(&result) } else { result };
                self.set(from, to, result.clone());
                bypasses.push(Bypass {
                    from,
                    to,
                    into: into.clone(),
                    around: around.clone(),
                    out,
                    direct,
                    result,
                });
            }
        }
        Ok(bypasses)
    }

    /// The shortest result of removing these states, and the order for it, last state first.
    fn best_order(
        &self,
        states: &BTreeSet<StateId>,
        budget: &mut Budget,
    ) -> Result<(Regex, Vec<StateId>), Exceeded> {
        let mut results = Vec::new();
        for &state in states {
            let (mut gnfa, mut rest) = (self.clone(), states.clone());
            rest.remove(&state);
            gnfa.remove(state, budget)?;
            let (regex, mut order) = gnfa.best_order(&rest, budget)?;
            order.push(state);
            results.push((regex, order));
        }
        let only_edge = || self.edges.get(&(self.start, self.accept)).cloned().unwrap_or_else(Regex::empty);
        Ok(results
            .into_iter()
            .min_by_key(|(regex, _)| written_length(regex))
            .unwrap_or_else(|| (only_edge(), Vec::new())))
    }
}

//! The ACTION table of each method. GOTO is the collection's own.
//!
//! A large table has a million cells, so only its contests are kept. Any other cell is read off the
//! state's gotos and complete items.

use std::sync::Arc;

use super::augmented::{Augmented, Item};
use super::collection::Collection;
use super::contest::{Action, Contest};
use super::lalr::add_lookaheads;
use crate::theory::grammar::{ProductionId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// Each takes every grammar that those before it take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

#[derive(Debug)]
pub struct Table {
    pub method: Method,
    pub augmented: Arc<Augmented>,
    pub collection: Collection,
    /// By state, and then by terminal.
    pub contests: Vec<Contest>,
    every_terminal: TerminalSet,
}

impl Table {
    pub fn of(augmented: &Arc<Augmented>, method: Method, budget: &mut Budget) -> Result<Self, Exceeded> {
        let collection = match method {
            Method::Lr1 => Collection::canonical(augmented, budget)?,
            _ => Collection::lr0(augmented, budget)?,
        };
        Self::over(collection, augmented, method, budget)
    }

    /// The SLR(1) or LALR(1) table of the same LR(0) sets.
    pub fn refined(self, method: Method, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::over(self.collection, &self.augmented, method, budget)
    }

    fn over(
        mut collection: Collection,
        augmented: &Arc<Augmented>,
        method: Method,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        if method == Method::Lalr {
            add_lookaheads(augmented, &mut collection, budget)?;
        }
        let grammar = &augmented.grammar;
        let mut every_terminal = TerminalSet::empty(grammar);
        for terminal in grammar.terminals().ids().chain([grammar.end()]) {
            every_terminal.insert(terminal);
        }
        let table = Self {
            method,
            augmented: Arc::clone(augmented),
            collection,
            contests: Vec::new(),
            every_terminal,
        };
        Ok(Self { contests: table.find_contests(budget)?, ..table })
    }

    /// The production of each complete item, and the terminals that it is entered under.
    fn reductions(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &TerminalSet)> + Clone {
        let (core, augmented) = (self.collection.core(state), &*self.augmented);
        core.complete.iter().map(move |&position| {
            let production = augmented.production(core.items[position]);
            // FOLLOW of the goal is the end marker alone.
            let follow = || augmented.sets.follow(augmented.grammar.production(production).head);
            let terminals = match self.method {
                Method::Lr0 if augmented.is_goal(production) && augmented.has_unit_goal() => follow(),
                Method::Lr0 => &self.every_terminal,
                _ => self.collection.lookaheads(state, position).unwrap_or_else(follow),
            };
            (production, terminals)
        })
    }

    fn reduction(&self, production: ProductionId, terminal: SymbolId) -> Action {
        if terminal == self.augmented.grammar.end() && self.augmented.is_goal(production) {
            Action::Accept(production)
        } else {
            Action::Reduce(production)
        }
    }

    fn shifts(&self, state: StateId) -> impl Iterator<Item = (SymbolId, Action)> {
        let gotos = self.collection.gotos(state);
        gotos.filter_map(|(symbol, target)| Some((symbol.terminal()?, Action::Shift(target))))
    }

    /// Before precedence, and sorted.
    fn claims(&self, state: StateId, terminal: SymbolId) -> Vec<Action> {
        let shift = self.collection.goto(state, Symbol::Terminal(terminal)).map(Action::Shift);
        let reductions = self.reductions(state).filter(|(_, terminals)| terminals.contains(terminal));
        let reductions = reductions.map(|(production, _)| self.reduction(production, terminal));
        let mut claims: Vec<Action> = shift.into_iter().chain(reductions).collect();
        claims.sort_unstable();
        claims
    }

    fn find_contests(&self, budget: &mut Budget) -> Result<Vec<Contest>, Exceeded> {
        let grammar = &self.augmented.grammar;
        let mut contests = Vec::new();
        let (mut taken, mut contested) = (TerminalSet::empty(grammar), TerminalSet::empty(grammar));
        for state in self.collection.states() {
            let core = self.collection.core(state);
            taken.clear();
            contested.clear();
            for (index, (_, terminals)) in self.reductions(state).enumerate() {
                // No entry is kept, but JSON may write them all, and has no budget.
                budget.spend(TerminalSet::footprint(grammar))?;
                budget.keep(2 * terminals.len())?;
                if index > 0 {
                    for terminal in terminals.iter().filter(|&terminal| taken.contains(terminal)) {
                        contested.insert(terminal);
                    }
                }
                taken.add_all(terminals);
            }
            if core.complete.is_empty() {
                continue;
            }
            for (terminal, _) in self.shifts(state).filter(|&(terminal, _)| taken.contains(terminal)) {
                contested.insert(terminal);
            }
            for terminal in contested.iter() {
                let claims = self.claims(state, terminal);
                budget.spend(core.gotos.len() / 4 + core.complete.len())?;
                budget.keep(16 + 2 * claims.len())?;
                contests.push(Contest::judged(grammar, state, terminal, claims));
            }
        }
        Ok(contests)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = &Contest> + Clone {
        self.contests.iter().filter(|contest| contest.is_conflict())
    }

    fn contests_in(&self, state: StateId) -> &[Contest] {
        let rest = &self.contests[self.contests.partition_point(|contest| contest.state < state)..];
        &rest[..rest.partition_point(|contest| contest.state == state)]
    }

    pub fn contest(&self, state: StateId, terminal: SymbolId) -> Option<&Contest> {
        let row = self.contests_in(state);
        row.binary_search_by_key(&terminal, |contest| contest.terminal).ok().map(|position| &row[position])
    }

    /// Sorted. A symbol past the end marker is one that the grammar lacks.
    pub fn cell(&self, state: StateId, terminal: SymbolId) -> Vec<Action> {
        match self.contest(state, terminal) {
            Some(contest) => contest.kept.clone(),
            None if terminal > self.augmented.grammar.end() => Vec::new(),
            None => self.claims(state, terminal),
        }
    }

    /// Every entry of a row, sorted.
    pub fn row(&self, state: StateId) -> Vec<(SymbolId, Action)> {
        let mut row: Vec<_> = self.shifts(state).collect();
        for (production, terminals) in self.reductions(state) {
            row.extend(terminals.iter().map(|terminal| (terminal, self.reduction(production, terminal))));
        }
        row.sort();
        if !self.contests_in(state).is_empty() {
            row.retain(|(terminal, action)| {
                self.contest(state, *terminal)
                    .is_none_or(|contest| contest.kept.binary_search(action).is_ok())
            });
        }
        row
    }

    /// The terminals whose cells are not blank.
    pub fn expected(&self, state: StateId) -> Vec<SymbolId> {
        let mut terminals: Vec<SymbolId> =
            self.row(state).into_iter().map(|(terminal, _)| terminal).collect();
        terminals.dedup();
        terminals
    }

    /// The positions of the items that ask for an action on a terminal.
    pub fn items_behind(&self, state: StateId, terminal: SymbolId, action: Action) -> Vec<usize> {
        let items = self.collection.items(state);
        let asks = |&position: &usize| match self.augmented.next(items[position]) {
            Some(next) => next == Symbol::Terminal(terminal) && matches!(action, Action::Shift(_)),
            None => action == self.reduction(self.augmented.production(items[position]), terminal),
        };
        (0..items.len()).filter(asks).collect()
    }

    /// Whether an item is behind an entry of a conflict. A complete item may be asked about one lookahead.
    pub fn clashes(&self, state: StateId, item: Item, lookahead: Option<SymbolId>) -> bool {
        let conflict = |terminal| self.contest(state, terminal).filter(|contest| contest.is_conflict());
        let has_reduction = |contest: &Contest| {
            let reduction = self.reduction(self.augmented.production(item), contest.terminal);
            contest.is_conflict() && contest.kept.binary_search(&reduction).is_ok()
        };
        match (self.augmented.next(item), lookahead) {
            (Some(next), _) => next
                .terminal()
                .and_then(conflict)
                .is_some_and(|contest| matches!(contest.kept[0], Action::Shift(_))),
            (None, Some(terminal)) => conflict(terminal).is_some_and(has_reduction),
            (None, None) => self.contests_in(state).iter().any(has_reduction),
        }
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.reductions(state).any(|(production, _)| self.augmented.is_goal(production))
    }

    /// The set with S′ → S·, if that item would be in an LR(0) conflict as a reduction like any other.
    pub fn crowded_accept(&self) -> Option<StateId> {
        let accepting = self.collection.states().find(|&state| self.is_accepting(state));
        accepting.filter(|&state| self.augmented.has_unit_goal() && self.shifts(state).next().is_some())
    }

    /// The states that no goto leads to, once precedence has taken shifts away.
    pub fn cut_off(&self) -> Vec<StateId> {
        let mut is_reached = vec![false; self.collection.len()];
        let mut pending = vec![StateId::new(0)];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                pending.extend(self.open_gotos(state).map(|(_, target)| target));
            }
        }
        self.collection.states().filter(|state| !is_reached[state.index()]).collect()
    }

    /// The gotos that precedence leaves.
    pub(super) fn open_gotos(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        self.collection.gotos(state).filter(move |&(symbol, target)| {
            let contest = symbol.terminal().and_then(|terminal| self.contest(state, terminal));
            contest.is_none_or(|contest| contest.kept.first() == Some(&Action::Shift(target)))
        })
    }
}

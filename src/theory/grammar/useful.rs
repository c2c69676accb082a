//! Which nonterminals derive ε, derive a word, or are reached from the start.
//!
//! Each set is found in linear time, with the round of the textbook's iteration that adds each
//! member and the production that does it.

use super::digraph::Components;
use super::{Grammar, GrammarBuilder, NonterminalId, Production, ProductionId, Symbol};

/// A set of nonterminals that grows round by round.
#[derive(Clone, Debug)]
pub struct Marked {
    pub rounds: Vec<Vec<NonterminalId>>,
    is_member: Vec<bool>,
    reasons: Vec<Option<ProductionId>>,
}

impl Marked {
    fn none(grammar: &Grammar) -> Self {
        let count = grammar.nonterminal_count();
        Self { rounds: Vec::new(), is_member: vec![false; count], reasons: vec![None; count] }
    }

    fn add(&mut self, nonterminal: NonterminalId, reason: Option<ProductionId>) -> bool {
        let is_new = !std::mem::replace(&mut self.is_member[nonterminal.index()], true);
        if is_new {
            self.reasons[nonterminal.index()] = reason;
        }
        is_new
    }

    pub fn contains(&self, nonterminal: NonterminalId) -> bool {
        self.is_member[nonterminal.index()]
    }

    /// Whether the symbol is a nonterminal of the set.
    pub fn has(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| self.contains(nonterminal))
    }

    /// The production that adds it, which rests on earlier rounds alone.
    pub fn reason(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.reasons[nonterminal.index()]
    }

    /// In the grammar's order.
    pub fn members(&self) -> impl Iterator<Item = NonterminalId> {
        (0..self.is_member.len()).map(NonterminalId::new).filter(|&member| self.contains(member))
    }

    /// Whether it holds every nonterminal of the production's body.
    pub fn covers(&self, production: &Production) -> bool {
        production.nonterminals().all(|nonterminal| self.contains(nonterminal))
    }
}

/// The nonterminals that derive ε.
pub fn nullable(grammar: &Grammar) -> Marked {
    upwards(grammar, |production| production.body.iter().all(|symbol| symbol.terminal().is_none()))
}

/// The nonterminals that derive some word.
pub fn generating(grammar: &Grammar) -> Marked {
    upwards(grammar, |_| true)
}

/// A head joins once all the nonterminals of one of its `allowed` productions have.
fn upwards(grammar: &Grammar, allowed: impl Fn(&Production) -> bool) -> Marked {
    let mut marked = Marked::none(grammar);
    let mut uses = vec![Vec::new(); grammar.nonterminal_count()];
    let mut missing = vec![0; grammar.productions().len()];
    let mut ready = Vec::new();
    for id in grammar.production_ids().filter(|&id| allowed(grammar.production(id))) {
        for used in grammar.production(id).nonterminals() {
            uses[used.index()].push(id);
            missing[id.index()] += 1;
        }
        if missing[id.index()] == 0 {
            ready.push(id);
        }
    }
    loop {
        ready.sort_unstable();
        let mut round = Vec::new();
        for id in ready.drain(..) {
            let head = grammar.production(id).head;
            if marked.add(head, Some(id)) {
                round.push(head);
            }
        }
        if round.is_empty() {
            return marked;
        }
        for &id in round.iter().flat_map(|member| &uses[member.index()]) {
            missing[id.index()] -= 1;
            if missing[id.index()] == 0 {
                ready.push(id);
            }
        }
        marked.rounds.push(round);
    }
}

/// The nonterminals in the forms that the start derives by the `allowed` productions.
pub fn reachable(grammar: &Grammar, allowed: impl Fn(&Production) -> bool) -> Marked {
    let mut marked = Marked::none(grammar);
    marked.add(grammar.start(), None);
    let mut round = vec![grammar.start()];
    while !round.is_empty() {
        let mut next = Vec::new();
        for &id in round.iter().flat_map(|&head| grammar.productions_of(head)) {
            let production = grammar.production(id);
            if allowed(production) {
                next.extend(production.nonterminals().filter(|&used| marked.add(used, Some(id))));
            }
        }
        marked.rounds.push(std::mem::replace(&mut round, next));
    }
    marked
}

/// What takes part in the derivation of some word.
#[derive(Clone, Debug)]
pub struct Useful {
    pub generating: Marked,
    /// By productions that derive a word.
    pub reachable: Marked,
}

impl Useful {
    pub fn of(grammar: &Grammar) -> Self {
        let generating = generating(grammar);
        let reachable = reachable(grammar, |production| generating.covers(production));
        Self { generating, reachable }
    }

    pub fn contains(&self, nonterminal: NonterminalId) -> bool {
        self.generating.contains(nonterminal) && self.reachable.contains(nonterminal)
    }

    pub fn keeps(&self, production: &Production) -> bool {
        self.contains(production.head) && self.generating.covers(production)
    }

    /// The useful productions and nonterminals. The start stays, and so do all the terminals.
    pub fn trimmed(&self, grammar: &Grammar) -> Grammar {
        let mut builder = GrammarBuilder::over(grammar.terminals());
        let mut ids = vec![grammar.start(); grammar.nonterminal_count()];
        for kept in grammar.nonterminals().filter(|&kept| self.reachable.contains(kept)) {
            ids[kept.index()] = builder.nonterminal(grammar.nonterminal_name(kept));
        }
        for production in grammar.productions().iter().filter(|production| self.keeps(production)) {
            let body = production.body.iter().map(|symbol| symbol.renumbered(&ids));
            let (head, ranked_as) = (ids[production.head.index()], production.ranked_as.clone());
            builder.add_production(Production { head, body: body.collect(), ranked_as });
        }
        for level in grammar.levels() {
            builder.add_level(level.clone());
        }
        builder.finish(ids[grammar.start().index()])
    }
}

pub fn has_empty_language(grammar: &Grammar) -> bool {
    !generating(grammar).contains(grammar.start())
}

/// The nonterminals with A ⇒⁺ A. Those that derive each other share a number.
pub fn cycles(grammar: &Grammar, nullable: &Marked) -> Vec<Option<usize>> {
    let mut successors = vec![Vec::new(); grammar.nonterminal_count()];
    for production in grammar.productions() {
        let mut solid = production.body.iter().filter(|&&symbol| !nullable.has(symbol));
        let alone = &mut successors[production.head.index()];
        match (solid.next(), solid.next()) {
            (None, _) => alone.extend(production.nonterminals().map(NonterminalId::index)),
            (Some(Symbol::Nonterminal(only)), None) => alone.push(only.index()),
            _ => {}
        }
    }
    let components = Components::of(&successors);
    let cycle_of = |node| components.is_on_cycle(&successors, node).then_some(components.of[node]);
    (0..successors.len()).map(cycle_of).collect()
}

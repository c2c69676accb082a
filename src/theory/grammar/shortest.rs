//! The shortest word of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId};

#[derive(Clone, Debug)]
pub struct Shortest {
    /// The length, which saturates, and the production that begins the derivation.
    best: Vec<Option<(usize, ProductionId)>>,
}

impl Shortest {
    pub fn of(grammar: &Grammar) -> Self {
        let mut best = vec![None; grammar.nonterminal_count()];
        let mut uses = vec![Vec::new(); grammar.nonterminal_count()];
        let (mut missing, mut lengths) = (Vec::new(), Vec::new());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.production_ids().zip(grammar.productions()) {
            for used in production.nonterminals() {
                uses[used.index()].push(id);
            }
            missing.push(production.nonterminals().count());
            lengths.push(production.body.len() - missing[id.index()]);
            if missing[id.index()] == 0 {
                ready.push(Reverse((lengths[id.index()], id)));
            }
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = grammar.production(id).head.index();
            if best[head].is_some() {
                continue;
            }
            best[head] = Some((length, id));
            for &user in &uses[head] {
                lengths[user.index()] = lengths[user.index()].saturating_add(length);
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    ready.push(Reverse((lengths[user.index()], user)));
                }
            }
        }
        Self { best }
    }

    /// `None` if it derives no word.
    pub fn length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(head) => self.best[head.index()].map(|(length, _)| length),
        }
    }

    /// A shortest word that the form derives, if it derives any.
    pub fn word(
        &self,
        grammar: &Grammar,
        form: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Vec<SymbolId>>, Exceeded> {
        let mut word = Vec::new();
        let mut pending: Vec<Symbol> = form.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            budget.keep(1)?;
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(head) => match self.best[head.index()] {
                    None => return Ok(None),
                    Some((0, _)) => {}
                    Some((_, production)) => pending.extend(grammar.body(production).iter().rev()),
                },
            }
        }
        Ok(Some(word))
    }
}

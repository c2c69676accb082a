//! Nullable, FIRST and FOLLOW: the least sets that satisfy the textbook's rules, applied to every
//! production, useful or not. No set holds ε.

use super::digraph::gather;
use super::useful::{self, Marked};
use super::{Grammar, NonterminalId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct FirstFollow {
    pub nullable: Marked,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl FirstFollow {
    pub fn of(grammar: &Grammar, budget: &mut Budget) -> Result<Self, Exceeded> {
        let width = TerminalSet::footprint(grammar);
        budget.keep(2 * grammar.nonterminal_count() * width)?;
        budget.spend(grammar.size() * width)?;
        let empty = vec![TerminalSet::empty(grammar); grammar.nonterminal_count()];
        let mut sets = Self { nullable: useful::nullable(grammar), first: empty.clone(), follow: empty };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        Ok(sets)
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins_with = vec![Vec::new(); grammar.nonterminal_count()];
        for production in grammar.productions() {
            let head = production.head.index();
            for &symbol in self.openers(&production.body) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = self.first[head].insert(terminal),
                    Symbol::Nonterminal(opener) => begins_with[head].push(opener.index()),
                }
            }
        }
        gather(&begins_with, &mut self.first);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let mut ends = vec![Vec::new(); grammar.nonterminal_count()];
        let mut after = TerminalSet::empty(grammar);
        self.follow[grammar.start().index()].insert(grammar.end());
        for production in grammar.productions() {
            let mut is_last = true;
            after.clear();
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(followed) = symbol {
                    self.follow[followed.index()].add_all(&after);
                    if is_last {
                        ends[followed.index()].push(production.head.index());
                    }
                }
                if !self.nullable.has(symbol) {
                    is_last = false;
                    after.clear();
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        gather(&ends, &mut self.follow);
    }

    pub fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        self.nullable.contains(nonterminal)
    }

    pub fn derives_empty(&self, form: &[Symbol]) -> bool {
        form.iter().all(|&symbol| self.nullable.has(symbol))
    }

    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// The end marker is [`Grammar::end`].
    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// The form up to and including its first symbol that does not derive ε.
    pub fn openers<'a>(&self, form: &'a [Symbol]) -> &'a [Symbol] {
        let solid = form.iter().position(|&symbol| !self.nullable.has(symbol));
        solid.map_or(form, |position| &form[..=position])
    }

    /// Adds FIRST of the form to `set`, and says whether the form derives ε.
    pub fn add_first(&self, form: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in form {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(opener) => set.add_all(self.first(opener)),
            };
            if !self.nullable.has(symbol) {
                return false;
            }
        }
        true
    }
}

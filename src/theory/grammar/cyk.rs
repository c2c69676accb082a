//! The Cocke–Younger–Kasami table of a word, for a grammar in Chomsky normal form.
//!
//! Each nonterminal keeps, as bits, where its stretches end for each beginning and begin for each end,
//! so that 64 ways to cut a stretch are tried at once.

use super::{Grammar, NonterminalId, ParseTree, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId};

#[derive(Clone, Debug)]
pub struct Cyk<'a> {
    grammar: &'a Grammar,
    word: &'a [SymbolId],
    /// The eight-byte words in one row of bits.
    width: usize,
    ends: Vec<u64>,
    beginnings: Vec<u64>,
}

impl<'a> Cyk<'a> {
    pub fn of(grammar: &'a Grammar, word: &'a [SymbolId], budget: &mut Budget) -> Result<Self, Exceeded> {
        let width = word.len() / 64 + 1;
        let size = grammar.nonterminal_count().saturating_mul((word.len() + 1) * width);
        budget.keep(size.saturating_mul(2))?;
        let mut table = Self { grammar, word, width, ends: vec![0; size], beginnings: vec![0; size] };
        for length in 1..=word.len() {
            budget.spend((word.len() + 1 - length) * grammar.productions().len() * (2 + length / 256))?;
            for (from, to) in (length..=word.len()).map(|to| (to - length, to)) {
                for production in grammar.production_ids() {
                    let head = grammar.production(production).head;
                    if !table.holds(head, from, to) && table.cut(production, from, to).is_some() {
                        let (by_beginning, by_end) = (table.row(head, from), table.row(head, to));
                        table.ends[by_beginning + to / 64] |= 1 << (to % 64);
                        table.beginnings[by_end + from / 64] |= 1 << (from % 64);
                    }
                }
            }
        }
        Ok(table)
    }

    fn row(&self, head: NonterminalId, position: usize) -> usize {
        (head.index() * (self.word.len() + 1) + position) * self.width
    }

    /// Whether the nonterminal derives the symbols from `from` up to `to`, which are one or more.
    pub fn holds(&self, head: NonterminalId, from: usize, to: usize) -> bool {
        self.ends[self.row(head, from) + to / 64] >> (to % 64) & 1 == 1
    }

    /// Where the body's first symbol ends, if the body derives the stretch.
    fn cut(&self, production: ProductionId, from: usize, to: usize) -> Option<usize> {
        match *self.grammar.body(production) {
            [] => (from == to).then_some(to),
            [Symbol::Terminal(terminal)] => (self.word[from..to] == [terminal]).then_some(to),
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                let (ends, beginnings) = (self.row(left, from), self.row(right, to));
                (from / 64..=to / 64).find_map(|part| {
                    let both = self.ends[ends + part] & self.beginnings[beginnings + part];
                    (both != 0).then(|| part * 64 + both.trailing_zeros() as usize)
                })
            }
            _ => None,
        }
    }

    /// `None` if the word is not in the language.
    pub fn tree(&self) -> Option<ParseTree> {
        let mut choices = Vec::new();
        let mut pending = vec![(self.grammar.start(), 0, self.word.len())];
        while let Some((head, from, to)) = pending.pop() {
            let mut productions = self.grammar.productions_of(head).iter();
            let (production, cut) = productions.find_map(|&id| Some((id, self.cut(id, from, to)?)))?;
            choices.push(Some(production));
            if let [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] = *self.grammar.body(production) {
                pending.extend([(right, cut, to), (left, from, cut)]);
            }
        }
        Some(ParseTree::top_down(self.grammar, choices))
    }
}

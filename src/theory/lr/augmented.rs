//! A grammar whose start is on no right side, with its items numbered.
//!
//! The author's symbols and productions keep their ids: what is added comes last.

use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded};

/// A production with a dot. Moving the dot over a symbol gives the next number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item(u32);

impl Item {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

/// Where the productions that accept come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// S′ → S was added.
    Added(ProductionId),
    /// The author typed S′ → S.
    Typed(ProductionId),
    /// They are those of the author's own start.
    Own,
}

/// What follows the nonterminal after an item's dot.
#[derive(Debug, Default)]
pub struct Tail {
    pub first: TerminalSet,
    pub derives_empty: bool,
}

#[derive(Debug)]
pub struct Augmented {
    pub grammar: Grammar,
    pub goal: Goal,
    pub sets: FirstFollow,
    first_items: Vec<Item>,
    /// For each item, its production and the symbol after its dot.
    items: Vec<(ProductionId, Option<Symbol>)>,
    tails: Vec<Tail>,
}

impl Augmented {
    /// With `spare`, a start that is on no right side gets no rule above it.
    pub fn of(written: &Grammar, spare: bool, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.keep(written.footprint())?;
        let (grammar, goal) = match typed_rule(written) {
            _ if spare && !written.is_used(written.start()) => (written.clone(), Goal::Own),
            Some(typed) => (written.clone(), Goal::Typed(typed)),
            None => with_added_rule(written),
        };
        let sets = FirstFollow::of(&grammar, budget)?;
        budget.keep(grammar.size() * (TerminalSet::footprint(&grammar) + 5))?;
        let (mut first_items, mut items, mut tails) = (Vec::new(), Vec::new(), Vec::new());
        for id in grammar.production_ids() {
            let body = grammar.body(id);
            first_items.push(Item(items.len() as u32));
            items.extend(body.iter().map(|&symbol| (id, Some(symbol))).chain([(id, None)]));
            push_tails(&grammar, &sets, body, &mut tails);
        }
        Ok(Self { grammar, goal, sets, first_items, items, tails })
    }

    /// S′ → S, if there is such a rule.
    pub fn rule_zero(&self) -> Option<ProductionId> {
        match self.goal {
            Goal::Added(rule) | Goal::Typed(rule) => Some(rule),
            Goal::Own => None,
        }
    }

    /// As it is printed: S′ → S is 0, and the rest count from 1.
    pub fn number(&self, production: ProductionId) -> usize {
        match self.rule_zero() {
            Some(zero) if production == zero => 0,
            Some(zero) if production > zero => production.index(),
            _ => production.number(),
        }
    }

    /// In the order of their numbers.
    pub fn numbered(&self) -> impl Iterator<Item = ProductionId> {
        let zero = self.rule_zero();
        zero.into_iter().chain(self.grammar.production_ids().filter(move |&id| Some(id) != zero))
    }

    pub fn is_goal(&self, production: ProductionId) -> bool {
        self.grammar.production(production).head == self.grammar.start()
    }

    /// Whether the goal has the shape of S′ → S, whatever its name.
    pub fn has_unit_goal(&self) -> bool {
        unit_goal(&self.grammar).is_some()
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn first_item(&self, production: ProductionId) -> Item {
        self.first_items[production.index()]
    }

    pub fn production(&self, item: Item) -> ProductionId {
        self.items[item.index()].0
    }

    /// How many symbols stand before the dot.
    pub fn dot(&self, item: Item) -> usize {
        item.index() - self.first_item(self.production(item)).index()
    }

    /// The symbol after the dot.
    pub fn next(&self, item: Item) -> Option<Symbol> {
        self.items[item.index()].1
    }

    /// Of an item whose dot is before a nonterminal.
    pub(super) fn tail(&self, item: Item) -> &Tail {
        &self.tails[item.index()]
    }

    /// Whether the item gives its nonterminal no lookahead at all, as when what follows derives nothing.
    pub(super) fn is_barren(&self, item: Item) -> bool {
        let tail = self.tail(item);
        matches!(self.next(item), Some(Symbol::Nonterminal(_)))
            && !tail.derives_empty
            && tail.first.is_empty()
    }

    /// If so, the cores of the LR(1) sets may be smaller than the LR(0) sets.
    pub(super) fn has_barren_item(&self) -> bool {
        (0..self.items.len()).any(|index| self.is_barren(Item(index as u32)))
    }
}

fn unit_goal(grammar: &Grammar) -> Option<ProductionId> {
    let &[only] = grammar.productions_of(grammar.start()) else { return None };
    matches!(grammar.body(only), [Symbol::Nonterminal(_)]).then_some(only)
}

/// The prime tells S′ → S from a first rule that merely has one symbol.
fn typed_rule(grammar: &Grammar) -> Option<ProductionId> {
    let start = grammar.start();
    unit_goal(grammar).filter(|_| grammar.nonterminal_name(start).ends_with('\'') && !grammar.is_used(start))
}

fn with_added_rule(written: &Grammar) -> (Grammar, Goal) {
    let mut builder = written.without_productions();
    for production in written.productions() {
        builder.add_production(production.clone());
    }
    let goal = builder.fresh_nonterminal(written.nonterminal_name(written.start()));
    let added = builder.add(goal, vec![Symbol::Nonterminal(written.start())]);
    (builder.finish(goal), Goal::Added(added))
}

/// One for each item of a body. Working from the right takes each symbol once.
fn push_tails(grammar: &Grammar, sets: &FirstFollow, body: &[Symbol], tails: &mut Vec<Tail>) {
    let from = tails.len();
    tails.resize_with(from + body.len() + 1, Tail::default);
    let (mut first, mut derives_empty) = (TerminalSet::empty(grammar), true);
    for (dot, &symbol) in body.iter().enumerate().rev() {
        if symbol.nonterminal().is_some() {
            tails[from + dot] = Tail { first: first.clone(), derives_empty };
        }
        if !sets.derives_empty(&[symbol]) {
            first.clear();
            derives_empty = false;
        }
        sets.add_first(&[symbol], &mut first);
    }
}

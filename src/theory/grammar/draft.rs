//! A grammar that is being rewritten.
//!
//! A rule holds no body twice. Ids never change while the draft lives, so the steps of a working
//! may hold them; [`Draft::finish`] numbers the nonterminals afresh, each new one after its parent.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, GrammarBuilder, Level, MAX_PRODUCTIONS, NonterminalId, Production, Symbol};
use crate::theory::{Alphabet, Budget, Exceeded};

/// More primes than this cannot be told apart at a glance.
const MAX_PRIMES: usize = 3;

pub type Body = Vec<Symbol>;

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: NonterminalId,
    pub bodies: Vec<Body>,
}

#[derive(Clone, Debug)]
pub struct Draft {
    pub start: NonterminalId,
    terminals: Alphabet,
    levels: Vec<Level>,
    ranks: FxHashMap<Body, Box<str>>,
    names: Vec<String>,
    /// With underscores and braces left out, since `A_1` and `A1` print alike.
    taken: FxHashSet<String>,
    next_number: FxHashMap<String, usize>,
    /// The nonterminals with no parent. One that is listed twice has its later place.
    roots: Vec<NonterminalId>,
    offspring: Vec<Vec<NonterminalId>>,
    rules: Vec<Vec<Body>>,
    production_count: usize,
}

fn as_printed(name: &str) -> String {
    name.replace(['_', '{', '}'], "")
}

/// Charges for one more body of a result that has `count` so far.
pub fn allow_body(count: usize, length: usize, budget: &mut Budget) -> Result<(), Exceeded> {
    if count >= MAX_PRODUCTIONS {
        return Err(Exceeded::Productions(MAX_PRODUCTIONS));
    }
    budget.keep(4 + length)
}

impl Draft {
    pub fn of(grammar: &Grammar) -> Self {
        let names = grammar.nonterminal_names().to_vec();
        let ranked = |production: &Production| Some((production.body.clone(), production.ranked_as.clone()?));
        let mut draft = Self {
            start: grammar.start(),
            terminals: grammar.terminals().clone(),
            levels: grammar.levels().to_vec(),
            ranks: grammar.productions().iter().filter_map(ranked).collect(),
            taken: names.iter().chain(grammar.terminals().symbols()).map(|name| as_printed(name)).collect(),
            next_number: FxHashMap::default(),
            roots: grammar.nonterminals().collect(),
            offspring: vec![Vec::new(); names.len()],
            rules: vec![Vec::new(); names.len()],
            production_count: 0,
            names,
        };
        for head in grammar.nonterminals() {
            draft.set(
                head,
                grammar.productions_of(head).iter().map(|&id| grammar.body(id).to_vec()).collect(),
            );
        }
        draft
    }

    pub fn heads(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.names.len()).map(NonterminalId::new)
    }

    pub fn name(&self, head: NonterminalId) -> &str {
        &self.names[head.index()]
    }

    pub fn bodies(&self, head: NonterminalId) -> &[Body] {
        &self.rules[head.index()]
    }

    pub fn rule(&self, head: NonterminalId) -> Rule {
        Rule { head, bodies: self.bodies(head).to_vec() }
    }

    pub fn production_count(&self) -> usize {
        self.production_count
    }

    pub fn set(&mut self, head: NonterminalId, mut bodies: Vec<Body>) {
        let mut seen = FxHashSet::default();
        let is_new: Vec<bool> = bodies.iter().map(|body| seen.insert(body)).collect();
        let mut is_new = is_new.into_iter();
        bodies.retain(|_| is_new.next() == Some(true));
        self.production_count = self.production_count + bodies.len() - self.bodies(head).len();
        self.rules[head.index()] = bodies;
    }

    /// Sets a rule that a construction has made, in which ε comes last.
    pub fn rewrite(&mut self, head: NonterminalId, mut bodies: Vec<Body>) {
        bodies.sort_by_key(Vec::is_empty);
        self.set(head, bodies);
    }

    /// `base` with the fewest primes that make a new name, or with a number if those run out.
    pub fn primed(&mut self, base: &str) -> String {
        let stem = base.trim_end_matches('\'');
        let mut primed =
            (base.len() - stem.len() + 1..=MAX_PRIMES).map(|count| stem.to_owned() + &"'".repeat(count));
        primed.find(|name| self.is_free(name)).unwrap_or_else(|| self.numbered(stem))
    }

    /// `base`, less any primes and number, with the first number from 1 that makes a new name.
    pub fn numbered(&mut self, base: &str) -> String {
        let stem = stem_of(base);
        let mut number = self.next_number.get(stem).copied().unwrap_or(1);
        while !self.is_free(&format!("{stem}{number}")) {
            number += 1;
        }
        self.next_number.insert(stem.to_owned(), number);
        format!("{stem}{number}")
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(&as_printed(name))
    }

    /// A nonterminal with a free name, listed after `parent` and its earlier offspring, or else last.
    pub fn add(&mut self, name: String, parent: Option<NonterminalId>) -> NonterminalId {
        let added = NonterminalId::new(self.names.len());
        self.taken.insert(as_printed(&name));
        self.names.push(name);
        self.rules.push(Vec::new());
        self.offspring.push(Vec::new());
        parent.map_or(&mut self.roots, |parent| &mut self.offspring[parent.index()]).push(added);
        added
    }

    /// Lists a nonterminal that has no parent after all the others.
    pub fn move_last(&mut self, head: NonterminalId) {
        self.roots.push(head);
    }

    pub fn add_primed(&mut self, parent: NonterminalId) -> NonterminalId {
        let name = self.primed(&self.names[parent.index()].clone());
        self.add(name, Some(parent))
    }

    /// A new start with no production yet, listed first: S₀ if `zero` and that is free, or else S′.
    pub fn add_start(&mut self, zero: bool) -> NonterminalId {
        let old = self.name(self.start).to_owned();
        let name = Some(format!("{}0", stem_of(&old))).filter(|name| zero && self.is_free(name));
        let name = name.unwrap_or_else(|| self.primed(&old));
        self.start = self.add(name, None);
        self.roots.rotate_right(1);
        self.start
    }

    /// Drops the productions that use a nonterminal with none of its own, until there is no such
    /// use. Returns those nonterminals, but for the start.
    pub fn prune(&mut self) -> Vec<NonterminalId> {
        let mut uses = vec![Vec::new(); self.rules.len()];
        for (head, bodies) in self.rules.iter().enumerate() {
            for (position, body) in bodies.iter().enumerate() {
                for used in body.iter().filter_map(|symbol| symbol.nonterminal()) {
                    uses[used.index()].push((head, position));
                }
            }
        }
        let mut left: Vec<usize> = self.rules.iter().map(Vec::len).collect();
        let mut bare: Vec<NonterminalId> = self.heads().filter(|head| left[head.index()] == 0).collect();
        let mut dropped = FxHashSet::default();
        let mut done = 0;
        while let Some(&gone) = bare.get(done) {
            done += 1;
            for &(head, _) in uses[gone.index()].iter().filter(|&&place| dropped.insert(place)) {
                left[head] -= 1;
                if left[head] == 0 {
                    bare.push(NonterminalId::new(head));
                }
            }
        }
        for (head, bodies) in self.rules.iter_mut().enumerate() {
            let mut positions = 0..;
            bodies.retain(|_| positions.next().is_some_and(|position| !dropped.contains(&(head, position))));
        }
        self.production_count -= dropped.len();
        bare.retain(|&head| head != self.start);
        bare.sort_unstable();
        bare
    }

    /// A grammar with no production, that names the draft's ids.
    pub fn symbols(&self) -> Grammar {
        let mut builder = GrammarBuilder::over(&self.terminals);
        for name in &self.names {
            builder.nonterminal(name);
        }
        builder.finish(self.start)
    }

    /// Leaves out a nonterminal that has no production and is in none, unless it is the start.
    pub fn finish(&self) -> Grammar {
        let mut is_kept: Vec<bool> = self.rules.iter().map(|bodies| !bodies.is_empty()).collect();
        let used = self.rules.iter().flatten().flatten().filter_map(|symbol| symbol.nonterminal());
        for used in used.chain([self.start]) {
            is_kept[used.index()] = true;
        }
        let mut builder = GrammarBuilder::over(&self.terminals);
        let mut ids = vec![self.start; self.names.len()];
        let mut order = Vec::new();
        let mut listed = FxHashSet::default();
        let mut pending: Vec<_> =
            self.roots.iter().rev().copied().filter(|&root| listed.insert(root)).collect();
        while let Some(head) = pending.pop() {
            pending.extend(self.offspring[head.index()].iter().rev());
            if is_kept[head.index()] {
                ids[head.index()] = builder.nonterminal(self.name(head));
                order.push(head);
            }
        }
        for head in order {
            for body in self.bodies(head) {
                let ranked_as = self.ranks.get(body).cloned();
                let body = body.iter().map(|symbol| symbol.renumbered(&ids)).collect();
                builder.add_production(Production { head: ids[head.index()], body, ranked_as });
            }
        }
        for level in &self.levels {
            builder.add_level(level.clone());
        }
        builder.finish(ids[self.start.index()])
    }
}

/// A name without its primes and its number, to which another number can be added. A name that ends
/// in a bracket or a lettered subscript cannot take one, and gives way to `X`.
fn stem_of(name: &str) -> &str {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || matches!(last, '\'' | '_'));
    let has_subscript = stem.chars().nth(1) == Some('_');
    if stem.ends_with(char::is_alphabetic) && !has_subscript { stem } else { "X" }
}

//! FIRSTVT, LASTVT and the matrix of relations.
//!
//! The end marker stands on both sides of the start, as if by a rule S′ → # S #. Declared precedence
//! settles a cell with several relations, if both its terminals have a level.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use crate::theory::grammar::digraph::gather;
use crate::theory::grammar::{Associativity, Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Yields,
    Equals,
    Takes,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Yields, Self::Equals, Self::Takes];

    fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// What two or three neighbours in a body put in the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    Equals(SymbolId, SymbolId),
    /// The terminal yields to all of FIRSTVT.
    Yields(SymbolId, NonterminalId),
    /// All of LASTVT takes precedence over the terminal.
    Takes(NonterminalId, SymbolId),
}

#[derive(Clone, Debug)]
pub struct Matrix {
    /// The end marker, and the nonterminal that stands between two of it.
    pub end: SymbolId,
    pub start: NonterminalId,
    pub firstvt: Vec<TerminalSet>,
    pub lastvt: Vec<TerminalSet>,
    /// Each once, with the first production that shows it; `None` is the end marker's rule.
    pub facts: Vec<(Fact, Option<ProductionId>)>,
    /// The cells that declared precedence settles, sorted.
    pub settled: Vec<(SymbolId, SymbolId)>,
    size: usize,
    cells: Vec<u8>,
}

/// The first production that an operator grammar cannot have.
pub fn obstacle(grammar: &Grammar) -> Option<ProductionId> {
    grammar.production_ids().find(|&id| {
        let body = grammar.body(id);
        body.is_empty() || body.windows(2).any(|pair| pair.iter().all(|symbol| symbol.terminal().is_none()))
    })
}

impl Matrix {
    /// Of an operator grammar. `markers` are names that mean the end marker in a typed S′ → # S #.
    pub fn of(grammar: &Grammar, markers: &[&str], budget: &mut Budget) -> Result<Self, Exceeded> {
        let (size, width) = (grammar.end().index() + 1, TerminalSet::footprint(grammar));
        budget.keep(size * size + 2 * grammar.nonterminal_count() * width + 8 * grammar.size())?;
        budget.spend(grammar.size() * size)?;
        let typed = typed_rule(grammar, markers);
        let (end, start) = typed.unwrap_or((grammar.end(), grammar.start()));
        let mut matrix = Self {
            end,
            start,
            firstvt: outer_terminals(grammar, |body| (body.first(), body.get(1))),
            lastvt: outer_terminals(grammar, |body| (body.last(), body.iter().nth_back(1))),
            facts: Vec::new(),
            settled: Vec::new(),
            size,
            cells: vec![0; size * size],
        };
        let mut seen = FxHashSet::default();
        let marked = [Symbol::Terminal(end), Symbol::Nonterminal(start), Symbol::Terminal(end)];
        let bodies = grammar.production_ids().map(|id| (grammar.body(id), Some(id)));
        for (body, production) in bodies.chain([(&marked[..], None)]) {
            for fact in facts_of(body).into_iter().filter(|&fact| seen.insert(fact)) {
                matrix.facts.push((fact, production));
                for (left, right, relation) in matrix.entries(fact) {
                    // The functions and JSON take far more room for an entry than the matrix does.
                    budget.keep(24)?;
                    matrix.cells[left.index() * size + right.index()] |= relation.bit();
                }
            }
        }
        for (left, right) in matrix.conflicts().collect::<Vec<_>>() {
            let cell = &mut matrix.cells[left.index() * size + right.index()];
            let left_over = declared(grammar, left, right).map(|allowed| (allowed, *cell & allowed));
            // Precedence cannot choose between the two relations that shift.
            if let Some((_, bits)) =
                left_over.filter(|&(allowed, bits)| allowed == 0 || bits.count_ones() == 1)
            {
                *cell = bits;
                matrix.settled.push((left, right));
            }
        }
        Ok(matrix)
    }

    fn entries(&self, fact: Fact) -> Vec<(SymbolId, SymbolId, Relation)> {
        match fact {
            Fact::Equals(left, right) => vec![(left, right, Relation::Equals)],
            Fact::Yields(left, head) => {
                self.firstvt[head.index()].iter().map(|right| (left, right, Relation::Yields)).collect()
            }
            Fact::Takes(head, right) => {
                self.lastvt[head.index()].iter().map(|left| (left, right, Relation::Takes)).collect()
            }
        }
    }

    /// The rows, which are also the columns. The end marker is last.
    pub fn terminals(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        let end = self.end;
        (0..self.size - 1).map(SymbolId::new).filter(move |&terminal| terminal != end).chain([end])
    }

    /// None for a symbol that the grammar lacks.
    pub fn relations(
        &self,
        left: SymbolId,
        right: SymbolId,
    ) -> impl Iterator<Item = Relation> + Clone + use<> {
        let bits =
            if right.index() < self.size { self.cells[left.index() * self.size + right.index()] } else { 0 };
        Relation::ALL.into_iter().filter(move |relation| bits & relation.bit() != 0)
    }

    pub fn is_conflict(&self, left: SymbolId, right: SymbolId) -> bool {
        self.relations(left, right).count() > 1
    }

    pub fn is_settled(&self, left: SymbolId, right: SymbolId) -> bool {
        self.settled.binary_search(&(left, right)).is_ok()
    }

    /// Whether the productions give it several relations, settled or not.
    pub fn is_contested(&self, left: SymbolId, right: SymbolId) -> bool {
        self.is_conflict(left, right) || self.is_settled(left, right)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (SymbolId, SymbolId)> + Clone {
        let crowded = self.cells.iter().enumerate().filter(|(_, bits)| bits.count_ones() > 1);
        crowded.map(|(cell, _)| (SymbolId::new(cell / self.size), SymbolId::new(cell % self.size)))
    }

    /// The first production that puts each relation in a cell, whatever precedence is declared.
    pub fn causes(&self, left: SymbolId, right: SymbolId) -> Vec<(Relation, Option<ProductionId>)> {
        let cause = |relation| {
            let (_, production) = self.facts.iter().copied().find(|&(fact, _)| match (fact, relation) {
                (Fact::Equals(a, b), Relation::Equals) => (a, b) == (left, right),
                (Fact::Yields(a, head), Relation::Yields) => {
                    a == left && self.firstvt[head.index()].contains(right)
                }
                (Fact::Takes(head, b), Relation::Takes) => {
                    b == right && self.lastvt[head.index()].contains(left)
                }
                _ => false,
            })?;
            Some((relation, production))
        };
        Relation::ALL.into_iter().filter_map(cause).collect()
    }
}

/// The marker and the nonterminal of S′ → # S #, if that is the start's rule and nothing else uses them so.
fn typed_rule(grammar: &Grammar, markers: &[&str]) -> Option<(SymbolId, NonterminalId)> {
    let &[only] = grammar.productions_of(grammar.start()) else { return None };
    let &[marker, Symbol::Nonterminal(inner), closing] = grammar.body(only) else { return None };
    let is_its_own = grammar.production_ids().all(|id| id == only || !grammar.body(id).contains(&marker));
    let fits = marker == closing && markers.contains(&grammar.name(marker));
    (fits && is_its_own && !grammar.is_used(grammar.start())).then_some((marker.terminal()?, inner))
}

/// `ends` gives the outermost symbol of a body, and the one next to it.
fn outer_terminals(
    grammar: &Grammar,
    ends: impl Fn(&[Symbol]) -> (Option<&Symbol>, Option<&Symbol>),
) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::empty(grammar); grammar.nonterminal_count()];
    let mut sources = vec![Vec::new(); sets.len()];
    for production in grammar.productions() {
        let (head, (outer, inner)) = (production.head.index(), ends(&production.body));
        sources[head].extend(outer.and_then(|outer| outer.nonterminal()).map(NonterminalId::index));
        if let Some(terminal) = outer.into_iter().chain(inner).find_map(|symbol| symbol.terminal()) {
            sets[head].insert(terminal);
        }
    }
    gather(&sources, &mut sets);
    sets
}

fn facts_of(body: &[Symbol]) -> Vec<Fact> {
    let mut facts = Vec::new();
    for from in 0..body.len() {
        match body[from..] {
            [Symbol::Terminal(left), Symbol::Terminal(right), ..] => facts.push(Fact::Equals(left, right)),
            [Symbol::Terminal(left), Symbol::Nonterminal(head), ref rest @ ..] => {
                facts.push(Fact::Yields(left, head));
                facts.extend(
                    rest.first().and_then(|next| next.terminal()).map(|right| Fact::Equals(left, right)),
                );
            }
            [Symbol::Nonterminal(head), Symbol::Terminal(right), ..] => facts.push(Fact::Takes(head, right)),
            _ => {}
        }
    }
    facts
}

/// The relations that declared precedence allows: those that shift, the one that reduces, or none.
fn declared(grammar: &Grammar, left: SymbolId, right: SymbolId) -> Option<u8> {
    let (left, right) = (grammar.terminal_precedence(left)?, grammar.terminal_precedence(right)?);
    match (left.level.cmp(&right.level), left.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
            Some(Relation::Yields.bit() | Relation::Equals.bit())
        }
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Relation::Takes.bit()),
        (Ordering::Equal, Associativity::Neither) => Some(0),
        (Ordering::Equal, Associativity::Unstated) => None,
    }
}

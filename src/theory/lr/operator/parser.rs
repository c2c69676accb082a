//! The operator-precedence parser, which reduces the leftmost prime phrase and skips unit productions.
//!
//! The textbook's parser does not tell nonterminals apart, and so accepts some words that the grammar
//! does not derive. This one keeps, for each nonterminal on the stack, all that it can stand for. At a
//! conflict it shifts.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Relation};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift,
    Reduce(ProductionId),
    Accept,
    Fail(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NoRelation,
    /// No body has the shape of the prime phrase, which is this long.
    NoShape(usize),
    /// Some body has its shape, but with nonterminals that do not derive those of the phrase.
    WrongNonterminals(usize),
    /// The word is over, and the stack holds nothing that the start derives.
    NotStart,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The topmost terminal and the next one.
    pub cell: (SymbolId, SymbolId),
    pub relation: Option<Relation>,
    pub taken: Move,
}

#[derive(Clone, Debug)]
pub struct Trace {
    /// The last accepts or fails.
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
enum Entry {
    /// With whether it begins a prime phrase.
    Terminal(SymbolId, bool),
    /// A position in `reductions`.
    Reduced(usize),
}

struct Reduction {
    step: usize,
    /// The reductions that made the nonterminals of its phrase.
    children: Vec<usize>,
    /// Each nonterminal that derives the phrase, with the first production on the way that is no unit.
    readings: BTreeMap<NonterminalId, ProductionId>,
}

struct Parser<'a> {
    grammar: &'a Grammar,
    /// The productions by their terminals, with `None` for each nonterminal.
    by_shape: FxHashMap<Vec<Option<SymbolId>>, Vec<ProductionId>>,
    /// For each B, every A with A → B.
    unit_heads: Vec<Vec<NonterminalId>>,
    stack: Vec<Entry>,
    reductions: Vec<Reduction>,
    steps: Vec<Step>,
}

impl Trace {
    /// `word` may hold ids past the end marker, for symbols that the grammar lacks.
    pub fn of(
        grammar: &Grammar,
        matrix: &Matrix,
        word: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut parser = Parser::new(grammar, matrix.end);
        let mut position = 0;
        loop {
            budget.keep(16)?;
            let top = parser.stack.iter().rev().find_map(|entry| match *entry {
                Entry::Terminal(terminal, _) => Some(terminal),
                Entry::Reduced(_) => None,
            });
            let cell = (top.unwrap_or(matrix.end), word.get(position).copied().unwrap_or(matrix.end));
            let relations = || matrix.relations(cell.0, cell.1);
            let relation = relations().find(|&relation| relation == Relation::Equals).or(relations().next());
            let taken = match relation {
                None => Move::Fail(Fault::NoRelation),
                Some(Relation::Takes) => parser.reduce(budget)?,
                Some(_) if cell.1 == matrix.end => parser.finish(matrix.start, position == word.len()),
                Some(relation) => {
                    parser.stack.push(Entry::Terminal(cell.1, relation == Relation::Yields));
                    position += 1;
                    Move::Shift
                }
            };
            parser.steps.push(Step { cell, relation, taken });
            if matches!(taken, Move::Accept | Move::Fail(_)) {
                return Ok(Self { steps: parser.steps });
            }
        }
    }
}

impl<'a> Parser<'a> {
    fn new(grammar: &'a Grammar, end: SymbolId) -> Self {
        let mut by_shape: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut unit_heads = vec![Vec::new(); grammar.nonterminal_count()];
        for (id, production) in grammar.production_ids().zip(grammar.productions()) {
            match &production.body[..] {
                [Symbol::Nonterminal(only)] => unit_heads[only.index()].push(production.head),
                body => by_shape
                    .entry(body.iter().map(|symbol| symbol.terminal()).collect())
                    .or_default()
                    .push(id),
            }
        }
        let stack = vec![Entry::Terminal(end, true)];
        Self { grammar, by_shape, unit_heads, stack, reductions: Vec::new(), steps: Vec::new() }
    }

    fn reduce(&mut self, budget: &mut Budget) -> Result<Move, Exceeded> {
        let opening =
            self.stack.iter().rposition(|entry| matches!(entry, Entry::Terminal(_, true))).unwrap_or(0);
        let from = opening - usize::from(matches!(self.stack[..opening], [.., Entry::Reduced(_)]));
        let (mut shape, mut children) = (Vec::new(), Vec::new());
        for entry in self.stack.drain(from..) {
            match entry {
                Entry::Terminal(terminal, _) => shape.push(Some(terminal)),
                Entry::Reduced(child) => {
                    shape.push(None);
                    children.push(child);
                }
            }
        }
        let Some(alike) = self.by_shape.get(&shape) else {
            return Ok(Move::Fail(Fault::NoShape(shape.len())));
        };
        budget.spend(alike.len() * shape.len())?;
        let fits = |&id: &ProductionId| {
            let mut pairs = self.grammar.production(id).nonterminals().zip(&children);
            pairs.all(|(wanted, &child)| self.reductions[child].readings.contains_key(&wanted))
        };
        let mut found: Vec<_> =
            alike.iter().copied().filter(fits).map(|id| (self.grammar.production(id).head, id)).collect();
        let Some(&(_, first)) = found.first() else {
            return Ok(Move::Fail(Fault::WrongNonterminals(shape.len())));
        };
        let mut readings = BTreeMap::new();
        for done in 0.. {
            let Some(&(head, production)) = found.get(done) else { break };
            budget.keep(3)?;
            if let std::collections::btree_map::Entry::Vacant(vacant) = readings.entry(head) {
                vacant.insert(production);
                found.extend(self.unit_heads[head.index()].iter().map(|&above| (above, production)));
            }
        }
        self.stack.push(Entry::Reduced(self.reductions.len()));
        self.reductions.push(Reduction { step: self.steps.len(), children, readings });
        Ok(Move::Reduce(first))
    }

    /// On accepting, it is at last known which of several productions of one shape each reduction was by.
    fn finish(&mut self, start: NonterminalId, is_over: bool) -> Move {
        let root = match self.stack[..] {
            [_, Entry::Reduced(root)] if is_over && self.reductions[root].readings.contains_key(&start) => {
                root
            }
            _ => return Move::Fail(Fault::NotStart),
        };
        let mut pending = vec![(start, root)];
        while let Some((wanted, reduction)) = pending.pop() {
            let Reduction { step, children, readings } = &self.reductions[reduction];
            self.steps[*step].taken = Move::Reduce(readings[&wanted]);
            pending.extend(
                self.grammar.production(readings[&wanted]).nonterminals().zip(children.iter().copied()),
            );
        }
        Move::Accept
    }
}

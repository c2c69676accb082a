//! The positions of an expression, and the two machines made of them: Glushkov's NFA, and the DFA
//! of the followpos method.
//!
//! Positions count the leaves from 1, ε and ∅ aside. A class is one position. The end marker takes
//! the position after the last.

use std::sync::Arc;

use super::{Kind, Regex};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

/// An expression larger than this gets no syntax tree.
const MAX_TREE_SIZE: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Annotation {
    pub nullable: bool,
    pub first: Vec<usize>,
    pub last: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Empty,
    Epsilon,
    Position(usize),
    Concat,
    Union,
    Star,
}

/// A syntax tree whose operators are binary and associate to the left.
#[derive(Clone, Debug)]
pub struct SyntaxNode {
    pub operator: Operator,
    pub annotation: Annotation,
    pub children: Vec<SyntaxNode>,
}

#[derive(Clone, Debug)]
pub struct Positions {
    /// The symbols at position p are at index p − 1.
    pub symbols: Vec<Arc<[SymbolId]>>,
    /// Indexed the same way; each in order, and without the end marker.
    pub follow: Vec<Vec<usize>>,
    /// Of the expression without the end marker.
    pub whole: Annotation,
    /// Of the expression with the end marker.
    pub tree: Option<SyntaxNode>,
}

pub fn positions(regex: &Regex, budget: &mut Budget) -> Result<Positions, Exceeded> {
    let keeps_tree = regex.size() <= MAX_TREE_SIZE;
    let mut walker = Walker { symbols: Vec::new(), follow: Vec::new(), keeps_tree, budget };
    let root = walker.visit(regex)?;
    let whole = root.annotation.clone();
    let marker = walker.symbols.len() + 1;
    let tree = walker.join(Operator::Concat, root, leaf_at(marker))?;
    for follow in &mut walker.follow {
        follow.retain(|&position| position != marker);
        follow.sort_unstable();
        follow.dedup();
    }
    Ok(Positions { symbols: walker.symbols, follow: walker.follow, whole, tree: keeps_tree.then_some(tree) })
}

impl Positions {
    pub fn end_marker(&self) -> usize {
        self.symbols.len() + 1
    }

    /// followpos in the expression with its end marker.
    pub fn followpos(&self, position: usize) -> impl Iterator<Item = usize> {
        let marker = self.whole.last.binary_search(&position).is_ok().then(|| self.end_marker());
        self.follow[position - 1].iter().copied().chain(marker)
    }

    /// State p is position p, and state 0 the start.
    pub fn glushkov(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Machine, Exceeded> {
        let mut nfa = MachineBuilder::new(alphabet.clone());
        for (position, next) in [&self.whole.first].into_iter().chain(&self.follow).enumerate() {
            let state = nfa.add_unnamed();
            let accepting = if position == 0 {
                self.whole.nullable
            } else {
                self.whole.last.binary_search(&position).is_ok()
            };
            nfa.set_accepting(state, accepting);
            for &target in next {
                for &symbol in self.symbols[target - 1].iter() {
                    nfa.add_move(state, Some(symbol), StateId::new(target));
                }
                nfa.within(budget)?;
            }
        }
        nfa.add_start(StateId::new(0));
        Ok(nfa.finish())
    }

    /// The NFA whose subsets are the states of the followpos DFA. Its states are named by position.
    pub fn before_reading(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Machine, Exceeded> {
        let state_at = |position: usize| StateId::new(position - 1);
        let mut nfa = MachineBuilder::new(alphabet.clone());
        for (position, symbols) in (1..).zip(&self.symbols) {
            let state = nfa.add_state(position.to_string());
            for target in self.followpos(position) {
                for &symbol in symbols.iter() {
                    nfa.add_move(state, Some(symbol), state_at(target));
                }
                nfa.within(budget)?;
            }
        }
        let end = nfa.add_state(self.end_marker().to_string());
        nfa.set_accepting(end, true);
        for start in self
            .whole
            .first
            .iter()
            .map(|&position| state_at(position))
            .chain(self.whole.nullable.then_some(end))
        {
            nfa.add_start(start);
        }
        Ok(nfa.finish())
    }
}

fn leaf(operator: Operator, annotation: Annotation) -> SyntaxNode {
    SyntaxNode { operator, annotation, children: Vec::new() }
}

fn leaf_at(position: usize) -> SyntaxNode {
    leaf(
        Operator::Position(position),
        Annotation { nullable: false, first: vec![position], last: vec![position] },
    )
}

struct Walker<'a> {
    symbols: Vec<Arc<[SymbolId]>>,
    follow: Vec<Vec<usize>>,
    keeps_tree: bool,
    budget: &'a mut Budget,
}

impl Walker<'_> {
    fn visit(&mut self, regex: &Regex) -> Result<SyntaxNode, Exceeded> {
        match regex.kind() {
            Kind::Empty => Ok(leaf(Operator::Empty, Annotation::default())),
            Kind::Epsilon => {
                Ok(leaf(Operator::Epsilon, Annotation { nullable: true, ..Annotation::default() }))
            }
            Kind::Class(symbols) => {
                self.symbols.push(Arc::clone(symbols));
                self.follow.push(Vec::new());
                Ok(leaf_at(self.symbols.len()))
            }
            Kind::Concat(parts) => self.visit_all(Operator::Concat, parts),
            Kind::Union(branches) => self.visit_all(Operator::Union, branches),
            Kind::Star(body) => {
                let body = self.visit(body)?;
                self.connect(&body.annotation.last, &body.annotation.first)?;
                let annotation = Annotation { nullable: true, ..body.annotation.clone() };
                Ok(self.node(Operator::Star, annotation, vec![body]))
            }
        }
    }

    fn visit_all(&mut self, operator: Operator, operands: &[Regex]) -> Result<SyntaxNode, Exceeded> {
        let mut left = self.visit(&operands[0])?;
        for operand in &operands[1..] {
            let right = self.visit(operand)?;
            left = self.join(operator, left, right)?;
        }
        Ok(left)
    }

    /// Positions on the left are lower, so joined lists stay in order.
    fn join(
        &mut self,
        operator: Operator,
        left: SyntaxNode,
        right: SyntaxNode,
    ) -> Result<SyntaxNode, Exceeded> {
        let (a, b) = (&left.annotation, &right.annotation);
        let is_union = operator == Operator::Union;
        if !is_union {
            self.connect(&a.last, &b.first)?;
        }
        let annotation = Annotation {
            nullable: if is_union { a.nullable || b.nullable } else { a.nullable && b.nullable },
            first: if is_union || a.nullable { [&a.first[..], &b.first].concat() } else { a.first.clone() },
            last: if is_union || b.nullable { [&a.last[..], &b.last].concat() } else { b.last.clone() },
        };
        self.budget.spend(annotation.first.len() + annotation.last.len())?;
        Ok(self.node(operator, annotation, vec![left, right]))
    }

    fn connect(&mut self, from: &[usize], to: &[usize]) -> Result<(), Exceeded> {
        self.budget.keep(from.len().saturating_mul(to.len()))?;
        for &position in from {
            self.follow[position - 1].extend(to);
        }
        Ok(())
    }

    fn node(&self, operator: Operator, annotation: Annotation, children: Vec<SyntaxNode>) -> SyntaxNode {
        SyntaxNode { operator, annotation, children: if self.keeps_tree { children } else { Vec::new() } }
    }
}

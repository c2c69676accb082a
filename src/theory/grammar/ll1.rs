//! The LL(1) table, and the predictive parser that it drives.
//!
//! A production's *selection set* is FIRST of its body, with FOLLOW of its head if the body derives
//! ε. A *conflict* is a cell with more than one production.

use super::first_follow::FirstFollow;
use super::left_corners::LeftCorners;
use super::left_factor::common_length;
use super::{Grammar, NonterminalId, ParseTree, ProductionId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded, SymbolId};

#[derive(Clone, Debug)]
pub struct Selection {
    pub first: TerminalSet,
    pub derives_empty: bool,
    pub set: TerminalSet,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub head: NonterminalId,
    pub terminal: SymbolId,
    /// One or more, in written order.
    pub productions: Vec<ProductionId>,
}

/// Why two productions share a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    LeftRecursion(ProductionId),
    /// With its length.
    CommonPrefix([ProductionId; 2], usize),
    BothBegin([ProductionId; 2]),
    /// The terminal begins one body, and follows the head while the other body derives ε.
    BeginsAndFollows {
        begins: ProductionId,
        empty: ProductionId,
    },
    BothEmpty([ProductionId; 2]),
}

#[derive(Clone, Debug)]
pub struct Table {
    pub sets: FirstFollow,
    /// For each production.
    pub selections: Vec<Selection>,
    /// Those that are not blank, by row and then column.
    pub cells: Vec<Cell>,
    corners: LeftCorners,
}

impl Table {
    pub fn of(grammar: &Grammar, budget: &mut Budget) -> Result<Self, Exceeded> {
        let sets = FirstFollow::of(grammar, budget)?;
        budget.keep(2 * grammar.productions().len() * TerminalSet::footprint(grammar))?;
        let (mut selections, mut entries) = (Vec::new(), Vec::new());
        for (id, production) in grammar.production_ids().zip(grammar.productions()) {
            let mut first = TerminalSet::empty(grammar);
            let derives_empty = sets.add_first(&production.body, &mut first);
            let mut set = first.clone();
            if derives_empty {
                set.add_all(sets.follow(production.head));
            }
            budget.keep(10 * set.len())?;
            entries.extend(set.iter().map(|terminal| (production.head, terminal, id)));
            selections.push(Selection { first, derives_empty, set });
        }
        entries.sort_unstable();
        let cells = entries.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(|same| Cell {
            head: same[0].0,
            terminal: same[0].1,
            productions: same.iter().map(|entry| entry.2).collect(),
        });
        Ok(Self { sets, selections, cells: cells.collect(), corners: LeftCorners::of(grammar) })
    }

    pub fn row(&self, head: NonterminalId) -> &[Cell] {
        let rest = &self.cells[self.cells.partition_point(|cell| cell.head < head)..];
        &rest[..rest.partition_point(|cell| cell.head == head)]
    }

    pub fn cell(&self, head: NonterminalId, terminal: SymbolId) -> Option<&Cell> {
        let row = self.row(head);
        row.binary_search_by_key(&terminal, |cell| cell.terminal).ok().map(|position| &row[position])
    }

    pub fn conflicts(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.cells.iter().filter(|cell| cell.productions.len() > 1)
    }

    fn begins(&self, production: ProductionId, terminal: SymbolId) -> bool {
        self.selections[production.index()].first.contains(terminal)
    }

    /// Of a conflict.
    pub fn cause(&self, grammar: &Grammar, cell: &Cell) -> Cause {
        if let Some(&recursive) = cell.productions.iter().find(|&&id| self.corners.recurs(grammar, id)) {
            return Cause::LeftRecursion(recursive);
        }
        let (beginning, empty): (Vec<ProductionId>, Vec<ProductionId>) =
            cell.productions.iter().partition(|&&id| self.begins(id, cell.terminal));
        match beginning[..] {
            [] => Cause::BothEmpty([empty[0], empty[1]]),
            [begins] => Cause::BeginsAndFollows { begins, empty: empty[0] },
            [a, b, ..] => match common_length(grammar.body(a), grammar.body(b)) {
                0 => Cause::BothBegin([a, b]),
                length => Cause::CommonPrefix([a, b], length),
            },
        }
    }

    /// The first production that can begin with the cell's terminal, or else the first. That gives
    /// an `else` to the nearest `if`.
    pub fn choice(&self, cell: &Cell) -> ProductionId {
        let mut productions = cell.productions.iter().copied();
        productions.find(|&id| self.begins(id, cell.terminal)).unwrap_or(cell.productions[0])
    }

    /// `word` may hold ids past the end marker, for symbols that the grammar lacks.
    pub fn parse(
        &self,
        grammar: &Grammar,
        word: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Trace, Exceeded> {
        let mut stack = vec![Symbol::Nonterminal(grammar.start())];
        let mut actions = Vec::new();
        let mut position = 0;
        // The expansions since the last match that are not over, each with the height under its body.
        let mut open: Vec<(NonterminalId, usize)> = Vec::new();
        let outcome = loop {
            budget.keep(4)?;
            let next = word.get(position).copied().unwrap_or(grammar.end());
            match stack.pop() {
                None if position == word.len() => break Outcome::Accepted,
                None => break Outcome::Rejected { expected: vec![grammar.end()] },
                Some(Symbol::Terminal(top)) if top == next => {
                    actions.push(Action::Match);
                    position += 1;
                    open.clear();
                }
                Some(Symbol::Terminal(top)) => break Outcome::Rejected { expected: vec![top] },
                Some(Symbol::Nonterminal(head)) => {
                    let Some(cell) = self.cell(head, next) else {
                        break Outcome::Rejected {
                            expected: self.row(head).iter().map(|cell| cell.terminal).collect(),
                        };
                    };
                    open.truncate(open.partition_point(|&(_, height)| height <= stack.len()));
                    budget.spend(open.len())?;
                    if open.iter().any(|&(other, _)| other == head) {
                        break Outcome::Loops(head);
                    }
                    open.push((head, stack.len()));
                    let production = self.choice(cell);
                    budget.keep(6 * grammar.body(production).len())?;
                    stack.extend(grammar.body(production).iter().rev());
                    actions.push(Action::Expand { production, is_conflict: cell.productions.len() > 1 });
                }
            }
        };
        Ok(Trace { actions, outcome })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Expand { production: ProductionId, is_conflict: bool },
    Match,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    Rejected {
        expected: Vec<SymbolId>,
    },
    /// The nonterminal came back to the top with nothing read, and would for ever.
    Loops(NonterminalId),
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub actions: Vec<Action>,
    pub outcome: Outcome,
}

impl Trace {
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.actions.iter().filter_map(|action| match *action {
            Action::Expand { production, .. } => Some(production),
            Action::Match => None,
        })
    }

    /// As far as the parser built it.
    pub fn tree(&self, grammar: &Grammar) -> ParseTree {
        ParseTree::top_down(grammar, self.productions().map(Some))
    }
}

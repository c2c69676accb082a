//! The parse trees in a chart: how many there are, and the first few.
//!
//! A *span* is a nonterminal with the stretch of the form that it derives, and a *way* is one step
//! down from it: a production, with where each symbol of its body begins. Every span has a *usual*
//! way, and following those always ends. Each further tree departs from an earlier one at one span,
//! nearest the root first, so the second tree differs from the first as a textbook's would.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chart::Chart;
use super::{NonterminalId, ParseTree, ProductionId, Symbol, useful};
use crate::theory::{Budget, Exceeded};

/// Looking an item up is a binary search or a hash.
const WORK_PER_LOOKUP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Exactly(u128),
    /// There are too many to count, or counting them is too much work.
    AtLeast(u128),
    Endless,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Span {
    head: NonterminalId,
    from: usize,
    to: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Way {
    /// The form has this very nonterminal.
    Leaf,
    /// With the spans of the body's nonterminals.
    Branch(ProductionId, Vec<Span>),
}

impl Way {
    fn children(&self) -> &[Span] {
        match self {
            Self::Leaf => &[],
            Self::Branch(_, children) => children,
        }
    }
}

/// The trees of what an accepting chart has read.
pub struct Forest<'a> {
    chart: &'a Chart<'a>,
    cycles: Vec<Option<usize>>,
}

impl<'a> Forest<'a> {
    pub fn of(chart: &'a Chart<'a>) -> Self {
        debug_assert!(chart.is_accepting());
        Self { chart, cycles: useful::cycles(chart.grammar(), chart.nullable()) }
    }

    fn root(&self) -> Span {
        Span { head: self.chart.grammar().start(), from: 0, to: self.chart.read().len() }
    }

    fn is_leaf(&self, span: Span) -> bool {
        self.chart.read()[span.from..span.to] == [Symbol::Nonterminal(span.head)]
    }

    fn productions(&self, span: Span, budget: &mut Budget) -> Result<Vec<ProductionId>, Exceeded> {
        let grammar = self.chart.grammar();
        let all = grammar.productions_of(span.head);
        budget.spend(all.len() * WORK_PER_LOOKUP)?;
        let spans = |&id: &ProductionId| self.chart.spans(id, grammar.body(id).len(), span.from, span.to);
        Ok(all.iter().copied().filter(spans).collect())
    }

    /// Where the last of the body's first `length` symbols may begin, in order.
    fn cuts(&self, prefix: Prefix, budget: &mut Budget) -> Result<Vec<usize>, Exceeded> {
        let Prefix { production, length, from, to } = prefix;
        let last = self.chart.grammar().body(production)[length - 1];
        if self.chart.grammar().body(production)[..length - 1]
            .iter()
            .rev()
            .all(|symbol| symbol.terminal().is_some())
        {
            budget.spend(length)?;
            return Ok(vec![from + length - 1]);
        }
        let mut cuts = Vec::new();
        if let Symbol::Nonterminal(head) = last {
            cuts.extend(self.chart.completions(head, to).map(|(_, origin)| origin));
            budget.spend(cuts.len())?;
        }
        if to > from && self.chart.read()[to - 1] == last {
            cuts.push(to - 1);
        }
        cuts.retain(|&cut| cut >= from);
        cuts.sort_unstable();
        cuts.dedup();
        budget.spend((1 + cuts.len()) * WORK_PER_LOOKUP)?;
        cuts.retain(|&cut| self.chart.spans(production, length - 1, from, cut));
        Ok(cuts)
    }

    /// Offers the span's ways until one is taken: productions in order, and of one production those
    /// that lean left first.
    fn find_way(
        &self,
        span: Span,
        budget: &mut Budget,
        mut take: impl FnMut(&Way) -> bool,
    ) -> Result<Option<Way>, Exceeded> {
        if self.is_leaf(span) && take(&Way::Leaf) {
            return Ok(Some(Way::Leaf));
        }
        for production in self.productions(span, budget)? {
            let body = self.chart.grammar().body(production);
            let mut bounds = vec![span.to; body.len() + 1];
            let mut pending = vec![(body.len(), span.to)];
            while let Some((length, to)) = pending.pop() {
                bounds[length] = to;
                if length > 0 {
                    let cuts = self.cuts(Prefix { production, length, from: span.from, to }, budget)?;
                    pending.extend(cuts.into_iter().map(|cut| (length - 1, cut)));
                    continue;
                }
                budget.spend(body.len())?;
                let children = body.iter().zip(bounds.windows(2)).filter_map(|(symbol, bounds)| {
                    Some(Span { head: symbol.nonterminal()?, from: bounds[0], to: bounds[1] })
                });
                let way = Way::Branch(production, children.collect());
                if take(&way) {
                    return Ok(Some(way));
                }
            }
        }
        Ok(None)
    }

    /// The first way, but on a cycle the first step of a shortest path out of it.
    fn usual_way(&self, span: Span, budget: &mut Budget) -> Result<Way, Exceeded> {
        if let Some(production) = self.chart.nullable().reason(span.head).filter(|_| span.from == span.to) {
            let heads = self.chart.grammar().production(production).nonterminals();
            return Ok(Way::Branch(production, heads.map(|head| Span { head, ..span }).collect()));
        }
        let cycle = self.cycles[span.head.index()];
        let stays = |child: &&Span| {
            cycle.is_some()
                && self.cycles[child.head.index()] == cycle
                && (child.from, child.to) == (span.from, span.to)
        };
        let mut seen = FxHashSet::from_iter([span.head]);
        let mut pending: VecDeque<(Span, Option<Way>)> = VecDeque::from([(span, None)]);
        while let Some((reached, first_step)) = pending.pop_front() {
            let exit = self.find_way(reached, budget, |way| {
                let Some(&next) = way.children().iter().find(stays) else { return true };
                if seen.insert(next.head) {
                    pending.push_back((next, Some(first_step.as_ref().unwrap_or(way).clone())));
                }
                false
            })?;
            if let Some(exit) = exit {
                return Ok(first_step.unwrap_or(exit));
            }
        }
        unreachable!("a span of the chart has a tree")
    }

    /// The spans of a tree in preorder with their ways: those `given`, and then the usual ones.
    fn complete(&self, given: Vec<Way>, budget: &mut Budget) -> Result<Vec<(Span, Way)>, Exceeded> {
        let mut given = given.into_iter();
        let mut ways = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(span) = pending.pop() {
            let way = given.next().map_or_else(|| self.usual_way(span, budget), Ok)?;
            let width = match way {
                Way::Leaf => 0,
                Way::Branch(production, _) => self.chart.grammar().body(production).len(),
            };
            budget.keep(16 + 10 * width)?;
            pending.extend(way.children().iter().rev());
            ways.push((span, way));
        }
        Ok(ways)
    }

    pub fn first_tree(&self, budget: &mut Budget) -> Result<ParseTree, Exceeded> {
        Ok(self.tree(&self.complete(Vec::new(), budget)?))
    }

    /// Up to `count` distinct trees, and at least one.
    pub fn trees(&self, count: usize, budget: &mut Budget) -> Result<Vec<ParseTree>, Exceeded> {
        // With each tree, how many of its ways were given: only later ones may be departed from.
        let mut found = vec![(self.complete(Vec::new(), budget)?, 0)];
        let mut done = 0;
        while done < found.len() && found.len() < count {
            for position in found[done].1..found[done].0.len() {
                let wanted = count - found.len();
                if wanted == 0 {
                    break;
                }
                let (span, usual) = &found[done].0[position];
                let mut others = Vec::new();
                self.find_way(*span, budget, |way| {
                    others.extend((way != usual).then(|| way.clone()));
                    others.len() == wanted
                })?;
                for other in others {
                    let before = found[done].0[..position].iter().map(|(_, way)| way.clone());
                    found.push((self.complete(before.chain([other]).collect(), budget)?, position + 1));
                }
            }
            done += 1;
        }
        Ok(found.iter().map(|(ways, _)| self.tree(ways)).collect())
    }

    fn tree(&self, ways: &[(Span, Way)]) -> ParseTree {
        let choices = ways.iter().map(|(_, way)| match way {
            Way::Leaf => None,
            Way::Branch(production, _) => Some(*production),
        });
        ParseTree::top_down(self.chart.grammar(), choices)
    }

    pub fn count(&self, budget: &mut Budget) -> Result<Count, Exceeded> {
        if self.trees(2, budget)?.len() == 1 {
            return Ok(Count::Exactly(1));
        }
        Ok(budget.attempt(budget.left() / 4 * 3, |budget| self.add_up(budget))?.unwrap_or(Count::AtLeast(2)))
    }

    /// Every part that is met lies in some tree, so one on a cycle makes the trees endless, and one
    /// with too many makes the whole too many.
    fn add_up(&self, budget: &mut Budget) -> Result<Count, Exceeded> {
        let may_be_endless = self.cycles.iter().any(Option::is_some);
        let mut counts: FxHashMap<Part, u128> = FxHashMap::default();
        let root = Part::Span(self.root());
        let (mut pending, mut most_pending) = (vec![(root, None)], 0);
        while let Some((part, sums)) = pending.pop() {
            let Some(sums): Option<Vec<[Option<Part>; 2]>> = sums else {
                if matches!(part, Part::Span(span) if self.cycles[span.head.index()].is_some()) {
                    return Ok(Count::Endless);
                }
                if !counts.contains_key(&part) {
                    let sums = self.sums(part, budget)?;
                    let unknown = sums.iter().flatten().flatten().filter(|part| !counts.contains_key(part));
                    let unknown: Vec<_> = unknown.map(|&part| (part, None)).collect();
                    budget.spend(sums.len() * 2 * WORK_PER_LOOKUP)?;
                    budget.keep(8)?;
                    let growth = (pending.len() + unknown.len()).saturating_sub(most_pending);
                    budget.keep(12 * growth)?;
                    most_pending += growth;
                    pending.push((part, Some(sums)));
                    pending.extend(unknown);
                }
                continue;
            };
            let product = |factors: &[Option<Part>; 2]| {
                factors.iter().flatten().map(|factor| counts[factor]).fold(1, u128::saturating_mul)
            };
            let total = sums.iter().map(product).fold(0, u128::saturating_add);
            if total == u128::MAX && !may_be_endless {
                return Ok(Count::AtLeast(u128::MAX));
            }
            counts.insert(part, total);
        }
        Ok(if counts[&root] == u128::MAX { Count::AtLeast(u128::MAX) } else { Count::Exactly(counts[&root]) })
    }

    /// The part's number of trees, as a sum of products of the numbers of smaller parts.
    fn sums(&self, part: Part, budget: &mut Budget) -> Result<Vec<[Option<Part>; 2]>, Exceeded> {
        let grammar = self.chart.grammar();
        let unless_empty = |prefix: Prefix| (prefix.length > 0).then_some(Part::Prefix(prefix));
        Ok(match part {
            Part::Span(span @ Span { from, to, .. }) => {
                let whole =
                    |production| Prefix { production, length: grammar.body(production).len(), from, to };
                let branches = self.productions(span, budget)?.into_iter();
                let branches = branches.map(|production| [unless_empty(whole(production)), None]);
                branches.chain(self.is_leaf(span).then_some([None, None])).collect()
            }
            Part::Prefix(prefix) => {
                let last = grammar.body(prefix.production)[prefix.length - 1].nonterminal();
                let split = |cut| {
                    let before = unless_empty(Prefix { length: prefix.length - 1, to: cut, ..prefix });
                    [before, last.map(|head| Part::Span(Span { head, from: cut, to: prefix.to }))]
                };
                self.cuts(prefix, budget)?.into_iter().map(split).collect()
            }
        })
    }
}

/// The first `length` symbols of a body, with the stretch of the form that they derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Prefix {
    production: ProductionId,
    length: usize,
    from: usize,
    to: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    Span(Span),
    Prefix(Prefix),
}

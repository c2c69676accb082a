//! Removing left recursion, by Paull's algorithm as the textbooks give it.
//!
//! The nonterminals are taken in order. In each, a body that begins with an earlier one has that
//! one's bodies put in, and then the recursion, which is now direct, is turned to the right. That is
//! sure to work only without cycles and ε-productions. Cycles are removed first; ε-productions only
//! if they prove to be in the way, since textbook exercises often have harmless ones.

use super::draft::{Body, Draft, Rule, allow_body};
use super::epsilon::{EmptyWord, remove_epsilon};
use super::left_corners::LeftCorners;
use super::units::remove_cycles;
use super::{Grammar, NonterminalId, Symbol, useful};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Substitution {
    /// Of every earlier nonterminal.
    All,
    /// Of those that the recursion runs through.
    Needed,
    Never,
}

/// What follows the bodies of a nonterminal whose recursion is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    /// A′, which may be ε.
    Nullable,
    /// A′ or nothing, so that no ε-production is made.
    Optional,
}

#[derive(Clone, Debug)]
pub enum Step {
    Substituted {
        earlier: NonterminalId,
        result: Rule,
    },
    /// With the new nonterminal's rule, unless none is needed: the recursion had no way out, or was A → A.
    Turned {
        result: Rule,
        tail: Option<Rule>,
    },
}

#[derive(Clone, Debug)]
pub struct Pass {
    pub grammar: Grammar,
    /// Names the symbols of `order` and `steps`.
    pub symbols: Grammar,
    pub order: Vec<NonterminalId>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct WithoutLeftRecursion {
    pub without_epsilon: Option<Grammar>,
    pub without_cycles: Option<Grammar>,
    pub pass: Pass,
}

/// The nonterminals named in `order` come first, and the rest as the grammar has them.
pub fn remove_left_recursion(
    grammar: &Grammar,
    order: &[&str],
    substitution: Substitution,
    budget: &mut Budget,
) -> Result<WithoutLeftRecursion, Exceeded> {
    let attempt = |grammar: &Grammar, budget: &mut Budget| {
        let is_cyclic = useful::cycles(grammar, &useful::nullable(grammar)).iter().any(Option::is_some);
        let without_cycles = is_cyclic.then(|| remove_cycles(grammar, budget)).transpose()?;
        let without_cycles = without_cycles
            .map(|removed| removed.grammar)
            .filter(|new| new.productions() != grammar.productions());
        let pass =
            pass(without_cycles.as_ref().unwrap_or(grammar), order, substitution, Tail::Nullable, budget)?;
        Ok(WithoutLeftRecursion { without_epsilon: None, without_cycles, pass })
    };
    let first = attempt(grammar, budget)?;
    if substitution == Substitution::Never || LeftCorners::of(&first.pass.grammar).recursive().is_empty() {
        return Ok(first);
    }
    let without_epsilon = remove_epsilon(grammar, EmptyWord::Kept, budget)?.grammar;
    let second = attempt(&without_epsilon, budget)?;
    Ok(WithoutLeftRecursion { without_epsilon: Some(without_epsilon), ..second })
}

pub fn pass(
    grammar: &Grammar,
    first: &[&str],
    substitution: Substitution,
    tail: Tail,
    budget: &mut Budget,
) -> Result<Pass, Exceeded> {
    let corners = LeftCorners::of(grammar);
    let mut order = Vec::new();
    let mut ranks = vec![None; grammar.nonterminal_count()];
    for head in first.iter().filter_map(|name| grammar.find_nonterminal(name)).chain(grammar.nonterminals()) {
        if ranks[head.index()].is_none() {
            ranks[head.index()] = Some(order.len());
            order.push(head);
        }
    }
    let mut draft = Draft::of(grammar);
    let mut steps = Vec::new();
    let is_recursive = !corners.recursive().is_empty();
    for (rank, &head) in order.iter().enumerate().filter(|_| is_recursive) {
        let is_wanted = |&earlier: &usize| match substitution {
            Substitution::All => true,
            Substitution::Needed => corners.are_mutual(head, order[earlier]),
            Substitution::Never => false,
        };
        let opening_rank = |body: &Body| *ranks.get(body.first()?.nonterminal()?.index())?;
        let mut waiting = 0..rank;
        while let Some(earlier) = draft
            .bodies(head)
            .iter()
            .filter_map(opening_rank)
            .filter(|rank| waiting.contains(rank))
            .filter(is_wanted)
            .min()
        {
            waiting.start = earlier + 1;
            substitute(&mut draft, head, |opening| opening == order[earlier], budget)?;
            steps.push(Step::Substituted { earlier: order[earlier], result: draft.rule(head) });
        }
        steps.extend(turn(&mut draft, head, tail, budget)?);
    }
    draft.prune();
    Ok(Pass { grammar: draft.finish(), symbols: draft.symbols(), order, steps })
}

/// Puts the bodies of each `chosen` nonterminal in its place, where it begins a body of `head`.
pub fn substitute(
    draft: &mut Draft,
    head: NonterminalId,
    chosen: impl Fn(NonterminalId) -> bool,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    let others = draft.production_count() - draft.bodies(head).len();
    let mut bodies = Vec::new();
    for body in draft.bodies(head) {
        let (openings, rest) = match body.split_first() {
            Some((&Symbol::Nonterminal(opening), rest)) if chosen(opening) => (draft.bodies(opening), rest),
            _ => (std::slice::from_ref(body), &[][..]),
        };
        for opening in openings {
            allow_body(others + bodies.len(), 2 * (opening.len() + rest.len()), budget)?;
            bodies.push([opening, rest].concat());
        }
    }
    draft.rewrite(head, bodies);
    Ok(())
}

/// A → Aα | β becomes A → βA′ and A′ → αA′ | ε.
fn turn(
    draft: &mut Draft,
    head: NonterminalId,
    tail: Tail,
    budget: &mut Budget,
) -> Result<Option<Step>, Exceeded> {
    let before = draft.rule(head);
    let (recursive, exits): (Vec<&Body>, Vec<&Body>) =
        before.bodies.iter().partition(|body| body.first() == Some(&Symbol::Nonterminal(head)));
    if recursive.is_empty() {
        return Ok(None);
    }
    let repeated: Vec<&[Symbol]> =
        recursive.iter().map(|body| &body[1..]).filter(|rest| !rest.is_empty()).collect();
    if repeated.is_empty() || exits.is_empty() {
        draft.set(head, exits.into_iter().cloned().collect());
        return Ok(Some(Step::Turned { result: draft.rule(head), tail: None }));
    }
    let new = draft.add_primed(head);
    for (owner, stems) in [(head, exits.into_iter().map(Vec::as_slice).collect()), (new, repeated)] {
        let bare = stems.iter().filter(|_| tail == Tail::Optional).map(|stem| stem.to_vec());
        let continued = stems.iter().map(|&stem| [stem, &[Symbol::Nonterminal(new)]].concat());
        let end = (owner == new && tail == Tail::Nullable).then(Vec::new);
        draft.set(owner, bare.chain(continued).chain(end).collect());
        let size = draft.bodies(owner).iter().map(|body| 3 * (4 + body.len())).sum();
        allow_body(draft.production_count() - 1, size, budget)?;
    }
    Ok(Some(Step::Turned { result: draft.rule(head), tail: Some(draft.rule(new)) }))
}

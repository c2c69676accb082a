//! Chomsky's and Greibach's normal forms, each as a series of stages.

use rustc_hash::FxHashMap;

use super::draft::{Body, Draft, allow_body};
use super::epsilon::{EmptyWord, remove_epsilon};
use super::left_corners::LeftCorners;
use super::left_recursion::{self, Substitution, Tail};
use super::units::remove_units;
use super::useful::Useful;
use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    NewStart,
    Epsilon(EmptyWord),
    Units,
    Useless,
    /// A nonterminal stands in for each terminal of a longer body.
    Terminals,
    LongBodies,
    LeftRecursion,
    /// Every body is made to begin with a terminal.
    Openings,
    /// A nonterminal stands in for each terminal but a body's first.
    LaterTerminals,
}

pub fn sipser_chomsky(empty: EmptyWord) -> Vec<Stage> {
    vec![Stage::NewStart, Stage::Epsilon(empty), Stage::Units, Stage::LongBodies, Stage::Terminals]
}

pub fn hopcroft_chomsky(empty: EmptyWord) -> Vec<Stage> {
    vec![Stage::Epsilon(empty), Stage::Units, Stage::Useless, Stage::Terminals, Stage::LongBodies]
}

pub fn greibach(empty: EmptyWord) -> Vec<Stage> {
    let simplify = [Stage::Epsilon(empty), Stage::Units, Stage::Useless];
    [&simplify[..], &[Stage::LeftRecursion, Stage::Openings, Stage::LaterTerminals]].concat()
}

/// The grammar after each stage.
pub fn apply(grammar: &Grammar, stages: &[Stage], budget: &mut Budget) -> Result<Vec<Grammar>, Exceeded> {
    let mut results: Vec<Grammar> = Vec::new();
    for &stage in stages {
        let before = results.last().unwrap_or(grammar);
        let after = match stage {
            Stage::NewStart => with_new_start(before),
            Stage::Epsilon(empty) => remove_epsilon(before, empty, budget)?.grammar,
            Stage::Units => remove_units(before, budget)?.grammar,
            Stage::Useless => Useful::of(before).trimmed(before),
            Stage::Terminals => with_stand_ins(before, 0),
            Stage::LaterTerminals => with_stand_ins(before, 1),
            Stage::LongBodies => in_pairs(before, budget)?,
            Stage::LeftRecursion => {
                left_recursion::pass(before, &[], Substitution::Needed, Tail::Optional, budget)?.grammar
            }
            Stage::Openings => opened_by_terminals(before, budget)?,
        };
        budget.keep(after.footprint())?;
        results.push(after);
    }
    Ok(results)
}

fn with_new_start(grammar: &Grammar) -> Grammar {
    let mut draft = Draft::of(grammar);
    let start = draft.add_start(true);
    draft.set(start, vec![vec![Symbol::Nonterminal(grammar.start())]]);
    draft.finish()
}

/// Leaves alone a body of one symbol, and the first `spared` symbols of the others.
fn with_stand_ins(grammar: &Grammar, spared: usize) -> Grammar {
    let mut draft = Draft::of(grammar);
    let mut stand_ins = vec![None; grammar.terminals().len()];
    for head in grammar.nonterminals() {
        let mut bodies = draft.bodies(head).to_vec();
        for symbol in bodies.iter_mut().filter(|body| body.len() > 1).flat_map(|body| &mut body[spared..]) {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            let stand_in = *stand_ins[terminal.index()].get_or_insert_with(|| {
                let name = stand_in_name(&mut draft, grammar.terminals().name(terminal));
                let added = draft.add(name, None);
                draft.set(added, vec![vec![Symbol::Terminal(terminal)]]);
                added
            });
            *symbol = Symbol::Nonterminal(stand_in);
        }
        draft.set(head, bodies);
    }
    draft.finish()
}

/// The terminal is a subscript where it can be typed as one.
fn stand_in_name(draft: &mut Draft, terminal: &str) -> String {
    let is_plain = terminal.chars().all(|character| character.is_ascii_alphanumeric());
    let subscript = if terminal.len() == 1 { terminal.to_owned() } else { format!("{{{terminal}}}") };
    let names = ["U", "V", "W"].map(|letter| format!("{letter}_{subscript}"));
    names.into_iter().find(|name| is_plain && draft.is_free(name)).unwrap_or_else(|| draft.numbered("U"))
}

/// A → XYZ becomes A → XA₁ and A₁ → YZ. Bodies that end alike share their new nonterminals.
fn in_pairs(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, Exceeded> {
    let mut draft = Draft::of(grammar);
    let mut known: FxHashMap<[Symbol; 2], NonterminalId> = FxHashMap::default();
    // A new start has copies of the old one's bodies, whose pieces should come after the old one.
    let mut heads: Vec<NonterminalId> = grammar.nonterminals().collect();
    let is_start_unused = !grammar.is_used(grammar.start());
    heads.sort_by_key(|&head| is_start_unused && head == grammar.start());
    for head in heads {
        let mut bodies = draft.bodies(head).to_vec();
        for body in bodies.iter_mut().filter(|body| body.len() > 2) {
            while let [_, .., left, right] = body[..]
                && let Some(&shared) = known.get(&[left, right])
            {
                body.splice(body.len() - 2.., [Symbol::Nonterminal(shared)]);
            }
            let mut added = Vec::new();
            for _ in 2..body.len() {
                allow_body(draft.production_count() + added.len(), 16, budget)?;
                let name = draft.numbered(grammar.nonterminal_name(head));
                added.push(draft.add(name, Some(head)));
            }
            for new in added.into_iter().rev() {
                let pair: Body = body.splice(body.len() - 2.., [Symbol::Nonterminal(new)]).collect();
                known.insert([pair[0], pair[1]], new);
                draft.set(new, vec![pair]);
            }
        }
        draft.set(head, bodies);
    }
    Ok(draft.finish())
}

/// The grammar has no left recursion, so each rule is done after those that it begins with.
fn opened_by_terminals(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, Exceeded> {
    let mut draft = Draft::of(grammar);
    for &head in LeftCorners::of(grammar).components.members.iter().flatten() {
        left_recursion::substitute(&mut draft, NonterminalId::new(head), |_| true, budget)?;
    }
    let opened = draft.finish();
    Ok(Useful::of(&opened).trimmed(&opened))
}

/// Why a production is not in a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Only the start may have ε, and only if it is on no right side.
    Empty,
    Unit,
    Long,
    TerminalInPair,
    /// A flaw only by Sipser’s definition.
    StartOnRight,
    OpensWithNonterminal,
    LaterTerminal,
}

pub fn chomsky_flaw(grammar: &Grammar) -> Option<(ProductionId, Flaw)> {
    first_flaw(grammar, |body| match body {
        [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => None,
        [_] => Some(Flaw::Unit),
        [_, _] => Some(Flaw::TerminalInPair),
        _ => Some(Flaw::Long),
    })
}

pub fn greibach_flaw(grammar: &Grammar) -> Option<(ProductionId, Flaw)> {
    first_flaw(grammar, |body| match body[0] {
        Symbol::Nonterminal(_) => Some(Flaw::OpensWithNonterminal),
        Symbol::Terminal(_) => {
            body[1..].iter().find_map(|later| later.terminal()).map(|_| Flaw::LaterTerminal)
        }
    })
}

fn first_flaw(grammar: &Grammar, flaw: impl Fn(&[Symbol]) -> Option<Flaw>) -> Option<(ProductionId, Flaw)> {
    let may_be_empty = Some(grammar.start()).filter(|&start| !grammar.is_used(start));
    grammar.production_ids().find_map(|id| {
        let production = grammar.production(id);
        let found = match production.body[..] {
            [] => (may_be_empty != Some(production.head)).then_some(Flaw::Empty),
            ref body => flaw(body),
        };
        Some((id, found?))
    })
}

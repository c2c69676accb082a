//! Brzozowski's derivatives: a DFA whose states are expressions.
//!
//! Unions are kept flat, sorted and free of repeats, which is what makes the derivatives finitely
//! many. Beyond that only the laws of ε and ∅ are used, as in working by hand.

use rustc_hash::FxHashMap;

use super::simplify::flat_concat;
use super::{Kind, Regex};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

/// The memory, in words, of one node of an expression.
const NODE_SIZE: usize = 10;

#[derive(Clone, Debug)]
pub struct Derivatives {
    pub dfa: Machine,
    /// The expression of each state.
    pub expressions: Vec<Regex>,
}

/// `trap` makes ∅ a state.
pub fn derivatives(
    regex: &Regex,
    alphabet: &Alphabet,
    trap: bool,
    budget: &mut Budget,
) -> Result<Derivatives, Exceeded> {
    let mut expressions = vec![normalise(regex)];
    let mut states = FxHashMap::from_iter([(expressions[0].clone(), StateId::new(0))]);
    let mut dfa = MachineBuilder::new(alphabet.clone());
    dfa.add_start(StateId::new(0));
    while let Some(expression) = expressions.get(dfa.state_count()).cloned() {
        let state = dfa.add_unnamed();
        dfa.set_accepting(state, expression.is_nullable());
        for symbol in alphabet.ids() {
            let derived = derive(&expression, symbol, budget)?.within_limits()?;
            budget.spend(derived.size())?;
            if trap || *derived.kind() != Kind::Empty {
                let target = *states.entry(derived).or_insert_with_key(|derived| {
                    expressions.push(derived.clone());
                    StateId::new(expressions.len() - 1)
                });
                dfa.add_move(state, Some(symbol), target);
            }
        }
        budget.allow(expressions.len(), dfa.move_count())?;
    }
    Ok(Derivatives { dfa: dfa.finish(), expressions })
}

fn sorted_union(branches: &[Regex]) -> Regex {
    let mut flat: Vec<Regex> = branches.iter().flat_map(Regex::branches).cloned().collect();
    flat.sort_unstable();
    flat.dedup();
    Regex::union(flat)
}

fn normalise(regex: &Regex) -> Regex {
    let all = |operands: &[Regex]| operands.iter().map(normalise).collect::<Vec<_>>();
    match regex.kind() {
        Kind::Empty | Kind::Epsilon | Kind::Class(_) => regex.clone(),
        Kind::Concat(parts) => flat_concat(&all(parts)),
        Kind::Union(branches) => sorted_union(&all(branches)),
        Kind::Star(body) => normalise(body).star(),
    }
}

fn derive(regex: &Regex, symbol: SymbolId, budget: &mut Budget) -> Result<Regex, Exceeded> {
    budget.spend(NODE_SIZE * 2)?;
    let mut terms = Vec::new();
    match regex.kind() {
        Kind::Class(symbols) if symbols.binary_search(&symbol).is_ok() => terms.push(Regex::epsilon()),
        Kind::Empty | Kind::Epsilon | Kind::Class(_) => {}
        Kind::Union(branches) => {
            for branch in branches {
                terms.push(derive(branch, symbol, budget)?);
            }
        }
        Kind::Star(body) => terms.push(derive_then(body, std::slice::from_ref(regex), symbol, budget)?),
        Kind::Concat(parts) => {
            for (done, part) in parts.iter().enumerate() {
                terms.push(derive_then(part, &parts[done + 1..], symbol, budget)?);
                if !part.is_nullable() {
                    break;
                }
            }
        }
    }
    Ok(sorted_union(&terms))
}

/// The derivative of `head`, followed by `rest`.
fn derive_then(
    head: &Regex,
    rest: &[Regex],
    symbol: SymbolId,
    budget: &mut Budget,
) -> Result<Regex, Exceeded> {
    let derived = derive(head, symbol, budget)?;
    if *derived.kind() == Kind::Empty {
        return Ok(derived);
    }
    budget.keep(NODE_SIZE + derived.parts().len() + rest.len())?;
    Ok(flat_concat([&derived].into_iter().chain(rest)))
}

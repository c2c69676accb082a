//! Whether two machines write the same on every word, and are stuck on the same words.
//!
//! Pairs of states are visited breadth first, so a witness is the first in order of length. What a
//! Moore machine writes before it reads counts only against another Moore machine.

use rustc_hash::FxHashSet;

use super::model::{Form, Transducer};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

pub struct Comparison {
    /// The pairs of states that some word leads to.
    pub pairs: Vec<[StateId; 2]>,
    /// For each pair but the first, the earlier pair and the symbol that lead to it.
    origins: Vec<(usize, SymbolId)>,
    pub witness: Option<Vec<SymbolId>>,
}

impl Comparison {
    pub fn word_to(&self, mut pair: usize) -> Vec<SymbolId> {
        let mut word = Vec::new();
        while pair > 0 {
            word.push(self.origins[pair - 1].1);
            pair = self.origins[pair - 1].0;
        }
        word.reverse();
        word
    }
}

/// The two have one input alphabet.
pub fn compare(first: &Transducer, second: &Transducer, budget: &mut Budget) -> Result<Comparison, Exceeded> {
    let same = |one: &[SymbolId], other: &[SymbolId]| first.output.names(one).eq(second.output.names(other));
    let starts = [first.start, second.start];
    let mut comparison = Comparison { pairs: vec![starts], origins: Vec::new(), witness: None };
    if (first.form, second.form) == (Form::Moore, Form::Moore)
        && !same(&first.state_outputs[starts[0].index()], &second.state_outputs[starts[1].index()])
    {
        return Ok(Comparison { witness: Some(Vec::new()), ..comparison });
    }
    let (mut seen, mut done) = (FxHashSet::from_iter([starts]), 0);
    while let Some(&[p, q]) = comparison.pairs.get(done) {
        budget.keep(5)?;
        for symbol in first.input.ids() {
            budget.spend(6)?;
            match (first.next(p, symbol), second.next(q, symbol)) {
                (None, None) => {}
                (Some(one), Some(other)) if same(first.written_by(one), second.written_by(other)) => {
                    budget.spend(first.written_by(one).len())?;
                    if seen.insert([one.to, other.to]) {
                        comparison.pairs.push([one.to, other.to]);
                        comparison.origins.push((done, symbol));
                    }
                }
                _ => {
                    let witness = [comparison.word_to(done), vec![symbol]].concat();
                    return Ok(Comparison { witness: Some(witness), ..comparison });
                }
            }
        }
        done += 1;
    }
    Ok(comparison)
}

//! Left factoring. A rule's longest common prefix is taken out first, so a new rule has none.

use super::draft::{Body, Draft, Rule};
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded, group_by_key};

#[derive(Clone, Debug)]
pub struct Step {
    pub head: NonterminalId,
    pub prefix: Body,
    /// The new nonterminal, with what followed the prefix.
    pub rests: Rule,
}

#[derive(Clone, Debug)]
pub struct Factored {
    pub grammar: Grammar,
    /// Names the symbols of `steps`.
    pub symbols: Grammar,
    pub steps: Vec<Step>,
}

pub fn common_length(a: &[Symbol], b: &[Symbol]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

pub fn left_factor(grammar: &Grammar, budget: &mut Budget) -> Result<Factored, Exceeded> {
    let mut draft = Draft::of(grammar);
    let mut steps = Vec::new();
    for head in grammar.nonterminals() {
        loop {
            let old = draft.bodies(head).to_vec();
            budget.spend(old.iter().map(|body| 40 + 4 * body.len()).sum())?;
            let mut sorted: Vec<&Body> = old.iter().collect();
            sorted.sort_unstable();
            let longest = sorted.windows(2).map(|pair| common_length(pair[0], pair[1])).max();
            let Some(length) = longest.filter(|&length| length > 0) else { break };
            let mut bodies = Vec::new();
            for group in group_by_key(&old, |body| &body[..length.min(body.len())]) {
                if let [alone] = group[..] {
                    bodies.push(alone.clone());
                    continue;
                }
                let (prefix, new) = (group[0][..length].to_vec(), draft.add_primed(head));
                draft.rewrite(new, group.iter().map(|body| body[length..].to_vec()).collect());
                bodies.push([&prefix[..], &[Symbol::Nonterminal(new)]].concat());
                steps.push(Step { head, prefix, rests: draft.rule(new) });
            }
            draft.rewrite(head, bodies);
        }
    }
    Ok(Factored { grammar: draft.finish(), symbols: draft.symbols(), steps })
}

//! Union, concatenation, star, reversal and renaming.

use super::draft::{Body, Draft};
use super::{Grammar, GrammarBuilder, MAX_PRODUCTIONS, NonterminalId, Production, Symbol};
use crate::theory::{Alphabet, Exceeded};

#[derive(Clone, Debug)]
pub struct Joined {
    /// Its start is new.
    pub grammar: Grammar,
    /// The nonterminals whose names were taken: of which operand, the old name and the new.
    pub renamed: Vec<(usize, String, String)>,
}

pub fn union(left: &Grammar, right: &Grammar) -> Result<Joined, Exceeded> {
    join(&[left, right], |starts, _| starts.iter().map(|&start| vec![start]).collect())
}

pub fn concat(left: &Grammar, right: &Grammar) -> Result<Joined, Exceeded> {
    join(&[left, right], |starts, _| vec![starts.to_vec()])
}

pub fn star(grammar: &Grammar) -> Result<Joined, Exceeded> {
    join(&[grammar], |starts, new| vec![vec![starts[0], new], Vec::new()])
}

/// The grammars side by side, under a new start whose bodies are made from their starts and itself.
fn join(parts: &[&Grammar], bodies: impl Fn(&[Symbol], Symbol) -> Vec<Body>) -> Result<Joined, Exceeded> {
    if parts.iter().map(|part| part.productions().len() + 2).sum::<usize>() > MAX_PRODUCTIONS {
        return Err(Exceeded::Productions(MAX_PRODUCTIONS));
    }
    let terminals = Alphabet::ordered(parts.iter().flat_map(|part| part.terminals().symbols()));
    // Every name is taken from the outset, so that no new one displaces an old one.
    let mut all = GrammarBuilder::over(&terminals);
    for name in parts.iter().flat_map(|part| part.nonterminal_names()) {
        all.nonterminal(name);
    }
    let first_start = all.nonterminal(parts[0].nonterminal_name(parts[0].start()));
    let all = all.finish(first_start);
    let mut draft = Draft::of(&all);
    let mut is_used = vec![false; all.nonterminal_count()];
    let (mut starts, mut renamed) = (Vec::new(), Vec::new());
    for (operand, part) in parts.iter().enumerate() {
        let mut ids = Vec::new();
        for name in part.nonterminal_names() {
            let own = all.find_nonterminal(name).filter(|_| terminals.find(name).is_none());
            ids.push(own.filter(|own| !std::mem::replace(&mut is_used[own.index()], true)));
        }
        let mut rename = |name: &String| {
            let new = draft.primed(name);
            renamed.push((operand, name.clone(), new.clone()));
            draft.add(new, None)
        };
        let ids: Vec<NonterminalId> = ids
            .iter()
            .zip(part.nonterminal_names())
            .map(|(id, name)| id.unwrap_or_else(|| rename(name)))
            .collect();
        let carry = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => terminals.find(part.name(symbol)).map_or(symbol, Symbol::Terminal),
            Symbol::Nonterminal(_) => symbol.renumbered(&ids),
        };
        for head in part.nonterminals() {
            let carried =
                part.productions_of(head).iter().map(|&id| part.body(id).iter().map(carry).collect());
            draft.set(ids[head.index()], carried.collect());
            draft.move_last(ids[head.index()]);
        }
        starts.push(Symbol::Nonterminal(ids[part.start().index()]));
    }
    let start = draft.add_start(false);
    draft.set(start, bodies(&starts, Symbol::Nonterminal(start)));
    Ok(Joined { grammar: draft.finish(), renamed })
}

pub fn reverse(grammar: &Grammar) -> Grammar {
    let mut builder = GrammarBuilder::over(grammar.terminals());
    for name in grammar.nonterminal_names() {
        builder.nonterminal(name);
    }
    for production in grammar.productions() {
        builder.add(production.head, production.body.iter().rev().copied().collect());
    }
    builder.finish(grammar.start())
}

/// The caller gives one distinct name for each nonterminal.
pub fn with_names(grammar: &Grammar, names: &[String]) -> Grammar {
    let mut builder = GrammarBuilder::over(grammar.terminals());
    for name in names {
        builder.nonterminal(name);
    }
    for production in grammar.productions() {
        builder.add_production(Production::clone(production));
    }
    for level in grammar.levels() {
        builder.add_level(level.clone());
    }
    builder.finish(grammar.start())
}

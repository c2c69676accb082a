//! Why each terminal is in FIRST or FOLLOW, and the same sets as the textbook's iteration finds them.
//!
//! A *source* is one use of one of the textbook's rules: it gives a nonterminal some terminals
//! outright, or all of another nonterminal's set. A reason never rests on itself.

use std::collections::VecDeque;

use super::first_follow::FirstFollow;
use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::theory::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    First,
    Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The end marker follows the start.
    Start,
    /// The symbol at this position may begin the body.
    Opens(ProductionId, usize),
    /// The symbol at this position is followed by what the rest of the body begins with.
    Followed(ProductionId, usize),
    /// The symbol at this position may end the body, so it is followed by whatever follows the head.
    Ends(ProductionId, usize),
}

enum Gift {
    Terminals(TerminalSet),
    SetOf(NonterminalId),
}

struct Source {
    to: NonterminalId,
    gift: Gift,
    reason: Reason,
}

/// In the order of the productions.
fn sources(
    grammar: &Grammar,
    sets: &FirstFollow,
    which: Which,
    budget: &mut Budget,
) -> Result<Vec<Source>, Exceeded> {
    budget.keep(grammar.size() * (8 + TerminalSet::footprint(grammar)))?;
    let only = |terminal| {
        let mut set = TerminalSet::empty(grammar);
        set.insert(terminal);
        Gift::Terminals(set)
    };
    let mut sources = Vec::new();
    if which == Which::Follow {
        sources.push(Source { to: grammar.start(), gift: only(grammar.end()), reason: Reason::Start });
    }
    for (id, production) in grammar.production_ids().zip(grammar.productions()) {
        if which == Which::First {
            for (position, &symbol) in sets.openers(&production.body).iter().enumerate() {
                let gift = match symbol {
                    Symbol::Terminal(terminal) => only(terminal),
                    Symbol::Nonterminal(opener) => Gift::SetOf(opener),
                };
                sources.push(Source { to: production.head, gift, reason: Reason::Opens(id, position) });
            }
            continue;
        }
        for (position, symbol) in production.body.iter().enumerate() {
            let Symbol::Nonterminal(to) = *symbol else { continue };
            let rest = sets.openers(&production.body[position + 1..]);
            budget.spend(rest.len() * TerminalSet::footprint(grammar))?;
            let mut next = TerminalSet::empty(grammar);
            let may_end = sets.add_first(rest, &mut next);
            sources.push(Source { to, gift: Gift::Terminals(next), reason: Reason::Followed(id, position) });
            if may_end {
                sources.push(Source {
                    to,
                    gift: Gift::SetOf(production.head),
                    reason: Reason::Ends(id, position),
                });
            }
        }
    }
    Ok(sources)
}

/// For each nonterminal, the members of its set grouped by the reason that first puts them there.
pub fn reasons(
    grammar: &Grammar,
    sets: &FirstFollow,
    which: Which,
    budget: &mut Budget,
) -> Result<Vec<Vec<(Reason, TerminalSet)>>, Exceeded> {
    let sources = sources(grammar, sets, which, budget)?;
    let width = TerminalSet::footprint(grammar);
    let mut heirs = vec![Vec::new(); grammar.nonterminal_count()];
    let mut pending = VecDeque::new();
    for (index, source) in sources.iter().enumerate() {
        match &source.gift {
            Gift::Terminals(given) => pending.push_back((vec![index], given.clone())),
            Gift::SetOf(giver) => heirs[giver.index()].push(index),
        }
    }
    let mut found = vec![TerminalSet::empty(grammar); grammar.nonterminal_count()];
    let mut given = vec![TerminalSet::empty(grammar); sources.len()];
    while let Some((receivers, offered)) = pending.pop_front() {
        budget.spend(receivers.len() * (8 + width))?;
        for index in receivers {
            let to = sources[index].to.index();
            if let Some(gained) = found[to].gain(&offered) {
                budget.keep(width + heirs[to].len())?;
                given[index].add_all(&gained);
                pending.push_back((heirs[to].clone(), gained));
            }
        }
    }
    let mut reasons = vec![Vec::new(); grammar.nonterminal_count()];
    for (source, given) in sources.iter().zip(given).filter(|(_, given)| !given.is_empty()) {
        reasons[source.to.index()].push((source.reason, given));
    }
    Ok(reasons)
}

/// The sets after one pass through the productions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    pub sets: Vec<TerminalSet>,
    /// Whether each set has ε so far, which only FIRST can.
    pub has_empty: Vec<bool>,
}

/// The passes that change something. A pass sees what it has itself added.
pub fn rounds(
    grammar: &Grammar,
    sets: &FirstFollow,
    which: Which,
    budget: &mut Budget,
) -> Result<Vec<Round>, Exceeded> {
    let sources = sources(grammar, sets, which, budget)?;
    let (count, width) = (grammar.nonterminal_count(), TerminalSet::footprint(grammar));
    let mut now = Round { sets: vec![TerminalSet::empty(grammar); count], has_empty: vec![false; count] };
    let mut rounds = Vec::new();
    loop {
        budget.keep(count * (width + 3))?;
        budget.spend((sources.len() + grammar.size()) * (8 + width))?;
        let before = now.clone();
        match which {
            Which::First => first_pass(grammar, &mut now),
            Which::Follow => {
                for source in &sources {
                    let gift = match &source.gift {
                        Gift::Terminals(given) => given.clone(),
                        Gift::SetOf(giver) => now.sets[giver.index()].clone(),
                    };
                    now.sets[source.to.index()].add_all(&gift);
                }
            }
        }
        if now == before {
            return Ok(rounds);
        }
        rounds.push(now.clone());
    }
}

fn first_pass(grammar: &Grammar, now: &mut Round) {
    for production in grammar.productions() {
        let head = production.head.index();
        let vanishes = production.body.iter().all(|&symbol| match symbol {
            Symbol::Terminal(terminal) => {
                now.sets[head].insert(terminal);
                false
            }
            Symbol::Nonterminal(opener) => {
                let first = now.sets[opener.index()].clone();
                now.sets[head].add_all(&first);
                now.has_empty[opener.index()]
            }
        });
        now.has_empty[head] |= vanishes;
    }
}

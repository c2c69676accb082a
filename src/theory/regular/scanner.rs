//! A scanner: one NFA for several tokens, and the longest match on a text.
//!
//! Of matches that are equally long, the earliest token wins. An empty match is no match. A token `r/s`
//! competes with the length of `rs`, and then takes the longest r that leaves an s.

use std::ops::Range;
use std::sync::Arc;

use super::machine::{Token, TokenId};
use super::open::{stand_in, with_other};
use super::regex::Regex;
use super::regex::thompson::{self, Form, Fragment};
use super::run::{Run, run};
use super::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId, SymbolId};

pub struct Rule {
    pub name: String,
    pub pattern: Regex,
    /// What must follow it.
    pub lookahead: Option<Regex>,
}

pub struct Scanner {
    pub nfa: Machine,
    pub fragment: Fragment,
    /// The ε-move that stands for the slash of each lookahead.
    pub slashes: Vec<(StateId, StateId)>,
}

/// The rules are in order of priority. For each with a lookahead, `twin_halves` has its two expressions over
/// the alphabet of a twin, so that they can judge any text.
pub fn scanner(
    rules: &[Rule],
    twin_halves: &[Option<[Regex; 2]>],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Scanner, Exceeded> {
    let build = |regex: &Regex, alphabet: &Alphabet| thompson::build(regex, alphabet, Form::Thompson, budget);
    let mut nfa = MachineBuilder::new(alphabet.clone());
    let fork = nfa.add_unnamed();
    nfa.add_start(fork);
    let (mut tokens, mut branches, mut slashes) = (Vec::new(), Vec::new(), Vec::new());
    for (Rule { name, pattern, lookahead }, halves) in rules.iter().zip(twin_halves) {
        let offset = nfa.state_count();
        let whole = match lookahead {
            Some(lookahead) => {
                let after = offset + build(pattern, alphabet)?.nfa.state_count();
                slashes.push((StateId::new(after - 1), StateId::new(after)));
                Regex::concat(vec![pattern.clone(), Regex::epsilon(), lookahead.clone()])
            }
            None => pattern.clone(),
        };
        let built = build(&whole, alphabet)?;
        let copy = nfa.add_copy(&built.nfa);
        nfa.add_move(fork, None, copy(built.nfa.starts()[0]));
        for end in built.nfa.accepting_states() {
            nfa.set_token(copy(end), Some(TokenId::new(tokens.len())));
        }
        nfa.within(budget)?;
        branches.push(built.fragment.shifted(offset));
        let half = |regex| Ok(build(regex, &with_other(alphabet))?.nfa);
        let halves = halves
            .as_ref()
            .map(|[token, rest]| Ok::<_, Exceeded>([half(token)?, half(rest)?]))
            .transpose()?;
        tokens.push(Token { name: name.clone(), halves });
    }
    nfa.set_tokens(Arc::from(tokens));
    Ok(Scanner { nfa: nfa.finish(), fragment: Fragment::Choice { fork, branches, join: None }, slashes })
}

/// The reading of one token.
pub struct Attempt {
    pub start: usize,
    /// As far as there are moves.
    pub run: Run,
    /// `None` if no token begins here.
    pub found: Option<Found>,
}

pub struct Found {
    pub token: TokenId,
    /// Where the longest match ended, any lookahead included.
    pub matched_until: usize,
    pub lexeme: Range<usize>,
}

/// Ends at the first place where no token begins, unless `is_blank` lets its symbol be passed over.
pub fn scan(
    machine: &Machine,
    text: &[SymbolId],
    is_blank: impl Fn(SymbolId) -> bool,
    budget: &mut Budget,
) -> Result<Vec<Attempt>, Exceeded> {
    let (mut attempts, mut start) = (Vec::new(), 0);
    while start < text.len() {
        budget.spend(machine.state_count() / 32)?;
        let run = run(machine, &text[start..], budget)?;
        let mut matches = (1..run.sets.len())
            .rev()
            .filter_map(|read| Some((read, machine.token_of(run.sets.members(read))?)));
        let Some((read, token)) = matches.next() else {
            if is_blank(text[start]) {
                start += 1;
                continue;
            }
            attempts.push(Attempt { start, run, found: None });
            break;
        };
        let length = match &machine.tokens()[token.index()].halves {
            Some(halves) => {
                length_before_lookahead(halves, machine.alphabet().names(&text[start..start + read]), budget)?
            }
            None => read,
        };
        attempts.push(Attempt {
            start,
            run,
            found: Some(Found { token, matched_until: start + read, lexeme: start..start + length }),
        });
        start += length;
    }
    Ok(attempts)
}

/// The caller has refused an r that can be empty, so this is at least 1.
fn length_before_lookahead<'a>(
    [token, rest]: &[Machine; 2],
    matched: impl Iterator<Item = &'a str>,
    budget: &mut Budget,
) -> Result<usize, Exceeded> {
    let matched: Vec<SymbolId> = matched.filter_map(|symbol| stand_in(token, symbol)).collect();
    let prefixes = run(token, &matched, budget)?.sets;
    for length in (1..prefixes.len()).rev() {
        if prefixes.members(length).any(|state| token.is_accepting(state))
            && run(rest, &matched[length..], budget)?.accepted
        {
            return Ok(length);
        }
    }
    Ok(matched.len())
}

//! The finite automaton of a state diagram, if its labels can mean nothing else.
//!
//! A reader who steps a word is told that it is accepted or rejected. That would be a false answer for the
//! diagram of a Turing machine, of a GNFA, or with an edge on "other", so none of those has a machine here.

use std::collections::BTreeSet;

use crate::diagram::{Chart, TextLine};
use crate::formats::dot::{Listed, symbols_in};
use crate::formats::draft::Draft;
use crate::formats::states::States;
use crate::formats::structure::Structure;
use crate::spelling::single;
use crate::theory::regular::Machine;

/// Words that stand for symbols which they do not name, or that may be the empty word or the empty set.
const VAGUE_WORDS: &str =
    "other others otherwise else any all default rest lambda null nil empty ∈ ∅ ø ⌀ φ ϕ …";
/// The same, as a part of a word.
const VAGUE_PARTS: [&str; 10] = ["其他", "其它", "其余", "任意", "否则", "空串", "或", "非", "除", "non"];
type Class = (&'static str, fn(&char) -> bool);
/// The names of classes, with a test for their members.
const CLASSES: [Class; 2] = [
    ("digit digits number num 数字", char::is_ascii_digit),
    ("letter letters alpha char 字母", char::is_ascii_alphabetic),
];

pub fn machine(chart: &Chart, states: States, arcs: &[(usize, [usize; 2])]) -> Option<Machine> {
    if !states.iter().any(|state| state.start) || !states.iter().any(|state| state.accepting) {
        return None;
    }
    let lines =
        arcs.iter().flat_map(|&(edge, ends)| chart.edges[edge].label.iter().map(move |line| (line, ends)));
    let lists: Vec<(Listed, [usize; 2])> = lines
        .map(|(line, ends)| (symbols_in([TextLine::characters(line).replace(['𝜀', '𝜖', 'Ɛ'], "ε")]), ends))
        .collect();
    let named: BTreeSet<&str> =
        lists.iter().flat_map(|(listed, _)| listed.symbols.iter().flatten()).map(String::as_str).collect();
    // "Read, write, move" and "read, pop, push" look like lists too.
    let are_triples = !lists.is_empty() && lists.iter().all(|(listed, _)| listed.symbols.len() == 3);
    let is_plain = |(listed, _): &(Listed, _)| {
        listed.guessed_symbol.is_none()
            && listed.guessed_negation.is_none()
            && if listed.any.is_some() { !named.is_empty() } else { !listed.symbols.is_empty() }
            && BTreeSet::from_iter(&listed.symbols).len() == listed.symbols.len()
    };
    if are_triples || !lists.iter().all(is_plain) || !named.iter().all(|symbol| is_one_symbol(symbol, &named))
    {
        return None;
    }
    let mut draft = Draft::new(states);
    for (listed, [from, to]) in &lists {
        let own = listed.symbols.iter().map(Option::as_deref);
        let mut reads: Vec<Option<&str>> =
            own.chain(listed.any.iter().flat_map(|_| named.iter().copied().map(Some))).collect();
        reads.sort_unstable();
        reads.dedup();
        for symbol in reads {
            let read = symbol.map_or(Ok(None), |symbol| draft.symbol(symbol)).ok()?;
            draft.add_move(*from, read, *to).ok()?;
        }
    }
    if let Structure::Finite { machine, .. } = draft.finish() { Some(machine) } else { None }
}

/// A character, or a name such as `digit` that is not a word made of the other symbols.
fn is_one_symbol(symbol: &str, all: &BTreeSet<&str>) -> bool {
    let is_spelled_out = symbol.chars().all(|c| all.contains(c.to_string().as_str()));
    let is_name = symbol.chars().all(|c| c.is_alphanumeric() || c == '_') && !is_spelled_out;
    let lower = symbol.to_lowercase();
    let is_among = |words: &str| words.split(' ').any(|word| word == lower);
    let is_vague = is_among(VAGUE_WORDS)
        || VAGUE_PARTS.iter().any(|part| lower.contains(part))
        || ["Λ", "空"].contains(&symbol);
    // `digit` would have to take in the `1-9` of another edge.
    let has_members = |(names, holds): &Class| {
        is_among(names) && all.iter().filter_map(|other| single(other)).any(|c| holds(&c))
    };
    !is_vague && !CLASSES.iter().any(has_members) && (single(symbol).is_some() || is_name)
}

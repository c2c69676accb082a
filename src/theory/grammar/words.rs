//! The words of a grammar, one length after another, each length in the order of the terminals.
//!
//! Bodies are cut into pairs, so that every *piece* is a terminal, ε, a choice of pieces or a pair of
//! them. A piece's words of one length come from shorter words of its parts, or from a part alone
//! when the other derives ε; pieces that take words from each other in that way have the same words.
//! A piece that always has c terminals around it is only worked out to c short of the length asked.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::digraph::Components;
use super::shortest::Shortest;
use super::useful::Useful;
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId};

/// Distinct words of one length, in order.
#[derive(Clone, Debug, Default)]
pub struct WordList {
    length: usize,
    symbols: Vec<SymbolId>,
    /// For each word, whether it has more than one tree.
    is_ambiguous: Vec<bool>,
}

impl WordList {
    pub fn len(&self) -> usize {
        self.is_ambiguous.len()
    }

    pub fn is_empty(&self) -> bool {
        self.is_ambiguous.is_empty()
    }

    fn word(&self, position: usize) -> &[SymbolId] {
        &self.symbols[position * self.length..][..self.length]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[SymbolId]> {
        (0..self.len()).map(|position| self.word(position))
    }

    pub fn first_ambiguous(&self) -> Option<&[SymbolId]> {
        self.is_ambiguous.iter().position(|&is| is).map(|position| self.word(position))
    }

    /// Sorts the words and keeps the first `limit`. One that was there twice has two trees.
    fn settled(&self, limit: usize) -> Self {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&position| self.word(position));
        let mut settled = Self { length: self.length, ..Self::default() };
        for same in order.chunk_by(|&a, &b| self.word(a) == self.word(b)).take(limit) {
            settled.symbols.extend_from_slice(self.word(same[0]));
            settled.is_ambiguous.push(same.len() > 1 || self.is_ambiguous[same[0]]);
        }
        settled
    }
}

#[derive(Clone, Debug)]
enum Piece {
    Empty,
    Terminal(SymbolId),
    Choice(Vec<usize>),
    Pair(usize, usize),
}

#[derive(Clone, Debug)]
pub struct Lengths {
    pieces: Vec<Piece>,
    start: usize,
    limit: usize,
    /// The fewest terminals around each piece in a word.
    context: Vec<usize>,
    components: Components,
    is_cyclic: Vec<bool>,
    /// The components in use, each after those whose words it needs.
    schedule: Vec<usize>,
    has_empty: Vec<bool>,
    has_empty_twice: Vec<bool>,
    /// For each component, its lists of one symbol or more that have a word, shortest first.
    lists: Vec<Vec<WordList>>,
    next: usize,
}

impl Lengths {
    /// Each list will be cut to its first `limit` words, which costs far less than all of them.
    pub fn new(grammar: &Grammar, limit: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.keep(24 * grammar.size())?;
        let (pieces, least) = cut_into_pieces(grammar);
        let start = grammar.start().index();
        let has_empty: Vec<bool> = least.iter().map(|&length| length == 0).collect();
        let alone = |piece: &Piece| match *piece {
            Piece::Choice(ref parts) => parts.clone(),
            Piece::Pair(left, right) => [(left, right), (right, left)]
                .iter()
                .filter(|pair| has_empty[pair.1])
                .map(|pair| pair.0)
                .collect(),
            Piece::Empty | Piece::Terminal(_) => Vec::new(),
        };
        let successors: Vec<Vec<usize>> = pieces.iter().map(alone).collect();
        let components = Components::of(&successors);
        let mut is_cyclic = Vec::new();
        let mut has_empty_twice = vec![false; pieces.len()];
        for members in &components.members {
            let cyclic = components.is_on_cycle(&successors, members[0]);
            is_cyclic.push(cyclic);
            for &member in members.iter().filter(|&&member| has_empty[member]) {
                let mut empty = successors[member].iter().filter(|&&part| has_empty[part]);
                has_empty_twice[member] = cyclic
                    || matches!(pieces[member], Piece::Choice(_)) && empty.clone().count() > 1
                    || empty.any(|&part| has_empty_twice[part]);
            }
        }
        let context = contexts(&pieces, &least, start);
        let context_of = |component: &usize| context[components.members[*component][0]];
        let mut schedule: Vec<usize> =
            (0..is_cyclic.len()).filter(|component| context_of(component) < usize::MAX).collect();
        schedule.sort_by_key(|component| Reverse(context_of(component)));
        let lists = vec![Vec::new(); is_cyclic.len()];
        Ok(Self {
            pieces,
            start,
            limit,
            context,
            components,
            is_cyclic,
            schedule,
            has_empty,
            has_empty_twice,
            lists,
            next: 0,
        })
    }

    /// The words of length 0 on the first call, of length 1 on the second, and so on. After an error
    /// there are no more.
    pub fn next_length(&mut self, budget: &mut Budget) -> Result<WordList, Exceeded> {
        let length = self.next;
        self.next += 1;
        if length == 0 {
            let is_ambiguous = self.has_empty[self.start].then_some(self.has_empty_twice[self.start]);
            return Ok(WordList { is_ambiguous: is_ambiguous.into_iter().collect(), ..WordList::default() });
        }
        budget.spend(4 * self.schedule.len())?;
        for &component in &self.schedule {
            let context = self.context[self.components.members[component][0]];
            if context < length {
                let list = self.work_out(component, length - context, budget)?;
                if !list.is_empty() {
                    budget.keep(8 + list.symbols.len() / 2)?;
                    self.lists[component].push(list);
                }
            }
        }
        Ok(self.list(self.start, length).cloned().unwrap_or_default())
    }

    fn list(&self, piece: usize, length: usize) -> Option<&WordList> {
        let lists = &self.lists[self.components.of[piece]];
        lists.binary_search_by_key(&length, |list| list.length).ok().map(|position| &lists[position])
    }

    fn work_out(&self, component: usize, length: usize, budget: &mut Budget) -> Result<WordList, Exceeded> {
        let nothing = |is_ambiguous| WordList { is_ambiguous: vec![is_ambiguous], ..WordList::default() };
        let (once, twice) = (nothing(false), nothing(true));
        let empty = |piece: usize| if self.has_empty_twice[piece] { &twice } else { &once };
        let mut words = WordList { length, ..WordList::default() };
        let mut products = Vec::new();
        for &member in &self.components.members[component] {
            match self.pieces[member] {
                Piece::Terminal(terminal) if length == 1 => {
                    return Ok(WordList { length, symbols: vec![terminal], is_ambiguous: vec![false] });
                }
                Piece::Terminal(_) | Piece::Empty => {}
                Piece::Choice(ref parts) => {
                    budget.spend(parts.len())?;
                    products.extend(parts.iter().filter_map(|&part| Some((self.list(part, length)?, &once))));
                }
                Piece::Pair(left, right) => {
                    let firsts = &self.lists[self.components.of[left]];
                    budget.spend(2 * firsts.len())?;
                    let firsts = self.has_empty[left].then(|| empty(left)).into_iter().chain(firsts);
                    for first in firsts.take_while(|first| first.length <= length) {
                        let second = match length - first.length {
                            0 => self.has_empty[right].then(|| empty(right)),
                            rest => self.list(right, rest),
                        };
                        products.extend(second.map(|second| (first, second)));
                    }
                }
            }
        }
        let size = |(first, second): &(&WordList, &WordList)| (first.len() * second.len()).min(self.limit);
        let total = products.iter().map(size).fold(0, usize::saturating_add);
        budget.spend(total.saturating_mul(24 + 2 * length))?;
        for (first, second) in &products {
            let pairs = (0..first.len()).flat_map(|a| (0..second.len()).map(move |b| (a, b)));
            for (a, b) in pairs.take(self.limit) {
                words.symbols.extend_from_slice(first.word(a));
                words.symbols.extend_from_slice(second.word(b));
                words
                    .is_ambiguous
                    .push(self.is_cyclic[component] || first.is_ambiguous[a] || second.is_ambiguous[b]);
            }
        }
        Ok(if products.len() > 1 { words.settled(self.limit) } else { words })
    }
}

/// The pieces of the useful productions, and the length of each one's shortest word. The first are
/// the nonterminals, in order.
fn cut_into_pieces(grammar: &Grammar) -> (Vec<Piece>, Vec<usize>) {
    let (useful, shortest) = (Useful::of(grammar), Shortest::of(grammar));
    let least_of = |head: NonterminalId| shortest.length(Symbol::Nonterminal(head)).unwrap_or(usize::MAX);
    let mut pieces = vec![Piece::Choice(Vec::new()); grammar.nonterminal_count()];
    let mut least: Vec<usize> = grammar.nonterminals().map(least_of).collect();
    pieces.extend(grammar.terminals().ids().map(Piece::Terminal));
    least.resize(pieces.len(), 1);
    let empty = pieces.len();
    pieces.push(Piece::Empty);
    least.push(0);
    let piece_of = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => grammar.nonterminal_count() + terminal.index(),
        Symbol::Nonterminal(nonterminal) => nonterminal.index(),
    };
    let mut pairs = FxHashMap::default();
    for production in grammar.productions().iter().filter(|production| useful.keeps(production)) {
        let whole = production.body.iter().rev().map(piece_of).reduce(|right, left| {
            *pairs.entry((left, right)).or_insert_with(|| {
                pieces.push(Piece::Pair(left, right));
                least.push(least[left].saturating_add(least[right]));
                pieces.len() - 1
            })
        });
        if let Piece::Choice(parts) = &mut pieces[production.head.index()] {
            parts.push(whole.unwrap_or(empty));
        }
    }
    (pieces, least)
}

/// `usize::MAX` for a piece that is in no word.
fn contexts(pieces: &[Piece], least: &[usize], start: usize) -> Vec<usize> {
    let mut context = vec![usize::MAX; pieces.len()];
    let mut pending = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((around, piece))) = pending.pop() {
        if around >= context[piece] {
            continue;
        }
        context[piece] = around;
        match pieces[piece] {
            Piece::Choice(ref parts) => pending.extend(parts.iter().map(|&part| Reverse((around, part)))),
            Piece::Pair(left, right) => pending.extend([
                Reverse((around.saturating_add(least[right]), left)),
                Reverse((around.saturating_add(least[left]), right)),
            ]),
            Piece::Empty | Piece::Terminal(_) => {}
        }
    }
    context
}

/// The length of the longest word, which saturates; `None` if the language is infinite. It is 0 for
/// the empty language too.
pub fn longest(grammar: &Grammar) -> Option<usize> {
    let useful = Useful::of(grammar);
    let kept = |head: usize| {
        let all = grammar.productions_of(NonterminalId::new(head)).iter().map(|&id| grammar.production(id));
        all.filter(|production| useful.keeps(production))
    };
    let uses = |head| kept(head).flat_map(|production| production.nonterminals()).map(|used| used.index());
    let successors: Vec<Vec<usize>> =
        (0..grammar.nonterminal_count()).map(|head| uses(head).collect()).collect();
    let components = Components::of(&successors);
    let mut lengths = vec![0usize; components.members.len()];
    for (component, members) in components.members.iter().enumerate() {
        let mut doubles = false;
        for production in members.iter().flat_map(|&head| kept(head)) {
            let (mut inside, mut around) = (0, 0usize);
            for symbol in &production.body {
                match symbol.nonterminal().map(|used| components.of[used.index()]) {
                    Some(other) if other == component => inside += 1,
                    other => around = around.saturating_add(other.map_or(1, |other| lengths[other])),
                }
            }
            if inside > 0 && around > 0 {
                return None;
            }
            doubles |= inside > 1;
            lengths[component] = lengths[component].max(around);
        }
        if doubles && lengths[component] > 0 {
            return None;
        }
    }
    Some(lengths[components.of[grammar.start().index()]])
}

//! Earley's recogniser (1970), with Aycock and Horspool's step over nullable symbols (2002).
//!
//! A *dot* is a place in a production's body. Column j holds an *item* (dot, i) when the start
//! derives the first i symbols followed by the production's head, and the body up to the dot derives
//! symbols i to j. A finished column is sorted by what its items await.

use super::useful::{self, Marked};
use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::{Budget, Exceeded, SymbolId};

/// Advancing an item only tests a bit, so this many count as one step of work.
const ADVANCES_PER_STEP: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Awaits {
    Symbol(Symbol),
    /// The body of this head is complete.
    Nothing(NonterminalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    dot: u32,
    origin: u32,
}

/// The chart of the symbols read so far.
#[derive(Clone, Debug)]
pub struct Chart<'a> {
    grammar: &'a Grammar,
    nullable: Marked,
    /// For each head, the first dots of the productions in use.
    openings: Vec<Vec<u32>>,
    first_dots: Vec<u32>,
    dots: Vec<(Awaits, ProductionId)>,
    read: Vec<Symbol>,
    columns: Vec<Vec<Item>>,
    /// While a column is filled: for each dot and then each head, the origins that it has.
    seen: Vec<Vec<u64>>,
}

impl<'a> Chart<'a> {
    /// Reads as much of a word or a sentential form as the grammar allows. For a word, the productions that
    /// derive none are left out, so whatever is read begins some word of the language.
    pub fn of(grammar: &'a Grammar, form: &[Symbol], budget: &mut Budget) -> Result<Self, Exceeded> {
        let is_word = form.iter().all(|symbol| symbol.terminal().is_some());
        let mut chart = Self::new(grammar, is_word.then(|| useful::generating(grammar)), budget)?;
        for &symbol in form {
            if !chart.push(symbol, budget)? {
                break;
            }
        }
        Ok(chart)
    }

    fn new(grammar: &'a Grammar, within: Option<Marked>, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(8 * grammar.size())?;
        let mut openings = vec![Vec::new(); grammar.nonterminal_count()];
        let (mut first_dots, mut dots) = (Vec::new(), Vec::new());
        for (id, production) in grammar.production_ids().zip(grammar.productions()) {
            if within.as_ref().is_none_or(|generating| generating.covers(production)) {
                openings[production.head.index()].push(dots.len() as u32);
            }
            first_dots.push(dots.len() as u32);
            dots.extend(production.body.iter().map(|&symbol| (Awaits::Symbol(symbol), id)));
            dots.push((Awaits::Nothing(production.head), id));
        }
        let seen = vec![Vec::new(); dots.len() + openings.len()];
        let nullable = useful::nullable(grammar);
        let (read, columns) = (Vec::new(), Vec::new());
        let mut chart = Self { grammar, nullable, openings, first_dots, dots, read, columns, seen };
        let first = chart.openings[grammar.start().index()].iter().map(|&dot| Item { dot, origin: 0 });
        chart.fill(first.collect(), budget)?;
        Ok(chart)
    }

    pub fn grammar(&self) -> &'a Grammar {
        self.grammar
    }

    pub fn nullable(&self) -> &Marked {
        &self.nullable
    }

    pub fn read(&self) -> &[Symbol] {
        &self.read
    }

    /// Reads one more symbol, unless nothing that the start derives goes on with it.
    fn push(&mut self, symbol: Symbol, budget: &mut Budget) -> Result<bool, Exceeded> {
        let waiting = self.items(self.read.len(), Awaits::Symbol(symbol));
        let moved: Vec<Item> = waiting.iter().map(|item| Item { dot: item.dot + 1, ..*item }).collect();
        let is_start = self.read.is_empty() && symbol == Symbol::Nonterminal(self.grammar.start());
        if moved.is_empty() && !is_start {
            return Ok(false);
        }
        self.read.push(symbol);
        self.fill(moved, budget)?;
        Ok(true)
    }

    /// Whether the start derives what has been read.
    pub fn is_accepting(&self) -> bool {
        let start = self.grammar.start();
        self.read == [Symbol::Nonterminal(start)]
            || self.completions(start, self.read.len()).any(|(_, origin)| origin == 0)
    }

    /// The terminals that may come next, in order.
    pub fn expected(&self) -> Vec<SymbolId> {
        let awaited = self.columns[self.read.len()].iter().map_while(|&item| match self.awaits(item) {
            Awaits::Symbol(symbol) => symbol.terminal(),
            Awaits::Nothing(_) => None,
        });
        let mut terminals: Vec<SymbolId> = awaited.collect();
        terminals.dedup();
        terminals
    }

    /// Each production of `head` that derives the symbols from some origin up to `end`.
    pub fn completions(
        &self,
        head: NonterminalId,
        end: usize,
    ) -> impl Iterator<Item = (ProductionId, usize)> {
        let items = self.items(end, Awaits::Nothing(head)).iter();
        items.map(|item| (self.dots[item.dot as usize].1, item.origin as usize))
    }

    /// Whether the first `length` symbols of the body derive the symbols from `origin` to `end`.
    pub fn spans(&self, production: ProductionId, length: usize, origin: usize, end: usize) -> bool {
        let item = Item { dot: self.first_dots[production.index()] + length as u32, origin: origin as u32 };
        let key = |&item: &Item| (self.awaits(item), item);
        self.columns[end].binary_search_by_key(&key(&item), key).is_ok()
    }

    fn awaits(&self, item: Item) -> Awaits {
        self.dots[item.dot as usize].0
    }

    fn items(&self, column: usize, awaits: Awaits) -> &[Item] {
        let column = &self.columns[column];
        let rest = &column[column.partition_point(|&item| self.awaits(item) < awaits)..];
        &rest[..rest.partition_point(|&item| self.awaits(item) == awaits)]
    }

    /// Closes the next column under prediction and completion.
    fn fill(&mut self, mut column: Vec<Item>, budget: &mut Budget) -> Result<(), Exceeded> {
        let here = self.columns.len() as u32;
        let mut seen = Seen { origins: std::mem::take(&mut self.seen), here, touched: Vec::new() };
        let slot_of = |head: NonterminalId| (self.dots.len() + head.index()) as u32;
        column.retain(|item| seen.add(item.dot, item.origin));
        let mut done = 0;
        while let Some(&item) = column.get(done) {
            done += 1;
            match self.awaits(item) {
                Awaits::Symbol(Symbol::Terminal(_)) => {}
                Awaits::Symbol(Symbol::Nonterminal(next)) => {
                    // A completion never begins here, which leaves that origin free to mark a prediction.
                    if seen.add(slot_of(next), here) {
                        let opened = self.openings[next.index()].iter().filter(|&&dot| seen.add(dot, here));
                        column.extend(opened.map(|&dot| Item { dot, origin: here }));
                    }
                    if self.nullable.contains(next) && seen.add(item.dot + 1, item.origin) {
                        column.push(Item { dot: item.dot + 1, ..item });
                    }
                }
                Awaits::Nothing(head) => {
                    if item.origin == here || !seen.add(slot_of(head), item.origin) {
                        continue;
                    }
                    let waiting = self.items(item.origin as usize, Awaits::Symbol(Symbol::Nonterminal(head)));
                    budget.spend(4 + waiting.len() / ADVANCES_PER_STEP)?;
                    for parent in waiting {
                        if seen.add(parent.dot + 1, parent.origin) {
                            column.push(Item { dot: parent.dot + 1, ..*parent });
                        }
                    }
                }
            }
        }
        for &slot in &seen.touched {
            budget.spend(seen.origins[slot as usize].len() / ADVANCES_PER_STEP)?;
            seen.origins[slot as usize].clear();
        }
        self.seen = seen.origins;
        budget.keep(column.len() + 3)?;
        column.sort_unstable_by_key(|&item| (self.awaits(item), item));
        column.shrink_to_fit();
        self.columns.push(column);
        Ok(())
    }
}

struct Seen {
    /// Bits by distance from `here`, so that the usual near origins take one word.
    origins: Vec<Vec<u64>>,
    here: u32,
    touched: Vec<u32>,
}

impl Seen {
    fn add(&mut self, slot: u32, origin: u32) -> bool {
        let distance = (self.here - origin) as usize;
        let bits = &mut self.origins[slot as usize];
        if bits.len() <= distance / 64 {
            if bits.is_empty() {
                self.touched.push(slot);
            }
            bits.resize(distance / 64 + 1, 0);
        }
        let is_new = bits[distance / 64] >> (distance % 64) & 1 == 0;
        bits[distance / 64] |= 1 << (distance % 64);
        is_new
    }
}

pub fn accepts(grammar: &Grammar, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Exceeded> {
    let form: Vec<Symbol> = word.iter().map(|&terminal| Symbol::Terminal(terminal)).collect();
    let chart = Chart::of(grammar, &form, budget)?;
    Ok(chart.read().len() == word.len() && chart.is_accepting())
}

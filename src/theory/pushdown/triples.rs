//! The grammar of an automaton (Hopcroft, Motwani and Ullman, Theorem 6.14).
//!
//! The *triple* `[pXq]` derives the words that take the automaton from p to q while it pops X and
//! all that replaces it. The triples that derive something are found first, and productions are then
//! made from the start down, so no useless one is ever written.

use rustc_hash::FxHashMap;

use super::model::Pda;
use crate::theory::grammar::{Grammar, GrammarBuilder, MAX_PRODUCTIONS, NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

/// A state, and the symbol that is to be popped from it.
type Task = (StateId, SymbolId);
pub type Triple = (StateId, SymbolId, StateId);
/// A move, how many of the symbols that it pushed have been popped, and the state then.
type Progress = (usize, usize, StateId);

pub struct Triples {
    pub grammar: Grammar,
    /// For each production, the move that gives it. Those of the start have none.
    pub sources: Vec<Option<usize>>,
}

/// The automaton accepts by empty stack, starts on one symbol, and pops one with each move.
pub fn to_grammar(
    pda: &Pda,
    name: impl Fn(Triple) -> String,
    budget: &mut Budget,
) -> Result<Triples, Exceeded> {
    let first = (pda.start, pda.initial_stack[0]);
    let reach = Reach::of(pda, first, budget)?;
    let mut writer = Writer {
        builder: GrammarBuilder::over(&pda.input),
        name,
        ids: FxHashMap::default(),
        triples: Vec::new(),
    };
    let start = writer.builder.fresh_nonterminal("S");
    let mut ends = reach.tasks[&first].ends.clone();
    ends.sort_unstable();
    let mut sources = vec![None; ends.len()];
    for end in ends {
        let whole = writer.nonterminal((first.0, first.1, end));
        writer.builder.add(start, vec![Symbol::Nonterminal(whole)]);
    }
    let mut done = 0;
    while let Some(&triple @ (from, symbol, to)) = writer.triples.get(done) {
        done += 1;
        let head = writer.nonterminal(triple);
        for &position in reach.moves.get(&(from, symbol)).into_iter().flatten() {
            let arc = &pda.moves[position];
            let room = MAX_PRODUCTIONS.saturating_sub(sources.len());
            for states in reach.ways((position, arc.push.len(), to), room, budget)? {
                let mut body: Vec<Symbol> = arc.read.iter().copied().map(Symbol::Terminal).collect();
                for (pair, &pushed) in states.windows(2).zip(&arc.push) {
                    body.push(Symbol::Nonterminal(writer.nonterminal((pair[0], pushed, pair[1]))));
                }
                budget.keep(8 + body.len())?;
                writer.builder.add(head, body);
                sources.push(Some(position));
            }
        }
    }
    Ok(Triples { grammar: writer.builder.finish(start), sources })
}

struct Writer<F> {
    builder: GrammarBuilder,
    name: F,
    ids: FxHashMap<Triple, NonterminalId>,
    /// In order of first use.
    triples: Vec<Triple>,
}

impl<F: Fn(Triple) -> String> Writer<F> {
    fn nonterminal(&mut self, triple: Triple) -> NonterminalId {
        *self.ids.entry(triple).or_insert_with(|| {
            self.triples.push(triple);
            self.builder.fresh_nonterminal(&(self.name)(triple))
        })
    }
}

#[derive(Default)]
struct Known {
    /// The states in which the task can end.
    ends: Vec<StateId>,
    waiting: Vec<Progress>,
}

#[derive(Default)]
struct Reach {
    moves: FxHashMap<Task, Vec<usize>>,
    tasks: FxHashMap<Task, Known>,
    /// For each progress that can be made, the states one pop earlier.
    before: FxHashMap<Progress, Vec<StateId>>,
    pending: Vec<Progress>,
}

impl Reach {
    fn of(pda: &Pda, first: Task, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut reach = Self::default();
        for (position, arc) in pda.moves.iter().enumerate() {
            reach.moves.entry((arc.from, arc.pop[0])).or_default().push(position);
        }
        reach.begin(pda, first);
        let mut ended = rustc_hash::FxHashSet::default();
        while let Some(progress @ (position, popped, state)) = reach.pending.pop() {
            budget.keep(16)?;
            let arc = &pda.moves[position];
            if let Some(&next) = arc.push.get(popped) {
                let known = reach.begin(pda, (state, next));
                known.waiting.push(progress);
                for end in known.ends.clone() {
                    reach.advance(progress, end, budget)?;
                }
            } else if ended.insert((arc.from, arc.pop[0], state)) {
                let known = reach.begin(pda, (arc.from, arc.pop[0]));
                known.ends.push(state);
                for waiting in known.waiting.clone() {
                    reach.advance(waiting, state, budget)?;
                }
            }
        }
        Ok(reach)
    }

    fn begin(&mut self, pda: &Pda, task: Task) -> &mut Known {
        self.tasks.entry(task).or_insert_with(|| {
            for &position in self.moves.get(&task).into_iter().flatten() {
                let progress = (position, 0, pda.moves[position].to);
                self.before.insert(progress, Vec::new());
                self.pending.push(progress);
            }
            Known::default()
        })
    }

    fn advance(&mut self, from: Progress, to: StateId, budget: &mut Budget) -> Result<(), Exceeded> {
        let next = (from.0, from.1 + 1, to);
        let before = self.before.entry(next).or_default();
        if before.is_empty() {
            self.pending.push(next);
        }
        before.push(from.2);
        budget.keep(1)
    }

    /// Each sequence of states by which a progress is made, in order. There is `room` for so many.
    fn ways(&self, last: Progress, room: usize, budget: &mut Budget) -> Result<Vec<Vec<StateId>>, Exceeded> {
        let (position, length, to) = last;
        budget.spend(4)?;
        let mut ways = if self.before.contains_key(&last) { vec![vec![to]] } else { Vec::new() };
        for popped in (1..=length).rev() {
            let mut longer = Vec::new();
            for way in &ways {
                for &earlier in &self.before[&(position, popped, way[0])] {
                    budget.keep(4 + way.len() / 2)?;
                    longer.push([&[earlier], &way[..]].concat());
                }
            }
            ways = longer;
            if ways.is_empty() || ways.len() > room {
                break;
            }
        }
        if ways.len() > room {
            return Err(Exceeded::Productions(MAX_PRODUCTIONS));
        }
        ways.sort_unstable();
        Ok(ways)
    }
}

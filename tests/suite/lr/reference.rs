//! The four tables, by the definitions and as slowly as they say. It shares no code with the program.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::samples::Sample;

/// A production's number, the dot, and the lookahead.
type Item = (usize, usize, Option<char>);

/// The entries of each cell of ACTION and GOTO.
pub type Cells = BTreeMap<(usize, char), BTreeSet<String>>;

pub fn cells_of(value: &Value) -> Cells {
    let text = |entry: &Value| entry.as_str().map_or_else(|| entry.to_string(), str::to_owned);
    let cell = |cell: &Value| {
        let entries = cell[2].as_array().map_or(std::slice::from_ref(&cell[2]), Vec::as_slice);
        (
            (cell[0].as_u64().unwrap() as usize, text(&cell[1]).chars().next().unwrap()),
            entries.iter().map(text).collect(),
        )
    };
    ["action", "goto"].iter().flat_map(|key| value[key].as_array().unwrap()).map(cell).collect()
}

pub struct Reference {
    /// `Z` is the added start.
    productions: Vec<(char, Vec<char>)>,
    terminals: Vec<char>,
    /// Each nonterminal with each member of its FIRST, where `ε` is one.
    first: BTreeSet<(char, char)>,
}

struct Collection {
    sets: Vec<Vec<Item>>,
    gotos: BTreeMap<(usize, char), usize>,
}

impl Reference {
    pub fn of(sample: &Sample) -> Self {
        let own = sample.0.iter().map(|(head, body)| (*head, body.chars().collect()));
        let productions = [('Z', vec!['S'])].into_iter().chain(own).collect();
        let mut reference = Self { productions, terminals: sample.terminals(), first: BTreeSet::new() };
        loop {
            let members = |(head, body): &(char, Vec<char>)| -> Vec<_> {
                reference.first(body, 'ε').into_iter().map(|member| (*head, member)).collect()
            };
            let grown = reference.productions.iter().flat_map(members).collect();
            if grown == reference.first {
                return reference;
            }
            reference.first = grown;
        }
    }

    fn first(&self, form: &[char], after: char) -> BTreeSet<char> {
        match form.split_first() {
            None => BTreeSet::from([after]),
            Some((&terminal, _)) if terminal.is_lowercase() => BTreeSet::from([terminal]),
            Some((&head, rest)) => {
                let own = self.first.iter().filter(|pair| pair.0 == head);
                own.flat_map(
                    |&(_, member)| if member == 'ε' { self.first(rest, after) } else { [member].into() },
                )
                .collect()
            }
        }
    }

    fn follow(&self) -> BTreeSet<(char, char)> {
        let mut follow = BTreeSet::from([('Z', '$')]);
        loop {
            let before = follow.clone();
            for (head, body) in &self.productions {
                for (at, &symbol) in body.iter().enumerate() {
                    let inherited = before.iter().filter(|pair| pair.0 == *head).map(|pair| pair.1);
                    let members = inherited.chain(['ε']).flat_map(|after| self.first(&body[at + 1..], after));
                    follow.extend(members.filter(|&member| member != 'ε').map(|member| (symbol, member)));
                }
            }
            if follow == before {
                return follow;
            }
        }
    }

    fn next(&self, (production, dot, _): Item) -> Option<char> {
        self.productions[production].1.get(dot).copied()
    }

    fn closure(&self, mut items: Vec<Item>) -> Vec<Item> {
        for done in 0.. {
            let Some(&item @ (production, dot, lookahead)) = items.get(done) else { break };
            for added in (0..self.productions.len())
                .filter(|&added| Some(self.productions[added].0) == self.next(item))
            {
                let lookaheads: Vec<_> = match lookahead {
                    Some(after) => self
                        .first(&self.productions[production].1[dot + 1..], after)
                        .into_iter()
                        .map(Some)
                        .collect(),
                    None => vec![None],
                };
                for new in lookaheads.into_iter().map(|lookahead| (added, 0, lookahead)) {
                    items.extend((!items.contains(&new)).then_some(new));
                }
            }
        }
        items
    }

    fn collection(&self, lookahead: Option<char>) -> Collection {
        let mut sets = vec![self.closure(vec![(0, 0, lookahead)])];
        let (mut gotos, mut numbers) = (BTreeMap::new(), BTreeMap::new());
        for state in 0.. {
            let Some(set) = sets.get(state).cloned() else { break };
            let nonterminals =
                set.iter().filter_map(|&item| self.next(item)).filter(char::is_ascii_uppercase);
            for symbol in nonterminals.chain(self.terminals.iter().copied()) {
                let moved = set.iter().filter(|&&item| self.next(item) == Some(symbol));
                let kernel: Vec<Item> =
                    moved.map(|&(production, dot, lookahead)| (production, dot + 1, lookahead)).collect();
                if !kernel.is_empty() {
                    let target = *numbers.entry(BTreeSet::from_iter(kernel.clone())).or_insert_with(|| {
                        sets.push(self.closure(kernel));
                        sets.len() - 1
                    });
                    gotos.insert((state, symbol), target);
                }
            }
        }
        Collection { sets, gotos }
    }

    fn merged(&self) -> Collection {
        let (lr0, lr1) = (self.collection(None), self.collection(Some('$')));
        let core = |set: &[Item]| set.iter().map(|item| (item.0, item.1)).collect::<BTreeSet<_>>();
        let merge = |own: &Vec<Item>| {
            lr1.sets.iter().filter(|set| core(set) == core(own)).flatten().copied().collect()
        };
        Collection { sets: lr0.sets.iter().map(merge).collect(), gotos: lr0.gotos }
    }

    /// The number of states, and the cells.
    pub fn table(&self, verb: &str) -> (usize, Cells) {
        let Collection { sets, gotos } = match verb {
            "lr1" => self.collection(Some('$')),
            "lalr" => self.merged(),
            _ => self.collection(None),
        };
        let (mut cells, follow) = (Cells::new(), self.follow());
        for (cell, target) in gotos {
            cells
                .entry(cell)
                .or_default()
                .insert(format!("{}{target}", if cell.1.is_lowercase() { "s" } else { "" }));
        }
        for (state, set) in sets.iter().enumerate() {
            for &(production, _, lookahead) in set.iter().filter(|&&item| self.next(item).is_none()) {
                let is_entered = |&terminal: &char| match verb {
                    "lr0" => production > 0 || terminal == '$',
                    "slr" => follow.contains(&(self.productions[production].0, terminal)),
                    _ => lookahead == Some(terminal),
                };
                for terminal in self.terminals.iter().copied().chain(['$']).filter(is_entered) {
                    let entry = if production == 0 { "acc".to_owned() } else { format!("r{production}") };
                    cells.entry((state, terminal)).or_default().insert(entry);
                }
            }
        }
        (sets.len(), cells)
    }
}

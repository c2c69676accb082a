//! The states of a typed machine: who starts, who accepts, and their order.
//!
//! States come in the order of `states:`, then of a table's rows, then of first mention. `accept:`
//! is no mention: it usually stands before the moves, and would pull the last state to the front.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::{RowHead, members, state_list};
use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Command};
use crate::state_names::state_key;
use crate::suggest;
use crate::theory::StateId;

/// The English words that open a list of states.
pub const LISTS: &[&str] = &["start", "initial", "accept", "accepting", "final", "states"];
const STARTS: &[&str] = &["start", "initial", "初态", "初态集", "初始状态", "开始状态", "起始状态"];
const ACCEPTING: &[&str] = &[
    "accept",
    "accepting",
    "final",
    "终态",
    "终态集",
    "接受状态",
    "接受状态集",
    "终止状态",
    "终止状态集",
    "终结状态",
    "结束状态",
];
const STATES: &[&str] = &["states", "状态", "状态集", "状态集合"];

/// More would only repeat the lesson.
const MAX_WARNINGS: usize = 20;

#[derive(Default)]
pub struct Roster {
    declared: Vec<Atom>,
    pub starts: Vec<Atom>,
    pub accepting: Vec<Atom>,
    /// A Turing machine's reject state.
    pub rejecting: Vec<Atom>,
    /// Whether the machine halts in some states, which books give no row.
    pub has_halting_states: bool,
    rows: Vec<Atom>,
    on_arrows: Vec<Atom>,
    in_cells: Vec<Atom>,
}

/// The states of a [`Roster`], numbered.
#[derive(Default)]
pub struct States {
    pub names: Vec<String>,
    ids: FxHashMap<String, StateId>,
}

impl States {
    /// The name is on the roster.
    pub fn id(&self, name: &Atom) -> StateId {
        self.ids[&state_key(&name.text)]
    }
}

impl Roster {
    /// Whether the line is a list of states.
    pub fn read_list(&mut self, command: &Command<'_>) -> Result<bool, Diagnostic> {
        if ![STARTS, ACCEPTING, STATES].iter().any(|words| command.verb.is_any(words)) {
            return Ok(false);
        }
        let text = command.list()?;
        let names = state_list(text)?;
        if command.verb.is_any(STATES) {
            self.declared.extend(names);
        } else if command.verb.is_any(ACCEPTING) {
            self.accepting.extend(names);
        } else if self.starts.is_empty() || self.on_arrows.is_empty() {
            self.starts.extend(names);
        } else {
            return Err(Diagnostic::error("this machine has its start already").at(text.span()).hint(
                "list all its start states on one line, or begin another machine with a header such as `nfa`",
            ));
        }
        Ok(true)
    }

    /// The states of an arrow or an equation.
    pub fn add_move(&mut self, sources: &[Atom], targets: &[Atom]) {
        self.on_arrows.extend(sources.iter().chain(targets).cloned());
    }

    pub fn add_row(&mut self, RowHead { name, start, accepting }: &RowHead) {
        self.starts.extend(start.then(|| name.clone()));
        self.accepting.extend(accepting.then(|| name.clone()));
        self.rows.push(name.clone());
    }

    pub fn has_rows(&self) -> bool {
        !self.rows.is_empty()
    }

    /// A cell of a table that holds some move.
    pub fn add_cell(&mut self, row: &Atom, targets: &[Atom]) {
        self.in_cells.extend([row].into_iter().chain(targets).cloned());
    }

    /// The [`state_key`] of each row, which must differ.
    pub fn row_keys(&self) -> Result<FxHashSet<String>, Diagnostic> {
        let mut keys = FxHashSet::default();
        match self.rows.iter().find(|name| !keys.insert(state_key(&name.text))) {
            Some(repeat) => Err(Diagnostic::error(format!("`{}` has a row already", repeat.text))
                .at(repeat.span.clone())
                .hint("give each state one row")),
            None => Ok(keys),
        }
    }

    /// To be called once every move is known.
    pub fn number(&mut self) -> Result<States, Diagnostic> {
        self.unwrap_sets();
        let mut mentions: Vec<&Atom> = self.starts.iter().chain(self.in_moves()).collect();
        mentions.sort_by_key(|name| name.span.start);
        let mut states = States::default();
        for name in self.declared.iter().chain(&self.rows).chain(mentions).chain(self.halting()) {
            if name.text.is_empty() {
                return Err(Diagnostic::error("a state's name cannot be empty")
                    .at(name.span.clone())
                    .hint("give it a name"));
            }
            let key = state_key(&name.text);
            let id = *states.ids.entry(key.clone()).or_insert(StateId::new(states.names.len()));
            match states.names.get_mut(id.index()) {
                None => states.names.push(name.text.clone()),
                Some(spelling) if name.text == key => *spelling = key,
                Some(_) => {}
            }
        }
        Ok(states)
    }

    pub fn require_start(&self, states: &States) -> Result<(), Diagnostic> {
        if !self.starts.is_empty() {
            return Ok(());
        }
        let first = states.names.first().map_or("A", String::as_str);
        Err(Diagnostic::error("this machine has no start state")
            .hint(format!("add a line such as `start: {first}`, or mark a table's row with `->`")))
    }

    /// The first name of a start state other than the first.
    pub fn second_start(&self, states: &States) -> Option<&Atom> {
        self.starts.iter().find(|name| states.id(name) != states.id(&self.starts[0]))
    }

    /// Warnings of names that are probably mistyped: each makes a state that nothing else knows.
    pub fn misspelt_names(&self, states: &States) -> Vec<Diagnostic> {
        let introduced: Vec<&Atom> = self.declared.iter().chain(&self.rows).chain(&self.on_arrows).collect();
        let ids = |names: &mut dyn Iterator<Item = &Atom>| {
            names.map(|name| states.id(name)).collect::<FxHashSet<_>>()
        };
        let known = ids(&mut introduced.iter().copied());
        let (moving, starting, accepting) =
            (ids(&mut self.in_moves()), ids(&mut self.starts.iter()), ids(&mut self.halting()));
        let unused = |name: &&Atom| !known.contains(&states.id(name)) && !moving.contains(&states.id(name));

        // A start state that accepts needs no move: it stands for the empty string.
        let starts = self
            .starts
            .iter()
            .filter(unused)
            .filter(|name| !moving.is_empty() && !accepting.contains(&states.id(name)));
        let accepts =
            self.accepting.iter().filter(unused).filter(|name| !starting.contains(&states.id(name)));
        let rowless = self
            .in_moves()
            .filter(|name| !known.contains(&states.id(name)) && !accepting.contains(&states.id(name)));
        let suspects = starts
            .chain(accepts)
            .map(|name| (name, "no move mentions"))
            .chain(rowless.map(|name| (name, "the table has no row for")));
        let mut warned = FxHashSet::default();
        let warn = |(name, problem): (&Atom, &str)| {
            let mut warning = Diagnostic::warning(format!("{problem} `{}`", name.text)).at(name.span.clone());
            let may_halt = self.has_halting_states && moving.contains(&states.id(name));
            if may_halt {
                let name = &name.text;
                warning =
                    warning.hint(format!("if it halts there, add `accept: {name}` or `reject: {name}`"));
            }
            // Of equally near names the last is likeliest, since accepting states tend to come late.
            if let Some(meant) =
                suggest::nearest(&name.text, introduced.iter().rev().map(|known| known.text.as_str()))
                && (!may_halt || name.text.ends_with(char::is_numeric))
            {
                warning = warning.hint(format!("did you mean `{meant}`?"));
            }
            warning.hint("if it is a state of its own, list it under `states:`")
        };
        suspects.filter(|(name, _)| warned.insert(states.id(name))).take(MAX_WARNINGS).map(warn).collect()
    }

    fn halting(&self) -> impl Iterator<Item = &Atom> {
        self.accepting.iter().chain(&self.rejecting)
    }

    fn in_moves(&self) -> impl Iterator<Item = &Atom> {
        self.on_arrows.iter().chain(&self.in_cells)
    }

    /// `accept: {A, B}` and `accept: ∅` are sets of states, unless a state has that very name.
    fn unwrap_sets(&mut self) {
        let known: FxHashSet<String> =
            self.in_moves().chain(&self.rows).map(|name| state_key(&name.text)).collect();
        for names in [&mut self.declared, &mut self.starts, &mut self.accepting, &mut self.rejecting] {
            if let [only] = names.as_slice()
                && !known.contains(&state_key(&only.text))
                && let Some(members) = members(only)
            {
                *names = members;
            }
        }
    }
}

//! A machine typed as arrows or as a table.
//!
//! States come in the order of `states:`, then of a table's rows, then of first mention. `accept:`
//! is no mention: it usually stands before the moves, and would pull the last state to the front.

mod strays;
mod table;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::{Atom, Cursor};
use super::failure::Failure;
use super::naming::state_key;
use super::symbols::{Listed, MAX_SYMBOLS, Meaning, outside_alphabet, parse_symbols, too_many_symbols};
use super::syntax::Arrow;
use crate::diagnostic::{Diagnostic, Span};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, StateId, SymbolId};

/// The most symbols on all the arrows and columns of one machine.
const MAX_LISTED: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Start,
    Accept,
    States,
}

pub const ROLES: &[(&str, Role)] = &[
    ("start", Role::Start),
    ("initial", Role::Start),
    ("accept", Role::Accept),
    ("accepting", Role::Accept),
    ("final", Role::Accept),
    ("states", Role::States),
];

/// Moves from each source to each target on each symbol of a list.
struct Bundle {
    sources: Vec<Atom>,
    targets: Vec<Atom>,
    /// An index into [`Typed::lists`].
    symbols: usize,
    in_table: bool,
}

#[derive(Default)]
pub struct Typed {
    declared: Vec<Atom>,
    starts: Vec<Atom>,
    accepting: Vec<Atom>,
    lists: Vec<Vec<Listed>>,
    listed: usize,
    bundles: Vec<Bundle>,
    table: table::Table,
}

impl Typed {
    pub fn add_states(&mut self, role: Role, text: Cursor<'_>) -> Result<(), Diagnostic> {
        let names = state_list(text)?;
        match role {
            Role::Start if !self.starts.is_empty() && !self.bundles.is_empty() => {
                return Err(Diagnostic::error("this machine has its start already").at(text.span()).hint(
                    "list all its start states on one line, or begin another machine with `nfa` or `dfa`",
                ));
            }
            Role::Start => self.starts.extend(names),
            Role::Accept => self.accepting.extend(names),
            Role::States => self.declared.extend(names),
        }
        Ok(())
    }

    pub fn add_arrow(&mut self, arrow: Arrow<'_>) -> Result<(), Diagnostic> {
        let symbols = self.add_list(arrow.symbols)?;
        self.bundles.push(Bundle {
            sources: arrow.sources,
            targets: arrow.targets,
            symbols,
            in_table: false,
        });
        Ok(())
    }

    fn add_list(&mut self, text: Cursor<'_>) -> Result<usize, Diagnostic> {
        let list = parse_symbols(text)?;
        if list.is_empty() {
            return Err(text
                .error_here("expected a symbol")
                .hint("write `ε` for the empty string, and `\",\"` for a comma"));
        }
        self.listed += list.len();
        if self.listed > MAX_LISTED {
            return Err(too_many_symbols().at(text.span()));
        }
        self.lists.push(list);
        Ok(self.lists.len() - 1)
    }

    /// Reports every fault that it finds. `deterministic` makes an ε-move or a choice one.
    pub fn build(
        mut self,
        declared: Option<Alphabet>,
        deterministic: bool,
        budget: &Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Machine, Failure> {
        self.resolve_cells()?;
        self.unwrap_sets();
        let alphabet = declared.map_or_else(|| self.symbols_used(), Ok)?;
        let states = self.number_states()?;
        budget.allow(states.names.len(), 0)?;
        diagnostics.extend(self.strays(&states));

        let mut machine = MachineBuilder::new(alphabet.clone());
        for name in &states.names {
            machine.add_state(name.as_str());
        }
        self.starts.iter().for_each(|name| machine.add_start(states.id(name)));
        self.accepting.iter().for_each(|name| machine.set_accepting(states.id(name), true));
        let mut errors = self.add_moves(&mut machine, &alphabet, &states, deterministic, budget)?;
        if let Some(second) =
            self.starts.iter().find(|name| deterministic && states.id(name) != states.id(&self.starts[0]))
        {
            errors.push(
                Diagnostic::error("a DFA has only one start state").at(second.span.clone()).hint(USE_NFA),
            );
        }

        let sound = errors.is_empty();
        diagnostics.extend(errors);
        if self.starts.is_empty() {
            let first = states.names.first().map_or("A", String::as_str);
            return Err(Diagnostic::error("this machine has no start state")
                .hint(format!("add a line such as `start: {first}`, or mark a table's row with `->`"))
                .into());
        }
        if sound { Ok(machine.finish()) } else { Err(Failure::Earlier) }
    }

    /// Gives the errors in the moves, at most one for an arrow, a column or a cell.
    fn add_moves(
        &self,
        machine: &mut MachineBuilder,
        alphabet: &Alphabet,
        states: &States,
        deterministic: bool,
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Failure> {
        let (mut errors, mut lists, mut total) = (Vec::new(), Vec::new(), 0);
        for list in &self.lists {
            let symbols = resolve(list, alphabet, deterministic)
                .map_err(|error| errors.push(error))
                .unwrap_or_default();
            total += symbols.len();
            budget.allow(0, total)?;
            lists.push(symbols);
        }
        let mut chosen: FxHashMap<(StateId, SymbolId), StateId> = FxHashMap::default();
        for Bundle { sources, targets, symbols, in_table } in &self.bundles {
            let count =
                lists[*symbols].len().max(1).saturating_mul(sources.len()).saturating_mul(targets.len());
            budget.allow(0, count.saturating_add(machine.move_count()))?;
            let mut choice = None;
            for (source, target) in
                sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
            {
                let (from, to) = (states.id(source), states.id(target));
                for &(symbol, span) in &lists[*symbols] {
                    machine.add_move(from, symbol, to);
                    let Some(symbol) = symbol.filter(|_| deterministic && choice.is_none()) else { continue };
                    let earlier = *chosen.entry((from, symbol)).or_insert(to);
                    if earlier != to {
                        let (earlier, symbol) = (&states.names[earlier.index()], alphabet.name(symbol));
                        let message = format!(
                            "in a DFA, `{}` cannot go both to `{earlier}` and to `{}` on `{symbol}`",
                            source.text, target.text
                        );
                        choice = Some(
                            Diagnostic::error(message)
                                .at(if *in_table { &target.span } else { span }.clone())
                                .hint(USE_NFA),
                        );
                    }
                }
            }
            errors.extend(choice);
        }
        Ok(errors)
    }

    /// `accept: {A, B}` and `accept: ∅` are sets of states, unless a state has that very name.
    fn unwrap_sets(&mut self) {
        let known: FxHashSet<String> =
            self.in_moves().chain(self.table.row_names()).map(|name| state_key(&name.text)).collect();
        for names in [&mut self.declared, &mut self.starts, &mut self.accepting] {
            if let [only] = names.as_slice()
                && !known.contains(&state_key(&only.text))
                && let Some(members) = table::members(only)
            {
                *names = members;
            }
        }
    }

    fn symbols_used(&self) -> Result<Alphabet, Diagnostic> {
        let alphabet =
            Alphabet::natural(self.lists.iter().flatten().filter_map(|listed| match &listed.meaning {
                Meaning::Symbol(symbol) => Some(symbol),
                _ => None,
            }));
        if alphabet.len() > MAX_SYMBOLS { Err(too_many_symbols()) } else { Ok(alphabet) }
    }

    fn in_moves(&self) -> impl Iterator<Item = &Atom> {
        self.bundles.iter().flat_map(|bundle| bundle.sources.iter().chain(&bundle.targets))
    }

    fn number_states(&self) -> Result<States, Diagnostic> {
        let mut mentions: Vec<&Atom> = self.starts.iter().chain(self.in_moves()).collect();
        mentions.sort_by_key(|name| name.span.start);
        let mut states = States::default();
        for name in self.declared.iter().chain(self.table.row_names()).chain(mentions).chain(&self.accepting)
        {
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
}

const USE_NFA: &str = "correct it, or declare the machine with `nfa`";

#[derive(Default)]
struct States {
    names: Vec<String>,
    ids: FxHashMap<String, StateId>,
}

impl States {
    fn id(&self, name: &Atom) -> StateId {
        self.ids[&state_key(&name.text)]
    }
}

/// The symbols that a list stands for, each with its place.
fn resolve<'a>(
    list: &'a [Listed],
    alphabet: &Alphabet,
    deterministic: bool,
) -> Result<Vec<(Option<SymbolId>, &'a Span)>, Diagnostic> {
    let (mut symbols, mut has_all) = (Vec::new(), false);
    for Listed { meaning, span } in list {
        let place = |error: Diagnostic| error.at(span.clone());
        match meaning {
            Meaning::Epsilon if deterministic => {
                return Err(place(Diagnostic::error("a DFA has no ε-moves").hint(USE_NFA)));
            }
            Meaning::Epsilon => symbols.push((None, span)),
            Meaning::Any if alphabet.is_empty() => {
                return Err(place(
                    Diagnostic::error("`Σ` needs an alphabet").hint("add a line such as `alphabet: a, b`"),
                ));
            }
            Meaning::Any if std::mem::replace(&mut has_all, true) => {}
            Meaning::Any => symbols.extend(alphabet.ids().map(|symbol| (Some(symbol), span))),
            Meaning::Symbol(symbol) => symbols.push((
                Some(alphabet.find(symbol).ok_or_else(|| place(outside_alphabet(symbol, alphabet)))?),
                span,
            )),
        }
    }
    Ok(symbols)
}

/// The names after `start:`, `accept:` or `states:`.
fn state_list(mut text: Cursor<'_>) -> Result<Vec<Atom>, Diagnostic> {
    let names = text.names("")?;
    text.expect_end("list states separated by commas, and quote any that hold punctuation")?;
    Ok(names)
}

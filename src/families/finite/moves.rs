//! The moves of a typed automaton, from its labels to the symbols of an alphabet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{TypedLabel, TypedLabels};
use super::expression::{lower, symbols_used};
use super::label::{Item, Label};
use crate::diagnostic::{Diagnostic, Span};
use crate::families::machine::roster::States;
use crate::script::symbols::{outside_alphabet, too_many_symbols};
use crate::script::{Atom, Failure};
use crate::theory::regular::MachineBuilder;
use crate::theory::regular::regex::{Kind, Regex};
use crate::theory::{Alphabet, Budget, MAX_SYMBOLS, StateId, SymbolId};

pub const USE_NFA: &str = "correct it, or declare the machine with `nfa`";

/// Moves from each source to each target on each symbol of a label.
pub struct Bundle {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    /// An index into [`Moves::labels`].
    pub label: usize,
    pub in_table: bool,
}

pub struct Moves<'a> {
    pub labels: Vec<Label>,
    pub bundles: &'a [Bundle],
    /// The labels that head the table's columns.
    pub columns: &'a [usize],
    pub states: &'a States,
    /// Whether an ε-move or a choice is an error.
    pub deterministic: bool,
}

/// What went wrong in adding the moves.
#[derive(Default)]
pub struct Faults {
    /// At most one for an arrow, a column or a cell.
    pub errors: Vec<Diagnostic>,
    /// The labels for "the rest" that had no symbol left to stand for.
    pub empty_labels: Vec<Span>,
}

type Symbols = Vec<(Option<SymbolId>, Span)>;

impl Moves<'_> {
    fn items(&self) -> impl Iterator<Item = &Item> {
        self.labels.iter().flat_map(|label| &label.items).map(|(item, _)| item)
    }

    /// The symbols that the labels name, in natural order.
    pub fn symbols_used(&self) -> Result<Alphabet, Diagnostic> {
        let (mut symbols, mut classes) = (FxHashSet::default(), FxHashSet::default());
        for item in self.items() {
            match item {
                Item::Symbol(symbol) => drop(symbols.insert(symbol.clone())),
                Item::Class(class) if classes.insert(&class.name) => {
                    symbols.extend(symbols_used(&class.body)?.symbols().to_vec())
                }
                _ => {}
            }
            if symbols.len() > MAX_SYMBOLS {
                return Err(too_many_symbols());
            }
        }
        Ok(Alphabet::natural(symbols))
    }

    /// Whether what some label means depends on the alphabet.
    pub fn is_open(&self) -> bool {
        let is_open = |item: &Item| {
            matches!(item, Item::Any | Item::Other(_))
                || matches!(item, Item::Class(class) if class.is_open())
        };
        self.labels.iter().any(|label| label.negation.is_some()) || self.items().any(is_open)
    }

    /// The word that the author used for "any other symbol".
    pub fn word_for_other(&self) -> &str {
        self.items()
            .find_map(|item| if let Item::Other(word) = item { Some(word.as_str()) } else { None })
            .unwrap_or("other")
    }

    pub fn add_to(
        &self,
        machine: &mut MachineBuilder,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Faults, Failure> {
        let (mut faults, mut named, mut total) = (Faults::default(), Vec::new(), 0);
        for label in &self.labels {
            let symbols = self.resolve(label, alphabet, budget).map_err(|error| faults.errors.push(error));
            if symbols.as_ref().is_ok_and(Vec::is_empty) && other_span(label).is_none() {
                faults.empty_labels.push(label.span.clone());
            }
            named.push(symbols.unwrap_or_default());
            total += named[named.len() - 1].len();
            budget.allow(0, total)?;
        }
        let taken = self.taken(&named, budget)?;
        let mut chosen = FxHashMap::default();
        for bundle in self.bundles {
            let mut choice = None;
            for source in &bundle.sources {
                let from = self.states.id(source);
                let mut rest = Symbols::new();
                if let Some(span) = other_span(&self.labels[bundle.label]) {
                    let owner = (!bundle.in_table).then_some(from);
                    budget.spend(alphabet.len())?;
                    rest.extend(
                        alphabet
                            .ids()
                            .filter(|&symbol| !taken.contains(&(owner, symbol)))
                            .map(|symbol| (Some(symbol), span.clone())),
                    );
                    faults.empty_labels.extend(rest.is_empty().then(|| span.clone()));
                }
                let count =
                    (named[bundle.label].len() + rest.len()).max(1).saturating_mul(bundle.targets.len());
                budget.allow(0, count.saturating_add(machine.move_count()))?;
                budget.spend(count)?;
                for target in &bundle.targets {
                    let to = self.states.id(target);
                    for (symbol, span) in named[bundle.label].iter().chain(&rest) {
                        machine.add_move(from, *symbol, to);
                        let Some(symbol) = symbol.filter(|_| self.deterministic && choice.is_none()) else {
                            continue;
                        };
                        let earlier: StateId = *chosen.entry((from, symbol)).or_insert(to);
                        if earlier != to {
                            let (earlier, symbol) =
                                (&self.states.names[earlier.index()], alphabet.name(symbol));
                            let message = format!(
                                "in a DFA, `{}` cannot go both to `{earlier}` and to `{}` on `{symbol}`",
                                source.text, target.text
                            );
                            let place = if bundle.in_table { &target.span } else { span };
                            choice = Some(Diagnostic::error(message).at(place.clone()).hint(USE_NFA));
                        }
                    }
                }
            }
            faults.errors.extend(choice);
        }
        Ok(faults)
    }

    /// The symbols that `other` leaves out: those of each state's moves, and under `None` those of the columns.
    fn taken(
        &self,
        named: &[Symbols],
        budget: &mut Budget,
    ) -> Result<FxHashSet<(Option<StateId>, SymbolId)>, Failure> {
        let mut taken = FxHashSet::default();
        if self.labels.iter().any(|label| other_span(label).is_some()) {
            let of_states = self.bundles.iter().flat_map(|bundle| {
                bundle.sources.iter().map(|source| (Some(self.states.id(source)), bundle.label))
            });
            for (owner, label) in of_states.chain(self.columns.iter().map(|&label| (None, label))) {
                budget.keep(2 * named[label].len())?;
                taken.extend(named[label].iter().filter_map(|(symbol, _)| Some((owner, (*symbol)?))));
            }
        }
        Ok(taken)
    }

    /// The symbols that a label stands for, each with its place, `other` aside.
    fn resolve(
        &self,
        label: &Label,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Symbols, Diagnostic> {
        let (mut symbols, mut has_all) = (Symbols::new(), false);
        for (item, span) in &label.items {
            let place = |error: Diagnostic| error.at(span.clone());
            let placed = |symbol| (Some(symbol), span.clone());
            match item {
                Item::Epsilon if self.deterministic => {
                    return Err(place(Diagnostic::error("a DFA has no ε-moves").hint(USE_NFA)));
                }
                Item::Epsilon => symbols.push((None, span.clone())),
                Item::Any if alphabet.is_empty() => {
                    return Err(place(
                        Diagnostic::error("`Σ` needs an alphabet")
                            .hint("add a line such as `alphabet: a, b`"),
                    ));
                }
                Item::Any if !std::mem::replace(&mut has_all, true) => {
                    symbols.extend(alphabet.ids().map(placed))
                }
                Item::Any | Item::Other(_) => {}
                Item::Class(class) => {
                    let regex = lower(&class.body, alphabet, true, budget).map_err(|error| {
                        place(error.note(format!("in the definition of `{}`", class.name)))
                    })?;
                    symbols.extend(members(&regex).into_iter().map(placed));
                }
                Item::Symbol(symbol) => symbols.push(placed(
                    alphabet.find(symbol).ok_or_else(|| place(outside_alphabet(symbol, alphabet)))?,
                )),
            }
        }
        if label.negation.is_none() {
            return Ok(symbols);
        }
        let excepted: FxHashSet<Option<SymbolId>> = symbols.into_iter().map(|(symbol, _)| symbol).collect();
        Ok(alphabet
            .ids()
            .map(Some)
            .filter(|symbol| !excepted.contains(symbol))
            .map(|symbol| (symbol, label.span.clone()))
            .collect())
    }

    /// The edges that are drawn as they were typed. `Σ` is, only if no alphabet says what it holds.
    pub fn typed_labels(&self, shows_any: bool) -> TypedLabels {
        const MAX_EDGES: usize = 1_000;
        let mut edges = TypedLabels::default();
        let count = |bundle: &Bundle| bundle.sources.len().saturating_mul(bundle.targets.len());
        if self.bundles.iter().map(count).fold(0, usize::saturating_add) > MAX_EDGES {
            return edges;
        }
        for Bundle { sources, targets, label, .. } in self.bundles {
            let label = &self.labels[*label];
            let (mut names, mut symbols) = (Vec::from_iter(label.negation.clone()), Vec::new());
            for (item, _) in label.items.iter().filter(|_| label.negation.is_none()) {
                match item {
                    Item::Symbol(symbol) => symbols.push(symbol.clone()),
                    Item::Class(class) => names.push(class.name.clone()),
                    Item::Other(word) => names.push(word.clone()),
                    Item::Any => names.push("Σ".to_owned()),
                    Item::Epsilon => {}
                }
            }
            for (source, target) in
                sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
            {
                let edge: &mut TypedLabel =
                    edges.entry((self.states.id(source), self.states.id(target))).or_default();
                edge.symbols.extend(symbols.iter().cloned());
                for name in &names {
                    if !edge.names.contains(name) {
                        edge.names.push(name.clone());
                    }
                }
            }
        }
        edges.retain(|_, edge| {
            !edge.names.is_empty() && (shows_any || !edge.names.iter().any(|name| name == "Σ"))
        });
        edges
    }
}

fn other_span(label: &Label) -> Option<&Span> {
    label.items.iter().find(|(item, _)| matches!(item, Item::Other(_))).map(|(_, span)| span)
}

/// The symbols of an expression that is a class, or a union of classes.
fn members(regex: &Regex) -> Vec<SymbolId> {
    match regex.kind() {
        Kind::Class(symbols) => symbols.to_vec(),
        Kind::Union(branches) => branches.iter().flat_map(members).collect(),
        _ => Vec::new(),
    }
}

//! The moves of a typed automaton, from their labels as written to symbols of its alphabet.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::families::machine::roster::States;
use crate::script::symbols::{Listed, Meaning, outside_alphabet, parse_symbols, too_many_symbols};
use crate::script::{Atom, Cursor, Failure};
use crate::theory::regular::MachineBuilder;
use crate::theory::{Alphabet, Budget, MAX_SYMBOLS, StateId, SymbolId};

/// The most symbols on all the arrows and columns of one machine.
const MAX_LISTED: usize = 1_000_000;

pub const USE_NFA: &str = "correct it, or declare the machine with `nfa`";

/// Moves from each source to each target on each symbol of a label.
pub struct Bundle {
    pub sources: Vec<Atom>,
    pub targets: Vec<Atom>,
    /// What [`Moves::add_label`] gave.
    pub label: usize,
    pub in_table: bool,
}

#[derive(Default)]
pub struct Moves {
    /// Of each arrow and each column.
    labels: Vec<Vec<Listed>>,
    listed: usize,
    bundles: Vec<Bundle>,
}

impl Moves {
    pub fn add(&mut self, bundle: Bundle) {
        self.bundles.push(bundle);
    }

    pub fn label(&self, label: usize) -> &[Listed] {
        &self.labels[label]
    }

    pub fn add_label(&mut self, text: Cursor<'_>) -> Result<usize, Diagnostic> {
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
        self.labels.push(list);
        Ok(self.labels.len() - 1)
    }

    pub fn symbols_used(&self) -> Result<Alphabet, Diagnostic> {
        let alphabet =
            Alphabet::natural(self.labels.iter().flatten().filter_map(|listed| match &listed.meaning {
                Meaning::Symbol(symbol) => Some(symbol),
                _ => None,
            }));
        if alphabet.len() > MAX_SYMBOLS { Err(too_many_symbols()) } else { Ok(alphabet) }
    }

    /// Gives the errors in the moves, at most one for an arrow, a column or a cell.
    pub fn build(
        &self,
        machine: &mut MachineBuilder,
        alphabet: &Alphabet,
        states: &States,
        deterministic: bool,
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Failure> {
        let (mut errors, mut lists, mut total) = (Vec::new(), Vec::new(), 0);
        for list in &self.labels {
            let symbols = resolve(list, alphabet, deterministic)
                .map_err(|error| errors.push(error))
                .unwrap_or_default();
            total += symbols.len();
            budget.allow(0, total)?;
            lists.push(symbols);
        }
        let mut chosen: FxHashMap<(StateId, SymbolId), StateId> = FxHashMap::default();
        for Bundle { sources, targets, label, in_table } in &self.bundles {
            let count =
                lists[*label].len().max(1).saturating_mul(sources.len()).saturating_mul(targets.len());
            budget.allow(0, count.saturating_add(machine.move_count()))?;
            let mut choice = None;
            for (source, target) in
                sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
            {
                let (from, to) = (states.id(source), states.id(target));
                for &(symbol, span) in &lists[*label] {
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

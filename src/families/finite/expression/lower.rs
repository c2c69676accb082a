//! From what was written to what it means over an alphabet.
//!
//! `r+` is `rr*`, `r?` is `r|ε`, `r{2,4}` is `rrr?r?` and `r{2,}` is `rrr*`.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Definition, Expr, ExprKind, Member, Repeat, visit, with_definitions};
use crate::diagnostic::Diagnostic;
use crate::script::refusal;
use crate::script::symbols::{describe_alphabet, outside_alphabet, too_many_symbols};
use crate::spelling::single;
use crate::theory::regular::regex::{MAX_SIZE, Regex};
use crate::theory::{Alphabet, Budget, Exceeded, MAX_SYMBOLS, SymbolId};

/// The symbols that an expression and its definitions mention, in natural order.
pub fn symbols_used(expr: &Expr) -> Result<Alphabet, Diagnostic> {
    let (mut symbols, mut ranges) = (FxHashSet::default(), Vec::new());
    for body in with_definitions(expr) {
        visit(body, &mut |expr| match &expr.kind {
            ExprKind::Symbol(symbol) => drop(symbols.insert(symbol.clone())),
            ExprKind::Class { members, .. } => {
                for member in members {
                    match member {
                        Member::Symbol(symbol) => drop(symbols.insert(symbol.clone())),
                        Member::Shorthand(shorthand) => symbols.extend(shorthand.symbols()),
                        Member::Range(first, last) => ranges.push((*first, *last)),
                    }
                }
            }
            _ => {}
        });
    }
    // In order, each range need only be read from where the ones before it ended.
    ranges.sort_unstable();
    let mut covered = '\0';
    for (first, last) in ranges {
        symbols.extend(
            (first.max(covered)..=last)
                .take((MAX_SYMBOLS + 2).saturating_sub(symbols.len()))
                .map(String::from),
        );
        covered = covered.max(last);
    }
    if symbols.len() > MAX_SYMBOLS {
        return Err(too_many_symbols().at(expr.span.clone()));
    }
    Ok(Alphabet::natural(symbols))
}

/// If the alphabet may yet grow, a class that matches none of its symbols is no error.
pub fn lower(
    expr: &Expr,
    alphabet: &Alphabet,
    may_grow: bool,
    budget: &mut Budget,
) -> Result<Regex, Diagnostic> {
    Lowering { alphabet, may_grow, budget, definitions: FxHashMap::default() }.lower(expr)
}

struct Lowering<'a> {
    alphabet: &'a Alphabet,
    may_grow: bool,
    budget: &'a mut Budget,
    definitions: FxHashMap<*const Definition, Regex>,
}

impl Lowering<'_> {
    fn lower(&mut self, expr: &Expr) -> Result<Regex, Diagnostic> {
        let place = |error: Diagnostic| error.at(expr.span.clone());
        let regex = match &expr.kind {
            ExprKind::Empty => Regex::empty(),
            ExprKind::Epsilon => Regex::epsilon(),
            ExprKind::Symbol(symbol) => Regex::class(vec![self.find(symbol).map_err(place)?]),
            ExprKind::Any => self.class(true, &[]).map_err(place)?,
            ExprKind::Class { negated, members } => self.class(*negated, members).map_err(place)?,
            ExprKind::Named(definition) => self.named(definition).map_err(place)?,
            ExprKind::Concat(parts) => Regex::concat(self.lower_all(parts)?),
            ExprKind::Union(branches) | ExprKind::Set(branches) => Regex::union(self.lower_all(branches)?),
            ExprKind::Repeat(body, repeat) => {
                let body = self.lower(body)?;
                self.repeat(body, *repeat).map_err(|exceeded| place(refusal(exceeded)))?
            }
        };
        regex.within_limits().map_err(|exceeded| place(refusal(exceeded)))
    }

    fn lower_all(&mut self, operands: &[Expr]) -> Result<Vec<Regex>, Diagnostic> {
        operands.iter().map(|operand| self.lower(operand)).collect()
    }

    fn named(&mut self, definition: &Arc<Definition>) -> Result<Regex, Diagnostic> {
        if let Some(regex) = self.definitions.get(&Arc::as_ptr(definition)) {
            return Ok(regex.clone());
        }
        let regex = self.lower(&definition.body).map_err(|error| {
            if error.notes.is_empty() {
                error.note(format!("in the definition of `{}`", definition.name))
            } else {
                error
            }
        })?;
        self.definitions.insert(Arc::as_ptr(definition), regex.clone());
        Ok(regex)
    }

    fn find(&self, symbol: &str) -> Result<SymbolId, Diagnostic> {
        self.alphabet.find(symbol).ok_or_else(|| outside_alphabet(symbol, self.alphabet))
    }

    fn class(&mut self, negated: bool, members: &[Member]) -> Result<Regex, Diagnostic> {
        self.budget.keep(self.alphabet.len().saturating_mul(members.len() + 1)).map_err(refusal)?;
        let mut listed = vec![false; self.alphabet.len()];
        for member in members {
            match member {
                Member::Symbol(symbol) => listed[self.find(symbol)?.index()] = true,
                Member::Shorthand(shorthand) => {
                    for symbol in shorthand.symbols().iter().filter_map(|symbol| self.alphabet.find(symbol)) {
                        listed[symbol.index()] = true;
                    }
                }
                Member::Range(first, last) => {
                    for (listed, symbol) in listed.iter_mut().zip(self.alphabet.symbols()) {
                        *listed |= single(symbol).is_some_and(|c| (*first..=*last).contains(&c));
                    }
                }
            }
        }
        let symbols: Vec<SymbolId> =
            self.alphabet.ids().filter(|symbol| listed[symbol.index()] != negated).collect();
        if symbols.is_empty() && !self.may_grow {
            return Err(Diagnostic::error(format!(
                "this matches no symbol of the alphabet {}",
                describe_alphabet(self.alphabet)
            ))
            .hint("declare every symbol first, as in `alphabet: a, b, c`"));
        }
        Ok(Regex::class(symbols))
    }

    fn repeat(&mut self, body: Regex, repeat: Repeat) -> Result<Regex, Exceeded> {
        let (least, most) = match repeat {
            Repeat::Star => (0, None),
            Repeat::Plus => (1, None),
            Repeat::Optional => (0, Some(1)),
            Repeat::Counted { least, most } => (least, most),
        };
        let copies = most.unwrap_or(least);
        if copies.saturating_mul(body.size()) > MAX_SIZE {
            return Err(Exceeded::ExpressionSize(MAX_SIZE));
        }
        self.budget.keep(copies)?;
        let mut parts = vec![body.clone(); least];
        match most {
            Some(most) => parts.resize(most, Regex::union(vec![body, Regex::epsilon()])),
            None => parts.push(body.star()),
        }
        Ok(Regex::concat(parts))
    }
}

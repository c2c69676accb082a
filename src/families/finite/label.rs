//! The label of a typed move, or the heading of a column: symbols, named classes, or "the rest".

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::expression::{Definition, Definitions};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::symbols::{Listed, Meaning, class_symbols, parse_symbols};
use crate::script::{Cursor, Failure};
use crate::spelling::{EMPTY_SET_SPELLINGS, single, without_tex};
use crate::theory::Alphabet;

const OTHER: &[&str] = &["other", "others", "otherwise", "其他", "其它", "其余"];
/// What may stand before the symbols that a label leaves out.
const NEGATIONS: &[&str] = &["not ", "except ", "非", "¬", "\\neg ", "\\lnot "];
const MINUS: &[&str] = &["-", "−", "∖", "\\setminus", "\\backslash"];

/// A label as it was read, before the alphabet and the definitions are known.
pub struct Written {
    /// Empty if it reads only as a negation.
    pub listed: Vec<Listed>,
    /// What it leaves out, if it is a negation.
    excepted: Option<Vec<Listed>>,
    text: String,
    span: Span,
}

pub enum Item {
    Epsilon,
    Symbol(String),
    /// A definition each of whose words is one symbol.
    Class(Arc<Definition>),
    /// `Σ`.
    Any,
    /// Every symbol that its state has no move on, or that has no column. With the word that was typed.
    Other(String),
}

pub struct Label {
    pub items: Vec<(Item, Span)>,
    /// If it means all symbols but its items, how it was typed.
    pub negation: Option<String>,
    pub span: Span,
}

impl Written {
    pub fn read(mut text: Cursor<'_>) -> Result<Self, Diagnostic> {
        let (span, whole) = (text.span(), parse_symbols(text));
        text.strip_math();
        let excepted = excepted(text)
            .map(parse_symbols)
            .or_else(|| negated_class(text))
            .transpose()?
            .filter(|listed| !listed.is_empty());
        let listed = if excepted.is_some() { whole.unwrap_or_default() } else { whole? };
        if listed.is_empty() && excepted.is_none() {
            return Err(text
                .error_here("expected a symbol")
                .hint("write `ε` for the empty string, and `\",\"` for a comma"));
        }
        Ok(Self { listed, excepted, text: without_tex(&text.chars().collect::<String>()), span })
    }

    pub fn len(&self) -> usize {
        self.listed.len() + self.excepted.as_ref().map_or(0, Vec::len)
    }

    /// A word that the alphabet lists is a symbol, whatever else it could mean.
    pub fn interpret(
        &self,
        declared: Option<&Alphabet>,
        definitions: &Definitions,
    ) -> Result<Label, Failure> {
        let is_declared = |listed: &Listed| matches!(&listed.meaning, Meaning::Symbol(symbol) if declared.is_some_and(|alphabet| alphabet.find(symbol).is_some()));
        let excepted = self.excepted.as_ref().filter(|_| !self.listed.first().is_some_and(is_declared));
        let mut items = Vec::new();
        for listed in excepted.unwrap_or(&self.listed) {
            let item = match &listed.meaning {
                Meaning::Epsilon => Item::Epsilon,
                Meaning::Any => Item::Any,
                Meaning::Symbol(word) if listed.is_bare && !is_declared(listed) => {
                    match definitions.get(word).transpose()? {
                        Some(definition) if definition.is_class() => Item::Class(definition),
                        _ if OTHER.contains(&word.to_lowercase().as_str()) => Item::Other(word.clone()),
                        _ => Item::Symbol(word.clone()),
                    }
                }
                Meaning::Symbol(symbol) => Item::Symbol(symbol.clone()),
            };
            items.push((item, listed.span.clone()));
        }
        Ok(Label { items, negation: excepted.map(|_| self.text.clone()), span: self.span.clone() })
    }
}

/// The members of `[^a-z_]`.
fn negated_class(mut text: Cursor<'_>) -> Option<Result<Vec<Listed>, Diagnostic>> {
    let span = text.span();
    let inside = text.eat("[^").then(|| text.without_last(']'))??;
    let members = class_symbols(&inside.chars().collect::<String>())?;
    Some(Ok(members
        .into_iter()
        .map(|symbol| Listed { meaning: Meaning::Symbol(symbol), span: span.clone(), is_bare: false })
        .collect()))
}

/// What follows `not` or `Σ −`.
fn excepted(text: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut after = text;
    if after.eat_any(NEGATIONS) {
        return Some(after.trimmed()).filter(|rest| !rest.starts_with(",") && !rest.starts_with("零"));
    }
    if after.eat_any(&["Σ", "\\Sigma"]) {
        after.skip_tex_spacing();
        // In `Σ\{a}` the backslash is the minus.
        return (after.eat_any(MINUS) || (!after.rest().ends_with("\\}") && after.eat("\\")))
            .then(|| after.trimmed());
    }
    None
}

/// Warnings of the long symbols, in a machine with no declared alphabet, that were likely meant otherwise.
pub fn doubts<'a>(
    labels: impl Iterator<Item = &'a Written> + Clone,
    definitions: &Definitions,
) -> Vec<Diagnostic> {
    const MAX_WARNINGS: usize = 20;
    let symbols = || {
        let listed = labels
            .clone()
            .filter(|label| label.excepted.is_none())
            .flat_map(|label| label.listed.iter().map(move |item| (label, item)));
        listed.filter_map(|(label, item)| {
            if let Meaning::Symbol(symbol) = &item.meaning {
                Some((label, item, symbol.as_str()))
            } else {
                None
            }
        })
    };
    let characters: FxHashSet<char> = symbols().filter_map(|(_, _, symbol)| single(symbol)).collect();
    let mut seen = FxHashSet::default();
    let doubt = |(label, item, symbol): (&Written, &Listed, &'a str)| {
        let other = match definitions.get(symbol) {
            Some(Ok(definition)) if !definition.is_class() && single(symbol).is_none() => {
                Some("for its definition, which has longer words, put the header `gnfa` above the machine")
            }
            Some(_) => None,
            None => other_meaning(symbol, label.listed.len() > 1, &characters),
        };
        let warning = Diagnostic::warning(format!("`{symbol}` is read as one symbol"))
            .at(item.span.clone())
            .hint(other?);
        seen.insert(symbol)
            .then(|| warning.hint("for one symbol, put it in double quotes, or list it under `alphabet:`"))
    };
    symbols().filter(|(_, item, _)| item.is_bare).filter_map(doubt).take(MAX_WARNINGS).collect()
}

/// How to write what else a symbol may mean. `characters` are the machine's short symbols.
fn other_meaning(symbol: &str, is_in_list: bool, characters: &FxHashSet<char>) -> Option<&'static str> {
    const EXPRESSION: &str = "for a word or an expression, put the header `gnfa` above the machine";
    let is_wordy = |part: &str| part.chars().any(char::is_alphanumeric);
    let splits_at = |signs: &[char]| {
        symbol.split_once(signs).is_some_and(|(before, after)| is_wordy(before) && is_wordy(after))
    };
    let is_long = single(symbol).is_none();
    Some(match symbol {
        "''" | "Λ" | "∈" | "空" | "空串" => "for the empty string, write `ε`",
        _ if EMPTY_SET_SPELLINGS.contains(&symbol) => "for no move, leave the arrow out",
        "any" | "任意" => "for every symbol, write `Σ`",
        "->" | "→" if is_in_list => {
            "for a move that changes a stack or a tape, use the header `pda` or `turing`"
        }
        "or" | "|" | "∪" | "或"
            if is_in_list && characters.iter().any(|c| c.is_alphanumeric() && *c != '或') =>
        {
            "for a choice, separate the symbols with commas alone"
        }
        _ if splits_at(&['/', '→']) || symbol.contains("->") && is_wordy(symbol) => {
            "for an output, use the header `mealy`; for a stack or a tape, `pda` or `turing`; for a choice, a comma"
        }
        _ if splits_at(&[';', '或']) => "for a choice, separate the symbols with commas",
        _ if splits_at(&['-']) && symbol.chars().count() <= 5 => "for a range, write `first..last`",
        _ if symbol.starts_with(['!', '^', '~']) && is_wordy(symbol) => {
            "for all symbols but some, write `not a`"
        }
        _ if is_long && is_wordy(symbol) && symbol.contains(['+', '*', '?', '|', '∪', '^', '·']) => {
            EXPRESSION
        }
        _ if symbol.starts_with('[') && symbol.chars().any(char::is_alphabetic) && !symbol.contains(' ') => {
            "for a choice, separate the symbols with commas"
        }
        _ if is_long && symbol.chars().all(|c| c.is_alphanumeric() && characters.contains(&c)) => EXPRESSION,
        _ => return None,
    })
}

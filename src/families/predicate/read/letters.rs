//! What each letter of a set is, from how the line uses it.

use std::collections::BTreeMap;

use super::token::Lexeme;
use crate::diagnostic::Diagnostic;
use crate::theory::Alphabet;
use crate::theory::predicate::{MAX_VARIABLES, Variable, Variables};

/// Where words stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Pattern,
    /// What a condition speaks of, or a side of an equation.
    Subject,
    Domain,
    /// What a phrase looks for or counts.
    Sought,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Number,
    /// By itself before `∈`, between bars, and the like.
    Word,
    /// By itself in a list, or counted.
    Symbol,
    /// Among other words.
    Part(Context),
    Repeated,
    Reversed,
    Quantified,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub letter: String,
    pub role: Role,
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Symbol,
    Variable(Variable),
    Language(usize),
}

#[derive(Default)]
pub struct Letters {
    pub meanings: BTreeMap<String, Meaning>,
    pub variables: Vec<String>,
    /// The variables that are words.
    pub words: Variables,
    /// Each name, and where it first stands.
    pub languages: Vec<(String, usize)>,
}

/// Whether books keep this letter for words.
pub fn suggests_word(letter: &str) -> bool {
    letter.starts_with(|c| "uvwxyz".contains(c) || ('α'..='ω').contains(&c))
}

pub fn both_uses(letter: &str, variable: &str) -> Diagnostic {
    Diagnostic::error(format!("`{letter}` is used both as a symbol and as a variable"))
        .note(format!("as a variable it stands for {variable}"))
        .hint(format!("give the variable another letter, or write the symbol as `\"{letter}\"`"))
}

impl Letters {
    pub fn settle(
        uses: &[Use],
        lexemes: &[Lexeme],
        declared: Option<&Alphabet>,
        is_name: &mut dyn FnMut(&str, bool) -> bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut letters = Self::default();
        let is_declared = |letter: &str| declared.is_some_and(|declared| declared.find(letter).is_some());
        // An alphabet of every letter leaves none for variables.
        let leaves_none = ('a'..='z').all(|letter| is_declared(&letter.to_string()));
        let mut doubtful = None;
        for Use { letter, at: first, .. } in uses {
            if letters.meanings.contains_key(letter) {
                continue;
            }
            let find = |role: Role| {
                uses.iter().find(|used| used.letter == *letter && used.role == role).map(|used| used.at)
            };
            let has = |role: Role| find(role).is_some();
            let span = |at: usize| lexemes[at].span.clone();
            let (in_pattern, in_subject) =
                (has(Role::Part(Context::Pattern)), has(Role::Part(Context::Subject)));
            let in_condition =
                in_subject || has(Role::Part(Context::Domain)) || has(Role::Part(Context::Sought));
            let is_marked = letter.chars().count() > 1;
            let is_word = has(Role::Word) || has(Role::Quantified);
            let is_symbol = has(Role::Symbol) || is_declared(letter);
            let is_usual_word = letter == "w" || !letter.is_ascii();

            let meaning = if has(Role::Number) {
                letters.add_variable(letter, false)
            } else if is_word {
                let clash = find(Role::Symbol).or((is_declared(letter) && !leaves_none).then_some(*first));
                if let Some(at) = clash {
                    return Err(both_uses(letter, "a word").at(span(at)));
                }
                letters.add_variable(letter, true)
            } else if is_symbol {
                if let Some(at) = find(Role::Reversed) {
                    return Err(both_uses(letter, "a word, since it is reversed").at(span(at)));
                }
                Meaning::Symbol
            } else if is_name(letter, is_marked || letter.starts_with(char::is_uppercase)) {
                letters.languages.push((letter.clone(), *first));
                Meaning::Language(letters.languages.len() - 1)
            } else if letter.starts_with(|c: char| c.is_ascii_uppercase())
                && (!in_pattern || is_marked || letter == "L")
            {
                // Looking it up reports that nothing has this name.
                letters.languages.push((letter.clone(), *first));
                Meaning::Language(letters.languages.len() - 1)
            } else if has(Role::Reversed)
                || is_marked
                || (suggests_word(letter)
                    && (in_subject || (in_pattern && (in_condition || is_usual_word || declared.is_some()))))
            {
                letters.add_variable(letter, true)
            } else {
                if suggests_word(letter) && in_pattern && !has(Role::Repeated) {
                    doubtful.get_or_insert((letter, span(*first)));
                }
                Meaning::Symbol
            };
            if letters.variables.len() > MAX_VARIABLES {
                return Err(Diagnostic::error(format!(
                    "this set passes the limit of {MAX_VARIABLES} variables"
                ))
                .at(span(*first))
                .hint("where a count does not matter, write a star, as in `a*`"));
            }
            letters.meanings.insert(letter.clone(), meaning);
        }
        let is_like_symbol = |used: &Use| {
            matches!(used.role, Role::Repeated | Role::Symbol)
                && suggests_word(&used.letter)
                && letters.meanings[&used.letter] == Meaning::Symbol
        };
        if let Some((letter, span)) = doubtful.filter(|_| !uses.iter().any(is_like_symbol)) {
            warnings.push(
                Diagnostic::warning(format!("`{letter}` is read as a symbol, not as a variable"))
                    .at(span)
                    .hint(format!("for any word, add the condition `{letter} ∈ Σ*`"))
                    .hint(format!("for the symbol, write `\"{letter}\"` or list it in `alphabet:`")),
            );
        }
        Ok(letters)
    }

    fn add_variable(&mut self, letter: &str, is_word: bool) -> Meaning {
        let variable = Variable(self.variables.len());
        self.variables.push(letter.to_owned());
        if is_word {
            self.words = self.words | Variables::of(variable);
        }
        Meaning::Variable(variable)
    }
}

//! Finding the longest known symbol at the start of some tokens, however it is spelled.

use rustc_hash::FxHashMap;

use super::token::{Mark, Token, spell};
use crate::state_names::state_key;

/// The longest name of a symbol, in characters.
pub const MAX_NAME_LENGTH: usize = 200;

/// A tree of the names' characters. `A_1` is kept as `A1`, and spaces inside brackets are left out.
pub struct Names<T> {
    children: FxHashMap<(usize, char), usize>,
    values: Vec<Option<T>>,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { children: FxHashMap::default(), values: vec![None] }
    }
}

fn key(name: &str) -> String {
    let key = state_key(name);
    if key.starts_with(['<', '[']) { key.replace(' ', "") } else { key }
}

/// The name that some tokens give to a new symbol.
pub fn name_of(tokens: &[Token]) -> String {
    let mut name = String::new();
    for (at, token) in tokens.iter().enumerate() {
        let is_inner_space = token.is_spaced && at > 1 && tokens[0].is('<') && !token.is('>');
        name.extend(is_inner_space.then_some(' '));
        name.push_str(&spell(std::slice::from_ref(token)));
    }
    let has_subscript = tokens.get(1).is_some_and(|second| second.is_lowered);
    match name.split_once('_') {
        Some((base, lowered))
            if has_subscript && !lowered.chars().all(|c| c.is_alphanumeric() || c == '\'') =>
        {
            let bare = lowered.trim_end_matches('\'');
            format!("{base}_{{{bare}}}{}", &lowered[bare.len()..])
        }
        Some(_) if has_subscript => state_key(&name),
        _ => name,
    }
}

impl<T: Copy> Names<T> {
    /// The first value of a name stays, and is returned.
    pub fn insert(&mut self, name: &str, value: T) -> T {
        let mut node = 0;
        for c in characters(&key(name)) {
            node = *self.children.entry((node, c)).or_insert_with(|| {
                self.values.push(None);
                self.values.len() - 1
            });
        }
        *self.values[node].get_or_insert(value)
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.values[characters(&key(name)).try_fold(0, |node, c| self.children.get(&(node, c)).copied())?]
    }

    /// With how many tokens it takes. `may_end` is asked about that number. A name never ends just
    /// before its own subscript.
    pub fn longest(&self, tokens: &[Token], may_end: impl Fn(usize) -> bool) -> Option<(T, usize)> {
        let is_bracketed = tokens.first().is_some_and(|first| first.is('<') || first.is('['));
        let (mut node, mut found) = (0, None);
        for (at, token) in tokens.iter().enumerate().take(2 * MAX_NAME_LENGTH) {
            let next = tokens.get(at + 1).filter(|next| !next.is_spaced);
            let leaves_subscript = at > 0
                && tokens[at - 1].is_lowered
                && !token.is_lowered
                && token.is_char(|c| c.is_ascii_digit());
            if at > 0 && token.is_spaced && !is_bracketed || leaves_subscript {
                break;
            }
            let is_silent = token.is('_')
                && token.is_lowered
                && next.is_some_and(|next| next.is_char(|c| c.is_ascii_digit()))
                && at > 0
                && tokens[at - 1].is_char(char::is_alphabetic);
            let reached = match &token.mark {
                Mark::Char(_) if is_silent => continue,
                Mark::Char(c) => self.children.get(&(node, *c)).copied(),
                Mark::Whole { text, is_quoted: false } => {
                    characters(&key(text)).try_fold(node, |node, c| self.children.get(&(node, c)).copied())
                }
                _ => None,
            };
            let Some(reached) = reached else { break };
            node = reached;
            let has_subscript = next.is_some_and(|next| next.is_lowered && next.is('_'));
            if let Some(value) = self.values[node].filter(|_| !has_subscript && may_end(at + 1)) {
                found = Some((value, at + 1));
            }
        }
        found
    }
}

/// The braces of a subscript are not among a line's tokens.
fn characters(key: &str) -> impl Iterator<Item = char> {
    let has_braces = key.contains("_{");
    key.chars().filter(move |c| !(has_braces && matches!(c, '{' | '}')))
}

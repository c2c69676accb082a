//! Matching closed words against a text.
//!
//! Nothing is left to choose but where each part ends, so all those places are followed at once, as
//! the states of an NFA are. A list of places is sorted and has no repeats.

use super::formula::{Form, Words};
use super::solver::{Solver, Stop};
use crate::theory::SymbolId;

impl<'a> Solver<'a> {
    /// Whether the whole text is one of the words.
    pub(super) fn includes(&mut self, words: &'a Words, text: &[SymbolId]) -> Result<bool, Stop> {
        self.budget.spend(3)?;
        match &words.form {
            _ if words.is_single => Ok(self.advance(words, text, 0)? == Some(text.len())),
            Form::Named(language) => self.oracle.accepts(*language, text, self.budget),
            Form::Set(set) => self.satisfies(set, &set.clauses.iter().collect::<Vec<_>>(), text),
            Form::Complement(body) => Ok(!self.includes(body, text)?),
            Form::Reversed(body) => {
                self.budget.spend(8 + text.len())?;
                self.includes(body, &text.iter().rev().copied().collect::<Vec<_>>())
            }
            Form::Union(parts) | Form::Intersection(parts) => {
                let deciding = matches!(words.form, Form::Union(_));
                for part in parts {
                    if self.includes(part, text)? == deciding {
                        return Ok(deciding);
                    }
                }
                Ok(!deciding)
            }
            Form::Repeat(body, None) if is_one_symbol(body) => Ok(self.run_of(body, text)? == text.len()),
            _ => Ok(self.ends(words, text, vec![0])?.last() == Some(&text.len())),
        }
    }

    /// Where a single word ends that begins at a place.
    pub(super) fn advance(
        &mut self,
        word: &Words,
        text: &[SymbolId],
        mut at: usize,
    ) -> Result<Option<usize>, Stop> {
        self.budget.spend(1)?;
        match &word.form {
            Form::Symbol(symbol) => {
                Ok((text.get(at) == Some(&self.setting.symbols[*symbol])).then_some(at + 1))
            }
            Form::Variable { variable, reversed } => {
                let own = self.slots[variable.0].word.as_deref().unwrap_or_default();
                let Some(there) = text.get(at..at + own.len()) else { return Ok(None) };
                self.budget.spend(own.len() / 4)?;
                let is_there = if *reversed { own.iter().rev().eq(there) } else { own == there };
                Ok(is_there.then_some(at + own.len()))
            }
            Form::Concat(parts) => {
                for part in parts {
                    let Some(next) = self.advance(part, text, at)? else { return Ok(None) };
                    at = next;
                }
                Ok(Some(at))
            }
            Form::Repeat(body, Some(count)) => {
                let Some(times) = self.times(count, text.len())? else { return Ok(None) };
                for _ in 0..times {
                    match self.advance(body, text, at)? {
                        Some(next) if next > at => at = next,
                        stuck_or_empty => return Ok(stuck_or_empty),
                    }
                }
                Ok(Some(at))
            }
            _ => Ok(None),
        }
    }

    /// Where the words end that begin at any of some places.
    pub(super) fn ends(
        &mut self,
        words: &'a Words,
        text: &[SymbolId],
        mut places: Vec<usize>,
    ) -> Result<Vec<usize>, Stop> {
        self.budget.spend(6 + places.len())?;
        let Some(&first) = places.first() else { return Ok(places) };
        let mut ends = Vec::new();
        match &words.form {
            _ if words.is_single => {
                for at in places {
                    ends.extend(self.advance(words, text, at)?);
                }
            }
            Form::Any => ends.extend(places.into_iter().map(|at| at + 1).filter(|&end| end <= text.len())),
            Form::Concat(parts) => {
                for part in parts {
                    places = self.ends(part, text, places)?;
                }
                return Ok(places);
            }
            Form::Union(branches) => {
                for branch in branches {
                    ends.extend(self.ends(branch, text, places.clone())?);
                }
            }
            Form::Repeat(body, Some(count)) => {
                let Some(times) = self.times(count, text.len())? else { return Ok(ends) };
                for _ in 0..times {
                    let next = self.ends(body, text, places.clone())?;
                    if next == std::mem::replace(&mut places, next.clone()) {
                        break;
                    }
                }
                return Ok(places);
            }
            Form::Repeat(body, None) if is_one_symbol(body) => {
                for at in places {
                    if ends.last().is_none_or(|&reached| reached < at) {
                        ends.extend(at..=at + self.run_of(body, &text[at..])?);
                    }
                }
            }
            Form::Repeat(body, None) => {
                self.budget.spend((text.len() - first) / 16)?;
                let mut seen = vec![false; text.len() + 1 - first];
                while !places.is_empty() {
                    places.retain(|&at| !std::mem::replace(&mut seen[at - first], true));
                    ends.extend(&places);
                    places = self.ends(body, text, places)?;
                }
            }
            _ => {
                for end in first..=text.len() {
                    for &at in places.iter().take_while(|&&at| at <= end) {
                        if self.includes(words, &text[at..end])? {
                            ends.push(end);
                            break;
                        }
                    }
                }
            }
        }
        self.budget.spend(ends.len())?;
        ends.sort_unstable();
        ends.dedup();
        Ok(ends)
    }

    /// How many symbols at the start of a text are among those of `class`.
    fn run_of(&mut self, class: &Words, text: &[SymbolId]) -> Result<usize, Stop> {
        let members = match &class.form {
            Form::Union(members) => members,
            _ => std::slice::from_ref(class),
        };
        let is_listed = |symbol: &SymbolId| {
            members.iter().any(|member| match member.form {
                Form::Symbol(listed) => self.setting.symbols[listed] == *symbol,
                _ => true,
            })
        };
        let length = text.iter().take_while(|symbol| is_listed(symbol)).count();
        self.budget.spend((length + 1) * members.len().div_ceil(3))?;
        Ok(length)
    }
}

fn is_one_symbol(words: &Words) -> bool {
    let is_plain = |words: &Words| matches!(words.form, Form::Symbol(_) | Form::Any);
    is_plain(words) || matches!(&words.form, Form::Union(members) if members.iter().all(is_plain))
}

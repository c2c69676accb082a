//! Whether a word is in a stated language, and its words of each length.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::evidence::{Evidence, Finding};
use super::read::Reading;
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::script::word::spell;
use crate::script::{Extent, Failure, Recogniser, Wanted, try_words};
use crate::theory::predicate::{
    Doubt, Form, Number, Oracle, Setting, Solver, Stop, Walk, Words, outline, reaching,
};
use crate::theory::regular::regex::thompson;
use crate::theory::{Alphabet, Budget, SymbolId};

/// The most answers of named languages that are remembered, and the longest word among them.
const MAX_REMEMBERED: usize = 100_000;
const MAX_REMEMBERED_LENGTH: usize = 32;
/// How far, and how hard, to look for a length that the conditions allow no word to pass.
const MAX_PROVED_LENGTH: usize = 255;
const MAX_PROOF_WORK: usize = 100_000;

pub struct Judge<'a> {
    reading: &'a Reading,
    alphabet: Alphabet,
    setting: Setting,
    named: NamedLanguages<'a>,
    /// Over the outline. The inner `None` is for one that is too large.
    walk: Option<Option<Walk>>,
}

struct NamedLanguages<'a> {
    recognisers: Vec<Box<dyn Recogniser + 'a>>,
    /// A pattern asks about the same pieces again and again.
    answers: Vec<FxHashMap<Vec<SymbolId>, bool>>,
    failure: Option<Failure>,
}

impl Oracle for NamedLanguages<'_> {
    fn accepts(&mut self, language: usize, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Stop> {
        budget.spend(8 + word.len() / 2)?;
        let answers = &mut self.answers[language];
        if let Some(&answer) = answers.get(word) {
            return Ok(answer);
        }
        let answer = self.recognisers[language].accepts(word, budget).map_err(|failure| {
            self.failure = Some(failure);
            Stop::Oracle
        })?;
        if answers.len() < MAX_REMEMBERED && word.len() <= MAX_REMEMBERED_LENGTH {
            budget.keep(8 + word.len() / 2)?;
            answers.insert(word.to_vec(), answer);
        }
        Ok(answer)
    }
}

impl<'a> Judge<'a> {
    pub fn new(reading: &'a Reading, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Failure> {
        budget.keep(64 + alphabet.len() + reading.symbols.len())?;
        let is_in_sigma = |symbol: &SymbolId| {
            !reading.is_declared || reading.alphabet.find(alphabet.name(*symbol)).is_some()
        };
        let setting = Setting {
            symbols: reading.symbols.iter().filter_map(|symbol| alphabet.find(symbol)).collect(),
            sigma: alphabet.ids().filter(is_in_sigma).collect(),
            bits: ["0", "1"].map(|bit| alphabet.find(bit)),
            words: reading.word_variables | reading.spare(),
            variable_count: reading.variables.len() + 1,
        };
        let mut recognisers = Vec::new();
        for language in &reading.languages {
            recognisers.push(language.recogniser(alphabet, budget)?);
        }
        let named = NamedLanguages {
            answers: vec![FxHashMap::default(); recognisers.len()],
            recognisers,
            failure: None,
        };
        Ok(Self { reading, alphabet: alphabet.clone(), setting, named, walk: None })
    }

    /// Of a union, the first part that has the word, or else every part.
    pub fn evidence(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<Evidence, Failure> {
        let reading = self.reading;
        let accepted = self.accepts(word, budget)?;
        let measures: Vec<&Number> = reading.measures.iter().map(|(measure, _)| measure).collect();
        let mut findings = Vec::new();
        for part in parts(&reading.words) {
            let mut solver = Solver::new(&self.setting, &mut self.named, budget);
            let finding = solver.accepts(part, word).and_then(|has_it| match &part.form {
                Form::Set(set) if has_it == accepted => {
                    Ok(Some(Finding::of(reading, set, solver.reason(set, word, &measures)?)))
                }
                _ => Ok((has_it == accepted).then_some(Finding::Unexplained)),
            });
            match finding {
                // The answer is known, so a search that stops costs only the explanation.
                Err(Stop::Undecided(_)) => findings.extend((!accepted).then_some(Finding::Unexplained)),
                finding => findings.extend(finding.map_err(|stop| self.failure(stop, word))?),
            }
            if accepted && !findings.is_empty() {
                break;
            }
        }
        Ok(Evidence { accepted, findings })
    }

    fn failure(&mut self, stop: Stop, word: &[SymbolId]) -> Failure {
        let (note, hint) = match stop {
            Stop::Oracle => return self.named.failure.take().unwrap_or(Failure::Earlier),
            Stop::Exceeded(exceeded) => {
                let hint = "a word can be split among many variables in too many ways: use fewer variables or a \
                    shorter word, or raise `max-states`, with which this limit grows";
                return Failure::refusing(exceeded, hint);
            }
            Stop::Undecided(Doubt::Unbounded(variable)) => {
                let letter = self.reading.variables.get(variable.0).map_or("it", String::as_str);
                let measure = if self.setting.words.contains(variable) {
                    format!("|{letter}|")
                } else {
                    letter.to_owned()
                };
                (
                    format!(
                        "no value of `{letter}` that was tried will do, but there are more than can be tried"
                    ),
                    format!(
                        "add a condition that bounds it, such as `{measure} ≤ 100`, or write the set without it"
                    ),
                )
            }
            Stop::Undecided(Doubt::Inexact) => (
                "a number in it is past 10^18, or is not whole".to_owned(),
                "add a condition that keeps each exponent from being negative, or use a shorter word"
                    .to_owned(),
            ),
            Stop::Undecided(Doubt::NotBinary) => (
                "`value` is asked of a word that is not a binary numeral".to_owned(),
                "give that word its domain, as in `w ∈ {0,1}*`".to_owned(),
            ),
            Stop::Undecided(Doubt::TooDeep) => (
                "the search for its variables goes too deep".to_owned(),
                "use fewer variables or a shorter word".to_owned(),
            ),
        };
        let message = format!("cannot decide whether `{}` is in the set", spell(word, &self.alphabet));
        Diagnostic::error(message).note(note).hint(hint).into()
    }

    /// A length that no word passes, as in `{ w | |w| ≤ 3 }`.
    fn bound_by_conditions(&mut self, budget: &mut Budget) -> Option<usize> {
        let Form::Set(set) = &self.reading.words.form else { return None };
        let lengths: Vec<usize> = (0..=MAX_PROVED_LENGTH).collect();
        let mut may_reach = |length: &usize| {
            let refute = |words: Words| {
                let search =
                    |budget: &mut _| Solver::new(&self.setting, &mut self.named, budget).accepts(&words, &[]);
                budget.attempt(MAX_PROOF_WORK, search) == Ok(Some(false))
            };
            !reaching(set, length + 1).is_some_and(refute)
        };
        let least = (!may_reach(&MAX_PROVED_LENGTH)).then(|| lengths.partition_point(&mut may_reach))?;
        Some(if may_reach(&least) { MAX_PROVED_LENGTH } else { least })
    }

    fn take_walk(&mut self, budget: &mut Budget) -> Option<Walk> {
        self.walk.take().unwrap_or_else(|| {
            let outline = outline(&self.reading.words, &self.setting);
            let nfa = thompson::build(&outline, &self.alphabet, thompson::Form::Thompson, budget).ok()?.nfa;
            Walk::of(&Arc::new(nfa), budget)
        })
    }
}

fn parts(words: &Words) -> Vec<&Words> {
    match &words.form {
        Form::Union(branches) if branches.iter().any(|branch| matches!(branch.form, Form::Set(_))) => {
            branches.iter().collect()
        }
        _ => vec![words],
    }
}

impl Recogniser for Judge<'_> {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure> {
        let answer = Solver::new(&self.setting, &mut self.named, budget).accepts(&self.reading.words, word);
        answer.map_err(|stop| self.failure(stop, word))
    }

    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
        let sentence =
            self.evidence(word, budget)?.sentence(self.reading, &self.alphabet, &Options::default());
        Ok(sentence.plain(&self.reading.formula))
    }

    fn words(&mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Vec<SymbolId>>, Failure> {
        let mut walk = self.take_walk(budget);
        let words = match &mut walk {
            Some(walk) => {
                walk.words(wanted.length, wanted.limit, budget, |word, budget| self.accepts(word, budget))
            }
            None => try_words(self, wanted, budget),
        };
        self.walk = Some(walk);
        words
    }

    fn extent(&mut self, budget: &mut Budget) -> Result<Extent, Failure> {
        let walk = self.take_walk(budget);
        let longest = self.walk.insert(walk).as_ref().map(|walk| walk.longest(budget)).transpose()?;
        Ok(longest
            .flatten()
            .or_else(|| self.bound_by_conditions(budget))
            .map_or(Extent::Unknown, Extent::UpTo))
    }
}

//! Comparing two languages on all words up to a length, one length after another.
//!
//! Each side lists its own words, so a sparse language over a large alphabet goes far. With no `length=`
//! the search pays dearly to reach the *floor*, which every textbook exercise should, and then goes on
//! only while it has been cheap.

use crate::diagnostic::Diagnostic;
use crate::options::parse_number;
use crate::script::{Failure, Key, Recogniser, Wanted, grouped};
use crate::theory::{Alphabet, Budget, SymbolId};

pub const LENGTH: Key<usize> = Key::new("length", |key, length| parse_number(key, length, 0, MAX_LENGTH));

pub const MAX_LENGTH: usize = 1_000;
const MAX_DEFAULT_LENGTH: usize = 100;
/// The most words of one length that are held.
const MAX_WORDS: usize = 1_000_000;
/// The floor is the greatest length that has no more words than this: 12 over two symbols, 8 over three.
const FLOOR_WORDS: usize = 6_561;
const MAX_FLOOR: usize = 32;
const WORK_TO_FLOOR: usize = 150_000_000;
const WORK_PAST_FLOOR: usize = 2_000_000;
/// Until a word turns up nothing has been compared, so that is worth more.
const WORK_TO_FIRST_WORD: usize = 30_000_000;
/// What the evidence for a witness may still spend.
const RESERVE: usize = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    /// Is there a word in just one of them?
    Equal,
    /// Is there a word in the first but not the second?
    Within,
}

pub struct Witness {
    pub word: Vec<SymbolId>,
    pub is_in_first: bool,
}

pub struct Search {
    /// The first, by length and then alphabet.
    pub witness: Option<Witness>,
    /// The witness's length, or else the last that was searched in full.
    pub length: usize,
    /// How many words the first has of each length that was searched in full.
    pub counts: Vec<usize>,
}

pub fn floor(alphabet: &Alphabet) -> usize {
    FLOOR_WORDS.checked_ilog(alphabet.len()).map_or(MAX_FLOOR, |length| length as usize)
}

pub fn search(
    [first, second]: [&mut dyn Recogniser; 2],
    alphabet: &Alphabet,
    question: Question,
    asked: Option<usize>,
    budget: &mut Budget,
) -> Result<Search, Failure> {
    let (start, mut counts) = (budget.work(), Vec::new());
    let mut second = Second { recogniser: second, question, is_listed: true };
    for length in 0..=asked.unwrap_or(MAX_LENGTH) {
        let allowance = match asked {
            Some(_) => usize::MAX,
            None if length <= floor(alphabet) => WORK_TO_FLOOR,
            None if counts.iter().all(|&count| count == 0) => WORK_TO_FIRST_WORD,
            None if length <= MAX_DEFAULT_LENGTH => WORK_PAST_FLOOR,
            None => break,
        };
        let allowance = allowance.saturating_sub(budget.work() - start);
        let wanted = Wanted { alphabet, length, limit: MAX_WORDS };
        let compared = budget.attempt(allowance.min(budget.left().saturating_sub(RESERVE)), |budget| {
            let words = first.words(wanted, budget)?;
            Ok::<_, Failure>((second.first_difference(&words, wanted, budget)?, words.len()))
        })?;
        match compared {
            Some((Some(witness), _)) => return Ok(Search { witness: Some(witness), length, counts }),
            Some((None, count)) if count < MAX_WORDS => counts.push(count),
            _ if asked.is_none() && length > 0 => break,
            _ => return Err(too_far(length).into()),
        }
    }
    Ok(Search { witness: None, length: counts.len() - 1, counts })
}

fn too_far(length: usize) -> Diagnostic {
    let error = Diagnostic::error(format!("the comparison passes its limit at the words of length {length}"))
        .note(format!("it may hold {} words of one length, and do the work of one line", grouped(MAX_WORDS)));
    match length.checked_sub(1) {
        Some(reached) => error.note("no shorter word settles it").hint(format!(
            "write `length={reached}`, or raise `max-states`, with which the limit on work grows"
        )),
        None => error.hint("split the page, or raise `max-states`, with which the limit on work grows"),
    }
}

struct Second<'a> {
    recogniser: &'a mut dyn Recogniser,
    question: Question,
    /// For inclusion it may have far more words than the first, and is then asked word by word.
    is_listed: bool,
}

impl Second<'_> {
    /// `words` are the first side's. If they are cut short, so is the comparison.
    fn first_difference(
        &mut self,
        words: &[Vec<SymbolId>],
        wanted: Wanted<'_>,
        budget: &mut Budget,
    ) -> Result<Option<Witness>, Failure> {
        let witness = |word: &Vec<SymbolId>, is_in_first| Witness { word: word.clone(), is_in_first };
        budget.spend(words.len() * (1 + wanted.length / 4))?;
        if self.question == Question::Equal {
            let own = self.recogniser.words(wanted, budget)?;
            let same = words.iter().zip(&own).take_while(|(theirs, own)| theirs == own).count();
            let next = [words.get(same).map(|word| (word, true)), own.get(same).map(|word| (word, false))];
            return Ok(next
                .into_iter()
                .flatten()
                .min()
                .map(|(word, is_in_first)| witness(word, is_in_first)));
        }
        if self.is_listed {
            // About what asking for each word would cost.
            let allowance = 50_000 + words.len() * (200 + 20 * wanted.length * wanted.length);
            match budget.attempt(allowance, |budget| self.recogniser.words(wanted, budget)) {
                Ok(Some(own)) if own.len() < wanted.limit => {
                    budget.spend(words.len() * 16)?;
                    return Ok(words
                        .iter()
                        .find(|word| own.binary_search(word).is_err())
                        .map(|word| witness(word, true)));
                }
                _ => self.is_listed = false,
            }
        }
        for word in words {
            if !self.recogniser.accepts(word, budget)? {
                return Ok(Some(witness(word, true)));
            }
        }
        Ok(None)
    }
}

//! `words`: the first words of any language, and its extent where that is known.

use serde_json::json;

use super::search::{LENGTH, MAX_LENGTH};
use super::sides::warn_of_small_alphabet;
use crate::options::parse_number;
use crate::script::{Call, Extent, Failure, Key, Language, Named, Outcome, Verb, Wanted};
use crate::theory::{Alphabet, SymbolId};
use crate::typeset::{Sheet, Text, say};

const COUNT: Key<usize> = Key::new("count", |key, count| parse_number(key, count, 0, MAX_WORDS));

const DEFAULT_WORDS: usize = 10;
const MAX_WORDS: usize = 10_000;
/// With no `length=`, the search for more words ends after this much.
const MAX_SEARCH_WORK: usize = 20_000_000;
const MAX_EXTENT_WORK: usize = 20_000_000;

pub fn verb() -> Verb {
    Verb::asking(&["words"], run).key(&COUNT).key(&LENGTH)
}

struct Listing {
    words: Vec<Vec<SymbolId>>,
    extent: Extent,
    /// If there is no other word up to some length: that length.
    complete_to: Option<usize>,
}

fn run(call: &mut Call<'_>, language: Named<dyn Language>) -> Result<Outcome, Failure> {
    let alphabet = call.widened(language.alphabet())?;
    warn_of_small_alphabet(call, &*language, &alphabet);
    let listing = list(call, &*language, &alphabet)?;
    let spelled: Vec<Vec<&str>> = listing.words.iter().map(|word| alphabet.names(word).collect()).collect();
    let json = json!({ "words": spelled, "length": listing.complete_to });
    let outcome = Outcome::new(move |sheet| verdict(sheet, &alphabet, &listing));
    Ok(outcome.leaving_language(language).with_json(json))
}

fn list(call: &mut Call<'_>, language: &dyn Language, alphabet: &Alphabet) -> Result<Listing, Failure> {
    let asked = call.get(&LENGTH)?;
    let count = call.get(&COUNT)?.unwrap_or(if asked.is_some() { MAX_WORDS } else { DEFAULT_WORDS });
    let budget = &mut *call.budget;
    let mut recogniser = language.recogniser(alphabet, budget)?;
    let extent =
        budget.attempt(MAX_EXTENT_WORK, |budget| recogniser.extent(budget))?.unwrap_or(Extent::Unknown);
    let (longest, is_bounded) = match extent {
        Extent::Empty => (0, true),
        Extent::UpTo(longest) => (longest.min(MAX_LENGTH), true),
        Extent::Infinite | Extent::Unknown => (MAX_LENGTH, false),
    };
    // One word more shows whether the list is whole.
    let limit = count + usize::from(is_bounded || asked.is_some());
    let (start, mut words, mut complete_to) = (budget.work(), Vec::new(), None);
    for length in (0..=asked.unwrap_or(MAX_LENGTH).min(longest)).take_while(|_| limit > 0) {
        let mut next = |budget: &mut _| recogniser.words(Wanted { alphabet, length, limit }, budget);
        let allowance = MAX_SEARCH_WORK.saturating_sub(budget.work() - start);
        let found = if asked.is_some() || length == 0 {
            Some(next(budget)?)
        } else {
            budget.attempt(allowance, next)?
        };
        let Some(found) = found else { break };
        words.extend(found);
        complete_to = Some(length).filter(|_| words.len() < limit);
        if complete_to.is_none() {
            break;
        }
    }
    words.truncate(count);
    budget.keep(words.iter().map(|word| 8 * word.len()).sum())?;
    Ok(Listing { words, extent, complete_to })
}

fn verdict(sheet: &mut Sheet<'_>, alphabet: &Alphabet, Listing { words, extent, complete_to }: &Listing) {
    let list = Text::list(words.iter().map(|word| sheet.word(alphabet.names(word))), ", ");
    let is_whole = match *extent {
        Extent::Empty => true,
        Extent::UpTo(longest) => complete_to.is_some_and(|length| length >= longest),
        Extent::Infinite | Extent::Unknown => false,
    };
    if is_whole {
        return sheet.verdict(match words.len() {
            0 => say!(sheet, "The language is empty.", "该语言为空。"),
            1 => say!(
                sheet,
                "The language is finite, with one word: {0}.",
                "该语言是有限的，只有 1 个串：{0}。",
                list
            ),
            count => say!(
                sheet,
                "The language is finite, with {0} words. In order: {1}.",
                "该语言是有限的，共 {0} 个串。依次为：{1}。",
                count,
                list
            ),
        });
    }
    let known = match extent {
        Extent::Infinite => Some(say!(sheet, "The language is infinite.", "该语言是无限的。")),
        Extent::UpTo(_) => Some(say!(sheet, "The language is finite.", "该语言是有限的。")),
        Extent::Empty | Extent::Unknown => None,
    };
    let listed = match *complete_to {
        Some(length) if words.is_empty() => Some(say!(
            sheet,
            "No word of length up to {0} is in the language.",
            "该语言没有长度不超过 {0} 的串。",
            length
        )),
        Some(length) => Some(say!(
            sheet,
            "The words of length up to {0} are {1}.",
            "长度不超过 {0} 的串依次为：{1}。",
            length,
            list
        )),
        None if words.is_empty() => None,
        None if known.is_some() => Some(say!(sheet, "It begins {0}, …", "最前面的串依次为：{0}, …", list)),
        None => Some(say!(sheet, "The language begins {0}, …", "该语言最前面的串依次为：{0}, …", list)),
    };
    if known.is_some() || listed.is_some() {
        sheet.verdict(Text::list(known.into_iter().chain(listed), sheet.words(" ", "")));
    }
}

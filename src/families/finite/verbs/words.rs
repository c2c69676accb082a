//! `words`: the first words of a language, and its extent.

use serde_json::json;

use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::unnamed_dfa;
use crate::families::finite::figure::Marks;
use crate::families::finite::result::Asked;
use crate::options::parse_number;
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::Alphabet;
use crate::theory::regular::words::{Extent, Words, words};
use crate::typeset::{Sheet, say};

const COUNT: Key<usize> = Key::new("count", |key, count| parse_number(key, count, 0, MAX_WORDS));

const DEFAULT_WORDS: usize = 10;
const MAX_WORDS: usize = 10_000;

pub fn verb() -> Verb {
    Verb::asking(&["words"], run).key(&COUNT)
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let dfa = unnamed_dfa(&automaton.machine, call.budget)?;
    let words = words(&dfa, call.get(&COUNT)?.unwrap_or(DEFAULT_WORDS), call.budget)?;
    let spelled: Vec<Vec<&str>> =
        words.first.iter().map(|word| dfa.alphabet().names(word).collect()).collect();
    let json = json!({ "words": spelled });
    let outcome = Asked::new(call, automaton)?.outcome(move |sheet, asked| {
        asked.show(
            sheet,
            Marks::default(),
            |_| {},
            |sheet| verdict(sheet, asked.0.machine.alphabet(), &words),
        )
    });
    Ok(outcome.with_json(json))
}

fn verdict(sheet: &mut Sheet<'_>, alphabet: &Alphabet, words: &Words) {
    let extent = match words.extent {
        Extent::Empty => say!(sheet, "The language is empty.", "该语言为空。"),
        Extent::Finite(Some(1)) => {
            say!(sheet, "The language is finite, with one word.", "该语言是有限的，只有 1 个串。")
        }
        Extent::Finite(Some(count)) => say!(
            sheet,
            "The language is finite, with {0} words.",
            "该语言是有限的，共 {0} 个串。",
            count.to_string()
        ),
        Extent::Finite(None) => say!(sheet, "The language is finite.", "该语言是有限的。"),
        Extent::Infinite => say!(sheet, "The language is infinite.", "该语言是无限的。"),
    };
    let list = sheet.list(words.first.iter().map(|word| sheet.word(alphabet.names(word))));
    sheet.verdict(extent.and(match words.extent {
        _ if list.is_empty() => list,
        Extent::Finite(Some(count)) if count == words.first.len() as u64 => {
            say!(sheet, " In order: {0}.", "按长度递增依次为：{0}。", list)
        }
        _ => say!(sheet, " It begins {0}, …", "按长度递增依次为：{0}、……", list),
    }));
}

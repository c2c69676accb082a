//! What a typed label means to JFLAP, and where its author likely meant something else.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::formats::draft::{self, is_epsilon};
use crate::formats::warnings::{Warnings, cited, listed};
use crate::spelling::single;

const COMMAS: [char; 2] = [',', '，'];

/// The words that a label allows. JFLAP itself knows no lists.
pub fn alternatives<'a>(written: &'a str, offset: usize, warnings: &mut Warnings) -> Vec<&'a str> {
    let parts: Vec<&str> = written.split(COMMAS).map(str::trim).filter(|part| !part.is_empty()).collect();
    if !written.contains(COMMAS) || parts.is_empty() {
        return vec![unless_epsilon(written, offset, warnings)];
    }
    let hint = "JFLAP itself would wait for the comma too; there, draw one transition for each symbol";
    warnings.add(offset, hint, || {
        format!("{} is read as a list of symbols, any one of which will do", cited(written))
    });
    parts.into_iter().map(|part| unless_epsilon(part, offset, warnings)).collect()
}

/// Nothing, if the text is the letter that JFLAP shows for nothing.
pub fn unless_epsilon<'a>(text: &'a str, offset: usize, warnings: &mut Warnings) -> &'a str {
    if single(text).is_none() || !is_epsilon(text) {
        return text;
    }
    let hint = "JFLAP itself would take that letter for a symbol; there, leave the field empty";
    warnings.add(offset, hint, || format!("`{text}` is read as the empty string"));
    ""
}

/// For a string that is pushed, popped or produced, where a space or a comma is likely meant to part symbols.
pub fn doubt_separators(text: &str, separators: &[char], offset: usize, warnings: &mut Warnings) {
    if single(text).is_none() && text.contains(|c: char| c.is_whitespace() || separators.contains(&c)) {
        warnings.add(offset, "in JFLAP a character is a symbol: write them with nothing between", || {
            format!("every character of {} is read as a symbol, as in JFLAP", cited(text))
        });
    }
}

/// In a finite automaton, JFLAP 7 takes any label with `[` as the range from the first to the third
/// character after it. `None` if there is no such range.
pub fn range(written: &str, offset: usize, warnings: &mut Warnings) -> Option<Vec<char>> {
    let (before, after) = written.split_once('[')?;
    let [first, middle, last] = after.chars().take(3).collect::<Vec<_>>()[..] else {
        warnings.add(
            offset,
            "JFLAP 7 cannot run such a label; there, write `[[-[]` for the symbol `[`",
            || format!("in the label {}, the bracket is read as a symbol", cited(written)),
        );
        return None;
    };
    let symbols: Vec<char> = (first..=last).collect();
    let is_whole = before.is_empty() && after.chars().skip(3).eq([']']);
    let is_mixed = first.is_ascii_alphanumeric()
        && last.is_ascii_alphanumeric()
        && first != last
        && draft::range(first, last).is_none();
    let lists_them_all = COMMAS.contains(&middle) && symbols.len() <= 2 || symbols == [first, middle, last];
    if symbols.is_empty() {
        let hint =
            "JFLAP has no negation, and a range runs upwards: draw one transition for each symbol or range";
        let reading = format!("as in JFLAP, it is the range from `{first}` to `{last}`");
        warnings.add_each(
            offset,
            hint,
            format!("{} matches nothing and adds no states: {reading}", cited(written)),
        );
    } else if !is_whole || is_mixed || !(middle == '-' || lists_them_all) {
        let hint = "JFLAP looks only at the first and third characters after `[`: draw one transition for each symbol or range";
        let reading = format!(
            "{} is read as in JFLAP, as the {} symbols from `{first}` to `{last}` and no others",
            cited(written),
            symbols.len()
        );
        let signs: String = symbols.iter().filter(|c| is_mixed && !c.is_alphanumeric()).collect();
        warnings.add_each(
            offset,
            hint,
            if signs.is_empty() { reading } else { format!("{reading}, with {signs} among them") },
        );
    }
    Some(symbols)
}

/// The labels of a file, kept to tell a word such as `abb` from a name such as `digit`.
#[derive(Default)]
pub struct Spelled {
    alone: FxHashSet<char>,
    /// Each with its place, and the states that it adds.
    longer: Vec<(String, usize, usize)>,
}

impl Spelled {
    pub fn note(&mut self, label: &str, offset: usize, added_states: usize) {
        match single(label).filter(|c| !c.is_whitespace()) {
            Some(c) => _ = self.alone.insert(c),
            None if label.is_empty() => {}
            None => self.longer.push((label.to_owned(), offset, added_states)),
        }
    }

    /// Names the labels that were likely not meant to be spelled out.
    pub fn warn(mut self, drawn_states: usize, warnings: &mut Warnings) {
        self.longer.retain(|(label, ..)| !is_word(label, &self.alone));
        let Some(&(_, offset, _)) = self.longer.first() else { return };
        let added: usize = self.longer.iter().map(|&(.., added)| added).sum();
        let mut seen = FxHashSet::default();
        self.longer.retain(|(label, ..)| seen.insert(label.clone()));
        let labels = listed(self.longer.iter().map(|(label, ..)| cited(label)));
        let mut message = format!("every character of {labels} is read as a symbol, as in JFLAP");
        if added > 0 {
            let (states, all) = (if added == 1 { "state" } else { "states" }, drawn_states + added);
            message += &format!(": that adds {added} {states} to the {drawn_states} drawn, making {all}");
        }
        let hint = "draw one transition for each symbol, and leave the field empty for the empty string";
        warnings.push(Diagnostic::warning(message).at(offset..offset).hint(hint));
    }
}

/// Whether a label looks like symbols one after another: those that are labels by themselves, digits,
/// signs, or letters that stand close together in the alphabet.
fn is_word(label: &str, alone: &FxHashSet<char>) -> bool {
    const MAX_LETTER_SPREAD: u32 = 3;
    let characters: Vec<char> = label.chars().collect();
    let is_notation = match characters[..] {
        ['!' | '^' | '~' | '¬', next, ..] => next.is_alphanumeric(),
        [first, '-', last] | [first, '.', '.', last] => draft::range(first, last).is_some(),
        _ => characters.len() > 2 && label.contains(['|', '+', '/']),
    };
    if is_notation || is_epsilon(label) || label.contains(char::is_whitespace) {
        return false;
    }
    let codes = || characters.iter().map(|&c| u32::from(c));
    let spread = codes().max().unwrap_or(0) - codes().min().unwrap_or(0);
    characters.iter().all(|c| alone.contains(c))
        || characters.iter().all(char::is_ascii_digit)
        || !characters.iter().any(|c| c.is_alphanumeric())
        || spread <= MAX_LETTER_SPREAD
}

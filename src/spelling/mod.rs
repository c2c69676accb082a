//! What the spelling of a symbol says about it, in a block and in a loaded file alike.

mod tex;

pub use tex::{Tex, command_name, is_formula, tex_command, tex_names, without_tex};

pub const EPSILON_SPELLINGS: &[&str] =
    &["ε", "ϵ", "ɛ", "λ", "є", "eps", "epsilon", "\\epsilon", "\\varepsilon", "\\lambda"];

/// Many type a phi for the empty set. TeX's commands for these are not listed.
pub const EMPTY_SET_SPELLINGS: &[&str] = &["∅", "Ø", "ø", "⌀", "φ", "Φ", "ϕ"];

/// Whether two characters are digits, or letters of one case, in that order.
pub fn is_plain_range(first: char, last: char) -> bool {
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    first < last && classes.iter().any(|class| class(&first) && class(&last))
}

/// The only character of a text.
pub fn single(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// The entries of a symbol that is a column.
pub fn column_entries(symbol: &str) -> Option<Vec<&str>> {
    let entries: Vec<&str> = symbol.strip_prefix('[')?.strip_suffix(']')?.split(' ').collect();
    (entries.len() > 1 && entries.iter().all(|entry| !entry.is_empty())).then_some(entries)
}

/// The symbols of `\d`, `\w` or `\s`, given its letter.
pub fn shorthand_symbols(letter: char) -> Option<Vec<String>> {
    Some(match letter {
        'd' => ('0'..='9').map(String::from).collect(),
        'w' => ('0'..='9').chain('A'..='Z').chain(['_']).chain('a'..='z').map(String::from).collect(),
        's' => [" ", "\\t", "\\n", "\\r"].map(String::from).to_vec(),
        _ => return None,
    })
}

/// A symbol in double quotes, as a block reads it back.
pub fn in_quotes(symbol: &str) -> String {
    format!("\"{}\"", symbol.replace('\\', "\\\\").replace('"', "\\\""))
}

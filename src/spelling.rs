//! What the spelling of a symbol says about it, in a block and in a loaded file alike.

pub const EPSILON_SPELLINGS: &[&str] =
    &["ε", "ϵ", "ɛ", "λ", "eps", "epsilon", "\\epsilon", "\\varepsilon", "\\lambda"];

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

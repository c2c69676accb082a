//! Seeded expressions and machines, and the short words to try them on.

use fastrand::Rng;

/// An expression in the block language, and the same for the `regex` crate.
pub fn expression(rng: &mut Rng, depth: usize) -> (String, String) {
    if depth == 0 || rng.u8(..8) == 0 {
        let leaves = [
            ("a", "a"),
            ("b", "b"),
            ("a", "a"),
            ("b", "b"),
            ("c", "c"),
            ("ε", "(?:)"),
            ("∅", "[^\\s\\S]"),
            ("[ab]", "[ab]"),
            ("[^a]", "[bc]"),
            ("Σ", "[abc]"),
        ];
        let (ours, theirs) = leaves[rng.usize(..leaves.len())];
        return (ours.to_owned(), theirs.to_owned());
    }
    let (left, other_left) = expression(rng, depth - 1);
    if rng.u8(..3) == 0 {
        let repeats = [
            ("*", "*"),
            ("*", "*"),
            ("^+", "+"),
            ("?", "?"),
            ("{2}", "{2}"),
            ("{0,2}", "{0,2}"),
            ("{1,}", "{1,}"),
            ("^0", "{0}"),
        ];
        let (ours, theirs) = repeats[rng.usize(..repeats.len())];
        return (format!("({left}){ours}"), format!("(?:{other_left}){theirs}"));
    }
    let (right, other_right) = expression(rng, depth - 1);
    if rng.bool() {
        (format!("{left}{right}"), format!("{other_left}{other_right}"))
    } else {
        (format!("({left}|{right})"), format!("(?:{other_left}|{other_right})"))
    }
}

/// The lines of an NFA that may have ε-cycles, several starts, no accepting state or no moves.
pub fn nfa(rng: &mut Rng, name: &str) -> String {
    let count = rng.usize(1..=5);
    let symbols = [&["a", "b", "ε"][..], &["a", "b"], &["b", "c", "ε"], &["a"]][rng.usize(..4)];
    let starts: Vec<String> = (0..rng.usize(1..=2)).map(|_| format!("q{}", rng.usize(..count))).collect();
    let mut lines = format!("{name} = nfa\n{}start: {}\n", state_lists(rng, count), starts.join(", "));
    for _ in 0..rng.usize(..=3 * count) {
        lines += &format!(
            "q{} -> q{}: {}\n",
            rng.usize(..count),
            rng.usize(..count),
            symbols[rng.usize(..symbols.len())]
        );
    }
    lines
}

/// The lines of a DFA over a and b, complete or partial, perhaps with unreachable and dead states.
pub fn dfa(rng: &mut Rng, name: &str) -> String {
    let (count, complete) = (rng.usize(1..=8), rng.bool());
    let mut lines = format!("{name} = dfa\n{}start: q0\n", state_lists(rng, count));
    for (state, symbol) in (0..count).flat_map(|state| [(state, 'a'), (state, 'b')]) {
        if complete || state == 0 || rng.u8(..5) > 0 {
            lines += &format!("q{state} -> q{}: {symbol}\n", rng.usize(..count));
        }
    }
    lines
}

pub fn machine(rng: &mut Rng, name: &str) -> String {
    if rng.u8(..3) == 0 { dfa(rng, name) } else { nfa(rng, name) }
}

fn state_lists(rng: &mut Rng, count: usize) -> String {
    let states: Vec<String> = (0..count).map(|state| format!("q{state}")).collect();
    let accepting: Vec<&str> = states.iter().filter(|_| rng.u8(..5) < 2).map(String::as_str).collect();
    format!("states: {}\naccept: {}\n", states.join(", "), accepting.join(", "))
}

/// Every word up to a length, by length and then alphabet.
pub fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while let Some(word) = words.get(done).filter(|word| word.len() < longest).cloned() {
        words.extend(alphabet.chars().map(|symbol| format!("{word}{symbol}")));
        done += 1;
    }
    words
}

pub fn word(rng: &mut Rng, alphabet: &str, length: usize) -> String {
    (0..length).map(|_| char::from(alphabet.as_bytes()[rng.usize(..alphabet.len())])).collect()
}

//! Warnings where a right side could have been split in another way. Each gives both readings, and
//! the `terminals:` line that settles it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::list::quoted;
use super::split::{Part, Piece};
use super::vocabulary::{is_chinese, is_long_name, is_token_word};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::symbols::list_briefly;
use crate::spelling::single;
use crate::suggest;
use crate::theory::grammar::Grammar;

/// More would bury the first, and one `terminals:` line settles them all.
const MAX_DOUBTS: usize = 8;
/// Near misses of heads are looked for only in a grammar with at most this many pairs of a head and a terminal.
const MAX_PAIRS_COMPARED: usize = 20_000;
/// No word is longer, so only so much of a run of letters is looked at.
const MAX_WORD_LENGTH: usize = 32;
/// A `terminals:` line of more is given in part.
const MAX_LISTED: usize = 60;
/// What people write where their keyboard has no ε.
const TYPED_FOR_EPSILON: [&str; 6] = ["e", "@", "ξ", "£", "φ", "ϕ"];

struct Doubts<'a> {
    grammar: &'a Grammar,
    /// How often each terminal occurs.
    uses: FxHashMap<&'a str, usize>,
    /// Likewise for each run of letters.
    runs: FxHashMap<String, usize>,
    /// The runs that may each be one terminal, in order.
    words: Vec<String>,
    has_capitalised_head: bool,
    raised: FxHashSet<String>,
    warnings: Vec<Diagnostic>,
}

/// The terminals `gone` are read as `new` in the places where they stand, which are `times`.
struct Change<'a> {
    gone: Vec<&'a str>,
    times: usize,
    new: Vec<&'a str>,
}

fn word_of(run: &[Piece]) -> String {
    run.iter().take(MAX_WORD_LENGTH).filter_map(terminal).collect()
}

fn terminal(piece: &Piece) -> Option<&str> {
    if let Part::Terminal(name) = &piece.part { Some(name) } else { None }
}

/// A letter that was split off for want of anything longer.
fn letter(piece: &Piece) -> Option<char> {
    terminal(piece)
        .and_then(single)
        .filter(|c| (c.is_ascii_alphabetic() || is_chinese(*c)) && !piece.is_certain)
}

fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

pub fn doubts(grammar: &Grammar, rights: &[Vec<Piece>], has_long_head: bool) -> Vec<Diagnostic> {
    let mut doubts = Doubts {
        grammar,
        uses: FxHashMap::default(),
        runs: FxHashMap::default(),
        words: Vec::new(),
        has_capitalised_head: grammar.nonterminal_names().iter().any(|head| is_capitalised(head)),
        raised: FxHashSet::default(),
        warnings: Vec::new(),
    };
    for name in rights.iter().flatten().filter_map(terminal) {
        *doubts.uses.entry(name).or_default() += 1;
    }
    let alternatives: Vec<&[Piece]> =
        rights.iter().flat_map(|right| right.split(|piece| piece.part == Part::Bar)).collect();
    let is_one_run = |a: &Piece, b: &Piece| {
        letter(a)
            .zip(letter(b))
            .is_some_and(|(a, b)| (a.is_lowercase(), a.is_ascii()) == (b.is_lowercase(), b.is_ascii()))
            && !b.is_spaced
    };
    let runs =
        || alternatives.iter().flat_map(|&pieces| pieces.chunk_by(is_one_run).map(move |run| (pieces, run)));
    let alone: FxHashSet<char> =
        runs().filter(|(_, run)| run.len() == 1).filter_map(|(_, run)| letter(&run[0])).collect();
    for (_, run) in runs().filter(|(_, run)| run.len() > 1) {
        *doubts.runs.entry(run.iter().filter_map(terminal).collect()).or_default() += 1;
    }
    for sign in TYPED_FOR_EPSILON {
        let is_lone =
            |pieces: &&[Piece]| matches!(pieces, [only] if terminal(only) == Some(sign) && !only.is_certain);
        let is_in_series = sign == "e" && doubts.uses.contains_key("d") && doubts.uses.contains_key("f");
        if let Some(first) = alternatives.iter().copied().find(is_lone)
            && alternatives.iter().copied().filter(is_lone).count() == doubts.uses[sign]
            && !is_in_series
        {
            doubts.not_epsilon(sign, &first[0].span);
        }
    }
    let opens_comment = |three: &&[Piece]| {
        three[0].is_spaced
            && !three[1].is_spaced
            && terminal(&three[0]) == Some("/")
            && matches!(terminal(&three[1]), Some("/" | "*"))
            && terminal(&three[2]).is_some_and(|name| name.starts_with(char::is_alphabetic))
    };
    if let Some(three) = alternatives.iter().find_map(|pieces| pieces.windows(3).find(opens_comment)) {
        let warning = Diagnostic::warning("this is read as terminals, not as a comment")
            .at(three[0].span.start..three[1].span.end);
        return vec![warning.hint(
            "put a comment on a line of its own, after `#` or `//`; for one terminal, write `\"//\"`",
        )];
    }
    let mut words = FxHashSet::default();
    for (alternative, run) in runs().filter(|(_, run)| run.len() > 1) {
        let is_among_spaced = alternative.len() > run.len()
            && run[0].is_spaced
            && alternative.iter().filter(|piece| !piece.is_spaced).count() < run.len();
        let word = word_of(run);
        let is_capitals = word.starts_with(char::is_uppercase);
        if (is_capitals || !word.is_ascii() || looks_like_a_word(&word, is_among_spaced, &alone))
            && words.insert(word.clone())
        {
            doubts.words.push(word);
        }
    }
    for (_, run) in runs() {
        let Some(name) =
            terminal(&run[0]).filter(|_| !run[0].is_certain && doubts.warnings.len() < MAX_DOUBTS)
        else {
            continue;
        };
        if run.len() > 1 {
            if words.remove(&word_of(run)) {
                doubts.run(&run[..run.len().min(MAX_WORD_LENGTH)]);
            }
        } else if doubts.raised.insert(name.to_owned()) {
            doubts.symbol(name, &run[0].span, has_long_head);
        }
    }
    doubts.warnings
}

/// `E||T` is three alternatives, of which the second is empty.
pub fn doubled_bar(rights: &[Vec<Piece>]) -> Option<Diagnostic> {
    let is_bar = |piece: &Piece| piece.part == Part::Bar;
    let is_operator = |four: &&[Piece]| {
        four.iter().map(is_bar).eq([false, true, true, false]) && four[1].span.end == four[2].span.start
    };
    let four = rights.iter().find_map(|right| right.windows(4).find(is_operator))?;
    let warning = Diagnostic::warning("`||` is read as two bars with ε between them, not as a terminal");
    let hint = "for the terminal, write `\"||\"`; for the empty string, write `| ε |`";
    Some(warning.at(four[1].span.start..four[2].span.end).hint(hint))
}

/// A short head that no right side has, among heads of one letter, is likely the `aB` of a context-sensitive rule.
pub fn several_symbols_as_head(
    grammar: &Grammar,
    rights: &[Vec<Piece>],
    places: &FxHashMap<String, Span>,
) -> Option<Diagnostic> {
    let heads = grammar.nonterminal_names();
    single(&heads[grammar.start().index()])?;
    let used: FxHashSet<usize> = rights
        .iter()
        .flatten()
        .filter_map(|piece| if let Part::Head(head) = piece.part { Some(head.index()) } else { None })
        .collect();
    let (_, name) = heads.iter().enumerate().find(|(index, name)| {
        (2..=3).contains(&name.len())
            && name.chars().all(|c| c.is_ascii_alphabetic())
            && name.contains(char::is_uppercase)
            && !used.contains(index)
    })?;
    let warning =
        Diagnostic::warning(format!("`{name}` is read as one nonterminal, which no right side has"))
            .at(places.get(name)?.clone())
            .hint("only context-free grammars are read, so a left side cannot be several symbols")
            .hint("if it is one nonterminal, use it on a right side with spaces round it");
    Some(warning)
}

/// The terminals of an exercise are mostly `a` to `h` and `x` to `z`, in any order.
fn looks_like_a_word(run: &str, is_among_spaced: bool, alone: &FxHashSet<char>) -> bool {
    let is_alphabet = run.as_bytes().windows(2).all(|pair| pair[1] == pair[0] || pair[1] == pair[0] + 1);
    let can_be_said = run.len() > 2 && run.contains(['a', 'e', 'i', 'o', 'u']);
    run.contains(|c| ('i'..='w').contains(&c))
        && !is_alphabet
        && !run.chars().all(|c| alone.contains(&c))
        && (can_be_said || is_among_spaced)
}

impl Doubts<'_> {
    /// The line that lists the terminals, once each change is made.
    fn line(&self, changes: &[Change<'_>]) -> String {
        let mut left = self.uses.clone();
        let mut added: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for Change { gone, times, new } in changes {
            for name in gone {
                left.entry(name).and_modify(|uses| *uses = uses.saturating_sub(*times));
            }
            added.entry(gone[0]).or_default().extend(new);
        }
        let mut seen = FxHashSet::default();
        let names = self.grammar.terminals().symbols().iter().map(String::as_str).flat_map(|name| {
            let kept = (left.get(name) != Some(&0)).then_some(name);
            added.get(name).into_iter().flatten().copied().chain(kept)
        });
        let names: Vec<String> = names.filter(|&name| seen.insert(name)).map(quoted).collect();
        let list = if names.len() > MAX_LISTED {
            list_briefly(names.iter().map(String::as_str), ", ")
        } else {
            names.join(", ")
        };
        format!("`terminals: {list}`")
    }

    fn warn(&mut self, message: String, span: &Span, other_reading: String) {
        let as_it_is = format!("to keep this reading, add the line {}", self.line(&[]));
        self.warnings.push(Diagnostic::warning(message).at(span.clone()).hint(other_reading).hint(as_it_is));
    }

    fn not_epsilon(&mut self, sign: &str, span: &Span) {
        let message = format!("`{sign}` is read as a terminal, not as the empty string");
        self.warn(message, span, "for the empty string, write `ε` or `eps`".to_owned());
    }

    /// Letters side by side, each read as a terminal. The line on offer joins all such runs, since it
    /// silences the warnings about them all.
    fn run(&mut self, run: &[Piece]) {
        let letters: Vec<&str> = run.iter().filter_map(terminal).collect();
        let word = letters.concat();
        let is_capitals = word.starts_with(char::is_uppercase);
        let message =
            format!("`{word}` is read as the {} terminals `{}`, not as one", run.len(), letters.join(" "));
        let joined = self.words.iter().map(|word| Change {
            gone: word.split_inclusive(|_| true).collect(),
            times: self.runs.get(word).copied().unwrap_or(1),
            new: vec![word.as_str()],
        });
        let line = self.line(&joined.collect::<Vec<_>>());
        let rules = if is_capitals { "; if they are nonterminals, give each a rule" } else { "" };
        self.warn(
            message,
            &(run[0].span.start..run[run.len() - 1].span.end),
            format!("for one terminal, add the line {line}{rules}"),
        );
    }

    fn symbol(&mut self, name: &str, span: &Span, has_long_head: bool) {
        let heads = self.grammar.nonterminal_names();

        if let Some(parts) = self.known_parts(name).filter(|_| has_long_head && !is_token_word(name)) {
            let message = format!("`{name}` is read as one terminal, not as `{}`", parts.join(" "));
            let new: Vec<&str> =
                parts.into_iter().filter(|part| self.grammar.find_nonterminal(part).is_none()).collect();
            let line = self.line(&[Change { gone: vec![name], times: self.uses[name], new }]);
            return self.warn(
                message,
                span,
                format!("for several symbols, put spaces between them, or add the line {line}"),
            );
        }
        let near = |head: &&String| {
            (4..=MAX_WORD_LENGTH).contains(&name.chars().count())
                && !is_token_word(name)
                && strsim::osa_distance(head, name) == 1
        };
        let is_like_a_head = name.starts_with(char::is_uppercase) && !is_long_name(name)
            || is_capitalised(name) && self.has_capitalised_head
            || name.starts_with('<') && name.ends_with('>') && name.len() > 2
            || name.ends_with('\'') && name.len() > 1
            || heads.len() * self.uses.len() <= MAX_PAIRS_COMPARED && heads.iter().any(|head| near(&head));
        if is_like_a_head {
            let meant =
                suggest::nearest(name, heads.iter().map(String::as_str)).filter(|_| name.chars().count() > 2);
            let other = match meant {
                _ if name == "Λ" => "for the empty string, write `ε`".to_owned(),
                Some(meant) => format!("if it is a nonterminal, give it a rule; or did you mean `{meant}`?"),
                None => format!(
                    "if it is a nonterminal, give it a rule, or `{name} -> ∅` if it has no production"
                ),
            };
            self.warn(format!("`{name}` has no rule, so it is read as a terminal"), span, other);
        }
    }

    /// An identifier as heads and other terminals, by longest match. Beside a head with a capital, a
    /// stray small letter or digit counts as a terminal too.
    fn known_parts<'n>(&self, name: &'n str) -> Option<Vec<&'n str>> {
        let (mut parts, mut rest) = (Vec::new(), name);
        let (mut strays, mut has_stray, mut has_head) = (0, false, false);
        while let Some(first) = rest.chars().next() {
            let mut prefixes = rest.char_indices().rev().map(|(at, c)| &rest[..at + c.len_utf8()]);
            let known = prefixes.find(|&prefix| prefix != name && self.grammar.find(prefix).is_some());
            let part = known.unwrap_or(&rest[..first.len_utf8()]);
            strays = if known.is_some() { 0 } else { strays + 1 };
            if strays > 2 || strays > 0 && !(first.is_ascii_lowercase() || first.is_ascii_digit()) {
                return None;
            }
            has_stray |= strays > 0;
            has_head |= first.is_uppercase() && self.grammar.find_nonterminal(part).is_some();
            parts.push(part);
            rest = &rest[part.len()..];
        }
        let is_identifier = name.starts_with(char::is_alphabetic);
        (is_identifier && parts.len() > 1 && (has_head || !has_stray)).then_some(parts)
    }
}

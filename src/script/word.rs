//! Words, split by longest match against an alphabet.
//!
//! A character that begins no symbol is a symbol by itself; the caller decides whether it may be.

use super::cursor::{Cursor, plain};
use super::failure::grouped;
use super::lexicon::Lexicon;
use super::symbols::{list_briefly, read_column};
use crate::diagnostic::{Diagnostic, Span};
use crate::spelling::{EPSILON_SPELLINGS, Tex, column_entries, in_quotes, single, without_tex};
use crate::theory::{Alphabet, SymbolId};

/// The most symbols in the words of one line.
pub const MAX_LENGTH: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Word {
    pub symbols: Vec<(String, Span)>,
    pub span: Span,
}

impl Word {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().map(|(symbol, _)| symbol.as_str())
    }

    /// The alphabet has all its symbols.
    pub fn ids(&self, alphabet: &Alphabet) -> Vec<SymbolId> {
        self.names().filter_map(|symbol| alphabet.find(symbol)).collect()
    }
}

/// One word, in which a comma is a symbol.
pub fn parse_word(mut text: Cursor<'_>, alphabet: &Alphabet) -> Result<Word, Diagnostic> {
    Reader::new(text, alphabet, false).word(&mut text)
}

/// Words separated by commas. If the comma is a symbol too, one between brackets belongs to its word.
pub fn parse_words(mut text: Cursor<'_>, alphabet: &Alphabet) -> Result<Vec<Word>, Diagnostic> {
    let mut reader = Reader::new(text, alphabet, true);
    let mut words = Vec::new();
    while !text.at_end() || words.is_empty() {
        if text.at_end() || text.starts_with(",") {
            return Err(text
                .error_here("expected a word")
                .hint("write `ε` for the empty word, and `\",\"` for a comma"));
        }
        words.push(reader.word(&mut text)?);
        text.eat(",");
    }
    Ok(words)
}

/// A word in full, as a line can take it.
pub fn pasteable(word: &[SymbolId], alphabet: &Alphabet) -> String {
    let quoted = |name: &str| {
        let is_plain =
            name.chars().all(|c| plain(c) == c && !" ,\"".contains(c)) && !EPSILON_SPELLINGS.contains(&name);
        if is_plain || column_entries(name).is_some() { name.to_owned() } else { in_quotes(name) }
    };
    let is_short = alphabet.symbols().iter().all(|name| single(name).is_some());
    let spelled = alphabet.names(word).map(quoted).collect::<Vec<_>>().join(if is_short { "" } else { " " });
    if word.is_empty() { "ε".to_owned() } else { spelled }
}

/// A word as a message gives it, with its middle left out if it is long.
pub fn spell(word: &[SymbolId], alphabet: &Alphabet) -> String {
    spell_names(alphabet.names(word))
}

pub fn spell_names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<&str> = names.collect();
    if names.is_empty() {
        return "ε".to_owned();
    }
    let gap = if names.iter().all(|name| single(name).is_some()) { "" } else { " " };
    list_briefly(names, gap)
}

struct Reader<'a> {
    alphabet: &'a Alphabet,
    lexicon: Lexicon<'a>,
    stops_at_comma: bool,
    /// Commas before this offset are between brackets.
    bracketed_until: usize,
    /// Whether dollar signs stand in pairs, the first at the start.
    has_formulas: bool,
    length: usize,
}

impl<'a> Reader<'a> {
    fn new(text: Cursor<'_>, alphabet: &'a Alphabet, stops_at_comma: bool) -> Self {
        Self {
            alphabet,
            lexicon: Lexicon::new(alphabet.symbols().iter().map(String::as_str)),
            stops_at_comma,
            bracketed_until: 0,
            has_formulas: text.starts_with("$")
                && text.chars().filter(|&c| c == '$').count().is_multiple_of(2),
            length: 0,
        }
    }

    fn at_word_end(&self, cursor: &mut Cursor<'_>) -> bool {
        cursor.at_end()
            || (self.stops_at_comma && cursor.offset() >= self.bracketed_until && cursor.starts_with(","))
    }

    fn word(&mut self, cursor: &mut Cursor<'_>) -> Result<Word, Diagnostic> {
        cursor.skip_spaces();
        let mut word = Word { symbols: Vec::new(), span: cursor.offset()..cursor.offset() };
        while !self.at_word_end(cursor) {
            let start = cursor.offset();
            if start >= self.bracketed_until && self.stops_at_comma && self.alphabet.find(",").is_some() {
                self.bracketed_until = end_of_brackets(*cursor).unwrap_or(start);
            }
            let symbols = match self.exponent(cursor).zip(word.symbols.pop_if(|_| start < cursor.offset())) {
                Some((times, (last, _))) => vec![last; times.min(MAX_LENGTH + 1)],
                None if start < cursor.offset() => {
                    return Err(cursor
                        .error_here("this power has no symbol before it")
                        .hint("write it as in `a^3`"));
                }
                None => self.piece(cursor, start == word.span.start)?,
            };
            word.span.end = cursor.offset();
            self.length += symbols.len().max(1);
            if self.length > MAX_LENGTH {
                return Err(too_long().at(word.span));
            }
            word.symbols.extend(symbols.into_iter().map(|symbol| (symbol, start..word.span.end)));
        }
        Ok(word)
    }

    /// Reads `^3` or `^{12}`, unless the caret is a symbol.
    fn exponent(&self, cursor: &mut Cursor<'_>) -> Option<usize> {
        let mut ahead = *cursor;
        (self.alphabet.find("^").is_none() && ahead.eat("^")).then_some(())?;
        let digits: String = match ahead.braced() {
            Some(inside) => inside.chars().collect(),
            // As in TeX, unless no digit could be a symbol.
            None if self
                .alphabet
                .symbols()
                .iter()
                .any(|symbol| symbol.starts_with(|c: char| c.is_ascii_digit())) =>
            {
                ahead.bump()?.into()
            }
            None => ahead.take_while(|c| c.is_ascii_digit()),
        };
        let times = digits.parse().ok()?;
        *cursor = ahead;
        Some(times)
    }

    fn piece(&self, cursor: &mut Cursor<'_>, first: bool) -> Result<Vec<String>, Diagnostic> {
        if cursor.peek() == Some('"') {
            return Ok(self.split_quoted(&cursor.quoted()?.text));
        }
        if let Some(word) = read_fibonacci(cursor)? {
            return Ok(word);
        }
        if self.skip_epsilon(cursor, first) {
            return Ok(Vec::new());
        }
        // `[a, b]` is a list, not a column, to a grammar that has the bracket as a symbol.
        if self.alphabet.find("[").is_none()
            && let Some(column) = read_column(cursor)
        {
            return Ok(vec![column]);
        }
        let known =
            self.lexicon.longest(cursor.rest().chars()).or_else(|| self.lexicon.longest(cursor.chars()));
        if known.is_none_or(|known| known == "\\")
            && let Some((meaning, after)) = cursor.tex_command()
            && (known.is_none() || matches!(meaning, Tex::Character(_)))
        {
            *cursor = after;
            return Ok(match meaning {
                Tex::Character(c) => vec![c.to_string()],
                Tex::Font => cursor
                    .braced()
                    .map(|inside| self.split_quoted(&without_tex(inside.rest())))
                    .unwrap_or_default(),
                Tex::Nothing => Vec::new(),
            });
        }
        // Each word of a list may be a formula of its own.
        if known.is_none() && self.has_formulas && cursor.eat("$") {
            return Ok(Vec::new());
        }
        let symbol: String = known.map_or_else(|| cursor.chars().take(1).collect(), str::to_owned);
        cursor.skip(symbol.chars().count());
        Ok(vec![symbol])
    }

    /// A spelling made of Latin letters is ε only as the whole word.
    fn skip_epsilon(&self, cursor: &mut Cursor<'_>, first: bool) -> bool {
        EPSILON_SPELLINGS.iter().any(|spelling| {
            let mut after = *cursor;
            let found = after.eat(spelling)
                && self.alphabet.find(spelling).is_none()
                && (!spelling.starts_with('e') || (first && self.at_word_end(&mut { after })));
            if found {
                *cursor = after;
            }
            found
        })
    }

    fn split_quoted(&self, mut text: &str) -> Vec<String> {
        let mut symbols = Vec::new();
        while let Some(first) = text.chars().next().filter(|_| symbols.len() <= MAX_LENGTH) {
            let known = self.lexicon.longest(text.chars());
            let (symbol, rest) = text.split_at(known.map_or(first.len_utf8(), str::len));
            if known.is_some() || first != ' ' {
                symbols.push(symbol.to_owned());
            }
            text = rest;
        }
        symbols
    }
}

/// Where the bracket at the cursor closes, if there is one and it does so nearby.
fn end_of_brackets(mut cursor: Cursor<'_>) -> Option<usize> {
    const MAX_BRACKETED: usize = 2_000;
    let mut depth = 0;
    for _ in 0..MAX_BRACKETED {
        match cursor.bump()? {
            '(' | '[' | '{' => depth += 1,
            _ if depth == 0 => return None,
            ')' | ']' | '}' if depth == 1 => return Some(cursor.offset()),
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// s1 = b, s2 = a, and each later word is the previous followed by the one before it.
fn read_fibonacci(cursor: &mut Cursor<'_>) -> Result<Option<Vec<String>>, Diagnostic> {
    let start = cursor.offset();
    if !cursor.eat_any(&["fibonacci(", "Fibonacci("]) {
        return Ok(None);
    }
    let digits = cursor.take_while(|c| c.is_ascii_digit() || c == ' ');
    let closed = cursor.eat(")");
    let span = start..cursor.offset();
    let Some(index) = digits.trim().parse::<u64>().ok().filter(|&index| closed && index > 0) else {
        return Err(Diagnostic::error("`fibonacci` takes a whole number from 1")
            .at(span)
            .hint("for example `fibonacci(7)`"));
    };
    let (mut word, mut next) = ("b".to_owned(), "a".to_owned());
    for _ in 1..index {
        if next.len() > MAX_LENGTH {
            return Err(too_long().at(span));
        }
        (word, next) = (next.clone(), next + &word);
    }
    Ok(Some(word.chars().map(String::from).collect()))
}

fn too_long() -> Diagnostic {
    Diagnostic::error(format!("the words of this line pass the limit of {} symbols", grouped(MAX_LENGTH)))
        .hint("use shorter words, or spread them over several lines; the longest Fibonacci word is `fibonacci(25)`")
}

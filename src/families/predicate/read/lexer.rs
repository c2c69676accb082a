//! Plain text, TeX, HTML and Unicode scripts, to one kind of token.
//!
//! A run of letters is an English word, the name of a language, or else each letter by itself.

use super::subscripts::with_subscripts;
use super::token::{Lexeme, Token, is_chinese};
use super::vocabulary::is_english;
use crate::diagnostic::Diagnostic;
use crate::script::symbols::{MAX_SYMBOL_LENGTH, read_column};
use crate::script::{Cursor, Lexicon, grouped};
use crate::spelling::{
    EMPTY_SET_SPELLINGS, EPSILON_SPELLINGS, Tex, command_name, in_quotes, is_plain_range, single, tex_command,
};
use crate::theory::Alphabet;

const MAX_TOKENS: usize = 1_000;

const SIGNS: &str = "{}()|:,;^_*+-·×/!?=≠<≤>≥≡≢∈∉∤∪∩∖∧∨¬⇒⇔∃∀Σℕℤ#…'%";
/// Longer spellings come before those that they begin with.
#[rustfmt::skip]
const SPELLINGS: &[(&str, char)] = &[
    ("<=>", '⇔'), ("<=", '≤'), (">=", '≥'), ("!=", '≠'), ("/=", '≠'), ("<>", '≠'), ("==", '='), ("=>", '⇒'), ("->", '⇒'),
    ("&&", '∧'), ("...", '…'), ("..", '…'), ("……", '…'), ("⋯", '…'), ("→", '⇒'), ("⩽", '≤'), ("≦", '≤'), ("⩾", '≥'),
    ("≧", '≥'), ("−", '-'), ("–", '-'), ("⋅", '·'), ("∘", '·'), ("⋆", '*'), ("∑", 'Σ'), ("∊", '∈'), ("│", '|'), ("丨", '|'),
    ("𝒩", 'ℕ'), ("\\not=", '≠'), ("\\not\\in", '∉'), ("\\not\\equiv", '≢'), ("\\not\\mid", '∤'), ("\\|", '|'), ("\\*", '*'),
    ("\\mathbb{N}", 'ℕ'), ("\\mathbb N", 'ℕ'), ("\\mathcal{N}", 'ℕ'), ("\\mathbb{Z}", 'ℤ'), ("\\mathbb Z", 'ℤ'),
];
#[rustfmt::skip]
const COMMANDS: &[(&str, char)] = &[
    ("forall", '∀'), ("exists", '∃'), ("exist", '∃'), ("nmid", '∤'), ("implies", '⇒'), ("iff", '⇔'), ("Leftrightarrow", '⇔'),
    ("overline", '‾'), ("bar", '‾'), ("N", 'ℕ'), ("Z", 'ℤ'), ("backslash", '∖'), ("isin", '∈'),
];
/// A sign, the characters that stand in that script, and what each is.
const SCRIPTS: [(char, &str, &str); 2] =
    [('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵐⁱʲᵏˡᵖʳˢᵗᴿᵀ", "0123456789+-()nmijklprstRT"), ('_', "₀₁₂₃₄₅₆₇₈₉ₐ", "0123456789a")];

pub fn tokens(
    mut cursor: Cursor<'_>,
    alphabet: &Alphabet,
    is_name: &mut dyn FnMut(&str, bool) -> bool,
) -> Result<Vec<Lexeme>, Diagnostic> {
    for stop in ['.', '。'] {
        cursor = cursor.trimmed().without_last(stop).unwrap_or(cursor);
    }
    let in_math = cursor.strip_math();
    let long_symbols =
        alphabet.symbols().iter().map(String::as_str).filter(|symbol| single(symbol).is_none());
    let mut lexer = Lexer {
        cursor,
        alphabet,
        long_symbols: Lexicon::new(long_symbols),
        is_name,
        dollars_are_math: in_math || (alphabet.find("$").is_none() && has_formulas(cursor.rest())),
        has_tex_braces: cursor.rest().contains("\\{") || cursor.rest().contains("\\lbrace"),
        braces: Vec::new(),
        lexemes: Vec::new(),
        start: 0,
        spaced: false,
    };
    while !lexer.cursor.rest().is_empty() {
        lexer.start = lexer.cursor.offset();
        lexer.piece().map_err(|error| match error.span {
            Some(_) => error,
            None => error.at(lexer.start..lexer.cursor.offset()),
        })?;
        if lexer.lexemes.len() > MAX_TOKENS {
            let message = format!("this set passes the limit of {} letters and signs", grouped(MAX_TOKENS));
            return Err(Diagnostic::error(message)
                .at(cursor.span())
                .hint("name some of its parts on lines of their own"));
        }
    }
    lexer.lexemes.pop_if(|last| last.token == Token::Sign('.'));
    Ok(with_subscripts(lexer.lexemes))
}

/// Whether the dollar signs within a line are TeX's: they pair up, and are not only symbols of a plain pattern.
fn has_formulas(line: &str) -> bool {
    let dollars = line.matches('$').count() - line.matches("\\$").count();
    let pattern = line.split(['|', ':']).next().unwrap_or(line);
    dollars > 0 && dollars.is_multiple_of(2) && (line.contains('\\') || !pattern.contains('$'))
}

/// What an opening brace was.
enum Brace {
    Plain,
    /// TeX's, which shows nothing. It is the lexeme at this index.
    Group(usize),
    Font,
    /// Of `\pmod`.
    Modulus,
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    alphabet: &'a Alphabet,
    long_symbols: Lexicon<'a>,
    is_name: &'a mut dyn FnMut(&str, bool) -> bool,
    dollars_are_math: bool,
    has_tex_braces: bool,
    braces: Vec<Brace>,
    lexemes: Vec<Lexeme>,
    start: usize,
    spaced: bool,
}

impl Lexer<'_> {
    fn push(&mut self, token: Token, spelling: impl Into<String>) {
        let (span, spaced) = (self.start..self.cursor.offset(), std::mem::take(&mut self.spaced));
        self.lexemes.push(Lexeme { token, spelling: spelling.into(), span, spaced });
    }

    fn sign(&mut self, sign: char) {
        self.push(Token::Sign(sign), sign);
    }

    fn word(&mut self, word: &str) {
        self.push(Token::Word(word.to_lowercase()), word);
    }

    fn symbol(&mut self, symbol: &str) {
        let quoted = in_quotes(symbol);
        self.push(Token::Symbol(symbol.to_owned()), quoted);
    }

    fn is_in_script(&self) -> bool {
        self.lexemes.last().is_some_and(|last| matches!(last.token, Token::Sign('^' | '_' | '‾')))
    }

    fn piece(&mut self) -> Result<(), Diagnostic> {
        let as_written = self.cursor.rest().chars().next().unwrap_or(' ');
        if self.cursor.eat_any(&[" ", "~", "\\(", "\\)", "\\[", "\\]"])
            || (self.dollars_are_math && self.cursor.eat("$"))
        {
            self.spaced = true;
        } else if let Some(symbol) = self.long_symbol() {
            self.cursor.skip(symbol.chars().count());
            self.push(Token::Symbol(symbol.clone()), symbol);
        } else if let Some(&(_, sign)) =
            [("<sup>", '^'), ("<sub>", '_')].iter().find(|tag| self.cursor.eat(tag.0))
        {
            self.sign(sign);
            self.sign('{');
        } else if self.cursor.eat_any(&["</sup>", "</sub>"]) {
            self.sign('}');
        } else if let Some(&(_, sign)) = SPELLINGS.iter().find(|(spelling, _)| self.cursor.eat(spelling)) {
            self.sign(sign);
        } else if let Some(script) = SCRIPTS.iter().find(|script| script.1.contains(as_written)) {
            self.script(script);
        } else {
            match self.cursor.peek() {
                Some('"') => self.quoted()?,
                Some('[') => self.bracketed()?,
                Some('\\') => self.command()?,
                Some('{') => self.opening(),
                Some('}') => self.closing(),
                Some(c) if c.is_ascii_alphabetic() => self.letters(),
                _ => {
                    let c = self.cursor.bump().unwrap_or(' ');
                    self.character(c);
                }
            }
        }
        Ok(())
    }

    /// One of the alphabet's, unless it only begins an English word.
    fn long_symbol(&self) -> Option<String> {
        let symbol = self.long_symbols.longest(self.cursor.chars()).filter(|_| !self.is_in_script())?;
        let run = self.run();
        (run.len() <= symbol.len() || !is_english(&run)).then(|| symbol.to_owned())
    }

    fn run(&self) -> String {
        self.cursor.chars().take_while(char::is_ascii_alphabetic).take(MAX_TOKENS + 1).collect()
    }

    fn character(&mut self, c: char) {
        let text = c.to_string();
        match c {
            '0'..='9' => self.push(Token::Digit(c), c),
            _ if SIGNS.contains(c) || "‾.".contains(c) => self.sign(c),
            _ if self.alphabet.find(&text).is_some() && !c.is_ascii_alphabetic() => {
                self.push(Token::Symbol(text), c)
            }
            _ if EPSILON_SPELLINGS.contains(&text.as_str()) || c == 'Λ' => {
                self.push(Token::Sign('ε'), if c == 'ϵ' { 'ε' } else { c })
            }
            _ if EMPTY_SET_SPELLINGS.contains(&text.as_str()) => self.sign('∅'),
            _ if is_chinese(c) => self.word(&text),
            _ if c.is_alphabetic() => self.push(Token::Letter(text), c),
            '$' => self.push(Token::Symbol(text), "\\$"),
            '@' | '&' | '¢' | '␣' | '⊔' | '□' | '⊥' | '♯' => self.push(Token::Symbol(text), c),
            // The parser says that it has no meaning.
            _ => self.sign(c),
        }
    }

    fn script(&mut self, &(sign, raised, meanings): &(char, &str, &str)) {
        let run = self.cursor.take_while(|c| raised.contains(c));
        self.sign(sign);
        self.sign('{');
        for c in run.chars().take(MAX_TOKENS) {
            let meaning = raised.chars().zip(meanings.chars()).find(|pair| pair.0 == c);
            self.character(meaning.map_or(c, |pair| pair.1));
        }
        self.sign('}');
    }

    fn letters(&mut self) {
        let mut run = self.run();
        if self.is_in_script() {
            run.truncate(1);
        }
        let mut after = self.cursor;
        after.skip(run.len());
        for ending in ["'t", "-negative", "-empty"] {
            let whole = format!("{run}{ending}").replace('-', "");
            if is_english(&whole) && after.eat(ending) {
                run = whole;
            }
        }
        let name: String =
            self.cursor.chars().take_while(|c| c.is_ascii_alphanumeric()).take(MAX_SYMBOL_LENGTH).collect();

        let is_domain = matches!(self.lexemes.last(), Some(Lexeme { token: Token::Sign('∈' | '∉'), .. }));
        let is_long = is_english(&name) || self.is_prose(&name);
        let may_be_name =
            name.contains(|c: char| c.is_ascii_uppercase()) || (is_long && (is_domain || !is_english(&name)));
        if name.len() > 1 && !self.is_in_script() && (self.is_name)(&name, may_be_name) {
            self.cursor.skip(name.len());
            self.push(Token::Letter(name.clone()), name);
        } else if is_english(&run.to_lowercase()) || self.is_prose(&run) {
            self.cursor = after;
            if EPSILON_SPELLINGS.contains(&run.as_str()) { self.sign('ε') } else { self.word(&run) }
        } else {
            for letter in run.chars() {
                self.start = self.cursor.offset();
                self.cursor.bump();
                self.character(letter);
            }
        }
    }

    /// Whether letters look like English that we do not know, rather than symbols and variables.
    fn is_prose(&self, run: &str) -> bool {
        let strange = |c: char| !('a'..='f').contains(&c) && self.alphabet.find(&c.to_string()).is_none();
        let is_usual = |c: char| c.is_ascii_uppercase() || "abcdijkmnpqtuvwxyz".contains(c);
        let has_vowel = run.contains(['a', 'e', 'i', 'o', 'u']);
        let is_alphabetical = run.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1]);
        run.len() > 2
            && !is_alphabetical
            && has_vowel
            && run.chars().any(strange)
            && !run.chars().all(is_usual)
    }

    /// One symbol of the alphabet, or else each character in turn.
    fn quoted(&mut self) -> Result<(), Diagnostic> {
        let text = self.cursor.quoted()?.text;
        if text.is_empty() {
            self.sign('ε');
        } else if self.alphabet.find(&text).is_some() {
            self.symbol(&text);
        } else {
            for c in text.chars().take(MAX_TOKENS + 1) {
                self.symbol(&c.to_string());
            }
        }
        Ok(())
    }

    fn bracketed(&mut self) -> Result<(), Diagnostic> {
        let opening = self.cursor;
        if let Some(column) = read_column(&mut self.cursor) {
            self.push(Token::Symbol(column.clone()), column);
            return Ok(());
        }
        self.cursor.bump();
        let negated = self.cursor.eat("^");
        let inside: Vec<char> =
            self.cursor.take_while(|c| c.is_ascii_alphanumeric() || "-_".contains(c)).chars().collect();
        let (mut members, mut rest) = (Vec::new(), inside.as_slice());
        while let [first, tail @ ..] = rest {
            let (last, tail) = match tail {
                ['-', last, tail @ ..] if is_plain_range(*first, *last) => (last, tail),
                _ => (first, tail),
            };
            members.extend((*first..=*last).map(String::from));
            rest = tail;
        }
        if !self.cursor.eat("]") || members.is_empty() || members.iter().any(|member| member == "-") {
            return Err(opening
                .error_here("this `[` begins neither a class nor a column")
                .hint("write `[a-z]` or `[0 1 1]`; group with `(` and `)`; quote it to mean the symbol"));
        }
        members.sort_unstable();
        members.dedup();
        let spelling: String = opening.until(self.cursor.offset()).chars().collect();
        self.push(Token::Class { negated, members }, spelling);
        Ok(())
    }

    fn opening(&mut self) {
        let is_group = self.has_tex_braces && !self.is_in_script();
        self.cursor.bump();
        self.braces.push(if is_group { Brace::Group(self.lexemes.len()) } else { Brace::Plain });
        self.sign('{');
    }

    fn closing(&mut self) {
        self.cursor.bump();
        match self.braces.pop() {
            Some(Brace::Font) => {}
            Some(Brace::Modulus) => self.sign(')'),
            Some(Brace::Group(opening)) if self.shows_nothing(opening) => {
                let spaced = self.lexemes.remove(opening).spaced;
                if let Some(first) = self.lexemes.get_mut(opening) {
                    first.spaced |= spaced;
                }
            }
            _ => self.sign('}'),
        }
    }

    /// Whether the group that has just closed is neither a set nor what a power applies to.
    fn shows_nothing(&self, opening: usize) -> bool {
        let inside = &self.lexemes[opening + 1..];
        let (mut depth, mut outermost) = (0, Vec::new());
        for lexeme in inside {
            depth -= i32::from(matches!(lexeme.token, Token::Sign('}' | ')')));
            outermost.extend((depth == 0).then_some(&lexeme.token));
            depth += i32::from(matches!(lexeme.token, Token::Sign('{' | '(')));
        }
        let is_set = outermost.iter().any(|token| matches!(token, Token::Sign(',' | '|' | ':')));
        // Equation editors put a group round all that stands between `\{` and `\}`.
        let fills_braces = opening > 0
            && self.lexemes[opening - 1].token == Token::Sign('{')
            && ["\\}", "\\right\\}"].iter().any(|closing| self.cursor.trimmed().starts_with(closing));
        let is_base = matches!(self.cursor.trimmed().peek(), Some('^' | '*'));
        fills_braces
            || matches!(outermost[..], [] | [_] | [Token::Sign('{' | '('), _])
            || !(is_set || is_base)
    }

    fn command(&mut self) -> Result<(), Diagnostic> {
        self.cursor.bump();
        let name = command_name(self.cursor.rest());
        self.cursor.skip(name.chars().count());
        if let Some(&(_, sign)) = COMMANDS.iter().find(|(known, _)| *known == name) {
            self.sign(sign);
            return Ok(());
        }
        match (name, tex_command(name)) {
            ("gcd" | "min" | "max" | "mod" | "bmod", _) => self.word(name.trim_start_matches('b')),
            ("pmod", _) => self.modulus(),
            ("%", _) => self.sign('%'),
            ("_", _) => self.symbol("_"),
            // In `A \ B` it is a difference; in TeX, a space.
            (" ", _) if self.spaced && !self.has_tex_braces && !self.dollars_are_math => self.sign('∖'),
            (_, Some(Tex::Nothing)) => self.spaced = true,
            (_, Some(Tex::Font)) => {
                self.cursor.skip_spaces();
                if !self.is_in_script() && self.cursor.eat("{") {
                    self.braces.push(Brace::Font);
                }
            }
            (_, Some(Tex::Character(c))) => {
                let spelled = SPELLINGS.iter().find(|(spelling, _)| single(spelling) == Some(c));
                self.character(spelled.map_or(c, |&(_, sign)| sign));
            }
            (_, None) if name.starts_with(|c: char| c.is_ascii_punctuation() && c != '\\') => {
                self.symbol(name)
            }
            (_, None) => {
                return Err(Diagnostic::error(format!("`\\{name}` has no meaning in a set")).hint(
                    "for a symbol, write it in double quotes; for a fraction, multiply out, as in `2m = n`",
                ));
            }
        }
        Ok(())
    }

    fn modulus(&mut self) {
        self.spaced = true;
        self.sign('(');
        self.word("mod");
        self.cursor.skip_spaces();
        self.spaced = true;
        if self.cursor.eat("{") {
            return self.braces.push(Brace::Modulus);
        }
        let digits = self.cursor.take_while(|c| c.is_ascii_digit());
        let letter = if digits.is_empty() { self.cursor.bump() } else { None };
        for c in digits.chars().take(MAX_TOKENS).chain(letter) {
            self.character(c);
        }
        self.sign(')');
    }
}

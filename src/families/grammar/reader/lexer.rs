//! A line to tokens.
//!
//! `$`, `&`, `~` and braces are terminals as often as they are TeX, so a line is first judged as a
//! whole: they are dropped only where it is plainly mathematics.

use super::tex::{self, Command};
use super::token::{Mark, Token, spell, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::{Cursor, plain};

const ARROWS: [&str; 10] = ["::=", "∷=", "-->", "->", "→", "⟶", "——>", "—>", "–>", "➝"];

/// Reads the lines of one grammar in turn, since mathematics may span several.
#[derive(Clone, Copy, Default)]
pub struct Lexer {
    environments: usize,
    in_display: bool,
}

/// An open brace, with the number of tokens before it.
enum Group {
    Whole(usize),
    Font,
    Subscript(usize),
    Superscript,
    Bare,
}

struct Line<'a> {
    cursor: Cursor<'a>,
    tokens: Vec<Token>,
    groups: Vec<(Group, Span)>,
    is_spaced: bool,
    is_tex: bool,
    drops_dollars: bool,
    is_math: bool,
    drops_ampersands: bool,
}

impl Lexer {
    pub fn line(&mut self, text: Cursor<'_>) -> Result<Vec<Token>, Diagnostic> {
        let written: String = text.chars().collect();
        let outside_quotes: String = written.split('"').step_by(2).collect();
        let is_tex = has_command(&outside_quotes);
        let drops_dollars = has_math_dollars(&outside_quotes, is_tex);
        let is_open = self.environments > 0 || self.in_display;
        let mut line = Line {
            cursor: text,
            tokens: Vec::new(),
            groups: Vec::new(),
            is_spaced: true,
            is_tex: is_tex || is_open,
            drops_dollars: drops_dollars || is_open,
            is_math: drops_dollars
                || is_open
                || outside_quotes.contains("\\begin")
                || written.starts_with("\\("),
            drops_ampersands: is_open || outside_quotes.contains("\\begin") || is_aligned(&outside_quotes),
        };
        self.in_display ^= line.drops_dollars && outside_quotes.matches("$$").count() % 2 == 1;
        while let Some(c) = line.cursor.peek() {
            if c == '\\' {
                line.backslash(self)?;
            } else {
                line.character(c)?;
            }
        }
        match line.groups.into_iter().find(|(group, _)| !matches!(group, Group::Bare)) {
            Some((_, span)) => {
                Err(Diagnostic::error("this brace is never closed").at(span).hint("close it with `}`"))
            }
            None => Ok(line.tokens),
        }
    }
}

fn has_command(text: &str) -> bool {
    text.split('\\').skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_alphabetic()))
}

fn has_math_dollars(text: &str, is_tex: bool) -> bool {
    let text = text.replace("\\$", "");
    let parts: Vec<&str> = text.split('$').collect();
    if text.trim() == "$$"
        || text.starts_with("$$")
        || parts.len() > 1 && (text.contains("\\begin") || text.contains("\\end"))
    {
        return true;
    }
    let stands_apart = |at: usize| {
        let (before, inside) = (parts[at - 1], parts[at]);
        (before.is_empty() || before.ends_with(' ')) && !inside.is_empty() && inside.trim() == inside
    };
    let opens_rule =
        text.starts_with('$') && parts.len() > 1 && ARROWS.iter().any(|arrow| parts[1].contains(arrow));
    parts.len() > 1
        && parts.len() % 2 == 1
        && (is_tex || opens_rule || (1..parts.len()).step_by(2).all(stands_apart))
}

/// Whether `&` sets the line's arrow or first bar in a column.
fn is_aligned(text: &str) -> bool {
    let Some((before, after)) = text.split_once('&') else { return false };
    let is_before_arrow = !ARROWS
        .iter()
        .chain(&["\\to", "\\rightarrow", "\\rarr", "|", "\\mid"])
        .any(|arrow| before.contains(arrow));
    is_before_arrow || after.trim_end().ends_with("\\\\")
}

/// Beyond what every line of a block allows.
fn plainer(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '⟨' | '〈' | '\u{2329}' => '<',
        '⟩' | '〉' | '\u{232a}' => '>',
        '丨' | '│' | '︱' => '|',
        '𝜀' | '𝜖' | 'Ɛ' | 'є' => 'ε',
        'ʹ' | '´' | 'ʼ' => '\'',
        _ => plain(c),
    }
}

impl Line<'_> {
    fn push(&mut self, mark: Mark, start: usize) {
        let is_spaced = std::mem::take(&mut self.is_spaced);
        self.tokens.push(Token { mark, span: start..self.cursor.offset(), is_spaced, is_lowered: false });
    }

    fn push_lowered(&mut self, c: char, start: usize) {
        self.push(Mark::Char(c), start);
        self.lower_from(self.tokens.len() - 1);
    }

    fn lower_from(&mut self, first: usize) {
        for token in &mut self.tokens[first..] {
            (token.is_lowered, token.is_spaced) = (true, false);
        }
    }

    /// Whether what comes next would be a prime or a subscript of the last token.
    fn follows_name(&self) -> bool {
        let is_name = |last: &Token| match last.mark {
            Mark::Char(c) => c.is_alphanumeric() || matches!(c, '\'' | '>' | ']'),
            Mark::Whole { is_quoted, .. } => !is_quoted,
            _ => false,
        };
        !self.is_spaced && self.tokens.last().is_some_and(is_name)
    }

    fn character(&mut self, c: char) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        if let Some(arrow) = ARROWS.into_iter().find(|arrow| self.cursor.eat(arrow)) {
            self.push(Mark::Arrow(arrow), start);
        } else if self.cursor.eat_any(&["…", "...", "⋯", "。。。"]) {
            return Err(ellipsis(start..self.cursor.offset()));
        } else if self.cursor.eat("%empty") {
            self.push(Mark::Empty, start);
        } else if self.cursor.eat("%prec") {
            self.push(Mark::Rank, start);
        } else if c == '"' {
            let text = self.cursor.quoted()?.text;
            self.push(
                if text.is_empty() { Mark::Empty } else { Mark::Whole { text, is_quoted: true } },
                start,
            );
        } else if let Some(mark) = self.enclosed(c) {
            self.push(mark, start);
        } else {
            self.cursor.bump();
            self.single(plainer(c), start);
        }
        Ok(())
    }

    /// Reads `'+'`, `**id**`, or `||` between spaces.
    fn enclosed(&mut self, c: char) -> Option<Mark> {
        const MAX_ENCLOSED: usize = 64;
        let fence = match c {
            '\'' if !self.follows_name() => "'",
            '*' => "**",
            '|' if self.is_spaced && self.cursor.starts_with("|| ") => {
                self.cursor.skip(2);
                return Some(Mark::Whole { text: "||".to_owned(), is_quoted: true });
            }
            _ => return None,
        };
        let mut ahead = self.cursor;
        ahead.eat(fence).then_some(())?;
        let mut text = String::new();
        while text.is_empty() || !ahead.eat(fence) {
            text.push(ahead.bump().filter(|&c| c != ' ' && text.len() < MAX_ENCLOSED)?);
        }
        // `E**E|E**T` has two powers, and nothing in bold.
        let is_bold = || {
            self.is_spaced && !text.starts_with("**")
                || text.chars().all(|c| c.is_alphanumeric() || "_-'".contains(c))
        };
        (fence == "'" || is_bold()).then(|| {
            self.cursor = ahead;
            Mark::Whole { text, is_quoted: fence == "'" }
        })
    }

    fn single(&mut self, c: char, start: usize) {
        let here = start..self.cursor.offset();
        match c {
            ' ' => self.is_spaced = true,
            '$' if self.drops_dollars => {}
            '&' if self.drops_ampersands => self.is_spaced = true,
            '~' if self.is_math => self.is_spaced = true,
            '{' if self.is_math || !self.groups.is_empty() => self.groups.push((Group::Bare, here)),
            '}' if !self.groups.is_empty() => self.close_group(),
            '|' => self.push(Mark::Bar, start),
            '`' if self.follows_name() => self.push(Mark::Char('\''), start),
            '″' | '‴' => {
                for _ in 0..if c == '″' { 2 } else { 3 } {
                    self.push(Mark::Char('\''), start);
                }
            }
            '₀'..='₉' => {
                if !self.tokens.last().is_some_and(|last| last.is_lowered) {
                    self.push_lowered('_', start);
                }
                self.push_lowered(char::from(b'0' + (c as u32 - '₀' as u32) as u8), start);
            }
            '_' if self.follows_name() => self.subscript(start),
            '^' if self.cursor.starts_with("\\prime")
                || self.cursor.starts_with("'") && self.follows_name() => {}
            '^' if self.cursor.starts_with("{\\prime") || self.cursor.starts_with("{'") => {
                self.cursor.bump();
                self.groups.push((Group::Superscript, here));
            }
            _ => self.push(Mark::Char(c), start),
        }
    }

    fn subscript(&mut self, start: usize) {
        self.push_lowered('_', start);
        if self.cursor.eat("{") {
            self.groups.push((Group::Subscript(self.tokens.len()), start..self.cursor.offset()));
            return;
        }
        let is_number = self.cursor.peek().is_some_and(|c| c.is_ascii_digit());
        while let Some(c) =
            self.cursor.peek().filter(|c| if is_number { c.is_ascii_digit() } else { c.is_alphanumeric() })
        {
            let start = self.cursor.offset();
            self.cursor.bump();
            self.push_lowered(c, start);
        }
    }

    fn close_group(&mut self) {
        let Some((group, _)) = self.groups.pop() else { return };
        match group {
            Group::Bare | Group::Superscript => return,
            Group::Subscript(first) => return self.lower_from(first.min(self.tokens.len())),
            Group::Font => {}
            Group::Whole(first) => {
                let inside = self.tokens.split_off(first.min(self.tokens.len()));
                if inside.len() > 1 && inside.iter().any(|token| token.is_arrow() || token.mark == Mark::Bar)
                {
                    self.tokens.extend(inside);
                } else {
                    let end = self.cursor.offset();
                    self.tokens.extend(words(&inside).map(|word| match word {
                        [only] if only.mark == Mark::Empty => only.clone(),
                        _ => Token {
                            mark: Mark::Whole { text: spell(word), is_quoted: false },
                            span: word[0].span.start..end,
                            ..word[0].clone()
                        },
                    }));
                }
            }
        }
        self.is_spaced |= self.cursor.peek().is_some_and(char::is_alphanumeric);
    }

    fn backslash(&mut self, lexer: &mut Lexer) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        self.cursor.bump();
        let mut ahead = self.cursor;
        let mut name = ahead.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            name.extend(ahead.bump());
        }
        let is_tex = self.is_tex || self.is_math || name != " ";
        let Some(command) = tex::command(&name).filter(|_| is_tex) else {
            if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
                return Err(Diagnostic::error(format!("`\\{name}` is not a command that a grammar knows"))
                    .at(start..ahead.offset())
                    .hint("type the character itself, or put the symbol in double quotes"));
            }
            self.push(Mark::Char('\\'), start);
            return Ok(());
        };
        self.cursor = ahead;
        match command {
            Command::Is(mark) => {
                if mark == Mark::Break && self.cursor.chars().nth(1).is_some_and(|c| c.is_ascii_digit()) {
                    self.argument('[', ']');
                }
                self.is_spaced &= name != "prime";
                self.push(mark, start);
            }
            Command::Space => self.is_spaced = true,
            Command::Ignored => {}
            Command::IgnoredWithArgument => self.is_spaced |= self.argument('{', '}').is_some(),
            Command::Wraps | Command::Font => self.open_argument(matches!(command, Command::Wraps), start),
            Command::Begin => {
                lexer.environments += 1;
                if self
                    .argument('{', '}')
                    .is_some_and(|name| ["array", "tabular", "alignedat"].contains(&&*name))
                {
                    self.argument('{', '}');
                }
            }
            Command::End => {
                lexer.environments = lexer.environments.saturating_sub(1);
                self.argument('{', '}');
            }
            Command::Ellipsis => return Err(ellipsis(start..self.cursor.offset())),
        }
        Ok(())
    }

    fn open_argument(&mut self, is_whole: bool, start: usize) {
        self.cursor.skip_spaces();
        if self.cursor.eat("{") {
            self.is_spaced |= self.tokens.last().is_some_and(|last| last.is_char(char::is_alphanumeric));
            let group = if is_whole { Group::Whole(self.tokens.len()) } else { Group::Font };
            self.groups.push((group, start..self.cursor.offset()));
        }
    }

    /// Passes over a bracketed text, if one comes next.
    fn argument(&mut self, opening: char, closing: char) -> Option<String> {
        (self.cursor.peek() == Some(opening)).then(|| {
            self.cursor.bump();
            let mut depth = 1;
            let mut text = String::new();
            while let Some(c) = self.cursor.bump() {
                depth += i32::from(c == opening) - i32::from(c == closing);
                if depth == 0 {
                    break;
                }
                text.push(c);
            }
            text
        })
    }
}

fn ellipsis(span: Span) -> Diagnostic {
    Diagnostic::error("a grammar cannot leave alternatives out with `…`")
        .at(span)
        .hint("write them all out, or use one terminal such as `digit`; for a terminal of three dots, write `\"...\"`")
}

//! Lines of tokens to rules, with what stands round a rule taken off: titles, numbers and final marks.

use super::token::{Mark, Token, run_length, span_of};
use crate::diagnostic::Diagnostic;

/// A head and its right side, not yet split into symbols.
pub struct Rule {
    pub head: Vec<Token>,
    pub right: Vec<Token>,
    /// Whether another rule follows it on its line.
    is_parted: bool,
}

#[derive(Default)]
pub struct Rules {
    pub rules: Vec<Rule>,
    /// The start, as a title names it.
    pub titled: Option<Vec<Token>>,
}

impl Rules {
    /// Whether the line, or the part of one between TeX's breaks, is a title, a rule or the rest of one.
    pub fn is_shaped(tokens: &[Token]) -> bool {
        let rest = &tokens[title(tokens).map_or(0, |(length, _)| length)..];
        let rest = &rest[number_length(rest)..];
        rest.first().is_none_or(|first| first.mark == Mark::Bar)
            || rest.get(head_length(rest)).is_some_and(Token::is_arrow)
    }

    pub fn read(&mut self, mut tokens: &[Token]) -> Result<(), Diagnostic> {
        if let Some((length, start)) = title(tokens) {
            self.titled = start.map(<[Token]>::to_vec).or(self.titled.take());
            tokens = &tokens[length..];
        }
        let number = number_length(tokens);
        tokens = &tokens[number..];
        let Some(first) = tokens.first() else { return Ok(()) };
        let head = head_length(tokens);
        let arrow = if first.mark == Mark::Bar || first.is_arrow() {
            let Some(rule) = self.rules.last_mut() else {
                let error = Diagnostic::error("this line continues a rule, but no rule comes before it");
                return Err(error
                    .at(first.span.clone())
                    .hint("begin with a head and an arrow, as in `S -> a`"));
            };
            // After a head and an arrow alone, a first bar only lines the alternatives up.
            if !rule.right.is_empty() && rule.right.last().is_none_or(|last| last.mark != Mark::Bar) {
                rule.right.push(Token { mark: Mark::Bar, ..first.clone() });
            }
            0
        } else if tokens.get(head).is_some_and(Token::is_arrow) {
            self.open(&tokens[..head]);
            head
        } else {
            return Err(misshapen(tokens));
        };
        self.extend(&tokens[arrow + 1..], &tokens[arrow].mark, number > 0)
    }

    fn open(&mut self, head: &[Token]) {
        self.rules.push(Rule { head: head.to_vec(), right: Vec::new(), is_parted: false });
    }

    /// Adds to the last rule, and opens another at each further arrow. An arrow of another spelling
    /// than the line's first is a terminal, as in `T ::= T -> T`.
    fn extend(&mut self, mut tokens: &[Token], arrow: &Mark, is_numbered: bool) -> Result<(), Diagnostic> {
        loop {
            let opens = |token: &Token| {
                token.mark == *arrow && token.is_arrow() || token.is_arrow() && *arrow == Mark::Bar
            };
            let next = tokens.iter().position(opens);
            let (right, head) = match next {
                Some(next) => {
                    part(&tokens[..next], is_numbered).ok_or_else(|| second_arrow(&tokens[next]))?
                }
                None => (tokens, &[][..]),
            };
            if let Some(rule) = self.rules.last_mut() {
                let first = rule.right.len();
                rule.right.extend(right.iter().map(|token| match token.mark {
                    Mark::Arrow(arrow) => Token {
                        mark: Mark::Whole { text: arrow.to_owned(), is_quoted: true },
                        ..token.clone()
                    },
                    _ => token.clone(),
                }));
                if let Some(opening) = rule.right.get_mut(first) {
                    opening.is_spaced = true;
                }
                rule.is_parted = next.is_some();
            }
            let Some(next) = next else { return Ok(()) };
            self.open(head);
            tokens = &tokens[next + 1..];
        }
    }

    /// Takes off a number or a mark that ends every rule. A mark that `is_terminal` is left. Warns if
    /// the mark is a terminal elsewhere.
    pub fn strip_endings(&mut self, is_terminal: impl Fn(char) -> bool) -> Option<Diagnostic> {
        let mut lines: Vec<&mut Vec<Token>> =
            self.rules.iter_mut().filter(|rule| !rule.is_parted).map(|rule| &mut rule.right).collect();
        // A Chinese full stop closes a rule, whatever the others end with.
        let closed: Vec<bool> = lines
            .iter_mut()
            .map(|right| {
                let is_alone = matches!(right[..], [_] | [.., Token { mark: Mark::Bar, .. }, _]);
                right.pop_if(|token| token.is('。') && !is_alone).is_some()
            })
            .collect();
        if lines.len() > 1 && lines.iter().all(|right| final_number(right) > 0) {
            for right in &mut lines {
                right.truncate(right.len() - final_number(right));
            }
        }
        let (last, was_closed) = (lines.pop()?, *closed.last()?);
        let mut others: Vec<_> = lines
            .into_iter()
            .zip(closed)
            .filter_map(|(right, is_closed)| (!is_closed).then_some(right))
            .collect();
        let ends = |right: &[Token], mark: char| {
            right.last().is_some_and(|token| token.is(mark)) && !is_terminal(mark)
        };
        let is_glued = |right: &[Token]| right.len() > 1 && !right[right.len() - 1].is_spaced;
        let mark = [';', '.', ','].into_iter().find(|&mark| {
            let suits_last = match mark {
                ',' => !others.is_empty() && others.iter().all(|right| is_glued(right)),
                '.' => ends(last, mark) && (!others.is_empty() || !is_glued(last)),
                _ => ends(last, mark) || !others.is_empty() && (was_closed || ends(last, '.')),
            };
            suits_last && others.iter().all(|right| ends(right, mark))
        })?;
        let dropped = last.pop_if(|token| token.is(mark) || token.is('.'));
        let dropped = others
            .iter_mut()
            .filter_map(|right| right.pop())
            .fold(dropped, |first, other| first.or(Some(other)))?;
        let ends_alternative = |pair: &[Token]| pair[0].is(mark) && pair[1].mark == Mark::Bar;
        self.rules.iter().any(|rule| rule.right.windows(2).any(ends_alternative)).then(|| {
            Diagnostic::warning(format!(
                "the `{mark}` that ends every rule is read as punctuation, though elsewhere it is a terminal"
            ))
            .at(dropped.span)
            .hint(format!(
                "if it is a terminal here too, write it as `\"{mark}\"`, or list it in a `terminals:` line"
            ))
        })
    }
}

/// `G[S]:`, `G(S)`, `文法 G[S]：`, `G:` or `产生式：`. Gives its length and the start that it names.
fn title(tokens: &[Token]) -> Option<(usize, Option<&[Token]>)> {
    let mut at = tokens.iter().take_while(|token| token.is_char(|c| "已知设有文法".contains(c))).count();
    if let Some(colon) =
        tokens.iter().position(|token| !token.is_char(|c| "其产生式集合规则为如下".contains(c)))
        && colon > 0
        && tokens[colon].is(':')
    {
        return Some((colon + 1, None));
    }
    tokens.get(at).filter(|token| token.is('G') || token.is('P'))?;
    at += 1;
    at += tokens[at..]
        .iter()
        .take_while(|token| token.is_char(|c| c.is_ascii_digit() || "'_".contains(c)))
        .count();
    let mut start = None;
    if tokens.get(at).is_some_and(|token| token.is('[') || token.is('(')) {
        let length = tokens[at..]
            .iter()
            .position(|token| token.is(']') || token.is(')'))
            .filter(|&length| length > 1)?;
        start = Some(&tokens[at + 1..at + length]);
        at += length + 1;
    }
    at += usize::from(tokens.get(at).is_some_and(|token| token.is('为')));
    match tokens.get(at) {
        Some(colon) if colon.is(':') => Some((at + 1, start)),
        None if start.is_some() => Some((at, start)),
        _ => None,
    }
}

/// `1)`, `(1)`, `[1]`, `1:`, `1.`, `①`, or a bare number or a bullet before a space.
fn number_length(tokens: &[Token]) -> usize {
    if tokens.first().is_some_and(|token| token.is_char(|c| ('①'..='⒛').contains(&c) || c == '⓪')) {
        return 1;
    }
    if matches!(tokens, [bullet, next, ..] if bullet.is_char(|c| "-*•·".contains(c)) && next.is_spaced && !next.is_arrow())
    {
        return 1;
    }
    let opening = usize::from(tokens.first().is_some_and(|token| token.is('(') || token.is('[')));
    let end = opening + run_length(&tokens[opening..], |c| c.is_ascii_digit());
    match tokens.get(end) {
        _ if end == opening => 0,
        Some(closing) if closing.is_char(|c| ")]:.,".contains(c)) => end + 1,
        Some(next) if opening == 0 && next.is_spaced && !next.is_arrow() => end,
        _ => 0,
    }
}

/// The length of a `(1)` that stands apart at the end.
fn final_number(tokens: &[Token]) -> usize {
    let last = tokens
        .iter()
        .rposition(|token| token.is_spaced)
        .filter(|&at| at > 0)
        .map_or(&[][..], |at| &tokens[at..]);
    let is_number = last.first().is_some_and(|token| token.is('(')) && number_length(last) == last.len();
    if is_number { last.len() } else { 0 }
}

/// Up to a space or an arrow; but `<noun phrase>` and `[p, X, q]` are whole.
fn head_length(tokens: &[Token]) -> usize {
    let before_arrow = &tokens[..tokens
        .iter()
        .position(|token| token.is_arrow() || token.mark == Mark::Bar)
        .unwrap_or(tokens.len())];
    let closing = |closing| before_arrow.iter().position(|token| token.is(closing));
    let bracketed = match before_arrow.first().and_then(Token::char) {
        Some('<') => closing('>'),
        Some('[') => closing(']'),
        _ => None,
    };
    let goes_on =
        |(at, token): &(usize, &Token)| *at <= bracketed.unwrap_or(0) || !token.is_spaced && !token.is(':');
    before_arrow.iter().enumerate().take_while(goes_on).count()
}

/// Cuts what lies between two arrows into a right side and the next head.
fn part(tokens: &[Token], is_numbered: bool) -> Option<(&[Token], &[Token])> {
    let is_separator = |token: &Token| token.is(',') || token.is(';') || token.is('。');
    let last = tokens.iter().rposition(|token| !token.is('\''))?;
    let opening = [('>', '<'), (']', '[')].into_iter().find(|(closing, _)| tokens[last].is(*closing));
    let inside =
        opening.and_then(|(_, opening)| tokens.iter().rposition(|token| token.is(opening))).unwrap_or(last);
    let mut cut = (1..=inside).rev().find(|&at| tokens[at].is_spaced || is_separator(&tokens[at - 1]))?;
    let mut head = &tokens[cut..];
    if is_numbered {
        let before = (1..cut).rev().find(|&at| tokens[at].is_spaced || is_separator(&tokens[at - 1]));
        if let Some(before) = before.filter(|&before| number_length(&tokens[before..]) == cut - before) {
            cut = before;
        }
        head = &tokens[cut + number_length(&tokens[cut..])..];
    }
    // After a bar or a bracket, one space more likely means that the arrow is a terminal: `T -> ( T -> T )`.
    let is_wide = tokens[cut].span.start > tokens[cut - 1].span.end + 1;
    let right = match &tokens[..cut] {
        // `A -> a | ,  B -> b` has a comma for an alternative.
        whole @ ([mark] | [.., Token { mark: Mark::Bar, .. }, mark])
            if is_separator(mark) && mark.is_spaced =>
        {
            whole
        }
        [right @ .., mark] if is_separator(mark) => right,
        [.., last] if !is_wide && (last.mark == Mark::Bar || last.is('(')) => return None,
        right => right,
    };

    (!head.is_empty() && head_length(head) == head.len()).then_some((right, head))
}

fn second_arrow(arrow: &Token) -> Diagnostic {
    Diagnostic::error("this arrow has no head of its own").at(arrow.span.clone()).hint(
        "part two rules on a line with a comma or two spaces; for an arrow that is a terminal, write `\"->\"`",
    )
}

pub fn misshapen(tokens: &[Token]) -> Diagnostic {
    const MAX_TITLE_LENGTH: usize = 8;
    const SHAPE: &str = "a rule has the arrow `->`, `→` or `::=`, as in `S -> aSb | ε`; a line that goes on with the rule above it begins with `|`";
    match tokens.iter().position(Token::is_arrow) {
        _ if tokens.iter().take(MAX_TITLE_LENGTH).skip(1).zip(tokens.iter().skip(2)).any(|(a, b)| a.is('=') && (b.is('(') || b.is('{'))) => {
            Diagnostic::error("this tuple or set cannot be read as part of the grammar")
                .at(span_of(tokens))
                .hint("put `G = (V, T, P, S)` and its sets above the rules, each on one line, or leave them out: the rules are enough")
        }
        Some(arrow) => Diagnostic::error("the left side of a rule must be one nonterminal")
            .at(span_of(&tokens[..arrow]))
            .hint("only context-free grammars are read; write a name of several words as `<noun phrase>`"),
        None => Diagnostic::error("this line is neither a rule nor a verb").at(span_of(tokens)).hint(SHAPE),
    }
}

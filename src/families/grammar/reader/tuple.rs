//! The formal definition that a book prints above its rules: `G = (V, T, P, S)`, `T = {a, b}`, `P = {…}`.
//!
//! Books differ in their letters and in their order, so a set is known by what it holds: the one with
//! arrows has the rules, and one with no head lists terminals.

use super::list::members;
use super::token::{Mark, Token, spell, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::Atom;

/// What is defined has a name of at most this many tokens.
const MAX_NAME_TOKENS: usize = 12;

#[derive(Default)]
pub struct Tuple {
    pub start: Option<Vec<Token>>,
    /// The sets of symbols.
    pub sets: Vec<Vec<Atom>>,
    /// The brace that opens the rules, until it is closed.
    opening: Option<Span>,
    is_begun: bool,
}

impl Tuple {
    /// Takes the definitions off a line, and gives the stretches of it that are left for the rules.
    /// `is_above_rules` is whether no rule has been read yet.
    pub fn read<'t>(&mut self, mut line: &'t [Token], is_above_rules: bool) -> Vec<&'t [Token]> {
        let mut stretches = Vec::new();
        while is_above_rules && self.opening.is_none() {
            let Some(value) = defined(line) else { break };
            if value[0].is('{') && (value.len() == 1 || holds_rules(value)) {
                (self.opening, line) = (Some(value[0].span.clone()), &value[1..]);
            } else if let Some(length) = set_length(value) {
                self.sets.push(members(&value[..length]));
                line = without_marks(&value[length..]);
            } else if let Some((parts, rest)) = components(value) {
                stretches.extend(self.take_components(parts));
                line = without_marks(rest);
            } else {
                break;
            }
            self.is_begun = true;
        }
        if self.opening.is_some() {
            line = self.close(line);
        } else if is_above_rules && self.is_begun {
            line = &line[lead_in_length(line)..];
        }
        stretches.push(line);
        stretches
    }

    /// Gives the rules, if they are written out inside the tuple.
    fn take_components<'t>(&mut self, parts: [&'t [Token]; 4]) -> Option<&'t [Token]> {
        let is_productions = |part: &[Token]| part[0].is('{') || part[0].is('P') || part[0].is('R');
        let is_start_third = is_productions(parts[3]) && !is_productions(parts[2]);
        self.start = Some(parts[if is_start_third { 2 } else { 3 }].to_vec());
        let mut rules = None;
        for set in parts.into_iter().filter(|part| set_length(part) == Some(part.len())) {
            if holds_rules(set) {
                rules = Some(&set[1..set.len() - 1]);
            } else {
                self.sets.push(members(set));
            }
        }
        rules
    }

    /// Takes off a final brace that nothing on the line opens.
    fn close<'t>(&mut self, line: &'t [Token]) -> &'t [Token] {
        let count = |brace: char| line.iter().filter(|token| token.is(brace)).count();
        match line.iter().rposition(|token| !is_mark(token)) {
            Some(last) if line[last].is('}') && count('}') > count('{') => {
                self.opening = None;
                &line[..last]
            }
            _ => line,
        }
    }

    pub fn check_closed(&self) -> Result<(), Diagnostic> {
        match &self.opening {
            Some(span) => Err(Diagnostic::error("this set of rules is never closed")
                .at(span.clone())
                .hint("end its last rule with `}`; for a brace that is a terminal, write `\"{\"`")),
            None => Ok(()),
        }
    }
}

fn is_mark(token: &Token) -> bool {
    token.mark == Mark::Break || token.is_char(|c| ",;.。".contains(c))
}

fn without_marks(tokens: &[Token]) -> &[Token] {
    &tokens[tokens.iter().take_while(|token| is_mark(token)).count()..]
}

/// What follows `name =`, from its opening bracket. The rules may stand in braces with no name.
fn defined(line: &[Token]) -> Option<&[Token]> {
    if line.first()?.is('{') {
        return (line.len() == 1 || holds_rules(line)).then_some(line);
    }
    let name = line.iter().take(MAX_NAME_TOKENS + 1).take_while(|token| !token.is_arrow());
    let equals = name.take_while(|token| token.mark != Mark::Bar).position(|token| token.is('='))?;
    let value = &line[equals + 1..];
    value.first().is_some_and(|opening| opening.is('(') || opening.is('{')).then_some(value)
}

/// Whether an arrow comes in the first member of a set.
fn holds_rules(set: &[Token]) -> bool {
    set.iter().take_while(|token| !token.is('}')).any(Token::is_arrow)
}

/// The length of a set, with its braces.
fn set_length(tokens: &[Token]) -> Option<usize> {
    tokens.first().filter(|opening| opening.is('{'))?;
    let mut depth = 0;
    let closing = tokens.iter().position(|token| {
        depth += i32::from(token.is('{')) - i32::from(token.is('}'));
        depth == 0
    })?;
    Some(closing + 1)
}

/// The four parts of a tuple, none of them empty, and what follows it.
fn components(value: &[Token]) -> Option<([&[Token]; 4], &[Token])> {
    value.first().filter(|opening| opening.is('('))?;
    let (mut parts, mut rest) = ([value; 4], &value[1..]);
    for (part, ending) in parts.iter_mut().zip([',', ',', ',', ')']) {
        let length =
            set_length(rest).or_else(|| rest.iter().position(|token| token.is(',') || token.is(')')))?;
        rest.get(length).filter(|next| length > 0 && next.is(ending))?;
        (*part, rest) = (&rest[..length], &rest[length + 1..]);
    }
    Some((parts, rest))
}

/// The length of words such as `where`, `and P has these productions:` or `其中 P 为：`.
fn lead_in_length(line: &[Token]) -> usize {
    let length = line.iter().position(|token| token.is(':')).map_or(line.len(), |colon| colon + 1);
    let prose = &line[..length];
    let is_formal =
        |token: &Token| token.is_arrow() || token.mark == Mark::Bar || token.is_char(|c| "={".contains(c));
    let is_about_rules = words(prose).any(|word| {
        let word = spell(word);
        ["where", "with", "P", "R"].contains(&word.trim_end_matches([':', ',']))
            || ["其中", "产生式", "规则", "P为", "P由"].iter().any(|sign| word.contains(sign))
    });
    if is_about_rules && !prose.iter().any(is_formal) { length } else { 0 }
}

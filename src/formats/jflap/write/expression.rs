//! A regular expression.

use super::spelling::{Spelling, is_one_letter};
use super::xml::{element, file};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::ALPHABET;
use crate::theory::Alphabet;
use crate::theory::regular::regex::{Kind, MAX_SIZE, Regex};

/// What means something in JFLAP's expressions, or in the labels of the automaton that it makes of one.
const RESERVED: [char; 8] = ['+', '*', '(', ')', '!', 'ø', '∅', '['];

/// A class is spelled out each time that it is used.
const MAX_BYTES: usize = 4 * MAX_SIZE;

pub fn expression_to_jflap(
    regex: &Regex,
    alphabet: &Alphabet,
    warnings: &mut Vec<Diagnostic>,
) -> Option<String> {
    let spelling = Spelling::new(alphabet.symbols(), is_one_letter, &RESERVED, warnings)?;
    let letters: Vec<&str> = alphabet.symbols().iter().map(|symbol| spelling.symbol(symbol)).collect();
    let mut text = String::new();
    write(regex, &letters, &mut text);
    if text.len() > MAX_BYTES {
        let message =
            format!("the expression passes the limit of {MAX_BYTES} bytes, with its classes spelled out");
        warnings.push(Diagnostic::warning(message).hint("export its automaton"));
        return None;
    }
    spelling.warn_of(alphabet.symbols(), warnings);
    Some(file("re", &[element("expression", "", &text), spelling.list(ALPHABET)]))
}

fn write(regex: &Regex, letters: &[&str], text: &mut String) {
    if text.len() > MAX_BYTES {
        return;
    }
    match regex.kind() {
        // To JFLAP this is a symbol, which no word has.
        Kind::Empty => text.push('ø'),
        Kind::Epsilon => text.push('!'),
        Kind::Class(symbols) => {
            *text += &symbols.iter().map(|symbol| letters[symbol.index()]).collect::<Vec<_>>().join("+")
        }
        Kind::Union(branches) => {
            for (index, branch) in branches.iter().enumerate() {
                text.extend((index > 0).then_some('+'));
                write(branch, letters, text);
            }
        }
        Kind::Concat(parts) => {
            for part in parts {
                write_operand(part, matches!(part.kind(), Kind::Concat(_) | Kind::Star(_)), letters, text);
            }
        }
        Kind::Star(body) => {
            write_operand(body, false, letters, text);
            text.push('*');
        }
    }
}

/// In brackets, unless it `binds` tightly enough or is one letter. JFLAP lets no `!` touch an operand.
fn write_operand(regex: &Regex, binds: bool, letters: &[&str], text: &mut String) {
    let is_bare = binds
        || matches!(regex.kind(), Kind::Class(symbols) if symbols.len() == 1)
        || *regex.kind() == Kind::Empty;
    text.extend((!is_bare).then_some('('));
    write(regex, letters, text);
    text.extend((!is_bare).then_some(')'));
}

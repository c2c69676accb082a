//! The escapes of lex and of programming languages, which mean the same inside and outside a class.

use super::tree::{Member, Shorthand};
use crate::diagnostic::Diagnostic;
use crate::script::Cursor;
use crate::spelling::{command_name, tex_command, tex_names};
use crate::suggest;

pub const SET_BUILDER: &str = "for a set with variables, write `L = language: …`, and then use `L`";

/// Reads `\n`, `\d`, `\x41` and their like. The cursor is after the backslash. In a class, letters may follow
/// at once, as in `[\da-f]`.
pub fn read_escape(cursor: &mut Cursor<'_>, in_class: bool) -> Option<Member> {
    if let Some(c) = read_code(cursor) {
        return Some(Member::Symbol(character_name(c)));
    }
    let name = command_name(cursor.rest());
    if name.len() > 1 && (!in_class || tex_command(name).is_some()) {
        return None;
    }
    let member = match name.chars().next()? {
        letter @ ('n' | 'r' | 't') => Member::Symbol(format!("\\{letter}")),
        letter => Member::Shorthand(Shorthand::of_letter(letter)?),
    };
    cursor.bump();
    Some(member)
}

fn read_code(cursor: &mut Cursor<'_>) -> Option<char> {
    let mut ahead = *cursor;
    let count = match ahead.bump()? {
        'x' => 2,
        'u' => 4,
        _ => return None,
    };
    let digits: String = if ahead.starts_with("{") {
        ahead.braced()?.chars().collect()
    } else {
        Some((0..count).filter_map(|_| ahead.bump()).collect::<String>())
            .filter(|digits| digits.len() == count)?
    };
    let code = u32::from_str_radix(&digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    let c = char::from_u32(code)?;
    *cursor = ahead;
    Some(c)
}

/// Line ends and tabs are symbols of two characters, so that they can be seen.
pub fn character_name(c: char) -> String {
    match c {
        '\n' => "\\n".to_owned(),
        '\r' => "\\r".to_owned(),
        '\t' => "\\t".to_owned(),
        _ => c.to_string(),
    }
}

pub fn unknown_escape(name: &str) -> Diagnostic {
    let nearest = suggest::nearest(name, tex_names()).filter(|meant| name.len() > 3 && *meant != name);
    let prefix = tex_names()
        .filter(|known| known.len() > 2 && known.len() < name.len() && name.starts_with(known))
        .max_by_key(|known| known.len());
    let hint = match (name, nearest, prefix) {
        ("x" | "u", ..) => "write two hexadecimal digits after `\\x`, or four after `\\u`".to_owned(),
        ("cap" | "setminus" | "neg" | "lnot" | "overline" | "bar" | "backslash" | "wedge" | "land", ..) => {
            "make a machine for each part, and use `intersect`, `difference` or `complement`".to_owned()
        }
        ("A" | "Z" | "z" | "b" | "B", ..) => {
            "an expression matches whole words, and needs no anchor".to_owned()
        }
        ("in" | "le" | "leq" | "ge" | "geq", ..) => SET_BUILDER.to_owned(),
        ("sigma", ..) => "did you mean `\\Sigma`?".to_owned(),
        _ if tex_command(name).is_some() => "to use it as a symbol, list it under `alphabet:`".to_owned(),
        (_, _, Some(known)) => {
            format!("a command ends at a space: write `\\{known} {}`", &name[known.len()..])
        }
        (_, Some(meant), _) => format!("did you mean `\\{meant}`?"),
        _ if name.len() > 1 && name.starts_with(['d', 'w', 's', 'n', 'r', 't']) => {
            format!("if `\\{}` is an escape, put a space after it", &name[..1])
        }
        _ => "a letter or a digit needs no backslash".to_owned(),
    };
    Diagnostic::error(format!("`\\{name}` is not part of a regular expression")).hint(hint)
}

pub fn ellipsis() -> Diagnostic {
    Diagnostic::error("an ellipsis is not part of a regular expression")
        .hint("write a range as a class, such as `[a-z]` or `[0-9]`, and a repetition as `a^5`")
}

//! Short formulas of TeX in names and captions: letters, signs, subscripts and powers.

use super::text::Text;
use crate::diagram::Piece;
use crate::spelling::{Tex, command_name, tex_command, without_tex};

/// An author's text, with each `$…$` in it typeset. One that holds TeX which we do not know stays as typed.
pub fn prose(written: &str) -> Text {
    let (mut text, mut rest) = (Text::default(), written);
    while let Some((before, after)) = rest.split_once('$') {
        text.push_str(before);
        // As in Markdown, "$5 and $6" is no formula.
        let closed = after.split_once('$').filter(|(inside, after)| {
            !inside.is_empty() && inside.trim() == *inside && !after.starts_with(|c: char| c.is_ascii_digit())
        });
        match closed.and_then(|(inside, after)| Some((formula(inside)?, after))) {
            Some((typeset, after)) => {
                text.push(typeset);
                rest = after;
            }
            None => {
                text.push_str("$");
                rest = after;
            }
        }
    }
    text.and(rest)
}

/// `None` if it has an unknown command or an open brace.
pub fn formula(mut tex: &str) -> Option<Text> {
    let mut text = Text::default();
    while let Some(c) = tex.chars().next() {
        tex = &tex[c.len_utf8()..];
        match c {
            '_' => text.push(Piece::Subscript(argument(&mut tex)?)),
            '^' => match argument(&mut tex)?.as_str() {
                "*" | "⋆" => text.push_str("*"),
                "'" => text.push_str("′"),
                power => text.push(Piece::Superscript(power.to_owned())),
            },
            '\\' => {
                let name = command_name(tex);
                tex = &tex[name.len()..];
                match tex_command(name)? {
                    Tex::Character(c) => text.push(c.to_string()),
                    Tex::Font => text.push(argument(&mut tex)?),
                    Tex::Nothing if name.len() == 1 || name.ends_with("quad") => text.push_str(" "),
                    Tex::Nothing => {}
                }
            }
            '{' | '}' => {}
            '\'' => text.push_str("′"),
            _ if c.is_ascii_alphabetic() => text.push(Text::italic(c)),
            _ => text.push(c.to_string()),
        }
    }
    Some(text)
}

/// A group, a command or a character, as plain text.
fn argument(tex: &mut &str) -> Option<String> {
    let first = tex.chars().next()?;
    let mut depth = 0;
    let length = match first {
        '{' => {
            1 + tex.find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            })?
        }
        '\\' => 1 + command_name(&tex[1..]).len(),
        _ => first.len_utf8(),
    };
    let (written, rest) = tex.split_at(length);
    *tex = rest;
    let plain = without_tex(if first == '{' { &written[1..length - 1] } else { written });
    Some(plain).filter(|plain| !plain.contains('\\'))
}

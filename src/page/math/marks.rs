//! Changes to the converter's output, among them what was carried through it in disguise.

use crate::markup::escape;

/// A group's attributes travel as a colour that no one would choose: this one, plus their index.
const FIRST_MARK: usize = 0x01_02_01;

/// The command that marks the rest of a group for the attributes with this index.
pub fn group(index: usize) -> String {
    format!("\\color[HTML]{{{:06X}}}", FIRST_MARK + index)
}

/// Signs that browsers misplace, and the forms that `math.css` can put right.
const RESTYLED: [(&str, &str); 8] = [
    // At either end of a row, Firefox takes these for brackets and gives them no room.
    (">∣</mo>", r#" form="infix">∣</mo>"#),
    (">∥</mo>", r#" form="infix">∥</mo>"#),
    ("<mo>′", r#"<mo class="prime">′"#),
    ("<mo>″", r#"<mo class="prime">″"#),
    ("<mo>‴", r#"<mo class="prime">‴"#),
    ("<mo stretchy=\"false\">\u{20d7}</mo>", r#"<mo class="vector" stretchy="false">→</mo>"#),
    ("<mo stretchy=\"true\">\u{332}</mo></mover>", r#"<mspace class="bar"/></mover>"#),
    ("<mo stretchy=\"true\">\u{332}</mo></munder>", r#"<mspace class="bar"/></munder>"#),
];

/// The start of a plane for private use.
const DISGUISES: u32 = 0xf0000;

/// A character that means nothing to TeX, in place of one that does.
pub fn disguise(c: char) -> char {
    char::from_u32(DISGUISES + u32::from(c)).filter(|_| c.is_ascii_punctuation()).unwrap_or(c)
}

fn undisguised(c: char) -> Option<char> {
    char::from_u32(u32::from(c).checked_sub(DISGUISES)?).filter(char::is_ascii_punctuation)
}

/// Puts each of `attributes` in place of its mark.
fn with_attributes(mathml: &str, attributes: &[String]) -> String {
    const COLOUR: &str = "style=\"color:#";
    let mut pieces = mathml.split(COLOUR);
    let mut marked = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let found = piece.split_once(";\"").and_then(|(code, rest)| {
            let index = usize::from_str_radix(code, 16).ok()?.checked_sub(FIRST_MARK)?;
            Some([attributes.get(index)?.as_str(), rest])
        });
        marked.extend(found.unwrap_or([COLOUR, piece]));
    }
    marked
}

pub fn reveal(mut mathml: String, attributes: &[String]) -> String {
    if !attributes.is_empty() {
        mathml = with_attributes(&mathml, attributes);
    }
    for (written, wanted) in RESTYLED {
        if mathml.contains(written) {
            mathml = mathml.replace(written, wanted);
        }
    }
    if mathml.chars().all(|c| undisguised(c).is_none()) {
        return mathml;
    }
    let mut revealed = String::with_capacity(mathml.len());
    for c in mathml.chars() {
        match undisguised(c) {
            Some(plain) => revealed.push_str(&escape(&plain.to_string())),
            None => revealed.push(c),
        }
    }
    revealed
}

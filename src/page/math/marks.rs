//! Changes to the converter's output, among them what was carried through it in disguise.

use crate::markup::escape;

/// A class for a group, which travels as a colour that no one would choose.
pub struct DisguisedClass {
    pub command: &'static str,
    style: &'static str,
    class: &'static str,
}

pub const BOXED: DisguisedClass = DisguisedClass {
    command: r"\color[HTML]{010201}",
    style: r#"style="color:#010201;""#,
    class: r#"class="boxed""#,
};
pub const SMALL: DisguisedClass = DisguisedClass {
    command: r"\color[HTML]{010202}",
    style: r#"style="color:#010202;""#,
    class: r#"class="small""#,
};

/// Signs that browsers misplace, and the forms that `math.css` can put right.
const RESTYLED: [(&str, &str); 6] = [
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

pub fn reveal(mut mathml: String) -> String {
    let classes = [BOXED, SMALL].map(|DisguisedClass { style, class, .. }| (style, class));
    for (written, wanted) in classes.into_iter().chain(RESTYLED) {
        if mathml.contains(written) {
            mathml = mathml.replace(written, wanted);
        }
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

//! Sentences with placeholders.
//!
//! In a template, `{0}`, `{1}`, … stand for the arguments, `{/p}` is *p* in italics, and `{{` and `}}`
//! are braces. Every other character is itself. The macros check their templates as they compile.

use super::text::Text;

/// `say!(sheet, english, chinese, arguments…)`. Options will do in place of a sheet.
macro_rules! say {
    ($speaker:expr, $english:literal, $chinese:literal $(, $argument:expr)* $(,)?) => {{
        const COUNT: usize = <[&str]>::len(&[$(stringify!($argument)),*]);
        const _: () = assert!(
            $crate::typeset::placeholders_match($english, COUNT) && $crate::typeset::placeholders_match($chinese, COUNT),
            "each language must use every argument, and no other placeholder"
        );
        $crate::typeset::fill(&$speaker.template($english, $chinese), &[$($crate::typeset::Text::from($argument)),*])
    }};
}
pub(crate) use say;

/// `formula!(template, arguments…)`, for what is the same in both languages.
macro_rules! formula {
    ($template:literal $(, $argument:expr)* $(,)?) => {{
        const _: () = assert!(
            $crate::typeset::placeholders_match($template, <[&str]>::len(&[$(stringify!($argument)),*])),
            "the template must use every argument, and no other placeholder"
        );
        $crate::typeset::fill($template, &[$($crate::typeset::Text::from($argument)),*])
    }};
}
pub(crate) use formula;

enum Token<'a> {
    Literal(&'a str),
    Italic(&'a str),
    Argument(usize),
    Malformed,
}

/// The first token of a template that is not empty, and what follows it.
const fn next_token(template: &str) -> (Token<'_>, &str) {
    let bytes = template.as_bytes();
    let (token, length) = match bytes {
        [b'{', b'{', ..] => (Token::Literal("{"), 2),
        [b'}', b'}', ..] => (Token::Literal("}"), 2),
        [b'{', digit @ b'0'..=b'9', b'}', ..] => (Token::Argument((*digit - b'0') as usize), 3),
        [b'{', b'/', ..] => {
            let inside = template.split_at(2).1;
            match inside.split_at(first_brace(inside)) {
                (letters, rest) if matches!(rest.as_bytes(), [b'}', ..]) => {
                    (Token::Italic(letters), letters.len() + 3)
                }
                _ => (Token::Malformed, 2),
            }
        }
        [b'{' | b'}', ..] => (Token::Malformed, 1),
        _ => (Token::Literal(template.split_at(first_brace(template)).0), first_brace(template)),
    };
    (token, template.split_at(length).1)
}

const fn first_brace(text: &str) -> usize {
    let mut at = 0;
    while at < text.len() && !matches!(text.as_bytes()[at], b'{' | b'}') {
        at += 1;
    }
    at
}

/// Whether a template is well formed, and uses just this many arguments.
pub const fn placeholders_match(mut template: &str, arguments: usize) -> bool {
    let mut used = 0u32;
    while !template.is_empty() {
        let (token, rest) = next_token(template);
        match token {
            Token::Argument(index) => used |= 1 << index,
            Token::Malformed => return false,
            Token::Literal(_) | Token::Italic(_) => {}
        }
        template = rest;
    }
    used == (1 << arguments) - 1
}

/// For the macros, which have checked the template.
pub fn fill(mut template: &str, arguments: &[Text]) -> Text {
    let mut text = Text::default();
    while !template.is_empty() {
        let (token, rest) = next_token(template);
        match token {
            Token::Literal(literal) => text.push_str(literal),
            Token::Italic(letters) => text.push(Text::italic(letters)),
            Token::Argument(index) => text.push(&arguments[index]),
            Token::Malformed => {}
        }
        template = rest;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::{Text, fill, placeholders_match};

    #[test]
    fn dollars_and_doubled_braces_are_themselves() {
        let mut html = String::new();
        fill("FOLLOW({/S}) = {{{0}, $}} holds $，即 {1}", &[Text::from("{0}"), Text::from("$x$")])
            .write_html(&mut html);
        assert_eq!(html, "FOLLOW(<i>S</i>) = {{0}, $} holds $，即 $x$");
    }

    #[test]
    fn a_template_must_use_just_its_arguments() {
        for (template, arguments) in
            [("$", 0), ("{1} 中的 {0}", 2), ("{0}{0}", 1), ("{{0}}", 0), ("{/xy}", 0)]
        {
            assert!(placeholders_match(template, arguments), "{template}");
        }
        let wrong = [
            ("{0}", 0),
            ("{0}", 2),
            ("{1}", 1),
            ("{0} {2}", 3),
            ("{a, b}", 0),
            ("}", 0),
            ("{/p", 0),
            ("{0", 1),
        ];
        for (template, arguments) in wrong {
            assert!(!placeholders_match(template, arguments), "{template}");
        }
    }
}

//! What the whole text of an expression says about how it was written.

use super::token::Context;
use crate::script::Cursor;
use crate::spelling::{command_name, tex_command};

pub struct Frame {
    /// It stood between dollar signs.
    pub is_math: bool,
    /// Its dollar signs open and close several formulas, as in `(a|b)$^*$`.
    pub dollars_delimit: bool,
    /// It is a formula, or has a command or a raised star.
    pub is_tex: bool,
    /// Where its last `\}` is, or 0.
    pub last_escaped_brace: usize,
}

impl Frame {
    /// Also gives the text without any dollar signs or backticks round it.
    pub fn of<'a>(text: Cursor<'a>, context: &Context<'_>) -> (Self, Cursor<'a>) {
        let mut inner = text;
        let mut text = inner
            .eat("`")
            .then(|| inner.without_last('`'))
            .flatten()
            .filter(|_| !context.lists('`'))
            .unwrap_or(text);
        let is_math = text.strip_math();
        let written = text.rest();
        let dollars = written.matches('$').count()
            - written.matches("\\$").count().max(written.matches("\"$\"").count());
        let opens_formula = written.starts_with('$') || written.contains("$^") || has_command(written, "$\\");
        let dollars_delimit =
            dollars > 0 && dollars.is_multiple_of(2) && opens_formula && !context.lists('$');
        let is_tex = is_math
            || dollars_delimit
            || has_command(written, "\\")
            || written.contains("^{")
            || written.contains("}^");
        let last_closing = written.rfind("\\}").max(written.rfind("\\rbrace"));
        (
            Self {
                is_math,
                dollars_delimit,
                is_tex,
                last_escaped_brace: last_closing.map_or(0, |at| text.offset() + at),
            },
            text,
        )
    }
}

fn has_command(written: &str, lead: &str) -> bool {
    written.split(lead).skip(1).map(command_name).any(|name| name.len() > 1 && tex_command(name).is_some())
}

//! The TeX commands that are met in grammars.

use super::token::Mark;
use crate::spelling::{Tex, tex_command};

pub enum Command {
    Is(Mark),
    Space,
    /// It changes nothing that matters here.
    Ignored,
    /// Likewise, with its argument.
    IgnoredWithArgument,
    /// Its argument is one symbol.
    Wraps,
    /// Its argument is only set in another font.
    Font,
    Begin,
    End,
    Ellipsis,
}

pub fn command(name: &str) -> Option<Command> {
    Some(match name {
        "to" | "rightarrow" | "rarr" | "longrightarrow" => Command::Is(Mark::Arrow("→")),
        "Coloneqq" => Command::Is(Mark::Arrow("::=")),
        "mid" | "vert" | "textbar" | "|" => Command::Is(Mark::Bar),
        "epsilon" | "varepsilon" => Command::Is(Mark::Empty),
        "\\" | "newline" | "cr" => Command::Is(Mark::Break),
        "," | ";" | ":" | " " | "quad" | "qquad" | "enspace" | "thinspace" | "space" | "(" | ")" | "["
        | "]" => Command::Space,
        "!" | "left" | "right" | "big" | "Big" | "bigm" | "bigl" | "bigr" | "middle" | "displaystyle"
        | "bf" | "rm" | "it" | "tt" | "sf" | "nonumber" | "notag" | "hline" => Command::Ignored,
        "hspace" | "phantom" | "hphantom" | "tag" | "label" | "color" => Command::IgnoredWithArgument,
        "text" | "textbf" | "texttt" | "textit" | "textrm" | "textsf" | "textsc" | "mathbf" | "mathtt"
        | "boldsymbol" | "bold" | "operatorname" | "mbox" => Command::Wraps,
        "mathrm" | "mathit" | "mathsf" | "mathcal" | "emph" | "mathrel" | "mathbin" => Command::Font,
        "begin" => Command::Begin,
        "end" => Command::End,
        "dots" | "ldots" | "cdots" | "dotsc" | "dotsb" | "vdots" => Command::Ellipsis,
        _ => Command::Is(Mark::Char(character(name)?)),
    })
}

/// A grammar takes some signs in their plain forms.
fn character(name: &str) -> Option<char> {
    Some(match (name, tex_command(name)) {
        ("langle", _) => '<',
        ("rangle", _) => '>',
        ("*" | "star", _) => '*',
        ("sim", _) => '~',
        ("div", _) => '÷',
        ("uparrow", _) => '↑',
        ("forall", _) => '∀',
        ("exists", _) => '∃',
        ("Longrightarrow" | "implies" | "Rarr", _) => '⇒',
        // `\empty` and `\phi` are written for ε as well as for ∅, and the rest could pass for bars.
        ("empty" | "O" | "phi" | "varphi" | "Phi" | "lvert" | "rvert", _) => return None,
        (_, Some(Tex::Character(character))) => character,
        _ => return None,
    })
}

//! The TeX commands that are met in grammars.

use super::token::Mark;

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
        "dots" | "ldots" | "cdots" => Command::Ellipsis,
        _ => Command::Is(Mark::Char(character(name)?)),
    })
}

fn character(name: &str) -> Option<char> {
    const NAMED: &[(&[&str], char)] = &[
        (&["{", "lbrace"], '{'),
        (&["}", "rbrace"], '}'),
        (&["lbrack"], '['),
        (&["rbrack"], ']'),
        (&["langle", "lt"], '<'),
        (&["rangle", "gt"], '>'),
        (&["#", "sharp"], '#'),
        (&["$"], '$'),
        (&["%"], '%'),
        (&["&"], '&'),
        (&["_"], '_'),
        (&["*", "ast", "star"], '*'),
        (&["backslash"], '\\'),
        (&["sim"], '~'),
        (&["colon"], ':'),
        (&["prime"], '\''),
        (&["times"], '×'),
        (&["div"], '÷'),
        (&["cdot"], '·'),
        (&["circ"], '∘'),
        (&["oplus"], '⊕'),
        (&["uparrow"], '↑'),
        (&["land", "wedge"], '∧'),
        (&["lor", "vee"], '∨'),
        (&["lnot", "neg"], '¬'),
        (&["cup"], '∪'),
        (&["cap"], '∩'),
        (&["le", "leq"], '≤'),
        (&["ge", "geq"], '≥'),
        (&["ne", "neq"], '≠'),
        (&["in"], '∈'),
        (&["forall"], '∀'),
        (&["exists"], '∃'),
        (&["top"], '⊤'),
        (&["bot", "perp"], '⊥'),
        (&["dashv"], '⊣'),
        (&["vdash"], '⊢'),
        (&["emptyset", "varnothing"], '∅'),
        (&["Rightarrow", "Longrightarrow", "implies", "Rarr"], '⇒'),
        (&["lambda"], 'λ'),
        (&["Lambda"], 'Λ'),
        (&["alpha"], 'α'),
        (&["beta"], 'β'),
        (&["gamma"], 'γ'),
        (&["delta"], 'δ'),
    ];
    NAMED.iter().find(|(names, _)| names.contains(&name)).map(|&(_, character)| character)
}

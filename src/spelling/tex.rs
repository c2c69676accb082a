//! The TeX that people paste into names, symbols and captions.

/// What a command stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tex {
    Character(char),
    /// Spacing, or the size of a bracket.
    Nothing,
    /// A change of font round its argument.
    Font,
}

const NOTHING: &str = "quad qquad enspace enskip thinspace medspace thickspace negthinspace space left right middle big Big \
    bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle hline nonumber notag tt rm bf it sf";
const FONTS: &str = "text texttt textbf textit textrm textsf textnormal mathtt mathbf mathit mathrm mathsf mathcal mathbb \
    mathscr boldsymbol bm operatorname mbox";

#[rustfmt::skip]
const CHARACTERS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ϵ'), ("varepsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("phi", 'ϕ'), ("varphi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("sum", '∑'), ("emptyset", '∅'), ("varnothing", '∅'), ("empty", '∅'),
    ("O", '∅'), ("cup", '∪'), ("bigcup", '∪'), ("cap", '∩'), ("setminus", '∖'), ("backslash", '\\'), ("in", '∈'),
    ("notin", '∉'), ("subset", '⊂'), ("subseteq", '⊆'), ("mid", '|'), ("vert", '|'), ("lvert", '|'), ("rvert", '|'),
    ("lbrace", '{'), ("rbrace", '}'), ("lbrack", '['), ("rbrack", ']'), ("langle", '⟨'), ("rangle", '⟩'), ("cdot", '·'),
    ("circ", '∘'), ("bullet", '•'), ("times", '×'), ("ast", '*'), ("star", '⋆'), ("prime", '\''), ("vee", '∨'),
    ("lor", '∨'), ("wedge", '∧'), ("land", '∧'), ("neg", '¬'), ("lnot", '¬'), ("oplus", '⊕'), ("ne", '≠'), ("neq", '≠'),
    ("le", '≤'), ("leq", '≤'), ("leqslant", '≤'), ("ge", '≥'), ("geq", '≥'), ("geqslant", '≥'), ("lt", '<'), ("gt", '>'),
    ("equiv", '≡'), ("sim", '∼'), ("to", '→'), ("rightarrow", '→'), ("rarr", '→'), ("longrightarrow", '→'),
    ("leftarrow", '←'), ("gets", '←'), ("Rightarrow", '⇒'), ("mapsto", '↦'), ("vdash", '⊢'), ("dashv", '⊣'), ("bot", '⊥'),
    ("perp", '⊥'), ("top", '⊤'), ("infty", '∞'), ("sqcup", '⊔'), ("square", '□'), ("Box", '□'), ("sharp", '#'),
    ("textvisiblespace", '␣'), ("colon", ':'), ("dots", '…'), ("ldots", '…'), ("cdots", '…'), ("dotsc", '…'),
    ("dotsb", '…'), ("vdots", '…'),
];

/// The meaning of a command, given without its backslash.
pub fn tex_command(name: &str) -> Option<Tex> {
    match name {
        "," | ";" | ":" | "!" | " " => Some(Tex::Nothing),
        "{" | "}" | "$" | "#" | "%" | "&" | "_" => name.chars().next().map(Tex::Character),
        _ if NOTHING.split_whitespace().any(|known| known == name) => Some(Tex::Nothing),
        _ if FONTS.split_whitespace().any(|known| known == name) => Some(Tex::Font),
        _ => CHARACTERS.iter().find(|(known, _)| *known == name).map(|&(_, c)| Tex::Character(c)),
    }
}

/// The names of the commands that stand for a character.
pub fn tex_names() -> impl Iterator<Item = &'static str> {
    CHARACTERS.iter().map(|&(name, _)| name)
}

/// The name that follows a backslash: a run of letters, or else one character.
pub fn command_name(after_backslash: &str) -> &str {
    let letters = after_backslash.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after_backslash.len());
    &after_backslash[..letters.max(after_backslash.chars().next().map_or(0, char::len_utf8))]
}

/// A text without its enclosing `$…$`, and with the commands that we know as their characters.
/// Subscripts and powers stay as they were written.
pub fn without_tex(text: &str) -> String {
    let inner = text
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
        .filter(|inner| !inner.trim_matches('$').is_empty());
    let (mut plain, mut rest) = (String::new(), inner.unwrap_or(text));
    // For each open brace, whether it is a font's.
    let mut braces = Vec::new();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let name = if c == '\\' { command_name(rest) } else { "" };
        match (c, tex_command(name)) {
            (_, Some(meaning)) => {
                rest = &rest[name.len()..];
                match (meaning, rest.strip_prefix('{')) {
                    (Tex::Character(c), _) => plain.push(c),
                    (Tex::Font, Some(argument)) => {
                        braces.push(true);
                        rest = argument;
                    }
                    _ => {}
                }
            }
            ('{', _) => {
                braces.push(false);
                plain.push(c);
            }
            ('}', _) if braces.pop() == Some(true) => {}
            _ => plain.push(c),
        }
    }
    plain
}

/// Whether a whole label is one `$…$` of TeX. In `$ → $` or `$, a / $` the signs are end markers.
pub fn is_formula(text: &str) -> bool {
    let inside = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')).unwrap_or("$");
    let is_letter = inside.len() == 1 && inside.starts_with(|c: char| c.is_ascii_alphanumeric());
    let has_command =
        inside.match_indices('\\').any(|(at, _)| tex_command(command_name(&inside[at + 1..])).is_some());
    !inside.contains('$') && (is_letter || has_command || inside.contains(['_', '^']))
}

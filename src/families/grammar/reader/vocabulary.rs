//! The words and signs that are one symbol without being declared.

use crate::spelling::EPSILON_SPELLINGS;

/// None is spelled with `a` to `h` alone, which are the terminals of most exercises.
pub const TOKEN_WORDS: &[&str] = &[
    "addop",
    "and",
    "array",
    "assign",
    "atom",
    "begin",
    "bool",
    "boolean",
    "break",
    "call",
    "case",
    "char",
    "class",
    "comma",
    "cond",
    "const",
    "constant",
    "continue",
    "default",
    "digit",
    "div",
    "do",
    "double",
    "else",
    "end",
    "endif",
    "eof",
    "expr",
    "false",
    "fi",
    "float",
    "for",
    "fun",
    "function",
    "goto",
    "id",
    "ident",
    "identifier",
    "if",
    "in",
    "int",
    "integer",
    "label",
    "let",
    "letter",
    "literal",
    "minus",
    "mod",
    "mulop",
    "name",
    "new",
    "nil",
    "not",
    "null",
    "num",
    "number",
    "od",
    "of",
    "op",
    "or",
    "other",
    "plus",
    "print",
    "procedure",
    "program",
    "read",
    "real",
    "record",
    "relop",
    "repeat",
    "return",
    "stmt",
    "string",
    "struct",
    "switch",
    "then",
    "times",
    "to",
    "true",
    "type",
    "until",
    "var",
    "variable",
    "void",
    "while",
    "write",
    "xor",
];

/// One symbol where they stand between spaces.
pub const OPERATORS: &[&str] = &[
    "==", "!=", "<=", ">=", "<>", "++", "--", "&&", "<<", ">>", "**", "::", "..", "=>", "<-", "+=", "-=",
    "*=", "/=", "%=", "===", "<<=", ">>=", ":=",
];

pub fn is_token_word(word: &str) -> bool {
    TOKEN_WORDS.binary_search(&word).is_ok()
}

/// Whether a whole alternative that is spelled so is ε.
pub fn is_empty_spelling(text: &str) -> bool {
    EPSILON_SPELLINGS.contains(&text) || ["空", "∈"].contains(&text)
}

/// These are ε among other symbols too. `λ` and `∈` are terminals there.
pub fn is_epsilon_letter(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ')
}

pub fn is_chinese(c: char) -> bool {
    ('㐀'..='鿿').contains(&c)
}

pub fn continues_identifier(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && !is_epsilon_letter(c)
}

/// Whether a head has two letters or more, which makes every identifier a symbol. A subscript does not count.
pub fn is_long_name(name: &str) -> bool {
    let base = if name.chars().nth(1) == Some('_') { "" } else { name };
    base.chars().filter(|c| c.is_alphabetic()).count() > 1
}

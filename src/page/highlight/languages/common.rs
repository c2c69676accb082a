//! Rules that several languages share.

use crate::page::highlight::language::Class::{Comment, Constant, Name, Plain, Quoted};
use crate::page::highlight::language::{Rule, token};

/// Closes a region that lasts as long as the listing.
pub const NEVER: &str = r"\z";

pub const SLASH_COMMENT: Rule = token(Comment, "//.*");
pub const HASH_COMMENT: Rule = token(Comment, "#.*");
/// Not the `#` in `a#b`.
pub const SPACED_HASH_COMMENT: Rule = token(Comment, r"(?:^|[ \t])(#.*)");
pub const DASH_COMMENT: Rule = token(Comment, "--.*");
pub const PERCENT_COMMENT: Rule = token(Comment, "%.*");
pub const SEMICOLON_COMMENT: Rule = token(Comment, ";.*");
pub const STAR_COMMENT: Rule = token(Comment, r"/\*").until(r"\*/");
pub const NESTED_STAR_COMMENT: Rule = STAR_COMMENT.nesting(r"/\*");
pub const ML_COMMENT: Rule = token(Comment, r"\(\*").until(r"\*\)").nesting(r"\(\*");

pub const NUMBER: Rule = token(Constant, r"0[xX]\w*|\d(?:[eE][+-]\d|\w|\.\d)*");
pub const ANNOTATION: Rule = token(Name, r"@[A-Za-z_][\w.]*");

pub const ESCAPE: Rule =
    token(Constant, r"\\(?:[0-7]{1,3}|x[[:xdigit:]]{1,2}|u\{\w+\}|u[[:xdigit:]]{4}|(?s:.))");
/// These open only if their line closes them, so that a stray quote in a fragment colours nothing.
pub const STRING: Rule = token(Quoted, r#"(")(?:[^"\\\n]|\\(?s:.))*""#).until("\"|$").with(&[ESCAPE]);
/// Not the prime in `E'`.
pub const SINGLE_STRING: Rule = token(Quoted, r"\B(')(?:[^'\\\n]|\\(?s:.))*'").until("'|$").with(&[ESCAPE]);
/// A string that may go over lines.
pub const LONG_STRING: Rule = token(Quoted, r#"(")(?:[^"\\]|\\(?s:.))*""#).until("\"").with(&[ESCAPE]);
pub const LONG_SINGLE_STRING: Rule = token(Quoted, r"\B'(?:[^'\\]|\\(?s:.))*'");
pub const TRIPLE_STRING: Rule = token(Quoted, "\"\"\"").until("\"{3,}").with(&[ESCAPE]);
pub const TRIPLE_SINGLE_STRING: Rule = token(Quoted, "'''").until("'''").with(&[ESCAPE]);
/// A backslash is itself in these. A doubled quote reads as two strings, which look like one.
pub const VERBATIM: Rule = token(Quoted, r#""[^"\n]*""#);
pub const SINGLE_VERBATIM: Rule = token(Quoted, r"'[^'\n]*'");
/// One character, and so not a lifetime, a type variable or a symbol.
pub const CHARACTER: Rule = token(Quoted, r"'(?:[^'\\\n]|\\.[\w{}]*)'");
pub const REGEX: Rule = token(Quoted, r"/(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/[a-z]*").operand();

/// Code in a string.
pub const fn hole(open: &'static str) -> Rule {
    token(Plain, open).until(r"\}").nesting(r"\{").in_host()
}

pub const DOLLAR_HOLE: Rule = hole(r"\$\{");
pub const DOLLAR_NAME: Rule = token(Plain, r"\$[A-Za-z_]\w*");
pub const DOLLAR_HOLES: &[Rule] = &[ESCAPE, DOLLAR_HOLE, DOLLAR_NAME];
pub const BRACE_HOLES: &[Rule] = &[token(Quoted, r"\{\{"), ESCAPE, hole(r"\{")];

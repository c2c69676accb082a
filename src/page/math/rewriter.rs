//! The state of one formula on its way from the author's TeX to the converter's.
//!
//! Tokens are taken from the front, and either *written* to the output or replaced by others, which
//! are *pushed* back to be read in their turn. The files beside this one each add a kind of command.

use super::enclosures::{EnclosureKind, Enclosures};
use super::lengths;
use super::marks;
use super::tokens::{self, Tokens, is_word_command};
use crate::diagnostic::Diagnostic;

/// A formula as the converter takes it.
pub struct StrictTex {
    pub tex: String,
    pub display: bool,
    /// What its [marked](marks::group) groups are to carry.
    pub attributes: Vec<String>,
}

#[derive(Default)]
pub struct Rewriter<'a> {
    pub tokens: Tokens<'a>,
    pub output: String,
    pub attributes: Vec<String>,
    pub enclosures: Enclosures,
    pub display: bool,
    pub has_lines: bool,
    pub has_columns: bool,
    pub tag: Option<Vec<&'a str>>,
    /// Whether `%` begins a comment. On a single line it is a percent sign that lacks its backslash.
    pub has_comments: bool,
    /// Whether braces are written `\\{`, which GitHub needs because its Markdown takes one backslash.
    pub doubles_escapes: bool,
}

impl<'a> Rewriter<'a> {
    pub fn write(&mut self, token: &str) {
        self.output.push_str(token);
        // A macro's expansion can put a letter right after a command. The converter takes a star as part of a name.
        if is_word_command(token)
            && !(token == "\\operatorname" && self.tokens.upcoming().next() == Some("*"))
        {
            self.output.push(' ');
        }
    }

    /// Pushes `template` with `#1` and so on replaced by `arguments`.
    pub fn push(&mut self, template: &'a str, arguments: &[Vec<&'a str>]) -> Result<(), Diagnostic> {
        self.tokens.push_filled(&tokens::split(template).collect::<Vec<_>>(), arguments)
    }

    pub fn open_group(&mut self) {
        let kind = if self.enclosures.in_text() { EnclosureKind::Text("") } else { EnclosureKind::Group };
        self.enclosures.open(kind, self.output.len());
        self.write("{");
    }

    pub fn close_group(&mut self) {
        self.write("}");
        let Some(closed) = self.enclosures.close() else { return };
        if closed.kind == EnclosureKind::MathInText {
            for command in self.enclosures.text_commands() {
                self.output.extend([command, "{"]);
            }
        } else if matches!(closed.kind, EnclosureKind::Text(_)) {
            self.output += &"}".repeat(closed.added_braces);
        }
    }

    /// Gives the rest of the open group these attributes in the MathML.
    pub fn mark_group(&mut self, attributes: impl Into<String>) {
        self.output += &marks::group(self.attributes.len());
        self.attributes.push(attributes.into());
    }

    /// Takes a length, with or without braces, and gives it in ems.
    pub fn length(&mut self) -> Result<f32, Diagnostic> {
        let written = if self.tokens.eat("{") {
            self.tokens.until("}")?.concat()
        } else {
            let number = self.tokens.take_while(|token| "0123456789+-., \n".contains(token));
            number + self.tokens.take().unwrap_or_default() + self.tokens.take().unwrap_or_default()
        };
        lengths::in_ems(&written).ok_or_else(|| {
            Diagnostic::warning(format!("`{}` is not a length", written.trim()))
                .hint("write a number and a unit, such as `1em` or `4pt`")
        })
    }
}

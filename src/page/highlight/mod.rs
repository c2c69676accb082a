//! Code listings, coloured by class so that a theme can choose the colours.
//!
//! The scanner is our own. Highlighters that read editors' grammars compile hundreds of expressions
//! before their first listing, which costs more than a whole site; those on tree-sitter need C; and
//! the small ones know a dozen languages of the web, with no ML, yacc or assembly among them.
//!
//! `languages/` describes each language as data, in the terms of `language`. `lexer` readies a
//! description when a listing first needs it, and `scan` runs it.

mod language;
mod languages;
mod lexer;
mod pattern;
mod scan;
#[cfg(test)]
mod tests;

use crate::markup::{escape, escape_content};
use lexer::Lexer;

/// Spans can make code twenty times as long, so what a page has past this is left plain.
const MAX_BYTES_ON_PAGE: usize = 1_000_000;

/// Writes the listings of one page.
#[derive(Default)]
pub struct Highlighter {
    spent: usize,
}

impl Highlighter {
    pub fn listing(&mut self, language: &str, code: &str) -> String {
        let mut html = match language {
            "" => String::from("<pre><code>"),
            _ => format!("<pre><code class=\"language-{}\">", escape(language)),
        };
        match Lexer::named(language) {
            Some(lexer) if self.spent + code.len() <= MAX_BYTES_ON_PAGE => {
                self.spent += code.len();
                push_coloured(lexer, code, &mut html);
            }
            _ => html += &escape_content(code),
        }
        html + "</code></pre>\n"
    }
}

fn push_coloured(lexer: &'static Lexer, code: &str, html: &mut String) {
    html.reserve(3 * code.len());
    let mut start = 0;
    for (class, end) in scan::scan(lexer, code).stretches {
        let text = &code[start..end];
        let escaped = text.bytes().any(|byte| b"&<>".contains(&byte)).then(|| escape_content(text));
        let text = escaped.as_deref().unwrap_or(text);
        match class.name() {
            Some(name) => html.extend(["<span class=\"hl-", name, "\">", text, "</span>"]),
            None => html.push_str(text),
        }
        start = end;
    }
}

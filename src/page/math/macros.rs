//! Commands that stand for other TeX: the page's own, and those of KaTeX that the converter lacks.

use rustc_hash::FxHashMap;

use super::tokens::{self, Tokens};
use crate::diagnostic::Diagnostic;

/// A command, its number of arguments, and its meaning.
const BUILT_IN: &[(&str, usize, &str)] = &[
    ("\\C", 0, r"\mathbb{C}"),
    ("\\LaTeX", 0, r"\text{LaTeX}"),
    ("\\O", 0, r"\emptyset"),
    ("\\Q", 0, r"\mathbb{Q}"),
    ("\\Set", 1, r"\left\{#1\right\}"),
    ("\\TeX", 0, r"\text{TeX}"),
    ("\\and", 0, r"\land"),
    ("\\centerdot", 0, r"\cdot"),
    ("\\cr", 0, r"\\"),
    ("\\dotsb", 0, r"\cdots"),
    ("\\dotsc", 0, r"\ldots"),
    ("\\dotsm", 0, r"\cdots"),
    ("\\dotso", 0, r"\ldots"),
    ("\\ensuremath", 1, "{#1}"),
    ("\\fbox", 1, r"\boxed{\text{#1}}"),
    ("\\hbox", 0, r"\text"),
    ("\\hfill", 0, r"\quad"),
    ("\\lparen", 0, "("),
    ("\\mathclap", 1, "{#1}"),
    ("\\mathllap", 1, "{#1}"),
    ("\\mathrlap", 1, "{#1}"),
    ("\\mbox", 0, r"\text"),
    ("\\newline", 0, r"\\"),
    ("\\nobreakspace", 0, "~"),
    ("\\or", 0, r"\lor"),
    ("\\part", 0, r"\partial"),
    ("\\pmb", 0, r"\boldsymbol"),
    ("\\qed", 0, r"\square"),
    ("\\ref", 0, r"\eqref"),
    ("\\rparen", 0, ")"),
    ("\\sdot", 0, r"\cdot"),
    ("\\set", 1, r"\{#1\}"),
    ("\\smash", 1, "{#1}"),
    ("\\strut", 0, r"\mathstrut"),
    ("\\substack", 1, r"\begin{subarray}{c}#1\end{subarray}"),
    ("\\textcolor", 2, r"{\color{#1}#2}"),
    ("\\textnormal", 0, r"\text"),
    ("\\textup", 0, r"\text"),
    ("\\textvisiblespace", 0, "␣"),
    ("\\vspace", 1, ""),
    ("\\xlongleftarrow", 0, r"\xleftarrow"),
    ("\\xlongrightarrow", 0, r"\xrightarrow"),
];

/// Sizes and hints on breaking, which the page's own typography decides.
const IGNORED: &str = r"\- \Huge \LARGE \Large \allowbreak \footnotesize \huge \large \nobreak
    \normalsize \relax \scriptsize \small \tiny";

struct Macro<'a> {
    arity: usize,
    /// Makes the first argument optional.
    default: Option<Vec<&'a str>>,
    body: Vec<&'a str>,
}

/// The macros that a page has defined so far.
pub struct Macros<'a>(FxHashMap<&'a str, Macro<'a>>);

impl<'a> Macros<'a> {
    pub fn built_in() -> Self {
        let all = BUILT_IN.iter().copied().chain(IGNORED.split_whitespace().map(|name| (name, 0, "")));
        let define =
            |(name, arity, body)| (name, Macro { arity, default: None, body: tokens::split(body).collect() });
        Self(all.map(define).collect())
    }

    /// The next token that is neither a definition nor a macro.
    pub fn next(&mut self, tokens: &mut Tokens<'a>) -> Result<Option<&'a str>, Diagnostic> {
        while let Some(token) = tokens.take() {
            if !token.starts_with('\\') || !(self.define(token, tokens)? || self.expand(token, tokens)?) {
                return Ok(Some(token));
            }
        }
        Ok(None)
    }

    fn define(&mut self, command: &str, tokens: &mut Tokens<'a>) -> Result<bool, Diagnostic> {
        let (name, definition) = match command {
            "\\newcommand" | "\\renewcommand" | "\\providecommand" => {
                let name = new_name(tokens)?;
                let arity = tokens.optional()?.map_or(Some(0), |digits| digits.concat().trim().parse().ok());
                let arity = arity.filter(|&arity| arity <= 9);
                let arity =
                    arity.ok_or_else(|| Diagnostic::warning("a macro takes from 0 to 9 arguments"))?;
                (name, Macro { arity, default: tokens.optional()?, body: tokens.argument()? })
            }
            "\\def" | "\\gdef" => {
                let name = new_name(tokens)?;
                let arity = tokens.until("{")?.iter().filter(|&&token| token == "#").count();
                (name, Macro { arity, default: None, body: tokens.until("}")? })
            }
            "\\DeclareMathOperator" => {
                let name = new_name(tokens)?;
                let body = [&["\\operatorname", "{"], &tokens.argument()?[..], &["}"]].concat();
                (name, Macro { arity: 0, default: None, body })
            }
            _ => return Ok(false),
        };
        self.0.insert(name, definition);
        Ok(true)
    }

    fn expand(&self, command: &str, tokens: &mut Tokens<'a>) -> Result<bool, Diagnostic> {
        let Some(found) = self.0.get(command) else { return Ok(false) };
        let mut arguments = Vec::new();
        if let Some(default) = &found.default {
            arguments.push(tokens.optional()?.unwrap_or_else(|| default.clone()));
        }
        while arguments.len() < found.arity {
            arguments.push(tokens.argument()?);
        }
        tokens.push_filled(&found.body, &arguments)?;
        Ok(true)
    }
}

fn new_name<'a>(tokens: &mut Tokens<'a>) -> Result<&'a str, Diagnostic> {
    tokens.eat("*");
    match tokens.argument()?[..] {
        [name] if name.starts_with('\\') => Ok(name),
        _ => Err(Diagnostic::warning("a macro's name is a backslash and letters")),
    }
}

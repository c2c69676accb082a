//! Commands that stand for other TeX: the page's own, and those of KaTeX that the converter lacks.

use rustc_hash::FxHashMap;

use super::tokens::{self, Tokens};
use crate::diagnostic::Diagnostic;

/// A command, its number of arguments, and its meaning.
const BUILT_IN: &[(&str, usize, &str)] = &[
    ("\\Braket", 1, r"\left\langle#1\right\rangle"),
    ("\\C", 0, r"\mathbb{C}"),
    ("\\KaTeX", 0, r"\text{KaTeX}"),
    ("\\LaTeX", 0, r"\text{LaTeX}"),
    ("\\O", 0, r"\emptyset"),
    ("\\Q", 0, r"\mathbb{Q}"),
    ("\\TeX", 0, r"\text{TeX}"),
    ("\\and", 0, r"\land"),
    ("\\blue", 1, r"\textcolor{blue}{#1}"),
    ("\\centerdot", 0, r"\cdot"),
    ("\\clap", 0, r"\text"),
    ("\\colon", 0, r"\mkern2mu\mathpunct{:}\,"),
    ("\\cr", 0, r"\\"),
    ("\\displaylines", 1, r"\begin{gathered}#1\end{gathered}"),
    ("\\dotsb", 0, r"\cdots"),
    ("\\dotsc", 0, r"\ldots"),
    ("\\dotsi", 0, r"\cdots"),
    ("\\dotsm", 0, r"\cdots"),
    ("\\dotso", 0, r"\ldots"),
    ("\\dotsx", 0, r"\ldots\,"),
    ("\\enskip", 0, r"\enspace"),
    ("\\ensuremath", 1, "{#1}"),
    ("\\fbox", 1, r"\boxed{\text{#1}}"),
    ("\\gray", 1, r"\textcolor{gray}{#1}"),
    ("\\green", 1, r"\textcolor{green}{#1}"),
    ("\\hbox", 0, r"\text"),
    ("\\hfill", 0, r"\quad"),
    ("\\intop", 0, r"\int"),
    ("\\llap", 0, r"\text"),
    ("\\lparen", 0, "("),
    ("\\mapsfrom", 0, r"\mathrel{↤}"),
    ("\\mathclap", 1, "{#1}"),
    ("\\mathellipsis", 0, r"\ldots"),
    ("\\mathllap", 1, "{#1}"),
    ("\\mathnormal", 1, "{#1}"),
    ("\\mathrlap", 1, "{#1}"),
    ("\\mathsfit", 0, r"\mathsf"),
    ("\\mbox", 0, r"\text"),
    ("\\newline", 0, r"\\"),
    ("\\nobreakspace", 0, "~"),
    ("\\nshortmid", 0, r"\nmid"),
    ("\\nshortparallel", 0, r"\nparallel"),
    ("\\or", 0, r"\lor"),
    ("\\orange", 1, r"\textcolor{orange}{#1}"),
    ("\\ordinarycolon", 0, ":"),
    ("\\part", 0, r"\partial"),
    ("\\pink", 1, r"\textcolor{pink}{#1}"),
    ("\\pmb", 0, r"\boldsymbol"),
    ("\\pod", 1, r"\mkern8mu(#1)"),
    ("\\purple", 1, r"\textcolor{purple}{#1}"),
    ("\\qed", 0, r"\square"),
    ("\\red", 1, r"\textcolor{red}{#1}"),
    ("\\ref", 0, r"\eqref"),
    ("\\require", 1, ""),
    ("\\rlap", 0, r"\text"),
    ("\\rparen", 0, ")"),
    ("\\sdot", 0, r"\cdot"),
    ("\\shortmid", 0, r"\mid"),
    ("\\shortparallel", 0, r"\parallel"),
    ("\\smallfrown", 0, r"\frown"),
    ("\\smallint", 0, r"{\textstyle\int}"),
    ("\\smallsetminus", 0, r"\setminus"),
    ("\\smallsmile", 0, r"\smile"),
    ("\\smash", 1, "{#1}"),
    ("\\strut", 0, r"\mathstrut"),
    ("\\substack", 1, r"\begin{subarray}{c}#1\end{subarray}"),
    ("\\textcolor", 2, r"{\color{#1}#2}"),
    ("\\textcopyright", 0, r"\text{©}"),
    ("\\textmd", 0, r"\text"),
    ("\\textnormal", 0, r"\text"),
    ("\\textsl", 0, r"\textit"),
    ("\\textup", 0, r"\text"),
    ("\\textvisiblespace", 0, "␣"),
    ("\\thickapprox", 0, r"\approx"),
    ("\\thicksim", 0, r"\sim"),
    ("\\varinjlim", 0, r"\mathop{\underrightarrow{\mathrm{lim}}}"),
    ("\\varliminf", 0, r"\mathop{\underline{\mathrm{lim}}}"),
    ("\\varlimsup", 0, r"\mathop{\overline{\mathrm{lim}}}"),
    ("\\varprojlim", 0, r"\mathop{\underleftarrow{\mathrm{lim}}}"),
    ("\\varpropto", 0, r"\propto"),
    ("\\varvdots", 0, r"\vdots"),
    ("\\vcenter", 1, "{#1}"),
    ("\\vspace", 1, ""),
    ("\\xlongleftarrow", 0, r"\xleftarrow"),
    ("\\xlongrightarrow", 0, r"\xrightarrow"),
    ("\\xrightleftarrows", 0, r"\xtofrom"),
];

/// Sizes and hints on breaking, which the page's own typography decides, and scopes: every macro is global.
const IGNORED: &str = r"\- \Huge \LARGE \Large \allowbreak \footnotesize \global \huge \large \long
    \nobreak \normalsize \relax \scriptsize \sixptsize \small \tiny";

#[derive(Clone, Default)]
struct Macro<'a> {
    arity: usize,
    /// Makes the first argument optional.
    default: Option<Vec<&'a str>>,
    body: Vec<&'a str>,
    /// Whether the body is one token with its built-in meaning, which `\let` has kept from a later macro.
    is_final: bool,
}

/// The macros that a page has defined so far.
pub struct Macros<'a>(FxHashMap<&'a str, Macro<'a>>);

impl<'a> Macros<'a> {
    pub fn built_in() -> Self {
        let all = BUILT_IN.iter().copied().chain(IGNORED.split_whitespace().map(|name| (name, 0, "")));
        let define = |(name, arity, body)| {
            (name, Macro { arity, body: tokens::split(body).collect(), ..Macro::default() })
        };
        Self(all.map(define).collect())
    }

    /// The next token that is neither a definition nor a macro.
    pub fn next(&mut self, tokens: &mut Tokens<'a>) -> Result<Option<&'a str>, Diagnostic> {
        while let Some(token) = tokens.take() {
            if !token.starts_with('\\') {
                return Ok(Some(token));
            }
            if let Some(Macro { is_final: true, body, .. }) = self.0.get(token) {
                return Ok(body.first().copied());
            }
            if !(self.define(token, tokens)? || self.expand(token, tokens)?) {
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
                (
                    name,
                    Macro { arity, default: tokens.optional()?, body: tokens.argument()?, is_final: false },
                )
            }
            "\\def" | "\\gdef" | "\\edef" | "\\xdef" => {
                let name = new_name(tokens)?;
                let arity = tokens.until("{")?.iter().filter(|&&token| token == "#").count();
                (name, Macro { arity, body: tokens.until("}")?, ..Macro::default() })
            }
            "\\let" => {
                let name = new_name(tokens)?;
                tokens.eat("=");
                let meaning = tokens.argument()?;
                let of_macro = meaning.first().and_then(|command| self.0.get(command)).cloned();
                (
                    name,
                    of_macro.unwrap_or(Macro {
                        is_final: meaning.len() == 1,
                        body: meaning,
                        ..Macro::default()
                    }),
                )
            }
            "\\DeclareMathOperator" => {
                let name = new_name(tokens)?;
                let body = [&["\\operatorname", "{"], &tokens.argument()?[..], &["}"]].concat();
                (name, Macro { body, ..Macro::default() })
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

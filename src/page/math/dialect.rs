//! TeX as KaTeX and MathJax take it, to the stricter TeX that the converter takes.

use super::enclosures::EnclosureKind;
use super::environments::plain_tag;
use super::macros::Macros;
use super::marks;
use super::rewriter::{Rewriter, StrictTex};
use super::text;
use super::tokens::{self, MAX_TOKENS, is_space};
use crate::diagnostic::Diagnostic;
use crate::page::cjk::is_cjk;
use crate::page::markdown::Formula;

pub const MAX_DEPTH: usize = 50;

/// The formula's TeX for the converter. Adds the tokens that it took to `spent`.
pub fn rewrite<'a>(
    formula: &'a Formula,
    macros: &mut Macros<'a>,
    spent: &mut usize,
) -> Result<StrictTex, Diagnostic> {
    let tex = &formula.tex;
    let doubles_escapes = tex.contains(r"\\{") && tex.contains(r"\\}");
    let mut rewriter = Rewriter {
        has_comments: tex.contains('\n'),
        doubles_escapes,
        display: formula.display,
        ..Rewriter::default()
    };
    let outcome = rewriter.formula(formula, macros);
    *spent += rewriter.tokens.pushed();
    outcome.map(|()| StrictTex {
        tex: rewriter.output,
        display: formula.display,
        attributes: rewriter.attributes,
    })
}

impl<'a> Rewriter<'a> {
    fn formula(&mut self, formula: &'a Formula, macros: &mut Macros<'a>) -> Result<(), Diagnostic> {
        self.tokens.push(&tokens::split(&formula.tex).take(MAX_TOKENS + 1).collect::<Vec<_>>())?;
        self.rewrite_tokens(macros)?;
        self.end_cell("");
        if self.has_columns || self.has_lines {
            let name = if self.has_columns { "aligned" } else { "gathered" };
            self.output = format!("\\begin{{{name}}}{}\\end{{{name}}}", self.output);
        }
        let Some(tag) = self.tag.take() else { return Ok(()) };
        match plain_tag(&tag).filter(|_| formula.display) {
            Some(tag) => self.output = format!("\\begin{{equation*}}{}{tag}\\end{{equation*}}", self.output),
            None => self.push(r"\qquad\text{#1}", &[tag])?,
        }
        self.rewrite_tokens(macros)
    }

    fn rewrite_tokens(&mut self, macros: &mut Macros<'a>) -> Result<(), Diagnostic> {
        while let Some(token) = macros.next(&mut self.tokens)? {
            match token {
                "{" => self.open_group(),
                "}" => self.close_group(),
                // A control space, at the end of a line or of the formula.
                "\\" | "\\\n" | "\\\t" => self.write("\\ "),
                _ if text::opens_text(token) => self.open_text(token)?,
                _ if self.enclosures.in_text() => self.text(token)?,
                _ => self.math(token)?,
            }
            if self.enclosures.depth() > MAX_DEPTH {
                return Err(too_deep());
            }
        }
        Ok(())
    }

    fn math(&mut self, token: &'a str) -> Result<(), Diagnostic> {
        if token.starts_with('\\') {
            self.confine_to_cell(token);
        }
        match token {
            "%" if self.has_comments && !self.output.ends_with(|c: char| c.is_ascii_digit()) => {
                while self.tokens.take().is_some_and(|token| token != "\n") {}
            }
            "%" | "#" | "$" => self.output.extend(["\\", token]),
            // Escaped for a Markdown reader that would have taken it for emphasis.
            "\\*" => self.write("*"),
            "&" if self.enclosures.table().is_none() => {
                return Err(Diagnostic::warning("`&` cannot stand inside braces or `\\left … \\right`")
                    .hint("close them before the `&`, or write `\\&` for the sign itself"));
            }
            "&" => {
                self.has_columns |= self.enclosures.depth() == 0;
                self.end_cell(token);
            }
            "\\\\" => self.new_line()?,
            "\\hline" | "\\hdashline" => {
                while self.tokens.eat(token) {}
                self.end_cell(&format!("{token} "));
            }
            "\\left" => {
                self.enclosures.open(EnclosureKind::LeftRight, 0);
                self.delimiter(token);
            }
            "\\right" => {
                self.enclosures.close();
                self.delimiter(token);
            }
            "^" if self.tokens.upcoming().next() == Some("'") => {}
            "_" if self.tokens.eat("\\limits") => self.output.push_str("\\limits_"),
            "\\begin" => self.begin()?,
            "\\end" => self.end()?,
            "\\tag" => self.tag()?,
            "\\set" => self.set(r"\{#1\}", r"\{#1\mid#2\}")?,
            "\\Set" => self.set(r"\left\{#1\right\}", r"\left\{#1\mid#2\right\}")?,
            "\\mathop" => self.operator()?,
            "\\mathchoice" => {
                let styles = [
                    self.tokens.argument()?,
                    self.tokens.argument()?,
                    self.tokens.argument()?,
                    self.tokens.argument()?,
                ];
                self.tokens.push(&styles[usize::from(!self.display)])?;
            }
            "\\above" => {
                let thickness = self.length()?;
                self.tokens.push(&[if thickness > 0.0 { "\\over" } else { "\\atop" }])?;
            }
            "\\char" => {
                let character = self.character()?;
                self.output += &format!("\\text{{{character}}}");
            }
            "\\^" | "\\~" if self.tokens.eat_empty_group() => {
                self.push(r"\text{#1{}}", &[vec![token]])?;
            }
            _ if let Some(accent) = text::math_accent(token) => self.write(accent),
            _ if text::is_text_symbol(token) => self.push(r"\text{#1}", &[vec![token]])?,
            _ if is_sized_delimiter(token) => self.delimiter(token),
            _ if self.decoration(token)? => {}
            "\\verb" => {
                let delimiter = self.tokens.take().unwrap_or_default();
                let code: String =
                    self.tokens.until(delimiter)?.concat().chars().map(marks::disguise).collect();
                self.output.extend(["\\texttt{", &code, "}"]);
            }
            _ if is_small_operator(token) && self.tokens.eat("\\nolimits") => self.write(token),
            _ if is_small_operator(token) && self.tokens.upcoming().next() == Some("\\limits") => {
                self.push(r"\mathop{#1}", &[vec![token]])?;
            }
            _ if token.starts_with(is_cjk) => {
                self.output.extend(["\\text{", token]);
                while let Some(more) = self.tokens.take_if(|token| token.starts_with(is_cjk)) {
                    self.output.push_str(more);
                }
                self.output.push('}');
            }
            _ => self.write(token),
        }
        Ok(())
    }

    /// A bar parts a set's members from their condition, unless it is one of a pair as in `|w|`.
    fn set(&mut self, listed: &'a str, conditional: &'a str) -> Result<(), Diagnostic> {
        let mut members = self.tokens.argument()?;
        let bars: Vec<usize> = (0..members.len()).filter(|&index| members[index] == "|").collect();
        let is_outermost = |bar: usize| {
            let count =
                |wanted: [&str; 2]| members[..bar].iter().filter(|token| wanted.contains(token)).count();
            count(["{", "\\left"]) == count(["}", "\\right"])
                && members[..bar].iter().any(|token| !is_space(token))
        };
        match bars.first().filter(|&&bar| bars.len() % 2 == 1 && is_outermost(bar)) {
            Some(&bar) => {
                let condition = members.split_off(bar + 1);
                members.pop();
                self.push(conditional, &[members, condition])
            }
            None => self.push(listed, &[members]),
        }
    }

    fn delimiter(&mut self, command: &str) {
        self.write(command);
        let angles = [("<", "\\langle"), ("\\lt", "\\langle"), (">", "\\rangle"), ("\\gt", "\\rangle")];
        if let Some((_, angle)) = angles.iter().find(|(sign, _)| self.tokens.eat(sign)) {
            self.write(angle);
        }
    }

    /// `\mathop{\Rightarrow}\limits^*` is how equation editors stack a script on any symbol.
    fn operator(&mut self) -> Result<(), Diagnostic> {
        let mut stacked = self.tokens.argument()?;
        if !self.tokens.eat("\\limits") {
            self.tokens.eat("\\nolimits");
            self.write("\\mathop");
            return self.push("{#1}", &[stacked]);
        }
        for _ in 0..2 {
            let scripts = [("^", "\\overset"), ("_", "\\underset")];
            if let Some((_, command)) = scripts.into_iter().find(|(mark, _)| self.tokens.eat(mark)) {
                stacked =
                    [&[command, "{"], &self.tokens.argument()?[..], &["}", "{"], &stacked, &["}"]].concat();
            }
        }
        self.tokens.push(&stacked)
    }
}

/// Signs that TeX itself gives no limits, and that people give them all the same.
fn is_small_operator(token: &str) -> bool {
    token.ends_with("arrow")
        || ["\\to", "\\cup", "\\cap", "\\vdash", "\\equiv", "\\sim", "="].contains(&token)
}

/// From `\big` to `\Biggr`.
fn is_sized_delimiter(token: &str) -> bool {
    let rest = token.strip_prefix("\\big").or_else(|| token.strip_prefix("\\Big"));
    rest.is_some_and(|rest| ["", "l", "m", "r"].contains(&rest.strip_prefix('g').unwrap_or(rest)))
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::warning(format!("it is nested deeper than the limit of {MAX_DEPTH} levels"))
        .hint("name its parts, and write them as formulas of their own")
}

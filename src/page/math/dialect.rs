//! TeX as KaTeX and MathJax take it, to the stricter TeX that the converter takes.

use super::enclosures::{EnclosureKind, Enclosures};
use super::macros::Macros;
use super::marks::{self, BOXED, SMALL};
use super::tokens::{self, MAX_TOKENS, Tokens, is_space, is_word_command};
use crate::diagnostic::Diagnostic;
use crate::page::cjk::is_cjk;
use crate::page::markdown::Formula;

pub const MAX_DEPTH: usize = 50;

const TEXT_COMMANDS: [&str; 8] =
    ["\\text", "\\textrm", "\\textbf", "\\textit", "\\texttt", "\\textsf", "\\textsc", "\\emph"];

/// These reach to the end of their group. The converter would let them swallow the cells that follow.
const DECLARATIONS: &str =
    r"\color \displaystyle \textstyle \scriptstyle \scriptscriptstyle \rm \bf \it \tt \sf \cal";
const INFIXES: &str = r"\over \atop \above \choose \brack \brace";

/// An environment that the converter lacks, the one to use instead, and its argument.
const ENVIRONMENTS: &[(&str, &str, &str)] = &[
    ("alignat", "align", ""),
    ("alignat*", "align*", ""),
    ("alignedat", "aligned", ""),
    ("displaymath", "equation*", ""),
    ("eqnarray", "darray", "{rcl}"),
    ("eqnarray*", "darray", "{rcl}"),
    ("flalign", "align", ""),
    ("flalign*", "align*", ""),
    ("multline*", "gather*", ""),
    ("split", "aligned", ""),
    ("tabular", "array", ""),
];

/// The environments that number their rows, and so take `\tag` themselves.
const NUMBERED: [&str; 6] = ["equation", "align", "alignat", "flalign", "gather", "multline"];

/// The formula's TeX for the converter. Adds the tokens that it took to `spent`.
pub fn rewrite<'a>(
    formula: &'a Formula,
    macros: &mut Macros<'a>,
    spent: &mut usize,
) -> Result<String, Diagnostic> {
    let tex = &formula.tex;
    let doubles_escapes = tex.contains(r"\\{") && tex.contains(r"\\}");
    let mut rewriter = Rewriter { has_comments: tex.contains('\n'), doubles_escapes, ..Rewriter::default() };
    let outcome = rewriter.formula(formula, macros);
    *spent += rewriter.tokens.pushed();
    outcome.map(|()| rewriter.output)
}

#[derive(Default)]
struct Rewriter<'a> {
    tokens: Tokens<'a>,
    output: String,
    enclosures: Enclosures,
    has_lines: bool,
    has_columns: bool,
    tag: Option<Vec<&'a str>>,
    /// Whether `%` begins a comment. On a single line it is a percent sign that lacks its backslash.
    has_comments: bool,
    /// Whether braces are written `\\{`, which GitHub needs because its Markdown takes one backslash.
    doubles_escapes: bool,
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
            let in_text = self.enclosures.innermost().kind == EnclosureKind::Text;
            match token {
                "{" => self.open(in_text),
                "}" => {
                    self.enclosures.close();
                    self.write(token);
                }
                _ if TEXT_COMMANDS.contains(&token) && self.tokens.eat("{") => {
                    self.output.push_str(token);
                    self.open(true);
                }
                _ if in_text => self.text(token)?,
                _ => self.math(token)?,
            }
            if self.enclosures.depth() > MAX_DEPTH {
                return Err(too_deep());
            }
        }
        Ok(())
    }

    fn open(&mut self, text: bool) {
        self.enclosures.open(if text { EnclosureKind::Text } else { EnclosureKind::Group }, 0);
        self.write("{");
    }

    fn write(&mut self, token: &str) {
        self.output.push_str(token);
        // A macro's expansion can put a letter right after a command. The converter takes a star as part of a name.
        if is_word_command(token)
            && !(token == "\\operatorname" && self.tokens.upcoming().next() == Some("*"))
        {
            self.output.push(' ');
        }
    }

    fn push(&mut self, template: &'a str, arguments: &[Vec<&'a str>]) -> Result<(), Diagnostic> {
        self.tokens.push_filled(&tokens::split(template).collect::<Vec<_>>(), arguments)
    }

    fn text(&mut self, token: &'a str) -> Result<(), Diagnostic> {
        match token {
            "$" if self.tokens.upcoming().any(|token| token == "$") => {
                let formula = self.tokens.until("$")?;
                self.push(r"}#1\text{", &[formula])?;
            }
            "_" | "^" | "&" | "#" | "%" | "$" | "\"" => {
                self.output.extend(token.chars().map(marks::disguise))
            }
            "\\_" | "\\&" | "\\#" | "\\%" | "\\$" | "\\{" | "\\}" | "\\*" => {
                self.output.extend(token[1..].chars().map(marks::disguise));
            }
            "\\textbackslash" | "\\backslash" => self.output.push(marks::disguise('\\')),
            "\\textunderscore" => self.output.push(marks::disguise('_')),
            "\\textasciitilde" => self.output.push(marks::disguise('~')),
            _ => self.write(token),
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
            "%" | "#" => self.output.extend(["\\", token]),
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
            "\\hline" | "\\hdashline" => self.end_cell(&format!("{token} ")),
            "\\left" => {
                self.enclosures.open(EnclosureKind::LeftRight, 0);
                self.delimiter(token);
            }
            "\\right" => {
                self.enclosures.close();
                self.delimiter(token);
            }
            "_" if self.tokens.eat("\\limits") => self.output.push_str("\\limits_"),
            "\\begin" => self.begin()?,
            "\\end" => self.end()?,
            "\\tag" => self.tag()?,
            "\\color" => self.color()?,
            "\\mathop" => self.operator()?,
            "\\hspace" => {
                self.tokens.eat("*");
                self.write(token);
            }
            "\\boxed" => {
                let content = self.tokens.argument()?;
                self.push("{#1{#2}}", &[tokens::split(BOXED.command).collect(), content])?;
            }
            "\\verb" => {
                let delimiter = self.tokens.take().unwrap_or_default();
                let code: String =
                    self.tokens.until(delimiter)?.concat().chars().map(marks::disguise).collect();
                self.output.extend(["\\texttt{", &code, "}"]);
            }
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

    fn delimiter(&mut self, command: &str) {
        self.write(command);
        if let Some((_, angle)) =
            [("<", "\\langle"), (">", "\\rangle")].iter().find(|(sign, _)| self.tokens.eat(sign))
        {
            self.write(angle);
        }
    }

    fn confine_to_cell(&mut self, command: &str) {
        let Some(table) = self.enclosures.table() else { return };
        let start = match command {
            _ if DECLARATIONS.split(' ').any(|known| known == command) => self.output.len(),
            _ if INFIXES.split(' ').any(|known| known == command) => table.cell_start,
            _ => return,
        };
        table.added_braces += 1;
        self.output.insert(start, '{');
    }

    fn end_cell(&mut self, separator: &str) {
        let enclosure = self.enclosures.innermost();
        self.output += &"}".repeat(std::mem::take(&mut enclosure.added_braces));
        self.output += separator;
        enclosure.cell_start = self.output.len();
    }

    fn new_line(&mut self) -> Result<(), Diagnostic> {
        if let Some(brace) = self.tokens.take_if(|next| self.doubles_escapes && ["{", "}"].contains(&next)) {
            self.output.extend(["\\", brace]);
            return Ok(());
        }
        let ahead: String = self.tokens.upcoming().take(12).collect();
        let bracketed =
            ahead.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or("", |(inner, _)| inner);
        let unit = bracketed.trim_start_matches(|c: char| c.is_ascii_digit() || "-.".contains(c));
        if unit.len() < bracketed.len() && ["pt", "em", "ex", "mm", "cm", "px", "in"].contains(&unit) {
            self.tokens.optional()?;
        }
        // TeX makes no empty row of a last line end, and breaks no line inside a group.
        if self.enclosures.table().is_some()
            && self.tokens.upcoming().next().is_some_and(|next| next != "\\end")
        {
            self.has_lines |= self.enclosures.depth() == 0;
            self.end_cell("\\\\");
        }
        Ok(())
    }

    fn begin(&mut self) -> Result<(), Diagnostic> {
        let name = self.tokens.argument()?.concat();
        if matches!(self.tokens.upcoming().take(3).collect::<Vec<_>>()[..], ["[", "t" | "b" | "c", "]"])
            && (name.starts_with("aligned") || name == "array")
        {
            self.tokens.optional()?;
        }
        self.output += &match (name.strip_suffix("smallmatrix"), substitute(&name)) {
            (Some(fence), _) => format!("{{{}\\begin{{{fence}matrix}}", SMALL.command),
            (None, (other, argument)) => format!("\\begin{{{other}}}{argument}"),
        };
        if name.starts_with("alignat") || name == "alignedat" {
            self.tokens.argument()?;
        } else if ["array", "darray", "tabular"].contains(&name.as_str()) {
            self.columns()?;
        }
        self.enclosures.open(EnclosureKind::Environment(name), self.output.len());
        Ok(())
    }

    /// Keeps an array's alignments and rules, and drops its widths and spacing.
    fn columns(&mut self) -> Result<(), Diagnostic> {
        let mut depth = 0;
        let columns = self.tokens.argument()?.into_iter().filter_map(|token| {
            depth += i32::from(token == "{") - i32::from(token == "}");
            let token = if ["p", "m", "b"].contains(&token) { "l" } else { token };
            (depth == 0 && !is_space(token) && !["@", "}"].contains(&token)).then_some(token)
        });
        let columns: String = columns.collect();
        self.output += &format!("{{{}}}", if columns.is_empty() { "l" } else { &columns });
        Ok(())
    }

    fn end(&mut self) -> Result<(), Diagnostic> {
        let name = self.tokens.argument()?.concat();
        self.end_cell("");
        self.output += &match name.strip_suffix("smallmatrix") {
            Some(fence) => format!("\\end{{{fence}matrix}}}}"),
            None => format!("\\end{{{}}}", substitute(&name).0),
        };
        self.enclosures.close();
        Ok(())
    }

    fn tag(&mut self) -> Result<(), Diagnostic> {
        let is_bare = self.tokens.eat("*");
        let tag = self.tokens.argument()?;
        let tag = if is_bare { tag } else { [&["("], &tag[..], &[")"]].concat() };
        let environment = self.enclosures.environment().map(|name| name.trim_end_matches('*'));
        match (environment.map(|name| NUMBERED.contains(&name)), plain_tag(&tag)) {
            (Some(true), Some(plain)) => self.output += &plain,
            (Some(true), None) => self.push(r"\qquad\text{#1}\notag", &[tag])?,
            (None, _) if self.tag.is_none() => self.tag = Some(tag),
            _ => self.push(r"\qquad\text{#1}", &[tag])?,
        }
        Ok(())
    }

    fn color(&mut self) -> Result<(), Diagnostic> {
        let model = self.tokens.optional()?.map(|model| model.concat());
        let color = self.tokens.argument()?.concat();
        self.output += &match (model, color.strip_prefix('#')) {
            (Some(model), _) => format!("\\color[{model}]{{{color}}}"),
            (None, Some(short)) if short.len() == 3 => {
                format!("\\color[HTML]{{{}}}", short.chars().flat_map(|c| [c, c]).collect::<String>())
            }
            (None, Some(digits)) => format!("\\color[HTML]{{{digits}}}"),
            (None, None) => format!("\\color{{{color}}}"),
        };
        Ok(())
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
    token.ends_with("arrow") || ["\\to", "\\cup", "\\cap", "\\vdash"].contains(&token)
}

fn substitute(environment: &str) -> (&str, &str) {
    let found = ENVIRONMENTS.iter().find(|(lacking, ..)| *lacking == environment);
    found.map_or((environment, ""), |&(_, other, argument)| (other, argument))
}

/// The command for a tag that is simple enough for the converter to set at the margin.
fn plain_tag(tag: &[&str]) -> Option<String> {
    let ["(", inner @ .., ")"] = tag else { return None };
    let inner = inner.concat();
    let is_plain = !inner.is_empty() && inner.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c));
    is_plain.then(|| format!("\\tag{{{inner}}}"))
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::warning(format!("it is nested deeper than the limit of {MAX_DEPTH} levels"))
        .hint("name its parts, and write them as formulas of their own")
}

//! Rows, cells and tags: the environments, and a formula that has rows without one.

use super::enclosures::EnclosureKind;
use super::lengths;
use super::rewriter::Rewriter;
use super::tokens::is_space;
use crate::diagnostic::Diagnostic;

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

impl Rewriter<'_> {
    pub fn confine_to_cell(&mut self, command: &str) {
        let Some(table) = self.enclosures.table() else { return };
        let start = match command {
            _ if DECLARATIONS.split(' ').any(|known| known == command) => self.output.len(),
            _ if INFIXES.split(' ').any(|known| known == command) => table.cell_start,
            _ => return,
        };
        table.added_braces += 1;
        self.output.insert(start, '{');
    }

    pub fn end_cell(&mut self, separator: &str) {
        let enclosure = self.enclosures.innermost();
        self.output += &"}".repeat(std::mem::take(&mut enclosure.added_braces));
        self.output += separator;
        enclosure.cell_start = self.output.len();
    }

    pub fn new_line(&mut self) -> Result<(), Diagnostic> {
        if let Some(brace) = self.tokens.take_if(|next| self.doubles_escapes && ["{", "}"].contains(&next)) {
            self.output.extend(["\\", brace]);
            return Ok(());
        }
        self.tokens.take_if(|next| next == "\\\n");
        let ahead: String = self.tokens.upcoming().take(12).collect();
        let bracketed =
            ahead.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or("", |(inner, _)| inner);
        if lengths::in_ems(bracketed).is_some() {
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

    pub fn begin(&mut self) -> Result<(), Diagnostic> {
        let name = self.tokens.argument()?.concat();
        if matches!(self.tokens.upcoming().take(3).collect::<Vec<_>>()[..], ["[", "t" | "b" | "c", "]"])
            && (name.starts_with("aligned") || name == "array")
        {
            self.tokens.optional()?;
        }
        if let Some(fence) = name.strip_suffix("smallmatrix") {
            self.output.push('{');
            self.mark_group(r#"class="small""#);
            self.output += &format!("\\begin{{{fence}matrix}}");
        } else if let Some((left, _)) = aligned_matrix_fences(&name) {
            let alignment = self.tokens.optional()?.map_or("c".to_owned(), |letter| letter.concat());
            let columns = 1 + self
                .tokens
                .upcoming()
                .take_while(|&token| token != "\\end")
                .filter(|&token| token == "&")
                .count();
            self.output += &format!(
                "\\left{left}\\begin{{array}}{{{}}}",
                alignment.trim().chars().take(1).collect::<String>().repeat(columns)
            );
        } else {
            let (other, argument) = substitute(&name);
            self.output += &format!("\\begin{{{other}}}{argument}");
        }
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

    pub fn end(&mut self) -> Result<(), Diagnostic> {
        let name = self.tokens.argument()?.concat();
        self.end_cell("");
        self.output += &match (name.strip_suffix("smallmatrix"), aligned_matrix_fences(&name)) {
            (Some(fence), _) => format!("\\end{{{fence}matrix}}}}"),
            (_, Some((_, right))) => format!("\\end{{array}}\\right{right}"),
            _ => format!("\\end{{{}}}", substitute(&name).0),
        };
        self.enclosures.close();
        Ok(())
    }

    pub fn tag(&mut self) -> Result<(), Diagnostic> {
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
}

fn substitute(environment: &str) -> (&str, &str) {
    let found = ENVIRONMENTS.iter().find(|(lacking, ..)| *lacking == environment);
    found.map_or((environment, ""), |&(_, other, argument)| (other, argument))
}

/// The command for a tag that is simple enough for the converter to set at the margin.
pub fn plain_tag(tag: &[&str]) -> Option<String> {
    let ["(", inner @ .., ")"] = tag else { return None };
    let inner = inner.concat();
    let is_plain = !inner.is_empty() && inner.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c));
    is_plain.then(|| format!("\\tag{{{inner}}}"))
}

/// The brackets of `pmatrix*` and its like, which take their alignment as an option.
fn aligned_matrix_fences(environment: &str) -> Option<(&'static str, &'static str)> {
    Some(match environment.strip_suffix("matrix*")? {
        "" => (".", "."),
        "p" => ("(", ")"),
        "b" => ("[", "]"),
        "B" => ("\\{", "\\}"),
        "v" => ("|", "|"),
        "V" => ("\\|", "\\|"),
        _ => return None,
    })
}

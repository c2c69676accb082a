//! Labels as TeX, and the preamble that their characters need.

use std::collections::BTreeSet;

use crate::diagram::{Label, Line, Piece};

/// Each character with its command in math.
const COMMANDS: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ɛ varepsilon ζ zeta η eta \
    θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon \
    φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi \
    Σ Sigma Φ Phi Ψ Psi Ω Omega ∅ emptyset ∪ cup ∩ cap ∘ circ · cdot × times … ldots \
    → rightarrow ← leftarrow ≤ leq ≥ geq ≠ neq ¬ neg ∧ wedge ∨ vee ⊥ bot ⊤ top ∞ infty \
    ∗ ast ⟨ langle ⟩ rangle ␣ sqcup ⊢ vdash ⊣ dashv ⇒ Rightarrow ▷ triangleright • bullet ⊔ sqcup ∈ in ± pm ÷ div \\ backslash ~ sim";

/// Remembers the characters that LaTeX cannot set without help.
#[derive(Default)]
pub struct TexEncoder {
    chinese: BTreeSet<char>,
    unknown: BTreeSet<char>,
}

impl TexEncoder {
    /// The labels as one formula, joined by commas. If it `wraps`, a line may end after any comma.
    pub fn labels(&mut self, labels: &[Label], wraps: bool) -> String {
        let labels: Vec<String> = labels.iter().map(|label| self.pieces(&label.0)).collect();
        let tex = labels.join(",\\allowbreak ");
        match tex.replace("\\allowbreak ", if wraps { "\\allowbreak " } else { "" }) {
            tex if tex.is_empty() => tex,
            tex => format!("${tex}$"),
        }
    }

    /// A formula for each line.
    pub fn lines(&mut self, lines: &[Line]) -> String {
        let lines = lines.iter().map(|line| match self.pieces(&line.pieces) {
            tex if tex.is_empty() => "{}".to_owned(),
            tex => format!("${tex}$"),
        });
        lines.collect::<Vec<_>>().join(" \\\\ ").replace("\\allowbreak ", "")
    }

    fn pieces(&mut self, pieces: &[Piece]) -> String {
        let mut after_script = true;
        let pieces = pieces.iter().map(|piece| {
            // TeX allows one script of each kind on a symbol.
            let base = if after_script { "{}" } else { "" };
            after_script = matches!(piece, Piece::Subscript(_) | Piece::Superscript(_));
            match piece {
                Piece::Italic(text) => self.piece(text, "mathit"),
                Piece::Bold(text) => self.piece(text, "mathbf"),
                Piece::Upright(text) => self.piece(text, "mathrm"),
                Piece::Subscript(text) => format!("{base}_{{{}}}", self.piece(text, "mathrm")),
                Piece::Superscript(text) => format!("{base}^{{{}}}", self.piece(text, "mathrm")),
                Piece::Column(entries) => {
                    let entries: Vec<String> =
                        entries.iter().map(|entry| self.piece(entry, "mathrm")).collect();
                    format!(
                        "\\left[\\begin{{smallmatrix}}{}\\end{{smallmatrix}}\\right]",
                        entries.join("\\\\{}")
                    )
                }
            }
        });
        // After anything else, a star is Kleene's.
        let tex: String = pieces.collect();
        if tex == "{*}" { tex } else { tex.replace("{*}", "{}^{*}") }
    }

    fn piece(&mut self, text: &str, font: &str) -> String {
        let tex: String = text.chars().map(|c| self.character(c)).collect();
        let letters = text.chars().filter(char::is_ascii_alphabetic).count();
        let is_default = letters == 0 || (letters == 1 && font == "mathit");
        if is_default { tex } else { format!("\\{font}{{{tex}}}") }
    }

    fn character(&mut self, c: char) -> String {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '^' => "\\text{\\textasciicircum}".to_owned(),
            '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
            '\'' | '′' => "{}^{\\prime}{}".to_owned(),
            '□' => "\\framebox(5,5){}".to_owned(),
            '-' => "\\text{-}".to_owned(),
            '–' => "\\text{--}".to_owned(),
            '−' => "{-}".to_owned(),
            ',' => "{,}\\allowbreak ".to_owned(),
            '+' | '*' | '=' | '<' | '>' | ':' => format!("{{{c}}}"),
            _ if c.is_whitespace() || c.is_control() => "\\;".to_owned(),
            _ if let Some(command) = command(c) => format!("{{\\{command}}}"),
            _ if c.is_ascii() => c.to_string(),
            _ => {
                if matches!(c, '\u{3000}'..='\u{303f}' | '\u{4e00}'..='\u{9fff}' | '\u{ff01}'..='\u{ff5e}') {
                    self.chinese.insert(c);
                } else {
                    self.unknown.insert(c);
                }
                format!("\\text{{{c}}}")
            }
        }
    }

    /// What the preamble needs for the characters so far. Only pdfLaTeX needs each to be declared.
    pub fn preamble(&self) -> String {
        if self.chinese.is_empty() && self.unknown.is_empty() {
            return String::new();
        }
        let mut lines = vec![r"\usepackage{iftex}".to_owned(), r"\ifPDFTeX".to_owned()];
        lines.push(r"  \usepackage[T1]{fontenc}".to_owned());
        lines.extend(self.unknown.iter().filter(|&&c| !is_western(c)).map(shown_by_number));
        if !self.chinese.is_empty() {
            lines.push(r"  \IfFileExists{c70gbsn.fd}{\usepackage{CJKutf8}".to_owned());
            lines.push(r"  \AtBeginDocument{\CJK{UTF8}{gbsn}}}{% without the CJK package:".to_owned());
            lines.extend(self.chinese.iter().map(shown_by_number));
            lines.push("  }\n\\else\n  \\usepackage{ctex}".to_owned());
        }
        lines.join("\n") + "\n\\fi\n"
    }
}

/// pdfLaTeX would stop at a character that it has no glyph for.
fn shown_by_number(c: &char) -> String {
    format!("  \\DeclareUnicodeCharacter{{{0:04X}}}{{\\texttt{{\\tiny U+{0:04X}}}}}", u32::from(*c))
}

fn is_western(c: char) -> bool {
    matches!(c, '\u{a1}'..='\u{ff}' | '‘' | '’' | '“' | '”' | '—')
}

fn command(c: char) -> Option<&'static str> {
    let mut words = COMMANDS.split(' ').skip_while(|word| c.is_ascii_alphanumeric() || !word.starts_with(c));
    words.nth(1)
}

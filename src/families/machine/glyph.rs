//! The label of a move, cut into glyphs.
//!
//! A *glyph* is the least that can be a symbol or a sign: a character with its subscript, primes and
//! accents, a column, or a quoted text. TeX is read as what it prints. Which glyphs are signs depends
//! on where they stand, so that is left to each family.

use crate::diagnostic::{Diagnostic, Span};
use crate::script::symbols::{MAX_SYMBOL_LENGTH, Meaning, check_length, parse_symbols, read_column};
use crate::script::{Atom, Cursor};
use crate::spelling::{EPSILON_SPELLINGS, Tex, command_name};
use crate::state_names::state_key;

/// TeX's accents, and the marks that combine with a character to make them.
const ACCENTS: &[(&str, char)] = &[
    ("\\dot", '\u{307}'),
    ("\\hat", '\u{302}'),
    ("\\bar", '\u{304}'),
    ("\\overline", '\u{304}'),
    ("\\tilde", '\u{303}'),
];

#[derive(Clone, Debug)]
pub struct Glyph {
    pub text: String,
    pub quoted: bool,
    /// Whether a space comes before it.
    pub spaced: bool,
    pub span: Span,
}

impl Glyph {
    /// Whether it is one of some signs.
    pub fn is(&self, signs: &str) -> bool {
        !self.quoted && self.text.chars().count() == 1 && signs.contains(&self.text)
    }
}

/// Glyphs, with their place even if there are none.
#[derive(Clone, Debug, Default)]
pub struct Label {
    pub glyphs: Vec<Glyph>,
    pub span: Span,
}

impl Label {
    pub fn read(text: Cursor<'_>) -> Result<Self, Diagnostic> {
        let mut reader = Reader { rest: text, closing_dollar: None, fonts: 0 };
        let (mut glyphs, mut spaced) = (Vec::new(), false);
        while !reader.rest.rest().is_empty() {
            let start = reader.rest.offset();
            if reader.skip_space() {
                spaced = true;
            } else if !reader.skip_frame(spaced || glyphs.last().is_none_or(|last: &Glyph| last.is(",;/→(")))
            {
                let (text, quoted) = reader.glyph()?;
                let span = start..reader.rest.offset();
                glyphs.push(Glyph { text, quoted, spaced: std::mem::take(&mut spaced), span });
            }
        }
        Ok(Self { glyphs, span: text.span() })
    }

    /// An error at a glyph, or at the end if there is no such glyph.
    pub fn error_at(&self, position: usize, message: impl Into<String>) -> Diagnostic {
        let end = self.span.end..self.span.end;
        Diagnostic::error(message).at(self.glyphs.get(position).map_or(end, |glyph| glyph.span.clone()))
    }

    /// Without brackets round the whole, if they hold a comma.
    pub fn unbracketed(&self) -> Self {
        match &self.glyphs[..] {
            [first, inside @ .., last]
                if first.is("(") && last.is(")") && inside.len() > 2 && !inside[0].is(",") =>
            {
                Self { glyphs: inside.to_vec(), span: first.span.end..last.span.start }
            }
            _ => self.clone(),
        }
    }
}

struct Reader<'a> {
    rest: Cursor<'a>,
    /// Where the formula that is open ends.
    closing_dollar: Option<usize>,
    /// How many braces of fonts are open.
    fonts: usize,
}

impl Reader<'_> {
    fn skip_space(&mut self) -> bool {
        match self.rest.tex_command() {
            Some((Tex::Nothing, after)) => self.rest = after,
            _ => return self.rest.eat(" "),
        }
        true
    }

    /// Skips a font, or a dollar sign that is TeX's. One that is a symbol stands alone or ends a string.
    fn skip_frame(&mut self, may_open: bool) -> bool {
        let mut ahead = self.rest;
        if let Some((Tex::Font, mut argument)) = ahead.tex_command() {
            self.fonts += usize::from(argument.eat("{"));
            ahead = argument;
        } else if self.fonts > 0 && ahead.eat("}") {
            self.fonts -= 1;
        } else if !ahead.eat("$") {
            return false;
        } else if self.closing_dollar.take_if(|at| *at == self.rest.offset()).is_none() {
            let opens = may_open && ahead.peek().is_some_and(|c| c.is_alphanumeric() || "\\({".contains(c));
            let closing = opens.then(|| ahead.find(|rest| rest.starts_with("$"))).flatten();
            let Some(closing) = closing else { return false };
            self.closing_dollar = Some(closing.offset());
        }
        self.rest = ahead;
        true
    }

    /// Its text, and whether it was quoted.
    fn glyph(&mut self) -> Result<(String, bool), Diagnostic> {
        if self.rest.starts_with("\"") {
            let quoted = self.rest.quoted()?;
            check_length(&quoted)?;
            return Ok(if quoted.text.is_empty() { ("ε".to_owned(), false) } else { (quoted.text, true) });
        }
        for (sign, spellings) in
            [("←", &["<-", "⟵", "\\longleftarrow"][..]), (";", &["\\\\"]), ("|", &["\\|"])]
        {
            if self.rest.eat_any(spellings) {
                return Ok((sign.to_owned(), false));
            }
        }
        if self.rest.eat_arrow() {
            return Ok(("→".to_owned(), false));
        }
        let is_column = |column: &String| column.chars().all(|c| c.is_alphanumeric() || "[ ]#*␣".contains(c));
        let mut ahead = self.rest;
        if let Some(column) = read_column(&mut ahead).filter(is_column) {
            self.rest = ahead;
            return Ok((column, false));
        }
        let mut text = self.character()?;
        if text.starts_with(char::is_alphabetic) {
            text += &self.subscript();
        }
        if !",;/→|()".contains(&text) {
            text += &self.rest.take_while(|c| c == '\'' || ('\u{300}'..='\u{36f}').contains(&c));
        }
        Ok((state_key(&text), false))
    }

    fn character(&mut self) -> Result<String, Diagnostic> {
        if let Some((Tex::Character(c), after)) = self.rest.tex_command() {
            self.rest = after;
            return Ok(c.to_string());
        }
        let start = self.rest;
        let first = self.rest.bump().unwrap_or(' ');
        let name = command_name(self.rest.rest());
        if first != '\\' || !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Ok(first.to_string());
        }
        self.rest.skip(name.len());
        let command = start.until(self.rest.offset());
        let accent = ACCENTS.iter().find(|(known, _)| *known == command.rest()).map(|&(_, mark)| mark);
        self.rest.skip_spaces();
        let is_braced = self.rest.eat("{");
        let base = match self.rest.tex_command() {
            Some((Tex::Character(c), after)) => {
                self.rest = after;
                Some(c)
            }
            _ => self.rest.bump(),
        };
        match (base, accent) {
            (Some(base), Some(mark)) if !is_braced || self.rest.eat("}") => Ok([base, mark].iter().collect()),
            _ => Err(Diagnostic::error(format!("`{}` cannot be read as a symbol", command.rest()))
                .at(command.span())
                .hint("type the character itself, or put the symbol's name in double quotes")),
        }
    }

    fn subscript(&mut self) -> String {
        let mut ahead = self.rest;
        if !ahead.eat("_") {
            return self.rest.take_while(|c| ('₀'..='₉').contains(&c));
        }
        let is_braced = ahead.eat("{");
        let most = if is_braced { MAX_SYMBOL_LENGTH } else { 1 };
        let lowered: String = ahead.chars().take(most).take_while(|c| c.is_alphanumeric()).collect();
        ahead.skip(lowered.chars().count());
        if lowered.is_empty() || (is_braced && !ahead.eat("}")) {
            return String::new();
        }
        self.rest = ahead;
        format!("_{{{lowered}}}")
    }
}

/// The glyphs as one name. There is at least one.
pub fn joined(glyphs: &[Glyph]) -> Result<Atom, Diagnostic> {
    let text = glyphs.iter().map(|glyph| glyph.text.as_str()).collect();
    let span = glyphs[0].span.start..glyphs[glyphs.len() - 1].span.end;
    let atom = Atom { text, quoted: glyphs.iter().any(|glyph| glyph.quoted), span };
    check_length(&atom)?;
    Ok(atom)
}

/// The stretches between spaces. A quoted glyph or a column is one by itself.
pub fn runs(glyphs: &[Glyph]) -> impl Iterator<Item = &[Glyph]> + Clone {
    let is_whole = |glyph: &Glyph| glyph.quoted || glyph.text.contains(' ');
    glyphs.chunk_by(move |before, glyph| !glyph.spaced && !is_whole(before) && !is_whole(glyph))
}

pub fn is_epsilon(name: &Atom) -> bool {
    // Some books have a capital lambda, and a Chinese keyboard offers ∈ before ε.
    !name.quoted && [EPSILON_SPELLINGS, &["Λ", "∈", "空"]].concat().contains(&name.text.as_str())
}

/// What a name stands for where a move reads: a symbol, ε, Σ, or each symbol of a range.
pub fn meanings(name: &Atom) -> Result<Vec<Meaning>, Diagnostic> {
    if is_epsilon(name) {
        return Ok(vec![Meaning::Epsilon]);
    }
    if name.quoted || !(name.text == "Σ" || name.text.contains("..")) {
        return Ok(vec![Meaning::Symbol(name.text.clone())]);
    }
    let listed = parse_symbols(Cursor::detached(&name.text)).map_err(|error| error.at(name.span.clone()))?;
    Ok(listed.into_iter().map(|listed| listed.meaning).collect())
}

/// The symbols of a list, parted by commas or spaces, and perhaps between braces.
pub fn listed(label: &Label) -> Result<Vec<Atom>, Diagnostic> {
    let glyphs = match &label.glyphs[..] {
        [first, inside @ .., last] if first.is("{") && last.is("}") => inside,
        all => all,
    };
    glyphs.split(|glyph| glyph.is(",")).flat_map(runs).map(joined).collect()
}

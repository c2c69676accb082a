//! Text inside a formula, and formulas inside that text.
//!
//! The converter's text holds only characters and fonts. For anything else the text is closed, the
//! command is set as math, and the text is opened again in the same fonts.

use super::decorations::SPACES;
use super::enclosures::EnclosureKind;
use super::marks::disguise;
use super::rewriter::Rewriter;
use super::tokens::is_space;
use crate::diagnostic::Diagnostic;

const TEXT_COMMANDS: [&str; 9] =
    ["\\text", "\\textrm", "\\textbf", "\\textit", "\\texttt", "\\textsf", "\\textsc", "\\emph", "\\sout"];

/// A declaration, and the command that does the same for its argument.
const FONTS: [(&str, &str); 6] = [
    ("\\bf", "\\textbf"),
    ("\\em", "\\emph"),
    ("\\it", "\\textit"),
    ("\\rm", "\\textrm"),
    ("\\sf", "\\textsf"),
    ("\\tt", "\\texttt"),
];

/// Each accent of text, and its like in math.
const ACCENTS: [(&str, &str); 10] = [
    ("\\'", "\\acute"),
    ("\\`", "\\grave"),
    ("\\^", "\\hat"),
    ("\\~", "\\tilde"),
    ("\\=", "\\bar"),
    ("\\.", "\\dot"),
    ("\\\"", "\\ddot"),
    ("\\r", "\\mathring"),
    ("\\u", "\\breve"),
    ("\\v", "\\check"),
];

/// Letters that the converter has only in text, as it has those whose names begin with `\text`.
const LETTERS: &str = r"\AA \AE \L \OE \aa \ae \i \j \l \o \oe \ss";

/// The other commands that the converter takes in text.
const ALSO_IN_TEXT: &str = r"\, \: \; \> \H \P \S \c \checkmark \dag \ddag \degree \dots \enspace \ldots \lq
    \medspace \quad \rq \space \thickspace \thinspace \underbar";

/// Commands of math whose last argument, inside text, is text. With how many arguments come first.
const AROUND_TEXT: [(&str, usize); 9] = [
    ("\\boxed", 0),
    ("\\cancel", 0),
    ("\\hphantom", 0),
    ("\\overline", 0),
    ("\\phantom", 0),
    ("\\underline", 0),
    ("\\vphantom", 0),
    ("\\colorbox", 1),
    ("\\raisebox", 1),
];

pub fn opens_text(token: &str) -> bool {
    TEXT_COMMANDS.contains(&token)
}

pub fn math_accent(token: &str) -> Option<&'static str> {
    ACCENTS.iter().find(|(in_text, _)| *in_text == token).map(|(_, in_math)| *in_math)
}

pub fn is_text_symbol(token: &str) -> bool {
    (token.starts_with("\\text") && !["\\textstyle", "\\textcircled"].contains(&token))
        || (token.starts_with('\\')
            && LETTERS.as_bytes().split(|&byte| byte == b' ').any(|letter| letter == token.as_bytes()))
}

impl<'a> Rewriter<'a> {
    pub fn open_text(&mut self, command: &'a str) -> Result<(), Diagnostic> {
        if !self.tokens.eat("{") {
            let argument = self.tokens.argument()?;
            return self.push("#1{#2}", &[vec![command], argument]);
        }
        if command == "\\sout" && !self.enclosures.in_text() {
            let content = self.tokens.until("}")?;
            return self.push_marked(r#"class="struck""#, "#1", content);
        }
        let command = TEXT_COMMANDS.into_iter().find(|known| *known == command).unwrap_or("\\text");
        self.enclosures.open(EnclosureKind::Text(command), self.output.len());
        self.output.extend([command, "{"]);
        Ok(())
    }

    pub fn text(&mut self, token: &'a str) -> Result<(), Diagnostic> {
        match token {
            "$" if self.tokens.upcoming().any(|token| token == "$") => {
                let formula = self.tokens.until("$")?;
                self.push_math("#1", &[formula])?;
            }
            "\\(" => {
                let formula = self.tokens.until("\\)")?;
                self.push_math("#1", &[formula])?;
            }
            "_" | "^" | "&" | "#" | "%" | "$" | "\"" => self.output.extend(token.chars().map(disguise)),
            "\\_" | "\\&" | "\\#" | "\\%" | "\\$" | "\\{" | "\\}" | "\\*" => {
                self.output.extend(token[1..].chars().map(disguise));
            }
            "\\^" | "\\~" if self.tokens.eat_empty_group() => {
                self.output.extend(token[1..].chars().map(disguise))
            }
            "\\textbackslash" | "\\backslash" => self.output.push(disguise('\\')),
            "\\textunderscore" => self.output.push(disguise('_')),
            "\\textasciitilde" => self.output.push(disguise('~')),
            "\\\\" => match self.tokens.take_if(|next| self.doubles_escapes && "{},:;".contains(next)) {
                Some(brace @ ("{" | "}")) => self.output.extend(brace.chars().map(disguise)),
                // Text cannot be broken, so a line's end is a space.
                _ => self.output.push('~'),
            },
            "\\color" => {
                let model = self.tokens.optional()?.map(|model| [&["["], &model[..], &["]"]].concat());
                let (colour, rest) = (self.tokens.argument()?, self.rest_of_group()?);
                self.push_math(
                    r"\color#1{#2}#3",
                    &[model.unwrap_or_default(), colour, self.in_same_font(&rest)],
                )?;
            }
            "\\char" => {
                let character = self.character()?;
                self.output.push(character);
            }
            _ if SPACES.contains(&token) => {
                self.leave_text();
                self.space()?;
                self.close_group();
            }
            _ if !token.starts_with('\\') || is_space(&token[1..]) || is_text_symbol(token) => {
                self.write(token)
            }
            _ if math_accent(token).is_some()
                || ALSO_IN_TEXT.split_whitespace().any(|known| known == token) =>
            {
                self.write(token);
            }
            _ => self.command_in_text(token)?,
        }
        Ok(())
    }

    /// The character after `\char`: a code in decimal, `"` hexadecimal or `'` octal, or `` ` `` and itself.
    pub fn character(&mut self) -> Result<char, Diagnostic> {
        let character = if self.tokens.eat("`") {
            self.tokens.take().and_then(|token| token.chars().next_back())
        } else {
            let marks = [("\"", 16), ("'", 8)];
            let radix =
                marks.into_iter().find(|(mark, _)| self.tokens.eat(mark)).map_or(10, |(_, radix)| radix);
            self.tokens.skip_spaces();
            let digits = self.tokens.take_while(|token| token.chars().all(|c| c.is_digit(radix)));
            u32::from_str_radix(&digits, radix).ok().and_then(char::from_u32)
        };
        let character = character.filter(|c| !c.is_control()).map(disguise);
        character.ok_or_else(|| Diagnostic::warning("`\\char` lacks the code of a character"))
    }

    fn command_in_text(&mut self, command: &'a str) -> Result<(), Diagnostic> {
        if let Some((_, font)) = FONTS.into_iter().find(|(declaration, _)| *declaration == command) {
            self.tokens.skip_spaces();
            let rest = self.rest_of_group()?;
            return self.push("#1{#2}", &[vec![font], rest]);
        }
        let mut math = vec![command];
        if let Some((_, before)) = AROUND_TEXT.into_iter().find(|(known, _)| *known == command) {
            for _ in 0..before {
                math.extend([&["{"], &self.tokens.argument()?[..], &["}"]].concat());
            }
            let content = self.tokens.argument()?;
            math.extend([&["{"], &self.in_same_font(&content)[..], &["}"]].concat());
        }
        if command == "\\textcircled" {
            math.extend([&["{"], &self.tokens.argument()?[..], &["}"]].concat());
        }
        while self.tokens.take_if(|next| next == "{").is_some() {
            math.extend([&["{"], &self.tokens.until("}")?[..], &["}"]].concat());
        }
        self.push_math("#1", &[math])
    }

    /// The tokens before the brace that closes the open group.
    fn rest_of_group(&mut self) -> Result<Vec<&'a str>, Diagnostic> {
        let rest = self.tokens.until("}")?;
        self.tokens.push(&["}"]).map(|()| rest)
    }

    fn in_same_font(&self, content: &[&'a str]) -> Vec<&'a str> {
        let commands = self.enclosures.text_commands();
        let font = commands.into_iter().rfind(|command| !command.is_empty()).unwrap_or("\\text");
        [&[font, "{"], content, &["}"]].concat()
    }

    /// Pushes math to be set in the midst of text.
    fn push_math(&mut self, template: &'a str, arguments: &[Vec<&'a str>]) -> Result<(), Diagnostic> {
        self.leave_text();
        self.tokens.push(&["}"])?;
        self.push(template, arguments)
    }

    /// Closes the text, and opens a group whose end opens it again.
    fn leave_text(&mut self) {
        let depth = self.enclosures.text_commands().len();
        // The pieces must stay one thing, in case the text is a script or an argument.
        if let Some(outermost) = self.enclosures.outermost_text().filter(|text| text.added_braces == 0) {
            outermost.added_braces = 1;
            self.output.insert(outermost.cell_start, '{');
        }
        self.output += &"}".repeat(depth);
        self.enclosures.open(EnclosureKind::MathInText, self.output.len());
        self.output.push('{');
    }
}

//! Colours, boxes, rules and spaces. What the converter cannot draw becomes a group that CSS styles.

use math_core::{LatexToMathML, MathDisplay};

use super::lengths;
use super::rewriter::Rewriter;
use crate::diagnostic::Diagnostic;

/// The commands that take a length and leave that much room.
pub const SPACES: [&str; 6] = ["\\hskip", "\\hspace", "\\kern", "\\mkern", "\\mskip", "\\mspace"];

impl<'a> Rewriter<'a> {
    /// Rewrites the command if it is one of this file's, and says whether it was.
    pub fn decoration(&mut self, command: &str) -> Result<bool, Diagnostic> {
        match command {
            "\\color" => self.colour()?,
            "\\boxed" => self.argument_marked(r#"class="boxed""#.to_owned(), "#1")?,
            "\\colorbox" => {
                let background = self.css_colour()?;
                self.argument_marked(format!(r#"class="shaded" style="background:{background}""#), TEXT)?;
            }
            "\\fcolorbox" => {
                let style = format!("border-color:{};background:{}", self.css_colour()?, self.css_colour()?);
                self.argument_marked(format!(r#"class="boxed shaded" style="{style}""#), TEXT)?;
            }
            "\\raisebox" => {
                let height = self.length()?;
                self.argument_marked(format!(r#"style="transform:translateY({:.3}em)""#, -height), TEXT)?;
            }
            "\\textcircled" => self.circled()?,
            "\\rule" => self.rule()?,
            _ if SPACES.contains(&command) => self.space()?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn space(&mut self) -> Result<(), Diagnostic> {
        self.tokens.eat("*");
        let width = self.length()?;
        self.output += &format!("\\hspace{{{width:.3}em}}");
        Ok(())
    }

    /// Pushes `template`, filled with `content`, as a group with these attributes.
    pub fn push_marked(
        &mut self,
        attributes: impl Into<String>,
        template: &'a str,
        content: Vec<&'a str>,
    ) -> Result<(), Diagnostic> {
        self.open_group();
        self.mark_group(attributes);
        self.tokens.push(&["}", "}"])?;
        self.push(template, &[content])?;
        self.tokens.push(&["{"])
    }

    fn argument_marked(&mut self, attributes: String, template: &'a str) -> Result<(), Diagnostic> {
        let content = self.tokens.argument()?;
        self.push_marked(attributes, template, content)
    }

    fn colour(&mut self) -> Result<(), Diagnostic> {
        if let Some(model) = self.tokens.optional()? {
            self.output += &format!("\\color[{}]{{{}}}", model.concat(), self.tokens.argument()?.concat());
            return Ok(());
        }
        let colour = self.css_colour()?;
        self.mark_group(format!(r#"style="color:{colour};""#));
        Ok(())
    }

    /// Takes a colour. Names are those of CSS, as in KaTeX, and LaTeX's own such as `BrickRed`.
    fn css_colour(&mut self) -> Result<String, Diagnostic> {
        let written = self.tokens.argument()?.concat();
        let name = written.trim().trim_start_matches('\\');
        let colour = latex_colour(name)
            .or_else(|| Some(csscolorparser::parse(name).ok()?.to_css_hex().to_string().to_uppercase()));
        colour.ok_or_else(|| {
            Diagnostic::warning(format!("unknown colour `{name}`"))
                .hint("write a name such as `red`, or `#cc0000`")
        })
    }

    fn circled(&mut self) -> Result<(), Diagnostic> {
        let content = self.tokens.argument()?;
        let written = content.concat();
        let code = match (written.trim().parse::<u32>(), written.trim().as_bytes()) {
            (Ok(number @ 1..=20), _) => u32::from('①') + number - 1,
            (_, &[letter @ b'A'..=b'Z']) => u32::from('Ⓐ') + u32::from(letter - b'A'),
            (_, &[letter @ b'a'..=b'z']) => u32::from('ⓐ') + u32::from(letter - b'a'),
            _ => return self.push_marked(r#"class="boxed circled""#, TEXT, content),
        };
        self.output += &format!("\\text{{{}}}", char::from_u32(code).unwrap_or_default());
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        let raised =
            self.tokens.optional()?.and_then(|length| lengths::in_ems(&length.concat())).unwrap_or(0.0);
        let (width, height) = (self.length()?, self.length()?);
        self.output.push('{');
        self.mark_group(format!(
            r#"class="rule" style="transform:translateY({:.3}em);border-top-width:{height:.3}em""#,
            -raised
        ));
        self.output += &format!("\\hspace{{{width:.3}em}}}}");
        Ok(())
    }
}

const TEXT: &str = r"\text{#1}";

/// The converter knows LaTeX's colours, whose names begin with a capital.
fn latex_colour(name: &str) -> Option<String> {
    if !name.starts_with(|c: char| c.is_ascii_uppercase()) {
        return None;
    }
    let sample = format!("\\color{{{name}}}x");
    let converted = LatexToMathML::default().convert_with_local_state(&sample, MathDisplay::Inline).ok()?;
    Some(converted.mathml.split_once("color:")?.1.split_once(';')?.0.to_owned())
}

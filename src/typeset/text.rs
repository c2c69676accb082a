//! Typeset text, which can go into HTML, into a diagram or into plain text.

use crate::diagram::{Label, Piece};
use crate::markup::push_content;

#[derive(Clone, Debug, Default)]
pub struct Text(Vec<Piece>);

impl Text {
    pub fn italic(text: impl Into<String>) -> Self {
        Piece::Italic(text.into()).into()
    }

    pub fn bold(text: impl Into<String>) -> Self {
        Piece::Bold(text.into()).into()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push_str(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Piece::Upright(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(Piece::Upright(text.to_owned())),
        }
    }

    pub fn push(&mut self, text: impl Into<Self>) {
        for run in text.into().0 {
            match (self.0.last_mut(), run) {
                (Some(Piece::Upright(last)), Piece::Upright(next))
                | (Some(Piece::Italic(last)), Piece::Italic(next)) => last.push_str(&next),
                (_, run) => self.0.push(run),
            }
        }
    }

    pub fn and(mut self, text: impl Into<Self>) -> Self {
        self.push(text);
        self
    }

    pub fn between(self, opening: &str, closing: &str) -> Self {
        let mut text = Self::from(opening).and(self);
        text.push_str(closing);
        text
    }

    /// A long list ends in `…` and the number left out.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        const MAX_ITEMS: usize = 1_000;
        const MAX_RUNS: usize = 8_000;
        let (mut text, mut items) = (Self::default(), items.into_iter().enumerate());
        while let Some((index, item)) = items.next() {
            text.push_str(if index == 0 { "" } else { separator });
            if index == MAX_ITEMS || text.0.len() > MAX_RUNS {
                let (least, most) = items.size_hint();
                return text.and(if most == Some(least) {
                    format!("… (+{})", least + 1)
                } else {
                    "…".to_owned()
                });
            }
            text.push(item);
        }
        text
    }

    pub fn write_html(&self, html: &mut String) {
        let tagged = |tag: &str, text: &str, html: &mut String| {
            html.extend(["<", tag, ">"]);
            push_content(text, html);
            html.extend(["</", tag, ">"]);
        };
        for run in &self.0 {
            match run {
                Piece::Upright(text) => push_content(text, html),
                Piece::Italic(text) => tagged("i", text, html),
                Piece::Bold(text) => tagged("b", text, html),
                Piece::Subscript(text) => tagged("sub", text, html),
                Piece::Superscript(text) => tagged("sup", text, html),
                Piece::Column(entries) => {
                    // Without the stylesheet this reads `[0 1 1]`.
                    html.push_str("<span class=\"sb-column\">");
                    for (index, entry) in entries.iter().enumerate() {
                        html.push_str(if index == 0 { "<b>[</b>" } else { " " });
                        tagged("span", entry, html);
                    }
                    html.push_str("<b>]</b></span>");
                }
            }
        }
    }

    pub fn plain(&self) -> String {
        let spell = |run: &Piece| match run {
            Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text) | Piece::Subscript(text) => {
                text.clone()
            }
            Piece::Superscript(text) if text.chars().count() == 1 => format!("^{text}"),
            Piece::Superscript(text) => format!("^{{{text}}}"),
            Piece::Column(entries) => format!("[{}]", entries.join(" ")),
        };
        self.0.iter().map(spell).collect()
    }

    /// About how many characters wide it is.
    pub fn width(&self) -> usize {
        let width = |run: &Piece| match run {
            Piece::Upright(text)
            | Piece::Italic(text)
            | Piece::Bold(text)
            | Piece::Subscript(text)
            | Piece::Superscript(text) => text.chars().count(),
            Piece::Column(_) => 2,
        };
        self.0.iter().map(width).sum()
    }

    pub fn into_label(self) -> Label {
        Label(self.0)
    }
}

impl From<Piece> for Text {
    fn from(run: Piece) -> Self {
        Self(vec![run])
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::default() } else { Piece::Upright(text).into() }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Text {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

impl From<&Label> for Text {
    fn from(label: &Label) -> Self {
        Self(label.0.clone())
    }
}

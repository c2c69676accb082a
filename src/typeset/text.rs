//! Typeset text, which can go into HTML, into a diagram or into plain text.

use crate::diagram::{Label, Piece};
use crate::markup::push_content;

#[derive(Clone, Debug, Default)]
pub struct Text(Vec<Item>);

#[derive(Clone, Debug)]
enum Item {
    Piece(Piece),
    /// An arrow under its label. As plain text it is `–a→`.
    Arrow(Text),
}

impl Text {
    pub fn italic(text: impl Into<String>) -> Self {
        Piece::Italic(text.into()).into()
    }

    pub fn bold(text: impl Into<String>) -> Self {
        Piece::Bold(text.into()).into()
    }

    pub fn arrow(label: Self) -> Self {
        Self(vec![Item::Arrow(label)])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push_str(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Item::Piece(Piece::Upright(last))) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => {
                // More usually follows, and growing a string costs more than making it.
                const ROOM: usize = 24;
                let mut upright = String::with_capacity(text.len().max(ROOM));
                upright.push_str(text);
                self.0.push(Item::Piece(Piece::Upright(upright)));
            }
        }
    }

    pub fn push(&mut self, text: impl Into<Self>) {
        for item in text.into().0 {
            match (self.0.last_mut(), item) {
                (Some(Item::Piece(Piece::Upright(last))), Item::Piece(Piece::Upright(next)))
                | (Some(Item::Piece(Piece::Italic(last))), Item::Piece(Piece::Italic(next))) => {
                    last.push_str(&next)
                }
                (_, item) => self.0.push(item),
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
        const MAX_PIECES: usize = 8_000;
        let (mut text, mut items) = (Self::default(), items.into_iter().enumerate());
        while let Some((index, item)) = items.next() {
            text.push_str(if index == 0 { "" } else { separator });
            if index == MAX_ITEMS || text.0.len() > MAX_PIECES {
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
        for item in &self.0 {
            let piece = match item {
                Item::Piece(piece) => piece,
                Item::Arrow(label) => {
                    html.push_str("<span class=\"sb-arrow\"><span>–</span><span>");
                    label.write_html(html);
                    html.push_str("</span><span>→</span></span>");
                    continue;
                }
            };
            match piece {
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
        let spell = |piece: &Piece| match piece {
            Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text) | Piece::Subscript(text) => {
                text.clone()
            }
            Piece::Superscript(text) if text.chars().count() == 1 => format!("^{text}"),
            Piece::Superscript(text) => format!("^{{{text}}}"),
            Piece::Column(entries) => format!("[{}]", entries.join(" ")),
        };
        let spell_item = |item: &Item| match item {
            Item::Piece(piece) => spell(piece),
            Item::Arrow(label) => format!("–{}→", label.plain()),
        };
        self.0.iter().map(spell_item).collect()
    }

    /// About how many characters wide it is.
    pub fn width(&self) -> usize {
        let width = |piece: &Piece| match piece {
            Piece::Upright(text)
            | Piece::Italic(text)
            | Piece::Bold(text)
            | Piece::Subscript(text)
            | Piece::Superscript(text) => text.chars().count(),
            Piece::Column(_) => 2,
        };
        let item_width = |item: &Item| match item {
            Item::Piece(piece) => width(piece),
            Item::Arrow(label) => label.width() + 1,
        };
        self.0.iter().map(item_width).sum()
    }

    pub fn into_label(self) -> Label {
        let mut pieces = Vec::with_capacity(self.0.len());
        for item in self.0 {
            match item {
                Item::Piece(piece) => pieces.push(piece),
                Item::Arrow(label) => pieces.extend(label.between("–", "→").into_label().0),
            }
        }
        Label(pieces)
    }
}

impl From<Piece> for Text {
    fn from(piece: Piece) -> Self {
        Self(vec![Item::Piece(piece)])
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
        Self(label.0.iter().cloned().map(Item::Piece).collect())
    }
}

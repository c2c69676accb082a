//! The colours and kinds of line that an author chose for a part of a picture.

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// From 0 for black to 255 for white, as the eye weighs the three.
    pub fn brightness(self) -> u32 {
        let [red, green, blue] = self.0.map(u32::from);
        (299 * red + 587 * green + 114 * blue) / 1000
    }

    pub fn is_dark(self) -> bool {
        self.brightness() < 128
    }

    pub fn is_grey(self) -> bool {
        let [red, green, blue] = self.0;
        red.max(green).max(blue) - red.min(green).min(blue) < 24
    }
}

/// What a line or a text is drawn in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    /// That of the page's text.
    #[default]
    Page,
    Clear,
    Of(Colour),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Paint {
    pub line: Ink,
    pub text: Ink,
    pub fill: Option<Colour>,
    pub dash: Dash,
    pub is_heavy: bool,
}

impl Paint {
    /// For a part that only takes up room.
    pub const UNSEEN: Self =
        Self { line: Ink::Clear, text: Ink::Clear, fill: None, dash: Dash::Solid, is_heavy: false };

    pub fn is_unseen(self) -> bool {
        (self.line, self.text, self.fill) == (Ink::Clear, Ink::Clear, None)
    }
}

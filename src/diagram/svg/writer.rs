//! The one place where numbers are rounded and text is written.
//!
//! Whatever is written, the result is one line of well-formed XML.

use crate::diagram::geometry::Point;
use crate::markup;

/// The attributes of a shape that is a line and not an area.
pub const STROKED: &str = r#" fill="none" stroke="currentColor""#;

pub struct Writer(String);

impl Default for Writer {
    /// With room for a small figure.
    fn default() -> Self {
        Self(String::with_capacity(4 << 10))
    }
}

impl Writer {
    pub fn finish(self) -> String {
        self.0
    }

    /// Markup of our own.
    pub fn raw(&mut self, markup: &str) -> &mut Self {
        self.0.push_str(markup);
        self
    }

    /// Anyone's text, in an element or between double quotes.
    pub fn text(&mut self, text: &str) -> &mut Self {
        markup::push_svg(text, &mut self.0);
        self
    }

    /// To a tenth of a pixel, without `fmt`, which would take as long as the layout of a small figure.
    pub fn number(&mut self, value: f32) -> &mut Self {
        let tenths = (value.abs() * 10.0 + 0.5) as u32;
        if value < 0.0 && tenths > 0 {
            self.0.push('-');
        }
        self.digits(tenths / 10);
        if !tenths.is_multiple_of(10) {
            self.0.push('.');
            self.digits(tenths % 10);
        }
        self
    }

    fn digits(&mut self, value: u32) {
        if value >= 10 {
            self.digits(value / 10);
        }
        self.0.push(char::from(b'0' + (value % 10) as u8));
    }

    pub fn attribute(&mut self, name: &str, value: f32) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").number(value).raw("\"")
    }

    pub fn text_attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").text(value).raw("\"")
    }

    /// A path command and its points.
    pub fn command(&mut self, letter: &str, points: &[Point]) -> &mut Self {
        self.raw(letter);
        for (index, point) in points.iter().enumerate() {
            self.raw(if index > 0 { " " } else { "" }).number(point.x).raw(" ").number(point.y);
        }
        self
    }
}

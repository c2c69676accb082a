//! An author's colours, made to work on a light page and on a dark one.
//!
//! A fill keeps its true colour, since prose may name it, and the text on it is dark or light to suit. A
//! line or a text on the page itself is mixed with a little of the page's own ink, so that navy shows on
//! black and yellow on white. Black and white there both mean "the ink".

use super::writer::{STROKED, Writer};
use crate::diagram::paint::{Colour, Dash, Ink, Paint};

/// Greys darker or lighter than these are taken for the page's ink.
const NEARLY_BLACK: u32 = 70;
const NEARLY_WHITE: u32 = 235;
const PALE: u32 = 150;
/// Text whose brightness is nearer than this to that of its fill would be hard to read.
const MIN_CONTRAST: u32 = 70;

pub fn hex(Colour([red, green, blue]): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn on_page(ink: Ink) -> Option<String> {
    match ink {
        Ink::Page => None,
        Ink::Clear => Some("transparent".to_owned()),
        Ink::Of(grey) if grey.is_grey() && !(NEARLY_BLACK..=NEARLY_WHITE).contains(&grey.brightness()) => {
            None
        }
        Ink::Of(colour) => {
            // A pale colour needs help on a light page, and a deep one on a dark page.
            let shares = if colour.brightness() < PALE { [100, 45] } else { [65, 100] };
            let [light, dark] =
                shares.map(|share| format!("color-mix(in srgb,{} {share}%,currentColor)", hex(colour)));
            Some(format!("light-dark({light},{dark})"))
        }
    }
}

/// The fill of a group, which is fainter on a dark page.
pub fn tint(colour: Colour) -> String {
    format!("light-dark({0},{0}70)", hex(colour))
}

fn on_fill(ink: Ink, fill: Colour) -> String {
    hex(match ink {
        Ink::Of(colour) if colour.brightness().abs_diff(fill.brightness()) >= MIN_CONTRAST => colour,
        _ if fill.is_dark() => Colour([255; 3]),
        _ => Colour([0; 3]),
    })
}

/// Writes shapes in the paint's kind of line.
pub fn lines(out: &mut Writer, paint: Paint, write: impl FnOnce(&mut Writer)) {
    let colour = on_page(paint.line);
    if colour.is_none() && paint.dash == Dash::Solid && !paint.is_heavy {
        return write(out);
    }
    out.raw("<g");
    if let Some(colour) = colour {
        out.text_attribute("color", &colour);
    }
    out.raw(match paint.dash {
        Dash::Solid => "",
        Dash::Dashed => r#" stroke-dasharray="5 3.5""#,
        Dash::Dotted => r#" stroke-dasharray="1.3 3""#,
    });
    out.raw(if paint.is_heavy { r#" stroke-width="2.3">"# } else { ">" });
    write(out);
    out.raw("</g>");
}

/// Writes text in an ink, on a fill or else on the page.
pub fn text(out: &mut Writer, ink: Ink, fill: Option<Colour>, write: impl FnOnce(&mut Writer)) {
    if ink == Ink::Clear {
        return;
    }
    let Some(colour) = fill.map(|fill| on_fill(ink, fill)).or_else(|| on_page(ink)) else {
        return write(out);
    };
    out.raw("<g").text_attribute("color", &colour).raw(">");
    write(out);
    out.raw("</g>");
}

/// Ends the tag of a shape that has an outline.
pub fn close_shape(out: &mut Writer, fill: Option<Colour>) {
    match fill {
        None => out.raw(STROKED),
        Some(fill) => out.text_attribute("fill", &hex(fill)).raw(r#" stroke="currentColor""#),
    }
    .raw("/>");
}

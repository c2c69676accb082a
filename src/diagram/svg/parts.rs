//! What every kind of drawing is made of: the opening tag, outlines, names and arrows.

use super::writer::{STROKED, Writer};
use super::{lettering, paint};
use crate::diagram::geometry::{Cubic, Outline, Point, point};
use crate::diagram::graph::{Description, Emphasis, Medium};
use crate::diagram::paint::Colour;
use crate::diagram::text::{Align, FONT_SIZE, MeasuredText};

const FONTS: &str = "'Times New Roman',Times,'Liberation Serif','Noto Serif',serif";
/// Has a contrast of over 4 to 1 with both white and black.
const ACCENT: &str = "#3c78c8";
/// Text is then 11 px.
const MIN_SCALE: f32 = 0.7;
const HEAD_LENGTH: f32 = 8.5;
const HEAD_HALF_WIDTH: f32 = 3.1;
const HEAD_NOTCH: f32 = 1.8;

pub fn open(size: Point, description: &Description, medium: Medium) -> Writer {
    let mut out = Writer::default();
    out.raw(r#"<svg xmlns="http://www.w3.org/2000/svg" class="statebook-diagram" role="img""#);
    out.text_attribute("aria-label", &description.name)
        .attribute("width", size.x)
        .attribute("height", size.y);
    out.raw(" viewBox=\"").command("", &[Point::default(), size]).raw("\"");
    out.text_attribute("font-family", FONTS).attribute("font-size", FONT_SIZE);
    out.raw(r#" text-anchor="middle" fill="currentColor" stroke-width="1.1""#);
    match medium {
        Medium::Inline => {
            out.raw(r#" style="max-width:100%;height:auto;min-width:"#).number((size.x * MIN_SCALE).ceil());
            // Inherited from a heading or a quotation, these would undo the measuring.
            out.raw(r#"px;font-weight:400;font-style:normal;letter-spacing:0">"#);
        }
        Medium::File => {
            out.raw(r##" color="#000"><title>"##).text(&description.name).raw("</title>");
        }
    }
    if !description.details.is_empty() {
        out.raw("<desc>").text(&description.details).raw("</desc>");
    }
    if medium == Medium::File {
        // An image cannot tell the theme of the page around it, so it brings its own paper.
        out.raw(r##"<rect width="100%" height="100%" rx="6" fill="#fff"/>"##);
    }
    out
}

/// Ends a group's start tag.
pub fn emphasise(out: &mut Writer, emphasis: Emphasis, medium: Medium) {
    match (emphasis, medium) {
        (Emphasis::Plain, _) => out,
        (Emphasis::Added, Medium::Inline) => {
            out.raw(r#" stroke-width="1.9" color="var(--sb-accent,"#).raw(ACCENT).raw(")\"")
        }
        (Emphasis::Added, Medium::File) => out.raw(r#" stroke-width="1.9""#).text_attribute("color", ACCENT),
        (Emphasis::Faded, _) => out.raw(r#" opacity=".45""#),
        (Emphasis::Dashed, _) => out.raw(r#" stroke-dasharray="4 3""#),
    }
    .raw(">");
}

pub fn outline(out: &mut Writer, outline: &Outline, inset: f32) {
    filled_outline(out, outline, inset, None);
}

pub fn filled_outline(out: &mut Writer, outline: &Outline, inset: f32, fill: Option<Colour>) {
    if outline.is_circle() {
        out.raw("<circle").attribute("cx", outline.centre.x).attribute("cy", outline.centre.y);
        out.attribute("r", outline.radius - inset);
    } else {
        let bounds = outline.bounds().grown(-inset);
        out.raw("<rect").attribute("x", bounds.min.x).attribute("y", bounds.min.y);
        out.attribute("width", bounds.size().x).attribute("height", bounds.size().y);
        out.attribute("rx", outline.radius - inset);
    }
    paint::close_shape(out, fill);
}

pub fn name(out: &mut Writer, name: &MeasuredText, centre: Point) {
    // Most names use less of the room below the baseline than of the room above.
    lettering::write(out, name, name.centred_on(centre + point(0.0, 0.6)), Align::Centre);
}

/// The line, which stops inside the head so as not to blunt it, and then the head.
pub fn arrow(out: &mut Writer, segments: &[Cubic]) {
    let Some((last, earlier)) = segments.split_last() else { return };
    let (tip, shaft) = (last.0[3], short_of_end(last, HEAD_LENGTH - HEAD_NOTCH - 0.5));
    path(out, earlier.iter().chain([&shaft]));
    arrowhead(out, tip, (shaft.0[3] - tip).unit());
}

pub fn path<'a>(out: &mut Writer, segments: impl IntoIterator<Item = &'a Cubic>) {
    out.raw("<path d=\"");
    for (place, segment) in segments.into_iter().enumerate() {
        if place == 0 {
            out.command("M", &segment.0[..1]);
        }
        if segment.is_straight() {
            out.command("L", &segment.0[3..]);
        } else {
            out.command("C", &segment.0[1..]);
        }
    }
    out.raw("\"").raw(STROKED).raw("/>");
}

/// `back` is the unit vector from the tip into the line.
pub fn arrowhead(out: &mut Writer, tip: Point, back: Point) {
    let (barb, notch) = (back * HEAD_LENGTH, back * HEAD_NOTCH);
    let aside = back.left() * HEAD_HALF_WIDTH;
    out.raw("<path d=\"").command("M", &[tip]);
    out.command("l", &[barb + aside, -notch - aside, notch - aside]).raw("z\"/>");
}

/// The curve without its last stretch. At least half of it stays.
pub fn short_of_end(curve: &Cubic, distance: f32) -> Cubic {
    let (mut low, mut high) = (0.5, 1.0);
    for _ in 0..12 {
        let middle = (low + high) / 2.0;
        if (curve.at(middle) - curve.0[3]).length() > distance {
            low = middle;
        } else {
            high = middle;
        }
    }
    curve.until(low)
}

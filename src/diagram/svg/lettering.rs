//! Measured text as `<text>` elements: one for each line, or for each part of a line with columns.

use super::writer::{STROKED, Writer};
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::graph::Piece;
use crate::diagram::text::{
    AXIS, Align, COLUMN_LEADING, LINE_GAP, MeasuredText, SCRIPT_SIZE, SMALL_SIZE, SUBSCRIPT_DROP,
    SUPERSCRIPT_RISE, column_height, piece_width,
};

pub fn write(out: &mut Writer, text: &MeasuredText, room: Rect, align: Align) {
    let is_column = |piece: &Piece| matches!(piece, Piece::Column(_));
    let mut top = room.min.y;
    for line in &text.lines {
        let baseline = top + line.ascent;
        top += line.height() + LINE_GAP;
        let (anchor, mut left) = match align {
            Align::Left => (room.min.x, room.min.x),
            Align::Centre => (room.centre().x, room.centre().x - line.width / 2.0),
            Align::Right => (room.max.x, room.max.x - line.width),
        };
        if !line.pieces.iter().any(is_column) {
            write_pieces(out, &line.pieces, point(anchor, baseline), align, line.is_small);
            continue;
        }
        for part in line.pieces.chunk_by(|a, b| !is_column(a) && !is_column(b)) {
            let width: f32 = part.iter().map(piece_width).sum();
            match part {
                [Piece::Column(entries)] => {
                    column(out, entries, point(left + width / 2.0, baseline - AXIS), width)
                }
                _ => write_pieces(out, part, point(left, baseline), Align::Left, line.is_small),
            }
            left += width;
        }
    }
}

fn write_pieces(out: &mut Writer, pieces: &[Piece], at: Point, align: Align, is_small: bool) {
    out.raw("<text").attribute("x", at.x).attribute("y", at.y).raw(match align {
        Align::Left => r#" text-anchor="start""#,
        Align::Centre => "",
        Align::Right => r#" text-anchor="end""#,
    });
    if is_small {
        out.attribute("font-size", SMALL_SIZE);
    }
    if let [Piece::Italic(text)] = pieces {
        out.raw(r#" font-style="italic">"#).text(text).raw("</text>");
        return;
    }
    out.raw(">");
    spans(out, pieces);
    out.raw("</text>");
}

/// The content of a `<text>`. Columns are left out.
pub fn spans(out: &mut Writer, pieces: &[Piece]) {
    // Firefox ignores `baseline-shift`, so each piece steps from the level of the one before.
    let mut level = 0.0;
    for piece in pieces {
        let (text, wanted) = match piece {
            Piece::Upright(text) if level == 0.0 => {
                out.text(text);
                continue;
            }
            Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text) => (text, 0.0),
            Piece::Subscript(text) => (text, SUBSCRIPT_DROP),
            // An asterisk is already raised in the font.
            Piece::Superscript(text) if text == "*" => (text, 0.0),
            Piece::Superscript(text) => (text, -SUPERSCRIPT_RISE),
            Piece::Column(_) => continue,
        };
        out.raw("<tspan");
        if wanted != level {
            out.attribute("dy", wanted - level);
        }
        if wanted != 0.0 {
            out.attribute("font-size", SCRIPT_SIZE);
        }
        if matches!(piece, Piece::Italic(_)) {
            out.raw(r#" font-style="italic""#);
        }
        if matches!(piece, Piece::Bold(_)) {
            out.raw(r#" font-weight="bold""#);
        }
        out.raw(">").text(text).raw("</tspan>");
        level = wanted;
    }
}

fn column(out: &mut Writer, entries: &[String], centre: Point, width: f32) {
    let first = centre.y + AXIS + 0.5 - COLUMN_LEADING * (entries.len() as f32 - 1.0) / 2.0;
    for (index, entry) in entries.iter().enumerate() {
        out.raw("<text").attribute("x", centre.x).attribute("y", first + COLUMN_LEADING * index as f32);
        out.raw(">").text(entry).raw("</text>");
    }
    // Not paths, so that a stylesheet can tell an edge's two paths by their order.
    let half = column_height(entries) / 2.0;
    for side in [-1.0, 1.0] {
        let (back, tip) = (side * (width / 2.0 - 1.5), side * (width / 2.0 - 4.5));
        let corners = [point(tip, -half), point(back, -half), point(back, half), point(tip, half)];
        out.raw("<polyline points=\"").command("", &corners.map(|corner| centre + corner));
        out.raw("\" stroke-width=\".9\"").raw(STROKED).raw("/>");
    }
}

//! A layout of boxes as SVG, in the manner of every other diagram: no ids, and ink that follows the page.

use super::fit::wires::Wire;
use super::graph::BoxNode;
use super::layout::{BoxLayout, PlacedBox};
use crate::diagram::geometry::{Cubic, Rect, point};
use crate::diagram::graph::{Description, Medium, Piece};
use crate::diagram::svg::lettering;
use crate::diagram::svg::parts::{arrow, emphasise, open};
use crate::diagram::svg::writer::{STROKED, Writer};
use crate::diagram::text::{Align, Line, MeasuredText};

/// Has a contrast of over 4 to 1 with both white and black.
const MARK_COLOUR: &str = "#d0342c";
/// The share of a radius at which control points make a quarter of a circle.
const ROUNDNESS: f32 = 0.552;

pub fn write(layout: &BoxLayout, description: &Description, medium: Medium) -> String {
    let mut out = open(layout.size, description, medium);
    let nodes = &layout.graph.nodes;
    for ((edge, wire), label) in layout.graph.edges.iter().zip(&layout.wires).zip(&layout.labels) {
        out.raw(if wire.target.is_some() { r#"<g class="edge far""# } else { r#"<g class="edge""# });
        out.text_attribute("data-from", &nodes[edge.from].key).text_attribute("data-to", &nodes[edge.to].key);
        emphasise(&mut out, edge.emphasis, medium);
        arrow(&mut out, &rounded(wire));
        if let Some((room, align)) = wire.label {
            lettering::write(&mut out, label, room.moved(point(0.0, sinking(label))), align);
        }
        if let Some(room) = wire.target {
            out.raw(r#"<g class="target">"#);
            lettering::write(&mut out, &layout.boxes[edge.to].name, room, Align::Left);
            out.raw("</g>");
        }
        out.raw("</g>");
    }
    for (node, placed) in nodes.iter().zip(&layout.boxes) {
        if let Some([tail, tip]) = placed.start_arrow {
            out.raw(r#"<g class="start">"#);
            arrow(&mut out, &[Cubic::line(tail, tip)]);
            out.raw("</g>");
        }
        write_box(&mut out, node, placed, medium);
    }
    out.raw("</svg>");
    out.finish()
}

/// An asterisk sits high in its font, where it would seem to belong to the edge above.
fn sinking(label: &MeasuredText) -> f32 {
    const ASTERISK_RISE: f32 = 3.0;
    let is_asterisk = |line: &Line| matches!(&line.pieces[..], [Piece::Upright(text)] if text == "*");
    if label.lines.iter().all(is_asterisk) { ASTERISK_RISE } else { 0.0 }
}

fn write_box(out: &mut Writer, node: &BoxNode, placed: &PlacedBox, medium: Medium) {
    let mark_colour = |out: &mut Writer| match medium {
        Medium::Inline => _ = out.raw(r#" color="var(--sb-bad,"#).raw(MARK_COLOUR).raw(")\""),
        Medium::File => _ = out.text_attribute("color", MARK_COLOUR),
    };
    out.raw(r#"<g class="state""#).text_attribute("data-state", &node.key).raw(r#" text-anchor="start""#);
    emphasise(out, node.emphasis, medium);
    for bounds in [placed.bounds].into_iter().chain(placed.inner) {
        out.raw("<rect").attribute("x", bounds.min.x).attribute("y", bounds.min.y);
        out.attribute("width", bounds.size().x).attribute("height", bounds.size().y).raw(STROKED).raw("/>");
    }
    if !placed.shades.is_empty() {
        out.raw(r#"<path class="shade" fill-opacity=".11""#);
        fill(out, &placed.shades);
    }
    if !placed.bars.is_empty() {
        mark_colour(out.raw(r#"<path class="marked" fill="currentColor""#));
        fill(out, &placed.bars);
    }
    let corner = placed.bounds.min;
    if let Some(title) = &placed.contents.title {
        out.raw(r#"<text class="name" text-anchor="middle""#).attribute("x", placed.bounds.centre().x);
        out.attribute("y", corner.y + title.baseline).raw(">");
        for (_, pieces) in &title.cells {
            lettering::spans(out, pieces);
        }
        out.raw("</text>");
    }
    for (line, row) in node.lines.iter().zip(&placed.contents.rows) {
        out.raw("<text");
        if line.marked {
            mark_colour(out.raw(r#" class="marked" fill="currentColor""#));
        }
        out.raw(">");
        for (index, (left, pieces)) in row.cells.iter().enumerate() {
            out.raw(if index == 0 { "<tspan" } else { " <tspan" });
            out.attribute("x", corner.x + left).attribute("y", corner.y + row.baseline).raw(">");
            lettering::spans(out, pieces);
            out.raw("</tspan>");
        }
        out.raw("</text>");
    }
    out.raw("</g>");
}

/// Ends a path's tag with the outlines of rectangles.
fn fill(out: &mut Writer, rooms: &[Rect]) {
    out.raw(" d=\"");
    for room in rooms {
        out.command("M", &[room.min]).raw("H").number(room.max.x).raw("V").number(room.max.y);
        out.raw("H").number(room.min.x).raw("z");
    }
    out.raw("\"/>");
}

fn rounded(wire: &Wire) -> Vec<Cubic> {
    let (Some(&tail), Some(&tip)) = (wire.points.first(), wire.points.last()) else { return Vec::new() };
    let (mut segments, mut at, radius) = (Vec::new(), tail, wire.radius());
    for three in wire.points.windows(3) {
        let corner = three[1];
        let [before, after] = [three[0], three[2]].map(|other| corner + (other - corner).unit() * radius);
        if before != at {
            segments.push(Cubic::line(at, before));
        }
        segments.push(Cubic([
            before,
            before.towards(corner, ROUNDNESS),
            after.towards(corner, ROUNDNESS),
            after,
        ]));
        at = after;
    }
    segments.push(Cubic::line(at, tip));
    segments
}

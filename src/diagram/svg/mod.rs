//! Geometry to SVG.
//!
//! There are no ids, and all ink is `currentColor`. Everything is styled by presentation attributes,
//! which need no stylesheet and yield to any.

pub mod lettering;
pub mod paint;
pub mod parts;
mod tree;
pub mod writer;

pub use tree::of_tree;

use super::frames::PlacedFrame;
use super::geometry::Cubic;
use super::graph::{Description, Medium};
use super::layout::Layout;
use super::sizes::RING_GAP;
use super::text::Align;
use parts::{arrow, emphasise, filled_outline, name, open, path};
use writer::{STROKED, Writer};

const FRAME_CORNER: f32 = 10.0;

pub fn of_graph(layout: &Layout, description: &Description, medium: Medium) -> String {
    let mut out = open(layout.size, description, medium);
    let nodes = &layout.graph.nodes;
    for placed in layout.frames.iter().rev() {
        frame(&mut out, placed);
    }
    for (edge, placed) in layout.graph.edges.iter().zip(&layout.edges) {
        out.raw(r#"<g class="edge""#);
        out.text_attribute("data-from", &nodes[edge.from].key).text_attribute("data-to", &nodes[edge.to].key);
        emphasise(&mut out, edge.emphasis, medium);
        paint::lines(&mut out, edge.paint, |out| {
            if edge.is_undirected { path(out, &placed.segments) } else { arrow(out, &placed.segments) }
        });
        if let Some(room) = placed.label {
            paint::text(&mut out, edge.paint.text, None, |out| {
                lettering::write(out, &placed.text, room, placed.align)
            });
        }
        out.raw("</g>");
    }
    for (node, placed) in nodes.iter().zip(&layout.nodes) {
        if let Some([tail, tip]) = placed.start_arrow {
            out.raw(r#"<g class="start">"#);
            arrow(&mut out, &[Cubic::line(tail, tip)]);
            out.raw("</g>");
        }
        out.raw(r#"<g class="state""#).text_attribute("data-state", &node.key);
        emphasise(&mut out, node.emphasis, medium);
        paint::lines(&mut out, node.paint, |out| {
            filled_outline(out, &placed.outline, 0.0, node.paint.fill.filter(|_| !node.accepting));
            if node.accepting {
                filled_outline(out, &placed.outline, RING_GAP, node.paint.fill);
            }
        });
        paint::text(&mut out, node.paint.text, node.paint.fill, |out| {
            name(out, &placed.name, placed.outline.centre)
        });
        if let Some(rule) = placed.rule(node.accepting) {
            out.raw(r#"<path d=""#).command("M", &rule).raw(r#"" stroke-width=".7""#).raw(STROKED).raw("/>");
        }
        out.raw("</g>");
        if let Some(note) = &placed.note {
            out.raw(r#"<g class="state-note""#).text_attribute("data-of", &node.key);
            emphasise(&mut out, node.emphasis, medium);
            lettering::write(&mut out, &note.text, note.room, note.align);
            out.raw("</g>");
        }
    }
    out.raw("</svg>");
    out.finish()
}

fn frame(out: &mut Writer, frame: &PlacedFrame) {
    out.raw(r#"<g class="frame"><rect"#).attribute("x", frame.room.min.x).attribute("y", frame.room.min.y);
    out.attribute("width", frame.room.size().x).attribute("height", frame.room.size().y);
    out.attribute("rx", FRAME_CORNER).raw(r#" fill-opacity=".05"/>"#);
    lettering::write(out, &frame.title, frame.title_room, Align::Left);
    out.raw("</g>");
}

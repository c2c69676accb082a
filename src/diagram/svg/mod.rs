//! Geometry to SVG.
//!
//! There are no ids, and all ink is `currentColor`. Everything is styled by presentation attributes,
//! which need no stylesheet and yield to any.

pub mod lettering;
pub mod parts;
pub mod writer;

use super::geometry::Cubic;
use super::graph::{Description, Medium};
use super::layout::Layout;
use super::sizes::RING_GAP;
use super::tree::TreeLayout;
use parts::{arrow, emphasise, name, open, outline};
use writer::STROKED;

pub fn of_graph(layout: &Layout, description: &Description, medium: Medium) -> String {
    let mut out = open(layout.size, description, medium);
    let nodes = &layout.graph.nodes;
    for (edge, placed) in layout.graph.edges.iter().zip(&layout.edges) {
        out.raw(r#"<g class="edge""#);
        out.text_attribute("data-from", &nodes[edge.from].key).text_attribute("data-to", &nodes[edge.to].key);
        emphasise(&mut out, edge.emphasis, medium);
        arrow(&mut out, &placed.segments);
        if let Some(room) = placed.label {
            lettering::write(&mut out, &placed.text, room, placed.align);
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
        outline(&mut out, &placed.outline, 0.0);
        if node.accepting {
            outline(&mut out, &placed.outline, RING_GAP);
        }
        name(&mut out, &placed.name, placed.outline.centre);
        out.raw("</g>");
    }
    out.raw("</svg>");
    out.finish()
}

pub fn of_tree(tree: &TreeLayout, description: &Description, medium: Medium) -> String {
    let mut out = open(tree.size, description, medium);
    if !tree.branches.is_empty() {
        out.raw(r#"<path class="tree-branches" d=""#);
        for &[from, to] in &tree.branches {
            out.command("M", &[from, to]);
        }
        out.raw("\"").raw(STROKED).raw("/>");
    }
    for node in &tree.nodes {
        out.raw(r#"<g class="tree-node">"#);
        outline(&mut out, &node.outline, 0.0);
        name(&mut out, &node.name, node.outline.centre);
        for note in &node.notes {
            out.raw(r#"<g class="tree-note">"#);
            lettering::write(&mut out, &note.text, note.room, note.align);
            out.raw("</g>");
        }
        out.raw("</g>");
    }
    out.raw("</svg>");
    out.finish()
}

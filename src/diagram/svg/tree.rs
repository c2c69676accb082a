//! A tree as SVG.

use super::lettering;
use super::parts::{emphasise, name, open, outline};
use super::writer::{STROKED, Writer};
use crate::diagram::graph::{Description, Medium};
use crate::diagram::sizes::RING_GAP;
use crate::diagram::text::Note;
use crate::diagram::tree::TreeLayout;

pub fn of_tree(tree: &TreeLayout, description: &Description, medium: Medium) -> String {
    let mut out = open(tree.size, description, medium);
    if !tree.is_bare && tree.nodes.len() > 1 {
        out.raw(r#"<path class="tree-branches" d=""#);
        for branch in tree.nodes.iter().filter_map(|node| node.branch) {
            out.command("M", &branch);
        }
        out.raw("\"").raw(STROKED).raw("/>");
    }
    for (index, node) in tree.nodes.iter().enumerate() {
        out.raw(r#"<g class="tree-node""#);
        if tree.is_bare {
            out.attribute("data-node", index as f32);
            if let Some(parent) = node.parent {
                out.attribute("data-parent", parent as f32);
            }
        }
        emphasise(&mut out, node.emphasis, medium);
        // Inside the group, so that hiding a node hides its branch.
        if let Some(branch) = node.branch.filter(|_| tree.is_bare) {
            out.raw(r#"<path class="tree-branch" d=""#)
                .command("M", &branch)
                .raw("\"")
                .raw(STROKED)
                .raw("/>");
        }
        for ring in 0..node.rings {
            outline(&mut out, &node.outline, RING_GAP * ring as f32);
        }
        name(&mut out, &node.name, node.outline.centre);
        for beside in node.notes.iter().chain(&node.branch_label) {
            note(&mut out, beside);
        }
        out.raw("</g>");
    }
    out.raw("</svg>");
    out.finish()
}

fn note(out: &mut Writer, note: &Note) {
    out.raw(r#"<g class="tree-note">"#);
    lettering::write(out, &note.text, note.room, note.align);
    out.raw("</g>");
}

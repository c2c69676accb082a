//! A tree as named nodes and straight branches, which follow a node when it is moved.

use super::writer::{TikzWriter, emphasis, length, options};
use crate::diagram::TreeLayout;

pub fn tree_to_tikz(tree: &TreeLayout) -> String {
    let mut writer = TikzWriter::new(tree.size);
    for (index, node) in tree.nodes.iter().enumerate() {
        let (size, style) = (node.outline.half * 2.0, emphasis(node.emphasis));
        let height = format!("minimum height={}", length(size.y));
        let shape = match node.rings {
            0 => None,
            _ if node.outline.is_circle() => Some("draw, circle".to_owned()),
            _ => Some(format!(
                "draw, rounded corners={}, minimum width={}",
                length(node.outline.radius - 1.0),
                length(size.x)
            )),
        };
        let double = (node.rings > 1).then_some("double");
        let lines = (node.name.lines.len() > 1).then_some("align=center");
        let own = options([Some(height.as_str()), shape.as_deref(), double, lines, style]);
        // A strut keeps the symbols of a level on one baseline.
        let strut = if tree.is_bare { "\\strut" } else { "" };
        let (name, at) = (writer.encoder.lines(&node.name.lines), writer.at(node.outline.centre));
        writer.commands.push(format!("\\node{own} (n{index}) at {at} {{{name}{strut}}};"));
        if let Some(parent) = node.parent {
            writer
                .commands
                .push(format!("\\draw{} (n{parent}.south) -- (n{index}.north);", options([style])));
        }
        for note in node.notes.iter().chain(&node.branch_label) {
            writer.text(&note.text, note.room, note.align, style);
        }
    }
    writer.finish("arrows.meta", "semithick, inner sep=0pt")
}

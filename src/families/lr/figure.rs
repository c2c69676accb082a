//! The item automaton.

use super::listing::item_kind;
use super::typesetter::{ItemText, Typesetter};
use crate::diagram::{BoxGraph, BoxLine, BoxNode, Drawing, Edge, MAX_BOX_LINES, MAX_BOXES};
use crate::options::Options;
use crate::options::Style;
use crate::theory::StateId;
use crate::typeset::{Sheet, Text, say};

/// The gotos of a larger automaton are not read out to a screen reader.
const MAX_DESCRIBED_SETS: usize = 24;

/// `None` if it is too large to draw.
pub fn lay_out(typesetter: &Typesetter<'_>) -> Option<Drawing> {
    let collection = typesetter.analysis.collection();
    if collection.len() > MAX_BOXES || collection.item_count() > MAX_BOX_LINES {
        return None;
    }
    let edges = collection.states().flat_map(|state| {
        collection.gotos(state).map(move |(symbol, target)| Edge {
            from: state.index(),
            to: target.index(),
            labels: vec![typesetter.notation.symbol(symbol).into_label()],
            ..Edge::default()
        })
    });
    let nodes = collection.states().map(|state| node(typesetter, state));
    Drawing::of_boxes(BoxGraph { nodes: nodes.collect(), edges: edges.collect() })
}

fn node(typesetter: &Typesetter<'_>, state: StateId) -> BoxNode {
    let table = &typesetter.analysis.table;
    let lines = table.collection.items(state).iter().enumerate().map(|(position, &item)| {
        let ItemText { head, body, lookaheads } = typesetter.parts_at(state, position);
        BoxLine {
            cells: [head, body].into_iter().chain(lookaheads).map(Text::into_label).collect(),
            shaded: position >= table.collection.kernel_length(state),
            marked: table.clashes(state, item, None),
        }
    });
    BoxNode {
        key: typesetter.key(state),
        title: typesetter.set(state).into_label(),
        lines: lines.collect(),
        start: state.index() == 0,
        accepting: table.is_accepting(state),
        ..BoxNode::default()
    }
}

/// Gives the figure's number.
pub fn write_figure(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, drawing: Drawing) -> Option<usize> {
    let kind = item_kind(typesetter.analysis.table.method);
    let caption = match typesetter.style {
        Style::Tsinghua => {
            say!(
                sheet,
                "The DFA of {0} item sets, which recognises viable prefixes",
                "识别活前缀的 DFA（{0} 项目集）",
                kind
            )
        }
        _ => say!(sheet, "The {0} automaton", "{0} 自动机", kind),
    };
    let has_far_edges = drawing.boxes().is_some_and(|layout| layout.far_edges() > 0);
    let place = sheet.figure(caption, drawing, describe(sheet, typesetter));
    sheet.set_result(place);
    if has_far_edges {
        sheet.note(far_edges_note(sheet.options));
    }
    sheet.figure_number(place)
}

fn describe(sheet: &Sheet<'_>, typesetter: &Typesetter<'_>) -> String {
    let collection = typesetter.analysis.collection();
    let mut details = say!(sheet, "Item sets: {0}.", "项目集个数：{0}。", collection.len()).plain();
    if collection.len() <= MAX_DESCRIBED_SETS {
        for state in collection.states() {
            for (symbol, target) in collection.gotos(state) {
                details.extend([
                    " ",
                    &typesetter.goto(state, symbol).plain(),
                    " = ",
                    &typesetter.key(target),
                    ";",
                ]);
            }
        }
    }
    details
}

pub fn far_edges_note(options: &Options) -> Text {
    say!(
        options,
        "An arrow that ends at a name leads to the set of that name.",
        "指向名字的短箭头表示转到同名的项目集。"
    )
}

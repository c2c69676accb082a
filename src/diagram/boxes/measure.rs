//! The text of boxes and edges, measured. Lengths that are summed and compared are whole pixels.

use super::graph::{BoxGraph, BoxNode};
use crate::diagram::geometry::{Point, point};
use crate::diagram::graph::{Label, Piece};
use crate::diagram::text::{Line, MeasuredText};

/// From one baseline in a box to the next.
const LEADING: f32 = 17.5;
/// From the top of a line to its baseline.
const BASELINE: f32 = 13.0;
/// Added over a line with ideographs or superscripts.
const TALL_LINE: f32 = 2.0;
/// Under a title, which often ends in a subscript.
const TITLE_GAP: f32 = 2.0;
const LATIN_ASCENT: f32 = 12.0;
const TOP_PADDING: f32 = 2.0;
const BOTTOM_PADDING: f32 = 2.0;
const LEFT_PADDING: f32 = 8.0;
/// Less than on the left, since widths already allow for a wide font.
const RIGHT_PADDING: f32 = 3.0;
const CELL_GAP: f32 = 2.0;
const MIN_WIDTH: f32 = 40.0;
const MIN_HEIGHT: f32 = 26.0;
/// Between the two outlines of an accepting box.
pub const BORDER_GAP: f32 = 3.0;
/// Longer labels wrap.
const LABEL_MEASURE: f32 = 110.0;
/// Some 150 characters.
const MAX_BOX_WIDTH: f32 = 1_400.0;
const MAX_LABEL_SIDE: f32 = 400.0;
/// A longer key is cut where it serves as a name.
const MAX_KEY_CHARACTERS: usize = 40;

/// One line of a box. Positions are from the box's top left corner.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Each with its left end.
    pub cells: Vec<(f32, Vec<Piece>)>,
    pub top: f32,
    pub baseline: f32,
    pub bottom: f32,
}

#[derive(Clone, Debug, Default)]
pub struct Contents {
    /// Its one cell is centred.
    pub title: Option<Row>,
    pub rows: Vec<Row>,
    /// The least that the box may measure.
    pub size: Point,
}

pub struct Measures {
    pub contents: Vec<Contents>,
    /// What a far edge calls each box.
    pub names: Vec<MeasuredText>,
    pub labels: Vec<MeasuredText>,
}

impl Measures {
    /// `None` if some text is too large. With `shows_keys`, a box that has no title is headed by its key.
    pub fn of(graph: &BoxGraph, shows_keys: bool) -> Option<Self> {
        let labels = graph.edges.iter().map(|edge| {
            let measure = if edge.stacked { MeasuredText::stacked } else { MeasuredText::joined };
            // A blank line would part a stack from its edge.
            let shown: Vec<Label> =
                edge.labels.iter().filter(|label| !one_line(label).is_empty()).cloned().collect();
            measure(&shown, LABEL_MEASURE)
        });
        let names: Vec<MeasuredText> = graph.nodes.iter().map(name).collect();
        let contents =
            graph.nodes.iter().zip(&names).map(|(node, name)| contents(node, name, shows_keys)).collect();
        let measures = Self { contents, names, labels: labels.collect() };
        let fits = measures.contents.iter().all(|contents| contents.size.x <= MAX_BOX_WIDTH)
            && measures.labels.iter().all(|label| label.size.x.max(label.size.y) <= MAX_LABEL_SIDE);
        fits.then_some(measures)
    }
}

fn name(node: &BoxNode) -> MeasuredText {
    let title = one_line(&node.title);
    if !title.is_empty() {
        return title;
    }
    let mut characters = node.key.chars();
    let mut key: String = characters.by_ref().take(MAX_KEY_CHARACTERS).collect();
    key.extend(characters.next().map(|_| '…'));
    one_line(&Label(vec![Piece::Upright(key)]))
}

/// Stacked entries are set in a row, so that a line is one `<text>`.
fn one_line(label: &Label) -> MeasuredText {
    if !label.0.iter().any(|piece| matches!(piece, Piece::Column(_))) {
        return MeasuredText::new(label, f32::MAX);
    }
    let flat = label.0.iter().map(|piece| match piece {
        Piece::Column(entries) => Piece::Upright(format!("[{}]", entries.join(" "))),
        other => other.clone(),
    });
    MeasuredText::new(&Label(flat.collect()), f32::MAX)
}

fn contents(node: &BoxNode, name: &MeasuredText, shows_key: bool) -> Contents {
    let border = if node.accepting { BORDER_GAP } else { 0.0 };
    let lines: Vec<Vec<MeasuredText>> =
        node.lines.iter().map(|line| line.cells.iter().map(one_line).collect()).collect();
    let lefts = cell_lefts(&lines, LEFT_PADDING + border);
    let (mut right, mut bottom) = (0.0_f32, TOP_PADDING + border);
    let mut row = |cells: Vec<MeasuredText>, gap: f32| {
        let is_tall = cells.iter().flat_map(|cell| &cell.lines).any(|line| line.ascent > LATIN_ASCENT);
        let (top, extra) = (bottom, if is_tall { TALL_LINE } else { 0.0 });
        bottom += LEADING + extra + gap;
        let mut placed = Vec::new();
        for (mut cell, &left) in cells.into_iter().zip(&lefts) {
            if let Some(line) = cell.lines.pop() {
                right = right.max(left + widest(&line));
                placed.push((left, line.pieces));
            }
        }
        Row { cells: placed, top, baseline: top + extra + BASELINE, bottom }
    };
    let has_title = !name.is_empty() && (shows_key || lines.is_empty() || !one_line(&node.title).is_empty());
    let title = has_title.then(|| row(vec![name.clone()], TITLE_GAP));
    let rows = lines.into_iter().map(|cells| row(cells, 0.0)).collect();
    let padding = if node.lines.is_empty() { LEFT_PADDING } else { RIGHT_PADDING };
    let width = (right + padding + border).ceil().max(MIN_WIDTH);
    let mut contents =
        Contents { title, rows, size: point(width, (bottom + BOTTOM_PADDING + border).ceil()) };
    contents.stretch(MIN_HEIGHT);
    contents
}

/// Items are full of operators and bold words, which DejaVu Serif sets wider than their measure.
fn widest(line: &Line) -> f32 {
    const PER_OPERATOR: f32 = 2.6;
    const PER_BOLD_LETTER: f32 = 1.3;
    let extra = |piece: &Piece| match piece {
        Piece::Upright(text) => {
            PER_OPERATOR * text.matches(['+', '=', '<', '>', '#', '^', '~']).count() as f32
        }
        Piece::Bold(text) => PER_BOLD_LETTER * text.matches(char::is_alphanumeric).count() as f32,
        _ => 0.0,
    };
    // Ideographs fill their measure in every font, and so leave no air of their own.
    let air = if line.ascent > LATIN_ASCENT { CELL_GAP + 1.0 } else { 0.0 };
    line.width + air + line.pieces.iter().map(extra).sum::<f32>()
}

/// Where each column of cells begins. A line's last cell may run on under later columns.
fn cell_lefts(lines: &[Vec<MeasuredText>], first: f32) -> Vec<f32> {
    let mut lefts = vec![first];
    for column in 1..lines.iter().map(Vec::len).max().unwrap_or(0) {
        let before = lines
            .iter()
            .filter(|cells| cells.len() > column)
            .flat_map(|cells| &cells[column - 1].lines)
            .map(widest);
        lefts.push(lefts[column - 1] + before.fold(0.0, f32::max) + CELL_GAP);
    }
    lefts
}

impl Contents {
    /// Makes the box at least this high, with the text in its middle.
    pub fn stretch(&mut self, height: f32) {
        let spare = (height - self.size.y).max(0.0);
        self.size.y += spare;
        for row in self.title.iter_mut().chain(&mut self.rows) {
            for y in [&mut row.top, &mut row.baseline, &mut row.bottom] {
                *y += spare / 2.0;
            }
        }
    }
}

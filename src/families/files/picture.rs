//! The picture of a diagram that is written in another tool's language.
//!
//! A machine is drawn as our own are, and can be stepped if its labels are plain. Any other graph keeps its shapes.

use super::{item_sets, redrawn};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Chart, Description, Drawing, Label, Piece, Tip};
use crate::families::finite::figure::runnable;
use crate::families::lr::far_edges_note;
use crate::formats::{self, DiagramLanguage, StateDiagram};
use crate::options::Options;
use crate::spelling::is_formula;
use crate::typeset::{Text, describe, formula_of, say};

/// A screen reader is told of this many edges.
const MAX_DESCRIBED_EDGES: usize = 60;
/// The search for the layout of a machine takes longer than that of a chart of its size, by about this factor.
const MACHINE_EFFORT: usize = 8;

pub struct Picture {
    pub drawing: Drawing,
    pub description: Description,
    /// The lines of the diagram's own title.
    pub title: Vec<Text>,
    /// How to read it.
    pub note: Option<Text>,
    /// The value of `data-machine`.
    pub machine: Option<String>,
}

/// Takes the effort from `allowance`. The error says why the source cannot be drawn.
pub fn picture(
    language: DiagramLanguage,
    source: &str,
    options: &Options,
    allowance: &mut usize,
) -> Result<Picture, Diagnostic> {
    let mut chart = formats::read_chart(language, source)?;
    for line in chart.lines_mut() {
        typeset_formulas(&mut line.label, language);
    }
    let diagram = StateDiagram::of(&chart);
    let graph = diagram
        .as_ref()
        .map_or_else(|| redrawn::network(&chart), |diagram| redrawn::machine(&chart, diagram));
    let sets = item_sets::of(&chart);
    let effort =
        chart.part_count().pow(2) * if graph.is_some() || sets.is_some() { MACHINE_EFFORT } else { 1 };
    *allowance = allowance
        .checked_sub(effort)
        .ok_or_else(|| Diagnostic::error("the page has too many large diagrams"))?;

    let title: Vec<Text> = chart.title.iter().map(|line| Text::from(&line.label)).collect();
    let name = match (&title[..], &diagram) {
        ([], None) => options.words("Diagram", "图").to_owned(),
        ([], Some(_)) => options.words("State diagram", "状态图").to_owned(),
        _ => Text::list(&title, " ").plain(),
    };
    let machine = diagram.as_ref().and_then(|diagram| runnable(diagram.machine.as_ref()?));
    let details = match graph.as_ref().filter(|_| diagram.is_some()) {
        Some(graph) => describe(options, graph),
        None => details(&chart, options),
    };
    let is_clean = |drawing: &Drawing| drawing.layout().is_some_and(|layout| layout.faults == 0);
    let redrawn = graph.and_then(Drawing::of_graph).filter(is_clean).or_else(|| Drawing::of_boxes(sets?));
    let drawing = redrawn.or_else(|| {
        // The page's script knows a state by its name.
        for state in diagram.into_iter().filter(|_| machine.is_some()).flat_map(|diagram| diagram.states) {
            chart.nodes[state.node].key = state.name;
        }
        Drawing::of_chart(chart)
    });
    let refusal = "it is too large or too tangled to be drawn without misleading";
    let drawing = drawing.ok_or_else(|| Diagnostic::error(refusal))?;
    let note = drawing.boxes().filter(|layout| layout.far_edges() > 0).map(|_| far_edges_note(options));
    Ok(Picture { drawing, description: Description { name, details }, title, note, machine })
}

/// Mermaid has `$$…$$`. In DOT, a whole line between dollar signs is written for dot2tex.
fn typeset_formulas(label: &mut Label, language: DiagramLanguage) {
    let mut text = Text::default();
    for piece in std::mem::take(&mut label.0) {
        match piece {
            Piece::Upright(written) if is_formula(&written) => {
                text.push(formula_of(written.trim_matches('$')).unwrap_or_else(|| written.into()));
            }
            Piece::Upright(written) if language == DiagramLanguage::Mermaid => {
                let mut rest = written.as_str();
                while let Some((before, after)) = rest.split_once("$$")
                    && let Some((tex, after)) = after.split_once("$$")
                    && let Some(formula) = formula_of(tex)
                {
                    text = text.and(before).and(formula);
                    rest = after;
                }
                text.push_str(rest);
            }
            other => text.push(other),
        }
    }
    *label = text.into_label();
}

fn details(chart: &Chart, options: &Options) -> String {
    let edges: Vec<_> = chart.edges.iter().filter(|edge| !edge.paint.is_unseen()).collect();
    let nodes = chart.nodes.iter().filter(|node| !node.paint.is_unseen()).count();
    let mut details =
        say!(options, "Nodes: {0}. Edges: {1}.", "结点数：{0}。边数：{1}。", nodes, edges.len()).plain();
    for edge in edges.iter().filter(|_| edges.len() <= MAX_DESCRIBED_EDGES) {
        let [tail, head] = edge.ends.each_ref().map(|end| match end.group {
            Some(group) => chart.groups[group].key.clone(),
            None if chart.nodes[end.node].paint.is_unseen() => String::new(),
            None => chart.nodes[end.node].text(),
        });
        let sign = match edge.ends.each_ref().map(|end| end.tip != Tip::None) {
            [false, false] => " — ",
            [false, true] => " → ",
            [true, false] => " ← ",
            [true, true] => " ↔ ",
        };
        let label = Text::list(edge.label.iter().map(|line| &line.label), " ").plain();
        details.extend([" ", &tail, sign, &head, if label.is_empty() { "" } else { ": " }, &label, ";"]);
    }
    details
}

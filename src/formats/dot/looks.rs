//! The shapes, colours and arrowheads that attributes ask for.

use super::graph::{Attributes, Graph};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Colour, Dash, Ink, Paint, Shape, Tip};
use crate::formats::chart::colours;
use crate::formats::chart::refusal::not_drawn;

const LIGHT_GREY: Colour = Colour([211; 3]);
const WHITE: Ink = Ink::Of(Colour([255; 3]));
const HEAVY_WIDTH: f32 = 1.6;
const MAX_RINGS: usize = 4;

/// What the author's picture was drawn on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paper {
    /// So white hides a part.
    White,
    Other,
}

impl Paper {
    pub fn of(graph: &Graph) -> Self {
        let is_tinted = |own: &Attributes| own.get("bgcolor").is_some() || has_style(own, "filled");
        if graph.subgraphs.iter().any(|subgraph| is_tinted(&subgraph.attributes)) {
            Self::Other
        } else {
            Self::White
        }
    }

    fn shown(self, ink: Ink) -> Ink {
        if self == Self::White && ink == WHITE { Ink::Clear } else { ink }
    }
}

fn has_style(attributes: &Attributes, style: &str) -> bool {
    attributes.word("style").contains(style)
}

fn refusal(attributes: &Attributes, what: &str, key: &str) -> Diagnostic {
    attributes
        .get(key)
        .map_or_else(|| not_drawn(what, key, 0), |value| not_drawn(what, &value.text, value.offset))
}

/// With the number of its further rings.
pub fn shape(attributes: &Attributes) -> Result<(Shape, usize), Diagnostic> {
    let name = attributes.word("shape");
    let shape = match name.as_str() {
        "" | "ellipse" | "oval" | "egg" => Shape::Ellipse,
        "box" | "rect" | "rectangle" | "record" if has_style(attributes, "rounded") => Shape::Rounded,
        "box" | "rect" | "rectangle" | "record" => Shape::Box,
        "mrecord" => Shape::Rounded,
        "square" | "msquare" => Shape::Square,
        "circle" | "doublecircle" | "mcircle" => Shape::Circle,
        "point" => Shape::Dot,
        "none" | "plain" | "plaintext" => Shape::Bare,
        "underline" => Shape::Underline,
        "diamond" | "mdiamond" => Shape::Diamond,
        "triangle" => Shape::Triangle,
        "invtriangle" => Shape::InvertedTriangle,
        "trapezium" => Shape::Trapezium,
        "invtrapezium" => Shape::InvertedTrapezium,
        "parallelogram" => Shape::LeanRight,
        "house" => Shape::House,
        "invhouse" => Shape::InvertedHouse,
        "pentagon" => Shape::Pentagon,
        "hexagon" => Shape::Hexagon,
        "octagon" | "doubleoctagon" | "tripleoctagon" => Shape::Octagon,
        "note" => Shape::Note,
        "cylinder" => Shape::Cylinder,
        _ => return Err(refusal(attributes, "shape", "shape")),
    };
    let usual = 1 + usize::from(name.starts_with("double")) + 2 * usize::from(name.starts_with("triple"));
    Ok(match attributes.word("peripheries").parse().unwrap_or(usual) {
        0 => (Shape::Bare, 0),
        _ if shape == Shape::Bare => (shape, 0),
        outlines => (shape, outlines.min(MAX_RINGS) - 1),
    })
}

/// The first of these keys that is set. An unknown name counts for nothing, as in Graphviz.
fn colour(attributes: &Attributes, keys: &[&str]) -> Result<Option<Ink>, Diagnostic> {
    let Some(&key) = keys.iter().find(|key| !attributes.word(key).is_empty()) else { return Ok(None) };
    let written = attributes.word(key);
    let name = written.trim_start_matches("/x11/").trim_start_matches("/svg/");
    // Stripes, gradients and the numbered colours of a scheme tell parts apart in ways that we cannot.
    if name.contains([':', '/']) || name.chars().all(|c| c.is_ascii_digit()) {
        return Err(refusal(attributes, "colour", key));
    }
    Ok(colours::ink(name))
}

fn stroked(attributes: &Attributes, line_keys: &[&str]) -> Result<Paint, Diagnostic> {
    if has_style(attributes, "invis") {
        return Ok(Paint::UNSEEN);
    }
    let width: f32 = attributes.word("penwidth").parse().unwrap_or(1.0);
    Ok(Paint {
        line: if width == 0.0 { Ink::Clear } else { colour(attributes, line_keys)?.unwrap_or_default() },
        text: colour(attributes, &["fontcolor"])?.unwrap_or_default(),
        fill: None,
        dash: match () {
            _ if has_style(attributes, "dashed") => Dash::Dashed,
            _ if has_style(attributes, "dotted") => Dash::Dotted,
            _ => Dash::Solid,
        },
        is_heavy: width >= HEAVY_WIDTH || has_style(attributes, "bold"),
    })
}

fn fill(attributes: &Attributes, keys: &[&str]) -> Result<Option<Colour>, Diagnostic> {
    let is_filled =
        ["filled", "radial", "striped", "wedged"].iter().any(|style| has_style(attributes, style));
    if !is_filled || has_style(attributes, "invis") {
        return Ok(None);
    }
    Ok(match colour(attributes, keys)? {
        Some(Ink::Of(colour)) => Some(colour),
        Some(_) => None,
        None => Some(LIGHT_GREY),
    })
}

pub fn of_node(attributes: &Attributes, paper: Paper) -> Result<Paint, Diagnostic> {
    let (paint, fill) = (stroked(attributes, &["color"])?, fill(attributes, &["fillcolor", "color"])?);
    Ok(match fill {
        None => Paint { line: paper.shown(paint.line), text: paper.shown(paint.text), ..paint },
        // An outline in the colour of the fill would vanish on a page of that colour.
        Some(colour) if paint.line == Ink::Of(colour) => Paint { fill, line: Ink::Page, ..paint },
        Some(_) => Paint { fill, ..paint },
    })
}

pub fn of_edge(attributes: &Attributes, paper: Paper) -> Result<Paint, Diagnostic> {
    let paint = stroked(attributes, &["color"])?;
    let is_blank =
        ["label", "xlabel", "headlabel", "taillabel"].iter().all(|key| attributes.word(key).is_empty());
    let line = paper.shown(paint.line);
    Ok(if line == Ink::Clear && is_blank {
        Paint::UNSEEN
    } else {
        Paint { line, text: paper.shown(paint.text), ..paint }
    })
}

pub fn of_cluster(attributes: &Attributes) -> Result<Paint, Diagnostic> {
    let behind = colours::fill(&attributes.word("bgcolor")).filter(|_| !has_style(attributes, "invis"));
    let fill = fill(attributes, &["fillcolor", "color", "bgcolor"])?.or(behind);
    let paint = stroked(attributes, &["pencolor", "color"])?;
    let line = if attributes.word("peripheries") == "0" { Ink::Clear } else { paint.line };
    Ok(Paint { fill, line, ..paint })
}

/// Of the tail and of the head.
pub fn tips(attributes: &Attributes, is_directed: bool) -> Result<[Tip; 2], Diagnostic> {
    let [has_tail, has_head] = match attributes.word("dir").as_str() {
        "forward" => [false, true],
        "back" => [true, false],
        "both" => [true, true],
        "none" => [false, false],
        _ => [false, is_directed],
    };
    let tip = |is_there: bool, key: &str| {
        Ok(match attributes.word(key).as_str() {
            _ if !is_there || attributes.word("arrowsize").parse() == Ok(0.0_f32) => Tip::None,
            "none" => Tip::None,
            "" | "normal" | "vee" | "open" => Tip::Arrow,
            "empty" | "onormal" => Tip::HollowArrow,
            "dot" => Tip::Disc,
            "odot" => Tip::HollowDisc,
            "diamond" => Tip::Diamond,
            "odiamond" | "ediamond" => Tip::HollowDiamond,
            "tee" => Tip::Tee,
            _ => return Err(refusal(attributes, "arrowhead", key)),
        })
    };
    Ok([tip(has_tail, "arrowtail")?, tip(has_head, "arrowhead")?])
}

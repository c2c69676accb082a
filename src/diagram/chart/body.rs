//! Text, fields and nodes with their sizes. Here x and y are those of the page, from the middle of the node.

use super::model::{Chart, ChartNode, Content, Field, Flow, Shape, TextLine};
use super::shapes::larger;
use crate::diagram::geometry::{Point, Rect, point};
use crate::diagram::paint::{Colour, Ink};
use crate::diagram::sizes::RING_GAP;
use crate::diagram::text::{Align, LINE_GAP, MeasuredText};

/// The lines are the author's, and may be code, so only a very long one is broken.
const MEASURE: f32 = 460.0;
const BLANK_LINE: f32 = 14.5;
const FIELD_PADDING: Point = point(7.0, 5.0);
const MIN_FIELD: Point = point(20.0, 24.0);
/// Round a chart that is inside a node.
const INNER_PADDING: f32 = 4.0;
/// Circles up to this radius are made equal.
const MAX_SHARED_RADIUS: f32 = 27.0;

/// Lines of text, each with its own alignment and ink.
#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    pub lines: Vec<(MeasuredText, Align, Option<Ink>)>,
    pub size: Point,
}

impl Paragraph {
    pub fn new(lines: &[TextLine]) -> Self {
        let mut paragraph = Self::default();
        for line in lines {
            let mut text = MeasuredText::new(&line.label, MEASURE);
            text.size.y = text.size.y.max(BLANK_LINE);
            let gap = if paragraph.lines.is_empty() { 0.0 } else { LINE_GAP };
            paragraph.size = point(paragraph.size.x.max(text.size.x), paragraph.size.y + gap + text.size.y);
            paragraph.lines.push((text, line.align, line.ink));
        }
        if paragraph.size.x == 0.0 { Self::default() } else { paragraph }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }
}

/// A paragraph in a node, with the fill of the field that holds it.
#[derive(Clone, Debug)]
pub struct PlacedText {
    pub text: Paragraph,
    pub room: Rect,
    pub fill: Option<Colour>,
}

#[derive(Clone, Debug)]
pub struct PlacedField {
    pub room: Rect,
    pub port: Option<String>,
    pub is_ruled: bool,
    pub fill: Option<Colour>,
}

#[derive(Clone, Debug, Default)]
pub struct Body {
    pub shape: Shape,
    /// Of its outermost ring.
    pub half: Point,
    pub texts: Vec<PlacedText>,
    /// Each comes after the field that holds it.
    pub fields: Vec<PlacedField>,
    /// The top left corner of its inner chart.
    pub inner_corner: Point,
    pub note: Paragraph,
}

/// The body of each node. `inner_sizes` has the size of each one's inner chart, or zero.
pub fn measure(chart: &Chart, inner_sizes: &[Point]) -> Vec<Body> {
    let nodes = chart.nodes.iter().zip(inner_sizes);
    let mut bodies: Vec<Body> = nodes.map(|(node, &inner)| Body::new(node, inner, chart.flow)).collect();
    let is_modest = |body: &&mut Body| {
        body.shape == Shape::Circle && body.half.x <= MAX_SHARED_RADIUS && !body.texts.is_empty()
    };
    let mut circles: Vec<&mut Body> = bodies.iter_mut().filter(is_modest).collect();
    let shared = circles.iter().fold(Point::default(), |shared, body| larger(shared, body.half));
    for body in &mut circles {
        body.half = shared;
    }
    bodies
}

impl Body {
    fn new(node: &ChartNode, inner: Point, flow: Flow) -> Self {
        let mut body = Self { shape: node.shape, note: Paragraph::new(&node.note), ..Self::default() };
        let size = if node.shape.shows_text() { natural_size(&node.content) } else { Point::default() };
        let is_flush = matches!(node.content, Content::Grid(_))
            && matches!(node.shape, Shape::Box | Shape::Rounded | Shape::Bare);
        let (half, drop) = match node.shape {
            _ if node.inner.is_some() => {
                let whole = point(inner.x.max(size.x), inner.y + size.y);
                let half = whole * 0.5 + point(INNER_PADDING, INNER_PADDING * 1.5);
                body.inner_corner = point(-inner.x / 2.0, half.y - INNER_PADDING - inner.y);
                (half, 2.0 * INNER_PADDING - half.y + size.y / 2.0)
            }
            _ if is_flush => (size * 0.5, 0.0),
            Shape::Bar => (flow.turned(node.shape.fitted(size).0), 0.0),
            _ => node.shape.fitted(size),
        };
        let rings = RING_GAP * node.rings as f32;
        let whole = if is_flush { half } else { point(half.x.ceil(), half.y.ceil()) };
        body.half = whole + point(rings, rings);
        if node.shape.shows_text() {
            body.place(&node.content, Rect::around(point(0.0, drop), size * 0.5), None);
        }
        body
    }

    fn place(&mut self, content: &Content, room: Rect, fill: Option<Colour>) {
        let fields = match content {
            Content::Grid(fields) => fields,
            Content::Text(lines) => {
                let text = Paragraph::new(lines);
                let room = Rect::around(room.centre(), point(room.size().x, text.size.y) * 0.5);
                return self.texts.extend((!text.is_empty()).then_some(PlacedText { text, room, fill }));
            }
        };
        let (widths, heights) = tracks(fields);
        let (xs, ys) = (bounds(&widths, room.min.x, room.max.x), bounds(&heights, room.min.y, room.max.y));
        for field in fields {
            let corner = |column: usize, row: usize| point(xs[column], ys[row]);
            let room = Rect {
                min: corner(field.columns.start, field.rows.start),
                max: corner(field.columns.end, field.rows.end),
            };
            let (port, is_ruled) = (field.port.clone(), field.is_ruled);
            self.fields.push(PlacedField { room, port, is_ruled, fill: field.fill });
            let padding = padding(&field.content);
            let inside = Rect { min: room.min + padding, max: room.max - padding };
            self.place(&field.content, inside, field.fill.or(fill));
        }
    }

    /// The room of the field with this port.
    pub fn field(&self, port: Option<&str>) -> Option<Rect> {
        let port = port?;
        self.fields.iter().find(|field| field.port.as_deref() == Some(port)).map(|field| field.room)
    }
}

fn padding(content: &Content) -> Point {
    if matches!(content, Content::Text(_)) { FIELD_PADDING } else { Point::default() }
}

fn natural_size(content: &Content) -> Point {
    match content {
        Content::Text(lines) => Paragraph::new(lines).size,
        Content::Grid(fields) => {
            let (widths, heights) = tracks(fields);
            point(widths.iter().sum(), heights.iter().sum())
        }
    }
}

/// The least width of each column and height of each row.
fn tracks(fields: &[Field]) -> (Vec<f32>, Vec<f32>) {
    let size =
        |field: &Field| larger(natural_size(&field.content) + padding(&field.content) * 2.0, MIN_FIELD);
    let sizes: Vec<Point> = fields.iter().map(size).collect();
    let least = |mut needs: Vec<(std::ops::Range<usize>, f32)>| {
        let mut lengths = vec![0.0; needs.iter().map(|(span, _)| span.end).max().unwrap_or(0)];
        needs.sort_by_key(|(span, _)| span.len());
        for (span, need) in needs {
            let lack = (need - lengths[span.clone()].iter().sum::<f32>()).max(0.0);
            for length in &mut lengths[span.clone()] {
                *length += (lack / span.len() as f32).ceil();
            }
        }
        lengths
    };
    let sized = || fields.iter().zip(&sizes);
    (
        least(sized().map(|(field, size)| (field.columns.clone(), size.x)).collect()),
        least(sized().map(|(field, size)| (field.rows.clone(), size.y)).collect()),
    )
}

/// Where each track begins, and where the last ends, once they share what is spare.
fn bounds(lengths: &[f32], from: f32, to: f32) -> Vec<f32> {
    let spare = (to - from - lengths.iter().sum::<f32>()) / lengths.len().max(1) as f32;
    let mut bounds = vec![from];
    for length in lengths {
        bounds.push(bounds[bounds.len() - 1] + length + spare);
    }
    bounds
}

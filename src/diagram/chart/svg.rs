//! A chart as SVG.

use super::body::Paragraph;
use super::layout::{ChartLayout, PlacedEdge, PlacedNode};
use super::model::{ChartEdge, ChartNode, Shape, Tip};
use super::shapes::{CUT, LID, SIDE_BAR};
use crate::diagram::geometry::{Cubic, Point, Rect, point};
use crate::diagram::graph::{Description, Medium};
use crate::diagram::paint::{Colour, Ink, Paint};
use crate::diagram::sizes::RING_GAP;
use crate::diagram::svg::parts::{arrowhead, open, path, short_of_end};
use crate::diagram::svg::writer::{STROKED, Writer};
use crate::diagram::svg::{lettering, paint};
use crate::diagram::text::LINE_GAP;

const GROUP_CORNER: f32 = 6.0;
const TIP_RADIUS: f32 = 3.5;

pub fn write(layout: &ChartLayout, description: &Description, medium: Medium) -> String {
    let mut out = open(layout.size, description, medium);
    parts(&mut out, layout);
    out.raw("</svg>");
    out.finish()
}

fn parts(out: &mut Writer, layout: &ChartLayout) {
    let chart = &layout.chart;
    for (own, placed) in chart.groups.iter().zip(&layout.groups).filter(|(own, _)| !own.paint.is_unseen()) {
        group(out, &own.key, own.paint, placed.room, Some((&placed.title.0, placed.title.1)));
    }
    for (own, placed) in chart.nodes.iter().zip(&layout.nodes).filter(|(own, _)| !own.paint.is_unseen()) {
        node(out, own, placed);
    }
    for (own, placed) in chart.edges.iter().zip(&layout.edges).filter(|(_, placed)| !placed.curve.is_empty())
    {
        out.raw(r#"<g class="edge""#);
        for (name, end) in ["data-from", "data-to"].into_iter().zip(&own.ends) {
            out.text_attribute(
                name,
                end.group.map_or(&chart.nodes[end.node].key, |group| &chart.groups[group].key),
            );
        }
        out.raw(">");
        edge(out, own, placed);
        out.raw("</g>");
    }
}

/// Edges and text lie on a group's fill in the page's own ink, so the page shows through it.
fn group(out: &mut Writer, key: &str, own: Paint, room: Rect, title: Option<(&Paragraph, Rect)>) {
    out.raw(r#"<g class="group""#).text_attribute("data-group", key).raw(">");
    paint::lines(out, own, |out| {
        rectangle(out, room, GROUP_CORNER);
        let (fill, opacity) =
            own.fill.map_or(("currentColor".to_owned(), ".03"), |fill| (paint::tint(fill), ".28"));
        out.text_attribute("fill", &fill).text_attribute("fill-opacity", opacity);
        out.raw(r#" stroke="currentColor" stroke-opacity=".5"/>"#);
    });
    if let Some((title, room)) = title {
        paragraph(out, title, room, own.text, None);
    }
    out.raw("</g>");
}

fn node(out: &mut Writer, own: &ChartNode, placed: &PlacedNode) {
    let PlacedNode { centre, body, .. } = placed;
    if let Some(room) = placed.note {
        out.raw(r#"<g class="state-note""#).text_attribute("data-of", &own.key).raw(">");
        paragraph(out, &body.note, room, Ink::Page, None);
        out.raw("</g>");
    }
    if let Some(inner) = &placed.inner {
        let title = body.texts.first().map(|title| (&title.text, title.room.moved(*centre)));
        group(out, &own.key, own.paint, Rect::around(*centre, body.half), title);
        out.raw("<g transform=\"translate(").command("", &[*centre + body.inner_corner]).raw(")\">");
        parts(out, inner);
        out.raw("</g>");
        return;
    }
    let fill = own.paint.fill;
    out.raw(r#"<g class="node""#).text_attribute("data-state", &own.key).raw(">");
    paint::lines(out, own.paint, |out| {
        for ring in 0..=own.rings {
            let inset = RING_GAP * ring as f32;
            outline(
                out,
                own.shape,
                *centre,
                body.half - point(inset, inset),
                fill.filter(|_| ring == own.rings),
                ring == own.rings,
            );
        }
        fields(out, own.shape, placed);
    });
    for text in &body.texts {
        paragraph(
            out,
            &text.text,
            text.room.moved(*centre + point(0.0, 0.6)),
            own.paint.text,
            text.fill.or(fill),
        );
    }
    out.raw("</g>");
}

fn rectangle(out: &mut Writer, room: Rect, corner: f32) {
    out.raw("<rect").attribute("x", room.min.x).attribute("y", room.min.y);
    out.attribute("width", room.size().x).attribute("height", room.size().y);
    if corner > 0.0 {
        out.attribute("rx", corner);
    }
}

fn outline(
    out: &mut Writer,
    shape: Shape,
    centre: Point,
    half: Point,
    fill: Option<Colour>,
    is_innermost: bool,
) {
    let (room, Point { x, y }) = (Rect::around(centre, half), half);
    if let Some(corner) = shape.corner(half) {
        rectangle(out, room, corner);
    } else if let Some(corners) = shape.polygon(half) {
        let corners: Vec<Point> = corners.into_iter().map(|corner| centre + corner).collect();
        out.raw("<polygon points=\"").command("", &corners).raw("\"");
    } else if shape == Shape::Cylinder {
        let arc = |out: &mut Writer, turn: &str, to: Point| {
            _ = out.command("A", &[point(x, LID)]).command(turn, &[centre + to])
        };
        out.raw("<path d=\"").command("M", &[centre + point(-x, LID - y)]);
        arc(out, " 0 0 1 ", point(x, LID - y));
        out.command("L", &[centre + point(x, y - LID)]);
        arc(out, " 0 0 1 ", point(-x, y - LID));
        out.raw("z").command("M", &[centre + point(x, LID - y)]);
        arc(out, " 0 0 1 ", point(-x, LID - y));
        out.raw("\"");
    } else if x == y {
        out.raw("<circle").attribute("cx", centre.x).attribute("cy", centre.y).attribute("r", x);
    } else {
        out.raw("<ellipse")
            .attribute("cx", centre.x)
            .attribute("cy", centre.y)
            .attribute("rx", x)
            .attribute("ry", y);
    }
    match shape {
        Shape::Dot | Shape::Bar if is_innermost => _ = out.raw("/>"),
        Shape::Bare | Shape::Underline => {
            _ = out.text_attribute("fill", &fill.map_or("none".to_owned(), paint::hex)).raw("/>")
        }
        _ => paint::close_shape(out, fill),
    }
    let marks = match shape {
        Shape::Underline => vec![[point(-x, y), point(x, y)]],
        Shape::Subroutine => [SIDE_BAR - x, x - SIDE_BAR].map(|x| [point(x, -y), point(x, y)]).to_vec(),
        Shape::Note => {
            [point(x - CUT, -y), point(x, CUT - y)].map(|end| [point(x - CUT, CUT - y), end]).to_vec()
        }
        _ => Vec::new(),
    };
    rules(out, centre, &marks);
}

fn rules(out: &mut Writer, centre: Point, rules: &[[Point; 2]]) {
    if !rules.is_empty() {
        out.raw("<path d=\"");
        for rule in rules {
            out.command("M", &rule.map(|end| centre + end));
        }
        out.raw("\"").raw(STROKED).raw("/>");
    }
}

fn fields(out: &mut Writer, shape: Shape, placed: &PlacedNode) {
    let (mut sides, half) = (Vec::new(), placed.body.half);
    for field in &placed.body.fields {
        if let Some(fill) = field.fill {
            rectangle(out, field.room.moved(placed.centre).grown(-0.5), 0.0);
            out.text_attribute("fill", &paint::hex(fill)).raw("/>");
        }
        let Rect { min, max } = field.room;
        let (top_right, bottom_left) = (point(max.x, min.y), point(min.x, max.y));
        for side in [[min, top_right], [min, bottom_left], [top_right, max], [bottom_left, max]] {
            let middle = side[0].towards(side[1], 0.5);
            let is_on_outline =
                shape != Shape::Bare && (middle.x.abs() > half.x - 0.5 || middle.y.abs() > half.y - 0.5);
            if field.is_ruled && !is_on_outline && !sides.contains(&side) {
                sides.push(side);
            }
        }
    }
    rules(out, placed.centre, &sides);
}

fn edge(out: &mut Writer, own: &ChartEdge, placed: &PlacedEdge) {
    let mut curve = placed.curve.clone();
    let mut tips = Vec::new();
    // Each pass deals with the head and turns the curve round, so two leave it as it was.
    for end in own.ends.iter().rev() {
        let (last, length) = (curve.len() - 1, tip_length(end.tip));
        let at = curve[last].0[3];
        let short = short_of_end(&curve[last], length.max(TIP_RADIUS));
        tips.push((end.tip, at, (short.0[3] - at).unit()));
        if length > 0.0 {
            curve[last] = short;
        }
        curve = curve.into_iter().rev().map(Cubic::reversed).collect();
    }
    paint::lines(out, own.paint, |out| {
        path(out, &curve);
        for (kind, at, back) in tips {
            tip(out, kind, at, back);
        }
    });
    for (text, room) in &placed.labels {
        paragraph(out, text, *room, own.paint.text, None);
    }
}

/// How far short of its end a line stops.
fn tip_length(tip: Tip) -> f32 {
    match tip {
        Tip::None | Tip::Cross | Tip::Tee => 0.0,
        Tip::Arrow => 6.2,
        Tip::Disc | Tip::HollowDisc => 2.0 * TIP_RADIUS,
        Tip::HollowArrow => 9.0,
        Tip::Diamond | Tip::HollowDiamond => 11.0,
    }
}

/// `back` is the unit vector from the end into the line.
fn tip(out: &mut Writer, tip: Tip, at: Point, back: Point) {
    let (length, aside) = (back * tip_length(tip), back.left() * TIP_RADIUS);
    let (near, far) = (back * 2.0, back * (2.0 + 2.0 * TIP_RADIUS));
    match tip {
        Tip::None => return,
        Tip::Arrow => return arrowhead(out, at, back),
        Tip::Cross => return rules(out, at, &[[near + aside, far - aside], [near - aside, far + aside]]),
        Tip::Tee => return rules(out, at, &[[near + aside * 1.4, near - aside * 1.4]]),
        Tip::Disc | Tip::HollowDisc => {
            let centre = at + length * 0.5;
            out.raw("<circle").attribute("cx", centre.x).attribute("cy", centre.y).attribute("r", TIP_RADIUS)
        }
        Tip::HollowArrow => {
            out.raw("<path d=\"").command("M", &[at, at + length + aside, at + length - aside]).raw("z\"")
        }
        Tip::Diamond | Tip::HollowDiamond => {
            let middle = at + length * 0.5;
            out.raw("<path d=\"").command("M", &[at, middle + aside, at + length, middle - aside]).raw("z\"")
        }
    };
    if matches!(tip, Tip::HollowArrow | Tip::HollowDisc | Tip::HollowDiamond) {
        out.raw(STROKED).raw(r#" stroke-dasharray="none""#);
    }
    out.raw("/>");
}

fn paragraph(out: &mut Writer, text: &Paragraph, room: Rect, ink: Ink, fill: Option<Colour>) {
    let mut top = room.min.y;
    for (line, align, own_ink) in &text.lines {
        let room = Rect { min: point(room.min.x, top), max: point(room.max.x, top + line.size.y) };
        paint::text(out, own_ink.unwrap_or(ink), fill, |out| lettering::write(out, line, room, *align));
        top += line.size.y + LINE_GAP;
    }
}

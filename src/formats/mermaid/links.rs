//! The links of a flowchart: `-->`, `-.->`, `==>`, `~~~` and the like, with a label in them or after them.

use crate::diagram::{ChartEdge, Dash, Paint, Tip};

const MAX_LENGTH: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stroke {
    Plain,
    Thick,
    Dotted,
    Unseen,
}

pub struct Link<'a> {
    /// With no nodes and no label yet.
    pub edge: ChartEdge,
    pub label: &'a str,
    pub rest: &'a str,
}

/// A whole line with its tip, such as `--->`.
struct Shaft<'a> {
    stroke: Stroke,
    tip: Tip,
    length: usize,
    rest: &'a str,
}

/// The link that a text begins with.
pub fn read(text: &str) -> Option<Link<'_>> {
    let (first, after) = match text.chars().next()? {
        '<' => (Tip::Arrow, &text[1..]),
        'o' => (Tip::Disc, &text[1..]),
        'x' => (Tip::Cross, &text[1..]),
        _ => (Tip::None, text),
    };
    // Mermaid rejects `--x-->`, but it can only mean the label x.
    let whole = shaft(after).filter(|shaft| shaft.tip == Tip::None || !shaft.rest.starts_with("--"));
    let (mut label, Shaft { stroke, tip, length, mut rest }) =
        whole.map(|shaft| ("", shaft)).or_else(|| labelled(after))?;
    if let Some(inside) = rest.trim_start().strip_prefix('|').filter(|_| label.is_empty()) {
        (label, rest) = quoted(inside)
            .and_then(|(label, after)| Some((label, after.trim_start().strip_prefix('|')?)))
            .or_else(|| inside.split_once('|'))?;
    }
    let mut edge = ChartEdge { length: Some(length.min(MAX_LENGTH)), ..ChartEdge::new(0, 0) };
    // A mark at the start counts only if the end has the same.
    (edge.ends[0].tip, edge.ends[1].tip) = (if first == tip { first } else { Tip::None }, tip);
    edge.paint = match stroke {
        Stroke::Plain => Paint::default(),
        Stroke::Thick => Paint { is_heavy: true, ..Paint::default() },
        Stroke::Dotted => Paint { dash: Dash::Dashed, ..Paint::default() },
        Stroke::Unseen if label.is_empty() => Paint::UNSEEN,
        Stroke::Unseen => Paint { line: Paint::UNSEEN.line, ..Paint::default() },
    };
    Some(Link { edge, label, rest })
}

/// The inside of the double quotes that a text begins with, and what follows them.
pub fn quoted(text: &str) -> Option<(&str, &str)> {
    text.trim_start().strip_prefix('"')?.split_once('"')
}

fn shaft(text: &str) -> Option<Shaft<'_>> {
    let run = |text: &str, mark: char| text.len() - text.trim_start_matches(mark).len();
    let dotted = text.strip_prefix('-').unwrap_or(text);
    let (stroke, count, after) = match (text.chars().next()?, run(dotted, '.')) {
        (_, dots @ 1..) => (Stroke::Dotted, dots, dotted[dots..].strip_prefix('-')?),
        ('-', _) => (Stroke::Plain, run(text, '-'), text.trim_start_matches('-')),
        ('=', _) => (Stroke::Thick, run(text, '='), text.trim_start_matches('=')),
        ('~', _) => (Stroke::Unseen, run(text, '~'), text.trim_start_matches('~')),
        _ => return None,
    };
    let (tip, rest) = match after.chars().next() {
        _ if stroke == Stroke::Unseen => (Tip::None, after),
        Some('>') => (Tip::Arrow, &after[1..]),
        Some('o') => (Tip::Disc, &after[1..]),
        Some('x') => (Tip::Cross, &after[1..]),
        _ => (Tip::None, after),
    };
    let length = if stroke == Stroke::Dotted {
        count
    } else {
        count.checked_sub(if tip == Tip::None { 2 } else { 1 })?
    };
    (length > 0).then_some(Shaft { stroke, tip, length, rest })
}

/// `-- text -->`, `== text ==>` or `-. text .->`.
fn labelled(text: &str) -> Option<(&str, Shaft<'_>)> {
    let forms = [("--", "--", Stroke::Plain), ("==", "==", Stroke::Thick), ("-.", ".-", Stroke::Dotted)];
    let (opener, closer, stroke) = forms.into_iter().find(|(opener, ..)| text.starts_with(opener))?;
    let inside = &text[opener.len()..];
    let (label, after) = quoted(inside).or_else(|| {
        let end = inside.split('\n').next()?.find(closer)?;
        let end = if stroke == Stroke::Dotted { inside[..end].trim_end_matches('.').len() } else { end };
        Some(inside.split_at(end))
    })?;
    shaft(after.trim_start()).filter(|shaft| shaft.stroke == stroke).map(|shaft| (label, shaft))
}

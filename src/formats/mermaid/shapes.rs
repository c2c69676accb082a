//! The shape and text that follow a node's id: `[text]`, `((text))` and the like, or `@{ shape: circle }`.

use super::links::quoted;
use crate::diagram::Shape;

/// Opener, closer, shape and further rings. Longer openers come first.
const BRACKETS: [(&str, &str, Shape, usize); 15] = [
    ("(((", ")))", Shape::Circle, 1),
    ("((", "))", Shape::Circle, 0),
    ("([", "])", Shape::Stadium, 0),
    ("(-", "-)", Shape::Ellipse, 0),
    ("[[", "]]", Shape::Subroutine, 0),
    ("[(", ")]", Shape::Cylinder, 0),
    ("[/", "/]", Shape::LeanRight, 0),
    ("[/", "\\]", Shape::Trapezium, 0),
    ("[\\", "\\]", Shape::LeanLeft, 0),
    ("[\\", "/]", Shape::InvertedTrapezium, 0),
    ("{{", "}}", Shape::Hexagon, 0),
    ("(", ")", Shape::Rounded, 0),
    ("[", "]", Shape::Box, 0),
    ("{", "}", Shape::Diamond, 0),
    (">", "]", Shape::Flag, 0),
];

/// Each shape's names, parted by spaces.
const NAMES: [(&str, Shape, usize); 20] = [
    ("rect proc process rectangle", Shape::Box, 0),
    ("rounded event", Shape::Rounded, 0),
    ("stadium terminal pill", Shape::Stadium, 0),
    ("fr-rect subprocess subproc framed-rectangle subroutine", Shape::Subroutine, 0),
    ("cyl db database cylinder", Shape::Cylinder, 0),
    ("circle circ", Shape::Circle, 0),
    ("dbl-circ double-circle", Shape::Circle, 1),
    ("diam decision diamond question", Shape::Diamond, 0),
    ("hex hexagon prepare", Shape::Hexagon, 0),
    ("lean-r lean-right in-out", Shape::LeanRight, 0),
    ("lean-l lean-left out-in", Shape::LeanLeft, 0),
    ("trap-b priority trapezoid-bottom trapezoid", Shape::Trapezium, 0),
    ("trap-t manual trapezoid-top inv-trapezoid", Shape::InvertedTrapezium, 0),
    ("tri extract triangle", Shape::Triangle, 0),
    ("flip-tri manual-file flipped-triangle", Shape::InvertedTriangle, 0),
    ("text", Shape::Bare, 0),
    ("odd", Shape::Flag, 0),
    ("sm-circ start small-circle f-circ junction filled-circle", Shape::Dot, 0),
    ("fr-circ stop framed-circle", Shape::Dot, 1),
    ("fork join", Shape::Bar, 0),
];

pub struct Bracketed<'a> {
    pub shape: Shape,
    pub rings: usize,
    pub text: &'a str,
    pub rest: &'a str,
}

/// The first form that fits, so `[/]` is a box round a slash and `(-)` a rounded minus.
pub fn bracketed(text: &str) -> Option<Bracketed<'_>> {
    BRACKETS.into_iter().find_map(|(opener, closer, shape, rings)| {
        let inside = text.strip_prefix(opener)?;
        let closed = |(text, after): (_, _)| Some((text, str::trim_start(after).strip_prefix(closer)?));
        let (text, rest) = quoted(inside).and_then(closed).or_else(|| balanced(inside, closer))?;
        Some(Bracketed { shape, rings, text, rest })
    })
}

/// Mermaid wants quotes round text with brackets. If they pair, as in `[a[i]]`, the meaning is plain without.
fn balanced<'a>(inside: &'a str, closer: &str) -> Option<(&'a str, &'a str)> {
    let mut depth = 0_usize;
    for (at, c) in inside.char_indices() {
        match c {
            _ if depth == 0 && inside[at..].starts_with(closer) => {
                return Some((&inside[..at], &inside[at + closer.len()..]));
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

pub fn named(name: &str) -> Option<(Shape, usize)> {
    let found = NAMES.into_iter().find(|(names, ..)| names.split(' ').any(|known| known == name));
    found.map(|(_, shape, rings)| (shape, rings))
}

/// The keys and values of `@{ … }`, from after its brace, and what follows it.
pub fn properties(mut rest: &str) -> Option<(Vec<(&str, &str)>, &str)> {
    let mut found = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        if let Some(after) = rest.strip_prefix('}') {
            return Some((found, after));
        }
        let (key, after) = rest.split_once(':')?;
        let in_apostrophes = || after.trim_start().strip_prefix('\'')?.split_once('\'');
        let value;
        (value, rest) = quoted(after)
            .or_else(in_apostrophes)
            .or_else(|| Some(after.split_at(after.find([',', '\n', '}'])?)))?;
        found.push((key.trim(), value.trim()));
    }
}

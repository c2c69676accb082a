//! The area and the crossings of a picture, read in the same way from our SVG and from dot's.

use roxmltree::Node;

type Point = [f64; 2];

/// Each curve becomes this many straight pieces.
const PIECES: usize = 24;
/// Two edges that meet twice within this many pixels cross once.
const SAME_PLACE: f64 = 8.0;

#[derive(Clone, Copy, Default)]
pub struct Score {
    pub edges: usize,
    /// Short arrows to a name, which an item automaton has in place of crossings.
    pub far_edges: usize,
    pub crossings: usize,
    /// In square em of its text, so that shrinking a picture gains nothing.
    pub area: f64,
}

pub fn groups<'a, 'input>(svg: Node<'a, 'input>, class: &'a str) -> impl Iterator<Item = Node<'a, 'input>> {
    svg.descendants()
        .filter(move |node| node.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class)))
}

pub fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',']).filter(|number| !number.is_empty()).map(|number| number.parse().unwrap()).collect()
}

/// The corners of the line of an edge or a start arrow.
pub fn line(group: Node) -> Vec<Point> {
    let path = group.descendants().find(|node| node.has_tag_name("path")).unwrap().attribute("d").unwrap();
    let mut line: Vec<Point> = Vec::new();
    for (letter, values) in path.matches(['M', 'L', 'C']).zip(path.split(['M', 'L', 'C']).skip(1)) {
        let points: Vec<Point> = numbers(values).chunks(2).map(|pair| [pair[0], pair[1]]).collect();
        if letter != "C" {
            line.extend(points);
            continue;
        }
        for curve in points.chunks(3) {
            let controls = [line[line.len() - 1], curve[0], curve[1], curve[2]];
            line.extend((1..=PIECES).map(|piece| {
                let (t, s) = (piece as f64 / PIECES as f64, 1.0 - piece as f64 / PIECES as f64);
                let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
                [0, 1].map(|axis| {
                    controls.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum()
                })
            }));
        }
    }
    line
}

pub fn distance(one: Point, other: Point) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

fn crossings(one: &[Point], other: &[Point]) -> usize {
    let side = |line: &[Point], [x, y]: Point| {
        (line[1][0] - line[0][0]) * (y - line[0][1]) - (line[1][1] - line[0][1]) * (x - line[0][0])
    };
    let parts = |line: &[Point], ends: &[Point]| (side(line, ends[0]) > 0.0) != (side(line, ends[1]) > 0.0);
    let mut found: Vec<Point> = Vec::new();
    for piece in one.windows(2) {
        for across in other.windows(2).filter(|across| parts(piece, across) && parts(across, piece)) {
            let share = side(across, piece[0]) / (side(across, piece[0]) - side(across, piece[1]));
            let place = [0, 1].map(|axis| piece[0][axis] + share * (piece[1][axis] - piece[0][axis]));
            if found.iter().all(|&earlier| distance(earlier, place) >= SAME_PLACE) {
                found.push(place);
            }
        }
    }
    found.len()
}

impl Score {
    /// Start arrows are left out.
    pub fn add(&mut self, svg: Node) {
        let is_start = |edge: &Node| {
            edge.first_element_child()
                .and_then(|title| title.text())
                .is_some_and(|ends| ends.starts_with("start"))
        };
        let lines: Vec<Vec<Point>> = groups(svg, "edge").filter(|edge| !is_start(edge)).map(line).collect();
        for (index, one) in lines.iter().enumerate() {
            self.crossings += lines[..index].iter().map(|other| crossings(one, other)).sum::<usize>();
        }
        let frame = numbers(svg.attribute("viewBox").unwrap());
        let em = numbers(svg.descendants().find_map(|node| node.attribute("font-size")).unwrap())[0];
        self.edges += lines.len();
        self.far_edges += groups(svg, "far").count();
        self.area += frame[2] * frame[3] / (em * em);
    }
}

/// A scorer that finds nothing would flatter us, so it is tried first on a picture with a known score.
pub fn check() {
    let svg = r#"<svg viewBox="0 0 100 200" font-size="10">
        <g class="edge"><path d="M0 50L100 50"/></g>
        <g class="edge"><path d="M10,0C10,120 90,120 90,0"/></g>
        <g class="edge far"><path d="M0 150L100 150"/></g></svg>"#;
    let mut score = Score::default();
    score.add(roxmltree::Document::parse(svg).unwrap().root_element());
    assert_eq!((score.edges, score.far_edges, score.crossings, score.area), (3, 1, 2, 200.0));
}

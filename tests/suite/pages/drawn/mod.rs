//! Fences in DOT and Mermaid, as the pictures that a reader sees.

mod dot;
mod fences;
mod fuzz;
mod machines;
mod mermaid;

use serde_json::Value;

use crate::support::Outcome;

/// A strict build, with the page's content in the place of its output.
fn rendered(markdown: &str, more: &[&str]) -> Outcome {
    let folder = super::bare_site(&[("page.md", markdown)]);
    let outcome = folder.run(&[&["build", "--strict"], more].concat());
    Outcome { stdout: std::fs::read_to_string(folder.path("_site/page.html")).unwrap_or_default(), ..outcome }
}

fn fenced(language: &str, source: &str) -> String {
    format!("```{language}\n{source}\n```\n")
}

/// Why a source stays code.
#[track_caller]
fn refusal(language: &str, source: &str) -> String {
    let outcome = rendered(&fenced(language, source), &[]).expect_clean();
    assert!(!outcome.stdout.contains("<svg") && outcome.stdout.contains("<pre>"), "{source} is drawn");
    outcome.stderr
}

/// A node, an edge or a group.
#[derive(Debug)]
struct Part {
    /// For an edge, `from>to`.
    key: String,
    lines: Vec<String>,
    markup: String,
    /// The names of its shapes' elements, parted by spaces.
    shapes: String,
    /// Left, top, right and bottom of its first shape.
    bounds: [f64; 4],
    /// Those of its first path.
    points: Vec<(f64, f64)>,
}

impl Part {
    fn centre(&self) -> (f64, f64) {
        ((self.bounds[0] + self.bounds[2]) / 2.0, (self.bounds[1] + self.bounds[3]) / 2.0)
    }

    fn holds(&self, (x, y): (f64, f64)) -> bool {
        (self.bounds[0]..=self.bounds[2]).contains(&x) && (self.bounds[1]..=self.bounds[3]).contains(&y)
    }

    /// Of an edge: every shape after its line.
    fn tips(&self) -> usize {
        self.shapes.split(' ').count() - 1
    }
}

#[derive(Debug)]
struct Picture {
    nodes: Vec<Part>,
    edges: Vec<Part>,
    groups: Vec<Part>,
    start_arrows: usize,
    machine: Option<Value>,
    html: String,
}

impl Picture {
    #[track_caller]
    fn of(language: &str, source: &str) -> Self {
        let outcome = rendered(&fenced(language, source), &[]).expect_clean();
        assert!(outcome.stdout.contains("<svg"), "{source} is not drawn:\n{}", outcome.stderr);
        let html = outcome.stdout;
        let svg = &html[html.find("<svg").unwrap()..html.find("</svg>").unwrap() + "</svg>".len()];
        let document = roxmltree::Document::parse(svg).unwrap();
        let parts = |classes: &[&str]| -> Vec<Part> {
            let is_wanted = |group: &roxmltree::Node| {
                group
                    .attribute("class")
                    .is_some_and(|class| classes.contains(&class.trim_end_matches(" far")))
            };
            document.descendants().filter(is_wanted).map(|group| part(group, svg)).collect()
        };
        let data =
            html.split_once(" data-machine=").map(|(_, rest)| rest[1..].split(&rest[..1]).next().unwrap());
        Self {
            nodes: parts(&["node", "state"]),
            edges: parts(&["edge"]),
            groups: parts(&["group"]),
            start_arrows: parts(&["start"]).len(),
            machine: data.map(|data| serde_json::from_str(&htmlize::unescape(data)).unwrap()),
            html: html.clone(),
        }
    }

    #[track_caller]
    fn part(&self, key: &str) -> &Part {
        let mut all = self.nodes.iter().chain(&self.edges).chain(&self.groups);
        all.find(|part| part.key == key).unwrap_or_else(|| panic!("no `{key}` in {self:#?}"))
    }

    /// Each edge as `from>to` and its label, sorted and parted by semicolons.
    fn edge_list(&self) -> String {
        let spelled = |edge: &Part| [std::slice::from_ref(&edge.key), &edge.lines[..]].concat().join(" ");
        let mut edges: Vec<String> = self.edges.iter().map(spelled).collect();
        edges.sort();
        edges.join("; ")
    }
}

fn part(group: roxmltree::Node, svg: &str) -> Part {
    let name = |name| group.attribute(name).map(str::to_owned);
    let ends = name("data-from").zip(name("data-to")).map(|(from, to)| format!("{from}>{to}"));
    let is_shape = |node: &roxmltree::Node| {
        ["rect", "circle", "ellipse", "polygon", "path"].contains(&node.tag_name().name())
    };
    let shapes: Vec<_> = group.descendants().filter(is_shape).collect();
    let moves = group.ancestors().filter_map(|outer| outer.attribute("transform")).flat_map(pairs);
    let (right, down) = moves.fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x, sum.1 + y));
    let number = |name| shapes[0].attribute(name).map_or(0.0, |value| value.parse::<f64>().unwrap());
    let (across, tall) = (number("r") + number("rx"), number("r") + number("ry"));
    let points = match shapes[0].tag_name().name() {
        "rect" => {
            vec![(number("x"), number("y")), (number("x") + number("width"), number("y") + number("height"))]
        }
        "circle" | "ellipse" => {
            vec![(number("cx") - across, number("cy") - tall), (number("cx") + across, number("cy") + tall)]
        }
        _ => pairs(shapes[0].attribute("points").or(shapes[0].attribute("d")).unwrap()),
    };
    let points: Vec<(f64, f64)> = points.into_iter().map(|(x, y)| (x + right, y + down)).collect();
    let widened = |[left, top, right, bottom]: [f64; 4], &(x, y): &(f64, f64)| {
        [left.min(x), top.min(y), right.max(x), bottom.max(y)]
    };
    let line = |text: roxmltree::Node| {
        text.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
    };
    Part {
        key: name("data-state").or(name("data-group")).or(ends).unwrap_or_default(),
        lines: group.descendants().filter(|node| node.has_tag_name("text")).map(line).collect(),
        markup: svg[group.range()].to_owned(),
        shapes: shapes.iter().map(|shape| shape.tag_name().name()).collect::<Vec<_>>().join(" "),
        bounds: points.iter().fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], widened),
        points,
    }
}

fn pairs(text: &str) -> Vec<(f64, f64)> {
    let numbers: Vec<f64> = text
        .split(|c: char| !c.is_ascii_digit() && c != '.' && c != '-')
        .filter_map(|number| number.parse().ok())
        .collect();
    numbers.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
}

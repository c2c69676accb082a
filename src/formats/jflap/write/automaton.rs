//! The `<automaton>` of a machine of any type, with the states where the diagram has them.

use super::xml::{element, file, flag};
use crate::diagram::{Layout, Point};
use crate::formats::jflap::extensions::ADDED;
use crate::markup::escape_xml;

/// JFLAP's states are larger than ours, and it draws loops and labels above them.
const SCALE: f32 = 1.4;
const MARGIN: f32 = 60.0;
/// Between the states of a machine that has no diagram.
const GRID_STEP: f32 = 140.0;

const INITIAL: &str = "<initial/>";
const FINAL: &str = "<final/>";

pub struct Automaton {
    places: Vec<Point>,
    /// The corner opposite the origin, of the places.
    far: Point,
    states: Vec<String>,
    rest: Vec<String>,
}

impl Automaton {
    /// `layout` has a node for each state, in order. `has_added_start` leaves room for one on the left.
    pub fn new(state_count: usize, layout: Option<&Layout>, has_added_start: bool) -> Self {
        let corner = Point { x: if has_added_start { 2.0 * MARGIN } else { MARGIN }, y: MARGIN };
        let columns = state_count.isqrt() + 1;
        let place = |state: usize| match layout.and_then(|layout| layout.nodes.get(state)) {
            Some(node) => node.outline.centre * SCALE + corner,
            None => {
                Point { x: (state % columns) as f32 + 0.5, y: (state / columns) as f32 + 0.5 } * GRID_STEP
                    + corner
            }
        };
        let places: Vec<Point> = (0..state_count).map(place).collect();
        let far = places.iter().fold(corner, |far, at| Point { x: far.x.max(at.x), y: far.y.max(at.y) });
        Self { places, far, states: Vec::new(), rest: Vec::new() }
    }

    /// Adds the machine's next state. `attributes` and `children` are markup.
    pub fn state(&mut self, name: &str, attributes: &str, children: &str) {
        self.state_at(self.places[self.states.len()], name, attributes, children);
    }

    /// Adds a start of JFLAP's own, after the machine's states, and gives its id.
    pub fn added_start(&mut self) -> usize {
        self.state_at(Point { x: MARGIN, y: MARGIN + self.far.y / 2.0 }, "start", &flag(ADDED), INITIAL)
    }

    pub fn added_end(&mut self) -> usize {
        self.state_at(self.far + Point { x: GRID_STEP, y: MARGIN }, "end", &flag(ADDED), FINAL)
    }

    fn state_at(&mut self, at: Point, name: &str, attributes: &str, children: &str) -> usize {
        let (id, name) = (self.states.len(), escape_xml(name));
        self.states.push(format!(
            "<state id=\"{id}\" name=\"{name}\"{attributes}>{}{children}</state>",
            position(at)
        ));
        id
    }

    /// `fields` is markup.
    pub fn transition(&mut self, from: usize, to: usize, fields: &str) {
        self.rest.push(format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>"));
    }

    /// Text that JFLAP shows under the machine, if there is any.
    pub fn note(&mut self, lines: &[String]) {
        if !lines.is_empty() {
            let at = Point { x: MARGIN, y: self.far.y + GRID_STEP };
            self.rest.push(format!(
                "<note>{}{}</note>",
                element("text", "", &lines.join("\n")),
                position(at)
            ));
        }
    }

    pub fn extension(&mut self, markup: String) {
        self.rest.push(markup);
    }

    /// `head` is markup that comes before the automaton.
    pub fn into_file(self, type_name: &str, head: Option<String>) -> String {
        let mut lines: Vec<String> = head.into_iter().chain(["<automaton>".to_owned()]).collect();
        lines.extend(self.states.iter().chain(&self.rest).map(|line| format!("\t{line}")));
        lines.push("</automaton>".to_owned());
        file(type_name, &lines)
    }
}

/// The children that make a state initial or final.
pub fn roles(is_initial: bool, is_final: bool) -> String {
    [if is_initial { INITIAL } else { "" }, if is_final { FINAL } else { "" }].concat()
}

fn position(at: Point) -> String {
    format!("<x>{:.1}</x><y>{:.1}</y>", at.x.round(), at.y.round())
}

//! Writes a file for JFLAP 7, with the states where the diagram has them.

use super::extensions::{ADDED, WHOLE};
use crate::diagram::{Layout, Point};
use crate::markup::escape_xml;
use crate::theory::regular::Machine;

/// JFLAP's states are larger than ours, and it draws loops and labels above them.
const SCALE: f32 = 1.4;
const MARGIN: f32 = 60.0;

/// `layout` has a node for each state, in order.
pub fn to_jflap(machine: &Machine, layout: &Layout) -> String {
    let has_one_start = machine.starts().len() == 1;
    let left = if has_one_start { MARGIN } else { 2.0 * MARGIN };
    let mut lines = Vec::new();
    for (state, node) in machine.states().zip(&layout.nodes) {
        let attributes = format!("id=\"{}\" name=\"{}\"", state.index(), escape_xml(machine.name(state)));
        let at = node.outline.centre * SCALE + Point { x: left, y: MARGIN };
        let is_initial = has_one_start && machine.is_start(state);
        lines.push(state_element(&attributes, at, is_initial, machine.is_accepting(state)));
    }
    if !has_one_start {
        let id = machine.state_count();
        let at = Point { x: MARGIN, y: MARGIN + layout.size.y * SCALE / 2.0 };
        lines.push(state_element(&format!("id=\"{id}\" name=\"start\" {ADDED}=\"true\""), at, true, false));
        lines.extend(machine.starts().iter().map(|start| transition(id, None, start.index())));
    }
    for step in machine.moves() {
        let symbol = step.symbol.map(|symbol| machine.alphabet().name(symbol));
        lines.push(transition(step.from.index(), symbol, step.to.index()));
    }
    let symbols =
        machine.alphabet().symbols().iter().map(|symbol| format!("<symbol>{}</symbol>", escape_xml(symbol)));
    lines.push(format!("<alphabet>{}</alphabet>", symbols.collect::<String>()));
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>fa</type>\n\t<automaton>\n\t\t{}\n\t</automaton>\n</structure>\n",
        lines.join("\n\t\t")
    )
}

fn state_element(attributes: &str, at: Point, is_initial: bool, is_final: bool) -> String {
    let initial = if is_initial { "<initial/>" } else { "" };
    let accepting = if is_final { "<final/>" } else { "" };
    format!(
        "<state {attributes}><x>{:.1}</x><y>{:.1}</y>{initial}{accepting}</state>",
        at.x.round(),
        at.y.round()
    )
}

fn transition(from: usize, symbol: Option<&str>, to: usize) -> String {
    let read = match symbol {
        None => "<read/>".to_owned(),
        Some(symbol) if matches!(symbol.as_bytes(), [byte] if byte.is_ascii_graphic()) => {
            format!("<read>{}</read>", escape_xml(symbol))
        }
        Some(symbol) => format!("<read {WHOLE}=\"true\">{}</read>", escape_xml(symbol)),
    };
    format!("<transition><from>{from}</from><to>{to}</to>{read}</transition>")
}

//! The states of a machine of any type, and the ends of its transitions.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::saved::{Saved, Type};
use super::xml::{broken, child, child_text, children};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::{ACCEPTING, ADDED};
use crate::formats::states::{State, States};
use crate::formats::warnings::cited;

pub struct Transition<'a> {
    pub from: usize,
    pub to: usize,
    pub element: Node<'a, 'a>,
}

#[derive(Default)]
pub struct Graph<'a> {
    /// At least one, with a start among them.
    pub states: States,
    /// The element of each state.
    pub elements: Vec<Node<'a, 'a>>,
    pub transitions: Vec<Transition<'a>>,
    /// By id. `None` for a state that was only added for JFLAP's sake.
    positions: FxHashMap<&'a str, Option<usize>>,
}

impl<'a> Graph<'a> {
    pub fn read(saved: Saved<'a>) -> Result<Self, Diagnostic> {
        let mut graph = Self::default();
        let transitions: Vec<Node<'a, 'a>> = if saved.is_version_8 {
            graph.read_nested_states(saved)?;
            saved.members("transition_set").collect()
        } else {
            graph.read_flat_states(saved)?;
            children(saved.holder, "transition").collect()
        };
        if graph.states.is_empty() {
            return Err(
                Diagnostic::error("the machine has no states").hint("draw it in JFLAP, and save it again")
            );
        }
        for element in transitions {
            match (graph.position(element, "from")?, graph.position(element, "to")?) {
                (Some(from), Some(to)) => graph.transitions.push(Transition { from, to, element }),
                (None, Some(start)) => graph.states[start].start = true,
                (_, None) => {}
            }
        }
        if !graph.states.iter().any(|state| state.start) {
            return Err(Diagnostic::error("the machine has no initial state")
                .hint("in JFLAP, right-click a state and tick Initial"));
        }
        Ok(graph)
    }

    fn read_flat_states(&mut self, saved: Saved<'a>) -> Result<(), Diagnostic> {
        let states =
            saved.holder.children().filter(|node| node.has_tag_name("state") || node.has_tag_name("block"));
        let first_added = states.clone().find(|state| state.has_attribute(ADDED));
        for element in states {
            let id = element.attribute("id").ok_or_else(|| broken(element, "a state has no `id`"))?.trim();
            let is_added = match saved.content {
                Type::Finite => first_added == Some(element) && only_starts(element, id, saved.holder),
                _ => saved.is_exported && element.has_attribute(ADDED),
            };
            let state = State {
                name: name(element.attribute("name").or(child_text(element, "name")), id),
                start: child(element, "initial").is_some(),
                accepting: child(element, "final").is_some() || element.has_attribute(ACCEPTING),
                ..State::default()
            };
            self.add(id, element, (!is_added).then_some(state))?;
        }
        Ok(())
    }

    fn read_nested_states(&mut self, saved: Saved<'a>) -> Result<(), Diagnostic> {
        for element in saved.members("state_set") {
            let id = child_text(element, "id").ok_or_else(|| broken(element, "a state has no `<id>`"))?;
            self.add(
                id,
                element,
                Some(State { name: name(child_text(element, "name"), id), ..State::default() }),
            )?;
        }
        for start in saved.members("start_state") {
            if let Some(state) = self.position_of(start, "the start")? {
                self.states[state].start = true;
            }
        }
        for accepting in saved.members("final_states") {
            if let Some(state) = self.position_of(accepting, "a final state")? {
                self.states[state].accepting = true;
            }
        }
        Ok(())
    }

    fn add(&mut self, id: &'a str, element: Node<'a, 'a>, state: Option<State>) -> Result<(), Diagnostic> {
        let position = state.map(|state| self.states.add(state)).transpose()?;
        self.elements.extend(position.map(|_| element));
        match self.positions.insert(id, position) {
            Some(_) => Err(broken(element, format!("two states have the id {}", cited(id)))),
            None => Ok(()),
        }
    }

    /// The state that a child of a transition, or of an output function, refers to.
    pub fn position(&self, parent: Node<'a, 'a>, tag: &str) -> Result<Option<usize>, Diagnostic> {
        let end =
            child(parent, tag).ok_or_else(|| broken(parent, format!("a transition has no `<{tag}>`")))?;
        self.position_of(end, "a transition")
    }

    fn position_of(&self, reference: Node<'a, 'a>, user: &str) -> Result<Option<usize>, Diagnostic> {
        let id = child_text(reference, "id").or(reference.text()).unwrap_or_default().trim();
        self.positions.get(id).copied().ok_or_else(|| {
            broken(reference, format!("{user} uses the state id {}, which no state has", cited(id)))
        })
    }
}

fn name(written: Option<&str>, id: &str) -> String {
    written.filter(|name| !name.is_empty()).map_or_else(|| format!("q{id}"), str::to_owned)
}

/// Whether a state that was added to stand for several starts has since been given no other work.
fn only_starts<'a>(state: Node<'a, 'a>, id: &str, holder: Node<'a, 'a>) -> bool {
    let is_harmless = |transition: Node<'a, 'a>| {
        let is_empty = child(transition, "read").and_then(|read| read.text()).is_none();
        child_text(transition, "to") != Some(id) && (child_text(transition, "from") != Some(id) || is_empty)
    };
    child(state, "initial").is_some()
        && child(state, "final").is_none()
        && children(holder, "transition").all(is_harmless)
}

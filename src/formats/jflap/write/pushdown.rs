//! A pushdown automaton.
//!
//! JFLAP's stack starts as `Z`, and it accepts by final state or by empty stack. If our stack starts as
//! one symbol, `Z` stands for that. Otherwise `Z` stays at the bottom, unseen by our moves: an added
//! start pushes our stack on it, and an added end is entered where it shows that our stack is empty.

use super::automaton::{Automaton, roles};
use super::spelling::Spelling;
use super::xml::{element, flag};
use crate::diagnostic::Diagnostic;
use crate::diagram::Layout;
use crate::formats::jflap::extensions::{ACCEPTING, ALPHABET, SYMBOLS};
use crate::formats::listing::Listing;

pub fn write(
    listing: &Listing,
    layout: Option<&Layout>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Automaton> {
    let (initial, by) = (listing.list("stack"), listing.setting("by")?);
    let input = Spelling::new(listing.list(ALPHABET), |_| true, &[], warnings)?;
    input.warn_of(listing.list(ALPHABET), warnings);
    let mut stack = Spelling::new(listing.list(SYMBOLS), |_| true, &['Z'], warnings)?;
    let is_direct = initial.len() == 1 && matches!(by, "final" | "empty");
    if is_direct {
        stack.assign(&initial[0], 'Z');
    }
    let (adds_start, adds_end) = (!is_direct && !initial.is_empty(), !is_direct && by != "final");
    let fields = |read: &str, pop: &str, push: &str| {
        [element("read", "", read), element("pop", "", pop), element("push", "", push)].concat()
    };

    let mut automaton = Automaton::new(listing.states.len(), layout, adds_start);
    for state in listing.states.iter() {
        let is_final = state.accepting && (!adds_end || by == "either");
        let attributes = if state.accepting && !is_final { flag(ACCEPTING) } else { String::new() };
        automaton.state(&state.name, &attributes, &roles(state.start && !adds_start, is_final));
    }
    if adds_start {
        let (added, start) = (automaton.added_start(), listing.states.iter().position(|state| state.start)?);
        automaton.transition(added, start, &fields("", "Z", &(stack.word(initial) + "Z")));
    }
    for entry in &listing.entries {
        let [read, pop, push] = &entry.fields[..] else { return None };
        automaton.transition(
            entry.from,
            entry.to,
            &fields(&input.word(read), &stack.word(pop), &stack.word(push)),
        );
    }
    if adds_end {
        let added = automaton.added_end();
        for (last, _) in
            listing.states.iter().enumerate().filter(|(_, state)| state.accepting || by != "both")
        {
            automaton.transition(last, added, &fields("", "Z", ""));
        }
    }

    let mut note = input.legend();
    note.extend(stack.legend().iter().map(|line| format!("stack: {line}")));
    if is_direct && by == "empty" {
        note.push("Accept by Empty Stack".to_owned());
        warnings.push(
            Diagnostic::warning("the machine accepts by empty stack, which JFLAP does not keep in a file")
                .hint("choose Empty Stack when JFLAP asks"),
        );
    }
    automaton.note(&note);
    automaton.extension(input.list(ALPHABET));
    automaton.extension(stack.list(SYMBOLS));
    Some(automaton)
}

//! A finite automaton.

use super::automaton::{Automaton, roles};
use super::spelling::Spelling;
use super::xml::{element, flag};
use crate::diagnostic::Diagnostic;
use crate::diagram::Layout;
use crate::formats::jflap::extensions::{ALPHABET, WHOLE};
use crate::theory::regular::Machine;

pub fn finite_to_jflap(
    machine: &Machine,
    layout: Option<&Layout>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<String> {
    let symbols = machine.alphabet().symbols();
    // JFLAP takes any label with `[` for a range.
    let spelling = Spelling::new(symbols, |symbol| symbol == "[" || !symbol.contains('['), &[], warnings)?;
    spelling.warn_of(symbols, warnings);
    let read = |symbol: &String| match spelling.symbol(symbol) {
        "[" => element("read", "", "[[-[]"),
        text if text == symbol && matches!(text.as_bytes(), [byte] if byte.is_ascii_graphic()) => {
            element("read", "", text)
        }
        text => element("read", &flag(WHOLE), text),
    };
    let (reads, nothing): (Vec<String>, _) = (symbols.iter().map(read).collect(), element("read", "", ""));

    let has_one_start = machine.starts().len() == 1;
    let mut automaton = Automaton::new(machine.state_count(), layout, !has_one_start);
    for state in machine.states() {
        automaton.state(
            machine.name(state),
            "",
            &roles(has_one_start && machine.is_start(state), machine.is_accepting(state)),
        );
    }
    if !has_one_start {
        let added = automaton.added_start();
        for start in machine.starts() {
            automaton.transition(added, start.index(), &nothing);
        }
    }
    for arc in machine.moves() {
        automaton.transition(
            arc.from.index(),
            arc.to.index(),
            arc.symbol.map_or(&nothing, |symbol| &reads[symbol.index()]),
        );
    }
    automaton.note(&spelling.legend());
    automaton.extension(spelling.list(ALPHABET));
    Some(automaton.into_file("fa", None))
}

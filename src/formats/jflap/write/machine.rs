//! A Turing, Mealy or Moore machine, and what a pushdown automaton shares with them.

use super::automaton::{Automaton, roles};
use super::pushdown;
use super::spelling::{Spelling, is_one_letter};
use super::xml::element;
use crate::diagnostic::Diagnostic;
use crate::diagram::Layout;
use crate::formats::jflap::extensions::{ALPHABET, SETTING, SYMBOLS};
use crate::formats::listing::{Kind, Listing};
use crate::formats::warnings::cited;

/// JFLAP opens no machine with more.
const MAX_TAPES: usize = 5;

pub fn listing_to_jflap(
    listing: &Listing,
    layout: Option<&Layout>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<String> {
    let mut automaton = match listing.kind {
        Kind::Pushdown => pushdown::write(listing, layout, warnings),
        Kind::Turing => turing(listing, layout, warnings),
        Kind::Mealy | Kind::Moore => transducer(listing, layout, warnings),
    }?;
    for (key, values) in
        listing.settings.iter().filter(|(key, _)| ![ALPHABET, SYMBOLS, "tapes"].contains(key))
    {
        let values: String = values.iter().map(|value| element("value", "", value)).collect();
        automaton.extension(format!("<{SETTING} name=\"{key}\">{values}</{SETTING}>"));
    }
    let tapes =
        listing.setting("tapes").filter(|&tapes| tapes != "1").map(|tapes| element("tapes", "", tapes));
    Some(automaton.into_file(listing.kind.name(), tapes))
}

fn turing(listing: &Listing, layout: Option<&Layout>, warnings: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let tapes = listing.tapes().ok()?;
    if tapes > MAX_TAPES {
        let message = format!("the machine has {tapes} tapes, and JFLAP takes at most {MAX_TAPES}");
        warnings.push(Diagnostic::warning(message).hint("export it as `dot`"));
        return None;
    }
    // The blank comes first, and is written as nothing.
    let spelling =
        Spelling::new(listing.list(SYMBOLS).get(1..)?, is_one_letter, &['~', '!', '}', '[', '□'], warnings)?;
    spelling.warn_of(listing.list(ALPHABET), warnings);
    warn_of_conventions(listing, warnings);

    let mut automaton = Automaton::new(listing.states.len(), layout, false);
    for state in listing.states.iter() {
        automaton.state(&state.name, "", &roles(state.start, state.accepting));
    }
    for entry in &listing.entries {
        let mut fields = String::new();
        for (index, field) in entry.fields.iter().enumerate() {
            let tag = ["read", "write", "move"][index % 3];
            let text = match field.first() {
                None => "~",
                Some(shift) if tag == "move" => shift,
                Some(symbol) if symbol == listing.blank() => "",
                Some(symbol) => spelling.symbol(symbol),
            };
            let tape = if tapes == 1 { String::new() } else { format!(" tape=\"{}\"", index / 3 + 1) };
            fields += &element(tag, &tape, text);
        }
        automaton.transition(entry.from, entry.to, &fields);
    }
    automaton.note(&spelling.legend());
    automaton.extension(spelling.list_of(ALPHABET, listing.list(ALPHABET)));
    automaton.extension(spelling.list(SYMBOLS));
    Some(automaton)
}

/// A reject state needs no word as long as it has no moves: JFLAP halts there, or at a missing move, and rejects.
fn warn_of_conventions(listing: &Listing, warnings: &mut Vec<Diagnostic>) {
    let shifts = listing.entries.iter().flat_map(|entry| entry.fields.iter().skip(2).step_by(3));
    if listing.setting("tape") == Some("one-way") && shifts.flatten().any(|shift| shift == "L") {
        warnings.push(
            Diagnostic::warning("the tape is one-way, but JFLAP's is two-way, so a run that moves left at the end differs there")
                .hint("if no run does, write `tape=two-way`"),
        );
    }
    if let Some(reject) = listing.setting("reject")
        && listing.entries.iter().any(|entry| listing.states[entry.from].name == reject)
    {
        let message = format!("JFLAP has no reject state, and takes the moves out of {}", cited(reject));
        warnings.push(Diagnostic::warning(message).hint("remove those moves"));
    }
    if let Some(entry) = listing.overlapping() {
        let state = cited(&listing.states[entry.from].name);
        warnings.push(
            Diagnostic::warning(format!(
                "in {state}, JFLAP may take the move on any symbol where another names the symbol"
            ))
            .hint("give each symbol a move of its own"),
        );
    }
}

fn transducer(
    listing: &Listing,
    layout: Option<&Layout>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Automaton> {
    let input = Spelling::new(listing.list(ALPHABET), |_| true, &[], warnings)?;
    let output = Spelling::new(listing.list(SYMBOLS), |_| true, &[], warnings)?;
    input.warn_of(listing.list(ALPHABET), warnings);
    output.warn_of(listing.list(SYMBOLS), warnings);

    let mut automaton = Automaton::new(listing.states.len(), layout, false);
    for state in listing.states.iter() {
        let own = (listing.kind == Kind::Moore).then(|| element("output", "", &output.word(&state.output)));
        automaton.state(&state.name, "", &(roles(state.start, false) + &own.unwrap_or_default()));
    }
    for entry in &listing.entries {
        // JFLAP erases a Moore state's output unless each transition into it repeats that.
        let written = entry.fields.get(1).unwrap_or(&listing.states[entry.to].output);
        let fields = element("read", "", &input.word(&entry.fields[0]))
            + &element("transout", "", &output.word(written));
        automaton.transition(entry.from, entry.to, &fields);
    }
    let mut note = input.legend();
    note.extend(output.legend().iter().map(|line| format!("output: {line}")));
    automaton.note(&note);
    automaton.extension(input.list(ALPHABET));
    automaton.extension(output.list(SYMBOLS));
    Some(automaton)
}

//! The moves of a Turing machine, with JFLAP's defaults for what a transition leaves out.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::graph::{Graph, Transition};
use super::letters::Letters;
use super::saved::Saved;
use super::xml::{broken, child, child_text, children, field, typed};
use crate::diagnostic::Diagnostic;
use crate::formats::draft::is_epsilon;
use crate::formats::listing::{Entry, Listing, Word};
use crate::formats::warnings::{Warnings, cited};

const TAGS: [&str; 3] = ["read", "write", "move"];

pub fn read<'a>(
    saved: Saved<'a>,
    graph: &Graph<'a>,
    letters: &Letters<'a>,
    listing: &mut Listing,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    refuse_nested_blocks(saved, graph, listing)?;
    let count =
        child_text(saved.holder, "tapes").or(child_text(saved.holder.document().root_element(), "tapes"));
    listing.settings.extend(count.map(|count| ("tapes", vec![count.to_owned()])));
    let (tapes, blank) = (listing.tapes()?, listing.blank().to_owned());
    for &Transition { from, to, element } in &graph.transitions {
        let mut fields = Vec::new();
        for (index, (text, offset)) in texts(element, tapes, saved.is_version_8)?.into_iter().enumerate() {
            fields.push(match text.as_str() {
                _ if index % TAGS.len() == 2 => vec![text.trim().to_uppercase()],
                "" | "□" => vec![blank.clone()],
                "~" if !saved.is_version_8 => Word::new(),
                _ => cell(&text, index % TAGS.len() == 0, saved, letters)
                    .map_err(|error| error.at(offset..offset))?,
            });
            if !saved.is_exported && (text == " " || is_epsilon(&text)) {
                warnings.add(offset, "for the blank, leave the field empty", || {
                    format!("{} is read as a symbol and not as the blank, as in JFLAP", cited(&text))
                });
            }
        }
        listing.add(Entry { from, to, fields, offset: element.range().start })?;
    }
    if let Some(entry) = listing.overlapping().filter(|_| !saved.is_exported) {
        let hint = "JFLAP may take either: give each symbol a transition of its own";
        warnings.add(entry.offset, hint, || {
            let state = cited(&listing.states[entry.from].name);
            format!("in {state}, the move on `~` is taken only where no other move names the symbol")
        });
    }
    Ok(())
}

/// Version 6.4 saves every state as a block. A plain one has an empty machine under its tag.
fn refuse_nested_blocks<'a>(
    saved: Saved<'a>,
    graph: &Graph<'a>,
    listing: &Listing,
) -> Result<(), Diagnostic> {
    let states = saved
        .holder
        .document()
        .descendants()
        .filter(|node| node.has_tag_name("state") || node.has_tag_name("block"));
    let holders = states.filter_map(|state| state.parent_element()).filter(|&parent| parent != saved.holder);
    let machines: FxHashSet<&str> = holders.map(|holder| holder.tag_name().name()).collect();
    for (state, &element) in listing.states.iter().zip(&graph.elements) {
        let has_inner =
            child(element, "automaton").is_some_and(|inner| inner.children().any(|node| node.is_element()));
        if has_inner || child_text(element, "tag").is_some_and(|tag| machines.contains(tag)) {
            let message =
                format!("the state {} is a nested building block, which is not read", cited(&state.name));
            return Err(Diagnostic::error(message)
                .at(element.range())
                .hint("draw the block's states in the machine itself"));
        }
    }
    Ok(())
}

/// What is read, what is written and the direction, for each tape, each with its place.
fn texts<'a>(
    transition: Node<'a, 'a>,
    tapes: usize,
    is_version_8: bool,
) -> Result<Vec<(String, usize)>, Diagnostic> {
    if is_version_8 {
        return Ok((0..tapes)
            .flat_map(|tape| TAGS.map(|tag| field(transition, &format!("{tag}{tape}"))))
            .collect());
    }
    // A transition between blocks only looks at the tape.
    let only_looks = transition.attribute("block") == Some("true");
    let defaults = if only_looks { ["", "~", "S"] } else { ["", "", "R"] };
    let mut texts: Vec<(String, usize)> =
        defaults.repeat(tapes).into_iter().map(|text| (text.to_owned(), transition.range().start)).collect();
    for (index, tag) in TAGS.into_iter().enumerate().take(if only_looks { 1 } else { TAGS.len() }) {
        for element in children(transition, tag) {
            let number = element.attribute("tape").unwrap_or("1").trim();
            let tape = number.parse().ok().filter(|tape| (1..=tapes).contains(tape)).ok_or_else(|| {
                broken(
                    element,
                    format!("a transition uses tape {}, but the machine has {tapes}", cited(number)),
                )
            })?;
            texts[(tape - 1) * TAGS.len() + index] = (typed(element), element.range().start);
        }
    }
    Ok(texts)
}

/// The one symbol that a field holds.
fn cell(text: &str, is_read: bool, saved: Saved<'_>, letters: &Letters<'_>) -> Result<Word, Diagnostic> {
    let (word, has_shorthands) = (letters.split(text)?, is_read && !saved.is_version_8);
    let what = match word.len() {
        _ if has_shorthands && text.starts_with('!') => "JFLAP's `!` for any other symbol, which is not read",
        _ if has_shorthands && text.contains('}') => {
            "JFLAP's `}` to keep a symbol in a variable, which is not read"
        }
        1 => return Ok(word),
        _ => "several characters for one cell",
    };
    Err(Diagnostic::error(format!("the label {} uses {what}", cited(text)))
        .hint("draw one transition for each symbol"))
}

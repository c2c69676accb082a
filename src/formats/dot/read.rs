//! The machine that a graph pictures.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, MACHINE, Purpose};
use super::states::{Pictured, pictured};
use super::{labels, listing, parser};
use crate::diagnostic::Diagnostic;
use crate::formats::draft::{Draft, Read};
use crate::formats::listing::Kind;
use crate::formats::structure::Structure;
use crate::formats::warnings::{Warnings, cited};
use crate::theory::Alphabet;

pub fn read(
    text: &str,
    declared: Option<&Alphabet>,
    warnings: &mut Warnings,
) -> Result<Structure, Diagnostic> {
    let mut graph = parser::parse(text, Purpose::Machine)?;
    // Such edges only steer the layout.
    graph.edges.retain(|edge| !edge.attributes.word("style").contains("invis"));
    for edge in graph.edges.iter_mut().filter(|edge| edge.attributes.word("dir") == "back") {
        std::mem::swap(&mut edge.from, &mut edge.to);
    }
    if let Some(offset) = graph.replaced_label {
        warnings.add(offset, "remove `strict`, or list both symbols in one label", || {
            "the graph is strict, so this label takes the place of an earlier one".to_owned()
        });
    }
    let kind = graph.settings.get(MACHINE);
    let pictured = pictured(&graph, warnings)?;
    match kind.and_then(|name| Kind::ALL.into_iter().find(|kind| kind.name() == name.text)) {
        Some(kind) => listing::read(kind, &graph, pictured)?.finish(declared),
        None => finite(&graph, pictured, declared, warnings),
    }
}

fn finite(
    graph: &Graph,
    Pictured { states, nodes, edges }: Pictured<'_>,
    declared: Option<&Alphabet>,
    warnings: &mut Warnings,
) -> Result<Structure, Diagnostic> {
    let alphabet = graph.settings.get("alphabet").map(labels::symbols);
    // A file with an alphabet was exported, and so is as its author meant it.
    if alphabet.is_none() && !states.iter().any(|state| state.accepting) {
        let hint = "give each accepting state `shape=doublecircle` or `peripheries=2`";
        warnings.add(nodes[0].id.offset, hint, || {
            "no state is marked as accepting, so no word is accepted".to_owned()
        });
    }
    let mut draft = Draft::new(states);
    for symbol in alphabet.iter().flat_map(|listed| listed.symbols.iter().flatten().chain(&listed.any)) {
        draft.declare(symbol)?;
    }
    let sigma = alphabet.as_ref().and_then(|listed| listed.any.as_deref());

    // By the label's place, since many edges can share one.
    let mut known: FxHashMap<Option<usize>, (Vec<Read>, bool)> = FxHashMap::default();
    let mut on_any = Vec::new();
    for (from, edge, to) in edges {
        let (reads, reads_any) = match known.entry(edge.label().map(|label| label.offset)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(reads(edge, sigma, &mut draft, warnings)?),
        };
        let way_back = (edge.attributes.word("dir") == "both").then_some((to, from));
        for (from, to) in [(from, to)].into_iter().chain(way_back) {
            for &read in &*reads {
                draft.add_move(from, read, to)?;
            }
            on_any.extend(reads_any.then_some((from, edge.offset, to)));
        }
    }
    if let Some(&(_, offset, _)) = on_any.first() {
        for symbol in declared.iter().flat_map(|declared| declared.symbols()) {
            draft.symbol(symbol)?;
        }
        let hint = "put `alphabet:` before `load` to say what it ranges over";
        if draft.symbol_count() == 0 {
            warnings
                .add(offset, hint, || "`Σ` is read as one symbol, since the file names no other".to_owned());
            draft.symbol("Σ")?;
        } else if declared.is_none() && alphabet.is_none() {
            warnings.add(offset, hint, || "`Σ` is read as any symbol that another edge names".to_owned());
        }
    }
    for (from, _, to) in on_any {
        for symbol in 0..draft.symbol_count() {
            draft.add_move(from, Some(symbol), to)?;
        }
    }
    Ok(draft.finish())
}

/// What an edge reads, and whether it reads every symbol besides. `sigma` is a Σ that is only a symbol.
fn reads(
    edge: &Edge,
    sigma: Option<&str>,
    draft: &mut Draft,
    warnings: &mut Warnings,
) -> Result<(Vec<Read>, bool), Diagnostic> {
    let mut listed = edge.label().map(labels::symbols).unwrap_or_default();
    listed.symbols.extend(listed.any.take_if(|any| Some(any.as_str()) == sigma).map(Some));
    if listed.symbols.is_empty() && listed.any.is_none() {
        let hint =
            "write `[label=\"ε\"]` on it, or if it is the start arrow, give its first node `shape=point`";
        warnings.add(edge.offset, hint, || "an edge with no label is read as an ε-move".to_owned());
        return Ok((vec![None], false));
    }
    if let Some(part) = listed.guessed_list {
        let hint = "put commas between symbols, or `\\\"` around one that holds a space or a bar";
        warnings.add(edge.offset, hint, || format!("{} is read as a list of symbols", cited(&part)));
    }
    if let Some(part) = listed.guessed_symbol {
        let hint = "the graph is read as a finite automaton: put commas between symbols, or `\\\"` around this one if it is meant";
        warnings.add(edge.offset, hint, || format!("{} is read as one symbol", cited(&part)));
    }
    if let Some(part) = listed.guessed_negation {
        let hint = "list the symbols that the edge reads, or put `\\\"` around this one if it is meant";
        warnings.add(edge.offset, hint, || {
            format!("{} is read as one symbol, not as all the others", cited(&part))
        });
    }
    let read = |symbol: &Option<String>| symbol.as_ref().map_or(Ok(None), |name| draft.symbol(name));
    Ok((listed.symbols.iter().map(read).collect::<Result<_, _>>()?, listed.any.is_some()))
}

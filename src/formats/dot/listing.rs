//! Reads back a machine that is not finite. Only a graph that `export` wrote says that it is one.

use super::fields::Spacing;
use super::graph::Graph;
use super::states::Pictured;
use super::text;
use crate::diagnostic::Diagnostic;
use crate::formats::limits::{check_name_bytes, check_symbol_uses};
use crate::formats::listing::{Entry, Kind, Listing};

pub fn read(kind: Kind, graph: &Graph, pictured: Pictured<'_>) -> Result<Listing, Diagnostic> {
    let mut listing = Listing::new(kind, pictured.states);
    for (&key, value) in &graph.settings {
        listing.settings.insert(key, Spacing::Spaced.read(&text::lines(value, "").join(" "))?.concat());
    }
    let spacing = Spacing::of(&listing);
    if kind == Kind::Moore {
        let mut symbols = 0;
        for (state, node) in listing.states.iter_mut().zip(pictured.nodes) {
            let lines = node.attributes.get("label").map(|label| text::lines(label, &node.id.text));
            if let Some([name, output]) = lines.as_deref() {
                (state.name, state.output) = (name.clone(), spacing.read(output)?.concat());
                symbols += state.output.len();
                check_symbol_uses(symbols)?;
            }
        }
    }
    let (mut ranks, mut label_bytes) = (Vec::new(), 0);
    for (from, edge, to) in pictured.edges {
        let Some(label) = edge.label() else {
            return Err(Diagnostic::error("an edge has no label")
                .at(edge.offset..edge.offset)
                .hint("write its move on it, as on the other edges"));
        };
        let order = edge.attributes.get("order").map_or("", |order| &order.text);
        // A default label is read again for each edge.
        label_bytes += label.text.len() + order.len();
        check_name_bytes(label_bytes)?;
        let mut order = order.split(' ').map(|rank| rank.parse::<usize>().ok());
        for line in text::lines(label, "") {
            listing.add(Entry { from, to, fields: spacing.read(&line)?, offset: edge.offset })?;
            ranks.push(order.next().flatten().unwrap_or(usize::MAX));
        }
    }
    let mut ranked: Vec<(usize, Entry)> = ranks.into_iter().zip(listing.entries).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    listing.entries = ranked.into_iter().map(|(_, entry)| entry).collect();
    Ok(listing)
}

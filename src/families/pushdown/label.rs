//! Reading what a move reads, pops and pushes.
//!
//! The first glyph of a part is never a sign that ends it, so `,` and `/` can be symbols.

use crate::diagnostic::Diagnostic;
use crate::families::machine::glyph::{Glyph, Label, is_epsilon, joined, meanings, runs};
use crate::families::machine::typed::Parts;
use crate::script::symbols::{MAX_SYMBOL_LENGTH, Meaning};
use crate::script::{Atom, Lexicon};
use crate::state_names::state_key;

pub const SHAPE: &str =
    "a move is written `p -> q: a, X → γ` or `δ(p, a, X) = {(q, γ)}`, with `ε` for a part that is empty";

/// A move whose pushed string is not yet split.
pub struct Unsplit {
    pub read: Atom,
    pub meanings: Vec<Meaning>,
    pub pop: Vec<Atom>,
    pub push: Vec<Glyph>,
}

/// An arrow may bear several moves.
pub fn read(parts: &Parts) -> Result<Vec<Unsplit>, Diagnostic> {
    let label = match parts {
        Parts::Whole(label) => label,
        Parts::Split { given, result } => {
            let mut at = 0;
            let read = part(given, &mut at, ",;/", "this move needs an input symbol")?;
            let pop = part(given, &mut at, ",", "this move needs a symbol to pop")?;
            let (mut end, push) = (0, result.unbracketed());
            let pushed = part(&push, &mut end, ",", "this move needs a string to push")?;
            return match [(given, at), (&push, end)].into_iter().find(|(label, at)| *at <= label.glyphs.len())
            {
                Some((label, at)) => Err(label.error_at(at - 1, "this move has too many parts").hint(SHAPE)),
                None => Ok(vec![unsplit(read, pop, pushed)?]),
            };
        }
    };
    let (label, mut moves, mut at) = (label.unbracketed(), Vec::new(), 0);
    while at < label.glyphs.len() || moves.is_empty() {
        let read = part(&label, &mut at, ",;/→", "this move needs an input symbol")?;
        if label.glyphs.get(at - 1).is_some_and(|sign| sign.is("→")) {
            return Err(label
                .error_at(at - 1, "this move needs a symbol to pop, before the arrow")
                .hint(SHAPE));
        }
        let pop = part(&label, &mut at, ",;/→", "this move needs a symbol to pop")?;
        let push = part(&label, &mut at, ",;|。", "this move needs a string to push")?;
        moves.push(unsplit(read, pop, push)?);
    }
    Ok(moves)
}

/// Reads up to one of `signs`, and past it.
fn part<'a>(label: &'a Label, at: &mut usize, signs: &str, lack: &str) -> Result<&'a [Glyph], Diagnostic> {
    let rest = label.glyphs.get(*at..).unwrap_or_default();
    let length = 1 + rest.iter().skip(1).take_while(|glyph| !glyph.is(signs)).count();
    if rest.first().is_none_or(|first| first.is("→") || (length > 1 && first.is(signs))) {
        return Err(label.error_at(*at, lack).hint(SHAPE));
    }
    if let Some(arrow) = rest[..length].iter().position(|glyph| glyph.is("→")) {
        return Err(label
            .error_at(*at + arrow, "this move has a second arrow")
            .hint("part two moves by `;`"));
    }
    *at += length + 1;
    Ok(&rest[..length])
}

fn unsplit(read: &[Glyph], pop: &[Glyph], push: &[Glyph]) -> Result<Unsplit, Diagnostic> {
    if let Some(second) = runs(read).nth(1) {
        return Err(Diagnostic::error("a move reads one symbol at most")
            .at(second[0].span.clone())
            .hint(SHAPE));
    }
    let read = joined(read)?;
    let mut pop: Vec<Atom> = runs(pop).map(stack_symbol).collect::<Result<_, _>>()?;
    pop.retain(|symbol| !is_epsilon(symbol));
    Ok(Unsplit { meanings: meanings(&read)?, read, pop, push: push.to_vec() })
}

/// `Z0`, `Z_0` and `Z₀` are one symbol.
pub fn stack_symbol(glyphs: &[Glyph]) -> Result<Atom, Diagnostic> {
    let name = joined(glyphs)?;
    Ok(if name.quoted { name } else { Atom { text: state_key(&name.text), ..name } })
}

/// By longest match against the known symbols. A glyph that begins none is a symbol by itself.
pub fn split(glyphs: &[Glyph], known: &Lexicon<'_>) -> Vec<String> {
    let mut symbols = Vec::new();
    for mut run in runs(glyphs).filter(|run| !joined(run).is_ok_and(|name| is_epsilon(&name))) {
        while !run.is_empty() {
            let letters = run.iter().flat_map(|glyph| glyph.text.chars()).take(MAX_SYMBOL_LENGTH);
            let longest = known.longest(letters).map_or(0, str::len);
            let mut bytes = 0;
            let whole = run.iter().take(longest).position(|glyph| {
                bytes += glyph.text.len();
                bytes == longest
            });
            let (symbol, rest) = run.split_at(whole.unwrap_or(0) + 1);
            if !matches!(symbol, [only] if only.is("εϵɛλ")) {
                symbols.push(symbol.iter().map(|glyph| glyph.text.as_str()).collect());
            }
            run = rest;
        }
    }
    symbols
}

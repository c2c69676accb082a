//! What the page's script needs to step through a trace, and to parse another word.
//!
//! A symbol's *code* counts the terminals, the end marker, the nonterminals, and then the word's
//! strangers. `templates/parser.js` defines the rest. A trace finds its table by a fingerprint, which
//! two tables share only if they are the same.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;
use serde_json::{Value, json};

use super::input::Input;
use super::notation::Notation;
use crate::diagram::Piece;
use crate::theory::SymbolId;
use crate::theory::grammar::{Grammar, Symbol, ll1};
use crate::typeset::{MAX_ROWS, Sheet};

/// A trace is not stepped if its grammar has more symbols in all, or its table more entries.
pub const MAX_STEPPED_SIZE: usize = 8_000;

/// What an entry of a table does, as the script numbers it.
#[derive(Clone, Copy)]
pub enum Operation {
    Shift,
    Reduce,
    Accept,
    Expand,
    Fail,
}

pub fn symbol_code(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) if terminal <= grammar.end() => terminal.index(),
        Symbol::Terminal(stranger) => stranger.index() + grammar.nonterminal_count(),
        Symbol::Nonterminal(nonterminal) => grammar.end().index() + 1 + nonterminal.index(),
    }
}

fn fingerprint(grammar: &Grammar, method: &str) -> String {
    let mut hasher = FxHasher::default();
    (method, grammar.productions(), grammar.terminals().symbols(), grammar.nonterminal_names())
        .hash(&mut hasher);
    format!("{:x}", hasher.finish())
}

/// Marks a parsing table, whose `columns` follow the one that heads its rows.
pub fn mark_table(sheet: &mut Sheet<'_>, place: usize, grammar: &Grammar, method: &str, columns: &[Symbol]) {
    if grammar.size() <= MAX_STEPPED_SIZE {
        let codes: Vec<usize> = columns.iter().map(|&column| symbol_code(grammar, column)).collect();
        sheet.set_attribute(place, "data-parsing", fingerprint(grammar, method));
        sheet.set_attribute(place, "data-columns", json!(codes).to_string());
    }
}

/// Marks a trace. `parser` is an object with the keys that depend on the method.
pub fn mark_trace(
    sheet: &mut Sheet<'_>,
    place: usize,
    notation: &Notation<'_>,
    input: &Input,
    method: &str,
    mut parser: Value,
) {
    let grammar = notation.grammar;
    if grammar.size() > MAX_STEPPED_SIZE || input.word.len() > MAX_ROWS {
        return;
    }
    let code = |symbol| symbol_code(grammar, symbol);
    let terminal = |index| Symbol::Terminal(SymbolId::new(index));
    let end = grammar.end().index();
    let symbols = ((0..=end).map(terminal))
        .chain(grammar.nonterminals().map(Symbol::Nonterminal))
        .chain((end + 1..=end + input.strangers.len()).map(terminal));
    let pieces =
        |symbol| -> Vec<Value> { notation.symbol(symbol).into_label().0.iter().map(tagged).collect() };
    let productions = grammar.productions().iter().map(|production| {
        let symbols =
            std::iter::once(Symbol::Nonterminal(production.head)).chain(production.body.iter().copied());
        symbols.map(code).collect::<Value>()
    });
    parser["table"] = fingerprint(grammar, method).into();
    parser["terminals"] = grammar.terminals().symbols().into();
    parser["labels"] = symbols.map(pieces).collect();
    parser["gap"] = notation.gap().into();
    parser["epsilon"] = notation.epsilon().plain().into();
    parser["productions"] = productions.collect();
    parser["word"] = input.word.iter().map(|&symbol| code(Symbol::Terminal(symbol))).collect();
    sheet.set_attribute(place, "data-parser", parser.to_string());
}

fn tagged(piece: &Piece) -> Value {
    match piece {
        Piece::Upright(text) => json!([text]),
        Piece::Italic(text) => json!([text, "i"]),
        Piece::Bold(text) => json!([text, "b"]),
        Piece::Subscript(text) => json!([text, "sub"]),
        Piece::Superscript(text) => json!([text, "sup"]),
        Piece::Column(entries) => json!([format!("[{}]", entries.join(" "))]),
    }
}

/// The `parser` of an LL(1) trace, unless the table is too large.
pub fn predictive_parser(grammar: &Grammar, table: &ll1::Table) -> Option<Value> {
    let entry = |cell: &ll1::Cell| {
        let is_conflict = usize::from(cell.productions.len() > 1);
        json!([cell.terminal.index(), Operation::Expand as usize, table.choice(cell).index(), is_conflict])
    };
    (table.cells.len() <= MAX_STEPPED_SIZE).then(|| {
        let rows: Value = grammar.nonterminals().map(|head| table.row(head).iter().map(entry).collect::<Value>()).collect();
        json!({ "kind": "ll", "rows": rows, "start": symbol_code(grammar, Symbol::Nonterminal(grammar.start())) })
    })
}

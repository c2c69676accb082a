//! A grammar. JFLAP takes each capital for a nonterminal, and starts from the head of the first production.

use super::spelling::{Spelling, is_one_letter};
use super::xml::{element, file, flag};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::{ADDED, ALPHABET, POSITION, SYMBOLS};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};

pub fn grammar_to_jflap(grammar: &Grammar, warnings: &mut Vec<Diagnostic>) -> Option<String> {
    let is_capital = |text: &str| text.starts_with(char::is_uppercase);
    let is_terminal = |text: &str| is_one_letter(text) && !is_capital(text);
    // Its parsers keep `$` for the end of the input.
    let terminals = Spelling::new(grammar.terminals().symbols(), is_terminal, &['$'], warnings)?;
    let nonterminals = Spelling::new(
        grammar.nonterminal_names(),
        |text| is_one_letter(text) && is_capital(text),
        &[],
        warnings,
    )?;
    terminals.warn_of(grammar.terminals().symbols(), warnings);
    if !grammar.levels().is_empty() {
        warnings.push(
            Diagnostic::warning("the precedence declarations are left out, since JFLAP has none")
                .hint("the language is the same, but a parsing table may have more conflicts"),
        );
    }
    let spelled = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => terminals.symbol(grammar.name(symbol)),
        Symbol::Nonterminal(_) => nonterminals.symbol(grammar.name(symbol)),
    };
    let row = |attributes: &str, head: NonterminalId, body: &[Symbol]| {
        let left = element("left", "", spelled(&Symbol::Nonterminal(head)));
        let right = element("right", "", &body.iter().map(spelled).collect::<String>());
        format!("<production{attributes}>{left}{right}</production>")
    };

    let (start, first) = (grammar.start(), grammar.productions_of(grammar.start()).first().copied());
    let mut lines = vec![match first {
        Some(first) if first.index() == 0 => row("", start, grammar.body(first)),
        Some(first) => row(&format!(" {POSITION}=\"{}\"", first.index()), start, grammar.body(first)),
        None => row(&flag(ADDED), start, &[Symbol::Nonterminal(start)]),
    }];
    for id in grammar.production_ids().filter(|&id| Some(id) != first) {
        lines.push(row("", grammar.production(id).head, grammar.body(id)));
    }
    lines.extend([terminals.list(ALPHABET), nonterminals.list(SYMBOLS)]);
    Some(file("grammar", &lines))
}

//! A context-free grammar. Before version 8 a capital is a nonterminal, and the first production has the start.

use roxmltree::Node;

use super::labels;
use super::letters::Letters;
use super::saved::Saved;
use super::xml::{children, field};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::{ADDED, ALPHABET, POSITION, SYMBOLS};
use crate::formats::limits::{check_symbol_uses, within};
use crate::formats::structure::Structure;
use crate::formats::warnings::{Warnings, cited, listed};
use crate::theory::MAX_SYMBOLS;
use crate::theory::grammar::{Grammar, GrammarBuilder, MAX_PRODUCTIONS, NonterminalId, Symbol};

pub fn read(saved: Saved<'_>, warnings: &mut Warnings) -> Result<Structure, Diagnostic> {
    let mut reader = Reader {
        terminals: saved.letters(ALPHABET, "terminal_alph")?,
        nonterminals: saved.letters(SYMBOLS, "variable_alph")?,
        builder: GrammarBuilder::default(),
        symbol_uses: 0,
    };
    let (left, right) = if saved.is_version_8 { ("lhs", "rhs") } else { ("left", "right") };
    let mut rows: Vec<Node<'_, '_>> =
        children(saved.holder, "production").chain(saved.members("production_set")).collect();
    rows.retain(|&row| !field(row, left).0.is_empty() || !field(row, right).0.is_empty());
    within(rows.len(), MAX_PRODUCTIONS, "productions")?;
    let start = saved.value("start_var");
    // Version 8 saves its productions sorted, and a grammar is written from its start.
    rows.sort_by_cached_key(|&row| start.is_some_and(|start| field(row, left).0 != start));
    let Some(&first) = rows.first() else {
        return Err(
            Diagnostic::error("the grammar has no productions").hint("type it in JFLAP, and save it again")
        );
    };
    if saved.is_exported {
        for name in &reader.terminals.symbols {
            reader.builder.terminal(name);
        }
        for name in &reader.nonterminals.symbols {
            reader.builder.nonterminal(name);
        }
        let position = first.attribute(POSITION).and_then(|position| position.parse().ok()).unwrap_or(0);
        let end = rows.len().min(usize::saturating_add(position, 1));
        rows[..end].rotate_left(1);
        rows.retain(|row| !row.has_attribute(ADDED));
    }
    let start = match start {
        Some(name) => reader.builder.nonterminal(name),
        None => reader.head(field(first, left))?,
    };
    let heads = rows.iter().map(|&row| reader.head(field(row, left))).collect::<Result<Vec<_>, _>>()?;
    for (row, head) in rows.into_iter().zip(heads) {
        let (written, offset) = field(row, right);
        let body =
            reader.symbols(if saved.is_exported { &written } else { doubted(&written, offset, warnings) })?;
        reader.builder.add(head, body);
    }
    let grammar = reader.builder.finish(start);
    within(grammar.terminals().len(), MAX_SYMBOLS, "symbols")?;
    if !saved.is_exported {
        warn_of_undefined(&grammar, warnings);
    }
    Ok(Structure::Grammar(grammar))
}

fn doubted<'a>(body: &'a str, offset: usize, warnings: &mut Warnings) -> &'a str {
    labels::doubt_separators(body, &[], offset, warnings);
    if body.contains('|') && body != "|" {
        warnings.add(offset, "if it parts alternatives, give each a row of its own", || {
            format!("the `|` of {} is read as a terminal, as in JFLAP", cited(body))
        });
    }
    if body.chars().nth(1).is_some() && body.contains(['λ', 'ε']) {
        warnings.add(offset, "for the empty string, leave the right side empty", || {
            format!("the Greek letter in {} is read as a terminal, as in JFLAP", cited(body))
        });
    }
    labels::unless_epsilon(body, offset, warnings)
}

fn warn_of_undefined(grammar: &Grammar, warnings: &mut Warnings) {
    let undefined =
        grammar.nonterminals().filter(|&nonterminal| grammar.productions_of(nonterminal).is_empty());
    let names: Vec<String> =
        undefined.map(|nonterminal| cited(grammar.nonterminal_name(nonterminal))).collect();
    if !names.is_empty() {
        let warning =
            Diagnostic::warning(format!("there is no production for {}", listed(names.into_iter())));
        warnings.push(
            warning.hint("in JFLAP every capital is a nonterminal: add a production, or use a small letter"),
        );
    }
}

struct Reader<'a> {
    terminals: Letters<'a>,
    nonterminals: Letters<'a>,
    builder: GrammarBuilder,
    symbol_uses: usize,
}

impl Reader<'_> {
    fn head(&mut self, (written, offset): (String, usize)) -> Result<NonterminalId, Diagnostic> {
        let problem = match self.symbols(written.trim())?[..] {
            [Symbol::Nonterminal(head)] => return Ok(head),
            [] => Diagnostic::error("a production has no left side").hint("fill it in, in JFLAP"),
            _ => Diagnostic::error(format!(
                "the grammar is not context-free: a left side is {}",
                cited(&written)
            ))
            .hint("an unrestricted grammar is not read; each left side must be one capital letter"),
        };
        Err(problem.at(offset..offset))
    }

    fn symbols(&mut self, text: &str) -> Result<Vec<Symbol>, Diagnostic> {
        let (mut symbols, mut rest) = (Vec::new(), text);
        while let Some(c) = rest.chars().next() {
            let terminal = self.terminals.first(rest).map(|(name, length)| (name, length, false));
            let nonterminal = self.nonterminals.first(rest).map(|(name, length)| (name, length, true));
            let longest = terminal.into_iter().chain(nonterminal).max_by_key(|&(_, length, _)| length);
            let (name, length, is_nonterminal) =
                longest.unwrap_or((&rest[..c.len_utf8()], c.len_utf8(), c.is_uppercase()));
            symbols.push(if is_nonterminal {
                Symbol::Nonterminal(self.builder.nonterminal(name))
            } else {
                Symbol::Terminal(self.builder.terminal(name))
            });
            self.symbol_uses += 1;
            check_symbol_uses(self.symbol_uses)?;
            rest = &rest[length..];
        }
        Ok(symbols)
    }
}

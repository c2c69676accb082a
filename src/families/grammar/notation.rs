//! A grammar's symbols, forms and sets as a textbook sets them: nonterminals in italics, terminals
//! upright, and long terminals in bold.

use super::reader::vocabulary::is_chinese;
use crate::options::Options;
use crate::spelling::{column_entries, single};
use crate::theory::SymbolId;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::typeset::{Text, notation};

#[derive(Clone)]
pub struct Notation<'a> {
    pub grammar: &'a Grammar,
    epsilon: String,
    /// The names of the ids after the terminals: the end marker, then a word's symbols that the grammar lacks.
    beyond: Vec<String>,
    is_compact: bool,
}

/// A nonterminal, or an inner node of any tree.
pub fn nonterminal_name(name: &str) -> Text {
    let bare = name.trim_end_matches('\'');
    let primes = "′".repeat(name.len() - bare.len());
    let text = if let Some(inside) = bare.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        italic(inside).between("⟨", "⟩")
    } else if is_letter_with_marks(bare) || bare.contains("_{") {
        notation::tight_name(bare)
    } else if let Some(inside) = bare.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Text::list(inside.split(',').map(|part| notation::tight_name(part.trim())), ",").between("[", "]")
    } else {
        italic(bare)
    };
    // An upright prime would run into a slanted letter.
    if primes.is_empty() { text } else { text.and(Text::italic(primes)) }
}

/// Chinese has no italics.
fn italic(name: &str) -> Text {
    if name.contains(is_chinese) { name.into() } else { Text::italic(name) }
}

/// `A`, `A1`, `U_a` or `E'`.
fn is_letter_with_marks(name: &str) -> bool {
    let mut characters = name.trim_end_matches('\'').chars();
    characters.next().is_some_and(|first| first.is_ascii_alphabetic())
        && (characters.as_str().starts_with('_') || characters.all(|c| c.is_ascii_digit()))
}

pub fn terminal_name(name: &str) -> Text {
    if column_entries(name).is_some() || name == " " {
        notation::symbol(name)
    } else if name.contains(char::is_alphabetic) && single(name).is_none() {
        Text::bold(name)
    } else {
        name.into()
    }
}

/// Items of a sentence, parted as its language parts them.
pub fn listed(options: &Options, items: impl IntoIterator<Item = Text>) -> Text {
    Text::list(items, options.words(", ", "、"))
}

impl<'a> Notation<'a> {
    pub fn new(grammar: &'a Grammar, options: &Options) -> Self {
        let is_compact = grammar.terminals().symbols().iter().all(|name| single(name).is_some())
            && grammar.nonterminal_names().iter().all(|name| is_letter_with_marks(name));
        Self { grammar, epsilon: options.epsilon().to_owned(), beyond: vec!["$".to_owned()], is_compact }
    }

    pub fn with_end(mut self, end: &str) -> Self {
        end.clone_into(&mut self.beyond[0]);
        self
    }

    /// Names the ids after the end marker's.
    pub fn with_strangers(mut self, names: &[String]) -> Self {
        self.beyond.extend_from_slice(names);
        self
    }

    /// What stands between the symbols of a form: nothing, if each is one letter or sign.
    pub fn gap(&self) -> &'static str {
        if self.is_compact { "" } else { " " }
    }

    pub fn epsilon(&self) -> Text {
        self.epsilon.as_str().into()
    }

    /// As JSON has it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol.terminal().and_then(|id| id.index().checked_sub(self.grammar.end().index())) {
            Some(past) => &self.beyond[past],
            None => self.grammar.name(symbol),
        }
    }

    pub fn names(&self, form: &[Symbol]) -> Vec<&str> {
        form.iter().map(|&symbol| self.name(symbol)).collect()
    }

    /// Also the end marker.
    pub fn terminal(&self, terminal: SymbolId) -> Text {
        let name = self.name(Symbol::Terminal(terminal));
        if name == self.epsilon { terminal_name(name).between("“", "”") } else { terminal_name(name) }
    }

    pub fn nonterminal(&self, nonterminal: NonterminalId) -> Text {
        nonterminal_name(self.grammar.nonterminal_name(nonterminal))
    }

    pub fn symbol(&self, symbol: Symbol) -> Text {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
        }
    }

    /// Blank if there are none.
    pub fn symbols(&self, symbols: impl IntoIterator<Item = Symbol>) -> Text {
        let mut symbols = symbols.into_iter().peekable();
        let mut has_begun = false;
        let spaced = std::iter::from_fn(|| {
            let symbol = symbols.next()?;
            // `eof` needs its space among symbols that need none.
            let is_long =
                self.is_compact && symbol.terminal().is_some() && single(self.name(symbol)).is_none();
            let before = if is_long && has_begun { " " } else { "" };
            has_begun = true;
            let after = if is_long && symbols.peek().is_some() { " " } else { "" };
            Some(self.symbol(symbol).between(before, after))
        });
        Text::list(spaced, self.gap())
    }

    /// ε if it is empty.
    pub fn form(&self, form: &[Symbol]) -> Text {
        if form.is_empty() { self.epsilon() } else { self.symbols(form.iter().copied()) }
    }

    pub fn word(&self, word: &[SymbolId]) -> Text {
        self.form(&as_form(word))
    }

    pub fn arrow(&self, head: NonterminalId, body: &[Symbol]) -> Text {
        self.nonterminal(head).and(" → ").and(self.form(body))
    }

    pub fn production(&self, production: ProductionId) -> Text {
        self.arrow(self.grammar.production(production).head, self.grammar.body(production))
    }

    /// A terminal among commas, where a comma would vanish.
    pub fn member(&self, terminal: SymbolId) -> Text {
        let text = self.terminal(terminal);
        if self.name(Symbol::Terminal(terminal)) == "," { text.between("“", "”") } else { text }
    }

    pub fn set(&self, terminals: impl IntoIterator<Item = SymbolId>) -> Text {
        self.set_with_epsilon(terminals, false)
    }

    pub fn set_with_epsilon(&self, terminals: impl IntoIterator<Item = SymbolId>, has_epsilon: bool) -> Text {
        let members = terminals.into_iter().map(|terminal| self.member(terminal));
        notation::braced(Text::list(members.chain(has_epsilon.then(|| self.epsilon())), ", "))
    }

    pub fn nonterminal_set(&self, members: impl IntoIterator<Item = NonterminalId>) -> Text {
        notation::braced(Text::list(members.into_iter().map(|member| self.nonterminal(member)), ", "))
    }
}

pub fn as_form(word: &[SymbolId]) -> Vec<Symbol> {
    word.iter().map(|&terminal| Symbol::Terminal(terminal)).collect()
}

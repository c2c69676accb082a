//! The one type for grammars.
//!
//! Productions keep their written order, repeats included, since their numbers are printed. A
//! nonterminal may have no production, and a terminal may be in none.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::theory::{Alphabet, SymbolId};

/// The most productions in a grammar, whether it is typed, loaded or constructed.
pub const MAX_PRODUCTIONS: usize = 100_000;

/// A nonterminal's position in its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonterminalId(u32);

impl NonterminalId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A production's position in its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProductionId(u32);

impl ProductionId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// As it is printed: from 1.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(SymbolId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn terminal(self) -> Option<SymbolId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }

    /// The same symbol in a grammar that gives these ids to the nonterminals.
    pub fn renumbered(self, ids: &[NonterminalId]) -> Self {
        self.nonterminal().map_or(self, |old| Self::Nonterminal(ids[old.index()]))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub head: NonterminalId,
    /// Empty for ε.
    pub body: Vec<Symbol>,
    /// The name after `%prec`, which need not be a terminal.
    pub ranked_as: Option<Box<str>>,
}

impl Production {
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> + Clone {
        self.body.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `nonassoc`: two operators of the level side by side are an error.
    Neither,
    /// Bison's `%precedence`: two operators of the level side by side stay a conflict.
    Unstated,
}

/// One line of precedence declarations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    terminals: Alphabet,
    by_appearance: Vec<SymbolId>,
    nonterminals: Alphabet,
    start: NonterminalId,
    productions: Vec<Production>,
    rules: Vec<Vec<ProductionId>>,
    levels: Vec<Level>,
    level_of: FxHashMap<String, usize>,
}

impl Grammar {
    /// In the order of a table's columns.
    pub fn terminals(&self) -> &Alphabet {
        &self.terminals
    }

    /// Every terminal, as they first appear in the productions; those in none come last.
    pub fn terminals_by_appearance(&self) -> &[SymbolId] {
        &self.by_appearance
    }

    /// The end marker, which comes after the terminals and has no name here.
    pub fn end(&self) -> SymbolId {
        SymbolId::new(self.terminals.len())
    }

    pub fn nonterminal_count(&self) -> usize {
        self.nonterminals.len()
    }

    pub fn nonterminals(
        &self,
    ) -> impl DoubleEndedIterator<Item = NonterminalId> + ExactSizeIterator + Clone + use<> {
        (0..self.nonterminal_count()).map(NonterminalId::new)
    }

    pub fn nonterminal_names(&self) -> &[String] {
        self.nonterminals.symbols()
    }

    pub fn nonterminal_name(&self, nonterminal: NonterminalId) -> &str {
        &self.nonterminal_names()[nonterminal.index()]
    }

    pub fn find_nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.nonterminals.find(name).map(|found| NonterminalId::new(found.index()))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.name(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal_name(nonterminal),
        }
    }

    /// The nonterminal of this name, or else the terminal.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        let nonterminal = self.find_nonterminal(name).map(Symbol::Nonterminal);
        nonterminal.or_else(|| self.terminals.find(name).map(Symbol::Terminal))
    }

    pub fn start(&self) -> NonterminalId {
        self.start
    }

    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    pub fn production_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ProductionId> + ExactSizeIterator + Clone + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    pub fn production(&self, production: ProductionId) -> &Production {
        &self.productions[production.index()]
    }

    pub fn body(&self, production: ProductionId) -> &[Symbol] {
        &self.production(production).body
    }

    /// In written order.
    pub fn productions_of(&self, head: NonterminalId) -> &[ProductionId] {
        &self.rules[head.index()]
    }

    /// Whether some body holds the nonterminal.
    pub fn is_used(&self, nonterminal: NonterminalId) -> bool {
        self.productions.iter().any(|production| production.body.contains(&Symbol::Nonterminal(nonterminal)))
    }

    /// Lowest first.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    pub fn terminal_precedence(&self, terminal: SymbolId) -> Option<Precedence> {
        self.precedence_named(self.terminals.symbols().get(terminal.index())?)
    }

    /// That of its `%prec`, or else of its last terminal, as in yacc.
    pub fn production_precedence(&self, production: ProductionId) -> Option<Precedence> {
        let production = self.production(production);
        match &production.ranked_as {
            Some(name) => self.precedence_named(name),
            None => self.terminal_precedence(production.body.iter().rev().find_map(|last| last.terminal())?),
        }
    }

    fn precedence_named(&self, name: &str) -> Option<Precedence> {
        let level = *self.level_of.get(name)?;
        Some(Precedence { level, associativity: self.levels[level].associativity })
    }

    /// The symbols in all its productions, heads included.
    pub fn size(&self) -> usize {
        self.productions.iter().map(|production| 1 + production.body.len()).sum()
    }

    /// Its memory, in eight-byte words.
    pub fn footprint(&self) -> usize {
        self.size() + 8 * self.productions.len() + 16 * (self.nonterminal_count() + self.terminals.len())
    }

    /// The same grammar over an alphabet that has the terminals of its productions.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let mut builder = GrammarBuilder {
            terminals: GrammarBuilder::over(alphabet).terminals,
            ..self.without_productions()
        };
        let ids: Vec<_> = self.terminals.symbols().iter().map(|name| alphabet.find(name)).collect();
        let carry = |&symbol: &Symbol| {
            symbol.terminal().and_then(|old| ids[old.index()]).map_or(symbol, Symbol::Terminal)
        };
        for production in &self.productions {
            builder.add_production(Production {
                body: production.body.iter().map(carry).collect(),
                ..production.clone()
            });
        }
        builder.finish(self.start)
    }

    pub fn without_unused_terminals(&self) -> Self {
        let used: FxHashSet<&Symbol> =
            self.productions.iter().flat_map(|production| &production.body).collect();
        let kept = self.terminals.ids().filter(|&terminal| used.contains(&Symbol::Terminal(terminal)));
        self.over(&Alphabet::ordered(kept.map(|terminal| self.terminals.name(terminal))))
    }

    /// A builder with the same symbols and precedence, and no productions yet.
    pub fn without_productions(&self) -> GrammarBuilder {
        let mut builder = GrammarBuilder::over(&self.terminals);
        for name in self.nonterminal_names() {
            builder.nonterminal(name);
        }
        builder.levels.clone_from(&self.levels);
        builder
    }
}

#[derive(Clone, Debug, Default)]
struct Names {
    list: Vec<String>,
    positions: FxHashMap<String, usize>,
}

impl Names {
    fn position(&mut self, name: &str) -> usize {
        if let Some(&position) = self.positions.get(name) {
            return position;
        }
        self.positions.insert(name.to_owned(), self.list.len());
        self.list.push(name.to_owned());
        self.list.len() - 1
    }
}

/// Symbols are listed in the order in which they are first asked for.
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    terminals: Names,
    nonterminals: Names,
    productions: Vec<Production>,
    levels: Vec<Level>,
}

impl GrammarBuilder {
    /// Begins with these terminals, which keep their ids.
    pub fn over(terminals: &Alphabet) -> Self {
        let mut builder = Self::default();
        for name in terminals.symbols() {
            builder.terminal(name);
        }
        builder
    }

    pub fn terminal(&mut self, name: &str) -> SymbolId {
        SymbolId::new(self.terminals.position(name))
    }

    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        NonterminalId::new(self.nonterminals.position(name))
    }

    /// `base`, with as many primes as make it a new name.
    pub fn fresh_nonterminal(&mut self, base: &str) -> NonterminalId {
        let mut name = base.to_owned();
        while self.nonterminals.positions.contains_key(&name) || self.terminals.positions.contains_key(&name)
        {
            name.push('\'');
        }
        self.nonterminal(&name)
    }

    pub fn add(&mut self, head: NonterminalId, body: Vec<Symbol>) -> ProductionId {
        self.add_production(Production { head, body, ranked_as: None })
    }

    pub fn add_production(&mut self, production: Production) -> ProductionId {
        self.productions.push(production);
        ProductionId::new(self.productions.len() - 1)
    }

    /// Adds a level that binds tighter than those before it.
    pub fn add_level(&mut self, level: Level) {
        self.levels.push(level);
    }

    pub fn production_count(&self) -> usize {
        self.productions.len()
    }

    pub fn finish(self, start: NonterminalId) -> Grammar {
        let terminals = Alphabet::ordered(self.terminals.list);
        let mut rules = vec![Vec::new(); self.nonterminals.list.len()];
        for (index, production) in self.productions.iter().enumerate() {
            rules[production.head.index()].push(ProductionId::new(index));
        }
        let mut seen = vec![false; terminals.len()];
        let bodies = self.productions.iter().flat_map(|production| &production.body);
        let by_appearance = (bodies.filter_map(|symbol| symbol.terminal()).chain(terminals.ids()))
            .filter(|terminal| !std::mem::replace(&mut seen[terminal.index()], true))
            .collect();
        let mut level_of = FxHashMap::default();
        for (position, level) in self.levels.iter().enumerate() {
            level_of.extend(level.names.iter().map(|name| (name.clone(), position)));
        }
        Grammar {
            terminals,
            by_appearance,
            nonterminals: Alphabet::ordered(self.nonterminals.list),
            start,
            productions: self.productions,
            rules,
            levels: self.levels,
            level_of,
        }
    }
}

//! Sets, items and actions, in the form of the style's book.

use super::analysis::Analysis;
use crate::diagram::Piece;
use crate::families::grammar::{Notation, end_marker};
use crate::options::{Options, Style};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::{Action, Augmented, Item};
use crate::theory::{StateId, SymbolId};
use crate::typeset::{Text, formula};

/// With no more LR(1) sets than this, each has one digit, and I₃₆ needs no comma.
const MAX_ONE_DIGIT_SETS: usize = 10;

pub struct Typesetter<'a> {
    pub analysis: &'a Analysis,
    pub augmented: &'a Augmented,
    pub notation: Notation<'a>,
    pub style: Style,
}

/// An item in three parts, which stand in columns.
pub struct ItemText {
    pub head: Text,
    /// From the arrow on.
    pub body: Text,
    pub lookaheads: Option<Text>,
}

impl<'a> Typesetter<'a> {
    pub fn new(analysis: &'a Analysis, options: &Options) -> Self {
        let augmented = &*analysis.table.augmented;
        let notation =
            Notation::new(&augmented.grammar, options).with_end(&end_marker(&analysis.source, options));
        Self { analysis, augmented, notation, style: options.style }
    }

    /// As the table has it: 5, or 36 for a merged set.
    pub fn number(&self, state: StateId) -> String {
        let Some(merger) = self.analysis.merger().filter(|merger| merger.gives_names) else {
            return state.index().to_string();
        };
        let needs_commas = matches!(self.style, Style::Eac | Style::Tsinghua)
            || merger.canonical.collection.len() > MAX_ONE_DIGIT_SETS;
        let numbers: Vec<String> =
            merger.members[state.index()].iter().map(|set| set.index().to_string()).collect();
        numbers.join(if needs_commas { "," } else { "" })
    }

    pub fn set_numbered(&self, number: String) -> Text {
        let letter = if self.style == Style::Eac { Text::from("CC") } else { Text::italic("I") };
        letter.and(Piece::Subscript(number))
    }

    pub fn set(&self, state: StateId) -> Text {
        self.set_numbered(self.number(state))
    }

    /// The set's name in JSON and in the figure's `data-state`.
    pub fn key(&self, state: StateId) -> String {
        self.set(state).plain()
    }

    pub fn goto(&self, state: StateId, symbol: Symbol) -> Text {
        let function = match self.style {
            Style::Eac => Text::italic("goto"),
            Style::Tsinghua => "GO".into(),
            _ => "GOTO".into(),
        };
        formula!("{0}({1}, {2})", function, self.set(state), self.member(symbol))
    }

    /// A cell of ACTION. A number with commas would run into the terminal, so that set goes by its name.
    pub fn cell(&self, state: StateId, terminal: SymbolId) -> Text {
        let number = self.number(state);
        let row = if number.contains(',') { self.set(state) } else { number.into() };
        formula!("ACTION[{0}, {1}]", row, self.notation.member(terminal))
    }

    /// A symbol among commas.
    pub fn member(&self, symbol: Symbol) -> Text {
        symbol
            .terminal()
            .map_or_else(|| self.notation.symbol(symbol), |terminal| self.notation.member(terminal))
    }

    pub fn action(&self, action: Action) -> Text {
        let (letter, number) = match action {
            Action::Shift(target) => {
                (if self.style == Style::Tsinghua { "S" } else { "s" }, self.number(target))
            }
            Action::Reduce(production) => ("r", self.augmented.number(production).to_string()),
            Action::Accept(_) => return "acc".into(),
        };
        match self.style {
            Style::Tsinghua => Text::from(letter).and(Piece::Subscript(number)),
            Style::Eac => format!("{letter} {number}").into(),
            _ => format!("{letter}{number}").into(),
        }
    }

    pub fn actions(&self, actions: &[Action]) -> Text {
        let bar = if self.style == Style::Eac { " / " } else { "/" };
        Text::list(actions.iter().map(|&action| self.action(action)), bar)
    }

    /// The columns of ACTION.
    pub fn terminals(&self) -> Vec<SymbolId> {
        let grammar = &self.augmented.grammar;
        let mut terminals: Vec<SymbolId> = grammar.terminals().ids().collect();
        terminals.insert(if self.style == Style::Eac { 0 } else { terminals.len() }, grammar.end());
        terminals
    }

    pub fn lookaheads(&self, terminals: impl Iterator<Item = SymbolId>) -> Text {
        let one = |terminal| match self.notation.member(terminal) {
            slash if self.notation.name(Symbol::Terminal(terminal)) == "/" => slash.between("“", "”"),
            other => other,
        };
        Text::list(terminals.map(one), "/")
    }

    pub fn item_parts(&self, item: Item, lookaheads: Option<Text>) -> ItemText {
        let production = self.augmented.grammar.production(self.augmented.production(item));
        let (before, after) = production.body.split_at(self.augmented.dot(item));
        let gap = if before.is_empty() || after.is_empty() { "" } else { self.notation.gap() };
        let mut body = Text::from("→ ").and(self.notation.symbols(before.iter().copied())).and(gap);
        // A light dot is easily missed.
        body.push(if self.style == Style::Eac { "•".into() } else { Text::bold("·") });
        body.push_str(gap);
        body.push(self.notation.symbols(after.iter().copied()));
        body.push_str(if lookaheads.is_some() { "," } else { "" });
        ItemText { head: self.notation.nonterminal(production.head), body, lookaheads }
    }

    /// The item at a position of a set, with all its lookaheads.
    pub fn parts_at(&self, state: StateId, position: usize) -> ItemText {
        let collection = self.analysis.collection();
        let lookaheads = collection.lookaheads(state, position).map(|set| self.lookahead_set(set));
        self.item_parts(collection.items(state)[position], lookaheads)
    }

    fn lookahead_set(&self, set: &TerminalSet) -> Text {
        if set.is_empty() { "∅".into() } else { self.lookaheads(set.iter()) }
    }

    /// With the square brackets that the style gives it in running text.
    pub fn bracketed(&self, item: ItemText) -> ItemText {
        match (self.style, item.lookaheads) {
            (Style::Tsinghua, lookaheads) => ItemText { lookaheads, ..item },
            (_, Some(lookaheads)) => ItemText {
                head: item.head.between("[", ""),
                body: item.body,
                lookaheads: Some(lookaheads.and("]")),
            },
            (Style::Eac, None) => {
                ItemText { head: item.head.between("[", ""), body: item.body.and("]"), lookaheads: None }
            }
            (_, None) => ItemText { lookaheads: None, ..item },
        }
    }

    pub fn inline(&self, item: ItemText) -> Text {
        let ItemText { head, body, lookaheads } = self.bracketed(item);
        Text::list([head, body].into_iter().chain(lookaheads), " ")
    }
}

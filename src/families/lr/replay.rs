//! What every bottom-up trace shares: its stack of symbols, the rest of its input, and its tree.

use crate::families::grammar::{Notation, as_form, draw_tree};
use crate::options::Show;
use crate::theory::SymbolId;
use crate::theory::grammar::{Grammar, ParseTree, ProductionId, Symbol};
use crate::typeset::{Sheet, Text, say};

/// A cell shows this many entries of the stack or the input: those nearest to where the parser works.
const MAX_CELL_ENTRIES: usize = 48;

/// A reduction by a production, or else a shift.
pub type Move = Option<ProductionId>;

pub struct Replay<'a> {
    notation: &'a Notation<'a>,
    /// With the end marker last.
    input: Vec<Symbol>,
    position: usize,
    /// With the end marker at the bottom.
    pub stack: Vec<Symbol>,
}

/// The last entries of a stack.
pub fn topmost<T>(stack: &[T], write: impl FnOnce(&[T]) -> Text) -> Text {
    let from = stack.len().saturating_sub(MAX_CELL_ENTRIES);
    Text::from(if from > 0 { "… " } else { "" }).and(write(&stack[from..]))
}

impl<'a> Replay<'a> {
    pub fn new(notation: &'a Notation<'a>, word: &[SymbolId], end: SymbolId) -> Self {
        let end = Symbol::Terminal(end);
        Self { notation, input: [as_form(word), vec![end]].concat(), position: 0, stack: vec![end] }
    }

    pub fn apply(&mut self, taken: Move) {
        match taken.map(|production| self.notation.grammar.production(production)) {
            Some(production) => {
                self.stack.truncate(self.stack.len() - production.body.len());
                self.stack.push(Symbol::Nonterminal(production.head));
            }
            None => {
                self.stack.push(self.input[self.position]);
                self.position += 1;
            }
        }
    }

    /// The stack, less its lowest `skipped` entries.
    pub fn stack_from(&self, skipped: usize) -> Text {
        topmost(&self.stack[skipped..], |symbols| self.notation.symbols(symbols.iter().copied()))
    }

    /// What is unread, less its first `skipped` symbols.
    pub fn input_from(&self, skipped: usize) -> Text {
        self.leftmost(&self.input[self.position + skipped..])
    }

    /// The sentential form, with the stack that it begins with.
    pub fn form(&self) -> Text {
        let (stack, rest) =
            (self.stack_from(1), self.leftmost(&self.input[self.position..self.input.len() - 1]));
        match (stack.is_empty(), rest.is_empty()) {
            (true, true) => self.notation.epsilon(),
            (false, false) => stack.and(self.notation.gap()).and(rest),
            _ => stack.and(rest),
        }
    }

    fn leftmost(&self, symbols: &[Symbol]) -> Text {
        let shown = self.notation.symbols(symbols.iter().copied().take(MAX_CELL_ENTRIES));
        shown.and(if symbols.len() > MAX_CELL_ENTRIES { " …" } else { "" })
    }
}

/// Of moves that end with one symbol on the stack.
pub fn tree_of(grammar: &Grammar, word: &[SymbolId], moves: impl Iterator<Item = Move>) -> ParseTree {
    let (mut tree, mut stack, mut position) = (ParseTree::default(), Vec::new(), 0);
    for taken in moves {
        let node = match taken {
            Some(production) => {
                let children = stack.split_off(stack.len() - grammar.body(production).len());
                tree.add_branch(grammar, production, children)
            }
            None => {
                position += 1;
                tree.add_leaf(Symbol::Terminal(word[position - 1]))
            }
        };
        stack.push(node);
    }
    tree
}

pub fn write_tree(
    sheet: &mut Sheet<'_>,
    notation: &Notation<'_>,
    word: &[SymbolId],
    moves: impl Iterator<Item = Move>,
) {
    if sheet.shows(Show::Diagram) {
        let caption = say!(sheet, "The parse tree of {0}", "{0} 的语法树", notation.word(word));
        draw_tree(sheet, caption, notation, &tree_of(notation.grammar, word, moves));
    }
}

pub fn shows_trace(sheet: &Sheet<'_>) -> bool {
    sheet.shows(Show::Work) || sheet.shows(Show::Table)
}

pub fn reduce_by(sheet: &Sheet<'_>, notation: &Notation<'_>, production: ProductionId) -> Text {
    say!(sheet, "reduce by {0}", "按 {0} 归约", notation.production(production))
}

pub fn acceptance(sheet: &Sheet<'_>, notation: &Notation<'_>, word: &[SymbolId]) -> Text {
    say!(sheet, "{0} is accepted.", "{0} 被接受。", notation.word(word))
}

/// What follows the rejection of a word that the grammar derives.
pub fn misled(sheet: &Sheet<'_>, notation: &Notation<'_>, word: &[SymbolId]) -> Text {
    say!(
        sheet,
        " Yet the grammar derives {0}: the way that a conflict was decided shuts it out.",
        "但 {0} 确是该文法的句子，只是冲突处的取舍排除了它。",
        notation.word(word)
    )
}

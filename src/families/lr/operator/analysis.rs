//! A matrix of precedence relations, and how its entries are spoken of.

use std::sync::Arc;

use crate::families::grammar::{Cfg, Notation};
use crate::options::Options;
use crate::theory::SymbolId;
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::lr::operator::{Matrix, Relation};
use crate::typeset::{Text, formula, say};

pub const NAME: &str = "operator-precedence";

pub struct Analysis {
    pub grammar: Arc<Cfg>,
    pub matrix: Matrix,
    /// Those of the line that made it.
    pub options: Options,
}

pub fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Yields => "⋖",
        Relation::Equals => "≐",
        Relation::Takes => "⋗",
    }
}

pub fn related(left: Text, relation: Relation, right: Text) -> Text {
    formula!("{0} {1} {2}", left, sign(relation), right)
}

impl Analysis {
    /// The production behind a fact; with none, the start between its end markers.
    pub fn source(&self, notation: &Notation<'_>, production: Option<ProductionId>) -> Text {
        let end = Symbol::Terminal(self.matrix.end);
        let marked = || notation.form(&[end, Symbol::Nonterminal(self.matrix.start), end]);
        production.map_or_else(marked, |production| notation.production(production))
    }

    /// Each relation in the cell with its production, and no full stop.
    pub fn describe(
        &self,
        notation: &Notation<'_>,
        options: &Options,
        (left, right): (SymbolId, SymbolId),
    ) -> Text {
        let causes = self.matrix.causes(left, right).into_iter().map(|(relation, production)| {
            let relation = related(notation.terminal(left), relation, notation.terminal(right));
            say!(options, "{0} by {1}", "由 {1} 得 {0}", relation, self.source(notation, production))
        });
        Text::list(causes, options.words(", but ", "，又"))
    }
}

//! What may stand first in a form that a nonterminal derives, and so where a grammar is left-recursive.

use super::digraph::Components;
use super::useful::{self, Marked};
use super::{Grammar, NonterminalId, ProductionId};

#[derive(Clone, Debug)]
pub struct LeftCorners {
    nullable: Marked,
    is_recursive: Vec<bool>,
    /// Nonterminals that may each begin with the other share a component.
    pub components: Components,
}

fn corners<'a>(
    grammar: &'a Grammar,
    nullable: &'a Marked,
    production: ProductionId,
) -> impl Iterator<Item = NonterminalId> + 'a {
    let body = grammar.body(production);
    let passed = body.iter().take_while(|&&symbol| nullable.has(symbol)).count();
    body.iter().take(passed + 1).filter_map(|symbol| symbol.nonterminal())
}

impl LeftCorners {
    pub fn of(grammar: &Grammar) -> Self {
        let nullable = useful::nullable(grammar);
        let of_head = |head| {
            let all = grammar.productions_of(head).iter().flat_map(|&id| corners(grammar, &nullable, id));
            all.map(NonterminalId::index).collect()
        };
        let successors: Vec<Vec<usize>> = grammar.nonterminals().map(of_head).collect();
        let components = Components::of(&successors);
        let is_recursive =
            (0..successors.len()).map(|node| components.is_on_cycle(&successors, node)).collect();
        Self { nullable, is_recursive, components }
    }

    /// The nonterminals with A ⇒⁺ Aα, in order.
    pub fn recursive(&self) -> Vec<NonterminalId> {
        (0..self.is_recursive.len()).filter(|&node| self.is_recursive[node]).map(NonterminalId::new).collect()
    }

    pub fn are_mutual(&self, a: NonterminalId, b: NonterminalId) -> bool {
        self.components.of[a.index()] == self.components.of[b.index()]
    }

    /// Whether the body may begin with the production's own head.
    pub fn recurs(&self, grammar: &Grammar, production: ProductionId) -> bool {
        let head = grammar.production(production).head;
        corners(grammar, &self.nullable, production).any(|corner| self.are_mutual(head, corner))
    }
}

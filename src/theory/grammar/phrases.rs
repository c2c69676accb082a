//! The phrases of a sentential form, read off its tree.
//!
//! A *phrase* is the frontier of a subtree that is more than a leaf. It is *simple* if the subtree is
//! one production, and the leftmost simple phrase is the *handle*. It is *prime* if it holds a terminal
//! and no shorter phrase that does.

use std::ops::Range;

use super::{NodeId, NonterminalId, Order, ParseTree};

#[derive(Clone, Debug)]
pub struct Phrase {
    /// Its place in the form.
    pub range: Range<usize>,
    /// The nonterminals that it is a phrase of, from the lowest up.
    pub heads: Vec<NonterminalId>,
    /// The lowest node with this frontier.
    pub node: NodeId,
    pub is_simple: bool,
    pub is_prime: bool,
}

/// From the left, each phrase after those inside it; so the first is the handle.
pub fn phrases(tree: &ParseTree) -> Vec<Phrase> {
    #[derive(Clone, Default)]
    struct Below {
        range: Range<usize>,
        has_terminal: bool,
        phrase: Option<usize>,
    }
    let mut below = vec![Below::default(); tree.node_count()];
    let mut phrases: Vec<Phrase> = Vec::new();
    let mut passed = 0;
    for id in tree.preorder(Order::Rightmost).into_iter().rev() {
        let node = tree.node(id);
        let Some(head) = node.production.and(node.symbol.nonterminal()) else {
            let has_terminal = node.symbol.terminal().is_some();
            below[id.index()] = Below { range: passed..passed + 1, has_terminal, phrase: None };
            passed += 1;
            continue;
        };
        let children = || node.children.iter().map(|child| &below[child.index()]);
        let range = children().next().map_or(passed, |first| first.range.start)..passed;
        let has_terminal = children().any(|child| child.has_terminal);
        let same = children().filter(|child| child.range == range).find_map(|child| child.phrase);
        let phrase = same.unwrap_or_else(|| {
            let is_simple = children().all(|child| child.phrase.is_none());
            let is_prime =
                has_terminal && !children().any(|child| child.phrase.is_some() && child.has_terminal);
            phrases.push(Phrase { range: range.clone(), heads: Vec::new(), node: id, is_simple, is_prime });
            phrases.len() - 1
        });
        phrases[phrase].heads.push(head);
        below[id.index()] = Below { range, has_terminal, phrase: Some(phrase) };
    }
    phrases
}

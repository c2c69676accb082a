//! Graphs to draw: the item automata of grammars, by the plainest construction, and random digraphs.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::diagram::{BoxGraph, BoxLine, BoxNode, Edge, Label, Piece};

/// Capitals are nonterminals, and every other character is a terminal. Each has its number of LR(0) and
/// LR(1) sets.
pub const GRAMMARS: [(&str, usize, usize); 13] = [
    ("E=E+T E=T T=T*F T=F F=(E) F=i", 12, 22),
    ("E=TA A=+TA A= T=FB B=*FB B= F=(E) F=i", 16, 30),
    ("S=CC C=cC C=d", 7, 10),
    ("S=L=R S=R L=*R L=i R=L", 10, 14),
    ("E=E+E E=E*E E=(E) E=i", 10, 18),
    ("S=iSeS S=iS S=a", 7, 12),
    ("S=SS+ S=SS* S=a", 6, 10),
    ("S=S(S)S S=", 6, 10),
    ("S=(L) S=a L=L,S L=S", 9, 13),
    ("S=AaAb S=BbBa A= B=", 10, 10),
    ("S=Aa S=bAc S=dc S=bda A=d", 11, 11),
    ("S=Aa S=bAc S=Bc S=bBa A=d B=d", 12, 13),
    ("Z=d Z=XYZ Y= Y=c X=Y X=a", 9, 9),
];

type Rule = (char, Vec<char>);
/// A rule, the place of the dot, and the lookaheads.
type Item = (usize, usize, BTreeSet<char>);

pub fn upright(text: &str) -> Label {
    Label(vec![Piece::Upright(text.into())])
}

fn symbol(name: char) -> Piece {
    if name.is_alphabetic() { Piece::Italic(name.into()) } else { Piece::Upright(name.into()) }
}

/// The terminals that can begin `form` followed by one of `after`.
fn first(rules: &[Rule], form: &[char], after: &BTreeSet<char>, open: &mut Vec<usize>) -> BTreeSet<char> {
    let Some((&next, rest)) = form.split_first() else { return after.clone() };
    if !next.is_uppercase() {
        return [next].into();
    }
    let (later, mut found) = (first(rules, rest, after, open), BTreeSet::new());
    for (index, (head, body)) in rules.iter().enumerate() {
        if *head == next && !open.contains(&index) {
            open.push(index);
            found.extend(first(rules, body, &later, open));
            open.pop();
        }
    }
    found
}

fn closure(rules: &[Rule], mut items: Vec<Item>, looks_ahead: bool) -> Vec<Item> {
    loop {
        let before = items.clone();
        for (rule, dot, after) in &before {
            let Some((&next, rest)) = rules[*rule].1[*dot..].split_first() else { continue };
            let after =
                if looks_ahead { first(rules, rest, after, &mut Vec::new()) } else { BTreeSet::new() };
            for added in (0..rules.len()).filter(|&added| rules[added].0 == next) {
                match items.iter_mut().find(|item| (item.0, item.1) == (added, 0)) {
                    Some(item) => item.2.extend(&after),
                    None => items.push((added, 0, after.clone())),
                }
            }
        }
        if items == before {
            return items;
        }
    }
}

fn line(rules: &[Rule], (rule, dot, after): &Item) -> BoxLine {
    let (head, body) = &rules[*rule];
    let head =
        if *rule == 0 { vec![symbol(body[0]), Piece::Upright("′".into())] } else { vec![symbol(*head)] };
    let mut right = vec![Piece::Upright("→".into())];
    for name in body[..*dot].iter().chain(&['·']).chain(&body[*dot..]) {
        right.extend([Piece::Upright(" ".into()), symbol(*name)]);
    }
    let after: Vec<String> = after.iter().map(char::to_string).collect();
    right.extend((!after.is_empty()).then(|| Piece::Upright(",".into())));
    let mut cells = vec![Label(head), Label(right)];
    cells.extend((!after.is_empty()).then(|| upright(&after.join("/"))));
    BoxLine { cells, shaded: *dot == 0 && *rule > 0, marked: false }
}

pub fn item_automaton(grammar: &str, looks_ahead: bool) -> BoxGraph {
    let rule = |text: &str| (char::from(text.as_bytes()[0]), text[2..].chars().collect());
    let mut rules: Vec<Rule> = grammar.split(' ').map(rule).collect();
    rules.insert(0, ('^', vec![rules[0].0]));
    let end = looks_ahead.then_some('$').into_iter().collect();
    let mut sets = vec![closure(&rules, vec![(0, 0, end)], looks_ahead)];
    let mut graph = BoxGraph::default();
    while let Some(set) = sets.get(graph.nodes.len()).cloned() {
        let from = graph.nodes.len();
        let mut symbols: Vec<char> =
            set.iter().filter_map(|item| rules[item.0].1.get(item.1).copied()).collect();
        symbols.sort_by_key(|name| !name.is_uppercase());
        for (place, name) in symbols.iter().enumerate() {
            if symbols[..place].contains(name) {
                continue;
            }
            let moving = set.iter().filter(|item| rules[item.0].1.get(item.1) == Some(name));
            let next = closure(
                &rules,
                moving.map(|item| (item.0, item.1 + 1, item.2.clone())).collect(),
                looks_ahead,
            );
            let same =
                |other: &Vec<Item>| other.len() == next.len() && next.iter().all(|item| other.contains(item));
            let to = sets.iter().position(same).unwrap_or(sets.len());
            sets.extend((to == sets.len()).then_some(next));
            graph.edges.push(Edge { from, to, labels: vec![Label(vec![symbol(*name)])], ..Edge::default() });
        }
        graph.nodes.push(BoxNode {
            key: from.to_string(),
            title: Label(vec![symbol('I'), Piece::Subscript(from.to_string())]),
            lines: set.iter().map(|item| line(&rules, item)).collect(),
            start: from == 0,
            accepting: set.iter().any(|item| (item.0, item.1) == (0, 1)),
            ..BoxNode::default()
        });
    }
    graph
}

/// Boxes of one line, of which the first is the start.
pub fn digraph(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> BoxGraph {
    let node = |index: usize| BoxNode {
        key: format!("key{index}"),
        title: upright(&format!("N{index}")),
        lines: vec![BoxLine { cells: vec![upright("a line")], ..BoxLine::default() }],
        start: index == 0,
        ..BoxNode::default()
    };
    let edge = |(from, to)| Edge { from, to, labels: vec![upright("x")], ..Edge::default() };
    BoxGraph { nodes: (0..nodes).map(node).collect(), edges: edges.into_iter().map(edge).collect() }
}

/// With one edge for each pair.
pub fn complete(nodes: usize) -> BoxGraph {
    digraph(nodes, (0..nodes).flat_map(|from| (from + 1..nodes).map(move |to| (from, to))))
}

pub fn random_grammar(random: &mut Rng) -> String {
    let mut rules = Vec::new();
    for head in ['S', 'A', 'B'] {
        for _ in 0..random.u8(1..4) {
            let body = (0..random.u8(0..4)).map(|_| char::from(b"SABabcd"[usize::from(random.u8(..7))]));
            rules.push(format!("{head}={}", body.collect::<String>()));
        }
    }
    rules.join(" ")
}

/// With loops, repeated edges, several starts or none, and text of every size.
pub fn random_graph(random: &mut Rng, nodes: u32, edges: u32) -> BoxGraph {
    let text = |random: &mut Rng| {
        let length = [0, 1, 1, 1, 2, 5, 14][usize::from(random.u8(..7))];
        let text = (0..length).map(|_| ['a', 'W', '(', '项', '→', ',', '<'][usize::from(random.u8(..7))]);
        upright(&text.collect::<String>())
    };
    let texts = |random: &mut Rng, most: u8| (0..random.u8(..=most)).map(|_| text(random)).collect();
    let mut graph = BoxGraph::default();
    for node in 0..nodes {
        let lines = (0..random.u8(..7)).map(|_| BoxLine {
            cells: texts(random, 3),
            shaded: random.bool(),
            marked: random.u8(..6) == 0,
        });
        graph.nodes.push(BoxNode {
            key: format!("n{node}"),
            lines: lines.collect(),
            title: text(random),
            start: random.u32(..nodes) == 0,
            accepting: random.u8(..4) == 0,
            ..BoxNode::default()
        });
    }
    for _ in 0..edges {
        let [from, to] = [(); 2].map(|()| random.u32(..nodes) as usize);
        graph.edges.push(Edge {
            from,
            to,
            labels: texts(random, 2),
            stacked: random.bool(),
            ..Edge::default()
        });
    }
    graph
}

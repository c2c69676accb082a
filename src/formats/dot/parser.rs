//! The statements of DOT, carried out: nodes and edges, each with the attributes that it ends up with.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::formats::draft::{check_moves, check_states};

const MAX_NESTING: usize = 50;

/// The attributes that say something about a machine.
const KEYS: [&str; 6] = ["label", "xlabel", "shape", "style", "peripheries", "dir"];

/// No shape or style is this long, and a default's value is read again for each node.
const MAX_WORD_LENGTH: usize = 200;

#[derive(Clone, Default)]
pub struct Attributes([Option<Rc<Token>>; KEYS.len()]);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&Token> {
        self.0[KEYS.iter().position(|&known| known == key)?].as_deref()
    }

    /// The value of an attribute that takes a keyword, or else nothing.
    pub fn word(&self, key: &str) -> String {
        let value = self.get(key).filter(|value| value.text.len() <= MAX_WORD_LENGTH);
        value.map(|value| value.text.trim().to_lowercase()).unwrap_or_default()
    }

    fn update(&mut self, newer: &Self) {
        for (old, new) in self.0.iter_mut().zip(&newer.0).filter(|(_, new)| new.is_some()) {
            old.clone_from(new);
        }
    }
}

pub struct Node {
    pub id: Token,
    pub attributes: Attributes,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub offset: usize,
}

#[derive(Default)]
pub struct Graph {
    /// In order of first mention.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The graph's attribute of this name, which `export` writes.
    pub alphabet: Option<Token>,
}

/// What `node [...]` and `edge [...]` have set so far, here or further out.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

pub fn parse(text: &str) -> Result<Graph, Diagnostic> {
    let mut lexer = Lexer::new(text);
    let next = lexer.token()?;
    let mut parser = Parser {
        lexer,
        next,
        graph: Graph::default(),
        indices: FxHashMap::default(),
        strict: None,
        edge_count: 0,
    };
    parser.graph()?;
    Ok(parser.graph)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token,
    graph: Graph,
    indices: FxHashMap<String, usize>,
    /// In a strict graph, the one edge of each pair of nodes.
    strict: Option<FxHashMap<(usize, usize), usize>>,
    edge_count: usize,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token, Diagnostic> {
        Ok(std::mem::replace(&mut self.next, self.lexer.token()?))
    }

    fn eat(&mut self, mark: char) -> Result<bool, Diagnostic> {
        let found = self.next.kind == TokenKind::Mark(mark);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.next.offset..self.next.offset)
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match self.next.kind {
            TokenKind::End => "the end of the file".to_owned(),
            _ => format!("`{}`", self.next.text.chars().take(40).collect::<String>()),
        };
        self.error(format!("the DOT is broken: expected {wanted}, found {found}"))
            .hint("write `digraph { p -> q [label=\"a\"] }`, and quote any name that holds punctuation")
    }

    fn name(&mut self, wanted: &str) -> Result<Token, Diagnostic> {
        if self.next.is_name() { self.advance() } else { Err(self.expected(wanted)) }
    }

    fn graph(&mut self) -> Result<(), Diagnostic> {
        if self.next.is_keyword("strict") {
            self.advance()?;
            self.strict = Some(FxHashMap::default());
        }
        if self.next.is_keyword("graph") {
            return Err(self.undirected());
        }
        if !self.next.is_keyword("digraph") {
            return Err(self.expected("`digraph`"));
        }
        self.body(&Defaults::default())?;
        self.eat(';')?;
        if self.next.is_keyword("digraph") {
            return Err(self.error("there is more than one graph").hint("keep one machine in each file"));
        }
        if self.next.kind == TokenKind::End { Ok(()) } else { Err(self.expected("the end of the file")) }
    }

    fn undirected(&self) -> Diagnostic {
        self.error("the graph is undirected, so it is not a machine")
            .hint("write `digraph`, and `->` for each edge")
    }

    /// A graph or subgraph from its keyword, if it has one. Returns the nodes that it mentions.
    fn body(&mut self, outer: &Defaults) -> Result<Vec<usize>, Diagnostic> {
        if outer.depth > MAX_NESTING {
            let message = format!("subgraphs are nested deeper than the limit of {MAX_NESTING} levels");
            return Err(self.error(message).hint("remove some of the braces"));
        }
        // The keyword, and perhaps a name.
        for _ in 0..2 {
            if self.next.is_name() {
                self.advance()?;
            }
        }
        if !self.eat('{')? {
            return Err(self.expected("`{`"));
        }
        let (mut defaults, mut members) = (Defaults { depth: outer.depth + 1, ..outer.clone() }, Vec::new());
        while !self.eat('}')? {
            if !self.eat(';')? {
                self.statement(&mut defaults, &mut members)?;
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn statement(&mut self, defaults: &mut Defaults, members: &mut Vec<usize>) -> Result<(), Diagnostic> {
        if ["node", "edge", "graph"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            let keyword = self.advance()?;
            if self.next.kind != TokenKind::Mark('[') {
                return Err(self.expected(&format!("`[` after the keyword `{}`", keyword.text)));
            }
            let attributes = self.attributes()?;
            if keyword.is_keyword("node") {
                defaults.node.update(&attributes);
            } else if keyword.is_keyword("edge") {
                defaults.edge.update(&attributes);
            }
            return Ok(());
        }
        let (offset, is_subgraph) = (self.next.offset, self.at_subgraph());
        let first = if is_subgraph {
            self.body(defaults)?
        } else {
            let name = self.name("a node, an edge or `}`")?;
            if self.eat('=')? {
                let value = self.name("a value")?;
                self.set(&mut Attributes::default(), &name, value);
                return Ok(());
            }
            self.nodes(name, defaults)?
        };
        let mut chain = vec![first];
        while self.next.kind == TokenKind::Arrow {
            self.advance()?;
            chain.push(if self.at_subgraph() {
                self.body(defaults)?
            } else {
                self.name("a node after `->`").and_then(|name| self.nodes(name, defaults))?
            });
        }
        if self.next.kind == TokenKind::Line {
            return Err(self.undirected());
        }
        let own = self.attributes()?;
        if chain.len() == 1 && !is_subgraph {
            for &node in &chain[0] {
                self.graph.nodes[node].attributes.update(&own);
            }
        }
        for pair in chain.windows(2) {
            self.edge_count = self.edge_count.saturating_add(pair[0].len().saturating_mul(pair[1].len()));
            check_moves(self.edge_count)?;
            for (&from, &to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to))) {
                self.add_edge(Edge { from, to, attributes: defaults.edge.clone(), offset }, &own);
            }
        }
        members.extend(chain.into_iter().flatten());
        Ok(())
    }

    fn at_subgraph(&self) -> bool {
        self.next.is_keyword("subgraph") || self.next.kind == TokenKind::Mark('{')
    }

    fn add_edge(&mut self, edge: Edge, own: &Attributes) {
        let fresh = self.graph.edges.len();
        let index =
            self.strict.as_mut().map_or(fresh, |pairs| *pairs.entry((edge.from, edge.to)).or_insert(fresh));
        if index == fresh {
            self.graph.edges.push(edge);
        }
        self.graph.edges[index].attributes.update(own);
    }

    /// The node `id` and those that commas list after it. Ports are of no interest.
    fn nodes(&mut self, mut id: Token, defaults: &Defaults) -> Result<Vec<usize>, Diagnostic> {
        let mut listed = Vec::new();
        loop {
            let index = *self.indices.entry(id.text.clone()).or_insert(self.graph.nodes.len());
            if index == self.graph.nodes.len() {
                self.graph.nodes.push(Node { id, attributes: defaults.node.clone() });
                check_states(self.graph.nodes.len())?;
            }
            listed.push(index);
            while self.eat(':')? {
                self.name("a port")?;
            }
            if !self.eat(',')? {
                return Ok(listed);
            }
            id = self.name("a node after `,`")?;
        }
    }

    fn attributes(&mut self) -> Result<Attributes, Diagnostic> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.name("an attribute or `]`")?;
                if !self.eat('=')? {
                    return Err(self.expected("`=`"));
                }
                let value = self.name("a value")?;
                self.set(&mut attributes, &key, value);
                while self.eat(',')? || self.eat(';')? {}
            }
        }
        Ok(attributes)
    }

    fn set(&mut self, attributes: &mut Attributes, key: &Token, value: Token) {
        if let Some(index) = KEYS.iter().position(|&known| known == key.text) {
            attributes.0[index] = Some(Rc::new(value));
        } else if key.text == "alphabet" {
            self.graph.alphabet = Some(value);
        }
    }
}

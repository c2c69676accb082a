//! The statements of DOT, carried out as Graphviz does.
//!
//! A subgraph of one name, within one parent, is one subgraph however often it is opened. It keeps
//! its own defaults and its nodes.

use rustc_hash::FxHashMap;

use super::graph::{Attributes, Edge, Graph, MACHINE, Node, Purpose, Subgraph};
use super::lexer::{Lexer, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::formats::chart::refusal::check_parts;
use crate::formats::limits::{check_moves, check_states, within};
use crate::formats::listing::SETTINGS;

const MAX_NESTING: usize = 50;
const MAX_SUBGRAPHS: usize = 200_000;
/// A subgraph at the end of an edge is listed again each time.
const MAX_LISTED_NODES: usize = 20_000_000;

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// An open graph or subgraph.
#[derive(Default)]
struct Scope {
    subgraph: usize,
    depth: usize,
    /// Its own, over those from further out.
    defaults: Defaults,
}

/// One end of an edge statement.
enum Operand {
    /// Each with its port.
    Nodes(Vec<(usize, Option<Token>)>),
    Subgraph(usize),
}

pub fn parse(text: &str, purpose: Purpose) -> Result<Graph, Diagnostic> {
    let mut lexer = Lexer::new(text);
    let next = lexer.token()?;
    let mut parser = Parser {
        purpose,
        lexer,
        next,
        graph: Graph::default(),
        indices: FxHashMap::default(),
        is_strict: false,
        keys: FxHashMap::default(),
        known_edges: FxHashMap::default(),
        own_defaults: Vec::new(),
        named: FxHashMap::default(),
        edge_count: 0,
        listed_count: 0,
    };
    parser.graph()?;
    Ok(parser.graph)
}

struct Parser<'a> {
    purpose: Purpose,
    lexer: Lexer<'a>,
    next: Token,
    graph: Graph,
    indices: FxHashMap<String, usize>,
    is_strict: bool,
    /// A number for each `key`.
    keys: FxHashMap<String, usize>,
    /// By its ends and its `key`. In a strict graph, every edge is here with no key.
    known_edges: FxHashMap<(usize, usize, Option<usize>), usize>,
    /// Of each subgraph.
    own_defaults: Vec<Defaults>,
    /// A subgraph by its parent and its name.
    named: FxHashMap<(usize, String), usize>,
    edge_count: usize,
    listed_count: usize,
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
            self.is_strict = true;
        }
        self.graph.is_directed = !self.next.is_keyword("graph");
        if !self.graph.is_directed && self.purpose == Purpose::Machine {
            return Err(self.undirected());
        }
        if self.graph.is_directed && !self.next.is_keyword("digraph") {
            return Err(self.expected("`digraph`"));
        }
        self.body(&Scope { subgraph: usize::MAX, ..Scope::default() })?;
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

    /// A graph or subgraph from its keyword, if it has one.
    fn body(&mut self, outer: &Scope) -> Result<usize, Diagnostic> {
        if outer.depth > MAX_NESTING {
            let message = format!("subgraphs are nested deeper than the limit of {MAX_NESTING} levels");
            return Err(self.error(message).hint("remove some of the braces"));
        }
        let (mut subgraph, mut name) = (self.own_defaults.len(), String::new());
        if self.next.is_name() {
            self.advance()?;
        }
        if self.next.is_name() {
            name = self.advance()?.text;
            subgraph = *self.named.entry((outer.subgraph, name.clone())).or_insert(subgraph);
        }
        if subgraph == self.own_defaults.len() {
            self.own_defaults.push(Defaults::default());
            self.graph.subgraphs.push(Subgraph { name, parent: outer.subgraph, ..Subgraph::default() });
            within(subgraph, MAX_SUBGRAPHS, "subgraphs")?;
        }
        if !self.eat('{')? {
            return Err(self.expected("`{`"));
        }
        let mut scope = Scope { subgraph, depth: outer.depth + 1, defaults: outer.defaults.clone() };
        scope.defaults.node.update(&self.own_defaults[subgraph].node);
        scope.defaults.edge.update(&self.own_defaults[subgraph].edge);
        let first_mention = self.graph.mentions.len();
        while !self.eat('}')? {
            if !self.eat(';')? {
                self.statement(&mut scope)?;
            }
        }
        if first_mention < self.graph.mentions.len() {
            self.graph.subgraphs[subgraph].openings.push(first_mention..self.graph.mentions.len());
        }
        Ok(subgraph)
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), Diagnostic> {
        if ["node", "edge", "graph"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            return self.set_defaults(scope);
        }
        let offset = self.next.offset;
        let first = if self.at_subgraph() {
            Operand::Subgraph(self.body(scope)?)
        } else {
            let name = self.name("a node, an edge or `}`")?;
            if self.eat('=')? {
                let value = self.name("a value")?;
                self.set_for_graph(scope.subgraph, &name.text, value);
                return Ok(());
            }
            Operand::Nodes(self.nodes(name, &scope.defaults)?)
        };
        let mut chain = vec![first];
        let sign = if self.graph.is_directed { TokenKind::Arrow } else { TokenKind::Line };
        while self.next.kind == sign {
            self.advance()?;
            chain.push(if self.at_subgraph() {
                Operand::Subgraph(self.body(scope)?)
            } else {
                let name = self.name("a node after `->`")?;
                Operand::Nodes(self.nodes(name, &scope.defaults)?)
            });
        }
        match self.next.kind {
            TokenKind::Line if self.purpose == Purpose::Machine => return Err(self.undirected()),
            TokenKind::Line => return Err(self.expected("`->` in a `digraph`")),
            TokenKind::Arrow => return Err(self.expected("`--` in a `graph`")),
            _ => {}
        }
        let own = self.attributes(None)?;
        if let [Operand::Nodes(nodes)] = &chain[..] {
            for &(node, _) in nodes {
                self.graph.nodes[node].attributes.update(&own);
            }
        }
        let fresh_key = self.keys.len();
        let key = own.get("key").map(|key| *self.keys.entry(key.text.clone()).or_insert(fresh_key));
        for pair in chain.windows(2) {
            let (tails, heads) = (self.members(&pair[0])?, self.members(&pair[1])?);
            self.edge_count = self.edge_count.saturating_add(tails.len().saturating_mul(heads.len()));
            check_moves(self.edge_count)?;
            if self.purpose == Purpose::Picture {
                check_parts(self.edge_count + self.graph.nodes.len() + self.graph.subgraphs.len())?;
            }
            for (tail, head) in tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head))) {
                let mut attributes = scope.defaults.edge.clone();
                for (key, port) in [("tailport", &tail.1), ("headport", &head.1)] {
                    if let Some(port) = port {
                        attributes.set(key, port.clone(), self.purpose);
                    }
                }
                self.add_edge(Edge { from: tail.0, to: head.0, attributes, offset }, key, &own);
            }
        }
        Ok(())
    }

    fn set_defaults(&mut self, scope: &mut Scope) -> Result<(), Diagnostic> {
        let keyword = self.advance()?;
        if self.next.kind != TokenKind::Mark('[') {
            return Err(self.expected(&format!("`[` after the keyword `{}`", keyword.text)));
        }
        let attributes = self.attributes(keyword.is_keyword("graph").then_some(scope.subgraph))?;
        for defaults in [&mut scope.defaults, &mut self.own_defaults[scope.subgraph]] {
            if keyword.is_keyword("node") {
                defaults.node.update(&attributes);
            } else if keyword.is_keyword("edge") {
                defaults.edge.update(&attributes);
            }
        }
        Ok(())
    }

    fn at_subgraph(&self) -> bool {
        self.next.is_keyword("subgraph") || self.next.kind == TokenKind::Mark('{')
    }

    fn members(&mut self, operand: &Operand) -> Result<Vec<(usize, Option<Token>)>, Diagnostic> {
        let subgraph = match operand {
            Operand::Nodes(nodes) => return Ok(nodes.clone()),
            Operand::Subgraph(subgraph) => *subgraph,
        };
        self.listed_count +=
            self.graph.subgraphs[subgraph].openings.iter().map(|opening| opening.len()).sum::<usize>();
        within(self.listed_count, MAX_LISTED_NODES, "ends of edges")?;
        Ok(self.graph.members(subgraph).into_iter().map(|node| (node, None)).collect())
    }

    /// An edge with the ends and the key of an earlier one is that edge. In a strict graph the ends
    /// are enough, and an edge with a new key is dropped.
    fn add_edge(&mut self, edge: Edge, key: Option<usize>, own: &Attributes) {
        let is_turned = !self.graph.is_directed && edge.from > edge.to;
        let (from, to) = if is_turned { (edge.to, edge.from) } else { (edge.from, edge.to) };
        let offset = edge.offset;
        let index = match self.known_edges.get(&(from, to, key)) {
            Some(&known) => known,
            None if self.known_edges.contains_key(&(from, to, None)) => return,
            None => {
                let index = self.graph.edges.len();
                self.known_edges.extend(key.map(|_| ((from, to, key), index)));
                self.known_edges.extend(self.is_strict.then_some(((from, to, None), index)));
                self.graph.edges.push(edge);
                return self.graph.edges[index].attributes.update(own);
            }
        };
        let attributes = &mut self.graph.edges[index].attributes;
        if key.is_none() && own.get("label").is_some() && attributes.get("label").is_some() {
            let is_new = own.word("label") != attributes.word("label");
            self.graph.replaced_label = self.graph.replaced_label.or(is_new.then_some(offset));
        }
        attributes.update(own);
    }

    /// The node `id` and those that commas list after it.
    fn nodes(
        &mut self,
        mut id: Token,
        defaults: &Defaults,
    ) -> Result<Vec<(usize, Option<Token>)>, Diagnostic> {
        let mut listed = Vec::new();
        loop {
            let index = *self.indices.entry(id.text.clone()).or_insert(self.graph.nodes.len());
            if index == self.graph.nodes.len() {
                self.graph.nodes.push(Node { id, attributes: defaults.node.clone() });
                check_states(self.graph.nodes.len())?;
            }
            self.graph.mentions.push(index);
            let mut port: Option<Token> = None;
            while self.eat(':')? {
                let part = self.name("a port")?;
                match &mut port {
                    Some(port) => port.text.extend([":", &part.text]),
                    None => port = Some(part),
                }
            }
            listed.push((index, port.filter(|_| self.purpose == Purpose::Picture)));
            if !self.eat(',')? {
                return Ok(listed);
            }
            id = self.name("a node after `,`")?;
        }
    }

    /// Those of `of_subgraph` go straight to it.
    fn attributes(&mut self, of_subgraph: Option<usize>) -> Result<Attributes, Diagnostic> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.name("an attribute or `]`")?;
                if !self.eat('=')? {
                    return Err(self.expected("`=`"));
                }
                let value = self.name("a value")?;
                match of_subgraph {
                    Some(subgraph) => self.set_for_graph(subgraph, &key.text, value),
                    None => attributes.set(&key.text, value, self.purpose),
                }
                while self.eat(',')? || self.eat(';')? {}
            }
        }
        Ok(attributes)
    }

    fn set_for_graph(&mut self, subgraph: usize, key: &str, value: Token) {
        if self.purpose == Purpose::Picture {
            self.graph.subgraphs[subgraph].attributes.set(key, value, self.purpose);
        } else if let Some(key) = SETTINGS.into_iter().chain([MACHINE]).find(|&known| known == key) {
            self.graph.settings.insert(key, value);
        }
    }
}

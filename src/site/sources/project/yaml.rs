//! YAML as a tree whose nodes know their line. Tags such as `!!python/name:` mean nothing here.
//!
//! An alias shares its node, and each node knows how many it would hold if none were shared. So no
//! tree that is returned is too large or too deep to walk.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use yaml_rust2::parser::{Event, Parser, Tag};
use yaml_rust2::scanner::TScalarStyle;

use crate::diagnostic::{Diagnostic, Span};
use crate::page::yaml_brackets;

const MAX_DEPTH: usize = 64;
const MAX_NODES: usize = 200_000;

pub struct Node {
    pub value: Value,
    /// Its first line, without the indentation.
    pub span: Span,
    size: usize,
    depth: usize,
}

pub enum Value {
    Null,
    /// `!ENV` with no default. The environment is not read, so that a build is the same everywhere.
    Unknown,
    Text(String),
    List(Vec<Rc<Node>>),
    Map(Vec<Pair>),
}

pub type Pair = (Rc<Node>, Rc<Node>);

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    fn leaf(value: Value, span: Span) -> Rc<Self> {
        Rc::new(Self { value, span, size: 1, depth: 0 })
    }
}

/// The keys at the top of a file, and its first fault. After a fault each key is read by itself,
/// so that one which is broken takes no other with it.
pub fn top_keys(text: &str) -> (Vec<Pair>, Option<Diagnostic>) {
    let fault = match keys_within(text, 0..text.len()) {
        Ok(pairs) => return (pairs, None),
        Err(fault) => fault,
    };
    let opens_key = |&at: &usize| text[at..].starts_with(char::is_alphabetic);
    let starts = text.match_indices('\n').map(|(at, _)| at + 1).filter(opens_key);
    let bounds: Vec<usize> = std::iter::once(0).chain(starts).chain([text.len()]).collect();
    let pairs = bounds.windows(2).filter_map(|part| keys_within(text, part[0]..part[1]).ok());
    (pairs.flatten().collect(), Some(fault))
}

/// A list or a map whose end has not come yet.
struct Open {
    is_map: bool,
    is_variable: bool,
    anchor: usize,
    span: Span,
    children: Vec<Rc<Node>>,
}

impl Open {
    fn close(self) -> Rc<Node> {
        let Self { span, children, .. } = self;
        if self.is_variable {
            // In `!ENV [NAME, …, default]` the last of several is the default.
            let default = children.last().filter(|_| children.len() > 1).cloned();
            return default.unwrap_or_else(|| Node::leaf(Value::Unknown, span));
        }
        let size = 1 + children.iter().map(|child| child.size).fold(0, usize::saturating_add).min(MAX_NODES);
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let value = if self.is_map {
            Value::Map(children.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
        } else {
            Value::List(children)
        };
        Rc::new(Node { value, span, size, depth })
    }
}

fn keys_within(text: &str, part: Span) -> Result<Vec<Pair>, Diagnostic> {
    let (yaml, lines) = (&text[part.clone()], line_spans(text, &part));
    keys_of(yaml, &lines).or_else(|fault| keys_of(&yaml_brackets::indented(yaml), &lines).map_err(|_| fault))
}

fn keys_of(yaml: &str, lines: &[Span]) -> Result<Vec<Pair>, Diagnostic> {
    let line =
        |number: usize| lines.get(number.wrapping_sub(1)).or(lines.last()).cloned().unwrap_or_default();
    let invalid = |cause: &str, span| Diagnostic::warning(format!("invalid YAML: {cause}")).at(span);
    let mut parser = Parser::new_from_str(yaml);
    let (mut open, mut anchored) = (Vec::<Open>::new(), FxHashMap::<usize, Rc<Node>>::default());
    loop {
        let (event, marker) =
            parser.next_token().map_err(|error| invalid(error.info(), line(error.marker().line())))?;
        let span = line(marker.line());
        let (node, anchor) = match event {
            Event::StreamEnd => return Ok(Vec::new()),
            Event::SequenceStart(anchor, ref tag) | Event::MappingStart(anchor, ref tag) => {
                let (is_map, is_variable) =
                    (matches!(event, Event::MappingStart(..)), is_variable(tag.as_ref()));
                open.push(Open { is_map, is_variable, anchor, span, children: Vec::new() });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(ended) = open.pop() else { continue };
                let anchor = ended.anchor;
                (ended.close(), anchor)
            }
            Event::Scalar(text, style, anchor, tag) => {
                (Node::leaf(scalar(text, style, tag.as_ref()), span), anchor)
            }
            Event::Alias(anchor) => {
                (anchored.get(&anchor).cloned().unwrap_or_else(|| Node::leaf(Value::Null, span)), 0)
            }
            _ => continue,
        };
        if node.size > MAX_NODES || node.depth > MAX_DEPTH {
            let cause = format!("it has more than {MAX_NODES} values or {MAX_DEPTH} levels");
            return Err(invalid(&cause, node.span.clone()));
        }
        anchored.insert(anchor, node.clone());
        match (open.last_mut(), &node.value) {
            (Some(parent), _) => parent.children.push(node),
            (None, Value::Map(pairs)) => return Ok(pairs.clone()),
            (None, Value::Null) => return Ok(Vec::new()),
            (None, _) => return Err(invalid("it has no keys", node.span.clone())),
        }
    }
}

fn is_variable(tag: Option<&Tag>) -> bool {
    tag.is_some_and(|tag| tag.suffix == "ENV")
}

fn scalar(text: String, style: TScalarStyle, tag: Option<&Tag>) -> Value {
    if is_variable(tag) {
        Value::Unknown
    } else if style == TScalarStyle::Plain && ["", "~", "null", "Null", "NULL"].contains(&text.as_str()) {
        Value::Null
    } else {
        Value::Text(text)
    }
}

fn line_spans(text: &str, part: &Span) -> Vec<Span> {
    let (mut spans, mut start) = (Vec::new(), part.start);
    for line in text[part.clone()].split_inclusive('\n') {
        let first = start + line.len() - line.trim_start_matches([' ', '\t']).len();
        spans.push(first..first + line.trim().len());
        start += line.len();
    }
    spans
}

//! The statements of `graph` and `flowchart`.

use super::draft::{Draft, broken, flow};
use super::{links, shapes, styles, text};
use crate::diagnostic::Diagnostic;
use crate::diagram::{ChartEdge, Content, Shape};
use crate::formats::chart::refusal::not_drawn;

/// `start` is just after the word that names the kind of diagram.
pub fn read(code: &str, start: usize) -> Result<Draft, Diagnostic> {
    let mut reader = Reader {
        code,
        rest: &code[start..],
        draft: Draft::default(),
        open: Vec::new(),
        link_ids: Vec::new(),
    };
    reader.skip_spaces();
    let word = reader.rest.split(|c: char| c.is_whitespace() || c == ';').next().unwrap_or_default();
    if !word.is_empty() {
        reader.draft.flow = flow(word).ok_or_else(|| reader.expected("a direction, such as `TD` or `LR`"))?;
        reader.rest = &reader.rest[word.len()..];
    }
    loop {
        reader.rest = reader.rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        match reader.rest {
            "" if reader.open.is_empty() => return Ok(reader.draft),
            "" => return Err(reader.expected("`end`")),
            _ => reader.statement()?,
        }
    }
}

struct Reader<'a> {
    code: &'a str,
    rest: &'a str,
    draft: Draft,
    /// The open subgraphs, each with the items that it has named.
    open: Vec<(usize, Vec<usize>)>,
    link_ids: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn offset(&self) -> usize {
        self.code.len() - self.rest.len()
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        broken(wanted, self.offset())
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).inspect(|rest| self.rest = rest).is_some()
    }

    fn statement(&mut self) -> Result<(), Diagnostic> {
        let line = self.rest.split(['\n', ';']).next().unwrap_or_default();
        let (keyword, arguments) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (arguments, after) = (arguments.trim(), &self.rest[line.len()..]);
        // A keyword that a link follows is a node's id.
        match keyword {
            _ if links::read(arguments).is_some() => return self.chain(),
            "subgraph" => {
                self.rest = &self.rest[keyword.len()..];
                return self.subgraph();
            }
            "end" if !self.open.is_empty() => {
                let (subgraph, named) = self.open.pop().unwrap_or_default();
                for item in named {
                    self.draft.enclose(item, subgraph);
                }
                self.rest = &self.rest[keyword.len()..];
                return Ok(());
            }
            "direction" if flow(arguments).is_some() => {
                if let Some(&(subgraph, _)) = self.open.last() {
                    self.draft.items[subgraph].flow = flow(arguments);
                }
            }
            "linkStyle" => self.style_links(arguments)?,
            "click" if !arguments.is_empty() => {
                self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
                return Ok(());
            }
            _ if self.draft.style(keyword, arguments, Shape::Box)? => {}
            _ => return self.chain(),
        }
        self.rest = after;
        Ok(())
    }

    fn style_links(&mut self, arguments: &str) -> Result<(), Diagnostic> {
        let arguments = arguments.replace(", ", ",");
        let (numbers, declarations) = arguments.split_once(' ').unwrap_or_default();
        let listed = numbers.split(',').filter_map(|number| number.parse().ok());
        let all = 0..self.draft.edges.len();
        for number in
            all.clone().filter(|_| numbers == "default").chain(listed.filter(|number| all.contains(number)))
        {
            self.draft.spend_on_style(declarations)?;
            let paint = &mut self.draft.edges[number].paint;
            if !paint.is_unseen() {
                styles::apply(declarations, paint);
                paint.fill = None;
            }
        }
        Ok(())
    }

    /// `subgraph id [title]`, or a title alone that is its id too.
    fn subgraph(&mut self) -> Result<(), Diagnostic> {
        self.skip_spaces();
        let offset = self.offset();
        let plain = || self.rest.split_at(self.rest.find(['[', '\n', ';']).unwrap_or(self.rest.len()));
        let (id, rest) =
            links::quoted(self.rest).filter(|_| self.rest.starts_with('"')).unwrap_or_else(plain);
        let titled = shapes::bracketed(rest.trim_start_matches(' '));
        let title = titled.as_ref().map_or(id, |titled| titled.text);
        self.rest = titled.map_or(rest, |titled| titled.rest);
        // Two subgraphs with no title are not the same one.
        let id = if id.trim().is_empty() { format!("subgraph {offset}") } else { id.trim().to_owned() };
        let item = self.named(&id)?;
        self.draft.items[item].node.content = Content::Text(text::lines(title, offset)?);
        self.open.push((item, Vec::new()));
        Ok(())
    }

    fn named(&mut self, id: &str) -> Result<usize, Diagnostic> {
        let item = self.draft.item(id, Shape::Box)?;
        if let Some((_, named)) = self.open.last_mut() {
            named.push(item);
        }
        Ok(item)
    }

    /// `a & b --> c --> d`
    fn chain(&mut self) -> Result<(), Diagnostic> {
        let mut tails = self.nodes()?;
        loop {
            let (before, mut ahead) = (self.rest, self.rest.trim_start());
            let id = &ahead[..ahead.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(0)];
            if let Some(after) = ahead[id.len()..].strip_prefix('@').filter(|after| !after.starts_with('{')) {
                self.link_ids.push(id);
                ahead = after;
            }
            // On a new line, `o --> a` and `x --> b` begin with nodes.
            let is_on_new_line = before[..before.len() - ahead.len()].contains('\n');
            let link = links::read(ahead).filter(|_| !(is_on_new_line && ahead.starts_with(['o', 'x'])));
            let Some(link) = link else { break };
            let label = text::lines(link.label, self.offset())?;
            self.rest = link.rest.trim_start();
            let heads = self.nodes()?;
            for (&tail, &head) in tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head))) {
                let mut edge = ChartEdge { label: label.clone(), ..link.edge.clone() };
                (edge.ends[0].node, edge.ends[1].node) = (tail, head);
                self.draft.add_edge(edge)?;
            }
            tails = heads;
        }
        if self.rest.starts_with("%%") {
            self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
        }
        let is_ended = self.rest.is_empty() || self.rest.starts_with(['\n', ';']);
        if is_ended { Ok(()) } else { Err(self.expected("a link or the end of the line")) }
    }

    fn nodes(&mut self) -> Result<Vec<usize>, Diagnostic> {
        let mut nodes = Vec::new();
        loop {
            nodes.extend(self.node()?);
            self.skip_spaces();
            if !self.eat("&") {
                return Ok(nodes);
            }
            self.skip_spaces();
        }
    }

    fn id(&mut self) -> Result<&'a str, Diagnostic> {
        let ends_id = |&(at, c): &(usize, char)| {
            let rest = &self.rest[at..];
            c.is_whitespace()
                || "[](){}<>|\";@".contains(c)
                || ["--", "-.", "->", "==", ":::", "~~~", "%%"].iter().any(|mark| rest.starts_with(mark))
        };
        let length = self.rest.char_indices().find(ends_id).map_or(self.rest.len(), |(at, _)| at);
        let id;
        (id, self.rest) = self.rest.split_at(length);
        if id.is_empty() { Err(self.expected("a node")) } else { Ok(id) }
    }

    /// `None` for the properties of a link, which only animate it.
    fn node(&mut self) -> Result<Option<usize>, Diagnostic> {
        let (offset, id) = (self.offset(), self.id()?);
        let (mut shape, mut label) = (None, None);
        if let Some(found) = shapes::bracketed(self.rest.trim_start_matches(' ')) {
            (shape, label, self.rest) = (Some((found.shape, found.rings)), Some(found.text), found.rest);
        }
        let class = if self.eat(":::") { Some(self.id()?) } else { None };
        if self.eat("@{") {
            let properties;
            (properties, self.rest) = shapes::properties(self.rest).ok_or_else(|| self.expected("`}`"))?;
            for (key, value) in properties {
                match key {
                    "shape" => {
                        shape = Some(shapes::named(value).ok_or_else(|| not_drawn("shape", value, offset))?)
                    }
                    "label" => label = Some(value),
                    "icon" | "img" => return Err(not_drawn("picture", value, offset)),
                    _ => {}
                }
            }
            if self.link_ids.contains(&id) {
                return Ok(None);
            }
        }
        let item = self.named(id)?;
        if let Some(class) = class {
            self.draft.add_class(item, class);
        }
        let node = &mut self.draft.items[item].node;
        (node.shape, node.rings) = shape.unwrap_or((node.shape, node.rings));
        if let Some(label) = label {
            node.content = Content::Text(text::lines(label, offset)?);
        }
        Ok(Some(item))
    }
}

//! The statements of `stateDiagram`, one to a line.

use rustc_hash::FxHashSet;

use super::draft::{Draft, broken, flow};
use super::{links, text};
use crate::diagnostic::Diagnostic;
use crate::diagram::{ChartEdge, Content, Shape, TextLine};
use crate::formats::chart::refusal::not_drawn;

const MARKER: &str = "[*]";
const SPECIAL_STATES: [(&str, Shape); 3] =
    [("fork", Shape::Bar), ("join", Shape::Bar), ("choice", Shape::Diamond)];

/// `start` is just after the word that names the kind of diagram.
pub fn read(code: &str, start: usize) -> Result<Draft, Diagnostic> {
    let mut reader = Reader { offset: start, ..Reader::default() };
    for line in code[start..].split_inclusive('\n') {
        reader.line(line.split("%%").next().unwrap_or_default().trim())?;
        reader.offset += line.len();
    }
    match (reader.open.is_empty(), reader.noted) {
        (true, None) => Ok(reader.draft),
        (_, Some(_)) => Err(broken("`end note`", code.len())),
        (false, _) => Err(broken("`}`", code.len())),
    }
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// Of the line.
    offset: usize,
    /// The composite states that are open.
    open: Vec<usize>,
    /// The states whose id has given way to a description.
    described: FxHashSet<usize>,
    /// The state whose note is being read.
    noted: Option<usize>,
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), Diagnostic> {
        if let Some(state) = self.noted {
            if line == "end note" {
                self.noted = None;
            } else {
                self.draft.items[state].node.note.extend(text::lines(line, self.offset)?);
            }
            return Ok(());
        }
        let line = if line.contains(['#', '&']) { line } else { line.trim_end_matches(';') };
        let (keyword, arguments) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let arguments = arguments.trim();
        match keyword {
            _ if arguments.starts_with("-->") || arguments.starts_with(':') => self.transition(line)?,
            "" | "scale" | "hide" | "click" => {}
            _ if keyword.starts_with('#') => {}
            "}" => _ = self.open.pop().ok_or_else(|| broken("a state", self.offset))?,
            "--" => return Err(not_drawn("regions of", "--", self.offset)),
            "direction" if flow(arguments).is_some() => match self.open.last() {
                Some(&composite) => self.draft.items[composite].flow = flow(arguments),
                None => self.draft.flow = flow(arguments).unwrap_or_default(),
            },
            "state" => self.declaration(arguments)?,
            "note" => self.note(arguments)?,
            _ if self.draft.style(keyword, arguments, Shape::Rounded)? => {}
            _ => self.transition(line)?,
        }
        Ok(())
    }

    /// `id` or `id:::class`. Each composite state has markers of its own, one for tails and one for heads.
    fn state(&mut self, written: &str, is_head: bool) -> Result<usize, Diagnostic> {
        let (id, class) = written.trim().split_once(":::").unwrap_or((written.trim(), ""));
        if id.is_empty() || id.contains("->") || id.contains(|c: char| c.is_whitespace() || c == '{') {
            return Err(broken("the id of a state", self.offset));
        }
        let state = if id == MARKER {
            let scope = self.open.last().map_or("", |&composite| &self.draft.items[composite].node.key);
            let marker =
                self.draft.item(&format!("{scope} {}", if is_head { "end" } else { "start" }), Shape::Dot)?;
            let node = &mut self.draft.items[marker].node;
            (node.rings, node.content) = (usize::from(is_head), Content::default());
            marker
        } else {
            self.draft.item(id, Shape::Rounded)?
        };
        self.draft.add_class(state, class);
        if let Some(&composite) = self.open.last() {
            self.draft.enclose(state, composite);
        }
        Ok(state)
    }

    fn describe(&mut self, state: usize, description: &str) -> Result<(), Diagnostic> {
        let content = &mut self.draft.items[state].node.content;
        let earlier = content.lines().into_iter().filter(|_| self.described.contains(&state));
        let lines: Vec<TextLine> = earlier.cloned().chain(text::lines(description, self.offset)?).collect();
        *content = Content::Text(lines);
        self.described.insert(state);
        Ok(())
    }

    /// `a --> b : label`, `a : description`, or ids alone.
    fn transition(&mut self, line: &str) -> Result<(), Diagnostic> {
        let is_class_mark =
            |at: usize| line.match_indices(":::").any(|(start, _)| (start..start + 3).contains(&at));
        let colon = line.match_indices(':').map(|(at, _)| at).find(|&at| !is_class_mark(at));
        let (states, label) = colon.map_or((line, ""), |colon| (&line[..colon], line[colon + 1..].trim()));
        let Some((tail, head)) = states.split_once("-->") else {
            let state = self.state(states, false)?;
            return if label.is_empty() { Ok(()) } else { self.describe(state, label) };
        };
        let edge = ChartEdge::new(self.state(tail, false)?, self.state(head, true)?);
        self.draft.add_edge(ChartEdge { label: text::lines(label, self.offset)?, ..edge })
    }

    /// What follows `state`: `"description" as id`, `id <<fork>>` or `id`, and perhaps a brace.
    fn declaration(&mut self, arguments: &str) -> Result<(), Diagnostic> {
        let opened = arguments.strip_suffix('{');
        let mut id = opened.unwrap_or(arguments).trim();
        let (mut descriptions, mut special) = (Vec::new(), None);
        if let Some((description, after)) = links::quoted(id) {
            id = after.trim_start().strip_prefix("as").ok_or_else(|| broken("`as`", self.offset))?;
            descriptions.push(description);
        }
        if let Some((before, description)) = id.split_once(':').filter(|_| !id.contains(":::")) {
            id = before;
            descriptions.push(description);
        }
        for (name, shape) in SPECIAL_STATES {
            if let Some(before) =
                [format!("<<{name}>>"), format!("[[{name}]]")].iter().find_map(|mark| id.strip_suffix(mark))
            {
                (id, special) = (before, Some(shape));
            }
        }
        let state = self.state(id, false)?;
        for description in descriptions {
            self.describe(state, description)?;
        }
        if let Some(shape) = special {
            let node = &mut self.draft.items[state].node;
            (node.shape, node.content) = (shape, Content::default());
        }
        self.open.extend(opened.map(|_| state));
        Ok(())
    }

    /// `right of id : text`, or with the text on the lines up to `end note`.
    fn note(&mut self, arguments: &str) -> Result<(), Diagnostic> {
        let rest = ["left of", "right of"].iter().find_map(|side| arguments.strip_prefix(side));
        let rest = rest.ok_or_else(|| not_drawn("note", arguments, self.offset))?;
        let (id, note) = rest.split_once(':').map_or((rest, None), |(id, note)| (id, Some(note)));
        let state = self.state(id, false)?;
        self.draft.items[state].node.note.extend(text::lines(note.unwrap_or_default(), self.offset)?);
        self.noted = note.is_none().then_some(state);
        Ok(())
    }
}

//! Reads the files of JFLAP 4 to 7.

use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::FxHashMap;

use super::extensions::{ADDED, WHOLE};
use crate::diagnostic::Diagnostic;
use crate::formats::Imported;
use crate::formats::draft::{self, Draft, Read, State};

/// The XML parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 200;

const SAVE_AGAIN: &str = "open the machine in JFLAP 7 and save it again";

struct Transition<'a> {
    from: &'a str,
    to: &'a str,
    read: Option<Node<'a, 'a>>,
    offset: usize,
}

pub fn read(text: &str) -> Result<Imported, Diagnostic> {
    // Nothing may come before an XML declaration, but pasting puts a blank line there.
    let margin = text.len() - text.trim_start().len();
    let shifted = |problem: Diagnostic| Diagnostic {
        span: problem.span.map(|span| span.start + margin..span.end + margin),
        ..problem
    };
    let document = parse(&text[margin..]).map_err(shifted)?;
    let Imported { machine, warnings } = automaton(&document).and_then(collect).map_err(shifted)?;
    Ok(Imported { machine, warnings: warnings.into_iter().map(shifted).collect() })
}

fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    if !text.starts_with('<') {
        return Err(Diagnostic::error("there is no XML, so it is not a JFLAP file")
            .at(0..0)
            .hint(SAVE_AGAIN));
    }
    if text.split('<').any(|tag| {
        tag.matches('=').count() > MAX_ATTRIBUTES && tag.matches(['"', '\'']).count() > MAX_ATTRIBUTES
    }) || text.matches("xmlns").count() > MAX_ATTRIBUTES
    {
        let message = format!("an element has more than the limit of {MAX_ATTRIBUTES} attributes");
        return Err(Diagnostic::error(message).hint(SAVE_AGAIN));
    }
    Document::parse_with_options(text, ParsingOptions::default()).map_err(|error| {
        let (position, cause) = (error.pos(), error.to_string());
        let problem = Diagnostic::error(format!(
            "the XML is broken: {}",
            cause.replace(&format!(" at {position}"), "")
        ));
        let lines = text.split_inclusive('\n').take(position.row as usize - 1);
        let line_start: usize = lines.map(str::len).sum();
        let column = text[line_start..].char_indices().nth(position.col as usize - 1).map_or(0, |(at, _)| at);
        let offset = if cause.contains(" at ") { line_start + column } else { text.trim_end().len() };
        problem.at(offset..offset).hint(SAVE_AGAIN)
    })
}

fn child<'a>(parent: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    parent.children().find(|node| node.has_tag_name(name))
}

fn child_text<'a>(parent: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    child(parent, name).and_then(|node| node.text()).map(str::trim)
}

/// The element that holds the states: `<automaton>`, or in version 4 the root.
fn automaton<'a>(document: &'a Document<'a>) -> Result<Node<'a, 'a>, Diagnostic> {
    let root = document.root_element();
    let problem = match (root.tag_name().name(), child_text(root, "type")) {
        ("structure", Some("fa")) => return Ok(child(root, "automaton").unwrap_or(root)),
        ("structure", Some(other)) => {
            let kind = match other {
                "pda" => "a pushdown automaton",
                "turing" | "turingbb" => "a Turing machine",
                "mealy" => "a Mealy machine",
                "moore" => "a Moore machine",
                "grammar" => "a grammar",
                "re" => "a regular expression",
                _ => "another kind of structure",
            };
            let hint =
                if other == "re" { "write it after `regex:`" } else { "in JFLAP, choose Finite Automaton" };
            Diagnostic::error(format!("the type is `{other}`: {kind}, not a finite automaton")).hint(hint)
        }
        ("structure", None) if root.has_attribute("type") => {
            Diagnostic::error("the schema is that of JFLAP 8, which is not read")
                .hint("draw the machine in JFLAP 7")
        }
        ("structure", None) => Diagnostic::error("there is no `<type>`").hint(SAVE_AGAIN),
        (other, _) => {
            Diagnostic::error(format!("the root is `<{other}>`, where JFLAP's schema has `<structure>`"))
                .hint("load a `.jff` file that JFLAP saved")
        }
    };
    Err(problem.at(child(root, "type").unwrap_or(root).range()))
}

fn collect<'a>(automaton: Node<'a, 'a>) -> Result<Imported, Diagnostic> {
    let mut draft = Draft::default();
    for symbol in child(automaton, "alphabet").iter().flat_map(Node::children).filter(Node::is_element) {
        symbol.text().map(|name| draft.declare(name)).transpose()?;
    }
    let transitions = transitions(automaton)?;
    let is_state = |node: &Node<'_, '_>| node.has_tag_name("state") || node.has_tag_name("block");
    let states = automaton.children().filter(is_state);
    let added = states
        .clone()
        .find(|state| state.has_attribute(ADDED))
        .and_then(|state| as_added(state, &transitions));

    let mut indices = FxHashMap::default();
    for state in states {
        let fault = |message: String| Diagnostic::error(message).at(state.range()).hint(SAVE_AGAIN);
        let id = state.attribute("id").ok_or_else(|| fault("a state has no `id`".to_owned()))?.trim();
        if Some(id) == added {
            continue;
        }
        let name = state
            .attribute("name")
            .filter(|name| !name.is_empty())
            .map_or_else(|| format!("q{id}"), str::to_owned);
        let (start, accepting) = (child(state, "initial").is_some(), child(state, "final").is_some());
        if indices.insert(id, draft.add_state(State { name, start, accepting })?).is_some() {
            return Err(fault(format!("two states have the id `{id}`")));
        }
    }
    if draft.states.is_empty() {
        return Err(
            Diagnostic::error("the machine has no states").hint("draw it in JFLAP, and save it again")
        );
    }
    for transition in &transitions {
        let index = |id: &str| {
            indices.get(id).copied().ok_or_else(|| {
                let message = format!("a transition uses the state id `{id}`, which no state has");
                Diagnostic::error(message).at(transition.offset..transition.offset).hint(SAVE_AGAIN)
            })
        };
        let to = index(transition.to)?;
        if Some(transition.from) == added {
            draft.states[to].start = true;
        } else {
            add_transition(&mut draft, index(transition.from)?, transition.read, to)?;
        }
    }
    if !draft.states.iter().any(|state| state.start) {
        return Err(Diagnostic::error("the machine has no initial state")
            .hint("in JFLAP, right-click a state and tick Initial"));
    }
    Ok(draft.finish())
}

fn transitions<'a>(automaton: Node<'a, 'a>) -> Result<Vec<Transition<'a>>, Diagnostic> {
    let transitions = automaton.children().filter(|node| node.has_tag_name("transition")).map(|node| {
        let end = |name: &str| {
            let missing = || Diagnostic::error(format!("a transition has no `<{name}>`")).at(node.range());
            child_text(node, name).ok_or_else(|| missing().hint(SAVE_AGAIN))
        };
        Ok(Transition {
            from: end("from")?,
            to: end("to")?,
            read: child(node, "read"),
            offset: node.range().start,
        })
    });
    transitions.collect()
}

/// The id of a state marked as added, unless someone has since given it other work.
fn as_added<'a>(state: Node<'a, 'a>, transitions: &[Transition<'a>]) -> Option<&'a str> {
    let id = state.attribute("id")?.trim();
    let is_empty = |transition: &Transition<'_>| transition.read.and_then(|read| read.text()).is_none();
    let only_starts = transitions.iter().all(|other| other.to != id && (other.from != id || is_empty(other)));
    (only_starts && child(state, "initial").is_some() && child(state, "final").is_none()).then_some(id)
}

fn add_transition(
    draft: &mut Draft,
    from: usize,
    read: Option<Node<'_, '_>>,
    to: usize,
) -> Result<(), Diagnostic> {
    let Some(read) = read else { return draft.add_move(from, None, to) };
    let written: String = read.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
    if read.has_attribute(WHOLE) && !written.is_empty() {
        let symbol = draft.symbol(&written)?;
        return draft.add_move(from, symbol, to);
    }
    // Line ends are a formatter's work, since JFLAP's editor cannot type one.
    let written = if written.contains(['\n', '\r']) { written.trim() } else { &written };
    for word in words(draft, written, read.range().start) {
        let symbols = word.chars().map(|c| draft.symbol(c.encode_utf8(&mut [0; 4])));
        let symbols: Vec<Read> = symbols.collect::<Result<_, _>>()?;
        let (last, leading) =
            symbols.split_last().map_or((None, &[][..]), |(last, leading)| (*last, leading));
        let mut state = from;
        for &symbol in leading {
            let name = format!("t{}", draft.states.len());
            let next = draft.add_state(State { name, ..State::default() })?;
            draft.add_move(state, symbol, next)?;
            state = next;
        }
        draft.add_move(state, last, to)?;
    }
    Ok(())
}

/// The words that a `<read>` allows, with a warning where JFLAP itself would read it otherwise.
fn words(draft: &mut Draft, written: &str, offset: usize) -> Vec<String> {
    let listed: Vec<&str> =
        written.split([',', '，']).map(str::trim).filter(|part| !part.is_empty()).collect();
    let is_list = written.contains([',', '，']) && !listed.is_empty();
    if is_list {
        let hint = "JFLAP itself would wait for the comma too; there, draw one transition for each symbol";
        draft.warn(offset, hint, || {
            format!("`{written}` is read as a list of symbols, any one of which will do")
        });
    }
    let mut words = Vec::new();
    for part in if is_list { listed } else { vec![written] } {
        let characters: Vec<char> = part.chars().collect();
        match characters[..] {
            ['[', first, '-', last, ']'] if let Some(range) = draft::range(first, last) => {
                words.extend(range.map(String::from));
            }
            [_] if draft::is_epsilon(part) => {
                let hint = "JFLAP itself would wait for that letter; there, leave the field empty";
                draft.warn(offset, hint, || format!("`{part}` is read as the empty string"));
                words.push(String::new());
            }
            _ => {
                let has_sign = characters.len() > 2 && part.contains(['|', '+', '/']);
                if has_sign || part.contains(char::is_whitespace) || draft::is_epsilon(part) {
                    let hint =
                        "draw one transition for each symbol, and leave the field empty for the empty string";
                    draft.warn(offset, hint, || {
                        format!("every character of `{part}` is read as a symbol, as in JFLAP")
                    });
                }
                words.push(part.to_owned());
            }
        }
    }
    words
}

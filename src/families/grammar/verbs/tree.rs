//! `tree`: any labelled tree, written in brackets.

use crate::diagnostic::Diagnostic;
use crate::diagram::{BareNode, BareTree, Label};
use crate::families::grammar::figure::draw_bare;
use crate::families::grammar::notation::{nonterminal_name, terminal_name};
use crate::families::grammar::reader::vocabulary::{is_empty_spelling, is_token_word};
use crate::options::Show;
use crate::script::{Call, Cursor, Failure, Outcome, Verb, grouped};
use crate::state_names::state_key;
use crate::typeset::{Text, say};

const MAX_NODES: usize = 5_000;
const MAX_LABEL_LENGTH: usize = 400;
const SHAPE: &str = "a tree is `[label child child …]`, as in `tree: [S [A a] b]`; quote a label that holds a space or a bracket";

pub fn verb() -> Verb {
    Verb::aside(&["tree"], run).text("tree: [S [A a] b]")
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let tree = read(call.text(), call.options.epsilon())?;
    Ok(Outcome::new(move |sheet| {
        if sheet.shows(Show::Diagram) {
            draw_bare(sheet, say!(sheet, "A tree", "树"), tree);
        }
    }))
}

/// Several trees may stand side by side.
fn read(mut text: Cursor<'_>, epsilon: &str) -> Result<BareTree, Diagnostic> {
    let mut tree = BareTree::default();
    let mut open: Vec<(usize, Cursor<'_>)> = Vec::new();
    while !text.at_end() || tree.nodes.is_empty() {
        let here = text;
        if text.eat("]") {
            open.pop().ok_or_else(|| here.error_here("this `]` closes nothing").hint(SHAPE))?;
            continue;
        }
        let is_inner = text.eat("[");
        if !is_inner && open.is_empty() && !tree.nodes.is_empty() {
            return Err(here.error_here("this label is outside the tree").hint(SHAPE));
        }
        if tree.nodes.len() == MAX_NODES {
            return Err(here
                .error_here(format!("the tree passes the limit of {} nodes", grouped(MAX_NODES)))
                .hint("draw it in parts"));
        }
        let lines = label(&mut text, is_inner, epsilon)?;
        tree.nodes.push(BareNode {
            parent: open.last().map(|&(parent, _)| parent),
            lines,
            ..BareNode::default()
        });
        open.extend(is_inner.then_some((tree.nodes.len() - 1, here)));
    }
    match open.last() {
        Some((_, bracket)) => Err(bracket.error_here("this `[` is never closed").hint(SHAPE)),
        None => Ok(tree),
    }
}

fn label(text: &mut Cursor<'_>, is_inner: bool, epsilon: &str) -> Result<Vec<Label>, Diagnostic> {
    text.skip_spaces();
    let start = *text;
    let is_quoted = text.peek() == Some('"');
    let written = if is_quoted { text.quoted()?.text } else { text.take_while(|c| !" []".contains(c)) };
    if written.is_empty() && !is_quoted {
        return Err(start.error_here("expected a label").hint(SHAPE));
    }
    if written.chars().count() > MAX_LABEL_LENGTH {
        return Err(start
            .error_here(format!("this label passes the limit of {MAX_LABEL_LENGTH} characters"))
            .hint("shorten it"));
    }
    if is_quoted {
        return Ok(written.split("\\n").map(|line| annotation(line.trim()).into_label()).collect());
    }
    // TeX's qtree puts a dot before the label of an inner node.
    let name = written
        .strip_prefix('.')
        .filter(|rest| is_inner && rest.starts_with(char::is_alphabetic))
        .unwrap_or(&written);
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '<')
        && !name.contains(['.', '='])
        && name != "<";
    let typeset = if is_empty_spelling(name) && !is_inner {
        epsilon.into()
    } else if is_token_word(name) && !["expr", "stmt"].contains(&name) {
        terminal_name(name)
    } else if is_name && (is_inner || name.starts_with(char::is_uppercase)) {
        nonterminal_name(&state_key(name))
    } else {
        annotation(name)
    };
    Ok(vec![typeset.into_label()])
}

/// In `E.val = 3` the symbol and its attribute are italic. Any other text is left as it is.
fn annotation(line: &str) -> Text {
    let is_name = |text: &str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c))
    };
    let (first, rest) = line.split_at(line.find([' ', '=']).unwrap_or(line.len()));
    let symbol = |name: &str| {
        if is_token_word(name) { terminal_name(name) } else { nonterminal_name(&name.replace('′', "'")) }
    };
    match first.split_once('.') {
        Some((owner, attribute)) if is_name(owner) && is_name(attribute) => {
            symbol(owner).and(".").and(nonterminal_name(attribute)).and(rest)
        }
        None if rest.is_empty()
            && is_name(first)
            && (first.starts_with(char::is_uppercase) || is_token_word(first)) =>
        {
            symbol(first)
        }
        _ => line.into(),
    }
}

//! What a file holds, and where.
//!
//! Versions 4 to 7 have a `<type>` and flat lists. Version 8 nests a `<structure type="…">` for each part.

use roxmltree::{Document, Node};

use super::letters::Letters;
use super::xml::{broken, child, child_text, children};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::ALPHABET;
use crate::formats::listing::Kind;
use crate::formats::warnings::cited;

#[derive(Clone, Copy)]
pub enum Type {
    Finite,
    Expression,
    Grammar,
    Machine(Kind),
}

#[derive(Clone, Copy)]
pub struct Saved<'a> {
    pub content: Type,
    pub is_version_8: bool,
    /// Whether `export` wrote it.
    pub is_exported: bool,
    /// The element whose children are the states, the productions or the parts.
    pub holder: Node<'a, 'a>,
}

impl<'a> Saved<'a> {
    pub fn in_document(document: &'a Document<'a>) -> Result<Self, Diagnostic> {
        let root = document.root_element();
        if !root.has_tag_name("structure") {
            let tag = cited(&format!("<{}>", root.tag_name().name()));
            return Err(Diagnostic::error(format!(
                "the root is {tag}, where JFLAP's schema has `<structure>`"
            ))
            .at(root.range())
            .hint("load a file that JFLAP saved"));
        }
        if let Some(name) = child_text(root, "type") {
            let holder = child(root, "automaton").unwrap_or(root);
            let content =
                type_named(name).map_err(|error| error.at(child(root, "type").unwrap_or(root).range()))?;
            return Ok(Self {
                content,
                is_version_8: false,
                is_exported: child(holder, ALPHABET).is_some(),
                holder,
            });
        }
        let mut holder = root;
        loop {
            let name = holder.attribute("type").ok_or_else(|| broken(holder, "there is no `<type>`"))?;
            if !["editor_panel", "transition_graph", "block_tm_graph"].contains(&name) {
                let content = type_named(name).map_err(|error| error.at(holder.range()))?;
                return Ok(Self { content, is_version_8: true, is_exported: false, holder });
            }
            holder = child(holder, "structure").ok_or_else(|| broken(holder, "there is no machine"))?;
        }
    }

    /// A part of a file of version 8.
    pub fn part(&self, name: &str) -> Option<Node<'a, 'a>> {
        children(self.holder, "structure").find(|part| part.attribute("type") == Some(name))
    }

    /// The elements in such a part.
    pub fn members(&self, part: &str) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        self.part(part).into_iter().flat_map(|part| part.children()).filter(Node::is_element)
    }

    /// The symbol that such a part names.
    pub fn value(&self, part: &str) -> Option<&'a str> {
        child_text(self.part(part)?, "value").filter(|value| !value.is_empty())
    }

    /// One of the file's alphabets, by its name in an exported file and in version 8.
    pub fn letters(&self, ours: &str, part: &str) -> Result<Letters<'a>, Diagnostic> {
        Letters::listed_in(if self.is_version_8 { self.part(part) } else { child(self.holder, ours) })
    }
}

fn type_named(name: &str) -> Result<Type, Diagnostic> {
    let what = match name {
        "fa" | "fsa" => return Ok(Type::Finite),
        "re" | "regex" => return Ok(Type::Expression),
        "grammar" => return Ok(Type::Grammar),
        "pda" => return Ok(Type::Machine(Kind::Pushdown)),
        "turing" | "turingbb" => return Ok(Type::Machine(Kind::Turing)),
        "mealy" | "mealy_machine" => return Ok(Type::Machine(Kind::Mealy)),
        "moore" | "moore_machine" => return Ok(Type::Machine(Kind::Moore)),
        "block_tm" => "a Turing machine of building blocks",
        "lsystem" => "an L-system",
        _ if name.contains("pumping") => "a pumping lemma game",
        _ => "a kind of structure",
    };
    Err(Diagnostic::error(format!("the type is {}: {what} that is not read", cited(name)))
        .hint("`load` reads finite and pushdown automata, Turing, Mealy and Moore machines, grammars and expressions"))
}

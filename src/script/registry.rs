//! The headers, verbs and claims of every family.

use super::body::Header;
use super::cursor::Atom;
use super::syntax::Command;
use super::verb::{Claim, Definition, Verb};
use crate::diagnostic::Diagnostic;
use crate::{options, suggest};

/// Of several definitions that suit a line, the first is chosen. The first header is that of a body
/// which has none.
#[derive(Default)]
pub struct Registry {
    pub headers: Vec<Header>,
    pub verbs: Vec<Verb>,
    pub claims: Vec<Claim>,
}

/// The definitions that a word names.
pub fn spelled<'a, R>(definitions: &'a [Definition<R>], word: &Atom) -> Vec<&'a Definition<R>> {
    definitions.iter().filter(|definition| word.is_any(definition.signature.spellings)).collect()
}

/// The usual spellings, each once.
pub fn names<R>(definitions: &[Definition<R>]) -> Vec<&'static str> {
    let mut names = Vec::new();
    for name in definitions.iter().map(|definition| definition.signature.name()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

impl Registry {
    pub(super) fn header(&self, word: &Atom) -> Option<&Header> {
        self.headers.iter().find(|header| word.is_any(header.signature.spellings))
    }

    /// `header` is that of the body which the line may have been meant for.
    pub(super) fn unknown_verb(&self, command: &Command<'_>, header: &Header) -> Diagnostic {
        let word = &command.verb.text;
        let lists = || header.lists.iter().copied().chain(["alphabet"]);
        let signatures = self
            .verbs
            .iter()
            .map(|verb| &verb.signature)
            .chain(self.headers.iter().map(|header| &header.signature));
        let commands = signatures.flat_map(|signature| signature.spellings).copied().chain(["expect"]);
        // A colon makes a list likelier than a verb: `strat: q0` is not `star`.
        let nearest = if command.text.is_some() {
            suggest::nearest(word, lists().chain(commands))
        } else {
            suggest::nearest(word, commands.chain(lists()))
        };
        let key = options::normal_key(&command.name.as_ref().unwrap_or(&command.verb).text);
        let hint = match nearest {
            _ if options::KEYS.contains(&key.as_str()) => {
                format!(
                    "`{key}` is an option: write `{key}=…` after a verb, or on the fence after `automaton`"
                )
            }
            _ if command.name.is_some() && lists().any(|list| list == key) => {
                format!("write a colon, not `=`: `{key}: {word}`")
            }
            _ if word.starts_with(['{', '(']) && !header.lists.is_empty() => {
                let lists: Vec<String> = header.lists.iter().map(|list| format!("`{list}:`")).collect();
                format!("the parts of a tuple are typed after {}; {}", lists.join(", "), header.line_shape)
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the verbs are {}; {}", names(&self.verbs).join(", "), header.line_shape),
        };
        Diagnostic::error(format!("unknown verb `{word}`")).at(command.verb.span.clone()).hint(hint)
    }
}

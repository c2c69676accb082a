//! What may stand on a line with each first word, and what to say when something else does.

use super::cursor::{Atom, Cursor};
use super::syntax::Command;
use super::typed::ROLES;
use crate::diagnostic::Diagnostic;
use crate::{options, suggest};

/// The words that may open a typed machine.
pub const HEADERS: &[&str] = &["nfa", "dfa"];

/// What a verb does to the current machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Replaces it with a machine whose states the verb itself names.
    Names,
    /// Replaces it with a machine that keeps its operand's names, unless its line has `names=`.
    Inherits,
    /// Leaves its operand current, unchanged.
    Asks,
    /// Has nothing to do with it.
    Aside,
}

pub struct Signature {
    /// The usual one first.
    pub spellings: &'static [&'static str],
    pub most_operands: usize,
    pub takes_text: bool,
    pub keys: &'static [&'static str],
    pub effect: Effect,
}

impl Signature {
    pub const fn new(spellings: &'static [&'static str], most_operands: usize, effect: Effect) -> Self {
        Self { spellings, most_operands, takes_text: false, keys: &[], effect }
    }

    pub fn name(&self) -> &'static str {
        self.spellings[0]
    }

    pub fn admit(&self, command: &Command<'_>) -> Result<(), Diagnostic> {
        let verb = self.name();
        if let Some(extra) = command.operands.get(self.most_operands) {
            let message = format!(
                "`{verb}` takes {}",
                ["no operand", "one operand at most", "two operands at most"][self.most_operands]
            );
            let hint = if self.takes_text && command.text.is_none() {
                format!("its text goes after a colon: `{verb}: …`")
            } else if self.most_operands == 0 {
                format!(
                    "to name the result, write `{} = {verb}`; an option is written `key=value`",
                    extra.text
                )
            } else {
                "an option is written `key=value`, in double quotes if the value holds a space".to_owned()
            };
            return Err(Diagnostic::error(message).at(extra.span.clone()).hint(hint));
        }
        match command.text.filter(|text| !self.takes_text && !text.rest().is_empty()) {
            Some(text) => Err(Diagnostic::error(format!("`{verb}` takes no text"))
                .at(text.span())
                .hint("remove the colon; operands and options follow the verb directly")),
            None => Ok(()),
        }
    }
}

/// The text of `start:`, `alphabet:` and the like, which take nothing else.
pub fn declared_list<'a>(command: &Command<'a>) -> Result<Cursor<'a>, Diagnostic> {
    let bare = command.name.is_none() && command.operands.is_empty() && command.settings.is_empty();
    command.text.filter(|_| bare).ok_or_else(|| {
        let word = &command.verb.text;
        Diagnostic::error(format!("`{word}` takes a colon and a list, and nothing else"))
            .at(command.verb.span.clone())
            .hint(format!("write `{word}: a, b`"))
    })
}

pub fn nothing_to_name(name: &Atom, verb: &str) -> Diagnostic {
    Diagnostic::error(format!("`{verb}` gives no machine to name"))
        .at(name.span.clone())
        .hint(format!("remove `{} =`", name.text))
}

pub fn unknown_verb<'a>(
    command: &Command<'_>,
    known: impl Iterator<Item = &'a Signature> + Clone,
) -> Diagnostic {
    let word = &command.verb.text;
    let verbs: Vec<&str> = known.clone().map(Signature::name).collect();
    let lists = || ROLES.iter().map(|&(spelling, _)| spelling).chain(["alphabet"]);
    let every_word = known.flat_map(|verb| verb.spellings).chain(HEADERS).copied().chain(["expect"]);
    // A colon makes a list likelier than a verb: `strat: q0` is not `star`.
    let nearest = if command.text.is_some() {
        suggest::nearest(word, lists().chain(every_word))
    } else {
        suggest::nearest(word, every_word.chain(lists()))
    };
    let key = options::normal_key(&command.name.as_ref().unwrap_or(&command.verb).text);
    let hint = match nearest {
        _ if options::KEYS.contains(&key.as_str()) => {
            format!("`{key}` is an option: write `{key}=…` after a verb, or on the fence after `automaton`")
        }
        _ if command.name.is_some() && lists().any(|list| list == key) => {
            format!("write a colon, not `=`: `{key}: {word}`")
        }
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the verbs are {}; a move is written `A -> B: a`", verbs.join(", ")),
    };
    Diagnostic::error(format!("unknown verb `{word}`")).at(command.verb.span.clone()).hint(hint)
}

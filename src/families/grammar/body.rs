//! The header `grammar`.

use super::reader::{LISTS, Reading, Typed};
use super::result::Made;
use super::value::Cfg;
use crate::diagnostic::Diagnostic;
use crate::script::{Body, BodyLine, Call, Failure, Header, Key, Named, Outcome};
use crate::theory::Alphabet;

const EBNF: Key<bool> = Key::flag("ebnf");
const USELESS: Key<bool> = Key::flag("useless");

pub fn header() -> Header {
    Header::new::<Typed>(&["grammar"], LISTS, "a rule is written `S -> aSb | ε`").key(&EBNF).key(&USELESS)
}

impl Body for Typed {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        self.take(line)
    }

    fn finish(self: Box<Self>, call: &mut Call<'_>, alphabet: Option<Alphabet>) -> Result<Outcome, Failure> {
        let reading = Reading { alphabet, is_ebnf: call.flag(&EBNF)?, allows_useless: call.flag(&USELESS)? };
        let mut grammar = Cfg::new(self.into_grammar(call, reading)?);
        grammar.end = call.command.setting("end").and(call.options.end.clone());
        Ok(Made::presenting(call, Named::unnamed(grammar)))
    }
}

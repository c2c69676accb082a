//! The word or the sentential form that a line gives to a grammar.

use super::notation::{Notation, as_form};
use super::reader::{FormReader, form_tokens, spell};
use super::recogniser::is_word;
use super::value::{Cfg, end_marker};
use crate::diagnostic::Diagnostic;
use crate::script::{Call, Failure};
use crate::theory::SymbolId;
use crate::theory::grammar::Symbol;

/// As for the words of a machine.
const MAX_LENGTH: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Input {
    pub word: Vec<SymbolId>,
    /// Its symbols that the grammar lacks. Their ids come after the end marker's.
    pub strangers: Vec<String>,
}

impl Notation<'_> {
    pub fn with_input(self, input: &Input) -> Self {
        self.with_strangers(&input.strangers)
    }
}

/// The line's text as a word, less a final end marker.
pub fn read_input(call: &mut Call<'_>, grammar: &Cfg) -> Result<Input, Failure> {
    let (form, strangers) = read_form(call, grammar)?;
    match form.iter().find_map(|symbol| symbol.nonterminal()) {
        None => Ok(Input { word: form.iter().filter_map(|symbol| symbol.terminal()).collect(), strangers }),
        Some(nonterminal) => {
            let (verb, name) = (&call.command.verb.text, grammar.nonterminal_name(nonterminal));
            let error = Diagnostic::error(format!("`{verb}` takes a word, but `{name}` is a nonterminal"));
            Err(error
                .at(call.text().span())
                .hint("use terminals only; `derive:` takes a sentential form")
                .into())
        }
    }
}

/// The line's text, which may hold nonterminals, and its strangers as [`Input`] has them.
pub fn read_form(call: &mut Call<'_>, grammar: &Cfg) -> Result<(Vec<Symbol>, Vec<String>), Failure> {
    call.budget.spend(grammar.footprint())?;
    let reader = FormReader::new(grammar);
    let tokens = form_tokens(call.text())?;
    let (form, rest) = reader.read_known(&tokens);
    let is_ended =
        [end_marker(grammar, &call.options).as_str(), "$", "#", ""].contains(&spell(rest).as_str());
    if is_ended && form.len() <= MAX_LENGTH {
        return Ok((form, Vec::new()));
    }
    if !is_word(&form) && !rest.is_empty() {
        return Err(reader.unknown(rest).into());
    }
    // The reader of machines' words knows Fibonacci words, and what to say of a stranger or of too many symbols.
    let (alphabet, word) = call.word(grammar.terminals())?;
    let strangers = alphabet.symbols().iter().filter(|name| grammar.terminals().find(name).is_none());
    let strangers: Vec<String> = strangers.cloned().collect();
    let mut spare = (grammar.end().index() + 1..).map(SymbolId::new);
    let ids: Vec<_> = alphabet
        .symbols()
        .iter()
        .filter_map(|name| grammar.terminals().find(name).or_else(|| spare.next()))
        .collect();
    Ok((as_form(&word.iter().map(|symbol| ids[symbol.index()]).collect::<Vec<_>>()), strangers))
}

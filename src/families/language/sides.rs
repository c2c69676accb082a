//! The two things that a line compares, over one alphabet.

use std::sync::Arc;

use super::search::{LENGTH, Question, Search, floor, search};
use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::expression::Expression;
use crate::script::symbols::describe_alphabet;
use crate::script::{Call, Extent, Failure, Language, Named, Recogniser};
use crate::theory::Alphabet;
use crate::theory::regular::regex::thompson::{self, Form};
use crate::typeset::Text;

/// Asking a side whether it is empty is only worth this much.
const MAX_EXTENT_WORK: usize = 1_000_000;

pub struct Sides {
    pub languages: [Named<dyn Language>; 2],
    pub alphabet: Alphabet,
    /// The line's own expression, if that is the second.
    pub expression: Option<Text>,
}

pub type Recognisers<'a> = [Box<dyn Recogniser + 'a>; 2];

impl Sides {
    pub fn named(
        call: &Call<'_>,
        (first, second): (Named<dyn Language>, Named<dyn Language>),
    ) -> Result<Self, Failure> {
        let alphabet = call.widened(&in_word_order(&first).union(&in_word_order(&second)))?;
        Ok(Self { languages: [first, second], alphabet, expression: None })
    }

    /// The expression is read against the first's alphabet, so it may use Σ and its long symbols.
    pub fn with_expression(call: &mut Call<'_>, first: Named<dyn Language>) -> Result<Self, Failure> {
        let written = Expression::against(call, &in_word_order(&first))?;
        let nfa = thompson::build(&written.regex, &written.alphabet, Form::Thompson, call.budget)?.nfa;
        let (expression, alphabet) = (Some(written.typeset(&call.options)), written.alphabet);
        let second = Named { name: None, value: Arc::new(Automaton::new(nfa)) as Arc<dyn Language> };
        Ok(Self { languages: [first, second], alphabet, expression })
    }

    pub fn search(
        &self,
        call: &mut Call<'_>,
        question: Question,
    ) -> Result<(Search, Recognisers<'_>), Failure> {
        let [first, second] = &self.languages;
        let mut first = first.recogniser(&self.alphabet, call.budget)?;
        let mut second = second.recogniser(&self.alphabet, call.budget)?;
        let asked = call.get(&LENGTH)?;
        let found = search([&mut *first, &mut *second], &self.alphabet, question, asked, call.budget)?;
        let mut recognisers = [first, second];
        if found.witness.is_none() && self.languages.iter().all(|language| language.is_open()) {
            warn_of_small_alphabet(call, &*self.languages[0], &self.alphabet);
        }
        if asked.is_none() && found.witness.is_none() {
            self.warn_if_slight(call, &found, &mut recognisers);
        }
        Ok((found, recognisers))
    }

    /// An agreement that rests on few words, or on none, should not pass unnoticed.
    fn warn_if_slight(&self, call: &mut Call<'_>, found: &Search, recognisers: &mut Recognisers<'_>) {
        let length = found.length;
        let mut is_spent = |recogniser: &mut Box<dyn Recogniser + '_>| match call
            .budget
            .attempt(MAX_EXTENT_WORK, |budget| recogniser.extent(budget))
        {
            Ok(Some(Extent::Empty)) => true,
            Ok(Some(Extent::UpTo(longest))) => longest <= length,
            _ => false,
        };
        let message = if length < floor(&self.alphabet) {
            format!("only the words of up to {} were compared", symbols(length))
        } else if found.counts.iter().all(|&count| count == 0) && !recognisers.iter_mut().any(&mut is_spent) {
            format!("nothing was compared: no word of up to {} is in the language", symbols(length))
        } else {
            return;
        };
        let hint = format!(
            "to go further, set `length=` and perhaps `max-states`; to accept this, write `length={length}`"
        );
        call.diagnostics.push(Diagnostic::warning(message).at(call.command.verb.span.clone()).hint(hint));
    }
}

/// A grammar lists its terminals as they first appear, which should not decide what the first word is.
fn in_word_order(language: &Named<dyn Language>) -> Alphabet {
    let own = language.alphabet();
    if language.kind().key == "grammar" { Alphabet::natural(own.symbols()) } else { own.clone() }
}

/// `{ w | w = w^R }` names no symbol, and over fewer than two it says nothing.
pub fn warn_of_small_alphabet(call: &mut Call<'_>, language: &dyn Language, alphabet: &Alphabet) {
    if language.is_open() && alphabet.len() < 2 {
        let message = format!("with no alphabet declared, Σ is taken to be {}", describe_alphabet(alphabet));
        let warning = Diagnostic::warning(message).hint("declare every symbol first, as in `alphabet: 0, 1`");
        call.diagnostics.push(warning.at(call.command.verb.span.clone()));
    }
}

pub fn symbols(length: usize) -> String {
    if length == 1 { "1 symbol".to_owned() } else { format!("{length} symbols") }
}

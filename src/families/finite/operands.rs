//! What the verbs and claims that compare two languages share.

use super::automaton::Automaton;
use super::expression::Expression;
use crate::options::parse_number;
use crate::script::{Call, Failure, Key, Named};
use crate::theory::regular::regex::thompson::{self, Form};

/// It bounds the comparison of other languages. That of two regular ones is exact, and passes it over.
pub const LENGTH: Key<usize> = Key::new("length", |key, value| parse_number(key, value, 0, usize::MAX));

type Pair = (Named<Automaton>, Named<Automaton>);

/// The current machine, and an NFA for the line's expression.
pub fn with_expression(
    call: &mut Call<'_>,
    current: Named<Automaton>,
) -> Result<(Pair, Expression), Failure> {
    let expression = Expression::against(call, current.machine.alphabet())?;
    let nfa = thompson::build(&expression.regex, &expression.alphabet, Form::Thompson, call.budget)?.nfa;
    let names = (0..nfa.state_count()).map(|state| state.to_string());
    Ok(((current, Named::unnamed(Automaton::nfa(nfa.with_names(names)))), expression))
}

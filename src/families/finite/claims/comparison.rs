//! `expect equivalent` and `expect different`, with another machine or with an expression.

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::{Automaton, side_by_side};
use crate::families::finite::determinise::unnamed_dfa;
use crate::families::finite::expression::{self, lower, symbols_used};
use crate::families::finite::recogniser::describe_run;
use crate::script::word::spell;
use crate::script::{Call, Claim, Current, Failure, Finding, Named};
use crate::theory::regular::equivalence::compare;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::regex::thompson::{self, Form};

pub fn claims() -> [Claim; 4] {
    [
        Claim::new(&["equivalent"], |call, operands| with_machine(call, operands, true))
            .example("expect equivalent B"),
        Claim::new(&["different"], |call, operands| with_machine(call, operands, false)),
        Claim::new(&["equivalent"], |call, current| with_expression(call, current, true))
            .text("expect equivalent: a*b"),
        Claim::new(&["different"], |call, current| with_expression(call, current, false))
            .text("expect different: a*b"),
    ]
}

fn with_machine(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
    claimed_equal: bool,
) -> Result<Finding, Failure> {
    let sides = side_by_side(call, operands)?;
    check(call, sides, claimed_equal)
}

fn with_expression(
    call: &mut Call<'_>,
    Current(current): Current<Automaton>,
    claimed_equal: bool,
) -> Result<Finding, Failure> {
    let (declared, own) = (call.scope.alphabet.get()?, current.machine.alphabet());
    let known = declared.as_ref().map_or_else(|| own.clone(), |declared| declared.union(own));
    let written = expression::read(call, &known, None)?;
    let alphabet = if declared.is_some() { known } else { known.union(&symbols_used(&written)?) };
    let regex = lower(&written, &alphabet, call.budget)?;
    let nfa = thompson::build(&regex, &alphabet, Form::Thompson, call.budget)?.nfa;
    let sides = side_by_side(call, (current, Named::unnamed(Automaton::new(nfa))))?;
    check(call, sides, claimed_equal)
}

fn check(
    call: &mut Call<'_>,
    [first, second]: [Named<Automaton>; 2],
    claimed_equal: bool,
) -> Result<Finding, Failure> {
    // Each of the two claims is the negation of the other, whose message is the better one.
    let claimed_equal = claimed_equal != call.negated;
    let operands = call.command.operands.as_slice();
    let titles = match operands {
        [] => ["the machine".to_owned(), "the expression".to_owned()],
        [second] => ["the machine".to_owned(), format!("`{}`", second.text)],
        [first, second, ..] => [format!("`{}`", first.text), format!("`{}`", second.text)],
    };
    let (left, right) =
        (unnamed_dfa(&first.machine, call.budget)?, unnamed_dfa(&second.machine, call.budget)?);
    let both = format!("{} and {}", titles[0], titles[1]);
    let refutation = match compare(&left, &right, call.budget)?.witness {
        None if claimed_equal => None,
        Some(_) if !claimed_equal => None,
        None => Some(
            Diagnostic::error(format!("expected {both} to differ, but they accept the same words"))
                .note(format!(
                    "both have the same minimal DFA, of {} states",
                    minimize(&left).dfa.state_count()
                ))
                .hint("correct one of them, or write `expect equivalent`"),
        ),
        Some(witness) => {
            let word = spell(&witness.word, left.alphabet());
            let verdict = |accepts: bool| if accepts { "accepts" } else { "rejects" };
            let mut error = Diagnostic::error(format!(
                "{both} are not equivalent: they first differ on `{word}`"
            ))
            .note(format!(
                "{} {} it: {}",
                titles[0],
                verdict(witness.first_accepts),
                describe_run(&first.machine, &witness.word, call.budget)?
            ));
            // The states of an expression's NFA are nothing that the author has seen.
            let detail = if operands.is_empty() {
                String::new()
            } else {
                format!(": {}", describe_run(&second.machine, &witness.word, call.budget)?)
            };
            error = error.note(format!("{} {} it{detail}", titles[1], verdict(!witness.first_accepts)));
            Some(error.hint(format!("no shorter word tells them apart; `run: {word}` shows each step")))
        }
    };
    Ok(Finding::Judged(refutation))
}

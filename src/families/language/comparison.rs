//! `expect equivalent`, `expect different` and `expect within`, up to a length.
//!
//! A witness is a proof; finding none is not. So a claim that needs a witness fails without one, and a
//! claim that a witness would refute passes.

use super::search::{LENGTH, Question, Witness};
use super::sides::{Recognisers, Sides, symbols};
use crate::diagnostic::Diagnostic;
use crate::script::word::{pasteable, spell};
use crate::script::{Call, Claim, Current, Failure, Finding, Language, Named};

type Pair = (Named<dyn Language>, Named<dyn Language>);

pub fn claims() -> [Claim; 6] {
    [
        Claim::new(&["equivalent"], |call, pair| of_pair(call, pair, Question::Equal, true)),
        Claim::new(&["different"], |call, pair| of_pair(call, pair, Question::Equal, false)),
        Claim::new(&["within"], |call, pair| of_pair(call, pair, Question::Within, true)),
        Claim::new(&["equivalent"], |call, own| of_expression(call, own, Question::Equal, true))
            .text("expect equivalent: a*b"),
        Claim::new(&["different"], |call, own| of_expression(call, own, Question::Equal, false))
            .text("expect different: a*b"),
        Claim::new(&["within"], |call, own| of_expression(call, own, Question::Within, true))
            .text("expect within: a*b*"),
    ]
    .map(|claim| claim.key(&LENGTH))
}

fn of_pair(call: &mut Call<'_>, pair: Pair, question: Question, claimed: bool) -> Result<Finding, Failure> {
    check(call, &Sides::named(call, pair)?, question, claimed)
}

fn of_expression(
    call: &mut Call<'_>,
    Current(own): Current<dyn Language>,
    question: Question,
    claimed: bool,
) -> Result<Finding, Failure> {
    let sides = Sides::with_expression(call, own)?;
    check(call, &sides, question, claimed)
}

/// `claimed` is whether the claim, `not` aside, is that there is no witness.
fn check(call: &mut Call<'_>, sides: &Sides, question: Question, claimed: bool) -> Result<Finding, Failure> {
    let (found, recognisers) = sides.search(call, question)?;
    let own = format!("the {}", sides.languages[0].kind().noun);
    let titles = match call.command.operands.as_slice() {
        [] => [own, "the expression".to_owned()],
        [second] => [own, format!("`{}`", second.text)],
        [first, second, ..] => [first, second].map(|name| format!("`{}`", name.text)),
    };
    Ok(Finding::Judged(match (found.witness, claimed != call.negated) {
        (Some(witness), true) => Some(refutation(call, sides, recognisers, &titles, question, &witness)?),
        (None, false) => Some(no_witness(&titles, question, found.length)),
        _ => None,
    }))
}

fn no_witness([first, second]: &[String; 2], question: Question, length: usize) -> Diagnostic {
    let length = symbols(length);
    let message = match question {
        Question::Equal => {
            format!("expected {first} and {second} to differ, but they agree on all words of up to {length}")
        }
        Question::Within => {
            format!("expected {first} to have a word outside {second}, but it has none of up to {length}")
        }
    };
    Diagnostic::error(message)
        .note("longer words were not tried")
        .hint("correct one of them, or search further with a greater `length=`")
}

fn refutation(
    call: &mut Call<'_>,
    sides: &Sides,
    recognisers: Recognisers<'_>,
    titles: &[String; 2],
    question: Question,
    witness: &Witness,
) -> Result<Diagnostic, Failure> {
    let (word, [first, second]) = (spell(&witness.word, &sides.alphabet), titles);
    let (message, hint) = match question {
        Question::Equal => (
            format!("{first} and {second} are not equivalent: they first differ on `{word}`"),
            "tells them apart",
        ),
        Question::Within => {
            (format!("{first} is not within {second}: the first word outside is `{word}`"), "lies outside")
        }
    };
    let mut error = Diagnostic::error(message);
    for (side, mut recogniser) in recognisers.into_iter().enumerate() {
        let title = &titles[side];
        let verdict = match (sides.languages[side].kind().key, witness.is_in_first == (side == 0)) {
            ("language", true) => format!("it is in {title}"),
            ("language", false) => format!("it is not in {title}"),
            ("grammar", true) => format!("{title} derives it"),
            ("grammar", false) => format!("{title} does not derive it"),
            (_, true) => format!("{title} accepts it"),
            (_, false) => format!("{title} rejects it"),
        };
        // The author has never seen an expression's states. A witness stands even if its evidence is too costly.
        let evidence = (side == 0 || sides.expression.is_none())
            .then(|| recogniser.explain(&witness.word, call.budget).ok());
        error = error.note(match evidence.flatten() {
            Some(evidence) => format!("{verdict}: {evidence}"),
            None => verdict,
        });
    }
    let run = call.command.operands.first().filter(|_| call.command.operands.len() > 1);
    let run = run.map_or_else(|| "run".to_owned(), |name| format!("run {}", name.text));
    Ok(error.hint(format!(
        "no shorter word {hint}; `{run}: {}` shows each step",
        pasteable(&witness.word, &sides.alphabet)
    )))
}

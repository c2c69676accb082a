//! `expect equivalent`, `different` and `within`, with another automaton or with an expression. All are exact.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::{Automaton, side_by_side};
use crate::families::finite::determinise::unnamed_dfa;
use crate::families::finite::operands::{LENGTH, with_expression};
use crate::families::finite::recogniser::describe_run;
use crate::script::word::{pasteable, spell};
use crate::script::{Call, Claim, Current, Failure, Finding, Named};
use crate::theory::SymbolId;
use crate::theory::regular::Machine;
use crate::theory::regular::equivalence::compare;
use crate::theory::regular::inclusion::first_outside;
use crate::theory::regular::minimize::minimize;

type Check = fn(&mut Call<'_>, &Sides) -> Result<Finding, Failure>;

pub fn claims() -> Vec<Claim> {
    let checks: [(&[&str], Check, &str, &str); 3] = [
        (
            &["equivalent"],
            |call, sides| equality(call, sides, true),
            "expect equivalent B",
            "expect equivalent: a*b",
        ),
        (
            &["different"],
            |call, sides| equality(call, sides, false),
            "expect different B",
            "expect different: a*b",
        ),
        (&["within"], inclusion, "expect within B", "expect within: a*b*"),
    ];
    let both_forms =
        |(word, check, of_name, of_text): (&'static [&'static str], Check, &'static str, &'static str)| {
            let with_name = Claim::new(word, move |call, operands| {
                let sides = Sides::of(call, operands)?;
                check(call, &sides)
            });
            let with_text = Claim::new(word, move |call, Current(current)| {
                let (operands, _) = with_expression(call, current)?;
                let sides = Sides::of(call, operands)?;
                check(call, &sides)
            });
            [with_name.key(&LENGTH).example(of_name), with_text.key(&LENGTH).text(of_text)]
        };
    checks.into_iter().flat_map(both_forms).collect()
}

struct Sides {
    automata: [Named<Automaton>; 2],
    dfas: [Arc<Machine>; 2],
    /// As a message calls them.
    titles: [String; 2],
}

impl Sides {
    fn of(call: &mut Call<'_>, operands: (Named<Automaton>, Named<Automaton>)) -> Result<Self, Failure> {
        let automata = side_by_side(call, operands)?;
        let titles = match call.command.operands.as_slice() {
            [] => ["the machine".to_owned(), "the expression".to_owned()],
            [second] => ["the machine".to_owned(), format!("`{}`", second.text)],
            [first, second, ..] => [format!("`{}`", first.text), format!("`{}`", second.text)],
        };
        let dfas = [
            unnamed_dfa(&automata[0].machine, call.budget)?,
            unnamed_dfa(&automata[1].machine, call.budget)?,
        ];
        Ok(Self { automata, dfas, titles })
    }

    /// Adds what each side does with a word that only one accepts, and how to see that in full.
    fn evidence(
        &self,
        call: &mut Call<'_>,
        mut error: Diagnostic,
        word: &[SymbolId],
        first_accepts: bool,
        lead: &str,
    ) -> Result<Diagnostic, Failure> {
        let operands = &call.command.operands;
        for (side, accepts) in [first_accepts, !first_accepts].into_iter().enumerate() {
            let verdict = format!("{} {} it", self.titles[side], if accepts { "accepts" } else { "rejects" });
            // The states of an expression's NFA are nothing that the author has seen.
            error = error.note(
                if (side == 1 && operands.is_empty()) || self.automata[side].generalised.is_some() {
                    verdict
                } else {
                    format!("{verdict}: {}", describe_run(&self.automata[side].machine, word, call.budget)?)
                },
            );
        }
        let operand =
            if let [first, _] = operands.as_slice() { format!(" {}", first.text) } else { String::new() };
        Ok(error.hint(format!(
            "{lead}; `run{operand}: {}` shows each step",
            pasteable(word, self.dfas[0].alphabet())
        )))
    }
}

fn equality(call: &mut Call<'_>, sides: &Sides, claimed_equal: bool) -> Result<Finding, Failure> {
    // Each of the two claims is the negation of the other, whose message is the better one.
    let claimed_equal = claimed_equal != call.negated;
    let ([left, right], both) = (&sides.dfas, sides.titles.join(" and "));
    Ok(Finding::Judged(match compare(left, right, call.budget)?.witness {
        None if !claimed_equal => Some(
            Diagnostic::error(format!("expected {both} to differ, but they accept the same words"))
                .note(format!(
                    "both have the same minimal DFA, whose number of states is {}",
                    minimize(&Arc::new(left.without_tokens())).dfa.state_count()
                ))
                .hint("correct one of them, or write `expect equivalent`"),
        ),
        Some(witness) if claimed_equal => {
            let error = Diagnostic::error(format!(
                "{both} are not equivalent: they first differ on `{}`",
                spell(&witness.word, left.alphabet())
            ));
            Some(sides.evidence(
                call,
                error,
                &witness.word,
                witness.first_accepts,
                "no shorter word tells them apart",
            )?)
        }
        _ => None,
    }))
}

fn inclusion(call: &mut Call<'_>, sides: &Sides) -> Result<Finding, Failure> {
    let ([inner, outer], [first, second]) = (&sides.dfas, &sides.titles);
    let Some(word) = first_outside(inner, outer, call.budget)? else {
        return Ok(Finding::Holds(vec![format!("{second} accepts every word that {first} does")]));
    };
    let message = format!(
        "{first} is not within {second}: the first word outside is `{}`",
        spell(&word, inner.alphabet())
    );
    Ok(Finding::Fails(sides.evidence(
        call,
        Diagnostic::error(message),
        &word,
        true,
        "no shorter word lies outside",
    )?))
}

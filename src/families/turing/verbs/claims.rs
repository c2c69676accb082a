//! Claims about runs, which take `steps=`, and `expect deterministic`. An undecided run fails any.

use crate::diagnostic::Diagnostic;
use crate::families::machine::outputs::{self, MAX_REFUTED_WORDS, read_pairs};
use crate::families::machine::verbs::determinism;
use crate::families::turing::machine::TuringMachine;
use crate::families::turing::notation::equation;
use crate::families::turing::trial::{STEPS, Trial, evidence, spellings, trimmed, undecided};
use crate::options::parse_number;
use crate::script::word::spell_names;
use crate::script::word::{Word, parse_words};
use crate::script::{Call, Claim, Current, Failure, Finding, Key};
use crate::theory::turing::{MAX_TAPES, Outcome, Program, Run, Turing};

/// Which tape holds the output.
const TAPE: Key<usize> = Key::new("tape", |key, value| parse_number(key, value, 1, MAX_TAPES));

pub fn claims() -> [Claim; 6] {
    let of_runs = |claim: Claim, example| claim.key(&STEPS).list(example);
    [
        of_runs(
            Claim::new(&["accepts"], |call, Current(machine)| {
                check_words(call, machine, "accept", |outcome| outcome == Outcome::Accept)
            }),
            "expect accepts: 0011",
        ),
        of_runs(
            Claim::new(&["rejects"], |call, Current(machine)| {
                check_words(call, machine, "reject", |outcome| outcome != Outcome::Accept)
            }),
            "expect rejects: 001",
        ),
        of_runs(
            Claim::new(&["halts"], |call, Current(machine)| {
                check_words(call, machine, "halt on", |outcome| !matches!(outcome, Outcome::Loop(_)))
            }),
            "expect halts: 0011",
        ),
        of_runs(
            Claim::new(&["loops"], |call, Current(machine)| {
                check_words(call, machine, "loop on", |outcome| matches!(outcome, Outcome::Loop(_)))
            }),
            "expect loops: 001",
        ),
        of_runs(Claim::new(&["output", "outputs"], check_outputs).key(&TAPE), outputs::EXAMPLE),
        Claim::new(&["deterministic"], check_deterministic),
    ]
}

fn check_words(
    call: &mut Call<'_>,
    machine: crate::script::Named<TuringMachine>,
    claimed: &str,
    holds: fn(Outcome) -> bool,
) -> Result<Finding, Failure> {
    let words = parse_words(call.text(), &spellings(&machine))?;
    check_runs(call, &machine, &words.iter().collect::<Vec<_>>(), |position, _, run| {
        let found = match run.outcome {
            _ if holds(run.outcome) => return None,
            Outcome::Accept => "accepts it",
            Outcome::Reject => "rejects it",
            Outcome::Loop(_) | Outcome::Undecided => "never halts",
        };
        let message = format!(
            "expected the machine to {claimed} `{}`, but it {found}",
            spell_names(words[position].names())
        );
        Some(
            Diagnostic::error(message)
                .at(words[position].span.clone())
                .hint("correct the machine, or the claim"),
        )
    })
}

fn check_outputs(call: &mut Call<'_>, Current(machine): Current<TuringMachine>) -> Result<Finding, Failure> {
    let tape = call.get(&TAPE)?.unwrap_or(1);
    if tape > machine.tapes {
        let error = Diagnostic::error(format!("the machine has no tape {tape}")).at(call.place_of("tape"));
        return Err(error.hint(format!("it has {}", machine.tapes)).into());
    }
    let alphabet = spellings(&machine);
    let pairs = read_pairs(call.text(), &alphabet, &alphabet)?;
    check_runs(
        call,
        &machine,
        &pairs.iter().map(|(word, _)| word).collect::<Vec<_>>(),
        |position, machine, run| {
            let (word, claimed) = &pairs[position];
            let (wanted, left) = (trimmed(machine, claimed), run.last.tapes[tape - 1].contents());
            let found = match run.outcome {
                Outcome::Loop(_) => "never halts".to_owned(),
                Outcome::Reject if run.choices.is_some() => {
                    "has no accepting branch to take the output from".to_owned()
                }
                _ if machine.symbols.names(&left).eq(wanted.iter().copied()) => return None,
                _ => format!("leaves `{}`", spell_names(machine.symbols.names(&left))),
            };
            let (word, wanted) = (spell_names(word.names()), spell_names(wanted.into_iter()));
            let message = format!("expected the output `{wanted}` on `{word}`, but the machine {found}");
            Some(
                Diagnostic::error(message)
                    .at(claimed.span.clone())
                    .hint("correct the machine, or the output"),
            )
        },
    )
}

/// `refute` is given each word's position and its decided run. Each error gets the run as its evidence.
fn check_runs(
    call: &mut Call<'_>,
    machine: &Turing,
    words: &[&Word],
    refute: impl Fn(usize, &Turing, &Run) -> Option<Diagnostic>,
) -> Result<Finding, Failure> {
    let (mut trial, mut errors) = (Trial::new(call, machine, words.iter().copied())?, 0);
    for (position, word) in words.iter().enumerate() {
        let (ids, run) = (trial.ids(word), trial.run(call, word)?);
        let machine = trial.program.machine();
        let error = if run.outcome == Outcome::Undecided {
            undecided(machine, &ids, &run, &format!("expect {}", call.command.verb.text))
                .at(word.span.clone())
        } else if let Some(error) = refute(position, machine, &run) {
            error.note(evidence(&trial.program, &ids, &run, call.budget)?)
        } else {
            continue;
        };
        call.diagnostics.push(error);
        errors += 1;
        if errors == MAX_REFUTED_WORDS {
            break;
        }
    }
    Ok(Finding::Holds(Vec::new()))
}

fn check_deterministic(
    call: &mut Call<'_>,
    Current(machine): Current<TuringMachine>,
) -> Result<Finding, Failure> {
    let choice = Program::new(Turing::clone(&machine), call.budget)?.first_choice();
    let spell = |position: usize| equation(&machine, &machine.moves[position]).plain();
    Ok(determinism(choice.map(|(one, other)| [spell(one), spell(other)])))
}

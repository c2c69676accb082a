//! `expect`: claims about the current machine, and the evidence against those that are false.

use std::sync::Arc;

use super::call::Call;
use super::cursor::Atom;
use super::failure::Failure;
use super::regex::{lower, symbols_used};
use super::step::Subject;
use super::symbols::list_briefly;
use super::word::{parse_words, spell};
use crate::diagnostic::Diagnostic;
use crate::options::parse_number;
use crate::suggest;
use crate::theory::regular::Machine;
use crate::theory::regular::equivalence::compare;
use crate::theory::regular::inspect::Choice;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::regex::thompson::{self, Form};
use crate::theory::regular::run::{run, shortest_path};
use crate::theory::regular::trim::Useless;
use crate::theory::{Budget, StateId, SymbolId};

pub const KEYS: &[&str] = &["states"];

const MAX_REFUTED_WORDS: usize = 20;
const CLAIMS: &[&str] =
    &["accepts", "rejects", "states", "deterministic", "complete", "minimal", "equivalent", "different"];
const FORMS: &str = "write one claim on a line, such as `expect accepts: ab, ba`, `expect states=4`, `expect minimal` or `expect equivalent B`";

pub fn expect(call: &mut Call<'_>) -> Result<(), Failure> {
    let command = call.command;
    let unexpected =
        |span| Failure::from(Diagnostic::error("this does not belong to the claim").at(span).hint(FORMS));
    let count = call.parsed("states", |count| {
        parse_number("states", count, 0, usize::MAX)
            .map_err(|error| Diagnostic { hints: vec![FORMS.to_owned()], ..error })
    })?;
    let (claim, operands) = match (command.operands.split_first(), count) {
        (None, Some(_)) if let Some(text) = command.text => return Err(unexpected(text.span())),
        (None, Some(count)) => return states(call, count),
        (None, None) => return Err(Diagnostic::error("`expect` needs a claim").hint(FORMS).into()),
        (Some((claim, _)), Some(_)) => return Err(unexpected(claim.span.clone())),
        (Some(split), None) => split,
    };
    let word = claim.text.to_lowercase();
    let (most_operands, takes_text) = match word.as_str() {
        "accepts" | "rejects" => (0, true),
        "equivalent" | "different" => (if command.text.is_some() { 0 } else { 2 }, true),
        "deterministic" | "complete" | "minimal" => (0, false),
        "states" => {
            return Err(Diagnostic::error("`states` needs a number")
                .at(claim.span.clone())
                .hint("write `expect states=4`")
                .into());
        }
        _ => {
            return Err(Diagnostic::error(format!("`{}` is not a claim", claim.text))
                .at(claim.span.clone())
                .hint(suggest::hint(&word, CLAIMS))
                .into());
        }
    };
    if let Some(span) = operands
        .get(most_operands)
        .map(|extra| extra.span.clone())
        .or(command.text.filter(|_| !takes_text).map(|text| text.span()))
    {
        return Err(unexpected(span));
    }
    let refutation = match word.as_str() {
        "accepts" | "rejects" => return words(call, word == "accepts"),
        "equivalent" | "different" => languages(call, operands, word == "equivalent")?,
        "deterministic" => not_deterministic(&*current(call)?),
        "complete" => not_complete(&*current(call)?),
        _ => not_minimal(&current(call)?),
    };
    let span = command
        .text
        .map_or_else(|| claim.span.start..operands.last().unwrap_or(claim).span.end, |text| text.span());
    refutation.map_or(Ok(()), |error| Err(error.at(span).into()))
}

/// The current machine, charged for a pass over it.
fn current(call: &mut Call<'_>) -> Result<Arc<Machine>, Failure> {
    let machine = call.scope.current()?.machine;
    call.budget.hold(machine.footprint())?;
    Ok(machine)
}

fn words(call: &mut Call<'_>, claimed: bool) -> Result<(), Failure> {
    let (claim, opposite) = if claimed { ("accept", "rejects") } else { ("reject", "accepts") };
    let text = call.text(&format!("expect {claim}s: ab, ba"))?;
    let subject = call.widened(call.scope.current()?)?;
    let words = parse_words(text, subject.machine.alphabet())?;
    let machine = call.admitting(subject, &words)?;
    let mut refuted = 0;
    for word in words {
        if refuted == MAX_REFUTED_WORDS {
            break;
        }
        let ids = word.ids(machine.alphabet());
        call.budget.spend(machine.state_count() / 32)?;
        if run(&machine, &ids, call.budget)?.accepted != claimed {
            refuted += 1;
            let message = format!(
                "expected the machine to {claim} `{}`, but it {opposite} it",
                spell(&ids, machine.alphabet())
            );
            let hint = format!("correct the machine, or move the word to `expect {opposite}:`");
            call.diagnostics.push(
                Diagnostic::error(message).at(word.span).note(fate(&machine, &ids, call.budget)?).hint(hint),
            );
        }
    }
    Ok(())
}

/// Where a word ends up, and how.
fn fate(machine: &Machine, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
    let list = |states: &mut dyn Iterator<Item = StateId>, separator| {
        list_briefly(states.map(|state| machine.name(state)), separator)
    };
    let run = run(machine, word, budget)?;
    if run.accepted
        && let Some(path) = shortest_path(machine, word, budget)?
    {
        return Ok(format!("the path {} ends in an accepting state", list(&mut path.states(), " → ")));
    }
    let read = run.stuck_after().unwrap_or(word.len());
    let set = list(&mut run.sets.members(read), ", ");
    let path = || list(&mut run.sequence().into_iter(), " → ");
    let so_far = if read == 0 {
        "at the start".to_owned()
    } else {
        format!("after `{}`", spell(&word[..read], machine.alphabet()))
    };
    Ok(match (word.get(read).map(|&symbol| machine.alphabet().name(symbol)), machine.is_deterministic()) {
        (Some(symbol), true) => format!("{so_far} it is in {set}, which has no move on `{symbol}`"),
        (Some(symbol), false) => {
            format!("{so_far} it is in {{{set}}}, none of which has a move on `{symbol}`")
        }
        (None, true) => format!("the path {} ends in {set}, which does not accept", path()),
        (None, false) => format!("it ends in {{{set}}}, none of which accepts"),
    })
}

fn states(call: &mut Call<'_>, claimed: usize) -> Result<(), Failure> {
    let machine = call.scope.current()?.machine;
    let count = machine.state_count();
    if count == claimed {
        return Ok(());
    }
    call.budget.hold(machine.footprint())?;
    let deterministic = machine.is_deterministic();
    let hint = if deterministic && minimize(&machine).dfa.state_count() == claimed {
        format!("its minimal DFA has {claimed}: add `minimize` before this line")
    } else if count + 1 == claimed && deterministic && !machine.is_complete() {
        "this DFA has no trap state: to count one, add `complete` before this line".to_owned()
    } else if count - Useless::unreachable_or_dead(&machine).dead.len() == claimed {
        "dead states count too: to leave them out, add `trim` before this line".to_owned()
    } else {
        format!("correct the machine, or write `expect states={count}`")
    };
    let mut error = Diagnostic::error(format!("expected {claimed} states, but the machine has {count}"))
        .note(format!("its states are {}", list_briefly(machine.names().iter().map(String::as_str), ", ")))
        .hint(hint);
    error.span = call.setting("states").map(|value| value.span.clone());
    Err(error.into())
}

fn not_deterministic(machine: &Machine) -> Option<Diagnostic> {
    let name = |state| machine.name(state);
    let evidence = match machine.first_choice()? {
        Choice::Starts => format!(
            "it has several start states: {}",
            list_briefly(machine.starts().iter().map(|&state| name(state)), ", ")
        ),
        Choice::Epsilon(step) => format!("{} has an ε-move to {}", name(step.from), name(step.to)),
        Choice::Targets(one, other) => {
            let symbol = one.symbol.map_or("ε", |symbol| machine.alphabet().name(symbol));
            format!(
                "on `{symbol}`, {} goes both to {} and to {}",
                name(one.from),
                name(one.to),
                name(other.to)
            )
        }
    };
    Some(
        Diagnostic::error("the machine is not deterministic")
            .note(evidence)
            .hint("correct its moves, or add `subset` before this line"),
    )
}

fn not_complete(machine: &Machine) -> Option<Diagnostic> {
    let (state, symbol) = machine.first_gap()?;
    let evidence = format!("{} has no move on `{}`", machine.name(state), machine.alphabet().name(symbol));
    Some(
        Diagnostic::error("the machine is not complete")
            .note(evidence)
            .hint("add the move, or add `complete` before this line to send it to a trap"),
    )
}

fn not_minimal(machine: &Arc<Machine>) -> Option<Diagnostic> {
    const HINT: &str = "correct the machine, or add `minimize` before this line";
    if let Some(error) = not_deterministic(machine) {
        return Some(Diagnostic {
            message: "the machine is not a minimal DFA, since it is not deterministic".to_owned(),
            hints: vec![HINT.to_owned()],
            ..error
        });
    }
    let minimized = minimize(machine);
    let evidence = if let Some(&state) = minimized.dropped.unreachable.first() {
        format!("no word reaches {}", machine.name(state))
    } else if let Some(class) = minimized.classes().iter().find(|class| class.len() > 1) {
        let name = |state| minimized.reduced.name(state);
        format!("{} and {} are equivalent: no word tells them apart", name(class[0]), name(class[1]))
    } else {
        format!(
            "{} accepts nothing, and a DFA with missing moves needs no such state",
            machine.name(*minimized.dropped.dead.first()?)
        )
    };
    let message = format!(
        "the machine is not minimal: it has {} states, and needs only {}",
        machine.state_count(),
        minimized.dfa.state_count()
    );
    Some(Diagnostic::error(message).note(evidence).hint(HINT))
}

fn languages(
    call: &mut Call<'_>,
    operands: &[Atom],
    claimed_equal: bool,
) -> Result<Option<Diagnostic>, Failure> {
    let sides = match call.command.text {
        Some(text) => {
            let current = call.scope.current();
            let declared = call.scope.alphabet.get()?;
            let own = current.as_ref().map(|subject| subject.machine.alphabet().clone()).unwrap_or_default();
            let known = declared.as_ref().map_or_else(|| own.clone(), |declared| declared.union(&own));
            let written = call.expression(text, &known)?;
            let current = current?;
            let alphabet = if declared.is_some() { known } else { known.union(&symbols_used(&written)?) };
            let regex = lower(&written, &alphabet, call.budget)?;
            [current, Subject::new(thompson::build(&regex, &alphabet, Form::Thompson, call.budget)?.nfa)]
        }
        None if operands.is_empty() => {
            let claim = &call.command.operands[0].text;
            return Err(Diagnostic::error("this claim needs something to compare with")
                .hint(format!(
                    "name a machine, as in `expect {claim} B`, or give an expression: `expect {claim}: a*b`"
                ))
                .into());
        }
        None => call.two_of(operands)?,
    };
    let [first, second] = call.side_by_side(sides)?;
    let titles = match operands {
        [] => ["the machine".to_owned(), "the expression".to_owned()],
        [second] => ["the machine".to_owned(), format!("`{}`", second.text)],
        [first, second, ..] => [format!("`{}`", first.text), format!("`{}`", second.text)],
    };
    let (left, right) = (call.unnamed_dfa(&first.machine)?, call.unnamed_dfa(&second.machine)?);
    let both = format!("{} and {}", titles[0], titles[1]);
    Ok(match compare(&left, &right, call.budget)?.witness {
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
                fate(&first.machine, &witness.word, call.budget)?
            ));
            // The states of an expression's NFA are nothing that the author has seen.
            let detail = if operands.is_empty() {
                String::new()
            } else {
                format!(": {}", fate(&second.machine, &witness.word, call.budget)?)
            };
            error = error.note(format!("{} {} it{detail}", titles[1], verdict(!witness.first_accepts)));
            Some(error.hint(format!("no shorter word tells them apart; `run: {word}` shows each step")))
        }
    })
}

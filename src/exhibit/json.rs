//! A step's machine and value, as `--to json` prints them.

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::expression::Printer;
use super::keyword::matches;
use crate::script::step::{EquivalenceWorking, RunWorking, Step, Working};
use crate::theory::regular::Machine;
use crate::theory::{Alphabet, StateId, SymbolId};

fn names(machine: &Machine, states: impl IntoIterator<Item = StateId>) -> Vec<&str> {
    states.into_iter().map(|state| machine.name(state)).collect()
}

fn word<'a>(alphabet: &'a Alphabet, word: &[SymbolId]) -> Vec<&'a str> {
    word.iter().map(|&symbol| alphabet.name(symbol)).collect()
}

/// An entry of `steps`. A machine may have millions of moves, so it is written out, not built as a `Value`.
#[derive(Serialize)]
pub struct StepJson<'a> {
    pub line: usize,
    pub verb: &'a str,
    pub name: Option<&'a str>,
    pub machine: Option<MachineJson<'a>>,
    pub html: String,
    pub svg: Option<String>,
    pub value: &'a Value,
}

#[derive(Serialize)]
pub struct MachineJson<'a> {
    states: &'a [String],
    alphabet: &'a [String],
    start: Vec<&'a str>,
    accept: Vec<&'a str>,
    #[serde(serialize_with = "transitions")]
    transitions: &'a Machine,
}

pub fn machine(machine: &Machine) -> MachineJson<'_> {
    MachineJson {
        states: machine.names(),
        alphabet: machine.alphabet().symbols(),
        start: names(machine, machine.starts().iter().copied()),
        accept: names(machine, machine.accepting_states()),
        transitions: machine,
    }
}

fn transitions<S: Serializer>(machine: &&Machine, serializer: S) -> Result<S::Ok, S::Error> {
    let symbol = |symbol: Option<SymbolId>| symbol.map(|symbol| machine.alphabet().name(symbol));
    serializer.collect_seq(
        machine
            .moves()
            .iter()
            .map(|step| (machine.name(step.from), symbol(step.symbol), machine.name(step.to))),
    )
}

pub fn value(step: &Step) -> Value {
    let alphabet =
        step.subject.as_ref().map(|subject| subject.machine.alphabet().clone()).unwrap_or_default();
    match &step.working {
        Working::Run(RunWorking { machine, run, path, .. }) => {
            let path = if machine.is_deterministic() {
                Some(run.sequence())
            } else {
                path.as_ref().map(|path| path.states().collect())
            };
            json!({ "accepted": run.accepted, "path": path.map(|states| names(machine, states)) })
        }
        Working::Equivalent(EquivalenceWorking { sides, comparison }) => {
            let witness =
                comparison.witness.as_ref().map(|witness| word(sides[0].machine.alphabet(), &witness.word));
            json!({ "equivalent": witness.is_none(), "witness": witness })
        }
        Working::Keyword { keywords, .. } => {
            json!({ "failure": keywords.failure[1..].iter().map(|state| state.index()).collect::<Vec<_>>() })
        }
        Working::Search { keywords, steps, .. } => json!({ "matches": matches(keywords, steps) }),
        Working::ToRegex(elimination) => {
            json!({ "regex": Printer::PORTABLE.regex(&elimination.regex, &alphabet).plain() })
        }
        Working::Words(words) => {
            json!({ "words": words.first.iter().map(|symbols| word(&alphabet, symbols)).collect::<Vec<_>>() })
        }
        _ => Value::Null,
    }
}

//! `rename`: a scheme of names, a list of changes, or both.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::result::{Look, Made};
use crate::families::machine::display::write_renaming;
use crate::script::states::StateFinder;
use crate::script::{Call, Failure, Named, Outcome, Verb, states};
use crate::state_names::state_key;
use crate::theory::StateId;
use crate::typeset::say;

pub fn verb() -> Verb {
    Verb::making(&["rename"], run).optional_text()
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let changes = call.command.text.map(states::parse_changes).transpose()?.unwrap_or_default();
    let machine = &source.machine;
    let scheme = if machine.is_deterministic() { call.options.dfa_names() } else { call.options.nfa_names() };
    let mut names = if changes.is_empty() || call.own_names().is_some() {
        states::numbered(machine.state_count(), &scheme)
    } else {
        machine.names().to_vec()
    };

    let changed: Vec<StateId> =
        StateFinder::new(machine.names()).find_distinct(changes.iter().map(|(old, _)| old))?;
    for state in &changed {
        names[state.index()].clear();
    }
    let mut taken: FxHashSet<String> = names.iter().map(|name| state_key(name)).collect();
    for (state, (_, new)) in changed.into_iter().zip(changes) {
        if !taken.insert(state_key(&new.text)) {
            return Err(Diagnostic::error(format!("two states would be named `{}`", new.text))
                .at(new.span)
                .hint("give each state a name of its own")
                .into());
        }
        names[state.index()] = new.text;
    }
    Ok(Made::new(call, Automaton { keywords: None, ..source.with_names(names) })?.outcome(
        move |sheet, made| {
            let title =
                say!(sheet, "The {0} with its states renamed", "重新命名状态后的 {0}", made.result.sort());
            made.show(sheet, Look::titled(title), |sheet| {
                write_renaming(sheet, source.machine.names(), made.machine().names())
            })
        },
    ))
}

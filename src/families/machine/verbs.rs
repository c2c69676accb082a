//! What can be asked of any machine with named states: `show`, `rename` and `expect states=n`.

use rustc_hash::FxHashSet;

use super::placed::{Placed, Stateful};
use super::result::{Made, Marks, as_it_stands};
use crate::diagnostic::Diagnostic;
use crate::options::{Names, parse_number};
use crate::script::states::{StateFinder, numbered, parse_changes};
use crate::script::symbols::list_briefly;
use crate::script::{Call, Claim, Current, Failure, Finding, Key, Named, Outcome, Registry, Verb};
use crate::state_names::state_key;
use crate::typeset::say;

const STATES: Key<usize> = Key::new("states", |key, count| parse_number(key, count, 0, usize::MAX));

pub fn define<M: Stateful>(registry: &mut Registry) {
    registry.verbs.push(Verb::making(&["show"], as_it_stands::<M>));
    registry.verbs.push(Verb::making(&["rename"], rename::<M>).optional_text());
    registry.claims.push(Claim::new(&["states"], count_states::<M>).key(&STATES));
}

fn rename<M: Stateful>(call: &mut Call<'_>, source: Named<Placed<M>>) -> Result<Outcome, Failure> {
    let changes = call.command.text.map(parse_changes).transpose()?.unwrap_or_default();
    let mut names = match call.own_names() {
        None if !changes.is_empty() => source.names().to_vec(),
        scheme => numbered(source.names().len(), &scheme.unwrap_or(Names::Sets)),
    };
    let changed = StateFinder::new(source.names()).find_distinct(changes.iter().map(|(old, _)| old))?;
    for state in &changed {
        names[state.index()].clear();
    }
    let mut taken: FxHashSet<String> = names.iter().map(|name| state_key(name)).collect();
    taken.insert(String::new());
    for (state, (_, new)) in changed.into_iter().zip(changes) {
        if !taken.insert(state_key(&new.text)) {
            let error = Diagnostic::error(format!("two states would be named `{}`", new.text));
            return Err(error.at(new.span).hint("give each state a name of its own").into());
        }
        names[state.index()] = new.text;
    }
    Ok(Made::renaming(call, Named { name: None, ..source }, Some(names))?.outcome(|sheet, made| {
        made.show(
            sheet,
            say!(sheet, "With its states renamed", "重新命名状态之后"),
            Marks::default(),
            |_| {},
        );
    }))
}

fn count_states<M: Stateful>(
    call: &mut Call<'_>,
    Current(value): Current<Placed<M>>,
) -> Result<Finding, Failure> {
    let (names, claimed) = (value.names(), call.get(&STATES)?.unwrap_or_default());
    if names.len() == claimed {
        return Ok(Finding::Holds(Vec::new()));
    }
    let error = Diagnostic::error(format!("expected {claimed} states, but the machine has {}", names.len()))
        .note(format!("its states are {}", list_briefly(names.iter().map(String::as_str), ", ")))
        .hint(format!("correct the machine, or write `expect states={}`", names.len()));
    Ok(Finding::Fails(error))
}

/// The finding of `expect deterministic`, from two moves that could both be taken.
pub fn determinism(choice: Option<[String; 2]>) -> Finding {
    let Some([one, other]) = choice else { return Finding::Holds(Vec::new()) };
    let error = Diagnostic::error("the machine is not deterministic")
        .note(format!("one configuration can allow both `{one}` and `{other}`"))
        .hint("change one of the two, so that they read different symbols");
    Finding::Fails(error)
}

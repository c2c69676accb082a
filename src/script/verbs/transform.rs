//! The verbs that make a machine from one or two others.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Outcome;
use crate::diagnostic::Diagnostic;
use crate::options::{Names, Show, Style};
use crate::script::call::{Call, name_subsets};
use crate::script::cursor::{Atom, Cursor};
use crate::script::failure::Failure;
use crate::script::naming::{self, StateFinder, state_key};
use crate::script::step::{
    Determinised, Join, JoinWorking, Method, MinimizeWorking, Place, ProductWorking, Shape, Subject, Working,
};
use crate::theory::StateId;
use crate::theory::regular::minimize::brzozowski;
use crate::theory::regular::product::Operation;
use crate::theory::regular::subset::Acceptance;
use crate::theory::regular::trim::Useless;
use crate::theory::regular::{self, Machine, combine, epsilon};

/// The most NFA states whose power set `all=true` lists.
const MAX_POWER_SET_STATES: usize = 12;

pub fn show(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    Outcome::of(call.operand()?, Working::Given { as_nfa: false })
}

pub fn subset(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let power_set = call.flag("all")?;
    let acceptance = call.choice("accept", &[("any", Acceptance::Any), ("all", Acceptance::All)])?;
    let nfa = call.widened(call.operand()?)?;
    let count = nfa.machine.state_count();
    if let Some(all) = call.setting("all").filter(|_| power_set && count > MAX_POWER_SET_STATES) {
        let message =
            format!("this NFA has {count} states, past the limit of {MAX_POWER_SET_STATES} for `all=true`");
        return Err(Diagnostic::error(message)
            .at(all.span.clone())
            .hint("leave `all=true` out, to list only the reachable sets")
            .into());
    }
    let subsets = call.determinise(nfa, call.options.trap(), acceptance.unwrap_or_default())?;
    Outcome::of(Subject::new(Arc::clone(&subsets.dfa)), Working::Subset { subsets, power_set })
}

pub fn remove_epsilon(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let source = call.operand()?;
    let closures = epsilon::closures(&source.machine, call.budget)?;
    let result = Arc::new(epsilon::remove_epsilon(&source.machine, &closures, call.budget)?);
    Outcome::of(Subject::new(Arc::clone(&result)), Working::RemoveEpsilon { source, closures, result })
}

pub fn minimize(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let methods = [
        ("rounds", Method::Rounds),
        ("split", Method::Split),
        ("pairs", Method::Pairs),
        ("hopcroft", Method::Hopcroft),
        ("brzozowski", Method::Brzozowski),
    ];
    let method = call.choice("method", &methods)?.unwrap_or(match call.options.style {
        Style::Dragon => Method::Rounds,
        Style::Eac => Method::Split,
        Style::Sipser | Style::Hopcroft => Method::Pairs,
    });
    let source = call.dfa(call.operand()?, call.options.trap())?;
    let minimized = regular::minimize::minimize(&source.machine);
    let shows_passes = method == Method::Brzozowski
        && call.options.shown().iter().any(|part| matches!(part, Show::Work | Show::Stages));
    let passes = if shows_passes {
        brzozowski_passes(call, &minimized.reduced, source.machine.is_complete())?
    } else {
        Vec::new()
    };
    Outcome::of(
        Subject::new(Arc::clone(&minimized.dfa)),
        Working::Minimize(MinimizeWorking { source, method, minimized, passes }),
    )
}

fn brzozowski_passes(call: &mut Call<'_>, dfa: &Machine, trap: bool) -> Result<Vec<Determinised>, Failure> {
    let mut pass = |dfa: &Machine, prefix: &str| {
        let brzozowski::Pass { reversed, subsets } = brzozowski::pass(dfa, trap, call.budget)?;
        name_subsets(Subject::new(reversed), subsets, Acceptance::Any, &Names::Prefix(prefix.to_owned()))
    };
    let first = pass(dfa, "R")?;
    let second = pass(&first.dfa, "T")?;
    Ok(vec![first, second])
}

pub fn product(call: &mut Call<'_>, operation: Operation) -> Result<Outcome, Failure> {
    let every_pair = call.flag("all")?;
    let [first, second] = call.side_by_side(call.two_of(&call.command.operands)?)?;
    let mut factor = |subject: Subject| -> Result<(Subject, bool), Failure> {
        let dfa = call.dfa(subject, true)?;
        let completed = regular::complete::complete(&dfa.machine, call.budget)?;
        Ok((Subject { name: dfa.name, ..Subject::new(completed.machine) }, !completed.added.is_empty()))
    };
    let factors = [factor(first)?, factor(second)?];
    let (first, second) = (&factors[0].0.machine, &factors[1].0.machine);
    let regular::product::Product { dfa, pairs } =
        regular::product::product(first, second, operation, every_pair, call.budget)?;
    let names = match call.own_names() {
        None | Some(Names::Sets) => naming::of_pairs(first, second, &pairs)?,
        Some(names) => naming::numbered(pairs.len(), &names),
    };
    let places = pairs.iter().map(|&(p, q)| Place { row: p.index(), column: q.index() }).collect();
    let subject = Subject::new(dfa.with_names(names)).shaped(Shape::Rows(places));
    Outcome::of(subject, Working::Product(ProductWorking { operation, factors, pairs }))
}

/// A machine on the states of another is best drawn the same way.
fn on_same_states(machine: Machine, source: &Subject) -> Subject {
    let shape = if machine.state_count() == source.machine.state_count() {
        source.shape.clone()
    } else {
        Shape::Free
    };
    Subject::new(machine).shaped(shape)
}

pub fn complement(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let source = call.dfa(call.widened(call.operand()?)?, call.options.trap())?;
    let completed = regular::complete::complete(&source.machine, call.budget)?;
    let subject = on_same_states(regular::complete::swap(&completed.machine), &source);
    Outcome::of(subject, Working::Complement { source, completed })
}

pub fn swap(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let source = call.operand()?;
    Outcome::of(on_same_states(regular::complete::swap(&source.machine), &source), Working::Swap { source })
}

pub fn complete(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let source = call.widened(call.operand()?)?;
    let completed = regular::complete::complete(&source.machine, call.budget)?;
    Outcome::of(on_same_states(completed.machine.clone(), &source), Working::Complete { source, completed })
}

pub fn trim(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let source = call.operand()?;
    let dropped = Useless::unreachable_or_dead(&source.machine);
    Outcome::of(
        on_same_states(dropped.drop_from(&source.machine), &source),
        Working::Trim { source, dropped },
    )
}

pub fn join(call: &mut Call<'_>, join: Join) -> Result<Outcome, Failure> {
    let operands = match join {
        Join::Concat => call.side_by_side(call.two_of(&call.command.operands)?)?.to_vec(),
        _ => vec![call.operand()?],
    };
    let first = &operands[0].machine;
    let combine::Combined { nfa, added, new_start } = match join {
        Join::Concat => combine::concat(first, &operands[1].machine, call.budget)?,
        Join::Star => combine::star(first, call.budget)?,
        Join::Reverse => combine::reverse(first, call.budget)?,
        Join::DropOut => combine::drop_out(first, call.budget)?,
    };
    let nfa = Arc::new(nfa);
    let shape = if join == Join::DropOut { two_rows(first) } else { Shape::Free };
    Outcome::of(
        Subject::new(Arc::clone(&nfa)).shaped(shape),
        Working::Join(JoinWorking { join, operands, nfa, added, new_start }),
    )
}

/// Two copies of a machine, one under the other, with its start at the left.
fn two_rows(machine: &Machine) -> Shape {
    let (count, start) = (machine.state_count(), machine.starts()[0].index());
    let column = |state: usize| if state == start { 0 } else { state + usize::from(state < start) };
    Shape::Rows(
        (0..2 * count).map(|state| Place { row: state / count, column: column(state % count) }).collect(),
    )
}

pub fn rename(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let changes = call.command.text.map(parse_changes).transpose()?.unwrap_or_default();
    let source = call.operand()?;
    let machine = &source.machine;
    let scheme = if machine.is_deterministic() { call.options.dfa_names() } else { call.options.nfa_names() };
    let mut names = if changes.is_empty() || call.own_names().is_some() {
        naming::numbered(machine.state_count(), &scheme)
    } else {
        machine.names().to_vec()
    };

    let changed: Vec<StateId> =
        StateFinder::new(machine).find_distinct(changes.iter().map(|(old, _)| old))?;
    changed.iter().for_each(|state| names[state.index()].clear());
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
    Outcome::of(
        on_same_states(Machine::clone(machine).with_names(names), &source),
        Working::Rename { source },
    )
}

/// `A=p, B=q`
fn parse_changes(mut text: Cursor<'_>) -> Result<Vec<(Atom, Atom)>, Diagnostic> {
    let mut changes = Vec::new();
    while !text.at_end() {
        let old = text.name(",=")?;
        text.skip_spaces();
        let new = if text.eat("=") || text.eat_arrow() {
            text.name(",=")?.filter(|new| !new.text.is_empty())
        } else {
            None
        };
        changes.push(
            old.zip(new).ok_or_else(|| {
                text.error_here("expected `old=new`").hint("for example `rename: A=p, B=q`")
            })?,
        );
        text.take_while(|c| c == ' ' || c == ',');
    }
    Ok(changes)
}

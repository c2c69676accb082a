//! The smallest machine of the same form with the same outputs, by refining a partition in rounds.
//!
//! The first partition groups the reachable states by what they write: in themselves (Moore) or on
//! each symbol (Mealy). Each later one parts states whose moves lead to different classes. A missing
//! move differs from every move. Classes are in the order of their first members.

use super::model::{Form, Move, Transducer};
use crate::theory::{Budget, Exceeded, StateId, group_by_key};

pub type Partition = Vec<Vec<StateId>>;

pub struct Minimized {
    pub unreachable: Vec<StateId>,
    /// Each is finer than the one before, and the last is stable.
    pub partitions: Vec<Partition>,
    /// A state for each class of the last, named after its first member.
    pub machine: Transducer,
}

pub fn minimize(machine: &Transducer, budget: &mut Budget) -> Result<Minimized, Exceeded> {
    let is_reached = reachable(machine);
    let (states, unreachable): (Vec<_>, Vec<_>) =
        machine.states().partition(|state| is_reached[state.index()]);
    let written = |state: StateId| {
        let moves = if machine.form == Form::Mealy { machine.moves_from(state) } else { &[] };
        (
            &machine.state_outputs[state.index()],
            moves.iter().map(|arc| (arc.read, &arc.write)).collect::<Vec<_>>(),
        )
    };
    let mut partition = group_by_key(states.iter().copied(), written);
    let (mut partitions, mut class_of) = (Vec::new(), vec![machine.start; machine.names.len()]);
    loop {
        budget.keep(4 * states.len() + machine.moves.len() / 2)?;
        for (class, members) in partition.iter().enumerate() {
            for member in members {
                class_of[member.index()] = StateId::new(class);
            }
        }
        let finer = group_by_key(states.iter().copied(), |state| {
            let targets = machine.moves_from(state).iter().map(|arc| (arc.read, class_of[arc.to.index()]));
            (class_of[state.index()], targets.collect::<Vec<_>>())
        });
        if finer.len() == partition.len() {
            break;
        }
        partitions.push(std::mem::replace(&mut partition, finer));
    }
    let firsts = || partition.iter().map(|members| members[0]);
    let merged =
        |arc: &Move| Move { from: class_of[arc.from.index()], to: class_of[arc.to.index()], ..arc.clone() };
    let machine = Transducer {
        form: machine.form,
        input: machine.input.clone(),
        output: machine.output.clone(),
        names: firsts().map(|first| machine.names[first.index()].clone()).collect(),
        start: class_of[machine.start.index()],
        state_outputs: firsts().map(|first| machine.state_outputs[first.index()].clone()).collect(),
        moves: firsts().flat_map(|first| machine.moves_from(first)).map(merged).collect(),
    };
    partitions.push(partition);
    Ok(Minimized { unreachable, partitions, machine })
}

fn reachable(machine: &Transducer) -> Vec<bool> {
    let mut is_reached = vec![false; machine.names.len()];
    let mut pending = vec![machine.start];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            pending.extend(machine.moves_from(state).iter().map(|arc| arc.to));
        }
    }
    is_reached
}

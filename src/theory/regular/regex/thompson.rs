//! An NFA from the structure of an expression, in Thompson's form or in Sipser's.
//!
//! States are numbered depth first: a fragment's entry, each branch whole, then its exit. So every
//! subexpression has a run of consecutive states, and building it alone gives the same run.

use super::{Kind, Regex};
use crate::theory::regular::{Machine, MachineBuilder};
use crate::theory::{Alphabet, Budget, Exceeded, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One exit for each fragment; concatenation shares the joining state.
    Thompson,
    /// Fragments keep their accepting states; concatenation joins them with ε-moves.
    Sipser,
}

/// How the states nest, which is how textbooks place them.
#[derive(Clone, Debug)]
pub enum Fragment {
    State(StateId),
    Sequence(Vec<Fragment>),
    Choice { fork: StateId, branches: Vec<Fragment>, join: Option<StateId> },
    Repeat { entry: StateId, body: Box<Fragment>, exit: Option<StateId> },
}

impl Fragment {
    /// The same in a machine where its states come after `offset` others.
    pub fn shifted(self, offset: usize) -> Self {
        let moved = |state: StateId| StateId::new(state.index() + offset);
        let all = |parts: Vec<Self>| parts.into_iter().map(|part| part.shifted(offset)).collect();
        match self {
            Self::State(state) => Self::State(moved(state)),
            Self::Sequence(parts) => Self::Sequence(all(parts)),
            Self::Choice { fork, branches, join } => {
                Self::Choice { fork: moved(fork), branches: all(branches), join: join.map(moved) }
            }
            Self::Repeat { entry, body, exit } => Self::Repeat {
                entry: moved(entry),
                body: Box::new(body.shifted(offset)),
                exit: exit.map(moved),
            },
        }
    }
}

#[derive(Clone, Debug)]
pub struct Built {
    pub nfa: Machine,
    pub fragment: Fragment,
    /// Each subexpression, inner ones first, with the first state of its run.
    pub stages: Vec<Stage>,
}

#[derive(Clone, Debug)]
pub struct Stage {
    whole: Regex,
    /// Of a concatenation, how many of the first parts.
    parts: Option<usize>,
    pub first_state: StateId,
}

impl Stage {
    pub fn regex(&self) -> Regex {
        self.parts
            .map_or_else(|| self.whole.clone(), |count| Regex::concat(self.whole.parts()[..count].to_vec()))
    }
}

pub fn build(regex: &Regex, alphabet: &Alphabet, form: Form, budget: &Budget) -> Result<Built, Exceeded> {
    let mut builder =
        Builder { nfa: MachineBuilder::new(alphabet.clone()), stages: Vec::new(), form, budget };
    let start = builder.nfa.add_unnamed();
    builder.nfa.add_start(start);
    let (fragment, ends) = builder.grow(regex, start)?;
    for end in ends {
        builder.nfa.set_accepting(end, true);
    }
    Ok(Built { nfa: builder.nfa.finish(), fragment, stages: builder.stages })
}

struct Builder<'a> {
    nfa: MachineBuilder,
    stages: Vec<Stage>,
    form: Form,
    budget: &'a Budget,
}

/// A fragment and the states where it accepts.
type Grown = (Fragment, Vec<StateId>);

impl Builder<'_> {
    /// `entry` is the newest state.
    fn grow(&mut self, regex: &Regex, entry: StateId) -> Result<Grown, Exceeded> {
        let grown = match (regex.kind(), self.form) {
            (Kind::Empty, Form::Sipser) => (Fragment::State(entry), Vec::new()),
            (Kind::Epsilon, Form::Sipser) => (Fragment::State(entry), vec![entry]),
            (Kind::Empty | Kind::Epsilon | Kind::Class(_), _) => self.grow_leaf(regex, entry),
            (Kind::Concat(_), _) => self.grow_concat(regex, entry)?,
            (Kind::Union(branches), _) => self.grow_union(branches, entry)?,
            (Kind::Star(body), _) => self.grow_star(body, entry)?,
        };
        self.nfa.within(self.budget)?;
        self.stages.push(Stage { whole: regex.clone(), parts: None, first_state: entry });
        Ok(grown)
    }

    fn grow_leaf(&mut self, leaf: &Regex, entry: StateId) -> Grown {
        let exit = self.nfa.add_unnamed();
        match leaf.kind() {
            Kind::Class(symbols) => {
                for &symbol in symbols.iter() {
                    self.nfa.add_move(entry, Some(symbol), exit);
                }
            }
            Kind::Epsilon => self.nfa.add_move(entry, None, exit),
            _ => {}
        }
        (Fragment::Sequence(vec![Fragment::State(entry), Fragment::State(exit)]), vec![exit])
    }

    fn grow_concat(&mut self, whole: &Regex, entry: StateId) -> Result<Grown, Exceeded> {
        let (mut fragments, mut ends) = (Vec::new(), vec![entry]);
        for (done, part) in whole.parts().iter().enumerate() {
            if done > 1 {
                self.stages.push(Stage { whole: whole.clone(), parts: Some(done), first_state: entry });
            }
            let joint =
                if done == 0 || self.form == Form::Thompson { ends[0] } else { self.state_after(&ends) };
            let fragment;
            (fragment, ends) = self.grow(part, joint)?;
            fragments.push(fragment);
        }
        Ok((Fragment::Sequence(fragments), ends))
    }

    fn grow_union(&mut self, branches: &[Regex], fork: StateId) -> Result<Grown, Exceeded> {
        let (mut fragments, mut ends) = (Vec::new(), Vec::new());
        for branch in branches {
            let entry = self.state_after(&[fork]);
            let (fragment, branch_ends) = self.grow(branch, entry)?;
            fragments.push(fragment);
            ends.extend(branch_ends);
        }
        let join = self.gather(&mut ends);
        Ok((Fragment::Choice { fork, branches: fragments, join }, ends))
    }

    fn grow_star(&mut self, body: &Regex, entry: StateId) -> Result<Grown, Exceeded> {
        let again = self.state_after(&[entry]);
        let (fragment, mut ends) = self.grow(body, again)?;
        for &end in &ends {
            self.nfa.add_move(end, None, again);
        }
        ends.push(entry);
        let exit = self.gather(&mut ends);
        Ok((Fragment::Repeat { entry, body: Box::new(fragment), exit }, ends))
    }

    /// In Thompson's form, leads several ends to one new exit.
    fn gather(&mut self, ends: &mut Vec<StateId>) -> Option<StateId> {
        (self.form == Form::Thompson).then(|| {
            let exit = self.state_after(ends);
            *ends = vec![exit];
            exit
        })
    }

    fn state_after(&mut self, sources: &[StateId]) -> StateId {
        let state = self.nfa.add_unnamed();
        for &source in sources {
            self.nfa.add_move(source, None, state);
        }
        state
    }
}

//! The network simplex: whole values that keep their distances, at the least sum of weighted stretches.
//!
//! Variable 0 is the *origin*. It is 0, and no other is less. The constraints form no cycle. At every step
//! the values meet them all, and those in the spanning *tree* are met exactly, so stopping early is safe.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Variables and constraints visited, over all the steps of one problem.
const MAX_WORK: usize = 40_000_000;
/// Steps that change no value can go round in a circle.
const MAX_STEPS_PER_VARIABLE: usize = 12;

/// `to` is at least `length` more than `from`, and each unit between them costs `weight`.
#[derive(Clone, Copy)]
pub struct Constraint {
    pub from: usize,
    pub to: usize,
    pub length: i64,
    pub weight: i64,
}

pub struct Problem {
    count: usize,
    pub constraints: Vec<Constraint>,
}

impl Problem {
    pub const ORIGIN: usize = 0;

    pub fn new() -> Self {
        Self { count: 1, constraints: Vec::new() }
    }

    /// Adds variables, and gives the first.
    pub fn variables(&mut self, count: usize) -> usize {
        self.count += count;
        for variable in self.count - count..self.count {
            self.require(Self::ORIGIN, variable, 0, 0);
        }
        self.count - count
    }

    pub fn require(&mut self, from: usize, to: usize, length: i64, weight: i64) {
        self.constraints.push(Constraint { from, to, length, weight });
    }

    /// Whether constraints lead from one variable to another.
    pub fn leads(&self, from: usize, to: usize) -> bool {
        let leaving = self.leaving();
        let (mut seen, mut waiting) = (vec![false; self.count], vec![from]);
        while let Some(variable) = waiting.pop() {
            if !std::mem::replace(&mut seen[variable], true) {
                waiting.extend(leaving[variable].iter().map(|&index| self.constraints[index].to));
            }
        }
        seen[to]
    }

    fn leaving(&self) -> Vec<Vec<usize>> {
        let mut leaving = vec![Vec::new(); self.count];
        for (index, constraint) in self.constraints.iter().enumerate() {
            leaving[constraint.from].push(index);
        }
        leaving
    }

    /// `None` if the constraints form a cycle after all.
    pub fn solve(self) -> Option<Solution> {
        let mut solution = self.packed()?;
        let size = solution.values.len() + solution.constraints.len();
        for _ in 0..(MAX_WORK / size).min(MAX_STEPS_PER_VARIABLE * solution.values.len()) {
            if !solution.improve() {
                break;
            }
        }
        solution.survey();
        Some(solution)
    }

    /// Every value as low as it can be. The constraint that holds each up is its branch of the tree.
    fn packed(self) -> Option<Solution> {
        let (leaving, count) = (self.leaving(), self.count);
        let (mut unmet, mut pull) = (vec![0; count], vec![0; count]);
        for constraint in &self.constraints {
            unmet[constraint.to] += 1;
            pull[constraint.from] += constraint.weight;
            pull[constraint.to] -= constraint.weight;
        }
        let (mut values, mut branch, mut ready) = (vec![0; count], vec![None; count], vec![Self::ORIGIN]);
        while let Some(from) = ready.pop() {
            for &index in &leaving[from] {
                let Constraint { to, length, .. } = self.constraints[index];
                if branch[to].is_none() || values[from] + length >= values[to] {
                    (values[to], branch[to]) = (values[from] + length, Some(index));
                }
                unmet[to] -= 1;
                ready.extend((unmet[to] == 0).then_some(to));
            }
        }
        let mut tree = vec![Vec::new(); count];
        for index in branch.into_iter().flatten() {
            tree[self.constraints[index].from].push(index);
            tree[self.constraints[index].to].push(index);
        }
        let (constraints, places) = (self.constraints, vec![0; count]);
        let solution = Solution { constraints, values, pull, tree, visits: Vec::new(), places };
        unmet.iter().all(|&unmet| unmet == 0).then_some(solution)
    }
}

/// A variable, as a walk of the tree from the origin meets it. Its subtree is the next `size` visits.
#[derive(Clone, Copy)]
struct Visit {
    variable: usize,
    /// The constraint that joins it to its parent.
    branch: usize,
    parent: usize,
    size: usize,
    /// What raising its whole subtree by one would save.
    pull: i64,
}

pub struct Solution {
    constraints: Vec<Constraint>,
    values: Vec<i64>,
    /// What raising each variable by one would save.
    pull: Vec<i64>,
    /// The constraints of the tree at each variable.
    tree: Vec<Vec<usize>>,
    visits: Vec<Visit>,
    /// The place of each variable among the visits.
    places: Vec<usize>,
}

impl Solution {
    fn slack(&self, constraint: &Constraint) -> i64 {
        self.values[constraint.to] - self.values[constraint.from] - constraint.length
    }

    fn survey(&mut self) {
        self.visits.clear();
        let mut waiting = vec![(Problem::ORIGIN, usize::MAX, 0)];
        while let Some((variable, branch, parent)) = waiting.pop() {
            let place = self.visits.len();
            self.places[variable] = place;
            self.visits.push(Visit { variable, branch, parent, size: 1, pull: self.pull[variable] });
            for &index in self.tree[variable].iter().filter(|&&index| index != branch) {
                let Constraint { from, to, .. } = self.constraints[index];
                waiting.push((from + to - variable, index, place));
            }
        }
        for place in (1..self.visits.len()).rev() {
            let Visit { parent, size, pull, .. } = self.visits[place];
            self.visits[parent].size += size;
            self.visits[parent].pull += pull;
        }
    }

    /// What it costs to stretch a visit's branch by one.
    fn price(&self, visit: &Visit) -> i64 {
        if self.constraints[visit.branch].from == visit.variable { visit.pull } else { -visit.pull }
    }

    /// Stretches the branch that gains most, until another constraint takes its place.
    fn improve(&mut self) -> bool {
        self.survey();
        let cheapest = self.visits[1..].iter().min_by_key(|visit| self.price(visit));
        let Some(&visit) = cheapest.filter(|visit| self.price(visit) < 0) else { return false };
        let subtree = self.places[visit.variable]..self.places[visit.variable] + visit.size;
        let (rises, leaving) = (visit.pull > 0, self.constraints[visit.branch]);
        let blocks = |constraint: &Constraint| {
            let inside = [constraint.from, constraint.to].map(|end| subtree.contains(&self.places[end]));
            inside == [rises, !rises]
        };
        let blocking = self.constraints.iter().enumerate().filter(|(_, constraint)| blocks(constraint));
        let Some((entering, &tightest)) = blocking.min_by_key(|(_, constraint)| self.slack(constraint))
        else {
            return false;
        };
        let shift = self.slack(&tightest) * if rises { 1 } else { -1 };
        for moved in &self.visits[subtree] {
            self.values[moved.variable] += shift;
        }
        for end in [leaving.from, leaving.to] {
            self.tree[end].retain(|&index| index != visit.branch);
        }
        for end in [tightest.from, tightest.to] {
            self.tree[end].push(entering);
        }
        true
    }

    /// Of all the solutions that cost the same, the one whose values are least.
    pub fn lowest(&self) -> Vec<i64> {
        self.extreme(-1)
    }

    /// Halfway between the least and the greatest solution, which is a solution too, and favours no side.
    pub fn middle(&self) -> Vec<f32> {
        self.extreme(-1)
            .into_iter()
            .zip(self.extreme(1))
            .map(|(low, high)| (low + high) as f32 / 2.0)
            .collect()
    }

    /// The cost stays the same while each branch with a price stays exact. A variable can then move as far
    /// as the shortest path of slacks from the origin.
    fn extreme(&self, direction: i64) -> Vec<i64> {
        let mut pushes = vec![Vec::new(); self.values.len()];
        for constraint in &self.constraints {
            let Constraint { from, to, .. } = *constraint;
            let (limit, limited) = if direction < 0 { (from, to) } else { (to, from) };
            pushes[limit].push((limited, self.slack(constraint)));
        }
        for visit in self.visits[1..].iter().filter(|visit| visit.pull != 0) {
            let Constraint { from, to, .. } = self.constraints[visit.branch];
            pushes[from].push((to, 0));
            pushes[to].push((from, 0));
        }
        let mut play = vec![None; self.values.len()];
        let mut waiting = BinaryHeap::from([(Reverse(0), Problem::ORIGIN)]);
        while let Some((Reverse(distance), variable)) = waiting.pop() {
            if play[variable].is_none() {
                play[variable] = Some(distance);
                waiting
                    .extend(pushes[variable].iter().map(|&(next, slack)| (Reverse(distance + slack), next)));
            }
        }
        let moved = self.values.iter().zip(play).map(|(value, play)| Some(value + direction * play?));
        moved.collect::<Option<_>>().unwrap_or_else(|| self.values.clone())
    }
}

//! Whole numbers under rules of the form "this is at least so much more than that".
//!
//! Each has the tightest bounds that the rules imply. For rules of this form, any value within a
//! variable's bounds is part of a solution, so wishes can be granted one at a time with no going back.

const UNBOUNDED: i32 = 1 << 28;
/// Upper bounds are kept negated, so that both kinds only ever rise.
const LOWER: usize = 0;
const UPPER: usize = 1;

/// Ends a chain of pushes.
const NO_PUSH: u32 = u32::MAX;

/// One side of a rule: a variable's bound holds that of `other` at least `gap` away.
#[derive(Clone, Copy)]
struct Push {
    other: u32,
    gap: i32,
    /// The same variable's push before this one.
    earlier: u32,
}

#[derive(Clone)]
pub struct Bounds {
    bounds: [Vec<i32>; 2],
    pushes: Vec<Push>,
    /// For each kind of bound and each variable, its latest push.
    latest: [Vec<u32>; 2],
    /// The old values of what has changed since the last wish began.
    changes: Vec<(usize, usize, i32)>,
    waiting: std::collections::VecDeque<usize>,
}

impl Bounds {
    /// None is below 0.
    pub fn new(count: usize) -> Self {
        Self {
            bounds: [vec![0; count], vec![-UNBOUNDED; count]],
            pushes: Vec::with_capacity(8 * count),
            latest: [vec![NO_PUSH; count], vec![NO_PUSH; count]],
            changes: Vec::new(),
            waiting: Default::default(),
        }
    }

    pub fn least(&self, variable: usize) -> i32 {
        self.bounds[LOWER][variable]
    }

    pub fn most(&self, variable: usize) -> i32 {
        -self.bounds[UPPER][variable]
    }

    /// Adds the rule `second ≥ first + gap`, unless it cannot hold.
    pub fn require(&mut self, first: usize, second: usize, gap: i32) -> bool {
        self.wish(&[(first, second, gap)])
    }

    /// Adds the rule `second = first + gap`, unless it cannot hold.
    pub fn tie(&mut self, first: usize, second: usize, gap: i32) -> bool {
        self.wish(&[(first, second, gap), (second, first, -gap)])
    }

    /// Bounds a variable from above, as near to `most` as the rules allow.
    pub fn cap(&mut self, variable: usize, most: i32) {
        self.raise(UPPER, variable, -most.max(self.least(variable)), None);
    }

    /// Fixes a variable as near to `wanted` as the rules allow.
    pub fn fix(&mut self, variable: usize, wanted: i32) {
        let value = wanted.clamp(self.least(variable), self.most(variable));
        self.raise(LOWER, variable, value, None);
        self.raise(UPPER, variable, -value, None);
    }

    /// Adds all these rules or none.
    pub fn wish(&mut self, rules: &[(usize, usize, i32)]) -> bool {
        self.changes.clear();
        for (index, &(first, second, gap)) in rules.iter().enumerate() {
            for (kind, variable, other) in [(LOWER, first, second), (UPPER, second, first)] {
                let earlier = std::mem::replace(&mut self.latest[kind][variable], self.pushes.len() as u32);
                self.pushes.push(Push { other: other as u32, gap, earlier });
            }
            // No bound, less a gap, is still no bound. Passing it on would make a long column quadratic.
            if self.raise(LOWER, second, self.bounds[LOWER][first] + gap, Some(first))
                && (self.most(second) == UNBOUNDED
                    || self.raise(UPPER, first, self.bounds[UPPER][second] + gap, Some(second)))
            {
                continue;
            }
            for &(first, second, _) in rules[..=index].iter().rev() {
                for (kind, variable) in [(UPPER, second), (LOWER, first)] {
                    self.latest[kind][variable] = self.pushes.pop().map_or(NO_PUSH, |push| push.earlier);
                }
            }
            while let Some((kind, variable, old)) = self.changes.pop() {
                self.bounds[kind][variable] = old;
            }
            return false;
        }
        true
    }

    /// Fails if two bounds pass each other, or if the push comes round to its `cause`.
    fn raise(&mut self, kind: usize, variable: usize, value: i32, cause: Option<usize>) -> bool {
        self.waiting.clear();
        if !self.lift(kind, variable, value) {
            return true;
        }
        while let Some(variable) = self.waiting.pop_front() {
            if Some(variable) == cause || self.least(variable) > self.most(variable) {
                return false;
            }
            let (mut next, bound) = (self.latest[kind][variable], self.bounds[kind][variable]);
            while let Some(&Push { other, gap, earlier }) = self.pushes.get(next as usize) {
                self.lift(kind, other as usize, bound + gap);
                next = earlier;
            }
        }
        true
    }

    fn lift(&mut self, kind: usize, variable: usize, value: i32) -> bool {
        let old = self.bounds[kind][variable];
        if value > old {
            self.changes.push((kind, variable, old));
            self.bounds[kind][variable] = value;
            self.waiting.push_back(variable);
        }
        value > old
    }
}

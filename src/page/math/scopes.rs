//! The groups, fences and environments that are open at a point in a formula.

#[derive(PartialEq, Eq)]
pub enum Kind {
    /// The formula itself, which may turn out to have rows.
    Formula,
    Environment(String),
    Group,
    Text,
    /// From `\left` to `\right`.
    Fence,
}

pub struct Scope {
    pub kind: Kind,
    /// Where the current cell begins in the output.
    pub cell_start: usize,
    /// Braces that were added to the current cell, and must close at its end.
    pub added_braces: usize,
}

pub struct Scopes {
    formula: Scope,
    inner: Vec<Scope>,
}

impl Default for Scopes {
    fn default() -> Self {
        Self { formula: Scope { kind: Kind::Formula, cell_start: 0, added_braces: 0 }, inner: Vec::new() }
    }
}

impl Scopes {
    pub fn depth(&self) -> usize {
        self.inner.len()
    }

    pub fn open(&mut self, kind: Kind, cell_start: usize) {
        self.inner.push(Scope { kind, cell_start, added_braces: 0 });
    }

    /// A closer of the wrong kind is left for the converter to report.
    pub fn close(&mut self) {
        self.inner.pop();
    }

    pub fn innermost(&mut self) -> &mut Scope {
        self.inner.last_mut().unwrap_or(&mut self.formula)
    }

    /// The innermost scope, if `&` and `\\` divide it.
    pub fn table(&mut self) -> Option<&mut Scope> {
        Some(self.innermost()).filter(|scope| matches!(scope.kind, Kind::Formula | Kind::Environment(_)))
    }

    pub fn environment(&self) -> Option<&str> {
        self.inner.iter().rev().find_map(|scope| match &scope.kind {
            Kind::Environment(name) => Some(name.as_str()),
            _ => None,
        })
    }
}

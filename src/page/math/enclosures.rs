//! The *enclosures* that are open at a point in a formula: groups, environments and `\left`s.

#[derive(PartialEq, Eq)]
pub enum EnclosureKind {
    /// The formula itself, which may turn out to have rows.
    Formula,
    Environment(String),
    Group,
    Text,
    /// From `\left` to `\right`.
    LeftRight,
}

pub struct Enclosure {
    pub kind: EnclosureKind,
    /// Where the current cell begins in the output.
    pub cell_start: usize,
    /// Braces that were added to the current cell, and must close at its end.
    pub added_braces: usize,
}

pub struct Enclosures {
    formula: Enclosure,
    inner: Vec<Enclosure>,
}

impl Default for Enclosures {
    fn default() -> Self {
        Self {
            formula: Enclosure { kind: EnclosureKind::Formula, cell_start: 0, added_braces: 0 },
            inner: Vec::new(),
        }
    }
}

impl Enclosures {
    pub fn depth(&self) -> usize {
        self.inner.len()
    }

    pub fn open(&mut self, kind: EnclosureKind, cell_start: usize) {
        self.inner.push(Enclosure { kind, cell_start, added_braces: 0 });
    }

    /// A closer of the wrong kind is left for the converter to report.
    pub fn close(&mut self) {
        self.inner.pop();
    }

    pub fn innermost(&mut self) -> &mut Enclosure {
        self.inner.last_mut().unwrap_or(&mut self.formula)
    }

    /// The innermost enclosure, if `&` and `\\` divide it.
    pub fn table(&mut self) -> Option<&mut Enclosure> {
        Some(self.innermost()).filter(|enclosure| {
            matches!(enclosure.kind, EnclosureKind::Formula | EnclosureKind::Environment(_))
        })
    }

    pub fn environment(&self) -> Option<&str> {
        self.inner.iter().rev().find_map(|enclosure| match &enclosure.kind {
            EnclosureKind::Environment(name) => Some(name.as_str()),
            _ => None,
        })
    }
}

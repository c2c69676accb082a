//! The *enclosures* that are open at a point in a formula: groups, environments and `\left`s.

#[derive(PartialEq, Eq)]
pub enum EnclosureKind {
    /// The formula itself, which may turn out to have rows.
    Formula,
    Environment(String),
    Group,
    /// With the command that opened it, or none for braces inside text.
    Text(&'static str),
    /// Math for which the text round it has been closed.
    MathInText,
    /// From `\left` to `\right`.
    LeftRight,
}

pub struct Enclosure {
    pub kind: EnclosureKind,
    /// Where the current cell begins in the output. A group is one cell.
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
    pub fn close(&mut self) -> Option<Enclosure> {
        self.inner.pop()
    }

    pub fn in_text(&self) -> bool {
        self.inner.last().is_some_and(|enclosure| matches!(enclosure.kind, EnclosureKind::Text(_)))
    }

    /// The commands of the text that is open, the outermost first.
    pub fn text_commands(&self) -> Vec<&'static str> {
        let commands = self.inner.iter().rev().map_while(|enclosure| match enclosure.kind {
            EnclosureKind::Text(command) => Some(command),
            _ => None,
        });
        let mut commands: Vec<&str> = commands.collect();
        commands.reverse();
        commands
    }

    pub fn outermost_text(&mut self) -> Option<&mut Enclosure> {
        let index = self.inner.len() - self.text_commands().len();
        self.inner.get_mut(index)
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

//! Names in a typed machine that are probably slips: they make a state that nothing else knows.

use rustc_hash::FxHashSet;

use super::{States, Typed};
use crate::diagnostic::Diagnostic;
use crate::script::cursor::Atom;
use crate::suggest;

/// More would only repeat the lesson.
const MAX_WARNINGS: usize = 20;

impl Typed {
    pub(super) fn strays(&self, states: &States) -> Vec<Diagnostic> {
        let on_arrows = self
            .bundles
            .iter()
            .filter(|bundle| !bundle.in_table)
            .flat_map(|bundle| bundle.sources.iter().chain(&bundle.targets));
        let introduced: Vec<&Atom> =
            self.declared.iter().chain(self.table.row_names()).chain(on_arrows).collect();
        let ids = |names: &mut dyn Iterator<Item = &Atom>| {
            names.map(|name| states.id(name)).collect::<FxHashSet<_>>()
        };
        let known = ids(&mut introduced.iter().copied());
        let (moving, starting, accepting) =
            (ids(&mut self.in_moves()), ids(&mut self.starts.iter()), ids(&mut self.accepting.iter()));
        let unused = |name: &&Atom| !known.contains(&states.id(name)) && !moving.contains(&states.id(name));

        // A start state that accepts needs no move: it stands for the empty string.
        let starts = self
            .starts
            .iter()
            .filter(unused)
            .filter(|name| !moving.is_empty() && !accepting.contains(&states.id(name)));
        let accepts =
            self.accepting.iter().filter(unused).filter(|name| !starting.contains(&states.id(name)));
        let rowless = self
            .in_moves()
            .filter(|name| !known.contains(&states.id(name)) && !accepting.contains(&states.id(name)));
        let strays = starts
            .chain(accepts)
            .map(|name| (name, "no move mentions"))
            .chain(rowless.map(|name| (name, "the table has no row for")));
        let mut warned = FxHashSet::default();
        let warn = |(name, problem): (&Atom, &str)| {
            let warning = Diagnostic::warning(format!("{problem} `{}`", name.text)).at(name.span.clone());
            // Of equally near names the last is likeliest, since accepting states tend to come late.
            let nearest =
                suggest::nearest(&name.text, introduced.iter().rev().map(|known| known.text.as_str()));
            nearest
                .into_iter()
                .fold(warning, |warning, meant| warning.hint(format!("did you mean `{meant}`?")))
                .hint("if it is a state of its own, list it under `states:`")
        };
        strays.filter(|(name, _)| warned.insert(states.id(name))).take(MAX_WARNINGS).map(warn).collect()
    }
}

//! Regular definitions. One may use only those before it, so none can refer to itself.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::tree::{Definition, Expr, ExprKind, Parsed, used_by};
use crate::diagnostic::Diagnostic;
use crate::script::{Atom, Failure};

const MAX_DEFINITIONS: usize = 1_000;

/// A definition whose line failed is kept as `None`.
#[derive(Default)]
pub struct Definitions(BTreeMap<String, Option<Arc<Definition>>>);

impl Definitions {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn get(&self, name: &str) -> Option<Result<Arc<Definition>, Failure>> {
        self.0.get(name).map(|definition| definition.clone().ok_or(Failure::Earlier))
    }

    /// Takes the name even if the body failed.
    pub fn define(
        &mut self,
        name: &Atom,
        parsed: Result<Parsed, Failure>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Arc<Definition>, Failure> {
        if self.0.len() >= MAX_DEFINITIONS && !self.0.contains_key(&name.text) {
            return Err(Diagnostic::error(format!(
                "this page passes the limit of {MAX_DEFINITIONS} definitions"
            ))
            .hint("split it into several pages")
            .into());
        }
        let slot = self.0.insert(name.text.clone(), None);
        let Parsed { whole: body, lookahead } = parsed?;
        if slot.is_none() {
            self.check_earlier_uses(name, &body, warnings)?;
        }
        let mut spelling = String::new();
        spell(&body, &mut spelling);
        let definition = Arc::new(Definition { name: name.text.clone(), body, lookahead, spelling });
        self.0.insert(name.text.clone(), Some(Arc::clone(&definition)));
        Ok(definition)
    }

    /// An earlier definition that spells the new name has read it as plain symbols.
    fn check_earlier_uses(
        &self,
        name: &Atom,
        body: &Expr,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        const HINT: &str =
            "a definition may use only those before it; to mean the symbols, choose another name";
        let spells_name = |definition: &Definition| definition.spelling.contains(&name.text);
        if let Some(through) = used_by(body).into_iter().find(|used| spells_name(used)) {
            let message = format!("`{}` refers to itself, through `{}`", name.text, through.name);
            return Err(Diagnostic::error(message).at(name.span.clone()).hint(HINT));
        }
        let earlier = self.0.values().flatten().find(|earlier| spells_name(earlier));
        if let Some(earlier) = earlier.filter(|_| name.text.chars().count() > 1) {
            let message =
                format!("`{}` comes too late for `{}`, which reads it as symbols", name.text, earlier.name);
            warnings.push(Diagnostic::warning(message).at(name.span.clone()).hint(HINT));
        }
        Ok(())
    }
}

/// The runs of plain symbols in an expression, a line for each.
fn spell(expr: &Expr, spelling: &mut String) {
    match &expr.kind {
        ExprKind::Symbol(symbol) => spelling.push_str(symbol),
        ExprKind::Concat(parts) => {
            for part in parts {
                spell(part, spelling);
            }
        }
        kind => {
            for child in kind.children() {
                spell(child, spelling);
                spelling.push('\n');
            }
            spelling.push('\n');
        }
    }
}

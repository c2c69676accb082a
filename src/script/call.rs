//! What a verb, a claim or a body gets from its line.

use std::sync::Arc;

use super::block::Files;
use super::cursor::{Atom, Cursor};
use super::grid::parse_grid;
use super::key::Key;
use super::scope::Scope;
use super::syntax::Command;
use super::value::Named;
use crate::diagnostic::{Diagnostic, Span};
use crate::diagram::Cell;
use crate::options::{Names, Options};
use crate::theory::Budget;

pub struct Call<'a> {
    pub command: &'a Command<'a>,
    pub options: Options,
    pub budget: &'a mut Budget,
    pub scope: &'a mut Scope,
    pub files: &'a dyn Files,
    /// For warnings, and for errors after which the line goes on.
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// Whether a claim stands after `not`. Only one that gives `Finding::Judged` need ask.
    pub negated: bool,
    pub(super) outer_grid: &'a mut OuterGrid,
}

/// How a `grid` from outside the line has fared. It need fit only one machine of the block.
#[derive(Default)]
pub(super) struct OuterGrid {
    pub used: bool,
    pub misfit: Option<Diagnostic>,
}

impl<'a> Call<'a> {
    pub fn get<T>(&self, key: &Key<T>) -> Result<Option<T>, Diagnostic> {
        key.read(self.command)
    }

    pub fn flag(&self, key: &Key<bool>) -> Result<bool, Diagnostic> {
        Ok(self.get(key)?.unwrap_or(false))
    }

    /// Where the line gives a key's value, or else where its verb stands.
    pub fn place_of(&self, key: &str) -> Span {
        self.command.setting(key).unwrap_or(&self.command.verb).span.clone()
    }

    /// `names=` on the line itself.
    pub fn own_names(&self) -> Option<Names> {
        self.command.setting("names").and(self.options.names.clone())
    }

    /// What follows the colon, for a verb that requires it.
    pub fn text(&self) -> Cursor<'a> {
        self.command.text.unwrap_or(Cursor::detached(""))
    }

    /// A result under the name that it will have: the line's, or else the one that it came with.
    pub fn named<T>(&self, result: Named<T>) -> Named<T> {
        Named { name: self.command.name.as_ref().map(|name| name.text.clone()).or(result.name), ..result }
    }

    /// Runs something for its result alone: with nothing to show, no grid and no warnings.
    pub fn rehearse<R>(&mut self, run: impl FnOnce(&mut Self) -> R) -> R {
        let (options, reported) = (self.options.clone(), self.diagnostics.len());
        (self.options.show, self.options.grid) = (Some(Vec::new()), None);
        let result = run(self);
        self.options = options;
        self.diagnostics.truncate(reported);
        result
    }

    /// The cells that `grid` gives the states of the line's result, if it applies to them.
    pub fn grid(&mut self, states: &[String]) -> Result<Option<Arc<[Cell]>>, Diagnostic> {
        let Some(grid) = &self.options.grid else { return Ok(None) };
        match (parse_grid(grid, states), self.command.setting("grid")) {
            (Ok(cells), own) => {
                self.outer_grid.used |= own.is_none();
                Ok(Some(cells.into()))
            }
            (Err(error), Some(Atom { span, .. })) => Err(error.at(span.clone())),
            (Err(error), None) => {
                self.outer_grid.misfit = Some(error);
                Ok(None)
            }
        }
    }
}

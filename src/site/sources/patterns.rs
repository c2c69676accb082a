//! Patterns in the manner of `.gitignore`: one with no `/` matches at any depth, and a folder
//! stands for all that it holds.

use globset::{Glob, GlobBuilder, GlobSet};

use crate::diagnostic::{Diagnostic, Span};
use crate::site::path::SitePath;

#[derive(Default)]
pub struct Patterns {
    globs: GlobSet,
    /// For each glob, whether it takes back what earlier ones match.
    negated: Vec<bool>,
}

impl Patterns {
    pub fn new(patterns: &[(String, Span)]) -> Result<Self, Diagnostic> {
        let mut globs = Vec::new();
        for (pattern, span) in patterns {
            if pattern.starts_with('!') {
                let error = Diagnostic::error("a pattern cannot be negated").at(span.clone());
                return Err(error.hint("list the files themselves"));
            }
            globs.push(glob(pattern).map_err(|error| error.at(span.clone()))?);
        }
        Ok(Self { globs: GlobSet::new(&globs).map_err(invalid)?, negated: vec![false; globs.len()] })
    }

    pub fn check(pattern: &str) -> Result<(), Diagnostic> {
        glob(pattern).map(drop)
    }

    /// For patterns that have passed [`Self::check`]. One that starts with `!` is an exception.
    pub fn with_exceptions(patterns: &[&str]) -> Self {
        let read =
            |pattern: &&str| Some((glob(pattern.trim_start_matches('!')).ok()?, pattern.starts_with('!')));
        let (globs, negated): (Vec<Glob>, Vec<bool>) = patterns.iter().filter_map(read).unzip();
        Self { globs: GlobSet::new(&globs).unwrap_or_default(), negated }
    }

    pub fn is_empty(&self) -> bool {
        self.globs.is_empty()
    }

    /// The last pattern that matches the path, or a folder around it, decides.
    pub fn matches(&self, path: &SitePath) -> bool {
        let last = |path: SitePath| self.globs.matches(path.as_str().to_lowercase()).into_iter().max();
        !self.is_empty() && path.ancestors().filter_map(last).max().is_some_and(|at| !self.negated[at])
    }
}

fn invalid(error: globset::Error) -> Diagnostic {
    Diagnostic::error(format!("invalid pattern: {}", error.kind()))
}

fn glob(pattern: &str) -> Result<Glob, Diagnostic> {
    let pattern = pattern.replace('\\', "/").to_lowercase();
    let pattern = pattern.trim_end_matches('/');
    let anchored = match pattern.strip_prefix("./").or(pattern.strip_prefix('/')) {
        Some(rest) => rest.to_owned(),
        None if pattern.contains('/') => pattern.to_owned(),
        None => format!("**/{pattern}"),
    };
    let hint = "`*`, `**`, `?`, `[…]` and `{…}` are special: write `[[]` for a plain `[`";
    GlobBuilder::new(&anchored).literal_separator(true).build().map_err(|error| invalid(error).hint(hint))
}

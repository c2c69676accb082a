//! What running a line gives: a machine, and the working as data.

use std::sync::Arc;

use super::regex::{Definition, Expr};
use crate::options::Options;
use crate::theory::regular::complete::Completed;
use crate::theory::regular::eliminate::Elimination;
use crate::theory::regular::equivalence::Comparison;
use crate::theory::regular::keyword::{Keywords, SearchStep};
use crate::theory::regular::minimize::Minimized;
use crate::theory::regular::product::Operation;
use crate::theory::regular::pump::Pumping;
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::positions::Positions;
use crate::theory::regular::regex::thompson::{Form, Fragment};
use crate::theory::regular::run::{Path, Run};
use crate::theory::regular::subset::Acceptance;
use crate::theory::regular::trim::Useless;
use crate::theory::regular::words::Words;
use crate::theory::regular::{Machine, Move, Sets};
use crate::theory::{StateId, SymbolId};

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

/// Where a machine's states belong on the page, as far as that is known.
#[derive(Clone, Debug, Default)]
pub enum Shape {
    #[default]
    Free,
    Nested(Arc<Fragment>),
    /// The construction's own rows and columns.
    Rows(Arc<[Place]>),
    /// The author's `grid`.
    Pinned(Arc<[Place]>),
}

/// A machine as lines pass it on.
#[derive(Clone, Debug)]
pub struct Subject {
    pub machine: Arc<Machine>,
    pub name: Option<String>,
    pub shape: Shape,
    pub keywords: Option<Arc<Keywords>>,
}

impl Subject {
    pub fn new(machine: impl Into<Arc<Machine>>) -> Self {
        Self { machine: machine.into(), name: None, shape: Shape::Free, keywords: None }
    }

    pub fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }
}

pub struct Step {
    /// Where its first line begins in the page.
    pub offset: usize,
    pub verb: &'static str,
    pub name: Option<String>,
    pub options: Options,
    /// Whether the line itself, not an outer level, said what to show.
    pub chose_show: bool,
    /// Likewise for `id`.
    pub chose_id: bool,
    /// The current machine after the step.
    pub subject: Option<Subject>,
    /// The operands that had to be made deterministic.
    pub determinised: Vec<Determinised>,
    pub working: Working,
    /// The result before `names=` on the line renamed it.
    pub renamed_from: Option<Arc<Machine>>,
}

pub struct Determinised {
    pub nfa: Subject,
    pub dfa: Arc<Machine>,
    pub sets: Sets,
    pub acceptance: Acceptance,
}

pub enum Working {
    /// `as_nfa` if its author called it an NFA.
    Given {
        as_nfa: bool,
    },
    Loaded {
        path: String,
    },
    Defined(Arc<Definition>),
    Regex {
        written: Expr,
        method: RegexWorking,
    },
    Keyword {
        keywords: Arc<Keywords>,
        links: bool,
    },
    Search {
        keywords: Arc<Keywords>,
        text: Vec<String>,
        steps: Vec<SearchStep>,
    },
    Subset {
        subsets: Determinised,
        power_set: bool,
    },
    Closure(Sets),
    RemoveEpsilon {
        source: Subject,
        closures: Sets,
        result: Arc<Machine>,
    },
    Minimize(MinimizeWorking),
    Product(ProductWorking),
    Complement {
        source: Subject,
        completed: Completed,
    },
    Swap {
        source: Subject,
    },
    Join(JoinWorking),
    Complete {
        source: Subject,
        completed: Completed,
    },
    Trim {
        source: Subject,
        dropped: Useless,
    },
    Rename {
        source: Subject,
    },
    ToRegex(Elimination),
    Run(RunWorking),
    Equivalent(EquivalenceWorking),
    Words(Words),
    Pump {
        dfa: Arc<Machine>,
        pumping: Pumping,
    },
}

pub enum RegexWorking {
    /// The stages are there only if they are to be shown; `stage_count` counts them all.
    Structural {
        form: Form,
        stages: Vec<(Regex, Subject)>,
        stage_count: usize,
    },
    Glushkov(Positions),
    Followpos {
        positions: Positions,
        subsets: Determinised,
    },
    Derivatives(Vec<Regex>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Rounds,
    Split,
    Pairs,
    Hopcroft,
    Brzozowski,
}

pub struct MinimizeWorking {
    pub source: Subject,
    pub method: Method,
    pub minimized: Minimized,
    /// Brzozowski's two passes, if they are to be shown.
    pub passes: Vec<Determinised>,
}

pub struct ProductWorking {
    pub operation: Operation,
    /// Complete DFAs, each with whether it needed a trap.
    pub factors: [(Subject, bool); 2],
    pub pairs: Vec<(StateId, StateId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Concat,
    Star,
    Reverse,
    DropOut,
}

pub struct JoinWorking {
    pub join: Join,
    pub operands: Vec<Subject>,
    pub nfa: Arc<Machine>,
    pub added: Vec<Move>,
    pub new_start: Option<StateId>,
}

pub struct RunWorking {
    /// The current machine, over an alphabet that has the word's symbols.
    pub machine: Arc<Machine>,
    pub word: Vec<SymbolId>,
    pub run: Run,
    /// A shortest accepting path, if there is one.
    pub path: Option<Path>,
}

pub struct EquivalenceWorking {
    /// The minimal DFAs, over both alphabets, under their operands' names.
    pub sides: [Subject; 2],
    pub comparison: Comparison,
}

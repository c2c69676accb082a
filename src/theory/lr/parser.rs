//! The LR parser, which is the same for every table.
//!
//! At a conflict it does as yacc does: it shifts if it can, and else reduces by the earliest production.

use rustc_hash::FxHashSet;

use super::contest::Action;
use super::table::Table;
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::{Budget, Exceeded, StateId, SymbolId};

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The cell that is read.
    pub state: StateId,
    pub terminal: SymbolId,
    /// `None` for an error, which is the last step.
    pub action: Option<Action>,
    /// The state that it pushes.
    pub pushed: Option<StateId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Accepted,
    Rejected {
        expected: Vec<SymbolId>,
    },
    /// It would reduce for ever, and read nothing more.
    Loops,
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub steps: Vec<Step>,
    pub ending: Ending,
}

/// The gotos taken since the last shift from entries that are still on the stack. Between two takings
/// of one of them the parser looks at nothing beneath, so after the second it must go round again.
#[derive(Default)]
struct OpenGotos {
    by_height: Vec<(usize, (StateId, NonterminalId))>,
    members: FxHashSet<(StateId, NonterminalId)>,
}

impl OpenGotos {
    fn close_above(&mut self, height: usize) {
        while let Some((_, goto)) = self.by_height.pop_if(|(own, _)| *own > height) {
            self.members.remove(&goto);
        }
    }

    /// Whether it is new.
    fn open(&mut self, height: usize, goto: (StateId, NonterminalId)) -> bool {
        self.close_above(height);
        self.by_height.push((height, goto));
        self.members.insert(goto)
    }
}

impl Trace {
    /// `word` may hold ids past the end marker, for symbols that the grammar lacks.
    pub fn of(table: &Table, word: &[SymbolId], budget: &mut Budget) -> Result<Self, Exceeded> {
        let grammar = &table.augmented.grammar;
        let (mut stack, mut steps, mut position) = (vec![StateId::new(0)], Vec::new(), 0);
        let mut open = OpenGotos::default();
        let ending = loop {
            let state = stack[stack.len() - 1];
            let terminal = word.get(position).copied().unwrap_or(grammar.end());
            budget.keep(12 + table.collection.items(state).len() / 16)?;
            let action = table.cell(state, terminal).first().copied();
            let step = Step { state, terminal, action, pushed: None };
            match action {
                Some(Action::Shift(target)) => {
                    steps.push(Step { pushed: Some(target), ..step });
                    stack.push(target);
                    position += 1;
                    open.close_above(0);
                }
                Some(Action::Accept(_)) => {
                    steps.push(step);
                    break Ending::Accepted;
                }
                Some(Action::Reduce(production)) => {
                    let head = grammar.production(production).head;
                    stack.truncate(stack.len() - grammar.body(production).len());
                    let beneath = stack[stack.len() - 1];
                    // The goal has no goto: LR(0) has reduced to it before the end of the word.
                    let Some(target) = table.collection.goto(beneath, Symbol::Nonterminal(head)) else {
                        steps.push(Step { action: None, ..step });
                        break Ending::Rejected { expected: vec![grammar.end()] };
                    };
                    steps.push(Step { pushed: Some(target), ..step });
                    if !open.open(stack.len(), (beneath, head)) {
                        break Ending::Loops;
                    }
                    stack.push(target);
                }
                None => {
                    steps.push(step);
                    break Ending::Rejected { expected: table.expected(state) };
                }
            }
        };
        Ok(Self { steps, ending })
    }
}

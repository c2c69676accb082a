//! EBNF to plain productions. A repetition recurs on the right, so an LL(1) grammar stays one.

use super::split::{Part, Piece};
use crate::diagnostic::Diagnostic;
use crate::script::Failure;
use crate::theory::grammar::draft::{Body, Draft, allow_body};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::{Alphabet, Budget};

/// The right side, or a bracket of it that is still open.
#[derive(Default)]
struct Group<'a> {
    opening: Option<(char, &'a Piece)>,
    done: Vec<Body>,
    body: Body,
    /// The alternatives of the latest operand, which a sign may yet follow.
    operand: Option<Vec<Body>>,
}

pub struct Expander<'a> {
    pub draft: &'a mut Draft,
    pub terminals: &'a Alphabet,
    pub head: NonterminalId,
    pub budget: &'a mut Budget,
}

impl Expander<'_> {
    pub fn expand(&mut self, right: &[Piece]) -> Result<(), Failure> {
        let mut outer: Vec<Group<'_>> = Vec::new();
        let mut group = Group::default();
        for piece in right {
            if let Part::Operator(sign @ ('*' | '+' | '?')) = piece.part {
                let operand = group
                    .operand
                    .take()
                    .ok_or_else(|| misplaced(piece, format!("`{sign}` has nothing before it")))?;
                group.operand = Some(vec![self.apply(sign, operand)?]);
                continue;
            }
            self.settle(&mut group)?;
            match &piece.part {
                Part::Head(head) => group.operand = Some(vec![vec![Symbol::Nonterminal(*head)]]),
                Part::Terminal(name) => {
                    group.operand =
                        Some(vec![self.terminals.find(name).map(Symbol::Terminal).into_iter().collect()])
                }
                Part::Bar => group.done.push(std::mem::take(&mut group.body)),
                &Part::Operator(opening @ ('(' | '[' | '{')) => {
                    outer.push(std::mem::replace(
                        &mut group,
                        Group { opening: Some((opening, piece)), ..Group::default() },
                    ));
                }
                &Part::Operator(closing) => {
                    let pair = group.opening.map(|(opening, _)| (opening, closing));
                    let (Some(('(', ')') | ('[', ']') | ('{', '}')), Some(parent)) = (pair, outer.pop())
                    else {
                        return Err(misplaced(piece, format!("this `{closing}` closes no bracket")).into());
                    };
                    let Group { mut done, body, .. } = std::mem::replace(&mut group, parent);
                    done.push(body);
                    group.operand = Some(match closing {
                        ')' => done,
                        _ => vec![self.apply(if closing == ']' { '?' } else { '*' }, done)?],
                    });
                }
                Part::Rank(_) | Part::Nothing => {
                    let error = Diagnostic::error("this has no meaning in EBNF").at(piece.span.clone());
                    return Err(error.hint("write the rule without `ebnf=true`, or quote the symbol").into());
                }
            }
        }
        if let Some((opening, piece)) = group.opening {
            return Err(misplaced(piece, format!("this `{opening}` is never closed")).into());
        }
        self.settle(&mut group)?;
        self.budget.spend(self.draft.bodies(self.head).iter().map(|body| 16 + body.len()).sum())?;
        let bodies = [self.draft.bodies(self.head), &group.done, &[group.body]].concat();
        self.draft.set(self.head, bodies);
        Ok(())
    }

    fn settle(&mut self, group: &mut Group<'_>) -> Result<(), Failure> {
        match group.operand.take() {
            Some(mut operand) if operand.len() == 1 => {
                self.budget.spend(operand[0].len())?;
                group.body.append(&mut operand[0]);
            }
            Some(operand) => group.body.push(self.define(|_| operand)?),
            None => {}
        }
        Ok(())
    }

    fn apply(&mut self, sign: char, operand: Vec<Body>) -> Result<Body, Failure> {
        let repeated = |operand: Vec<Body>| {
            move |again: Symbol| {
                let bodies = operand.into_iter().filter(|body| !body.is_empty());
                bodies.map(|body| [&body[..], &[again]].concat()).chain([Vec::new()]).collect()
            }
        };
        Ok(match sign {
            '?' => vec![self.define(|_| [operand, vec![Vec::new()]].concat())?],
            '*' => vec![self.define(repeated(operand))?],
            _ => {
                let once = match &operand[..] {
                    [body] if body.len() == 1 => body[0],
                    _ => self.define(|_| operand)?,
                };
                vec![once, self.define(repeated(vec![vec![once]]))?]
            }
        })
    }

    /// A new nonterminal, whose bodies may use it.
    fn define(&mut self, bodies: impl FnOnce(Symbol) -> Vec<Body>) -> Result<Symbol, Failure> {
        let new = self.draft.add_primed(self.head);
        self.draft.rewrite(new, bodies(Symbol::Nonterminal(new)));
        allow_body(
            self.draft.production_count(),
            self.draft.bodies(new).iter().map(Vec::len).sum(),
            self.budget,
        )?;
        Ok(Symbol::Nonterminal(new))
    }
}

fn misplaced(piece: &Piece, message: String) -> Diagnostic {
    Diagnostic::error(message).at(piece.span.clone()).hint(
        "under `ebnf=true`, brackets and `* + ?` are operators: quote one that is a terminal, as in `\"+\"`",
    )
}

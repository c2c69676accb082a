//! Reading what a move reads and writes, and where its heads go.
//!
//! A label is a row of *tokens*: signs, and the names between them. A sign is a symbol where a symbol
//! is wanted and another sign follows, and a direction is a symbol where a direction follows.

use crate::diagnostic::Diagnostic;
use crate::families::machine::glyph::{Glyph, Label, joined, runs};
use crate::families::machine::typed::Parts;
use crate::script::Atom;
use crate::spelling::column_entries;
use crate::theory::turing::Shift;

pub const SHAPE: &str =
    "a move is written `p -> q: 0 → 1, R` or `δ(p, 0) = (q, 1, R)`, with L, R or S for the direction";
const SIGNS: &str = ",;/|→←。";

/// What a move does on one tape. It is one move for each symbol that it reads.
#[derive(Clone)]
pub struct Clause {
    pub reads: Vec<Atom>,
    pub write: Option<Atom>,
    pub shift: Shift,
}

/// The moves of a label, each with a clause for every tape.
pub fn read(parts: &Parts, tapes: usize) -> Result<Vec<Vec<Clause>>, Diagnostic> {
    match parts {
        Parts::Whole(label) => Tokens::of(&label.unbracketed(), tapes)?.moves(tapes),
        Parts::Split { given, result } => Ok(vec![read_split(given, result, tapes)?]),
    }
}

/// The symbols over a table's column.
pub fn read_heading(label: &Label, tapes: usize) -> Result<Vec<Atom>, Diagnostic> {
    Tokens::of(label, tapes)?.items()
}

fn direction(token: &Atom) -> Option<Shift> {
    let spellings: [(&[&str], Shift); 3] = [
        (&["L", "left", "←", "左", "左移"], Shift::Left),
        (&["R", "right", "→", "右", "右移"], Shift::Right),
        (&["S", "stay", "N", "↓", "停", "不动"], Shift::Stay),
    ];
    spellings.into_iter().find(|(words, _)| token.is_any(words)).map(|(_, shift)| shift)
}

fn is_sign(token: &Atom, signs: &str) -> bool {
    !token.quoted && token.text.chars().count() == 1 && signs.contains(&token.text)
}

fn read_split(given: &Label, result: &Label, tapes: usize) -> Result<Vec<Clause>, Diagnostic> {
    let reads = read_heading(given, tapes)?;
    if reads.is_empty() || (tapes > 1 && reads.len() != tapes) {
        let message = format!("this move must read one symbol on each tape, and the machine has {tapes}");
        return Err(Diagnostic::error(message).at(given.span.clone()).hint(SHAPE));
    }
    let items = Tokens::of(result, tapes)?.items()?;
    let ends_in_directions = items.iter().rev().take(tapes).all(|item| direction(item).is_some());
    let clause = |tape: usize| {
        let (write, shift) = match items.len() / tapes {
            1 => (None, &items[tape]),
            _ if ends_in_directions => (Some(&items[tape]), &items[tapes + tape]),
            _ => (Some(&items[2 * tape]), &items[2 * tape + 1]),
        };
        let reads = if tapes == 1 { reads.clone() } else { vec![reads[tape].clone()] };
        Ok(Clause {
            reads,
            write: write.cloned(),
            shift: direction(shift).ok_or_else(|| no_direction(shift))?,
        })
    };
    if items.len() != tapes && items.len() != 2 * tapes {
        let error = Diagnostic::error(
            "after its state, a move needs a symbol to write and a direction for each tape",
        );
        let hint =
            if items.len() > 2 * tapes { "for more tapes, say how many: `turing tapes=2`" } else { SHAPE };
        return Err(error.at(result.span.clone()).hint(hint));
    }
    (0..tapes).map(clause).collect()
}

fn no_direction(token: &Atom) -> Diagnostic {
    Diagnostic::error(format!("`{}` is not a direction", token.text)).at(token.span.clone()).hint(SHAPE)
}

struct Tokens {
    tokens: Vec<Atom>,
    at: usize,
    end: usize,
}

impl Tokens {
    fn of(label: &Label, tapes: usize) -> Result<Self, Diagnostic> {
        let mut tokens = Vec::new();
        let between_signs = label.glyphs.chunk_by(|before, glyph| !before.is(SIGNS) && !glyph.is(SIGNS));
        for run in between_signs.flat_map(runs) {
            // With several tapes, brackets may group the parts of one.
            let run: &[Glyph] = match run {
                [first, rest @ ..] if tapes > 1 && !rest.is_empty() && first.is("([") => rest,
                [rest @ .., last] if tapes > 1 && !rest.is_empty() && last.is(")]") => rest,
                _ => run,
            };
            let token = joined(run)?;
            match column_entries(&token.text).filter(|_| tapes > 1 && !token.quoted) {
                Some(entries) => {
                    tokens.extend(entries.iter().map(|&text| Atom { text: text.to_owned(), ..token.clone() }))
                }
                None => tokens.push(token),
            }
        }
        Ok(Self { tokens, at: 0, end: label.span.end })
    }

    fn peek(&self, ahead: usize) -> Option<&Atom> {
        self.tokens.get(self.at + ahead)
    }

    fn has_sign(&self, ahead: usize, signs: &str) -> bool {
        self.peek(ahead).is_some_and(|token| is_sign(token, signs))
    }

    fn eat(&mut self, signs: &str) -> bool {
        let found = self.has_sign(0, signs);
        self.at += usize::from(found);
        found
    }

    fn error(&self, message: &str) -> Diagnostic {
        let place = self.peek(0).map_or(self.end..self.end, |token| token.span.clone());
        Diagnostic::error(message).at(place).hint(SHAPE)
    }

    fn symbol(&mut self, lack: &str) -> Result<Atom, Diagnostic> {
        let is_lone_sign = self.has_sign(0, SIGNS) && self.peek(1).is_some() && !self.has_sign(1, SIGNS);
        let token = self.peek(0).filter(|_| !is_lone_sign).cloned().ok_or_else(|| self.error(lack))?;
        self.at += 1;
        Ok(token)
    }

    /// Symbols and directions, whatever parts them.
    fn items(mut self) -> Result<Vec<Atom>, Diagnostic> {
        let mut items = Vec::new();
        while self.peek(0).is_some() {
            items.push(self.symbol("expected a symbol")?);
            self.eat(",;/|");
        }
        Ok(items)
    }

    fn moves(mut self, tapes: usize) -> Result<Vec<Vec<Clause>>, Diagnostic> {
        let mut moves = Vec::new();
        while self.peek(0).is_some() || moves.is_empty() {
            let mut clauses = vec![self.clause()?];
            while clauses.len() < tapes {
                if !self.eat("|") {
                    return Err(self
                        .error(&format!("this move needs a part for each of {tapes} tapes, parted by `|`")));
                }
                clauses.push(self.clause()?);
            }
            if self.has_sign(0, "|") {
                let hints = vec![format!(
                    "say how many there are, as in `turing tapes={}`; part two moves by `;`",
                    tapes + 1
                )];
                return Err(Diagnostic {
                    hints,
                    ..self.error("this move has more parts than the machine has tapes")
                });
            }
            self.eat(",;。");
            moves.push(clauses);
        }
        Ok(moves)
    }

    fn clause(&mut self) -> Result<Clause, Diagnostic> {
        let mut reads = vec![self.symbol("this move needs a symbol to read")?];
        while self.eat(",") {
            reads.push(self.symbol("expected a symbol")?);
        }
        // Linz writes `a, x, R`.
        if let [read, write, last] = &reads[..]
            && let Some(shift) = direction(last).filter(|_| !self.has_sign(0, "→/"))
        {
            return Ok(Clause { reads: vec![read.clone()], write: Some(write.clone()), shift });
        }
        if !self.eat("→/;") {
            return Err(self.error("expected `→`, and then what is written and a direction"));
        }
        let is_direction = |ahead: usize| self.peek(ahead).and_then(direction).is_some();
        let only_moves = is_direction(0) && !is_direction(1 + usize::from(self.has_sign(1, ",/")));
        let write = if only_moves { None } else { Some(self.symbol("this move needs a symbol to write")?) };
        if write.is_some() {
            self.eat(",/;");
        }
        let last = self.peek(0).ok_or_else(|| self.error("this move needs a direction"))?;
        let shift = direction(last).ok_or_else(|| no_direction(last))?;
        self.at += 1;
        Ok(Clause { reads, write, shift })
    }
}

//! Moves, configurations and verdicts, as each textbook sets them.

use crate::families::machine::notation::{clipped, string, symbol, tuple_of};
use crate::options::{Options, Style};
use crate::theory::SymbolId;
use crate::theory::pushdown::search::Run;
use crate::theory::pushdown::{Acceptance, Configuration, Move, Pda};
use crate::typeset::notation::name;
use crate::typeset::{Text, formula, say};

/// Of the unread input, and of the stack.
const MAX_SHOWN_SYMBOLS: usize = 24;

/// A move on its edge.
pub fn label(options: &Options, pda: &Pda, arc: &Move) -> Text {
    let read = string(options, &pda.input, &arc.read);
    let [pop, push] = [&arc.pop, &arc.push].map(|ids| string(options, &pda.stack, ids));
    match options.style {
        Style::Hopcroft | Style::Tsinghua => formula!("{0}, {1}/{2}", read, pop, push),
        Style::Dragon | Style::Eac | Style::Sipser => formula!("{0}, {1} → {2}", read, pop, push),
    }
}

/// The member of δ's value that a move is.
pub fn target(options: &Options, pda: &Pda, arc: &Move) -> Text {
    tuple_of([name(&pda.names[arc.to.index()]), string(options, &pda.stack, &arc.push)])
}

/// A move with its states.
pub fn equation(options: &Options, pda: &Pda, arc: &Move) -> Text {
    let (read, pop) = (string(options, &pda.input, &arc.read), string(options, &pda.stack, &arc.pop));
    formula!(
        "δ{0} ∋ {1}",
        tuple_of([name(&pda.names[arc.from.index()]), read, pop]),
        target(options, pda, arc)
    )
}

pub fn configuration(options: &Options, pda: &Pda, word: &[SymbolId], now: &Configuration) -> Text {
    tuple_of([
        name(&pda.names[now.state.index()]),
        clipped(options, &pda.input, word[now.read..].iter().copied(), MAX_SHOWN_SYMBOLS),
        clipped(options, &pda.stack, now.stack(), MAX_SHOWN_SYMBOLS),
    ])
}

pub fn way_of_accepting(options: &Options, acceptance: Acceptance) -> Text {
    match acceptance {
        Acceptance::FinalState => say!(options, "accepts by final state", "到达接受状态时接受"),
        Acceptance::EmptyStack => say!(options, "accepts by empty stack", "栈空时接受"),
        Acceptance::Both => {
            say!(options, "accepts by final state and empty stack together", "到达接受状态且栈空时接受")
        }
        Acceptance::Either => {
            say!(options, "accepts by final state or by empty stack", "到达接受状态或栈空时接受")
        }
    }
}

pub fn conventions(options: &Options, pda: &Pda) -> Text {
    let way = way_of_accepting(options, pda.acceptance);
    if pda.initial_stack.is_empty() {
        return way;
    }
    let stack = string(options, &pda.stack, &pda.initial_stack);
    say!(options, "{0}; the stack starts as {1}", "{0}，栈初始为 {1}", way, stack)
}

/// Why no run accepts, as a clause.
pub fn why_rejected(options: &Options, pda: &Pda, word: &[SymbolId], run: &Run) -> Text {
    if let Some(&next) = word.get(run.read) {
        let next = symbol(pda.input.name(next));
        return say!(
            options,
            "no run can read the {0} at position {1}",
            "任何运行都无法读入第 {1} 个符号 {0}",
            next,
            run.read + 1
        );
    }
    match pda.acceptance {
        Acceptance::FinalState => {
            say!(
                options,
                "no run that reads it all ends in an accepting state",
                "读完整个串的运行都不能到达接受状态"
            )
        }
        Acceptance::EmptyStack => {
            say!(options, "no run that reads it all empties the stack", "读完整个串的运行都不能将栈清空")
        }
        Acceptance::Both => say!(
            options,
            "no run that reads it all ends in an accepting state with an empty stack",
            "读完整个串的运行都不能在栈空时处于接受状态"
        ),
        Acceptance::Either => say!(
            options,
            "no run that reads it all ends in an accepting state or empties the stack",
            "读完整个串的运行既不能到达接受状态，也不能将栈清空"
        ),
    }
}

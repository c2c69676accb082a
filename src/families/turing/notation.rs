//! Moves, conventions and verdicts, as each textbook sets them.

use crate::families::machine::notation::{count_steps, symbol, tuple_of};
use crate::options::{Options, Style};
use crate::script::grouped;
use crate::theory::turing::{Action, Move, Outcome, Recurrence, Run, Shift, TapeKind, Turing};
use crate::theory::{SymbolId, group_by_key};
use crate::typeset::notation::name;
use crate::typeset::{Text, formula, say};

/// How JFLAP writes any symbol.
pub const ANY: &str = "~";

pub fn letter(shift: Shift) -> &'static str {
    match shift {
        Shift::Left => "L",
        Shift::Right => "R",
        Shift::Stay => "S",
    }
}

pub fn tape_symbol(machine: &Turing, id: Option<SymbolId>) -> Text {
    symbol(id.map_or(ANY, |id| machine.symbols.name(id)))
}

/// `reads` is already set.
fn action(options: &Options, machine: &Turing, reads: Text, action: &Action) -> Text {
    let (write, shift) = (tape_symbol(machine, action.write), letter(action.shift));
    match (options.style, action.shift) {
        (Style::Hopcroft, Shift::Left) => formula!("{0}/{1} ←", reads, write),
        (Style::Hopcroft, Shift::Right) => formula!("{0}/{1} →", reads, write),
        (Style::Hopcroft | Style::Tsinghua, _) => formula!("{0}/{1}, {2}", reads, write, shift),
        _ if action.write == action.read => formula!("{0} → {1}", reads, shift),
        _ => formula!("{0} → {1}, {2}", reads, write, shift),
    }
}

/// In Sipser's form, moves that differ only in what they read share a line.
pub fn edge_lines(options: &Options, machine: &Turing, moves: &[usize]) -> Vec<Text> {
    const MAX_SHARING: usize = 6;
    let may_share = machine.tapes == 1 && !matches!(options.style, Style::Hopcroft | Style::Tsinghua);
    let first = |position: usize| machine.moves[position].actions[0];
    let groups = group_by_key(moves.iter().copied(), |position| {
        let Action { read, write, shift } = first(position);
        if may_share && read == write { Ok(shift) } else { Err(position) }
    });
    let line = |group: &[usize]| {
        let actions = machine.moves[group[0]].actions.iter().enumerate().map(|(tape, own)| {
            let reads = group
                .iter()
                .map(|&position| tape_symbol(machine, machine.moves[position].actions[tape].read));
            action(options, machine, Text::list(reads, ", "), own)
        });
        Text::list(actions, " | ")
    };
    groups.iter().flat_map(|group| group.chunks(MAX_SHARING)).map(line).collect()
}

/// The value of δ that a move is.
pub fn target(machine: &Turing, arc: &Move) -> Text {
    let writes = arc.actions.iter().map(|action| tape_symbol(machine, action.write));
    let shifts = arc.actions.iter().map(|action| letter(action.shift).into());
    tuple_of([name(&machine.names[arc.to.index()])].into_iter().chain(writes).chain(shifts))
}

/// A move with its states.
pub fn equation(machine: &Turing, arc: &Move) -> Text {
    let reads = arc.actions.iter().map(|action| tape_symbol(machine, action.read));
    let given = tuple_of([name(&machine.names[arc.from.index()])].into_iter().chain(reads));
    formula!("δ{0} ∋ {1}", given, target(machine, arc))
}

pub fn conventions(options: &Options, machine: &Turing) -> Text {
    let mut parts = vec![match (machine.tape_kind, machine.tapes) {
        (TapeKind::OneWay, 1) => say!(options, "one-way tape", "单向无穷带"),
        (TapeKind::TwoWay, 1) => say!(options, "two-way tape", "双向无穷带"),
        (TapeKind::OneWay, tapes) => say!(options, "{0} tapes, one-way", "{0} 条单向无穷带", tapes),
        (TapeKind::TwoWay, tapes) => say!(options, "{0} tapes, two-way", "{0} 条双向无穷带", tapes),
    }];
    if machine.blank() != "␣" {
        parts.push(say!(options, "the blank is {0}", "空白符为 {0}", symbol(machine.blank())));
    }
    if machine.moves.iter().flat_map(|arc| &arc.actions).any(|action| action.read.is_none()) {
        parts.push(say!(options, "{0} is any other symbol", "{0} 表示其他任意符号", ANY));
    }
    if let Some(reject) = machine.reject {
        let reject = name(&machine.names[reject.index()]);
        parts.push(say!(options, "a missing move leads to {0}", "未给出的转移都进入 {0}", reject));
    }
    Text::list(parts, options.words("; ", "，"))
}

/// How a run ends, as a clause. It never calls an undecided word rejected.
pub fn ending(options: &Options, machine: &Turing, run: &Run) -> Text {
    let (state, steps) = (name(&machine.names[run.last.state.index()]), count_steps(options, run.steps));
    let is_branching = run.choices.is_some();
    match run.outcome {
        Outcome::Undecided if is_branching => say!(
            options,
            "after {0} on all branches together, none has accepted and some go on",
            "各分支共执行 {0}后，尚无分支接受，且仍有分支未停机",
            count_steps(options, run.searched)
        ),
        Outcome::Undecided => say!(
            options,
            "after {0} the machine has not halted, and no loop has been found",
            "执行 {0}后仍未停机，也未发现循环",
            steps
        ),
        Outcome::Loop(recurrence) if is_branching => say!(
            options,
            "no branch accepts, and on one {0}",
            "没有分支接受，而在某一分支上，{0}",
            recurring(options, recurrence, run.steps)
        ),
        Outcome::Loop(recurrence) => recurring(options, recurrence, run.steps),
        Outcome::Reject if is_branching => {
            say!(options, "every branch halts, and none accepts", "所有分支都停机，且都不接受")
        }
        Outcome::Accept if is_branching => {
            say!(options, "a branch enters {0} after {1}", "有一个分支在 {1}后进入 {0}", state, steps)
        }
        _ if machine.halts_in(run.last.state) => {
            say!(options, "the machine enters {0} after {1}", "图灵机在 {1}后进入 {0}", state, steps)
        }
        _ => {
            let scanned = run.last.tapes.iter().map(|tape| tape_symbol(machine, Some(tape.scanned())));
            say!(
                options,
                "the machine halts after {1}, since {0} has no move on {2}",
                "图灵机在 {1}后停机，因为 {0} 读到 {2} 时没有转移",
                state,
                steps,
                Text::list(scanned, " | ")
            )
        }
    }
}

fn recurring(options: &Options, Recurrence { since, drift }: Recurrence, last: usize) -> Text {
    let side = match drift {
        Shift::Stay if since == 0 => {
            return say!(
                options,
                "step {0} brings back the first configuration",
                "第 {0} 步后回到初始格局",
                grouped(last)
            );
        }
        Shift::Stay => {
            return say!(
                options,
                "the configuration after step {1} is the same as after step {0}",
                "第 {1} 步后的格局与第 {0} 步后的相同",
                grouped(since),
                grouped(last)
            );
        }
        Shift::Left => options.words("left", "左"),
        Shift::Right => options.words("right", "右"),
    };
    say!(
        options,
        "from step {0} on it repeats the same {1}, each time further {2} over the blanks",
        "从第 {0} 步起每 {1}重复一次同样的动作，读写头在空白区域不断向{2}移动",
        grouped(since + 1),
        count_steps(options, last - since),
        side
    )
}

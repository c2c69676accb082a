//! The steps that change little, and say what: complete, swap, complement, trim and rename.

use super::arrange::Look;
use super::board::{Board, say};
use super::figure::Marks;
use super::machine::{kind, mention};
use super::notation;
use super::table::{Row, Table};
use super::text::Text;
use crate::script::step::Subject;
use crate::theory::regular::Machine;
use crate::theory::regular::complete::Completed;
use crate::theory::regular::trim::Useless;
use crate::theory::{StateId, SymbolId};

fn trap_marks(completed: &Completed) -> Marks {
    Marks {
        added_moves: completed.added.clone(),
        added_states: completed.added.first().map(|step| step.to).into_iter().collect(),
        ..Marks::default()
    }
}

fn completing(board: &mut Board<'_>, Completed { machine, added }: &Completed) {
    let Some(trap) = added.first().map(|step| step.to) else {
        return board.paragraph(say!(
            board,
            "No move is missing, so no trap state is needed.",
            "各状态的转换都已齐全，无需添加陷阱状态。"
        ));
    };
    let gaps = added.chunk_by(|a, b| a.from == b.from).filter(|moves| moves[0].from != trap).map(|moves| {
        let symbols: Vec<SymbolId> = moves.iter().filter_map(|step| step.symbol).collect();
        say!(
            board,
            "{0} on {1}",
            "{0} 读入 {1}",
            notation::state(machine, moves[0].from),
            notation::symbol_list(machine.alphabet(), &symbols)
        )
    });
    let gaps = Text::list(gaps, board.words("; ", "；"));
    board.paragraph(say!(
        board,
        "The trap state {0} completes the machine by taking the missing moves: {1}.",
        "添加陷阱状态 {0}，补全缺少的转换：{1}。",
        notation::state(machine, trap),
        gaps
    ));
}

fn swapping(board: &mut Board<'_>, before: &Machine) {
    let set = |accepting: bool| {
        notation::set(before, before.states().filter(|&state| before.is_accepting(state) == accepting))
    };
    board.paragraph(say!(
        board,
        "Swapping the accepting states with the others turns $F$ = {0} into $F$′ = {1}.",
        "交换接受状态与非接受状态：$F$ = {0} 变为 $F$′ = {1}。",
        set(true),
        set(false)
    ));
}

pub fn complete(board: &mut Board<'_>, source: &Subject, completed: &Completed) {
    let title = say!(board, "Complete {0}", "补全后的 {0}", kind(&source.machine));
    board.construction(Look::titled(title).marked(trap_marks(completed)), |board| {
        completing(board, completed)
    });
}

pub fn swap(board: &mut Board<'_>, source: &Subject) {
    let title = say!(
        board,
        "The {0} with its accepting states swapped",
        "交换接受状态后的 {0}",
        kind(&source.machine)
    );
    board.construction(Look::titled(title), |board| swapping(board, &source.machine));
}

pub fn complement(board: &mut Board<'_>, source: &Subject, completed: &Completed) {
    let title = match &source.name {
        Some(_) => say!(board, "DFA for the complement of {0}", "{0} 的补语言的 DFA", mention(board, source)),
        None => say!(board, "DFA for the complement", "补语言的 DFA"),
    };
    board.construction(Look::titled(title).marked(trap_marks(completed)), |board| {
        if board.step.determinised.is_empty() {
            board.paragraph(say!(board, "The machine is a DFA already.", "该自动机已经是 DFA。"));
        }
        completing(board, completed);
        swapping(board, &completed.machine);
    });
}

pub fn dropped(board: &mut Board<'_>, source: &Machine, dropped: &Useless) {
    let list = |states: &[StateId]| notation::states(source, states.iter().copied());
    if !dropped.unreachable.is_empty() {
        board.paragraph(say!(
            board,
            "Dropped as unreachable: {0}.",
            "删去不可达状态：{0}。",
            list(&dropped.unreachable)
        ));
    }
    if !dropped.dead.is_empty() {
        board.paragraph(say!(
            board,
            "Dropped as dead, with no way to an accepting state: {0}.",
            "删去到不了接受状态的死状态：{0}。",
            list(&dropped.dead)
        ));
    }
    if dropped.empty {
        board.paragraph(say!(
            board,
            "The language is empty, so only a start state is left, with no moves.",
            "该语言为空，只保留一个没有转换的开始状态。"
        ));
    }
}

pub fn trim(board: &mut Board<'_>, source: &Subject, useless: &Useless) {
    let title = say!(
        board,
        "The {0} without unreachable or dead states",
        "删去不可达状态和死状态后的 {0}",
        kind(&source.machine)
    );
    board.construction(Look::titled(title), |board| {
        if useless.changes_nothing() {
            board.paragraph(say!(
                board,
                "No state is unreachable or dead.",
                "没有不可达状态，也没有死状态。"
            ));
        }
        dropped(board, &source.machine, useless);
    });
}

pub fn rename(board: &mut Board<'_>, source: &Machine, result: &Machine) {
    let title = say!(board, "The {0} with its states renamed", "重新命名状态后的 {0}", kind(source));
    board.construction(Look::titled(title), |board| renaming_table(board, source, result));
}

pub fn renaming_table(board: &mut Board<'_>, before: &Machine, after: &Machine) {
    let changed: Vec<StateId> =
        before.states().filter(|&state| before.name(state) != after.name(state)).collect();
    if changed.is_empty() {
        return board.paragraph(say!(board, "Every state keeps its name.", "各状态的名称不变。"));
    }
    let rows = changed
        .iter()
        .map(|&state| Row::new(notation::state(before, state)).cell(notation::state(after, state)));
    let table = Table::plain([say!(board, "Old name", "原名称"), say!(board, "New name", "新名称")], rows);
    board.table(say!(board, "The states’ new names", "状态的新名称"), table);
}

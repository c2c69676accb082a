//! The working of minimisation: what is dropped, each method's steps, and what merges.

use super::arrange::Look;
use super::board::{Board, say};
use super::machine::{symbol_headings, targets};
use super::notation::{self, Columns};
use super::table::{Heading, MAX_COLUMNS, Row, Table};
use super::text::Text;
use super::{subset, tidy};
use crate::options::{Show, Style};
use crate::script::step::{Determinised, Method, MinimizeWorking, Shape};
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::theory::regular::minimize::rounds::{Round, parted_in, rounds};
use crate::theory::regular::minimize::splits::splits;
use crate::theory::regular::minimize::{Minimized, hopcroft};

/// The steps are quadratic in the states and unreadable long before this.
const MAX_STATES: usize = 256;
const MAX_CELLS: usize = 4_096;

pub fn show(board: &mut Board<'_>, working: &MinimizeWorking) {
    let MinimizeWorking { source, method, minimized, passes } = working;
    let work = |board: &mut Board<'_>| {
        tidy::dropped(board, &source.machine, &minimized.dropped);
        steps(board, *method, &minimized.reduced, passes);
        merged(board, minimized);
    };
    let stages = |board: &mut Board<'_>| {
        if !board.shows(Show::Work) {
            brzozowski(board, passes);
        }
    };
    board.staged_construction(Look::titled(say!(board, "Minimal DFA", "最小 DFA")), work, stages);
}

fn steps(board: &mut Board<'_>, method: Method, dfa: &Machine, passes: &[Determinised]) {
    let columns = (dfa.state_count() <= MAX_STATES).then(|| Columns::of(dfa));
    match (method, columns.filter(|columns| dfa.state_count() * columns.symbols.len() <= MAX_CELLS)) {
        (Method::Brzozowski, _) => brzozowski(board, passes),
        (Method::Rounds, Some(columns)) => rounds_table(board, dfa, &columns),
        (Method::Split, Some(columns)) => split_table(board, dfa, &columns),
        (Method::Pairs, Some(columns)) => pairs_tables(board, dfa, &columns),
        (Method::Hopcroft, Some(columns)) => worklist_table(board, dfa, &columns),
        (_, None) => board.note(say!(
            board,
            "With {0} states, the steps are too long to show.",
            "状态多达 {0} 个，中间步骤从略。",
            dfa.state_count()
        )),
    }
}

fn groups(dfa: &Machine, groups: &[Vec<StateId>], separator: &str) -> Text {
    Text::list(groups.iter().map(|group| notation::set(dfa, group.iter().copied())), separator)
}

fn partition(board: &Board<'_>, dfa: &Machine, partition: &[Vec<StateId>]) -> Text {
    groups(dfa, partition, if board.step.options.style == Style::Dragon { " " } else { ", " })
}

fn rounds_table(board: &mut Board<'_>, dfa: &Machine, columns: &Columns) {
    let rounds = rounds(dfa, &columns.symbols);
    let rows = rounds.iter().enumerate().map(|(number, round)| {
        let split = |(group, symbols): &(Vec<StateId>, Vec<_>)| {
            let symbols = Text::list(symbols.iter().map(|&symbol| columns.heading(symbol)), ", ");
            say!(
                board,
                "{0} splits on {1}",
                "{0} 按 {1} 分裂",
                notation::set(dfa, group.iter().copied()),
                symbols
            )
        };
        let reason = match (number, round.splits.is_empty()) {
            (0, _) => say!(board, "accepting or not", "按是否为接受状态划分"),
            (_, true) => say!(board, "no group splits", "不再分裂"),
            (_, false) => Text::list(round.splits.iter().map(split), board.words("; ", "；")),
        };
        Row::new(number).cell(partition(board, dfa, &round.partition)).cell(reason)
    });
    let table = Table::plain(
        [say!(board, "Round", "轮次"), say!(board, "Partition", "划分"), say!(board, "Reason", "依据")],
        rows,
    );
    board.table(
        say!(board, "Minimisation: the partition after each round", "最小化：每一轮之后的划分"),
        table,
    );
}

fn split_table(board: &mut Board<'_>, dfa: &Machine, columns: &Columns) {
    let steps = splits(dfa, &columns.symbols);
    let rows = (0..steps.partitions.len() + 1).map(|number| {
        let before = number.saturating_sub(1);
        let row = Row::new(number).cell(partition(board, dfa, &steps.partitions[before]));
        row.cells(match steps.splits.get(before) {
            _ if number == 0 => ["—", "—", "—"].map(Text::from),
            Some(split) => [
                notation::set(dfa, split.group.iter().copied()),
                columns.heading(split.symbol),
                say!(board, "split into {0}", "拆分为 {0}", groups(dfa, &split.parts, ", ")),
            ],
            None => [say!(board, "all", "全部"), say!(board, "all", "全部"), say!(board, "none", "无")],
        })
    });
    let examined =
        vec![say!(board, "Set", "集合"), say!(board, "Symbol", "字符"), say!(board, "Action", "操作")];
    let headings = [
        Heading::One(say!(board, "Step", "步骤")),
        Heading::One(say!(board, "Current partition", "当前划分")),
        Heading::Spanning(say!(board, "Examines", "考察"), examined),
    ];
    let table = Table::new(headings, rows);
    board.table(say!(board, "Minimisation: one split at a time", "最小化：逐步拆分的过程"), table);
}

fn pairs_tables(board: &mut Board<'_>, dfa: &Machine, columns: &Columns) {
    let rounds = rounds(dfa, &columns.symbols);
    let short_names = dfa.names().iter().all(|name| name.len() == 1 && name.starts_with(char::is_alphabetic));
    let pair = |p, q| {
        let (p, q) = (notation::state(dfa, p), notation::state(dfa, q));
        if short_names { p.and(q) } else { p.and(", ").and(q).between("(", ")") }
    };
    let rows = rounds.iter().enumerate().map(|(number, round)| {
        let pairs = round.partition.iter().flat_map(|group| {
            (0..group.len()).flat_map(move |i| group[i + 1..].iter().map(move |&q| (group[i], q)))
        });
        let pairs = Text::list(pairs.map(|(p, q)| pair(p, q)), ", ");
        let pairs = if pairs.is_empty() { say!(board, "none", "无") } else { pairs };
        Row::new(number).cell(if number + 1 == rounds.len() {
            say!(board, "{0} (no change)", "{0}（不再变化）", pairs)
        } else {
            pairs
        })
    });
    let table = Table::plain(
        [say!(board, "Round", "轮次"), say!(board, "Pairs still equivalent", "仍未区分的状态对")],
        rows,
    );
    board.table(
        say!(board, "Minimisation: the pairs that each round leaves", "最小化：每一轮之后仍未区分的状态对"),
        table,
    );
    if dfa.state_count() > MAX_COLUMNS {
        board.note(say!(board, "The table of pairs is too large to show.", "状态对的表格过大，从略。"));
    } else if dfa.state_count() > 1 {
        triangle(board, dfa, &rounds);
    }
}

fn triangle(board: &mut Board<'_>, dfa: &Machine, rounds: &[Round]) {
    let mark = |p, q| match parted_in(rounds, p, q) {
        Some(round) => Text::from("×").and(crate::diagram::Piece::Subscript(round.to_string())),
        None => "≡".into(),
    };
    let rows = dfa
        .states()
        .skip(1)
        .map(|q| Row::new(notation::state(dfa, q)).cells(dfa.states().take(q.index()).map(|p| mark(p, q))));
    let headings = dfa.states().take(dfa.state_count() - 1).map(|p| notation::state(dfa, p));
    let table = Table::plain([Text::default()].into_iter().chain(headings), rows).classed("sb-triangle");
    board.table(
        say!(
            board,
            "The filled table: × with the round that tells a pair apart, ≡ if none does",
            "填表结果：× 的下标是区分该状态对的轮次，≡ 表示等价"
        ),
        table,
    );
}

fn worklist_table(board: &mut Board<'_>, dfa: &Machine, columns: &Columns) {
    let trace = hopcroft::trace(dfa, &columns.symbols);
    let worklist = |sets: &[Vec<StateId>]| {
        if sets.is_empty() { say!(board, "empty", "空") } else { groups(dfa, sets, ", ") }
    };
    let rows = (0..trace.steps.len() + 1).map(|number| {
        let Some(step) = number.checked_sub(1).map(|index| &trace.steps[index]) else {
            return Row::new(number)
                .cells(["—", "—", "—"].map(Text::from))
                .cell(partition(board, dfa, &trace.first_partition))
                .cell(worklist(&trace.first_worklist));
        };
        let symbol = step.symbol.map_or_else(|| say!(board, "all", "全部"), |symbol| columns.heading(symbol));
        let row = Row::new(number).cell(notation::set(dfa, step.splitter.iter().copied())).cell(symbol);
        row.cell(notation::set(dfa, step.sources.iter().copied()))
            .cell(partition(board, dfa, &step.partition))
            .cell(worklist(&step.worklist))
    });
    let headings = [
        say!(board, "Step", "步骤"),
        say!(board, "Splitter", "分裂子"),
        say!(board, "Symbol", "字符"),
        say!(board, "Moves into it from", "前驱状态"),
        say!(board, "Partition", "划分"),
        say!(board, "Worklist", "工作表"),
    ];
    let table = Table::plain(headings, rows);
    board.table(
        say!(
            board,
            "Hopcroft’s algorithm: the partition and the worklist after each step",
            "Hopcroft 算法：每一步之后的划分与工作表"
        ),
        table,
    );
}

fn brzozowski(board: &mut Board<'_>, passes: &[Determinised]) {
    for (number, pass) in (1usize..).zip(passes) {
        let caption = say!(
            board,
            "Brzozowski’s method, pass {0}: the reversed NFA",
            "Brzozowski 算法第 {0} 遍：反转得到的 NFA",
            number
        );
        board.side_machine(caption, &pass.nfa.machine, &Shape::Free);
        let caption = say!(
            board,
            "Brzozowski’s method, pass {0}: the subset construction",
            "Brzozowski 算法第 {0} 遍：子集构造",
            number
        );
        subset::table(board, caption, pass);
    }
    if let Some(last) = passes.last() {
        board.paragraph(say!(
            board,
            "The second pass gives the minimal DFA ({0}). Below, each of its states takes the name of the first state that it stands for.",
            "第二遍得到的就是最小 DFA（{0}）。下面用它所代表的第一个原状态为每个状态命名。",
            notation::states(&last.dfa, last.dfa.states())
        ));
    }
}

fn merged(board: &mut Board<'_>, minimized: &Minimized) {
    let Minimized { reduced, dfa, .. } = minimized;
    let classes = minimized.classes();
    let merge = |class: &Vec<StateId>| {
        say!(
            board,
            "{0} merges into {1}",
            "{0} 合并为 {1}",
            notation::set(reduced, class.iter().copied()),
            notation::state(reduced, class[0])
        )
    };
    let merges =
        Text::list(classes.iter().filter(|class| class.len() > 1).map(merge), board.words("; ", "；"));
    board.paragraph(if merges.is_empty() {
        say!(board, "No two states are equivalent, so none merge.", "任意两个状态都不等价，无需合并。")
    } else {
        merges.and(board.words(".", "。"))
    });
    let columns = Columns::of(dfa);
    let rows = dfa.states().map(|state| {
        let row = Row::new(notation::marked_state(dfa, state))
            .cell(notation::set(reduced, classes[state.index()].iter().copied()));
        row.cells(targets(board, dfa, state, &columns))
    });
    let headings = [say!(board, "State", "状态"), say!(board, "Class", "等价类")].map(Heading::One);
    let table = Table::new(headings.into_iter().chain(symbol_headings(board, columns.headings())), rows)
        .classed("sb-states");
    board.table(say!(board, "Transition table of the minimal DFA", "最小 DFA 的状态转换表"), table);
}

//! The steps of each method of minimisation, as its textbook tabulates them.

use crate::diagram::Piece;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::determinise::{self, Determinised};
use crate::families::finite::notation::Columns;
use crate::families::finite::{figure, notation};
use crate::options::{Names, Style};
use crate::script::{Call, Failure, Named};
use crate::theory::regular::Machine;
use crate::theory::regular::minimize::brzozowski;
use crate::theory::regular::minimize::hopcroft::{self, Trace};
use crate::theory::regular::minimize::rounds::{Round, parted_in, rounds};
use crate::theory::regular::minimize::splits::{Splits, splits};
use crate::theory::regular::subset::Acceptance;
use crate::theory::{Budget, StateId};
use crate::typeset::{Heading, MAX_COLUMNS, Row, Sheet, Table, Text, formula, say};

/// The steps are quadratic in the states and unreadable long before this.
const MAX_STATES: usize = 256;
const MAX_CELLS: usize = 4_096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Rounds,
    Split,
    Pairs,
    Hopcroft,
    Brzozowski,
}

pub enum Steps {
    Rounds(Columns, Vec<Round>),
    Split(Columns, Splits),
    Pairs(Vec<Round>),
    Hopcroft(Columns, Trace),
    Brzozowski([Determinised; 2]),
    TooMany,
}

impl Steps {
    /// `dfa` has no useless state. `trap` says whether Brzozowski's passes keep ∅.
    pub fn of(call: &mut Call<'_>, method: Method, dfa: &Machine, trap: bool) -> Result<Self, Failure> {
        let columns = (dfa.state_count() <= MAX_STATES).then(|| Columns::of(dfa, &call.options));
        let budget = &mut *call.budget;
        Ok(match (method, columns.filter(|columns| dfa.state_count() * columns.symbols.len() <= MAX_CELLS)) {
            (Method::Brzozowski, _) => {
                let first = brzozowski_pass(dfa, "R", trap, budget)?;
                let second = brzozowski_pass(&first.dfa, "T", trap, budget)?;
                Self::Brzozowski([first, second])
            }
            (_, None) => Self::TooMany,
            (Method::Rounds, Some(columns)) => {
                let rounds = rounds(dfa, &columns.symbols, budget)?;
                Self::Rounds(columns, rounds)
            }
            (Method::Split, Some(columns)) => {
                let splits = splits(dfa, &columns.symbols, budget)?;
                Self::Split(columns, splits)
            }
            (Method::Pairs, Some(columns)) => Self::Pairs(rounds(dfa, &columns.symbols, budget)?),
            (Method::Hopcroft, Some(columns)) => {
                let trace = hopcroft::trace(dfa, &columns.symbols, budget)?;
                Self::Hopcroft(columns, trace)
            }
        })
    }

    pub fn write(&self, sheet: &mut Sheet<'_>, dfa: &Machine) {
        match self {
            Self::Rounds(columns, rounds) => rounds_table(sheet, dfa, columns, rounds),
            Self::Split(columns, splits) => split_table(sheet, dfa, columns, splits),
            Self::Pairs(rounds) => pairs_tables(sheet, dfa, rounds),
            Self::Hopcroft(columns, trace) => worklist_table(sheet, dfa, columns, trace),
            Self::Brzozowski(passes) => brzozowski_tables(sheet, passes),
            Self::TooMany => sheet.note(say!(
                sheet,
                "With {0} states, the steps are too long to show.",
                "状态多达 {0} 个，中间步骤从略。",
                dfa.state_count()
            )),
        }
    }
}

/// `prefix` begins the names of the new states.
fn brzozowski_pass(
    dfa: &Machine,
    prefix: &str,
    trap: bool,
    budget: &mut Budget,
) -> Result<Determinised, Failure> {
    let brzozowski::Pass { reversed, subsets } = brzozowski::pass(dfa, trap, budget)?;
    let names = Names::Prefix(prefix.to_owned());
    Determinised::naming(Named::unnamed(Automaton::new(reversed)), subsets, Acceptance::Any, &names)
}

fn groups(dfa: &Machine, groups: &[Vec<StateId>], separator: &str) -> Text {
    Text::list(groups.iter().map(|group| notation::set(dfa, group.iter().copied())), separator)
}

fn partition(sheet: &Sheet<'_>, dfa: &Machine, partition: &[Vec<StateId>]) -> Text {
    groups(dfa, partition, if sheet.style() == Style::Dragon { " " } else { ", " })
}

fn rounds_table(sheet: &mut Sheet<'_>, dfa: &Machine, columns: &Columns, rounds: &[Round]) {
    let rows = rounds.iter().enumerate().map(|(number, round)| {
        let split = |(group, symbols): &(Vec<StateId>, Vec<_>)| {
            let symbols = sheet.list(symbols.iter().map(|&symbol| columns.heading(symbol)));
            say!(
                sheet,
                "{0} splits on {1}",
                "{0} 按 {1} 拆分",
                notation::set(dfa, group.iter().copied()),
                symbols
            )
        };
        let reason = match (number, round.splits.is_empty()) {
            (0, _) if dfa.tokens().len() > 1 => {
                say!(sheet, "by the token accepted, if any", "按所识别的词法单元划分")
            }
            (0, _) => say!(sheet, "accepting or not", "按是否为接受状态划分"),
            (_, true) => say!(sheet, "no group splits", "不再拆分"),
            (_, false) => Text::list(round.splits.iter().map(split), sheet.words("; ", "；")),
        };
        Row::new(number).cell(partition(sheet, dfa, &round.partition)).cell(reason)
    });
    let table = Table::plain(
        [say!(sheet, "Round", "轮次"), say!(sheet, "Partition", "划分"), say!(sheet, "Reason", "依据")],
        rows,
    );
    sheet.table(
        say!(sheet, "Minimisation: the partition after each round", "最小化：每一轮之后的划分"),
        table,
    );
}

fn split_table(sheet: &mut Sheet<'_>, dfa: &Machine, columns: &Columns, steps: &Splits) {
    let rows = (0..steps.partitions.len() + 1).map(|number| {
        let before = number.saturating_sub(1);
        let row = Row::new(number).cell(partition(sheet, dfa, &steps.partitions[before]));
        row.cells(match steps.splits.get(before) {
            _ if number == 0 => ["—", "—", "—"].map(Text::from),
            Some(split) => [
                notation::set(dfa, split.group.iter().copied()),
                columns.heading(split.symbol),
                say!(sheet, "split into {0}", "拆分为 {0}", groups(dfa, &split.parts, ", ")),
            ],
            None => [say!(sheet, "all", "全部"), say!(sheet, "all", "全部"), say!(sheet, "none", "无")],
        })
    });
    let examined =
        vec![say!(sheet, "Set", "集合"), say!(sheet, "Symbol", "符号"), say!(sheet, "Action", "操作")];
    let headings = [
        Heading::One(say!(sheet, "Step", "步骤")),
        Heading::One(say!(sheet, "Current partition", "当前划分")),
        Heading::Spanning(say!(sheet, "Examines", "本步的处理"), examined),
    ];
    let table = Table::new(headings, rows);
    sheet.table(say!(sheet, "Minimisation: one split at a time", "最小化：逐步拆分的过程"), table);
}

fn pairs_tables(sheet: &mut Sheet<'_>, dfa: &Machine, rounds: &[Round]) {
    let pair = |p, q| formula!("({0}, {1})", notation::state(dfa, p), notation::state(dfa, q));
    let rows = rounds.iter().enumerate().map(|(number, round)| {
        let pairs = round.partition.iter().flat_map(|group| {
            (0..group.len()).flat_map(move |i| group[i + 1..].iter().map(move |&q| (group[i], q)))
        });
        let pairs = sheet.list(pairs.map(|(p, q)| pair(p, q)));
        let pairs = if pairs.is_empty() { say!(sheet, "none", "无") } else { pairs };
        Row::new(number).cell(if number + 1 == rounds.len() {
            say!(sheet, "{0} (no change)", "{0}（不再变化）", pairs)
        } else {
            pairs
        })
    });
    let table = Table::plain(
        [say!(sheet, "Round", "轮次"), say!(sheet, "Pairs still equivalent", "仍未区分的状态对")],
        rows,
    );
    sheet.table(
        say!(sheet, "Minimisation: the pairs that each round leaves", "最小化：每一轮之后仍未区分的状态对"),
        table,
    );
    if dfa.state_count() > MAX_COLUMNS {
        sheet.note(say!(sheet, "The table of pairs is too large to show.", "状态对的表格过大，从略。"));
    } else if dfa.state_count() > 1 {
        triangle(sheet, dfa, rounds);
    }
}

fn triangle(sheet: &mut Sheet<'_>, dfa: &Machine, rounds: &[Round]) {
    let mark = |p, q| match parted_in(rounds, p, q) {
        Some(round) => Text::from("×").and(Piece::Subscript(round.to_string())),
        None => "≡".into(),
    };
    let rows = dfa
        .states()
        .skip(1)
        .map(|q| Row::new(notation::state(dfa, q)).cells(dfa.states().take(q.index()).map(|p| mark(p, q))));
    let headings = dfa.states().take(dfa.state_count() - 1).map(|p| notation::state(dfa, p));
    let table = Table::plain([Text::default()].into_iter().chain(headings), rows).classed("sb-triangle");
    sheet.table(
        say!(
            sheet,
            "The filled table: × with the round that tells a pair apart, ≡ if none does",
            "填表结果：× 的下标是区分该状态对的轮次，≡ 表示等价"
        ),
        table,
    );
}

fn worklist_table(sheet: &mut Sheet<'_>, dfa: &Machine, columns: &Columns, trace: &Trace) {
    let worklist = |sets: &[Vec<StateId>]| {
        if sets.is_empty() { say!(sheet, "empty", "空") } else { groups(dfa, sets, ", ") }
    };
    let rows = (0..trace.steps.len() + 1).map(|number| {
        let Some(step) = number.checked_sub(1).map(|index| &trace.steps[index]) else {
            return Row::new(number)
                .cells(["—", "—", "—"].map(Text::from))
                .cell(partition(sheet, dfa, &trace.first_partition))
                .cell(worklist(&trace.first_worklist));
        };
        let symbol = step.symbol.map_or_else(|| say!(sheet, "all", "全部"), |symbol| columns.heading(symbol));
        let row = Row::new(number).cell(notation::set(dfa, step.splitter.iter().copied())).cell(symbol);
        row.cell(notation::set(dfa, step.sources.iter().copied()))
            .cell(partition(sheet, dfa, &step.partition))
            .cell(worklist(&step.worklist))
    });
    let headings = [
        say!(sheet, "Step", "步骤"),
        say!(sheet, "Splitter", "作为依据的集合"),
        say!(sheet, "Symbol", "符号"),
        say!(sheet, "Moves into it from", "前驱状态"),
        say!(sheet, "Partition", "划分"),
        say!(sheet, "Worklist", "待处理的集合"),
    ];
    let table = Table::plain(headings, rows);
    sheet.table(
        say!(
            sheet,
            "Hopcroft’s algorithm: the partition and the worklist after each step",
            "Hopcroft 算法：每一步之后的划分与待处理的集合"
        ),
        table,
    );
}

fn brzozowski_tables(sheet: &mut Sheet<'_>, passes: &[Determinised]) {
    for (number, pass) in (1usize..).zip(passes) {
        let caption = say!(
            sheet,
            "Brzozowski’s method, pass {0}: the reversed NFA",
            "Brzozowski 算法第 {0} 遍：反转得到的 NFA",
            number
        );
        figure::draw_aside(sheet, caption, &pass.nfa);
        let caption = say!(
            sheet,
            "Brzozowski’s method, pass {0}: the subset construction",
            "Brzozowski 算法第 {0} 遍：子集构造",
            number
        );
        determinise::table(sheet, caption, pass);
    }
    if let Some(last) = passes.last() {
        sheet.paragraph(say!(
            sheet,
            "The second pass gives the minimal DFA ({0}). Below, each of its states takes the name of the first state that it stands for.",
            "第二遍得到的就是最小 DFA（{0}）。下面用它所代表的第一个原状态为每个状态命名。",
            notation::states(sheet, &last.dfa, last.dfa.states())
        ));
    }
}

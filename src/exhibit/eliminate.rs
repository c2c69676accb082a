//! The working of state elimination: a GNFA for each step, and the edges that the step rewrote.

use super::board::{Board, say};
use super::figure::{Marks, node};
use super::notation;
use super::regex::shortened;
use super::text::Text;
use crate::diagram::{Edge, Emphasis, Graph, Node};
use crate::options::Show;
use crate::state_names::FreshNames;
use crate::theory::regular::Machine;
use crate::theory::regular::eliminate::{Bypass, Elimination, Gnfa};
use crate::theory::{Budget, StateId};

/// A larger machine gets the order and the result alone.
const MAX_STATES: usize = 40;
/// A GNFA with a longer label is not drawn.
const MAX_LABEL_WIDTH: usize = 60;

pub fn show(board: &mut Board<'_>, machine: &Machine, elimination: &Elimination) {
    let answer = |board: &mut Board<'_>| {
        if board.shows(Show::Stages) && !board.shows(Show::Work) {
            steps(board, machine, elimination);
        }
        let expression = board.printer().regex(&elimination.regex, machine.alphabet());
        board.verdict(say!(board, "Regular expression: {0}", "正则表达式：{0}", expression));
    };
    board.question(Marks::default(), |board| steps(board, machine, elimination), answer);
}

fn steps(board: &mut Board<'_>, machine: &Machine, elimination: &Elimination) {
    if machine.state_count() > MAX_STATES {
        let order = notation::states(machine, elimination.order.iter().copied());
        return board.note(say!(
            board,
            "The steps are too many to show. The states go in this order: {0}.",
            "步骤过多，从略。消去状态的顺序为：{0}。",
            order
        ));
    }
    let mut fresh = FreshNames::beside(machine);
    let names = [machine.names(), &[fresh.take("s"), fresh.take("f")]].concat();
    let name = |state: StateId| notation::name(&names[state.index()]);
    let mut gnfa = elimination.gnfa.clone();
    let mut left: Vec<StateId> =
        [gnfa.start].into_iter().chain(machine.states()).chain([gnfa.accept]).collect();
    let caption = say!(
        board,
        "GNFA with a new start state {0} and a new accepting state {1}",
        "添加开始状态 {0} 和接受状态 {1} 后的 GNFA",
        name(gnfa.start),
        name(gnfa.accept)
    );
    let mut all_drawn = draw(board, caption, graph(board, machine, &gnfa, &left, &names, &[]));

    // These removals have been paid for once already.
    let mut budget = Budget::unlimited();
    for &state in &elimination.order {
        let bypasses = gnfa.remove(state, &mut budget).unwrap_or_default();
        left.retain(|&other| other != state);
        board.paragraph(if bypasses.is_empty() {
            say!(
                board,
                "Remove {0}, which no path passes through.",
                "消去 {0}：没有路径经过它。",
                name(state)
            )
        } else {
            say!(board, "Remove {0}:", "消去 {0}：", name(state))
        });
        let printer = board.printer();
        let line = |bypass: &Bypass| {
            name(bypass.from)
                .and(" → ")
                .and(name(bypass.to))
                .and(": ")
                .and(equation(printer, machine, bypass))
        };
        board.lines(bypasses.iter().map(line));
        let caption = say!(board, "GNFA after removing {0}", "消去 {0} 之后的 GNFA", name(state));
        all_drawn &= draw(board, caption, graph(board, machine, &gnfa, &left, &names, &bypasses));
    }
    if !all_drawn {
        board.note(say!(
            board,
            "The GNFAs that are too large to read are not drawn.",
            "过大的 GNFA 未画出。"
        ));
    }
}

fn draw(board: &mut Board<'_>, caption: Text, graph: Option<Graph>) -> bool {
    graph.and_then(|graph| board.graph(caption, graph)).is_some()
}

/// `direct | into · around* · out = result`
fn equation(printer: super::expression::Printer<'_>, machine: &Machine, bypass: &Bypass) -> Text {
    let alphabet = machine.alphabet();
    let around = bypass.around.clone().map(|around| around.star());
    let factors = [Some(&bypass.into), around.as_ref(), Some(&bypass.out)].into_iter().flatten();
    let through = Text::list(factors.map(|factor| shortened(printer.factor(factor, alphabet))), " · ");
    let direct = bypass
        .direct
        .as_ref()
        .map(|direct| shortened(printer.regex(direct, alphabet)).and(format!(" {} ", printer.union)));
    direct.unwrap_or_default().and(through).and(" = ").and(shortened(printer.regex(&bypass.result, alphabet)))
}

fn graph(
    board: &Board<'_>,
    machine: &Machine,
    gnfa: &Gnfa,
    states: &[StateId],
    names: &[String],
    changed: &[Bypass],
) -> Option<Graph> {
    let nodes = states.iter().map(|&state| Node {
        start: state == gnfa.start,
        accepting: state == gnfa.accept,
        ..node(&names[state.index()])
    });
    let position = |state: StateId| states.iter().position(|&other| other == state);
    let edges = gnfa.edges.iter().map(|(&(from, to), regex)| {
        let label = (regex.size() <= 2 * MAX_LABEL_WIDTH)
            .then(|| board.printer().regex(regex, machine.alphabet()))
            .filter(|label| label.width() <= MAX_LABEL_WIDTH)?;
        let is_new = changed.iter().any(|bypass| (bypass.from, bypass.to) == (from, to));
        let emphasis = if is_new { Emphasis::Added } else { Emphasis::Plain };
        Some(Edge { from: position(from)?, to: position(to)?, labels: vec![label.into_label()], emphasis })
    });
    Some(Graph { edges: edges.collect::<Option<_>>()?, nodes: nodes.collect(), ..Graph::default() })
}

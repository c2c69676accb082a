//! The constructions that join copies of machines with ε-moves.
//!
//! Each keeps its operands' state names, with primes where they would clash. Those that leave the copies
//! as they were draw each in a frame, as it was drawn alone.

use std::sync::Arc;

use crate::diagram::{Cell, Direction};
use crate::families::finite::automaton::{Automaton, Shape, TypedLabels, side_by_side};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation::{self, language, mention};
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::state_names::FreshNames;
use crate::theory::StateId;
use crate::theory::regular::combine::{self, Combined};
use crate::theory::regular::{Machine, Move};
use crate::typeset::{Sheet, Text, formula, say};

/// A larger result is not drawn, so it need not keep its operands.
const MAX_FRAMED_STATES: usize = 200;

pub fn concat() -> Verb {
    Verb::making(&["concat"], open::binary(run_concat))
}

pub fn star() -> Verb {
    Verb::making(&["star"], open::unary(run_star))
}

pub fn reverse() -> Verb {
    Verb::making(&["reverse"], open::unary(run_reverse))
}

pub fn drop_out() -> Verb {
    Verb::making(&["drop-out"], open::unary(run_drop_out))
}

pub fn suffixes() -> Verb {
    Verb::making(&["suffixes"], open::unary(run_suffixes))
}

pub fn single_accept() -> Verb {
    Verb::making(&["single-accept"], open::unary(run_single_accept))
}

fn run_concat(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
) -> Result<Outcome, Failure> {
    let [first, second] = side_by_side(call, operands)?;
    let joined = combine::concat(&first.machine, &second.machine, call.budget)?;
    let look = framed(&joined, &[&first, &second], Direction::Across);
    finish(call, joined, look, move |sheet, _| {
        let whole = language(&first).zip(language(&second)).map(|(first, second)| first.and(second));
        let (first, second) = (notation::nth(sheet, &first, 0), notation::nth(sheet, &second, 1));
        let title = say!(
            sheet,
            "NFA for the concatenation of {0} and {1}",
            "连接 {0} 与 {1} 得到的 NFA",
            &first,
            &second
        );
        let rule = say!(
            sheet,
            "Each accepting state of {0} stops accepting, and gets an {2}-move to the start of {1}.",
            "{0} 的各接受状态不再是接受状态，改为经 {2} 转移到 {1} 的开始状态。",
            first,
            second,
            sheet.epsilon()
        );
        (recognising(sheet, title, whole), rule)
    })
}

/// `union method=nfa`.
pub fn run_union(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
) -> Result<Outcome, Failure> {
    let [first, second] = side_by_side(call, operands)?;
    let joined = combine::union(&first.machine, &second.machine, call.budget)?;
    let look = framed(&joined, &[&first, &second], Direction::Down);
    finish(call, joined, look, move |sheet, start| {
        let whole = language(&first)
            .zip(language(&second))
            .map(|(first, second)| formula!("{0} ∪ {1}", first, second));
        let (first, second) = (notation::nth(sheet, &first, 0), notation::nth(sheet, &second, 1));
        let title =
            say!(sheet, "NFA for the union of {0} and {1}", "合并 {0} 与 {1} 得到的 NFA", &first, &second);
        let rule = say!(
            sheet,
            "A new start state {0} gets an {1}-move to the start of {2} and to that of {3}.",
            "新增开始状态 {0}，它经 {1} 转移到 {2} 和 {3} 的开始状态。",
            start,
            sheet.epsilon(),
            first,
            second
        );
        (recognising(sheet, title, whole), rule)
    })
}

fn run_star(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let joined = combine::star(&source.machine, call.budget)?;
    let look = framed(&joined, &[&source], Direction::Across);
    finish(call, joined, look, move |sheet, start| {
        let title =
            say!(sheet, "NFA for the star of {0}", "识别{0} 的语言之闭包的 NFA", mention(sheet, &source));
        let rule = say!(
            sheet,
            "A new start state {0} accepts the empty string. It and each accepting state get an {1}-move to the old start.",
            "新增开始状态 {0}，它也是接受状态。它和原有的各接受状态都经 {1} 转移到原开始状态。",
            start,
            sheet.epsilon()
        );
        (recognising(sheet, title, language(&source).map(|language| language.and("*"))), rule)
    })
}

fn run_reverse(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let joined = combine::reverse(&source.machine, call.budget)?;
    finish(call, joined, Likeness::default(), move |sheet, start| {
        let title =
            say!(sheet, "NFA for the reversal of {0}", "识别{0} 的语言之逆的 NFA", mention(sheet, &source));
        let rule = say!(
            sheet,
            "Every move turns round, and the old start accepts. A new start state {0} gets an {1}-move to each state that accepted.",
            "所有转移反向，原开始状态成为接受状态。新增开始状态 {0}，它经 {1} 转移到原有的各接受状态。",
            start,
            sheet.epsilon()
        );
        (recognising(sheet, title, language(&source).map(|language| language.and("ᴿ"))), rule)
    })
}

fn run_drop_out(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let joined = combine::drop_out(&source.machine, call.budget)?;
    let look = Likeness { shape: two_rows(&source.machine), ..Likeness::default() };
    finish(call, joined, look, move |sheet, _| {
        let title = say!(
            sheet,
            "NFA for the words of {0} with one symbol dropped",
            "从 {0} 接受的串中删去一个符号，识别所得语言的 NFA",
            mention(sheet, &source)
        );
        let rule = say!(
            sheet,
            "Take two copies; the first starts and the second accepts. For each move from {/p} to {/q}, an {0}-move from {/p} to {/q}′ skips its symbol.",
            "取两个副本，从第一个开始，在第二个接受。对每条从 {/p} 到 {/q} 的转移，添加从 {/p} 到 {/q}′ 的 {0} 转移以跳过该符号。",
            sheet.epsilon()
        );
        (title, rule)
    })
}

fn run_suffixes(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let joined = combine::suffixes(&source.machine, call.budget)?;
    let look = Likeness { shape: Shape::Free, ..framed(&joined, &[&source], Direction::Across) };
    finish(call, joined, look, move |sheet, start| {
        let title = say!(
            sheet,
            "NFA for the suffixes of the words of {0}",
            "识别 {0} 所接受串的全部后缀的 NFA",
            mention(sheet, &source)
        );
        let rule = say!(
            sheet,
            "A suffix begins wherever some word leads. So a new start state {0} gets an {1}-move to each reachable state.",
            "后缀可以从任一可达状态开始读入。因此新增开始状态 {0}，它经 {1} 转移到各个可达状态。",
            start,
            sheet.epsilon()
        );
        (title, rule)
    })
}

fn run_single_accept(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let joined = combine::single_accept(&source.machine, call.budget)?;
    let look = framed(&joined, &[&source], Direction::Across);
    finish(call, joined, look, move |sheet, end| {
        let title = say!(
            sheet,
            "NFA with a single accepting state, equivalent to {0}",
            "与 {0} 等价、只有一个接受状态的 NFA",
            mention(sheet, &source)
        );
        let rule = say!(
            sheet,
            "Each accepting state stops accepting, and gets an {1}-move to a new accepting state {0}.",
            "新增接受状态 {0}。原有的各接受状态不再是接受状态，改为经 {1} 转移到 {0}。",
            end,
            sheet.epsilon()
        );
        (title, rule)
    })
}

/// Chinese textbooks name a machine by the language that it recognises, where that has a formula.
fn recognising(sheet: &Sheet<'_>, title: Text, language: Option<Text>) -> Text {
    match language.filter(|_| sheet.options.is_chinese()) {
        Some(language) => say!(sheet, "NFA for {0}", "识别 {0} 的 NFA", language),
        None => title,
    }
}

/// What a result keeps of its operands' pictures.
#[derive(Default)]
struct Likeness {
    shape: Shape,
    typed_labels: TypedLabels,
}

fn framed(joined: &Combined, operands: &[&Named<Automaton>], direction: Direction) -> Likeness {
    if joined.nfa.state_count() > MAX_FRAMED_STATES {
        return Likeness::default();
    }
    let (mut frames, mut typed_labels) = (Vec::new(), TypedLabels::default());
    for (operand, states) in operands.iter().zip(&joined.copies) {
        let copy = |state: StateId| StateId::new(states.start + state.index());
        typed_labels.extend(
            operand.typed_labels.iter().map(|(&(from, to), label)| ((copy(from), copy(to)), label.clone())),
        );
        frames.push((operand.with(operand.spelled_out()), states.clone()));
    }
    Likeness { shape: Shape::Framed(frames.into(), direction), typed_labels }
}

/// `wording` takes the name of the new state, if there is one, and gives the title and the rule.
fn finish(
    call: &mut Call<'_>,
    joined: Combined,
    Likeness { shape, typed_labels }: Likeness,
    wording: impl FnOnce(&Sheet<'_>, Text) -> (Text, Text) + 'static,
) -> Result<Outcome, Failure> {
    let names = state_names(&joined);
    let Combined { nfa, added, new_state, .. } = joined;
    let nfa = Arc::new(nfa.with_names(names));
    let result =
        Automaton { shape, typed_labels: Arc::new(typed_labels), ..Automaton::nfa(Arc::clone(&nfa)) };
    Ok(Made::inheriting(call, result)?.outcome(move |sheet, made| {
        let (title, rule) =
            wording(sheet, new_state.map(|state| notation::state(&nfa, state)).unwrap_or_default());
        let marks =
            Marks { added_moves: added.clone(), added_states: Vec::from_iter(new_state), ..Marks::default() };
        made.show(sheet, Look::titled(title).marked(marks), |sheet| {
            let arrow = |arc: &Move| {
                notation::state(&nfa, arc.from).and("\u{a0}→\u{a0}").and(notation::state(&nfa, arc.to))
            };
            let moves = sheet.list(added.iter().map(arrow));
            let added = if moves.is_empty() {
                moves
            } else {
                say!(sheet, " Added: {0}.", "新增的转移：{0}。", moves)
            };
            sheet.paragraph(rule.clone().and(added));
        });
    }))
}

/// The first copy keeps its names, and each later one gives way to those before it.
fn state_names(joined: &Combined) -> Vec<String> {
    let (mut names, mut fresh) = (joined.nfa.names().to_vec(), FreshNames::default());
    for copy in &joined.copies {
        let distinct = fresh.take_all(&names[copy.clone()]);
        names[copy.clone()].clone_from_slice(&distinct);
    }
    if let Some(state) = joined.new_state {
        names[state.index()] = fresh.take(if joined.nfa.is_start(state) { "s" } else { "f" });
    }
    names
}

/// Two copies of a machine, one under the other, with its start at the left.
fn two_rows(machine: &Machine) -> Shape {
    let (count, start) = (machine.state_count(), machine.starts()[0].index());
    let column = |state: usize| if state == start { 0 } else { state + usize::from(state < start) };
    Shape::Rows(
        (0..2 * count).map(|state| Cell { row: state / count, column: column(state % count) }).collect(),
    )
}

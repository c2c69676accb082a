//! `intersect`, `union`, `difference` and `xor`: the product DFA of pairs.

use super::join;
use crate::diagram::Cell;
use crate::families::finite::automaton::{Automaton, Shape, side_by_side};
use crate::families::finite::determinise::{Preliminaries, with_trap};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::notation::Columns;
use crate::families::finite::open;
use crate::families::finite::result::{Look, Made};
use crate::families::finite::tables::{symbol_headings, targets};
use crate::families::machine::display::own_numbering;
use crate::options::{Names, choose};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb, states};
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::theory::regular::product::{Operation, Product, product};
use crate::typeset::{Heading, Row, Sheet, Table, Text, say};

const ALL: Key<bool> = Key::flag("all");
const BY_NFA: Key<bool> =
    Key::new("method", |key, value| choose(key, value, &[("product", false), ("nfa", true)]));

pub fn intersect() -> Verb {
    of(&["intersect"], Operation::Intersection)
}

pub fn union() -> Verb {
    let run = |call: &mut Call<'_>, operands| {
        if call.flag(&BY_NFA)? {
            join::run_union(call, operands)
        } else {
            run(call, operands, Operation::Union)
        }
    };
    Verb::making(&["union"], open::binary(run)).key(&ALL).key(&BY_NFA)
}

pub fn difference() -> Verb {
    of(&["difference"], Operation::Difference)
}

pub fn xor() -> Verb {
    of(&["xor"], Operation::SymmetricDifference)
}

fn of(spellings: &'static [&'static str], operation: Operation) -> Verb {
    Verb::making(spellings, open::binary(move |call, operands| run(call, operands, operation))).key(&ALL)
}

struct Working {
    operation: Operation,
    /// Complete DFAs, each with whether it needed a trap.
    factors: [(Named<Automaton>, bool); 2],
    pairs: Vec<(StateId, StateId)>,
    /// Whether each state's name is its pair.
    named_by_pairs: bool,
}

fn run(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
    operation: Operation,
) -> Result<Outcome, Failure> {
    let [first, second] = side_by_side(call, operands)?;
    let mut preliminaries = Preliminaries::default();
    let mut factor = |operand| -> Result<(Named<Automaton>, bool), Failure> {
        let dfa = preliminaries.dfa(call, operand, true)?;
        let completed = with_trap(&dfa.machine, call.budget)?;
        Ok((dfa.with(Automaton::new(completed.machine)), !completed.added.is_empty()))
    };
    let factors = [factor(first)?, factor(second)?];
    let (first, second) = (&factors[0].0.machine, &factors[1].0.machine);
    let Product { machine, pairs } = product(first, second, operation, call.flag(&ALL)?, call.budget)?;
    let named_by_pairs = matches!(call.own_names(), None | Some(Names::Sets));
    let dfa = on_pairs(call, first, second, machine, &pairs)?;
    let working = Working { operation, factors, pairs, named_by_pairs };
    Ok(Made::new(call, dfa)?.after(preliminaries).outcome(move |sheet, made| write(sheet, made, &working)))
}

/// A machine whose states are pairs, named so and set out in rows and columns.
pub fn on_pairs(
    call: &Call<'_>,
    first: &Machine,
    second: &Machine,
    machine: Machine,
    pairs: &[(StateId, StateId)],
) -> Result<Automaton, Failure> {
    let names = own_numbering(call, machine.state_count())
        .map_or_else(|| states::of_pairs(first.names(), second.names(), pairs), Ok)?;
    let cells = pairs.iter().map(|&(p, q)| Cell { row: p.index(), column: q.index() }).collect();
    Ok(Automaton::new(machine.with_names(names)).shaped(Shape::Rows(cells)))
}

fn write(sheet: &mut Sheet<'_>, made: &Made, working: &Working) {
    let dfa = made.machine();
    let [first, second] = [0, 1].map(|side| notation::nth(sheet, &working.factors[side].0, side));
    let (title, rule) = match working.operation {
        Operation::Intersection => (
            say!(
                sheet,
                "Product DFA for the intersection of {0} and {1}",
                "{0} 与 {1} 之交的乘积 DFA",
                &first,
                &second
            ),
            say!(sheet, "both its states accept", "两个分量都是接受状态"),
        ),
        Operation::Union => (
            say!(
                sheet,
                "Product DFA for the union of {0} and {1}",
                "{0} 与 {1} 之并的乘积 DFA",
                &first,
                &second
            ),
            say!(sheet, "either of its states accepts", "至少有一个分量是接受状态"),
        ),
        Operation::Difference => (
            say!(
                sheet,
                "Product DFA for the difference of {0} and {1}",
                "{0} 与 {1} 之差的乘积 DFA",
                &first,
                &second
            ),
            say!(
                sheet,
                "its first state accepts and its second does not",
                "第一个分量是接受状态而第二个不是"
            ),
        ),
        Operation::SymmetricDifference => (
            say!(
                sheet,
                "Product DFA for the symmetric difference of {0} and {1}",
                "{0} 与 {1} 之对称差的乘积 DFA",
                &first,
                &second
            ),
            say!(sheet, "exactly one of its states accepts", "恰有一个分量是接受状态"),
        ),
    };
    let reachable = dfa.reachable();
    made.show(sheet, Look::titled(title).marked(Marks::fading_unreachable(dfa)).tabled(), |sheet| {
        for ((factor, completed), name) in working.factors.iter().zip([&first, &second]) {
            if *completed {
                sheet.paragraph(say!(
                    sheet,
                    "The missing moves of {0} go to a trap state {1}.",
                    "{0} 缺少的转移都指向陷阱状态 {1}。",
                    name,
                    notation::state(&factor.machine, StateId::new(factor.machine.state_count() - 1))
                ));
            }
        }
        let caption =
            say!(sheet, "The product: a pair accepts when {0}", "乘积构造：{0}时，状态对是接受状态", &rule);
        sheet.table(caption, table(sheet, dfa, working, &reachable));
    });
}

fn table(sheet: &Sheet<'_>, dfa: &Machine, working: &Working, reachable: &[bool]) -> Table {
    let columns = Columns::of(dfa, sheet.options);
    let has_unreachable = reachable.contains(&false);
    let renamed = !working.named_by_pairs;
    let rows = dfa.states().map(|state| {
        let (p, q) = working.pairs[state.index()];
        let pair = || {
            notation::state(&working.factors[0].0.machine, p)
                .and(", ")
                .and(notation::state(&working.factors[1].0.machine, q))
                .between("(", ")")
        };
        let mark = Text::from(if reachable[state.index()] { "✓" } else { "" });
        let row = Row::new(notation::marked_state(dfa, state))
            .cells(renamed.then(pair))
            .cells(targets(sheet, dfa, state, &columns));
        row.cells(has_unreachable.then_some(mark)).faded(!reachable[state.index()])
    });
    let names = renamed
        .then(|| say!(sheet, "State", "状态"))
        .into_iter()
        .chain([say!(sheet, "Pair", "状态对")])
        .map(Heading::One);
    let last = has_unreachable.then(|| Heading::One(say!(sheet, "Reachable", "可达")));
    Table::new(names.chain(symbol_headings(sheet, columns.headings())).chain(last), rows).classed("sb-states")
}

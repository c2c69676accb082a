//! `equivalent`: both minimal DFAs, then their matching or a word between them.

use std::sync::Arc;

use serde_json::json;

use crate::families::finite::automaton::{Automaton, side_by_side};
use crate::families::finite::determinise::Preliminaries;
use crate::families::finite::expression::Expression;
use crate::families::finite::operands::{LENGTH, with_expression};
use crate::families::finite::{figure, notation};
use crate::options::Show;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::StateId;
use crate::theory::regular::Machine;
use crate::theory::regular::equivalence::{Comparison, compare};
use crate::theory::regular::minimize::minimize;
use crate::typeset::notation::name;
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn with_machine() -> Verb {
    Verb::aside(&["equivalent"], |call, operands| run(call, operands, None)).key(&LENGTH)
}

pub fn with_text() -> Verb {
    let compare = |call: &mut Call<'_>, operand: Named<Automaton>| {
        let (operands, expression) = with_expression(call, operand)?;
        run(call, operands, Some(expression))
    };
    Verb::aside(&["equivalent"], compare).key(&LENGTH).text("equivalent: (a|b)*abb")
}

/// The minimal DFA of an operand, over both alphabets.
struct Side {
    name: Option<String>,
    machine: Arc<Machine>,
    preliminaries: Preliminaries,
}

/// `expression` is what the second operand was made from, if anything.
fn run(
    call: &mut Call<'_>,
    operands: (Named<Automaton>, Named<Automaton>),
    expression: Option<Expression>,
) -> Result<Outcome, Failure> {
    let [first, second] = side_by_side(call, operands)?;
    let mut minimal = |operand| -> Result<Side, Failure> {
        let mut preliminaries = Preliminaries::default();
        let dfa = preliminaries.for_minimising(call, operand)?;
        // Only the languages are compared, so a scanner's tokens keep no states apart.
        let machine = if dfa.machine.tokens().is_empty() {
            Arc::clone(&dfa.machine)
        } else {
            Arc::new(dfa.machine.without_tokens())
        };
        Ok(Side { machine: minimize(&machine).dfa, name: dfa.name, preliminaries })
    };
    let sides = [minimal(first)?, minimal(second)?];
    let comparison = compare(&sides[0].machine, &sides[1].machine, call.budget)?;
    let alphabet = sides[0].machine.alphabet();
    let witness =
        comparison.witness.as_ref().map(|witness| alphabet.names(&witness.word).collect::<Vec<_>>());
    let json = json!({ "equivalent": witness.is_none(), "witness": witness });
    Ok(Outcome::new(move |sheet| write(sheet, &sides, expression.as_ref(), &comparison)).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, sides: &[Side; 2], expression: Option<&Expression>, comparison: &Comparison) {
    let mut names = sides.each_ref().map(|side| {
        side.name.as_deref().map_or_else(|| say!(sheet, "the current machine", "当前自动机"), name)
    });
    if let Some(expression) = expression {
        names[1] = expression.typeset(sheet.options);
    }
    let alphabet = sides[0].machine.alphabet();
    if sheet.shows(Show::Work) || sheet.shows(Show::Diagram) {
        for (side, name) in sides.iter().zip(&names) {
            let title = say!(sheet, "Minimal DFA for {0}", "{0} 的最小 DFA", name);
            figure::draw_aside(
                sheet,
                side.preliminaries.mention(sheet, title),
                &Automaton::new(Arc::clone(&side.machine)),
            );
        }
    }
    let [first, second] = &names;
    let Some(witness) = &comparison.witness else {
        if sheet.shows(Show::Work) {
            let state = |side: usize, state: Option<StateId>| match state {
                Some(state) => notation::marked_state(&sides[side].machine, state),
                None => say!(sheet, "no move", "无转移"),
            };
            let rows = comparison.pairs.iter().enumerate().map(|(index, pair)| {
                Row::new(sheet.word(alphabet.names(&comparison.word_to(index))))
                    .cell(state(0, pair.first))
                    .cell(state(1, pair.second))
            });
            let heading = |name: &Text| say!(sheet, "State of {0}", "{0} 的状态", name);
            let table = Table::plain([say!(sheet, "After", "读入"), heading(first), heading(second)], rows);
            sheet.table(say!(sheet, "The matching of the states", "两个最小 DFA 的状态对应关系"), table);
        }
        return sheet.verdict(say!(
            sheet,
            "The minimal DFAs match state for state, so {0} and {1} are equivalent.",
            "两个最小 DFA 的状态一一对应，故 {0} 与 {1} 等价。",
            first,
            second
        ));
    };
    let (accepts, rejects) = if witness.first_accepts { (first, second) } else { (second, first) };
    sheet.verdict(say!(
        sheet,
        "They are not equivalent. The first word that tells them apart is {0}, which {1} accepts and {2} rejects.",
        "二者不等价。区分它们的第一个串是 {0}：{1} 接受它，而 {2} 拒绝它。",
        sheet.word(alphabet.names(&witness.word)),
        accepts,
        rejects
    ));
}

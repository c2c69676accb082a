//! A finite automaton or an expression from a file, as the result of its line.

use std::sync::Arc;

use crate::families::finite::automaton::{Automaton, Shape};
use crate::families::finite::expression::{Printer, shortened};
use crate::families::finite::notation::dfa_or_nfa;
use crate::families::finite::result::{Look, Made, renumbered};
use crate::options::Style;
use crate::script::{Call, Failure, Outcome};
use crate::theory::Alphabet;
use crate::theory::regular::Machine;
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::thompson::{self, Form};
use crate::typeset::say;

pub fn automaton(
    call: &mut Call<'_>,
    machine: Machine,
    lines: Option<Vec<Vec<String>>>,
    path: String,
) -> Result<Outcome, Failure> {
    call.budget.allow(machine.state_count(), machine.moves().len())?;
    let alphabet = call.widened(machine.alphabet())?;
    let shape = lines.map_or(Shape::Free, |lines| Shape::Boxed(lines.into()));
    Ok(Made::inheriting(call, Automaton::new(machine).shaped(shape).over(&alphabet))?.outcome(
        move |sheet, made| {
            let title = say!(sheet, "The {0} in {1}", "{1} 中的 {0}", dfa_or_nfa(made.machine()), path);
            made.show(sheet, Look::titled(title), |_| {})
        },
    ))
}

/// Its NFA, as `regex:` would build it.
pub fn expression(
    call: &mut Call<'_>,
    regex: Regex,
    own: Alphabet,
    path: String,
) -> Result<Outcome, Failure> {
    let form = if call.options.style == Style::Sipser { Form::Sipser } else { Form::Thompson };
    let built = thompson::build(&regex, &own, form, call.budget)?;
    let nfa = Automaton::nfa(renumbered(built.nfa, &call.options.nfa_names()));
    let nfa = nfa.shaped(Shape::Nested(Arc::new(built.fragment))).over(&call.widened(&own)?);
    Ok(Made::new(call, nfa)?.outcome(move |sheet, made| {
        let written = shortened(Printer::new(sheet.options).unabbreviated().regex(&regex, &own));
        let title =
            say!(sheet, "NFA for {0}, the expression in {1}", "{1} 中的正则表达式 {0} 的 NFA", written, path);
        made.show(sheet, Look::titled(title), |_| {})
    }))
}

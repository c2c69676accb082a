//! Thompson's and Sipser's constructions, with the NFA of each subexpression as a stage.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::families::finite::automaton::{Automaton, Shape};
use crate::families::finite::expression::{Expression, Printer, shortened};
use crate::families::finite::figure;
use crate::families::finite::result::{Look, Made, renumbered};
use crate::options::Show;
use crate::script::{Call, Failure, Outcome};
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::thompson::{self, Built, Form};
use crate::typeset::{Sheet, say};

/// More stages than this are cut, with a note.
const MAX_STAGES: usize = 40;
const MAX_STAGES_COMPARED: usize = 2_000;
/// Stages of up to this many states stand side by side.
const MAX_SMALL_STATES: usize = 4;

pub fn run(call: &mut Call<'_>, expression: Expression, form: Form) -> Result<Outcome, Failure> {
    let Expression { regex, alphabet, .. } = &expression;
    let Built { nfa, fragment, stages: mut inner } = thompson::build(regex, alphabet, form, call.budget)?;
    let nfa = renumbered(nfa, &call.options.nfa_names());
    // The last stage is the result itself.
    inner.pop();
    let shown = if call.options.shows(Show::Stages) { MAX_STAGES } else { 0 };
    // A subexpression that recurs is shown once. Telling takes time for each, so only the first are looked at.
    let mut seen = FxHashSet::default();
    let mut looked_at = if shown == 0 { MAX_STAGES_COMPARED } else { 0 };
    inner.retain(|stage| {
        looked_at += 1;
        looked_at > MAX_STAGES_COMPARED || seen.insert(stage.regex())
    });
    let mut stages = Vec::new();
    for stage in inner.iter().take(shown) {
        let part = stage.regex();
        let built = thompson::build(&part, alphabet, form, call.budget)?;
        let names = nfa.names()[stage.first_state.index()..][..built.nfa.state_count()].to_vec();
        stages.push((
            part,
            Automaton::new(built.nfa.with_names(names)).shaped(Shape::Nested(Arc::new(built.fragment))),
        ));
    }
    let made = Made::new(call, Automaton::nfa(nfa).shaped(Shape::Nested(Arc::new(fragment))))?;
    Ok(made.outcome(move |sheet, made| {
        let expression = expression.typeset(sheet.options);
        let title = match form {
            Form::Thompson => say!(
                sheet,
                "NFA for {0}, by Thompson’s construction",
                "用 Thompson 构造法得到的 {0} 的 NFA",
                expression
            ),
            Form::Sipser => say!(
                sheet,
                "NFA for {0}, by Sipser’s construction",
                "按 Sipser 的构造得到的 {0} 的 NFA",
                expression
            ),
        };
        made.show_staged(sheet, Look::titled(title), |_| {}, |sheet| draw_stages(sheet, &stages, inner.len()))
    }))
}

fn draw_stages(sheet: &mut Sheet<'_>, stages: &[(Regex, Automaton)], total: usize) {
    for (number, (regex, stage)) in (1usize..).zip(stages) {
        let expression =
            shortened(Printer::new(sheet.options).unabbreviated().regex(regex, stage.machine.alphabet()));
        let place = figure::draw_aside(
            sheet,
            say!(sheet, "Stage {0}: NFA for {1}", "第 {0} 步：{1} 的 NFA", number, expression),
            stage,
        );
        if let Some(place) = place.filter(|_| stage.machine.state_count() <= MAX_SMALL_STATES) {
            sheet.set_attribute(place, "data-small", String::new());
        }
    }
    if stages.len() < total {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} stages are shown.",
            "共 {1} 步，仅显示前 {0} 步。",
            stages.len(),
            total
        ));
    }
}

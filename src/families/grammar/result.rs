//! The outcome of a line that makes a grammar or asks about one.

use std::sync::Arc;

use super::listing::{write_named, write_numbered, write_rules, write_tuple};
use super::notation::nonterminal_name;
use super::value::Cfg;
use crate::diagnostic::Diagnostic;
use crate::options::Show;
use crate::script::{Call, Failure, Finding, Named, Outcome};
use crate::theory::Exceeded;
use crate::theory::grammar::{Grammar, useful};
use crate::typeset::{Sheet, Text, notation, say};

/// A grammar that a construction gives.
pub struct Made {
    pub result: Named<Cfg>,
    /// The grammar that it was made from. What is new stands out against it.
    pub source: Option<Arc<Cfg>>,
}

impl Made {
    pub fn new(call: &Call<'_>, grammar: Cfg) -> Self {
        Self { result: call.named(Named::unnamed(grammar)), source: None }
    }

    pub fn from(call: &Call<'_>, source: &Named<Cfg>, grammar: Grammar) -> Self {
        Self { source: Some(Arc::clone(&source.value)), ..Self::new(call, source.successor(grammar)) }
    }

    /// The outcome of a line that only presents a grammar.
    pub fn presenting(call: &Call<'_>, given: Named<Cfg>) -> Outcome {
        Self { result: call.named(given), source: None }
            .outcome(|sheet, made| made.show(sheet, Text::default(), |_| {}))
    }

    pub fn outcome(self, write: impl FnOnce(&mut Sheet<'_>, &Self) + 'static) -> Outcome {
        let result = self.result.clone();
        let write = move |sheet: &mut Sheet<'_>| {
            write(sheet, &self);
            say_if_empty(sheet, &self.result);
            sheet.offer(self.result.value.clone());
        };
        Outcome::new(write).leaving(result)
    }

    /// `title` leads in to the rules, and has no colon.
    pub fn show(&self, sheet: &mut Sheet<'_>, title: Text, work: impl Fn(&mut Sheet<'_>)) {
        let stages = |sheet: &mut Sheet<'_>| {
            if !sheet.shows(Show::Work) {
                work(sheet);
            }
        };
        sheet.construction(&work, stages, |sheet, part| self.display(sheet, &title, part));
    }

    pub fn display(&self, sheet: &mut Sheet<'_>, title: &Text, part: Show) {
        let before =
            self.source.as_ref().filter(|_| sheet.shows(Show::Work)).map(|source| -> &Grammar { source });
        display(sheet, &self.result, before, title, part);
    }
}

/// The rules, the numbered productions or the four-tuple.
pub fn display(
    sheet: &mut Sheet<'_>,
    grammar: &Named<Cfg>,
    before: Option<&Grammar>,
    title: &Text,
    part: Show,
) {
    match part {
        Show::Table => {
            let caption = match &grammar.name {
                _ if !title.is_empty() => title.clone(),
                Some(name) => {
                    say!(sheet, "The productions of {0}", "文法 {0} 的产生式", notation::name(name))
                }
                None => say!(sheet, "The productions", "文法的产生式"),
            };
            let place = write_numbered(sheet, caption, grammar);
            sheet.set_result(place);
        }
        Show::Tuple => {
            write_tuple(sheet, grammar.name.as_deref().unwrap_or("G"), grammar);
            write_rules(sheet, grammar);
        }
        // The tuple ends with the rules.
        _ if sheet.shows(Show::Tuple) => {}
        _ => {
            sheet.lead_in(title);
            write_named(sheet, grammar.name.as_deref(), grammar, before);
        }
    }
}

/// The outcome of a question. Its operand stays current.
pub fn asked(
    call: &Call<'_>,
    operand: Named<Cfg>,
    write: impl FnOnce(&mut Sheet<'_>, &Named<Cfg>) + 'static,
) -> Outcome {
    let operand = call.named(operand);
    let kept = operand.clone();
    Outcome::new(move |sheet| write(sheet, &operand)).leaving(kept)
}

pub fn say_if_empty(sheet: &mut Sheet<'_>, grammar: &Grammar) {
    if useful::has_empty_language(grammar) {
        let start = nonterminal_name(grammar.nonterminal_name(grammar.start()));
        sheet.verdict(say!(
            sheet,
            "The language is empty: {0} derives no word.",
            "该语言为空：{0} 推导不出任何终结符串。",
            start
        ));
    }
}

/// A refusal, with the way out that suits a verb.
pub fn refused(hint: &'static str) -> impl Fn(Exceeded) -> Failure {
    move |exceeded| match exceeded {
        Exceeded::SeriesWork(_) => exceeded.into(),
        _ => Failure::refusing(exceeded, hint),
    }
}

/// What a claim finds. The notes are the evidence either way.
pub fn finding(holds: bool, message: String, notes: Vec<String>, hint: &str) -> Finding {
    if holds {
        Finding::Holds(notes)
    } else {
        Finding::Fails(Diagnostic { notes, ..Diagnostic::error(message).hint(hint) })
    }
}

/// Writes the first steps of a working, and says if there are more.
pub fn cut_steps<T>(sheet: &mut Sheet<'_>, steps: &[T], write: impl Fn(&mut Sheet<'_>, &T)) {
    const MAX_STEPS: usize = 60;
    for step in steps.iter().take(MAX_STEPS) {
        write(sheet, step);
    }
    if steps.len() > MAX_STEPS {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} steps are shown.",
            "共 {1} 步，仅显示前 {0} 步。",
            MAX_STEPS,
            steps.len()
        ));
    }
}

//! `cnf` and `gnf`, with the grammar after each stage; and the claims of those names.

use super::simplify::{EMPTY, SPLIT_BODIES, say_fate_of_empty};
use crate::families::grammar::listing::{are_alike, write_changes};
use crate::families::grammar::notation::Notation;
use crate::families::grammar::result::{Made, finding, refused};
use crate::families::grammar::value::Cfg;
use crate::options::{Options, Show, Style};
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb};
use crate::theory::grammar::epsilon::EmptyWord;
use crate::theory::grammar::normal_forms::{self, Flaw, Stage, apply, chomsky_flaw, greibach_flaw};
use crate::theory::grammar::useful::{self, Useful};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::typeset::{Sheet, Text, say};

pub fn verbs() -> [Verb; 2] {
    [Verb::making(&["cnf"], run_chomsky).key(&EMPTY), Verb::making(&["gnf"], run_greibach).key(&EMPTY)]
}

pub fn claims() -> [Claim; 2] {
    [Claim::new(&["cnf"], check_chomsky), Claim::new(&["gnf"], check_greibach)]
}

pub fn chomsky_stages(options: &Options, empty: Option<EmptyWord>) -> Vec<Stage> {
    match options.style {
        Style::Sipser => normal_forms::sipser_chomsky(empty.unwrap_or(EmptyWord::Kept)),
        _ => normal_forms::hopcroft_chomsky(empty.unwrap_or(EmptyWord::Lost)),
    }
}

fn run_chomsky(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let stages = chomsky_stages(&call.options, call.get(&EMPTY)?);

    convert(call, source, stages, "Chomsky", SPLIT_BODIES)
}

fn run_greibach(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let stages = normal_forms::greibach(call.get(&EMPTY)?.unwrap_or(EmptyWord::Lost));

    convert(
        call,
        source,
        stages,
        "Greibach",
        "each substitution multiplies the productions: use a smaller grammar, or one with less left recursion",
    )
}

fn convert(
    call: &mut Call<'_>,
    source: Named<Cfg>,
    stages: Vec<Stage>,
    form: &'static str,
    hint: &'static str,
) -> Result<Outcome, Failure> {
    let results = apply(&source, &stages, call.budget).map_err(refused(hint))?;
    let made = Made { source: None, ..Made::from(call, &source, results[results.len() - 1].clone()) };
    Ok(made.outcome(move |sheet, made| {
        let has_stages = sheet.shows(Show::Work) || sheet.shows(Show::Stages);
        if has_stages {
            sheet.paragraph(say!(
                sheet,
                "The conversion to {0} normal form, in {1} stages.",
                "分 {1} 步化为 {0} 范式。",
                form,
                stages.len()
            ));
        }
        let befores = std::iter::once::<&Grammar>(&source).chain(&results);
        // The last stage is the result, which need not be printed twice running.
        let mut is_printed = false;
        for (index, (before, after)) in befores.zip(&results).enumerate().filter(|_| has_stages) {
            let task = task(sheet, stages[index]);
            if are_alike(before, after) {
                sheet.paragraph(say!(
                    sheet,
                    "{0}. {1}: nothing changes.",
                    "{0}. {1}：无需改动。",
                    index + 1,
                    task
                ));
            } else {
                sheet.paragraph(say!(
                    sheet,
                    "{0}. {1}{2}:",
                    "{0}. {1}{2}：",
                    index + 1,
                    task,
                    detail(sheet, stages[index], before)
                ));
                write_changes(sheet, after, Some(before));
                is_printed = index + 1 == stages.len();
            }
        }

        let title = say!(sheet, "The grammar in {0} normal form", "所得的 {0} 范式文法", form);
        for &part in sheet.options.shown() {
            match part {
                Show::Work => {}
                Show::Diagram | Show::Stages if is_printed => {}
                Show::Stages if sheet.shows(Show::Diagram) => {}
                _ => made.display(sheet, &title, part),
            }
        }
        say_fate_of_empty(sheet, &source, &made.result);
    }))
}

fn task(sheet: &Sheet<'_>, stage: Stage) -> Text {
    match stage {
        Stage::NewStart => say!(sheet, "Add a new start", "引入新的开始符号"),
        Stage::Epsilon(_) => say!(sheet, "Remove the {0}-productions", "消除 {0} 产生式", sheet.epsilon()),
        Stage::Units => say!(sheet, "Remove the unit productions", "消除单产生式"),
        Stage::Useless => say!(sheet, "Remove the useless symbols", "删除无用符号"),
        Stage::Terminals => say!(
            sheet,
            "Put a nonterminal for each terminal that does not stand alone",
            "用非终结符代替不单独出现的终结符"
        ),
        Stage::LongBodies => {
            say!(sheet, "Split the bodies of three symbols or more", "拆分长度大于 2 的右部")
        }
        Stage::LeftRecursion => say!(
            sheet,
            "Remove the left recursion, with no {0}-production",
            "消除左递归（不引入 {0} 产生式）",
            sheet.epsilon()
        ),
        Stage::Openings => say!(
            sheet,
            "Substitute until each body begins with a terminal, and drop what is no longer reached",
            "逐个代入，使每个右部都以终结符开头，并删去不再可达的符号"
        ),
        Stage::LaterTerminals => say!(
            sheet,
            "Put a nonterminal for each terminal that is not first",
            "用非终结符代替不在开头的终结符"
        ),
    }
}

fn detail(sheet: &Sheet<'_>, stage: Stage, before: &Grammar) -> Text {
    let notation = Notation::new(before, sheet.options);
    match stage {
        Stage::Epsilon(_) => say!(
            sheet,
            "; the nullable set is {0}",
            "，可空的非终结符为 {0}",
            notation.nonterminal_set(useful::nullable(before).members())
        ),
        Stage::Useless => {
            let useful = Useful::of(before);
            Text::from(" ")
                .and(notation.nonterminal_set(before.nonterminals().filter(|&head| !useful.contains(head))))
        }
        _ => Text::default(),
    }
}

fn check_chomsky(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    let uses_start = |&id: &ProductionId| grammar.body(id).contains(&Symbol::Nonterminal(grammar.start()));
    let start_on_right =
        grammar.production_ids().find(uses_start).filter(|_| call.options.style == Style::Sipser);
    let flaw = chomsky_flaw(&grammar).or(start_on_right.map(|id| (id, Flaw::StartOnRight)));
    Ok(judge(call, &grammar, "Chomsky", flaw, "`cnf` converts a grammar"))
}

fn check_greibach(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    Ok(judge(call, &grammar, "Greibach", greibach_flaw(&grammar), "`gnf` converts a grammar"))
}

fn judge(
    call: &Call<'_>,
    grammar: &Cfg,
    form: &str,
    flaw: Option<(ProductionId, Flaw)>,
    hint: &str,
) -> Finding {
    let Some((production, flaw)) = flaw else {
        return finding(
            true,
            format!("the grammar is in {form} normal form"),
            vec!["every production has that form".to_owned()],
            hint,
        );
    };
    let fault = match flaw {
        Flaw::Empty => "is an ε-production, which only a start that is on no right side may have",
        Flaw::Unit => "is a unit production",
        Flaw::Long => "has more than two symbols",
        Flaw::TerminalInPair => "has a terminal that does not stand alone",
        Flaw::StartOnRight => "has the start on its right side, which the `sipser` style forbids",
        Flaw::OpensWithNonterminal => "begins with a nonterminal",
        Flaw::LaterTerminal => "has a terminal after its first symbol",
    };
    let note = format!("{} {fault}", grammar.notation(&call.options).production(production).plain());
    finding(false, format!("the grammar is not in {form} normal form"), vec![note], hint)
}

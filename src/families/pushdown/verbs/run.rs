//! `run`: a shortest accepting run, or the one that reads furthest, with the stack at each step.

use serde_json::json;

use crate::families::machine::configurations::{shown_steps, turnstile, write_chain};
use crate::families::machine::notation::{count_steps, html_of, mention, symbol};
use crate::families::machine::result::{Asked, Marks};
use crate::families::machine::tree::{ALL, Branching, ConfigurationTree};
use crate::families::pushdown::automaton::Pushdown;
use crate::families::pushdown::notation::{configuration, label, why_rejected};
use crate::options::{Options, Show};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::pushdown::search::{Run, Searcher};
use crate::theory::pushdown::{Configuration, Pda};
use crate::theory::{Exceeded, SymbolId};
use crate::typeset::{Sheet, Text, say};

const MAX_SHOWN_CONFIGURATIONS: usize = 80;
/// A deeper stack is drawn without its middle.
const MAX_DRAWN_CELLS: usize = 10;

pub fn verb() -> Verb {
    Verb::asking(&["run"], run).text("run: 0011").key(&ALL)
}

struct Working {
    /// Over an alphabet that has the word's symbols.
    searcher: Searcher,
    word: Vec<SymbolId>,
    run: Run,
}

fn run(call: &mut Call<'_>, automaton: Named<Pushdown>) -> Result<Outcome, Failure> {
    let (alphabet, word) = call.word(&automaton.input)?;
    call.budget.spend(8 * automaton.machine.footprint())?;
    let searcher = Searcher::new(automaton.over(&alphabet));
    let run = searcher.run(&word, call.budget).map_err(|exceeded| match exceeded {
        Exceeded::Work(_) => Failure::refusing(exceeded, "use a shorter word, or raise `max-states`"),
        _ => exceeded.into(),
    })?;
    let json = json!({ "accepted": run.accepted, "steps": run.steps, "read": run.read });
    let (working, wants_tree) = (Working { searcher, word, run }, call.flag(&ALL)?);
    let write = move |sheet: &mut Sheet<'_>, asked: &Asked<Pda>| working.write(sheet, asked, wants_tree);
    Ok(Asked::new(call, automaton)?.outcome(write).with_json(json))
}

impl Working {
    fn write(&self, sheet: &mut Sheet<'_>, asked: &Asked<Pda>, wants_tree: bool) {
        let (pda, run) = (self.searcher.pda(), &self.run);
        let word = mention(sheet.options, &pda.input, &self.word);
        let moves = run.moves.as_deref().unwrap_or_default();
        let marks =
            Marks::of_edges(moves.iter().map(|&position| (pda.moves[position].from, pda.moves[position].to)));
        let work = |sheet: &mut Sheet<'_>| self.write_run(sheet, &word);
        asked.show(sheet, marks, work, |sheet| {
            if sheet.shows(Show::Stages) && !sheet.shows(Show::Work) {
                self.write_run(sheet, &word);
            }
            if wants_tree {
                ConfigurationTree::grow(self, sheet.options, Configuration::first(pda), moves)
                    .draw(sheet, &word);
            }
            let steps = run.steps.and_then(|steps| usize::try_from(steps).ok());
            sheet.verdict(match steps.map(|steps| count_steps(sheet.options, steps)) {
                _ if !run.accepted => {
                    let why = why_rejected(sheet.options, pda, &self.word, run);
                    say!(sheet, "{0} is rejected: {1}.", "{0} 被拒绝：{1}。", &word, why)
                }
                Some(steps) => say!(sheet, "{0} is accepted, in {1}.", "{0} 被接受，共 {1}。", &word, steps),
                None => say!(sheet, "{0} is accepted.", "{0} 被接受。", &word),
            });
        });
    }

    fn write_run(&self, sheet: &mut Sheet<'_>, word: &Text) {
        let Some(moves) = &self.run.moves else {
            return sheet.note(say!(sheet, "The run is too long to write out.", "运行过程过长，不再列出。"));
        };
        sheet.paragraph(if self.run.accepted {
            say!(sheet, "A shortest accepting run on {0}:", "接受 {0} 的一个最短的格局序列：", word)
        } else {
            say!(sheet, "A run that gets furthest on {0}:", "在 {0} 上读得最远的一个格局序列：", word)
        });
        let (options, pda) = (sheet.options, self.searcher.pda());
        let (mut now, mut taken) = (Configuration::first(pda), 0);
        let cards = shown_steps(moves.len(), MAX_SHOWN_CONFIGURATIONS).into_iter().flatten().map(|step| {
            for &position in &moves[std::mem::replace(&mut taken, step)..step] {
                now.take(&pda.moves[position]);
            }
            let arc = step.checked_sub(1).map(|before| label(options, pda, &pda.moves[moves[before]]));
            let card = format!(
                "{}<span class=\"sb-card\">{}<span class=\"sb-snapshot\">{}</span> <small>{}</small></span>",
                turnstile(step),
                draw_stack(pda, &now),
                html_of(&self.spell(options, &now)),
                html_of(&arc.unwrap_or_default()),
            );
            (step, card)
        });
        write_chain(sheet, "sb-stacks", cards);
    }
}

fn draw_stack(pda: &Pda, now: &Configuration) -> String {
    let cell = |id: SymbolId| format!("<span>{}</span>", html_of(&symbol(pda.stack.name(id))));
    let cells: String = match now.stack().next_back() {
        Some(bottom) if now.stack().len() > MAX_DRAWN_CELLS => {
            let top = now.stack().take(MAX_DRAWN_CELLS - 2).map(cell);
            top.chain(["<span>⋮</span>".to_owned(), cell(bottom)]).collect()
        }
        _ => now.stack().map(cell).collect(),
    };
    format!("<span class=\"sb-stack\" aria-hidden=\"true\">{cells}</span> ")
}

impl Branching for Working {
    type Configuration = Configuration;
    type Key = Configuration;

    fn choices(&self, from: &Configuration) -> Vec<usize> {
        self.searcher.choices(from, &self.word).collect()
    }

    fn after(&self, from: &Configuration, position: usize) -> Configuration {
        from.after(&self.searcher.pda().moves[position])
    }

    fn key(&self, configuration: &Configuration) -> Configuration {
        configuration.clone()
    }

    fn accepts(&self, configuration: &Configuration) -> bool {
        configuration.accepts(self.searcher.pda(), &self.word)
    }

    fn spell(&self, options: &Options, now: &Configuration) -> Text {
        configuration(options, self.searcher.pda(), &self.word, now)
    }
}

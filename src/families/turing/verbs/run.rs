//! `run`: the configurations, the tape, and one of four outcomes.

use serde_json::json;
use serde_json::value::to_raw_value;

use crate::diagnostic::Diagnostic;
use crate::families::machine::configurations::shown_steps;
use crate::families::machine::notation::mention;
use crate::families::machine::result::{Asked, Marks};
use crate::families::machine::tree::{ALL, Branching, ConfigurationTree};
use crate::families::turing::machine::TuringMachine;
use crate::families::turing::notation::ending;
use crate::families::turing::tapes::{Glimpse, MAX_STAGES, glimpses, tape_table, write_configurations};
use crate::families::turing::trial::{STEPS, Trial, outcome_word, refuse, spellings};
use crate::options::{Options, Show};
use crate::script::word::parse_word;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::turing::{self, Configuration, Program, Run, TapeKind, Turing};
use crate::theory::{StateId, SymbolId};
use crate::typeset::{Sheet, Text, say};

const MAX_SHOWN_CONFIGURATIONS: usize = 100;
/// The tree and the diagram's marks follow a run no further than this.
const MAX_FOLLOWED_STEPS: usize = 10_000;

pub fn verb() -> Verb {
    Verb::asking(&["run"], run).text("run: 0011").key(&STEPS).key(&ALL)
}

struct Working {
    program: Program,
    word: Vec<SymbolId>,
    run: Run,
    /// Of the steps that `show` asks for.
    glimpses: Vec<Glimpse>,
    wants_tree: bool,
}

fn run(call: &mut Call<'_>, machine: Named<TuringMachine>) -> Result<Outcome, Failure> {
    let written = parse_word(call.text(), &spellings(&machine))?;
    let comma =
        written.symbols.iter().find(|(symbol, _)| symbol == "," && machine.symbols.find(",").is_none());
    if let Some((_, span)) = comma {
        let error = Diagnostic::error("`run` takes one word").at(span.clone());
        return Err(error.hint("give each word a line of its own; separate symbols with spaces").into());
    }
    let mut trial = Trial::new(call, &machine, [&written].into_iter())?;
    let (word, run) = (trial.ids(&written), trial.run(call, &written)?);
    let program = trial.program;
    let most = if call.options.shows(Show::Stages) { MAX_STAGES } else { MAX_SHOWN_CONFIGURATIONS };
    let is_shown = call.options.shows(Show::Work) || call.options.shows(Show::Stages);
    let steps = shown_steps(run.steps, most).into_iter().flatten().filter(|_| is_shown);
    let glimpses = glimpses(&program, &word, &run, steps, (&call.options, call.budget)).map_err(refuse)?;

    let tapes: Vec<Vec<SymbolId>> = run.last.tapes.iter().map(|tape| tape.contents()).collect();
    call.budget.hold(tapes.iter().map(Vec::len).sum::<usize>() / 2)?;
    let (symbols, outcome, steps) = (program.machine().symbols.clone(), run.outcome, run.steps);
    let state = machine.names[run.last.state.index()].clone();
    let json = move || {
        let tapes: Vec<Vec<&str>> = tapes.iter().map(|tape| symbols.names(tape).collect()).collect();
        let (accepted, outcome) = (outcome.accepted(), outcome_word(outcome));
        let head = json!({ "outcome": outcome, "accepted": accepted, "steps": steps, "state": state });
        let value = RunJson { head, tape: &tapes[0], tapes: (tapes.len() > 1).then_some(&tapes) };
        to_raw_value(&value).expect("it has only string keys")
    };
    let working = Working { program, word, run, glimpses, wants_tree: call.flag(&ALL)? };
    Ok(Asked::new(call, machine)?
        .outcome(move |sheet, asked| working.write(sheet, asked))
        .with_lazy_json(json))
}

#[derive(serde::Serialize)]
struct RunJson<'a> {
    #[serde(flatten)]
    head: serde_json::Value,
    tape: &'a [&'a str],
    #[serde(skip_serializing_if = "Option::is_none")]
    tapes: Option<&'a Vec<Vec<&'a str>>>,
}

impl Working {
    fn write(&self, sheet: &mut Sheet<'_>, asked: &Asked<Turing>) {
        let machine = self.program.machine();
        let word = mention(sheet.options, &machine.symbols, &self.word);
        let (first, moves) = (Configuration::first(machine, &self.word), self.first_moves());
        let own = moves.iter().filter_map(|&position| machine.moves.get(position));
        let work = |sheet: &mut Sheet<'_>| self.write_work(sheet, &word);
        asked.show(sheet, Marks::of_edges(own.map(|arc| (arc.from, arc.to))), work, |sheet| {
            if sheet.shows(Show::Stages) {
                let caption = say!(sheet, "The tape at each step on {0}", "输入 {0} 时每一步的带", &word);
                let place = sheet.table(caption, tape_table(sheet, machine, &self.glimpses));
                sheet.set_result(place);
            }
            if self.wants_tree {
                ConfigurationTree::grow(self, sheet.options, first, &moves).draw(sheet, &word);
            }
            sheet.verdict(self.verdict(sheet.options, &word));
        });
    }

    fn first_moves(&self) -> Vec<usize> {
        let count = self.run.steps.min(MAX_FOLLOWED_STEPS);
        if let Some(choices) = &self.run.choices {
            return choices[..count].to_vec();
        }
        let mut now = Configuration::first(self.program.machine(), &self.word);
        let step = || {
            let position = self.program.choices(&now).next()?;
            now.take(self.program.arc(position), self.program.machine().tape_kind);
            Some(position)
        };
        std::iter::from_fn(step).take(count).collect()
    }

    fn write_work(&self, sheet: &mut Sheet<'_>, word: &Text) {
        let machine = self.program.machine();
        sheet.paragraph(match (&self.run.choices, self.run.outcome) {
            (None, _) => say!(sheet, "The configurations on {0}:", "输入 {0} 时的格局序列：", word),
            (_, turing::Outcome::Accept) => {
                say!(sheet, "A shortest accepting branch on {0}:", "接受 {0} 的一个最短的分支：", word)
            }
            _ => say!(sheet, "One branch on {0}:", "输入 {0} 时的一个分支：", word),
        });
        let steps = shown_steps(self.run.steps, MAX_SHOWN_CONFIGURATIONS);
        let shown =
            self.glimpses.iter().filter(|glimpse| steps.iter().any(|end| end.contains(&glimpse.step)));
        write_configurations(sheet, machine, shown);
        if !sheet.shows(Show::Stages) {
            let mut ends = vec![Glimpse::of(machine, 0, &Configuration::first(machine, &self.word))];
            ends.extend((self.run.steps > 0).then(|| Glimpse::of(machine, self.run.steps, &self.run.last)));
            let caption = say!(sheet, "The first and the last tape", "最初和最后的带");
            sheet.table(caption, tape_table(sheet, machine, &ends));
        }
    }

    fn verdict(&self, options: &Options, word: &Text) -> Text {
        let machine = self.program.machine();
        let ending = ending(options, machine, &self.run);
        let only_computes =
            machine.reject.is_none() && !machine.accepting.contains(&true) && self.run.choices.is_none();
        match self.run.outcome {
            turing::Outcome::Accept => {
                say!(options, "{0} is accepted: {1}.", "{0} 被接受：{1}。", word, ending)
            }
            turing::Outcome::Reject if only_computes => {
                let tape = mention(options, &machine.symbols, &self.run.last.tapes[0].contents());
                say!(
                    options,
                    "On {0} {1}. It leaves {2} on the tape.",
                    "输入 {0} 时，{1}。带上的内容为 {2}。",
                    word,
                    ending,
                    tape
                )
            }
            turing::Outcome::Reject => {
                say!(options, "{0} is rejected: {1}.", "{0} 被拒绝：{1}。", word, ending)
            }
            turing::Outcome::Loop(_) => {
                say!(
                    options,
                    "On {0} the machine loops for ever: {1}.",
                    "输入 {0} 时图灵机永不停机：{1}。",
                    word,
                    ending
                )
            }
            turing::Outcome::Undecided => {
                say!(
                    options,
                    "The run on {0} is undecided: {1}.",
                    "输入 {0} 时的结果未能判定：{1}。",
                    word,
                    ending
                )
            }
        }
    }
}

impl Branching for Working {
    type Configuration = Configuration;
    type Key = (StateId, Vec<(Vec<SymbolId>, isize, isize)>);

    fn choices(&self, from: &Configuration) -> Vec<usize> {
        self.program.choices(from).collect()
    }

    fn after(&self, from: &Configuration, position: usize) -> Configuration {
        let mut next = from.clone();
        next.take(self.program.arc(position), self.program.machine().tape_kind);
        next
    }

    fn key(&self, now: &Configuration) -> Self::Key {
        let has_end = self.program.machine().tape_kind == TapeKind::OneWay;
        let tapes = now.tapes.iter().map(|tape| {
            let offset = tape.written().map_or(0, |written| written.start - tape.head());
            (tape.contents(), offset, if has_end { tape.head() } else { 0 })
        });
        (now.state, tapes.collect())
    }

    fn accepts(&self, now: &Configuration) -> bool {
        self.program.machine().accepting[now.state.index()]
    }

    fn spell(&self, _: &Options, now: &Configuration) -> Text {
        Glimpse::of(self.program.machine(), 0, now).spell(self.program.machine())
    }
}

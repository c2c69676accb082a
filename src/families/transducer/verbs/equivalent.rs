//! `equivalent`, `expect equivalent` and `expect different`: the matching of states, or a word between them.

use serde_json::json;

use super::run::result;
use crate::diagnostic::Diagnostic;
use crate::families::machine::notation::mention;
use crate::families::transducer::machine::Translator;
use crate::options::{Options, Show};
use crate::script::{Call, Claim, Failure, Finding, Named, Outcome, Verb};
use crate::theory::transducer::equivalence::{Comparison, compare};
use crate::theory::transducer::run::{Run, run};
use crate::theory::transducer::{Form, Transducer};
use crate::typeset::notation::name;
use crate::typeset::{Row, Sheet, Table, Text, say};

type Operands = (Named<Translator>, Named<Translator>);

pub fn verb() -> Verb {
    Verb::aside(&["equivalent"], |call, operands| {
        let compared = Compared::new(call, operands)?;
        let witness = compared.comparison.witness.as_ref();
        let witness = witness.map(|word| compared.machines[0].input.names(word).collect::<Vec<_>>());
        let json = json!({ "equivalent": witness.is_none(), "witness": witness });
        Ok(Outcome::new(move |sheet| compared.write(sheet)).with_json(json))
    })
}

pub fn claims() -> [Claim; 2] {
    [
        Claim::new(&["equivalent"], |call, operands| check(call, operands, true)),
        Claim::new(&["different"], |call, operands| check(call, operands, false)),
    ]
}

fn check(call: &mut Call<'_>, operands: Operands, claimed: bool) -> Result<Finding, Failure> {
    let difference = Compared::new(call, operands)?.difference(&Options::default()).map(|text| text.plain());
    let holds = difference.is_none() == claimed;
    let evidence = difference.unwrap_or_else(|| "they write the same on every word".to_owned());
    let message = if claimed { "the machines are not equivalent" } else { "the machines are equivalent" };
    Ok(if holds {
        Finding::Holds(vec![evidence])
    } else {
        Finding::Fails(Diagnostic::error(message).note(evidence).hint("correct one of them, or the claim"))
    })
}

struct Compared {
    names: [Option<String>; 2],
    /// Over one input alphabet.
    machines: [Transducer; 2],
    comparison: Comparison,
    /// On the witness.
    runs: Vec<Run>,
}

impl Compared {
    fn new(call: &mut Call<'_>, (first, second): Operands) -> Result<Self, Failure> {
        call.budget.spend(first.machine.footprint() + second.machine.footprint())?;
        let alphabet = first.input.union(&second.input);
        let machines = [first.over(&alphabet), second.over(&alphabet)];
        let comparison = compare(&machines[0], &machines[1], call.budget)?;
        let runs =
            comparison.witness.iter().flat_map(|word| machines.iter().map(move |machine| (machine, word)));
        let runs = runs.map(|(machine, word)| run(machine, word, call.budget)).collect::<Result<_, _>>()?;
        Ok(Self { names: [first.name, second.name], machines, comparison, runs })
    }

    fn name(&self, options: &Options, side: usize) -> Text {
        self.names[side].as_deref().map_or_else(|| say!(options, "the current machine", "当前自动机"), name)
    }

    /// What each does on the witness, as a clause.
    fn difference(&self, options: &Options) -> Option<Text> {
        let word = self.comparison.witness.as_ref()?;
        let does = |side: usize| result(options, &self.machines[side], word, &self.runs[side]);
        Some(say!(
            options,
            "on {0}, {1} {2}, but {3} {4}",
            "输入 {0} 时，{1} {2}，而 {3} {4}",
            mention(options, &self.machines[0].input, word),
            self.name(options, 0),
            does(0),
            self.name(options, 1),
            does(1)
        ))
    }

    fn write(&self, sheet: &mut Sheet<'_>) {
        let [first, second] = [0, 1].map(|side| self.name(sheet.options, side));
        let writes_first = |machine: &Transducer| !machine.state_outputs[machine.start.index()].is_empty();
        if self.machines.iter().any(|machine| machine.form == Form::Mealy)
            && self.machines.iter().any(writes_first)
        {
            sheet.paragraph(say!(
                sheet,
                "What the Moore machine writes before it reads is left out of the comparison.",
                "比较时不计 Moore 机在读入之前的输出。"
            ));
        }
        if let Some(difference) = self.difference(sheet.options) {
            return sheet.verdict(say!(
                sheet,
                "They are not equivalent: {0}.",
                "二者不等价：{0}。",
                difference
            ));
        }
        if sheet.shows(Show::Work) {
            let rows = self.comparison.pairs.iter().enumerate().map(|(index, pair)| {
                let states = self
                    .machines
                    .iter()
                    .zip(pair)
                    .map(|(machine, state)| name(&machine.names[state.index()]));
                Row::new(mention(sheet.options, &self.machines[0].input, &self.comparison.word_to(index)))
                    .cells(states)
            });
            let heading = |own: &Text| say!(sheet, "State of {0}", "{0} 的状态", own);
            let table = Table::plain([say!(sheet, "After", "读入"), heading(&first), heading(&second)], rows);
            sheet.table(
                say!(sheet, "The pairs of states that some word leads to", "可同时到达的状态对"),
                table,
            );
        }
        sheet.verdict(say!(
            sheet,
            "In every pair of states that they reach, both write the same on each symbol, so {0} and {1} are equivalent.",
            "在每个可同时到达的状态对上，二者对每个符号的输出都相同，故 {0} 与 {1} 等价。",
            first,
            second
        ));
    }
}

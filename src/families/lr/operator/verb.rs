//! The line `operator-precedence`, and `expect operator-precedence`.

use std::sync::Arc;

use serde_json::value::to_raw_value;
use serde_json::{Map, Value, json};

use super::analysis::{Analysis, NAME};
use super::{trace, working};
use crate::diagnostic::Diagnostic;
use crate::families::grammar::{Cfg, Input, ParsingTable, asked, finding, keep_table};
use crate::options::Options;
use crate::script::{Call, Claim, Current, Failure, Finding, Named, Outcome, Verb};
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::operator::{Functions, Matrix, Relation, obstacle};

/// A failed claim names this many conflicts.
const MAX_NOTED: usize = 4;

pub fn verb() -> Verb {
    Verb::asking(&[NAME], run)
}

pub fn claim() -> Claim {
    Claim::new(&[NAME], check)
}

/// Why it is no operator grammar, if it is none.
fn refusal(grammar: &Cfg, options: &Options) -> Option<Diagnostic> {
    let production = obstacle(grammar)?;
    let (fault, hint) = match grammar.body(production) {
        [] => ("has an empty right side", "`remove-epsilon` may help"),
        _ => ("has two nonterminals side by side", "put the alternatives of one in its place"),
    };
    let note = format!("{} {fault}", grammar.notation(options).production(production).plain());
    Some(Diagnostic::error("this is not an operator grammar").note(note).hint(hint))
}

fn analyse(call: &mut Call<'_>, grammar: &Named<Cfg>) -> Result<Analysis, Failure> {
    let matrix = Matrix::of(grammar, &[call.options.end(), "#", "$"], call.budget)?;
    Ok(Analysis { grammar: Arc::clone(&grammar.value), matrix, options: call.options.clone() })
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let analysis = keep_table(call, &grammar, |call| match refusal(&grammar, &call.options) {
        Some(error) => Err(error.hint("`expect not operator-precedence` claims just that").into()),
        None => Ok(Arc::new(analyse(call, &grammar)?)),
    })?;
    let functions = (analysis.conflict_count() == 0).then(|| Functions::of(&analysis.matrix));
    let shown = (Arc::clone(&analysis), functions.clone());
    let outcome = asked(call, grammar, move |sheet, _| working::write(sheet, &shown.0, shown.1.as_ref()));
    Ok(outcome.with_lazy_json(move || {
        to_raw_value(&to_json(&analysis, functions.as_ref())).expect("a JSON value can be written")
    }))
}

fn to_json(analysis: &Analysis, functions: Option<&Functions>) -> Value {
    let Analysis { grammar, matrix, options } = analysis;
    let notation = grammar.notation(options);
    let name = |terminal| notation.name(Symbol::Terminal(terminal));
    let by_head = |sets: &[TerminalSet]| -> Map<String, Value> {
        grammar
            .nonterminal_names()
            .iter()
            .cloned()
            .zip(sets.iter().map(|set| set.iter().map(name).collect()))
            .collect()
    };
    let mut relations = Vec::new();
    for left in matrix.terminals() {
        for right in matrix.terminals() {
            let signs = matrix.relations(left, right).map(|relation| match relation {
                Relation::Yields => "<",
                Relation::Equals => "=",
                Relation::Takes => ">",
            });
            let signs: Vec<&str> = signs.collect();
            relations.extend((!signs.is_empty()).then(|| json!([name(left), name(right), signs])));
        }
    }
    let functions = match functions {
        Some(Functions::Least(values)) => {
            let least = working::least_value(options);
            let by_terminal = matrix
                .terminals()
                .zip(values)
                .map(|(terminal, (f, g))| (name(terminal), json!([f + least, g + least])));
            by_terminal.collect()
        }
        _ => Value::Null,
    };
    json!({
        "firstvt": by_head(&matrix.firstvt),
        "lastvt": by_head(&matrix.lastvt),
        "relations": relations,
        "conflicts": analysis.conflict_count(),
        "functions": functions,
    })
}

fn check(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    if let Some(error) = refusal(&grammar, &call.options) {
        return Ok(Finding::Fails(error));
    }
    let analysis = analyse(call, &grammar)?;
    let (notation, english) = (grammar.notation(&call.options), Options::default());
    let cells = analysis.matrix.conflicts().chain(analysis.matrix.settled.iter().copied()).take(MAX_NOTED);
    let notes: Vec<String> = cells.map(|cell| analysis.describe(&notation, &english, cell).plain()).collect();
    if notes.is_empty() {
        return Ok(Finding::Holds(vec!["no two terminals have more than one relation".to_owned()]));
    }
    let message = "this is not an operator-precedence grammar".to_owned();
    Ok(finding(false, message, notes, "`operator-precedence` shows the matrix"))
}

impl ParsingTable for Analysis {
    fn name(&self) -> &'static str {
        NAME
    }

    fn state_count(&self) -> Option<usize> {
        None
    }

    fn conflict_count(&self) -> usize {
        self.matrix.conflicts().count()
    }

    fn describe_conflicts(&self, most: usize) -> Vec<String> {
        let (notation, english) = (self.grammar.notation(&self.options), Options::default());
        self.matrix
            .conflicts()
            .take(most)
            .map(|cell| self.describe(&notation, &english, cell).plain())
            .collect()
    }

    fn parse(self: Arc<Self>, call: &mut Call<'_>, input: Input) -> Result<Outcome, Failure> {
        trace::parse(call, self, input)
    }
}

//! An LR table as JSON. It may have a million cells, so it is written as text, a row at a time.

use std::fmt::Write;

use serde_json::Value;
use serde_json::value::RawValue;

use super::analysis::Analysis;
use super::typesetter::Typesetter;
use crate::theory::grammar::Symbol;
use crate::theory::lr::Action;

pub fn table_json(analysis: &Analysis) -> Box<RawValue> {
    let typesetter = Typesetter::new(analysis, &analysis.options);
    let (table, grammar) = (&analysis.table, &typesetter.augmented.grammar);
    let quoted = |symbol| Value::from(typesetter.notation.name(symbol)).to_string();
    let terminals: Vec<String> =
        grammar.terminals().ids().chain([grammar.end()]).map(Symbol::Terminal).map(quoted).collect();
    let nonterminals: Vec<String> = grammar.nonterminals().map(Symbol::Nonterminal).map(quoted).collect();
    let names: Value = table.collection.states().map(|state| typesetter.key(state)).collect();

    let (mut json, mut gotos) = (format!("{{\"states\":{names},\"action\":["), String::new());
    for state in table.collection.states() {
        let opening = format!("[{},", state.index());
        for cell in table.row(state).chunk_by(|a, b| a.0 == b.0) {
            json.extend([&opening, &terminals[cell[0].0.index()], ",["]);
            for &(_, action) in cell {
                _ = match action {
                    Action::Shift(target) => write!(json, "\"s{}\",", target.index()),
                    Action::Reduce(production) => {
                        write!(json, "\"r{}\",", typesetter.augmented.number(production))
                    }
                    Action::Accept(_) => write!(json, "\"acc\","),
                };
            }
            json.pop();
            json.push_str("]],");
        }
        let row = table
            .collection
            .gotos(state)
            .filter_map(|(symbol, target)| Some((symbol.nonterminal()?, target)));
        let mut row: Vec<_> = row.collect();
        row.sort_unstable();
        for (nonterminal, target) in row {
            _ = write!(gotos, "{opening}{},{}],", nonterminals[nonterminal.index()], target.index());
        }
    }
    json.truncate(json.trim_end_matches(',').len());
    let conflicts = table.conflicts().count();
    let (gotos, settled) = (gotos.trim_end_matches(','), table.contests.len() - conflicts);
    _ = write!(json, "],\"goto\":[{gotos}],\"conflicts\":{conflicts},\"settled\":{settled}}}");
    RawValue::from_string(json).expect("every name in it is quoted")
}

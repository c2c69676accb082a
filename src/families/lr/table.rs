//! The ACTION and GOTO table on the page.

use super::typesetter::Typesetter;
use crate::families::grammar::{as_form, mark_table};
use crate::options::Style;
use crate::theory::StateId;
use crate::theory::grammar::Symbol;
use crate::typeset::{Cell, Heading, Row, Sheet, Table, Text, say};

/// Pointing at a row lights its set in `figure`.
pub fn write_table(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, figure: Option<usize>) {
    let (analysis, grammar) = (typesetter.analysis, &typesetter.augmented.grammar);
    let terminals = as_form(&typesetter.terminals());
    let nonterminals = grammar.nonterminals().filter(|&nonterminal| nonterminal != grammar.start());
    let nonterminals: Vec<Symbol> = nonterminals.map(Symbol::Nonterminal).collect();
    let columns = [&terminals[..], &nonterminals].concat();

    let rows = analysis.collection().states().map(|state| {
        let cells = columns.iter().enumerate().map(|(column, &symbol)| {
            let cell = cell(typesetter, state, symbol);
            if column == terminals.len() { cell.classed("sb-first-goto") } else { cell }
        });
        let key = typesetter.key(state);
        Row::new(typesetter.number(state)).cells(cells).lighting(figure, std::iter::once(key.as_str()))
    });
    let names =
        |symbols: &[Symbol]| symbols.iter().map(|&symbol| typesetter.notation.symbol(symbol)).collect();
    let [action, goto] = if typesetter.style == Style::Eac { ["Action", "Goto"] } else { ["ACTION", "GOTO"] };
    let headings = [
        Heading::One(say!(sheet, "State", "状态")),
        Heading::Spanning(action.into(), names(&terminals)),
        Heading::Spanning(goto.into(), names(&nonterminals)),
    ];
    let table = Table::new(headings, rows).lighting(figure).classed("sb-lr-table");
    let place = sheet.table(say!(sheet, "The {0} parsing table", "{0} 分析表", analysis.name()), table);
    sheet.set_result(place);
    mark_table(sheet, place, grammar, analysis.name(), &columns);
}

fn cell(typesetter: &Typesetter<'_>, state: StateId, symbol: Symbol) -> Cell {
    let table = &typesetter.analysis.table;
    let Some(terminal) = symbol.terminal() else {
        let target = table.collection.goto(state, symbol);
        return target.map(|target| typesetter.number(target)).unwrap_or_default().into();
    };
    let entries = typesetter.actions(&table.cell(state, terminal));
    match table.contest(state, terminal) {
        Some(contest) if contest.is_conflict() => Cell::from(entries).classed("sb-conflict"),
        Some(contest) => {
            let entries = if entries.is_empty() { Text::from("—") } else { entries };
            Cell::from(entries)
                .classed("sb-settled")
                .attribute("title", typesetter.actions(&contest.claims).plain())
        }
        None => entries.into(),
    }
}

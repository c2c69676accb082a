//! FIRSTVT and LASTVT, the relations that each production gives, the matrix, and the functions.

use super::analysis::{Analysis, NAME, related, sign};
use crate::families::grammar::{Notation, as_form, mark_table, say_if_empty};
use crate::options::{Options, Show, Style};
use crate::theory::SymbolId;
use crate::theory::lr::operator::{Fact, Functions, Link, Relation};
use crate::typeset::{Cell, Row, Sheet, Table, Text, formula, say};

/// The Tsinghua text counts from 1, and the Dragon book from 0.
pub fn least_value(options: &Options) -> usize {
    usize::from(options.style == Style::Tsinghua)
}

pub fn write(sheet: &mut Sheet<'_>, analysis: &Analysis, functions: Option<&Functions>) {
    let (options, matrix) = (sheet.options, &analysis.matrix);
    let notation = &analysis.grammar.notation(options);
    if sheet.shows(Show::Work) {
        write_sets(sheet, notation, analysis);
        write_facts(sheet, notation, analysis);
    }
    write_matrix(sheet, notation, analysis);
    sheet.verdict(match (matrix.conflicts().count(), matrix.settled.len()) {
        (0, 0) => say!(
            sheet,
            "No two terminals have more than one relation, so this is an operator-precedence grammar.",
            "任意两个终结符之间至多有一种优先关系，故该文法是算符优先文法。"
        ),
        (0, _) => say!(
            sheet,
            "The grammar itself is not an operator-precedence grammar, but its declared precedence settles every conflict.",
            "该文法本身不是算符优先文法，但所声明的优先级和结合性解决了全部冲突。"
        ),
        (1, _) => say!(
            sheet,
            "This is not an operator-precedence grammar: one pair has more than one relation.",
            "该文法不是算符优先文法：有 1 对终结符的优先关系不唯一。"
        ),
        (count, _) => say!(
            sheet,
            "This is not an operator-precedence grammar: {0} pairs have more than one relation.",
            "该文法不是算符优先文法：有 {0} 对终结符的优先关系不唯一。",
            count
        ),
    });
    sheet.lines(
        matrix
            .conflicts()
            .map(|cell| analysis.describe(notation, options, cell).and(options.words(".", "。"))),
    );
    match functions.filter(|_| sheet.shows(Show::Work)) {
        Some(Functions::Least(values)) => write_functions(sheet, notation, analysis, values),
        Some(Functions::Cycle(links)) => write_cycle(sheet, notation, links),
        None => {}
    }
    say_if_empty(sheet, &analysis.grammar);
}

fn write_sets(sheet: &mut Sheet<'_>, notation: &Notation<'_>, Analysis { grammar, matrix, .. }: &Analysis) {
    let rows = grammar.nonterminals().map(|head| {
        let sets = [&matrix.firstvt, &matrix.lastvt].map(|sets| notation.set(sets[head.index()].iter()));
        Row::new(notation.nonterminal(head)).cells(sets)
    });
    let headings = [say!(sheet, "Nonterminal", "非终结符"), "FIRSTVT".into(), "LASTVT".into()];
    sheet.table(say!(sheet, "FIRSTVT and LASTVT", "FIRSTVT 集和 LASTVT 集"), Table::plain(headings, rows));
}

fn write_facts(sheet: &mut Sheet<'_>, notation: &Notation<'_>, analysis: &Analysis) {
    let fact = |&(fact, _): &(Fact, _)| match fact {
        Fact::Equals(left, right) => {
            related(notation.terminal(left), Relation::Equals, notation.terminal(right))
        }
        Fact::Yields(left, head) => related(
            notation.terminal(left),
            Relation::Yields,
            formula!("FIRSTVT({0})", notation.nonterminal(head)),
        ),
        Fact::Takes(head, right) => related(
            formula!("LASTVT({0})", notation.nonterminal(head)),
            Relation::Takes,
            notation.terminal(right),
        ),
    };
    let by_production: Vec<_> = analysis.matrix.facts.chunk_by(|a, b| a.1 == b.1).collect();
    let rows = by_production.into_iter().map(|facts| {
        Row::new(analysis.source(notation, facts[0].1)).cell(Cell::of_lines(facts.iter().map(fact).collect()))
    });
    let table = Table::plain([say!(sheet, "From", "依据"), say!(sheet, "Relations", "优先关系")], rows);
    sheet.table(
        say!(sheet, "Where the relations come from", "由产生式得出的优先关系"),
        table.classed("sb-propagation"),
    );
}

fn write_matrix(sheet: &mut Sheet<'_>, notation: &Notation<'_>, Analysis { grammar, matrix, .. }: &Analysis) {
    let terminals: Vec<SymbolId> = matrix.terminals().collect();
    let rows = terminals.iter().map(|&left| {
        Row::new(notation.terminal(left)).cells(terminals.iter().map(|&right| {
            let signs = Text::list(matrix.relations(left, right).map(sign), " ");
            match (matrix.is_conflict(left, right), matrix.is_settled(left, right)) {
                (true, _) => Cell::from(signs).classed("sb-conflict"),
                (_, true) => {
                    Cell::from(if signs.is_empty() { "—".into() } else { signs }).classed("sb-settled")
                }
                _ => Cell::from(signs),
            }
        }))
    });
    let headings =
        std::iter::once(Text::default()).chain(terminals.iter().map(|&right| notation.terminal(right)));
    let table = Table::plain(headings, rows).classed("sb-relations");
    let place = sheet.table(say!(sheet, "The operator-precedence relations", "算符优先关系表"), table);
    sheet.set_result(place);
    mark_table(sheet, place, grammar, NAME, &as_form(&terminals));
}

fn write_functions(
    sheet: &mut Sheet<'_>,
    notation: &Notation<'_>,
    analysis: &Analysis,
    values: &[(usize, usize)],
) {
    let least = least_value(sheet.options);
    let rows = [
        Row::new(Text::italic("f")).cells(values.iter().map(|(f, _)| f + least)),
        Row::new(Text::italic("g")).cells(values.iter().map(|(_, g)| g + least)),
    ];
    let terminals = analysis.matrix.terminals().map(|terminal| notation.terminal(terminal));
    let table = Table::plain(std::iter::once(Text::default()).chain(terminals), rows.into_iter());
    sheet.table(
        say!(sheet, "The least precedence functions", "取值最小的优先函数"),
        table.classed("sb-relations"),
    );
}

fn write_cycle(sheet: &mut Sheet<'_>, notation: &Notation<'_>, links: &[Link]) {
    let value = |link: &Link| {
        formula!(
            "{0}({1})",
            Text::italic(if link.is_f { "f" } else { "g" }),
            notation.terminal(link.terminal)
        )
    };
    let chain = links.iter().map(|link| value(link).and(if link.is_greater { " > " } else { " = " }));
    sheet.paragraph(say!(
        sheet,
        "There are no precedence functions, since they would need {0}.",
        "不存在优先函数，否则将有 {0}。",
        Text::list(chain, "").and(value(&links[0]))
    ));
}

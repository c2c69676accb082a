//! `to-nfa`, from a right- or left-linear grammar.

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::{Automaton, FINITE};
use crate::families::finite::result::{Look, Made};
use crate::families::grammar::{Cfg, Notation, say_if_empty};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::linear::{self, Converted, NotLinear, Side};
use crate::typeset::{Row, Sheet, Table, Text, formula, notation, say};

pub fn verb() -> Verb {
    Verb::making(&["to-nfa"], run).converting_to(&FINITE)
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let side = linear::side(&grammar).map_err(|fault| not_linear(&grammar.notation(&call.options), fault))?;
    let converted = linear::to_machine(&grammar, side, call.budget)?;
    Ok(Made::inheriting(call, Automaton::new(converted.nfa.clone()))?.outcome(move |sheet, made| {
        let title = match side {
            Side::Right => say!(sheet, "The NFA of the right-linear grammar", "与右线性文法等价的 NFA"),
            Side::Left => say!(sheet, "The NFA of the left-linear grammar", "与左线性文法等价的 NFA"),
        };
        made.show(sheet, Look::titled(title), |sheet| work(sheet, &grammar, side, &converted));
        say_if_empty(sheet, &grammar);
    }))
}

fn not_linear(notation: &Notation<'_>, fault: NotLinear) -> Diagnostic {
    let spell = |production| notation.production(production).plain();
    let note = match fault {
        NotLinear::Production(production) => format!("{} is of neither kind", spell(production)),
        NotLinear::Mixed { right, left } => {
            format!("{} is right-linear, but {} is left-linear", spell(right), spell(left))
        }
    };
    Diagnostic::error("`to-nfa` needs a right-linear or a left-linear grammar")
        .note(note)
        .hint("a body may have one nonterminal, always last or always first; `to-pda` takes any grammar")
}

fn work(sheet: &mut Sheet<'_>, grammar: &Cfg, side: Side, Converted { nfa, extra, paths }: &Converted) {
    let symbols = grammar.notation(sheet.options);
    let (state, start) = (|state| notation::name(nfa.name(state)), symbols.nonterminal(grammar.start()));
    sheet.paragraph(match (side, extra.map(state)) {
        (Side::Left, Some(extra)) => {
            say!(
                sheet,
                "Each nonterminal is a state. {0} accepts, and a new state {1} is the start.",
                "每个非终结符对应一个状态，{0} 为接受状态，另加开始状态 {1}。",
                start,
                extra
            )
        }
        (_, Some(extra)) => {
            say!(
                sheet,
                "Each nonterminal is a state. {0} is the start, and a new state {1} accepts.",
                "每个非终结符对应一个状态，{0} 为开始状态，另加接受状态 {1}。",
                start,
                extra
            )
        }
        (_, None) => say!(
            sheet,
            "Each nonterminal is a state, and {0} is the start.",
            "每个非终结符对应一个状态，{0} 为开始状态。",
            start
        ),
    });
    let rows = grammar.production_ids().zip(paths).map(|(id, path)| {
        let mut read = grammar.body(id).iter().filter_map(|symbol| symbol.terminal());
        let moves = path.windows(2).map(|ends| {
            let symbol = read.next().map_or_else(|| symbols.epsilon(), |terminal| symbols.member(terminal));
            formula!("{2} ∈ δ({0}, {1})", state(ends[0]), symbol, state(ends[1]))
        });
        let moves: Text = sheet.list(moves);
        Row::new(symbols.production(id)).cell(if moves.is_empty() {
            say!(sheet, "{0} accepts", "{0} 是接受状态", state(path[0]))
        } else {
            moves
        })
    });
    let table =
        Table::plain([say!(sheet, "Production", "产生式"), say!(sheet, "In the NFA", "NFA 中")], rows);
    sheet.table(say!(sheet, "What each production gives", "各产生式对应的转移"), table.classed("sb-forms"));
}

//! `to-pda`: an automaton that follows a grammar's leftmost derivations.

use crate::families::grammar::Cfg;
use crate::families::machine::notation::symbol;
use crate::families::machine::placed::Placed;
use crate::families::machine::result::{Made, Marks};
use crate::families::pushdown::PUSHDOWN;
use crate::options::{Style, choose};
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::theory::pushdown::from_grammar::{with_one_state, with_three_states};
use crate::theory::pushdown::{Pda, reshape};
use crate::typeset::notation::name;
use crate::typeset::{Sheet, Text, say};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Sipser,
    Hopcroft,
}

const METHOD: Key<Method> = Key::new("method", |key, value| {
    choose(key, value, &[("sipser", Method::Sipser), ("hopcroft", Method::Hopcroft)])
});
const EXPAND: Key<bool> = Key::flag("expand");

pub fn verb() -> Verb {
    Verb::making(&["to-pda"], run).key(&METHOD).key(&EXPAND).converting_to(&PUSHDOWN)
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let usual = if call.options.style == Style::Hopcroft { Method::Hopcroft } else { Method::Sipser };
    let (method, expands) = (call.get(&METHOD)?.unwrap_or(usual), call.flag(&EXPAND)?);
    call.budget.keep(16 * grammar.size())?;
    let plain =
        if method == Method::Hopcroft { with_one_state(&grammar) } else { with_three_states(&grammar) };
    // A part of a move that left the stack empty would accept, but each part pushes a symbol.
    let mut pda = if expands { reshape::pushing_little(&plain, false, call.budget)? } else { plain.clone() };
    for (index, name) in pda.names[plain.names.len()..].iter_mut().enumerate() {
        *name = format!("q{}", index + 1);
    }
    let is_longer = pda.names.len() > plain.names.len();
    Ok(Made::new(call, Placed::new(pda))?.outcome(move |sheet, made| {
        let title = match &grammar.name {
            Some(own) => say!(sheet, "The PDA for {0}", "与文法 {0} 等价的 PDA", name(own)),
            None => say!(sheet, "The PDA for the grammar", "与文法等价的 PDA"),
        };
        made.show(sheet, title, Marks::default(), |sheet| {
            sheet.paragraph(say!(
                sheet,
                "The PDA follows a leftmost derivation, and its stack holds the part that is not yet matched.",
                "该 PDA 模拟最左推导，栈中存放句型里尚未匹配的部分。"
            ));
            let expansion = is_longer.then(|| {
                say!(
                    sheet,
                    "A string is pushed a symbol at a time, last first, through states of its own.",
                    "符号串经过专设的状态，从右到左逐个压栈。"
                )
            });
            sheet.lines(rules(sheet, method, &plain).into_iter().chain(expansion));
        });
    }))
}

fn rules(sheet: &Sheet<'_>, method: Method, pda: &Pda) -> Vec<Text> {
    let expand = say!(
        sheet,
        "For each production {/A} → α, an ε-move replaces {/A} on top by α.",
        "对每个产生式 {/A} → α，用一个 ε 转移把栈顶的 {/A} 换成 α。"
    );
    let matching = say!(
        sheet,
        "For each terminal {/a}, a move reads {/a} and pops it.",
        "对每个终结符 {/a}，用一个转移读入 {/a} 并弹出栈顶的 {/a}。"
    );
    let pushed = |position: usize| symbol(pda.stack.name(pda.moves[0].push[position]));
    match method {
        Method::Hopcroft => vec![expand, matching],
        Method::Sipser => vec![
            say!(
                sheet,
                "First it pushes the marker {0}, then {1}.",
                "先压入栈底标记 {0}，再压入 {1}。",
                pushed(1),
                pushed(0)
            ),
            expand,
            matching,
            say!(sheet, "When {0} is on top, it may accept.", "栈顶为 {0} 时，转入接受状态。", pushed(1)),
        ],
    }
}

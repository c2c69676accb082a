//! `union`, `concat`, `star` and `reverse`.

use crate::families::grammar::notation::{Notation, listed, nonterminal_name};
use crate::families::grammar::result::Made;
use crate::families::grammar::value::Cfg;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::closure::{self, Joined};
use crate::typeset::{Text, say};

type Pair = (Named<Cfg>, Named<Cfg>);

pub fn verbs() -> [Verb; 4] {
    [
        Verb::making(&["union"], |call, (left, right): Pair| {
            let title = say!(call.options, "A grammar for the union", "并的文法");
            Ok(join(call, &left, closure::union(&left, &right)?, title))
        }),
        Verb::making(&["concat"], |call, (left, right): Pair| {
            let title = say!(call.options, "A grammar for the concatenation", "连接的文法");
            Ok(join(call, &left, closure::concat(&left, &right)?, title))
        }),
        Verb::making(&["star"], |call, source: Named<Cfg>| {
            let title = say!(call.options, "A grammar for the star", "闭包的文法");
            Ok(join(call, &source, closure::star(&source)?, title))
        }),
        Verb::making(&["reverse"], reverse),
    ]
}

fn join(call: &Call<'_>, first: &Cfg, Joined { grammar, renamed }: Joined, title: Text) -> Outcome {
    Made::new(call, first.successor(grammar)).outcome(move |sheet, made| {
        made.show(sheet, title, |sheet| {
            for same in renamed.chunk_by(|a, b| a.0 == b.0) {
                let changes = same.iter().map(|(_, old, new)| {
                    say!(sheet, "{0} to {1}", "{0} 改为 {1}", nonterminal_name(old), nonterminal_name(new))
                });
                let which =
                    if same[0].0 == 0 { sheet.words("first", "一") } else { sheet.words("second", "二") };
                let changes = listed(sheet.options, changes);
                sheet.paragraph(say!(
                    sheet,
                    "To keep the names apart, rename in the {0} grammar: {1}.",
                    "为避免重名，把第{0}个文法中的 {1}。",
                    which,
                    changes
                ));
            }
            let (grammar, notation) = (&made.result, Notation::new(&made.result, sheet.options));
            let bodies = Text::list(
                grammar.productions_of(grammar.start()).iter().map(|&id| notation.form(grammar.body(id))),
                " | ",
            );
            sheet.paragraph(say!(
                sheet,
                "Add a new start, with {0} → {1}.",
                "引入新的开始符号及产生式 {0} → {1}。",
                notation.nonterminal(grammar.start()),
                bodies
            ));
        });
    })
}

fn reverse(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    Ok(Made::from(call, &source, closure::reverse(&source)).outcome(|sheet, made| {
        made.show(
            sheet,
            say!(
                sheet,
                "A grammar for the reversal, with each body written backwards",
                "把每个右部反转，得到逆语言的文法"
            ),
            |_| {},
        );
    }))
}

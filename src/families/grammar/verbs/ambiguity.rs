//! `ambiguity`, `expect ambiguous` and `expect unambiguous`.

use serde_json::json;

use crate::diagnostic::Diagnostic;
use crate::diagram::BareTree;
use crate::families::grammar::figure::{add_tree, draw_bare, write_derivation};
use crate::families::grammar::notation::as_form;
use crate::families::grammar::recogniser::spell_derivation;
use crate::families::grammar::result::{asked, finding, refused, say_if_empty};
use crate::families::grammar::value::Cfg;
use crate::options::{Show, parse_number};
use crate::script::{Call, Claim, Current, Failure, Finding, Key, Named, Outcome, Verb};
use crate::theory::grammar::ambiguity::{Search, search};
use crate::theory::grammar::chart::Chart;
use crate::theory::grammar::forest::Forest;
use crate::theory::grammar::useful::Useful;
use crate::theory::grammar::{Order, ParseTree};
use crate::theory::lr::is_lr1;
use crate::theory::{Budget, Exceeded, SymbolId};
use crate::typeset::{Sheet, say};

const LENGTH: Key<usize> = Key::new("length", |key, length| parse_number(key, length, 0, MAX_LENGTH));

const MAX_LENGTH: usize = 10_000;

pub fn verb() -> Verb {
    Verb::asking(&["ambiguity"], run).key(&LENGTH)
}

pub fn claims() -> [Claim; 2] {
    [
        Claim::new(&["ambiguous"], |call, Current(grammar)| check(call, &grammar, true)).key(&LENGTH),
        Claim::new(&["unambiguous"], |call, Current(grammar)| check(call, &grammar, false)).key(&LENGTH),
    ]
}

enum Judgement {
    Ambiguous {
        word: Vec<SymbolId>,
        trees: Vec<ParseTree>,
    },
    /// Once its useless symbols are dropped, if it has any.
    Deterministic {
        has_useless: bool,
    },
    Exhausted,
    NoneUpTo(usize),
}

fn judge(call: &mut Call<'_>, grammar: &Named<Cfg>) -> Result<Judgement, Failure> {
    let length = call.get(&LENGTH)?;
    let judge = |budget: &mut Budget| -> Result<Judgement, Exceeded> {
        let trimmed = Useful::of(grammar).trimmed(grammar);
        let is_lr1 = match budget.attempt(budget.left() / 2, |budget| is_lr1(&trimmed, budget)) {
            Err(Exceeded::States(_) | Exceeded::Moves(_)) => None,
            known => known?,
        };
        if is_lr1 == Some(true) {
            return Ok(Judgement::Deterministic {
                has_useless: trimmed.productions().len() < grammar.productions().len(),
            });
        }
        Ok(match search(grammar, length, budget)? {
            Search::Found(word) => {
                let chart = Chart::of(grammar, &as_form(&word), budget)?;
                Judgement::Ambiguous { trees: Forest::of(&chart).trees(2, budget)?, word }
            }
            Search::Exhausted => Judgement::Exhausted,
            Search::NoneUpTo(length) => Judgement::NoneUpTo(length),
        })
    };
    judge(call.budget)
        .map_err(refused("ask for a smaller `length=`, or leave it out to search as far as is quick"))
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let judgement = judge(call, &grammar)?;
    let json = match &judgement {
        Judgement::Ambiguous { word, .. } => {
            json!({ "ambiguous": true, "witness": grammar.terminals().names(word).collect::<Vec<_>>() })
        }
        Judgement::NoneUpTo(length) => json!({ "ambiguous": null, "witness": null, "length": length }),
        Judgement::Deterministic { .. } | Judgement::Exhausted => {
            json!({ "ambiguous": false, "witness": null })
        }
    };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &judgement)).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, judgement: &Judgement) {
    let notation = grammar.notation(sheet.options);
    let verdict = match judgement {
        Judgement::Ambiguous { word, trees } => {
            let word = notation.word(word);
            if sheet.shows(Show::Work) {
                sheet.paragraph(say!(
                    sheet,
                    "{0} has two leftmost derivations:",
                    "{0} 有两个不同的最左推导：",
                    &word
                ));
                for tree in trees {
                    write_derivation(sheet, &notation, tree, Order::Leftmost);
                }
            }
            if sheet.shows(Show::Diagram) {
                let mut both = BareTree::default();
                for tree in trees {
                    add_tree(&mut both, &notation, tree);
                }
                draw_bare(sheet, say!(sheet, "Two parse trees of {0}", "{0} 的两棵语法树", &word), both);
            }
            say!(
                sheet,
                "The grammar is ambiguous: {0} is a shortest word with two parse trees.",
                "该文法是二义的：{0} 是有两棵语法树的最短句子之一。",
                word
            )
        }
        Judgement::Deterministic { has_useless: false } => say!(
            sheet,
            "The grammar is LR(1), and so it is unambiguous.",
            "该文法是 LR(1) 文法，因而是无二义的。"
        ),
        Judgement::Deterministic { has_useless: true } => say!(
            sheet,
            "Without its useless symbols the grammar is LR(1), and so it is unambiguous.",
            "去掉无用符号后该文法是 LR(1) 文法，因而是无二义的。"
        ),
        Judgement::Exhausted => say!(
            sheet,
            "The grammar is unambiguous: its language is finite, and each word has one parse tree.",
            "该文法是无二义的：其语言有限，且每个句子只有一棵语法树。"
        ),
        Judgement::NoneUpTo(length) => say!(
            sheet,
            "No word of up to {0} symbols has two parse trees. That is not a proof: a longer one may have.",
            "长度不超过 {0} 的句子都只有一棵语法树。这并不是证明：更长的句子仍可能有两棵。",
            *length
        ),
    };
    sheet.verdict(verdict);
    say_if_empty(sheet, grammar);
}

fn check(call: &mut Call<'_>, grammar: &Named<Cfg>, claimed: bool) -> Result<Finding, Failure> {
    let notation = grammar.notation(&call.options);
    let (is_ambiguous, notes) = match judge(call, grammar)? {
        Judgement::Ambiguous { word, trees } => {
            let derivations = trees.iter().map(|tree| spell_derivation(&notation, tree));
            (
                true,
                std::iter::once(format!("`{}` has two leftmost derivations", notation.word(&word).plain()))
                    .chain(derivations)
                    .collect(),
            )
        }
        Judgement::Deterministic { .. } => {
            (false, vec!["it is LR(1), and so no word has two parse trees".to_owned()])
        }
        Judgement::Exhausted => {
            (false, vec!["its language is finite, and each word has one parse tree".to_owned()])
        }
        Judgement::NoneUpTo(length) => return Ok(undecided(call, length, claimed != call.negated)),
    };
    let found = if is_ambiguous { "ambiguous" } else { "unambiguous" };
    Ok(finding(
        is_ambiguous == claimed,
        format!("the grammar is {found}"),
        notes,
        "`ambiguity` shows the evidence on the page",
    ))
}

/// Ambiguity has a witness, so a claim of it fails without one. Its absence has no general proof, so a
/// claim of that only warns, unless `length=` says how much is claimed.
fn undecided(call: &Call<'_>, length: usize, claims_ambiguity: bool) -> Finding {
    let searched = format!("no word of up to {length} symbols has two parse trees");
    let problem = if claims_ambiguity {
        Diagnostic::error(format!("the grammar is not shown to be ambiguous: {searched}"))
            .hint(format!("search further, as with `length={}`", length + 2))
    } else if call.command.setting(LENGTH.name).is_some() {
        return Finding::Judged(None);
    } else {
        Diagnostic::warning(format!("the grammar is not proved unambiguous, but {searched}"))
            .note("it is not found to be LR(1), and no method decides every grammar")
            .hint(format!("to claim only that much, write `expect unambiguous length={length}`"))
    };
    Finding::Judged(Some(problem))
}

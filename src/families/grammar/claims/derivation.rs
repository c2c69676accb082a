//! `expect derivation`: each step of a written derivation is one.

use crate::diagnostic::{Diagnostic, Span};
use crate::families::grammar::notation::Notation;
use crate::families::grammar::reader::{FormReader, Token, form_tokens, span_of, spell};
use crate::families::grammar::recogniser::is_word;
use crate::families::grammar::value::Cfg;
use crate::families::grammar::verbs::derive::ORDER;
use crate::script::{Call, Claim, Current, Failure, Finding};
use crate::theory::grammar::derivation::{Fault, check_step, derives};
use crate::theory::grammar::{Order, Symbol, useful};
use crate::typeset::Text;

const SHAPE: &str = "write the forms with `=>` between them, as in `expect derivation: S => aSb => ab`";

pub fn claim() -> Claim {
    Claim::new(&["derivation"], check).key(&ORDER).text("expect derivation: S => aSb => ab")
}

/// A form, with the arrow that leads to it.
struct Link {
    form: Vec<Symbol>,
    span: Span,
    arrow: Arrow,
}

#[derive(Clone, Copy, Default)]
struct Arrow {
    /// `*` for any number of steps, `+` for at least one.
    repeat: Option<char>,
    order: Option<Order>,
}

/// An arrow at the start of the tokens, with its length. A mark that could begin the next form counts
/// only if a space follows it.
fn arrow(grammar: &Cfg, tokens: &[Token], is_plain_arrow: bool) -> Option<(Arrow, usize)> {
    let starts = |at: usize, text: &str| {
        let some = tokens
            .get(at..at + text.chars().count())
            .filter(|some| some[1..].iter().all(|token| !token.is_spaced));
        some.is_some_and(|some| spell(some) == text)
    };
    let spellings: &[&str] = if is_plain_arrow { &["→", "->"] } else { &["==>", "=>", "⇒", "⟹"] };
    let mut length = spellings.iter().find(|spelling| starts(0, spelling))?.chars().count();
    let mut arrow = Arrow::default();
    loop {
        let stands_apart = |mark: &&str| {
            ["*", "+"].contains(mark) && grammar.find(mark).is_none()
                || mark.starts_with(['^', '_'])
                || tokens.get(length + mark.len()).is_some_and(|next| next.is_spaced)
        };
        let mut marks =
            ["^{*}", "^*", "*", "^{+}", "^+", "+", "_{lm}", "_{rm}", "_lm", "_rm", "lm", "rm"].into_iter();
        let Some(mark) =
            marks.find(|mark| starts(length, mark) && !tokens[length].is_spaced && stands_apart(mark))
        else {
            return Some((arrow, length));
        };
        length += mark.len();
        match mark {
            _ if mark.contains('*') => arrow.repeat = Some('*'),
            _ if mark.contains('+') => arrow.repeat = Some('+'),
            _ => arrow.order = Some(if mark.contains('l') { Order::Leftmost } else { Order::Rightmost }),
        }
    }
}

fn read(call: &Call<'_>, grammar: &Cfg) -> Result<Vec<Link>, Diagnostic> {
    let (tokens, reader) = (form_tokens(call.text())?, FormReader::new(grammar));
    let is_plain_arrow = (0..tokens.len()).all(|at| arrow(grammar, &tokens[at..], false).is_none());
    let (mut links, mut rest, mut before) = (Vec::new(), &tokens[..], Arrow::default());
    loop {
        let next = (0..rest.len()).find_map(|at| Some((at, arrow(grammar, &rest[at..], is_plain_arrow)?)));
        let written = &rest[..next.map_or(rest.len(), |(at, _)| at)];
        if written.is_empty() || next.is_none() && links.is_empty() {
            let span = rest.first().or(tokens.last()).map_or(call.text().span(), |token| token.span.clone());
            return Err(Diagnostic::error("a derivation needs a form on each side of an arrow")
                .at(span)
                .hint(SHAPE));
        }
        links.push(Link { form: reader.read(written)?, span: span_of(written), arrow: before });
        let Some((at, (arrow, length))) = next else { return Ok(links) };
        (rest, before) = (&rest[at + length..], arrow);
    }
}

fn check(call: &mut Call<'_>, Current(grammar): Current<Cfg>) -> Result<Finding, Failure> {
    let (links, order) = (read(call, &grammar)?, call.get(&ORDER)?);
    let notation = grammar.notation(&call.options);
    let spell = |form: &[Symbol]| notation.form(form).plain();
    for (index, pair) in links.windows(2).enumerate() {
        let (from, Link { form: to, span, arrow }) = (&pair[0].form, &pair[1]);
        let order = arrow.order.or(order);
        call.budget.spend(from.len() * (16 + to.len().saturating_sub(from.len())))?;
        let (what, note) = if arrow.repeat.is_none() {
            let Err(fault) = check_step(&grammar, from, to, order) else { continue };
            let is_several = !matches!(fault, Fault::OutOfOrder { .. })
                && from != to
                && derives(&grammar, from, to, call.budget)?;
            describe(&notation, &fault, order, is_several)
        } else if order.is_some() && !is_word(to) {
            let error = Diagnostic::error("the order of `=>*` can be checked only where it leads to a word");
            return Err(error.at(span.clone()).hint("write each step, or leave the order out").into());
        } else if arrow.repeat == Some('+') && from == to {
            call.budget.spend(8 * grammar.footprint())?;
            let cycles = useful::cycles(&grammar, &useful::nullable(&grammar));
            if from
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .any(|head| cycles[head.index()].is_some())
            {
                continue;
            }
            ("does not hold", format!("no steps lead from {} back to itself", spell(from)))
        } else if derives(&grammar, from, to, call.budget)? {
            continue;
        } else {
            ("does not hold", format!("no number of steps leads from {} to {}", spell(from), spell(to)))
        };
        let message = format!(
            "step {} {what}: {} ⇒{} {}",
            index + 1,
            spell(from),
            String::from_iter(arrow.repeat),
            spell(to)
        );
        let hint =
            format!("`derive: {}` gives a derivation, if there is one", spell(&links[links.len() - 1].form));
        return Ok(Finding::Fails(Diagnostic::error(message).at(span.clone()).note(note).hint(hint)));
    }
    Ok(Finding::Holds(Vec::new()))
}

fn describe(
    notation: &Notation<'_>,
    fault: &Fault,
    order: Option<Order>,
    is_several: bool,
) -> (&'static str, String) {
    let grammar = notation.grammar;
    match fault {
        Fault::OutOfOrder { production, due } => {
            let (what, side) = if order == Some(Order::Rightmost) {
                ("is not rightmost", "right")
            } else {
                ("is not leftmost", "left")
            };
            (
                what,
                format!(
                    "it applies {}, but the {} further {side} comes first",
                    notation.production(*production).plain(),
                    grammar.nonterminal_name(*due)
                ),
            )
        }
        _ if is_several => {
            ("is not one step", "it takes several productions: write each step, or use `=>*`".to_owned())
        }
        Fault::NoProduction { head, body } => {
            let bodies = Text::list(
                grammar.productions_of(*head).iter().map(|&id| notation.form(grammar.body(id))),
                " | ",
            );
            let (needed, head) = (notation.arrow(*head, body).plain(), notation.nonterminal(*head).plain());
            (
                "is no step",
                format!(
                    "it needs {needed}, but the rule is {head} → {}",
                    if bodies.is_empty() { "∅".to_owned() } else { bodies.plain() }
                ),
            )
        }
        Fault::NotOneReplacement => {
            ("is no step", "a step replaces one nonterminal, and leaves all else as it is".to_owned())
        }
    }
}

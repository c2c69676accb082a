//! `lexer`: one NFA for several definitions, whose accepting states announce their tokens.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::{Automaton, Shape, TypedLabel};
use crate::families::finite::expression::{Definitions, Expr, ExprKind, Printer, Reading, lower, shortened};
use crate::families::finite::notation;
use crate::families::finite::result::{Look, Made, renumbered};
use crate::script::{Atom, Call, Failure, Outcome, Verb};
use crate::suggest;
use crate::theory::Alphabet;
use crate::theory::regular::open::with_other;
use crate::theory::regular::scanner::{Rule, Scanner, scanner};
use crate::typeset::{Row, Sheet, Table, Text, say};

const EXAMPLE: &str = "lexer: IF, ID, NUM";

pub fn verb() -> Verb {
    Verb::making(&["lexer", "scanner"], run).text(EXAMPLE)
}

/// A token as it was written.
struct Pattern {
    name: Atom,
    body: Expr,
    lookahead: Option<Expr>,
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let patterns = read_patterns(call)?;
    let expressions: Vec<&Expr> =
        patterns.iter().flat_map(|pattern| [&pattern.body].into_iter().chain(&pattern.lookahead)).collect();
    let reading = Reading::settle(call, &expressions, call.scope.alphabet.get()?)?;
    let Scanner { nfa, fragment, slashes } = build(call, &patterns, &reading, &reading.alphabet)?;
    let names = call.options.nfa_names();
    let twin = reading
        .is_open
        .then(|| build(call, &patterns, &reading, &with_other(&reading.alphabet)))
        .transpose()?;
    let slashes =
        slashes.into_iter().map(|edge| (edge, TypedLabel { is_slash: true, ..TypedLabel::default() }));
    let automaton = Automaton {
        shape: Shape::Nested(Arc::new(fragment)),
        twin: twin.map(|twin| Arc::new(renumbered(twin.nfa, &names))),
        typed_labels: Arc::new(slashes.collect()),
        ..Automaton::nfa(renumbered(nfa, &names))
    };
    Ok(Made::new(call, automaton)?.outcome(move |sheet, made| write(sheet, made, &patterns)))
}

/// Each is the name of a definition, or a quoted word that is its own token.
fn read_patterns(call: &mut Call<'_>) -> Result<Vec<Pattern>, Failure> {
    let mut text = call.text();
    let names = text.names("")?;
    text.expect_end("list the names of definitions, in order of priority")?;
    if names.is_empty() {
        return Err(text
            .error_here("expected the name of a definition")
            .hint(format!("for example `{EXAMPLE}`"))
            .into());
    }
    let (definitions, mut seen) = (call.scope.memory::<Definitions>(), FxHashSet::default());
    let read = |name: Atom| {
        let error =
            |problem: &str| Diagnostic::error(format!("`{}` {problem}", name.text)).at(name.span.clone());
        if !seen.insert(name.text.clone()) {
            return Err(error("is listed twice").hint("list each token once").into());
        }
        let (body, lookahead) = match definitions.get(&name.text).transpose()? {
            Some(definition) => match definition.lookahead.clone() {
                Some([body, lookahead]) => (body, Some(lookahead)),
                None => (definition.body.clone(), None),
            },
            None if name.quoted && !name.text.is_empty() => {
                let symbols =
                    name.text.chars().map(|c| Expr::new(ExprKind::Symbol(c.to_string()), name.span.clone()));
                (Expr::new(ExprKind::Concat(symbols.collect()), name.span.clone()), None)
            }
            None => {
                let hint = match suggest::nearest(&name.text, definitions.names()) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!(
                        "write `define {}: …` first, or quote it if it is the token's own spelling",
                        name.text
                    ),
                };
                return Err(error("has no definition").hint(hint).into());
            }
        };
        Ok(Pattern { name, body, lookahead })
    };
    names.into_iter().map(read).collect()
}

fn build(
    call: &mut Call<'_>,
    patterns: &[Pattern],
    reading: &Reading,
    alphabet: &Alphabet,
) -> Result<Scanner, Failure> {
    let (mut rules, mut twin_halves) = (Vec::new(), Vec::new());
    let twin_alphabet = with_other(alphabet);
    for Pattern { name, body, lookahead } in patterns {
        let in_token = |error: Diagnostic| {
            error.at(name.span.clone()).note(format!("in the definition of `{}`", name.text))
        };
        let pattern = reading.lower(body, alphabet, call.budget).map_err(in_token)?;
        if lookahead.is_some() && pattern.is_nullable() {
            let message = format!(
                "the part of `{}` before `/` can be empty, so a scanner would never get past it",
                name.text
            );
            return Err(Diagnostic::error(message)
                .at(name.span.clone())
                .hint("make it at least one symbol long, or write `\"/\"` for a slash")
                .into());
        }
        let following = lookahead
            .as_ref()
            .map(|rest| reading.lower(rest, alphabet, call.budget))
            .transpose()
            .map_err(in_token)?;
        rules.push(Rule { name: name.text.clone(), pattern, lookahead: following });
        let mut half = |expression| lower(expression, &twin_alphabet, true, call.budget);
        twin_halves.push(
            lookahead.as_ref().map(|rest| Ok::<_, Diagnostic>([half(body)?, half(rest)?])).transpose()?,
        );
    }
    Ok(scanner(&rules, &twin_halves, alphabet, call.budget)?)
}

fn write(sheet: &mut Sheet<'_>, made: &Made, patterns: &[Pattern]) {
    let tokens = sheet.list(patterns.iter().map(|pattern| Text::bold(&pattern.name.text)));
    made.show(sheet, Look::titled(say!(sheet, "NFA of the scanner for {0}", "识别 {0} 的词法分析器的 NFA", tokens)), |sheet| {
        let (nfa, printer) = (made.machine(), Printer::new(sheet.options));
        sheet.paragraph(say!(
            sheet,
            "A new start state {0} gets an {1}-move to the NFA of each token. The longest match wins, and of equally long ones the token listed first.",
            "新增开始状态 {0}，它经 {1} 转移到各词法单元的 NFA。取最长匹配；长度相同时，排在前面的词法单元优先。",
            notation::state(nfa, nfa.starts()[0]),
            sheet.epsilon()
        ));
        let ends: Vec<_> = nfa.accepting_states().collect();
        let rows = patterns.iter().zip(ends).enumerate().map(|(index, (pattern, end))| {
            let lookahead = pattern.lookahead.as_ref().map(|rest| Text::from(" / ").and(printer.written(rest)));
            let written = shortened(printer.written(&pattern.body).and(lookahead.unwrap_or_default()));
            Row::new(index + 1).cell(Text::bold(&pattern.name.text)).cell(written).cell(notation::state(nfa, end))
        });
        let headings = [
            say!(sheet, "Priority", "优先级"),
            say!(sheet, "Token", "词法单元"),
            say!(sheet, "Pattern", "模式"),
            say!(sheet, "Accepting state", "接受状态"),
        ];
        let table = Table::plain(headings, rows);
        sheet.table(say!(sheet, "The tokens, in order of priority", "各词法单元，按优先级排列"), table);
    });
}

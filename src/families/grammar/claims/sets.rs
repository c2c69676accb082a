//! `expect first` and `expect follow`.

use crate::diagnostic::Diagnostic;
use crate::families::grammar::reader::vocabulary::is_empty_spelling;
use crate::families::grammar::reader::{FormReader, form_tokens, read_list};
use crate::families::grammar::value::{Cfg, end_marker};
use crate::families::grammar::verbs::first_follow::{explain, set_name};
use crate::options::Options;
use crate::script::symbols::list_briefly;
use crate::script::{Call, Claim, Current, Cursor, Failure, Finding};
use crate::theory::SymbolId;
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::reasons::{Which, reasons};
use crate::theory::grammar::{Symbol, TerminalSet};

/// A message explains this many wrong members of each kind.
const MAX_NOTED: usize = 6;

pub fn claims() -> [Claim; 2] {
    [
        Claim::new(&["first"], |call, Current(grammar): Current<Cfg>| check(call, &grammar, Which::First))
            .bare_word()
            .list("expect first E: (, id"),
        Claim::new(&["follow"], |call, Current(grammar): Current<Cfg>| check(call, &grammar, Which::Follow))
            .bare_word()
            .list("expect follow T: +, ), $"),
    ]
}

/// FIRST may be asked of any form, and FOLLOW of a nonterminal.
fn subject(call: &Call<'_>, grammar: &Cfg, which: Which) -> Result<Vec<Symbol>, Diagnostic> {
    let verb = &call.command.verb;
    let missing = || {
        Diagnostic::error(format!("`{}` needs a nonterminal", verb.text))
            .hint(format!("write `expect {} E: a, b`", verb.text))
    };
    let name = call.command.operands.first().ok_or_else(|| missing().at(verb.span.clone()))?;
    if let Some(head) =
        grammar.find_nonterminal(&name.text).or_else(|| grammar.find_nonterminal(&format!("<{}>", name.text)))
    {
        return Ok(vec![Symbol::Nonterminal(head)]);
    }
    let form =
        form_tokens(Cursor::detached(&name.text)).and_then(|tokens| FormReader::new(grammar).read(&tokens));
    let form = form.map_err(|error| error.at(name.span.clone()))?;
    match form[..] {
        [Symbol::Nonterminal(_)] => Ok(form),
        _ if which == Which::First => Ok(form),
        _ => Err(missing().at(name.span.clone())),
    }
}

/// The terminals listed, and whether ε is.
fn claimed(call: &Call<'_>, grammar: &Cfg) -> Result<(TerminalSet, bool), Diagnostic> {
    let (mut set, mut has_empty) = (TerminalSet::empty(grammar), false);
    let end = end_marker(grammar, &call.options);
    for member in read_list(call.text())? {
        match (grammar.terminals().find(&member.text), member.text.as_str()) {
            (Some(terminal), _) => _ = set.insert(terminal),
            (None, text) if [end.as_str(), "$", "#", "eof"].contains(&text) => _ = set.insert(grammar.end()),
            (None, text) if is_empty_spelling(text) || text == call.options.epsilon() => has_empty = true,
            (None, "∅") => {}
            (None, text) => {
                let all = list_briefly(grammar.terminals().symbols().iter().map(String::as_str), " ");
                let error =
                    Diagnostic::error(format!("`{text}` is not a terminal of the grammar")).at(member.span);
                return Err(error.hint(format!(
                    "its terminals are `{all}`, and the end marker is `{end}`; part them with commas"
                )));
            }
        }
    }
    Ok((set, has_empty))
}

fn check(call: &mut Call<'_>, grammar: &Cfg, which: Which) -> Result<Finding, Failure> {
    let (form, (claimed, claims_empty)) = (subject(call, grammar, which)?, claimed(call, grammar)?);
    let sets = FirstFollow::of(grammar, call.budget)?;
    let mut actual = TerminalSet::empty(grammar);
    let has_empty = match (which, &form[..]) {
        (Which::Follow, &[Symbol::Nonterminal(head)]) => {
            actual.add_all(sets.follow(head));
            false
        }
        _ => sets.add_first(&form, &mut actual),
    };
    if actual == claimed && has_empty == claims_empty {
        return Ok(Finding::Holds(Vec::new()));
    }
    let (notation, english) = (grammar.notation(&call.options), Options::default());
    let (subject, reasons) = (notation.form(&form).plain(), reasons(grammar, &sets, which, call.budget)?);
    let name = |terminal: SymbolId| notation.name(Symbol::Terminal(terminal));
    let mut error = Diagnostic::error(format!(
        "{} is {}",
        set_name(which, subject.as_str().into()).plain(),
        notation.set_with_epsilon(actual.iter(), has_empty).plain()
    ));
    for missing in actual.iter().filter(|&member| !claimed.contains(member)).take(MAX_NOTED) {
        let mut all = sets
            .openers(&form)
            .iter()
            .filter_map(|symbol| symbol.nonterminal())
            .flat_map(|head| &reasons[head.index()]);
        let why = match all
            .find(|(_, members)| members.contains(missing))
            .map(|&(reason, _)| explain(&english, &notation, &sets, reason))
        {
            Some((Some(production), origin)) => format!("in {}, {}", production.plain(), origin.plain()),
            Some((None, origin)) => origin.plain(),
            None => format!("it can begin {subject}"),
        };
        error = error.note(format!("`{}` is missing: {why}", name(missing)));
    }
    for extra in claimed.iter().filter(|&member| !actual.contains(member)).take(MAX_NOTED) {
        error = error.note(match which {
            Which::First => {
                format!("`{}` does not belong: nothing that {subject} derives begins with it", name(extra))
            }
            Which::Follow if extra == grammar.end() => {
                format!("`{}` does not belong: no sentential form ends with {subject}", name(extra))
            }
            Which::Follow => format!(
                "`{}` does not belong: it comes straight after {subject} in no sentential form",
                name(extra)
            ),
        });
    }
    if has_empty && !claims_empty {
        let by = form
            .iter()
            .filter_map(|symbol| sets.nullable.reason(symbol.nonterminal()?))
            .map(|id| notation.production(id).plain());
        error = error.note(format!(
            "`ε` is missing: {subject} is nullable, by {}",
            by.collect::<Vec<_>>().join(" and ")
        ));
    } else if claims_empty && !has_empty {
        let why = if which == Which::First {
            format!("{subject} is not nullable")
        } else {
            "no FOLLOW set has it".to_owned()
        };
        error = error.note(format!("`ε` does not belong: {why}"));
    }
    Ok(Finding::Fails(error.hint("correct the list; `first-follow` shows the working")))
}

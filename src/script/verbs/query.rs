//! The verbs that ask about a machine and leave it as it is.

use std::sync::Arc;

use super::Outcome;
use crate::diagnostic::Diagnostic;
use crate::options::parse_number;
use crate::script::SourceLine;
use crate::script::call::Call;
use crate::script::cursor::Cursor;
use crate::script::failure::{Failure, refusal};
use crate::script::naming::StateFinder;
use crate::script::step::{EquivalenceWorking, RunWorking, Subject, Working};
use crate::script::word::{parse_word, spell};
use crate::theory::SymbolId;
use crate::theory::regular::eliminate::eliminate;
use crate::theory::regular::equivalence::compare;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::run::shortest_path;
use crate::theory::regular::{self, Machine, epsilon};

const DEFAULT_WORDS: usize = 10;
const MAX_WORDS: usize = 10_000;

pub fn closure(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let subject = call.operand()?;
    let closures = epsilon::closures(&subject.machine, call.budget)?;
    Outcome::of(subject, Working::Closure(closures))
}

pub fn to_regex(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let subject = call.operand()?;
    let order = call.parsed("order", |order| {
        let mut cursor = Cursor::new(SourceLine { text: order, offset: 0 });
        let names = cursor.names("")?;
        cursor.expect_end("list the states to remove first, as in `order=2,1`")?;
        StateFinder::new(&subject.machine).find_distinct(&names)
    })?;
    let elimination = eliminate(&subject.machine, &order.unwrap_or_default(), call.budget).map_err(|exceeded| {
        let hint = "state elimination grows exponentially: use fewer states, as the minimal DFA or an NFA may have";
        Diagnostic { hints: vec![hint.to_owned()], ..refusal(exceeded) }
    })?;
    Outcome::of(subject, Working::ToRegex(elimination))
}

/// The line's one word, and the machine over an alphabet that has its symbols.
fn one_word(
    call: &mut Call<'_>,
    subject: &Subject,
    text: Cursor<'_>,
) -> Result<(Arc<Machine>, Vec<SymbolId>), Failure> {
    let subject = call.widened(subject.clone())?;
    let word = parse_word(text, subject.machine.alphabet())?;
    if let Some((_, span)) = word
        .symbols
        .iter()
        .find(|(symbol, _)| symbol == "," && subject.machine.alphabet().find(",").is_none())
    {
        let message = format!("`{}` takes one word", call.command.verb.text);
        return Err(Diagnostic::error(message)
            .at(span.clone())
            .hint("give each word a line of its own; separate symbols with spaces")
            .into());
    }
    let machine = call.admitting(subject, std::slice::from_ref(&word))?;
    let ids = word.ids(machine.alphabet());
    Ok((machine, ids))
}

pub fn run(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let text = call.text("run: abb")?;
    let subject = call.operand()?;
    let (machine, word) = one_word(call, &subject, text)?;
    let run = regular::run::run(&machine, &word, call.budget)?;
    let path = if run.accepted { shortest_path(&machine, &word, call.budget)? } else { None };
    Outcome::of(subject, Working::Run(RunWorking { machine, word, run, path }))
}

pub fn pump(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let text = call.text("pump: aabb")?;
    let subject = call.operand()?;
    let (machine, word) = one_word(call, &subject, text)?;
    let dfa = call.dfa(Subject { machine, ..subject.clone() }, call.options.trap())?.machine;
    let pumping = regular::pump::pump(&dfa, &word, call.budget)?.ok_or_else(|| {
        Diagnostic::error(format!(
            "no state repeats on `{}`, so it cannot be pumped",
            spell(&word, dfa.alphabet())
        ))
        .at(text.span())
        .hint(format!(
            "use an accepted word of at least {} symbols, as many as the DFA has states",
            dfa.state_count()
        ))
    })?;
    Outcome::of(subject, Working::Pump { dfa, pumping })
}

pub fn search(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let text = call.text("search: abababaab")?;
    let subject = if call.command.operands.is_empty() { None } else { Some(call.operand()?) };
    let keywords = match &subject {
        Some(subject) => subject.keywords.clone(),
        None => call
            .scope
            .current
            .get()?
            .and_then(|current| current.keywords)
            .map_or_else(|| call.scope.keywords.get(), |own| Ok(Some(own)))?,
    };
    let keywords = keywords.ok_or_else(|| {
        Diagnostic::error("there is no keyword to search for").hint("give one first, as in `keyword: ababaa`")
    })?;
    let alphabet = keywords.trie.alphabet();
    let word = parse_word(text, alphabet)?;
    let steps = keywords.search(word.names().map(|symbol| alphabet.find(symbol)));
    let text = word.names().map(str::to_owned).collect();
    Ok(Outcome { subject, working: Working::Search { keywords, text, steps } })
}

pub fn equivalent(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let [first, second] = call.side_by_side(call.two_of(&call.command.operands)?)?;
    let mut minimal = |subject: Subject| -> Result<Subject, Failure> {
        let dfa = call.dfa(subject, call.options.trap())?;
        Ok(Subject { name: dfa.name, ..Subject::new(minimize(&dfa.machine).dfa) })
    };
    let sides = [minimal(first)?, minimal(second)?];
    let comparison = compare(&sides[0].machine, &sides[1].machine, call.budget)?;
    Ok(Outcome { subject: None, working: Working::Equivalent(EquivalenceWorking { sides, comparison }) })
}

pub fn words(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let count =
        call.parsed("count", |count| parse_number("count", count, 0, MAX_WORDS))?.unwrap_or(DEFAULT_WORDS);
    let subject = call.operand()?;
    let dfa = call.unnamed_dfa(&subject.machine)?;
    let words = regular::words::words(&dfa, count, call.budget)?;
    Outcome::of(subject, Working::Words(words))
}

//! The verbs that start from text: an expression, a keyword or a file.

use std::sync::Arc;

use super::Outcome;
use crate::diagnostic::Diagnostic;
use crate::formats;
use crate::options::{Show, Style};
use crate::script::call::Call;
use crate::script::failure::Failure;
use crate::script::naming::renumbered;
use crate::script::regex::{self, Context, lower, symbols_used};
use crate::script::scope::Slot;
use crate::script::step::{Place, RegexWorking, Shape, Subject, Working};
use crate::script::symbols::{check_length, outside_alphabet};
use crate::script::word::parse_words;
use crate::theory::regular::keyword::{Keywords, keywords};
use crate::theory::regular::regex::Regex;
use crate::theory::regular::regex::derivatives::derivatives;
use crate::theory::regular::regex::positions::positions;
use crate::theory::regular::regex::thompson::{self, Built, Form};
use crate::theory::regular::subset::Acceptance;
use crate::theory::{Alphabet, StateId};

/// More stages than this are cut, with a note.
const MAX_STAGES: usize = 40;

#[derive(Clone, Copy)]
enum Method {
    Structural(Form),
    Glushkov,
    Followpos,
    Derivatives,
}

const METHODS: &[(&str, Method)] = &[
    ("thompson", Method::Structural(Form::Thompson)),
    ("sipser", Method::Structural(Form::Sipser)),
    ("glushkov", Method::Glushkov),
    ("followpos", Method::Followpos),
    ("derivatives", Method::Derivatives),
];

pub fn regex(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let form = if call.options.style == Style::Sipser { Form::Sipser } else { Form::Thompson };
    let method = call.choice("method", METHODS)?.unwrap_or(Method::Structural(form));
    let declared = call.scope.alphabet.get()?;
    let written = call.expression(call.text("regex: (a|b)*abb")?, &declared.clone().unwrap_or_default())?;
    let alphabet = declared.map_or_else(|| symbols_used(&written), Ok)?;
    let regex = lower(&written, &alphabet, call.budget)?;
    let (subject, method) = match method {
        Method::Structural(form) => structural(call, &regex, &alphabet, form)?,
        Method::Glushkov => {
            let positions = positions(&regex, call.budget)?;
            let nfa = renumbered(positions.glushkov(&alphabet, call.budget)?, &call.options.nfa_names());
            (Subject::new(nfa), RegexWorking::Glushkov(positions))
        }
        Method::Followpos => {
            let positions = positions(&regex, call.budget)?;
            let nfa = Subject::new(positions.before_reading(&alphabet, call.budget)?);
            let subsets = call.determinise(nfa, call.options.trap(), Acceptance::Any)?;
            (Subject::new(Arc::clone(&subsets.dfa)), RegexWorking::Followpos { positions, subsets })
        }
        Method::Derivatives => {
            let found = derivatives(&regex, &alphabet, call.options.trap(), call.budget)?;
            (
                Subject::new(renumbered(found.dfa, &call.options.dfa_names())),
                RegexWorking::Derivatives(found.expressions),
            )
        }
    };
    Outcome::of(subject, Working::Regex { written, method })
}

fn structural(
    call: &Call<'_>,
    regex: &Regex,
    alphabet: &Alphabet,
    form: Form,
) -> Result<(Subject, RegexWorking), Failure> {
    let Built { nfa, fragment, stages: mut inner } = thompson::build(regex, alphabet, form, call.budget)?;
    let nfa = renumbered(nfa, &call.options.nfa_names());
    // The last stage is the result itself.
    inner.pop();
    let shown = if call.options.shown().contains(&Show::Stages) { MAX_STAGES } else { 0 };
    let mut stages = Vec::new();
    for stage in inner.iter().take(shown) {
        let part = stage.regex();
        let built = thompson::build(&part, alphabet, form, call.budget)?;
        let names = nfa.names()[stage.first_state.index()..][..built.nfa.state_count()].to_vec();
        stages.push((
            part,
            Subject::new(built.nfa.with_names(names)).shaped(Shape::Nested(Arc::new(built.fragment))),
        ));
    }
    let subject = Subject::new(nfa).shaped(Shape::Nested(Arc::new(fragment)));
    Ok((subject, RegexWorking::Structural { form, stages, stage_count: inner.len() }))
}

pub fn define(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    const EXAMPLE: &str = "define digit: [0-9]";
    let name = call.command.operands.first().filter(|name| !name.text.is_empty());
    let name = name
        .ok_or_else(|| Diagnostic::error("`define` needs a name").hint(format!("for example `{EXAMPLE}`")))?;
    check_length(name)?;
    let mut read_body = || {
        let (text, alphabet) = (call.text(EXAMPLE)?, call.scope.alphabet.get()?.unwrap_or_default());
        let context = Context {
            alphabet: &alphabet,
            definitions: &call.scope.definitions,
            plus: call.options.plus(),
            defining: Some(&name.text),
        };
        regex::parse(text, &context, call.diagnostics)
    };
    let body = read_body();
    let definition = call.scope.definitions.define(name, body, call.diagnostics)?;
    Ok(Outcome { subject: None, working: Working::Defined(definition) })
}

pub fn keyword(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    call.scope.keywords = Slot::Broken;
    let links = call.flag("links")?;
    let declared = call.scope.alphabet.get()?;
    let words = parse_words(call.text("keyword: ababaa")?, &declared.clone().unwrap_or_default())?;
    let alphabet = declared.unwrap_or_else(|| Alphabet::natural(words.iter().flat_map(|word| word.names())));
    if let Some((symbol, span)) =
        words.iter().flat_map(|word| &word.symbols).find(|(symbol, _)| alphabet.find(symbol).is_none())
    {
        return Err(outside_alphabet(symbol, &alphabet).at(span.clone()).into());
    }
    let found = keywords(words.iter().map(|word| word.ids(&alphabet)).collect(), &alphabet, call.budget)?;
    let names = crate::script::naming::numbered(found.dfa.state_count(), &call.options.nfa_names());
    let keywords = Arc::new(found.with_names(names));
    call.scope.keywords = Slot::Set(Arc::clone(&keywords));
    let subject = Subject { keywords: Some(Arc::clone(&keywords)), ..Subject::new(keywords.dfa.clone()) };
    Outcome::of(subject.shaped(trie_shape(&keywords)), Working::Keyword { keywords, links })
}

/// A column for each depth and a row for each leaf, so that one keyword is a line.
fn trie_shape(keywords: &Keywords) -> Shape {
    let trie = &keywords.trie;
    let mut places = vec![Place { row: 0, column: 0 }; trie.state_count()];
    let (mut row, mut pending) = (0, vec![(StateId::new(0), 0)]);
    while let Some((state, column)) = pending.pop() {
        places[state.index()] = Place { row, column };
        let mut children: Vec<_> = trie.moves_from(state).iter().map(|step| (step.to, column + 1)).collect();
        row += usize::from(children.is_empty());
        children.sort_unstable_by(|a, b| b.cmp(a));
        pending.extend(children);
    }
    Shape::Rows(places.into())
}

pub fn load(call: &mut Call<'_>) -> Result<Outcome, Failure> {
    let mut text = call.text("load: machine.jff")?;
    let span = text.span();
    let path = if text.starts_with("\"") { text.quoted()?.text } else { text.rest().to_owned() };
    if path.is_empty() {
        return Err(text.error_here("`load` needs a file").hint("for example `load: machine.jff`").into());
    }
    let place = |diagnostic: Diagnostic| diagnostic.at(span.clone());
    let file = call.files.read(&path).map_err(place)?;
    call.diagnostics.extend(file.warnings.into_iter().map(place));
    let formats::Imported { machine, warnings, .. } = formats::import(&path, &file.text).map_err(place)?;
    call.diagnostics.extend(warnings.into_iter().map(place));
    call.budget.allow(machine.state_count(), machine.moves().len())?;
    if let Some(declared) = call.scope.alphabet.get()?
        && let Some(symbol) =
            machine.alphabet().symbols().iter().find(|symbol| declared.find(symbol).is_none())
    {
        return Err(place(outside_alphabet(symbol, &declared)).into());
    }
    Outcome::of(call.widened(Subject::new(machine))?, Working::Loaded { path })
}

//! A line's text to a set, with its alphabet and the languages that it names.

use std::ops::Range;
use std::sync::Arc;

use super::letters::{Context, Letters};
use super::lexer::tokens;
use super::names::{Names, language};
use super::parser::{Notes, Parser};
use super::print::Formula;
use super::token::Lexeme;
use crate::diagnostic::Diagnostic;
use crate::script::symbols::{describe_alphabet, outside_alphabet};
use crate::script::{Call, Failure, Language};
use crate::theory::Alphabet;
use crate::theory::predicate::{Form, Number, Variable, Variables, Words};

pub struct Reading {
    pub words: Words,
    pub formula: Formula,
    /// The block's `alphabet:`, or else the symbols that it mentions; with those of its languages.
    pub alphabet: Alphabet,
    pub is_declared: bool,
    /// Whether it has Σ, or a word with no other domain.
    pub has_sigma: bool,
    /// By their indices in `words`.
    pub symbols: Vec<String>,
    pub variables: Vec<String>,
    pub languages: Vec<Arc<dyn Language>>,
    /// The variables that are words.
    pub word_variables: Variables,
    /// Its lengths, counts and values, with their tokens.
    pub measures: Vec<(Number, Range<usize>)>,
}

impl Reading {
    /// A word variable with no letter, which a phrase may use.
    pub fn spare(&self) -> Variables {
        Variables::of(Variable(self.variables.len()))
    }
}

/// With no `alphabet:`, Σ is that of an earlier block, if that has all the set's symbols.
pub fn read(call: &mut Call<'_>) -> Result<Reading, Failure> {
    let declared = call.scope.alphabet.get()?;
    let earlier = call.scope.latest_alphabet.clone().filter(|_| declared.is_none());
    let fits = |earlier: &Alphabet| {
        let reading = call.rehearse(|call| read_over(call, Some(earlier.clone())));
        reading.is_ok_and(|reading| reading.has_sigma && earlier.includes(&reading.alphabet))
    };
    let alphabet = earlier.filter(fits).or(declared);
    read_over(call, alphabet)
}

fn read_over(call: &mut Call<'_>, declared: Option<Alphabet>) -> Result<Reading, Failure> {
    let (text, plus) = (call.text(), call.options.plus());
    let mut names = Names::new(call);
    let mut is_name = |name: &str, looks_like_one: bool| names.has(name, looks_like_one);
    let lexemes = tokens(text, &declared.clone().unwrap_or_default(), &mut is_name)?;
    let parse = |letters: Option<&Letters>| {
        let mut parser = Parser::new(&lexemes, text.span().end, letters, plus);
        match parser.line() {
            Ok(words) => Ok((words, parser.notes)),
            Err(stuck) => Err(*parser.further(stuck).error),
        }
    };
    let mut warnings = Vec::new();
    let letters =
        Letters::settle(&parse(None)?.1.uses, &lexemes, declared.as_ref(), &mut is_name, &mut warnings)?;
    let (words, mut notes) = parse(Some(&letters))?;

    let mut languages = Vec::new();
    for (name, at) in &letters.languages {
        languages.push(language(call, name, lexemes[*at].span.clone(), declared.as_ref())?);
    }
    let own = declared
        .clone()
        .unwrap_or_else(|| Alphabet::natural(notes.mentions.iter().map(|mention| &mention.symbol)));
    let alphabet = languages.iter().fold(own, |alphabet, language| alphabet.union(language.alphabet()));
    if let Some(mention) = notes.mentions.iter().find(|mention| alphabet.find(&mention.symbol).is_none()) {
        return Err(outside_alphabet(&mention.symbol, &alphabet).at(lexemes[mention.at].span.clone()).into());
    }
    let has_sigma = !notes.sigmas.is_empty() || has_free_word(&words, letters.words);
    if declared.is_none() && !has_sigma && languages.is_empty() {
        warnings.extend(stray_symbol(&notes, &lexemes));
    }
    call.diagnostics.append(&mut warnings);
    call.diagnostics.append(&mut notes.warnings);
    Ok(Reading {
        words,
        alphabet,
        is_declared: declared.is_some(),
        has_sigma,
        symbols: notes.mentions.into_iter().map(|mention| mention.symbol).collect(),
        variables: letters.variables,
        languages,
        word_variables: letters.words,
        measures: notes.measures,
        formula: Formula::new(lexemes, &notes.marks, notes.start),
    })
}

/// Whether some pattern has a word variable with no domain.
fn has_free_word(words: &Words, word_variables: Variables) -> bool {
    let any = |parts: &[Words]| parts.iter().any(|part| has_free_word(part, word_variables));
    match &words.form {
        Form::Set(set) => {
            let mut own = set.pattern.variables.iter().filter(|&variable| word_variables.contains(variable));
            own.any(|variable| {
                set.domain(variable).is_none_or(|domain| has_free_word(domain, word_variables))
            }) || has_free_word(&set.pattern, word_variables)
        }
        Form::Any => true,
        Form::Concat(parts) | Form::Union(parts) | Form::Intersection(parts) => any(parts),
        Form::Repeat(body, _) | Form::Reversed(body) | Form::Complement(body) => {
            has_free_word(body, word_variables)
        }
        _ => false,
    }
}

/// A condition that speaks of a symbol which no word can have has most likely been mistyped.
fn stray_symbol(notes: &Notes, lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let given =
        notes.mentions.iter().filter(|mention| matches!(mention.context, Context::Pattern | Context::Domain));
    let given = Alphabet::natural(given.map(|mention| &mention.symbol));
    let stray = notes.mentions.iter().find(|mention| given.find(&mention.symbol).is_none())?;
    let message = format!(
        "`{}` is not among the symbols {} of this set’s words",
        stray.symbol,
        describe_alphabet(&given)
    );
    Some(
        Diagnostic::warning(message)
            .at(lexemes[stray.at].span.clone())
            .hint("correct it, or list every symbol in `alphabet:`"),
    )
}

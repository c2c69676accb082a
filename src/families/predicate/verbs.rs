//! `language`, and `show` and `run` on a set.

use serde_json::{Map, json};

use super::evidence::{Finding, Sentence};
use super::read::read;
use super::recogniser::Judge;
use super::stated::Stated;
use crate::options::Show;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::predicate::Assignment;
use crate::typeset::notation::{braced, name, symbol_list};
use crate::typeset::{Sheet, say};

pub fn verbs() -> [Verb; 3] {
    [
        Verb::making(&["language"], state).text("language: { a^n b^n | n ≥ 0 }"),
        Verb::making(&["show"], show),
        Verb::asking(&["run"], run).text("run: aabb"),
    ]
}

fn state(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let stated = Stated::new(read(call)?)?;
    show(call, Named::unnamed(stated))
}

fn show(call: &mut Call<'_>, set: Named<Stated>) -> Result<Outcome, Failure> {
    let set = call.named(set);
    let shown = set.clone();
    Ok(Outcome::new(move |sheet| write(sheet, &shown)).leaving(set))
}

fn write(sheet: &mut Sheet<'_>, set: &Named<Stated>) {
    let reading = &set.reading;
    let mut sentence = Sentence::default();
    sentence.text = match &set.name {
        Some(own) => name(own).and(" = ").and(sentence.quote(reading.formula.set())),
        None => sentence.quote(reading.formula.whole()),
    };
    if reading.is_declared && reading.has_sigma {
        let alphabet = braced(symbol_list(reading.alphabet.symbols().iter().map(String::as_str)));
        sentence.text.push(say!(sheet, ", where Σ\u{a0}=\u{a0}{0}", "，其中 Σ\u{a0}=\u{a0}{0}", alphabet));
    }
    sheet.html(format!("<ul class=\"sb-lines\"><li>{}</li></ul>", sentence.html(&reading.formula)));
}

fn run(call: &mut Call<'_>, set: Named<Stated>) -> Result<Outcome, Failure> {
    let (alphabet, word) = call.word_for(&*set)?;
    let evidence = Judge::new(&set.reading, &alphabet, call.budget)?.evidence(&word, call.budget)?;
    let mut values = Map::new();
    if let [Finding::Values(found)] = evidence.findings.as_slice() {
        for (variable, value) in &found.values {
            let value = match value {
                Assignment::Number(number) => json!(number),
                Assignment::Word(symbols) => json!(alphabet.names(symbols).collect::<Vec<_>>()),
            };
            values.insert(set.reading.variables[variable.0].clone(), value);
        }
    }
    let json = json!({ "accepted": evidence.accepted, "values": evidence.accepted.then_some(values) });
    let asked = set.clone();
    let outcome = Outcome::new(move |sheet| {
        let spelled = sheet.word(alphabet.names(&word));
        let verdict = match (asked.name.as_deref().map(name), evidence.accepted) {
            (Some(set), true) => say!(sheet, "{0} is in {1}", "{0} 属于 {1}", spelled, set),
            (Some(set), false) => say!(sheet, "{0} is not in {1}", "{0} 不属于 {1}", spelled, set),
            (None, true) => say!(sheet, "{0} is in the language", "{0} 属于该语言", spelled),
            (None, false) => say!(sheet, "{0} is not in the language", "{0} 不属于该语言", spelled),
        };
        if !sheet.shows(Show::Work) {
            return sheet.verdict(say!(sheet, "{0}.", "{0}。", verdict));
        }
        let mut sentence = evidence.sentence(&asked.reading, &alphabet, sheet.options);
        sentence.text = say!(sheet, "{0}: {1}.", "{0}：{1}。", verdict, &sentence.text);
        sheet.html(format!("<p class=\"sb-verdict\">{}</p>", sentence.html(&asked.reading.formula)));
    });
    Ok(outcome.leaving(set).with_json(json))
}

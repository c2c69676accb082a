//! `equivalent`, up to a length: the first word between two languages, or how far they agree.

use serde_json::json;

use super::search::{LENGTH, Question, Search};
use super::sides::Sides;
use crate::options::Show;
use crate::script::{Call, Current, Failure, Language, Outcome, Verb};
use crate::typeset::notation::name;
use crate::typeset::{Row, Sheet, Table, Text, say};

/// The most lengths in the table of counts.
const MAX_LENGTHS_SHOWN: usize = 13;

pub fn verbs() -> [Verb; 2] {
    let of_pair = Verb::aside(&["equivalent"], |call, pair| run(call, Sides::named(call, pair)?));
    let of_expression = Verb::aside(&["equivalent"], |call, Current::<dyn Language>(own)| {
        let sides = Sides::with_expression(call, own)?;
        run(call, sides)
    });
    [of_pair, of_expression.text("equivalent: a*b")].map(|verb| verb.key(&LENGTH))
}

fn run(call: &mut Call<'_>, sides: Sides) -> Result<Outcome, Failure> {
    let (found, recognisers) = sides.search(call, Question::Equal)?;
    drop(recognisers);
    let witness =
        found.witness.as_ref().map(|witness| sides.alphabet.names(&witness.word).collect::<Vec<_>>());
    let json =
        json!({ "equivalent": witness.as_ref().map(|_| false), "witness": witness, "length": found.length });
    Ok(Outcome::new(move |sheet| write(sheet, &sides, &found)).with_json(json))
}

fn write(sheet: &mut Sheet<'_>, sides: &Sides, found: &Search) {
    let (first, second) = (formula(sides, 0), formula(sides, 1).unwrap_or_default());
    let Some(witness) = &found.witness else {
        if sheet.shows(Show::Work) {
            let counts = &found.counts[..found.counts.len().min(MAX_LENGTHS_SHOWN)];
            let headings =
                [say!(sheet, "Length", "长度")].into_iter().chain((0..counts.len()).map(Text::from));
            let row = Row::new(say!(sheet, "Words", "串的个数")).cells(counts.iter().copied());
            let caption = say!(sheet, "The words that both have, by length", "二者共有的串的个数");
            sheet.table(caption, Table::plain(headings, [row].into_iter()).classed("sb-across"));
        }
        let length = match found.length {
            1 => say!(sheet, "1 symbol", "1"),
            length => say!(sheet, "{0} symbols", "{0}", length),
        };
        return sheet.verdict(say!(
            sheet,
            "{0} and {1} agree on all words of up to {2}. Longer words were not tried.",
            "{0}与 {1} 在长度不超过 {2} 的所有串上一致。更长的串未作比较。",
            first.map_or_else(
                || say!(sheet, "This language", "该语言"),
                |first| say!(sheet, "{0}", "{0} ", first)
            ),
            second,
            length
        ));
    };
    let spaced = |formula: Text| say!(sheet, "{0}", " {0}", formula);
    let (first, second) =
        (first.map_or_else(|| say!(sheet, "this language", "该语言"), spaced), spaced(second));
    let (has, lacks) = if witness.is_in_first { (first, second) } else { (second, first) };
    sheet.verdict(say!(
        sheet,
        "They are not equivalent. The first word that tells them apart is {0}, which is in {1} but not in {2}.",
        "二者不等价。区分它们的第一个串是 {0}：它属于{1}，而不属于{2}。",
        sheet.word(sides.alphabet.names(&witness.word)),
        has,
        lacks
    ));
}

/// L(G) for a grammar G, and the name alone for a set. `None` for a current value with no name.
fn formula(sides: &Sides, side: usize) -> Option<Text> {
    let language = &sides.languages[side];
    let of = |argument: Text| Text::italic("L").and(argument.between("(", ")"));
    match language.name.as_deref() {
        Some(own) if language.kind().key == "language" => Some(name(own)),
        Some(own) => Some(of(name(own))),
        None => sides.expression.clone().filter(|_| side == 1).map(of),
    }
}

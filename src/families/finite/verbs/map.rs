//! `map`: the image of a language under a homomorphism, or its inverse image.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::{Automaton, widened};
use crate::families::finite::notation::mention;
use crate::families::finite::result::{Look, Made};
use crate::families::finite::tables;
use crate::script::symbols::{Meaning, describe_alphabet, parse_symbols};
use crate::script::word::{Word, parse_word};
use crate::script::{Atom, Call, Cursor, Failure, Key, Named, Outcome, Verb};
use crate::state_names::name_the_unnamed;
use crate::theory::Alphabet;
use crate::theory::regular::homomorphism::Homomorphism;
use crate::typeset::notation::symbol;
use crate::typeset::{Sheet, formula, say};

const INVERSE: Key<bool> = Key::flag("inverse");
const MAX_IMAGE_SYMBOLS: usize = 1_000_000;
const EXAMPLE: &str = "map: a=01, b=ε";

pub fn verb() -> Verb {
    Verb::making(&["map", "homomorphism"], run).key(&INVERSE).text(EXAMPLE)
}

fn run(call: &mut Call<'_>, source: Named<Automaton>) -> Result<Outcome, Failure> {
    let inverse = call.flag(&INVERSE)?;
    let source = widened(call, &source)?;
    let own = source.machine.alphabet().clone();
    let rules = read_rules(
        call.text(),
        &if inverse { own.clone() } else { call.scope.alphabet.get()?.unwrap_or_default() },
    )?;
    let (h, result) = if inverse {
        let words: Vec<Word> = rules.iter().map(|(_, image)| image.clone()).collect();
        let range = match source.twin {
            Some(_) => own.union(&Alphabet::natural(words.iter().flat_map(Word::names))),
            None => call.admit(own, &words)?,
        };
        let domain = Alphabet::ordered(rules.iter().map(|(symbol, _)| &symbol.text));
        let h = Homomorphism { images: words.iter().map(|word| word.ids(&range)).collect(), domain, range };
        let result = h.inverse_image(&source.widen(&h.range, call.budget)?.machine, call.budget)?;
        (h, result)
    } else {
        let mapped = Alphabet::ordered(rules.iter().map(|(symbol, _)| &symbol.text));
        if let Some((unused, _)) =
            rules.iter().find(|(symbol, _)| source.twin.is_none() && own.find(&symbol.text).is_none())
        {
            let message = format!(
                "`{}` is not in the alphabet {}, so its image is not used",
                unused.text,
                describe_alphabet(&own)
            );
            call.diagnostics.push(
                Diagnostic::warning(message)
                    .at(unused.span.clone())
                    .hint("for the words that map into the language, add `inverse=true`"),
            );
        }
        let domain = if source.twin.is_some() { own.union(&mapped) } else { own };
        let image = |symbol: &'_ String| -> Vec<String> {
            mapped.find(symbol).map_or_else(
                || vec![symbol.clone()],
                |rule| rules[rule.index()].1.names().map(str::to_owned).collect(),
            )
        };
        let images: Vec<Vec<String>> = domain.symbols().iter().map(image).collect();
        let range = Alphabet::natural(images.iter().flatten());
        let images =
            images.iter().map(|word| word.iter().filter_map(|symbol| range.find(symbol)).collect()).collect();
        let h = Homomorphism { domain, range, images };
        let result = h.image(&source.widen(&h.domain, call.budget)?.machine, call.budget)?;
        let names = name_the_unnamed(result.names(), "t");
        (h, result.with_names(names))
    };
    let result = Automaton { typed_labels: Default::default(), ..source.lend_shape(result) };
    Ok(Made::inheriting(call, result)?.outcome(move |sheet, made| write(sheet, made, &source, &h, inverse)))
}

/// `a=01, b=ε`, or `h(a) = 01`, or `a -> 01`. The long symbols of `alphabet` are whole in an image.
fn read_rules(text: Cursor<'_>, alphabet: &Alphabet) -> Result<Vec<(Atom, Word)>, Diagnostic> {
    let (mut rules, mut seen) = (Vec::new(), FxHashSet::default());
    for rule in text.without_tex_frame().split_at_commas() {
        let rule = rule.without_tex_frame();
        let malformed = || {
            Diagnostic::error("expected a symbol, `=` and its image")
                .at(rule.span())
                .hint(format!("for example `{EXAMPLE}`"))
        };
        let is_sign = |rest: Cursor<'_>| {
            rest.offset() > rule.offset()
                && (rest.starts_with("=") || rest.starts_with("↦") || rest.at_arrow())
        };
        let mut image = rule.find(is_sign).ok_or_else(malformed)?;
        let mut left = rule.until(image.offset()).trimmed();
        let mut call = left;
        if call.bump().is_some_and(char::is_alphabetic)
            && let Some(argument) = call.bracketed(&['('])
        {
            left = argument;
        }
        if !image.eat_arrow() {
            image.bump();
        }
        let listed = parse_symbols(left)?;
        if listed.is_empty() || image.at_end() || image.find(|rest| rest.starts_with("=")).is_some() {
            return Err(malformed());
        }
        let image = parse_word(image, alphabet)?;
        for item in listed {
            let Meaning::Symbol(text) = item.meaning else { return Err(malformed()) };
            if !seen.insert(text.clone()) {
                return Err(Diagnostic::error(format!("`{text}` has an image already"))
                    .at(item.span)
                    .hint("give each symbol one image"));
            }
            if seen.len().saturating_mul(image.symbols.len()) > MAX_IMAGE_SYMBOLS {
                return Err(Diagnostic::error("these images are too long in all")
                    .at(rule.span())
                    .hint("use shorter images, or fewer symbols"));
            }
            rules.push((Atom { text, quoted: false, span: item.span }, image.clone()));
        }
    }
    Ok(rules)
}

fn write(sheet: &mut Sheet<'_>, made: &Made, source: &Named<Automaton>, h: &Homomorphism, inverse: bool) {
    let (sort, operand) = (made.result.sort(), mention(sheet, source));
    let title = if inverse {
        say!(
            sheet,
            "{0} for the inverse image of {1} under {/h}",
            "识别 {1} 的语言在 {/h} 下的逆同态像的 {0}",
            sort,
            operand
        )
    } else {
        say!(
            sheet,
            "{0} for the image of {1} under {/h}",
            "识别 {1} 的语言在 {/h} 下的同态像的 {0}",
            sort,
            operand
        )
    };
    let look = if inverse { Look::titled(title).tabled() } else { Look::titled(title) };
    made.show(sheet, look, |sheet| {
        let images = h.domain.symbols().iter().zip(&h.images);
        let rules = sheet.list(images.map(|(own, image)| formula!("{/h}({0})\u{a0}=\u{a0}{1}", symbol(own), sheet.word(h.range.names(image)))));
        if !inverse {
            return sheet.paragraph(say!(
                sheet,
                "The homomorphism has {0}. Each move on a symbol {/x} becomes a path that spells {/h}({/x}).",
                "同态为 {0}。把每条读入符号 {/x} 的转移换成一条拼出 {/h}({/x}) 的路径。",
                rules
            ));
        }
        sheet.paragraph(say!(
            sheet,
            "The homomorphism has {0}. The states stay, and on a symbol {/x} each goes where {/h}({/x}) led it.",
            "同态为 {0}。状态不变；各状态读入符号 {/x} 时，转移到原来读入 {/h}({/x}) 所到达的状态。",
            rules
        ));
        let table = tables::transitions_as(sheet, made.machine(), made.machine().is_deterministic(), "δ′");
        sheet.table(say!(sheet, "The new moves: {0}", "新的转移：{0}", formula!("δ′({/q}, {/x}) = δ({/q}, {/h}({/x}))")), table);
    });
}

//! TeX to MathML.

mod breaks;
mod decorations;
mod dialect;
mod enclosures;
mod environments;
mod lengths;
mod macros;
mod marks;
mod rewriter;
mod text;
mod tokens;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use super::markdown::raw_html::{self, Token};
use super::markdown::{Content, Formula, Item};
use crate::diagnostic::Diagnostic;
use macros::Macros;
use rewriter::StrictTex;

const MAX_TOKENS_ON_PAGE: usize = 1_000_000;

/// The converter recurses on most commands and brackets. Any thread has room for this many.
const MAX_SAFE_RECURSION: usize = 64;
const STACK_PER_LEVEL: usize = 16 << 10;

/// Typesets the formulas of a page, which share their macros, numbers and labels.
pub fn typeset(items: &mut [Item], diagnostics: &mut Vec<Diagnostic>) {
    let formulas: Vec<&Formula> = items.iter().filter_map(Item::formula).collect();
    if formulas.is_empty() {
        return;
    }
    let mut results = convert(&rewrite(&formulas)).into_iter();
    for item in items {
        let Content::Formula(formula) = &mut item.content else { continue };
        match results.next() {
            Some(Ok(mathml)) => formula.mathml = Some(mathml),
            Some(Err(cause)) => diagnostics.push(shown_as_code(cause).at(item.span.clone())),
            None => {}
        }
    }
}

/// The characters that a formula shows.
pub fn plain_text(formula: &Formula) -> String {
    let Some(mathml) = &formula.mathml else { return formula.tex.clone() };
    let is_invisible = |c| matches!(c, '\u{2061}'..='\u{2064}' | '\u{fe00}' | '\u{fe01}');
    htmlize::unescape(tags_and_texts(mathml).map(|(_, text)| text).collect::<String>())
        .replace(is_invisible, "")
}

/// The anchors that `\label` has made.
pub fn ids(mathml: &str) -> Vec<String> {
    let tokens = if mathml.contains(" id=") { raw_html::tokens(mathml) } else { Vec::new() };
    let tags =
        tokens.iter().filter_map(|(token, _)| if let Token::Tag(tag) = token { Some(tag) } else { None });
    tags.flat_map(|tag| tag.ids()).collect()
}

/// The inside of each tag, with the text after it.
fn tags_and_texts(mathml: &str) -> impl Iterator<Item = (&str, &str)> {
    // The pieces are a few bytes long, for which `split` takes several times as long as a plain loop.
    let find = |text: &str, mark: u8| text.bytes().position(|byte| byte == mark);
    let mut rest = mathml;
    std::iter::from_fn(move || {
        let tag = &rest[find(rest, b'<')? + 1..];
        let (tag, after) = tag.split_at(find(tag, b'>')?);
        let text;
        (text, rest) = after[1..].split_at(find(&after[1..], b'<').unwrap_or(after.len() - 1));
        Some((tag, text))
    })
}

fn rewrite(formulas: &[&Formula]) -> Vec<Result<StrictTex, Diagnostic>> {
    let (mut macros, mut spent) = (Macros::built_in(), 0);
    let rewritten = formulas.iter().map(|formula| {
        if spent > MAX_TOKENS_ON_PAGE {
            let message =
                format!("the page's formulas are longer than the limit of {MAX_TOKENS_ON_PAGE} tokens");
            return Err(Diagnostic::warning(message).hint("split the page"));
        }
        dialect::rewrite(formula, &mut macros, &mut spent)
    });
    rewritten.collect()
}

fn convert(formulas: &[Result<StrictTex, Diagnostic>]) -> Vec<Result<String, Diagnostic>> {
    let display = |strict: &StrictTex| if strict.display { MathDisplay::Block } else { MathDisplay::Inline };
    let snippets: Vec<(&str, MathDisplay)> =
        formulas.iter().flatten().map(|strict| (strict.tex.as_str(), display(strict))).collect();
    let convert_all = || {
        let config = MathCoreConfig { allow_unreliable_rendering: true, ..MathCoreConfig::default() };
        LatexToMathML::new(config).unwrap_or_default().convert_all(&snippets)
    };
    let may_recurse = |tex: &str| tex.bytes().filter(|byte| b"\\{^_'".contains(byte)).count();
    let recursion = snippets.iter().map(|(tex, _)| may_recurse(tex)).max().unwrap_or(0);
    let converted = if recursion <= MAX_SAFE_RECURSION {
        convert_all()
    } else {
        let roomy = std::thread::Builder::new().stack_size((1 << 20) + recursion * STACK_PER_LEVEL);
        std::thread::scope(|scope| roomy.spawn_scoped(scope, convert_all).ok()?.join().ok())
            .unwrap_or_default()
    };
    let mut converted = converted.into_iter();
    let results = formulas.iter().map(|formula| {
        let strict = formula.as_ref().map_err(Diagnostic::clone)?;
        match converted.next() {
            None => Err(Diagnostic::warning("the converter could not run")),
            Some(Err(error)) => Err(Diagnostic::warning(as_clause(&error.error_message()))),
            Some(Ok(result)) if depth(&result.mathml) > 4 * dialect::MAX_DEPTH => Err(dialect::too_deep()),
            Some(Ok(result)) => Ok(breaks::allow_breaks(marks::reveal(result.mathml, &strict.attributes))),
        }
    });
    results.collect()
}

/// Commands such as `\sqrt\sqrt` nest without braces, and a browser flattens what is too deep.
fn depth(mathml: &str) -> usize {
    let tags = tags_and_texts(mathml).filter(|(tag, _)| !tag.ends_with('/'));
    let depths = tags.scan(0_usize, |depth, (tag, _)| {
        *depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { *depth + 1 };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn as_clause(sentence: &str) -> String {
    let mut characters = sentence.trim_end_matches('.').chars();
    let clause: String =
        characters.next().map(|first| first.to_ascii_lowercase()).into_iter().chain(characters).collect();
    clause.replace('"', "`")
}

fn shown_as_code(mut cause: Diagnostic) -> Diagnostic {
    cause.message = format!("this formula is shown as code: {}", cause.message);
    if cause.hints.is_empty() {
        cause = cause.hint("mend the TeX, or write `\\$` for a dollar sign that opens no formula");
    }
    cause
}

//! Whether the text between two dollar signs is a formula.
//!
//! In a compilers course `$` is also the end marker and Yacc's variables, and anywhere it is money.

use super::lines::is_escaped;
use crate::diagnostic::Span;
use crate::page::cjk::is_cjk;

/// How many dollar signs a formula may hold inside braces, as in `\text{if $x$ is odd}`.
const MAX_INNER_DOLLARS: usize = 32;

#[derive(Clone, Debug)]
pub struct Delimited {
    /// With its dollar signs.
    pub span: Span,
    pub tex: Span,
    pub display: bool,
}

/// The formula that the unescaped `$` at `start` opens, if it closes within `text`.
pub fn formula_at(text: &str, start: usize) -> Option<Delimited> {
    if text[start..].starts_with("$$") {
        return display_at(text, start);
    }
    let close = closing_dollar(text, start + 1)?;
    let tex = &text[start + 1..close];
    // GitHub's form for a formula that Markdown would otherwise damage.
    if tex.len() > 2 && tex.starts_with('`') && tex.ends_with('`') && !tex[1..tex.len() - 1].contains('`') {
        return Some(Delimited { span: start..close + 1, tex: start + 2..close - 1, display: false });
    }
    let formula = Delimited { span: start..close + 1, tex: start + 1..close, display: false };
    is_inline_formula(tex, text[close + 1..].chars().next()).then_some(formula)
}

fn display_at(text: &str, start: usize) -> Option<Delimited> {
    let close = closing_dollar(text, start + 2).filter(|&close| text[close..].starts_with("$$"))?;
    let tex = &text[start + 2..close];
    let on_own_lines = tex.trim_start_matches(' ').starts_with('\n');
    let is_formula = !tex.trim().is_empty() && (on_own_lines || has_markup(tex) || !has_prose(tex));
    is_formula.then_some(Delimited { span: start..close + 2, tex: start + 2..close, display: true })
}

/// The next unescaped `$` outside braces, or if the braces do not close, the next of all.
fn closing_dollar(text: &str, from: usize) -> Option<usize> {
    let (mut first, mut depth, mut inner) = (None, 0_usize, 0);
    for (at, found) in text[from..].match_indices(['$', '{', '}']) {
        match found {
            _ if is_escaped(text, from + at) => {}
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ if depth == 0 && inner % 2 == 0 => return Some(from + at),
            _ if depth == 0 || inner == MAX_INNER_DOLLARS => break,
            _ if first.is_none() && !has_text_command(&text[from..from + at]) => return Some(from + at),
            _ => {
                first.get_or_insert(from + at);
                inner += 1;
            }
        }
    }
    first
}

fn has_text_command(tex: &str) -> bool {
    ["\\text", "box{", "\\tag"].iter().any(|command| tex.contains(command))
}

fn is_inline_formula(tex: &str, next: Option<char>) -> bool {
    let trimmed = tex.trim();
    let (Some(first), Some(last)) = (trimmed.chars().next(), trimmed.chars().next_back()) else {
        return false;
    };
    let is_single = trimmed.len() == first.len_utf8();
    if lies_between_sets(trimmed) {
        return false;
    }
    let has_markup = has_markup(tex);
    let (space_before, space_after) =
        (tex.starts_with(char::is_whitespace), tex.ends_with(char::is_whitespace));
    let follows_end_marker = follows_end_marker(first) && !opens_with_dot(trimmed);
    // GitHub allows no space inside the signs, but Typora does, so there must be other evidence.
    if space_before || space_after {
        let is_equation = if space_before && space_after {
            tex.contains('=') || is_comparison(trimmed) || (is_single && first.is_alphabetic())
        } else {
            // In `$a = f(x) $b` the second sign opens a name.
            let opens_name = next.is_some_and(|c| c.is_ascii_alphanumeric() || "{($".contains(c));
            is_comparison(trimmed) && tex.chars().count() == trimmed.chars().count() + 1 && !opens_name
        };
        return (has_markup || is_equation) && !has_prose(tex) && !follows_end_marker;
    }
    if has_command(tex) {
        return true;
    }
    let is_price = first.is_ascii_digit() && next.is_some_and(|c| c.is_ascii_digit());
    let is_shell = "/:;(".contains(last) && next.is_some_and(|c| c.is_ascii_alphabetic() || c == '{');
    let crosses_tag = tex.contains("<br") || tex.contains("</");
    let starts_sentence = follows_end_marker || is_cjk(first);
    let is_sentence =
        !is_single && (first == '}' || (!has_markup && (starts_sentence || joins_clauses(tex))));
    !(is_price || is_shell || crosses_tag || is_sentence)
}

/// As between the end markers of `{a, $} = {ε} ∪ {b, $}`: a set is closed, and another is left open.
fn lies_between_sets(tex: &str) -> bool {
    let (Some(close), Some(open)) = (tex.find('}'), tex.rfind('{')) else { return false };
    let closes_first = !tex[..close].contains('{') && !has_command(&tex[..close]);
    closes_first && close < open && !tex[open..].contains('}')
}

/// As in `..., p`, `.5` and `.*`, where the dot ends no sentence.
fn opens_with_dot(tex: &str) -> bool {
    tex.strip_prefix('.')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || ".*+".contains(c)))
}

/// Whether a relation has a term on each side. `L=R` may be the stack of a parser, and is not enough.
fn is_comparison(tex: &str) -> bool {
    let relations = [" = ", " < ", " > ", " <= ", " >= ", " != ", ")=", " ≠ ", " ≤ ", " ≥ ", " ∈ ", " ⊆ "];
    let tex = tex.replace(char::is_whitespace, " ");
    relations.iter().any(|relation| tex.contains(relation))
        && tex.ends_with(|c: char| c.is_alphanumeric() || ")]}|'*∅".contains(c))
        && tex.matches(['(', '[']).count() == tex.matches([')', ']']).count()
}

/// As between the end markers of "the stack is $E and the input is id$". `A and B` is no sentence.
fn joins_clauses(tex: &str) -> bool {
    let is_joiner = |word: &&str| ["and", "is", "with", "while"].contains(word);
    let (joiners, others): (Vec<&str>, Vec<&str>) = tex.split_whitespace().partition(is_joiner);
    let is_amount = tex.starts_with(|c: char| c.is_ascii_digit());
    let is_word = |word: &&str| word.split(|c: char| !c.is_alphabetic()).any(has_prose);
    others.contains(&"the")
        || (!joiners.is_empty() && (is_amount || others.iter().any(is_word)))
        || (tex.contains(['，', '。', '；']) && tex.contains(|c: char| is_cjk(c) && c.is_alphabetic()))
}

/// Punctuation that comes after `$` in `{a, $}` or `id$, then`, and hardly ever opens a formula.
fn follows_end_marker(c: char) -> bool {
    ")]},.;”’".contains(c) || (is_cjk(c) && !c.is_alphanumeric() && c != '（')
}

fn has_command(tex: &str) -> bool {
    tex.split('\\').skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{'))
}

fn has_markup(tex: &str) -> bool {
    let has_norm = tex.matches("\\|").count() == 2;
    has_command(tex) || has_norm || tex.match_indices(['^', '_']).any(|(at, _)| !is_escaped(tex, at))
}

/// Whether words of a sentence stand outside all braces.
pub fn has_prose(tex: &str) -> bool {
    let mut depth = 0_usize;
    let outside: String = tex
        .chars()
        .filter(|&c| {
            depth = if c == '}' { depth.saturating_sub(1) } else { depth + usize::from(c == '{') };
            depth == 0
        })
        .collect();
    // `abb` is a word over an alphabet; a word of English has more letters to choose from.
    let is_word = |word: &str| {
        let word = word.trim_end_matches([',', '.']);
        word.len() >= 2
            && word.bytes().all(|byte| byte.is_ascii_lowercase())
            && word.contains(['a', 'e', 'i', 'o', 'u'])
            && word.contains(|c| ('f'..='t').contains(&c))
    };
    outside.contains(is_cjk) || outside.split_whitespace().any(is_word)
}

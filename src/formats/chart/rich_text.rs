//! Labels written with HTML tags, which both Graphviz and Mermaid allow.

use rustc_hash::FxHashSet;

use super::colours;
use crate::diagram::{Align, Ink, Piece, TextLine};

/// Anything else between angle brackets is text, such as the nonterminal `<expr>`.
const TAGS: &str = "b big br center code del div em font hr i img kbd o p pre s samp small span strike strong sub \
    sup svg table td th tr tt u ul ol li vr";
/// No tag that we know is longer.
const MAX_TAG_LENGTH: usize = 1_000;
const MAX_OPEN_TAGS: usize = 32;

#[derive(Clone, Debug)]
pub enum Token<'a> {
    Text(&'a str),
    /// Its name in lower case, and all that follows that.
    Opening(String, &'a str),
    Closing(String),
}

pub fn tokens(html: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut done, mut next) = (Vec::new(), 0, 0);
    let closing = |four: &[u8]| matches!(four, [b'<', b'/', _, b'>']).then(|| four[2].to_ascii_lowercase());
    let closed: FxHashSet<u8> = html.as_bytes().windows(4).filter_map(closing).collect();
    while let Some(start) = html[next..].find('<').map(|at| next + at) {
        next = start + 1;
        let near = &html[next..html.floor_char_boundary(next + MAX_TAG_LENGTH)];
        let Some((inside, _)) = near.split_once('>') else { continue };
        let after_slash = inside.trim_start_matches('/');
        let (name, rest) =
            after_slash.split_at(after_slash.find([' ', '\n', '\t', '/']).unwrap_or(after_slash.len()));
        let name = name.to_lowercase();
        let is_comment = inside.starts_with("!--") && inside.ends_with("--");
        // `<S>` and `<B>` are likelier nonterminals than tags that nothing closes.
        let is_lone = || name.len() == 1 && inside.len() == 1 && !closed.contains(&name.as_bytes()[0]);
        if !is_comment
            && (!TAGS.split_whitespace().any(|tag| tag == name) || !are_attributes(rest) || is_lone())
        {
            continue;
        }
        tokens.push(Token::Text(&html[done..start]));
        if !is_comment {
            let is_closing = inside.starts_with('/') && name != "br";
            tokens.push(if is_closing { Token::Closing(name) } else { Token::Opening(name, rest) });
        }
        next += inside.len() + 1;
        done = next;
    }
    tokens.push(Token::Text(&html[done..]));
    tokens
}

/// Not in `a<b && c>d` or `i<s and s>0`.
fn are_attributes(rest: &str) -> bool {
    let rest = rest.trim().trim_end_matches('/');
    let is_name = |(name, _): (&str, &str)| name.trim().chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    rest.is_empty() || (!rest.contains('<') && rest.split_once('=').is_some_and(is_name))
}

/// The value of an attribute, from what follows a tag's name.
pub fn attribute<'a>(mut rest: &'a str, wanted: &str) -> Option<&'a str> {
    loop {
        let (name, after) = rest.split_once('=')?;
        let after = after.trim_start();
        let (value, after) = match after.chars().next()? {
            quote @ ('"' | '\'') => after[1..].split_once(quote)?,
            _ => after.split_at(after.find([' ', '/']).unwrap_or(after.len())),
        };
        if name.split_whitespace().next_back()?.eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        rest = after;
    }
}

pub fn alignment(word: Option<&str>) -> Option<Align> {
    match word?.to_lowercase().as_str() {
        "left" => Some(Align::Left),
        "right" => Some(Align::Right),
        "center" => Some(Align::Centre),
        _ => None,
    }
}

/// The lines that tokens show. `align` is that of a line that says nothing. The error is a tag that is no text.
pub fn lines(tokens: &[Token<'_>], align: Align) -> Result<Vec<TextLine>, String> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let mut open: Vec<(&str, Option<Ink>)> = Vec::new();
    for token in tokens {
        match token {
            Token::Text(text) => {
                line.push((styled(&htmlize::unescape(*text), &open), open.iter().rev().find_map(|tag| tag.1)))
            }
            Token::Opening(name, rest) => match name.as_str() {
                "br" => lines.push(finished(&mut line, alignment(attribute(rest, "align")).unwrap_or(align))),
                "img" | "svg" | "table" | "td" | "th" | "tr" | "ul" | "ol" | "li" | "pre" => {
                    return Err(format!("<{name}>"));
                }
                "div" | "p" | "center" | "hr" => {
                    lines.extend(Some(finished(&mut line, align)).filter(has_text))
                }
                _ if open.len() >= MAX_OPEN_TAGS => return Err(format!("<{name}>")),
                _ => open.push((
                    name,
                    attribute(rest, "color").or_else(|| css_colour(rest)).and_then(colours::ink),
                )),
            },
            Token::Closing(name) => {
                if ["div", "p", "center"].contains(&name.as_str()) {
                    lines.extend(Some(finished(&mut line, align)).filter(has_text));
                } else if let Some(place) = open.iter().rposition(|(tag, _)| tag == name) {
                    open.remove(place);
                }
            }
        }
    }
    lines.push(finished(&mut line, align));
    Ok(trimmed(lines))
}

/// Without blank lines at the start and the end.
pub fn trimmed(mut lines: Vec<TextLine>) -> Vec<TextLine> {
    lines.truncate(lines.iter().rposition(has_text).map_or(0, |last| last + 1));
    lines.split_off(lines.iter().position(has_text).unwrap_or(0))
}

fn has_text(line: &TextLine) -> bool {
    !line.characters().trim().is_empty()
}

fn css_colour(rest: &str) -> Option<&str> {
    attribute(rest, "style")?.split(';').find_map(|rule| rule.trim().strip_prefix("color:"))
}

/// A line over, under or through the text is a combining mark on each character.
fn styled(text: &str, open: &[(&str, Option<Ink>)]) -> Piece {
    let is_in = |names: &[&str]| open.iter().any(|(name, _)| names.contains(name));
    let marks = [(&["o"][..], '\u{305}'), (&["u"], '\u{332}'), (&["s", "del", "strike"], '\u{336}')];
    let marks: Vec<char> =
        marks.into_iter().filter(|(names, _)| is_in(names)).map(|(_, mark)| mark).collect();
    let mut shown = String::new();
    for c in text.chars() {
        if !c.is_ascii_whitespace() {
            shown.extend([c].iter().chain(&marks));
        } else if !shown.ends_with(' ') {
            shown.push(' ');
        }
    }
    match () {
        _ if is_in(&["sub"]) => Piece::Subscript(shown),
        _ if is_in(&["sup"]) => Piece::Superscript(shown),
        _ if is_in(&["b", "strong"]) => Piece::Bold(shown),
        _ if is_in(&["i", "em"]) => Piece::Italic(shown),
        _ => Piece::Upright(shown),
    }
}

/// A line has one ink. Where only a part of it has a colour, that part is bold instead.
fn finished(pieces: &mut Vec<(Piece, Option<Ink>)>, align: Align) -> TextLine {
    let is_blank = |piece: &Piece| matches!(piece, Piece::Upright(text) if text.trim_matches(' ').is_empty());
    let mut inks = pieces.iter().filter(|(piece, _)| !is_blank(piece)).map(|(_, ink)| *ink);
    let ink = inks.next().flatten().filter(|&first| inks.all(|ink| ink == Some(first)));
    let mut line = TextLine { align, ink, ..TextLine::default() };
    for (piece, own_ink) in pieces.drain(..) {
        match (line.label.0.last_mut(), piece) {
            (_, Piece::Upright(text)) if own_ink.is_some() && ink.is_none() => {
                line.label.0.push(Piece::Bold(text))
            }
            (Some(Piece::Upright(before)), Piece::Upright(text)) => before.push_str(&text),
            (None, Piece::Upright(text)) => line.label.0.push(Piece::Upright(text)),
            (_, piece) => line.label.0.push(piece),
        }
    }
    if let Some(Piece::Upright(first)) = line.label.0.first_mut() {
        *first = first.trim_start_matches(' ').to_owned();
    }
    if let Some(Piece::Upright(last)) = line.label.0.last_mut() {
        last.truncate(last.trim_end_matches(' ').len());
    }
    line.label.0.retain(|piece| *piece != Piece::Upright(String::new()));
    line
}

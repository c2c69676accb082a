//! Bare web and mail addresses in text, which GitHub makes into links.
//!
//! GitHub ends an address only at a space. Chinese has none, so here it also ends where a sentence
//! seems to go on.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::cjk::is_cjk;
use crate::diagnostic::Span;

const OPENINGS: [&str; 4] = ["https://", "http://", "ftp://", "www."];

/// How far to look for the other end of a domain, or back for the start of an address.
const MAX_LOOK: usize = 256;

/// Marks that end a sentence or an emphasis, and so belong to an address only inside it.
const TRAILING: &str = "?!.,:;*_~'";

/// Words that follow a noun in a Chinese sentence, and hardly ever begin the rest of a name.
const PARTICLES: &str = "的了是和与與及或等中里裡上下处處在有就也都即可来來去获查";

/// The text, with each address as a link.
pub fn linked(text: &str) -> Vec<Event<'_>> {
    let (mut events, mut rest) = (Vec::new(), text);
    let may_hold_address = text.contains("://") || text.contains("www.") || text.contains('@');
    while may_hold_address && let Some((span, scheme)) = first_address(rest) {
        let address = &rest[span.clone()];
        let (dest_url, title, id) = (format!("{scheme}{address}").into(), "".into(), "".into());
        events.extend([
            Event::Text(rest[..span.start].into()),
            Event::Start(Tag::Link { link_type: LinkType::Autolink, dest_url, title, id }),
            Event::Text(address.into()),
            Event::End(TagEnd::Link),
        ]);
        rest = &rest[span.end..];
    }
    events.push(Event::Text(rest.into()));
    events
}

/// Whether the emphasis `marked`, with its marks, opens inside a web address that began in `before`.
pub fn continues_address(before: &str, marked: &str) -> bool {
    let before = &before[before.floor_char_boundary(before.len().saturating_sub(MAX_LOOK))..];
    let word = before.rsplit(char::is_whitespace).next().unwrap_or_default();
    if !word.contains('/')
        || !marked.trim_start_matches(['*', '_', '~']).starts_with(|c: char| c.is_ascii_graphic())
    {
        return false;
    }
    let longer = format!("{word}x");
    (0..word.len())
        .any(|start| web_address_at(&longer, start).is_some_and(|(span, _)| span.end == longer.len()))
}

/// The address, and the scheme that its link must add.
fn first_address(text: &str) -> Option<(Span, &'static str)> {
    text.bytes().enumerate().find_map(|(at, byte)| match byte {
        b'@' => mail_address_around(text, at),
        _ => web_address_at(text, at),
    })
}

fn web_address_at(text: &str, start: usize) -> Option<(Span, &'static str)> {
    let rest = &text.as_bytes()[start..];
    let opening = OPENINGS.into_iter().find(|opening| {
        rest.get(..opening.len()).is_some_and(|written| written.eq_ignore_ascii_case(opening.as_bytes()))
    })?;
    let (before, host) = (&text[..start], &text[start + opening.len()..]);
    let begins_word = !before.ends_with(|c: char| c.is_ascii_alphanumeric() || "./@".contains(c));
    let domain = leading(host, ".-_").trim_end_matches(['.', '_']);
    // `www` is also a word repeated three times.
    let has_domain = domain.starts_with(|c: char| c.is_ascii_alphanumeric())
        && !domain.rsplit('.').take(2).any(|part| part.contains('_'))
        && (!opening.starts_with('w') || domain.contains('.'));
    let scheme = if opening == "www." { "http://" } else { "" };
    (begins_word && has_domain).then(|| (start..start + opening.len() + length(before, host), scheme))
}

fn mail_address_around(text: &str, at: usize) -> Option<(Span, &'static str)> {
    let name = text[..at].bytes().rev().take_while(|&byte| is_one_of(byte, ".-_+")).count();
    let domain = leading(&text[at + 1..], ".-_").trim_end_matches('.');
    let is_domain =
        domain.contains('.') && !domain.ends_with(['-', '_']) && !domain.split('.').any(str::is_empty);
    let (start, mut end) = (at - name, at + 1 + domain.len());
    if name == 0 || !is_domain || text[end..].starts_with('@') {
        return None;
    }
    let Some(scheme) = ["mailto:", "xmpp:"].into_iter().find(|scheme| text[..start].ends_with(scheme)) else {
        return Some((start..end, "mailto:"));
    };
    if let Some(rest) = text[end..].strip_prefix('/').filter(|_| scheme == "xmpp:") {
        let resource = leading(rest, "@.").trim_end_matches('.');
        end += resource.len() + usize::from(!resource.is_empty());
    }
    Some((start - scheme.len()..end, ""))
}

fn is_one_of(byte: u8, marks: &str) -> bool {
    byte.is_ascii_alphanumeric() || marks.as_bytes().contains(&byte)
}

/// The ASCII letters, digits and `marks` that the text begins with.
fn leading<'a>(text: &'a str, marks: &str) -> &'a str {
    &text[..text.bytes().take(MAX_LOOK).take_while(|&byte| is_one_of(byte, marks)).count()]
}

/// How much of `rest`, which begins with a domain, is the address.
fn length(before: &str, rest: &str) -> usize {
    let in_brackets = before.rmatches(['(', ')']).next() == Some("(");
    let (mut end, mut depth, mut has_chinese) = (0, 0, false);
    for (at, c) in rest.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let is_unmatched = c == ')' && depth < 0;
        let goes_on = match c {
            _ if is_unmatched => !in_brackets,
            _ if c.is_ascii() => c.is_ascii_graphic() && !"<>\"".contains(c),
            _ if c < '\u{2e80}' => c.is_alphanumeric(),
            _ => c.is_alphanumeric() && is_part_of_name(before, &rest[..at], &rest[at..], has_chinese),
        };
        if !goes_on {
            break;
        }
        has_chinese = is_cjk(c) || (has_chinese && c != '/');
        if !TRAILING.contains(c) && !is_unmatched {
            end = at + c.len_utf8();
        }
    }
    // What looks like a character reference at the end, such as `&hl;`, is left out.
    let reference = rest[..end].rsplit_once('&').filter(|(_, name)| {
        rest[end..].starts_with(';')
            && !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    reference.map_or(end, |(address, _)| address.len())
}

/// Whether the Chinese that `rest` begins with goes on from `address`, as in `/wiki/LR分析器`.
/// `has_chinese` says whether the name after the last slash has some already.
fn is_part_of_name(before: &str, address: &str, rest: &str, has_chinese: bool) -> bool {
    if !address.ends_with(|c: char| c.is_ascii())
        || address.ends_with(['/', '#', '=', '-', '_', '(', '+', '&'])
    {
        return true;
    }
    let stem = address.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let has_extension = stem.ends_with('.') && address[stem.len()..].starts_with(char::is_alphabetic);
    let has_path = address.bytes().take(2 * MAX_LOOK).any(|byte| byte == b'/');
    let is_complete = !has_path || has_extension || address.ends_with([')', ',', ';', '!']);
    let after_chinese = rest.trim_start_matches(|c: char| is_cjk(c) && c.is_alphanumeric());
    let is_in_sentence = before.ends_with(char::is_alphabetic) && after_chinese.starts_with(is_cjk);
    !is_complete && !rest.starts_with(|c| PARTICLES.contains(c)) && (has_chinese || !is_in_sentence)
}

//! Bare web addresses in text, which GitHub makes into links.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use crate::diagnostic::Span;

const OPENINGS: [&str; 3] = ["https://", "http://", "www."];

/// The text, with each address as a link.
pub fn linked(text: &str) -> Vec<Event<'_>> {
    let (mut events, mut rest) = (Vec::new(), text);
    let may_hold_address = text.contains("://") || text.contains("www.");
    while may_hold_address && let Some(span) = first_address(rest) {
        let address = &rest[span.clone()];
        let scheme = if address.starts_with("www.") { "http://" } else { "" };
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

fn first_address(text: &str) -> Option<Span> {
    text.match_indices(['h', 'w']).find_map(|(start, _)| {
        let opening = OPENINGS.iter().find(|opening| text[start..].starts_with(**opening))?;
        let host = &text[start + opening.len()..];
        let begins_word = !text[..start].ends_with(|c: char| c.is_ascii_alphanumeric() || "./@".contains(c));
        let mut domain =
            host.chars().take(256).take_while(|&c| c.is_ascii_alphanumeric() || ".-".contains(c));
        // `www` is also a word repeated three times.
        let has_domain = host.starts_with(|c: char| c.is_ascii_alphanumeric())
            && (*opening != "www." || (domain.any(|c| c == '.') && domain.next().is_some()));
        (begins_word && has_domain).then(|| start..start + opening.len() + length(host))
    })
}

/// An address stops at a space, and where a Chinese sentence goes on without one.
fn length(address: &str) -> usize {
    let (mut end, mut depth, mut previous) = (0, 0, ' ');
    for (at, c) in address.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let goes_on = match c {
            _ if c.is_ascii() => c.is_ascii_graphic() && !"<>\"".contains(c) && depth >= 0,
            _ => {
                c.is_alphanumeric()
                    && (c < '\u{2e80}' || !previous.is_ascii_alphanumeric() && previous != '.')
            }
        };
        if !goes_on {
            break;
        }
        if !"?!.,:;*_~'".contains(c) {
            end = at + c.len_utf8();
        }
        previous = c;
    }
    end
}

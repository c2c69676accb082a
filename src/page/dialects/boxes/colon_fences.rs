//! `::: kind Title` … `:::`, as in VuePress and VitePress, with the spellings of Docusaurus
//! (`:::kind[Title]`), MyST (`:::{kind} Title`) and Pandoc (`::: {.kind title="Title"}`).

use super::head::{Extent, Form, Opener, split_fence, split_kind, unquote};
use super::{kinds, tab_lines};

const FOLDS: [&str; 4] = ["details", "dropdown", "collapse", "spoiler"];
const TABS: [&str; 3] = ["tab", "tab-item", "code-group-item"];
const WRAPPERS: [&str; 9] =
    ["tabs", "code-tabs", "tab-set", "code-group", "raw", "v-pre", "center", "left", "right"];

pub fn opener(line: &str) -> Option<Opener> {
    let (length, rest) = split_fence(line, ':')?;
    // Pandoc allows colons after the name too.
    let rest = rest.strip_suffix(":::").map_or(rest, |rest| rest.trim_end_matches(':').trim_end());
    let (kind, title, attributes) = match rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        Some((attributes, title)) => {
            let class = attributes.split_whitespace().find(|word| !word.starts_with('#'))?;
            let kind = split_kind(class.trim_start_matches('.')).0;
            (kind.strip_prefix("callout-").unwrap_or(kind), title.trim(), attributes)
        }
        None => {
            let (kind, rest) = split_kind(rest);
            // What follows `tabs` ties sets together, and is not shown.
            let (title, attributes) =
                split_attributes(if tab_lines::GROUPS.contains(&kind) { "" } else { rest });
            (kind, title_after_kind(title)?, attributes)
        }
    };
    let title = if title.is_empty() { title_among(attributes).unwrap_or_default() } else { title };
    let is_among = |kinds: &[&str]| kinds.iter().any(|known| known.eq_ignore_ascii_case(kind));
    let form = match kind {
        "" => return None,
        _ if is_among(&FOLDS) => {
            Form::Fold { open: attributes.split_whitespace().any(|word| word == "open") }
        }
        _ if is_among(&TABS) => Form::Tab { starts_set: false, selected: false },
        _ if is_among(&WRAPPERS) && title.is_empty() => Form::Wrapper,
        _ => Form::Fixed,
    };
    Some(Opener::new(line, kind, title, form, Extent::Fenced { mark: ':', length }, kinds::is_known(kind)))
}

/// Braces at the end hold attributes only if they look it, since a title may end in a set.
fn split_attributes(text: &str) -> (&str, &str) {
    let are_attributes = |(_, inside): &(&str, &str)| {
        *inside == "open" || inside.starts_with(['.', '#']) || inside.starts_with("title=")
    };
    text.strip_suffix('}').and_then(|text| text.rsplit_once('{')).filter(are_attributes).unwrap_or((text, ""))
}

/// `None` if the kind runs on into something else, as in `::: xs.tail`.
fn title_after_kind(text: &str) -> Option<&str> {
    if let Some(bracketed) = text.strip_prefix('[') {
        return bracketed.trim_end().strip_suffix(']').map(str::trim);
    }
    (text.is_empty() || text.starts_with(char::is_whitespace))
        .then(|| unquote(text.trim()).filter(|inner| !inner.contains(['"', '“'])).unwrap_or(text.trim()))
}

fn title_among(attributes: &str) -> Option<&str> {
    Some(attributes.split_once("title=\"")?.1.split_once('"')?.0)
}

//! Fences in DOT and Mermaid: the picture, with the listing folded beneath it.
//!
//! A picture is no step. It takes no figure number, so the figures of a page's blocks keep theirs.

use super::markdown::{Content, Item, fence};
use super::worked::WorkedPage;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::diagram::Medium;
use crate::families::{Picture, picture};
use crate::formats::DiagramLanguage;
use crate::markup::push_attribute;
use crate::options::Options;
use crate::typeset::{Text, prose};

/// The sum of the squares of the sizes of a page's diagrams.
const MAX_EFFORT: usize = 4_000_000;
const MAX_LISTED_REASONS: usize = 10;

/// What [`draw`] put on a page.
#[derive(Default)]
pub struct Drawn {
    pub count: usize,
    pub anchors: Vec<String>,
}

pub fn draw(worked: &mut WorkedPage) -> Drawn {
    let mut drawn = Drawn::default();
    if !worked.items.iter().any(|item| listing(item).is_some()) {
        return drawn;
    }
    let (mut allowance, mut refused) = (MAX_EFFORT, Vec::new());
    for item in std::mem::take(&mut worked.items) {
        let Some((language, code)) = listing(&item) else {
            worked.items.push(item);
            continue;
        };
        let opening = fence::first_line(&worked.source.text, &item.span);
        let place = item.span.start..item.span.start + opening.len();
        let options = fence_options(opening, &worked.options, &place, &mut worked.diagnostics);
        match options.draws().then(|| picture(language, code, &options, &mut allowance)) {
            Some(Ok(picture)) => {
                let raw = |html: String| Item { content: Content::Opaque(html), span: item.span.clone() };
                let (before, after) =
                    (raw(opening_html(picture, &options)), raw("</details></div></figure>\n".to_owned()));
                worked.items.extend([before, item, after]);
                drawn.count += 1;
                drawn.anchors.extend(options.id);
                continue;
            }
            Some(Err(reason)) => {
                refused.push((line_of(&reason, code, &place, &worked.source), reason.message, place))
            }
            None => {}
        }
        worked.items.push(item);
    }
    worked.diagnostics.extend(remark(&refused));
    drawn
}

fn listing(item: &Item) -> Option<(DiagramLanguage, &str)> {
    let Content::Listing { language, code } = &item.content else { return None };
    Some((DiagramLanguage::named(language)?, code))
}

/// Other tools have words of their own for these fences, so only ours are read.
fn fence_options(
    opening: &str,
    of_page: &Options,
    place: &Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Options {
    let mut options = of_page.clone();
    (options.id, options.caption) = (None, None);
    let mut rest = fence::split_opening(opening).1;
    while let Some((before, after)) = rest.split_once('=') {
        let key = before.trim_end().rsplit([' ', '\t', ',', '{']).next().unwrap_or_default();
        let after = after.trim_start();
        let quoted = after.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let value;
        (value, rest) = quoted
            .unwrap_or_else(|| after.split_at(after.find([' ', '\t', ',', '}']).unwrap_or(after.len())));
        if ["draw", "caption", "id"].contains(&key.to_lowercase().as_str())
            && let Err(error) = options.set(key, value)
        {
            diagnostics.push(Diagnostic {
                hints: error.hints,
                ..Diagnostic::warning(error.message).at(place.clone())
            });
        }
    }
    options
}

/// All up to the listing.
fn opening_html(mut picture: Picture, options: &Options) -> String {
    if let Some(caption) = &options.caption {
        picture.title = vec![prose(caption)];
        picture.description.name = Text::plain(&picture.title[0]);
    }
    let mut html = String::from(
        "<figure class=\"statebook\"><div class=\"sb-step sb-drawn\"><figure class=\"sb-figure\"",
    );
    for (name, value) in [("id", &options.id), ("data-machine", &picture.machine)] {
        if let Some(value) = value {
            push_attribute(name, value, &mut html);
        }
    }
    html.extend([
        "><div class=\"sb-scroll\">",
        &picture.drawing.svg(&picture.description, Medium::Inline),
        "</div>",
    ]);
    for (place, line) in picture.title.iter().enumerate() {
        html.push_str(if place == 0 { "<figcaption>" } else { "<br>" });
        line.write_html(&mut html);
    }
    html.push_str(if picture.title.is_empty() { "" } else { "</figcaption>" });
    html.push_str("</figure>");
    if let Some(note) = &picture.note {
        html.push_str("<p class=\"sb-note\">");
        note.write_html(&mut html);
        html.push_str("</p>");
    }
    html.extend(["<details class=\"sb-source\"><summary>", options.words("Source", "源代码"), "</summary>"]);
    html
}

/// The line of the page that a reason is about. Its span is in the code, which begins under the fence.
fn line_of(reason: &Diagnostic, code: &str, fence: &Span, source: &Source) -> usize {
    let inside = reason
        .span
        .as_ref()
        .map(|span| 1 + code[..code.floor_char_boundary(span.start)].matches('\n').count());
    source.line_of(fence.start) + inside.unwrap_or(0)
}

fn remark(refused: &[(usize, String, Span)]) -> Option<Diagnostic> {
    let message = match refused.len() {
        1 => "this diagram is shown as code".to_owned(),
        count => format!("{count} diagrams on this page are shown as code"),
    };
    let mut remark = Diagnostic::remark(message).at(refused.first()?.2.clone());
    for (line, reason, _) in refused.iter().take(MAX_LISTED_REASONS) {
        remark = remark.note(format!("line {line}: {reason}"));
    }
    Some(remark.hint("`draw=false` on a fence keeps its listing without this note"))
}

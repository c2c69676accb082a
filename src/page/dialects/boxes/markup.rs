//! The HTML around a box's title and body.
//!
//! A tab is a radio button in a label, with its panel after it. So the stylesheet alone switches
//! tabs, the arrow keys work, and on paper each title stands over its panel.

use pulldown_cmark::TagEnd;

use super::head::{Form, Head};
use super::items::Boxes;
use super::kinds::{default_title, tone};
use crate::markup::escape;
use crate::options::Lang;
use crate::page::markdown::item::{Content, Item, end_of};

/// Puts HTML in place of the two ends of each box and of its title. No item moves.
pub fn write(items: &mut [Item], boxes: &Boxes, lang: Lang) {
    let mut sets = 0;
    for start in (0..items.len()).take_while(|_| !boxes.is_empty()) {
        let Some(head) = boxes.head(&items[start]) else { continue };
        if matches!(head.form, Form::Tab { .. }) {
            sets += 1;
            write_tabs(items, start, boxes, sets, lang);
        } else {
            write_box(items, start, head, lang);
        }
    }
}

fn write_box(items: &mut [Item], start: usize, head: &Head, lang: Lang) {
    let class = format!("sb-box sb-box-{}", tone(&head.kind));
    let fold = |class: &str, open: &str| {
        let opening = format!("<details class=\"{class}\"{open}><summary class=\"sb-box-title\">");
        (opening, "</summary>\n<div class=\"sb-box-body\">", "</div></details>\n")
    };
    let (opening, middle, closing) = match head.form {
        _ if head.is_folded_solution => fold(&format!("solution {class}"), ""),
        Form::Fold { open } => fold(&class, if open { " open" } else { "" }),
        Form::Untitled => (
            format!("<div class=\"{class}\" role=\"note\">"),
            "<div class=\"sb-box-body\">\n",
            "</div></div>\n",
        ),
        Form::Wrapper => {
            (format!("<div class=\"sb-wrapper-{}\">", escape(&head.kind.to_lowercase())), "\n", "</div>\n")
        }
        Form::Fixed | Form::Tab { .. } => (
            format!("<div class=\"{class}\" role=\"note\"><p class=\"sb-box-title\">"),
            "</p>\n<div class=\"sb-box-body\">",
            "</div></div>\n",
        ),
    };
    let has_title = head.is_folded_solution || !matches!(head.form, Form::Untitled | Form::Wrapper);
    let title = if has_title { default_title(&head.kind, lang) } else { String::new() };
    replace(items, start, &title, [&opening, middle, closing]);
}

/// Writes the whole set that begins at `first`.
fn write_tabs(items: &mut [Item], first: usize, boxes: &Boxes, set: usize, lang: Lang) {
    let (mut tabs, mut next) = (Vec::new(), first);
    while let Some(head) = items.get(next).and_then(|item| boxes.head(item))
        && let Form::Tab { starts_set, selected } = head.form
        && (next == first || !starts_set)
    {
        tabs.push((next, head, selected));
        next = end_of(items, next) + 1;
    }
    let may_show = tabs.iter().filter(|(_, head, _)| !head.is_folded_solution);
    let shown =
        may_show.clone().rfind(|(.., selected)| *selected).or(may_show.clone().next()).map(|tab| tab.0);
    for (position, &(start, head, _)) in tabs.iter().enumerate() {
        let opening = format!(
            "{}<label class=\"sb-tab\"><input type=\"radio\" name=\"sb-tabs-{set}\"{}>",
            if position == 0 { "<div class=\"sb-tabs\">" } else { "" },
            if shown == Some(start) { " checked" } else { "" },
        );
        let closing = if position + 1 == tabs.len() { "</div></div>\n" } else { "</div>\n" };
        let middle = "</label>\n<div class=\"sb-tab-panel\">\n";
        replace(items, start, &default_title(&head.kind, lang), [&opening, middle, closing]);
    }
}

/// The three pieces of HTML go before the title, between it and the body, and after the body.
fn replace(items: &mut [Item], start: usize, default_title: &str, html: [&str; 3]) {
    let (title_end, end) = (end_of(items, start + 1), end_of(items, start));
    if items[title_end].ends() != Some(TagEnd::Paragraph) {
        return;
    }
    let title = if title_end == start + 2 { escape(default_title) } else { String::new() };
    items[start + 1].content = Content::Opaque(title);
    for (index, html) in [start, title_end, end].into_iter().zip(html) {
        items[index].content = Content::Opaque(html.to_owned());
    }
}

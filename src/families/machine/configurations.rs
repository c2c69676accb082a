//! Which steps of a run are shown: all of a short one, and the two ends of a long one.

use std::ops::Range;

use super::notation::html_of;
use crate::script::grouped;
use crate::typeset::{Sheet, Text, say};

/// The steps of a run of so many, from 0, of which at most `most` configurations are shown.
pub fn shown_steps(steps: usize, most: usize) -> [Range<usize>; 2] {
    let count = steps + 1;
    if count <= most { [0..count, count..count] } else { [0..most / 2, count - most / 10..count] }
}

/// What stands for the steps between two that are shown. `None` if they are neighbours.
pub fn gap(sheet: &Sheet<'_>, before: usize, after: usize) -> Option<String> {
    let left_out = after.checked_sub(before + 1).filter(|&count| count > 0)?;
    let words = say!(sheet, "… {0} configurations left out …", "……略去 {0} 个格局……", grouped(left_out));
    Some(html_of(&words))
}

/// A list of configurations that runs on like a formula. Each comes with its step, as HTML.
pub fn write_chain(
    sheet: &mut Sheet<'_>,
    class: &str,
    configurations: impl Iterator<Item = (usize, String)>,
) {
    let (mut html, mut before) = (format!("<ol class=\"sb-configurations {class}\">"), 0);
    for (step, configuration) in configurations {
        if let Some(gap) = gap(sheet, before, step) {
            html.extend(["<li class=\"sb-left-out\">", &gap, "</li>"]);
        }
        html.extend(["<li value=\"", &step.to_string(), "\">", &configuration, "</li>"]);
        before = step;
    }
    sheet.html(html + "</ol>");
}

/// The sign that one configuration yields the next, before all but the first.
pub fn turnstile(step: usize) -> &'static str {
    if step == 0 { "" } else { "<span class=\"sb-yields\">⊢ </span>" }
}

/// A run as a message gives it. The steps are asked for in order.
pub fn spell_chain<E>(steps: usize, mut at: impl FnMut(usize) -> Result<Text, E>) -> Result<String, E> {
    const MAX_QUOTED: usize = 16;
    let mut ends = Vec::new();
    for end in shown_steps(steps, MAX_QUOTED).into_iter().filter(|end| !end.is_empty()) {
        let spelled: Result<Vec<String>, E> = end.map(|step| Ok(at(step)?.plain())).collect();
        ends.push(spelled?.join(" ⊢ "));
    }
    Ok(ends.join(" ⊢ … ⊢ "))
}

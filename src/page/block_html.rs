//! The element that holds a block in every form of a page.

use crate::script::Step;
use crate::typeset::Figure;

/// The steps of one block as one line, or `None` if they show nothing. `opening` goes before them.
pub fn element(opening: &str, steps: &[Step], embed: &mut dyn FnMut(&Figure) -> String) -> Option<String> {
    let html: String = steps.iter().map(|step| step.html(embed)).collect();
    (!html.is_empty()).then(|| ["<figure class=\"statebook\">", opening, &html, "</figure>"].concat())
}

//! The element that holds a block in every form of a page.

use crate::exhibit::{Exhibit, Picture};

/// The steps of one block as one line, or `None` if they show nothing. `opening` goes before them.
pub fn element(
    opening: &str,
    exhibits: &[Exhibit],
    embed: &mut dyn FnMut(&Picture) -> String,
) -> Option<String> {
    let steps: String = exhibits.iter().map(|exhibit| exhibit.html(embed)).collect();
    (!steps.is_empty()).then(|| format!("<figure class=\"statebook\">{opening}{steps}</figure>"))
}

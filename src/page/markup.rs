//! Small pieces of HTML that every form of a page shares.

use crate::exhibit::{Exhibit, Picture};

/// Text made safe for an element's content or a double-quoted attribute.
pub fn escape(text: &str) -> String {
    htmlize::escape_attribute(text).into_owned()
}

/// The steps of one block as one line, or `None` if they show nothing. `opening` goes before them.
pub fn figure(
    opening: &str,
    exhibits: &[Exhibit],
    embed: &mut dyn FnMut(&Picture) -> String,
) -> Option<String> {
    let steps: String = exhibits.iter().map(|exhibit| exhibit.html(embed)).collect();
    (!steps.is_empty()).then(|| format!("<figure class=\"statebook\">{opening}{steps}</figure>"))
}

//! The lines that part a `::: tabs` box into tabs: `@tab Title` in VuePress, and `== Title` in VitePress.

use super::head::{Extent, Form, Opener};

/// The kinds of box that such lines part.
pub const GROUPS: [&str; 2] = ["tabs", "code-tabs"];

pub fn opener(line: &str) -> Option<Opener> {
    let (mark, title) =
        line.split_once([' ', '\t']).filter(|(mark, _)| ["@tab", "@tab:active", "=="].contains(mark))?;
    // A name after `#` ties tabs of several sets together, and is not shown. `C#` has none.
    let title = title
        .rsplit_once('#')
        .filter(|(_, name)| name.starts_with(char::is_alphabetic))
        .map_or(title, |split| split.0);
    let form = Form::Tab { starts_set: false, selected: mark.ends_with(":active") };
    Some(Opener::new(line, "", title.trim(), form, Extent::UntilNext, true))
}

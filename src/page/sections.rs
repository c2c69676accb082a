//! The number of the exercise that a place in the page belongs to.

use pulldown_cmark::{Event, Tag};

use super::markdown::{Content, Item, end_of};

/// The numbered headings that are open, the outermost first, each with its level.
#[derive(Default)]
pub struct Sections(Vec<(u8, String)>);

impl Sections {
    /// To be called for each item in turn.
    pub fn visit(&mut self, items: &[Item], index: usize) {
        let Some(Tag::Heading { level, .. }) = items[index].starts() else { return };
        let text = items[index..end_of(items, index)].iter().filter_map(|item| match &item.content {
            Content::Text(text) => Some(text.to_string()),
            Content::Markdown(Event::Code(code)) => Some(code.to_string()),
            _ => None,
        });
        let (level, number) = (*level as u8, first_number(&text.collect::<String>()));
        // A heading such as "Solution" may have the level of its exercise.
        self.0.retain(|(open, _)| *open < level || (*open == level && number.is_none()));
        self.0.extend(number.map(|number| (level, number)));
    }

    /// The innermost with several parts, such as 2.4. Failing that, a number under an exercise is only
    /// that of a part or a step, so it is the outermost below the page's title.
    pub fn number(&self) -> Option<&str> {
        let dotted = self.0.iter().rfind(|(_, number)| number.contains('.'));
        let found = dotted.or_else(|| self.0.iter().find(|(level, _)| *level > 1)).or(self.0.first());
        found.map(|(_, number)| number.as_str())
    }
}

fn first_number(heading: &str) -> Option<String> {
    const MAX_LENGTH: usize = 20;
    let from_digit = heading.chars().skip_while(|c| !c.is_ascii_digit());
    let number: String =
        from_digit.take_while(|&c| c.is_ascii_digit() || ".-．".contains(c)).take(MAX_LENGTH).collect();
    let parts: Vec<&str> = number.split(['.', '-', '．']).take_while(|part| !part.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join("."))
}

//! The kind of text that a line belongs to, as far as it bears on where a box may begin and end.

use crate::page::markdown::lines::is_heading;

/// HTML that a blank line does not end: how it begins, and how it ends.
const VERBATIM: [(&str, &str); 5] = [
    ("<!--", "-->"),
    ("<pre", "</pre>"),
    ("<script", "</script>"),
    ("<style", "</style>"),
    ("<textarea", "</textarea>"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaf {
    /// Nothing that the next line could continue.
    None,
    Paragraph,
    Code {
        mark: char,
        length: usize,
    },
    /// It lasts until a blank line.
    Html,
    /// It lasts until a line that holds this.
    Verbatim(&'static str),
}

impl Leaf {
    /// Whether no line of it can be a mark of any kind.
    pub fn is_literal(self) -> bool {
        matches!(self, Self::Code { .. } | Self::Verbatim(_))
    }

    /// What is open after one more line, which has `indent` columns before its `content`.
    pub fn after(self, content: &str, indent: usize) -> Self {
        match self {
            Self::Code { mark, length } => {
                let closes = indent < 4 && content.len() >= length && content.chars().all(|c| c == mark);
                if closes { Self::None } else { self }
            }
            Self::Verbatim(end) if content.to_ascii_lowercase().contains(end) => Self::None,
            Self::Verbatim(_) => self,
            _ if content.is_empty() => Self::None,
            Self::Html => verbatim(content).filter(|leaf| leaf.is_literal()).unwrap_or(self),
            _ if indent >= 4 => self,
            Self::Paragraph if content.chars().all(|c| c == '=') => Self::None,
            _ if is_heading(content) || is_rule(content) => Self::None,
            _ => code(content).or_else(|| verbatim(content)).unwrap_or(if self.opens_html(content) {
                Self::Html
            } else {
                Self::Paragraph
            }),
        }
    }

    /// A tag that is alone on its line, or one of an element that holds blocks.
    fn opens_html(self, content: &str) -> bool {
        const BLOCKS: &str = "article aside blockquote center dd details div dl dt figcaption figure h1 h2 h3 h4 \
            h5 h6 hr iframe li ol p section summary table tbody td th thead tr ul";
        let Some(tag) = content.strip_prefix('<') else { return false };
        let name = tag.trim_start_matches('/').split([' ', '>', '/']).next().unwrap_or_default();
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let is_alone = is_name && tag.find('>') == Some(tag.len() - 1);
        BLOCKS.split(' ').any(|block| block.eq_ignore_ascii_case(name)) || (is_alone && self == Self::None)
    }
}

pub fn code(content: &str) -> Option<Leaf> {
    let mark = content.chars().next().filter(|c| "`~".contains(*c))?;
    let info = content.trim_start_matches(mark);
    let length = content.len() - info.len();
    (length >= 3 && (mark == '~' || !info.contains('`'))).then_some(Leaf::Code { mark, length })
}

fn verbatim(content: &str) -> Option<Leaf> {
    if !content.starts_with('<') {
        return None;
    }
    let content = content.to_ascii_lowercase();
    let begins = |(start, _): &(&str, &str)| {
        let rest = content.strip_prefix(start);
        rest.is_some_and(|rest| *start == "<!--" || rest.is_empty() || rest.starts_with([' ', '\t', '>']))
    };
    let (_, end) = VERBATIM.into_iter().find(begins)?;
    Some(if content.contains(end) { Leaf::None } else { Leaf::Verbatim(end) })
}

pub fn is_rule(content: &str) -> bool {
    ['-', '*', '_'].into_iter().any(|mark| {
        content.chars().all(|c| c == mark || c == ' ' || c == '\t') && content.matches(mark).count() >= 3
    })
}

/// The length of the list item's mark that `content` begins with.
pub fn item_mark(content: &str, in_paragraph: bool) -> Option<usize> {
    let digits = content.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[char] = if digits > 0 { &['.', ')'] } else { &['-', '*', '+'] };
    let rest = content[digits..].strip_prefix(marks)?;
    let may_interrupt = !rest.is_empty() && matches!(&content[..digits], "" | "1");
    let is_mark = digits < 10 && (rest.is_empty() || rest.starts_with([' ', '\t'])) && !is_rule(content);
    (is_mark && (may_interrupt || !in_paragraph)).then_some(digits + 1)
}

/// The length of `[^label]:`, if `content` begins with it.
pub fn footnote_mark(content: &str) -> Option<usize> {
    let (label, rest) = content.strip_prefix("[^")?.split_once(']')?;
    (!label.is_empty() && rest.starts_with(':')).then_some(label.len() + 4)
}

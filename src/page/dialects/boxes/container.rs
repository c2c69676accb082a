//! What a line can be inside of: a quote, a list item, a footnote or a box.

use super::cursor::Cursor;
use super::head::Extent;

#[derive(Clone, Copy)]
pub enum Container {
    Quote,
    /// A list item or a footnote, with the columns of its indentation.
    Item(usize),
    Box {
        index: usize,
        extent: Extent,
        indent: usize,
        is_certain: bool,
    },
}

impl Container {
    pub fn is_box(&self) -> bool {
        matches!(self, Self::Box { .. })
    }

    pub fn is_patched_in(&self) -> bool {
        matches!(self, Self::Box { extent, .. } if *extent != Extent::Quoted)
    }

    /// Reads this container's part of a line's start, if the line is inside it.
    pub fn continues(&self, cursor: &mut Cursor<'_>) -> bool {
        match *self {
            Self::Quote | Self::Box { extent: Extent::Quoted, .. } => return cursor.keep_quote_mark(),
            Self::Item(indent) | Self::Box { extent: Extent::Indented, indent, .. }
                if cursor.indent() < indent && !cursor.content().is_empty() =>
            {
                return false;
            }
            Self::Item(indent) => cursor.keep(indent),
            Self::Box { indent, .. } => {
                cursor.skip(indent);
                cursor.write("> ");
            }
        }
        true
    }
}

/// What a line begins with inside these containers.
pub fn marks<'a>(containers: impl IntoIterator<Item = &'a Container>) -> String {
    let mark = |container: &Container| match container {
        Container::Item(indent) => " ".repeat(*indent),
        _ => "> ".to_owned(),
    };
    containers.into_iter().map(mark).collect()
}

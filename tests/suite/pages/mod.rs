//! One page: Markdown, other formats, mdBook.

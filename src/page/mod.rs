//! One Markdown file: decode, find blocks, math, headings, links.

mod model;

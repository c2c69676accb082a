//! A compiler from Markdown with `automaton` blocks to an answer site.
//!
//! [`Site`] builds or serves a folder of pages. [`Document`] converts one page. Nothing here
//! prints: trouble in the documents comes back in a [`Report`], and an [`Error`] means that the
//! job could not be attempted or its files could not be written.
//!
//! ````
//! use statebook::Document;
//!
//! let page = "```automaton\nregex: (a|b)*abb\nminimize\nexpect states=4\n```\n";
//! let html = Document::new("answer.md", page)?.to_html();
//! assert_eq!(html.report().errors(), 0);
//! assert!(String::from_utf8_lossy(html.bytes()).contains("<svg"));
//! # Ok::<(), statebook::Error>(())
//! ````
//!
//! # Phases
//!
//! Each is a private module, and imports only from those above it in this table.
//!
//! | module | job |
//! |---|---|
//! | `theory` | the constructions, which return their results and steps as data |
//! | `diagram` | a labelled graph or tree to geometry, and geometry to SVG |
//! | `typeset` | text, tables and figures, numbered and in a human language |
//! | `formats` | other programs' files, in and out |
//! | `script` | reads a block's lines and runs them |
//! | `families` | each kind of value, with its verbs and claims |
//! | `page` | one Markdown file to HTML: blocks, math, headings and links |
//! | `site` | all I/O: finds pages, adds navigation and search, writes and serves |

#![warn(missing_docs)]

mod decode;
mod diagnostic;
mod diagram;
mod families;
mod formats;
mod markup;
mod natural_order;
mod options;
mod page;
mod script;
mod site;
mod spelling;
mod state_names;
mod suggest;
mod theory;
mod typeset;

pub use page::{ExportFormat, Solutions};
pub use site::{Build, Document, Error, Message, Rendered, Report, Server, Severity, Site, mdbook};

//! A compiler from Markdown with `automaton` blocks to an answer site.

mod automata;
mod decode;
mod diagnostic;
mod diagram;
mod exhibit;
mod formats;
mod options;
mod page;
mod script;
mod suggest;

//! The block language: parse lines with spans, run them, check `expect`.

mod block;

pub use block::{Block, Files, LoadedFile, SourceLine};

//! Grammars, through the binary.

mod answers;
mod limits;
mod oracle;
mod properties;
mod reading;
mod working;

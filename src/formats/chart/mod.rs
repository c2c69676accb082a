//! What the readers of diagrams share: colours, marked-up text, and the machine that a chart may picture.
//!
//! A reader gives a chart only if it can keep all that the source says. Otherwise it gives the reason.

pub mod colours;
pub mod refusal;
pub mod rich_text;
mod state_diagram;
mod symbols;

pub use state_diagram::StateDiagram;

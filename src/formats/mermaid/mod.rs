//! Mermaid's flowcharts and state diagrams, as charts.
//!
//! Each reader fills in a [`draft`], which applies the styles and settles what each subgraph becomes.

mod draft;
mod flowchart;
mod links;
mod preamble;
mod shapes;
mod states;
mod styles;
mod text;

use super::chart::refusal::not_drawn;
use crate::diagnostic::Diagnostic;
use crate::diagram::Chart;

pub fn read(source: &str) -> Result<Chart, Diagnostic> {
    let (title, code) = preamble::strip(source);
    let start = code.len() - code.trim_start().len();
    let kind = code[start..].split(|c: char| c.is_whitespace() || c == ';').next().unwrap_or_default();
    let draft = match kind {
        "graph" | "flowchart" | "flowchart-elk" => flowchart::read(&code, start + kind.len())?,
        "stateDiagram" | "stateDiagram-v2" => states::read(&code, start + kind.len())?,
        _ => return Err(not_drawn("kind of diagram", kind, start)),
    };
    Ok(Chart { title: text::lines(title, 0)?, ..draft.finish()? })
}

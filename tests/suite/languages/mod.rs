//! Stated languages, and comparing languages across families.

mod comparing;
mod faults;
mod properties;
mod textbooks;
mod working;

use serde_json::Value;

use crate::blocks::steps::Step;

fn joined(word: &Value) -> String {
    word.as_array().unwrap().iter().map(|symbol| symbol.as_str().unwrap()).collect()
}

/// What a `words` line listed.
fn listed(step: &Step) -> Vec<String> {
    step.value["words"].as_array().unwrap().iter().map(joined).collect()
}

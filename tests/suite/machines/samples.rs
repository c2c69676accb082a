//! Machines that several tests use, and the reading of what a step says of them.

use regex::Regex;
use serde_json::Value;

use crate::blocks::steps::{Step, text_of};

/// For 0ⁿ1ⁿ.
pub const ZEROS_THEN_ONES: &str = "P = pda
start: q1
accept: q1, q4
q1 -> q2: ε, ε → $
q2 -> q2: 0, ε → 0
q2 -> q3: 1, 0 → ε
q3 -> q3: 1, 0 → ε
q3 -> q4: ε, $ → ε
";

/// For runs of zeros whose length is a power of two.
pub const POWERS_OF_TWO: &str = "M = turing tape=one-way
accept: qa
reject: qr
| | 0 | x | ␣ |
|-|-|-|-|
| -> q1 | q2, ␣, R | qr, x, R | qr, ␣, R |
| q2 | q3, x, R | q2, x, R | qa, ␣, R |
| q3 | q4, 0, R | q3, x, R | q5, ␣, L |
| q4 | q3, x, R | q4, x, R | qr, ␣, R |
| q5 | q5, 0, L | q5, x, L | q2, ␣, R |
";

/// The current value after a step.
pub fn value_of(step: &Step) -> &Value {
    &step.others[step.others["kind"].as_str().unwrap()]
}

/// A symbol, or a word with nothing between its symbols.
pub fn text(value: &Value) -> String {
    match value {
        Value::Array(symbols) => symbols.iter().map(text).collect(),
        Value::Null => "~".to_owned(),
        other => other.as_str().unwrap().to_owned(),
    }
}

pub fn texts(list: &Value) -> Vec<String> {
    list.as_array().unwrap().iter().map(text).collect()
}

pub fn or_epsilon(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// Those that a run prints, in order.
pub fn configurations(step: &Step) -> Vec<String> {
    static CONFIGURATION: std::sync::LazyLock<Regex> = std::sync::LazyLock::new(|| {
        Regex::new(r#"<span class="sb-snapshot">(.*?)</span>(?: <small>|</li>)"#).unwrap()
    });
    CONFIGURATION.captures_iter(&step.html).map(|found| text_of(&found[1])).collect()
}

//! What `check --to json` prints: one object on one line, with the same keys whatever happened.

use std::path::Path;

use serde::Serialize;
use statebook::{Message, Report, Severity};

#[derive(Serialize)]
struct JsonReport<'a> {
    version: u32,
    messages: Vec<JsonMessage<'a>>,
    errors: usize,
    warnings: usize,
    pages: usize,
    figures: usize,
}

#[derive(Default, Serialize)]
struct JsonMessage<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    end_line: Option<usize>,
    end_column: Option<usize>,
    severity: String,
    text: &'a str,
    details: &'a [String],
    hints: Vec<&'a str>,
}

impl<'a> From<&'a Message> for JsonMessage<'a> {
    fn from(message: &'a Message) -> Self {
        let (end_line, end_column) = message.end().unzip();
        Self {
            file: Some(message.file()),
            line: message.line(),
            column: message.column(),
            end_line,
            end_column,
            severity: message.severity().to_string(),
            text: message.text(),
            details: message.details(),
            hints: message.hints().iter().map(String::as_str).collect(),
        }
    }
}

const VERSION: u32 = 1;

pub fn report(report: &Report) -> String {
    line(&JsonReport {
        version: VERSION,
        messages: report.messages().iter().chain(report.notes()).map(JsonMessage::from).collect(),
        errors: report.errors(),
        warnings: report.warnings(),
        pages: report.pages(),
        figures: report.figures(),
    })
}

/// The report of a check that could not begin.
pub fn refusal(path: Option<&Path>, text: &str, hint: Option<&str>) -> String {
    let file = path.map(Path::to_string_lossy);
    let message = JsonMessage {
        file: file.as_deref(),
        severity: Severity::Error.to_string(),
        text,
        hints: hint.into_iter().collect(),
        ..JsonMessage::default()
    };
    line(&JsonReport {
        version: VERSION,
        messages: vec![message],
        errors: 1,
        warnings: 0,
        pages: 0,
        figures: 0,
    })
}

/// In ASCII, since on Windows a script reads its pipes in the local code page.
fn line(report: &JsonReport<'_>) -> String {
    let mut line = String::new();
    for c in serde_json::to_string(report).expect("strings and numbers are valid JSON").chars() {
        if c.is_ascii() {
            line.push(c);
        } else {
            line.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    line + "\n"
}

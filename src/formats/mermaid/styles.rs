//! The CSS of `style`, `classDef` and `linkStyle`, as far as it tells one part from another.

use crate::diagram::{Dash, Ink, Paint};
use crate::formats::chart::colours;

/// Mermaid's own edges are 2 wide, and its outlines 1.
const HEAVY_WIDTH: f32 = 2.5;

/// Applies declarations such as `fill:#f9f,stroke-width:4px`.
pub fn apply(declarations: &str, paint: &mut Paint) {
    let mut depth = 0;
    let parts = declarations.split(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && (c == ',' || c == ';')
    });
    for (property, value) in parts.filter_map(|part| part.split_once(':')) {
        let value = value.trim().trim_end_matches("!important").trim_end();
        let number = value.trim_end_matches(char::is_alphabetic).parse::<f32>().ok();
        match property.trim() {
            "fill" => paint.fill = colours::fill(value),
            "stroke" => paint.line = colours::ink(value).unwrap_or(paint.line),
            "color" => paint.text = colours::ink(value).unwrap_or(paint.text),
            "stroke-width" if number == Some(0.0) => paint.line = Ink::Clear,
            "stroke-width" => paint.is_heavy = number.is_some_and(|width| width >= HEAVY_WIDTH),
            "stroke-dasharray" if value == "none" || number == Some(0.0) => paint.dash = Dash::Solid,
            "stroke-dasharray" => paint.dash = Dash::Dashed,
            "display" if value == "none" => *paint = Paint::UNSEEN,
            "visibility" if value == "hidden" => *paint = Paint::UNSEEN,
            "opacity" if number == Some(0.0) => *paint = Paint::UNSEEN,
            _ => {}
        }
    }
}

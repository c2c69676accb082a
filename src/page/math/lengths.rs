//! Lengths in KaTeX's units. All become ems, so that a formula scales with the text round it.

/// Room for any line, and few enough digits for the converter.
const MAX_EMS: f32 = 1000.0;

/// Each unit in TeX's points, of which an em has ten.
const POINTS: [(&str, f32); 15] = [
    ("bp", 1.003_75),
    ("cc", 12.84),
    ("cm", 28.453),
    ("dd", 1.07),
    ("em", 10.0),
    ("ex", 4.31),
    ("in", 72.27),
    ("mm", 2.8453),
    ("mu", 10.0 / 18.0),
    ("nc", 12.804),
    ("nd", 1.067),
    ("pc", 12.0),
    ("pt", 1.0),
    ("px", 1.003_75),
    ("sp", 1.0 / 65536.0),
];

pub fn in_ems(written: &str) -> Option<f32> {
    let written = written.replace(char::is_whitespace, "").replace(',', ".").to_ascii_lowercase();
    let (number, points) =
        POINTS.iter().find_map(|(unit, points)| Some((written.strip_suffix(unit)?, points)))?;
    let number: f32 = number.parse().ok().filter(|_| !number.contains(char::is_alphabetic))?;
    Some((number * points / 10.0).clamp(-MAX_EMS, MAX_EMS))
}

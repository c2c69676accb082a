//! The `Range` header of RFC 9110, by which a browser seeks in a video or a long PDF.

use std::ops::Range;

pub enum Wanted {
    Whole,
    Part(Range<u64>),
    /// It starts past the end.
    Nothing,
}

/// A header that is malformed, or names several ranges, may be ignored, and is.
pub fn wanted(header: &str, length: u64) -> Wanted {
    match bounds(header, length) {
        None => Wanted::Whole,
        Some(part) if part.is_empty() => Wanted::Nothing,
        Some(part) => Wanted::Part(part),
    }
}

fn bounds(header: &str, length: u64) -> Option<Range<u64>> {
    let (_, range) = header.split_once('=').filter(|(unit, _)| unit.trim().eq_ignore_ascii_case("bytes"))?;
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u64::MAX))
    };
    match range.trim().split_once('-')? {
        ("", count) => Some(length.saturating_sub(number(count)?)..length),
        (first, "") => Some(number(first)?..length),
        (first, last) => {
            let (first, last) = (number(first)?, number(last)?);
            (first <= last).then_some(first..last.saturating_add(1).min(length))
        }
    }
}

//! A table's header of two rows, in which an upper heading spans several lower ones.

use super::glyph::{Glyph, Label};

/// Each column's heading, as `upper, lower`. `None` if the rows do not fit each other.
///
/// An upper heading stands over the first of its columns. It may stand anywhere if the lower ones
/// are the same under each, as they are in a table that was copied with its merged cells.
pub fn spanned(upper: &[Label], lower: &[Label]) -> Option<Vec<Label>> {
    let is_filled = |label: &&Label| !label.glyphs.is_empty();
    let filled: Vec<&Label> = upper.iter().filter(is_filled).collect();
    if upper.len() == lower.len() && upper.first().as_ref().is_some_and(is_filled) {
        let mut above = &upper[0];
        let mut columns = Vec::new();
        for (upper, lower) in upper.iter().zip(lower) {
            above = Some(upper).filter(is_filled).unwrap_or(above);
            columns.push(paired(above, lower));
        }
        return Some(columns);
    }
    let width = lower.len().checked_div(filled.len()).filter(|width| width * filled.len() == lower.len())?;
    let is_alike = |(one, other): (&Label, &Label)| {
        one.glyphs.iter().map(|glyph| &glyph.text).eq(other.glyphs.iter().map(|glyph| &glyph.text))
    };
    let columns = lower.iter().enumerate().map(|(column, lower)| paired(filled[column / width], lower));
    lower.iter().zip(&lower[width..]).all(is_alike).then(|| columns.collect())
}

fn paired(upper: &Label, lower: &Label) -> Label {
    let comma = Glyph { text: ",".to_owned(), quoted: false, spaced: false, span: lower.span.clone() };
    Label { glyphs: [&upper.glyphs[..], &[comma], &lower.glyphs].concat(), span: lower.span.clone() }
}

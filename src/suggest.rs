//! "Did you mean": the known word nearest to a mistyped one.

/// Longer words are not worth a quadratic comparison.
const MAX_WORD_LENGTH: usize = 64;

/// The first of the closest candidates, if it is close enough to be the word that was meant.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    if length > MAX_WORD_LENGTH {
        return None;
    }
    let tolerance = length.div_ceil(3).max(1);
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count() <= MAX_WORD_LENGTH)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// A hint that names the nearest candidate, or else lists them all.
pub fn hint(word: &str, candidates: &[&str]) -> String {
    match nearest(word, candidates.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("use one of: {}", candidates.join(", ")),
    }
}

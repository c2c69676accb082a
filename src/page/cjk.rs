//! The characters of Chinese and Japanese writing.

pub fn is_han(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}')
}

pub fn is_kana(c: char) -> bool {
    matches!(c, '\u{3040}'..='\u{30ff}')
}

pub fn is_cjk_punctuation(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{303f}' | '\u{ff01}'..='\u{ff65}')
}

/// Whether a character belongs to writing that puts no spaces between words.
pub fn is_cjk(c: char) -> bool {
    is_han(c) || is_kana(c) || is_cjk_punctuation(c)
}

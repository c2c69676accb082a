//! The order in which a person counts: a run of digits compares as a number, so `2` is before `10`.

/// Sorts in natural order. The order is total: texts that count alike, such as `1` and `01`, fall
/// back on their characters.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NaturalKey {
    pieces: Vec<Piece>,
    text: String,
}

/// A character or a number. Every number stands where `0` does among the characters.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    character: char,
    /// With no leading zeros the longer number is the greater, so no number is too long to compare.
    digit_count: usize,
    digits: String,
}

impl NaturalKey {
    /// Every character counts as it is, as among the symbols of an alphabet.
    pub fn exact(text: &str) -> Self {
        let characters: Vec<char> = text.chars().collect();
        let pieces = characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|piece| {
            if piece[0].is_ascii_digit() {
                let digits: String = piece.iter().skip_while(|&&digit| digit == '0').collect();
                Piece { character: '0', digit_count: digits.len(), digits }
            } else {
                Piece { character: piece[0], digit_count: 0, digits: String::new() }
            }
        });
        Self { pieces: pieces.collect(), text: text.to_owned() }
    }

    /// Passes over case and spaces, and reads Chinese numerals: `第二章` is before `第十章`.
    pub fn of_file_name(name: &str) -> Self {
        let mut key = Self::exact(&without_leading_zeros(&in_lower_case_and_digits(name)));
        key.pieces.retain(|piece| !piece.character.is_whitespace());
        key
    }
}

fn in_lower_case_and_digits(name: &str) -> String {
    let mut plain = String::new();
    let mut characters = name.chars().peekable();
    while let Some(&next) = characters.peek() {
        let numerals: Vec<u64> =
            std::iter::from_fn(|| characters.next_if_map(|c| chinese_numeral(c).ok_or(c))).collect();
        if numerals.is_empty() {
            characters.next();
            plain.extend(plain_digit(next).to_lowercase());
        } else {
            plain += &chinese_number(&numerals).to_string();
        }
    }
    plain
}

/// So `01` and `1` name the same place, and the caller's next key decides between them.
fn without_leading_zeros(text: &str) -> String {
    let mut kept = String::new();
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let leads = !kept.ends_with(|c: char| c.is_ascii_digit());
        if !(c == '0' && leads && characters.peek().is_some_and(char::is_ascii_digit)) {
            kept.push(c);
        }
    }
    kept
}

fn plain_digit(c: char) -> char {
    char::from_digit((c as u32).wrapping_sub('０' as u32), 10).unwrap_or(c)
}

fn chinese_numeral(c: char) -> Option<u64> {
    match c {
        '〇' => Some(0),
        '百' => Some(100),
        _ if c.is_ascii() => None,
        _ => "零一二三四五六七八九十"
            .chars()
            .zip(0..)
            .find(|&(numeral, _)| numeral == c)
            .map(|(_, value)| value),
    }
}

fn chinese_number(numerals: &[u64]) -> u64 {
    let (mut total, mut digits) = (0u64, 0u64);
    for &numeral in numerals {
        if numeral < 10 {
            digits = digits.saturating_mul(10).saturating_add(numeral);
        } else {
            total = total.saturating_add(digits.max(1).saturating_mul(numeral));
            digits = 0;
        }
    }
    total.saturating_add(digits)
}

#[cfg(test)]
mod tests {
    use super::NaturalKey;

    #[test]
    fn names_sort_as_a_person_counts() {
        let orders: [&[&str]; 5] = [
            &["ex 1", "ex2", "ex 3 1", "ex 3 2", "ex 10"],
            &["3", "3.1", "3.9", "3.10", "3.10.1", "10"],
            &["a", "B", "ch1", "ch02", "Ch3", "ch09", "ch10", "ch100"],
            &["第一章", "第二章", "第3章", "第４章", "第十章", "第十一章", "第二十章", "第一百零一章"],
            &["习题一", "习题三", "习题四", "习题九"],
        ];
        for order in orders {
            assert!(
                order
                    .windows(2)
                    .all(|pair| NaturalKey::of_file_name(pair[0]) < NaturalKey::of_file_name(pair[1])),
                "{order:?}"
            );
        }
    }

    #[test]
    fn symbols_keep_their_case_and_spaces() {
        let order = [
            " ",
            "+",
            "0",
            "01",
            "1",
            "2",
            "10",
            "99999999999999999999999",
            "B",
            "a",
            "a2",
            "a10",
            "二",
            "十",
        ];
        assert!(order.windows(2).all(|pair| NaturalKey::exact(pair[0]) < NaturalKey::exact(pair[1])));
    }
}

//! The order in which a person would list file names.

use std::cmp::Ordering;

/// Sorts `3.9` before `3.10`, and `第二章` before `第十章`.
#[derive(PartialEq, Eq)]
pub struct NaturalKey(String);

impl NaturalKey {
    pub fn new(name: &str) -> Self {
        let mut key = String::new();
        let mut characters = name.chars().peekable();
        while let Some(&next) = characters.peek() {
            let numerals: Vec<u64> =
                std::iter::from_fn(|| characters.next_if_map(|c| chinese_numeral(c).ok_or(c))).collect();
            if numerals.is_empty() {
                characters.next();
                key.extend(plain_digit(next).to_lowercase());
            } else {
                key += &chinese_number(&numerals).to_string();
            }
        }
        Self(without_leading_zeros(&key))
    }
}

impl Ord for NaturalKey {
    fn cmp(&self, other: &Self) -> Ordering {
        natord::compare(&self.0, &other.0).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for NaturalKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// natord reads digits after a zero as a fraction, which would put `09` before `1`.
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
        let orders: [&[&str]; 4] = [
            &["3", "3.1", "3.9", "3.10", "3.10.1", "10"],
            &["a", "B", "ch1", "ch02", "Ch3", "ch09", "ch10", "ch100"],
            &["第一章", "第二章", "第3章", "第４章", "第十章", "第十一章", "第二十章", "第一百零一章"],
            &["习题一", "习题三", "习题四", "习题九"],
        ];
        for order in orders {
            assert!(
                order.windows(2).all(|pair| NaturalKey::new(pair[0]) < NaturalKey::new(pair[1])),
                "{order:?}"
            );
        }
    }
}

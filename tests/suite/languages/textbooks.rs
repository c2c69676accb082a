//! Sets as books and answer sheets print them, each against a definition written here.

use super::listed;
use crate::blocks::random::words;
use crate::blocks::steps::steps;

type Case = (&'static str, fn(&str) -> bool);

/// Each set has just the words that its test passes, and so has its printed form.
#[track_caller]
fn check(preamble: &str, alphabet: &str, longest: usize, cases: &[Case]) {
    let list = |sets: Vec<&str>| {
        let lines: String =
            sets.iter().map(|set| format!("language: {set}\nwords length={longest}\n")).collect();
        steps("show=none", &format!("{preamble}\n{lines}"))
            .into_iter()
            .filter(|step| step.verb == "words")
            .collect::<Vec<_>>()
    };
    let first = list(cases.iter().map(|case| case.0).collect());
    let again = list(first.iter().map(|step| step.others["language"]["text"].as_str().unwrap()).collect());
    for (index, (set, is_in)) in cases.iter().enumerate() {
        let expected: Vec<String> = words(alphabet, longest).into_iter().filter(|word| is_in(word)).collect();
        assert!(!expected.is_empty(), "{set}");
        assert_eq!(listed(&first[index]), expected, "{set}");
        assert_eq!(listed(&again[index]), expected, "{set}, printed and read back");
    }
}

fn count(word: &str, symbol: char) -> usize {
    word.matches(symbol).count()
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// Whether the word is a run of each symbol in turn, and the lengths of the runs pass a test.
fn runs(word: &str, symbols: &str, test: fn(&[usize]) -> bool) -> bool {
    let lengths: Vec<usize> = symbols.chars().map(|symbol| count(word, symbol)).collect();
    let sorted: String =
        symbols.chars().zip(&lengths).map(|(symbol, &length)| symbol.to_string().repeat(length)).collect();
    sorted == word && test(&lengths)
}

fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

fn halves(word: &str, test: fn(&str, &str) -> bool) -> bool {
    splits(word).any(|(x, y)| x.len() == y.len() && test(x, y))
}

fn value(word: &str) -> usize {
    usize::from_str_radix(word, 2).unwrap_or(0)
}

fn is_prime(n: usize) -> bool {
    (1..=n).filter(|&divisor| n.is_multiple_of(divisor)).count() == 2
}

fn is_square(n: usize) -> bool {
    n.isqrt().pow(2) == n
}

#[test]
#[rustfmt::skip]
fn one_symbol() {
    check("", "a", 26, &[
        ("{ a^{2^n} | n ≥ 0 }", |w| w.len().is_power_of_two()),
        ("{ a^2^n }", |w| w.len().is_power_of_two()),
        ("{ a^2n }", |w| w.len().is_multiple_of(2)),
        ("{ a^n | n is a power of 2 }", |w| w.len().is_power_of_two()),
        ("{ a^p | p is prime }", |w| is_prime(w.len())),
        ("{ a^n : n ≥ 2, is a prime number }", |w| is_prime(w.len())),
        ("{ a^n | n是素数 }", |w| is_prime(w.len())),
        ("{ a^n | not (n = ij for some i, j ≥ 2), n ≥ 2 }", |w| is_prime(w.len())),
        ("{ a^n | n > 1 ∧ ∀k (k ≤ 1 ∨ k ≥ n ∨ k ∤ n) }", |w| is_prime(w.len())),
        ("{ a^n | n = i*j, i > 1, j > 1 }", |w| w.len() > 1 && !is_prime(w.len())),
        ("{ a^{ij} | i, j ≥ 2 }", |w| w.len() > 1 && !is_prime(w.len())),
        ("{ a^{n^2} }", |w| is_square(w.len())),
        ("{ a^n | n is a perfect square }", |w| is_square(w.len())),
        ("{ a^n : n = k^2 for some k ≥ 1 }", |w| is_square(w.len()) && !w.is_empty()),
        ("{ a^n : n ≠ k^2 for any k }", |w| !is_square(w.len())),
        ("{ a^n | 不存在k使得n = k^2 }", |w| !is_square(w.len())),
        ("{ a^{n!} : n ≥ 1 }", |w| [1, 2, 6, 24].contains(&w.len())),
        ("{ a^n | n = 2k }", |w| w.len() % 2 == 0),
        ("{ a^n | n = 2k for some k ≥ 3 or n = 3k for some k ≥ 5 }", |w| (w.len() % 2 == 0 && w.len() >= 6) || (w.len() % 3 == 0 && w.len() >= 15)),
        ("{ a^n | there exists a k such that n = 3k + 1 }", |w| w.len() % 3 == 1),
        ("{ a^n | n = 1 mod 3 }", |w| w.len() % 3 == 1),
        (r"\{ a^n \mid n \not\equiv 1 \pmod{3} \}", |w| w.len() % 3 != 1),
        ("{ a^n | 3 | n }", |w| w.len() % 3 == 0),
        ("{ a^n | n ∈ {1, 2, 5} }", |w| [1, 2, 5].contains(&w.len())),
        ("{ a^n | n = 2, 3, 4, … }", |w| w.len() >= 2),
        ("{ a^{3i + 5j} }", |w| ![1, 2, 4, 7].contains(&w.len())),
        ("{ a^{n-m} | n > m }", |w| !w.is_empty()),
        ("{ a^{n-m} | n ≠ m }", |w| !w.is_empty()),
        ("{ a^{n-m} | n and m are even }", |w| w.len() % 2 == 0),
        ("{ a^{6n-4m} }", |w| w.len() % 2 == 0),
        ("{ a^{n-3} | n is prime }", |w| is_prime(w.len() + 3)),
        ("{ a^12 a^n | n < 3 }", |w| (12..15).contains(&w.len())),
        ("{ a^n | 10^n mod 7 = 1 }", |w| w.len() % 6 == 0),
        ("{ a^n | 10^n > 10^17 }", |w| w.len() > 17),
    ]);
}

#[test]
#[rustfmt::skip]
fn runs_of_symbols() {
    check("", "ab", 8, &[
        ("{ a^n b^m | n > m }", |w| runs(w, "ab", |n| n[0] > n[1])),
        (r"$L_1 = \left\{ \mathtt{a}^{n}\mathtt{b}^{m} \;\middle|\; n \geq m \geq 1 \right\}$.", |w| runs(w, "ab", |n| n[0] >= n[1] && n[1] >= 1)),
        ("L＝｛aⁿbᵐ｜n，m≥1｝。", |w| runs(w, "ab", |n| n[0] >= 1 && n[1] >= 1)),
        ("{a<sup>n</sup>b<sup>2n</sup>}", |w| runs(w, "ab", |n| 2 * n[0] == n[1])),
        (r"\left\{ {{a^n}{b^n}|n \ge 1} \right\}", |w| runs(w, "ab", |n| n[0] == n[1] && n[0] > 0)),
        ("{a^nb^2n|n>=0}", |w| runs(w, "ab", |n| 2 * n[0] == n[1])),
        ("{a^n b^(n+1), n ∈ N^+}", |w| runs(w, "ab", |n| n[0] + 1 == n[1] && n[0] > 0)),
        ("{ a^r b^r }", |w| runs(w, "ab", |n| n[0] == n[1])),
        ("{ a^n b^n, for all n ≥ 1 }", |w| runs(w, "ab", |n| n[0] == n[1] && n[0] > 0)),
        ("{ a^n b^m : (n+m) is even }", |w| runs(w, "ab", |n| (n[0] + n[1]) % 2 == 0)),
        ("{ a^n b^m | n为奇数，m为偶数 }", |w| runs(w, "ab", |n| n[0] % 2 == 1 && n[1] % 2 == 0)),
        ("{ a^n b^l : |n − l| = 2 }", |w| runs(w, "ab", |n| n[0].abs_diff(n[1]) == 2)),
        ("{ a^i b^j | i != j && 2i <> j }", |w| runs(w, "ab", |n| n[0] != n[1] && 2 * n[0] != n[1])),
        ("{ a^i b^j | i = kj for some positive integer k }", |w| runs(w, "ab", |n| (1..9).any(|k| n[0] == k * n[1]))),
        ("{ a^i b^j | gcd(i, j) = 1 }", |w| runs(w, "ab", |n| (2..9).all(|d| n[0] % d > 0 || n[1] % d > 0))),
        ("{ a^{n-m} b^m | n = 4 }", |w| runs(w, "ab", |n| n[0] + n[1] == 4)),
        ("{ a^n b^* | n is odd, n ≥ 3 or n = 0 }", |w| runs(w, "ab", |n| n[0] % 2 == 1 && n[0] >= 3)),
        ("{ a^n b^n : n ≥ 1 } ∪ { a^n b^{2n} } ∪ {a}", |w| runs(w, "ab", |n| n[0] == n[1] || 2 * n[0] == n[1]) || w == "a"),
        ("{ a^n b^n }^c", |w| !runs(w, "ab", |n| n[0] == n[1])),
        ("({ a^n b^n } ∪ {a})^{C}", |w| !runs(w, "ab", |n| n[0] == n[1]) && w != "a"),
        ("{ a^c b^c }", |w| runs(w, "ab", |n| n[0] == n[1])),
        ("a*b* − { a^n b^n }", |w| runs(w, "ab", |n| n[0] != n[1])),
        (r"\overline{\{ a^n b^n \mid n \ge 0 \}}", |w| !runs(w, "ab", |n| n[0] == n[1])),
        ("{ (a^n b)^m | n ≥ 1, m = 2 }", |w| halves(w, |x, y| x == y && runs(x, "ab", |n| n[0] > 0 && n[1] == 1))),
    ]);
    check("", "abc", 6, &[
        ("{ a^i b^j c^k | i, j, k ≥ 0 and i = j or i = k }", |w| runs(w, "abc", |n| n[0] == n[1] || n[0] == n[2])),
        ("{ a^i b^j c^k | i = j or j = k where i, j, k ≥ 1 }", |w| runs(w, "abc", |n| (n[0] == n[1] || n[1] == n[2]) && !n.contains(&0))),
        ("{ a^i b^j c^k | i, j, k ≥ 0 and if i = 1 then j = k }", |w| runs(w, "abc", |n| n[0] != 1 || n[1] == n[2])),
        ("{ a^i b^j c^k | i × j = k and i, j, k ≥ 1 }", |w| runs(w, "abc", |n| n[0] * n[1] == n[2] && n[2] > 0)),
        ("{ a^i b^j c^k | k = max(i, j) }", |w| runs(w, "abc", |n| n[0].max(n[1]) == n[2])),
        ("{ a^p b^q c^r | p + q = r }", |w| runs(w, "abc", |n| n[0] + n[1] == n[2])),
        ("{ (ab)^n c^{2n+1} }", |w| ["c", "abccc"].contains(&w)),
        ("{ w_1 c w_2 : w_1, w_2 ∈ {a,b}^+, w_1 ≠ w_2^R }", |w| count(w, 'c') == 1 && w.split_once('c').is_some_and(|(x, y)| !x.is_empty() && !y.is_empty() && x != reversed(y))),
        ("{w1cw2 | w1,w2∈{a,b}*, w1=w2}", |w| count(w, 'c') == 1 && w.split_once('c').is_some_and(|(x, y)| x == y)),
        ("{WcW^r | W属于{a|b}*}", |w| count(w, 'c') == 1 && w == reversed(w)),
    ]);
}

#[test]
#[rustfmt::skip]
fn word_variables() {
    check("", "ab", 6, &[
        ("{ w w^R | w ∈ {a,b}* }", |w| w.len() % 2 == 0 && w == reversed(w)),
        ("{ www | w in (a|b)* }", |w| w == w[..w.len() / 3].repeat(3)),
        ("{ w^n | w ∈ {a,b}^+, n ≥ 2 }", |w| (1..w.len()).any(|length| w == w[..length].repeat(w.len() / length))),
        ("{ xy | x, y ∈ {a,b}* and |x| = |y| but x ≠ y }", |w| halves(w, |x, y| x != y)),
        ("{ w ∈ {a,b}* | w = xx }", |w| halves(w, |x, y| x == y)),
        ("{ w ∈ {a,b}* | w ≠ xx for all x }", |w| !halves(w, |x, y| x == y)),
        ("{ xy | x ∈ a*, y ∈ [ab]*, not x = y }", |w| !w.is_empty()),
        ("{ vwv : v, w ∈ {a,b}*, |v| = 2 }", |w| w.len() >= 4 && w.ends_with(&w[..2])),
        ("{ w ∈ {a,b}* | #a(w) = #b(w) }", |w| count(w, 'a') == count(w, 'b')),
        ("{ w ∈ {a,b}* : n_a(w) mod 3 > n_b(w) mod 3 }", |w| count(w, 'a') % 3 > count(w, 'b') % 3),
        (r"\{ w \in \{a,b\}^{\ast} \colon \lvert w \rvert_a = 2\#_b(w) \}", |w| count(w, 'a') == 2 * count(w, 'b')),
        ("{ w ∈ {a,b}* | #aa(w) = 2 }", |w| splits(w).filter(|(_, rest)| rest.starts_with("aa")).count() == 2),
        ("{ w ∈ {a,b}* : n_a(v) ≥ n_b(v), where v is any prefix of w }", |w| splits(w).all(|(v, _)| count(v, 'a') >= count(v, 'b'))),
        ("{ w ∈ {a,b}* : n_a(v) ≤ n_b(v) for every suffix v of w }", |w| splits(w).all(|(_, v)| count(v, 'a') <= count(v, 'b'))),
        ("{ a^n w | w ∈ {a,b}^n }", |w| halves(w, |x, _| !x.contains('b'))),
        ("{ a^n b^n | n ≥ 1 }^*", |w| ["", "ab", "aabb", "abab", "aaabbb", "aabbab", "abaabb", "ababab"].contains(&w)),
    ]);
    check("G = grammar\nS -> aSb | ε\nL_1 = language: { a^n | n is odd }\nR = regex: (ab)*\nab = regex: b\ndefine pair: aa|bb", "ab", 6, &[
        ("{ w b | w ∈ L(G) }", |w| runs(w, "ab", |n| n[0] + 1 == n[1])),
        ("{ w ∈ {a,b}* | w ∉ G, w^R ∉ R }", |w| !runs(w, "ab", |n| n[0] == n[1]) && w != "ba".repeat(w.len() / 2)),
        ("{ x | for some y, |x| = |y| and xy ∈ G }", |w| !w.contains('b')),
        ("L_1 G^R", |w| splits(w).any(|(x, y)| runs(x, "a", |n| n[0] % 2 == 1) && runs(y, "ba", |n| n[0] == n[1]))),
        ("{ (ab)^n w | w ∈ pair, n < 2 }", |w| ["aa", "bb", "abaa", "abbb"].contains(&w)),
        ("G ∩ R", |w| ["", "ab"].contains(&w)),
    ]);
}

#[test]
#[rustfmt::skip]
fn phrases() {
    check("alphabet: 0, 1", "01", 6, &[
        ("{ w | the length of w is odd and its middle symbol is a 0 }", |w| w.len() % 2 == 1 && w[w.len() / 2..].starts_with('0')),
        ("{ w | w 的中间字符不是 0 }", |w| w.len() % 2 == 0 || w[w.len() / 2..].starts_with('1')),
        ("{ w | w = w^R, that is, w is a palindrome }", |w| w == reversed(w)),
        ("{ x y | x ≠ y, |x| = |y| }", |w| halves(w, |x, y| x != y)),
        ("{ w | value(w) mod 3 = 0 }", |w| value(w).is_multiple_of(3)),
        ("{ w | value(w) = 5k + 2 }", |w| value(w) % 5 == 2),
        ("{ w | $w$ contains $011$ }", |w| w.contains("011")),
        ("{ w | w contains 011 }", |w| w.contains("011")),
        (r"$\{w \mid w$ contains $011\}$", |w| w.contains("011")),
        (r"\{w \mid w \text{ starts with } 01 \text{ or ends with } 00\}", |w| w.starts_with("01") || w.ends_with("00")),
        ("{ w | not (w contains 00 and w ends with 1) }", |w| !(w.contains("00") && w.ends_with('1'))),
        ("{w | w begins with a 1 and ends with a 0}", |w| w.starts_with('1') && w.ends_with('0')),
        ("{w | w contains at least three 1s}", |w| count(w, '1') >= 3),
        ("{w | w has length at least 3 and its third symbol is a 0}", |w| w.get(2..3) == Some("0")),
        ("{w | the second symbol from the right end is 1}", |w| reversed(w).get(1..2) == Some("1")),
        ("{w | w starts with 0 and has odd length, or starts with 1 and has even length}", |w| w.starts_with(if w.len() % 2 == 1 { '0' } else { '1' })),
        ("{w | w doesn’t contain the substring 110}", |w| !w.contains("110")),
        ("{w | the length of w is at most 5}", |w| w.len() <= 5),
        ("{w | w is any string except 11 and 111}", |w| w != "11" && w != "111"),
        ("{w | w contains at least two 0s and at most one 1}", |w| count(w, '0') >= 2 && count(w, '1') <= 1),
        ("{w | w has an even number of 0’s and one or two 1’s}", |w| count(w, '0').is_multiple_of(2) && [1, 2].contains(&count(w, '1'))),
        ("{w | w contains neither the substrings 01 nor 10}", |w| !w.contains("01") && !w.contains("10")),
        ("{w | w is any string not in 0*1*}", |w| w.contains("10")),
        ("{w | w is any string that doesn't contain exactly two 0's}", |w| count(w, '0') != 2),
        ("{w | w starts and ends with the same symbol}", |w| !w.is_empty() && w.ends_with(&w[..1])),
        ("{w | w does not contain twice as many 0s as 1s}", |w| count(w, '0') != 2 * count(w, '1')),
        ("{w | w contains an equal number of occurrences of the substrings 01 and 10}", |w| w.matches("01").count() == w.matches("10").count()),
        ("{w | w has three consecutive 0's}", |w| w.contains("000")),
        ("{w | the number of 0s in w is divisible by 3}", |w| count(w, '0').is_multiple_of(3)),
        ("{1^k y | y contains at most k 1s, for k ≥ 1}", |w| splits(w).any(|(x, y)| !x.is_empty() && !x.contains('0') && count(y, '1') <= x.len())),
        ("{uv | u ∈ Σ*, v ∈ Σ*1Σ* and |u| ≥ |v|}", |w| splits(w).any(|(u, v)| v.contains('1') && u.len() >= v.len())),
        ("{w | w∈{0,1}*且w中0和1的个数相等}", |w| count(w, '0') == count(w, '1')),
        ("{x | x∈{0,1}^+且x中不含形如00的子串}", |w| !w.is_empty() && !w.contains("00")),
        ("{x | x以0开头以1结尾}", |w| w.starts_with('0') && w.ends_with('1')),
        ("{x | x中至少含有两个1}", |w| count(w, '1') >= 2),
        ("{x | x的倒数第3个字符是1，且不以0结尾}", |w| reversed(w).get(2..3) == Some("1") && w.ends_with('1')),
        ("{ω | ω中0的个数是1的个数的两倍}", |w| count(w, '0') == 2 * count(w, '1')),
        ("{w | w的长度不能被3整除}", |w| w.len() % 3 != 0),
        ("{w | w含有偶数个0和奇数个1}", |w| count(w, '0').is_multiple_of(2) && count(w, '1') % 2 == 1),
        ("{x | 如果x以1结尾，则它的长度为偶数}", |w| !w.ends_with('1') || w.len() % 2 == 0),
    ]);
    check("alphabet: #, 0, 1", "#01", 5, &[
        ("{ w # w | w ∈ {0,1}* }", |w| count(w, '#') == 1 && w.split_once('#').is_some_and(|(x, y)| x == y)),
        (r"\{ w\#x \mid w^{\mathcal{R}} \text{ is a substring of } x \text{ for } w, x \in \{0,1\}^* \}", |w| count(w, '#') == 1 && w.split_once('#').is_some_and(|(x, y)| y.contains(&reversed(x)))),
    ]);
}

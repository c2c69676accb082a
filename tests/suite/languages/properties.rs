//! Random sets, against their definition: spell the pattern with every choice of values.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{joined, listed};
use crate::blocks::random::{expression, words};
use crate::blocks::steps::steps;

const LONGEST: usize = 4;

#[derive(Clone, Default)]
struct Values {
    n: i64,
    m: i64,
    x: String,
    y: String,
}

/// As it is written, the variables in it, and what it comes to.
type Piece<T> = (&'static str, &'static str, fn(&Values) -> T);

fn power(word: &str, times: i64) -> Option<String> {
    Some(word.repeat(usize::try_from(times).ok()?))
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

fn count(word: &str, symbol: char) -> i64 {
    word.matches(symbol).count() as i64
}

#[rustfmt::skip]
const PARTS: &[Piece<Option<String>>] = &[
    ("a", "", |_| power("a", 1)),
    ("b", "", |_| power("b", 1)),
    ("a^n", "n", |v| power("a", v.n)),
    ("b^m", "m", |v| power("b", v.m)),
    ("(ab)^n", "n", |v| power("ab", v.n)),
    ("b^{2n-1}", "n", |v| power("b", 2 * v.n - 1)),
    ("a^{n+m}", "nm", |v| power("a", v.n + v.m)),
    ("a^{n-m}", "nm", |v| power("a", v.n - v.m)),
    ("b^{nm}", "nm", |v| power("b", v.n * v.m)),
    ("a^{2^m}", "m", |v| power("a", 1 << v.m)),
    ("b^{n mod 2}", "n", |v| power("b", v.n % 2)),
    ("(a^n b)^m", "nm", |v| power(&(power("a", v.n)? + "b"), v.m)),
    ("x", "x", |v| Some(v.x.clone())),
    ("y", "y", |v| Some(v.y.clone())),
    ("x^R", "x", |v| Some(reversed(&v.x))),
    ("x^n", "xn", |v| power(&v.x, v.n)),
    ("(x a y)^R", "xy", |v| Some(reversed(&format!("{}a{}", v.x, v.y)))),
    ("b^{|x|}", "x", |v| power("b", v.x.len() as i64)),
];

#[rustfmt::skip]
const ATOMS: &[Piece<bool>] = &[
    ("n > m", "nm", |v| v.n > v.m),
    ("n ≠ m", "nm", |v| v.n != v.m),
    ("0 < n ≤ 2m", "nm", |v| 0 < v.n && v.n <= 2 * v.m),
    ("n is odd", "n", |v| v.n % 2 == 1),
    ("n + m is prime", "nm", |v| [2, 3, 5, 7].contains(&(v.n + v.m))),
    ("(n - m) mod 3 = 2", "nm", |v| (v.n - v.m).rem_euclid(3) == 2),
    ("n^m < 3", "nm", |v| v.n.pow(v.m as u32) < 3),
    ("(m = 2k + 1 for some k)", "m", |v| v.m % 2 == 1),
    ("∀k (n ≠ 3k)", "n", |v| v.n % 3 != 0),
    ("|x| = n", "xn", |v| v.x.len() as i64 == v.n),
    ("#a(x) > #b(x)", "x", |v| count(&v.x, 'a') > count(&v.x, 'b')),
    ("|xy|_b = 1", "xy", |v| count(&v.x, 'b') + count(&v.y, 'b') == 1),
    ("x = x^R", "x", |v| v.x == reversed(&v.x)),
    ("x ≠ y", "xy", |v| v.x != v.y),
    ("xy = yx", "xy", |v| v.x.clone() + &v.y == v.y.clone() + &v.x),
    ("x = b^n", "xn", |v| Some(&v.x) == power("b", v.n).as_ref()),
    ("y contains ab", "y", |v| v.y.contains("ab")),
    ("x starts with b", "x", |v| v.x.starts_with('b')),
    ("x is a suffix of y", "xy", |v| v.y.ends_with(&v.x)),
    ("(x ∈ a*b*)", "x", |v| !v.x.contains("ba")),
    ("∃z (x = z b z)", "x", |v| ["b", "aba", "bbb"].contains(&v.x.as_str())),
];

fn pick<T>(rng: &mut Rng, pieces: &'static [Piece<T>], variables: &str) -> &'static Piece<T> {
    let fitting: Vec<_> =
        pieces.iter().filter(|piece| piece.1.chars().all(|own| variables.contains(own))).collect();
    fitting[rng.usize(..fitting.len())]
}

type Test = Box<dyn Fn(&Values) -> bool>;

fn condition(rng: &mut Rng, variables: &str, depth: usize) -> (String, Test) {
    if depth == 0 || rng.u8(..4) == 0 {
        let &(text, _, test) = pick(rng, ATOMS, variables);
        return (text.to_owned(), Box::new(test));
    }
    let ((left, first), (right, second)) =
        (condition(rng, variables, depth - 1), condition(rng, variables, depth - 1));
    match rng.u8(..4) {
        0 => (format!("not ({left})"), Box::new(move |values| !first(values))),
        1 => (format!("({left} and {right})"), Box::new(move |values| first(values) && second(values))),
        2 => (format!("({left} or {right})"), Box::new(move |values| first(values) || second(values))),
        _ => (format!("({left} ⇒ {right})"), Box::new(move |values| !first(values) || second(values))),
    }
}

fn every_choice(variables: &str) -> Vec<Values> {
    let mut all = vec![Values::default()];
    for variable in variables.chars() {
        let extend = |values: &Values| -> Vec<Values> {
            let (numbers, words) = (0..=4, words("ab", 3).into_iter());
            match variable {
                'n' => numbers.map(|n| Values { n, ..values.clone() }).collect(),
                'm' => numbers.map(|m| Values { m, ..values.clone() }).collect(),
                'x' => words.map(|x| Values { x, ..values.clone() }).collect(),
                _ => words.map(|y| Values { y, ..values.clone() }).collect(),
            }
        };
        all = all.iter().flat_map(extend).collect();
    }
    all
}

#[test]
fn a_set_has_the_words_that_its_values_spell_and_run_shows_such_values() {
    let mut sizes = BTreeSet::new();
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let variables = ["nm", "nm", "nx", "xy", "nmx"][rng.usize(..5)];
        let mut parts = vec![pick(rng, PARTS, variables)];
        while !variables.chars().all(|variable| parts.iter().any(|part| part.1.contains(variable))) {
            parts.push(pick(rng, PARTS, variables));
        }
        let (text, holds) = condition(rng, variables, 2);
        let bound = |variable| {
            if "nm".contains(variable) { format!("{variable} ≤ 4") } else { format!("|{variable}| ≤ 3") }
        };
        let bounds: Vec<String> = variables.chars().map(bound).collect();
        let pattern: Vec<&str> = parts.iter().map(|part| part.0).collect();
        let set = format!("{{ {} | {text}, {} }}", pattern.join(" "), bounds.join(", "));

        let spell = |values: &Values| {
            parts.iter().map(|part| part.2(values)).collect::<Option<String>>().filter(|_| holds(values))
        };
        let spelled: BTreeSet<String> = every_choice(variables).iter().filter_map(spell).collect();
        let all = words("ab", LONGEST);
        let expected: Vec<String> = all.iter().filter(|word| spelled.contains(*word)).cloned().collect();
        let tried: Vec<&String> = expected.last().into_iter().chain(rng.choice(&all)).collect();
        let runs: String = tried.iter().map(|word| format!("run: \"{word}\"\n")).collect();
        let steps = steps("", &format!("alphabet: a, b\nlanguage: {set}\nwords length={LONGEST}\n{runs}"));
        assert_eq!(listed(&steps[1]), expected, "{set}");
        sizes.insert(expected.len());

        for (word, run) in tried.into_iter().zip(&steps[2..]) {
            assert_eq!(run.value["accepted"], spelled.contains(word), "{set} on {word}");
            if let Some(shown) = run.value["values"].as_object() {
                let number = |name: &str| shown.get(name).map_or(0, |value| value.as_i64().unwrap());
                let text = |name: &str| shown.get(name).map(joined).unwrap_or_default();
                let values = Values { n: number("n"), m: number("m"), x: text("x"), y: text("y") };
                assert_eq!(spell(&values).as_ref(), Some(word), "{set}: {shown:?}");
            }
        }
    }
    assert!(sizes.len() > 10, "the sets are too alike: {sizes:?}");
}

#[test]
fn a_domain_is_the_language_of_its_expression() {
    let (mut block, mut expected) = (String::from("alphabet: a, b, c\n"), Vec::new());
    for seed in 0..60 {
        let (ours, theirs) = expression(&mut Rng::with_seed(seed), 3);
        let ours = ours.replace("{2}", "^2").replace("{1,}", "^+").replace("{0,2}", "?^2");
        let regex = regex::Regex::new(&format!("^(?:{theirs})$")).unwrap();
        block += &format!("language: {{ w | w^R ∈ {ours} }}\nwords length={LONGEST}\n");
        let matching = words("abc", LONGEST).into_iter().filter(|word| regex.is_match(&reversed(word)));
        expected.push((ours, matching.collect::<Vec<_>>()));
    }
    for (pair, (ours, expected)) in steps("show=none", &block).chunks(2).zip(expected) {
        assert_eq!(listed(&pair[1]), expected, "{ours}");
    }
}

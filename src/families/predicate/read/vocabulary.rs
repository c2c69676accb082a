//! The English and Chinese that a condition may use.
//!
//! A *choice* is spellings parted by `|`, in which `_` joins English words. A *phrase* is a row of
//! choices and holes; a `?` makes one optional.
//!
//! | hole | takes | hole | takes |
//! |---|---|---|---|
//! | `N` | a number | `C` | a count: `3`, `three` or `k` |
//! | `X` | words with no space in them | `D` | any words |
//! | `W` | one word | `S` | what is counted: `a`, `0s`, `b's` |
//! | `B` | a bound: `at least` | `A` | an article, or none |
//! | `H` | `has` or `contains`, or neither after `and` | `I` | `is` or `is not` |
//! | `~` | `does not`, or nothing | `O` | an ordinal: `third` |

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::theory::predicate::Relation;

pub const AND: &str = "and|but|并且|而且|且|但是|但|同时|并|和";
pub const OR: &str = "or|或者|或";
pub const NOT: &str = "not|并非|非";
pub const WHERE: &str = "where|such_that|that_is|with|其中|使得|满足";
pub const IF: &str = "if|如果|若";
pub const THEN: &str = "then|那么|则";
pub const IN: &str = "in|is_in|are_in|belongs_to|属于";
pub const NOT_IN: &str = "not_in|is_not_in|不属于";
pub const FOR_SOME: &str = "for_some|对某个|对于某个";
pub const FOR_ALL: &str = "for_all|for_every|for_each|for_any|对任意|对于任意|对所有";
pub const EXISTS: &str = "there_exists|there_exist|there_is|there_are|exists|存在";
pub const NO_SUCH: &str = "there_is_no|there_exists_no|不存在";
pub const NOUNS: &str = "integers|integer|natural_numbers|natural_number|numbers|number|整数|自然数";
pub const STRINGS: &str = "strings|string|words|word|字符串|符号串|串";
pub const HAS: &str = "has|have|contains|contain|含有|包含|含|有";
pub const IS: &str = "is|are|均是|均为|都是|是|为";
pub const IS_NOT: &str = "is_not|are_not|isn't|aren't|不是|不为";
pub const DOES_NOT: &str = "does_not|do_not|doesn't|don't|not|不|没";
pub const ARTICLES: &str = "an|the|一个";
const OTHERS: &str = "mod|gcd|min|max|value|val|either|both|implies|iff|divides|for_no|zeros|zeroes|ones|occurrences|\
    occurrence|nonempty|eps|epsilon";

pub const COUNTS: [&str; 11] = [
    "zero|零",
    "one|一",
    "two|两|二",
    "three|三",
    "four|四",
    "five|五",
    "six|六",
    "seven|七",
    "eight|八",
    "nine|九",
    "ten|十",
];

pub const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
/// Says nothing between a word and its phrase.
pub const IS_ANY_THAT: &str = "is_any_string_that|is_any_word_that";
/// After `does not start with 0 or`, a verb in this form is negated too.
pub const BARE_VERBS: &str = "start|begin|end|contain|have";

pub const BOUNDS: &[(&str, Relation)] = &[
    (
        "at_least|no_fewer_than|no_less_than|greater_than_or_equal_to|至少|最少|不少于|不小于|大于等于|大于或等于",
        Relation::AtLeast,
    ),
    (
        "at_most|no_more_than|less_than_or_equal_to|至多|最多|不多于|不大于|不超过|小于等于|小于或等于",
        Relation::AtMost,
    ),
    ("more_than|greater_than|多于|大于|超过", Relation::Greater),
    ("fewer_than|less_than|少于|小于", Relation::Less),
    ("exactly|equal_to|equals|恰好|正好|恰|只|仅|等于", Relation::Equal),
];

#[derive(Clone, Copy, Debug)]
pub enum OfNumber {
    Residue(i64),
    Prime,
    Composite,
    Perfect(u32),
    PowerOf,
    Multiple,
    Divides,
    AtLeast(i64),
    Bounded,
    Times,
}

pub const OF_NUMBERS: &[(&str, OfNumber)] = &[
    ("I A even|偶数 number|numbers|integer|integers?", OfNumber::Residue(0)),
    ("I A odd|奇数 number|numbers|integer|integers?", OfNumber::Residue(1)),
    ("I A prime|primes|素数|质数 number|numbers?", OfNumber::Prime),
    ("I A composite|合数 number|numbers?", OfNumber::Composite),
    ("I A perfect|完全? square|平方数", OfNumber::Perfect(2)),
    ("I A perfect|完全? cube|立方数", OfNumber::Perfect(3)),
    ("I A power_of C", OfNumber::PowerOf),
    ("I C 的 幂|方幂", OfNumber::PowerOf),
    ("I A multiple_of|multiples_of|divisible_by N", OfNumber::Multiple),
    ("I N 的 倍数|整数倍", OfNumber::Multiple),
    ("~ 能|可以|可? 被 N 整除", OfNumber::Multiple),
    ("~ divides|divide|整除 N", OfNumber::Divides),
    ("I A positive|正整数 number|numbers|integer|integers?", OfNumber::AtLeast(1)),
    ("I A nonnegative|natural|自然数|非负整数 number|numbers|integer|integers?", OfNumber::AtLeast(0)),
    ("I A integer|integers|整数", OfNumber::AtLeast(0)),
    ("I N 的 C 倍", OfNumber::Times),
    ("I B? N", OfNumber::Bounded),
    ("B 是|为? N", OfNumber::Bounded),
    ("~ B N", OfNumber::Bounded),
];

#[derive(Clone, Copy, Debug)]
pub enum OfWord {
    Starts,
    Ends,
    StartsAndEnds,
    /// Whether its first and last symbols are the same.
    SameEnds(bool),
    Contains,
    ContainsRun,
    IsNone,
    /// Whether the place is counted from the end.
    At(bool),
    Middle,
    ContainsNone,
    CountBounded,
    CountEither,
    CountResidue(i64),
    /// Compares the count of one thing with this multiple of the count of another.
    Counts(Relation, i64),
    LengthBounded,
    LengthResidue(i64),
    Empty(bool),
    Palindrome,
    /// Whether the other word may go on before it, and after it.
    PartOf(bool, bool),
    Member,
}

pub const OF_WORDS: &[(&str, OfWord)] = &[
    ("~ starts|start|begins|begin and ends|end with the same symbol", OfWord::SameEnds(true)),
    ("~ starts|start|begins|begin and ends|end with different symbols", OfWord::SameEnds(false)),
    ("的? 首尾 字符|符号? 相同", OfWord::SameEnds(true)),
    ("的? 首尾 字符|符号? 不同", OfWord::SameEnds(false)),
    ("~ starts|start|begins|begin and ends|end with A X", OfWord::StartsAndEnds),
    ("~ starts|start|begins|begin with A X", OfWord::Starts),
    ("~ ends|end with|in A X", OfWord::Ends),
    ("是? 以 X 开头|开始|打头 以 X 结尾|结束", OfWord::StartsAndEnds),
    ("~ 是? 以 X 开头|开始|打头", OfWord::Starts),
    ("~ 是? 以 X 结尾|结束", OfWord::Ends),
    ("its|the O symbol from the right|end end? I A X", OfWord::At(true)),
    ("its|the O symbol from the right|end end? of W I A X", OfWord::At(true)),
    ("its|the O symbol I A X", OfWord::At(false)),
    ("the O symbol of W I A X", OfWord::At(false)),
    ("its|the middle symbol I A X", OfWord::Middle),
    ("的? 正中间|中间 的? 字符|符号 I X", OfWord::Middle),
    ("的? 倒数第 C 个? 字符|符号|位 I X", OfWord::At(true)),
    ("的? 第 C 个? 字符|符号|位 I X", OfWord::At(false)),
    ("H C 个? consecutive|连续 的? S", OfWord::ContainsRun),
    ("H 连续 的? C 个 S", OfWord::ContainsRun),
    ("I any string except X and X", OfWord::IsNone),
    ("I any string except X", OfWord::IsNone),
    ("H A even number of S", OfWord::CountResidue(0)),
    ("H A odd number of S", OfWord::CountResidue(1)),
    ("H 偶数个 S", OfWord::CountResidue(0)),
    ("H 奇数个 S", OfWord::CountResidue(1)),
    ("H A even length", OfWord::LengthResidue(0)),
    ("H A odd length", OfWord::LengthResidue(1)),
    ("I of even length", OfWord::LengthResidue(0)),
    ("I of odd length", OfWord::LengthResidue(1)),
    ("H A length of? B? N", OfWord::LengthBounded),
    ("H A equal|same number|numbers of S and|as S", OfWord::Counts(Relation::Equal, 1)),
    ("H exactly? as many S as S", OfWord::Counts(Relation::Equal, 1)),
    ("H at least as many S as S", OfWord::Counts(Relation::AtLeast, 1)),
    ("H exactly? twice as many S as S", OfWord::Counts(Relation::Equal, 2)),
    ("H more S than S", OfWord::Counts(Relation::Greater, 1)),
    ("H fewer|less S than S", OfWord::Counts(Relation::Less, 1)),
    ("中? S 和|与 S 的? 个数|数目|数量 ~ 相等|相同|一样多", OfWord::Counts(Relation::Equal, 1)),
    ("H 相同|相等 个数|数目|数量 的 S 和|与 S", OfWord::Counts(Relation::Equal, 1)),
    ("H exactly? C or C S", OfWord::CountEither),
    ("H B C 个? S", OfWord::CountBounded),
    ("中? B 含有|包含|含|有 C 个 S", OfWord::CountBounded),
    ("H no substring? S", OfWord::ContainsNone),
    ("H neither A substring|substrings? X nor X", OfWord::ContainsNone),
    ("H A substring|string|子串? X", OfWord::Contains),
    ("H X as A substring", OfWord::Contains),
    ("H 形如? X 的? 子串", OfWord::Contains),
    ("I A palindrome|palindromes|回文 串?", OfWord::Palindrome),
    ("I A empty|空串|空 string|word?", OfWord::Empty(true)),
    ("I? nonempty|非空 string|串?", OfWord::Empty(false)),
    ("I A substring of W", OfWord::PartOf(true, true)),
    ("I A prefix of W", OfWord::PartOf(false, true)),
    ("I A suffix of W", OfWord::PartOf(true, false)),
    ("I W 的 子串", OfWord::PartOf(true, true)),
    ("I W 的 前缀", OfWord::PartOf(false, true)),
    ("I W 的 后缀", OfWord::PartOf(true, false)),
    ("I any? A string? ~ in D", OfWord::Member),
    ("I of the form D", OfWord::Member),
    ("~ 形如 D", OfWord::Member),
];

#[derive(Clone, Copy, Debug)]
pub enum Measure {
    Length,
    Count,
}

/// Numbers in words. With no `W` they speak of the latest word.
pub const MEASURES: &[(&str, Measure)] = &[
    ("the? length of W", Measure::Length),
    ("its length", Measure::Length),
    ("the? number of S in W", Measure::Count),
    ("the? number of S", Measure::Count),
    ("W 的? 长度", Measure::Length),
    ("其|它的? 长度", Measure::Length),
    ("W 中|的 含有|含? S 的? 个数|数目|数量", Measure::Count),
    ("S 的? 个数|数目|数量", Measure::Count),
];

/// Whether a run of letters, in lower case, is one of our English words.
pub fn is_english(run: &str) -> bool {
    static WORDS: LazyLock<FxHashSet<&str>> = LazyLock::new(words);
    run.len() > 1 && WORDS.contains(run)
}

fn words() -> FxHashSet<&'static str> {
    let choices = [
        AND, OR, NOT, WHERE, IF, THEN, IN, NOT_IN, FOR_SOME, FOR_ALL, EXISTS, NO_SUCH, NOUNS, STRINGS, HAS,
        IS, IS_NOT, DOES_NOT, ARTICLES, OTHERS,
    ];
    let all = choices.into_iter().chain(COUNTS).chain(firsts(BOUNDS)).chain(firsts(OF_NUMBERS));
    let all = all.chain(ORDINALS).chain([IS_ANY_THAT]).chain(firsts(OF_WORDS)).chain(firsts(MEASURES));
    all.flat_map(|text| text.split([' ', '|', '_', '?'])).collect()
}

fn firsts<T>(table: &'static [(&'static str, T)]) -> impl Iterator<Item = &'static str> {
    table.iter().map(|(text, _)| *text)
}

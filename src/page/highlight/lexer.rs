//! A language made ready to run. Each is readied once, when it is first needed, and so is each region.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::language::{Class, Inside, Language, Rule};
use super::languages;
use super::pattern::Pattern;

/// One bit for each rule of a lexer.
type RuleSet = u64;

pub struct Lexer {
    /// `None` inside a string or a comment, which has no words.
    pub language: Option<&'static Language>,
    pub rules: Vec<ReadyRule>,
    /// For each byte, the rules that may fit there.
    candidates: [RuleSet; 256],
    at_line_start_only: RuleSet,
    pub words: FxHashMap<&'static [u8], Word>,
}

#[derive(Clone, Copy)]
pub struct Word {
    pub class: Class,
    pub is_definer: bool,
}

pub struct ReadyRule {
    pub rule: &'static Rule,
    pub pattern: Pattern,
    region: OnceLock<Option<Box<ReadyRegion>>>,
}

pub struct ReadyRegion {
    pub close: Pattern,
    pub nested: Option<Pattern>,
    inside: Inside,
    text: Option<Lexer>,
}

static LEXERS: LazyLock<Vec<OnceLock<Box<Lexer>>>> =
    LazyLock::new(|| languages::all().map(|_| OnceLock::new()).collect());
static NAMES: LazyLock<FxHashMap<&str, (usize, &Language)>> = LazyLock::new(|| {
    let numbered = languages::all().enumerate();
    numbered.flat_map(|entry| entry.1.names.split_ascii_whitespace().map(move |name| (name, entry))).collect()
});

impl Lexer {
    pub fn named(name: &str) -> Option<&'static Self> {
        let &(index, language) = NAMES.get(name.to_ascii_lowercase().as_str())?;
        Some(LEXERS[index].get_or_init(|| Box::new(Self::of(language))))
    }

    fn of(language: &'static Language) -> Self {
        let mut lexer = Self::with_rules(language.rules.iter().copied().flatten());
        lexer.language = Some(language);
        let keywords = language.keywords.iter().map(|list| (*list, Class::Keyword, false));
        let others =
            [(language.definers, Class::Keyword, true), (language.constants, Class::Constant, false)];
        for (list, class, is_definer) in keywords.chain(others) {
            lexer.words.extend(
                list.split_ascii_whitespace().map(|word| (word.as_bytes(), Word { class, is_definer })),
            );
        }
        lexer
    }

    fn with_rules(rules: impl Iterator<Item = &'static Rule>) -> Self {
        let ready = |rule: &'static Rule| ReadyRule {
            rule,
            pattern: Pattern::new(rule.pattern),
            region: OnceLock::new(),
        };
        let rules: Vec<ReadyRule> = rules.map(ready).collect();
        let (mut candidates, mut at_line_start_only) = ([0; 256], 0);
        for (index, ReadyRule { pattern, .. }) in rules.iter().enumerate() {
            for (set, &is_first) in candidates.iter_mut().zip(&pattern.first) {
                *set |= RuleSet::from(is_first) << index;
            }
            at_line_start_only |= RuleSet::from(pattern.needs_line_start) << index;
        }
        Self { language: None, rules, candidates, at_line_start_only, words: FxHashMap::default() }
    }

    /// The rules that may fit at a byte, in their order.
    pub fn candidates(&self, byte: u8, is_line_start: bool) -> impl Iterator<Item = &ReadyRule> {
        let mut left =
            self.candidates[usize::from(byte)] & if is_line_start { !0 } else { !self.at_line_start_only };
        std::iter::from_fn(move || {
            let rule = self.rules.get(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(rule)
        })
    }
}

impl ReadyRule {
    pub fn region(&self) -> Option<&ReadyRegion> {
        let ready = || {
            let region = self.rule.region?;
            Some(Box::new(ReadyRegion {
                close: Pattern::new(region.close),
                nested: region.nested.map(Pattern::new),
                inside: region.inside,
                text: match region.inside {
                    Inside::Text(rules) => Some(Lexer::with_rules(rules.iter())),
                    _ => None,
                },
            }))
        };
        self.region.get_or_init(ready).as_deref()
    }
}

impl ReadyRegion {
    pub fn lexer(&'static self, host: &'static Lexer) -> &'static Lexer {
        match self.inside {
            Inside::Language(name) => Lexer::named(name).expect("a test looks up every name"),
            _ => self.text.as_ref().unwrap_or(host),
        }
    }
}

//! Whether a grammar derives a word, with the evidence either way.

use super::notation::{Notation, as_form, listed};
use crate::options::Options;
use crate::script::symbols::list_briefly;
use crate::script::{Extent, Failure, Recogniser, Wanted};
use crate::theory::grammar::chart::{Chart, accepts};
use crate::theory::grammar::forest::Forest;
use crate::theory::grammar::words::{Lengths, longest};
use crate::theory::grammar::{Grammar, Order, ParseTree, Symbol, useful};
use crate::theory::{Budget, SymbolId};
use crate::typeset::{Text, say};

/// A message spells out a derivation of at most this many steps.
const MAX_QUOTED_STEPS: usize = 40;

/// How far the start can follow a form that it does not derive.
#[derive(Clone, Debug)]
pub struct Stuck {
    read: usize,
    expected: Vec<SymbolId>,
    /// Whether what was read is derived as it stands.
    could_end: bool,
    is_language_empty: bool,
}

impl Stuck {
    /// `None` if the chart has read all of the form, and accepts it.
    pub fn of(chart: &Chart<'_>, form: &[Symbol]) -> Option<Self> {
        let (read, could_end) = (chart.read().len(), chart.is_accepting());
        (read < form.len() || !could_end).then(|| Self {
            read,
            expected: chart.expected(),
            could_end,
            is_language_empty: useful::has_empty_language(chart.grammar()) && is_word(form),
        })
    }

    /// A clause with no full stop.
    pub fn describe(&self, options: &Options, notation: &Notation<'_>, form: &[Symbol]) -> Text {
        if self.is_language_empty {
            return say!(options, "the language is empty", "该语言为空");
        }
        let mut expected =
            either(options, self.expected.iter().map(|&terminal| notation.member(terminal)).collect());
        if self.could_end {
            expected = say!(options, "{0}, or else the end", "{0}（或就此结束）", expected);
        }
        let so_far = notation.form(&form[..self.read]);
        match form.get(self.read).map(|&next| notation.symbol(next)) {
            Some(next) if self.read == 0 && is_word(form) => {
                say!(options, "no word begins with {0}", "没有句子以 {0} 开头", next)
            }
            Some(next) if self.read == 0 => {
                say!(options, "no sentential form begins with {0}", "没有句型以 {0} 开头", next)
            }
            Some(_) if is_word(form) && self.expected.is_empty() => {
                say!(options, "nothing can come after {0}", "{0} 之后不能再有符号", so_far)
            }
            Some(next) if is_word(form) => say!(
                options,
                "after {0} must come {1}, but symbol {2} is {3}",
                "{0} 之后只能是 {1}，而第 {2} 个符号是 {3}",
                so_far,
                expected,
                self.read + 1,
                next
            ),
            Some(next) => say!(options, "{1} cannot come after {0}", "{0} 之后不能出现 {1}", so_far, next),
            None if form.is_empty() => say!(options, "the start is not nullable", "开始符号不能推导出空串"),
            None if expected.is_empty() => say!(options, "it stops short", "它不完整"),
            None => say!(
                options,
                "it stops short, where {0} must come next",
                "它不完整，后面还应有 {0}",
                expected
            ),
        }
    }
}

pub fn is_word(form: &[Symbol]) -> bool {
    form.iter().all(|symbol| symbol.terminal().is_some())
}

/// "a, b or c".
pub fn either(options: &Options, mut choices: Vec<Text>) -> Text {
    match choices.pop() {
        Some(last) if !choices.is_empty() => {
            say!(options, "{0} or {1}", "{0} 或 {1}", listed(options, choices), last)
        }
        last => last.unwrap_or_default(),
    }
}

/// Over the alphabet in which its words are spelled.
pub struct Parser {
    pub grammar: Grammar,
    pub lengths: Option<Lengths>,
}

impl Recogniser for Parser {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure> {
        Ok(accepts(&self.grammar, word, budget)?)
    }

    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
        let (options, form) = (Options::default(), as_form(word));
        let notation = Notation::new(&self.grammar, &options);
        let chart = Chart::of(&self.grammar, &form, budget)?;
        if let Some(stuck) = Stuck::of(&chart, &form) {
            return Ok(stuck.describe(&options, &notation, &form).plain());
        }
        Ok(spell_derivation(&notation, &Forest::of(&chart).first_tree(budget)?))
    }

    fn words(&mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Vec<SymbolId>>, Failure> {
        let lengths = match &mut self.lengths {
            Some(lengths) => lengths,
            None => self.lengths.insert(Lengths::new(&self.grammar, wanted.limit, budget)?),
        };
        Ok(lengths.next_length(budget)?.iter().map(<[_]>::to_vec).collect())
    }

    fn extent(&mut self, _: &mut Budget) -> Result<Extent, Failure> {
        if useful::has_empty_language(&self.grammar) {
            return Ok(Extent::Empty);
        }
        Ok(longest(&self.grammar).map_or(Extent::Infinite, Extent::UpTo))
    }
}

/// A leftmost derivation, as a message gives it.
pub fn spell_derivation(notation: &Notation<'_>, tree: &ParseTree) -> String {
    let spell = |form: &[Symbol]| match form {
        [] => "ε".to_owned(),
        _ => list_briefly(notation.names(form), notation.gap()),
    };
    let mut forms = tree.forms(notation.grammar, Order::Leftmost).map(|form| spell(&form));
    let first: Vec<String> = forms.by_ref().take(MAX_QUOTED_STEPS).collect();
    let rest = forms.next().map(|_| format!(" ⇒* {}", spell(&tree.frontier())));
    first.join(" ⇒ ") + &rest.unwrap_or_default()
}

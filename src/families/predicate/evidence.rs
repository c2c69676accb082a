//! Why a word is in a set or is not, in words: for the page, and for a message.

use std::ops::Range;

use super::read::{Formula, Reading, typeset_letter};
use crate::diagram::Piece;
use crate::options::Options;
use crate::theory::predicate::{Assignment, Reason, Set, Variable};
use crate::theory::{Alphabet, SymbolId};
use crate::typeset::notation::{symbol, word};
use crate::typeset::{Text, say};

pub struct Evidence {
    pub accepted: bool,
    /// One for each part of a union that is spoken of.
    pub findings: Vec<Finding>,
}

/// What one set makes of a word. A range is of tokens.
pub enum Finding {
    /// It has no pattern to speak of.
    Unexplained,
    Foreign(SymbolId),
    Shapeless(Range<usize>),
    Values(Values),
}

pub struct Values {
    /// Unless it is only a variable.
    pattern: Option<Range<usize>>,
    pub values: Vec<(Variable, Assignment)>,
    measures: Vec<(Range<usize>, i64)>,
    has_conditions: bool,
    failed: Option<Range<usize>>,
    /// The variables of the failed condition that the pattern does not settle.
    unsettled: Vec<Variable>,
    has_rivals: bool,
}

impl Finding {
    pub fn of(reading: &Reading, set: &Set, reason: Reason<'_>) -> Self {
        let (values, known, failed, has_rivals) = match reason {
            Reason::Foreign(symbol) => return Self::Foreign(symbol),
            Reason::Shapeless => return Self::Shapeless(set.pattern_place.clone()),
            Reason::Values { values, measures, failed, has_rivals } => (values, measures, failed, has_rivals),
        };
        let spoken = failed.map_or(set.clauses.as_slice(), std::slice::from_ref);
        let mut measures: Vec<(Range<usize>, i64)> = Vec::new();
        for ((_, place), value) in reading.measures.iter().zip(known) {
            let spelling = reading.formula.plain(place.clone());
            let is_new =
                measures.iter().all(|(earlier, _)| reading.formula.plain(earlier.clone()) != spelling);
            if is_new && spoken.iter().any(|clause| clause.place.contains(&place.start)) {
                measures.extend(value.map(|value| (place.clone(), value)));
            }
        }
        let is_shown = |variable: &Variable| values.iter().any(|(shown, _)| shown == variable);
        Self::Values(Values {
            pattern: Some(set.pattern_place.clone()).filter(|_| set.pattern.as_variable().is_none()),
            unsettled: failed
                .iter()
                .flat_map(|clause| clause.variables.iter())
                .filter(|own| !is_shown(own))
                .collect(),
            values,
            measures,
            has_conditions: !set.clauses.is_empty(),
            failed: failed.map(|clause| clause.place.clone()),
            has_rivals,
        })
    }
}

/// Text with stretches of the set in it. Those have nested scripts, which [`Text`] cannot hold, so it
/// has an empty column in place of each. Both languages keep them in one order.
#[derive(Default)]
pub struct Sentence {
    pub text: Text,
    quoted: Vec<Range<usize>>,
}

impl Sentence {
    /// Gives what stands for the tokens in the text.
    pub fn quote(&mut self, tokens: Range<usize>) -> Text {
        self.quoted.push(tokens);
        Piece::Column(Vec::new()).into()
    }

    pub fn html(self, formula: &Formula) -> String {
        self.write(Text::write_html, |tokens, html| formula.write_html(tokens, html))
    }

    pub fn plain(self, formula: &Formula) -> String {
        self.write(
            |text, plain| plain.push_str(&text.plain()),
            |tokens, plain| plain.extend(["`", &formula.plain(tokens), "`"]),
        )
    }

    fn write(self, text: impl Fn(&Text, &mut String), stretch: impl Fn(Range<usize>, &mut String)) -> String {
        let (mut written, mut quoted) = (String::new(), self.quoted.into_iter());
        for piece in self.text.into_label().0 {
            match piece {
                Piece::Column(entries) if entries.is_empty() => {
                    stretch(quoted.next().unwrap_or_default(), &mut written)
                }
                piece => text(&piece.into(), &mut written),
            }
        }
        written
    }
}

impl Evidence {
    /// A clause with no capital and no full stop.
    pub fn sentence(&self, reading: &Reading, alphabet: &Alphabet, options: &Options) -> Sentence {
        let mut sentence = Sentence::default();
        let is_explained = !self.findings.is_empty()
            && !self.findings.iter().any(|finding| matches!(finding, Finding::Unexplained));
        if !is_explained {
            let whole = sentence.quote(reading.formula.set());
            sentence.text = if self.accepted {
                say!(options, "it matches {0}", "它与 {0} 匹配", whole)
            } else {
                say!(options, "it does not match {0}", "它与 {0} 不匹配", whole)
            };
            return sentence;
        }
        for (index, finding) in self.findings.iter().enumerate() {
            let clause = match finding {
                Finding::Unexplained => continue,
                Finding::Foreign(foreign) => {
                    say!(
                        options,
                        "{0} is not in its alphabet",
                        "符号 {0} 不在字母表中",
                        symbol(alphabet.name(*foreign))
                    )
                }
                Finding::Shapeless(pattern) => {
                    say!(
                        options,
                        "it does not have the form {0}",
                        "它不具有 {0} 的形式",
                        sentence.quote(pattern.clone())
                    )
                }
                Finding::Values(values) => values.describe(&mut sentence, reading, alphabet, options),
            };
            sentence.text.push_str(if index == 0 { "" } else { options.words("; and ", "；又，") });
            sentence.text.push(clause);
        }
        sentence
    }
}

impl Values {
    fn describe(
        &self,
        sentence: &mut Sentence,
        reading: &Reading,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Text {
        let letter = |variable: Variable| typeset_letter(&reading.variables[variable.0]);
        let comma = options.words(", ", "、");
        let values = self.values.iter().map(|(variable, value)| {
            letter(*variable).and(" = ").and(match value {
                Assignment::Number(number) => number.to_string().into(),
                Assignment::Word(symbols) => word(alphabet.names(symbols), options.epsilon()),
            })
        });
        let values = Text::list(values, comma);
        let mut text = match self.pattern.clone().map(|pattern| sentence.quote(pattern)) {
            Some(pattern) if values.is_empty() => {
                say!(options, "it has the form {0}", "它具有 {0} 的形式", pattern)
            }
            Some(pattern) => say!(options, "it is {0} with {1}", "取 {1}，它即 {0}", pattern, values),
            None => say!(options, "with {0}", "取 {0}", values),
        };
        let has_pattern = self.pattern.is_some();
        match &self.failed {
            None if !self.has_conditions => {}
            None => {
                text.push_str(if has_pattern {
                    options.words(", and ", "，且")
                } else {
                    options.words(", ", "，")
                });
                text.push(say!(options, "every condition holds", "各条件均成立"));
            }
            Some(failed) => {
                text.push_str(if has_pattern {
                    options.words(", but ", "，但")
                } else {
                    options.words(", ", "，")
                });
                let failed = sentence.quote(failed.clone());
                let unsettled = Text::list(self.unsettled.iter().map(|&variable| letter(variable)), comma);
                text.push(if unsettled.is_empty() {
                    say!(options, "the condition {0} fails", "条件“{0}”不成立", failed)
                } else {
                    say!(
                        options,
                        "the condition {0} fails for every allowed {1}",
                        "条件“{0}”对任何可取的 {1} 都不成立",
                        failed,
                        unsettled
                    )
                });
            }
        }
        if !self.measures.is_empty() {
            let measures = self
                .measures
                .iter()
                .map(|(place, value)| sentence.quote(place.clone()).and(format!(" = {value}")));
            text.push(say!(options, " ({0})", "（{0}）", Text::list(measures, options.words(", ", "，"))));
        }
        if self.has_rivals {
            text.push(say!(
                options,
                "; no other values meet all the conditions either",
                "；其他取值也都不能满足全部条件"
            ));
        }
        text
    }
}

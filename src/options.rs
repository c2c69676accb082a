//! The options that cascade from `statebook.toml` through front matter and fence to a line.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::state_names::state_key;
use crate::suggest;

/// Every key that [`Options::set`] takes.
pub const KEYS: &[&str] = &[
    "show",
    "caption",
    "id",
    "style",
    "lang",
    "names",
    "trap",
    "plus",
    "epsilon",
    "grid",
    "end",
    "alphabet",
    "equations",
    "merge",
    "numbering",
    "max-states",
    "draw",
];

const MAX_GLYPH_LENGTH: usize = 16;
const DEFAULT_MAX_STATES: usize = 200_000;
const MAX_STATES_CEILING: usize = 5_000_000;

/// The textbook whose names and tables to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Dragon,
    Eac,
    Sipser,
    Hopcroft,
    Tsinghua,
}

/// The language of generated wording.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lang {
    #[default]
    En,
    Zh,
}

/// One thing that a step can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Show {
    Work,
    Diagram,
    Table,
    Tuple,
    Stages,
}

/// How a construction names its states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    Letters,
    Sets,
    /// Numbers from 0 after this prefix, which may be empty.
    Prefix(String),
    /// A prefix, and the first number.
    From(String, usize),
}

/// How figures and tables are numbered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbers {
    #[default]
    ByPage,
    /// After the number in the exercise's heading.
    BySection,
    None,
}

/// What `+` means in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    Repeat,
    Union,
}

/// Options as far as they are set. Each nearer level starts from a copy of the outer one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub show: Option<Vec<Show>>,
    pub caption: Option<String>,
    pub id: Option<String>,
    pub style: Style,
    pub lang: Option<Lang>,
    pub names: Option<Names>,
    pub trap: Option<bool>,
    pub plus: Option<Plus>,
    pub epsilon: Option<String>,
    pub grid: Option<String>,
    pub end: Option<String>,
    /// As written. It stands for an `alphabet:` line at the top of each block.
    pub alphabet: Option<String>,
    pub equations: Option<bool>,
    pub merge: Option<bool>,
    pub numbering: Numbers,
    max_states: Option<usize>,
    draw: Option<bool>,
}

impl Options {
    /// Sets one option from its written form. The caller adds the place to an error.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Diagnostic> {
        let key = normal_key(key);
        match key.as_str() {
            "show" => self.show = Some(parse_show(value)?),
            "caption" => self.caption = Some(value.to_owned()),
            "id" => self.id = Some(parse_id(value)?),
            "style" => {
                let styles = [
                    ("dragon", Style::Dragon),
                    ("eac", Style::Eac),
                    ("sipser", Style::Sipser),
                    ("hopcroft", Style::Hopcroft),
                    ("tsinghua", Style::Tsinghua),
                ];
                self.style = choose(&key, value, &styles)?;
            }
            "lang" => {
                // Front matter written for other tools says `zh-CN` or `en_US`.
                let language = value.split(['-', '_']).next().unwrap_or(value);
                self.lang = Some(choose(&key, language, &[("en", Lang::En), ("zh", Lang::Zh)])?);
            }
            "names" => self.names = Some(parse_names(value)?),
            "trap" => self.trap = Some(parse_flag(&key, value)?),
            "plus" => {
                self.plus = Some(choose(&key, value, &[("repeat", Plus::Repeat), ("union", Plus::Union)])?)
            }
            "epsilon" => self.epsilon = Some(parse_epsilon(value)?),
            "grid" => self.grid = Some(value.to_owned()),
            "end" => self.end = Some(parse_end(value)?),
            "alphabet" => self.alphabet = Some(value.to_owned()),
            "equations" => self.equations = Some(parse_flag(&key, value)?),
            "merge" => self.merge = Some(parse_flag(&key, value)?),
            "numbering" => {
                let choices =
                    [("page", Numbers::ByPage), ("section", Numbers::BySection), ("none", Numbers::None)];
                self.numbering = choose(&key, value, &choices)?;
            }
            "draw" => self.draw = Some(parse_flag(&key, value)?),
            "max-states" => self.max_states = Some(parse_number(&key, value, 1, MAX_STATES_CEILING)?),
            _ => {
                return Err(
                    Diagnostic::error(format!("unknown option `{key}`")).hint(suggest::hint(&key, KEYS))
                );
            }
        }
        Ok(())
    }

    pub fn shown(&self) -> &[Show] {
        self.show.as_deref().unwrap_or(&[Show::Work, Show::Diagram])
    }

    pub fn shows(&self, part: Show) -> bool {
        self.shown().contains(&part)
    }

    pub fn is_chinese(&self) -> bool {
        self.lang == Some(Lang::Zh)
    }

    /// The wording for the page's language.
    pub fn words(&self, english: &'static str, chinese: &'static str) -> &'static str {
        if self.is_chinese() { chinese } else { english }
    }

    /// A sentence's template in the page's language, with the terms of the style's Chinese edition.
    pub fn template(&self, english: &'static str, chinese: &'static str) -> Cow<'static, str> {
        let terms: &[(&str, &str)] = match self.style {
            _ if !self.is_chinese() => return english.into(),
            Style::Sipser | Style::Hopcroft => &[],
            Style::Dragon | Style::Eac => &[("转移", "转换")],
            Style::Tsinghua => &[("转移", "转换"), ("接受状态", "终态"), ("开始状态", "初态")],
        };
        let mut template = Cow::from(chinese);
        for (usual, own) in terms.iter().filter(|(usual, _)| chinese.contains(usual)) {
            template = template.replace(usual, own).into();
        }
        template
    }

    pub fn epsilon(&self) -> &str {
        self.epsilon.as_deref().unwrap_or("ε")
    }

    /// The end marker that is asked for. A grammar may have taken it as a terminal.
    pub fn end(&self) -> &str {
        self.end.as_deref().unwrap_or(match self.style {
            Style::Eac => "eof",
            Style::Tsinghua => "#",
            Style::Dragon | Style::Sipser | Style::Hopcroft => "$",
        })
    }

    pub fn max_states(&self) -> usize {
        self.max_states.unwrap_or(DEFAULT_MAX_STATES)
    }

    /// Whether fences in DOT and Mermaid become pictures.
    pub fn draws(&self) -> bool {
        self.draw.unwrap_or(true)
    }

    /// Whether the empty set is a DFA state.
    pub fn trap(&self) -> bool {
        self.trap.unwrap_or(matches!(self.style, Style::Sipser | Style::Hopcroft))
    }

    /// `None` leaves `+` to be read from the expression.
    pub fn plus(&self) -> Option<Plus> {
        self.plus.or((self.style == Style::Hopcroft).then_some(Plus::Union))
    }

    pub fn nfa_names(&self) -> Names {
        let prefix = match self.style {
            Style::Dragon | Style::Tsinghua => "",
            Style::Eac => "s",
            Style::Sipser | Style::Hopcroft => "q",
        };
        // The states of an NFA stand for no sets.
        self.names.clone().filter(|names| *names != Names::Sets).unwrap_or(Names::Prefix(prefix.to_owned()))
    }

    pub fn dfa_names(&self) -> Names {
        self.names.clone().unwrap_or(match self.style {
            Style::Dragon => Names::Letters,
            Style::Tsinghua => Names::Prefix("T".to_owned()),
            Style::Eac => Names::Prefix("d".to_owned()),
            Style::Sipser | Style::Hopcroft => Names::Sets,
        })
    }
}

/// Keys ignore letter case, and TOML habits make `max_states` as likely as `max-states`.
pub fn normal_key(key: &str) -> String {
    key.to_lowercase().replace('_', "-")
}

/// The meaning of a value that must be one of a few words.
pub fn choose<T: Copy>(key: &str, value: &str, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(value));
    found.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
        Diagnostic::error(format!("`{value}` is not a value of `{key}`")).hint(suggest::hint(value, &words))
    })
}

pub fn parse_flag(key: &str, value: &str) -> Result<bool, Diagnostic> {
    choose(key, value, &[("true", true), ("false", false)])
}

pub fn parse_number(key: &str, value: &str, lowest: usize, highest: usize) -> Result<usize, Diagnostic> {
    let number = value.replace([',', '_'], "").parse().ok();
    number.filter(|number| (lowest..=highest).contains(number)).ok_or_else(|| {
        Diagnostic::error(format!("`{value}` is not a value of `{key}`"))
            .hint(format!("use a whole number from {lowest} to {highest}"))
    })
}

fn parse_show(value: &str) -> Result<Vec<Show>, Diagnostic> {
    let choices = [
        ("work", Some(Show::Work)),
        ("diagram", Some(Show::Diagram)),
        ("table", Some(Show::Table)),
        ("tuple", Some(Show::Tuple)),
        ("stages", Some(Show::Stages)),
        ("none", None),
    ];
    let words: Vec<&str> = value.split([',', '，', ' ']).filter(|word| !word.is_empty()).collect();
    let mut shown = Vec::new();
    for word in &words {
        shown.extend(choose("show", word, &choices)?.filter(|part| !shown.contains(part)));
    }
    let has_none = words.iter().any(|word| word.eq_ignore_ascii_case("none"));
    if has_none != shown.is_empty() {
        return Err(Diagnostic::error(format!("`{value}` is not a value of `show`"))
            .hint("list what to show, as in `show=work,diagram`, or write `show=none` alone"));
    }
    Ok(shown)
}

fn parse_id(value: &str) -> Result<String, Diagnostic> {
    if value.is_empty() || value.contains(char::is_whitespace) {
        return Err(Diagnostic::error(format!("`{value}` cannot be an anchor"))
            .hint("write an id with no spaces, as in `id=minimal-dfa`"));
    }
    Ok(value.to_owned())
}

fn parse_names(value: &str) -> Result<Names, Diagnostic> {
    const SCHEMES: [&str; 3] = ["letters", "numbers", "sets"];
    const MAX_PREFIX_LENGTH: usize = 32;
    let length = value.chars().count();
    match value.to_lowercase().as_str() {
        "letters" => Ok(Names::Letters),
        "numbers" => Ok(Names::Prefix(String::new())),
        "sets" => Ok(Names::Sets),
        // A near miss such as `set` is a slip, not a prefix.
        word if length > MAX_PREFIX_LENGTH
            || SCHEMES.iter().any(|scheme| strsim::osa_distance(word, scheme) == 1) =>
        {
            Err(Diagnostic::error(format!("`{value}` is not a value of `names`"))
                .hint(suggest::hint(value, &SCHEMES))
                .hint("a short prefix works too: `names=S` gives S0, S1, …"))
        }
        _ => {
            let name = state_key(value);
            let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
            Ok(match name[prefix.len()..].parse::<u32>() {
                Ok(first) => Names::From(prefix.to_owned(), first as usize),
                Err(_) => Names::Prefix(value.to_owned()),
            })
        }
    }
}

fn parse_epsilon(value: &str) -> Result<String, Diagnostic> {
    match value {
        "\\lambda" | "lambda" => Ok("λ".to_owned()),
        "\\epsilon" => Ok("ϵ".to_owned()),
        "\\varepsilon" | "epsilon" => Ok("ε".to_owned()),
        _ if (1..=MAX_GLYPH_LENGTH).contains(&value.chars().count()) => Ok(value.to_owned()),
        _ => Err(Diagnostic::error("`epsilon` takes a glyph").hint("for example `epsilon=λ`")),
    }
}

fn parse_end(value: &str) -> Result<String, Diagnostic> {
    match value {
        "\\$" | "\\#" => Ok(value[1..].to_owned()),
        _ if (1..=MAX_GLYPH_LENGTH).contains(&value.chars().count())
            && !value.contains(char::is_whitespace) =>
        {
            Ok(value.to_owned())
        }
        _ => Err(Diagnostic::error("`end` takes one symbol").hint("for example `end=#`")),
    }
}

/// A member of a list in YAML or TOML, as it would stand among symbols on a line.
pub fn list_item(item: &str) -> String {
    if matches!(item, "," | " " | "\"") { format!("{item:?}") } else { item.to_owned() }
}

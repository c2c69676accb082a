//! The terms in which a language is described.
//!
//! At each place the first *rule* that fits takes the text. Where none does, a *word* is looked up in
//! the language's lists. A rule takes a *token*, or opens a *region*, which has rules of its own and
//! lasts until it is closed or the listing ends.

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Class {
    Plain,
    Comment,
    Keyword,
    Quoted,
    Constant,
    Name,
    Inserted,
    Deleted,
}

impl Class {
    /// What follows `hl-` in a style sheet.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Plain => return None,
            Self::Comment => "comment",
            Self::Keyword => "keyword",
            Self::Quoted => "string",
            Self::Constant => "constant",
            Self::Name => "name",
            Self::Inserted => "inserted",
            Self::Deleted => "deleted",
        })
    }
}

/// Lists of words are parted by spaces.
pub struct Language {
    /// What a fence may call it. A name with a slash is for a part of another language.
    pub names: &'static str,
    pub rules: &'static [&'static [Rule]],
    pub keywords: &'static [&'static str],
    /// Keywords after which a word is a name, such as `def`.
    pub definers: &'static str,
    pub constants: &'static str,
    /// What may go on a word beside letters, digits and `_`.
    pub word_marks: &'static str,
    /// If so, the lists are in lower case.
    pub ignores_case: bool,
    /// Whether a word before `(` is a name.
    pub has_calls: bool,
    /// The class of other words that begin with a capital.
    pub capitalised: Class,
    /// The class of a statement's first word, and the characters after which a statement begins.
    pub heads: (Class, &'static str),
}

pub const BARE: Language = Language {
    names: "",
    rules: &[],
    keywords: &[],
    definers: "",
    constants: "",
    word_marks: "",
    ignores_case: false,
    has_calls: false,
    capitalised: Class::Plain,
    heads: (Class::Plain, ""),
};

#[derive(Clone, Copy)]
pub struct Rule {
    pub pattern: &'static str,
    /// The class of each group of the pattern. The last serves for any further ones.
    pub classes: &'static [Class],
    /// The class of a pattern with no list, of a region's text, and of what closes the region.
    pub class: Class,
    /// It does not fit after a value, as `/` opens no regular expression there.
    pub is_operand: bool,
    pub region: Option<Region>,
}

#[derive(Clone, Copy)]
pub struct Region {
    pub close: &'static str,
    /// What needs a `close` of its own inside.
    pub nested: Option<&'static str>,
    pub inside: Inside,
}

#[derive(Clone, Copy)]
pub enum Inside {
    /// Text of the region's class, but for what these rules take.
    Text(&'static [Rule]),
    Language(&'static str),
    /// The language around the string that this is a hole in.
    Host,
}

pub const fn token(class: Class, pattern: &'static str) -> Rule {
    Rule { pattern, classes: &[], class, is_operand: false, region: None }
}

pub const fn groups(classes: &'static [Class], pattern: &'static str) -> Rule {
    Rule { classes, ..token(classes[0], pattern) }
}

impl Rule {
    pub const fn operand(self) -> Self {
        Self { is_operand: true, ..self }
    }

    pub const fn until(self, close: &'static str) -> Self {
        Self { region: Some(Region { close, nested: None, inside: Inside::Text(&[]) }), ..self }
    }

    pub const fn nesting(self, open: &'static str) -> Self {
        Self { region: Some(Region { nested: Some(open), ..self.region.unwrap() }), ..self }
    }

    pub const fn with(self, rules: &'static [Rule]) -> Self {
        self.holding(Inside::Text(rules))
    }

    pub const fn in_language(self, name: &'static str) -> Self {
        self.holding(Inside::Language(name))
    }

    pub const fn in_host(self) -> Self {
        self.holding(Inside::Host)
    }

    const fn holding(self, inside: Inside) -> Self {
        Self { region: Some(Region { inside, ..self.region.unwrap() }), ..self }
    }
}

//! The patterns that languages are described with.
//!
//! A *pattern* is spelled as a regular expression, but matched at one place and without going back: a
//! repetition keeps all that it can take, and the first alternative that fits is kept. So there is no
//! automaton to build. `^` and `$` are the ends of a line. Sets are of ASCII, and a negated one also
//! holds every other character, so a match never ends inside a character.
//!
//! The group `(?<tag>…)` remembers its text, and an empty `(?<again>)` matches that text again.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

const MAX_GROUPS: usize = 4;
/// Real code needs a few steps for each byte. Only text that opens much and closes nothing comes near this.
pub const MAX_WORK_PER_BYTE: usize = 200;

/// For each byte, whether a character that begins with it is in the set.
type Set = [bool; 256];

enum Node {
    Text(Box<[u8]>),
    OneOf(Box<Set>),
    Look(Look),
    Repeat { body: Box<Node>, min: u32, max: u32 },
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Group(usize, Box<Node>),
    Tag(Box<Node>),
    TagAgain,
}

pub struct Pattern {
    root: Node,
    /// The bytes at which it may match.
    pub first: Set,
    pub needs_line_start: bool,
}

/// A start and an end, in bytes.
pub type Bounds = (usize, usize);

pub struct Matcher<'a> {
    pub text: &'a [u8],
    /// The groups that took part in the last match, or else the whole of it as the first.
    pub groups: [Option<Bounds>; MAX_GROUPS],
    pub tag: Bounds,
    /// Steps taken so far.
    pub work: usize,
}

impl Pattern {
    pub fn new(spelling: &str) -> Self {
        let mut parser = ParserBuilder::new().unicode(false).utf8(false).multi_line(true).build();
        let hir = parser.parse(spelling).expect("a test reads every pattern");
        let root = Node::new(&hir, &mut 0);
        let mut first = [false; 256];
        if root.add_first(&mut first) {
            first = [true; 256];
        }
        Self { root, first, needs_line_start: hir.properties().look_set_prefix().contains(Look::StartLF) }
    }
}

impl Node {
    fn new(hir: &Hir, groups: &mut usize) -> Self {
        match hir.kind() {
            HirKind::Empty => Self::Sequence(Vec::new()),
            HirKind::Literal(literal) => Self::Text(literal.0.clone()),
            HirKind::Class(Class::Bytes(class)) => {
                let mut set = [false; 256];
                for range in class.ranges() {
                    set[usize::from(range.start())..=usize::from(range.end())].fill(true);
                }
                Self::OneOf(Box::new(set))
            }
            // The parser makes such a set of alternatives that are one character each.
            HirKind::Class(Class::Unicode(class)) => match class.to_byte_class() {
                Some(ascii) => Self::new(&Hir::class(Class::Bytes(ascii)), groups),
                None => {
                    let characters = class.iter().flat_map(|range| range.start()..=range.end());
                    Self::Choice(characters.map(|c| Self::Text(c.to_string().into_bytes().into())).collect())
                }
            },
            HirKind::Look(look) => Self::Look(*look),
            HirKind::Repetition(repetition) => Self::Repeat {
                body: Box::new(Self::new(&repetition.sub, groups)),
                min: repetition.min,
                max: repetition.max.unwrap_or(u32::MAX),
            },
            HirKind::Capture(group) => match (&group.name, group.sub.kind()) {
                (Some(_), HirKind::Empty) => Self::TagAgain,
                (Some(_), _) => Self::Tag(Box::new(Self::new(&group.sub, groups))),
                (None, _) => {
                    assert!(*groups < MAX_GROUPS, "a test reads every pattern");
                    *groups += 1;
                    Self::Group(*groups - 1, Box::new(Self::new(&group.sub, groups)))
                }
            },
            HirKind::Concat(parts) => {
                Self::Sequence(parts.iter().map(|part| Self::new(part, groups)).collect())
            }
            HirKind::Alternation(parts) => {
                Self::Choice(parts.iter().map(|part| Self::new(part, groups)).collect())
            }
        }
    }

    /// Adds the bytes that this may begin at, and tells whether what follows it may come first too.
    fn add_first(&self, first: &mut Set) -> bool {
        match self {
            Self::Text(text) => first[usize::from(text[0])] = true,
            Self::OneOf(set) => {
                for (is_first, is_member) in first.iter_mut().zip(set.iter()) {
                    *is_first |= is_member;
                }
            }
            Self::Look(Look::EndLF) => first[usize::from(b'\n')] = true,
            Self::Look(_) => return true,
            Self::TagAgain => *first = [true; 256],
            Self::Repeat { body, min, .. } => return body.add_first(first) || *min == 0,
            Self::Sequence(parts) => return parts.iter().all(|part| part.add_first(first)),
            Self::Choice(parts) => return parts.iter().filter(|part| part.add_first(first)).count() > 0,
            Self::Group(_, body) | Self::Tag(body) => return body.add_first(first),
        }
        false
    }
}

impl<'a> Matcher<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), groups: [None; MAX_GROUPS], tag: (0, 0), work: 0 }
    }

    /// Where the last group ends. What a pattern matches after that is only looked at.
    pub fn find(&mut self, pattern: &Pattern, at: usize) -> Option<usize> {
        self.groups = [None; MAX_GROUPS];
        let end = self.end_of(&pattern.root, at)?;
        let last = self.groups.iter().flatten().next_back().map(|&(_, end)| end);
        if last.is_none() {
            self.groups[0] = Some((at, end));
        }
        last.or(Some(end))
    }

    /// If so, nothing matches any more.
    pub fn is_spent(&self) -> bool {
        self.work > MAX_WORK_PER_BYTE * self.text.len()
    }

    pub fn is_line_start(&self, at: usize) -> bool {
        at == 0 || self.text[at - 1] == b'\n'
    }

    pub fn after_character(&self, at: usize) -> usize {
        at + (self.text[at].leading_ones() as usize).max(1)
    }

    fn end_of(&mut self, node: &Node, at: usize) -> Option<usize> {
        self.work += 1;
        match node {
            _ if self.is_spent() => None,
            Node::Text(text) => self.text[at..].starts_with(text).then_some(at + text.len()),
            Node::OneOf(set) => set[usize::from(*self.text.get(at)?)].then(|| self.after_character(at)),
            Node::Look(look) => self.holds(*look, at).then_some(at),
            Node::Repeat { body, min, max } => {
                let (mut end, mut count) = (at, 0);
                while count < *max
                    && let Some(further) = self.end_of(body, end)
                    && further > end
                {
                    (end, count) = (further, count + 1);
                }
                (count >= *min).then_some(end)
            }
            Node::Sequence(parts) => parts.iter().try_fold(at, |end, part| self.end_of(part, end)),
            Node::Choice(parts) => parts.iter().find_map(|part| self.end_of(part, at)),
            Node::Group(index, body) => {
                let end = self.end_of(body, at)?;
                self.groups[*index] = Some((at, end));
                Some(end)
            }
            Node::Tag(body) => {
                self.tag = (at, self.end_of(body, at)?);
                Some(self.tag.1)
            }
            Node::TagAgain => {
                let tag = &self.text[self.tag.0..self.tag.1];
                let same = tag.iter().zip(&self.text[at..]).take_while(|(one, other)| one == other).count();
                self.work += same;
                (same == tag.len()).then_some(at + same)
            }
        }
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let is_in_word =
            |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let is_boundary = || is_in_word(self.text[..at].last()) != is_in_word(self.text.get(at));
        match look {
            Look::StartLF => self.is_line_start(at),
            Look::EndLF => self.text.get(at).is_none_or(|&byte| byte == b'\n'),
            Look::End => at == self.text.len(),
            Look::WordAsciiNegate => !is_boundary(),
            _ => is_boundary(),
        }
    }
}

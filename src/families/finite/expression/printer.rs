//! Regular expressions, typeset. As plain text, what this writes reads back as the same language.

use super::lexer::needs_quotes;
use super::tree::{Expr, ExprKind, Member, Repeat};
use crate::diagram::Piece;
use crate::options::{Options, Plus, Style};
use crate::spelling::{column_entries, single};
use crate::theory::regular::regex::simplify::without_epsilon;
use crate::theory::regular::regex::{Kind, Regex};
use crate::theory::{Alphabet, SymbolId};
use crate::typeset::Text;
use crate::typeset::notation::{self, MIN_RANGE};

/// A longer expression is left out of captions and cells.
const MAX_EXPRESSION_WIDTH: usize = 1_000;

pub fn shortened(expression: Text) -> Text {
    if expression.width() > MAX_EXPRESSION_WIDTH {
        format!("{}…", expression.plain().chars().take(MAX_EXPRESSION_WIDTH).collect::<String>()).into()
    } else {
        expression
    }
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

/// One textbook's signs.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub union: &'static str,
    epsilon: &'a str,
    /// Whether `r|ε` is written `r?`, which not every textbook defines.
    abbreviates: bool,
}

impl<'a> Printer<'a> {
    /// Reads the same under every option.
    pub const PORTABLE: Printer<'static> = Printer { union: "|", epsilon: "ε", abbreviates: true };

    pub fn new(options: &'a Options) -> Self {
        let union = match (options.plus(), options.style) {
            (Some(Plus::Union), _) => "+",
            (_, Style::Sipser) => "∪",
            _ => "|",
        };
        Self {
            union,
            epsilon: options.epsilon(),
            abbreviates: matches!(options.style, Style::Dragon | Style::Eac),
        }
    }

    /// With ε spelled out, as a construction sees it.
    pub fn unabbreviated(self) -> Self {
        Self { abbreviates: false, ..self }
    }

    /// With its author's brackets and abbreviations.
    pub fn written(&self, expr: &Expr) -> Text {
        self.print(expr, Binding::Union)
    }

    pub fn regex(&self, regex: &Regex, alphabet: &Alphabet) -> Text {
        self.print(&self.spell(regex, alphabet), Binding::Union)
    }

    /// In brackets if it is a union.
    pub fn factor(&self, regex: &Regex, alphabet: &Alphabet) -> Text {
        self.print(&self.spell(regex, alphabet), Binding::Concat)
    }

    fn print(&self, expr: &Expr, needed: Binding) -> Text {
        let (text, binding) = match &expr.kind {
            ExprKind::Empty => ("∅".into(), Binding::Atom),
            ExprKind::Epsilon => (self.epsilon.into(), Binding::Atom),
            ExprKind::Any => ("Σ".into(), Binding::Atom),
            ExprKind::Symbol(symbol) => (literal(symbol), Binding::Atom),
            ExprKind::Class { negated, members } => (class(*negated, members), Binding::Atom),
            ExprKind::Named(definition) => (Text::italic(&definition.name), Binding::Atom),
            ExprKind::Concat(parts) => {
                let separator = if parts.iter().any(shows_a_name) { " " } else { "" };
                (self.print_all(parts, separator, Binding::Concat), Binding::Concat)
            }
            ExprKind::Union(branches) => {
                (self.print_all(branches, self.union, Binding::Concat), Binding::Union)
            }
            ExprKind::Set(members) if members.is_empty() => ("∅".into(), Binding::Atom),
            ExprKind::Set(members) => {
                (self.print_all(members, ", ", Binding::Union).between("{", "}"), Binding::Atom)
            }
            ExprKind::Repeat(body, repeat) => {
                (self.print(body, Binding::Atom).and(operator(*repeat)), Binding::Repeat)
            }
        };
        if expr.bracketed || binding < needed { text.between("(", ")") } else { text }
    }

    fn print_all(&self, operands: &[Expr], separator: &str, needed: Binding) -> Text {
        let mut text = Text::default();
        for (index, operand) in operands.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { separator });
            text.push(self.print(operand, needed));
        }
        text
    }

    fn spell(&self, regex: &Regex, alphabet: &Alphabet) -> Expr {
        let repeat = |body: &Regex, repeat| ExprKind::Repeat(Box::new(self.spell(body, alphabet)), repeat);
        unplaced(match regex.kind() {
            Kind::Empty => ExprKind::Empty,
            Kind::Epsilon => ExprKind::Epsilon,
            Kind::Class(symbols) => spell_class(symbols, alphabet),
            Kind::Star(body) => repeat(body, Repeat::Star),
            Kind::Concat(parts) => {
                let parts: Vec<Expr> = parts.iter().map(|part| self.spell(part, alphabet)).collect();
                ExprKind::Concat(keep_apart(parts, alphabet))
            }
            Kind::Union(_) if let Some(rest) = without_epsilon(regex).filter(|_| self.abbreviates) => {
                repeat(&rest, Repeat::Optional)
            }
            Kind::Union(branches) => {
                let flatten = |branch: &Regex| match (branch.kind(), self.spell(branch, alphabet)) {
                    (Kind::Class(_), Expr { kind: ExprKind::Union(symbols), .. }) => symbols,
                    (_, other) => vec![other],
                };
                ExprKind::Union(branches.iter().flat_map(flatten).collect())
            }
        })
    }
}

fn unplaced(kind: ExprKind) -> Expr {
    Expr::new(kind, 0..0)
}

/// Short symbols side by side could read as a long one, so they get brackets where they might.
fn keep_apart(mut parts: Vec<Expr>, alphabet: &Alphabet) -> Vec<Expr> {
    const MAX_CHECKED: usize = 64;
    let long = || alphabet.symbols().iter().take(MAX_CHECKED).filter(|symbol| single(symbol).is_none());
    if !parts.iter().any(shows_a_name) {
        for part in &mut parts {
            part.bracketed = matches!(&part.kind, ExprKind::Symbol(symbol) if long().any(|long| long.starts_with(symbol.as_str())));
        }
    }
    parts
}

/// A class in brackets if it has a range and only ordinary characters, and otherwise a union.
fn spell_class(symbols: &[SymbolId], alphabet: &Alphabet) -> ExprKind {
    let names: Vec<&str> = alphabet.names(symbols).collect();
    if let [only] = names[..] {
        return ExprKind::Symbol(only.to_owned());
    }
    let mut members = Vec::new();
    for range in notation::consecutive(&names) {
        match (single(range[0]), single(range[range.len() - 1])) {
            (Some(first), Some(last)) if range.len() >= MIN_RANGE => members.push(Member::Range(first, last)),
            _ => members.extend(range.iter().map(|&name| Member::Symbol(name.to_owned()))),
        }
    }
    if members.len() < names.len() && names.iter().all(|name| single(name).is_some() && !needs_quotes(name)) {
        return ExprKind::Class { negated: false, members };
    }
    ExprKind::Union(names.into_iter().map(|name| unplaced(ExprKind::Symbol(name.to_owned()))).collect())
}

fn shows_a_name(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Named(definition) => single(&definition.name).is_none(),
        ExprKind::Symbol(symbol) => single(symbol).is_none() && column_entries(symbol).is_none(),
        ExprKind::Repeat(body, _) => !body.bracketed && shows_a_name(body),
        _ => false,
    }
}

fn literal(symbol: &str) -> Text {
    if matches!(symbol, "\\n" | "\\r" | "\\t") || column_entries(symbol).is_some() || !needs_quotes(symbol) {
        return notation::symbol(symbol);
    }
    Text::from(symbol.replace('\\', "\\\\").replace('"', "\\\"")).between("\"", "\"")
}

fn class(negated: bool, members: &[Member]) -> Text {
    if let [Member::Shorthand(shorthand)] = members {
        return format!(
            "\\{}",
            if negated { shorthand.letter().to_ascii_uppercase() } else { shorthand.letter() }
        )
        .into();
    }
    let mut text = Text::from(if negated { "[^" } else { "[" });
    for (index, member) in members.iter().enumerate() {
        text.push(match member {
            Member::Symbol(symbol) if symbol == "-" && index + 1 == members.len() => "-".into(),
            Member::Symbol(symbol) if matches!(symbol.as_str(), "-" | "–" | "]" | "^" | "\\") => {
                format!("\\{symbol}").into()
            }
            Member::Symbol(symbol) => notation::symbol(symbol),
            Member::Shorthand(shorthand) => format!("\\{}", shorthand.letter()).into(),
            Member::Range(first, last) => {
                notation::symbol(&first.to_string()).and("-").and(notation::symbol(&last.to_string()))
            }
        });
    }
    text.and("]")
}

/// The operator by itself, as a node of a tree.
pub fn repeat_sign(repeat: Repeat) -> Text {
    match repeat {
        Repeat::Star => "∗".into(),
        Repeat::Plus => "+".into(),
        Repeat::Counted { least, most: Some(most) } if least == most => format!("{{{least}}}").into(),
        _ => operator(repeat),
    }
}

fn operator(repeat: Repeat) -> Text {
    match repeat {
        Repeat::Star => "*".into(),
        Repeat::Plus => Piece::Superscript("+".to_owned()).into(),
        Repeat::Optional => "?".into(),
        Repeat::Counted { least, most: Some(most) } if least == most => {
            Piece::Superscript(least.to_string()).into()
        }
        Repeat::Counted { least, most } => {
            format!("{{{least},{}}}", most.map(|most| most.to_string()).unwrap_or_default()).into()
        }
    }
}

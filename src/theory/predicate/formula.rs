//! The three sorts of formula: words, numbers and conditions. Each knows its free variables.

use std::ops::{BitOr, Range};

pub const MAX_VARIABLES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variables(u64);

impl Variables {
    pub fn of(variable: Variable) -> Self {
        Self(1 << variable.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, variable: Variable) -> bool {
        self.meets(Self::of(variable))
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Variable> {
        let rest = |bits: &u64| Some(bits & bits.wrapping_sub(1));
        let remainders = std::iter::successors(Some(self.0), rest).take_while(|&bits| bits != 0);
        remainders.map(|bits| Variable(bits.trailing_zeros() as usize))
    }
}

impl BitOr for Variables {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl FromIterator<Variables> for Variables {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::default(), BitOr::bitor)
    }
}

/// A set of words, once its variables have values.
#[derive(Clone, Debug)]
pub struct Words {
    pub form: Form,
    pub variables: Variables,
    /// Whether it then stands for one word at most.
    pub is_single: bool,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// An index into [`super::Setting::symbols`].
    Symbol(usize),
    /// Any one symbol of Σ.
    Any,
    Variable {
        variable: Variable,
        reversed: bool,
    },
    /// ε if it has no parts.
    Concat(Vec<Words>),
    /// ∅ if it has no branches.
    Union(Vec<Words>),
    /// With no count, the star. A negative count gives no word.
    Repeat(Box<Words>, Option<Box<Number>>),
    /// An index for the [`super::Oracle`].
    Named(usize),
    Set(Box<Set>),
    /// Only of a named language or a set: elsewhere reversal is moved inwards.
    Reversed(Box<Words>),
    Complement(Box<Words>),
    Intersection(Vec<Words>),
}

impl From<Form> for Words {
    fn from(form: Form) -> Self {
        let of_all = |parts: &[Words]| parts.iter().map(|part| part.variables).collect();
        let (variables, is_single) = match &form {
            Form::Symbol(_) => (Variables::default(), true),
            Form::Any | Form::Named(_) | Form::Set(_) => (Variables::default(), false),
            Form::Variable { variable, .. } => (Variables::of(*variable), true),
            Form::Concat(parts) => (of_all(parts), parts.iter().all(|part| part.is_single)),
            Form::Union(parts) | Form::Intersection(parts) => (of_all(parts), false),
            Form::Repeat(body, Some(count)) => (body.variables | count.variables, body.is_single),
            Form::Repeat(body, None) | Form::Reversed(body) | Form::Complement(body) => {
                (body.variables, false)
            }
        };
        Self { form, variables, is_single }
    }
}

impl Words {
    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Form::Concat(parts).into() }
    }

    pub fn union(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 { branches.remove(0) } else { Form::Union(branches).into() }
    }

    pub fn epsilon() -> Self {
        Self::concat(Vec::new())
    }

    /// With Σ* before it, after it, or both.
    pub fn among(self, before: bool, after: bool) -> Self {
        let rest = |is_there: bool| is_there.then(|| Self::from(Form::Any).star());
        Self::concat(rest(before).into_iter().chain([self]).chain(rest(after)).collect())
    }

    pub fn star(self) -> Self {
        Form::Repeat(Box::new(self), None).into()
    }

    pub fn power(self, count: Number) -> Self {
        Form::Repeat(Box::new(self), Some(Box::new(count))).into()
    }

    pub fn without(self, other: Self) -> Self {
        Form::Intersection(vec![self, Form::Complement(Box::new(other)).into()]).into()
    }

    pub fn reversed(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::reversed);
        match self.form {
            Form::Symbol(_) | Form::Any => self,
            Form::Named(_) | Form::Set(_) => Form::Reversed(Box::new(self)).into(),
            Form::Reversed(body) => *body,
            Form::Variable { variable, reversed } => Form::Variable { variable, reversed: !reversed }.into(),
            Form::Concat(parts) => Form::Concat(each(parts).rev().collect()).into(),
            Form::Union(parts) => Form::Union(each(parts).collect()).into(),
            Form::Intersection(parts) => Form::Intersection(each(parts).collect()).into(),
            Form::Repeat(body, count) => Form::Repeat(Box::new(body.reversed()), count).into(),
            Form::Complement(body) => Form::Complement(Box::new(body.reversed())).into(),
        }
    }

    pub fn as_variable(&self) -> Option<Variable> {
        match self.form {
            Form::Variable { variable, reversed: false } => Some(variable),
            _ => None,
        }
    }
}

/// An integer, once its variables have values.
#[derive(Clone, Debug)]
pub struct Number {
    pub term: Term,
    pub variables: Variables,
}

/// The words in a term are single.
#[derive(Clone, Debug)]
pub enum Term {
    Constant(i64),
    Variable(Variable),
    Length(Words),
    /// The places where `part` begins in `whole`, which may overlap.
    Count {
        part: Words,
        whole: Words,
    },
    /// Of a binary numeral. That of ε is 0.
    Value(Words),
    Absolute(Box<Number>),
    Factorial(Box<Number>),
    Binary(Operator, Box<Number>, Box<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Power,
    /// Never negative, but that n mod 0 is n.
    Modulo,
    Least,
    Greatest,
    CommonDivisor,
}

impl From<Term> for Number {
    fn from(term: Term) -> Self {
        let variables = match &term {
            Term::Constant(_) => Variables::default(),
            Term::Variable(variable) => Variables::of(*variable),
            Term::Length(word) | Term::Value(word) => word.variables,
            Term::Count { part, whole } => part.variables | whole.variables,
            Term::Absolute(inner) | Term::Factorial(inner) => inner.variables,
            Term::Binary(_, left, right) => left.variables | right.variables,
        };
        Self { term, variables }
    }
}

impl From<i64> for Number {
    fn from(constant: i64) -> Self {
        Term::Constant(constant).into()
    }
}

impl Number {
    pub fn with(self, operator: Operator, right: impl Into<Self>) -> Self {
        Term::Binary(operator, Box::new(self), Box::new(right.into())).into()
    }

    pub fn is(self, relation: Relation, right: impl Into<Self>) -> Condition {
        Claim::Compare(self, relation, right.into()).into()
    }

    pub fn divisible_by(self, divisor: impl Into<Self>) -> Condition {
        self.with(Operator::Modulo, divisor).is(Relation::Equal, 0)
    }
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub claim: Claim,
    pub variables: Variables,
    /// Where it was written, in whatever its reader counts.
    pub place: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Claim {
    Compare(Number, Relation, Number),
    Has(Number, Property),
    /// The first is single.
    Member(Words, Words),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Exists(Variables, Box<Condition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Prime,
    /// Some number to this power.
    Perfect(u32),
    /// This number, from 2, to some power.
    PowerOf(i64),
}

impl From<Claim> for Condition {
    fn from(claim: Claim) -> Self {
        let variables = match &claim {
            Claim::Compare(left, _, right) => left.variables | right.variables,
            Claim::Has(number, _) => number.variables,
            Claim::Member(word, words) => word.variables | words.variables,
            Claim::Not(inner) => inner.variables,
            Claim::All(parts) | Claim::Any(parts) => parts.iter().map(|part| part.variables).collect(),
            Claim::Exists(bound, body) => body.variables.without(*bound),
        };
        Self { claim, variables, place: 0..0 }
    }
}

impl Condition {
    pub fn all(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Claim::All(parts).into() }
    }

    pub fn any(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Claim::Any(parts).into() }
    }

    pub fn negated_if(self, negated: bool) -> Self {
        if negated { Claim::Not(Box::new(self)).into() } else { self }
    }

    pub fn for_some(self, bound: Variables) -> Self {
        Claim::Exists(bound, Box::new(self)).into()
    }

    pub fn at(self, place: Range<usize>) -> Self {
        Self { place, ..self }
    }

    /// The variable and its domain, if this is `w ∈ D` with no variable in D.
    pub fn as_domain(&self) -> Option<(Variable, &Words)> {
        match &self.claim {
            Claim::Member(word, domain) if domain.variables.is_empty() => Some((word.as_variable()?, domain)),
            Claim::All(parts) => {
                parts.first()?.as_domain().filter(|_| parts.iter().all(|part| part.as_domain().is_some()))
            }
            _ => None,
        }
    }
}

/// `{ pattern | clauses }`. Its variables are its own.
#[derive(Clone, Debug)]
pub struct Set {
    pub pattern: Words,
    pub pattern_place: Range<usize>,
    /// All must hold.
    pub clauses: Vec<Condition>,
}

impl Set {
    pub fn variables(&self) -> Variables {
        self.clauses.iter().map(|clause| clause.variables).collect::<Variables>() | self.pattern.variables
    }

    /// The first domain that the clauses give a variable.
    pub fn domain(&self, variable: Variable) -> Option<&Words> {
        let mut pending: Vec<&Condition> = self.clauses.iter().rev().collect();
        while let Some(clause) = pending.pop() {
            match (&clause.claim, clause.as_domain()) {
                (Claim::All(parts), _) => pending.extend(parts.iter().rev()),
                (_, Some((given, domain))) if given == variable => return Some(domain),
                _ => {}
            }
        }
        None
    }
}

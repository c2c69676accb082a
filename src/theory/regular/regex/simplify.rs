//! Building expressions as short as a person would write them.
//!
//! Each operator takes simplified operands and applies laws that never lengthen the result, so
//! nothing is simplified twice. Branches keep the order in which they arrive.

use super::{Kind, Regex};

/// Past this many branches a union is only cleared of repeats; the search for factors is cubic.
const MAX_BRANCHES_FACTORED: usize = 24;
/// A class of up to this many symbols is written as a union.
pub const MAX_SPELLED_CLASS: usize = 3;

/// A concatenation by the laws of ε and ∅ alone.
pub fn flat_concat<'a>(operands: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let parts: Vec<Regex> = operands.into_iter().flat_map(Regex::parts).cloned().collect();
    if parts.iter().any(|part| *part.kind() == Kind::Empty) { Regex::empty() } else { Regex::concat(parts) }
}

pub fn concat<'a>(operands: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let mut parts: Vec<Regex> = Vec::new();
    for part in flat_concat(operands).parts() {
        let mut part = part.clone();
        while let Some(merged) = parts.last().and_then(|last| merge_neighbours(last, &part)) {
            parts.pop();
            part = merged;
        }
        parts.push(part);
    }
    Regex::concat(parts)
}

/// A last shortening. It hides the shape r r* that the other laws look for, so nothing may follow it.
pub fn finish(regex: &Regex) -> Regex {
    let slide = |branch: &Regex| {
        let mut parts = Vec::new();
        for part in branch.parts() {
            parts.push(part.clone());
            if let Some((replaced, shorter)) = slide_star(&parts) {
                parts.splice(parts.len() - replaced.., shorter);
            }
        }
        concat(&parts)
    };
    Regex::union(regex.branches().iter().map(slide).collect())
}

/// r r* = r* r, where the other order lets the star merge with the start of r: so `b*a(b*a)*` is
/// `(a|b)*a`. Gives how many of the last parts to replace, and with what.
fn slide_star(parts: &[Regex]) -> Option<(usize, Vec<Regex>)> {
    let (last, earlier) = parts.split_last()?;
    let body = star_body(last).map(Regex::parts).filter(|body| earlier.ends_with(body))?;
    let (first, rest) = body.split_first()?;
    Some((body.len() + 1, [&[merge_neighbours(last, first)?], rest].concat()))
}

fn star_body(regex: &Regex) -> Option<&Regex> {
    match regex.kind() {
        Kind::Star(body) => Some(body),
        _ => None,
    }
}

fn merge_neighbours(left: &Regex, right: &Regex) -> Option<Regex> {
    // r* s = s r* = r*, where s holds ε and nothing outside r*.
    for (kept, other) in [(left, right), (right, left)] {
        if star_body(kept).is_some() && other.is_nullable() && covers(kept, other) {
            return Some(kept.clone());
        }
    }
    let (before, after) = (star_body(left)?, star_body(right)?);
    // r*(s r*)* = (r* s)* r* = (r|s)*
    let (r, s) = match (after.parts().split_last(), before.parts().split_first()) {
        (Some((last, s)), _) if last == left => (before, s),
        (_, Some((first, s))) if first == right => (after, s),
        _ => return None,
    };
    Some(star(&union(r, &Regex::concat(s.to_vec()))))
}

/// True only if every word of `inner` is one of `outer`, as far as their shapes show.
fn covers(outer: &Regex, inner: &Regex) -> bool {
    match (outer.kind(), inner.kind()) {
        _ if outer == inner => true,
        (_, Kind::Epsilon) => outer.is_nullable(),
        (Kind::Class(all), Kind::Class(some)) => some.iter().all(|symbol| all.binary_search(symbol).is_ok()),
        (_, Kind::Union(branches)) => branches.iter().all(|branch| covers(outer, branch)),
        (Kind::Union(branches), _) => branches.iter().any(|branch| covers(branch, inner)),
        (Kind::Star(_), Kind::Star(body)) => covers(outer, body),
        (Kind::Star(body), Kind::Concat(parts)) => {
            body.branches().contains(inner) || parts.iter().all(|part| covers(outer, part))
        }
        (Kind::Star(body), _) => covers(body, inner),
        _ => false,
    }
}

pub fn star(body: &Regex) -> Regex {
    let mut branches = Vec::new();
    collect_starred(body, &mut branches);
    let body = union_of(branches);
    match body.kind() {
        Kind::Empty | Kind::Epsilon => Regex::epsilon(),
        Kind::Star(_) => body,
        _ => body.star(),
    }
}

/// Under a star, ε, inner stars and the order of optional parts make no difference.
fn collect_starred(regex: &Regex, branches: &mut Vec<Regex>) {
    match regex.kind() {
        Kind::Empty | Kind::Epsilon => {}
        Kind::Star(body) => collect_starred(body, branches),
        Kind::Union(operands) | Kind::Concat(operands)
            if matches!(regex.kind(), Kind::Union(_)) || regex.is_nullable() =>
        {
            for operand in operands {
                collect_starred(operand, branches);
            }
        }
        _ => match repeated(regex) {
            Some(starred) => collect_starred(starred, branches),
            None => branches.push(regex.clone()),
        },
    }
}

/// r*, if this is r r* or r* r.
fn repeated(regex: &Regex) -> Option<&Regex> {
    let ends = [regex.parts().split_last()?, regex.parts().split_first()?];
    ends.into_iter()
        .find(|(end, rest)| star_body(end).is_some_and(|body| body.parts() == *rest))
        .map(|(end, _)| end)
}

pub fn union(first: &Regex, second: &Regex) -> Regex {
    union_of(first.branches().iter().chain(second.branches()).cloned().collect())
}

fn union_of(mut branches: Vec<Regex>) -> Regex {
    let mut seen = rustc_hash::FxHashSet::default();
    branches.retain(|branch| seen.insert(branch.clone()));
    if branches.len() > MAX_BRANCHES_FACTORED {
        return Regex::union(branches);
    }
    // ε | r r* = r*
    if branches.iter().any(Regex::is_nullable) {
        branches = branches.iter().map(|branch| repeated(branch).unwrap_or(branch).clone()).collect();
    }
    while let Some((kept, dropped, merged)) = best_merge(&branches) {
        branches.remove(dropped);
        branches.splice(kept..=kept, merged.branches().iter().cloned());
    }
    Regex::union(branches)
}

/// Two branches that one can replace: where they stand, and that one.
fn best_merge(branches: &[Regex]) -> Option<(usize, usize, Regex)> {
    let pairs = || (0..branches.len()).flat_map(|i| (i + 1..branches.len()).map(move |j| (i, j)));
    let absorbed = pairs().find_map(|(i, j)| Some((i, j, absorb(&branches[i], &branches[j])?)));
    absorbed.or_else(|| {
        let shared = pairs().map(|(i, j)| (i, j, Shared::of(&branches[i], &branches[j])));
        let (i, j, shared) = shared
            .filter(|(.., shared)| shared.size > 0)
            .min_by_key(|(.., shared)| std::cmp::Reverse(shared.size))?;
        let factored = shared.factor_out(&branches[i], &branches[j]);
        // Brackets are needed round a union in a concatenation but not round the result.
        let shorter =
            written_length(&factored) <= written_length(&branches[i]) + written_length(&branches[j]) + 1;
        shorter.then_some((i, j, factored))
    })
}

fn absorb(a: &Regex, b: &Regex) -> Option<Regex> {
    match (a.kind(), b.kind()) {
        (Kind::Class(a), Kind::Class(b)) => Some(Regex::class([&a[..], b].concat())),
        _ if covers(a, b) => Some(a.clone()),
        _ if covers(b, a) => Some(b.clone()),
        _ => None,
    }
}

/// How many parts two concatenations have in common at each end.
struct Shared {
    prefix: usize,
    suffix: usize,
    size: usize,
}

impl Shared {
    fn of(a: &Regex, b: &Regex) -> Self {
        let (a, b) = (a.parts(), b.parts());
        let prefix = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let suffix =
            a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        Self { prefix, suffix, size: a[..prefix].iter().chain(&a[a.len() - suffix..]).map(Regex::size).sum() }
    }

    fn factor_out(&self, a: &Regex, b: &Regex) -> Regex {
        let middle = |parts: &[Regex]| Regex::concat(parts[self.prefix..parts.len() - self.suffix].to_vec());
        let choice = union(&middle(a.parts()), &middle(b.parts()));
        let parts = a.parts();
        concat(parts[..self.prefix].iter().chain([&choice]).chain(&parts[parts.len() - self.suffix..]))
    }
}

/// About how many characters an expression takes, with `r?` for `r|ε`.
pub fn written_length(regex: &Regex) -> usize {
    let is_choice = |regex: &Regex| match regex.kind() {
        Kind::Class(symbols) => (2..=MAX_SPELLED_CLASS).contains(&symbols.len()),
        Kind::Union(branches) => branches.iter().all(|branch| *branch.kind() != Kind::Epsilon),
        _ => false,
    };
    let brackets = |needed: bool| 2 * usize::from(needed);
    let as_operand =
        |regex: &Regex| written_length(regex) + brackets(is_choice(regex) || regex.parts().len() > 1);
    match regex.kind() {
        Kind::Empty | Kind::Epsilon => 1,
        Kind::Class(symbols) => 2 * symbols.len().min(MAX_SPELLED_CLASS) - 1,
        Kind::Star(body) => as_operand(body) + 1,
        Kind::Concat(parts) => {
            parts.iter().map(|part| written_length(part) + brackets(is_choice(part))).sum()
        }
        Kind::Union(_) => match without_epsilon(regex) {
            Some(rest) => as_operand(&rest) + 1,
            None => regex.branches().iter().map(|branch| written_length(branch) + 1).sum::<usize>() - 1,
        },
    }
}

/// r, if this is a union of r and ε.
pub fn without_epsilon(regex: &Regex) -> Option<Regex> {
    let Kind::Union(branches) = regex.kind() else { return None };
    let rest: Vec<Regex> =
        branches.iter().filter(|branch| *branch.kind() != Kind::Epsilon).cloned().collect();
    (rest.len() < branches.len()).then(|| Regex::union(rest))
}

//! The latest parsing table of each grammar, which `parse` and the claims about a table use.

use std::sync::{Arc, Weak};

use super::input::Input;
use super::notation::Notation;
use super::recogniser::either;
use super::value::Cfg;
use crate::diagnostic::Diagnostic;
use crate::script::{Call, Failure, Named, Outcome};
use crate::theory::SymbolId;
use crate::typeset::{Sheet, Text, say};

pub trait ParsingTable: Send + Sync {
    /// Such as "SLR(1)".
    fn name(&self) -> &'static str;

    /// `None` for a table whose rows are not states.
    fn state_count(&self) -> Option<usize>;

    /// The cells with more than one entry.
    fn conflict_count(&self) -> usize;

    /// The first few, each as a note of a message.
    fn describe_conflicts(&self, most: usize) -> Vec<String>;

    /// The caller leaves the grammar current.
    fn parse(self: Arc<Self>, call: &mut Call<'_>, input: Input) -> Result<Outcome, Failure>;
}

struct Latest {
    owner: Weak<Cfg>,
    /// `None` if the line that should have made it failed.
    table: Option<Arc<dyn ParsingTable>>,
    /// `end=`, as that line had it.
    end: Option<String>,
}

#[derive(Default)]
struct Tables(Vec<Latest>);

/// Builds a table and makes it the grammar's latest.
pub fn keep_table<T: ParsingTable + 'static>(
    call: &mut Call<'_>,
    grammar: &Named<Cfg>,
    build: impl FnOnce(&mut Call<'_>) -> Result<Arc<T>, Failure>,
) -> Result<Arc<T>, Failure> {
    let built = build(call);
    let owner = Arc::downgrade(&grammar.value);
    let Tables(tables) = call.scope.memory();
    tables.retain(|latest| !latest.owner.ptr_eq(&owner));
    let table = built.as_ref().ok().map(|table| Arc::clone(table) as Arc<dyn ParsingTable>);
    tables.push(Latest { owner, table, end: call.options.end.clone() });
    built
}

/// The line takes the table's end marker, unless it sets its own.
pub fn latest_table(call: &mut Call<'_>, grammar: &Named<Cfg>) -> Result<Arc<dyn ParsingTable>, Failure> {
    let owner = Arc::downgrade(&grammar.value);
    let Tables(tables) = call.scope.memory();
    match tables.iter().rfind(|latest| latest.owner.ptr_eq(&owner)) {
        Some(latest) => {
            if call.command.setting("end").is_none() && latest.end.is_some() {
                call.options.end.clone_from(&latest.end);
            }
            latest.table.clone().ok_or(Failure::Earlier)
        }
        None => {
            let error = Diagnostic::error("this grammar has no parsing table yet");
            let error = if tables.is_empty() {
                error
            } else {
                error.note("the tables so far belong to other grammars")
            };
            Err(error
                .hint("make one first, with `ll1`, `lr0`, `slr`, `lalr`, `lr1` or `operator-precedence`")
                .into())
        }
    }
}

/// The verdict of a parser that stops after reading `position` symbols of a word.
pub fn parse_error(
    sheet: &Sheet<'_>,
    notation: &Notation<'_>,
    word: &[SymbolId],
    position: usize,
    expected: &[SymbolId],
) -> Text {
    let found = match word.get(position) {
        Some(&next) => {
            say!(sheet, "symbol {0} is {1}", "第 {0} 个符号是 {1}", position + 1, notation.member(next))
        }
        None => say!(sheet, "the input has ended", "输入已经结束"),
    };
    let expected =
        either(sheet.options, expected.iter().map(|&terminal| notation.member(terminal)).collect());
    say!(
        sheet,
        "{0} is rejected: the parser expects {1}, but {2}.",
        "{0} 被拒绝：此处应为 {1}，但{2}。",
        notation.word(word),
        expected,
        found
    )
}

//! `rename`: a scheme of names for the nonterminals, a list of changes, or both.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::families::grammar::notation::nonterminal_name;
use crate::families::grammar::reader::find_nonterminal;
use crate::families::grammar::result::Made;
use crate::families::grammar::value::Cfg;
use crate::options::Names;
use crate::script::states::parse_changes;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::state_names::state_key;
use crate::theory::Alphabet;
use crate::theory::grammar::closure::with_names;
use crate::typeset::{Row, Sheet, Table, Text, say};

pub fn verb() -> Verb {
    Verb::making(&["rename"], run).optional_text()
}

/// S for the one at `start`, then A, B, …, Z, A1, B1, …; or numbers after a prefix. No terminal's name is used.
pub fn scheme_names(count: usize, start: usize, scheme: &Names, terminals: &Alphabet) -> Vec<String> {
    let letters = (0..).flat_map(|round| {
        let suffix = if round == 0 { String::new() } else { round.to_string() };
        ('A'..='Z').filter(|&letter| letter != 'S').map(move |letter| format!("{letter}{suffix}"))
    });
    let candidates: Box<dyn Iterator<Item = String>> = match scheme {
        Names::Prefix(prefix) => {
            let prefix = if prefix.is_empty() { "A" } else { prefix };
            Box::new((0..).map(move |number| format!("{prefix}{number}")))
        }
        _ => Box::new(std::iter::once("S".to_owned()).chain(letters)),
    };
    let mut names: Vec<String> =
        candidates.filter(|name| terminals.find(name).is_none()).take(count).collect();
    names[..=start].rotate_left(1);
    names
}

fn run(call: &mut Call<'_>, source: Named<Cfg>) -> Result<Outcome, Failure> {
    let changes = call.command.text.map(parse_changes).transpose()?.unwrap_or_default();
    let mut names = match call.own_names() {
        None if !changes.is_empty() => source.nonterminal_names().to_vec(),
        scheme => scheme_names(
            source.nonterminal_count(),
            source.start().index(),
            &scheme.unwrap_or(Names::Letters),
            source.terminals(),
        ),
    };
    let mut changed = Vec::new();
    for (old, _) in &changes {
        call.budget.spend(32 * source.nonterminal_count())?;
        changed.push(find_nonterminal(&source, old)?.index());
        if std::mem::take(&mut names[changed[changed.len() - 1]]).is_empty() {
            return Err(Diagnostic::error(format!("`{}` is renamed twice", old.text))
                .at(old.span.clone())
                .hint("give it one new name")
                .into());
        }
    }
    let mut taken: FxHashSet<String> =
        names.iter().chain(source.terminals().symbols()).map(|name| state_key(name)).collect();
    for (position, (_, new)) in changed.into_iter().zip(changes) {
        if !taken.insert(state_key(&new.text)) {
            let error = Diagnostic::error(format!("two symbols would be named `{}`", new.text));
            return Err(error.at(new.span).hint("give each nonterminal a name of its own").into());
        }
        names[position] = new.text;
    }
    Ok(Made::new(call, source.successor(with_names(&source, &names))).outcome(move |sheet, made| {
        let title = say!(sheet, "The grammar with its nonterminals renamed", "重新命名非终结符后的文法");
        made.show(sheet, title, |sheet| {
            let old = source.nonterminal_names().iter().map(|name| nonterminal_name(name));
            write_renaming(sheet, say!(sheet, "Old", "原名"), old.zip(&names).collect());
        });
    }))
}

/// A row of the old names over a row of the new.
pub fn write_renaming(sheet: &mut Sheet<'_>, heading: Text, pairs: Vec<(Text, &String)>) {
    let new = Row::new(say!(sheet, "Nonterminal", "非终结符"))
        .cells(pairs.iter().map(|(_, new)| nonterminal_name(new)));
    let table = Table::plain(
        std::iter::once(heading).chain(pairs.into_iter().map(|(old, _)| old)),
        [new].into_iter(),
    );
    sheet.table(say!(sheet, "The names of the nonterminals", "非终结符的命名"), table.classed("sb-across"));
}

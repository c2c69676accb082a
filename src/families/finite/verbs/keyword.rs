//! `keyword`: the failure function of some keywords, and the DFA for the words that end in one.

use std::sync::Arc;

use serde_json::json;

use crate::diagram::Cell;
use crate::families::finite::automaton::{Automaton, Shape};
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::{Look, Made};
use crate::script::symbols::outside_alphabet;
use crate::script::word::parse_words;
use crate::script::{Call, Failure, Key, Outcome, Slot, Verb, states};
use crate::theory::regular::keyword::{Keywords, keywords};
use crate::theory::{Alphabet, StateId};
use crate::typeset::notation::symbol;
use crate::typeset::{Row, Sheet, Table, Text, formula, say};

const LINKS: Key<bool> = Key::flag("links");

/// The function of a keyword up to this long is set across the page, as textbooks do.
const MAX_LENGTH_ACROSS: usize = 24;

/// What the page's latest `keyword` line made.
pub type LatestKeywords = Slot<Arc<Keywords>>;

pub fn verb() -> Verb {
    Verb::making(&["keyword", "keywords"], run).key(&LINKS).text("keyword: ababaa")
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    *call.scope.memory::<LatestKeywords>() = Slot::Broken;
    let links = call.flag(&LINKS)?;
    let declared = call.scope.alphabet.get()?;
    let words = parse_words(call.text(), &declared.clone().unwrap_or_default())?;
    let alphabet = declared.unwrap_or_else(|| Alphabet::natural(words.iter().flat_map(|word| word.names())));
    if let Some((symbol, span)) =
        words.iter().flat_map(|word| &word.symbols).find(|(symbol, _)| alphabet.find(symbol).is_none())
    {
        return Err(outside_alphabet(symbol, &alphabet).at(span.clone()).into());
    }
    let found = keywords(words.iter().map(|word| word.ids(&alphabet)).collect(), &alphabet, call.budget)?;
    let names = states::numbered(found.dfa.state_count(), &call.options.nfa_names());
    let keywords = Arc::new(found.with_names(names));
    *call.scope.memory::<LatestKeywords>() = Slot::Set(Arc::clone(&keywords));
    let dfa = Automaton { keywords: Some(Arc::clone(&keywords)), ..Automaton::new(keywords.dfa.clone()) };
    let made = Made::new(call, dfa.shaped(trie_shape(&keywords)))?;
    let failure: Vec<usize> = keywords.failure[1..].iter().map(|state| state.index()).collect();
    Ok(made
        .outcome(move |sheet, made| write(sheet, made, &keywords, links))
        .with_json(json!({ "failure": failure })))
}

/// A column for each depth and a row for each leaf, so that one keyword is a line.
fn trie_shape(keywords: &Keywords) -> Shape {
    let trie = &keywords.trie;
    let mut cells = vec![Cell { row: 0, column: 0 }; trie.state_count()];
    let (mut row, mut pending) = (0, vec![(StateId::new(0), 0)]);
    while let Some((state, column)) = pending.pop() {
        cells[state.index()] = Cell { row, column };
        let mut children: Vec<_> = trie.moves_from(state).iter().map(|arc| (arc.to, column + 1)).collect();
        row += usize::from(children.is_empty());
        children.sort_unstable_by(|a, b| b.cmp(a));
        pending.extend(children);
    }
    Shape::Rows(cells.into())
}

pub fn spelled(sheet: &Sheet<'_>, keywords: &Keywords) -> Text {
    sheet.list(keywords.words.iter().map(|word| sheet.word(keywords.trie.alphabet().names(word))))
}

pub fn found_at(sheet: &Sheet<'_>, keywords: &Keywords, state: StateId) -> Text {
    sheet.list(keywords.found_at(state).map(|word| sheet.word(keywords.trie.alphabet().names(word))))
}

fn write(sheet: &mut Sheet<'_>, made: &Made, keywords: &Keywords, links: bool) {
    let words = spelled(sheet, keywords);
    let look = if links {
        let links =
            keywords.trie.states().skip(1).map(|state| (state, keywords.failure[state.index()])).collect();
        let title =
            say!(sheet, "Trie for {0}, with dashed failure links", "{0} 的字典树，虚线表示失效函数", &words);
        Look {
            title,
            marks: Marks { links, ..Marks::default() },
            stand_in: Some(Arc::new(keywords.trie.clone())),
            ..Look::default()
        }
    } else if keywords.words.len() == 1 {
        Look::titled(say!(sheet, "DFA for the words that end in {0}", "识别以 {0} 结尾的串的 DFA", &words))
    } else {
        Look::titled(say!(
            sheet,
            "Aho–Corasick DFA for the words that end in one of {0}",
            "识别以 {0} 之一结尾的串的 Aho–Corasick DFA",
            &words
        ))
    };
    made.show(sheet, look, |sheet| {
        sheet.table(
            say!(sheet, "Failure function of {0}", "{0} 的失效函数", &words),
            failure_table(sheet, keywords),
        );
    });
}

fn failure_table(sheet: &Sheet<'_>, keywords: &Keywords) -> Table {
    let trie = &keywords.trie;
    let states = || trie.states().skip(1);
    let failure = |state: StateId| notation::state(trie, keywords.failure[state.index()]);
    let function = formula!("{/f}({/s})");
    if let [word] = keywords.words.as_slice()
        && word.len() <= MAX_LENGTH_ACROSS
    {
        let symbols = word.iter().map(|&id| symbol(trie.alphabet().name(id)));
        let rows = [
            Row::new(say!(sheet, "Symbol", "符号")).cells(symbols),
            Row::new(function).cells(states().map(failure)),
        ];
        return Table::plain(
            [Text::italic("s")].into_iter().chain(states().map(|state| notation::state(trie, state))),
            rows.into_iter(),
        )
        .classed("sb-across");
    }
    let rows = states().map(|state| {
        let prefix = sheet.word(trie.alphabet().names(&keywords.prefix(state)));
        Row::new(notation::state(trie, state))
            .cell(prefix)
            .cell(failure(state))
            .cell(found_at(sheet, keywords, state))
    });
    Table::plain(
        [Text::italic("s"), say!(sheet, "Prefix", "前缀"), function, say!(sheet, "Output", "输出")],
        rows,
    )
}

//! `scan`: a scanner's longest matches on a text, with its backing up.

use std::ops::Range;
use std::sync::Arc;

use serde_json::json;

use crate::diagnostic::Diagnostic;
use crate::families::finite::automaton::Automaton;
use crate::families::finite::figure::Marks;
use crate::families::finite::notation;
use crate::families::finite::result::Asked;
use crate::script::word::MAX_LENGTH;
use crate::script::{Call, Cursor, Failure, Lexicon, Named, Outcome, Verb, grouped, plain};
use crate::theory::regular::scanner::{Attempt, Found, scan};
use crate::theory::regular::{Machine, TokenId};
use crate::theory::{Alphabet, SymbolId};
use crate::typeset::notation::symbol;
use crate::typeset::{Row, Sheet, Table, Text, say};

const BLANKS: [&str; 4] = [" ", "\\t", "\\n", "\\r"];

pub fn verb() -> Verb {
    Verb::asking(&["scan"], run).text("scan: if x1 42")
}

struct Working {
    /// The operand, over an alphabet that has the text's symbols.
    machine: Arc<Machine>,
    text: Vec<SymbolId>,
    attempts: Vec<Attempt>,
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    if automaton.machine.tokens().is_empty() {
        return Err(Diagnostic::error("this machine announces no tokens")
            .hint("make a scanner first, as in `lexer: IF, ID, NUM`; `subset` and `minimize` keep its tokens")
            .into());
    }
    let own = automaton.machine.alphabet();
    let symbols = read_text(call.text(), own)?;
    let alphabet = Alphabet::ordered(own.symbols().iter().chain(&symbols));
    let text: Vec<SymbolId> = symbols.iter().filter_map(|symbol| alphabet.find(symbol)).collect();
    let machine = automaton.widen(&alphabet, call.budget)?.machine;
    let attempts = scan(&machine, &text, |symbol| BLANKS.contains(&alphabet.name(symbol)), call.budget)?;

    let working = Working { machine, text, attempts };
    let lexeme = |range: &Range<usize>| {
        symbols[range.clone()].iter().map(|symbol| as_typed(symbol)).collect::<String>()
    };
    let tokens: Vec<_> =
        working.found().map(|found| (working.token_name(found.token), lexeme(&found.lexeme))).collect();
    let json = json!({ "tokens": tokens, "error": working.stuck_at().map(|position| position + 1) });
    let outcome = Asked::new(call, automaton)?.outcome(move |sheet, asked| {
        asked.show(
            sheet,
            Marks::default(),
            |sheet| working.trace(sheet, asked),
            |sheet| working.verdict(sheet),
        )
    });
    Ok(outcome.with_json(json))
}

/// Unlike a word, a text keeps its spaces and its commas. Quotes round the whole keep those at its ends.
fn read_text(mut text: Cursor<'_>, alphabet: &Alphabet) -> Result<Vec<String>, Diagnostic> {
    let (span, written) = (text.span(), text.rest());
    let is_quoted = text.starts_with("\"") && alphabet.find("\"").is_none();
    let unquoted =
        is_quoted.then(|| text.quoted().ok()).flatten().filter(|_| text.at_end()).map(|atom| atom.text);
    let lexicon = Lexicon::new(alphabet.symbols().iter().map(String::as_str).chain(BLANKS));
    let (mut symbols, mut rest) = (Vec::new(), unquoted.as_deref().unwrap_or(written));
    while let Some(first) = rest.chars().next() {
        if symbols.len() == MAX_LENGTH {
            let message = format!("this text passes the limit of {} symbols", grouped(MAX_LENGTH));
            return Err(Diagnostic::error(message).at(span).hint("spread it over several lines"));
        }
        let known = lexicon.longest(rest.chars());
        symbols.push(known.map_or_else(
            || if first == '\t' { "\\t".to_owned() } else { plain(first).to_string() },
            str::to_owned,
        ));
        rest = &rest[known.map_or(first.len_utf8(), str::len)..];
    }
    Ok(symbols)
}

fn as_typed(symbol: &str) -> &str {
    match symbol {
        "\\t" => "\t",
        "\\n" => "\n",
        "\\r" => "\r",
        _ => symbol,
    }
}

impl Working {
    fn found(&self) -> impl Iterator<Item = &Found> {
        self.attempts.iter().filter_map(|attempt| attempt.found.as_ref())
    }

    fn stuck_at(&self) -> Option<usize> {
        self.attempts.last().filter(|attempt| attempt.found.is_none()).map(|attempt| attempt.start)
    }

    fn token_name(&self, token: TokenId) -> &str {
        &self.machine.tokens()[token.index()].name
    }

    fn spelled(&self, range: Range<usize>) -> Text {
        Text::list(
            self.machine.alphabet().names(&self.text[range]).map(|name| if name == " " { "␣" } else { name }),
            "",
        )
    }

    fn pair(&self, found: &Found) -> Text {
        Text::from("⟨")
            .and(Text::bold(self.token_name(found.token)))
            .and(",\u{a0}")
            .and(self.spelled(found.lexeme.clone()))
            .and("⟩")
    }

    /// A row for each symbol read. The last of each attempt says what the scanner does.
    fn trace(&self, sheet: &mut Sheet<'_>, asked: &Asked) {
        let machine = &self.machine;
        let is_same = machine.names() == asked.0.machine.names();
        let (figure, deterministic) =
            (sheet.figure_of(&asked.0.machine).filter(|_| is_same), machine.is_deterministic());
        let places: Vec<(&Attempt, usize)> = self
            .attempts
            .iter()
            .flat_map(|attempt| (1..attempt.run.sets.len()).map(move |read| (attempt, read)))
            .collect();
        let rows = places.iter().map(|&(attempt, read)| {
            let states = |read| attempt.run.sets.members(read);
            let shown = |read| match states(read).next() {
                Some(only) if deterministic => notation::state(machine, only),
                None if deterministic => "—".into(),
                _ => notation::set(machine, states(read)),
            };
            let token = machine.token_of(states(read)).map(|token| Text::bold(self.token_name(token)));
            let action = (read + 1 == attempt.run.sets.len())
                .then(|| self.action(sheet, attempt, attempt.start + read));
            let row = Row::new(attempt.start + read)
                .cell(shown(read - 1))
                .cell(symbol(machine.alphabet().name(self.text[attempt.start + read - 1])));
            let row = row.cell(shown(read)).cell(token.unwrap_or_default()).cell(action.unwrap_or_default());
            let row = if read == 1 { row.attribute("class", "sb-group") } else { row };
            row.lighting(figure, states(read).map(|state| machine.name(state)))
        });
        let headings = [
            say!(sheet, "Position", "位置"),
            say!(sheet, "From", "当前状态"),
            say!(sheet, "Symbol", "符号"),
            say!(sheet, "To", "下一状态"),
            say!(sheet, "Match", "匹配"),
            say!(sheet, "Action", "动作"),
        ];
        let table = Table::plain(headings, rows).lighting(figure);
        sheet.table(
            say!(
                sheet,
                "The longest matches in {0}",
                "对 {0} 逐次取最长匹配的过程",
                self.spelled(0..self.text.len())
            ),
            table,
        );
    }

    /// `read_until` counts the symbol that had no move.
    fn action(&self, sheet: &Sheet<'_>, attempt: &Attempt, read_until: usize) -> Text {
        let Some(found) = &attempt.found else {
            return say!(sheet, "error: no token matches", "出错：没有匹配的词法单元");
        };
        let pair = self.pair(found);
        match read_until - found.lexeme.end {
            0 => say!(sheet, "emit {0}", "输出 {0}", pair),
            back if found.matched_until > found.lexeme.end => say!(
                sheet,
                "back up {0}, to the slash; emit {1}",
                "回退 {0} 个符号至 / 处，输出 {1}",
                back,
                pair
            ),
            back => say!(sheet, "back up {0}; emit {1}", "回退 {0} 个符号，输出 {1}", back, pair),
        }
    }

    fn verdict(&self, sheet: &mut Sheet<'_>) {
        let tokens = Text::list(self.found().map(|found| self.pair(found)), " ");
        let tokens = if tokens.is_empty() {
            say!(sheet, "No tokens.", "没有词法单元。")
        } else {
            say!(sheet, "Tokens: {0}.", "词法单元序列：{0}。", tokens)
        };
        let error = self.stuck_at().map(|position| {
            let symbol = self.spelled(position..position + 1);
            say!(
                sheet,
                " No token begins with the {0} at position {1}, so the scan stops there.",
                "从第 {1} 个符号 {0} 起没有匹配的词法单元，扫描到此为止。",
                symbol,
                position + 1
            )
        });
        sheet.verdict(tokens.and(error.unwrap_or_default()));
    }
}

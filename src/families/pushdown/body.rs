//! A pushdown automaton typed as arrows, as equations or as a table.

use rustc_hash::FxHashSet;

use super::automaton::BY;
use super::label::{self, SHAPE, Unsplit};
use crate::diagnostic::Diagnostic;
use crate::families::machine::glyph::{Glyph, Label, is_epsilon, joined, listed, runs};
use crate::families::machine::placed::Placed;
use crate::families::machine::result::as_it_stands;
use crate::families::machine::typed::{Typed, input_alphabet, list_of};
use crate::script::symbols::{Meaning, describe_alphabet};
use crate::script::{Atom, Body, BodyLine, Call, Failure, Header, Lexicon, Named, Outcome};
use crate::theory::Alphabet;
use crate::theory::pushdown::{Acceptance, Configuration, Draft, Move, Pda};

const NOUN: &str = "a pushdown automaton";
const LISTS: &[&str] =
    &["start", "initial", "accept", "accepting", "final", "states", "stack", "stack-alphabet"];
const STACK: &[&str] = &["stack", "栈", "初始栈", "栈底符号", "栈底", "初始栈符号"];
const STACK_ALPHABET: &[&str] = &["stack-alphabet", "stack_alphabet", "Γ", "\\Gamma", "栈字母表", "栈符号"];
/// What opens the second row of a table's header.
const TOPS: &[&str] = &["stack", "top", "栈", "栈顶", "栈顶符号"];
/// Signs that a note, a power or a full stop leaves in a pushed string.
const STRAY_SIGNS: &str = ".^∅-−–—/%";
/// More would only repeat the lesson.
const MAX_WARNINGS: usize = 5;

pub fn header() -> Header {
    Header::new::<TypedPda>(&["pda", "npda"], LISTS, SHAPE).key(&BY)
}

#[derive(Default)]
struct TypedPda {
    typed: Typed,
    initial_stack: Option<Label>,
    declared: Option<Vec<Atom>>,
}

impl Body for TypedPda {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        if self.typed.read_second_header(line, TOPS)? {
            return Ok(true);
        }
        if let Some(text) = list_of(line, STACK)? {
            if self.initial_stack.replace(Label::read(text)?).is_some() {
                return Err(Diagnostic::error("this machine has its initial stack already")
                    .at(text.span())
                    .hint("give it on one line, top first"));
            }
        } else if let Some(text) = list_of(line, STACK_ALPHABET)? {
            self.declared.get_or_insert_default().extend(listed(&Label::read(text)?)?);
        } else {
            return self.typed.read(line, SHAPE, false);
        }
        Ok(true)
    }

    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        alphabet: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        self.typed.refuse_outputs(NOUN)?;
        let labels = self.typed.read_labels(call, label::read)?;
        let (states, start) = self.typed.states(call, NOUN)?;
        let all = || labels.iter().flatten();
        let read = all().flat_map(|arc| arc.meanings.iter().map(|meaning| (meaning, &arc.read)));
        let input = input_alphabet(alphabet, read)?;
        let declared = self.declared.iter().flatten();
        let popped: Vec<&Atom> = all().flat_map(|arc| &arc.pop).collect();
        let mut known: Vec<&str> =
            declared.clone().chain(popped.iter().copied()).map(|name| &*name.text).collect();
        let initial_stack = self.initial_stack(&known)?;
        known.extend(initial_stack.iter().map(String::as_str));
        let lexicon = Lexicon::new(known);

        let mut moves = Vec::new();
        for (written, labels) in self.typed.moves.iter().zip(&labels) {
            for Unsplit { meanings, pop, push, .. } in labels {
                let pop: Vec<String> = pop.iter().map(|name| name.text.clone()).collect();
                let pushed = label::split(push, &lexicon);
                self.check_declared(
                    pop.iter().chain(&pushed),
                    push[0].span.start..push[push.len() - 1].span.end,
                )?;
                for (from, to) in written.ends(&states) {
                    for read in meanings.iter().flat_map(|meaning| reads(meaning, &input)) {
                        call.budget.keep(32 + 8 * (pop.len() + pushed.len()))?;
                        moves.push(Move { from, read, pop: pop.clone(), push: pushed.clone(), to });
                    }
                }
            }
        }
        call.diagnostics.extend(all().filter_map(|arc| stray_text(&arc.push, &lexicon)).take(MAX_WARNINGS));
        let accepting: Vec<_> = self.typed.roster.accepting.iter().map(|name| states.id(name)).collect();
        let usual = if accepting.is_empty() { Acceptance::EmptyStack } else { Acceptance::FinalState };
        let stack = Alphabet::ordered(declared.map(|name| &name.text));
        let draft = Draft { input, stack, names: states.names, accepting, initial_stack, moves };
        let pda = draft.finish(start, call.get(&BY)?.unwrap_or(usual));
        self.require_first_move(&pda)?;
        call.diagnostics.extend(never_on_the_stack(&pda, &popped));
        call.diagnostics.extend(letter_for_epsilon(all(), &popped));
        as_it_stands(call, Named::unnamed(Placed::new(pda)))
    }
}

impl TypedPda {
    /// A stretch of it is one symbol, unless it is made of known ones.
    fn initial_stack(&self, known: &[&str]) -> Result<Vec<String>, Diagnostic> {
        let (lexicon, mut symbols) = (Lexicon::new(known.iter().copied()), Vec::new());
        let known: FxHashSet<&str> = known.iter().copied().collect();
        let glyphs = self.initial_stack.as_ref().map_or(&[][..], |label| &label.glyphs);
        for run in glyphs.split(|glyph| glyph.is(",")).flat_map(runs) {
            let (parts, whole) = (label::split(run, &lexicon), label::stack_symbol(run)?);
            if is_epsilon(&whole) || parts.iter().all(|part| known.contains(part.as_str())) {
                symbols.extend(parts);
            } else {
                self.check_declared([&whole.text].into_iter(), whole.span)?;
                symbols.push(whole.text);
            }
        }
        Ok(symbols)
    }

    fn check_declared<'a>(
        &self,
        mut symbols: impl Iterator<Item = &'a String>,
        place: crate::diagnostic::Span,
    ) -> Result<(), Diagnostic> {
        let Some(declared) = &self.declared else { return Ok(()) };
        let Some(stranger) = symbols.find(|&symbol| declared.iter().all(|name| name.text != *symbol)) else {
            return Ok(());
        };
        let declared = describe_alphabet(&Alphabet::ordered(declared.iter().map(|name| &name.text)));
        Err(Diagnostic::error(format!("`{stranger}` is not in the stack alphabet {declared}"))
            .at(place)
            .hint("correct it, or add it to `stack-alphabet:`"))
    }

    /// Refuses an automaton whose start state has moves, of which the initial stack allows none.
    fn require_first_move(&self, pda: &Pda) -> Result<(), Diagnostic> {
        let first = Configuration::first(pda);
        let mut from_start = pda.moves.iter().filter(|arc| arc.from == pda.start);
        if from_start.clone().any(|arc| first.has_on_top(&arc.pop)) {
            return Ok(());
        }
        // The bottom symbol is one that no move puts on top of another.
        let is_bottom = |arc: &&Move| {
            pda.moves.iter().all(|other| !other.push.contains(&arc.pop[0]) || other.pop.contains(&arc.pop[0]))
        };
        let Some(likely) = from_start.clone().take(100).find(is_bottom).or(from_start.next()) else {
            return Ok(());
        };
        let (start, wanted) = (&pda.names[pda.start.index()], pda.stack.name(likely.pop[0]));
        let stack = match pda.initial_stack.first() {
            Some(&top) => format!("starts with `{}` on top", pda.stack.name(top)),
            None => "starts empty".to_owned(),
        };
        let mut error = Diagnostic::error(format!("no move can fire: the stack {stack}"))
            .note(format!("every move from {start} must pop something that is not there"));
        if wanted == "e" {
            error = error.hint("if `e` is the empty string, write `ε` or `eps`");
        }
        let error = error.hint(format!("give the initial stack, as in `stack: {wanted}`"));
        Err(Diagnostic { span: self.initial_stack.as_ref().map(|label| label.span.clone()), ..error })
    }
}

fn reads(meaning: &Meaning, input: &Alphabet) -> Vec<Vec<String>> {
    match meaning {
        Meaning::Epsilon => vec![Vec::new()],
        Meaning::Symbol(symbol) => vec![vec![symbol.clone()]],
        Meaning::Any => input.symbols().iter().map(|symbol| vec![symbol.clone()]).collect(),
    }
}

/// Warnings of popped symbols that are probably misread or mistyped.
fn never_on_the_stack(pda: &Pda, popped: &[&Atom]) -> Vec<Diagnostic> {
    let pushed = pda.moves.iter().flat_map(|arc| &arc.push).chain(&pda.initial_stack);
    let pushed: FxHashSet<&str> = pushed.map(|&symbol| pda.stack.name(symbol)).collect();
    let mut seen = FxHashSet::default();
    let warn = |name: &&&Atom| {
        let letters: Vec<String> = name.text.chars().map(String::from).collect();
        let is_string = letters.len() > 1 && letters.iter().all(|letter| pushed.contains(letter.as_str()));
        let warning = if is_string && !name.quoted {
            Diagnostic::warning(format!("`{}` is read as one stack symbol", name.text))
                .hint(format!("to pop several, part them by spaces: `{}`", letters.join(" ")))
                .hint("if it is one symbol, put it in double quotes")
        } else if !pushed.contains(name.text.as_str()) {
            Diagnostic::warning(format!("`{}` is popped, but is never on the stack", name.text))
                .hint(format!("correct it, or start with it: `stack: {}`", name.text))
        } else {
            return None;
        };
        Some(warning.at(name.span.clone()))
    };
    let firsts: Vec<&&Atom> = popped.iter().filter(|name| seen.insert(&name.text)).collect();
    firsts.iter().filter_map(warn).take(MAX_WARNINGS).collect()
}

/// A warning of an `e` that is pushed alone and never popped.
fn letter_for_epsilon<'a>(
    mut moves: impl Iterator<Item = &'a Unsplit>,
    popped: &[&Atom],
) -> Option<Diagnostic> {
    let arc = moves.find(|arc| matches!(&arc.push[..], [only] if only.is("e")))?;
    popped.iter().all(|name| name.text != "e").then(|| {
        Diagnostic::warning("this pushes the symbol `e`, which no move pops")
            .at(arc.push[0].span.clone())
            .hint("to push nothing, write `ε` or `eps`")
    })
}

/// A warning of a pushed string that holds a sign or a word of which nothing is ever popped.
fn stray_text(push: &[Glyph], known: &Lexicon<'_>) -> Option<Diagnostic> {
    let is_unknown = |glyph: &Glyph| !glyph.quoted && known.longest(glyph.text.chars()).is_none();
    let is_letter = |glyph: &Glyph| is_unknown(glyph) && glyph.text.starts_with(char::is_alphabetic);
    let is_word = |run: &&[Glyph]| {
        run.len() > 1 && run.iter().all(is_letter) && label::split(run, known).len() == run.len()
    };
    let has_sign = |run: &&[Glyph]| {
        // A bracket is a symbol like any other, unless it opens a note.
        let has_note = run.windows(3).any(|next| next[0].is("(") && next[1..].iter().all(is_letter));
        let is_stray = |glyph: &Glyph| glyph.is(STRAY_SIGNS) || (has_note && glyph.is("("));
        let is_sign = |symbol: &String| {
            run.iter().any(|glyph| glyph.text == *symbol && is_stray(glyph) && is_unknown(glyph))
        };
        label::split(run, known).iter().any(is_sign)
    };
    let stray = joined(runs(push).find(has_sign).or_else(|| runs(push).skip(1).find(is_word))?).ok()?;
    Some(
        Diagnostic::warning(format!(
            "`{}` is pushed symbol by symbol, and not all are ever popped",
            stray.text
        ))
        .at(stray.span)
        .hint("write only the symbols, or `ε` for none; if these are meant, list them in `stack-alphabet:`"),
    )
}

//! A Mealy or Moore machine typed as arrows, as equations or as a table.
//!
//! An output is a word. Each glyph of it is a symbol, unless it is quoted.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::families::machine::glyph::{Glyph, Label, is_epsilon, joined, meanings, runs};
use crate::families::machine::placed::Placed;
use crate::families::machine::result::as_it_stands;
use crate::families::machine::roster::States;
use crate::families::machine::typed::{OUTPUT_WORDS, Output, Parts, Typed, input_alphabet, list_of};
use crate::script::states::StateFinder;
use crate::script::symbols::Meaning;
use crate::script::{Atom, Body, BodyLine, Call, Cursor, Failure, Header, Named, Outcome};
use crate::theory::transducer::{Choice, Draft, Form, Move};
use crate::theory::{Alphabet, StateId};

const LISTS: &[&str] = &["start", "initial", "states", "output"];
const MEALY_SHAPE: &str = "a move is written `A -> B: 0/1` or `δ(A, 0) = (B, 1)`, with `ε` for no output";
const MOORE_SHAPE: &str =
    "a move is written `A -> B: 0`, and the outputs `output: A=0, B=1`, with `ε` for none";

pub fn headers() -> [Header; 2] {
    [
        Header::new::<TypedTransducer<false>>(&["mealy"], LISTS, MEALY_SHAPE),
        Header::new::<TypedTransducer<true>>(&["moore"], LISTS, MOORE_SHAPE),
    ]
}

#[derive(Default)]
struct TypedTransducer<const IS_MOORE: bool> {
    typed: Typed,
}

/// One name that a label reads, and what it writes then.
struct Pair {
    read: Atom,
    meanings: Vec<Meaning>,
    write: Option<Vec<String>>,
}

/// What `λ` is given: a state, and for a Mealy machine a symbol.
type Outputs = FxHashMap<(StateId, Option<String>), Vec<String>>;

impl<const IS_MOORE: bool> Body for TypedTransducer<IS_MOORE> {
    fn read(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        self.typed.names_have_outputs = IS_MOORE;
        match list_of(line, OUTPUT_WORDS)? {
            Some(text) => self.read_outputs(text).map(|()| true),
            None => self.typed.read(line, Self::SHAPE, true),
        }
    }

    fn finish(
        mut self: Box<Self>,
        call: &mut Call<'_>,
        alphabet: Option<Alphabet>,
    ) -> Result<Outcome, Failure> {
        let labels = self.typed.read_labels(call, Self::read_label)?;
        let (states, start) = self.typed.states(call, Self::NOUN)?;
        if let Some(name) = self.typed.roster.accepting.first() {
            let error =
                Diagnostic::error(format!("{} has no accepting states", Self::NOUN)).at(name.span.clone());
            return Err(error.hint("remove this; its answer is what it writes").into());
        }
        let read = labels
            .iter()
            .flatten()
            .flat_map(|pair| pair.meanings.iter().map(|meaning| (meaning, &pair.read)));
        let input = input_alphabet(alphabet, read)?;
        let outputs = self.outputs(&states)?;
        let (mut moves, mut places) = (Vec::new(), Vec::<&Span>::new());
        for (written, pairs) in self.typed.moves.iter().zip(&labels) {
            for (pair, (from, to)) in
                pairs.iter().flat_map(|pair| written.ends(&states).map(move |ends| (pair, ends)))
            {
                for read in pair.meanings.iter().flat_map(|meaning| symbols(meaning, &input)) {
                    let write = pair.write.as_ref().or_else(|| outputs.get(&(from, Some(read.clone()))));
                    if write.is_none() && !IS_MOORE {
                        let error = Diagnostic::error("this move has no output").at(pair.read.span.clone());
                        return Err(error.hint(MEALY_SHAPE).into());
                    }
                    let write = write.cloned().unwrap_or_default();
                    call.budget.keep(24 + 8 * write.len())?;
                    moves.push(Move { from, read: read.clone(), write, to });
                    places.push(&pair.read.span);
                }
            }
        }
        let state_outputs = if IS_MOORE { state_outputs(&states, outputs)? } else { Vec::new() };
        let draft = Draft { input, names: states.names.clone(), state_outputs, moves: moves.clone() };
        let machine = draft.finish(start, if IS_MOORE { Form::Moore } else { Form::Mealy });
        let machine = machine.map_err(|Choice(_, later)| {
            let (state, symbol) = (&states.names[moves[later].from.index()], &moves[later].read);
            Diagnostic::error(format!("{state} has another move on `{symbol}` already"))
                .at(places[later].clone())
                .hint(format!("{} is deterministic: keep one of the two", Self::NOUN))
        })?;
        as_it_stands(call, Named::unnamed(Placed::new(machine)))
    }
}

impl<const IS_MOORE: bool> TypedTransducer<IS_MOORE> {
    const SHAPE: &'static str = if IS_MOORE { MOORE_SHAPE } else { MEALY_SHAPE };
    const NOUN: &'static str = if IS_MOORE { "a Moore machine" } else { "a Mealy machine" };

    /// `A=0, B=1`
    fn read_outputs(&mut self, mut text: Cursor<'_>) -> Result<(), Diagnostic> {
        while let Some(state) = text.name("=/,")? {
            text.skip_spaces();
            if !text.eat_any(&["=", "/", "↦"]) && !text.eat_arrow() {
                return Err(text.error_here("expected `=` and the state's output").hint(MOORE_SHAPE));
            }
            text.skip_spaces();
            let is_next_pair = |mut rest: Cursor<'_>| {
                rest.eat(" ")
                    && !rest.take_while(|c| !" =,;".contains(c)).is_empty()
                    && rest.trimmed().starts_with("=")
            };
            let end = text.find(|rest| rest.starts_with(",") || rest.starts_with(";") || is_next_pair(rest));
            let word = text.until(end.map_or(text.span().end, |end| end.offset()));
            self.typed.outputs.push(Output { state, given: Label::default(), word: Label::read(word)? });
            text = text.from(word.span().end);
            text.take_while(|c| ",; ".contains(c));
        }
        text.expect_end(MOORE_SHAPE)
    }

    fn read_label(parts: &Parts) -> Result<Vec<Pair>, Diagnostic> {
        let (label, result) = match parts {
            Parts::Whole(label) => (label, None),
            Parts::Split { given, result } => {
                (given, Some(result).filter(|result| !result.glyphs.is_empty()))
            }
        };
        let mut pairs = read_pairs(label, Self::SHAPE)?;
        if let Some(result) = result {
            for pair in &mut pairs {
                pair.write = Some(word(&result.glyphs));
            }
        }
        match pairs.iter().find(|pair| IS_MOORE && pair.write.is_some()) {
            Some(pair) => Err(Diagnostic::error("a Moore machine writes in its states, not on its moves")
                .at(result.map_or(pair.read.span.clone(), |result| result.span.clone()))
                .hint(MOORE_SHAPE)
                .hint("for outputs on moves, use the header `mealy`")),
            None => Ok(pairs),
        }
    }

    fn outputs(&self, states: &States) -> Result<Outputs, Diagnostic> {
        let (finder, mut outputs) = (StateFinder::new(&states.names), Outputs::default());
        for Output { state, given, word: written } in &self.typed.outputs {
            let error = |message: &str| Diagnostic::error(message).at(state.span.clone()).hint(Self::SHAPE);
            let read = match (given.glyphs.is_empty(), IS_MOORE) {
                (true, true) => None,
                (false, false) => Some(joined(&given.glyphs)?.text),
                (true, false) => return Err(error("a Mealy machine writes on its moves, not in its states")),
                (false, true) => return Err(error("what a Moore machine writes depends on its state alone")),
            };
            if written.glyphs.is_empty() {
                return Err(error("this output is missing"));
            }
            let word = word(&written.glyphs);
            if outputs
                .insert((finder.find(state)?, read), word.clone())
                .is_some_and(|earlier| earlier != word)
            {
                return Err(error("this has another output already"));
            }
        }
        Ok(outputs)
    }
}

/// `a, b/0, c/1`: the names before a sign all get the word after it.
fn read_pairs(label: &Label, shape: &str) -> Result<Vec<Pair>, Diagnostic> {
    let (mut pairs, mut unwritten) = (Vec::new(), 0);
    let signs = |glyph: &Glyph| glyph.is(",;/|→");
    let mut tokens =
        label.glyphs.chunk_by(|before, glyph| !signs(before) && !signs(glyph)).flat_map(runs).peekable();
    while let Some(token) = tokens.next() {
        let read = joined(token)?;
        let meanings = meanings(&read)?;
        if meanings.contains(&Meaning::Epsilon)
            || (signs(&token[0]) && tokens.peek().is_some_and(|next| !signs(&next[0])))
        {
            return Err(Diagnostic::error("this move must read a symbol").at(read.span).hint(shape));
        }
        pairs.push(Pair { read, meanings, write: None });
        if let Some(sign) = tokens.next_if(|token| token[0].is("/|→")) {
            let lack = || Diagnostic::error("this output is missing").at(sign[0].span.clone()).hint(shape);
            let mut written = word(tokens.next().filter(|token| !token[0].is(",")).ok_or_else(lack)?);
            // A space parts two symbols of the output, unless a move follows it.
            while let [Some(next), after] = {
                let mut ahead = tokens.clone();
                [ahead.next(), ahead.next()]
            } && !signs(&next[0])
                && !after.is_some_and(|after| after[0].is("/|→"))
            {
                if next[0].is("(#%") && (next.len() > 2 || after.is_some_and(|after| after.len() > 1)) {
                    return Err(Diagnostic::error("this looks like a note, but would be part of the output")
                        .at(next[0].span.clone())
                        .hint("put a comment on a line of its own, after `#`; for the symbol, put it in double quotes"));
                }
                written.extend(word(next));
                tokens.next();
            }
            for pair in &mut pairs[unwritten..] {
                pair.write = Some(written.clone());
            }
            unwritten = pairs.len();
        }
        tokens.next_if(|token| token[0].is(",;"));
    }
    if pairs.is_empty() {
        return Err(label.error_at(0, "this move must read a symbol").hint(shape));
    }
    Ok(pairs)
}

fn word(glyphs: &[Glyph]) -> Vec<String> {
    let symbols = runs(glyphs).filter(|run| !joined(run).is_ok_and(|name| is_epsilon(&name))).flatten();
    symbols.map(|glyph| glyph.text.clone()).collect()
}

fn symbols<'a>(meaning: &'a Meaning, input: &'a Alphabet) -> &'a [String] {
    match meaning {
        Meaning::Symbol(symbol) => std::slice::from_ref(symbol),
        Meaning::Any => input.symbols(),
        Meaning::Epsilon => &[],
    }
}

fn state_outputs(states: &States, mut outputs: Outputs) -> Result<Vec<Vec<String>>, Diagnostic> {
    let output = |(index, name): (usize, &String)| {
        outputs.remove(&(StateId::new(index), None)).ok_or_else(|| {
            Diagnostic::error(format!("{name} has no output"))
                .hint(format!("add `output: {name}=0`, or `output: {name}=ε` if it writes nothing"))
        })
    };
    states.names.iter().enumerate().map(output).collect()
}

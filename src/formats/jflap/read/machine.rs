//! A pushdown automaton, a Mealy machine or a Moore machine, and what a Turing machine shares with them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Transition};
use super::labels::{self, Spelled};
use super::letters::Letters;
use super::saved::Saved;
use super::turing;
use super::xml::{child, children, field};
use crate::diagnostic::Diagnostic;
use crate::formats::jflap::extensions::{ALPHABET, SETTING, SYMBOLS};
use crate::formats::limits::check_symbol_uses;
use crate::formats::listing::{Entry, Kind, Listing, SETTINGS, Word};
use crate::formats::warnings::{Warnings, cited};

pub fn read(kind: Kind, saved: Saved<'_>, warnings: &mut Warnings) -> Result<Listing, Diagnostic> {
    let mut graph = Graph::read(saved)?;
    let mut listing = Listing::new(kind, std::mem::take(&mut graph.states));
    let others = match kind {
        Kind::Pushdown => "stack_alph",
        Kind::Turing => "tape_alph",
        Kind::Mealy | Kind::Moore => "output_alph",
    };
    let (input, others) = (saved.letters(ALPHABET, "input_alph")?, saved.letters(SYMBOLS, others)?);
    if saved.is_exported {
        for (key, letters) in [(ALPHABET, &input), (SYMBOLS, &others)] {
            listing.settings.insert(key, letters.symbols.iter().map(|&symbol| symbol.to_owned()).collect());
        }
        for setting in children(saved.holder, SETTING) {
            let values =
                setting.children().filter(|value| value.is_element()).filter_map(|value| value.text());
            let key = SETTINGS.into_iter().find(|&key| setting.attribute("name") == Some(key));
            listing.settings.extend(key.map(|key| (key, values.map(str::to_owned).collect())));
        }
    } else if saved.is_version_8 && kind != Kind::Turing {
        // For a Turing machine it lists the machine's own marks among the input symbols.
        listing.settings.insert(ALPHABET, input.surely_symbols().map(str::to_owned).collect());
    }
    for (key, part) in [("stack", "BOS_symbol"), ("blank", "blank_symbol")] {
        listing.settings.extend(saved.value(part).map(|symbol| (key, vec![symbol.to_owned()])));
    }
    if kind == Kind::Turing {
        return turing::read(saved, &graph, &others, &mut listing, warnings).map(|()| listing);
    }
    let drawn_states = listing.states.len();
    let mut reader = Reader { saved, input, others, listing, spelled: Spelled::default(), warnings };
    if kind == Kind::Pushdown { reader.pushdown(&graph) } else { reader.transducer(&graph) }?;
    reader.spelled.warn(drawn_states, reader.warnings);
    Ok(reader.listing)
}

struct Reader<'a, 'w> {
    saved: Saved<'a>,
    input: Letters<'a>,
    /// Of the stack or the output.
    others: Letters<'a>,
    listing: Listing,
    spelled: Spelled,
    warnings: &'w mut Warnings,
}

impl<'a> Reader<'a, '_> {
    fn label(&self, transition: &Transition<'a>) -> (String, usize) {
        field(transition.element, if self.saved.is_version_8 { "input" } else { "read" })
    }

    /// The words that a transition may read.
    fn reads(&mut self, transition: &Transition<'a>) -> Result<Vec<Word>, Diagnostic> {
        let (written, offset) = self.label(transition);
        if self.saved.is_exported {
            return Ok(vec![self.input.split(&written)?]);
        }
        let (mut words, mut symbols) = (Vec::new(), 0);
        for text in labels::alternatives(&written, offset, self.warnings) {
            let word = self.input.split(text)?;
            let added = if self.listing.kind == Kind::Pushdown { 0 } else { word.len().saturating_sub(1) };
            if word.len() == text.chars().count() {
                self.spelled.note(text, offset, added);
            }
            symbols += word.len().max(1);
            check_symbol_uses(symbols)?;
            words.push(word);
        }
        Ok(words)
    }

    /// What is popped, pushed or written.
    fn word(&mut self, (written, offset): (String, usize)) -> Result<Word, Diagnostic> {
        if self.saved.is_exported {
            return self.others.split(&written);
        }
        if self.listing.kind == Kind::Pushdown {
            labels::doubt_separators(&written, &[',', '，'], offset, self.warnings);
        }
        self.others.split(labels::unless_epsilon(&written, offset, self.warnings))
    }

    fn pushdown(&mut self, graph: &Graph<'a>) -> Result<(), Diagnostic> {
        for transition @ &Transition { from, to, element } in &graph.transitions {
            let (pop, push) = (self.word(field(element, "pop"))?, self.word(field(element, "push"))?);
            for read in self.reads(transition)? {
                let fields = vec![read, pop.clone(), push.clone()];
                self.listing.add(Entry { from, to, fields, offset: element.range().start })?;
            }
        }
        if !self.saved.is_exported {
            self.doubt_bottom();
        }
        Ok(())
    }

    /// Textbooks start the stack with `Z0` or `$`, and students copy that into JFLAP.
    fn doubt_bottom(&mut self) {
        let bottom = self.listing.setting("stack").unwrap_or("Z");
        let mut stacked = FxHashSet::from_iter([bottom]);
        for Entry { fields, .. } in &self.listing.entries {
            let popped: FxHashSet<&String> = fields[1].iter().collect();
            stacked.extend(fields[2].iter().filter(|symbol| !popped.contains(symbol)).map(String::as_str));
        }
        for Entry { fields, offset, .. } in &self.listing.entries {
            if let Some(symbol) = fields[1].iter().find(|symbol| !stacked.contains(symbol.as_str())) {
                self.warnings.add(*offset, "a character is a symbol, and a move must push it first", || {
                    let (popped, symbol) = (cited(&fields[1].concat()), cited(symbol));
                    format!("the move that pops {popped} never fires: the stack starts as {}, and never holds {symbol}", cited(bottom))
                });
            }
        }
    }

    fn transducer(&mut self, graph: &Graph<'a>) -> Result<(), Diagnostic> {
        let is_mealy = self.listing.kind == Kind::Mealy;
        // By the state, and in a Mealy machine of version 8 by the label too.
        let mut outputs = FxHashMap::default();
        for function in self.saved.members("output_set") {
            outputs.insert(
                (graph.position(function, "state")?, field(function, "input").0),
                field(function, "output"),
            );
        }
        if !is_mealy {
            self.moore_outputs(graph, &mut outputs)?;
        }
        let mut between = FxHashMap::default();
        for transition @ &Transition { from, to, element } in &graph.transitions {
            let (label, offset) = self.label(transition);
            let output = outputs.get(&(Some(from), label)).cloned().filter(|_| is_mealy);
            let output = if is_mealy {
                self.word(output.unwrap_or_else(|| field(element, "transout")))?
            } else {
                Word::new()
            };
            for read in self.reads(transition)? {
                let Some((last, leading)) = read.split_last() else {
                    return Err(Diagnostic::error("a transition reads nothing")
                        .at(offset..offset)
                        .hint("a Mealy or Moore machine has no ε-moves: give it a symbol to read"));
                };
                let add = |listing: &mut Listing, from, symbol: &String, output: &[String], to| {
                    let fields = [vec![symbol.clone()]].into_iter().chain(is_mealy.then(|| output.to_vec()));
                    listing.add(Entry { from, to, fields: fields.collect(), offset })
                };
                // Labels that begin alike share their added states, so that the machine stays deterministic.
                let mut state = from;
                for symbol in leading {
                    let next = match between.get(&(state, symbol.clone())) {
                        Some(&next) => next,
                        None => self.listing.states.add_between()?,
                    };
                    between.insert((state, symbol.clone()), next);
                    add(&mut self.listing, state, symbol, &[], next)?;
                    state = next;
                }
                add(&mut self.listing, state, last, &output, to)?;
            }
        }
        Ok(())
    }

    /// Version 7 saves a state's output on the state, and again on each transition into it.
    fn moore_outputs(
        &mut self,
        graph: &Graph<'a>,
        outputs: &mut FxHashMap<(Option<usize>, String), (String, usize)>,
    ) -> Result<(), Diagnostic> {
        for (state, &element) in graph.elements.iter().enumerate() {
            outputs.extend(
                child(element, "output").map(|_| ((Some(state), String::new()), field(element, "output"))),
            );
        }
        for &Transition { to, element, .. } in &graph.transitions {
            let (written, offset) = field(element, "transout");
            if !written.is_empty()
                && outputs.entry((Some(to), String::new())).or_insert((written.clone(), offset)).0 != written
            {
                self.warnings.add(offset, "JFLAP takes the transition's: make the two agree", || {
                    let state = cited(&self.listing.states[to].name);
                    format!("a transition gives {state} another output than its own, which is kept")
                });
            }
        }
        let mut symbols = 0;
        for state in 0..graph.elements.len() {
            let output = self.word(outputs.remove(&(Some(state), String::new())).unwrap_or_default())?;
            symbols += output.len();
            check_symbol_uses(symbols)?;
            self.listing.states[state].output = output;
        }
        Ok(())
    }
}

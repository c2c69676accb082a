//! Whether an automaton accepts a word, and its words of each length, which come from its grammar.

use super::notation::{configuration, why_rejected};
use crate::families::machine::configurations::spell_chain;
use crate::options::Options;
use crate::script::{Extent, Failure, Recogniser, Wanted};
use crate::state_names::FreshNames;
use crate::theory::grammar::words::{Lengths, longest};
use crate::theory::grammar::{Grammar, useful};
use crate::theory::pushdown::acceptance::{Additions, to_empty_stack};
use crate::theory::pushdown::search::Searcher;
use crate::theory::pushdown::{Acceptance, Configuration, Pda, reshape, triples};
use crate::theory::{Budget, Exceeded, SymbolId};

/// Names for the two new states and the marker of a conversion.
pub fn additions(pda: &Pda, last: &str) -> Additions {
    let mut states = FreshNames::beside(&pda.names);
    let marker = FreshNames::beside(pda.stack.symbols()).take("X0");
    Additions { start: states.take("p0"), last: states.take(last), marker }
}

/// The same language by empty stack, with one symbol popped by each move. `None` if it is so already.
pub fn ready_for_triples(pda: &Pda, budget: &mut Budget) -> Result<Option<Pda>, Exceeded> {
    if pda.acceptance == Acceptance::EmptyStack && reshape::pops_one_at_a_time(pda) {
        return Ok(None);
    }
    reshape::popping_one(&to_empty_stack(pda, &additions(pda, "p"), budget)?, budget).map(Some)
}

pub struct Simulator {
    searcher: Searcher,
    grammar: Option<Grammar>,
    lengths: Option<Lengths>,
}

impl Simulator {
    pub fn new(searcher: Searcher) -> Self {
        Self { searcher, grammar: None, lengths: None }
    }

    fn grammar(&mut self, budget: &mut Budget) -> Result<&Grammar, Exceeded> {
        if let Some(grammar) = self.grammar.take() {
            return Ok(self.grammar.insert(grammar));
        }
        let ready = ready_for_triples(self.searcher.pda(), budget)?;
        // A push of k symbols would give a production for every k states.
        let short = reshape::pushing_little(ready.as_ref().unwrap_or(self.searcher.pda()), true, budget)?;
        let name = |(from, symbol, to): triples::Triple| {
            format!("{},{},{}", from.index(), symbol.index(), to.index())
        };
        Ok(self.grammar.insert(triples::to_grammar(&short, name, budget)?.grammar))
    }
}

impl Recogniser for Simulator {
    fn accepts(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, Failure> {
        Ok(self.searcher.accepts(word, budget)?)
    }

    fn explain(&mut self, word: &[SymbolId], budget: &mut Budget) -> Result<String, Failure> {
        let (options, pda, run) = (Options::default(), self.searcher.pda(), self.searcher.run(word, budget)?);
        let (mut now, mut taken) = (Configuration::first(pda), 0);
        let chain = run.moves.as_ref().map(|moves| {
            spell_chain(moves.len(), |step| {
                for &position in &moves[std::mem::replace(&mut taken, step)..step] {
                    now.take(&pda.moves[position]);
                }
                Ok::<_, Failure>(configuration(&options, pda, word, &now))
            })
        });
        let chain = chain.transpose()?.unwrap_or_else(|| "the run is too long to write out".to_owned());
        if run.accepted {
            return Ok(chain);
        }
        Ok(format!("{}; the furthest is {chain}", why_rejected(&options, pda, word, &run).plain()))
    }

    fn words(&mut self, wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Vec<SymbolId>>, Failure> {
        let lengths = match self.lengths.take() {
            Some(lengths) => lengths,
            None => match self.grammar(budget) {
                Ok(grammar) => Lengths::new(grammar, wanted.limit, budget)?,
                Err(exceeded) => return Err(too_large(exceeded)),
            },
        };
        Ok(self.lengths.insert(lengths).next_length(budget)?.iter().map(<[_]>::to_vec).collect())
    }

    fn extent(&mut self, budget: &mut Budget) -> Result<Extent, Failure> {
        let grammar = self.grammar(budget).map_err(too_large)?;
        if useful::has_empty_language(grammar) {
            return Ok(Extent::Empty);
        }
        Ok(longest(grammar).map_or(Extent::Infinite, Extent::UpTo))
    }
}

fn too_large(exceeded: Exceeded) -> Failure {
    match exceeded {
        Exceeded::Productions(_) => Failure::refusing(
            exceeded,
            "an automaton's words come from its grammar: use a smaller one, or try single words with `run`",
        ),
        _ => exceeded.into(),
    }
}

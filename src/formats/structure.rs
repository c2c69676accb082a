//! What a file can hold.

use crate::theory::Alphabet;
use crate::theory::grammar::Grammar;
use crate::theory::pushdown::Pda;
use crate::theory::regular::Machine;
use crate::theory::regular::regex::Regex;
use crate::theory::transducer::Transducer;
use crate::theory::turing::Turing;

pub enum Structure {
    /// With the text under each state's name, if the file draws its states as boxes.
    Finite {
        machine: Machine,
        lines: Option<Vec<Vec<String>>>,
    },
    Expression(Regex, Alphabet),
    Grammar(Grammar),
    Pushdown(Pda),
    Turing(Turing),
    Transducer(Transducer),
}

impl Structure {
    /// The symbols of its words.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Finite { machine, .. } => machine.alphabet(),
            Self::Expression(_, alphabet) => alphabet,
            Self::Grammar(grammar) => grammar.terminals(),
            Self::Pushdown(pda) => &pda.input,
            Self::Turing(machine) => &machine.input,
            Self::Transducer(machine) => &machine.input,
        }
    }
}

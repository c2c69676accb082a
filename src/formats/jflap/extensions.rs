//! The markup that is ours.

/// The element that lists the input symbols. A file that has it was exported, and is read with no guessing.
pub const ALPHABET: &str = "alphabet";

/// The element that lists the symbols of the stack, the tape or the output, or the nonterminals.
pub const SYMBOLS: &str = "symbols";

/// The element of one of a listing's other settings.
pub const SETTING: &str = "setting";

/// On a listed symbol: the *stand-in* that the file has in its place, since JFLAP cannot hold it.
pub const STAND_IN: &str = "as";

/// Marks a state or a production that is only there to make JFLAP follow our conventions.
pub const ADDED: &str = "added";

/// Marks an accepting state that must not be final for JFLAP.
pub const ACCEPTING: &str = "accepting";

/// Marks a `<read>` that is one symbol, whatever it spells.
pub const WHOLE: &str = "whole";

/// On the first production, whose head JFLAP starts from: its position in the grammar.
pub const POSITION: &str = "position";

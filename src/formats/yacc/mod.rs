//! Grammars in yacc and Bison files.

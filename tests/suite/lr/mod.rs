//! Bottom-up parsing, and the reader of yacc files.

mod bison;
mod conflicts;
mod limits;
mod operator;
mod properties;
mod reference;
mod samples;
mod styles;
mod values;
mod yacc;

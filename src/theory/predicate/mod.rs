//! Languages stated as sets.

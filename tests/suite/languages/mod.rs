//! Languages stated as sets, and comparison across families.

//! Seeded tests of each construction against its definition.

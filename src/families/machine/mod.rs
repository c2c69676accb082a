//! What the families with states share: how states and moves are typed, and how a machine is shown.

pub mod arrow;
pub mod display;
pub mod equation;
pub mod roster;
pub mod rows;
pub mod table;

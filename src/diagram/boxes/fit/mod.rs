//! A plan to coordinates: the ports are put in order, then come all the heights, then all the widths,
//! and last the line and label of each edge. Each stage leaves room for the next, so nothing overlaps.

mod bounds;
pub mod heights;
pub mod ports;
pub mod turns;
pub mod widths;
pub mod wires;

//! Values of any kind from and to other programs' files.

mod depicted;
mod finite;
mod item_sets;
mod load;
mod picture;
mod redrawn;

pub use picture::{Picture, picture};

use crate::script::Registry;

pub fn define(registry: &mut Registry) {
    registry.verbs.push(load::verb());
}

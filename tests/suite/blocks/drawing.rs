//! What the diagrams of blocks look like.

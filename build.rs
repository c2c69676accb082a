//! Copies the math font out of typst-assets, so that the binary embeds that font alone.

use std::path::Path;
use std::{env, fs};

const FONT_NAME: &[u8] = b"NewCMMath-Book";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let font = typst_assets::fonts()
        .find(|font| font.windows(FONT_NAME.len()).any(|window| window == FONT_NAME))
        .expect("typst-assets has New Computer Modern Math");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("math.otf"), font).expect("OUT_DIR is writable");
}

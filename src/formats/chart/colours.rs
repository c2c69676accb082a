//! Colours as CSS and Graphviz spell them.

use crate::diagram::{Colour, Ink};

/// The names of X11 that CSS lacks.
const X11_NAMES: [(&str, &str); 4] = [
    ("navyblue", "navy"),
    ("lightgoldenrod", "#eedd82"),
    ("lightslateblue", "#8470ff"),
    ("violetred", "#d02090"),
];
/// The brightness of `red1` to `red4`.
const X11_SHADES: [f32; 4] = [1.0, 0.93, 0.8, 0.55];

/// `None` if it is no colour that we know. One that is partly clear is taken as it would look on white.
pub fn ink(written: &str) -> Option<Ink> {
    let written = written.trim().to_lowercase();
    if ["none", "invis", "transparent"].contains(&written.as_str()) {
        return Some(Ink::Clear);
    }
    let colour = x11(&written).or_else(|| hue_saturation_value(&written)).or_else(|| written.parse().ok())?;
    let [red, green, blue, opacity] = colour.to_rgba8().map(u32::from);
    let on_white = |part: u32| ((part * opacity + 255 * (255 - opacity)) / 255) as u8;
    Some(if opacity == 0 { Ink::Clear } else { Ink::Of(Colour([red, green, blue].map(on_white))) })
}

pub fn fill(written: &str) -> Option<Colour> {
    if let Some(Ink::Of(colour)) = ink(written) { Some(colour) } else { None }
}

fn x11(written: &str) -> Option<csscolorparser::Color> {
    let name = written.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = written[name.len()..].parse::<usize>().ok();
    let css = X11_NAMES.iter().find(|(own, _)| *own == name).map_or(name, |(_, css)| css);
    let (base, share): (csscolorparser::Color, f32) = match (name, number) {
        _ if !name.chars().all(|c| c.is_ascii_alphabetic()) => return None,
        ("gray" | "grey", Some(percent)) => ("white".parse().ok()?, percent.min(100) as f32 / 100.0),
        (_, Some(shade)) => (css.parse().ok()?, *X11_SHADES.get(shade.wrapping_sub(1))?),
        (_, None) => (css.parse().ok()?, 1.0),
    };
    Some(csscolorparser::Color::new(base.r * share, base.g * share, base.b * share, 1.0))
}

/// Three numbers from 0 to 1.
fn hue_saturation_value(written: &str) -> Option<csscolorparser::Color> {
    let parts = written.split([',', ' ']).filter(|part| !part.is_empty());
    let numbers: Vec<f32> =
        parts.map(|part| part.parse().ok().filter(|n| (0.0..=1.0).contains(n))).collect::<Option<_>>()?;
    let [hue, saturation, value] = numbers[..] else { return None };
    Some(csscolorparser::Color::from_hsva(360.0 * hue, saturation, value, 1.0))
}

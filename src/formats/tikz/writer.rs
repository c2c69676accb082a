//! Collects the commands of a picture, and wraps them in a document of the picture's size.

use super::text::TexEncoder;
use crate::diagram::{Align, Emphasis, MeasuredText, Point, Rect};

/// Makes our 16 px text a little over 10 pt, since Computer Modern runs wide.
const CM_PER_PIXEL: f32 = 0.024;
/// In pixels. TeX has no length over 575 cm, so a larger picture is drawn smaller.
const MAX_SIDE: f32 = 20_000.0;
/// In pixels. The `standalone` class would crop the page, but a basic TeX installation lacks it.
const PAPER_MARGIN: f32 = 60.0;

pub struct TikzWriter {
    size: Point,
    /// 1, or less for a picture that is too large for TeX.
    scale: f32,
    pub encoder: TexEncoder,
    pub commands: Vec<String>,
}

impl TikzWriter {
    pub fn new(size: Point) -> Self {
        let scale = (MAX_SIDE / size.x.max(size.y)).min(1.0);
        Self { size, scale, encoder: TexEncoder::default(), commands: Vec::new() }
    }

    /// TikZ's y runs up.
    pub fn at(&self, point: Point) -> String {
        let unit = CM_PER_PIXEL * self.scale;
        format!("({:.2},{:.2})", point.x * unit, (self.size.y - point.y) * unit)
    }

    /// Text in its room, with the lines that we broke it into.
    pub fn text(&mut self, text: &MeasuredText, room: Rect, align: Align, style: Option<&str>) {
        let (anchor, x) = match align {
            Align::Left => (Some("anchor=west"), room.min.x),
            Align::Centre => (None, room.centre().x),
            Align::Right => (Some("anchor=east"), room.max.x),
        };
        let lines = (text.lines.len() > 1).then_some(match align {
            Align::Left => "align=left",
            Align::Centre => "align=center",
            Align::Right => "align=right",
        });
        let (options, tex) = (options([anchor, lines, style]), self.encoder.lines(&text.lines));
        self.commands
            .push(format!("\\node{options} at {} {{{tex}}};", self.at(Point { x, ..room.centre() })));
    }

    pub fn finish(self, libraries: &str, styles: &str) -> String {
        let shrink = if self.scale < 1.0 {
            format!(",\n    every node/.style={{scale={:.3}}}", self.scale)
        } else {
            String::new()
        };
        let [width, height] = [self.size.x, self.size.y].map(|side| length(side * self.scale + PAPER_MARGIN));
        let (preamble, commands) = (self.encoder.preamble(), self.commands.join("\n  "));
        format!(
            r"\documentclass{{article}}
\usepackage[paperwidth={width}, paperheight={height}, margin=2mm]{{geometry}}
\usepackage{{amsmath, tikz}}
\usetikzlibrary{{{libraries}}}
{preamble}\pagestyle{{empty}}
\begin{{document}}
\noindent\begin{{minipage}}[b][0.99\textheight][c]{{\textwidth}}\centering
\begin{{tikzpicture}}[{styles}{shrink}]
  {commands}
\end{{tikzpicture}}
\end{{minipage}}
\end{{document}}
"
        )
    }
}

pub fn length(pixels: f32) -> String {
    format!("{:.2}cm", pixels * CM_PER_PIXEL)
}

/// In brackets, or nothing if there is none.
pub fn options<'a>(options: impl IntoIterator<Item = Option<&'a str>>) -> String {
    let options: Vec<&str> = options.into_iter().flatten().collect();
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}

pub fn emphasis(emphasis: Emphasis) -> Option<&'static str> {
    match emphasis {
        Emphasis::Plain => None,
        Emphasis::Added => Some("thick, orange!80!black"),
        Emphasis::Faded => Some("gray"),
        Emphasis::Dashed => Some("dashed"),
    }
}

//! Labels measured and broken into lines.
//!
//! No font is read. Widths are about a fifth more than those of the Times family, to allow for the wider
//! fonts that a system without it falls back on.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, Rect, point};
use super::graph::{Label, Piece};

pub const FONT_SIZE: f32 = 16.0;
pub const SMALL_SIZE: f32 = 14.0;
pub const SCRIPT_SIZE: f32 = 11.5;
pub const SUBSCRIPT_DROP: f32 = 3.5;
pub const SUPERSCRIPT_RISE: f32 = 5.5;
/// From one baseline of a column to the next.
pub const COLUMN_LEADING: f32 = 15.0;
/// The room on each side of a column's entries, bracket included.
pub const COLUMN_MARGIN: f32 = 5.0;
/// The height above the baseline on which columns are centred.
pub const AXIS: f32 = 5.0;
pub const LINE_GAP: f32 = 3.0;
/// Above and below the rule over a second line.
const RULE_GAP: f32 = 2.5;
const BOLD_WIDENING: f32 = 1.08;
const ASCENT: f32 = 11.5;
const IDEOGRAPH_ASCENT: f32 = 14.0;
const DESCENT: f32 = 3.0;

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub pieces: Vec<Piece>,
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    /// Set in `SMALL_SIZE`.
    pub is_small: bool,
}

/// Lines from top to bottom. An empty label has none.
#[derive(Clone, Debug, Default)]
pub struct MeasuredText {
    pub lines: Vec<Line>,
    pub size: Point,
    /// How far below the top a rule parts the small lines from the others.
    pub rule: Option<f32>,
}

/// The side of its box that text keeps to, however narrow the real font turns out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    Left,
    #[default]
    Centre,
    Right,
}

/// Text with its place.
#[derive(Clone, Debug)]
pub struct Note {
    pub text: MeasuredText,
    pub room: Rect,
    pub align: Align,
}

impl Note {
    /// `None` if there is no text.
    pub fn new(text: MeasuredText, centre: Point, align: Align) -> Option<Self> {
        (!text.is_empty()).then(|| Self { room: text.centred_on(centre), text, align })
    }
}

impl MeasuredText {
    /// Lines are kept near `measure` in width, or wider if the text would be taller than wide.
    pub fn new(label: &Label, measure: f32) -> Self {
        Self::joined(std::slice::from_ref(label), measure)
    }

    /// The labels with commas between them.
    pub fn joined(labels: &[Label], measure: f32) -> Self {
        let mut whole = Line::default();
        for (index, label) in labels.iter().enumerate() {
            if index > 0 {
                whole.push(Piece::Upright(", ".into()));
            }
            for piece in &label.0 {
                whole.push(piece.clone());
            }
        }
        let measure = measure.max((whole.width * whole.height() * 2.5).sqrt());
        let lines = match whole.width {
            _ if whole.pieces.is_empty() => Vec::new(),
            width if width <= measure => vec![whole],
            width => wrap(whole.pieces, width / (width / measure).ceil(), measure),
        };
        Self::of_lines(lines)
    }

    /// Each label on a line of its own, or on several if it is wider than `measure`.
    pub fn stacked(labels: &[Label], measure: f32) -> Self {
        let mut lines = Vec::new();
        for label in labels {
            let own = Self::new(label, measure).lines;
            if own.is_empty() && labels.len() > 1 {
                lines.push(Line { ascent: ASCENT, descent: DESCENT, ..Line::default() });
            }
            lines.extend(own);
        }
        Self::of_lines(lines)
    }

    /// With a rule under it, and smaller text under that.
    pub fn above(mut self, mut small: Self) -> Self {
        if small.is_empty() {
            return self;
        }
        let rule = self.size.y + RULE_GAP;
        let scale = SMALL_SIZE / FONT_SIZE;
        for line in &mut small.lines {
            line.is_small = true;
            // Scripts and columns keep their size.
            if line.pieces.iter().all(|piece| matches!(piece, Piece::Upright(_) | Piece::Italic(_))) {
                (line.width, line.ascent, line.descent) =
                    (line.width * scale, line.ascent * scale, line.descent * scale);
            }
        }
        small.lines[0].ascent += 2.0 * RULE_GAP - LINE_GAP;
        self.lines.append(&mut small.lines);
        Self { rule: Some(rule), ..Self::of_lines(self.lines) }
    }

    fn of_lines(lines: Vec<Line>) -> Self {
        let width = lines.iter().map(|line| line.width).fold(0.0, f32::max);
        let height = lines.iter().map(|line| line.height() + LINE_GAP).sum::<f32>() - LINE_GAP;
        Self { lines, size: point(width, height.max(0.0)), rule: None }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn centred_on(&self, centre: Point) -> Rect {
        Rect::around(centre, self.size * 0.5)
    }
}

impl Line {
    pub fn height(&self) -> f32 {
        self.ascent + self.descent
    }

    fn push(&mut self, piece: Piece) {
        let (ascent, descent) = match &piece {
            Piece::Column(entries) => {
                let half = column_height(entries) / 2.0;
                (half + AXIS, half - AXIS)
            }
            Piece::Upright(text)
            | Piece::Italic(text)
            | Piece::Bold(text)
            | Piece::Subscript(text)
            | Piece::Superscript(text)
                if text.is_empty() =>
            {
                return;
            }
            Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text)
                if text.chars().any(|c| c.width() == Some(2)) =>
            {
                (IDEOGRAPH_ASCENT, DESCENT)
            }
            Piece::Upright(text) | Piece::Italic(text) | Piece::Bold(text)
                if text.contains(['(', '|', '{', '[', '_', '␣']) =>
            {
                (ASCENT, DESCENT + 1.0)
            }
            Piece::Upright(_) | Piece::Italic(_) | Piece::Bold(_) => (ASCENT, DESCENT),
            Piece::Subscript(_) => (ASCENT, DESCENT + 1.5),
            Piece::Superscript(_) => (ASCENT + 2.5, DESCENT),
        };
        self.ascent = self.ascent.max(ascent);
        self.descent = self.descent.max(descent);
        self.width += piece_width(&piece);
        match (self.pieces.last_mut(), piece) {
            (Some(Piece::Upright(text)), Piece::Upright(more))
            | (Some(Piece::Italic(text)), Piece::Italic(more))
            | (Some(Piece::Bold(text)), Piece::Bold(more))
            | (Some(Piece::Subscript(text)), Piece::Subscript(more))
            | (Some(Piece::Superscript(text)), Piece::Superscript(more)) => text.push_str(&more),
            (_, piece) => self.pieces.push(piece),
        }
    }
}

/// Fills lines to about `even`, breaking after commas and union signs. Only a word that is well over
/// `measure` by itself is cut.
fn wrap(pieces: Vec<Piece>, even: f32, measure: f32) -> Vec<Line> {
    let mut words = vec![Line::default()];
    let mut may_break = false;
    for piece in pieces.into_iter().flat_map(clusters) {
        let space = matches!(&piece, Piece::Upright(text) if text == " ");
        let attached = space || matches!(piece, Piece::Subscript(_) | Piece::Superscript(_));
        let overfull = words.last().is_some_and(|word| word.width > measure * 1.3);
        if !attached && (may_break || overfull) {
            words.push(Line::default());
        }
        may_break =
            space || matches!(&piece, Piece::Upright(text) if text.ends_with([',', '|', '∪', '+', '，']));
        if let Some(word) = words.last_mut() {
            word.push(piece);
        }
    }
    let mut lines: Vec<Line> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width + word.width / 2.0 <= even + 4.0 => {
                for piece in word.pieces {
                    line.push(piece);
                }
            }
            _ => lines.push(word),
        }
    }
    lines
}

/// The parts of a piece that a line break may not split: characters with their combining marks.
fn clusters(piece: Piece) -> Vec<Piece> {
    let (text, rebuild): (_, fn(String) -> Piece) = match piece {
        Piece::Upright(text) => (text, Piece::Upright),
        Piece::Italic(text) => (text, Piece::Italic),
        Piece::Bold(text) => (text, Piece::Bold),
        whole => return vec![whole],
    };
    let mut clusters: Vec<String> = Vec::new();
    for character in text.chars() {
        match clusters.last_mut() {
            Some(cluster) if character.width() == Some(0) => cluster.push(character),
            _ => clusters.push(character.into()),
        }
    }
    clusters.into_iter().map(rebuild).collect()
}

pub fn column_height(entries: &[String]) -> f32 {
    entries.len().max(1) as f32 * COLUMN_LEADING + 2.0
}

pub fn piece_width(piece: &Piece) -> f32 {
    let ems = |text: &str| text.chars().map(advance).sum::<f32>();
    match piece {
        Piece::Upright(text) | Piece::Italic(text) => ems(text) * FONT_SIZE,
        Piece::Bold(text) => ems(text) * FONT_SIZE * BOLD_WIDENING,
        Piece::Subscript(text) | Piece::Superscript(text) => ems(text) * SCRIPT_SIZE,
        Piece::Column(entries) => {
            entries.iter().map(|entry| ems(entry)).fold(0.0, f32::max) * FONT_SIZE + 2.0 * COLUMN_MARGIN
        }
    }
}

/// In em.
fn advance(character: char) -> f32 {
    match character {
        ' ' | '\u{a0}' | ',' | '.' | '\'' => 0.31,
        'i' | 'j' | 'l' | ':' | ';' | '|' | '′' => 0.32,
        'f' | 't' | '(' | ')' | '[' | ']' | '!' | '-' | '/' | '\\' | 'I' => 0.37,
        '·' => 0.34,
        '•' => 0.6,
        'r' | 's' | '*' => 0.48,
        'c' | 'e' | 'z' | 'ε' => 0.53,
        '0'..='9' | '{' | '}' => 0.62,
        'm' | 'w' | '&' => 0.86,
        'M' | 'W' | '@' | '%' => 1.0,
        'A'..='Z' => 0.76,
        '+' | '<' | '=' | '>' | '~' => 0.68,
        '!'..='~' => 0.59,
        'à'..='ÿ' | 'α'..='ω' => 0.66,
        '\u{1F000}'..='\u{1FAFF}' | '\u{2600}'..='\u{27BF}' => 1.4,
        _ if character.width() == Some(0) => 0.0,
        // Chinese fonts set many other signs at full width too.
        _ => 1.0,
    }
}

//! Bytes in whatever encoding an editor saved them, to text with `\n` line ends.

use std::borrow::Cow;
use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::Diagnostic;

/// The most bytes that any file read as text may have.
pub const MAX_FILE_SIZE: usize = 8 << 20;

/// With fewer bytes outside ASCII than this, a detector's guess is little better than chance.
const ENOUGH_EVIDENCE: usize = 64;

/// The text of a file. The warnings' spans are in that text.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub charset: Charset,
    pub warnings: Vec<Diagnostic>,
}

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// UTF-8 or a code page: a line end is the same byte as in ASCII.
    Narrow(&'static Encoding),
    /// UTF-16 or UTF-32, by the bytes in one code unit.
    Wide { width: usize, big_endian: bool },
}

/// Fails for a file that is too large or is not text.
pub fn decode(bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(too_large());
    }
    let known = marked(bytes).or_else(|| evident(bytes));
    let charset = known.unwrap_or_else(|| guess(bytes));
    let (raw, malformed) = charset.read(bytes);
    let nulls = raw.bytes().filter(|&byte| byte == 0).count();
    if nulls > 1 + raw.len() / 1000 {
        return Err(Diagnostic::error("the file is not text").hint("save it as plain text in UTF-8"));
    }
    let text = tidy(&raw);
    let mut warnings = Vec::new();
    if known.is_none() {
        let warning =
            Diagnostic::warning(format!("the file is not UTF-8, and was read as {}", charset.name()));
        warnings.push(at_first(warning, &text, |c| !c.is_ascii()).hint("save it as UTF-8"));
    }
    if malformed || nulls > 0 {
        let warning = Diagnostic::warning(format!("some bytes are not {} text", charset.name()))
            .hint("retype each character that shows as `\u{fffd}`, and save the file as UTF-8");
        warnings.push(at_first(warning, &text, |c| c == '\u{fffd}'));
    }
    Ok(Decoded { text, charset, warnings })
}

/// The refusal of a file over [`MAX_FILE_SIZE`].
pub fn too_large() -> Diagnostic {
    Diagnostic::error(format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20))
        .hint("split it into smaller files")
}

fn at_first(warning: Diagnostic, text: &str, wanted: impl Fn(char) -> bool) -> Diagnostic {
    match text.char_indices().find(|&(_, c)| wanted(c)) {
        Some((at, c)) => warning.at(at..at + c.len_utf8()),
        None => warning,
    }
}

/// Drops byte-order marks and the end mark of DOS, and keeps the number of lines.
fn tidy(raw: &str) -> String {
    let mut text = raw.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    // Joining files leaves a mark at the start of a line, where it would hide a heading or a fence.
    for (found, plain) in [("\r\n", "\n"), ("\r", "\n"), ("\n\u{feff}", "\n"), ("\0", "\u{fffd}")] {
        if text.contains(found) {
            text = text.replace(found, plain);
        }
    }
    text
}

fn marked(bytes: &[u8]) -> Option<Charset> {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => Some(Charset::Narrow(UTF_8)),
        [0xff, 0xfe, 0, 0, ..] => Some(Charset::Wide { width: 4, big_endian: false }),
        [0, 0, 0xfe, 0xff, ..] => Some(Charset::Wide { width: 4, big_endian: true }),
        [0xff, 0xfe, ..] => Some(Charset::Wide { width: 2, big_endian: false }),
        [0xfe, 0xff, ..] => Some(Charset::Wide { width: 2, big_endian: true }),
        _ => None,
    }
}

/// UTF-8 comes before a declaration, which an editor leaves as it was when it converts a file.
fn evident(bytes: &[u8]) -> Option<Charset> {
    if unmarked_wide(bytes).is_some() {
        return None;
    }
    let encoding = if is_mostly_utf8(bytes) { Some(UTF_8) } else { declared_in_xml(bytes) };
    encoding.map(Charset::Narrow)
}

/// A file with a few damaged bytes is still UTF-8; text in a code page is seldom half valid.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        // Two bytes of GBK often pass for a short sequence, so those count for less.
        sound += chunk.valid().chars().map(|c| [0, 0, 1, 3, 3][c.len_utf8()]).sum::<usize>();
        damaged += chunk.invalid().len();
    }
    sound >= 3 * damaged && !(damaged < ENOUGH_EVIDENCE && is_everyday_gbk(bytes))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(value.split(['"', '\'']).nth(1)?.as_bytes())?;
    let fits = encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    (fits && encoding.is_ascii_compatible()).then_some(encoding)
}

/// Text in UTF-16 or UTF-32 has zero bytes, and read the right way round it has line ends or spaces.
fn unmarked_wide(bytes: &[u8]) -> Option<Charset> {
    let nulls = bytes.iter().filter(|&&byte| byte == 0).count();
    if nulls == 0 || (nulls * 8 < bytes.len() && str::from_utf8(bytes).is_ok()) {
        return None;
    }
    let forms = [(2, true), (2, false), (4, true), (4, false)];
    let readings = forms.into_iter().filter_map(|(width, big_endian)| {
        let charset = Charset::Wide { width, big_endian };
        let (text, malformed) = charset.read(bytes);
        let clean = !malformed && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
        let ascii = text.bytes().filter(u8::is_ascii).count();
        (clean && ascii * 2 * width >= nulls).then_some((ascii, charset))
    });
    readings.max_by_key(|&(ascii, _)| ascii).map(|(_, charset)| charset)
}

fn guess(bytes: &[u8]) -> Charset {
    if let Some(wide) = unmarked_wide(bytes) {
        return wide;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[first.saturating_sub(16)..];
    detector.feed(&sample[..sample.len().min(1 << 16)], sample.len() <= 1 << 16);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let runs = || bytes.split(u8::is_ascii).map(<[u8]>::len);
    let scant = runs().sum::<usize>() < ENOUGH_EVIDENCE;
    let lone_accents = runs().all(|length| length <= 1);
    Charset::Narrow(if (scant || detected.is_single_byte()) && is_everyday_gbk(bytes) {
        GBK
    } else if scant && (lone_accents || (detected.is_single_byte() && runs().all(|length| length <= 2))) {
        WINDOWS_1252
    } else {
        detected
    })
}

/// Whether the bytes pair up as GBK, mostly as its punctuation, Greek and commonest characters.
fn is_everyday_gbk(bytes: &[u8]) -> bool {
    let (mut everyday, mut rare) = (0, 0);
    let mut rest = bytes.iter();
    while let Some(&lead) = rest.find(|byte| !byte.is_ascii()) {
        match (lead, rest.next()) {
            (0xa1..=0xa3 | 0xa6 | 0xb0..=0xd7, Some(0xa1..=0xfe)) => everyday += 1,
            (0x81..=0xfe, Some(0x40..=0x7e | 0x80..=0xfe)) => rare += 1,
            _ => return false,
        }
    }
    everyday > 4 * rare
}

impl Charset {
    fn name(self) -> String {
        match self {
            Self::Narrow(encoding) => encoding.name().replace("windows", "Windows"),
            Self::Wide { width, big_endian } => {
                format!("UTF-{}{}", width * 8, if big_endian { "BE" } else { "LE" })
            }
        }
    }

    /// The characters, and whether any bytes made none.
    fn read(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        match self {
            Self::Narrow(encoding) => encoding.decode_without_bom_handling(bytes),
            Self::Wide { width: 2, big_endian } => {
                (if big_endian { UTF_16BE } else { UTF_16LE }).decode_without_bom_handling(bytes)
            }
            Self::Wide { width, .. } => {
                let characters = || self.units(bytes).map(char::from_u32);
                let malformed = !bytes.len().is_multiple_of(width) || characters().any(|c| c.is_none());
                (characters().map(|c| c.unwrap_or('\u{fffd}')).collect(), malformed)
            }
        }
    }

    fn width(self) -> usize {
        match self {
            Self::Narrow(_) => 1,
            Self::Wide { width, .. } => width,
        }
    }

    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        bytes.chunks_exact(self.width()).map(move |unit| match self {
            Self::Wide { big_endian: true, .. } => unit.iter().fold(0, push),
            _ => unit.iter().rfold(0, push),
        })
    }

    /// Where each line of the decoded text lies in `bytes`, without its line end.
    pub fn lines(self, bytes: &[u8]) -> Vec<Range<usize>> {
        let (mut lines, mut start, mut after_return) = (Vec::new(), 0, false);
        for (unit, at) in self.units(bytes).zip((0..).step_by(self.width())) {
            if unit == 0x0d || unit == 0x0a {
                if unit == 0x0d || !after_return {
                    lines.push(start..at);
                }
                start = at + self.width();
            }
            after_return = unit == 0x0d;
        }
        lines.push(start..bytes.len());
        lines
    }

    /// HTML as bytes. A character that a code page lacks becomes a character reference.
    pub fn encode_html(self, html: &str) -> Vec<u8> {
        let (width, big_endian) = match self {
            Self::Narrow(encoding) => return encoding.encode(html).0.into_owned(),
            Self::Wide { width, big_endian } => (width, big_endian),
        };
        let units: Vec<u32> = match width {
            2 => html.encode_utf16().map(u32::from).collect(),
            _ => html.chars().map(u32::from).collect(),
        };
        let shift = |index: usize| 8 * if big_endian { width - 1 - index } else { index };
        units.iter().flat_map(|unit| (0..width).map(move |index| (unit >> shift(index)) as u8)).collect()
    }
}

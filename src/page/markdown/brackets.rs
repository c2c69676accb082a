//! LaTeX's own delimiters: `\(…\)`, `\[…\]`, and an environment with nothing round it.
//!
//! To Markdown `\(` and `\[` are escaped brackets, so a pair is a formula only if it is *evident*:
//! it holds a command or a script. mdBook's authors double each backslash, as in `\\(x^2\\)`.

use super::dollars::{Delimited, has_prose};
use super::lines::is_escaped;

/// The environments that are displays by themselves.
const DISPLAYS: [&str; 7] = ["align", "alignat", "eqnarray", "equation", "flalign", "gather", "multline"];

/// Ranges that make square brackets a class of characters.
const RANGES: [&str; 7] = ["a-z", "A-Z", "a-f", "A-F", "0-9", "1-9", "0-7"];

/// How many bytes before a bracket say whether it stands in a sentence.
const NEAR: usize = 40;

/// A page with this many evident `\(…\)` means the plain ones, such as `\(L\)`, as formulas too.
pub const HABIT: usize = 2;

pub struct Bracketed {
    pub found: Delimited,
    pub is_evident: bool,
    is_doubled: bool,
}

impl Bracketed {
    /// The TeX that its author meant by what is `written` between the delimiters.
    pub fn tex(&self, written: String) -> String {
        if !self.is_doubled {
            return written;
        }
        let pieces = written.split(r"\\").map(|piece| piece.replace(r"\_", "_"));
        pieces.collect::<Vec<_>>().join("\\")
    }
}

/// A quick test, which lets most pages be parsed once.
pub fn may_hold_formula(text: &str) -> bool {
    text.contains('\\') && [r"\(", r"\[", r"\begin{"].iter().any(|opener| text.contains(opener))
}

/// What the backslash at `start` opens, if it closes within `text` and may be a formula.
pub fn formula_at(text: &str, start: usize) -> Option<Bracketed> {
    let rest = &text[start..];
    if rest.starts_with(r"\begin{") {
        return environment_at(text, start);
    }
    let pairs = [(r"\(", r"\)"), (r"\[", r"\]"), (r"\\(", r"\\)"), (r"\\[", r"\\]")];
    let (opener, closer) = pairs.into_iter().find(|(opener, _)| rest.starts_with(opener))?;
    if is_escaped(text, start) {
        return None;
    }
    let close = closer_after(text, start + opener.len(), opener, closer)?;
    let (tex, display) = (&text[start + opener.len()..close], opener.ends_with('['));
    if is_escaped_text(&text[..start], tex, display) {
        return None;
    }
    let is_evident = is_evident(tex, display);
    let is_plain = !display && !tex.trim().is_empty() && !tex.contains(['\\', '$']) && !has_prose(tex);
    let found = Delimited { span: start..close + closer.len(), tex: start + opener.len()..close, display };
    (is_evident || is_plain).then_some(Bracketed { found, is_evident, is_doubled: opener.len() == 3 })
}

/// Exporters escape every bracket: that of an index or a call, as in `a\[i_1\]` and `O\(n^2\)`, and of an interval.
fn is_escaped_text(before: &str, tex: &str, display: bool) -> bool {
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(NEAR))..];
    let line = near.rsplit('\n').next().unwrap_or_default();
    let name = line.bytes().rev().take_while(u8::is_ascii_alphanumeric).take(3).count();
    let is_applied = if display { name > 0 || line.ends_with(']') } else { name == 1 };
    let is_interval = || {
        display && tex.contains(',') && !tex.contains(['=', '{', '(']) && line.contains(char::is_alphanumeric)
    };
    (is_applied || is_interval()) && !has_command(tex, display)
}

fn environment_at(text: &str, start: usize) -> Option<Bracketed> {
    let rest = &text[start + r"\begin{".len()..];
    let name = &rest[..rest.bytes().take_while(|&byte| byte.is_ascii_lowercase() || byte == b'*').count()];
    if !DISPLAYS.contains(&name.trim_end_matches('*')) || is_escaped(text, start) {
        return None;
    }
    let closer = format!("\\end{{{name}}}");
    let end = closer_after(text, start + 1, &format!("\\begin{{{name}"), &closer)? + closer.len();
    let found = Delimited { span: start..end, tex: start..end, display: true };
    Some(Bracketed { found, is_evident: true, is_doubled: false })
}

/// Gives up at another opener, so that no text is searched twice.
fn closer_after(text: &str, from: usize, opener: &str, closer: &str) -> Option<usize> {
    let backslashes = text[from..].match_indices('\\').map(|(at, _)| from + at);
    let mut marks =
        backslashes.filter(|&at| text[at..].starts_with(opener) || text[at..].starts_with(closer));
    marks.find(|&at| !is_escaped(text, at)).filter(|&at| text[at..].starts_with(closer))
}

fn is_evident(tex: &str, display: bool) -> bool {
    let is_class =
        tex.starts_with('^') || (!tex.contains('{') && RANGES.iter().any(|range| has_range(tex, range)));
    let is_set_apart =
        tex.trim_start_matches(' ').starts_with('\n') && tex.contains(['=', '<', '>']) && !has_prose(tex);
    if display && is_class {
        return false;
    }
    has_command(tex, display) || has_script(tex) || (display && is_set_apart)
}

/// In `x = n_0-9` or `\beta \le a-z` the dash is a minus.
fn has_range(tex: &str, range: &str) -> bool {
    !tex.contains(['=', '\n']) && !has_command(&tex.replace(range, " "), true) && tex.contains(range)
}

/// A backslash and one letter, as in `[\t\n]` or `(\d+)`, is an escape of a regular expression.
fn has_command(tex: &str, display: bool) -> bool {
    tex.split('\\').skip(1).any(|rest| {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let is_code =
            rest.starts_with(['x', 'u']) && rest[1..].bytes().take_while(u8::is_ascii_hexdigit).count() >= 2;
        (letters >= 2 && !is_code) || (!display && rest.starts_with(['N', 'Z', 'R', 'Q', 'C']))
    }) || (tex.contains(r"\{") && tex.contains(r"\}"))
}

/// A `^` or `_` between a base and a script, other than in a name such as `max_length`.
fn has_script(tex: &str) -> bool {
    tex.match_indices(['^', '_']).any(|(at, mark)| {
        let (before, after) = (tex[..at].trim_end(), tex[at + 1..].trim_start());
        let is_word = |letters: &mut dyn Iterator<Item = u8>| {
            letters.take(2).filter(u8::is_ascii_alphabetic).count() == 2
        };
        let joins_words = mark == "_" && is_word(&mut before.bytes().rev()) && is_word(&mut after.bytes());
        before.ends_with(|c: char| c.is_alphanumeric() || ")]}'|".contains(c))
            && after.starts_with(|c: char| c.is_alphanumeric() || "{\\*+-".contains(c))
            && !joins_words
    })
}

//! A Markdown file with its blocks drawn, its hidden solutions cut out and every other byte as it was.

use super::block_html;
use super::file_names::FileNames;
use super::worked::WorkedPage;
use super::{OutputFile, Rewritten};
use crate::decode::Charset;
use crate::diagnostic::Span;
use crate::diagram::Medium;
use crate::markup::escape;
use crate::typeset::{Figure, STYLESHEET};

/// Shows nothing, yet still fills a list item and parts two paragraphs, as the block did.
const NOTHING_SHOWN: &str = "<!-- -->";

/// The program that will read the output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// The one that the page was written for, which knows its boxes.
    OfThePage,
    /// It would take a figure in an indented box for code.
    OfCommonMark,
}

/// Replaces the blocks of `worked`, which was read from `bytes`.
pub fn rewrite(worked: &WorkedPage, bytes: &[u8], assets_folder: Option<&str>, reader: Reader) -> Rewritten {
    let Some(charset) = worked.charset else { return Rewritten::default() };
    let (mut assets, mut names) = (Vec::new(), FileNames::new(&worked.source.name));
    let mut embed = |figure: &Figure| match assets_folder {
        None => figure.svg(Medium::Inline),
        Some(folder) => {
            let name = names.next(figure, "svg");
            let image = format!(
                "<img src=\"{}\" alt=\"{}\">",
                url(folder, &name),
                one_line(&figure.description.name)
            );
            assets.push(OutputFile { name, content: figure.svg(Medium::File) });
            image
        }
    };
    // GitHub, which linked diagrams are for, would print a stylesheet as text.
    let mut style = if assets_folder.is_none() { style_element() } else { String::new() };
    let mut splicer = Splicer {
        worked,
        bytes,
        charset,
        lines: charset.lines(bytes),
        output: Vec::new(),
        copied: 0,
        located: None,
    };
    let mut withheld = worked.withheld.iter().peekable();
    for block in &worked.blocks {
        while let Some(span) = withheld.next_if(|span| span.start < block.span.start) {
            splicer.cut(span);
        }
        let element = block_html::element(&style, &block.steps, &mut embed).inspect(|_| style.clear());
        let marks = worked.boxes.marks_outside(block.span.start).filter(|_| reader == Reader::OfCommonMark);
        splicer.replace(block.span.start, block.span.end, element.as_deref().unwrap_or(NOTHING_SHOWN), marks);
    }
    for span in withheld {
        splicer.cut(span);
    }
    splicer.output.extend(&bytes[splicer.copied..]);
    Rewritten { bytes: splicer.output, assets }
}

/// Finds a block in the file's own bytes by its line numbers, which decoding does not change.
struct Splicer<'a> {
    worked: &'a WorkedPage,
    bytes: &'a [u8],
    charset: Charset,
    lines: Vec<std::ops::Range<usize>>,
    output: Vec<u8>,
    copied: usize,
    /// The last offset of the text that was looked for in `bytes`, and where it was.
    located: Option<(usize, usize)>,
}

impl Splicer<'_> {
    fn copy_to(&mut self, end: usize) {
        self.output.extend(&self.bytes[self.copied..end.max(self.copied)]);
        self.copied = end.max(self.copied);
    }

    fn cut(&mut self, span: &Span) {
        let text = &self.worked.source.text;
        // Between two blank lines, one is enough.
        let is_apart = span.start == 0 || text[..span.start].ends_with("\n\n");
        let line_ends = text[span.end..].bytes().take_while(|&byte| is_apart && byte == b'\n').count();
        let start = self.locate(span.start);
        self.copy_to(start);
        self.copied = self.locate(span.end + line_ends).max(self.copied);
    }

    /// Counts back from the end of the line, since its start may hold a byte-order mark.
    fn locate(&mut self, offset: usize) -> usize {
        let (source, text) = (&self.worked.source, self.worked.source.text.as_str());
        let line = &self.lines[source.line_of(offset) - 1];
        let length = |text: &str| self.charset.encode_html(text).len();
        let found = match self.located {
            _ if text[..offset].ends_with('\n') => line.start,
            _ if offset == text.len() || text[offset..].starts_with('\n') => line.end,
            Some((last, at)) if last <= offset && source.line_of(last) == source.line_of(offset) => {
                at + length(&text[last..offset])
            }
            _ => line.end.saturating_sub(length(text[offset..].split('\n').next().unwrap_or_default())),
        };
        let found = found.clamp(line.start, line.end);
        self.located = Some((offset, found));
        found
    }

    /// With `marks`, they take the place of what comes before the fence on its line.
    fn replace(&mut self, start: usize, end: usize, html: &str, marks: Option<&str>) {
        let (source, text) = (&self.worked.source, self.worked.source.text.as_str());
        let end = start + text[start..end].trim_end_matches([' ', '\t', '>', '\n']).len();
        let (first, last) = (source.line_of(start) - 1, source.line_of(end) - 1);
        // What comes before the fence stays: the marks of lists and quotes, and a byte-order mark.
        let fence = self.charset.encode_html(text.get(start..start + 3).unwrap_or("```"));
        let opening = &self.bytes[self.lines[first].clone()];
        let indent = opening.windows(fence.len()).position(|window| window == fence).unwrap_or(0);
        self.copy_to(self.lines[first].start + if marks.is_some() { 0 } else { indent });
        self.output.extend(self.charset.encode_html(marks.unwrap_or_default()));
        self.output.extend(self.charset.encode_html(html));
        self.copied = self.lines[last].end;

        // HTML lasts until a blank line, which needs the marks of the quotes that go on below.
        let prefix = marks.or(text[..start].rsplit('\n').next()).unwrap_or_default();
        let following = text[end..].split('\n').nth(1).unwrap_or_default();
        let opens_quote = following.matches('>').count() > prefix.matches('>').count();
        if opens_quote || !following.trim_matches([' ', '\t', '>']).is_empty() {
            let marks: String = prefix.chars().map(|c| if c == '>' || c == '\t' { c } else { ' ' }).collect();
            self.output.extend(&self.bytes[self.lines[last].end..self.lines[last + 1].start]);
            self.output.extend(self.charset.encode_html(marks.trim_end()));
        }
    }
}

/// The blocks' stylesheet on one line and in ASCII, for a page that cannot link to one.
fn style_element() -> String {
    let pieces = STYLESHEET.split("/*").map(|piece| piece.split_once("*/").map_or(piece, |(_, rules)| rules));
    let rules = pieces.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let ascii =
        rules.chars().map(|c| if c.is_ascii() { c.to_string() } else { format!("\\{:x} ", u32::from(c)) });
    format!("<style>{}</style>", ascii.collect::<String>())
}

fn one_line(text: &str) -> String {
    escape(text).replace(['\n', '\r'], " ")
}

fn url(folder: &str, name: &str) -> String {
    use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
    const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let folder = folder.replace('\\', "/");
    let separator = if folder.is_empty() || folder.ends_with('/') { "" } else { "/" };
    utf8_percent_encode(&format!("{folder}{separator}{name}"), IN_PATH).to_string()
}

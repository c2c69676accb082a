//! Lets a long formula in a sentence run on to the next line, as TeX does.

use crate::page::markdown::raw_html::{self, Token};

/// Shorter MathML than this fits any line.
const ALWAYS_FITS: usize = 300;

const BREAK_AFTER: &str = "=≠≤≥∈∉⊆⊂≡→⇒⟹⇔⟺⊢∣∪∩+,;";

/// Groups the top level into pieces that each end in a relation, an operator or a comma.
pub fn allow_breaks(mathml: String) -> String {
    let content = mathml.strip_prefix("<math>").and_then(|rest| rest.strip_suffix("</math>"));
    let Some(content) = content.filter(|content| content.len() > ALWAYS_FITS) else { return mathml };
    let (mut pieces, mut start) = (Vec::new(), 0);
    let (mut depth, mut text) = (0, "");
    for (token, span) in raw_html::tokens(content) {
        let Token::Tag(tag) = token else {
            text = &content[span];
            continue;
        };
        depth += if tag.closing { -1 } else { i32::from(!tag.html.ends_with("/>")) };
        if depth == 0 && tag.closes("mo") {
            // TeX never breaks at a comma, but a long list has nowhere else.
            let piece = span.end - start;
            if (BREAK_AFTER.contains(text) && (text != "," || piece > ALWAYS_FITS / 2))
                || piece > 2 * ALWAYS_FITS
            {
                pieces.push(&content[start..span.end]);
                start = span.end;
            }
        }
    }
    pieces.push(&content[start..]);
    format!("<math class=\"long\"><mrow>{}</mrow></math>", pieces.join("</mrow><mrow>"))
}

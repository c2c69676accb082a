//! Lets a long formula in a sentence run on to the next line, as TeX does.

use crate::page::markdown::raw_html::{self, Token};

/// Shorter MathML than this fits any line.
const ALWAYS_FITS: usize = 300;

const INFIX: &str = r#" form="infix""#;

const BREAK_AFTER: &str = "=≠≤≥∈∉⊆⊂≡→⇒⟹⇔⟺⊢∣∪∩+,;";

/// Groups the top level into pieces that each end in a relation, an operator or a comma.
pub fn allow_breaks(mathml: String) -> String {
    let content = mathml.strip_prefix("<math>").and_then(|rest| rest.strip_suffix("</math>"));
    let Some(content) = content.filter(|content| content.len() > ALWAYS_FITS) else { return mathml };
    let (mut pieces, mut start) = (Vec::new(), 0);
    let (mut depth, mut text, mut text_start) = (0, "", 0);
    for (token, span) in raw_html::tokens(content) {
        let Token::Tag(tag) = token else {
            text = &content[span];
            continue;
        };
        if !tag.closing {
            (text_start, text) = (span.end, "");
        }
        depth += if tag.closing { -1 } else { i32::from(!tag.html.ends_with("/>")) };
        if depth == 0 && tag.closes("mo") {
            // TeX never breaks at a comma, but a long list has nowhere else.
            let piece = span.end - start;
            let is_break = !text.is_empty() && BREAK_AFTER.contains(text);
            if (is_break && (text != "," || piece > ALWAYS_FITS / 2)) || piece > 2 * ALWAYS_FITS {
                // The last operator of a row is taken for a postfix one, which has other spacing.
                let (before, after) = content[start..span.end].split_at(text_start.saturating_sub(start + 1));
                let form = if is_break && !before.ends_with(INFIX) { INFIX } else { "" };
                pieces.push([before, form, after].concat());
                start = span.end;
            }
        }
    }
    pieces.push(content[start..].to_owned());
    format!("<math class=\"long\"><mrow>{}</mrow></math>", pieces.join("</mrow><mrow>"))
}

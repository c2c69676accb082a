//! The one place where anyone's text is made safe inside HTML, SVG and XML.
//!
//! *Content* is what stands between tags. A *value* is what stands between an attribute's quotes.
//! Whatever comes out reads back as text, and never as a tag or a reference.

/// For HTML content or a double-quoted value.
pub fn escape(text: &str) -> String {
    escaped(text, in_value)
}

/// For HTML content alone. Quotes and line breaks stay as they are.
pub fn escape_content(text: &str) -> String {
    escaped(text, in_content)
}

/// For HTML content or a value between either kind of quotes.
pub fn escape_all_quotes(text: &str) -> String {
    escaped(text, |c| if c == '\'' { Some(APOSTROPHE) } else { in_value(c) })
}

/// Adds HTML content. Control characters become spaces, so that a block's HTML stays on one line.
pub fn push_content(text: &str, html: &mut String) {
    push_escaped(text, html, on_one_line);
}

/// Adds ` name="value"` on one line, with single quotes if that spares escaping the double ones of JSON.
pub fn push_attribute(name: &str, value: &str, html: &mut String) {
    let quote = if value.contains('"') { "'" } else { "\"" };
    html.extend([" ", name, "=", quote]);
    push_escaped(value, html, |c| if c == '\'' && quote == "'" { Some(APOSTROPHE) } else { on_one_line(c) });
    html.push_str(quote);
}

/// Adds SVG content or a double-quoted value, on one line. What XML cannot hold becomes `�`.
pub fn push_svg(text: &str, svg: &mut String) {
    push_escaped(text, svg, in_xml);
}

/// For an XML file that is read back, where names must stay distinct. So a control character that
/// XML cannot hold becomes its own picture, such as `␀`.
pub fn escape_xml(text: &str) -> String {
    const FIRST_CONTROL_PICTURE: u32 = 0x2400;
    let mut xml = String::with_capacity(text.len());
    for c in text.chars() {
        match in_xml(c) {
            Some(UNWRITABLE) if c < ' ' => xml += &format!("&#{};", FIRST_CONTROL_PICTURE + u32::from(c)),
            Some(replacement) => xml += replacement,
            None => xml.push(c),
        }
    }
    xml
}

const APOSTROPHE: &str = "&#39;";
const UNWRITABLE: &str = "\u{fffd}";

fn in_content(c: char) -> Option<&'static str> {
    match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        _ => None,
    }
}

fn in_value(c: char) -> Option<&'static str> {
    if c == '"' { Some("&quot;") } else { in_content(c) }
}

fn on_one_line(c: char) -> Option<&'static str> {
    if c.is_control() { Some(" ") } else { in_content(c) }
}

fn in_xml(c: char) -> Option<&'static str> {
    match c {
        '\t' => Some("&#9;"),
        '\n' => Some("&#10;"),
        '\r' => Some("&#13;"),
        // XML has no way to write these, even as references.
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Some(UNWRITABLE),
        _ => in_value(c),
    }
}

fn escaped(text: &str, replacement: impl Fn(char) -> Option<&'static str>) -> String {
    let mut markup = String::with_capacity(text.len());
    push_escaped(text, &mut markup, replacement);
    markup
}

fn push_escaped(text: &str, markup: &mut String, replacement: impl Fn(char) -> Option<&'static str>) {
    let mut copied = 0;
    for (at, c) in text.char_indices() {
        if let Some(replacement) = replacement(c) {
            markup.push_str(&text[copied..at]);
            markup.push_str(replacement);
            copied = at + c.len_utf8();
        }
    }
    markup.push_str(&text[copied..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    const AWKWARD: &str = "</p> a&amp;b \"c\" 'd' ]]> 状态\tε\r\n";

    fn written(write: impl FnOnce(&mut String)) -> String {
        let mut markup = String::new();
        write(&mut markup);
        markup
    }

    #[test]
    fn an_xml_parser_reads_back_the_same_text() {
        for safe in [escape_xml(AWKWARD), written(|svg| push_svg(AWKWARD, svg))] {
            let xml = format!("<a b=\"{safe}\">{safe}</a>");
            let parsed = roxmltree::Document::parse(&xml).unwrap();
            assert_eq!(parsed.root_element().attribute("b"), Some(AWKWARD));
            assert_eq!(parsed.root_element().text(), Some(AWKWARD));
        }
        assert_eq!(escape_xml("\0\u{1f}\u{ffff}"), "&#9216;&#9247;\u{fffd}");
        assert_eq!(written(|svg| push_svg("\0\u{1f}\u{ffff}", svg)), "\u{fffd}\u{fffd}\u{fffd}");
    }

    #[test]
    fn html_escapes_what_its_place_needs() {
        assert_eq!(escape_content("<&>\"'\n"), "&lt;&amp;&gt;\"'\n");
        assert_eq!(escape("<&>\"'\n"), "&lt;&amp;&gt;&quot;'\n");
        assert_eq!(escape_all_quotes("<\"'"), "&lt;&quot;&#39;");
        assert_eq!(written(|html| push_content("<\"\n\u{85}é", html)), "&lt;\"  é");
        assert_eq!(written(|html| push_attribute("a", "q'<\n", html)), " a=\"q'&lt; \"");
        assert_eq!(written(|html| push_attribute("a", "[\"q'\"]", html)), " a='[\"q&#39;\"]'");
    }
}

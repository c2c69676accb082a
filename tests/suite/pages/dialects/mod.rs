//! Markdown that was written for other tools. Expected values follow those tools' own manuals.

mod boxes;
mod comments;
mod finding;
mod prose;
mod solutions;

use regex::Regex;

use super::*;

/// The HTML of each page, from one build that draws no warning.
#[track_caller]
fn pages(markdown: &[&str], arguments: &[&str]) -> Vec<String> {
    let folder = bare_site(&[]);
    for (index, page) in markdown.iter().enumerate() {
        folder.write(&format!("page{index}.md"), page);
    }
    folder.run(&[&["build"], arguments].concat()).expect_clean();
    (0..markdown.len()).map(|index| folder.read(&format!("_site/page{index}.html"))).collect()
}

/// The page on one line: a box is `[title|body]`, a fold `[>title|body]` or when open `[v…]`, a set of
/// tabs `{(title|body)(title|body]` with `*` on the one that shows, a paragraph `¶…`, and a figure `@`.
fn sketch(html: &str) -> String {
    let rules = [
        (r#"<figure class="statebook">.*</figure>"#, "@"),
        (r"(?s)<math.*?</math>", "$$"),
        ("\n", ""),
        (r#"<div class="sb-box [^>]*>(<p class="sb-box-title">)?"#, "["),
        (r#"<details class="[^"]*sb-box[^>]* open><summary[^>]*>"#, "[v"),
        (r#"<details class="[^"]*sb-box[^>]*><summary[^>]*>"#, "[>"),
        (r#"(</p>|</summary>)?<div class="sb-box-body">"#, "|"),
        (r#"<div class="sb-tabs">"#, "{"),
        (r#"<label class="sb-tab"><input[^>]* checked>"#, "(*"),
        (r#"<label class="sb-tab"><input[^>]*>"#, "("),
        (r#"</label><div class="sb-tab-panel">"#, "|"),
        (r"</div>\(", ")("),
        ("</div></details>|</div></div>", "]"),
        ("<p>", "¶"),
        ("</p>", ""),
        ("&quot;", "\""),
    ];
    let apply =
        |text: String, (pattern, sign)| Regex::new(pattern).unwrap().replace_all(&text, sign).into_owned();
    rules.into_iter().fold(html.to_owned(), apply)
}

#[track_caller]
fn assert_sketches(cases: &[(&str, &str)], arguments: &[&str]) {
    let markdown: Vec<&str> = cases.iter().map(|case| case.0).collect();
    let sketches = sketch(&pages(&markdown, arguments).join("␞"));
    let wrong = cases.iter().zip(sketches.split('␞')).filter(|((_, wanted), found)| wanted != found);
    let wrong: Vec<String> = wrong
        .map(|((page, wanted), found)| format!("{page:?}\n  wanted {wanted}\n  found  {found}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Each page must come out as the Markdown parser alone would write it.
#[track_caller]
fn assert_plain(markdown: &[&str]) {
    use pulldown_cmark::{Options, Parser};
    for (page, found) in markdown.iter().zip(pages(markdown, &[])) {
        let mut wanted = String::new();
        let options = Options::ENABLE_GFM | Options::ENABLE_STRIKETHROUGH;
        pulldown_cmark::html::push_html(&mut wanted, Parser::new_ext(page, options));
        assert_eq!(found.replace("&quot;", "\""), wanted.replace("&quot;", "\""), "{page:?}");
    }
}

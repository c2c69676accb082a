use fastrand::Rng;

use super::language::{Inside, Rule};
use super::pattern::{MAX_WORK_PER_BYTE, Pattern};
use super::scan::scan;
use super::*;

const CASES: &str = include_str!("cases.txt");

/// Each case's language, and its code with the stretches marked.
fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    CASES.split("\n=== ").skip(1).map(|case| case.split_once('\n').unwrap())
}

fn unmarked(marked: &str) -> String {
    let mut pieces = marked.split('«');
    let first = pieces.next().unwrap();
    std::iter::once(first).chain(pieces.map(|piece| &piece[2..])).collect::<String>().replace('»', "")
}

fn marked(language: &str, code: &str) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for (class, end) in scan(Lexer::named(language).unwrap(), code).stretches {
        match class.name() {
            Some("comment") => text += &format!("«# {}»", &code[start..end]),
            Some(name) => text += &format!("«{} {}»", &name[..1], &code[start..end]),
            None => text += &code[start..end],
        }
        start = end;
    }
    text
}

fn first_names() -> impl Iterator<Item = &'static str> {
    languages::all().map(|language| language.names.split(' ').next().unwrap())
}

#[test]
fn each_case_is_coloured_as_marked() {
    let mut report = String::new();
    for (language, wanted) in cases() {
        let found = marked(language, &unmarked(wanted));
        for (wanted, found) in wanted.lines().zip(found.lines()).filter(|(wanted, found)| wanted != found) {
            report += &format!("{language}\n  wanted {wanted}\n  found  {found}\n");
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn each_language_has_a_case_and_names_of_its_own() {
    for name in first_names().filter(|name| !name.contains('/')) {
        assert!(cases().any(|(language, _)| language == name), "{name} has no case");
    }
    for language in languages::all() {
        for name in language.names.split_ascii_whitespace() {
            let found = Lexer::named(&name.to_uppercase()).and_then(|lexer| lexer.language);
            assert_eq!(found.map(|found| found.names), Some(language.names), "{name}");
        }
    }
}

#[test]
fn every_rule_can_be_read() {
    fn read(rule: &Rule) {
        Pattern::new(rule.pattern);
        let Some(region) = rule.region else { return };
        for pattern in region.nested.into_iter().chain([region.close]) {
            Pattern::new(pattern);
        }
        match region.inside {
            Inside::Text(rules) => {
                for rule in rules {
                    read(rule);
                }
            }
            Inside::Language(name) => assert!(Lexer::named(name).is_some(), "{name}"),
            Inside::Host => {}
        }
    }
    for language in languages::all() {
        for rule in language.rules.iter().copied().flatten() {
            read(rule);
        }
    }
}

/// Scraps of every case, so that each language meets every opening, closed or not.
#[test]
fn any_text_comes_out_whole_and_escaped() {
    let source: Vec<char> = (unmarked(CASES) + "\r\n\0\t</code>&amp;🙂e\u{301}").chars().collect();
    let mut rng = Rng::with_seed(1);
    for language in first_names() {
        for _ in 0..40 {
            let mut code = String::new();
            for _ in 0..rng.usize(..30) {
                code.extend(source[rng.usize(..source.len())..].iter().take(rng.usize(1..12)));
            }
            let html = Highlighter::default().listing(language, &code);
            let mut text =
                html.strip_suffix("</code></pre>\n").unwrap().split_once("\">").unwrap().1.to_owned();
            for class in ["comment", "keyword", "string", "constant", "name", "inserted", "deleted"] {
                text = text.replace(&format!("<span class=\"hl-{class}\">"), "");
            }
            let wanted = code.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            assert_eq!(text.replace("</span>", ""), wanted, "{language}");
        }
    }
}

#[test]
fn work_is_linear_in_what_opens_and_never_closes() {
    let openings =
        ["\"\\", "'\\", "/[", "${", "\"${", "(*", "<a ", "$(", "{", "a ", " ", "#", "\"", "<<A\n", "[", "a:"];
    for language in first_names() {
        for opening in openings {
            let code = opening.repeat(2_000 / opening.len());
            let scan = scan(Lexer::named(language).unwrap(), &code);
            assert_eq!(scan.stretches.last().unwrap().1, code.len());
            assert!(scan.matcher.work < 2 * MAX_WORK_PER_BYTE * code.len(), "{language}: {opening}");
        }
    }
}

#[test]
fn deep_holes_need_no_deep_stack() {
    let code = "`${".repeat(100_000);
    assert_eq!(scan(Lexer::named("js").unwrap(), &code).stretches.last().unwrap().1, code.len());
}

#[test]
fn a_page_has_only_so_much_coloured() {
    let mut highlighter = Highlighter::default();
    let long = format!("//{}", "x".repeat(MAX_BYTES_ON_PAGE - 4));
    assert!(highlighter.listing("c", &long).contains("hl-comment"));
    assert_eq!(highlighter.listing("C", "int"), "<pre><code class=\"language-C\">int</code></pre>\n");
    assert!(highlighter.listing("c", "if").contains("hl-keyword"));
}

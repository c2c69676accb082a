//! The benchmark's grammars, as files for Bison.

use std::fmt::Write;

use fastrand::Rng;

/// 294 productions.
pub const LANGUAGE: &str = include_str!("language.y");

const KEYWORDS: usize = 440;
const RESERVED_WORDS: usize = 80;
const STATEMENTS: usize = 120;
const CLAUSES: usize = 660;
const OPERATORS: &str = "|&=<>+-*/%^";

/// A query language of PostgreSQL's size, and with what makes that one costly: hundreds of keywords
/// that may also serve as names.
pub fn query_language() -> String {
    let mut rng = Rng::with_seed(3);
    let numbered =
        |prefix: &str, count: usize| (0..count).map(|number| format!("{prefix}{number}")).collect::<Vec<_>>();
    let (keywords, reserved) = (numbered("K", KEYWORDS), numbered("R", RESERVED_WORDS));
    let mut file = format!("%token NAME NUMBER {} {}\n", keywords.join(" "), reserved.join(" "));
    file.extend(OPERATORS.chars().map(|operator| format!("%left '{operator}'\n")));
    file += "%%\nscript : statement | script ';' statement ;\n";
    for (statement, keyword) in keywords.iter().enumerate().take(STATEMENTS) {
        writeln!(file, "statement : {keyword} clause{statement} ;").unwrap();
    }
    for clause in 0..CLAUSES {
        // Each alternative opens with a word of its own, so that there is no conflict.
        let mut openers: Vec<&String> = keywords.iter().collect();
        rng.shuffle(&mut openers);
        for (alternative, opener) in openers.into_iter().take(4).enumerate() {
            let rest = match (alternative, rng.u8(..40)) {
                (0, _) if clause + STATEMENTS < CLAUSES => format!("clause{}", clause + STATEMENTS),
                (_, 0..14) => format!("{} name", reserved[rng.usize(..RESERVED_WORDS)]),
                (_, 14..18) => "'(' expressions ')'".to_owned(),
                (_, 18..22) => "expression".to_owned(),
                (_, 22..26) => format!("clause{}", rng.usize(..CLAUSES)),
                (_, 26..30) => format!("{} NUMBER", keywords[rng.usize(..KEYWORDS)]),
                _ => String::new(),
            };
            writeln!(file, "clause{clause} : {opener} {rest} ;").unwrap();
        }
    }
    writeln!(file, "name : NAME | keyword ;\nkeyword : {} ;", keywords.join(" | ")).unwrap();
    file += "expressions : expression | expressions ',' expression ;\n";
    file += "expression : NUMBER | name | name '(' expressions ')' | '(' expression ')' | '[' statement ']'";
    file.extend(OPERATORS.chars().map(|operator| format!(" | expression '{operator}' expression")));
    for word in &reserved[..RESERVED_WORDS * 3 / 4] {
        write!(file, " | {word} '(' expression ')'").unwrap();
    }
    file + " ;\n"
}

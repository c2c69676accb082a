//! Code listings, coloured by class so that a theme can choose the colours.

use std::sync::LazyLock;

use syntect::easy::ScopeRegionIterator;
use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxSet};

use crate::markup::{escape, escape_content};

/// Syntaxes are slow, and slowest on long lines, so code past these sizes is left plain.
const MAX_BYTES_ON_PAGE: usize = 100_000;
const MAX_LINE: usize = 500;

/// Names that GitHub knows and the syntaxes do not.
const ALIASES: [(&str, &str); 14] = [
    ("c++", "cpp"),
    ("csharp", "cs"),
    ("flex", "c"),
    ("golang", "go"),
    ("graphviz", "dot"),
    ("jsx", "js"),
    ("lex", "c"),
    ("python3", "py"),
    ("racket", "lisp"),
    ("scheme", "lisp"),
    ("shell", "sh"),
    ("ts", "js"),
    ("typescript", "js"),
    ("yacc", "c"),
];

/// Names that ask for no colours, and so need not load the syntaxes.
const PLAIN: [&str; 7] = ["", "text", "txt", "plain", "plaintext", "console", "none"];

/// The first of these that a scope begins with gives its class.
const CLASSES: [(&str, &str); 15] = [
    ("comment", "comment"),
    ("string", "string"),
    ("constant", "constant"),
    ("keyword.operator", ""),
    ("keyword", "keyword"),
    ("storage", "keyword"),
    ("entity.name.tag", "keyword"),
    ("entity", "name"),
    ("support.function", "name"),
    ("support.macro", "name"),
    ("support", "constant"),
    ("variable.function", "name"),
    ("markup.heading", "name"),
    ("markup.inserted", "inserted"),
    ("markup.deleted", "deleted"),
];

struct Syntaxes {
    syntaxes: SyntaxSet,
    classes: Vec<(Scope, &'static str)>,
}

static SYNTAXES: LazyLock<Syntaxes> = LazyLock::new(|| Syntaxes {
    syntaxes: SyntaxSet::load_defaults_newlines(),
    classes: CLASSES.iter().filter_map(|&(scope, class)| Some((Scope::new(scope).ok()?, class))).collect(),
});

/// Writes the listings of one page.
#[derive(Default)]
pub struct Highlighter {
    spent: usize,
}

impl Highlighter {
    pub fn listing(&mut self, language: &str, code: &str) -> String {
        let html = self.coloured(&language.to_lowercase(), code).unwrap_or_else(|| escape_content(code));
        match language {
            "" => format!("<pre><code>{html}</code></pre>\n"),
            _ => format!("<pre><code class=\"language-{}\">{html}</code></pre>\n", escape(language)),
        }
    }

    fn coloured(&mut self, language: &str, code: &str) -> Option<String> {
        if PLAIN.contains(&language)
            || self.spent + code.len() > MAX_BYTES_ON_PAGE
            || code.lines().any(|line| line.len() > MAX_LINE)
        {
            return None;
        }
        let Syntaxes { syntaxes, classes } = &*SYNTAXES;
        let language =
            ALIASES.iter().find(|(alias, _)| *alias == language).map_or(language, |(_, name)| name);
        let mut parser = ParseState::new(syntaxes.find_syntax_by_token(language)?);
        self.spent += code.len();
        let mut stack = ScopeStack::new();
        let mut stretches: Vec<(&str, String)> = Vec::new();
        for line in code.split_inclusive('\n') {
            let changes = parser.parse_line(line, syntaxes).ok()?;
            for (text, change) in ScopeRegionIterator::new(&changes, line) {
                stack.apply(change).ok()?;
                let class_of = |scope: &Scope| classes.iter().find(|(prefix, _)| prefix.is_prefix_of(*scope));
                let class =
                    stack.as_slice().iter().rev().take(16).find_map(class_of).map_or("", |(_, class)| class);
                match stretches.last_mut() {
                    Some((same, stretch)) if *same == class || text.is_empty() => stretch.push_str(text),
                    _ => stretches.push((class, text.to_owned())),
                }
            }
        }
        let spans = stretches.iter().filter(|(_, text)| !text.is_empty()).map(|(class, text)| match *class {
            "" => escape_content(text),
            _ => format!("<span class=\"hl-{class}\">{}</span>", escape_content(text)),
        });
        Some(spans.collect())
    }
}

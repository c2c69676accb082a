//! Documents and their styles.

use super::common::*;
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

const ATTRIBUTES: &[Rule] = &[
    token(Quoted, r#""[^"]*"|'[^']*'"#),
    token(Name, r"[A-Za-z_:@][\w:.-]*"),
    token(Quoted, r#"=([^\s"'<>]+)"#),
];
const MARKUP_COMMENT: Rule = token(Comment, "<!--").until("-->");
const TAGS: &[Rule] = &[
    MARKUP_COMMENT,
    token(Quoted, r"<!\[CDATA\[").until(r"\]\]>"),
    groups(&[Plain, Keyword], r#"(<[/?!]?)([^\s\d<>/?!="'&(-][^\s<>/]*)"#)
        .until("()[<>]")
        .in_language("xml/tag"),
    token(Constant, r"&#?\w+;"),
];
const ELEMENTS_WITH_CODE: &[Rule] = &[
    groups(&[Plain, Keyword], r"(<)((?i:script))\b").until("()</(?i:script)").in_language("html/script"),
    groups(&[Plain, Keyword], r"(<)((?i:style))\b").until("()</(?i:style)").in_language("html/style"),
    token(Keyword, r"<\?(?:php|=)").until(r"\?>").in_language("php"),
];

const fn template(language: &'static str) -> Rule {
    token(Keyword, "<%[=@!-]?").until("%>").in_language(language)
}

const CSS_VALUES: &[Rule] = &[
    STAR_COMMENT,
    token(Comment, r"(?:^|[ \t])(//.*)"),
    STRING,
    SINGLE_STRING,
    groups(&[Name, Quoted], r#"(url)\(([^)"'\n]*)\)"#),
    token(Keyword, r"@[\w-]+|!important"),
    token(Constant, r"\.?\d[\w.]*%?"),
];

const TEX_COMMAND: Rule = token(Keyword, r"\\(?:[A-Za-z@]+\*?|.)");
const TEX_MATH: &[Rule] = &[token(Constant, r"\\(?:[A-Za-z]+|.)"), PERCENT_COMMENT];

pub const LANGUAGES: &[Language] = &[
    Language {
        names: "xml xsd xsl xslt tld dtml rss opml svg mathml plist jff build",
        rules: &[TAGS],
        ..BARE
    },
    Language { names: "xml/tag", rules: &[ATTRIBUTES], ..BARE },
    Language {
        names: "html htm shtml xhtml inc tmpl tpl phtml vue svelte jinja tera yaws adp",
        rules: &[ELEMENTS_WITH_CODE, TAGS],
        ..BARE
    },
    Language {
        names: "html/script",
        rules: &[ATTRIBUTES, &[token(Plain, ">").until("()</(?i:script)").in_language("javascript")]],
        ..BARE
    },
    Language {
        names: "html/style",
        rules: &[ATTRIBUTES, &[token(Plain, ">").until("()</(?i:style)").in_language("css")]],
        ..BARE
    },
    Language {
        names: "jsp",
        rules: &[&[token(Comment, "<%--").until("--%>"), template("java")], ELEMENTS_WITH_CODE, TAGS],
        ..BARE
    },
    Language { names: "asp", rules: &[&[template("basic")], ELEMENTS_WITH_CODE, TAGS], ..BARE },
    Language {
        names: "erb rails rhtml html.erb",
        rules: &[&[template("ruby")], ELEMENTS_WITH_CODE, TAGS],
        ..BARE
    },
    Language {
        names: "haml",
        rules: &[&[
            token(Comment, r"^[ \t]*((?:-#|/).*)"),
            token(Keyword, r"^[ \t]*([-=])").until("()$").in_language("ruby"),
            groups(&[Keyword, Name], r"^[ \t]*(%\w+)?((?:[.#][\w-]+)*)"),
            STRING,
        ]],
        ..BARE
    },
    Language {
        names: "css scss sass less css.erb css.liquid",
        rules: &[
            CSS_VALUES,
            &[
                // A declaration, and not `a:hover {`.
                groups(&[Keyword, Plain], r"([\w$-]+)[ \t]*(:)(?:[^{};\n]*[;}]|[ \t][^{\n]*$)")
                    .until("()[;{}]|()$")
                    .in_language("css/value"),
                token(Name, r"(?:[.#]|::?)?[A-Za-z_][\w-]*"),
            ],
        ],
        ..BARE
    },
    Language {
        names: "css/value",
        rules: &[CSS_VALUES, &[token(Constant, r"#[[:xdigit:]]+")]],
        word_marks: "-",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "latex tex ltx sty cls tikz context rd",
        rules: &[&[
            PERCENT_COMMENT,
            Rule { class: Quoted, ..groups(&[Keyword, Quoted], r"(\\verb\*?)((?<tag>[^A-Za-z\s]))") }
                .until("(?<again>)|$"),
            groups(&[Keyword, Name, Plain], r"(\\begin)\{(?<tag>(verbatim|lstlisting|minted))(\})")
                .until(r"()\\end\{(?<again>)")
                .in_language("/verbatim"),
            groups(&[Keyword, Name], r"(\\(?:begin|end))\{([\w*]+)\}"),
            token(Quoted, r"\\\[").until(r"\\\]").with(TEX_MATH),
            token(Quoted, r"\\\(").until(r"\\\)").with(TEX_MATH),
            TEX_COMMAND,
            token(Quoted, r"\$\$").until(r"\$\$").with(TEX_MATH),
            token(Quoted, r"(\$)(?:[^$\\\n]|\\(?s:.)|\n[^\n$])*\$").until(r"\$").with(TEX_MATH),
        ]],
        ..BARE
    },
    Language { names: "/verbatim", ..BARE },
    Language {
        names: "bibtex bib",
        rules: &[&[
            token(Comment, r"^[ \t]*(%.*)"),
            groups(&[Keyword, Constant], r"(@\w+)[ \t]*[{(]([^\s,=]*)"),
            token(Name, r"([\w-]+)[ \t]*="),
            token(Quoted, r"\{").until(r"\}").nesting(r"\{"),
            LONG_STRING,
            NUMBER,
        ]],
        ..BARE
    },
    Language {
        names: "markdown md mdown markdn multimarkdown",
        rules: &[&[
            groups(&[Keyword], r"^[ \t]*((?<tag>`{3,}|~{3,})[^`\n]*)$")
                .until(r"^[ \t]*(?<again>)[`~]*[ \t]*$")
                .in_language("/verbatim"),
            token(Name, r"^#{1,6}(?:[ \t].*|$)"),
            token(Keyword, r"^(?:-{3,}|={3,}|\*{3,})[ \t]*$"),
            token(Keyword, r"^[ \t]*([-*+]|\d+[.)]|>+)[ \t]"),
            MARKUP_COMMENT,
            token(Constant, r"\\[[:punct:]]"),
            token(Quoted, r"``(?:[^`\n]|`[^`\n])+``|`[^`\n]+`"),
            groups(&[Name, Quoted], r"\[([^\[\]\n]*)\]\(([^)\n]*)\)"),
            token(Keyword, r"\*\*[^*\n]+\*\*"),
        ]],
        ..BARE
    },
    Language {
        names: "rst rest restructuredtext",
        rules: &[&[
            token(Name, r"^\S.*\n(?:={3,}|-{3,}|~{3,}|\^{3,})$"),
            token(Keyword, r"^[ \t]*(\.\. (?:[\w-]|:\w)*::)"),
            token(Comment, r"^\.\. .*"),
            token(Keyword, r"\B:[\w-]+:|\*\*[^*\n]+\*\*"),
            token(Quoted, r"``[^`\n]+``|`[^`\n]+`_*"),
        ]],
        ..BARE
    },
    Language {
        names: "textile",
        rules: &[&[
            token(Name, r"^h[1-6]\. .*"),
            token(Keyword, r"^(?:bq\.|bc\.|p\.|[*#]+) "),
            token(Quoted, r#"@[^@\n]+@|"[^"\n]+":\S+"#),
        ]],
        ..BARE
    },
];

//! Data, settings, graphs and differences.

use super::common::*;
use crate::page::highlight::language::Class::{
    Comment, Constant, Deleted, Inserted, Keyword, Name, Plain, Quoted,
};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

const SECTION: Rule = token(Keyword, r"^[ \t]*(\[[^\]\n,]+\]\]?)[ \t]*(?:$|[#;])");

const YAML_MARKS: &[Rule] = &[
    token(Comment, r"\B#.*"),
    token(Name, r#"("[^"\n]*"|'[^'\n]*') *:"#),
    LONG_STRING,
    token(Quoted, r"'[^']*'"),
    token(Keyword, r"[&*!]!?[\w-]+"),
    token(Plain, r"[\[{]").until(r"[\]}]").in_language("yaml/flow"),
];

pub const LANGUAGES: &[Language] = &[
    Language {
        names: "json jsonc json5 jsonl sublime-settings sublime-menu sublime-keymap sublime-mousemap sublime-theme \
            sublime-build sublime-project sublime-completions sublime-commands sublime-macro sublime-color-scheme",
        rules: &[&[
            token(Name, r#"("(?:[^"\\\n]|\\.)*")[ \t]*:"#),
            STRING,
            SINGLE_STRING,
            SLASH_COMMENT,
            STAR_COMMENT,
            token(Constant, r"(-)\d"),
            NUMBER,
        ]],
        constants: "false null true",
        ..BARE
    },
    Language {
        names: "yaml yml sublime-syntax",
        rules: &[
            &[
                token(Keyword, r"^(?:---|\.\.\.)$"),
                // A block of text is the lines that are indented more than its key.
                groups(
                    &[Name, Keyword, Quoted],
                    r"^(?<tag> *)([\w.-]+): +([|>][+-]?\d?) *((?:\n(?<again>) .*|\n *$)+)",
                ),
                groups(
                    &[Name, Keyword, Quoted],
                    r"^(?<tag> *)- ([\w.-]+): +([|>][+-]?\d?) *((?:\n(?<again>)   .*|\n *$)+)",
                ),
                token(Name, r#"([^\s:#\[{"'&*!|>-](?:[^\s:]|:\S| +[^\s:#])*) *:(?:\s|$)"#),
                token(Constant, r"(true|false|null|yes|no|~|[+-]?\d[\d._:-]*)[ \t]*(?:$|#)"),
                token(Plain, r"-\s"),
            ],
            YAML_MARKS,
            &[token(Quoted, r"[^\s:](?:\S| +[^\s#])*")],
        ],
        ..BARE
    },
    Language {
        names: "yaml/flow",
        rules: &[
            YAML_MARKS,
            &[
                token(Name, r"([^\s:,\[\]{}]+) *:\s"),
                token(Constant, r"(true|false|null|[+-]?\d[\d._]*)\s*[,\]}]"),
                token(Quoted, r"[^\s:,\[\]{}](?:[^\s,\[\]{}]| +[^\s#,\[\]{}])*"),
            ],
        ],
        ..BARE
    },
    Language {
        names: "toml",
        rules: &[&[
            HASH_COMMENT,
            SECTION,
            token(Name, r#"([\w.-]+|"[^"\n]*")[ \t]*="#),
            TRIPLE_STRING,
            TRIPLE_SINGLE_STRING.with(&[]),
            STRING,
            SINGLE_VERBATIM,
            token(Constant, r"[+-]?\d[\w.:+-]*"),
        ]],
        constants: "false inf nan true",
        ..BARE
    },
    Language {
        names: "ini cfg conf properties editorconfig gitconfig",
        rules: &[&[
            token(Comment, r"^[ \t]*([#;!].*)"),
            token(Comment, r"[ \t]([#;] .*)"),
            SECTION,
            token(Name, r"^[ \t]*([^\s=:](?: *[^\s=:])*)[ \t]*[=:]"),
            VERBATIM,
            NUMBER,
        ]],
        constants: "false true",
        word_marks: "-.",
        ..BARE
    },
    Language {
        names: "diff patch udiff",
        rules: &[&[
            token(Name, r"^(?:diff |index |--- |\+\+\+ |\*\*\* |@@|\d[\d,]*[acd]\d).*"),
            token(Plain, "^---$"),
            token(Inserted, "^[+>].*"),
            token(Deleted, "^[-<].*"),
        ]],
        ..BARE
    },
    Language {
        names: "dot gv graphviz",
        rules: &[&[
            SLASH_COMMENT,
            STAR_COMMENT,
            token(Comment, "^#.*"),
            LONG_STRING,
            token(Quoted, "<").until(">").nesting("<"),
            token(Keyword, "->|--"),
            token(Name, r"([A-Za-z_]\w*)[ \t]*="),
            NUMBER,
        ]],
        keywords: &["digraph edge graph node strict subgraph"],
        ignores_case: true,
        ..BARE
    },
    Language {
        names: "mermaid mmd",
        rules: &[&[
            token(Comment, "%%.*"),
            VERBATIM,
            token(Constant, r"\[\*\]"),
            token(Keyword, r"(?:<\|?)?(?:-\.+-|--+|==+|\.\.)(?:\|>|>>?)?|->>?|stateDiagram(?:-v2)?"),
            token(Quoted, r"\|[^|\n]*\||\[[^\]\n]*\]+|\([^)\n]*\)+"),
            token(Quoted, r":[ \t]+(.*)"),
        ]],
        keywords: &[
            "actor alt as class classDef classDiagram direction else end erDiagram flowchart gantt graph linkStyle \
            loop mindmap note opt participant pie sequenceDiagram state style subgraph title",
        ],
        constants: "BT LR RL TB TD",
        ..BARE
    },
];

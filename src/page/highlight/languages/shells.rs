//! Languages in which a line is a command.

use super::common::*;
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Class, Language, Rule, groups, token};

/// With `$#` and `${#list}`, which begin no comment.
const VARIABLE: Rule = token(Constant, r"\$(?:\{[^}\n]*\}|\w+|[#?@*!$-])");
const ARITHMETIC: Rule = token(Plain, r"\$?\(\((?:[^()\n]|\([^()\n]*\))*\)\)");
const SUBSTITUTION: Rule = token(Plain, r"\$\(").until(r"\)").nesting(r"\(").in_host();
const COMMANDS: (Class, &str) = (Name, "\n;|&(`{");

const SHELL_RULES: &[Rule] = &[
    token(Comment, r"\B#.*"),
    token(Plain, r"\\(?s:.)|<<<|[<>]&|\w+\+?=\(?|--?\w[\w-]*"),
    groups(&[Quoted, Plain], r#"(<<-? ?['"\\]?(?<tag>[A-Za-z_]\w*)['"]?)(.*)"#).until(r"^[ \t]*(?<again>)$"),
    ARITHMETIC,
    SUBSTITUTION,
    VARIABLE,
    token(Quoted, r"\$'(?:[^'\\]|\\.)*'|'[^']*'"),
    LONG_STRING.with(&[token(Quoted, r"\\(?s:.)"), ARITHMETIC, SUBSTITUTION, VARIABLE]),
    // A prompt, and a command by its path.
    token(Plain, r"^\$ ").until("()$").in_host(),
    token(Name, r"^[ \t]*(\.{0,2}/[\w./-]+)"),
    token(Plain, r"[./~][\w./#-]*"),
];

const SHELL: Language = Language {
    names: "shell sh bash zsh ksh fish shellscript .bash_aliases .bash_completions .bash_functions .bash_login \
        .bash_logout .bash_profile .bash_variables .bashrc .profile .textmate_init",
    rules: &[SHELL_RULES],
    keywords: &["break case continue declare done esac export fi for in local readonly return select"],
    definers: "do elif else function if then until while",
    word_marks: "-./+#",
    heads: COMMANDS,
    ..BARE
};

const MAKE_VARIABLE: Rule = token(Constant, r"\$(?:[({][\w.@<^*-]+[)}]|[@<^*?+%$])");

pub const LANGUAGES: &[Language] = &[
    SHELL,
    Language {
        names: "batch bat cmd batchfile dos",
        rules: &[&[
            token(Comment, r"^[ \t]*(@?(?i:rem)\b.*|::.*)"),
            token(Name, r"^[ \t]*(:\w+)"),
            token(Constant, r"%%~?\w+|%~\w+|%[\d*]|%[^%\s]+%|!\w+!"),
            VERBATIM,
        ]],
        keywords: &[
            "call defined do echo else endlocal equ errorlevel exist exit for geq goto gtr if in leq lss neq not \
            pause set setlocal shift",
        ],
        word_marks: "-.",
        ignores_case: true,
        heads: (Name, "\n|&@"),
        ..BARE
    },
    Language {
        names: "powershell pwsh ps1 psm1 ps",
        rules: &[&[
            token(Comment, "<#").until("#>"),
            token(Comment, r"\B#.*"),
            token(Quoted, r#"@(?<tag>["'])$"#).until("^(?<again>)@"),
            token(Quoted, r#"(")(?:[^"`]|`(?s:.))*""#).until("\"").with(&[
                token(Constant, "`."),
                SUBSTITUTION,
                VARIABLE,
            ]),
            token(Quoted, "'[^']*'"),
            token(Constant, r"\$[\w:]+"),
            token(Keyword, r"-(?i:eq|ne|gt|ge|lt|le|and|or|not|like|match|contains|in|replace)\b"),
            token(Plain, r"`(?s:.)|-\w+"),
            NUMBER,
        ]],
        keywords: &[
            "begin break catch continue do else elseif end exit finally for foreach if in param process return \
            switch throw trap try until while",
        ],
        definers: "class filter function",
        word_marks: "-.",
        ignores_case: true,
        heads: COMMANDS,
        ..BARE
    },
    Language {
        names: "makefile make gnumakefile ocamlmakefile mak mk",
        rules: &[&[
            token(Plain, r"\\."),
            token(Comment, r"\B#.*"),
            token(Plain, r"^([\w.]+)[ \t]*[:+?!]{0,2}="),
            token(Keyword, r"^(\.[A-Z_]+)[ \t]*:"),
            token(Name, r"^([^\s:#=](?:[^:#=\n(]|\([^)\n]*\))*):(?:[^=]|$)"),
            token(Keyword, r"^ *(-?include|ifn?def|ifn?eq|else|endif|define|endef|export|override|vpath)\b"),
            MAKE_VARIABLE,
            token(Name, r"\$\(([a-z-]+) "),
            STRING.with(&[ESCAPE, MAKE_VARIABLE]),
            SINGLE_STRING,
        ]],
        ..BARE
    },
    Language {
        names: "cmake",
        rules: &[&[
            token(Comment, r"#\[(?<tag>=*)\[").until(r"\](?<again>)\]"),
            HASH_COMMENT,
            VARIABLE,
            LONG_STRING,
        ]],
        keywords: &[
            "else elseif endforeach endfunction endif endmacro endwhile foreach function if macro return while",
        ],
        word_marks: "-.",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "dockerfile docker",
        rules: &[&[token(Keyword, r"^[A-Z]+\b|AS\b"), SPACED_HASH_COMMENT, VARIABLE, STRING, SINGLE_STRING]],
        ..BARE
    },
    Language {
        names: "tcl",
        rules: &[&[
            token(Comment, r"(?:^|;)[ \t]*(#.*)"),
            token(Plain, r"\\(?s:.)"),
            VARIABLE,
            LONG_STRING,
            NUMBER,
        ]],
        keywords: &[
            "break catch continue else elseif expr for foreach global if namespace return set switch upvar while",
        ],
        definers: "proc",
        heads: (Name, "\n;["),
        ..BARE
    },
];

//! Scripting languages, and those for numbers and queries.

use super::common::*;
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

/// Even in a raw string, a backslash keeps a quote from closing it.
const RAW_ESCAPE: &[Rule] = &[token(Quoted, r"\\(?s:.)")];
/// Only in capitals or quotes, since `a <<b` is a shift.
const HERE_DOCUMENT: Rule =
    groups(&[Quoted, Plain], r#"(<<[<~-]?(?:['"]|\b)(?<tag>[A-Z_][A-Z_\d]+)\b['"]?)(.*)"#)
        .until(r"^[ \t]*(?<again>)\b");
const RUBY_HOLES: &[Rule] = &[ESCAPE, hole(r"#\{")];

const fn bracketed(opening: &'static str, open: &'static str, close: &'static str) -> Rule {
    token(Quoted, opening).until(close).nesting(open).with(RAW_ESCAPE)
}

const JS_KEYWORDS: &str = "async await break case catch const continue debugger default delete do else export extends \
    finally for from if import in instanceof let new of return static super switch this throw try typeof var void \
    while with yield";

const JAVASCRIPT: Language = Language {
    names: "javascript js jsx mjs cjs htc node js.erb actionscript as",
    rules: &[&[
        SLASH_COMMENT,
        STAR_COMMENT,
        token(Comment, "^#!.*"),
        STRING,
        SINGLE_STRING,
        token(Quoted, "`").until("`").with(&[ESCAPE, DOLLAR_HOLE]),
        // The slashes of JSX, and a division after `i++`, open nothing.
        token(Plain, r"</|/>|\+\+|--"),
        REGEX,
        NUMBER,
        ANNOTATION,
    ]],
    keywords: &[JS_KEYWORDS],
    definers: "class function",
    constants: "Infinity NaN false null true undefined",
    word_marks: "$",
    has_calls: true,
    capitalised: Constant,
    ..BARE
};

const PHP: Language = Language {
    names: "php php3 php4 php5 php7 phps phpt",
    rules: &[&[
        token(Keyword, r"<\?(?:php|=)?"),
        token(Keyword, r"\?>").until(r"()<\?").in_language("html"),
        token(Name, r"#\[\w+"),
        token(Comment, r"(?://|#)(?:[^?\n]|\?+[^>?\n]|\?+$)*"),
        STAR_COMMENT,
        HERE_DOCUMENT,
        LONG_STRING.with(&[ESCAPE, DOLLAR_NAME]),
        LONG_SINGLE_STRING,
        DOLLAR_NAME,
        NUMBER,
    ]],
    keywords: &[
        "abstract and array as bool break callable case catch clone const continue declare default do echo else \
        elseif empty endfor endforeach endif endswitch endwhile extends final finally float fn for foreach global if \
        implements include include_once instanceof int isset list match namespace new or parent print private \
        protected public readonly require require_once return self static string switch throw try unset use var void \
        while xor yield",
    ],
    definers: "class enum function interface trait",
    constants: "false null true",
    ignores_case: true,
    has_calls: true,
    ..BARE
};

pub const LANGUAGES: &[Language] = &[
    Language {
        names: "python py python2 python3 py3 pyw pyi pyx pyx.in pxd pxd.in pxi pxi.in rpy cpy sconstruct sconscript gyp \
            gypi snakefile wscript sage",
        rules: &[&[
            HASH_COMMENT,
            token(Quoted, r#"(?i:rb|br|rf|fr|r)(?<tag>"""|''')"#).until("(?<again>)").with(RAW_ESCAPE),
            token(Quoted, r#"(?i:rb|br|rf|fr|r)(?<tag>["'])"#).until("(?<again>)|$").with(RAW_ESCAPE),
            token(Quoted, r#"[fF](?<tag>"""|''')"#).until("(?<again>)").with(BRACE_HOLES),
            token(Quoted, r#"[fF](?<tag>["'])"#).until("(?<again>)|$").with(BRACE_HOLES),
            token(Quoted, r#"[bBuU]?(?<tag>"""|''')"#).until("(?<again>)").with(&[ESCAPE]),
            token(Quoted, r#"[bu](?<tag>["'])"#).until("(?<again>)|$").with(&[ESCAPE]),
            STRING,
            SINGLE_STRING,
            token(Name, r"^[ \t]*(@[\w.]+)"),
            token(Keyword, r"^[ \t]*(match|case) +[^\s=.,]"),
            NUMBER,
        ]],
        keywords: &[
            "and as assert async await break continue del elif else except finally for from global if import in \
            is lambda nonlocal not or pass raise return try while with yield",
        ],
        definers: "class def",
        constants: "Ellipsis False None NotImplemented True bool bytes dict float frozenset int list object set str tuple",
        has_calls: true,
        ..BARE
    },
    JAVASCRIPT,
    Language {
        names: "typescript ts tsx mts cts",
        keywords: &[
            JS_KEYWORDS,
            "abstract any as bigint boolean declare implements infer is keyof never number private protected public \
            readonly satisfies string unknown",
        ],
        definers: "class enum function interface namespace type",
        ..JAVASCRIPT
    },
    Language {
        names: "ruby rb appfile appraisals berksfile brewfile capfile cgi cheffile config.ru deliverfile fastfile fcgi \
            gemfile gemspec guardfile irbrc jbuilder podspec prawn rabl rake rakefile rantfile rbx rjs ruby.rail \
            scanfile simplecov snapfile thor thorfile vagrantfile rxml builder",
        rules: &[&[
            token(Comment, r"^=begin\b").until("^=end.*"),
            token(Plain, r#"\$[#'"/]|::|@@?\w+"#),
            HASH_COMMENT,
            HERE_DOCUMENT,
            LONG_STRING.with(RUBY_HOLES),
            LONG_SINGLE_STRING,
            bracketed(r"%[qQwWiIr]\(", r"\(", r"\)"),
            bracketed(r"%[qQwWiIr]\[", r"\[", r"\]"),
            bracketed(r"%[qQwWiIr]\{", r"\{", r"\}"),
            token(Quoted, r"\B(\?\S)[\s,)]").operand(),
            REGEX,
            token(Constant, r"\B:[A-Za-z_]\w*[?!]?"),
            NUMBER,
        ]],
        keywords: &[
            "alias and attr_accessor attr_reader attr_writer begin break case defined? do else elsif end ensure \
            extend for if in include lambda next not or private protected public raise redo require require_relative \
            rescue retry return self super then undef unless until when while yield",
        ],
        definers: "class def module",
        constants: "false nil true",
        word_marks: "?!",
        has_calls: true,
        capitalised: Constant,
        ..BARE
    },
    Language {
        names: "perl pl pm pod t",
        rules: &[&[
            token(Comment, r"^=[a-z]").until("^=cut.*"),
            token(Plain, r#"\$#\w*|\$['"/]|[$@%]\w+|\{\w+\}|->\w+"#),
            HASH_COMMENT,
            HERE_DOCUMENT,
            LONG_STRING.with(&[ESCAPE, DOLLAR_NAME]),
            LONG_SINGLE_STRING,
            token(Quoted, r"(?:s|tr|y)/(?:[^/\\\n]|\\.)*/(?:[^/\\\n]|\\.)*/[a-z]*"),
            token(
                Quoted,
                r"s\|(?:[^|\\\n]|\\.)*\|(?:[^|\\\n]|\\.)*\|[a-z]*|s#[^#\n]*#[^#\n]*#[a-z]*|s![^!\n]*![^!\n]*![a-z]*",
            ),
            token(Quoted, r"(?:m|q[qwr]?)(?<tag>[/|!#])").until("(?<again>)[a-z]*").with(RAW_ESCAPE),
            bracketed(r"(?:m|q[qwr]?)\(", r"\(", r"\)"),
            bracketed(r"(?:m|s|q[qwr]?)\{", r"\{", r"\}"),
            REGEX,
            NUMBER,
        ]],
        keywords: &[
            "and chomp cmp defined die do else elsif eq eval exists for foreach ge grep gt if join keys last le \
            local lt map my ne next no not or our pop print printf push redo require return say scalar shift sort \
            split undef unless unshift until use values while",
        ],
        definers: "package sub",
        has_calls: true,
        ..BARE
    },
    PHP,
    Language {
        names: "lua",
        rules: &[&[
            token(Comment, r"--\[(?<tag>=*)\[").until(r"\](?<again>)\]"),
            DASH_COMMENT,
            token(Quoted, r"\[(?<tag>=*)\[").until(r"\](?<again>)\]"),
            STRING,
            // Right after a name too, as in `require'lpeg'`.
            Rule { pattern: r"(')(?:[^'\\\n]|\\.)*'", ..SINGLE_STRING },
            NUMBER,
        ]],
        keywords: &[
            "and break do else elseif end for goto if in local not or repeat return then until while",
        ],
        definers: "function",
        constants: "false nil true",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "r rscript rprofile",
        rules: &[&[
            HASH_COMMENT,
            token(Quoted, r#"[rR]"(?<tag>-*)\("#).until(r#"\)(?<again>)""#),
            LONG_STRING,
            LONG_SINGLE_STRING,
            token(Keyword, r"%[\w*/<>]*%"),
            token(Plain, "`[^`\n]+`"),
            NUMBER,
        ]],
        keywords: &["break else for function if in next repeat return while"],
        constants: "FALSE Inf NA NULL NaN TRUE",
        word_marks: ".",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "matlab octave",
        rules: &[&[
            token(Comment, r"^[ \t]*%\{[ \t]*$").until(r"^[ \t]*%\}"),
            PERCENT_COMMENT,
            // Right after a value, a quote transposes.
            token(Plain, r"[)\]}.]'+|\b'+"),
            SINGLE_VERBATIM,
            VERBATIM,
            NUMBER,
        ]],
        keywords: &[
            "break case catch classdef continue else elseif end for function global if methods otherwise parfor \
            persistent properties return switch try while",
        ],
        constants: "Inf NaN eps false inf nan pi true",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "sql ddl dml mysql postgresql postgres pgsql plsql sqlite erbsql sql.erb",
        rules: &[&[DASH_COMMENT, STAR_COMMENT, token(Quoted, "'[^']*'|`[^`\n]*`"), VERBATIM, NUMBER]],
        keywords: &[
            "add all alter and any as asc begin between bigint blob boolean by cascade case char check column \
            commit constraint create cross database date decimal declare default delete desc distinct double drop \
            else end except exists float foreign from full function grant group having if in index inner insert int \
            integer intersect into is join key left like limit natural not numeric offset on or order outer over \
            partition primary procedure real recursive references return returning returns revoke right rollback \
            select set smallint table text then timestamp transaction trigger union unique update using values \
            varchar view when where with",
        ],
        constants: "false null true",
        ignores_case: true,
        has_calls: true,
        ..BARE
    },
    Language {
        names: "basic vb vbnet vba vbscript asa",
        rules: &[&[token(Comment, r"'.*|(?i:rem)\b.*"), VERBATIM, NUMBER]],
        keywords: &[
            "and as byref byval call case const dim do each else elseif end exit for gosub goto if in input is \
            let loop mod new next not or print private public return select set step then to until wend while with",
        ],
        definers: "class function sub",
        constants: "false nothing null true",
        ignores_case: true,
        has_calls: true,
        ..BARE
    },
    Language {
        names: "applescript script",
        rules: &[&[DASH_COMMENT, HASH_COMMENT, ML_COMMENT, STRING, NUMBER]],
        keywords: &[
            "and as else end error exit from if in is not of on or property repeat return set tell then times to \
            try until while with",
        ],
        constants: "false true",
        has_calls: true,
        ..BARE
    },
];

//! Compiled languages with braces, and Pascal.

use super::common::*;
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

const C_KEYWORDS: &str = "_Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local \
    alignas alignof asm auto bool break case char const constexpr continue default do double else extern float for \
    goto if inline int long register restrict return short signed sizeof static static_assert switch thread_local \
    typedef typeof unsigned void volatile while";
const CPP_KEYWORDS: &str = "and catch char8_t char16_t char32_t co_await co_return co_yield const_cast consteval \
    constinit decltype delete dynamic_cast explicit export final friend mutable new noexcept not operator or override \
    private protected public reinterpret_cast requires static_cast template this throw try typeid typename using \
    virtual wchar_t xor";
const DIRECTIVE: Rule = token(Keyword, r"^[ \t]*(#[ \t]*[a-z]+)");

pub const C_RULES: &[Rule] = &[
    token(Comment, r"//(?:\\\n|.)*"),
    STAR_COMMENT,
    groups(&[Keyword, Quoted], r"^[ \t]*(#[ \t]*(?:include|import))[ \t]*(<[^>\n]*>)"),
    groups(&[Keyword, Name], r"^[ \t]*(#[ \t]*define)[ \t]+(\w+)"),
    groups(&[Keyword, Quoted], r"^[ \t]*(#[ \t]*(?:error|warning))(.*)"),
    DIRECTIVE,
    token(Quoted, r#"(?:u8|[uUL])?R"(?<tag>[^\s()\\]{0,16})\("#).until(r#"\)(?<again>)""#),
    token(Quoted, r#"(?:u8|[uUL])""#).until("\"|$").with(&[ESCAPE]),
    STRING,
    token(Quoted, r"(?:u8|[uUL]|\B)'(?:[^'\\\n]|\\.){1,10}'"),
    token(Constant, r"0[xX](?:'?\w)*|\d(?:[eE][+-]\d|['.]\d|\w)*"),
];

pub const C: Language = Language {
    names: "c h",
    rules: &[C_RULES],
    keywords: &[C_KEYWORDS],
    definers: "enum struct union",
    constants: "EOF FILE NULL false int8_t int16_t int32_t int64_t intptr_t nullptr ptrdiff_t size_t ssize_t stderr \
        stdin stdout true uint8_t uint16_t uint32_t uint64_t uintptr_t va_list",
    has_calls: true,
    ..BARE
};

const CPP: Language = Language {
    names: "cpp c++ cc cp cxx hh hpp hxx h++ inl ipp cuda cu arduino",
    keywords: &[C_KEYWORDS, CPP_KEYWORDS],
    definers: "class concept enum namespace struct union",
    ..C
};

const JAVA_KEYWORDS: &str = "abstract assert boolean break byte case catch char const continue default do double else \
    extends final finally float for goto if implements import instanceof int long native new package permits private \
    protected public return sealed short static strictfp super switch synchronized this throw throws transient try var \
    void volatile while yield";

const JAVA: Language = Language {
    names: "java bsh",
    rules: &[&[SLASH_COMMENT, STAR_COMMENT, TRIPLE_STRING, STRING, CHARACTER, NUMBER, ANNOTATION]],
    keywords: &[JAVA_KEYWORDS],
    definers: "class enum interface record",
    constants: "false null true",
    word_marks: "$",
    has_calls: true,
    capitalised: Constant,
    ..BARE
};

pub const LANGUAGES: &[Language] = &[
    C,
    CPP,
    Language {
        names: "objective-c objective-c++ objectivec objc m mm",
        rules: &[C_RULES, &[token(Keyword, r"@\w+")]],
        keywords: &[C_KEYWORDS, CPP_KEYWORDS, "BOOL id instancetype self super"],
        constants: "NO NULL Nil YES false nil true",
        ..CPP
    },
    JAVA,
    Language {
        names: "groovy gvy gradle",
        rules: &[&[
            SLASH_COMMENT,
            STAR_COMMENT,
            TRIPLE_STRING.with(DOLLAR_HOLES),
            TRIPLE_SINGLE_STRING,
            STRING.with(DOLLAR_HOLES),
            SINGLE_STRING,
            REGEX,
            NUMBER,
            ANNOTATION,
        ]],
        keywords: &[JAVA_KEYWORDS, "as def in trait"],
        ..JAVA
    },
    Language {
        names: "scala sbt sc",
        rules: &[&[
            SLASH_COMMENT,
            NESTED_STAR_COMMENT,
            token(Quoted, r#"(?:s|f|raw)""""#).until("\"{3,}").with(&[DOLLAR_HOLE, DOLLAR_NAME]),
            token(Quoted, r#"(?:s|f|raw)""#).until("\"|$").with(DOLLAR_HOLES),
            TRIPLE_STRING.with(&[]),
            STRING,
            CHARACTER,
            token(Constant, r"\B'\w+"),
            token(Plain, "`[^`\n]+`"),
            NUMBER,
            ANNOTATION,
        ]],
        keywords: &[
            "abstract case catch derives do else export extends extension final finally for given if implicit \
            import inline lazy match new opaque override package private protected return sealed super then this \
            throw try using val var while with yield",
        ],
        definers: "class def enum object trait type",
        word_marks: "",
        ..JAVA
    },
    Language {
        names: "kotlin kt kts",
        rules: &[&[
            SLASH_COMMENT,
            NESTED_STAR_COMMENT,
            TRIPLE_STRING.with(&[DOLLAR_HOLE, DOLLAR_NAME]),
            STRING.with(DOLLAR_HOLES),
            CHARACTER,
            token(Plain, "`[^`\n]+`"),
            token(Keyword, r"(data|value|annotation) (?:class|object)\b"),
            NUMBER,
            ANNOTATION,
        ]],
        keywords: &[
            "abstract as break by catch companion const constructor continue do else enum final finally for if \
            import in infix init inline inner internal is lateinit open operator out override package private \
            protected public reified return sealed super suspend tailrec this throw try val var vararg when where \
            while",
        ],
        definers: "class fun interface object typealias",
        ..JAVA
    },
    Language {
        names: "c# csharp cs csx",
        rules: &[&[
            SLASH_COMMENT,
            STAR_COMMENT,
            DIRECTIVE,
            token(Quoted, r#"\$*(?<tag>"{3,})"#).until("(?<again>)"),
            token(Quoted, r#"(?:\$@|@\$?)"(?:[^"]|"")*""#),
            token(Quoted, r#"\$""#).until("\"|$").with(BRACE_HOLES),
            STRING,
            CHARACTER,
            token(Plain, r"@\w+"),
            NUMBER,
        ]],
        keywords: &[
            "abstract as async await base bool break byte case catch char checked const continue decimal \
            default delegate do double dynamic else event explicit extern finally fixed float for foreach get goto if \
            implicit in init int internal is lock long nameof new object operator out override params partial private \
            protected public readonly ref return sbyte sealed set short sizeof stackalloc static string switch this \
            throw try typeof uint ulong unchecked unsafe ushort using var virtual void volatile when where while \
            yield",
        ],
        definers: "class enum interface namespace record struct",
        capitalised: Plain,
        ..JAVA
    },
    Language {
        names: "rust rs",
        rules: &[&[
            SLASH_COMMENT,
            NESTED_STAR_COMMENT,
            token(Quoted, r#"[bc]?r(?<tag>#*)""#).until(r#""(?<again>)"#),
            token(Quoted, r#"[bc]""#).until("\"").with(&[ESCAPE]),
            LONG_STRING,
            token(Quoted, r"b'(?:[^'\\\n]|\\.\w*)'"),
            CHARACTER,
            token(Keyword, r"'\w+"),
            token(Name, r"#!?\[\w+").until(r"\]").nesting(r"\[").in_host(),
            token(Plain, r"r#\w+"),
            token(Name, r"([a-z_]\w*!)[ (\[{]"),
            NUMBER,
        ]],
        keywords: &[
            "Self as async await bool break char const continue crate dyn else extern f32 f64 for i8 i16 i32 \
            i64 i128 if impl in isize let loop match move mut pub ref return self static str super u8 u16 u32 u64 \
            u128 unsafe use usize where while",
        ],
        definers: "enum fn mod struct trait type",
        constants: "Err None Ok Some false true",
        word_marks: "",
        ..JAVA
    },
    Language {
        names: "go golang",
        rules: &[&[SLASH_COMMENT, STAR_COMMENT, STRING, token(Quoted, "`[^`]*`"), CHARACTER, NUMBER]],
        keywords: &[
            "any bool break byte case chan complex64 complex128 const continue default defer else error \
            fallthrough float32 float64 for go goto if import int int8 int16 int32 int64 interface map package range \
            return rune select string struct switch uint uint8 uint16 uint32 uint64 uintptr var",
        ],
        definers: "func type",
        constants: "false iota nil true",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "d di dlang",
        rules: &[&[
            SLASH_COMMENT,
            STAR_COMMENT,
            token(Comment, r"/\+").until(r"\+/").nesting(r"/\+"),
            token(Quoted, r#"r"[^"]*"|`[^`]*`"#),
            LONG_STRING,
            CHARACTER,
            NUMBER,
            ANNOTATION,
        ]],
        keywords: &[
            "abstract alias align asm assert auto bool break byte case cast catch char const continue dchar \
            debug default delegate do double else export extern final finally float for foreach foreach_reverse \
            function goto if immutable import in inout int invariant is lazy long mixin module new nothrow out \
            override package pragma private protected public pure real ref return scope shared short static string \
            super switch synchronized this throw try typeid typeof ubyte uint ulong unittest ushort version void \
            wchar while with",
        ],
        definers: "class enum interface struct template union",
        ..JAVA
    },
    Language {
        names: "swift",
        rules: &[&[
            SLASH_COMMENT,
            NESTED_STAR_COMMENT,
            token(Quoted, r#"(?<tag>#+)""#).until(r#""(?<again>)"#),
            TRIPLE_STRING.with(SWIFT_HOLES),
            STRING.with(SWIFT_HOLES),
            token(Keyword, r"#\w+"),
            token(Plain, r"\$\d+|`\w+`"),
            NUMBER,
            ANNOTATION,
        ]],
        keywords: &[
            "Self any as associatedtype async await break case catch continue convenience default defer deinit \
            do else fallthrough fileprivate final for get guard if import in indirect init inout internal is lazy let \
            mutating open operator override private public repeat required rethrows return self set some static \
            subscript super switch throw throws try var weak where while",
        ],
        definers: "actor class enum extension func protocol struct typealias",
        constants: "false nil true",
        ..JAVA
    },
    Language {
        names: "pascal pas p dpr delphi objectpascal pl0 pl/0",
        rules: &[&[
            SLASH_COMMENT,
            token(Comment, r"\{").until(r"\}"),
            token(Comment, r"\(\*").until(r"\*\)"),
            token(Quoted, r"\B'[^'\n]*'"),
            token(Constant, r"#\d+|#?\$[[:xdigit:]]+"),
            NUMBER,
        ]],
        keywords: &[
            "and array begin boolean call case char class const div do downto else end except file finally for \
            forward goto if implementation in inherited integer interface label longint mod not object odd of or \
            packed private public raise real record repeat set shl shr string then to try type until uses var while \
            with xor",
        ],
        definers: "constructor destructor function procedure program unit",
        constants: "false maxint nil true",
        ignores_case: true,
        has_calls: true,
        ..BARE
    },
];

const SWIFT_HOLES: &[Rule] = &[token(Plain, r"\\\(").until(r"\)").nesting(r"\(").in_host(), ESCAPE];

//! What a course on compilers reads and writes: scanners, grammars, intermediate code and assembly.

use super::c_family::{C, C_RULES};
use super::common::*;
use super::functional::{OCAML, OCAML_RULES};
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

const PROLOGUE: Rule = token(Keyword, r"^%\{").until(r"%\}").in_language("cpp");
const EPILOGUE: Rule = token(Keyword, "^%%").until(NEVER).in_language("cpp");
const DECLARATION: Rule = token(Keyword, r"%[A-Za-z][\w-]*");

const fn action(language: &'static str) -> Rule {
    token(Plain, r"\{").until(r"\}").nesting(r"\{").in_language(language)
}

/// A pattern of lex, which ends at a space outside quotes and brackets.
macro_rules! lex_pattern {
    () => {
        r#"(?:"(?:[^"\\\n]|\\.)*"|\[\^?\]?(?:\[:\w+:\]|[^\]\\\n]|\\.)*\]|\\.|\S)+"#
    };
}

/// A fragment may come from any section, so each line is judged by its own shape.
const LEX_RULES: &[Rule] = &[
    PROLOGUE,
    STAR_COMMENT,
    token(Comment, "// .*"),
    token(Keyword, r"^%[A-Za-z]\w*"),
    groups(&[Name, Quoted], concat!(r"^([A-Za-z_][\w-]*)[ \t]+(", lex_pattern!(), r")[ \t]*(?:$|/\*)")),
    token(Keyword, r"^(?:int|void|char|static|extern)\b( )\**\w+[ (]"),
    token(Keyword, r"^#[a-z]+"),
    groups(&[Constant, Plain], r"^(<[\w,*]+>)(\{)[ \t]*$").until(r"^()\}").in_language("lex/conditions"),
    token(Plain, r"^(\{)\s").until(r"\}").nesting(r"\{").in_language("cpp"),
    token(Plain, r"^\}"),
    groups(&[Constant, Quoted], concat!(r"^(<[\w,*]+>)?(", lex_pattern!(), ")")),
    action("cpp"),
];

const LEX_CONSTANTS: &str = "ECHO INITIAL NULL REJECT yyin yyleng yylineno yylval yyout yytext";

const YACC_RULES: &[Rule] = &[
    PROLOGUE,
    SLASH_COMMENT,
    STAR_COMMENT,
    DECLARATION,
    action("yacc/action"),
    STRING,
    CHARACTER,
    token(Keyword, r"<[\w:* ]+>"),
    RULE_HEAD,
    NUMBER,
];
const RULE_HEAD: Rule = token(Name, r"^[ \t]*([A-Za-z_][\w.'-]*)\s*:");

const YACC: Language = Language {
    names: "yacc bison y yy",
    rules: &[&[token(Keyword, "^%%").until(NEVER).in_language("yacc/rules")], YACC_RULES],
    keywords: &["error"],
    word_marks: "'",
    capitalised: Constant,
    ..BARE
};

/// A label, a directive, and what may stand in an operand.
const ASSEMBLY_RULES: &[Rule] = &[
    SLASH_COMMENT,
    STAR_COMMENT,
    token(Name, r"^[ \t]*([\w.$@]+):"),
    token(Keyword, r"(?:^|[ \t])(\.[a-z]\w*)(?:\s|$)"),
    STRING,
    SINGLE_STRING,
    token(Constant, r"[$%]-?\w+"),
    NUMBER,
];
const X86_REGISTERS: Rule =
    token(Constant, r"(?i:[re]?(?:[abcd]x|[sd]il?|[sb]pl?|ip)|[abcd][lh]|[cdefgs]s|r\d+[dwb]?|[xyz]mm\d+)\b");
const RISC_REGISTERS: Rule = token(Constant, r"(?:f?[ast]\d+|[xfv]\d+|zero|ra|[sgtf]p)\b");
const ARM_OPERANDS: Rule = token(Constant, r"(?i:[rxwsdqv]\d+|[xw]zr|sp|lr|pc|fp|ip)\b|#-?\d\w*");

const ASSEMBLY: Language = Language {
    names: "asm assembly s x86 x86asm x86-64 x86_64 x64 nasm masm gas att",
    rules: &[ASSEMBLY_RULES, &[SEMICOLON_COMMENT, X86_REGISTERS, RISC_REGISTERS, ARM_OPERANDS, HASH_COMMENT]],
    keywords: &[
        "byte db dd dq dup dw dword endp ends equ offset proc ptr qword resb resd resq resw segment word",
    ],
    word_marks: ".",
    ignores_case: true,
    heads: (Keyword, "\n:"),
    ..BARE
};

pub const LANGUAGES: &[Language] = &[
    Language {
        names: "lex flex l jflex",
        rules: &[&[token(Keyword, "^%%").until(NEVER).in_language("lex/rules")], LEX_RULES, C_RULES],
        constants: LEX_CONSTANTS,
        ..C
    },
    Language {
        names: "lex/rules",
        // Here `if ECHO;` is no definition.
        rules: &[&[EPILOGUE, token(Quoted, r"^(\w+)[ \t]+[^\s;]*(?:;|$)")], LEX_RULES, C_RULES],
        constants: LEX_CONSTANTS,
        ..C
    },
    Language {
        names: "lex/conditions",
        rules: &[
            &[
                token(Comment, r"^[ \t]*/\*").until(r"\*/"),
                token(Quoted, concat!(r"^[ \t]*(", lex_pattern!(), ")")),
            ],
            &[action("cpp")],
            C_RULES,
        ],
        ..C
    },
    YACC,
    Language { names: "yacc/rules", rules: &[&[EPILOGUE], YACC_RULES], ..YACC },
    Language {
        names: "yacc/action",
        rules: &[&[token(Constant, r"[$@](?:<\w+>)?(?:\$|-?\w+)")], C_RULES],
        ..C
    },
    Language {
        names: "ocamllex mll",
        rules: &[&[token(Keyword, r"(?:rule|parse|shortest|eof)\b")], OCAML_RULES],
        ..OCAML
    },
    Language {
        names: "ocamlyacc menhir mly",
        rules: &[&[
            token(Keyword, r"^%\{").until(r"%\}").in_language("ocaml"),
            token(Keyword, "^%%"),
            ML_COMMENT,
            STAR_COMMENT,
            DECLARATION,
            action("ocaml"),
            STRING,
            RULE_HEAD,
        ]],
        ..YACC
    },
    Language {
        names: "antlr antlr4 g4",
        rules: &[&[
            SLASH_COMMENT,
            STAR_COMMENT,
            SINGLE_STRING,
            token(Quoted, r"\[(?:[^\]\\\n]|\\.)*\]"),
            action("java"),
            groups(&[Keyword, Name], r"^[ \t]*(fragment)\s+(\w+)"),
            RULE_HEAD,
            token(Name, r"#[ \t]*\w+|@[\w:]+"),
        ]],
        keywords: &[
            "channel channels fragment import lexer locals mode more options parser popMode pushMode returns skip \
            tokens",
        ],
        definers: "grammar",
        capitalised: Constant,
        ..BARE
    },
    Language {
        names: "bnf ebnf abnf peg",
        rules: &[&[
            // In a grammar `(*` and `/*` may be terminals, so only a spaced one opens a comment.
            token(Comment, r"\(\*\s").until(r"\*\)"),
            token(Comment, r"/\*[\s*]").until(r"\*/"),
            token(Comment, r"(?:^|[ \t])(//.*)"),
            token(Comment, r"^[ \t]*([#;] .*)"),
            groups(
                &[Name, Keyword],
                r"^[ \t]*(<[^<>\n]+>|[^\s:=<>|-](?:[^\s:=<>-]|[ -]\w)*)\s*(::=|:=|=/?|->|<-|→|:)",
            ),
            token(Keyword, r"::=|->|→|\|"),
            token(Name, r"<[^\s<>=|][^<>|\n]*>"),
            token(Quoted, r#""\\""|'\\''"#),
            VERBATIM,
            token(Quoted, r"\B'[^'\n]*'"),
            token(Constant, r"ε|ϵ|%[xdb][\w.-]+"),
        ]],
        word_marks: "'",
        ..BARE
    },
    Language {
        names: "regex regexp re",
        rules: &[&[
            token(Constant, r"\\."),
            token(Quoted, r"\[\^?\]?(?:[^\]\\\n]|\\.)*\]"),
            token(Keyword, r"[|*+?^$]|\{[\d,]+\}"),
        ]],
        ..BARE
    },
    Language {
        names: "cool",
        rules: &[&[DASH_COMMENT, ML_COMMENT, STRING, NUMBER]],
        keywords: &["case else esac fi if in inherits isvoid let loop new not of pool then while"],
        definers: "class",
        constants: "false self true",
        ignores_case: true,
        has_calls: true,
        capitalised: Constant,
        ..BARE
    },
    Language {
        names: "llvm ll llvm-ir llvmir",
        rules: &[&[
            SEMICOLON_COMMENT,
            token(Quoted, r#"c?"[^"\n]*""#),
            token(Name, r#"@(?:[\w.$-]+|"[^"\n]*")|^[\w.$-]+:"#),
            token(Plain, r"[%!#][\w.$-]+"),
            token(Constant, r"i\d+\b"),
            NUMBER,
        ]],
        keywords: &[
            "add align alloca and ashr attributes bitcast br call common constant datalayout declare define \
            dso_local eq exact external extractvalue fadd fcmp fdiv fmul fneg fpext fptosi fptrunc frem fsub \
            getelementptr global icmp inbounds insertvalue internal inttoptr invoke load lshr mul ne noundef nounwind \
            nsw nuw oeq oge ogt ole olt one or phi private ptrtoint ret sdiv select sext sge sgt shl sitofp sle slt \
            source_filename srem store sub switch tail target to triple trunc type udiv uge ugt ule ult unnamed_addr \
            unreachable urem volatile xor zext",
        ],
        constants: "double false float half label metadata null poison ptr true undef void zeroinitializer",
        ..BARE
    },
    ASSEMBLY,
    Language {
        names: "mips mipsasm spim riscv risc-v riscvasm rv32 rv64",
        rules: &[ASSEMBLY_RULES, &[HASH_COMMENT, token(Comment, r"[ \t](;.*)"), RISC_REGISTERS]],
        keywords: &[],
        heads: (Keyword, "\n:;"),
        ..ASSEMBLY
    },
    Language {
        names: "arm armasm arm64 aarch64",
        rules: &[ASSEMBLY_RULES, &[ARM_OPERANDS, token(Comment, r"\B@.*|;.*|^[ \t]*# .*")]],
        keywords: &["asr lsl lsr ror"],
        ..ASSEMBLY
    },
];

//! Functional and logic languages, and proof assistants.

use super::common::*;
use crate::page::highlight::language::Class::{Comment, Constant, Keyword, Name, Plain, Quoted};
use crate::page::highlight::language::{BARE, Language, Rule, groups, token};

const TYPE_VARIABLE: Rule = token(Keyword, r"'+[a-z_]\w*");
/// A definition is a name if it takes an argument.
const LET_FUNCTION: Rule =
    groups(&[Keyword, Name], r"((?:let|and)(?: +(?:rec|inline|private)\b)?) +([a-z_][\w']*) +[\w(~?]");

pub const OCAML_RULES: &[Rule] = &[
    // The compiler reads strings in comments, so the `*)` in one closes nothing.
    ML_COMMENT.with(&[token(Comment, r#"'"'|"(?:[^"\\\n]|\\.)*""#)]),
    LONG_STRING,
    token(Quoted, r"\{(?<tag>[a-z_]*)\|").until(r"\|(?<again>)\}"),
    CHARACTER,
    TYPE_VARIABLE,
    token(Constant, r"`[A-Z]\w*"),
    token(Keyword, r"(let) +(?:open|module|exception|mutable)\b"),
    LET_FUNCTION,
    NUMBER,
];
const OCAML_KEYWORDS: &str = "and as asr assert begin class constraint do done downto else end exception for fun \
    function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module mutable \
    new nonrec object of open or private rec sig struct then to try type virtual when while with";

pub const OCAML: Language = Language {
    names: "ocaml ml mli caml camlp4",
    rules: &[OCAML_RULES],
    keywords: &[OCAML_KEYWORDS],
    definers: "external val",
    constants: "array bool char false float int list option string true unit",
    word_marks: "'",
    capitalised: Constant,
    ..BARE
};

const HASKELL: Language = Language {
    names: "haskell hs purescript elm idris agda",
    rules: &[&[
        token(Keyword, r"\{-#").until(r"#-\}"),
        token(Comment, r"\{-").until(r"-\}").nesting(r"\{-"),
        token(Comment, r"--+(?:$|[^!#$%&*+./<=>?@\\^|~:\n].*)"),
        // An operator whole, since `-->` begins no comment.
        token(Plain, r"[-!#$%&*+./<=>?@\\^|~:]+"),
        STRING,
        CHARACTER,
        token(Name, r"^[ \t]*([a-z_][\w']*)[ \t]*::"),
        token(Name, r"`[\w.']+`"),
        NUMBER,
    ]],
    keywords: &[
        "as case class data default deriving do else family forall foreign hiding if import in infix infixl \
        infixr instance let module newtype of qualified then type where",
    ],
    word_marks: "'",
    capitalised: Constant,
    ..BARE
};

const LISP_RULES: &[Rule] = &[
    SEMICOLON_COMMENT,
    token(Comment, r"#\|").until(r"\|#").nesting(r"#\|"),
    token(Keyword, r"^#lang\b"),
    token(Constant, r#"[#?]?\\.\w*|#(?:true|false|t|f)\b|(?:'|#?:)[^\s()\[\]{}";'`,]+"#),
    LONG_STRING,
    token(Constant, r"([+-]?\d[\d./]*)(?:[\s)\]}]|$)"),
    // A symbol that begins with no letter.
    token(Plain, r#"[-+*/<>=!?&%$\d][^\s()\[\]{}";]*"#),
];

const LISP: Language = Language {
    names: "lisp common-lisp commonlisp cl clisp elisp emacs-lisp el mud lsp fasl",
    rules: &[LISP_RULES],
    keywords: &[
        "and block case cond declare do dolist dotimes flet function if labels lambda let let* loop \
        multiple-value-bind or progn quote return return-from setf setq unless when",
    ],
    definers: "defclass defconstant defgeneric defmacro defmethod defpackage defparameter defstruct defun defvar",
    constants: "nil t",
    word_marks: "-+*/<>=!?&%$.:'#",
    ..BARE
};

const QUOTED_ATOM: Rule = token(Quoted, r"\B'(?:[^'\\\n]|\\.)*'");
const BINDERS: Rule = token(Keyword, "∀|∃|λ");

pub const LANGUAGES: &[Language] = &[
    OCAML,
    Language {
        names: "sml standard-ml standardml sig",
        rules: &[&[ML_COMMENT, token(Quoted, r#"#"(?:[^"\\\n]|\\.)+""#), STRING, TYPE_VARIABLE, NUMBER]],
        keywords: &[
            "abstype and andalso as case datatype div do else end eqtype exception fn functor handle if in \
            include infix infixr let local mod nonfix of op open orelse raise rec sharing sig signature struct \
            structure then type val where while with withtype",
        ],
        definers: "fun",
        constants: "bool char false int list nil option real string true unit",
        ..OCAML
    },
    Language {
        names: "f# fsharp fs fsi fsx",
        rules: &[
            &[
                SLASH_COMMENT,
                token(Plain, r"\(\*\)"),
                TRIPLE_STRING.with(&[]),
                token(Quoted, r#"@"(?:[^"]|"")*""#),
            ],
            OCAML_RULES,
        ],
        keywords: &[
            OCAML_KEYWORDS,
            "abstract default elif finally inline interface internal member namespace not override public return \
            static use yield",
        ],
        ..OCAML
    },
    HASKELL,
    Language {
        names: "lhs literate-haskell",
        rules: &[&[
            token(Plain, "^>").until("()$").in_language("haskell"),
            token(Keyword, r"^\\begin\{code\}").until(r"^\\end\{code\}").in_language("haskell"),
        ]],
        ..BARE
    },
    LISP,
    Language {
        names: "scheme scm ss racket rkt",
        rules: &[
            &[groups(&[Keyword, Name], r"(define(?:-syntax-rule|/contract)?) +\(+([^\s()]+)")],
            LISP_RULES,
        ],
        keywords: &[
            "and begin call/cc case case-lambda cond define-values delay do else for for/fold for/list if lambda \
            let let* let-values letrec letrec* match module or provide quasiquote quote require set! syntax-case \
            syntax-rules unless unquote when λ",
        ],
        definers: "define define-record-type define-struct define-syntax define-type struct",
        constants: "empty false null true",
        ..LISP
    },
    Language {
        names: "clojure clj cljs cljc edn",
        keywords: &[
            "and case catch cond do doseq finally fn for if if-let let letfn loop or quote recur throw try when \
            when-let",
        ],
        definers: "def defmacro defmethod defmulti defn defn- defprotocol defrecord deftype ns",
        constants: "false nil true",
        ..LISP
    },
    Language {
        names: "erlang erl hrl emakefile",
        rules: &[&[
            token(Constant, r"\$\\?.|\?\w+|\d+#\w+"),
            PERCENT_COMMENT,
            token(Keyword, r"^-[a-z_]+"),
            LONG_STRING,
            QUOTED_ATOM,
            NUMBER,
        ]],
        keywords: &[
            "after and andalso band begin bnot bor bsl bsr bxor case catch div end fun if maybe not of or orelse \
            receive rem try when xor",
        ],
        constants: "false true undefined",
        word_marks: "@",
        has_calls: true,
        ..BARE
    },
    Language {
        names: "prolog pro datalog",
        rules: &[&[
            token(Constant, r"0'(?:\\.|''|.)"),
            PERCENT_COMMENT,
            STAR_COMMENT,
            STRING,
            QUOTED_ATOM,
            token(Keyword, r":-|\?-|-->|\\\+|!"),
            NUMBER,
        ]],
        keywords: &["discontiguous dynamic fail false is mod true"],
        has_calls: true,
        capitalised: Constant,
        ..BARE
    },
    Language {
        names: "coq rocq",
        rules: &[&[ML_COMMENT, token(Quoted, r#""[^"]*""#), BINDERS, NUMBER]],
        keywords: &[
            "Abort Admitted Arguments Check Compute Context Defined End Eval Export From Hint Import Notation Open \
            Print Proof Prop Qed Require Scope Set Type Variable Variables apply as assert assumption auto cofix \
            constructor destruct discriminate eapply eauto else end exact exists fix forall fun if in induction intro \
            intros inversion let lia match reflexivity return rewrite simpl split subst then unfold where with",
        ],
        definers: "Axiom Class CoFixpoint CoInductive Corollary Definition Example Fact Fixpoint Hypothesis Inductive \
            Instance Lemma Ltac Module Parameter Record Section Theorem",
        constants: "False None Some True bool false list nat nil option true",
        word_marks: "'",
        ..BARE
    },
    Language {
        names: "lean lean4",
        rules: &[&[
            token(Comment, "/-").until("-/").nesting("/-"),
            DASH_COMMENT,
            LONG_STRING,
            CHARACTER,
            token(Keyword, r"#[a-z]+"),
            BINDERS,
            NUMBER,
        ]],
        keywords: &[
            "Prop Sort Type apply at by calc cases deriving do else end exact example extends for from fun have if \
            import in induction instance intro let match mut mutual noncomputable open partial private return rfl rw \
            section show simp sorry then universe variable where with",
        ],
        definers: "abbrev axiom class def inductive lemma namespace structure theorem",
        constants: "false none some true",
        word_marks: "'?!",
        capitalised: Constant,
        ..BARE
    },
];

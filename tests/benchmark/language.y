/* An invented systems language, about the size of C. It has no conflict. */

%token NAME INTEGER REAL STRING CHARACTER LABEL
%token MODULE IMPORT EXPORT AS FROM
%token TYPE RECORD UNION ENUM TRAIT IMPL WHERE
%token FUNC CONST VAR STATIC EXTERN INLINE ASYNC AWAIT MUT
%token IF THEN ELSE WHILE DO FOR IN STEP LOOP MATCH CASE DEFAULT
%token BREAK CONTINUE RETURN YIELD DEFER TRY CATCH FINALLY THROW ASSERT
%token TRUE FALSE NIL SELF NEW SIZEOF IS
%token BOOL BYTE INT UINT FLOAT TEXT VOID
%token ARROW "->" IMPLIES "=>" SCOPE "::" RANGE ".." ELLIPSIS "..."
%token OR "||" AND "&&" EQ "==" NE "!=" LE "<=" GE ">=" SHL "<<" SHR ">>" POWER "**" ORELSE "??"
%token ADD_TO "+=" SUBTRACT_FROM "-=" MULTIPLY_BY "*=" DIVIDE_BY "/=" REDUCE_BY "%="
%token AND_WITH "&=" OR_WITH "|=" XOR_WITH "^=" SHL_BY "<<=" SHR_BY ">>="

%%

unit : header imports declarations ;
header : %empty | MODULE path ';' ;
imports : %empty | imports import ;
import : IMPORT path ';' | IMPORT path AS NAME ';' | FROM path IMPORT imported_names ';' | FROM path IMPORT '*' ';' ;
imported_names : imported_name | imported_names ',' imported_name ;
imported_name : NAME | NAME AS NAME ;
path : NAME | path "::" NAME ;

declarations : %empty | declarations declaration ;
declaration : attributes visibility definition ;
attributes : %empty | attributes attribute ;
attribute : '@' path | '@' path '(' arguments ')' ;
visibility : %empty | EXPORT | EXPORT '(' path ')' ;
definition : function | constant | variable | STATIC variable | alias | record | union | enumeration
  | trait | implementation | EXTERN STRING '{' prototypes '}' ;

function : signature block | signature '=' expression ';' ;
signature : qualifiers FUNC NAME generics '(' parameters ')' result bounds ;
qualifiers : %empty | qualifiers qualifier ;
qualifier : INLINE | ASYNC ;
prototypes : %empty | prototypes signature ';' ;
parameters : %empty | parameter_list | parameter_list ',' | parameter_list ',' "..." ;
parameter_list : parameter | parameter_list ',' parameter ;
parameter : NAME ':' type | MUT NAME ':' type | NAME ':' type '=' expression | SELF | '&' SELF | '&' MUT SELF ;
result : %empty | "->" type ;
generics : %empty | '[' generic_list ']' ;
generic_list : generic | generic_list ',' generic ;
generic : NAME | NAME ':' traits | CONST NAME ':' type ;
bounds : %empty | WHERE bound_list ;
bound_list : bound | bound_list ',' bound ;
bound : named_type ':' traits ;
traits : named_type | traits '+' named_type ;

constant : CONST NAME annotation '=' expression ';' ;
variable : VAR pattern annotation ';' | VAR pattern annotation '=' expression ';' ;
annotation : %empty | ':' type ;
alias : TYPE NAME generics '=' type ';' ;
record : RECORD NAME generics bounds '{' fields '}' | RECORD NAME generics '(' types ')' ';' ;
union : UNION NAME generics '{' fields '}' ;
fields : %empty | fields field ;
field : attributes visibility NAME ':' type ';' | attributes visibility NAME ':' type '=' expression ';' ;
enumeration : ENUM NAME generics '{' variants '}' | ENUM NAME generics '{' variants ',' '}' ;
variants : variant | variants ',' variant ;
variant : NAME | NAME '=' expression | NAME '(' types ')' | NAME '{' fields '}' ;
trait : TRAIT NAME generics '{' members '}' | TRAIT NAME generics ':' traits '{' members '}' ;
implementation : IMPL generics named_type bounds '{' members '}'
  | IMPL generics named_type FOR type bounds '{' members '}' ;
members : %empty | members attributes visibility member ;
member : function | signature ';' | constant | alias | TYPE NAME ';' ;

type : basic_type | named_type | '*' type | '&' type | '&' MUT type | '?' type | '[' type ']'
  | '[' type ';' expression ']' | '[' type ':' type ']' | '(' ')' | '(' types ')' | FUNC '(' ')' "->" type
  | FUNC '(' types ')' "->" type ;
basic_type : BOOL | BYTE | INT | UINT | FLOAT | TEXT | VOID ;
named_type : path | path '[' types ']' ;
types : type | types ',' type ;

pattern : simple_pattern | pattern '|' simple_pattern ;
simple_pattern : '_' | path | MUT NAME | NAME '@' simple_pattern | literal | '-' INTEGER | literal ".." literal
  | '(' patterns ')' | '[' patterns ']' | '[' patterns ',' "..." ']' | path '(' patterns ')'
  | path '{' field_patterns '}' ;
patterns : pattern | patterns ',' pattern ;
field_patterns : field_pattern | field_patterns ',' field_pattern ;
field_pattern : NAME | NAME ':' pattern | "..." ;

block : '{' statements '}' ;
statements : %empty | statements statement ;
statement : ';' | block | variable | constant | alias | expression ';' | expression assigning expression ';'
  | conditional | loop | LABEL ':' loop | selection | jump ';' | DEFER statement | attempt
  | ASSERT expression ';' | ASSERT expression ',' STRING ';' ;
assigning : '=' | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" ;
conditional : IF condition block | IF condition block ELSE block | IF condition block ELSE conditional ;
condition : expression | VAR pattern '=' expression ;
loop : WHILE condition block | DO block WHILE expression ';' | FOR pattern IN expression block
  | FOR pattern IN expression STEP expression block | LOOP block ;
selection : MATCH expression '{' arms '}' ;
arms : arm | arms arm ;
arm : CASE pattern "=>" statement | CASE pattern IF expression "=>" statement | DEFAULT "=>" statement ;
jump : BREAK | BREAK LABEL | CONTINUE | CONTINUE LABEL | RETURN | RETURN expression | YIELD expression
  | THROW expression ;
attempt : TRY block handlers | TRY block handlers FINALLY block | TRY block FINALLY block ;
handlers : handler | handlers handler ;
handler : CATCH block | CATCH '(' NAME ':' type ')' block ;

expression : range | range THEN expression ELSE expression | '\\' parameters "=>" expression ;
range : fallback | fallback ".." fallback ;
fallback : disjunction | disjunction "??" fallback ;
disjunction : conjunction | disjunction "||" conjunction ;
conjunction : comparison | conjunction "&&" comparison ;
comparison : bit_or | bit_or comparing bit_or | bit_or IS '(' type ')' ;
comparing : "==" | "!=" | '<' | '>' | "<=" | ">=" | IN ;
bit_or : bit_xor | bit_or '|' bit_xor ;
bit_xor : bit_and | bit_xor '^' bit_and ;
bit_and : shift | bit_and '&' shift ;
shift : sum | shift "<<" sum | shift ">>" sum ;
sum : product | sum '+' product | sum '-' product ;
product : cast | product '*' cast | product '/' cast | product '%' cast ;
cast : unary | cast AS basic_type ;
unary : power | '-' unary | '!' unary | '~' unary | '*' unary | '&' unary | '&' MUT unary | AWAIT unary ;
power : postfix | postfix "**" unary ;
postfix : primary | postfix '(' arguments ')' | postfix '[' expression ']' | postfix '[' expression ':' expression ']'
  | postfix '.' NAME | postfix '.' INTEGER | postfix '?' ;
primary : literal | path | SELF | '(' ')' | '(' expressions ')' | '[' ']' | '[' expressions ']'
  | '[' expression ';' expression ']' | NEW named_type '{' arguments '}' | SIZEOF '(' type ')' ;
literal : INTEGER | REAL | STRING | CHARACTER | TRUE | FALSE | NIL ;
expressions : expression | expressions ',' expression ;
arguments : %empty | argument_list | argument_list ',' ;
argument_list : argument | argument_list ',' argument ;
argument : expression | NAME ':' expression | "..." expression ;

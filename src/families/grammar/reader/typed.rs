//! The lines under the header `grammar`, gathered and then made into a grammar.

use rustc_hash::{FxHashMap, FxHashSet};

use super::doubts::{doubled_bar, doubts, several_symbols_as_head};
use super::ebnf::Expander;
use super::lexer::Lexer;
use super::list::read_list;
use super::names::{MAX_NAME_LENGTH, name_of};
use super::rules::{Rules, misshapen};
use super::split::{Part, Piece, Splitter};
use super::token::{Mark, Token, span_of};
use super::tuple::Tuple;
use super::vocabulary::{is_empty_spelling, is_long_name};
use crate::diagnostic::{Diagnostic, Span};
use crate::script::symbols::list_briefly;
use crate::script::{Atom, BodyLine, Call, Command, Failure};
use crate::theory::grammar::draft::{Draft, allow_body};
use crate::theory::grammar::useful::{self, generating};
use crate::theory::grammar::{
    Associativity, Grammar, GrammarBuilder, Level, NonterminalId, Production, Symbol,
};
use crate::theory::{Alphabet, MAX_SYMBOLS};

pub const LISTS: &[&str] = &["start", "terminals", "left", "right", "nonassoc", "precedence"];

/// What the header and the block say about the lines.
pub struct Reading {
    /// The block's, which serves as `terminals:` if there is none.
    pub alphabet: Option<Alphabet>,
    pub is_ebnf: bool,
    pub allows_useless: bool,
}

#[derive(Default)]
pub struct Typed {
    lexer: Lexer,
    tuple: Tuple,
    rules: Rules,
    start: Option<Atom>,
    terminals: Option<Vec<Atom>>,
    levels: Vec<(Associativity, Vec<Atom>)>,
}

impl Typed {
    /// Whether the line belongs to the grammar.
    pub fn take(&mut self, line: BodyLine<'_>) -> Result<bool, Diagnostic> {
        // `stmt ::= …` has the shape of a verb with a text, and `stmt \to a` of a verb with operands.
        let verb = line.command.filter(|command| {
            let is_word = command.verb.text.len() > 1
                && command.verb.text.starts_with(|c: char| c.is_ascii_alphabetic());
            is_word && !command.text.is_some_and(|text| text.starts_with(":="))
        });
        let mut lexer = self.lexer;
        let tokens = match (lexer.line(line.text), verb) {
            (Err(_), Some(command)) if command.text.is_some() || !command.settings.is_empty() => {
                return self.list(command);
            }
            (tokens, _) => tokens?,
        };
        let is_list =
            line.command.is_some_and(|command| command.verb.is_any(LISTS) && command.text.is_some());
        let stretches = if is_list || line.is_verb && !tokens.iter().any(Token::is_arrow) {
            vec![&tokens[..]]
        } else {
            self.tuple.read(&tokens, self.rules.rules.is_empty())
        };
        let mut rows = stretches.iter().flat_map(|stretch| stretch.split(|token| token.mark == Mark::Break));
        if !rows.clone().next().is_some_and(Rules::is_shaped) {
            let has_rule_signs = tokens.iter().any(|token| token.is_arrow() || token.mark == Mark::Bar);
            return match verb {
                Some(command)
                    if command.text.is_some() || !command.settings.is_empty() || !has_rule_signs =>
                {
                    self.list(command)
                }
                None if line.command.is_none()
                    && !has_rule_signs
                    && tokens[0].is_char(|c| c.is_ascii_lowercase()) =>
                {
                    Ok(false)
                }
                _ => Err(misshapen(&tokens)),
            };
        }
        self.lexer = lexer;
        rows.try_for_each(|row| self.rules.read(row))?;
        Ok(true)
    }

    fn list(&mut self, command: &Command<'_>) -> Result<bool, Diagnostic> {
        if !command.verb.is_any(LISTS) {
            return Ok(false);
        }
        let names = read_list(command.list()?)?;
        let associativity = match command.verb.text.to_lowercase().as_str() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Neither,
            "precedence" => Associativity::Unstated,
            "terminals" => {
                self.terminals.get_or_insert_default().extend(names);
                return Ok(true);
            }
            _ => {
                let tokens = Lexer::default().line(command.list()?)?;
                if self.start.is_some() || tokens.is_empty() {
                    let error = Diagnostic::error("a grammar has one start").at(command.verb.span.clone());
                    return Err(error.hint("name it once, as in `start: S`"));
                }
                self.start = Some(Atom { text: name_of(&tokens), quoted: false, span: span_of(&tokens) });
                return Ok(true);
            }
        };
        self.levels.push((associativity, names));
        Ok(true)
    }

    pub fn into_grammar(mut self, call: &mut Call<'_>, reading: Reading) -> Result<Grammar, Failure> {
        let Reading { alphabet, is_ebnf, allows_useless } = reading;
        if self.rules.rules.is_empty() {
            return Err(Diagnostic::error("this grammar has no rules")
                .hint("put them under the header, as in `S -> aSb | ε`")
                .into());
        }
        self.tuple.check_closed()?;
        let mut builder = GrammarBuilder::default();
        let mut splitter =
            Splitter { is_ebnf, epsilon: call.options.epsilon().to_owned(), ..Splitter::default() };
        let (heads, places) = self.heads(&mut builder, &mut splitter)?;
        if self.terminals.is_none() {
            let sets = std::mem::take(&mut self.tuple.sets).into_iter();
            let has_no_head =
                |set: &Vec<Atom>| set.iter().all(|atom| splitter.heads.get(&atom.text).is_none());
            self.terminals = sets.filter(has_no_head).reduce(|all, set| [all, set].concat());
        }
        self.declare(alphabet, &mut builder, &mut splitter)?;
        let is_quoted = |mark: &str| {
            let mut tokens = self.rules.rules.iter().flat_map(|rule| &rule.right);
            tokens.any(|token| matches!(&token.mark, Mark::Whole { text, .. } if text == mark))
        };
        let kept = [";", ".", ","].map(|mark| {
            Some(mark).filter(|mark| splitter.known_names.get(mark).is_some() && !is_quoted(mark))
        });
        call.diagnostics.extend(self.rules.strip_endings(|mark| kept.contains(&Some(&mark.to_string()))));

        let mut rights = Vec::new();
        for rule in &self.rules.rules {
            call.budget.keep(12 * rule.right.len())?;
            rights.push(splitter.split(&rule.right)?);
        }
        call.diagnostics.extend(doubled_bar(&rights));
        for piece in rights.iter().flatten() {
            if let Part::Terminal(name) = &piece.part {
                check_length(name, &piece.span)?;
                if builder.terminal(name).index() >= MAX_SYMBOLS {
                    let error = Diagnostic::error(format!("a grammar has at most {MAX_SYMBOLS} terminals"));
                    return Err(error
                        .at(piece.span.clone())
                        .hint("let one terminal stand for a class of tokens")
                        .into());
                }
            }
        }
        let start = self.start(&splitter, &builder)?.unwrap_or(heads[0]);
        self.add_levels(&mut builder, &rights, call)?;
        let grammar = if is_ebnf {
            expand(builder.finish(start), &heads, &rights, call)?
        } else {
            self.plain(builder, start, &heads, &rights, call)?
        };
        let several = several_symbols_as_head(&grammar, &rights, &places).filter(|_| !allows_useless);
        let doubts = if several.is_some() || splitter.are_all_known {
            Vec::from_iter(several)
        } else {
            doubts(&grammar, &rights, splitter.has_long_head)
        };
        // What is useless in a doubtful reading may well be useful in the other.
        let useless = useless(&grammar, &places)
            .into_iter()
            .filter(|_| doubts.is_empty() && !allows_useless)
            .collect::<Vec<_>>();
        call.diagnostics.extend(doubts.into_iter().chain(useless));
        Ok(grammar)
    }

    /// The head of each rule, and where each name first heads one.
    fn heads(
        &self,
        builder: &mut GrammarBuilder,
        splitter: &mut Splitter,
    ) -> Result<(Vec<NonterminalId>, FxHashMap<String, Span>), Diagnostic> {
        let (mut heads, mut places) = (Vec::new(), FxHashMap::default());
        for rule in &self.rules.rules {
            let (name, span) = (name_of(&rule.head), span_of(&rule.head));
            let is_quoted =
                matches!(rule.head[..], [Token { mark: Mark::Whole { is_quoted: true, .. }, .. }]);
            check_length(&name, &span)?;
            if !is_quoted
                && (["ε", "ϵ", "ɛ"].contains(&name.as_str()) || !name.contains(char::is_alphanumeric))
            {
                let error = Diagnostic::error(format!("`{name}` cannot be the head of a rule")).at(span);
                return Err(error.hint("name a nonterminal with letters, as in `S -> aSb | ε`"));
            }
            let head = splitter.heads.get(&name).unwrap_or_else(|| builder.nonterminal(&name));
            heads.push(splitter.heads.insert(&name, head));
            splitter.has_long_head |= is_long_name(&name);
            splitter.has_angle_head |= name.starts_with('<');
            splitter.quoted_heads.extend(is_quoted.then(|| name.clone()));
            places.entry(name).or_insert(span);
        }
        Ok((heads, places))
    }

    fn declare(
        &self,
        alphabet: Option<Alphabet>,
        builder: &mut GrammarBuilder,
        splitter: &mut Splitter,
    ) -> Result<(), Diagnostic> {
        for atom in self.terminals.iter().flatten().filter(|atom| !atom.quoted) {
            let problem = if splitter.heads.get(&atom.text).is_some() {
                "it is the head of a rule"
            } else if atom.text != "λ" && atom.text != "∈" && is_empty_spelling(&atom.text) {
                "it is the empty string"
            } else {
                continue;
            };
            let error = Diagnostic::error(format!("`{}` cannot be a terminal: {problem}", atom.text));
            return Err(error.at(atom.span.clone()).hint("take it off the list"));
        }
        let texts = |atoms: &[Atom]| atoms.iter().map(|atom| atom.text.clone()).collect::<Vec<_>>();
        let declared = self.terminals.as_deref().map(texts).or_else(|| Some(alphabet?.symbols().to_vec()));
        splitter.are_all_known = declared.is_some();
        splitter.known =
            declared.unwrap_or_else(|| self.levels.iter().flat_map(|(_, names)| texts(names)).collect());
        for (position, name) in splitter.known.iter().enumerate() {
            if splitter.known_names.insert(name, position) == position && splitter.are_all_known {
                builder.terminal(name);
            }
        }
        Ok(())
    }

    fn start(
        &self,
        splitter: &Splitter,
        builder: &GrammarBuilder,
    ) -> Result<Option<NonterminalId>, Diagnostic> {
        let titled = self.rules.titled.as_deref().or(self.tuple.start.as_deref());
        let titled = titled.map(|tokens| (name_of(tokens), span_of(tokens)));
        let Some((name, span)) = self.start.clone().map(|atom| (atom.text, atom.span)).or(titled) else {
            return Ok(None);
        };
        let found = splitter.heads.get(&name).or_else(|| splitter.heads.get(&format!("<{name}>")));
        found.map(Some).ok_or_else(|| {
            let heads = builder.clone().finish(NonterminalId::new(0));
            let heads = list_briefly(heads.nonterminal_names().iter().map(String::as_str), ", ");
            Diagnostic::error(format!("the start `{name}` has no rule"))
                .at(span)
                .hint(format!("the heads are {heads}"))
        })
    }

    fn add_levels(
        &self,
        builder: &mut GrammarBuilder,
        rights: &[Vec<Piece>],
        call: &mut Call<'_>,
    ) -> Result<(), Diagnostic> {
        let mut ranked = FxHashSet::default();
        let mut used = FxHashSet::default();
        for piece in rights.iter().flatten() {
            if let Part::Terminal(name) | Part::Rank(name) = &piece.part {
                used.insert(name);
            }
        }
        for (associativity, names) in &self.levels {
            for name in names {
                if !ranked.insert(&name.text) {
                    let error = Diagnostic::error(format!("`{}` is given a precedence twice", name.text));
                    return Err(error.at(name.span.clone()).hint("for a second use, such as unary minus, list a new name and end the production with `%prec NAME`"));
                } else if !used.contains(&name.text) {
                    let warning = Diagnostic::warning(format!(
                        "`{}` has a precedence, but is in no production",
                        name.text
                    ));
                    call.diagnostics.push(
                        warning.at(name.span.clone()).hint("check its spelling, or take it off the line"),
                    );
                }
            }
            builder.add_level(Level {
                associativity: *associativity,
                names: names.iter().map(|name| name.text.clone()).collect(),
            });
        }
        match rights.iter().flatten().find(|piece| matches!(&piece.part, Part::Rank(name) if !ranked.contains(name))) {
            Some(piece) => Err(Diagnostic::error("`%prec` needs one name that has a precedence")
                .at(piece.span.clone())
                .hint("list the name in a `left:`, `right:` or `nonassoc:` line, and put `%prec` last in its alternative")),
            None => Ok(()),
        }
    }

    fn plain(
        &self,
        mut builder: GrammarBuilder,
        start: NonterminalId,
        heads: &[NonterminalId],
        rights: &[Vec<Piece>],
        call: &mut Call<'_>,
    ) -> Result<Grammar, Failure> {
        let mut seen = FxHashSet::default();
        let mut repeated = None;
        for ((&head, right), rule) in heads.iter().zip(rights).zip(&self.rules.rules) {
            for pieces in right
                .split(|piece| piece.part == Part::Bar)
                .filter(|pieces| !pieces.iter().any(|piece| piece.part == Part::Nothing))
            {
                let mut production = Production { head, body: Vec::new(), ranked_as: None };
                for piece in pieces {
                    match &piece.part {
                        Part::Head(used) => production.body.push(Symbol::Nonterminal(*used)),
                        Part::Terminal(name) => {
                            production.body.push(Symbol::Terminal(builder.terminal(name)))
                        }
                        Part::Rank(name) => production.ranked_as = Some(name.as_str().into()),
                        Part::Bar | Part::Operator(_) | Part::Nothing => {}
                    }
                }
                allow_body(builder.production_count(), production.body.len(), call.budget)?;
                if seen.insert((head, production.body.clone())) {
                    builder.add_production(production);
                } else {
                    let span = pieces
                        .first()
                        .zip(pieces.last())
                        .map(|(first, last)| first.span.start..last.span.end);
                    repeated.get_or_insert(span.unwrap_or_else(|| span_of(&rule.head)));
                }
            }
        }
        call.diagnostics.extend(repeated.map(|span| {
            Diagnostic::warning("this production is written twice, and counts once")
                .at(span)
                .hint("remove it, or mend it if another was meant")
        }));
        Ok(builder.finish(start))
    }
}

fn check_length(name: &str, span: &Span) -> Result<(), Diagnostic> {
    if name.chars().count() <= MAX_NAME_LENGTH {
        return Ok(());
    }
    let error = Diagnostic::error(format!("this name passes the limit of {MAX_NAME_LENGTH} characters"));
    Err(error.at(span.clone()).hint("put spaces between its symbols, or use a shorter name"))
}

/// `symbols` has the grammar's symbols, and no production.
fn expand(
    symbols: Grammar,
    heads: &[NonterminalId],
    rights: &[Vec<Piece>],
    call: &mut Call<'_>,
) -> Result<Grammar, Failure> {
    let mut draft = Draft::of(&symbols);
    for (&head, right) in heads.iter().zip(rights) {
        Expander { draft: &mut draft, terminals: symbols.terminals(), head, budget: call.budget }
            .expand(right)?;
    }
    Ok(draft.finish())
}

fn useless(grammar: &Grammar, places: &FxHashMap<String, Span>) -> Vec<Diagnostic> {
    const ON_PURPOSE: &str = "if the exercise means it so, write the header as `grammar useless=true`";
    let (generating, reachable) = (generating(grammar), useful::reachable(grammar, |_| true));
    let start = grammar.nonterminal_name(grammar.start());
    let warning = |is_useless: &dyn Fn(NonterminalId) -> bool, one: &str, several: &str| {
        let names = grammar
            .nonterminals()
            .filter(|&head| is_useless(head))
            .map(|head| grammar.nonterminal_name(head));
        let names: Vec<&str> = names.filter(|&name| places.contains_key(name)).collect();
        let span = places[*names.first()?].clone();
        let fault = if names.len() == 1 { one } else { several };
        Some(Diagnostic::warning(format!("`{}` {fault}", list_briefly(names.into_iter(), "`, `"))).at(span))
    };
    let is_barren = |head| !generating.contains(head) && !grammar.productions_of(head).is_empty();
    let barren = warning(&is_barren, "derives no word", "derive no word").map(|warning| {
        let warning = warning.hint("add an alternative that ends the recursion").hint(ON_PURPOSE);
        if generating.contains(grammar.start()) { warning } else { warning.note("so the language is empty") }
    });
    let fault = format!("cannot be reached from the start `{start}`");
    let unreached = warning(&|head| !reachable.contains(head), &fault, &fault).map(|warning| {
        warning.hint("the first head is the start, unless a `start:` line names another").hint(ON_PURPOSE)
    });
    barren.into_iter().chain(unreached).collect()
}

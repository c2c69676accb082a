//! A grammar's rules on the page.
//!
//! Text that is copied from them reads back as the same grammar. Where type alone sets a symbol apart,
//! the quotes or the underscore that the reader needs are there too, with no size.

use rustc_hash::FxHashSet;

use super::notation::{Notation, nonterminal_name};
use super::reader::quoted;
use super::reader::vocabulary::{
    OPERATORS, continues_identifier, is_chinese, is_empty_spelling, is_long_name, is_token_word,
};
use crate::diagram::Piece;
use crate::markup::{push_attribute, push_content};
use crate::options::Style;
use crate::spelling::single;
use crate::state_names::state_key;
use crate::theory::grammar::draft::Rule;
use crate::theory::grammar::{Associativity, Grammar, NonterminalId, Production, Symbol};
use crate::typeset::{Row, Sheet, Table, Text, formula, notation, say};

/// A listing stops after this many productions, or once its HTML is this long.
const MAX_LISTED: usize = 2_000;
const MAX_BYTES: usize = 1 << 19;
/// A rule that is wider than this, in characters, has each long alternative on a line of its own.
const MAX_LINE_WIDTH: usize = 60;
const MIN_STACKED_WIDTH: usize = 14;

/// A head and some of its bodies, each with its `%prec` and whether it is marked as new.
struct Line<'a> {
    head: NonterminalId,
    bodies: Vec<(&'a [Symbol], Option<&'a str>, bool)>,
}

struct Writer<'a> {
    notation: Notation<'a>,
    has_long_head: bool,
    html: String,
}

pub fn write_rules(sheet: &mut Sheet<'_>, grammar: &Grammar) {
    write_changes(sheet, grammar, None);
}

/// The productions that `before` lacks stand out.
pub fn write_changes(sheet: &mut Sheet<'_>, grammar: &Grammar, before: Option<&Grammar>) {
    write_named(sheet, None, grammar, before);
}

/// Under a name, if there is one.
pub fn write_named(sheet: &mut Sheet<'_>, name: Option<&str>, grammar: &Grammar, before: Option<&Grammar>) {
    let old = before.map(by_name);
    let is_new = |production: &Production| {
        old.as_ref().is_some_and(|old| !old.contains(&spelled(grammar, production)))
    };
    let bare = |head: &NonterminalId| grammar.productions_of(*head).is_empty();
    let bare = grammar.nonterminals().filter(bare).map(|head| Line { head, bodies: Vec::new() });
    let (bare_start, bare_others): (Vec<Line<'_>>, Vec<Line<'_>>) =
        bare.partition(|line| line.head == grammar.start());
    let written = grammar.productions().chunk_by(|a, b| a.head == b.head).map(|same| Line {
        head: same[0].head,
        bodies: same.iter().map(|each| (&each.body[..], each.ranked_as.as_deref(), is_new(each))).collect(),
    });
    let lines: Vec<Line<'_>> = bare_start.into_iter().chain(written).chain(bare_others).collect();
    let mut declarations = Vec::new();
    if lines[0].head != grammar.start() {
        declarations
            .push(Text::from("start: ").and(nonterminal_name(grammar.nonterminal_name(grammar.start()))));
    }
    for level in grammar.levels() {
        let word = match level.associativity {
            Associativity::Left => "left: ",
            Associativity::Right => "right: ",
            Associativity::Neither => "nonassoc: ",
            Associativity::Unstated => "precedence: ",
        };
        declarations
            .push(Text::from(word).and(Text::list(level.names.iter().map(|name| quoted(name)), ", ")));
    }
    let name = name.map(lowered).map(|name| match sheet.style() {
        Style::Tsinghua => format!("{name}[{}]", lowered(grammar.nonterminal_name(grammar.start()))),
        _ => name,
    });
    write_lines(sheet, name.as_deref(), grammar, &lines, &declarations);
}

/// A name in plain text: `G1'` is G₁′.
fn lowered(name: &str) -> String {
    let lower = |c: char| match c.to_digit(10) {
        Some(digit) => char::from_u32('₀' as u32 + digit).unwrap_or(c),
        None if c == '\'' => '′',
        None => c,
    };
    state_key(name).chars().map(lower).collect()
}

/// Some rules from the middle of a construction. `symbols` names their ids.
pub fn write_some(sheet: &mut Sheet<'_>, symbols: &Grammar, rules: &[&Rule]) {
    let lines = rules.iter().map(|rule| Line {
        head: rule.head,
        bodies: rule.bodies.iter().map(|body| (&body[..], None, false)).collect(),
    });
    write_lines(sheet, None, symbols, &lines.collect::<Vec<_>>(), &[]);
}

fn spelled<'a>(grammar: &'a Grammar, production: &Production) -> Vec<&'a str> {
    let symbols =
        std::iter::once(Symbol::Nonterminal(production.head)).chain(production.body.iter().copied());
    symbols.map(|symbol| grammar.name(symbol)).collect()
}

fn by_name(grammar: &Grammar) -> FxHashSet<Vec<&str>> {
    grammar.productions().iter().map(|production| spelled(grammar, production)).collect()
}

/// Whether the two have the same start and the same productions, in any order.
pub fn are_alike(a: &Grammar, b: &Grammar) -> bool {
    a.nonterminal_name(a.start()) == b.nonterminal_name(b.start()) && by_name(a) == by_name(b)
}

fn write_lines(
    sheet: &mut Sheet<'_>,
    name: Option<&str>,
    grammar: &Grammar,
    lines: &[Line<'_>],
    declarations: &[Text],
) {
    let has_long_head = grammar.nonterminal_names().iter().any(|name| is_long_name(name));
    let mut html = "<div class=\"sb-grammar-rules\"".to_owned();
    if let Some(name) = name {
        push_attribute("data-name", name, &mut html);
    }
    html.push_str("><ul class=\"sb-rules\">");
    let mut writer = Writer { notation: Notation::new(grammar, sheet.options), has_long_head, html };
    let mut shown = 0;
    for line in lines {
        if shown >= MAX_LISTED || writer.html.len() >= MAX_BYTES {
            break;
        }
        shown += writer.line(line, MAX_LISTED - shown);
    }
    let mut html = writer.html + "</ul>";
    if !declarations.is_empty() {
        html.push_str("<ul class=\"sb-declarations\">");
        for declaration in declarations.iter().take(MAX_LISTED) {
            html.push_str("<li>");
            declaration.write_html(&mut html);
            html.push_str("</li>");
        }
        html.push_str("</ul>");
    }
    sheet.html(html + "</div>");
    let total: usize = lines.iter().map(|line| line.bodies.len()).sum();
    if shown < total {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} productions are shown.",
            "共 {1} 个产生式，仅显示前 {0} 个。",
            shown,
            total
        ));
    }
}

impl Writer<'_> {
    /// Writes at most `room` bodies, and says how many.
    fn line(&mut self, line: &Line<'_>, room: usize) -> usize {
        let width = |body: &[Symbol]| {
            body.iter().map(|&symbol| self.notation.name(symbol).chars().count() + 1).sum::<usize>() + 2
        };
        let total: usize = line.bodies.iter().map(|(body, ..)| width(body)).sum();
        let is_stacked = total > MAX_LINE_WIDTH && total >= MIN_STACKED_WIDTH * line.bodies.len();
        self.html.push_str("<li><span>");
        self.symbol(Symbol::Nonterminal(line.head), false);
        self.html.push_str("</span> <span>→</span> <span>");
        if line.bodies.is_empty() {
            self.html.push('∅');
        }
        let mut shown = 0;
        while let Some(&(body, ranked_as, is_new)) =
            line.bodies.get(shown).filter(|_| shown < room && self.html.len() < MAX_BYTES)
        {
            self.html.push_str(match shown {
                0 => "<span>",
                _ if is_stacked => "</span></li><li><span></span> <span>|</span> <span><span>",
                _ => " <span><span class=\"sb-bar\">|</span> ",
            });
            self.html.push_str(if is_new { "<ins>" } else { "" });
            if body.is_empty() {
                self.notation.epsilon().write_html(&mut self.html);
            }
            for (position, &symbol) in body.iter().enumerate() {
                self.html.push_str(if position == 0 { "" } else { " " });
                self.symbol(symbol, position + 1 == body.len());
            }
            self.html.push_str(if is_new { "</ins>" } else { "" });
            if let Some(name) = ranked_as {
                self.html.push_str(" <small>%prec ");
                push_content(&quoted(name), &mut self.html);
                self.html.push_str("</small>");
            }
            self.html.push_str("</span>");
            shown += 1;
        }
        self.html.push_str("</span></li>");
        shown
    }

    fn symbol(&mut self, symbol: Symbol, is_last: bool) {
        const UNSEEN_QUOTE: &str = "<span class=\"sb-unseen\">\"</span>";
        let grammar = self.notation.grammar;
        let name = grammar.name(symbol);
        let is_terminal = symbol.terminal().is_some();
        let is_misleading = is_terminal
            && (["|", "→", "->", "∅", "::="].contains(&name)
                || is_empty_spelling(name) && name != "∈"
                || name.contains(' '));
        let is_bare = if is_terminal { self.reads_as_terminal(name, is_last) } else { reads_as_head(name) };
        if is_bare && !is_misleading {
            let mut html = String::new();
            self.notation.symbol(symbol).write_html(&mut html);
            if name.contains("_{") {
                html = html
                    .replace("<sub>", "<span class=\"sb-unseen\">_{</span><sub>")
                    .replace("</sub>", "</sub><span class=\"sb-unseen\">}</span>");
            } else if name.contains('_') {
                html = html.replace("<sub>", "<span class=\"sb-unseen\">_</span><sub>");
            }
            return self.html.push_str(&html);
        }
        let quote = if is_misleading { "\"" } else { UNSEEN_QUOTE };
        let is_long = single(name).is_none() && name.contains(char::is_alphabetic);
        let (opening, closing) = match (is_terminal, is_long) {
            (false, _) => ("<i>", "</i>"),
            (true, true) => ("<b>", "</b>"),
            (true, false) => ("", ""),
        };
        self.html.extend([quote, opening]);
        for c in name.chars() {
            self.html.push_str(if matches!(c, '"' | '\\') {
                "<span class=\"sb-unseen\">\\</span>"
            } else {
                ""
            });
            push_content(c.encode_utf8(&mut [0; 4]), &mut self.html);
        }
        self.html.extend([closing, quote]);
    }

    fn reads_as_terminal(&self, name: &str, is_last: bool) -> bool {
        let grammar = self.notation.grammar;
        let opens_a_head = || grammar.nonterminal_names().iter().any(|head| head.starts_with(name));
        grammar.find_nonterminal(name).is_none()
            && name != self.notation.epsilon().plain()
            && match single(name) {
                Some(';' | '.' | ',') => !is_last,
                Some('<' | '[') => !opens_a_head(),
                Some(c) if c.is_ascii() => {
                    c.is_ascii_graphic() && !c.is_ascii_uppercase() && !"\"'\\&".contains(c)
                }
                Some(c) => "×÷·∘⊕↑∧∨¬∪∩≤≥≠αβγδ".contains(c) || is_chinese(c) && c != '丨',
                None if self.has_long_head && name.starts_with(char::is_alphabetic) => {
                    name.chars().all(continues_identifier) && name.chars().nth(1) != Some('_')
                }
                None => is_token_word(name) || OPERATORS.contains(&name),
            }
    }
}

fn reads_as_head(name: &str) -> bool {
    let bare = name.trim_end_matches('\'');
    let is_plain =
        |text: &str, signs: &str| text.chars().all(|c| continues_identifier(c) || signs.contains(c));
    let inside = |opening, closing| {
        bare.strip_prefix(opening)?
            .strip_suffix(closing)
            .filter(|inside: &&str| inside.contains(char::is_alphanumeric))
    };
    match (inside('<', '>'), inside('[', ']')) {
        (Some(inside), _) => is_plain(inside, " -"),
        (_, Some(inside)) => {
            is_plain(inside, ",#$") && inside.contains(char::is_alphabetic) && inside.matches('$').count() < 2
        }
        _ => {
            bare.starts_with(char::is_alphabetic)
                && (is_plain(bare, "-")
                    || bare.contains("_{") && bare.ends_with('}') && is_plain(bare, "{},"))
        }
    }
}

/// Gives the table's place among the parts.
pub fn write_numbered(sheet: &mut Sheet<'_>, caption: Text, grammar: &Grammar) -> usize {
    let notation = Notation::new(grammar, sheet.options);
    let rows = grammar.production_ids().map(|id| Row::new(id.number()).cell(notation.production(id)));
    let table = Table::plain([say!(sheet, "No.", "编号"), say!(sheet, "Production", "产生式")], rows);
    sheet.table(caption, table.classed("sb-productions"))
}

/// The four-tuple, in the letters of the style's book. The rules follow it.
pub fn write_tuple(sheet: &mut Sheet<'_>, name: &str, grammar: &Grammar) {
    let notation = Notation::new(grammar, sheet.options);
    let marked = |subscript: &str| Text::italic("V").and(Piece::Subscript(subscript.to_owned()));
    let [variables, terminals, productions] = match sheet.style() {
        Style::Sipser => [Text::italic("V"), "Σ".into(), Text::italic("R")],
        Style::Tsinghua => [marked("N"), marked("T"), Text::italic("P")],
        Style::Eac => ["NT", "T", "P"].map(Text::italic),
        Style::Dragon | Style::Hopcroft => ["V", "T", "P"].map(Text::italic),
    };
    let start = notation.nonterminal(grammar.start());
    let tuple = match sheet.style() {
        Style::Eac => formula!("({0}, {1}, {2}, {3})", &terminals, &variables, start, &productions),
        _ => formula!("({0}, {1}, {2}, {3})", &variables, &terminals, &productions, start),
    };
    sheet.paragraph(say!(sheet, "{0} = {1}, where", "{0} = {1}，其中", notation::name(name), tuple));
    sheet.lines([
        formula!("{0} = {1}", variables, notation.nonterminal_set(grammar.nonterminals())),
        formula!("{0} = {1}", terminals, notation.set(grammar.terminals().ids())),
    ]);
    sheet.paragraph(say!(sheet, "and {0} has these productions:", "{0} 由下列产生式组成：", productions));
}

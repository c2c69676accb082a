//! The numbered productions, and the item sets as a list.

use super::typesetter::{ItemText, Typesetter};
use crate::options::Style;
use crate::theory::StateId;
use crate::theory::lr::{Goal, Method};
use crate::typeset::{MAX_ROWS, Sheet, Text, formula, say};

/// The list of sets stops after this many, or once its HTML is this long.
const MAX_LISTED_SETS: usize = 512;
const MAX_BYTES: usize = 1 << 20;

/// HTML that is to stand in columns, each wide enough for its longest line.
#[derive(Default)]
struct Columns {
    html: String,
    /// In characters.
    widest: usize,
}

impl Columns {
    fn line(&mut self, tag: &str, text: &Text) {
        self.widest = self.widest.max(text.width());
        self.html.extend(["<", tag, ">"]);
        text.write_html(&mut self.html);
        self.html.extend(["</", tag, ">"]);
    }

    fn item(&mut self, class: &str, ItemText { head, body, lookaheads }: ItemText) {
        let rest = Text::list([body].into_iter().chain(lookaheads), " ");
        self.widest = self.widest.max(head.width() + 1 + rest.width());
        self.html.extend(["<li", class, ">"]);
        self.line("span", &head);
        self.html.push(' ');
        self.line("span", &rest);
        self.html.push_str("</li>");
    }

    fn write(self, sheet: &mut Sheet<'_>, tag: &str, class: &str) {
        let Self { html, widest } = self;
        sheet.html(format!("<{tag} class=\"{class}\" style=\"--sb-widest:{widest}\">{html}</{tag}>"));
    }
}

pub fn write_in_columns(sheet: &mut Sheet<'_>, lines: impl Iterator<Item = Text>) {
    let mut columns = Columns::default();
    for line in lines {
        columns.line("li", &line);
    }
    columns.write(sheet, "ul", "sb-numbered");
}

pub fn write_productions(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>) {
    let Typesetter { augmented, notation, .. } = typesetter;
    let start = notation.nonterminal(augmented.grammar.start());
    sheet.paragraph(match augmented.goal {
        Goal::Added(_) => say!(sheet, "The augmented grammar:", "拓广文法："),
        Goal::Typed(_) => say!(sheet, "The grammar is augmented already:", "该文法已是拓广文法："),
        Goal::Own => say!(
            sheet,
            "{0} is on no right side, so it is the goal, and no rule is added:",
            "{0} 不出现在任何产生式的右部，故不必拓广：",
            start
        ),
    });
    let line =
        |production| formula!("({0}) {1}", augmented.number(production), notation.production(production));
    write_in_columns(sheet, augmented.numbered().take(MAX_ROWS).map(line));
    let count = augmented.grammar.productions().len();
    if count > MAX_ROWS {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} productions are shown.",
            "共 {1} 个产生式，仅显示前 {0} 个。",
            MAX_ROWS,
            count
        ));
    }
}

/// What kind of items the sets hold.
pub fn item_kind(method: Method) -> &'static str {
    match method {
        Method::Lr0 | Method::Slr => "LR(0)",
        Method::Lalr => "LALR(1)",
        Method::Lr1 => "LR(1)",
    }
}

pub fn write_sets(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, with_gotos: bool) {
    let (collection, method) = (typesetter.analysis.collection(), typesetter.analysis.table.method);
    sheet.paragraph(match method {
        Method::Lalr => say!(
            sheet,
            "The LALR(1) item sets, with their closures shaded:",
            "LALR(1) 项目集族（阴影部分由闭包加入）："
        ),
        _ => say!(
            sheet,
            "The canonical collection of {0} item sets, with their closures shaded:",
            "{0} 项目集规范族（阴影部分由闭包加入）：",
            item_kind(method)
        ),
    });
    let (mut columns, mut shown) = (Columns::default(), 0);
    for state in collection.states().take(MAX_LISTED_SETS) {
        if columns.html.len() > MAX_BYTES {
            break;
        }
        write_set(typesetter, state, with_gotos, &mut columns);
        shown += 1;
    }
    columns.write(sheet, "div", "sb-item-sets");
    if shown < collection.len() {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} sets are shown.",
            "共 {1} 个项目集，仅显示前 {0} 个。",
            shown,
            collection.len()
        ));
    }
}

fn write_set(typesetter: &Typesetter<'_>, state: StateId, with_gotos: bool, columns: &mut Columns) {
    let (table, collection) = (&typesetter.analysis.table, typesetter.analysis.collection());
    columns.html.push_str("<div class=\"sb-item-set\">");
    let title = match collection.origin(state) {
        Some((from, symbol)) => formula!("{0} = {1}", typesetter.set(state), typesetter.goto(from, symbol)),
        None => typesetter.set(state),
    };
    columns.line("p", &title);
    columns.html.push_str("<ul class=\"sb-items\">");
    for (position, &item) in collection.items(state).iter().enumerate() {
        let class = |lookahead| match (
            position >= collection.kernel_length(state),
            table.clashes(state, item, lookahead),
        ) {
            (true, true) => " class=\"sb-closure sb-clashing\"",
            (true, false) => " class=\"sb-closure\"",
            (false, true) => " class=\"sb-clashing\"",
            (false, false) => "",
        };
        match collection.lookaheads(state, position) {
            _ if columns.html.len() > 2 * MAX_BYTES => {
                columns.line("li", &"…".into());
                break;
            }
            Some(lookaheads) if typesetter.style == Style::Eac => {
                for terminal in typesetter.terminals().into_iter().filter(|&own| lookaheads.contains(own)) {
                    let parts = typesetter.item_parts(item, Some(typesetter.notation.member(terminal)));
                    columns.item(class(Some(terminal)), typesetter.bracketed(parts));
                }
            }
            _ => columns.item(class(None), typesetter.bracketed(typesetter.parts_at(state, position))),
        }
    }
    columns.html.push_str("</ul>");
    if with_gotos && collection.gotos(state).next().is_some() {
        columns.html.push_str("<ul class=\"sb-gotos\">");
        for (symbol, target) in collection.gotos(state) {
            columns
                .line("li", &formula!("{0} = {1}", typesetter.goto(state, symbol), typesetter.set(target)));
        }
        columns.html.push_str("</ul>");
    }
    columns.html.push_str("</div>");
}

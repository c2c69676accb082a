//! The numbered productions, and the item sets as a list.

use super::conflicts::clashing_items;
use super::typesetter::{ItemText, Typesetter};
use crate::markup::push_attribute;
use crate::options::Style;
use crate::theory::StateId;
use crate::theory::lr::{Goal, Method};
use crate::typeset::{MAX_ROWS, Sheet, Text, formula, say};

/// The list of sets stops after this many, or once its HTML is this long.
const MAX_LISTED_SETS: usize = 512;
const MAX_BYTES: usize = 1 << 20;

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
    let mut html = String::from("<ul class=\"sb-numbered\">");
    for production in augmented.numbered().take(MAX_ROWS) {
        html.push_str("<li>");
        formula!("({0}) {1}", augmented.number(production), notation.production(production))
            .write_html(&mut html);
        html.push_str("</li>");
    }
    sheet.html(html + "</ul>");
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
    let (mut html, mut shown) = (String::from("<div class=\"sb-item-sets\">"), 0);
    for state in collection.states().take(MAX_LISTED_SETS) {
        if html.len() > MAX_BYTES {
            break;
        }
        write_set(typesetter, state, with_gotos, &mut html);
        shown += 1;
    }
    sheet.html(html + "</div>");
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

fn write_set(typesetter: &Typesetter<'_>, state: StateId, with_gotos: bool, html: &mut String) {
    let collection = typesetter.analysis.collection();
    html.push_str("<div class=\"sb-item-set\"");
    push_attribute("data-set", &typesetter.key(state), html);
    html.push_str("><p>");
    match collection.origin(state) {
        Some((from, symbol)) => formula!("{0} = {1}", typesetter.set(state), typesetter.goto(from, symbol)),
        None => typesetter.set(state),
    }
    .write_html(html);
    html.push_str("</p><ul class=\"sb-items\">");
    let clashing = clashing_items(&typesetter.analysis.table, state);
    for (position, &item) in collection.items(state).iter().enumerate() {
        let class = match (position >= collection.kernel_length(state), clashing[position]) {
            (true, true) => " class=\"sb-closure sb-clashing\"",
            (true, false) => " class=\"sb-closure\"",
            (false, true) => " class=\"sb-clashing\"",
            (false, false) => "",
        };
        match collection.lookaheads(state, position) {
            _ if html.len() > 2 * MAX_BYTES => {
                html.push_str("<li><span>…</span></li>");
                break;
            }
            Some(lookaheads) if typesetter.style == Style::Eac => {
                for terminal in
                    typesetter.terminals().into_iter().filter(|&terminal| lookaheads.contains(terminal))
                {
                    let parts = typesetter.item_parts(item, Some(typesetter.notation.member(terminal)));
                    write_item(class, typesetter.bracketed(parts), html);
                }
            }
            _ => write_item(class, typesetter.bracketed(typesetter.parts_at(state, position)), html),
        }
    }
    html.push_str("</ul>");
    if with_gotos && collection.gotos(state).next().is_some() {
        html.push_str("<ul class=\"sb-gotos\">");
        for (symbol, target) in collection.gotos(state).take(MAX_ROWS) {
            html.push_str("<li>");
            formula!("{0} = {1}", typesetter.goto(state, symbol), typesetter.set(target)).write_html(html);
            html.push_str("</li>");
        }
        html.push_str("</ul>");
    }
    html.push_str("</div>");
}

fn write_item(class: &str, ItemText { head, body, lookaheads }: ItemText, html: &mut String) {
    html.extend(["<li", class, "><span>"]);
    head.write_html(html);
    html.push_str("</span> <span>");
    Text::list([body].into_iter().chain(lookaheads), " ").write_html(html);
    html.push_str("</span></li>");
}

//! Parse trees and derivations on the page.

use super::notation::Notation;
use crate::diagram::{BareTree, Drawing};
use crate::options::Style;
use crate::theory::grammar::{NodeId, Order, ParseTree, Symbol};
use crate::typeset::{Row, Sheet, Table, Text, say};

/// A tree of more nodes is not read out to a screen reader.
const MAX_DESCRIBED_NODES: usize = 200;
/// A derivation leaves out its middle past this many steps, or this many symbols in all.
const MAX_STEPS: usize = 400;
const MAX_SYMBOLS: usize = 20_000;
/// Forms that are wider than this, in characters, stand one to a line.
const MAX_RUN_IN_WIDTH: usize = 26;

/// Adds a tree's nodes in preorder, with a leaf for each ε. Gives the index of each node.
pub fn add_tree(bare: &mut BareTree, notation: &Notation<'_>, tree: &ParseTree) -> Vec<usize> {
    let mut indices = vec![0; tree.node_count()];
    let mut pending: Vec<(NodeId, Option<usize>)> = vec![(tree.root(), None)];
    while let Some((id, parent)) = pending.pop() {
        let node = tree.node(id);
        let index = bare.push(parent, notation.symbol(node.symbol).into_label());
        indices[id.index()] = index;
        if node.production.is_some() && node.children.is_empty() {
            bare.push(Some(index), notation.epsilon().into_label());
        }
        pending.extend(node.children.iter().rev().map(|&child| (child, Some(index))));
    }
    indices
}

/// Gives the figure's place among the parts, unless the tree is too large to draw, which a note then says.
pub fn draw_tree(
    sheet: &mut Sheet<'_>,
    caption: Text,
    notation: &Notation<'_>,
    tree: &ParseTree,
) -> Option<usize> {
    let mut bare = BareTree::default();
    add_tree(&mut bare, notation, tree);
    draw_bare(sheet, caption, bare)
}

/// The nodes are in preorder. The step's first tree is its result.
pub fn draw_bare(sheet: &mut Sheet<'_>, caption: Text, bare: BareTree) -> Option<usize> {
    let count = bare.nodes.len();
    let details = if count <= MAX_DESCRIBED_NODES {
        bracketed(&bare)
    } else {
        say!(sheet, "Nodes: {0}.", "结点数：{0}。", count).plain()
    };
    let Some(drawing) = Drawing::of_bare_tree(bare) else {
        sheet.note(say!(
            sheet,
            "The tree ({0} nodes) is too large to draw.",
            "该树（{0} 个结点）过大，不便绘图。",
            count
        ));
        return None;
    };
    let place = sheet.figure(caption, drawing, details);
    sheet.set_result(place);
    Some(place)
}

/// As `tree:` reads it.
fn bracketed(bare: &BareTree) -> String {
    let mut text = String::new();
    let mut open: Vec<usize> = Vec::new();
    for (index, node) in bare.nodes.iter().enumerate() {
        while open.pop_if(|last| Some(*last) != node.parent).is_some() {
            text.push(']');
        }
        text.push_str(if index == 0 { "" } else { " " });
        if bare.nodes.get(index + 1).is_some_and(|next| next.parent == Some(index)) {
            open.push(index);
            text.push('[');
        }
        text.push_str(&Text::list(&node.lines, ", ").plain());
    }
    text + &"]".repeat(open.len())
}

pub fn order_name(sheet: &Sheet<'_>, order: Order) -> &'static str {
    match order {
        Order::Leftmost => sheet.words("leftmost", "最左"),
        Order::Rightmost => sheet.words("rightmost", "最右"),
    }
}

/// The forms in a chain, with the nonterminal that goes next underlined.
pub fn write_derivation(sheet: &mut Sheet<'_>, notation: &Notation<'_>, tree: &ParseTree, order: Order) {
    let arrow = match (sheet.style(), order) {
        (Style::Dragon | Style::Hopcroft, Order::Leftmost) => "⇒<sub>lm</sub>",
        (Style::Dragon | Style::Hopcroft, Order::Rightmost) => "⇒<sub>rm</sub>",
        _ => "⇒",
    };
    let steps = tree.steps(order);
    let (mut chain, mut symbols, mut widest, mut shown) = (Vec::new(), 0, 0, 0);
    for (form, step) in tree.forms(notation.grammar, order).zip(&steps).take(MAX_STEPS) {
        symbols += form.len();
        if symbols > MAX_SYMBOLS {
            break;
        }
        widest = widest.max(notation.form(&form).width());
        chain.push((arrow, form_html(notation, &form, Some(step.0))));
        shown += 1;
    }
    let last = tree.frontier();
    chain.push((if shown < steps.len() { "⇒*" } else { arrow }, form_html(notation, &last, None)));
    let is_stacked = widest.max(notation.form(&last).width()) > MAX_RUN_IN_WIDTH;
    let mut html = format!(
        "<div class=\"sb-derivation{}\"><span>{}</span> <span>",
        if is_stacked { " sb-stacked" } else { "" },
        chain[0].1
    );
    let later: Vec<String> =
        chain[1..].iter().map(|(arrow, form)| format!("<span>{arrow} {form}</span>")).collect();
    html.extend([&later.join(" "), "</span></div>"]);
    sheet.html(html);
    if shown < steps.len() {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} steps are shown.",
            "共 {1} 步，仅显示前 {0} 步。",
            shown - 1,
            steps.len()
        ));
    }
}

fn form_html(notation: &Notation<'_>, form: &[Symbol], next: Option<usize>) -> String {
    let mut html = String::new();
    let Some(next) = next else {
        notation.form(form).write_html(&mut html);
        return html;
    };
    let gap = |is_there: bool| if is_there { notation.gap() } else { "" };
    notation.symbols(form[..next].iter().copied()).write_html(&mut html);
    html.extend([gap(next > 0), "<u>"]);
    notation.symbol(form[next]).write_html(&mut html);
    html.extend(["</u>", gap(next + 1 < form.len())]);
    notation.symbols(form[next + 1..].iter().copied()).write_html(&mut html);
    html
}

/// A row for each form, with the production that gave it.
pub fn derivation_table(sheet: &Sheet<'_>, notation: &Notation<'_>, tree: &ParseTree, order: Order) -> Table {
    let steps = tree.steps(order);
    let mut forms = tree.forms(notation.grammar, order);
    let rows = (0..steps.len() + 1).map(|step| {
        let rule = step.checked_sub(1).map(|before| steps[before].1);
        let rule = rule.map_or_else(Text::default, |id| {
            Text::from(format!("({}) ", id.number())).and(notation.production(id))
        });
        Row::new(rule).cell(notation.form(&forms.next().unwrap_or_default()))
    });
    Table::plain([say!(sheet, "Rule", "产生式"), say!(sheet, "Sentential form", "句型")], rows)
        .classed("sb-forms")
}

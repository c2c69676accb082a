//! `syntax-tree`: the tree of an expression as it was written. Its operators associate to the left.

use crate::diagram::{BareTree, Drawing};
use crate::families::finite::expression::{self, Expr, ExprKind, Printer, repeat_sign, shortened};
use crate::script::{Call, Failure, Outcome, Verb};
use crate::typeset::{Text, say};

pub fn verb() -> Verb {
    Verb::aside(&["syntax-tree"], run).text("syntax-tree: (a|b)*abb")
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let known = call.scope.alphabet.get()?.unwrap_or_default();
    let written = expression::read(call, call.text(), &known, None)?.whole;
    Ok(Outcome::new(move |sheet| {
        let (printer, mut tree) = (Printer::new(sheet.options), BareTree::default());
        add(&mut tree, None, &written, &printer);
        let details = say!(sheet, "Nodes: {0}.", "结点数：{0}。", tree.nodes.len()).plain();
        match Drawing::of_bare_tree(tree) {
            Some(drawing) => {
                let caption =
                    say!(sheet, "Syntax tree of {0}", "{0} 的语法树", shortened(printer.written(&written)));
                let place = sheet.figure(caption, drawing, details);
                sheet.set_result(place);
            }
            None => {
                sheet.note(say!(sheet, "The syntax tree is too large to draw.", "语法树过大，不便绘图。"))
            }
        }
    }))
}

fn add(tree: &mut BareTree, parent: Option<usize>, expr: &Expr, printer: &Printer<'_>) {
    let (sign, operands) = match &expr.kind {
        ExprKind::Concat(parts) => ("∘", parts),
        ExprKind::Union(branches) | ExprKind::Set(branches) if !branches.is_empty() => {
            (printer.union, branches)
        }
        ExprKind::Repeat(body, repeat) => {
            let node = operator(tree, parent, repeat_sign(*repeat));
            return add(tree, Some(node), body, printer);
        }
        leaf => {
            tree.push(parent, printer.written(&Expr::new(leaf.clone(), 0..0)).into_label());
            return;
        }
    };
    // The operators go down the left side; the lowest has the first two operands.
    let mut spine = vec![parent];
    for _ in 1..operands.len() {
        spine.push(Some(operator(tree, spine[spine.len() - 1], sign.into())));
    }
    let lowest = spine[spine.len() - 1];
    for (operand, parent) in operands.iter().zip([lowest].into_iter().chain(spine.into_iter().rev())) {
        add(tree, parent, operand, printer);
    }
}

/// In a box, since a bare bar would read as a branch.
fn operator(tree: &mut BareTree, parent: Option<usize>, sign: Text) -> usize {
    let node = tree.push(parent, sign.into_label());
    tree.nodes[node].boxed = true;
    node
}

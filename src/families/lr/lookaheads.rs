//! Where a table's lookaheads come from: FOLLOW, merging, or propagation.

use super::listing::write_in_columns;
use super::typesetter::Typesetter;
use crate::theory::StateId;
use crate::theory::lr::Propagation;
use crate::typeset::{Cell, Heading, Row, Sheet, Table, Text, formula, say};

/// Of the items that one propagates to.
const MAX_RECEIVERS: usize = 64;

pub fn write_follow(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>) {
    let Typesetter { augmented, notation, .. } = typesetter;
    sheet.paragraph(say!(
        sheet,
        "A reduction by {/A} → α is entered under the members of FOLLOW({/A}):",
        "只有面临 FOLLOW({/A}) 中的符号时，才按 {/A} → α 归约："
    ));
    let heads = augmented.grammar.nonterminals().filter(|&head| head != augmented.grammar.start());
    let goal = augmented.rule_zero().is_none().then(|| augmented.grammar.start());
    sheet.lines(goal.into_iter().chain(heads).map(|head| {
        formula!(
            "FOLLOW({0}) = {1}",
            notation.nonterminal(head),
            notation.set(augmented.sets.follow(head).iter())
        )
    }));
}

pub fn write_merges(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>) {
    let collection = typesetter.analysis.collection();
    let Some(merger) = typesetter.analysis.merger() else {
        return sheet.paragraph(say!(
            sheet,
            "The lookaheads are computed on the LR(0) sets, which keep their numbers.",
            "向前搜索符直接在 LR(0) 项目集上求出，项目集沿用 LR(0) 的编号。"
        ));
    };
    let count = merger.canonical.collection.len();
    if count == collection.len() {
        return sheet.paragraph(say!(
            sheet,
            "No two of the {0} LR(1) sets have the same core, so none merge.",
            "{0} 个 LR(1) 项目集中没有同心集，无须合并。",
            count
        ));
    }
    sheet.paragraph(say!(
        sheet,
        "Of the {0} LR(1) sets, those with the same core merge, which leaves {1}:",
        "LR(1) 项目集共 {0} 个，合并同心集后剩 {1} 个：",
        count,
        collection.len()
    ));
    let members = |state: StateId| {
        merger.members[state.index()].iter().map(|set| typesetter.set_numbered(set.index().to_string()))
    };
    if merger.gives_names {
        let merged = collection.states().filter(|&state| members(state).len() > 1);
        write_in_columns(
            sheet,
            merged
                .map(|state| formula!("{0} = {1}", typesetter.set(state), Text::list(members(state), " ∪ "))),
        );
    } else {
        let rows =
            collection.states().map(|state| Row::new(typesetter.set(state)).cell(sheet.list(members(state))));
        let headings =
            [say!(sheet, "LALR(1) set", "LALR(1) 项目集"), say!(sheet, "LR(1) sets", "LR(1) 项目集")];
        let table = Table::plain(headings, rows).classed("sb-reasoned");
        sheet.table(say!(sheet, "The merged sets, numbered afresh", "合并同心集并重新编号"), table);
    }
}

/// As the Dragon book's Figures 4.46 and 4.47.
pub fn write_propagation(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, propagation: &Propagation) {
    let Propagation { items, receivers, passes } = propagation;
    let item = |(state, position): (StateId, usize)| {
        typesetter
            .inline(typesetter.item_parts(typesetter.analysis.collection().items(state)[position], None))
    };
    let placed = |index: usize| formula!("{0}: {1}", typesetter.set(items[index].0), item(items[index]));

    let senders: Vec<usize> = (0..items.len()).filter(|&index| !receivers[index].is_empty()).collect();
    let rows = senders.iter().map(|&sender| {
        let mut lines: Vec<Text> =
            receivers[sender].iter().take(MAX_RECEIVERS).map(|&index| placed(index)).collect();
        lines.extend((receivers[sender].len() > MAX_RECEIVERS).then(|| "…".into()));
        Row::new(placed(sender)).cell(Cell::of_lines(lines))
    });
    let table = Table::plain([say!(sheet, "From", "从"), say!(sheet, "To", "传播到")], rows);
    sheet
        .table(say!(sheet, "Propagation of lookaheads", "向前搜索符的传播"), table.classed("sb-propagation"));

    let rows = items.iter().enumerate().map(|(index, &(state, position))| {
        let cells = passes.iter().enumerate().map(|(pass, sets)| {
            let cell = Cell::from(typesetter.lookaheads(sets[index].iter()));
            if pass > 0 && sets[index] != passes[pass - 1][index] { cell.classed("sb-grown") } else { cell }
        });
        let name = if position == 0 { typesetter.set(state) } else { Text::default() };
        Row::new(name).cell(item((state, position))).cells(cells)
    });
    let columns = (0..passes.len()).map(|pass| match pass {
        0 => say!(sheet, "Init", "初始值"),
        _ => say!(sheet, "Pass {0}", "第 {0} 趟", pass),
    });
    let headings = [
        Heading::One(say!(sheet, "Set", "项目集")),
        Heading::One(say!(sheet, "Item", "项目")),
        Heading::Spanning(say!(sheet, "Lookaheads", "向前搜索符"), columns.collect()),
    ];
    let caption =
        say!(sheet, "The lookaheads of the kernel items, pass by pass", "逐趟计算核心项目的向前搜索符");
    sheet.table(caption, Table::new(headings, rows).classed("sb-passes"));
    sheet.paragraph(say!(
        sheet,
        "Init has the lookaheads that are generated spontaneously. Pass {0} would add nothing.",
        "初始值是自发生成的向前搜索符。第 {0} 趟不再有变化，计算结束。",
        passes.len()
    ));
}

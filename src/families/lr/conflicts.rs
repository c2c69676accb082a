//! Why a cell has a conflict, how the parser gets there, and what precedence has settled.

use super::typesetter::Typesetter;
use crate::families::grammar::listed;
use crate::options::{Options, Style};
use crate::theory::lr::{Action, Approach, Approaches, Contest, Method, Reason, Table};
use crate::theory::{Budget, Exceeded, StateId};
use crate::typeset::{self, Row, Sheet, Text, formula, say};

/// The table marks them all, and this many are explained.
const MAX_EXPLAINED: usize = 24;
/// Of the items behind one conflict.
const MAX_ITEMS: usize = 8;

/// For each conflict that is explained.
pub fn approaches(table: &Table, budget: &mut Budget) -> Result<Vec<Approach>, Exceeded> {
    if table.conflicts().next().is_none() {
        return Ok(Vec::new());
    }
    let approaches = Approaches::of(table);
    let conflicts = table.conflicts().take(MAX_EXPLAINED);
    conflicts.map(|conflict| approaches.to(conflict.state, conflict.terminal, budget)).collect()
}

fn kind(options: &Options, actions: &[Action]) -> &'static str {
    match actions[0] {
        Action::Shift(_) => options.words("shift/reduce", "移进-归约"),
        Action::Accept(_) => options.words("accept/reduce", "接受-归约"),
        Action::Reduce(_) => options.words("reduce/reduce", "归约-归约"),
    }
}

/// Where items have one lookahead each, it is that of the conflict if it can be.
fn item(typesetter: &Typesetter<'_>, contest: &Contest, position: usize) -> Text {
    let collection = typesetter.analysis.collection();
    typesetter.inline(match collection.lookaheads(contest.state, position) {
        Some(all) if typesetter.style == Style::Eac => {
            let one = Some(contest.terminal).filter(|&own| all.contains(own)).or(all.iter().last());
            let one = one.map(|terminal| typesetter.notation.member(terminal));
            typesetter.item_parts(collection.items(contest.state)[position], one)
        }
        _ => typesetter.parts_at(contest.state, position),
    })
}

/// The set, the terminal and an item for each of `actions`, with no full stop.
pub fn describe(
    typesetter: &Typesetter<'_>,
    options: &Options,
    contest: &Contest,
    actions: &[Action],
) -> Text {
    let table = &typesetter.analysis.table;
    let positions = actions
        .iter()
        .take(MAX_ITEMS)
        .filter_map(|&action| table.items_behind(contest.state, contest.terminal, action).first().copied());
    let mut items: Vec<Text> = positions.map(|position| item(typesetter, contest, position)).collect();
    let last = items.pop().unwrap_or_default();
    say!(
        options,
        "{0} conflict in {1} on {2}, between {3} and {4}",
        "{1} 面临 {2} 时有{0}冲突：{3} 与 {4}",
        kind(options, actions),
        typesetter.set(contest.state),
        typesetter.notation.member(contest.terminal),
        listed(options, items),
        last
    )
}

/// `None` if no input was found.
pub fn describe_input(
    typesetter: &Typesetter<'_>,
    options: &Options,
    contest: &Contest,
    approach: &Approach,
) -> Option<Text> {
    let (word, next) = (approach.input.as_ref()?, typesetter.notation.member(contest.terminal));
    Some(say!(options, "{0}, with {1} next", "读入 {0} 后面临 {1}", typesetter.notation.word(word), next))
}

pub fn write_conflicts(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>, approaches: &[Approach]) {
    let table = &typesetter.analysis.table;
    if approaches.is_empty() {
        return;
    }
    let mut html = String::from("<div class=\"sb-conflicts\">");
    for (conflict, approach) in table.conflicts().zip(approaches) {
        write_conflict(sheet.options, typesetter, conflict, approach, &mut html);
    }
    sheet.html(html + "</div>");
    let count = table.conflicts().count();
    if approaches.len() < count {
        sheet.note(say!(
            sheet,
            "Only the first {0} of {1} conflicts are explained.",
            "共 {1} 处冲突，仅说明前 {0} 处。",
            approaches.len(),
            count
        ));
    }
}

fn write_conflict(
    options: &Options,
    typesetter: &Typesetter<'_>,
    conflict: &Contest,
    approach: &Approach,
    html: &mut String,
) {
    let Contest { state, terminal, kept, .. } = conflict;
    let table = &typesetter.analysis.table;
    let paragraph = |text: Text, html: &mut String| {
        html.push_str("<p>");
        text.write_html(html);
        html.push_str("</p>");
    };
    html.push_str("<div>");
    let cell = typesetter.cell(*state, *terminal);
    paragraph(say!(options, "{0}: {1}", "{0}：{1}冲突", cell, kind(options, kept)), html);
    html.push_str("<ul class=\"sb-items\">");
    for &action in kept.iter().take(MAX_ITEMS) {
        for position in table.items_behind(*state, *terminal, action).into_iter().take(MAX_ITEMS) {
            html.push_str("<li><span>");
            typesetter.action(action).write_html(html);
            html.push_str("</span> <span>");
            item(typesetter, conflict, position).write_html(html);
            html.push_str("</span></li>");
        }
    }
    html.push_str("</ul>");
    if let Some(cause) = cause(options, typesetter, conflict) {
        paragraph(cause, html);
    }
    if let Some(input) = describe_input(typesetter, options, conflict, approach) {
        paragraph(say!(options, "Shortest input: {0}.", "最短输入：{0}。", input), html);
    }
    paragraph(
        say!(options, "Viable prefix: {0}", "活前缀：{0}", typesetter.notation.form(&approach.stack)),
        html,
    );
    html.push_str("</div>");
}

/// What the method has to do with it.
fn cause(options: &Options, typesetter: &Typesetter<'_>, conflict: &Contest) -> Option<Text> {
    let (analysis, notation) = (typesetter.analysis, &typesetter.notation);
    match analysis.table.method {
        Method::Lr0 => {
            Some(say!(options, "LR(0) reduces whatever comes next.", "LR(0) 不论面临什么符号都归约。"))
        }
        Method::Slr => {
            let mut heads = Vec::new();
            for &action in conflict.kept.iter().take(MAX_ITEMS) {
                let Action::Reduce(production) = action else { continue };
                let head = notation.grammar.production(production).head;
                heads.extend((!heads.contains(&head)).then_some(head));
            }
            let sets = heads.into_iter().map(|head| formula!("FOLLOW({0})", notation.nonterminal(head)));
            let (next, sets) = (notation.member(conflict.terminal), Text::list(sets, " ∩ "));
            (!sets.is_empty()).then(|| say!(options, "Because {0} ∈ {1}.", "原因：{0} ∈ {1}。", next, sets))
        }
        Method::Lalr => {
            let merger = analysis.merger()?;
            let members = &merger.members[conflict.state.index()];
            let is_clean = |&set: &StateId| merger.canonical.contest(set, conflict.terminal).is_none();
            let names = members.iter().map(|set| typesetter.set_numbered(set.index().to_string()));
            members.iter().all(is_clean).then(|| {
                say!(
                    options,
                    "Merging made it: none of the LR(1) sets {0} has it.",
                    "此冲突由合并同心集产生：LR(1) 项目集 {0} 都没有它。",
                    listed(options, names)
                )
            })
        }
        Method::Lr1 => None,
    }
}

pub fn write_rulings(sheet: &mut Sheet<'_>, typesetter: &Typesetter<'_>) {
    let (table, notation, options) = (&typesetter.analysis.table, &typesetter.notation, sheet.options);
    let ruled: Vec<&Contest> = table.contests.iter().filter(|contest| !contest.rulings.is_empty()).collect();
    if ruled.is_empty() {
        return;
    }
    let rows = ruled.iter().map(|contest| {
        let next = notation.member(contest.terminal);
        let reasons = contest.rulings.iter().map(|&(production, reason)| {
            let production = notation.production(production);
            match reason {
                Reason::TerminalIsTighter => {
                    say!(options, "{0} binds tighter than {1}", "{0} 的优先级高于 {1}", &next, production)
                }
                Reason::ProductionIsTighter => {
                    say!(options, "{1} binds tighter than {0}", "{1} 的优先级高于 {0}", &next, production)
                }
                Reason::LeftAssociative => say!(
                    options,
                    "{0} is level with {1}, and left-associative",
                    "{0} 与 {1} 同级，左结合",
                    &next,
                    production
                ),
                Reason::RightAssociative => say!(
                    options,
                    "{0} is level with {1}, and right-associative",
                    "{0} 与 {1} 同级，右结合",
                    &next,
                    production
                ),
                Reason::NotAssociative => say!(
                    options,
                    "{0} is level with {1}, and non-associative",
                    "{0} 与 {1} 同级，不可结合",
                    &next,
                    production
                ),
            }
        });
        let kept = if contest.kept.is_empty() {
            say!(options, "error", "出错")
        } else {
            typesetter.actions(&contest.kept)
        };
        Row::new(typesetter.number(contest.state))
            .cells([notation.terminal(contest.terminal), typesetter.actions(&contest.claims), kept])
            .cell(typeset::Cell::of_lines(reasons.collect()))
    });
    let headings = [
        say!(sheet, "State", "状态"),
        say!(sheet, "Next", "面临符号"),
        say!(sheet, "Conflict", "冲突"),
        say!(sheet, "Kept", "保留"),
        say!(sheet, "Reason", "依据"),
    ];
    let caption = say!(sheet, "The cells that precedence settles", "用优先级和结合性解决的冲突");
    sheet.table(caption, typeset::Table::plain(headings, rows).classed("sb-reasoned"));
    let cut_off = table.cut_off();
    if !cut_off.is_empty() {
        let sets = sheet.list(cut_off.into_iter().map(|state| typesetter.set(state)));
        sheet.paragraph(say!(
            sheet,
            "With those shifts gone, the parser never enters {0}.",
            "删去这些移进后，分析器不会进入 {0}。",
            sets
        ));
    }
}

/// Where LR(0) depends on whether accepting counts as a reduction.
pub fn describe_crowded_accept(typesetter: &Typesetter<'_>, options: &Options) -> Option<Text> {
    let Typesetter { analysis, augmented, notation, .. } = typesetter;
    let state = analysis.table.crowded_accept().filter(|_| analysis.table.method == Method::Lr0)?;
    let goal = augmented.grammar.productions_of(augmented.grammar.start())[0];
    let item = typesetter.inline(typesetter.item_parts(augmented.first_item(goal).advanced(), None));
    let ending = match analysis.table.contests[..] {
        [] => options
            .words(", and by that definition the grammar is not LR(0)", "，按那种定义该文法不是 LR(0) 文法"),
        _ => "",
    };
    Some(say!(
        options,
        "Here {0} accepts on {1} alone. Counted as a reduction, it would give {2} a shift/reduce conflict{3}.",
        "这里 {0} 只在面临 {1} 时接受。若把它也算作归约项目，则 {2} 有移进-归约冲突{3}。",
        item,
        notation.terminal(augmented.grammar.end()),
        typesetter.set(state),
        ending
    ))
}

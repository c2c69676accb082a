//! A machine as a step's result: its diagram, its transition table or its tuple.

use std::sync::Arc;

use crate::diagram::Node;
use crate::options::{Names, Show};
use crate::script::{Call, states};
use crate::typeset::{Depicted, Row, Sheet, Table, Text, notation, say};

pub trait Displayed {
    /// Draws the diagram and marks it as the result. `None` if it is too large.
    fn draw(&self, sheet: &mut Sheet<'_>, title: &Text) -> Option<usize>;

    fn table(&self, sheet: &Sheet<'_>) -> Table;

    /// The formal definition. The table follows it.
    fn tuple(&self, sheet: &mut Sheet<'_>);

    /// For `export`, when it has no diagram.
    fn depicted(&self) -> Arc<dyn Depicted>;

    /// How many states and moves it has.
    fn size(&self) -> (usize, usize);
}

/// What [`Sheet::construction`] and [`Sheet::question`] take, to show a machine. Its table comes once.
pub fn display<'a>(machine: impl Displayed + 'a, title: Text) -> impl FnMut(&mut Sheet<'_>, Show) + 'a {
    let mut tabled = false;
    move |sheet, part| {
        match part {
            Show::Diagram if machine.draw(sheet, &title).is_some() => return,
            Show::Tuple => machine.tuple(sheet),
            _ => {}
        }
        if !std::mem::replace(&mut tabled, true) {
            let caption = say!(sheet, "{0}: transition table", "{0}：状态转移表", &title);
            let place = sheet.table(caption, machine.table(sheet));
            sheet.set_result(place);
        }
        if part == Show::Diagram {
            sheet.offer(machine.depicted());
            explain_missing_diagram(sheet, machine.size());
        }
    }
}

pub fn explain_missing_diagram(sheet: &mut Sheet<'_>, (states, moves): (usize, usize)) {
    sheet.note(if sheet.has_drawn_enough() {
        say!(
            sheet,
            "This page has reached its limit of large diagrams, so the transition table stands in for this one.",
            "本页的大型状态图已达上限，故以状态转移表代替。"
        )
    } else {
        say!(
            sheet,
            "This machine ({0} states, {1} moves) is too large to draw, so its transition table stands in for the diagram.",
            "该自动机（{0} 个状态，{1} 条转移）过大，不便绘图，故以状态转移表代替。",
            states,
            moves
        )
    });
}

/// The plain node of a state.
pub fn node(name: &str) -> Node {
    Node { key: name.to_owned(), label: notation::tight_name(name).into_label(), ..Node::default() }
}

/// A table of the states whose names change.
pub fn write_renaming(sheet: &mut Sheet<'_>, before: &[String], after: &[String]) {
    let changed: Vec<_> = before.iter().zip(after).filter(|(old, new)| old != new).collect();
    if changed.is_empty() {
        return sheet.paragraph(say!(sheet, "Every state keeps its name.", "各状态的名称不变。"));
    }
    let rows = changed.into_iter().map(|(old, new)| Row::new(notation::name(old)).cell(notation::name(new)));
    let table = Table::plain([say!(sheet, "Old name", "原名称"), say!(sheet, "New name", "新名称")], rows);
    sheet.table(say!(sheet, "The states’ new names", "状态的新名称"), table);
}

/// The names that `names=` on the line gives states which stand for no sets.
pub fn own_numbering(call: &Call<'_>, count: usize) -> Option<Vec<String>> {
    call.own_names().filter(|scheme| *scheme != Names::Sets).map(|scheme| states::numbered(count, &scheme))
}

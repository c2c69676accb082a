//! The machine that a line leaves current: named, placed, and shown after its working.

use std::sync::Arc;

use super::automaton::{Automaton, Shape};
use super::determinise::{Preliminaries, spell_out};
use super::figure::{self, Marks};
use super::{notation, tables};
use crate::families::machine::display::{Displayed, display, own_numbering, write_renaming};
use crate::options::{Names, Show};
use crate::script::{Call, Failure, Named, Outcome, states};
use crate::theory::regular::Machine;
use crate::typeset::notation::name;
use crate::typeset::{Depicted, Sheet, Table, Text, say};

/// How a step's result is drawn.
#[derive(Default)]
pub struct Look {
    /// Says which stage the machine is.
    pub title: Text,
    pub marks: Marks,
    /// A machine on the same states, to draw in place of the result.
    pub stand_in: Option<Arc<Machine>>,
    /// Whether the working has the transition table, so that `show=table` need not repeat it.
    pub is_tabled: bool,
}

impl Look {
    pub fn titled(title: Text) -> Self {
        Self { title, ..Self::default() }
    }

    pub fn tabled(self) -> Self {
        Self { is_tabled: true, ..self }
    }

    pub fn marked(self, marks: Marks) -> Self {
        Self { marks, ..self }
    }
}

/// The result of a construction.
pub struct Made {
    pub result: Named<Automaton>,
    /// The name that the line gives it, for its caption.
    caption_name: Option<String>,
    /// The result before `names=` on the line renamed it.
    renamed_from: Option<Arc<Machine>>,
    pub preliminaries: Preliminaries,
}

impl Made {
    /// For a verb that names the states itself.
    pub fn new(call: &mut Call<'_>, automaton: Automaton) -> Result<Self, Failure> {
        Self::renaming(call, Named::unnamed(automaton), None)
    }

    /// For a verb whose result keeps its operands' state names, unless the line has `names=`.
    pub fn inheriting(call: &mut Call<'_>, automaton: Automaton) -> Result<Self, Failure> {
        let names = own_numbering(call, automaton.machine.state_count());
        Self::renaming(call, Named::unnamed(automaton), names)
    }

    /// The outcome of a line that only presents a machine.
    pub fn presenting(call: &mut Call<'_>, given: Named<Automaton>) -> Result<Outcome, Failure> {
        let names = own_numbering(call, given.machine.state_count());
        let made = Self { caption_name: None, ..Self::renaming(call, given, names)? };
        Ok(made.outcome(|sheet, made| {
            let stages = |sheet: &mut Sheet<'_>| spell_out(sheet, &made.result);
            made.show_staged(sheet, Look::titled(notation::title(sheet, &made.result)), |_| {}, stages)
        }))
    }

    pub fn renaming(
        call: &mut Call<'_>,
        mut result: Named<Automaton>,
        names: Option<Vec<String>>,
    ) -> Result<Self, Failure> {
        let renamed_from = names.map(|names| {
            let before = Arc::clone(&result.machine);
            result = result.with(result.with_names(names));
            before
        });
        Ok(Self {
            result: placed(call, result)?,
            caption_name: call.command.name.as_ref().map(|name| name.text.clone()),
            renamed_from,
            preliminaries: Preliminaries::default(),
        })
    }

    pub fn after(self, preliminaries: Preliminaries) -> Self {
        Self { preliminaries, ..self }
    }

    pub fn machine(&self) -> &Machine {
        &self.result.machine
    }

    pub fn outcome(self, write: impl FnOnce(&mut Sheet<'_>, &Self) + 'static) -> Outcome {
        let result = self.result.clone();
        Outcome::new(move |sheet| write(sheet, &self)).leaving(result)
    }

    pub fn show(&self, sheet: &mut Sheet<'_>, look: Look, work: impl Fn(&mut Sheet<'_>)) {
        self.show_staged(sheet, look, work, |_| {});
    }

    pub fn show_staged(
        &self,
        sheet: &mut Sheet<'_>,
        look: Look,
        work: impl Fn(&mut Sheet<'_>),
        stages: impl Fn(&mut Sheet<'_>),
    ) {
        let mut title = self.preliminaries.mention(sheet, look.title.clone());
        if let Some(own) = &self.caption_name {
            title = say!(sheet, "{0}: {1}", "{0}：{1}", name(own), title);
        }
        let all_work = |sheet: &mut Sheet<'_>| {
            self.preliminaries.write(sheet);
            work(sheet);
            if let Some(before) = &self.renamed_from {
                write_renaming(sheet, before.names(), self.machine().names());
            }
        };
        let is_tabled = look.is_tabled && sheet.shows(Show::Work) && self.renamed_from.is_none();
        let mut display = display(Dressed { automaton: &self.result, look }, title);
        sheet.construction(all_work, stages, |sheet, part| match part {
            Show::Table if is_tabled => {}
            Show::Tuple if is_tabled => tables::tuple(sheet, &self.result),
            _ => display(sheet, part),
        });
    }
}

/// The operand of a question, which stays current.
pub struct Asked(pub Named<Automaton>);

impl Asked {
    pub fn new(call: &mut Call<'_>, operand: Named<Automaton>) -> Result<Self, Failure> {
        placed(call, operand).map(Self)
    }

    pub fn outcome(self, write: impl FnOnce(&mut Sheet<'_>, &Self) + 'static) -> Outcome {
        let operand = self.0.clone();
        Outcome::new(move |sheet| write(sheet, &self)).leaving(operand)
    }

    pub fn show(
        &self,
        sheet: &mut Sheet<'_>,
        marks: Marks,
        work: impl Fn(&mut Sheet<'_>),
        answer: impl FnOnce(&mut Sheet<'_>),
    ) {
        let dressed = Dressed { automaton: &self.0, look: Look::default().marked(marks) };
        sheet.question(work, display(dressed, notation::title(sheet, &self.0)), answer);
    }
}

pub fn renumbered(machine: Machine, scheme: &Names) -> Machine {
    let names = states::numbered(machine.state_count(), scheme);
    machine.with_names(names)
}

/// Under the line's name and its `grid`.
fn placed(call: &mut Call<'_>, mut result: Named<Automaton>) -> Result<Named<Automaton>, Failure> {
    // Asking for the names of a large machine costs a string for each.
    if call.options.grid.is_some()
        && let Some(cells) = call.grid(result.drawn_states())?
    {
        Arc::make_mut(&mut result.value).shape = Shape::Pinned(cells);
    }
    Ok(call.named(result))
}

struct Dressed<'a> {
    automaton: &'a Named<Automaton>,
    look: Look,
}

impl Displayed for Dressed<'_> {
    fn draw(&self, sheet: &mut Sheet<'_>, title: &Text) -> Option<usize> {
        let stand_in = self
            .look
            .stand_in
            .clone()
            .map(|machine| Automaton::new(machine).shaped(self.automaton.shape.clone()));
        let place = figure::draw(
            sheet,
            title.clone(),
            stand_in.as_ref().unwrap_or(self.automaton),
            &self.look.marks,
        )?;
        match self.look.stand_in {
            Some(_) => sheet.set_stand_in(place),
            None => sheet.set_result(place),
        }
        Some(place)
    }

    fn table(&self, sheet: &Sheet<'_>) -> Table {
        tables::transitions_as(sheet, &self.automaton.machine, self.automaton.sort() == "DFA", "δ")
    }

    fn tuple(&self, sheet: &mut Sheet<'_>) {
        tables::tuple(sheet, self.automaton);
    }

    fn depicted(&self) -> Arc<dyn Depicted> {
        self.automaton.machine.clone()
    }

    fn size(&self) -> (usize, usize) {
        (self.automaton.machine.state_count(), self.automaton.machine.moves().len())
    }
}

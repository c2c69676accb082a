//! Putting a step's working, diagram, table and tuple in the order that `show` asks for.

use std::sync::Arc;

use super::board::{Board, say};
use super::figure::Marks;
use super::text::Text;
use super::{machine, notation, subset, tidy};
use crate::options::Show;
use crate::script::step::{Shape, Working};
use crate::theory::regular::Machine;

/// How a step's result is drawn.
#[derive(Default)]
pub struct Look {
    /// Says which stage the machine is.
    pub title: Text,
    pub marks: Marks,
    /// A machine on the same states, to draw in place of the result.
    pub stand_in: Option<Arc<Machine>>,
}

impl Look {
    pub fn titled(title: Text) -> Self {
        Self { title, ..Self::default() }
    }

    pub fn marked(self, marks: Marks) -> Self {
        Self { marks, ..self }
    }
}

impl Board<'_> {
    pub fn shows(&self, part: Show) -> bool {
        self.step.options.shown().contains(&part)
    }

    /// A step that makes a machine.
    pub fn construction(&mut self, look: Look, work: impl Fn(&mut Self)) {
        self.staged_construction(look, work, |_| {});
    }

    pub fn staged_construction(
        &mut self,
        mut look: Look,
        work: impl Fn(&mut Self),
        stages: impl Fn(&mut Self),
    ) {
        look.title = self.with_provenance(look.title);
        for &part in self.step.options.shown() {
            match part {
                Show::Work => {
                    self.determinising();
                    work(self);
                    if let Some((before, after)) =
                        self.step.renamed_from.as_ref().zip(self.step.subject.as_ref())
                    {
                        tidy::renaming_table(self, before, &after.machine);
                    }
                }
                Show::Stages => {
                    stages(self);
                    // The result is the last stage.
                    if !self.shows(Show::Diagram) {
                        self.show_result(Show::Diagram, &look);
                    }
                }
                _ => self.show_result(part, &look),
            }
        }
    }

    /// A step that answers a question. Its machine has been seen already, so it is shown again only
    /// if the line itself asks. The answer comes last.
    pub fn question(&mut self, marks: Marks, work: impl Fn(&mut Self), answer: impl FnOnce(&mut Self)) {
        let look = self
            .step
            .subject
            .as_ref()
            .map(|subject| Look::titled(machine::title(self, subject, false)).marked(marks));
        for &part in self.step.options.shown() {
            match (part, &look) {
                (Show::Work, _) => work(self),
                (Show::Diagram | Show::Table | Show::Tuple, Some(look)) if self.step.chose_show => {
                    self.show_result(part, look)
                }
                _ => {}
            }
        }
        answer(self);
    }

    /// The subset tables of the operands that were NFAs.
    pub fn determinising(&mut self) {
        for subsets in &self.step.determinised {
            let caption = match &subsets.nfa.name {
                Some(name) => say!(
                    self,
                    "Subset construction, to determinise {0} first",
                    "先用子集构造法将 {0} 确定化",
                    notation::name(name)
                ),
                None => say!(
                    self,
                    "Subset construction, to determinise the NFA first",
                    "先用子集构造法将 NFA 确定化"
                ),
            };
            subset::table(self, caption, subsets);
        }
    }

    pub fn determinised_first(&self, title: Text) -> Text {
        if self.step.determinised.is_empty() {
            return title;
        }
        say!(
            self,
            "{0} (the NFA was determinised first, by the subset construction)",
            "{0}（已先用子集构造法将 NFA 确定化）",
            title
        )
    }

    fn with_provenance(&self, title: Text) -> Text {
        let title = self.determinised_first(title);
        match &self.step.name {
            Some(name) if !matches!(self.step.working, Working::Given { .. }) => {
                say!(self, "{0}: {1}", "{0}：{1}", notation::name(name), title)
            }
            _ => title,
        }
    }

    fn show_result(&mut self, part: Show, look: &Look) {
        let Some(subject) = &self.step.subject else { return };
        match part {
            Show::Diagram => {
                let drawn = look.stand_in.as_ref().unwrap_or(&subject.machine);
                match self.machine(look.title.clone(), drawn, &subject.shape, &look.marks) {
                    Some(figure) => self.result = Some(figure),
                    None => {
                        self.result_table(&look.title);
                        self.too_large(&subject.machine);
                    }
                }
            }
            Show::Tuple => {
                machine::tuple(self, subject);
                self.result_table(&look.title);
            }
            _ => self.result_table(&look.title),
        }
    }

    /// The transition table of the result, once in a step.
    pub fn result_table(&mut self, title: &Text) {
        if let Some(subject) = self.step.subject.as_ref().filter(|_| !self.result_tabled) {
            let table = machine::table(self, &subject.machine);
            let place = self.table(say!(self, "{0}: transition table", "{0}：状态转换表", title), table);
            self.result.get_or_insert(place);
            self.result_tabled = true;
        }
    }

    /// A machine of the working, or its table if it is too large to draw.
    pub fn side_machine(&mut self, caption: Text, drawn: &Arc<Machine>, shape: &Shape) {
        if self.machine(caption.clone(), drawn, shape, &Marks::default()).is_none() {
            self.table(caption, machine::table(self, drawn));
            self.too_large(drawn);
        }
    }

    fn too_large(&mut self, machine: &Machine) {
        if self.has_drawn_enough() {
            return self.note(say!(
                self,
                "This page has reached its limit of large diagrams, so the transition table stands in for this one.",
                "本页的大型状态图已达上限，故以状态转换表代替。"
            ));
        }
        self.note(say!(
            self,
            "This machine ({0} states, {1} moves) is too large to draw, so its transition table stands in for the diagram.",
            "该自动机（{0} 个状态，{1} 条转换）过大，不便绘图，故以状态转换表代替。",
            machine.state_count(),
            machine.moves().len()
        ));
    }
}

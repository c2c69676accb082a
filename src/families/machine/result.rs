//! The machine that a line leaves current: named, placed, and shown after its working.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::display::{Displayed, display, node, own_numbering, write_renaming};
use super::placed::{Placed, Stateful};
use crate::diagram::{Arrangement, Edge, Emphasis, Graph, Node};
use crate::script::{Call, Failure, Named, Outcome};
use crate::theory::{StateId, group_by_key};
use crate::typeset::notation::name;
use crate::typeset::{Depicted, Sheet, Table, Text, say};

/// Far past anything that can be drawn, so that no graph is built in vain.
const MAX_DRAWN_WORDS: usize = 200_000;

/// What stands out in a diagram.
#[derive(Default)]
pub struct Marks {
    /// With all their edges.
    pub states: Vec<StateId>,
    pub edges: FxHashSet<(StateId, StateId)>,
}

impl Marks {
    pub fn of_edges(edges: impl Iterator<Item = (StateId, StateId)>) -> Self {
        Self { states: Vec::new(), edges: edges.collect() }
    }
}

/// The result of a construction.
pub struct Made<M> {
    pub result: Named<Placed<M>>,
    /// The states' names before the line changed them.
    old_names: Option<Vec<String>>,
}

/// The outcome of a line that only presents a machine. `title` is given what the machine is, as in "PDA".
pub fn present<M: Stateful>(
    call: &mut Call<'_>,
    machine: M,
    title: impl FnOnce(&Sheet<'_>, Text) -> Text + 'static,
) -> Result<Outcome, Failure> {
    Ok(Made::new(call, Placed::new(machine))?.outcome(move |sheet, made| {
        let title = title(sheet, made.result.noun(sheet.options));
        made.show(sheet, title, Marks::default(), |_| {});
    }))
}

/// The outcome of a body, or of `show`.
pub fn as_it_stands<M: Stateful>(call: &mut Call<'_>, given: Named<Placed<M>>) -> Result<Outcome, Failure> {
    let names = own_numbering(call, given.names().len());
    Ok(Made::renaming(call, given, names)?.outcome(|sheet, made| {
        made.show_titled(sheet, title(sheet, &made.result), Marks::default(), |_| {});
    }))
}

impl<M: Stateful> Made<M> {
    /// The states keep their names, unless the line has `names=`.
    pub fn new(call: &mut Call<'_>, machine: Placed<M>) -> Result<Self, Failure> {
        let names = own_numbering(call, machine.names().len());
        Self::renaming(call, Named::unnamed(machine), names)
    }

    pub fn renaming(
        call: &mut Call<'_>,
        mut result: Named<Placed<M>>,
        names: Option<Vec<String>>,
    ) -> Result<Self, Failure> {
        let old_names = names.is_some().then(|| result.names().to_vec());
        if let Some(names) = names {
            result = result.with(result.holding(result.with_names(names)));
        }
        Ok(Self { result: placed(call, result)?, old_names })
    }

    pub fn outcome(self, write: impl FnOnce(&mut Sheet<'_>, &Self) + 'static) -> Outcome {
        let result = self.result.clone();
        Outcome::new(move |sheet| write(sheet, &self)).leaving(result)
    }

    /// `title` says which stage the machine is.
    pub fn show(&self, sheet: &mut Sheet<'_>, mut title: Text, marks: Marks, work: impl Fn(&mut Sheet<'_>)) {
        if let Some(own) = &self.result.name {
            title = say!(sheet, "{0}: {1}", "{0}：{1}", name(own), title);
        }
        self.show_titled(sheet, title, marks, work);
    }

    fn show_titled(&self, sheet: &mut Sheet<'_>, title: Text, marks: Marks, work: impl Fn(&mut Sheet<'_>)) {
        let all_work = |sheet: &mut Sheet<'_>| {
            work(sheet);
            if let Some(old_names) = &self.old_names {
                write_renaming(sheet, old_names, self.result.names());
            }
        };
        let title = with_conventions(sheet, &*self.result.machine, title);
        sheet.construction(all_work, |_| {}, display(Dressed { value: &self.result, marks }, title));
    }
}

/// The operand of a question, which stays current.
pub struct Asked<M>(pub Named<Placed<M>>);

impl<M: Stateful> Asked<M> {
    pub fn new(call: &mut Call<'_>, operand: Named<Placed<M>>) -> Result<Self, Failure> {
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
        let title = with_conventions(sheet, &*self.0.machine, title(sheet, &self.0));
        sheet.question(work, display(Dressed { value: &self.0, marks }, title), answer);
    }
}

/// Under the line's name and its `grid`.
fn placed<M: Stateful>(
    call: &mut Call<'_>,
    mut result: Named<Placed<M>>,
) -> Result<Named<Placed<M>>, Failure> {
    if let Some(cells) = call.grid(result.names())? {
        Arc::make_mut(&mut result.value).cells = Some(cells);
    }
    Ok(call.named(result))
}

fn title<M: Stateful>(sheet: &Sheet<'_>, value: &Named<Placed<M>>) -> Text {
    let noun = value.noun(sheet.options);
    let gap = if noun.plain().starts_with(|c: char| c.is_ascii()) { " " } else { "" };
    match &value.name {
        Some(own) => say!(sheet, "The {0} {1}", "{0} {1}", noun, name(own)),
        None => Text::from(sheet.words("The ", "给定的")).and(sheet.words("", gap)).and(noun),
    }
}

fn with_conventions<M: Stateful>(sheet: &Sheet<'_>, machine: &M, title: Text) -> Text {
    match machine.conventions(sheet.options) {
        conventions if conventions.is_empty() => title,
        conventions => say!(sheet, "{0} ({1})", "{0}（{1}）", title, conventions),
    }
}

struct Dressed<'a, M> {
    value: &'a Named<Placed<M>>,
    marks: Marks,
}

impl<M: Stateful> Dressed<'_, M> {
    fn graph(&self, sheet: &Sheet<'_>) -> Graph {
        let (machine, marks) = (&*self.value.machine, &self.marks);
        let emphasis = |is_marked| if is_marked { Emphasis::Added } else { Emphasis::Plain };
        let nodes = machine.names().iter().enumerate().map(|(index, name)| {
            let state = StateId::new(index);
            let plain = Node { emphasis: emphasis(marks.states.contains(&state)), ..node(name) };
            machine.mark(sheet.options, state, plain)
        });
        let ends = machine.ends();
        let edges = group_by_key(0..ends.len(), |position| ends[position]).into_iter().map(|moves| {
            let (from, to) = ends[moves[0]];
            let is_marked = marks.states.contains(&from)
                || marks.states.contains(&to)
                || marks.edges.contains(&(from, to));
            Edge {
                from: from.index(),
                to: to.index(),
                labels: machine.edge_lines(sheet.options, &moves).into_iter().map(Text::into_label).collect(),
                stacked: true,
                emphasis: emphasis(is_marked),
                ..Edge::default()
            }
        });
        let pinned = self.value.cells.as_ref().map(|cells| Arrangement::Pinned(cells.to_vec()));
        Graph { nodes: nodes.collect(), edges: edges.collect(), arrangement: pinned.unwrap_or_default() }
    }

    fn figure(&self, sheet: &mut Sheet<'_>, title: &Text) -> Option<usize> {
        let machine = &self.value.machine;
        let graph = (machine.footprint() <= MAX_DRAWN_WORDS).then(|| self.graph(sheet))?;
        let place = sheet.graph(title.clone(), graph)?;
        sheet.depict(place, machine.clone());
        sheet.set_attribute(place, M::SCRIPT_ATTRIBUTE, machine.script_data(sheet.options).to_string());
        Some(place)
    }
}

impl<M: Stateful> Displayed for Dressed<'_, M> {
    fn draw(&self, sheet: &mut Sheet<'_>, title: &Text) -> Option<usize> {
        self.figure(sheet, title).inspect(|&place| sheet.set_result(place))
    }

    fn table(&self, sheet: &Sheet<'_>) -> Table {
        self.value.machine.table(sheet)
    }

    fn tuple(&self, sheet: &mut Sheet<'_>) {
        self.value.machine.tuple(sheet, self.value.name.as_deref());
    }

    fn depicted(&self) -> Arc<dyn Depicted> {
        self.value.machine.clone()
    }

    fn size(&self) -> (usize, usize) {
        (self.value.names().len(), self.value.ends().len())
    }
}

/// A machine of the working, or its table if it is too large to draw.
pub fn draw_aside<M: Stateful>(sheet: &mut Sheet<'_>, title: Text, value: &Named<Placed<M>>) {
    let caption = with_conventions(sheet, &*value.machine, title);
    if (Dressed { value, marks: Marks::default() }).figure(sheet, &caption).is_none() {
        sheet.table(caption, value.machine.table(sheet));
    }
}

//! Where one step's working is written: wording in the page's language, and numbered parts.

use std::sync::{Arc, Weak};

use super::expression::Printer;
use super::figure::{self, Marks};
use super::notation;
use super::part::{Caption, Part, Picture};
use super::table::{MAX_BYTES, MAX_ROWS, Table};
use super::text::Text;
use crate::diagram::{Arrangement, Description, Drawing, Graph};
use crate::options::Lang;
use crate::script::step::{Shape, Step};
use crate::theory::regular::Machine;
use crate::theory::{Alphabet, SymbolId};

/// `say!(board, english, chinese, arguments…)`; see [`Text::fill`] for the templates.
macro_rules! say {
    ($board:expr, $english:expr, $chinese:expr $(, $argument:expr)* $(,)?) => {
        $crate::exhibit::text::Text::fill($board.words($english, $chinese), &[$($crate::exhibit::text::Text::from($argument)),*])
    };
}
pub(super) use say;

/// The search for a layout is about quadratic in the edges, and slow only past this many.
const MAX_CHEAP_EDGES: usize = 48;
const MAX_LAYOUT_WORK: usize = 400_000;

/// What the steps of a page share.
#[derive(Default)]
pub struct Tally {
    figures: usize,
    tables: usize,
    /// The sum of the squares of the edge counts of the large graphs drawn.
    layout_work: usize,
    /// The machine in each figure that has one, latest last.
    drawn: Vec<(Weak<Machine>, usize)>,
}

pub struct Board<'a> {
    pub step: &'a Step,
    tally: &'a mut Tally,
    pub parts: Vec<Part>,
    /// The part that is the step's result.
    pub result: Option<usize>,
    pub result_tabled: bool,
}

impl<'a> Board<'a> {
    pub fn new(step: &'a Step, tally: &'a mut Tally) -> Self {
        Self { step, tally, parts: Vec::new(), result: None, result_tabled: false }
    }

    pub fn words(&self, english: &'static str, chinese: &'static str) -> &'static str {
        if self.step.options.lang == Some(Lang::Zh) { chinese } else { english }
    }

    pub fn epsilon(&self) -> &'a str {
        self.step.options.epsilon()
    }

    pub fn printer(&self) -> Printer<'a> {
        Printer::new(&self.step.options)
    }

    pub fn word(&self, alphabet: &Alphabet, word: &[SymbolId]) -> Text {
        notation::word(alphabet, word, self.epsilon())
    }

    pub fn paragraph(&mut self, text: Text) {
        self.classed_paragraph("sb-text", &text);
    }

    /// The answer to a question.
    pub fn verdict(&mut self, text: Text) {
        self.classed_paragraph("sb-verdict", &text);
    }

    /// A word about the page, not about the machine.
    pub fn note(&mut self, text: Text) {
        self.classed_paragraph("sb-note", &text);
    }

    fn classed_paragraph(&mut self, class: &str, text: &Text) {
        let mut html = format!("<p class=\"{class}\">");
        text.write_html(&mut html);
        self.parts.push(Part::Html(html + "</p>"));
    }

    /// Equations, one under another.
    pub fn lines(&mut self, lines: impl IntoIterator<Item = Text>) {
        let mut lines = lines.into_iter();
        let (mut html, mut shown) = (String::from("<ul class=\"sb-lines\">"), 0);
        while shown < MAX_ROWS
            && html.len() < MAX_BYTES
            && let Some(line) = lines.next()
        {
            html.push_str("<li>");
            line.write_html(&mut html);
            html.push_str("</li>");
            shown += 1;
        }
        if shown > 0 {
            self.parts.push(Part::Html(html + "</ul>"));
        }
        if lines.next().is_some() {
            self.note(say!(self, "Only the first {0} lines are shown.", "仅显示前 {0} 行。", shown));
        }
    }

    /// Gives the table's place among the parts.
    pub fn table(&mut self, caption: Text, table: Table) -> usize {
        self.tally.tables += 1;
        let number = say!(self, "Table {0}.", "表 {0}", self.tally.tables).plain();
        let (rows, columns, place) = (table.rows, table.columns, self.parts.len());
        self.parts.push(Part::Table { caption: Caption { number, text: caption }, table });
        if rows.0 < rows.1 {
            self.note(say!(
                self,
                "The table is cut: only the first {0} of {1} rows are shown.",
                "表格过长，已截断：共 {1} 行，仅显示前 {0} 行。",
                rows.0,
                rows.1
            ));
        }
        if columns.0 < columns.1 {
            self.note(say!(
                self,
                "The table is cut: only the first {0} of {1} columns are shown.",
                "表格过宽，已截断：共 {1} 列，仅显示前 {0} 列。",
                columns.0,
                columns.1
            ));
        }
        place
    }

    /// Gives the figure's place among the parts.
    pub fn picture(&mut self, caption: Text, drawing: Drawing, details: String) -> usize {
        self.tally.figures += 1;
        let number = say!(self, "Figure {0}.", "图 {0}", self.tally.figures).plain();
        let description = Description { name: caption.plain(), details };
        let picture =
            Box::new(Picture { number: self.tally.figures, name: None, drawing, description, machine: None });
        self.parts.push(Part::Figure { caption: Caption { number, text: caption }, picture, runnable: None });
        self.parts.len() - 1
    }

    /// `None` if it is too large to draw.
    pub fn graph(&mut self, caption: Text, graph: Graph) -> Option<usize> {
        let edges = graph.edges.len();
        let is_slow = edges > MAX_CHEAP_EDGES && !matches!(graph.arrangement, Arrangement::Nested(_));
        if is_slow && self.has_drawn_enough() {
            return None;
        }
        let details = figure::describe(self, &graph);
        let drawing = Drawing::of_graph(graph)?;
        self.tally.layout_work += if is_slow { edges * edges } else { 0 };
        Some(self.picture(caption, drawing, details))
    }

    /// Whether the page has had all the large diagrams that it may.
    pub fn has_drawn_enough(&self) -> bool {
        self.tally.layout_work > MAX_LAYOUT_WORK
    }

    /// `None` if it is too large to draw.
    pub fn machine(
        &mut self,
        caption: Text,
        machine: &Arc<Machine>,
        shape: &Shape,
        marks: &Marks,
    ) -> Option<usize> {
        let place = self.graph(caption, figure::graph(machine, shape, marks, self.epsilon())?)?;
        if let Part::Figure { picture, runnable, .. } = &mut self.parts[place] {
            picture.machine = Some(Arc::clone(machine));
            // A run on a trie would ignore its links.
            *runnable = figure::runnable(machine).filter(|_| marks.links.is_empty());
        }
        self.tally.drawn.push((Arc::downgrade(machine), self.tally.figures));
        Some(place)
    }

    /// The number of the latest figure of a machine.
    pub fn figure_of(&self, machine: &Arc<Machine>) -> Option<usize> {
        self.tally
            .drawn
            .iter()
            .rfind(|(drawn, _)| std::ptr::eq(drawn.as_ptr(), Arc::as_ptr(machine)))
            .map(|&(_, number)| number)
    }
}

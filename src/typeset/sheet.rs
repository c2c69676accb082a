//! Where one step is written: numbered parts, in the page's language.

use std::borrow::Cow;
use std::sync::{Arc, Weak};

use super::depicted::Depicted;
use super::description::describe;
use super::formula::prose;
use super::notation;
use super::numbering::{Numbering, Series};
use super::part::{Caption, Figure, Part};
use super::sentence::say;
use super::table::{MAX_BYTES, MAX_ROWS, Table};
use super::text::Text;
use crate::diagram::{Arrangement, Description, Drawing, Graph};
use crate::options::{Options, Show, Style};

/// The search for a layout is about quadratic in the edges, and slow only past this many.
const MAX_CHEAP_EDGES: usize = 48;
const MAX_LAYOUT_WORK: usize = 400_000;

pub struct Sheet<'a> {
    pub options: &'a Options,
    /// Whether the line itself, not an outer level, said what to show.
    chose_show: bool,
    numbering: &'a mut Numbering,
    /// Whether the line's `caption` already stands above its result.
    is_captioned: bool,
    written: Written,
}

/// What was written on a sheet.
#[derive(Default)]
pub struct Written {
    pub parts: Vec<Part>,
    /// The part that takes the line's `caption` and `id`.
    pub main: Option<usize>,
    /// The part that shows the step's result.
    pub result: Option<usize>,
    /// What `export` may write though no figure depicts it.
    pub undrawn: Vec<Arc<dyn Depicted>>,
}

impl<'a> Sheet<'a> {
    pub fn new(options: &'a Options, chose_show: bool, numbering: &'a mut Numbering) -> Self {
        Self { options, chose_show, numbering, is_captioned: false, written: Written::default() }
    }

    /// Applies the line's `caption`. `name` is what a file of the main figure would be called.
    pub fn finish(mut self, name: Option<&str>) -> Written {
        if let Some(figure) = self.written.main.and_then(|main| self.written.parts[main].figure_mut()) {
            figure.name = name.map(str::to_owned);
        }
        if self.is_captioned && self.written.main.is_none() {
            return self.written;
        }
        let last_captioned = || self.written.parts.iter().rposition(|part| part.caption().is_some());
        self.written.main = self.written.main.or_else(last_captioned);
        match (&self.options.caption, self.written.main) {
            (Some(caption), Some(main)) => self.written.parts[main].set_caption(prose(caption)),
            (Some(caption), None) if !self.written.parts.is_empty() => self.note(prose(caption)),
            _ => {}
        }
        self.written
    }

    pub fn words(&self, english: &'static str, chinese: &'static str) -> &'static str {
        self.options.words(english, chinese)
    }

    pub fn template(&self, english: &'static str, chinese: &'static str) -> Cow<'static, str> {
        self.options.template(english, chinese)
    }

    /// Items in running text, with the language's own mark between them.
    pub fn list(&self, items: impl IntoIterator<Item = impl Into<Text>>) -> Text {
        Text::list(items, self.words(", ", "、"))
    }

    pub fn style(&self) -> Style {
        self.options.style
    }

    pub fn shows(&self, part: Show) -> bool {
        self.options.shows(part)
    }

    pub fn epsilon(&self) -> &'a str {
        self.options.epsilon()
    }

    pub fn word<'w>(&self, symbols: impl Iterator<Item = &'w str> + Clone) -> Text {
        notation::word(symbols, self.epsilon())
    }

    /// Writes a step that makes something, in the order that `show` asks for. `result` is asked for the
    /// diagram, the table or the tuple.
    pub fn construction(
        &mut self,
        work: impl Fn(&mut Self),
        stages: impl Fn(&mut Self),
        mut result: impl FnMut(&mut Self, Show),
    ) {
        for &part in self.options.shown() {
            match part {
                Show::Work => work(self),
                Show::Stages => {
                    stages(self);
                    // The result is the last stage.
                    if !self.shows(Show::Diagram) {
                        result(self, Show::Diagram);
                    }
                }
                Show::Diagram | Show::Table | Show::Tuple => result(self, part),
            }
        }
    }

    /// Writes a step that asks about something. That has been seen already, so `operand` shows it again
    /// only if the line itself asks. The answer comes last.
    pub fn question(
        &mut self,
        work: impl Fn(&mut Self),
        mut operand: impl FnMut(&mut Self, Show),
        answer: impl FnOnce(&mut Self),
    ) {
        for &part in self.options.shown() {
            match part {
                Show::Work => work(self),
                Show::Diagram | Show::Table | Show::Tuple if self.chose_show => operand(self, part),
                _ => {}
            }
        }
        answer(self);
    }

    /// Marks a part as the step's result. A figure takes the place of a table.
    pub fn set_result(&mut self, place: usize) {
        if self.written.main.is_none() || self.written.parts[place].figure().is_some() {
            (self.written.main, self.written.result) = (Some(place), Some(place));
        }
    }

    /// Marks a figure that is shown in place of the result, and depicts something else.
    pub fn set_stand_in(&mut self, place: usize) {
        (self.written.main, self.written.result) = (Some(place), None);
    }

    /// Leads in to a result that is neither a table nor a figure. The line's `caption` replaces the title.
    pub fn lead_in(&mut self, title: &Text) {
        match self.options.caption.as_deref().filter(|_| !self.shows(Show::Table)) {
            Some(caption) => {
                self.is_captioned = true;
                self.paragraph(prose(caption));
            }
            None if title.is_empty() => {}
            None => self.paragraph(say!(self, "{0}:", "{0}：", title)),
        }
    }

    pub fn paragraph(&mut self, text: Text) {
        self.classed_paragraph("sb-text", &text);
    }

    /// The answer to a question.
    pub fn verdict(&mut self, text: Text) {
        self.classed_paragraph("sb-verdict", &text);
    }

    /// A word about the page, not about its subject.
    pub fn note(&mut self, text: Text) {
        self.classed_paragraph("sb-note", &text);
    }

    fn classed_paragraph(&mut self, class: &str, text: &Text) {
        let mut html = format!("<p class=\"{class}\">");
        text.write_html(&mut html);
        self.add(Part::Html(html + "</p>"));
    }

    /// A part that is one element on one line. Its words must come from [`Text::write_html`].
    pub fn html(&mut self, html: String) {
        self.add(Part::Html(html));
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
            self.add(Part::Html(html + "</ul>"));
        }
        if lines.next().is_some() {
            self.note(say!(self, "Only the first {0} lines are shown.", "仅显示前 {0} 行。", shown));
        }
    }

    /// Gives the table's place among the parts.
    pub fn table(&mut self, caption: Text, table: Table) -> usize {
        let number = self.numbering.next(Series::Tables, self.options);
        let (rows, columns) = (table.rows, table.columns);
        let place = self.add(Part::Table { caption: Caption { number, text: caption }, table });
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

    /// Gives the figure's place among the parts. `details` is for a screen reader.
    pub fn figure(&mut self, caption: Text, drawing: Drawing, details: String) -> usize {
        self.numbering.figures += 1;
        let number = self.numbering.next(Series::Figures, self.options);
        let figure =
            Figure::new(self.numbering.figures, drawing, Description { name: caption.plain(), details });
        self.add(Part::Figure { caption: Caption { number, text: caption }, figure: Box::new(figure) })
    }

    /// Draws a state diagram. `None` if it is too large.
    pub fn graph(&mut self, caption: Text, graph: Graph) -> Option<usize> {
        let edges = graph.edges.len();
        let is_slow = edges > MAX_CHEAP_EDGES && !matches!(graph.arrangement, Arrangement::Nested(_));
        if is_slow && self.has_drawn_enough() {
            return None;
        }
        let details = describe(self.options, &graph);
        let drawing = Drawing::of_graph(graph)?;
        self.numbering.layout_work += if is_slow { edges * edges } else { 0 };
        Some(self.figure(caption, drawing, details))
    }

    /// Whether the page has had all the large diagrams that it may.
    pub fn has_drawn_enough(&self) -> bool {
        self.numbering.layout_work > MAX_LAYOUT_WORK
    }

    /// Says what the figure at a place depicts, for `export` and for [`Self::figure_of`].
    pub fn depict(&mut self, place: usize, depicted: Arc<dyn Depicted>) {
        if let Some(figure) = self.written.parts[place].figure_mut() {
            self.numbering.depicted.push((Arc::downgrade(&depicted), figure.number));
            figure.depicted = Some(depicted);
        }
    }

    /// Lets `export` write something that has no figure.
    pub fn offer(&mut self, undrawn: Arc<dyn Depicted>) {
        self.written.undrawn.push(undrawn);
    }

    /// Gives a table or a figure an attribute, such as data for the page's script.
    pub fn set_attribute(&mut self, place: usize, name: &'static str, value: String) {
        self.written.parts[place].set_attribute(name, value);
    }

    /// The number of the figure at a place.
    pub fn figure_number(&self, place: usize) -> Option<usize> {
        self.written.parts[place].figure().map(|figure| figure.number)
    }

    /// The number of the latest figure of something.
    pub fn figure_of<T: Depicted>(&self, depicted: &Arc<T>) -> Option<usize> {
        let is_it = |drawn: &Weak<dyn Depicted>| std::ptr::addr_eq(drawn.as_ptr(), Arc::as_ptr(depicted));
        self.numbering.depicted.iter().rfind(|(drawn, _)| is_it(drawn)).map(|&(_, number)| number)
    }

    fn add(&mut self, part: Part) -> usize {
        self.written.parts.push(part);
        self.written.parts.len() - 1
    }
}

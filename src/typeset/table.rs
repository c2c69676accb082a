//! A table of typeset cells, cut where it grows too long to read.

use super::text::Text;
use crate::markup::push_attribute;

pub const MAX_ROWS: usize = 512;
pub const MAX_COLUMNS: usize = 64;
/// Rows stop once their HTML is this long.
pub const MAX_BYTES: usize = 1 << 20;
/// A cell of more characters may wrap.
const MAX_UNBROKEN_WIDTH: usize = 36;

pub type Attributes = Vec<(&'static str, String)>;

pub fn write_attributes(attributes: &[(&str, String)], html: &mut String) {
    for (name, value) in attributes {
        push_attribute(name, value, html);
    }
}

pub enum Heading {
    One(Text),
    /// One heading above several.
    Spanning(Text, Vec<Text>),
}

#[derive(Default)]
pub struct Cell {
    lines: Vec<Text>,
    class: Option<&'static str>,
    attributes: Attributes,
}

impl<T: Into<Text>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::of_lines(vec![text.into()])
    }
}

impl Cell {
    pub fn of_lines(lines: Vec<Text>) -> Self {
        Self { lines, ..Self::default() }
    }

    pub fn classed(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }

    pub fn attribute(mut self, name: &'static str, value: impl ToString) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    fn write_html(&self, heads_row: bool, html: &mut String) {
        html.push_str(if heads_row { "<th scope=\"row\"" } else { "<td" });
        let is_long = self.lines.iter().any(|line| line.width() > MAX_UNBROKEN_WIDTH);
        match (self.class, is_long) {
            (Some(class), true) => html.extend([" class=\"", class, " sb-long\""]),
            (Some(class), false) => html.extend([" class=\"", class, "\""]),
            (None, true) => html.push_str(" class=\"sb-long\""),
            (None, false) => {}
        }
        write_attributes(&self.attributes, html);
        html.push('>');
        for (index, line) in self.lines.iter().enumerate() {
            html.push_str(if index == 0 { "" } else { "<br>" });
            line.write_html(html);
        }
        html.push_str(if heads_row { "</th>" } else { "</td>" });
    }
}

#[derive(Default)]
pub struct Row {
    cells: Vec<Cell>,
    attributes: Attributes,
}

impl Row {
    /// The first cell heads the row.
    pub fn new(heading: impl Into<Cell>) -> Self {
        Self { cells: vec![heading.into()], ..Self::default() }
    }

    pub fn cell(self, cell: impl Into<Cell>) -> Self {
        self.cells([cell])
    }

    pub fn cells(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.cells.extend(cells.into_iter().take(MAX_COLUMNS - self.cells.len()).map(Into::into));
        self
    }

    pub fn attribute(mut self, name: &'static str, value: impl ToString) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    pub fn faded(self, faded: bool) -> Self {
        if faded { self.attribute("class", "sb-faded") } else { self }
    }

    /// Pointing at the row lights the states of these names, if there is a figure of them.
    pub fn lighting<'a>(self, figure: Option<usize>, states: impl Iterator<Item = &'a str>) -> Self {
        match figure {
            Some(_) => self.attribute("data-states", serde_json::json!(states.collect::<Vec<_>>())),
            None => self,
        }
    }

    fn write_html(&self, html: &mut String) {
        html.push_str("<tr");
        write_attributes(&self.attributes, html);
        html.push('>');
        for (column, cell) in self.cells.iter().enumerate() {
            cell.write_html(column == 0, html);
        }
        html.push_str("</tr>");
    }
}

pub struct Table {
    /// The head and the body.
    pub html: String,
    /// How many rows are shown, of how many.
    pub rows: (usize, usize),
    pub columns: (usize, usize),
    pub attributes: Attributes,
    /// The class of a table that is not set in the usual way.
    pub class: Option<&'static str>,
}

impl Table {
    /// Rows past the cut are never made.
    pub fn new(
        headings: impl IntoIterator<Item = Heading>,
        mut rows: impl ExactSizeIterator<Item = Row>,
    ) -> Self {
        let mut html = String::from("<thead>");
        let columns = write_head(headings.into_iter().collect(), &mut html);
        html.push_str("</thead><tbody>");
        let (mut shown, total) = (0, rows.len());
        while shown < MAX_ROWS
            && html.len() < MAX_BYTES
            && let Some(row) = rows.next()
        {
            row.write_html(&mut html);
            shown += 1;
        }
        html.push_str("</tbody>");
        Self {
            html,
            rows: (shown, total),
            columns: (columns.min(MAX_COLUMNS), columns),
            attributes: Vec::new(),
            class: None,
        }
    }

    /// With one row of headings.
    pub fn plain(headings: impl IntoIterator<Item = Text>, rows: impl ExactSizeIterator<Item = Row>) -> Self {
        Self::new(headings.into_iter().map(Heading::One), rows)
    }

    /// Names the figure whose states the rows light.
    pub fn lighting(mut self, figure: Option<usize>) -> Self {
        self.attributes.extend(figure.map(|figure| ("data-lights", figure.to_string())));
        self
    }

    pub fn classed(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }
}

/// Gives the number of columns, shown or not.
fn write_head(headings: Vec<Heading>, html: &mut String) -> usize {
    let two_rows =
        headings.iter().any(|heading| matches!(heading, Heading::Spanning(_, below) if !below.is_empty()));
    let write = |attributes: &str, text: &Text, html: &mut String| {
        html.extend(["<th", attributes, ">"]);
        text.write_html(html);
        html.push_str("</th>");
    };
    let (mut columns, mut second_row) = (0, String::new());
    html.push_str("<tr>");
    for heading in &headings {
        let room = MAX_COLUMNS.saturating_sub(columns);
        match heading {
            Heading::One(text) => {
                columns += 1;
                if room > 0 {
                    write(
                        if two_rows { " scope=\"col\" rowspan=\"2\"" } else { " scope=\"col\"" },
                        text,
                        html,
                    );
                }
            }
            Heading::Spanning(text, below) => {
                columns += below.len();
                if room.min(below.len()) > 0 {
                    write(&format!(" scope=\"colgroup\" colspan=\"{}\"", room.min(below.len())), text, html);
                    for text in below.iter().take(room) {
                        write(" scope=\"col\"", text, &mut second_row);
                    }
                }
            }
        }
    }
    html.push_str("</tr>");
    if two_rows {
        html.extend(["<tr>", &second_row, "</tr>"]);
    }
    columns
}

//! An HTML-like label: marked-up text, or a table whose cells hold text or tables.

use crate::diagram::{Align, Content, Field};
use crate::formats::chart::colours;
use crate::formats::chart::rich_text::{self, Token, alignment, attribute};

const MAX_NESTING: usize = 8;
const MAX_SPAN: usize = 64;
const MAX_CELLS: usize = 1_000;

/// The error is a tag that cannot be drawn where it stands.
pub fn content(html: &str) -> Result<Content, String> {
    of_tokens(&rich_text::tokens(html), Align::Centre, 0)
}

fn of_tokens(tokens: &[Token<'_>], align: Align, depth: usize) -> Result<Content, String> {
    let mut tables = elements(tokens, "table");
    let Some((attributes, inside)) = tables.next() else {
        return rich_text::lines(tokens, align).map(Content::Text);
    };
    let text_count = |tokens: &[Token<'_>]| {
        tokens.iter().filter(|token| matches!(token, Token::Text(text) if !text.trim().is_empty())).count()
    };
    if depth >= MAX_NESTING || text_count(tokens) > text_count(inside) {
        return Err("<table>".to_owned());
    }
    let border = attribute(attributes, "border");
    let cell_border = attribute(attributes, "cellborder").or(border);
    let mut fields: Vec<Field> = Vec::new();
    for (row, (_, cells)) in elements(inside, "tr").enumerate() {
        let mut column = 0;
        for (own, inside) in elements(cells, "td") {
            while let Some(above) =
                fields.iter().find(|field| field.rows.contains(&row) && field.columns.contains(&column))
            {
                column = above.columns.end;
            }
            let span = |name| {
                attribute(own, name).and_then(|span| span.parse().ok()).unwrap_or(1).clamp(1, MAX_SPAN)
            };
            let align = alignment(attribute(own, "balign")).or(alignment(attribute(own, "align")));
            fields.push(Field {
                content: of_tokens(inside, align.unwrap_or_default(), depth + 1)?,
                rows: row..row + span("rowspan"),
                columns: column..column + span("colspan"),
                ..framed(own, attribute(own, "border").or(cell_border))
            });
            if fields.len() > MAX_CELLS {
                return Err("<td>".to_owned());
            }
        }
    }
    let whole =
        Field { content: Content::Grid(fields), rows: 0..1, columns: 0..1, ..framed(attributes, border) };
    Ok(Content::Grid(vec![whole]))
}

/// What a table and a cell have in common.
fn framed(attributes: &str, border: Option<&str>) -> Field {
    Field {
        port: attribute(attributes, "port").map(str::to_owned),
        is_ruled: border != Some("0"),
        fill: attribute(attributes, "bgcolor").and_then(colours::fill),
        ..Field::default()
    }
}

/// The attributes and the content of each outermost element of one name.
fn elements<'t, 'a>(
    mut tokens: &'t [Token<'a>],
    name: &'t str,
) -> impl Iterator<Item = (&'a str, &'t [Token<'a>])> {
    std::iter::from_fn(move || {
        let opening = |token: &Token<'a>| match token {
            Token::Opening(own, attributes) if own == name => Some(*attributes),
            _ => None,
        };
        let (start, attributes) =
            tokens.iter().enumerate().find_map(|(place, token)| Some((place, opening(token)?)))?;
        let mut depth = 0;
        let length = tokens[start..].iter().position(|token| {
            depth += i32::from(opening(token).is_some_and(|rest| !rest.ends_with('/')));
            depth -= i32::from(matches!(token, Token::Closing(own) if own == name));
            depth == 0
        });
        let end = length.map_or(tokens.len(), |length| start + length);
        let inside = &tokens[(start + 1).min(end)..end];
        tokens = &tokens[(end + 1).min(tokens.len())..];
        Some((attributes, inside))
    })
}

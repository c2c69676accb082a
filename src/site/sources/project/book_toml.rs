//! mdBook's `book.toml`. Its outline is the `SUMMARY.md` in its source folder.

use toml::de::DeTable;

use super::description::{Place, Project, title_from};
use crate::diagnostic::Diagnostic;
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::root::Root;

pub fn read(root: &Root, report: &mut Report) -> Option<Project> {
    let mut project =
        Project { include_marks: &["{{#include ", "{{#rustdoc_include "], ..Project::default() };
    let file = project.read_file(&SitePath::new("book.toml"), root, report)?;
    let (table, errors) = DeTable::parse_recoverable(&file.text);
    if let Some(error) = errors.first() {
        let warning = Diagnostic::warning(format!("invalid TOML: {}", error.message().trim()))
            .at(error.span().unwrap_or_default())
            .hint("mend it, or the book's `title` and `src` may be missed");
        report.add(&file, [warning]);
    }
    let mut text = |key: &str| {
        let value = table.get_ref().get("book")?.get_ref().get(key)?;
        let place = Place { file: file.clone(), span: value.span() };
        let text = value.get_ref().as_str();
        if text.is_none() && errors.is_empty() {
            let warning = Diagnostic::warning(format!("`{key}` is not read, because it is not text"));
            place.report(warning.hint("write it in double quotes"), report);
        }
        Some((text?, place))
    };
    project.title = text("title").and_then(|(title, _)| title_from(title));
    let source = text("src");
    project.set_source(source, "src", root, report);
    project.base = base(table.get_ref()).unwrap_or_default().trim_matches('/').to_owned();
    Some(project)
}

fn base<'a>(table: &'a DeTable<'_>) -> Option<&'a str> {
    table.get("output")?.get_ref().get("html")?.get_ref().get("site-url")?.get_ref().as_str()
}

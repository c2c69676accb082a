//! A page's diagrams, machines and grammars as files for other programs.
//!
//! SVG and TikZ are made from a drawing. DOT and JFLAP are made from the machine, so they serve
//! one that is too large to draw.

use super::file_names::FileNames;
use super::worked::{Prose, WorkedPage};
use super::{Converted, ExportFormat, Host, OutputFile, Settings};
use crate::diagnostic::Diagnostic;
use crate::diagram::Medium;
use crate::formats;
use crate::script::Step;
use crate::typeset::{Depicted, Figure};

/// A file for each thing on the page that the format can hold.
pub fn export(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    host: &dyn Host,
    format: ExportFormat,
) -> Converted<Vec<OutputFile>> {
    let mut worked = WorkedPage::read(name, bytes, settings, host, Prose::Shown);
    let mut export = Export { format, names: FileNames::new(name), files: Vec::new(), warnings: Vec::new() };
    // Figures have first pick of the names, so that theirs do not depend on what is not drawn.
    for step in worked.steps() {
        for figure in step.figures() {
            export.figure(step, figure);
        }
    }
    for step in worked.steps() {
        let has_named_figure = step.figures().any(|figure| figure.name.is_some());
        for (index, undrawn) in step.undrawn().iter().enumerate() {
            let is_result = !has_named_figure && index + 1 == step.undrawn().len();
            let mut line = format!("line{}", worked.source.line_of(step.offset()));
            if step.undrawn().len() > 1 {
                line += &format!("-{}", index + 1);
            }
            export.undrawn(step, &**undrawn, step.name().filter(|_| is_result), &line);
        }
    }
    let Export { files, mut warnings, .. } = export;
    if files.is_empty() && warnings.is_empty() && !worked.diagnostics.iter().any(Diagnostic::is_error) {
        warnings.push(nothing_to_export(format));
    }
    worked.diagnostics.extend(warnings);
    worked.finish(files)
}

struct Export {
    format: ExportFormat,
    names: FileNames,
    files: Vec<OutputFile>,
    warnings: Vec<Diagnostic>,
}

impl Export {
    fn figure(&mut self, step: &Step, figure: &Figure) {
        let (depicted, drawing, mut warnings) = (figure.depicted.as_deref(), &figure.drawing, Vec::new());
        let content = match self.format {
            ExportFormat::Svg => Some(figure.svg(Medium::File)),
            ExportFormat::Dot => match (depicted, drawing.boxes()) {
                (Some(depicted), _) => depicted.to_dot(Some(drawing)),
                (None, Some(boxes)) => boxes.graph.to_dot(None),
                (None, None) => drawing.tree().map(formats::tree_to_dot),
            },
            ExportFormat::Tikz => (drawing.layout().map(formats::to_tikz))
                .or_else(|| drawing.tree().map(formats::tree_to_tikz))
                .or_else(|| drawing.boxes().map(formats::boxes_to_tikz)),
            ExportFormat::Jff => {
                depicted.and_then(|depicted| depicted.to_jflap(Some(drawing), &mut warnings))
            }
        };
        let file = content
            .map(|content| OutputFile { name: self.names.next(figure, extension(self.format)), content });
        self.add(step, file, warnings);
    }

    fn undrawn(&mut self, step: &Step, undrawn: &dyn Depicted, own_name: Option<&str>, line: &str) {
        let mut warnings = Vec::new();
        let content = match self.format {
            ExportFormat::Dot => undrawn.to_dot(None),
            ExportFormat::Jff => undrawn.to_jflap(None, &mut warnings),
            ExportFormat::Svg | ExportFormat::Tikz => {
                let warning = Diagnostic::warning("this line has a diagram that is too large to draw");
                warnings.extend(
                    undrawn.is_drawable().then(|| warning.hint("`--to dot` and `--to jff` need no drawing")),
                );
                None
            }
        };
        let extension = extension(self.format);
        let file = content
            .map(|content| OutputFile { name: self.names.next_named(own_name, line, extension), content });
        self.add(step, file, warnings);
    }

    fn add(&mut self, step: &Step, file: Option<OutputFile>, warnings: Vec<Diagnostic>) {
        for mut warning in warnings {
            warning.message = match &file {
                Some(file) => format!("in `{}`, {}", file.name, warning.message),
                None => format!("{}, so no `.{}` file is written", warning.message, extension(self.format)),
            };
            self.warnings.push(warning.at(step.offset()..step.offset()));
        }
        self.files.extend(file);
    }
}

fn extension(format: ExportFormat) -> &'static str {
    match format {
        ExportFormat::Svg => "svg",
        ExportFormat::Dot => "dot",
        ExportFormat::Tikz => "tex",
        ExportFormat::Jff => "jff",
    }
}

fn nothing_to_export(format: ExportFormat) -> Diagnostic {
    let held = match format {
        ExportFormat::Svg | ExportFormat::Tikz => "diagram",
        ExportFormat::Dot => "diagram of a machine or a tree",
        ExportFormat::Jff => "grammar and no diagram of a machine",
    };
    Diagnostic::warning(format!("there is nothing to export: the page shows no {held}"))
        .hint("`show=table`, `show=none` and hidden solutions leave a diagram out; `show show=diagram` asks for one")
}

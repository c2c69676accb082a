//! What the page shows for one verb line or body, as HTML and as JSON.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;

use super::outcome::JsonWriter;
use super::value::Value;
use crate::diagram::Medium;
use crate::markup::push_attribute;
use crate::options::Options;
use crate::typeset::{Depicted, Figure, Numbering, Part, Sheet, Written};

/// A line that has run, and is yet to be written.
pub struct Executed {
    /// Where it begins in the page.
    pub offset: usize,
    pub verb: &'static str,
    pub name: Option<String>,
    pub options: Options,
    /// Whether the line itself, not an outer level, said what to show.
    pub chose_show: bool,
    /// Likewise for `id`.
    pub chose_id: bool,
    /// The current value after it.
    pub current: Option<Arc<dyn Value>>,
    pub json: JsonWriter,
    pub write: Box<dyn FnOnce(&mut Sheet<'_>)>,
}

pub struct Step {
    offset: usize,
    verb: &'static str,
    name: Option<String>,
    options: Options,
    current: Option<Arc<dyn Value>>,
    json: JsonWriter,
    written: Written,
    pub(super) anchor: Option<String>,
    captions: Vec<String>,
}

#[derive(Serialize)]
struct StepJson<'a> {
    line: usize,
    verb: &'a str,
    name: Option<&'a str>,
    kind: Option<&'a str>,
    /// `machine` is there even if the current value is of another kind.
    #[serde(flatten)]
    current: BTreeMap<&'a str, Option<Box<RawValue>>>,
    html: String,
    svg: Option<String>,
    value: Box<RawValue>,
}

impl Step {
    pub(super) fn write(line: Executed, numbering: &mut Numbering) -> Self {
        let Executed { offset, verb, name, options, chose_show, current, json, write, .. } = line;
        let mut sheet = Sheet::new(&options, chose_show, numbering);
        if !options.shown().is_empty() {
            write(&mut sheet);
        }
        let written = sheet.finish(options.id.as_deref().or(name.as_deref()));
        let captions =
            written.parts.iter().filter_map(Part::caption).map(|caption| caption.text.plain()).collect();
        let anchor = options.id.clone().filter(|_| !written.parts.is_empty());
        Self { offset, verb, name, options, current, json, written, anchor, captions }
    }

    /// Where the step begins in the page.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// About how long its HTML is.
    pub(super) fn bytes(&self) -> usize {
        self.written.parts.iter().map(Part::bytes).sum()
    }

    /// One line of HTML, empty if the step shows nothing. `embed` gives the markup of each figure.
    pub fn html(&self, embed: &mut dyn FnMut(&Figure) -> String) -> String {
        let Written { parts, main, .. } = &self.written;
        if parts.is_empty() {
            return String::new();
        }
        let mut html = format!("<div class=\"sb-step sb-{}\"", self.verb);
        if let Some(id) = self.anchor().filter(|_| main.is_none()) {
            push_attribute("id", id, &mut html);
        }
        html.push('>');
        for (place, part) in parts.iter().enumerate() {
            part.write_html(self.anchor().filter(|_| *main == Some(place)), embed, &mut html);
        }
        html + "</div>"
    }

    /// The step as an entry of `steps` in `--to json`.
    pub fn json(&self, line: usize) -> impl Serialize {
        let result = self.written.result.and_then(|result| self.written.parts[result].figure());
        let kind = self.current.as_ref().map(|current| current.kind().key);
        let key = kind.filter(|&kind| kind != "finite").unwrap_or("machine");
        let value = self.current.as_ref().map(|current| current.json(&self.options));
        StepJson {
            line,
            verb: self.verb,
            name: self.name.as_deref(),
            kind,
            current: BTreeMap::from([("machine", None), (key, value)]),
            html: self.html(&mut |figure| figure.svg(Medium::Inline)),
            svg: result.map(|figure| figure.svg(Medium::File)),
            value: (self.json)(),
        }
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.written.parts.iter().filter_map(Part::figure)
    }

    /// What `export` may write though no figure depicts it.
    pub fn undrawn(&self) -> &[Arc<dyn Depicted>] {
        &self.written.undrawn
    }

    /// The line's `id=` or its `Name =`.
    pub fn name(&self) -> Option<&str> {
        self.options.id.as_deref().or(self.name.as_deref())
    }

    /// The value of `id=`, if it is in the HTML.
    pub fn anchor(&self) -> Option<&str> {
        self.anchor.as_deref()
    }

    /// The captions, as plain text.
    pub fn captions(&self) -> impl Iterator<Item = &str> {
        self.captions.iter().map(String::as_str)
    }
}

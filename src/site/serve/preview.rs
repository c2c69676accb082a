//! One state of the served site, and what it answers at each address.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{SystemTime, UNIX_EPOCH};

use super::changes::Changes;
use crate::diagnostic::Diagnostic;
use crate::markup::escape_all_quotes;
use crate::site::model::{Earlier, Resource};
use crate::site::output::render::{FileContent, Renderer};
use crate::site::path::SitePath;
use crate::site::publish::Site;
use crate::site::report::{Message, Report};
use crate::site::workers;

const RELOAD_SCRIPT: &str = include_str!("../../../templates/serve/reload.js");
const PANEL_STYLES: &str = include_str!("../../../templates/serve/problems.css");
/// The most messages that the panel in a page shows. The terminal has them all.
const MAX_SHOWN: usize = 50;

pub enum Reply {
    Found(FileContent),
    /// The address is a folder's, and lacks the final slash that its relative links need.
    Folder,
    NotFound(String),
    Broken(String),
}

pub struct Preview {
    /// Changes when a browser should reload, and between runs of the server.
    pub version: u128,
    pub report: Report,
    /// `None` while an error leaves no site to show.
    renderer: Option<Renderer>,
}

impl Preview {
    pub fn first(site: &Site) -> Self {
        let version = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros();
        Self::load(site, None, version)
    }

    /// Compiles only the pages that the changes bear on.
    pub fn after(&self, changes: &Changes, site: &Site) -> Self {
        let changed = |path: &SitePath| changes.include(path);
        let earlier =
            self.renderer.as_ref().map(|renderer| Earlier { model: &renderer.model, changed: &changed });
        let mut next = Self::load(site, earlier, self.version);
        let differs = match (&next.renderer, earlier) {
            (Some(renderer), Some(earlier)) => renderer.model.differs_from(earlier),
            (renderer, earlier) => renderer.is_some() || earlier.is_some(),
        };
        if differs || next.report.messages() != self.report.messages() {
            next.version += 1;
        }
        next
    }

    fn load(site: &Site, earlier: Option<Earlier<'_>>, version: u128) -> Self {
        let mut report = Report::default();
        // The author is still typing, so even a bug in the compiler must not end the server.
        let loaded = catch_unwind(AssertUnwindSafe(|| workers::run(|| site.load(earlier, &mut report))));
        let renderer = loaded.unwrap_or_else(|_| {
            let error = Diagnostic::error("statebook failed on this site, which is a bug in statebook");
            report.add_for(".", error.hint("undo the last change; the terminal has the details"));
            None
        });
        // Pages render on request, so one is tried now to bring a template's fault to the terminal.
        let home = SitePath::default().folder_address();
        let trial =
            renderer.as_ref().and_then(|site| site.content(&home, site.model.resources.get(&home)?).err());
        report.append(trial.unwrap_or_default());
        Self { version, report, renderer }
    }

    pub fn answer(&self, address: &SitePath) -> Reply {
        let Some(renderer) = &self.renderer else { return Reply::Broken(self.failure_page(&self.report)) };
        let resources = &renderer.model.resources;
        let Some(resource) = resources.get(address) else {
            if resources.contains_key(&address.folder_address()) {
                return Reply::Folder;
            }
            return Reply::NotFound(self.bare_page("<h1>Not found</h1><p><a href=\"/\">Home</a></p>"));
        };
        match (renderer.content(address, resource), resource) {
            (
                Ok(FileContent::Bytes(html)),
                Resource::Page(_) | Resource::FolderList(_) | Resource::Contents,
            ) => {
                let file = match resource {
                    Resource::Page(at) => renderer.model.pages[*at].page.source.name.as_str(),
                    _ => "",
                };
                let mut html = String::from_utf8_lossy(&html).into_owned();
                let end = html.rfind("</body>").unwrap_or(html.len());
                html.insert_str(end, &(self.problem_panel(file) + &self.reload_script()));
                Reply::Found(FileContent::Bytes(html.into_bytes().into()))
            }
            (Ok(content), _) => Reply::Found(content),
            (Err(report), _) => Reply::Broken(self.failure_page(&report)),
        }
    }

    /// The warnings of this page, and any error, since each would stop a build.
    fn problem_panel(&self, file: &str) -> String {
        let messages = self.report.messages().iter();
        let shown: Vec<&Message> =
            messages.filter(|message| message.is_error() || message.file() == file).collect();
        if shown.is_empty() {
            return String::new();
        }
        let noun = if shown.len() == 1 { "problem" } else { "problems" };
        format!(
            "<style>{PANEL_STYLES}</style><details class=\"sb-problems\"><summary>{} {noun}</summary>{}</details>",
            shown.len(),
            preformatted(shown.into_iter()),
        )
    }

    fn failure_page(&self, report: &Report) -> String {
        self.bare_page(&preformatted(report.messages().iter().filter(|message| message.is_error())))
    }

    fn bare_page(&self, body: &str) -> String {
        let head = "<meta charset=\"utf-8\"><meta name=\"color-scheme\" content=\"light dark\">\
                    <link rel=\"icon\" href=\"data:,\"><title>statebook</title>";
        format!("<!DOCTYPE html>{head}<body>{body}{}</body>", self.reload_script())
    }

    fn reload_script(&self) -> String {
        format!("<script data-version=\"{}\">{RELOAD_SCRIPT}</script>", self.version)
    }
}

fn preformatted<'a>(messages: impl Iterator<Item = &'a Message>) -> String {
    messages
        .take(MAX_SHOWN)
        .map(|message| format!("<pre>{}</pre>", escape_all_quotes(&message.to_string())))
        .collect()
}

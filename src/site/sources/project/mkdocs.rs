//! `mkdocs.yml`, as the MkDocs user guide describes it.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::description::{Nav, NavItem, Place, Project, Slugs, title_from};
use super::yaml::{self, Node, Value};
use crate::diagnostic::{Diagnostic, Severity, Source};
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::sources::patterns::Patterns;
use crate::site::sources::root::Root;

/// In the order in which MkDocs tries them.
const FILE_NAMES: [&str; 2] = ["mkdocs.yml", "mkdocs.yaml"];
/// How many files may inherit one from another.
const MAX_FILES: usize = 8;

pub fn read(root: &Root, report: &mut Report) -> Option<Project> {
    let mut project = Project {
        prefers_index: true,
        include_marks: &["--8<--"],
        slugs: Some(Slugs::MkDocs),
        titles_need_first_rank: true,
        ..Project::default()
    };
    let file = FILE_NAMES.iter().find_map(|name| project.read_file(&SitePath::new(*name), root, report))?;
    let keys = Keys::with_inherited(file, &mut project, root, report);
    project.title = keys.text("site_name", report).and_then(|(title, _)| title_from(title));
    project.set_source(keys.text("docs_dir", report), "docs", root, report);
    project.base = keys.plain("site_url").and_then(path_of_url).unwrap_or_default().to_owned();
    let is_false = |flag: &str| ["false", "no", "off"].contains(&flag.to_lowercase().as_str());
    project.directory_urls = !keys.plain("use_directory_urls").is_some_and(is_false);
    project.exclude = excluded(&keys, report);
    // Before MkDocs 1.0 the key was `pages`.
    project.nav = keys.get("nav").or_else(|| keys.get("pages")).map(|setting| nav(setting, report));
    Some(project)
}

struct Setting {
    node: Rc<Node>,
    /// Of its key.
    place: Place,
}

struct Keys(FxHashMap<String, Setting>);

impl Keys {
    /// A file's own keys replace those of the file that it names under `INHERIT`.
    fn with_inherited(
        mut file: Arc<Source>,
        project: &mut Project,
        root: &Root,
        report: &mut Report,
    ) -> Self {
        let mut keys = Self(FxHashMap::default());
        loop {
            let (pairs, fault) = yaml::top_keys(&file.text);
            let hint = "mend it; until then, only the keys that are sound by themselves are read";
            report.add(&file, fault.map(|fault| fault.hint(hint)));
            // Of a key that is written twice, the later counts.
            for (key, node) in pairs.into_iter().rev() {
                let place = Place { file: file.clone(), span: key.span.clone() };
                keys.0.entry(key.text().unwrap_or_default().to_owned()).or_insert(Setting { node, place });
            }
            let Some(Setting { node, place }) = keys.0.remove("INHERIT") else { return keys };
            let written = node.text().unwrap_or_default();
            let folder = project.files.last().map(SitePath::parent).unwrap_or_default();
            let parent = match root.find_from(&folder, written) {
                Ok(found) if project.files.len() >= MAX_FILES || project.files.contains(&found.path) => {
                    Err(Diagnostic::warning("these files inherit in a circle, or from too many others")
                        .hint("remove this `INHERIT`"))
                }
                Ok(found) => project.read_file(&found.path, root, report).ok_or_else(|| {
                    Diagnostic::warning("`INHERIT` names no file").hint("write the path of a `.yml` file")
                }),
                Err(miss) => Err(Diagnostic { severity: Severity::Warning, ..root.explain(written, &miss) }),
            };
            match parent {
                Ok(parent) => file = parent,
                Err(warning) => {
                    place.report(warning, report);
                    return keys;
                }
            }
        }
    }

    fn get(&self, key: &str) -> Option<&Setting> {
        self.0.get(key).filter(|setting| !matches!(setting.node.value, Value::Null))
    }

    /// For a key that matters too little to warn about.
    fn plain(&self, key: &str) -> Option<&str> {
        self.get(key)?.node.text()
    }

    fn text(&self, key: &str, report: &mut Report) -> Option<(&str, Place)> {
        let Setting { node, place } = self.get(key)?;
        if node.text().is_none() {
            place.report(unread(&format!("`{key}`"), node, "write it as text, in quotes"), report);
        }
        Some((node.text()?, place.clone()))
    }
}

fn unread(what: &str, node: &Node, hint: &str) -> Diagnostic {
    match node.value {
        Value::Unknown => {
            Diagnostic::warning(format!("{what} is not read, because it comes from the environment"))
                .hint("give it a default, as in `!ENV [NAME, 'default']`")
        }
        _ => Diagnostic::warning(format!("{what} is not read, because MkDocs has no such form")).hint(hint),
    }
}

fn path_of_url(url: &str) -> Option<&str> {
    Some(url.split_once("://")?.1.split_once('/')?.1.trim_matches('/'))
}

/// What `mkdocs build` keeps from readers, which may well be the answers.
fn excluded(keys: &Keys, report: &mut Report) -> Patterns {
    let mut patterns = Vec::new();
    for key in ["draft_docs", "exclude_docs"] {
        let Some((text, place)) = keys.text(key, report) else { continue };
        let lines = text.lines().map(|line| line.split(" #").next().unwrap_or_default().trim());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match Patterns::check(line) {
                Ok(()) => patterns.push(line),
                Err(error) => place.report(Diagnostic { severity: Severity::Warning, ..error }, report),
            }
        }
    }
    Patterns::with_exceptions(&patterns)
}

fn nav(setting: &Setting, report: &mut Report) -> Nav {
    let mut reader = NavReader { items: Vec::new(), warnings: Vec::new() };
    reader.entries(&setting.node, 0);
    report.add(&setting.place.file, reader.warnings);
    Nav { place: setting.place.clone(), items: reader.items }
}

struct NavReader {
    items: Vec<NavItem>,
    warnings: Vec<Diagnostic>,
}

impl NavReader {
    /// An entry is `path`, `Title: path` or `Title:` over more entries.
    fn entries(&mut self, node: &Node, depth: usize) {
        match &node.value {
            Value::Null => {}
            Value::Unknown => self.warnings.push(unread("this entry", node, "").at(node.span.clone())),
            Value::Text(path) => self.push(depth, None, Some(path), node),
            Value::List(entries) => {
                for entry in entries {
                    self.entries(entry, depth);
                }
            }
            Value::Map(pairs) => {
                for (title, value) in pairs {
                    self.push(depth, title.text(), value.text(), title);
                    if value.text().is_none() {
                        self.entries(value, depth + 1);
                    }
                }
            }
        }
    }

    fn push(&mut self, depth: usize, title: Option<&str>, destination: Option<&str>, node: &Node) {
        let (title, destination) =
            (title.and_then(title_from), destination.map(|text| text.trim().to_owned()));
        self.items.push(NavItem { depth, title, destination, span: node.span.clone() });
    }
}

//! The templates, styles and scripts, each built in or replaced from the site's `templates/`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use tera::{Context, ErrorKind, Tera};

use super::path::SitePath;
use super::report::Report;
use super::sources::root::{FileKind, Root};
use crate::diagnostic::{Diagnostic, Source};
use crate::options::Lang;
use crate::suggest;

pub const OVERRIDES: &str = "templates";
const ASSETS: &str = "_statebook";
/// Under this prefix a replacement can extend the template that it replaces.
const BUILT_IN_PREFIX: &str = "statebook/";

pub const MATH_FONT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/math.otf"));
pub const MATH_FONT_LICENCE: &str = include_str!("../../templates/math-font-licence.txt");

macro_rules! built_in {
    ($name:literal) => {
        ($name, include_str!(concat!("../../templates/", $name)))
    };
}

const BUILT_IN: &[(&str, &str)] = &[
    built_in!("page.html"),
    built_in!("list.html"),
    built_in!("forward.html"),
    built_in!("standalone.html"),
    built_in!("theme.css"),
    built_in!("prose.css"),
    built_in!("dialects.css"),
    built_in!("layout.css"),
    built_in!("search.css"),
    built_in!("stepper.css"),
    built_in!("print.css"),
    built_in!("highlight.css"),
    built_in!("math.css"),
    built_in!("blocks.css"),
    built_in!("grammar.css"),
    built_in!("lr.css"),
    built_in!("machines.css"),
    built_in!("common.js"),
    built_in!("reading.js"),
    built_in!("carry.js"),
    built_in!("layout.js"),
    built_in!("search.js"),
    built_in!("controls.js"),
    built_in!("stepper.js"),
    built_in!("parser.js"),
    built_in!("pushdown.js"),
    built_in!("turing.js"),
    built_in!("branching.js"),
    built_in!("machines.js"),
];

/// What the content of a page needs, in or out of a site.
const CONTENT_STYLES: &[&str] = &[
    "theme.css",
    "prose.css",
    "dialects.css",
    "highlight.css",
    "blocks.css",
    "grammar.css",
    "lr.css",
    "machines.css",
    "stepper.css",
];
const CONTENT_SCRIPTS: &[&str] = &[
    "common.js",
    "reading.js",
    "controls.js",
    "stepper.js",
    "parser.js",
    "pushdown.js",
    "turing.js",
    "branching.js",
    "machines.js",
];

pub fn asset_address(name: &str) -> SitePath {
    SitePath::new(ASSETS).child(name)
}

/// Where the list of all pages is published.
pub fn contents_address() -> SitePath {
    asset_address("contents.html")
}

pub struct Theme {
    tera: Tera,
    overrides: BTreeMap<String, Source>,
}

impl Theme {
    /// `None` after an error. Without a root, the built-in theme.
    pub fn load(root: Option<&Root>, report: &mut Report) -> Option<Self> {
        let errors = report.errors();
        let overrides = root.map(|root| read_overrides(root, report)).unwrap_or_default();
        let mut templates: BTreeMap<Cow<'_, str>, &str> = BTreeMap::new();
        for &(name, text) in BUILT_IN.iter().filter(|(name, _)| is_template(name)) {
            templates.insert(name.into(), text);
            if overrides.keys().any(|name| is_template(name)) {
                templates.insert(format!("{BUILT_IN_PREFIX}{name}").into(), text);
            }
        }
        let replaced = overrides.iter().filter(|(name, _)| is_template(name));
        templates.extend(replaced.map(|(name, source)| (name.into(), source.text.as_str())));
        let mut tera = Tera::new();
        let outcome = tera.add_raw_templates(templates);
        let theme = Self { tera, overrides };
        if let Err(error) = outcome {
            report.append(theme.explain(&error));
        }
        (report.errors() == errors).then_some(theme)
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        fn texts(theme: &Theme) -> impl Iterator<Item = (&String, &String)> {
            theme.overrides.iter().map(|(name, source)| (name, &source.text))
        }
        texts(self).eq(texts(other))
    }

    pub fn render(&self, template: &str, context: &Context) -> Result<String, Report> {
        self.tera.render(template, context).map_err(|error| self.explain(&error))
    }

    fn explain(&self, error: &tera::Error) -> Report {
        let hint = "templates are Tera 2; the manual's Configuration page lists their variables";
        let mut report = Report::default();
        if let ErrorKind::SyntaxError(fault) | ErrorKind::RenderingError(fault) = error.kind()
            && let Some(source) = self.overrides.get(fault.filename())
        {
            report
                .add(source, [Diagnostic::error(fault.message()).at(fault.span().range.clone()).hint(hint)]);
        } else {
            let text = error.to_string();
            report
                .add_for(OVERRIDES, Diagnostic::error("a template is invalid").note(text.trim()).hint(hint));
        }
        report
    }

    pub fn text(&self, name: &str) -> &str {
        let built_in = || BUILT_IN.iter().find(|file| file.0 == name).map_or("", |file| file.1);
        self.overrides.get(name).map_or_else(built_in, |source| &source.text)
    }

    fn joined(&self, groups: &[&[&str]]) -> String {
        groups.concat().iter().map(|name| self.text(name)).collect::<Vec<_>>().join("\n")
    }

    pub fn site_styles(&self) -> String {
        self.joined(&[CONTENT_STYLES, &["layout.css", "search.css", "print.css"]])
    }

    pub fn site_script(&self) -> String {
        self.script(&[CONTENT_SCRIPTS, &["carry.js", "layout.js", "search.js"]])
    }

    pub fn standalone_styles(&self) -> String {
        self.joined(&[CONTENT_STYLES, &["print.css"]])
    }

    pub fn standalone_script(&self) -> String {
        self.script(&[CONTENT_SCRIPTS])
    }

    /// The files share one function scope, so that they leave no names for a page's own to meet.
    fn script(&self, groups: &[&[&str]]) -> String {
        format!("(() => {{\n\"use strict\";\n{}}})();\n", self.joined(groups))
    }

    /// The math styles, with the font at `font_url`.
    pub fn math_styles(&self, font_url: &str) -> String {
        let face = format!("@font-face {{ font-family: \"Statebook Math\"; src: url(\"{font_url}\"); }}");
        format!("{face}\n{}", self.text("math.css"))
    }
}

fn is_template(name: &str) -> bool {
    name.ends_with(".html")
}

/// A `templates/` folder may be older than the site and meant for something else, so its other
/// HTML files count as templates only once a built-in one is replaced.
fn read_overrides(root: &Root, report: &mut Report) -> BTreeMap<String, Source> {
    let Ok(folder) = root.find(&SitePath::new(OVERRIDES)) else { return BTreeMap::new() };
    let listing = root.listing(&folder.path);
    let known = || BUILT_IN.iter().map(|&(name, _)| name);
    let replaces_template = known().any(|name| is_template(name) && listing.has(name));
    let mut overrides = BTreeMap::new();
    for (name, _) in
        listing.entries().iter().filter(|(name, kind)| *kind != FileKind::Folder && !name.starts_with('.'))
    {
        let path = folder.path.child(name);
        if known().any(|known| known == name) || (replaces_template && is_template(name)) {
            let (source, diagnostics) = root.read_source(&path);
            report.add(&source, diagnostics);
            overrides.insert(name.clone(), source);
        } else if let Some(meant) = suggest::nearest(name, known())
            && strsim::osa_distance(&name.to_lowercase(), meant) <= 1
            && path.has_extension(&["html", "htm", "css", "js"])
        {
            let warning = Diagnostic::warning("this file replaces no built-in template");
            report.add_for(root.name_of(&path), warning.hint(format!("did you mean `{meant}`?")));
        }
    }
    overrides
}

/// The wording of the templates. The scripts keep their own, in `common.js`.
pub fn words(lang: Lang) -> BTreeMap<&'static str, &'static str> {
    const WORDS: &[(&str, &str, &str)] = &[
        ("contents", "Contents", "目录"),
        ("on_this_page", "On this page", "本页内容"),
        ("previous", "Previous", "上一页"),
        ("next", "Next", "下一页"),
        ("skip", "Skip to content", "跳到正文"),
        ("more", "… {} more", "…… 另有 {} 项"),
        ("other_pages", "Other pages", "其他页面"),
    ];
    WORDS.iter().map(|&(key, en, zh)| (key, if lang == Lang::Zh { zh } else { en })).collect()
}

/// A file as a URL that holds it.
pub fn data_url(name: &str, bytes: &[u8]) -> String {
    format!(
        "data:{};base64,{}",
        mime_guess::from_path(name).first_or_octet_stream(),
        BASE64_STANDARD.encode(bytes)
    )
}

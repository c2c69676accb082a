//! Fills the templates, and gives the bytes of any address in a model.
//!
//! The variables set here are public: the manual lists them for authors of templates.

use std::borrow::Cow;
use std::path::PathBuf;

use serde::Serialize;
use tera::{Context, Value};

use crate::options::Lang;
use crate::page::Settings;
use crate::site::model::{Model, Resource};
use crate::site::navigation::outline::{Entry, Outline};
use crate::site::navigation::search;
use crate::site::navigation::sidebar::{self, SidebarRow};
use crate::site::pages::compile::CompiledPage;
use crate::site::path::SitePath;
use crate::site::report::Report;
use crate::site::theme::{self, Theme};

/// The deepest headings that "On this page" lists.
const MAX_HEADING_LEVEL: u8 = 3;

pub enum FileContent {
    Bytes(Cow<'static, [u8]>),
    /// A file to copy, which may be too large to hold.
    File(PathBuf),
}

/// A row of the sidebar or of a list of pages.
#[derive(Default, Serialize)]
struct RowVariables<'a> {
    title: &'a str,
    url: Option<String>,
    external: Option<&'a str>,
    depth: usize,
    current: bool,
    collapsed: bool,
}

impl<'a> RowVariables<'a> {
    fn of(entry: &'a Entry) -> Self {
        let fragment = entry.fragment.as_ref().map(|fragment| format!("#{fragment}")).unwrap_or_default();
        let url = entry.address.as_ref().map(|address| address.url() + &fragment);
        Self {
            title: &entry.title,
            url,
            external: entry.external.as_deref(),
            depth: entry.depth,
            ..Self::default()
        }
    }

    fn value(&self) -> Value {
        Value::from_serializable(self)
    }
}

#[derive(Default, Serialize)]
struct PageVariables<'a> {
    title: String,
    url: String,
    lang: &'a str,
    content: &'a str,
    needs_heading: bool,
    uses_math: bool,
    headings: Vec<HeadingVariables<'a>>,
}

#[derive(Serialize)]
struct HeadingVariables<'a> {
    anchor: &'a str,
    html: &'a str,
    depth: u8,
}

impl<'a> PageVariables<'a> {
    fn of(compiled: &'a CompiledPage, title: &str, settings: &Settings) -> Self {
        let page = &compiled.page;
        let first_rank = page.headings.iter().filter(|heading| heading.level == 1).count();
        let opens_with_title = page.headings.first().is_some_and(|first| {
            first.text == title || (first.level == 1 && first_rank == 1 && page.title.is_some())
        });
        let has_raw_title = first_rank == 0 && page.title.is_some() && page.html.contains("<h1");
        // Forty entries that all read "Solution" would tell a reader nothing.
        let is_solution = |text: &str| crate::page::names_solution(text, &settings.solution_headings);
        let listed = page.headings.iter().skip(usize::from(opens_with_title));
        let listed = listed.filter(|heading| !is_solution(&heading.text));
        let top = listed.clone().map(|heading| heading.level).min().unwrap_or(1);
        let headings = listed.filter(|heading| heading.level <= MAX_HEADING_LEVEL.max(top)).map(|heading| {
            HeadingVariables { anchor: &heading.anchor, html: &heading.html, depth: heading.level - top }
        });
        Self {
            title: title.to_owned(),
            url: compiled.address.url(),
            lang: language_tag(page.lang),
            content: &page.html,
            needs_heading: !opens_with_title
                && !has_raw_title
                && (page.title.is_some() || !page.html.is_empty()),
            uses_math: page.uses_math,
            headings: headings.collect(),
        }
    }
}

fn language_tag(lang: Lang) -> &'static str {
    match lang {
        Lang::En => "en",
        Lang::Zh => "zh-CN",
    }
}

/// A model, with the values that all of its pages share.
pub struct Renderer {
    pub model: Model,
    lang: Lang,
    site: Value,
    /// One for each entry of the outline. A sidebar shares them instead of building its own.
    items: Vec<Value>,
}

impl Renderer {
    pub fn new(model: Model) -> Self {
        let config = &model.tree.config;
        let chinese = model.pages.iter().filter(|compiled| compiled.page.lang == Lang::Zh).count();
        let commonest = if chinese * 2 > model.pages.len() { Lang::Zh } else { Lang::En };
        let lang = config.settings.options.lang.unwrap_or(commonest);
        let home_title = match model.resources.get(&SitePath::default().folder_address()) {
            Some(Resource::Page(at)) => model.pages[*at].page.title.as_deref(),
            _ => None,
        };
        let title = model.tree.title().or(home_title).map_or_else(|| model.tree.name(), str::to_owned);
        let css: Vec<String> = config.css.iter().map(|path| model.tree.layout.address(path).url()).collect();
        let site = Value::from_serializable(&serde_json::json!({ "title": title, "css": css }));
        let items = model.outline().entries.iter().map(|entry| RowVariables::of(entry).value()).collect();
        Self { model, lang, site, items }
    }

    pub fn content(&self, address: &SitePath, resource: &Resource) -> Result<FileContent, Report> {
        let Model { theme, tree, pages, .. } = &self.model;
        let text = match resource {
            Resource::Page(at) => {
                let compiled = &pages[*at];
                let mut page = PageVariables::of(compiled, self.title_of(compiled), &tree.config.settings);
                // VuePress draws its home page from the front matter, which would leave ours blank.
                let list;
                if compiled.file.path.is_index() && page.content.trim().is_empty() {
                    list = self.list_html(address, self.pages_under(address))?;
                    (page.content, page.needs_heading) = (&list, true);
                }
                theme.render("page.html", &self.context(&compiled.address, &page, compiled.page.lang))?
            }
            Resource::Forward(to) => {
                let mut context = Context::new();
                context.insert("url", &to.url_from(address));
                theme.render("forward.html", &context)?
            }
            Resource::FolderList(at) => {
                self.list(address, &self.model.folders.entries[*at].title, self.pages_under(address))?
            }
            Resource::Contents if address.parent().is_top() => {
                self.list(address, &tree.name(), self.contents())?
            }
            Resource::Contents => self.list(address, theme::words(self.lang)["contents"], self.contents())?,
            Resource::Styles => theme.site_styles(),
            Resource::Script => theme.site_script(),
            Resource::MathStyles => theme.math_styles("math.otf"),
            Resource::SearchIndex => return Ok(FileContent::Bytes(self.search_index().into())),
            Resource::Fixed(bytes) => return Ok(FileContent::Bytes(Cow::Borrowed(bytes))),
            Resource::Copy(file) => return Ok(FileContent::File(file.target.under(tree.root.folder()))),
        };
        Ok(FileContent::Bytes(text.into_bytes().into()))
    }

    /// In reading order, which is the order of equally good results.
    fn search_index(&self) -> Vec<u8> {
        let mut pages: Vec<&CompiledPage> = self.model.pages.iter().map(AsRef::as_ref).collect();
        pages.sort_by_cached_key(|page| self.model.outline().position(&page.address).unwrap_or(usize::MAX));
        search::index(pages.into_iter().map(|page| (page, self.title_of(page))))
    }

    /// A page with no title of its own takes the one that the author's outline gives it.
    fn title_of<'a>(&'a self, compiled: &'a CompiledPage) -> &'a str {
        let outline = self.model.outline();
        let entry = outline.position(&compiled.address).map(|at| &outline.entries[at]);
        let entry = entry.filter(|entry| entry.fragment.is_none() && compiled.page.title.is_none());
        entry.map_or(compiled.title(), |entry| &entry.title)
    }

    /// The whole outline, then the pages that it leaves out.
    fn contents(&self) -> Vec<Value> {
        let Model { folders, resources, .. } = &self.model;
        let is_unlisted = |address: &SitePath| {
            matches!(resources.get(address), Some(Resource::Page(_)))
                && self.model.outline().position(address).is_none()
        };
        let unlisted = folders.entries.iter().filter(|entry| entry.address.as_ref().is_some_and(is_unlisted));
        let mut unlisted =
            unlisted.map(|entry| RowVariables { depth: 1, ..RowVariables::of(entry) }.value()).peekable();
        let label = RowVariables { title: theme::words(self.lang)["other_pages"], ..RowVariables::default() };
        let label = unlisted.peek().map(|_| label.value());
        self.items.iter().cloned().chain(label).chain(unlisted).collect()
    }

    /// The rows that list the folder whose index is at `address`.
    fn pages_under(&self, address: &SitePath) -> Vec<Value> {
        let folders = &self.model.folders;
        let Some(at) = folders.position(address).filter(|_| !address.parent().is_top()) else {
            return self.contents();
        };
        let depth = folders.entries[at].depth + 1;
        let entries = folders.descendants(at).map(|at| &folders.entries[at]);
        entries
            .map(|entry| RowVariables { depth: entry.depth - depth, ..RowVariables::of(entry) }.value())
            .collect()
    }

    fn list_html(&self, address: &SitePath, items: Vec<Value>) -> Result<String, Report> {
        let mut context = Context::new();
        context.insert("root", &address.url_of_top());
        context.insert_value("pages", items.into());
        self.model.theme.render("list.html", &context)
    }

    fn list(&self, address: &SitePath, title: &str, items: Vec<Value>) -> Result<String, Report> {
        let page = PageVariables {
            content: &self.list_html(address, items)?,
            title: title.to_owned(),
            url: address.url(),
            lang: language_tag(self.lang),
            needs_heading: true,
            ..PageVariables::default()
        };
        self.model.theme.render("page.html", &self.context(address, &page, self.lang))
    }

    fn context(&self, address: &SitePath, page: &PageVariables<'_>, lang: Lang) -> Context {
        let outline = self.model.outline();
        let current = outline.position(address);
        let [previous, next] = current.map_or([None, None], |at| outline.neighbours(at));
        let mut context = Context::new();
        context.insert_value("site", self.site.clone());
        context.insert("page", page);
        context.insert("root", &address.url_of_top());
        context.insert("words", &theme::words(lang));
        context.insert_value("sidebar", self.sidebar(outline, current, lang).into());
        context.insert_value("previous", previous.map(|at| self.items[at].clone()).into());
        context.insert_value("next", next.map(|at| self.items[at].clone()).into());
        context
    }

    fn sidebar(&self, outline: &Outline, current: Option<usize>, lang: Lang) -> Vec<Value> {
        let item = |row| match row {
            SidebarRow::Entry(at) if Some(at) == current => {
                RowVariables { current: true, ..RowVariables::of(&outline.entries[at]) }.value()
            }
            SidebarRow::Entry(at) => self.items[at].clone(),
            SidebarRow::Collapsed(at) => {
                let url = outline.first_address(at).map(SitePath::url);
                RowVariables { collapsed: true, url, ..RowVariables::of(&outline.entries[at]) }.value()
            }
            SidebarRow::Gap { first, count } => RowVariables {
                title: &theme::words(lang)["more"].replace("{}", &count.to_string()),
                url: Some(format!("{}#sb-entry-{first}", theme::contents_address())),
                depth: outline.entries[first].depth,
                ..RowVariables::default()
            }
            .value(),
        };
        sidebar::rows(outline, current).into_iter().map(item).collect()
    }
}

/// One page with its styles, script and font inside it. `extra_styles` come last.
pub fn standalone(
    compiled: &CompiledPage,
    settings: &Settings,
    theme: &Theme,
    extra_styles: &str,
) -> Result<String, Report> {
    let mut styles = theme.standalone_styles();
    if compiled.page.uses_math {
        styles += &format!("/*\n{}*/\n", theme::MATH_FONT_LICENCE);
        styles += &theme.math_styles(&theme::data_url("math.otf", theme::MATH_FONT));
    }
    let mut context = Context::new();
    let mut page = PageVariables::of(compiled, compiled.title(), settings);
    // By itself, a fragment of a page is shown as it is.
    page.needs_heading &=
        compiled.page.title.is_some() || (compiled.file.path.is_markdown() && page.headings.len() > 1);
    context.insert("page", &page);
    context.insert("words", &theme::words(compiled.page.lang));
    context.insert("styles", &(styles + extra_styles));
    context.insert("script", &theme.standalone_script());
    theme.render("standalone.html", &context)
}

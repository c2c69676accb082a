//! Finds the links and images that point into the site, and has the host resolve them.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::dialects::{github_images, vue_paths};
use super::markdown::raw_html::RawTag;
use super::markdown::{Content, Item, end_of};
use super::{Host, Link};
use crate::diagnostic::{Diagnostic, Span};
use crate::markup::escape;

/// Each costs a look at the disk.
const MAX_LINKS: usize = 10_000;

/// Rewrites each link, in Markdown and in raw HTML.
pub fn resolve(items: &mut [Item], host: &dyn Host, diagnostics: &mut Vec<Diagnostic>) {
    let mut resolver = Resolver { host, diagnostics, span: 0..0, count: 0 };
    for item in items {
        resolver.span = item.span.clone();
        match &mut item.content {
            Content::Markdown(Event::Start(Tag::Link { link_type: LinkType::Email, .. })) => {}
            Content::Markdown(Event::Start(Tag::Link { dest_url, .. })) => {
                *dest_url = resolver.url(dest_url, false).into();
            }
            Content::Markdown(Event::Start(Tag::Image { dest_url, .. })) => {
                *dest_url = resolver.url(dest_url, true).into();
            }
            Content::Tag(tag) => resolver.tag(tag),
            _ => {}
        }
    }
}

/// Leaves only the text of a link to one of `anchors`, which are no longer on the page.
pub fn unlink(items: &mut [Item], anchors: &[String]) {
    let anchors: rustc_hash::FxHashSet<&str> = anchors.iter().map(String::as_str).collect();
    for start in 0..items.len() {
        let Some(Tag::Link { dest_url, .. }) = items[start].starts() else { continue };
        let Some(fragment) = dest_url.strip_prefix('#') else { continue };
        let end = end_of(items, start);
        if anchors.contains(&*percent_encoding::percent_decode_str(fragment).decode_utf8_lossy())
            && items[end].ends() == Some(TagEnd::Link)
        {
            items[start].content = Content::Text(String::new());
            items[end].content = Content::Text(String::new());
        }
    }
}

struct Resolver<'a> {
    host: &'a dyn Host,
    diagnostics: &'a mut Vec<Diagnostic>,
    span: Span,
    count: usize,
}

impl Resolver<'_> {
    fn url(&mut self, written: &str, embedded: bool) -> String {
        let url = written.trim();
        if url.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("file:")) {
            let warning =
                Diagnostic::warning(format!("`{url}` is a file on one computer, so readers will not see it"))
                    .hint("put the file in the site's folder, and write its path from this page");
            self.diagnostics.push(warning.at(self.span.clone()));
        }
        if embedded
            && self.count < MAX_LINKS
            && is_external(url)
            && let Some(path) = github_images::file_at(url).and_then(|file| self.host.search(&file).pop())
        {
            // The query was for GitHub, and the fragment is for the picture.
            return self.url(&(path + url.find('#').map_or("", |at| &url[at..])), true);
        }
        if url.is_empty() || url == "#" || is_external(url) {
            return written.to_owned();
        }
        self.count += 1;
        if self.count == MAX_LINKS + 1 {
            let error = Diagnostic::error(format!(
                "the page has more than the limit of {MAX_LINKS} links and images"
            ));
            self.diagnostics.push(error.at(self.span.clone()).hint("split it into several pages"));
        }
        if self.count > MAX_LINKS {
            return written.to_owned();
        }
        let (before_fragment, fragment) = split_off(url, '#');
        let (path, query) = split_off(before_fragment, '?');
        let link = Link {
            path: path.to_owned(),
            fragment: fragment.map(str::to_owned),
            embedded,
            span: self.span.clone(),
        };
        let mut resolved = self.host.resolve(&link, self.diagnostics);
        if let Some(query) = query.filter(|_| !resolved.starts_with("data:")) {
            resolved.insert_str(resolved.find('#').unwrap_or(resolved.len()), &format!("?{query}"));
        }
        resolved
    }

    fn tag(&mut self, tag: &mut RawTag) {
        vue_paths::read(tag);
        let (mut html, mut copied) = (String::new(), 0);
        for attribute in &tag.attributes {
            let written = tag.value(attribute);
            let resolved = match (tag.name.as_str(), attribute.name.as_str()) {
                ("base", _) => continue,
                ("a" | "area", "href" | "xlink:href") => self.url(&written, false),
                // Inside an author's own SVG these name a shape, not a file.
                (_, "href" | "xlink:href") if written.starts_with('#') => continue,
                (_, "src" | "poster" | "href" | "xlink:href") | ("object", "data") => {
                    self.url(&written, true)
                }
                (_, "srcset") => self.candidates(&written),
                _ => continue,
            };
            if resolved != written {
                html.extend([&tag.html[copied..attribute.value.start], "\"", &escape(&resolved), "\""]);
                copied = attribute.value.end;
            }
        }
        if copied > 0
            && let Some(rewritten) = RawTag::parse(&(html + &tag.html[copied..]))
        {
            *tag = rewritten;
        }
    }

    /// A list such as `a.png 1x, b.png 2x`.
    fn candidates(&mut self, list: &str) -> String {
        if list.contains("data:") {
            return list.to_owned();
        }
        let candidates =
            list.split(',').map(str::trim).filter(|candidate| !candidate.is_empty()).map(|candidate| {
                let is_size =
                    |size: &str| size.ends_with(['x', 'w']) && size.starts_with(|c: char| c.is_ascii_digit());
                match candidate.rsplit_once(char::is_whitespace).filter(|(_, size)| is_size(size)) {
                    Some((url, size)) => format!("{} {size}", self.url(url, true)),
                    None => self.url(candidate, true),
                }
            });
        candidates.collect::<Vec<_>>().join(", ")
    }
}

fn split_off(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// One letter before a colon is a drive on Windows, not a scheme.
fn is_external(url: &str) -> bool {
    let is_scheme = |scheme: &str| {
        scheme.len() > 1
            && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    url.starts_with("//") || url.split_once(':').is_some_and(|(scheme, _)| is_scheme(scheme))
}

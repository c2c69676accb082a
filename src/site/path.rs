//! Paths within a site, spelled the same on every system.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const ESCAPED_IN_URL: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'_').remove(b'.').remove(b'~');

/// Names joined by `/`, from the top of the sources or of the output, with no `.` or `..`.
/// The top itself is the default.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SitePath(String);

impl SitePath {
    /// For a path that is already in this form.
    pub fn new(path: impl Into<String>) -> Self {
        Self(path.into())
    }

    /// `None` unless `path` is relative, plain and valid Unicode.
    pub fn from_relative(path: &Path) -> Option<Self> {
        path.components().try_fold(Self::default(), |folder, component| match component {
            Component::Normal(name) => Some(folder.child(name.to_str()?)),
            _ => None,
        })
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_top(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.split_terminator('/')
    }

    pub fn name(&self) -> &str {
        self.0.rsplit('/').next().unwrap_or_default()
    }

    pub fn stem(&self) -> &str {
        self.name().rsplit_once('.').map_or(self.name(), |(stem, _)| stem)
    }

    pub fn has_extension(&self, extensions: &[&str]) -> bool {
        let found = self.name().rsplit_once('.');
        found.is_some_and(|(_, found)| extensions.iter().any(|wanted| wanted.eq_ignore_ascii_case(found)))
    }

    pub fn parent(&self) -> Self {
        Self::new(self.0.rsplit_once('/').map_or("", |(folder, _)| folder))
    }

    /// This path and the folders that hold it, innermost first, without the top.
    pub fn ancestors(&self) -> impl Iterator<Item = Self> + use<> {
        std::iter::successors(Some(self.clone()), |path| Some(path.parent()))
            .take_while(|path| !path.is_top())
    }

    pub fn child(&self, name: &str) -> Self {
        if self.is_top() { Self::new(name) } else { Self(format!("{}/{name}", self.0)) }
    }

    /// Whether this is `folder` or lies in it.
    pub fn is_within(&self, folder: &Self) -> bool {
        let rest = self.0.strip_prefix(&folder.0);
        folder.is_top() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// What is left of this path below `folder`, which must hold it.
    pub fn relative_to(&self, folder: &Self) -> Self {
        Self::new(self.0.strip_prefix(&folder.0).unwrap_or(&self.0).trim_start_matches('/'))
    }

    /// Follows a path written with either slash from this folder, or from the top if it starts
    /// with one. `None` if it leaves the site.
    pub fn join(&self, written: &str) -> Option<Self> {
        if matches!(written.as_bytes(), [_, b':', b'/' | b'\\', ..] | [b'\\', b'\\', ..]) {
            return None;
        }
        let start = if written.starts_with(['/', '\\']) { &Self::default() } else { self };
        let mut names: Vec<&str> = start.names().collect();
        for name in written.split(['/', '\\']) {
            match name {
                "" | "." => {}
                ".." => drop(names.pop()?),
                _ => names.push(name),
            }
        }
        Some(Self(names.join("/")))
    }

    pub fn under(&self, folder: &Path) -> PathBuf {
        let mut path = folder.to_owned();
        path.extend(self.names());
        path
    }

    pub fn is_markdown(&self) -> bool {
        self.has_extension(&["md", "markdown"])
    }

    /// Whether a page of this name stands for its folder.
    pub fn is_index(&self) -> bool {
        ["readme", "index"].iter().any(|stem| stem.eq_ignore_ascii_case(self.stem()))
    }

    /// Where the page of this source is published.
    pub fn page_address(&self) -> Self {
        let folder = self.parent();
        if self.is_index() { folder.folder_address() } else { folder.child(&format!("{}.html", self.stem())) }
    }

    pub fn folder_address(&self) -> Self {
        self.child("index.html")
    }

    /// The URL from the top of the site.
    pub fn url(&self) -> String {
        utf8_percent_encode(&self.0, ESCAPED_IN_URL).to_string()
    }

    /// The URL by which the file `from` reaches this one.
    pub fn url_from(&self, from: &Self) -> String {
        let (folder, from_folder) = (self.parent(), from.parent());
        let shared = folder.names().zip(from_folder.names()).take_while(|(a, b)| a == b).count();
        let down = Self(self.names().skip(shared).collect::<Vec<_>>().join("/"));
        "../".repeat(from_folder.names().count() - shared) + &down.url()
    }

    /// What leads from this file back to the top of the site.
    pub fn url_of_top(&self) -> String {
        "../".repeat(self.0.matches('/').count())
    }
}

impl fmt::Display for SitePath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::SitePath;

    #[test]
    fn join_stays_inside_the_site() {
        let join = |written| SitePath::new("a/b").join(written).map(|path| path.0);
        assert_eq!(join(r"..\c\.\d.png").as_deref(), Some("a/c/d.png"));
        assert_eq!(join("/c//d/").as_deref(), Some("c/d"));
        for outside in ["../../../x", "c/../../../../a/x", r"C:\x", "c:/x", r"\\server\x", "/../x"] {
            assert_eq!(join(outside), None, "{outside}");
        }
    }

    #[test]
    fn urls_are_relative_and_escaped() {
        let url = |to, from| SitePath::new(to).url_from(&SitePath::new(from));
        assert_eq!(url("a/x.html", "a/x.html"), "x.html");
        assert_eq!(url("a/c/x.html", "a/b/y.html"), "../c/x.html");
        assert_eq!(url("a", "a/y.html"), "../a");
        assert_eq!(url("c:# 1%.png", "y.html"), "c%3A%23%201%25.png");
    }
}

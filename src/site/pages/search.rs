//! Finds the files that a page names without giving their paths.

use std::cmp::Reverse;
use std::path::Path;

use crate::page::Sought;
use crate::site::path::SitePath;
use crate::site::sources::root::{folded, read_bounded};
use crate::site::sources::tree::SourceTree;

/// The links from `page` to what fits best.
pub fn search(sought: &Sought, page: &SitePath, tree: &SourceTree) -> Vec<String> {
    let found = match sought {
        Sought::Named(name) => by_name(name, page, tree),
        Sought::InRepository { repository, path } => Vec::from_iter(in_repository(repository, path, tree)),
    };
    found.iter().map(|path| path.url_from(page)).collect()
}

/// The files that fit a name best, the likeliest first.
pub fn by_name(name: &str, page: &SitePath, tree: &SourceTree) -> Vec<SitePath> {
    let name = name.replace('\\', "/");
    // `[[LICENSE]]` is no page, and in a GitHub wiki a hyphen stands for each space.
    let as_file = Some(name.clone()).filter(|name| SitePath::new(name).name().contains('.'));
    let spellings =
        [format!("{name}.md"), format!("{name}.markdown"), format!("{}.md", name.replace(' ', "-"))];
    let mut found = as_file.iter().chain(&spellings).map(|spelling| by_path_end(spelling, page, tree));
    found.find(|paths| !paths.is_empty()).unwrap_or_default()
}

/// A whole path wins, from the page's folder or from the top. Failing that, the nearest files that end so.
fn by_path_end(written: &str, page: &SitePath, tree: &SourceTree) -> Vec<SitePath> {
    let folders = [page.parent(), tree.layout.source.clone(), SitePath::default()];
    let mut whole = folders.iter().filter_map(|folder| tree.root.find_from(folder, written).ok());
    if let Some(found) = whole.find(|found| !found.is_folder) {
        return vec![found.path];
    }
    let end = folded(&format!("/{written}"));
    let named = tree.files_named(SitePath::new(written).name()).iter();
    let mut paths: Vec<&SitePath> = named.filter(|path| folded(path.as_str()).ends_with(&end)).collect();
    let nearness = |path: &SitePath| path.names().zip(page.names()).take_while(|(a, b)| a == b).count();
    paths.sort_by_cached_key(|path| (Reverse(nearness(path)), path.names().count()));
    let nearest = paths.first().map(|path| nearness(path));
    paths.into_iter().take_while(|path| Some(nearness(path)) == nearest).cloned().collect()
}

/// Where no remote says which repository this is, as in a downloaded copy, a file at that path is proof enough.
fn in_repository(repository: &str, path: &str, tree: &SourceTree) -> Option<SitePath> {
    let folder = tree.root.folder();
    let top = folder.ancestors().find(|top| top.join(".git").exists());
    let remotes = top.map(remote_names).unwrap_or_default();
    if !remotes.is_empty() && !remotes.iter().any(|name| name.eq_ignore_ascii_case(repository)) {
        return None;
    }
    // The site may be one folder of the repository.
    let tops = match top {
        Some(top) if !remotes.is_empty() => vec![top],
        _ => folder.ancestors().collect(),
    };
    let path = SitePath::default().join(path)?;
    tops.into_iter().find_map(|top| {
        let site =
            SitePath::from_relative(folder.strip_prefix(top).ok()?).filter(|site| path.is_within(site))?;
        let found = tree.root.find(&path.relative_to(&site)).ok()?;
        (!found.is_folder && tree.withholds(&found).is_none()).then_some(found.path)
    })
}

/// Without their owners, so that a fork still finds the pictures of its original.
fn remote_names(top: &Path) -> Vec<String> {
    let config = Some(top.join(".git/config")).filter(|config| config.is_file());
    let bytes = config.and_then(|config| read_bounded(&config).ok()).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let urls = text.lines().filter_map(|line| line.split_once('=')).filter(|(key, _)| key.trim() == "url");
    let names = urls.filter_map(|(_, url)| url.trim().trim_matches(['"', '/']).rsplit(['/', ':']).next());
    names.map(|name| name.strip_suffix(".git").unwrap_or(name).to_owned()).collect()
}

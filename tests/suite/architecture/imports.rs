//! Which file uses which, read from the tokens of a crate.
//!
//! A *path* is a list of names such as `crate::page::Link`. An *import* is a path in one file that
//! ends at a definition in another, found by following every re-export and glob on the way. Declaring
//! or naming a module imports nothing. Modules under `#[cfg(test)]` are left out.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

type Path = Vec<String>;

const DEFINING_WORDS: [&str; 7] = ["fn", "struct", "enum", "trait", "type", "const", "static"];

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    pub to: String,
    /// The first other top-level module that is entered on the way.
    pub through: Option<String>,
}

#[derive(Default)]
struct Module {
    file: String,
    definitions: BTreeSet<String>,
    /// Each name that a `use` brings in, with its path.
    aliases: Vec<(String, Path)>,
    globs: Vec<Path>,
    /// Every path in the module, those of its `use` declarations too.
    paths: BTreeSet<Path>,
}

enum Place {
    Module(Path),
    /// Something defined in this module.
    Item(Path),
}

/// The state of resolving one path.
#[derive(Default)]
struct Search {
    /// The look-ups under way, since globs may lead in a circle.
    open: Vec<(Path, String)>,
    /// The top-level modules entered so far.
    entered: Vec<String>,
}

pub struct Crate(BTreeMap<Path, Module>);

impl Crate {
    /// `read` gives the text of a file by its path within `src/`.
    pub fn read(root_file: &str, read: &dyn Fn(&str) -> Option<String>) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add_file(&[], &[root_file.to_owned()], read);
        modules
    }

    pub fn imports(&self) -> BTreeSet<Import> {
        let mut imports = BTreeSet::new();
        for (name, module) in &self.0 {
            for path in &module.paths {
                let mut search = Search::default();
                if let Some(Place::Item(owner)) = self.resolve(name, path, false, &mut search)
                    && self.0[&owner].file != module.file
                {
                    imports.insert(Import {
                        from: module.file.clone(),
                        to: self.0[&owner].file.clone(),
                        through: search.entered.into_iter().find(|top| Some(top) != name.first()),
                    });
                }
            }
        }
        imports
    }

    fn add_file(&mut self, name: &[String], candidates: &[String], read: &dyn Fn(&str) -> Option<String>) {
        let found = candidates.iter().find_map(|file| Some((file, read(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("none of {candidates:?} exists"));
        self.add_module(name, file, text.parse().unwrap_or_else(|error| panic!("{file}: {error}")), read);
    }

    fn add_module(
        &mut self,
        name: &[String],
        file: &str,
        tokens: TokenStream,
        read: &dyn Fn(&str) -> Option<String>,
    ) {
        let mut module = Module { file: file.to_owned(), ..Module::default() };
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut own, mut is_for_tests, mut at) = (Vec::new(), false, 0);
        while at < tokens.len() {
            match (word(&tokens, at).as_deref(), word(&tokens, at + 1)) {
                (Some("mod"), Some(child)) => {
                    let child = [name, &[child]].concat();
                    let stem = child.join("/");
                    match &tokens[at + 2] {
                        _ if is_for_tests => {}
                        TokenTree::Group(body) => self.add_module(&child, file, body.stream(), read),
                        _ => self.add_file(&child, &[format!("{stem}.rs"), format!("{stem}/mod.rs")], read),
                    }
                    (is_for_tests, at) = (false, at + 3);
                    continue;
                }
                (Some(keyword), Some(item)) if DEFINING_WORDS.contains(&keyword) => {
                    module.definitions.insert(item);
                }
                (Some("macro_rules"), _) => module.definitions.extend(word(&tokens, at + 2)),
                _ => {}
            }
            match &tokens[at] {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                    is_for_tests |= group.to_string().replace(' ', "") == "[cfg(test)]";
                }
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => is_for_tests = false,
                _ => is_for_tests &= !is_mark(&tokens, at, ';'),
            }
            own.push(tokens[at].clone());
            at += 1;
        }
        module.add_paths(&own);
        self.0.insert(name.to_vec(), module);
    }

    /// `None` for what lies outside the crate.
    fn resolve(
        &self,
        from: &[String],
        path: &[String],
        as_module: bool,
        search: &mut Search,
    ) -> Option<Place> {
        let mut here = from.to_vec();
        for (index, name) in path.iter().enumerate() {
            match name.as_str() {
                "crate" => here.clear(),
                "super" => drop(here.pop()),
                "self" => {}
                _ => match self.look_up(&here, name, as_module || index + 1 < path.len(), search) {
                    Some(Place::Module(inner)) => here = inner,
                    // A macro may have defined it, or the module re-exports it from another crate.
                    None if index > 0 => return Some(Place::Item(here)),
                    found => return found,
                },
            }
        }
        Some(Place::Module(here))
    }

    fn look_up(&self, within: &[String], name: &str, as_module: bool, search: &mut Search) -> Option<Place> {
        let module = &self.0[within];
        search.entered.extend(within.first().cloned());
        let child = [within, &[name.to_owned()]].concat();
        let child = self.0.contains_key(&child).then_some(Place::Module(child));
        // A module and a function may share a name.
        if as_module && child.is_some() {
            return child;
        }
        if module.definitions.contains(name) && !(as_module && name.starts_with(char::is_lowercase)) {
            return Some(Place::Item(within.to_vec()));
        }
        let look_up = (within.to_vec(), name.to_owned());
        if search.open.contains(&look_up) {
            return None;
        }
        search.open.push(look_up);
        let entered = search.entered.len();
        let found = match module.aliases.iter().find(|(alias, _)| alias == name) {
            Some((_, path)) => self.resolve(within, path, as_module, search),
            None => child.or_else(|| {
                module.globs.iter().find_map(|glob| {
                    search.entered.truncate(entered);
                    match self.resolve(within, glob, true, search)? {
                        Place::Module(source) => self.look_up(&source, name, as_module, search),
                        Place::Item(_) => None,
                    }
                })
            }),
        };
        search.open.pop();
        found
    }
}

impl Module {
    fn add_paths(&mut self, tokens: &[TokenTree]) {
        let mut at = 0;
        while at < tokens.len() {
            if let TokenTree::Group(group) = &tokens[at] {
                self.add_paths(&group.stream().into_iter().collect::<Vec<_>>());
            } else if word(tokens, at).as_deref() == Some("use") && !is_mark(tokens, at + 1, '<') {
                let end = (at..tokens.len()).find(|&end| is_mark(tokens, end, ';')).unwrap_or(tokens.len());
                self.add_use(&[], &tokens[at + 1..end]);
                at = end;
            } else if let Some(first) = word(tokens, at) {
                let is_member =
                    at > 0 && is_mark(tokens, at - 1, '.') && !(at > 1 && is_mark(tokens, at - 2, '.'));
                let mut path = vec![first];
                while let Some(next) = word(tokens, at + 3).filter(|_| is_separator(tokens, at + 1)) {
                    path.push(next);
                    at += 3;
                }
                // A lone lower-case name that is not called may be a variable or a field.
                let is_called = is_separator(tokens, at + 1)
                    || is_mark(tokens, at + 1, '!')
                    || matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                if !is_member && (path.len() > 1 || is_called || path[0].starts_with(char::is_uppercase)) {
                    self.paths.insert(path);
                }
            }
            at += 1;
        }
    }

    fn add_use(&mut self, prefix: &[String], tokens: &[TokenTree]) {
        let (mut path, mut alias) = (prefix.to_vec(), None);
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let inner: Vec<TokenTree> = group.stream().into_iter().collect();
                    for branch in
                        inner.split(|token| token.to_string() == ",").filter(|branch| !branch.is_empty())
                    {
                        self.add_use(&path, branch);
                    }
                    return;
                }
                TokenTree::Punct(mark) if mark.as_char() == '*' => return self.globs.push(path),
                TokenTree::Ident(name) if name == "as" => {
                    alias = word(tokens, at + 1);
                    break;
                }
                TokenTree::Ident(name) if name != "self" || path.is_empty() => path.push(name.to_string()),
                _ => {}
            }
        }
        let Some(name) = alias.or_else(|| path.last().cloned()) else { return };
        self.aliases.push((name, path.clone()));
        self.paths.insert(path);
    }
}

fn word(tokens: &[TokenTree], at: usize) -> Option<String> {
    if let TokenTree::Ident(name) = tokens.get(at)? { Some(name.to_string()) } else { None }
}

fn is_mark(tokens: &[TokenTree], at: usize, wanted: char) -> bool {
    matches!(tokens.get(at), Some(TokenTree::Punct(mark)) if mark.as_char() == wanted)
}

fn is_separator(tokens: &[TokenTree], at: usize) -> bool {
    matches!(tokens.get(at), Some(TokenTree::Punct(mark)) if mark.as_char() == ':' && mark.spacing() == Spacing::Joint)
        && is_mark(tokens, at + 1, ':')
}

//! The addresses at which GitHub serves a repository's files. An author pastes one for a picture that
//! lies in the same repository, and a `blob` address is a web page, which shows nothing as an image.

use percent_encoding::percent_decode_str;

use crate::page::interface::Sought;

/// The file that an address names, if it is such an address.
pub fn file_at(url: &str) -> Option<Sought> {
    let address = url.split(['?', '#']).next()?.split_once("//")?.1;
    let names: Vec<&str> = address.split('/').filter(|name| !name.is_empty()).collect();
    let (repository, rest) = match (names.first()?.to_ascii_lowercase().as_str(), &names[1..]) {
        ("github.com" | "www.github.com", [_, repository, "blob" | "raw", rest @ ..])
        | ("raw.githubusercontent.com" | "raw.github.com", [_, repository, rest @ ..]) => (repository, rest),
        _ => return None,
    };
    let (["refs", "heads" | "tags", _, path @ ..] | [_, path @ ..]) = rest else { return None };
    let path = percent_decode_str(&path.join("/")).decode_utf8().ok()?.into_owned();
    Some(Sought::InRepository { repository: (*repository).to_owned(), path })
}

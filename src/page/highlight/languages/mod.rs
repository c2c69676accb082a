//! Every language that has colours. A new one is an entry in one of these files, and a case in `cases.txt`.

mod c_family;
mod common;
mod compilers;
mod data;
mod functional;
mod markup;
mod scripting;
mod shells;

use super::language::Language;

pub fn all() -> impl Iterator<Item = &'static Language> {
    let families = [
        c_family::LANGUAGES,
        compilers::LANGUAGES,
        data::LANGUAGES,
        functional::LANGUAGES,
        markup::LANGUAGES,
        scripting::LANGUAGES,
        shells::LANGUAGES,
    ];
    families.into_iter().flatten()
}

//! Names for the files of a page's figures: `page-3.svg`, or `page-M.svg` for a named machine.

use rustc_hash::FxHashSet;

use crate::typeset::Figure;

const MAX_PART_LENGTH: usize = 80;

/// Hands out names that are distinct even where letter case is ignored.
pub struct FileNames {
    stem: String,
    taken: FxHashSet<String>,
}

impl FileNames {
    pub fn new(page: &str) -> Self {
        let path = page.rsplit_once('.').map_or(page, |(stem, _)| stem);
        let mut parts = path.rsplit(['/', '\\']).map(safe);
        let mut stem = parts.next().filter(|stem| !stem.is_empty()).unwrap_or_else(|| "figure".to_owned());
        // Every chapter has a README, and their diagrams may share one folder.
        if ["readme", "index"].contains(&stem.to_lowercase().as_str())
            && let Some(folder) = parts.next().filter(|folder| !folder.is_empty())
        {
            stem = format!("{folder}-{stem}");
        }
        Self { stem, taken: FxHashSet::default() }
    }

    pub fn next(&mut self, figure: &Figure, extension: &str) -> String {
        self.next_named(figure.name.as_deref(), &figure.number.to_string(), extension)
    }

    /// `place` says where the thing is on the page. The hyphen keeps every name clear of Windows'
    /// devices, such as `con` and `nul`.
    pub fn next_named(&mut self, own: Option<&str>, place: &str, extension: &str) -> String {
        let own = own.map(safe).filter(|name| !name.is_empty());
        let mut name = format!("{}-{}", self.stem, own.as_deref().unwrap_or(place));
        while !self.taken.insert(name.to_uppercase().to_lowercase()) {
            name = format!("{name}-{place}");
        }
        format!("{name}.{extension}")
    }
}

/// Letters, digits and inner dots stay, and each run of anything else becomes a hyphen.
fn safe(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).map(|word| word.trim_matches('.'));
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    // Windows reads `con.1-2.svg` as the device `con`.
    let is_device = |(first, _): (&str, &str)| {
        (3..=5).contains(&first.len()) && {
            let first = first.to_lowercase();
            ["con", "prn", "aux", "nul", "com", "lpt"].iter().any(|device| first.starts_with(device))
        }
    };
    let name = if name.split_once('.').is_some_and(is_device) { name.replacen('.', "-", 1) } else { name };
    name[..name.floor_char_boundary(MAX_PART_LENGTH)].to_owned()
}

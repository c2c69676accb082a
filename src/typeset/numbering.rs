//! What the sheets of a page share: the numbers of its figures and tables.

use std::collections::BTreeMap;
use std::sync::Weak;

use super::depicted::Depicted;
use super::sentence::say;
use crate::options::{Numbers, Options};

#[derive(Clone, Copy)]
pub enum Series {
    Figures,
    Tables,
}

#[derive(Default)]
pub struct Numbering {
    /// The number in the heading of the present exercise.
    pub section: Option<String>,
    /// Whatever their captions say, figures are known to the page's script and to `export` by this count.
    pub(super) figures: usize,
    /// How many of each series have been numbered in each section, or in none.
    counts: BTreeMap<Option<String>, [usize; 2]>,
    /// The sum of the squares of the edge counts of the large graphs drawn.
    pub(super) layout_work: usize,
    /// What each figure depicts, and its count; the latest last.
    pub(super) depicted: Vec<(Weak<dyn Depicted>, usize)>,
}

impl Numbering {
    /// Such as "Figure 2.4.1.", or nothing.
    pub(super) fn next(&mut self, series: Series, options: &Options) -> String {
        let section = match options.numbering {
            Numbers::None => return String::new(),
            Numbers::ByPage => None,
            Numbers::BySection => self.section.clone(),
        };
        let prefix = section.as_ref().map(|section| format!("{section}.")).unwrap_or_default();
        let count = &mut self.counts.entry(section).or_default()[series as usize];
        *count += 1;
        let number = format!("{prefix}{count}");
        match series {
            Series::Figures => say!(options, "Figure {0}.", "图 {0}", number).plain(),
            Series::Tables => say!(options, "Table {0}.", "表 {0}", number).plain(),
        }
    }
}

//! Which entries of the outline one page's sidebar shows.
//!
//! Every page carries its sidebar, so that it works without script. The whole outline in each
//! would make a site's size quadratic, so a large one shows only the current page's surroundings.

use super::outline::Outline;

/// An outline up to this size is shown whole.
const MAX_WHOLE_OUTLINE: usize = 40;
/// A list of siblings up to this size is shown whole.
const MAX_WHOLE_LIST: usize = 120;
/// How much of a longer list is shown.
const WINDOW: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SidebarRow {
    Entry(usize),
    /// An entry whose children are not shown.
    Collapsed(usize),
    /// Siblings that are left out.
    Gap {
        first: usize,
        count: usize,
    },
}

pub fn rows(outline: &Outline, current: Option<usize>) -> Vec<SidebarRow> {
    let trail: Vec<usize> = current.into_iter().flat_map(|at| outline.ancestors(at)).collect();
    let mut rows = Vec::new();
    push_list(outline, &outline.top, &trail, &mut rows);
    rows
}

fn push_list(outline: &Outline, siblings: &[usize], trail: &[usize], rows: &mut Vec<SidebarRow>) {
    let shown = if siblings.len() <= MAX_WHOLE_LIST {
        0..siblings.len()
    } else {
        let centre = trail.iter().find_map(|at| siblings.binary_search(at).ok()).unwrap_or(0);
        let start = centre.saturating_sub(WINDOW / 2).min(siblings.len() - WINDOW);
        start..start + WINDOW
    };
    let gap =
        |left_out: &[usize]| left_out.first().map(|&first| SidebarRow::Gap { first, count: left_out.len() });
    rows.extend(gap(&siblings[..shown.start]));
    for &at in &siblings[shown.clone()] {
        let entry = &outline.entries[at];
        if entry.children.is_empty() || outline.entries.len() <= MAX_WHOLE_OUTLINE || trail.contains(&at) {
            rows.push(SidebarRow::Entry(at));
            push_list(outline, &entry.children, trail, rows);
        } else if outline.first_address(at).is_some() {
            rows.push(SidebarRow::Collapsed(at));
        } else {
            // With no page to open, it needs another way to its children.
            rows.push(SidebarRow::Entry(at));
            rows.extend(gap(&entry.children));
        }
    }
    rows.extend(gap(&siblings[shown.end..]));
}

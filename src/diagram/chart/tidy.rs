//! The x of each slot of a forest: every parent stands midway over its children.

use super::layers::{Layers, Role};
use crate::diagram::tree::siblings::{self, Contour};

/// A parent is moved this far to stand straight over a child.
const SNAP: f32 = 7.0;

/// `None` unless the slots form a forest with all its roots in the first layer, or all in the last.
pub fn positions(layers: &Layers, gap: f32) -> Option<Vec<f32>> {
    if !layers.spans.is_empty() || layers.chains.iter().any(|chain| chain.is_flat()) {
        return None;
    }
    let mut rows: Vec<&Vec<usize>> = layers.rows.iter().collect();
    let has_parents = |rows: &[&Vec<usize>], side: usize| {
        rows[1..].iter().copied().flatten().all(|&slot| layers.slots[slot].links[side].len() == 1)
    };
    // The side of a slot on which its children are.
    let down = usize::from(has_parents(&rows, 0));
    if down == 0 {
        rows.reverse();
        has_parents(&rows, 1).then_some(())?;
    }
    let places = layers.places();
    let (mut contours, mut xs) = (vec![Contour::new(); places.len()], vec![0.0; places.len()]);
    for &slot in rows.iter().rev().copied().flatten() {
        let mut links: Vec<_> =
            layers.slots[slot].links[down].iter().map(|&link| &layers.links[link]).collect();
        links.sort_by_key(|link| places[link.slots[down]]);
        let below: Vec<Contour> =
            links.iter().map(|link| std::mem::take(&mut contours[link.slots[down]])).collect();
        let mut spread = siblings::positions(&below, gap, 0.0);
        let straight: Vec<f32> = links
            .iter()
            .zip(&spread)
            .map(|(link, x)| x + link.offsets[down] - link.offsets[1 - down])
            .collect();
        let middle = straight.first().zip(straight.last()).map_or(0.0, |(first, last)| (first + last) / 2.0);
        let middle = straight.iter().copied().find(|x| (x - middle).abs() <= SNAP).unwrap_or(middle);
        for (link, x) in links.iter().zip(&mut spread) {
            *x -= middle;
            xs[link.slots[down]] = *x;
        }
        let [left, right] = layers.slots[slot].reach;
        // A straight branch passes a label nearer the parent than its slot is, where branches are closer.
        let ease = if layers.slots[slot].role == Role::Label { 0.25 * (left + right) } else { 0.0 };
        contours[slot] = vec![(-left - ease, right + ease)];
        contours[slot].extend(siblings::merged(&below, &spread));
    }
    let trees: Vec<Contour> = rows[0].iter().map(|&root| std::mem::take(&mut contours[root])).collect();
    for (&root, x) in rows[0].iter().zip(siblings::positions(&trees, 2.0 * gap, 0.0)) {
        xs[root] = x;
    }
    for &slot in rows[1..].iter().copied().flatten() {
        xs[slot] += xs[layers.links[layers.slots[slot].links[1 - down][0]].slots[1 - down]];
    }
    layers.rows.iter().all(|row| row.is_sorted_by_key(|&slot| xs[slot])).then_some(xs)
}

//! Sets the subtrees of one parent side by side, as close as their contours allow.

/// The left and right extent of each level of a subtree, from the middle of its root.
pub type Contour = Vec<(f32, f32)>;

/// Siblings are spaced equally if that widens their row by no more than this factor.
const MAX_EVENING: f32 = 1.35;

/// The x of each root, the first at 0. Contours stay `gap` apart, and roots `min_pitch`.
///
/// A small subtree between two large ones has play, and uses it to stand evenly between its neighbours.
pub fn positions(contours: &[Contour], gap: f32, min_pitch: f32) -> Vec<f32> {
    let count = contours.len();
    let leftmost = packed(contours.iter(), |level| level, gap, min_pitch, |_, _, least| least);
    if count < 3 {
        return leftmost;
    }
    let width = leftmost[count - 1];
    let mirror = |(left, right): (f32, f32)| (-right, -left);
    let from_right = packed(contours.iter().rev(), mirror, gap, min_pitch, |_, _, least| least);
    let even = |place: usize, before: f32, least: f32| {
        let wanted = before + (width - before) / (count - place) as f32;
        wanted.min(width - from_right[count - 1 - place]).max(least)
    };
    let xs = packed(contours.iter(), |level| level, gap, min_pitch, even);
    let pitch = xs.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f32::max);
    if pitch * (count - 1) as f32 <= MAX_EVENING * width {
        (0..count).map(|place| pitch * place as f32).collect()
    } else {
        xs
    }
}

/// Places the roots in turn. `choose` gets a root's place, the x of the one before, and its own least x.
fn packed<'a>(
    contours: impl Iterator<Item = &'a Contour>,
    view: impl Fn((f32, f32)) -> (f32, f32),
    gap: f32,
    min_pitch: f32,
    choose: impl Fn(usize, f32, f32) -> f32,
) -> Vec<f32> {
    let (mut xs, mut reached) = (Vec::new(), Vec::new());
    for (place, contour) in contours.enumerate() {
        let x = xs.last().map_or(0.0, |&before| {
            let needs = reached.iter().zip(contour).map(|(right, &level)| right + gap - view(level).0);
            choose(place, before, needs.fold(before + min_pitch, f32::max))
        });
        reached.resize(reached.len().max(contour.len()), 0.0);
        for (right, &level) in reached.iter_mut().zip(contour) {
            *right = view(level).1 + x;
        }
        xs.push(x);
    }
    xs
}

/// The contour of subtrees whose roots are at `xs`.
pub fn merged(contours: &[Contour], xs: &[f32]) -> Contour {
    let mut whole = Contour::new();
    for (contour, x) in contours.iter().zip(xs) {
        for (depth, (left, right)) in contour.iter().enumerate() {
            match whole.get_mut(depth) {
                Some(level) => level.1 = right + x,
                None => whole.push((left + x, right + x)),
            }
        }
    }
    whole
}

//! Moves ports round to the top or bottom of their box, where that leaves a link one corner in place of two.

use super::ports::{Ports, Turn};
use crate::diagram::boxes::plan::{LEFT, Plan, RIGHT};

/// From a box to the corner over it: an arrowhead and the corner itself.
pub const TURN_RISE: i32 = 18;
/// From a level line to a box or a line that it passes.
const CLEARANCE: i32 = 6;
const LEAST_PITCH: f32 = 11.0;
const EASY_PITCH: f32 = 24.0;

/// Before heights are settled, turns the links that a plan shows going over or under a whole column.
/// They then take no room on the sides of their boxes.
pub fn turn_early(plan: &Plan, ports: &mut Ports, widths: &[f32], boxes: usize) {
    let end_of = |column: usize, is_up: bool| {
        if is_up { plan.columns[column].first() } else { plan.columns[column].last() }
    };
    for column in 0..plan.columns.len() {
        for is_up in [true, false] {
            let Some(&slot) = end_of(column, is_up).filter(|&&slot| slot < boxes) else { continue };
            let (own, mut room) = (&plan.slots[slot], capacity(widths[slot]));
            for side in [RIGHT, LEFT] {
                for port in outermost_first(ports, slot, side, is_up) {
                    let Some(opposite) = ports.opposite(port).map(|opposite| ports.all[opposite]) else {
                        break;
                    };
                    let other = &plan.slots[opposite.slot];
                    let is_beyond =
                        if is_up { other.middle() < own.top } else { other.middle() > own.bottom() };
                    let is_outer_lane =
                        opposite.slot >= boxes && end_of(other.column, is_up) == Some(&opposite.slot);
                    let is_free = opposite.side != side && opposite.turn.or(ports.all[port].turn).is_none();
                    if room == 0 || !is_free || !(is_beyond || is_outer_lane) {
                        break;
                    }
                    ports.all[port].turn = Some(Turn { is_up, inward: 0.0 });
                    room -= 1;
                }
            }
        }
    }
}

/// How many ports the top or bottom of a box holds.
fn capacity(width: f32) -> usize {
    (width / LEAST_PITCH) as usize - 1
}

fn outermost_first(ports: &Ports, slot: usize, side: usize, is_up: bool) -> Vec<usize> {
    let mut own = ports.sides[slot][side].clone();
    if !is_up {
        own.reverse();
    }
    own
}

/// Once heights are settled, turns whatever else has room to, and spaces all the turned ports.
pub fn turn_late(plan: &Plan, ports: &mut Ports, widths: &[f32], boxes: usize) {
    for column in &plan.columns {
        let mut ceiling = i32::MIN / 2;
        for (place, &index) in column.iter().enumerate() {
            let slot = &plan.slots[index];
            let (top, bottom) = (slot.top as i32, slot.bottom() as i32);
            let floor = column.get(place + 1).map_or(i32::MAX / 2, |&next| plan.slots[next].top as i32);
            let mut lowest = bottom;
            if index < boxes && (place == 0 || !plan.slots[column[place - 1]].has_drop_below) {
                turn_end(ports, column, index, widths[index], true, [ceiling, top]);
            }
            if index < boxes && !slot.has_drop_below {
                lowest = turn_end(ports, column, index, widths[index], false, [bottom, floor]);
            }
            ceiling = lowest;
        }
    }
}

/// Turns what it can into the gap over or under a box. Returns how far down that gap is then used.
fn turn_end(ports: &mut Ports, column: &[usize], slot: usize, width: f32, is_up: bool, gap: [i32; 2]) -> i32 {
    let is_turned = |ports: &Ports, port: usize| ports.all[port].turn.is_some_and(|turn| turn.is_up == is_up);
    let mut count = ports.sides[slot].iter().flatten().filter(|&&port| is_turned(ports, port)).count();
    let mut turned: [Vec<usize>; 2] = Default::default();
    let mut lowest = gap[0];
    for side in [RIGHT, LEFT] {
        for port in outermost_first(ports, slot, side, is_up) {
            if ports.opposite(port).is_none() {
                continue;
            }
            if !is_turned(ports, port) {
                let Some(y) = level(ports, column, port, is_up, gap).filter(|_| count < capacity(width))
                else {
                    break;
                };
                ports.all[port].y = y;
                ports.all[port].turn = Some(Turn { is_up, inward: 0.0 });
                count += 1;
            }
            lowest = lowest.max(ports.all[port].y + CLEARANCE);
            turned[side].push(port);
        }
    }
    // The line that goes farthest starts farthest from its side, so they nest.
    let pitch = (width / (count + 1) as f32).floor();
    let pitch = if count == 1 { pitch } else { pitch.min(EASY_PITCH) };
    let margin = ((width - pitch * (count as f32 - 1.0)) / 2.0).floor();
    for side in turned {
        for (place, &port) in side.iter().rev().enumerate() {
            ports.all[port].turn = Some(Turn { is_up, inward: margin + pitch * place as f32 });
        }
    }
    lowest
}

/// The height of a port's opposite, if a level line there fits in the gap and clears the rest of the wall.
fn level(ports: &Ports, column: &[usize], index: usize, is_up: bool, [top, bottom]: [i32; 2]) -> Option<i32> {
    let (port, opposite) = (&ports.all[index], &ports.all[ports.opposite(index)?]);
    let (above, below) = (port.above + CLEARANCE, port.below + CLEARANCE);
    let (above, below) = if is_up { (above, TURN_RISE) } else { (above.max(TURN_RISE), below) };
    let y = opposite.y;
    let is_clear = |other: usize| {
        let other_y = ports.all[other].y;
        other == index || other_y + ports.pitch(other, index) <= y || y + ports.pitch(index, other) <= other_y
    };
    let fits = opposite.side != port.side && opposite.turn.is_none() && port.turn.is_none();
    (fits && top + above <= y && y + below <= bottom && ports.wall(column, port.side).all(is_clear))
        .then_some(y)
}

//! Projecting the shares of a batch of vertices onto the unit simplex.

use super::lanes::{Lanes, by_lane};

/// In each lane, lowers all `values` by one amount, and raises the negative ones to 0, so that they
/// sum to 1. `top` is the highest value.
///
/// That amount is found by Newton's method (Michelot), from the `floor` of the last call. It is counted
/// from the top, so it lies between -1 and 0 however large the values are.
#[inline(always)]
pub(in crate::relax) fn project(values: &mut [Lanes], top: Lanes, floor: &mut Lanes) {
    let (sum, mut count) = above(values, top, *floor);
    *floor = by_lane(|lane| (sum[lane] - 1.0) / count[lane]);
    // From here on the floor only rises, and fewer values stay above it.
    loop {
        let (sum, left) = above(values, top, *floor);
        if left == count {
            break;
        }
        let next = by_lane(|lane| (sum[lane] - 1.0) / left[lane]);
        *floor = by_lane(|lane| if next[lane] > floor[lane] { next[lane] } else { floor[lane] });
        count = left;
    }
    for own in values {
        let share = by_lane(|lane| (own[lane] - top[lane]) - floor[lane]);
        *own = by_lane(|lane| if share[lane] > 0.0 { share[lane] } else { 0.0 });
    }
}

/// The sum and the number of the values above `floor`, all counted from the `top`.
#[inline(always)]
fn above(values: &[Lanes], top: Lanes, floor: Lanes) -> (Lanes, Lanes) {
    let (mut sum, mut count) = (Lanes::default(), Lanes::default());
    for own in values {
        let own = by_lane(|lane| own[lane] - top[lane]);
        sum = by_lane(|lane| sum[lane] + if own[lane] > floor[lane] { own[lane] } else { 0.0 });
        count = by_lane(|lane| count[lane] + if own[lane] > floor[lane] { 1.0 } else { 0.0 });
    }
    (sum, count)
}

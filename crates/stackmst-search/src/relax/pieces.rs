//! Sharing a pass over many lists among the threads.

use std::ops::Range;

use super::{ENTRIES_PER_WORK, Network};

/// More pieces than threads let one that is late catch up.
const PIECES_PER_THREAD: usize = 2;

/// Splits `count` lists into runs with about as many entries; into one if sharing does not pay. `start`
/// gives the entries before a list. The runs depend on the threads, so no result may depend on them.
pub(super) fn pieces(
    network: &Network<'_>,
    count: usize,
    start: impl Fn(usize) -> usize,
) -> Vec<Range<usize>> {
    let (limits, total) = (network.context.limits, start(count));
    let is_shared = limits.is_worth_sharing((total / ENTRIES_PER_WORK) as u64);
    let wanted = if is_shared { PIECES_PER_THREAD * limits.threads() } else { 1 };
    let (mut pieces, mut first) = (Vec::with_capacity(wanted), 0);
    for piece in 1..wanted {
        let end =
            (first..count).find(|&list| start(list) >= total / wanted * piece).unwrap_or(count);
        pieces.push(first..end);
        first = end;
    }
    pieces.push(first..count);
    pieces
}

/// Gives each piece its own stretch of the `entries`.
pub(super) fn with_entries<T>(
    pieces: Vec<Range<usize>>,
    start: impl Fn(usize) -> usize,
    mut entries: &mut [T],
) -> Vec<(Range<usize>, &mut [T])> {
    let own = |piece: Range<usize>| {
        let length = start(piece.end) - start(piece.start);
        (piece, entries.split_off_mut(..length).expect("the lists lie within the entries"))
    };
    pieces.into_iter().map(own).collect()
}

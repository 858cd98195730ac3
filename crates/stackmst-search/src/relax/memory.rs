//! What a round of cuts takes of the memory, and so how many more cuts fit.

use super::{Network, Relaxation};

/// The most terms of all cuts, for any game and for each edge of a large one.
const MOST_TERMS: usize = 4_000_000;
const MOST_TERMS_PER_EDGE: usize = 40;
/// A term is in its cut, among the sorted terms, in the matrix, and twice while that is built. A
/// column has two exact slacks, and a dozen numbers in the solver. An arc has a column at least.
const BYTES_PER_TERM: usize = 48;
const BYTES_PER_COLUMN: usize = 150;
/// A new term makes a column of each arc at most, and was chosen among some candidates.
const BYTES_PER_NEW_TERM: usize = BYTES_PER_TERM + 2 * BYTES_PER_COLUMN;
/// For this many of its bytes, the relaxation leaves one to local search.
const BYTES_PER_SPARE: u64 = 2;

/// A thread that waits within one program may start another.
const PROGRAMS_PER_THREAD: u64 = 2;

/// Of a program.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) terms: usize,
    pub(super) columns: usize,
}

impl Size {
    /// What building and solving it takes.
    pub(super) fn working_bytes(self, network: &Network<'_>) -> usize {
        BYTES_PER_TERM * self.terms + BYTES_PER_COLUMN * self.columns.max(2 * network.ends.len())
    }
}

impl Relaxation {
    /// Whether all threads may work on copies of it side by side. That changes no result.
    pub(crate) fn fits_each_thread(&self, network: &Network<'_>) -> bool {
        let (limits, bytes) = (network.context.limits, self.size().working_bytes(network) as u64);
        limits.allows(PROGRAMS_PER_THREAD * limits.threads() as u64 * bytes)
    }
}

/// How many terms one round may add to the `present` program.
pub(super) fn room_for_terms(network: &Network<'_>, present: Size) -> usize {
    let (context, edges) = (&network.context, network.ends.len());
    let most = MOST_TERMS.max(MOST_TERMS_PER_EDGE * edges);
    let mut room =
        most.saturating_sub(present.terms).min(context.tuning.new_terms_per_edge * edges);
    let bytes = |room: usize| {
        present.working_bytes(network) as u64 + BYTES_PER_NEW_TERM as u64 * room as u64
    };
    while room > 0 && !context.limits.allows(bytes(room) + bytes(room) / BYTES_PER_SPARE) {
        room /= 2;
    }
    room
}

//! Exact treewidth: raise a lower bound until a decomposition meets it.
//!
//! For each candidate width, safe reductions shrink the graph, and each component that is left is
//! decided by itself: by the heuristic, by the least degree of a minor, or by search.

mod blocks;
mod minor;
mod search;
mod set;

use std::time::Duration;

use web_time::Instant;

use crate::{Graph, TreeDecomposition, decompose};
use minor::Minor;

/// A decomposition and a proven lower bound on the treewidth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WidthBounds {
    /// The best decomposition found.
    pub decomposition: TreeDecomposition,
    /// No decomposition has a lower width.
    pub lower_bound: usize,
}

impl WidthBounds {
    /// Whether the decomposition is proven optimal.
    pub fn is_exact(&self) -> bool {
        self.lower_bound == self.decomposition.width()
    }
}

/// The time that is left.
#[derive(Clone, Copy)]
struct Clock {
    start: Instant,
    limit: Duration,
}

impl Clock {
    fn left(self) -> Duration {
        self.limit.saturating_sub(self.start.elapsed())
    }

    fn running(self) -> Option<()> {
        (!self.left().is_zero()).then_some(())
    }
}

/// What is known about a graph and a candidate width.
enum Verdict {
    /// This elimination order has at most that width.
    Within(Vec<u32>),
    /// The treewidth is at least this, which is higher.
    AtLeast(usize),
}

/// Looks for a decomposition of least width. That suits widths up to about 10.
///
/// The result is never worse than that of [`decompose`], which always runs. The search after it
/// ends at `time_limit`, or when it would need more than about a gigabyte, or a part of over 2,048
/// vertices. [`WidthBounds::is_exact`] says whether it finished.
///
/// ```
/// use std::time::Duration;
/// use stackmst_treedec::{Graph, decompose_exact};
///
/// let spokes = (0..5).flat_map(|v| [[v, (v + 1) % 5], [v, v + 5], [v + 5, (v + 2) % 5 + 5]]);
/// let petersen = decompose_exact(&Graph::new(10, spokes), Duration::from_secs(60));
/// assert!(petersen.is_exact());
/// assert_eq!(petersen.lower_bound, 4);
/// ```
pub fn decompose_exact(graph: &Graph, time_limit: Duration) -> WidthBounds {
    let clock = Clock { start: Instant::now(), limit: time_limit };
    let decomposition = decompose(graph);
    // The heuristic is optimal up to treewidth 2.
    let mut bounds = WidthBounds { lower_bound: decomposition.width().min(3), decomposition };
    if bounds.is_exact() {
        return bounds;
    }
    let mut kernel = Minor::new(graph);
    while bounds.lower_bound < bounds.decomposition.width() {
        match decide(&mut kernel, bounds.lower_bound, clock) {
            Some(Verdict::AtLeast(width)) => bounds.lower_bound = width,
            Some(Verdict::Within(order)) => {
                let found = TreeDecomposition::from_order(graph, &order);
                bounds.decomposition = found.expect("the components are disjoint");
                break;
            }
            None => break,
        }
    }
    bounds
}

/// Returns `None` if the answer is out of reach.
fn decide(kernel: &mut Minor, width: usize, clock: Clock) -> Option<Verdict> {
    kernel.reduce(width, clock)?;
    let (mut order, mut is_open) = (kernel.removed().collect::<Vec<u32>>(), false);
    for (component, vertices) in kernel.components() {
        match search::decide(&component, width, clock) {
            Some(Verdict::Within(own)) => order.extend(own.iter().map(|&v| vertices[v as usize])),
            Some(higher) => return Some(higher),
            // Another component may still raise the bound past this one.
            None => is_open = true,
        }
        clock.running()?;
    }
    (!is_open).then_some(Verdict::Within(order))
}

//! The inequalities that every follower's tree T satisfies, each built from its witness.
//!
//! Separators only propose witnesses. Whatever they propose, the cut that is built here is valid.
//!
//! **Shortcut cut.** Add a set Z of vertex pairs to the red tree at level 0, and let w be the
//! bottleneck in that graph. At most |Z| edges of T have a level above w(their ends). Proof: T's
//! bottlenecks are at most the red tree's, so those of T + Z are at most w. An edge of T above w is
//! then the dearest on a cycle of T + Z, and is in no minimum spanning tree of T + Z. Such a tree
//! leaves out |Z| edges.
//!
//! **Moat cut.** Take disjoint vertex sets that each meet one red cluster of some level. All but one
//! are entered by an arc of T at that level or below. Proof: T joins the cluster by such arcs, and
//! that subtree has one top. It enters every set that it meets, unless the top is in there.
//!
//! **Pairs.** Both proofs use only that T's bottlenecks are at most the red tree's. So where a domain
//! takes a pair as joined, the pair counts as a red edge. And where it takes a cluster as apart from
//! that of some moats, the subtree has no arc that touches it.
//!
//! **Sale.** Where a domain forces an edge, one of its two arcs is in T.

use std::sync::Arc;

use stackmst_graph::Level;

use super::domain::Domain;
use super::levels::JoinLevels;
use super::network::{ArcId, Network};
use super::point::{Point, below_level, from_level};

/// The edges that building a cut passes over in one step of a separator.
const EDGES_PER_STEP: usize = 2;

/// Why a cut is valid.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Witness {
    /// Z is the ends of these edges.
    Shortcuts(Vec<u32>),
    /// The first vertex of each set is in the cluster.
    Moats { level: Level, sets: Vec<Vec<u32>> },
    /// The forced edge.
    Sale(u32),
}

impl Witness {
    pub(crate) fn bytes(&self) -> usize {
        let held = match self {
            Witness::Shortcuts(edges) => size_of_val(&edges[..]),
            Witness::Moats { sets, .. } => {
                size_of_val(&sets[..]) + sets.iter().map(|set| size_of_val(&set[..])).sum::<usize>()
            }
            Witness::Sale(_) => 0,
        };
        size_of::<Witness>() + held
    }
}

/// An inequality on the follower's tree. It leaves out the terms that its domain rules out.
#[derive(Debug)]
pub(crate) struct Cut {
    pub(crate) witness: Arc<Witness>,
    /// In a packing cut, at most `limit` of these *edges* are in the tree at their given level or
    /// above. In a covering cut, at least `limit` of these *arcs* are in it below their given level.
    pub(crate) terms: Vec<(u32, Level)>,
    pub(crate) limit: u32,
}

impl Cut {
    pub(crate) fn new(network: &Network<'_>, domain: &Domain, witness: Witness) -> Cut {
        let (terms, limit) = match &witness {
            Witness::Shortcuts(edges) => (shortcut_terms(network, domain, edges), edges.len()),
            Witness::Moats { level, sets } => {
                (moat_terms(network, domain, *level, sets), sets.len() - 1)
            }
            Witness::Sale(edge) => {
                assert!(domain.forced[*edge as usize], "bug: the edge need not be sold");
                (vec![(2 * edge, Level::MAX), (2 * edge + 1, Level::MAX)], 1)
            }
        };
        Cut { witness: Arc::new(witness), terms, limit: limit as u32 }
    }

    /// What it took to build.
    pub(crate) fn building_steps(&self, network: &Network<'_>) -> u64 {
        let pass = (network.ends.len() + network.vertex_count()) / EDGES_PER_STEP;
        (self.terms.len() + if self.is_packing() { pass } else { 0 }) as u64
    }

    pub(crate) fn is_packing(&self) -> bool {
        matches!(*self.witness, Witness::Shortcuts(_))
    }

    /// 1 for a packing cut, and -1 for a covering cut: times this, both are upper limits.
    pub(crate) fn sign(&self) -> i8 {
        if self.is_packing() { 1 } else { -1 }
    }

    /// What a point contributes to each term.
    pub(crate) fn shares(&self, point: &Point) -> impl Iterator<Item = (u32, f32)> {
        let is_packing = self.is_packing();
        self.terms.iter().map(move |&(id, level)| {
            if is_packing {
                (id, from_level(point.of_edge(id as usize), level))
            } else {
                (id, below_level(point.of_arc(id), level))
            }
        })
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Cut>() + size_of_val(&self.terms[..]) + self.witness.bytes()
    }
}

/// Call the ends of Z *terminals*. A path that uses Z goes from each end of the edge to a terminal
/// first, and loses nothing by going to the nearest. So w is needed only among terminals.
fn shortcut_terms(network: &Network<'_>, domain: &Domain, edges: &[u32]) -> Vec<(u32, Level)> {
    let pairs = || edges.iter().map(|&edge| network.ends[edge as usize]);
    let mut terminals: Vec<u32> = pairs().flatten().collect();
    terminals.sort_unstable();
    terminals.dedup();
    let nearest = domain.clusters.nearest(&terminals);
    let free = pairs().map(|ends| (ends.map(|end| nearest[end as usize].1), 0));
    let joined = JoinLevels::new(terminals.len(), free.chain(domain.clusters.path(&terminals)));
    let term = |(edge, ends): (u32, &[u32; 2])| {
        let [(far, first), (other, second)] = ends.map(|end| nearest[end as usize]);
        if first == second {
            return None;
        }
        // No edge is above its red bottleneck, so a way that avoids Z never makes it count.
        let (window, to_terminals) = (domain.window(edge as usize), far.max(other));
        if to_terminals >= window.high {
            return None;
        }
        let through = to_terminals.max(joined.between([first, second]));
        (through < window.high).then_some((edge, through + 1))
    };
    (0..).zip(&network.ends).filter_map(term).collect()
}

fn moat_terms(
    network: &Network<'_>,
    domain: &Domain,
    level: Level,
    sets: &[Vec<u32>],
) -> Vec<(ArcId, Level)> {
    let mut owners = vec![None; network.vertex_count()];
    for (number, set) in (0u32..).zip(sets) {
        let in_cluster = number == 0 || domain.clusters.bottleneck([sets[0][0], set[0]]) <= level;
        let disjoint = set.iter().all(|&vertex| owners[vertex as usize].replace(number).is_none());
        assert!(in_cluster && disjoint, "bug: these are no moats");
    }
    let mut is_barred = vec![false; network.vertex_count()];
    domain.barred(sets[0][0], level).for_each(|vertex| is_barred[vertex as usize] = true);
    let owner = |vertex: u32| owners[vertex as usize];
    let counts = |&&arc: &&ArcId| {
        domain.windows[arc as usize].low <= level
            && !is_barred[network.tail(arc) as usize]
            && !is_barred[network.head(arc) as usize]
            && owner(network.tail(arc)) != owner(network.head(arc))
    };
    let entering = sets.iter().flatten().flat_map(|&vertex| network.entering(vertex));
    entering.filter(counts).map(|&arc| (arc, level + 1)).collect()
}

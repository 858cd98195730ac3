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
//! **Offer cut.** With several customers, give each edge of Z a level of its own in that graph. The
//! edges of T above w, and the edges of Z that are on offer at their level or below, number |Z| at most.
//! Proof: those offers bound T's bottlenecks as red edges do, and the rest of Z gives a shortcut cut.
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
//!
//! **Count.** Where a domain limits the number of sales from some level up, T keeps to that.

use std::sync::Arc;

use stackmst_graph::Level;
use stackmst_runtime::Random;

use super::domain::{Count, Domain};
use super::labels::Labels;
use super::levels::JoinLevels;
use super::network::{ArcId, Network};
use super::point::{Point, below_level, from_level};

/// The steps of a separator that building a cut takes for each term, and for each member of its witness.
const TERM_STEPS: usize = 2;
const MEMBER_STEPS: usize = 8;
/// Finding the nearest terminals of one edge takes as long as a pass over this many vertices.
const VERTICES_PER_LOOKUP: usize = 16;

/// Why a cut is valid.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Witness {
    /// Z is the ends of these edges.
    Shortcuts(Vec<u32>),
    /// Z is these edges at these levels. The cut's terms lack the offers, which are no part of the tree.
    Offers(Vec<(u32, Level)>),
    /// The first vertex of each set is in the cluster.
    Moats { level: Level, sets: Vec<Vec<u32>> },
    /// The forced edge.
    Sale(u32),
    /// One of the domain's counts.
    Count(Count),
}

impl Witness {
    /// The shortcut or offer cut whose Z is these edges at these levels.
    pub(crate) fn of_members(members: Vec<(u32, Level)>) -> Witness {
        if members.iter().any(|member| member.1 > 0) {
            return Witness::Offers(members);
        }
        Witness::Shortcuts(members.into_iter().map(|member| member.0).collect())
    }

    /// The edges of Z with their levels; none for a covering cut.
    pub(crate) fn members(&self) -> impl Iterator<Item = (u32, Level)> + Clone {
        let free = if let Witness::Shortcuts(edges) = self { &edges[..] } else { &[] };
        free.iter().map(|&edge| (edge, 0)).chain(self.offers().iter().copied())
    }

    /// The members of an offer cut.
    pub(crate) fn offers(&self) -> &[(u32, Level)] {
        if let Witness::Offers(members) = self { members } else { &[] }
    }

    /// A hash that is the same on every machine, so that even its collisions are.
    pub(crate) fn fingerprint(&self) -> u64 {
        let add = |hash: u64, list: &[u32]| {
            let each = list.iter().map(|&member| Random::new(member.into()).bits());
            Random::new(each.fold(hash, u64::wrapping_add)).bits()
        };
        match self {
            Witness::Shortcuts(edges) => add(0, edges),
            Witness::Offers(members) => {
                members.iter().fold(0, |hash, &(e, l)| add(add(hash, &[e]), &[l]))
            }
            Witness::Moats { level, sets } => {
                sets.iter().fold(u64::from(*level), |hash, set| add(hash, set))
            }
            Witness::Sale(edge) => u64::from(*edge),
            Witness::Count(count) => add(count.level.into(), &[count.most]),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let held = match self {
            Witness::Shortcuts(edges) => size_of_val(&edges[..]),
            Witness::Offers(members) => size_of_val(&members[..]),
            Witness::Moats { sets, .. } => {
                size_of_val(&sets[..]) + sets.iter().map(|set| size_of_val(&set[..])).sum::<usize>()
            }
            Witness::Sale(_) | Witness::Count(_) => 0,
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
        let (mut terms, limit) = match &witness {
            Witness::Shortcuts(_) | Witness::Offers(_) => {
                (shortcut_terms(network, domain, &witness), witness.members().count())
            }
            Witness::Moats { level, sets } => {
                (moat_terms(network, domain, *level, sets), sets.len() - 1)
            }
            Witness::Sale(edge) => {
                assert!(domain.forced[*edge as usize], "bug: the edge need not be sold");
                (vec![(2 * edge, Level::MAX), (2 * edge + 1, Level::MAX)], 1)
            }
            Witness::Count(count) => {
                assert!(domain.counts.contains(count), "bug: the count is not given");
                let counts = |&edge: &u32| domain.window(edge as usize).high >= count.level;
                let terms = domain.live_edges().filter(counts).map(|edge| (edge, count.level));
                (terms.collect(), count.most as usize + usize::from(!count.is_within))
            }
        };
        terms.shrink_to_fit();
        Cut { witness: Arc::new(witness), terms, limit: limit as u32 }
    }

    /// What it took to build.
    pub(crate) fn building_steps(&self) -> u64 {
        let members = match &*self.witness {
            Witness::Shortcuts(_) | Witness::Offers(_) => {
                2 * self.witness.members().count() + self.terms.len() / TERM_STEPS
            }
            Witness::Moats { sets, .. } => sets.iter().map(Vec::len).sum(),
            Witness::Sale(_) | Witness::Count(_) => 0,
        };
        (TERM_STEPS * self.terms.len() + MEMBER_STEPS * members) as u64
    }

    pub(crate) fn is_packing(&self) -> bool {
        matches!(*self.witness, Witness::Shortcuts(_) | Witness::Offers(_) | Witness::Count(_))
    }

    /// 1 if its limit is an upper one, and -1 if it is a lower one. A count has the terms of a packing
    /// cut, and either sign.
    pub(crate) fn sign(&self) -> i8 {
        match *self.witness {
            Witness::Count(Count { is_within: false, .. }) => -1,
            _ if self.is_packing() => 1,
            _ => -1,
        }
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
///
/// And w is below an edge's red bottleneck only if each end reaches a terminal below that. So the
/// edge runs between two clusters with terminals, and no other edge is looked at.
fn shortcut_terms(network: &Network<'_>, domain: &Domain, witness: &Witness) -> Vec<(u32, Level)> {
    let pairs = || witness.members().map(|(edge, level)| (network.ends[edge as usize], level));
    let mut terminals: Vec<u32> = pairs().flat_map(|pair| pair.0).collect();
    let clusters = &domain.clusters;
    terminals.sort_unstable_by_key(|&terminal| clusters.place(terminal));
    terminals.dedup();
    let candidates = clusters.edges_between(&network.ends, &terminals);
    let count: usize = candidates.iter().map(|edges| edges.len()).sum();
    let all = (VERTICES_PER_LOOKUP * count > network.vertex_count())
        .then(|| clusters.nearest(&terminals));
    let nearest = |vertex: u32| match &all {
        Some(all) => all[vertex as usize],
        None => clusters.nearest_to(vertex, &terminals),
    };
    let added = pairs().map(|([a, b], level)| ([nearest(a).1, nearest(b).1], level));
    let mut links: Vec<_> = added.chain(clusters.path(&terminals)).collect();
    links.sort_by_key(|link| link.1);
    let joined = JoinLevels::new(terminals.len(), links.into_iter());
    let term = |&edge: &u32| {
        let [a, b] = network.ends[edge as usize];
        let ((far, first), (other, second)) = (nearest(a), nearest(b));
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
    let mut terms = Vec::with_capacity(count);
    candidates.into_iter().for_each(|edges| terms.extend(edges.iter().filter_map(term)));
    terms
}

fn moat_terms(
    network: &Network<'_>,
    domain: &Domain,
    level: Level,
    sets: &[Vec<u32>],
) -> Vec<(ArcId, Level)> {
    let members: usize = sets.iter().map(Vec::len).sum();
    let mut owners = Labels::new(network.vertex_count(), members);
    for (number, set) in (0u32..).zip(sets) {
        let in_cluster = number == 0 || domain.clusters.bottleneck([sets[0][0], set[0]]) <= level;
        let disjoint = set.iter().all(|&vertex| owners.set(vertex, number));
        assert!(in_cluster && disjoint, "bug: these are no moats");
    }
    let barred = sets.len() as u32;
    domain.barred(sets[0][0], level).for_each(|vertex| _ = owners.set(vertex, barred));
    let mut terms = Vec::new();
    for (number, set) in (0u32..).zip(sets) {
        for &head in set.iter().filter(|&&head| owners.get(head) == Some(number)) {
            let counts = |&&arc: &&ArcId| {
                owners.get(network.tail(arc)).is_none_or(|own| own != number && own != barred)
                    && domain.windows[arc as usize].low <= level
            };
            terms.extend(network.entering(head).iter().filter(counts).map(|&arc| (arc, level + 1)));
        }
    }
    terms
}

//! Rows in which prices are still open.
//!
//! A bought edge has rank 0 and a red edge has its level. A choice is feasible if no cycle has rank
//! 0. The price of a bought edge is the least rank of a cycle through it.
//!
//! An edge's *cap* is its price within the part alone. The outside lowers that if it closes a cycle
//! of a lower rank through the edge. Such a cycle meets the part in an even set of a rank below the
//! cap. All ways to pair up that set below the cap agree on whether they use the edge, or else two
//! of them would add up to a cheaper cycle within the part. The edge's *side* records the answer:
//! they use it exactly if the set has an odd number of vertices in the side.
//!
//! A cap of the rules is a first cap at its own level. A floor is a *guard*: the choice is infeasible
//! if the edge lies on a cycle below the guard's level. Its side serves in the same way.

use std::hash::Hash;

use smallvec::SmallVec;

use super::Row;
use super::losses::{Exposed, stays_ahead};
use super::tree::{EvenSets, Kruskal, LinkTree, MOST_VERTICES, Places, Rank, Set};
use crate::block::{Block, Edge, Level};
use crate::money::Money;
use crate::rejection::Checking;

/// A bought edge whose price may still fall.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Open {
    pub(super) cap: Level,
    pub(super) side: Set,
}

impl Open {
    /// Whether pairing up an even set uses the edge, if the set's rank is below the cap.
    #[inline]
    pub(super) fn lies_on(self, set: Set) -> bool {
        (self.side & set).count_ones() % 2 == 1
    }

    /// Whether every outside that breaks this guard, in a row with this basis, breaks one of `others`
    /// in a row where no set has a higher rank. It does if one is no lower, and lies on the same sets.
    fn is_implied_by(self, others: &[Open], basis: &[(Rank, Set)]) -> bool {
        let own = self.exposed(basis).map(|own| own.sets);
        let alike = |other: &Open| Open { cap: self.cap, ..*other }.exposed(basis).map(|o| o.sets);
        own.is_none() || others.iter().any(|other| other.cap >= self.cap && alike(other) == own)
    }

    /// The edge, with the sets of a basis that can lower its price; `None` if there is none.
    #[inline]
    fn exposed(self, basis: &[(Rank, Set)]) -> Option<Exposed> {
        let below = basis.iter().take_while(|&&(rank, _)| rank < self.cap).enumerate();
        let sets = below.fold(0, |sets, (at, &(_, set))| sets | u16::from(self.lies_on(set)) << at);
        (sets != 0).then_some(Exposed { cap: self.cap, sets })
    }
}

#[derive(Clone)]
pub(crate) struct LazyPrice {
    pub(super) tree: LinkTree,
    pub(super) open: SmallVec<[Open; 8]>,
    /// Each has its level in the place of a cap.
    pub(super) guards: Vec<Open>,
    /// With every edge at its cap.
    pub(super) profit: Money,
}

pub(crate) struct Profile {
    /// Even sets by rising rank, where a set's rank is the higher of those in the row and in the
    /// cheapest outside: no cycle through it is lower. Every set is a sum of some of these, none of
    /// which has a higher rank than it.
    basis: SmallVec<[(Rank, Set); MOST_VERTICES]>,
    /// The most that an outside can take from the row's profit.
    at_risk: Money,
}

impl Row for LazyPrice {
    type Profile = Profile;

    fn red_rank(level: Level) -> Rank {
        level
    }

    fn least_rank(_: &Edge) -> Rank {
        0
    }

    fn unsold(red: LinkTree) -> LazyPrice {
        LazyPrice { tree: red, open: SmallVec::new(), guards: Vec::new(), profit: Money::ZERO }
    }

    fn sales(block: &Block, edge: usize) -> u32 {
        block.terms(edge).len() as u32
    }

    /// The edge comes with a red edge beside it, at its bottleneck. From its floor to its cap it earns
    /// the round price of its level, less a constant. At a fixed price it earns only that constant.
    fn sale(block: &Block, edge: usize, number: u32) -> Checking<LazyPrice> {
        let (terms, highest) = (block.terms(edge)[number as usize], block.edges[edge].highest);
        let cap = terms.cap.map_or(highest, |cap| block.level_from(cap).min(highest));
        let at = |cap: Level| Open { cap, side: 1 << 1 };
        Ok(LazyPrice {
            tree: LinkTree::of_edge(0),
            open: (!terms.is_fixed()).then_some(at(cap)).into_iter().collect(),
            guards: Vec::from_iter(
                (terms.floor > Money::ZERO).then(|| at(block.level_from(terms.floor))),
            ),
            profit: terms.gain(block.cost(highest), block.round_price(highest))?,
        })
    }

    fn moved(&self, places: &Places) -> LazyPrice {
        let moved = |open: &Open| {
            let members = (0..=self.tree.0.len()).filter(|vertex| open.side >> vertex & 1 == 1);
            Open { side: members.fold(0, |side, vertex| side | 1 << places[vertex]), ..*open }
        };
        let open = self.open.iter().map(moved).collect();
        let guards = self.guards.iter().map(moved).collect();
        LazyPrice { tree: self.tree.moved(places), open, guards, profit: self.profit }
    }

    /// Every cycle through both parts is a sum of those that links close in Kruskal's algorithm, none
    /// of a higher rank. So an edge's new cap is the rank of the first of those that it lies on.
    ///
    /// A *walk* along links is kept as the even set that it pairs up in each of the two parts.
    fn join(block: &Block, rows: [&LazyPrice; 2], kept: usize) -> Checking<Option<LazyPrice>> {
        let mut kruskal = Kruskal::new(kept);
        // For each part and vertex: the walk from the vertex to the lowest one of its component.
        let mut walks: [[Set; MOST_VERTICES]; 2] = [[0; MOST_VERTICES]; 2];
        let mut cycles: SmallVec<[(Rank, [Set; 2]); MOST_VERTICES]> = SmallVec::new();
        for (part, link) in LinkTree::merged(rows.map(|row| &row.tree)) {
            let ([a, b], before) = (link.ends.map(usize::from), kruskal.lowest);
            let mut walk = [walks[0][a] ^ walks[0][b], walks[1][a] ^ walks[1][b]];
            walk[part] ^= 1 << a ^ 1 << b;
            if kruskal.add(link) {
                for (walks, onward) in walks.iter_mut().zip(walk) {
                    for (vertex, own) in walks.iter_mut().enumerate() {
                        *own ^= if kruskal.lowest[vertex] == before[vertex] { 0 } else { onward };
                    }
                }
            } else if link.rank == 0 {
                return Ok(None);
            } else {
                cycles.push((link.rank, walk));
            }
        }

        let joined = |part: usize, edge: &Open| {
            let mut cheaper = cycles.iter().take_while(|cycle| cycle.0 < edge.cap);
            let cap = cheaper.find(|cycle| edge.lies_on(cycle.1[part])).map_or(edge.cap, |c| c.0);
            let beyond = (0..kept).filter(|&vertex| edge.lies_on(walks[part][vertex]));
            Open { cap, side: beyond.fold(0, |side, vertex| side | 1 << vertex) }
        };
        let (mut open, mut guards) = (SmallVec::new(), Vec::new());
        let mut profit = rows[0].profit.plus(rows[1].profit)?;
        for (part, row) in rows.into_iter().enumerate() {
            for guard in &row.guards {
                let after = joined(part, guard);
                if after.cap < guard.cap {
                    return Ok(None);
                }
                guards.push(after);
            }
            for edge in &row.open {
                let after = joined(part, edge);
                let fall = block.round_price(edge.cap).minus(block.round_price(after.cap))?;
                profit = profit.minus(fall)?;
                open.push(after);
            }
        }
        Ok(Some(LazyPrice { tree: kruskal.tree, open, guards, profit }))
    }

    /// The basis has, for each vertex, a set of least rank among those whose last vertex it is.
    /// Adding that to any such set removes the vertex and does not raise the rank, and so on down.
    ///
    /// An edge that no outside can make cheaper is no longer listed as open. A guard goes if no
    /// outside can break it, or only by breaking a higher one.
    fn keep(&mut self, block: &Block, outside: &EvenSets) -> Checking<Profile> {
        let mut basis = SmallVec::from_elem((Rank::MAX, 0), self.tree.0.len());
        for ((set, rank), (_, least)) in EvenSets::of(&self.tree).all().zip(outside.all()) {
            let best: &mut (Rank, Set) = &mut basis[set.ilog2() as usize - 1];
            *best = (rank.max(least), set).min(*best);
        }
        basis.sort_unstable();
        self.open.retain(|edge| edge.exposed(&basis).is_some());
        self.guards.sort_by_key(|guard| std::cmp::Reverse(guard.cap));
        for guard in std::mem::take(&mut self.guards) {
            if !guard.is_implied_by(&self.guards, &basis) {
                self.guards.push(guard);
            }
        }
        let mut at_risk = Money::ZERO;
        for edge in self.open.iter().filter_map(|edge| edge.exposed(&basis)) {
            at_risk = at_risk.plus(edge.at_risk(block, &basis)?)?;
        }
        Ok(Profile { basis, at_risk })
    }

    /// Three things make this row as good as the other under every outside.
    ///
    /// 1. No set has a lower rank here. Then each cycle through this row has a counterpart through
    ///    the other that is no higher. So no new cycle has rank 0, and no price outside falls. The
    ///    rank of a sum is at most the highest of its terms, so it is enough to look at the basis.
    /// 2. This row's own edges earn no less, whatever the outside takes from both.
    /// 3. No outside breaks a guard of this row and none of the other.
    fn covers(
        &self,
        Profile { basis, at_risk }: &Profile,
        other: &LazyPrice,
        block: &Block,
        _: &EvenSets,
    ) -> Checking<bool> {
        let others = EvenSets::of(&other.tree);
        if basis.iter().any(|&(rank, set)| others.rank(set) > rank)
            || !self.guards.iter().all(|guard| guard.is_implied_by(&other.guards, basis))
        {
            return Ok(false);
        }
        let lead = self.profit.minus(other.profit)?;
        let exposed =
            |row: &LazyPrice| row.open.iter().filter_map(|edge| edge.exposed(basis)).collect();
        Ok(lead >= *at_risk || stays_ahead(block, basis, [self, other].map(exposed), lead)?)
    }

    fn profit(&self) -> Money {
        self.profit
    }

    fn kind(&self) -> impl Hash {
        let mut open = self.open.clone();
        open.sort_unstable();
        (&self.tree, open, &self.guards)
    }

    fn bytes(&self) -> usize {
        size_of::<LazyPrice>()
            + LinkTree::HEAP_BYTES
            + size_of_val(&self.open[..])
            + size_of_val(&self.guards[..])
    }
}

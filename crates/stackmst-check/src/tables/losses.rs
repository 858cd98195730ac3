//! Whether one lazy-price row keeps its lead over another, whatever the outside takes from both.
//!
//! Call the rows *ours* and *theirs*. An outside lowers prices by *closing* an even set at some
//! level, no lower than the set's rank in our basis. That *cuts* every open edge on the set, which
//! then loses each step in cost from that level up to its cap. No set has a higher rank in their
//! row, so their edges on it are cut too. The outside might cut more of theirs, which only helps us.
//!
//! So the outside is played as an adversary who goes up the levels and closes any sets it likes.
//! A *position* is the edges cut so far, and by how much we have lost more than they have.

use smallvec::{SmallVec, smallvec};

use super::tree::{Rank, Set};
use crate::block::{Block, Level};
use crate::money::Money;
use crate::rejection::Checking;

/// With more positions than this at one level, the lead counts as lost.
const MOST_POSITIONS: usize = 1024;

/// An open edge that an outside can cut.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exposed {
    pub(super) cap: Level,
    /// The sets of the basis that it lies on and that are below its cap, one bit each; not 0.
    pub(super) sets: u16,
}

impl Exposed {
    /// What it loses if it is cut as early as can be.
    pub(super) fn at_risk(self, block: &Block, basis: &[(Rank, Set)]) -> Checking<Money> {
        let (earliest, _) = basis[self.sets.trailing_zeros() as usize];
        block.round_price(self.cap).minus(block.round_price(earliest))
    }
}

pub(super) type Edges = SmallVec<[Exposed; 16]>;

/// The edges of one row that lie on the same sets, and so are cut together.
struct Group {
    sets: u16,
    is_ours: bool,
    /// Those whose cap is above the present level.
    edges: i64,
}

/// A set of groups, one bit each. With more groups than bits, the lead counts as lost.
type Groups = u64;

fn select(groups: &[Group], wanted: impl Fn(&Group) -> bool) -> Groups {
    groups.iter().enumerate().fold(0, |set, (at, group)| set | Groups::from(wanted(group)) << at)
}

/// The number of our edges in these groups, less that of theirs.
fn balance(groups: &[Group], chosen: Groups) -> i64 {
    let members = groups.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
    members.map(|(_, group)| if group.is_ours { group.edges } else { -group.edges }).sum()
}

#[derive(Clone, Copy)]
struct Position {
    cut: Groups,
    loss: Money,
}

impl Position {
    /// Whether the adversary likes it no less than `other`, whatever it closes later.
    fn is_as_bad(self, other: Position, ours: Groups) -> bool {
        let spares_more_of_ours = other.cut & !self.cut & ours != 0;
        let cuts_more_of_theirs = self.cut & !other.cut & !ours != 0;
        self.loss >= other.loss && !spares_more_of_ours && !cuts_more_of_theirs
    }
}

/// Whether no outside makes our edges lose more than theirs by more than `lead`.
pub(super) fn stays_ahead(
    block: &Block,
    basis: &[(Rank, Set)],
    rows: [Edges; 2],
    lead: Money,
) -> Checking<bool> {
    let (mut groups, mut caps) = (SmallVec::<[Group; 16]>::new(), SmallVec::<[_; 16]>::new());
    // What our edges can still lose above the present level.
    let mut at_risk = Money::ZERO;
    for (edge, is_ours) in differences(rows) {
        let at = groups.iter().take_while(|g| (g.sets, g.is_ours) != (edge.sets, is_ours)).count();
        if at == Groups::BITS as usize {
            return Ok(false);
        } else if at == groups.len() {
            groups.push(Group { sets: edge.sets, is_ours, edges: 0 });
        }
        groups[at].edges += 1;
        caps.push((edge.cap, at));
        if is_ours {
            at_risk = at_risk.plus(edge.at_risk(block, basis)?)?;
        }
    }
    let mut levels: SmallVec<[Level; 32]> =
        caps.iter().map(|cap| cap.0).chain(basis.iter().map(|set| set.0)).collect();
    levels.sort_unstable();
    levels.dedup();

    let ours = select(&groups, |group| group.is_ours);
    let mut positions: Positions = smallvec![Position { cut: 0, loss: Money::ZERO }];
    let mut caps = caps.into_iter().peekable();
    for pair in levels.windows(2) {
        // A position from which we cannot lose the lead needs no more thought.
        let harmless = lead.minus(at_risk)?;
        positions.retain(|position| position.loss > harmless);
        if positions.is_empty() {
            break;
        }
        while let Some((_, group)) = caps.next_if(|&(cap, _)| cap <= pair[0]) {
            groups[group].edges -= 1;
        }
        let closable = basis.iter().take_while(|set| set.0 <= pair[0]).count();
        let cuts: SmallVec<[Groups; 16]> = (0..closable)
            .map(|set| select(&groups, |group| group.edges > 0 && group.sets >> set & 1 == 1))
            .collect();
        let within_reach = cuts.iter().fold(0, |all, cut| all | cut);
        positions.iter_mut().for_each(|position| position.cut &= within_reach);
        if within_reach & ours != 0 && !close_sets(&mut positions, &cuts, ours) {
            return Ok(false);
        }
        let step = block.round_price(pair[1]).minus(block.round_price(pair[0]))?;
        at_risk = at_risk.minus(step.times(balance(&groups, within_reach & ours))?)?;
        for position in &mut positions {
            position.loss = position.loss.plus(step.times(balance(&groups, position.cut))?)?;
        }
    }
    Ok(positions.iter().all(|position| position.loss <= lead))
}

/// The edges by rising cap, each with whether it is ours. Two that are alike in both rows always
/// lose the same, and are left out.
fn differences([mut ours, mut theirs]: [Edges; 2]) -> SmallVec<[(Exposed, bool); 16]> {
    ours.sort_unstable();
    theirs.sort_unstable();
    let (mut theirs, mut differences) = (theirs.into_iter().peekable(), SmallVec::new());
    for edge in ours {
        while let Some(earlier) = theirs.next_if(|&other| other < edge) {
            differences.push((earlier, false));
        }
        if theirs.next_if_eq(&edge).is_none() {
            differences.push((edge, true));
        }
    }
    differences.extend(theirs.map(|edge| (edge, false)));
    differences
}

type Positions = SmallVec<[Position; 8]>;

/// Lets the adversary close any sums of the sets that make these `cuts`. An edge lies on a sum if it
/// lies on an odd number of its terms. Returns whether the positions stay few.
fn close_sets(positions: &mut Positions, cuts: &[Groups], ours: Groups) -> bool {
    let mut sums: SmallVec<[Groups; 16]> = smallvec![0];
    for cut in cuts {
        if !sums.contains(cut) {
            (0..sums.len()).for_each(|at| sums.push(sums[at] ^ cut));
        }
    }
    for sum in sums.into_iter().filter(|sum| sum & ours != 0) {
        for before in Positions::from_slice(positions) {
            let after = Position { cut: before.cut | sum, ..before };
            if !positions.iter().any(|known| known.is_as_bad(after, ours)) {
                positions.retain(|known| !after.is_as_bad(*known, ours));
                positions.push(after);
            }
        }
        if positions.len() > MOST_POSITIONS {
            return false;
        }
    }
    true
}

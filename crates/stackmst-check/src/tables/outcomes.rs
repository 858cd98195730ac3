//! Dropping a lazy-price row that several others cover between them.
//!
//! The proof restates the row with a tree of its own choice. A link of that tree *leads* the even
//! sets that use it and no later link. Under any one outside, a link has one of two fates.
//!
//! - *Displaced*: the outside pairs up a set that the link leads, below the link's rank. That closes
//!   a cycle of this rank. So an edge that lies on all such sets sells at this rank at most.
//! - *Bought*: the outside pairs up none of them below that rank. Then every cycle through the link
//!   has a later link or an outside edge that is no lower, so rank 0 for the link changes nothing.
//!
//! An *outcome* is the row with a fate for each *doubtful* link. Under every outside the row is
//! exactly as good as one of its outcomes. So it can go if other rows cover all of those. No
//! fate changes the rank of a cycle, so every outcome keeps the guards.

use smallvec::SmallVec;

use super::Row;
use super::lazy::{LazyPrice, Open, Profile};
use super::tree::{EvenSets, Kruskal, Link, LinkTree, Set};
use crate::block::Block;
use crate::reader::Reader;
use crate::rejection::{Checking, require};

/// A set of links, one bit each.
type Links = u16;

/// Added to the side of a guard, among the open edges of a restated row.
const GUARD: usize = 1 << Set::BITS;

/// A row as the proof restates it.
struct Restated {
    row: LazyPrice,
    links: LinkTree,
    doubtful: SmallVec<[usize; 8]>,
    /// For each open edge, the links whose displacement closes a cycle through it.
    exposed_to: SmallVec<[Links; 8]>,
}

/// Reads the drops of one table, and takes those rows out.
pub(crate) fn thin(
    rows: &mut Vec<LazyPrice>,
    profiles: &[Profile],
    block: &Block,
    outside: &EvenSets,
    reader: &mut Reader<'_>,
) -> Checking<()> {
    let mut stays = vec![true; rows.len()];
    while let Some(gone) = reader.index(rows.len() + 1, "dropped row")?.checked_sub(1) {
        require!(std::mem::take(&mut stays[gone]), "row {gone} is dropped twice");
        let restated = Restated::read(&rows[gone], block, outside, reader)?;
        let mut whole = restated.outcome(0, 0, block)?;
        let profile = whole.keep(block, outside)?;
        require!(
            whole.covers(&profile, &rows[gone], block, outside)?,
            "what is restated does not cover row {gone}"
        );
        let all = restated.select(usize::MAX);
        for number in 0..1 << restated.doubtful.len() {
            let bought = restated.select(number);
            let outcome = restated.outcome(bought, all & !bought, block)?;
            let row = reader.index(rows.len(), "row")?;
            require!(
                stays[row] && rows[row].covers(&profiles[row], &outcome, block, outside)?,
                "row {row} does not cover outcome {number} of row {gone}"
            );
        }
    }
    let mut stays = stays.into_iter();
    rows.retain(|_| stays.next() == Some(true));
    Ok(())
}

impl Restated {
    fn read(
        given: &LazyPrice,
        block: &Block,
        outside: &EvenSets,
        reader: &mut Reader<'_>,
    ) -> Checking<Restated> {
        let (size, top) = (given.tree.0.len() + 1, block.top_level());
        let (mut links, mut doubtful) = (LinkTree::default(), SmallVec::new());
        for at in 0..size - 1 {
            let ends = [reader.index(size, "vertex")? as u8, reader.index(size, "vertex")? as u8];
            links.0.push(Link { ends, rank: reader.up_to(top, "a rank")? });
            doubtful.extend((reader.up_to(1, "a doubt")? == 1).then_some(at));
        }
        let tree = LinkTree::joined([&links, &LinkTree::default()], size);
        require!(
            tree.0.len() == size - 1 && links.0.is_sorted_by_key(|link| link.rank),
            "the links are no tree by rising rank"
        );
        let (mut open, mut guards) = (SmallVec::new(), Vec::new());
        for _ in 0..reader.up_to(2 * block.blue as u32, "the number of open edges")? {
            let (cap, code) = (reader.up_to(top, "a cap")?, reader.index(2 * GUARD, "side")?);
            require!(code % GUARD < 1 << size, "there is no side {code}");
            let edge = Open { cap, side: (code % GUARD) as Set };
            if code < GUARD { open.push(edge) } else { guards.push(edge) }
        }
        let exposed_to = exposures(&links, &open, outside);
        Ok(Restated {
            row: LazyPrice { tree, open, guards, profit: given.profit },
            links,
            doubtful,
            exposed_to,
        })
    }

    /// The doubtful links at the set bits of a number, whose lowest bit stands for the last of them.
    fn select(&self, number: usize) -> Links {
        let chosen =
            self.doubtful.iter().rev().enumerate().filter(|(bit, _)| number >> bit & 1 == 1);
        chosen.fold(0, |links, (_, at)| links | 1 << at)
    }

    fn outcome(&self, bought: Links, displaced: Links, block: &Block) -> Checking<LazyPrice> {
        let (mut links, mut row) = (self.links.clone(), self.row.clone());
        for (at, link) in links.0.iter_mut().enumerate() {
            for (edge, exposed_to) in row.open.iter_mut().zip(&self.exposed_to) {
                if (displaced & exposed_to) >> at & 1 == 1 && link.rank < edge.cap {
                    let fall = block.round_price(edge.cap).minus(block.round_price(link.rank))?;
                    (edge.cap, row.profit) = (link.rank, row.profit.minus(fall)?);
                }
            }
            link.rank = if bought >> at & 1 == 1 { 0 } else { link.rank };
        }
        links.0.sort_by_key(|link| link.rank);
        row.tree = LinkTree::joined([&links, &LinkTree::default()], links.0.len() + 1);
        Ok(row)
    }
}

/// For each edge, the links such that it lies on every set by which an outside can displace them.
fn exposures(links: &LinkTree, open: &[Open], outside: &EvenSets) -> SmallVec<[Links; 8]> {
    let far_side = |gone: usize| {
        let mut rest = Kruskal::new(0);
        links
            .0
            .iter()
            .enumerate()
            .filter(|(at, _)| *at != gone)
            .for_each(|(_, &link)| _ = rest.add(link));
        (0..=links.0.len())
            .fold(0, |side, vertex| side | Set::from(rest.lowest[vertex] != 0) << vertex)
    };
    let sides: SmallVec<[Set; 8]> = (0..links.0.len()).map(far_side).collect();
    let mut exposed_to = SmallVec::from_elem(Links::MAX, open.len());
    for (set, least) in outside.all() {
        let leader = sides.iter().rposition(|side| (side & set).count_ones() % 2 == 1);
        let leader = leader.expect("the links span, so every set uses one");
        for (edge, exposed_to) in open.iter().zip(&mut exposed_to) {
            if least < links.0[leader].rank && !edge.lies_on(set) {
                *exposed_to &= !(1 << leader);
            }
        }
    }
    exposed_to
}

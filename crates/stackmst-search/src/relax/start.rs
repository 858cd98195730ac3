//! The first rows, whose multipliers take the solver most of the way.
//!
//! **Clusters.** All vertices of a cluster but one are entered at its level or below: that is the moat
//! cut of its single vertices. With the step to the next cluster around it as the multiplier, no vertex
//! gains by being entered higher, and these rows together bound the profit by the red tree's cost.
//!
//! **Tall steps** have a better row. Contract the red clusters below a level. In each component of the blue edges, fewer edges sell at
//! that level or above than there are clusters: that is the shortcut cut of a spanning tree of the
//! component. With the step up to the level as its multiplier, it takes that step out of every value.
//! A good forest sells as much as it can above a tall step, so this multiplier is nearly the best.
//! The solver, whose moves are of the size of usual steps, would take long to get there.

use stackmst_graph::{Level, UnionFind};

use super::clusters::Cluster;
use super::{Cut, Domain, Network, Row, Witness};

/// Rows with about `room` terms at most of each kind.
pub(super) fn first_rows(network: &Network<'_>, domain: &Domain, room: usize) -> Vec<Row> {
    let mut rows = tall_steps(network, domain, room);
    rows.extend(clusters(network, domain, room));
    rows
}

/// Rows for the clusters without the root, the smallest first. They leave out what makes a step tall.
fn clusters(network: &Network<'_>, domain: &Domain, room: usize) -> Vec<Row> {
    let (mut clusters, highest) =
        (domain.clusters.without(network.root), domain.highest_entries(network));
    clusters.sort_by_key(|cluster| cluster.vertices.len());
    let (mut rows, mut terms, mut looks) = (Vec::new(), 0, 0);
    for Cluster { vertices, level, outer } in clusters {
        if terms.max(looks / PASSES_PER_TERM) >= room {
            break;
        }
        looks += vertices.len();
        // A vertex that cannot be entered higher adds as much to the limit as to the terms.
        let open = vertices.iter().filter(|&&vertex| highest[vertex as usize] > level);
        let sets: Vec<Vec<u32>> = open.map(|&vertex| vec![vertex]).collect();
        if sets.len() > 1 {
            let cut = Cut::new(network, domain, Witness::Moats { level, sets });
            let step = network.stake(outer) - network.stake(level);
            terms += cut.terms.len();
            rows.push(Row { multiplier: network.to_fixed(step.into()), ..Row::new(cut) });
        }
    }
    rows
}

/// Rows for the tallest steps first, until they have about `room` terms or the passes over the
/// edges have taken as long.
fn tall_steps(network: &Network<'_>, domain: &Domain, room: usize) -> Vec<Row> {
    let (game, usual) =
        (network.game, network.to_fixed(f64::from(network.context.tuning.tall_step)));
    let excess =
        |(level, pair): (Level, &[i128])| (((pair[1] - pair[0]) << network.shift) - usual, level);
    let mut tall: Vec<(i128, Level)> = (1..).zip(game.costs().windows(2)).map(excess).collect();
    tall.retain(|step| step.0 > 0);
    tall.sort_unstable_by(|a, b| b.cmp(a));
    let (mut rows, mut passes) = (Vec::<Row>::new(), 0);
    let mut terms = 0;
    for (multiplier, level) in tall {
        passes += 1;
        for edges in spanning_trees(network, domain, level) {
            if terms.max(passes * network.ends.len() / PASSES_PER_TERM) >= room {
                return rows;
            }
            let witness = Witness::Shortcuts(edges);
            if let Some(known) = rows.iter_mut().find(|row| *row.cut.witness == witness) {
                known.multiplier += multiplier;
            } else {
                let cut = Cut::new(network, domain, witness);
                (terms, passes) = (terms + cut.terms.len(), passes + 1);
                rows.push(Row { multiplier, ..Row::new(cut) });
            }
        }
    }
    rows
}

/// Passing over an edge takes about this part of what a term takes in one round.
const PASSES_PER_TERM: usize = 10;

/// A spanning tree of each component of the edges that can sell at `level`, with the clusters below
/// it contracted. One that spans the whole game is left out, since it says nothing.
fn spanning_trees(network: &Network<'_>, domain: &Domain, level: Level) -> Vec<Vec<u32>> {
    let (cluster, mut sets) =
        (domain.clusters.below(level), UnionFind::new(network.vertex_count()));
    let clusters = |edge: u32| network.ends[edge as usize].map(|end| cluster[end as usize]);
    let mut forest: Vec<u32> = domain.live_edges().collect();
    forest.retain(|&edge| {
        domain.window(edge as usize).high >= level
            && sets.union(clusters(edge)[0], clusters(edge)[1])
    });
    let mut named: Vec<(u32, u32)> =
        forest.iter().map(|&edge| (sets.find(clusters(edge)[0]), edge)).collect();
    named.sort_unstable();
    let trees =
        named.chunk_by(|a, b| a.0 == b.0).filter(|tree| tree.len() + 1 < network.vertex_count());
    trees.map(|tree| tree.iter().map(|edge| edge.1).collect()).collect()
}

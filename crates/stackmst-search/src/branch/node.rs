//! Splitting one node, and bounding its children.

use stackmst_graph::Units;
use stackmst_runtime::{Halt, Random};

use super::pseudocosts::{Observation, Pseudocosts};
use super::split::Split;
use crate::context::Event;
use crate::local::{self, Schedule};
use crate::relax::{Network, Relaxation, RoundEffort};
use crate::subgame::Subgame;

/// What came of a node. Each of its forests that beats the incumbent is in a child's domain, or
/// earns no more than one of `forests`.
#[derive(Default)]
pub(super) struct Expansion {
    /// `None` if every edge is decided.
    pub(super) split: Option<Split>,
    /// For "no" and for "yes".
    pub(super) children: Vec<Relaxation>,
    pub(super) forests: Vec<Vec<u32>>,
    pub(super) observations: Vec<Observation>,
    pub(super) work: u64,
}

/// `node` must not be closed by the `incumbent`.
pub(super) fn expand(
    network: &Network<'_>,
    node: &Relaxation,
    pseudocosts: &Pseudocosts,
    incumbent: Units,
) -> Result<Expansion, Halt> {
    let mut expansion = Expansion::default();
    let Some(split) = pseudocosts.choose(network, node, incumbent, &mut expansion)? else {
        network.context.note(Event::DecidedLeaf);
        let forced = node.domain.forced_edges();
        expansion.forests.extend(network.game.price_levels(&forced).map(|_| forced));
        return Ok(expansion);
    };
    network.context.note(split.event());
    expansion.split = Some(split);
    let room = node.room(network, incumbent);
    let side_by_side = node.fits_each_thread(network);
    let children = network.context.limits.map(side_by_side, vec![false, true], |yes| {
        let mut child = node.clone();
        child.seed = Random::new(node.seed ^ u64::from(yes)).bits();
        split.apply(network, yes, &mut child);
        bound(network, &mut child, incumbent)?;
        let drop = room - child.room(network, incumbent);
        let mut work = child.take_work();
        let is_open = !child.is_closed(network, incumbent);
        let forest = is_open.then(|| find_forest(network, &mut child, &mut work)).transpose()?;
        Ok((child, work, forest, Observation { split, yes, drop }))
    });
    for child in children {
        let (child, work, forest, observation) = child?;
        expansion.work += work;
        expansion.forests.extend(forest);
        expansion.observations.extend((room > 0.0).then_some(observation));
        expansion.children.push(child);
    }
    Ok(expansion)
}

/// Rounds of cuts, while they close a good part of the gap. Then the bound may catch up with them.
fn bound(network: &Network<'_>, node: &mut Relaxation, incumbent: Units) -> Result<(), Halt> {
    let tuning = &network.context.tuning;
    let iterations = node.iterations(network, tuning.node_iterations);
    node.improve(network, incumbent, iterations)?;
    for round in 1..tuning.most_node_rounds {
        if node.is_closed(network, incumbent) {
            break;
        }
        let room = node.room(network, incumbent);
        let separation = tuning.node_separation;
        node.round(network, incumbent, RoundEffort { iterations, separation })?;
        let is_tailing_off = node.room(network, incumbent) > (1.0 - tuning.node_stall_gain) * room;
        if is_tailing_off && !node.is_closing && round >= tuning.least_node_rounds {
            break;
        }
    }
    for _ in 0..tuning.settling_runs {
        let Some(gap) = node.gap(network, incumbent) else { break };
        if node.room(network, incumbent) > tuning.settled_share * gap {
            break;
        }
        node.improve(network, incumbent, tuning.settling_iterations)?;
    }
    Ok(())
}

/// Closes a node by tables if its domain is small, and returns its best forest. Otherwise returns
/// a forest near its fractional tree. `work` is what the node has taken so far.
fn find_forest(
    network: &Network<'_>,
    node: &mut Relaxation,
    work: &mut u64,
) -> Result<Vec<u32>, Halt> {
    let (context, tuning) = (&network.context, &network.context.tuning);
    let budget = (tuning.node_table_share * *work as f64) as u64;
    if let Some(subgame) = Subgame::allowed_by(context, &node.domain, budget)
        && let Some(bought) = subgame.solve(budget, work)?
    {
        context.note(Event::DomainTables);
        node.bound = None;
        return Ok(bought);
    }
    if !node.layers.is_empty() {
        let run = (tuning.near_share * *work as f32) as u64;
        *work += run;
        return Ok(local::near(context, &node.point, run, node.seed));
    }
    let run = tuning.node_run_per_edge * context.edge_count();
    *work += run;
    let schedule = Schedule { heat: tuning.node_heat, work: run, seed: node.seed };
    Ok(local::anneal(context, &local::round(network.game, &node.point), schedule))
}

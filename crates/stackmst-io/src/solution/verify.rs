//! Checking what a solution file claims against the follower's reply.

use std::fmt;

use stackmst_graph::{EdgeId, Instance, Reply, Status, UnionFind, follow};

use super::PriceList;
use crate::error::quote;

/// A claim of a [`PriceList`] that is false. It prints as the claim and the fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(String);

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Rejection {}

fn reject<T>(cause: String) -> Result<T, Rejection> {
    Err(Rejection(cause))
}

impl PriceList {
    /// Replays the follower and checks the revenue, the bought flags, and that status and bound
    /// agree with them. It does not prove a bound, so it does not prove optimality.
    ///
    /// The game is that of `instance`: give it [`PriceList::max_price`] first, to replay the game
    /// that was solved. Takes O(m log m) time for m edges.
    pub fn verify(&self, instance: &Instance) -> Result<Reply, Rejection> {
        let mut reply = follow(instance, self.prices.iter().copied())
            .or_else(|error| reject(error.to_string()))?;
        let revenue = reply.revenue;
        if let Some(claim) = self.revenue.filter(|&claim| claim != revenue) {
            return reject(format!(
                "the file claims a revenue of {claim}, but the follower pays {revenue}"
            ));
        }
        if let Some((id, claim)) = self.wrong_flag(&reply) {
            let Some(tied) = self.tied_reply(instance, &reply) else {
                let (claim, fact) =
                    if claim { ("bought", "does not buy") } else { ("not bought", "buys") };
                return reject(format!(
                    "{} is marked {claim}, but the follower {fact} it",
                    describe(instance, id)
                ));
            };
            reply = tied;
        }
        let optimal = self.status == Some(Status::Optimal);
        match (self.upper_bound, &self.stray_stop) {
            (Some(bound), _) if bound < revenue => {
                reject(format!("the upper bound {bound} is below the revenue {revenue}"))
            }
            (Some(bound), _) if optimal && bound != revenue => reject(format!(
                "the status is optimal, but the upper bound {bound} is above the revenue {revenue}"
            )),
            (_, Some(stop)) if optimal => {
                reject(format!("the status is optimal, but the run stopped: {stop}"))
            }
            (bound, _) if (optimal || bound.is_some()) && is_unbounded(instance) => reject(
                "the file claims a bound, but revenue is unbounded without a maximum price".into(),
            ),
            _ => Ok(reply),
        }
    }

    fn wrong_flag(&self, reply: &Reply) -> Option<(EdgeId, bool)> {
        self.bought
            .iter()
            .copied()
            .find(|(id, claim)| reply.bought.binary_search(id).is_ok() != *claim)
    }

    /// The follower may choose freely among blue edges of one price. This is its reply if it
    /// chooses as the flags say, provided that it then buys the same red edges and pays the same.
    fn tied_reply(&self, instance: &Instance, reply: &Reply) -> Option<Reply> {
        let offers =
            self.prices.iter().filter(|(id, _)| self.bought.binary_search(&(*id, false)).is_err());
        let other = follow(instance, offers.copied()).ok()?;
        let is_red = |id: &&EdgeId| !instance.edge(**id).is_blue();
        let same = other.revenue == reply.revenue
            && other.bought.len() == reply.bought.len()
            && other.bought.iter().filter(is_red).eq(reply.bought.iter().filter(is_red));
        (same && self.wrong_flag(&other).is_none()).then_some(other)
    }
}

fn describe(instance: &Instance, id: EdgeId) -> String {
    if id.index() >= instance.edge_count() {
        return format!("edge {id}");
    }
    let edge = instance.edge(id);
    format!("edge {id} ({} - {})", quote(instance.name(edge.u)), quote(instance.name(edge.v)))
}

fn is_unbounded(instance: &Instance) -> bool {
    let mut sets = UnionFind::new(instance.vertex_count());
    let mut join =
        |edge: stackmst_graph::Edge| sets.union(edge.u.index() as u32, edge.v.index() as u32);
    instance.max_price().is_none() && {
        instance.edges().filter(|edge| !edge.is_blue()).for_each(|edge| _ = join(edge));
        instance.blue_edges().any(join)
    }
}

//! The methods that need no low width, in turn: local search, the relaxation, tables on what that
//! leaves, and branch and bound once it stalls.

use stackmst_dp::{Halt, Lease, Limits};
use stackmst_graph::{Game, Units};

use crate::branch::Tree;
use crate::local::Explorer;
use crate::relax::{Network, Relaxation};
use crate::subgame::Subgame;
use crate::{Method, Standing};

/// The relaxation has stalled when this many rounds close only this share of the gap.
const PATIENCE: usize = 12;
const STALLED: f32 = 0.05;
/// The iterations of the solver in each round of cuts.
const ITERATIONS: usize = 100;
/// The relaxation and local search need at least this many bytes per edge.
const BYTES_PER_EDGE: u64 = 500;

enum Stage {
    Root { relaxation: Relaxation, bounds: Vec<i128> },
    Branching(Tree),
}

pub(crate) struct Prover<'a> {
    network: Network<'a>,
    limits: &'a Limits,
    lease: Lease<'a>,
    stage: Stage,
    explorer: Explorer<'a>,
    /// Its own bound, whatever other methods have found.
    bound: Units,
    handed_out: u64,
    /// The work of bounds, of local search, and of tables.
    spent: [u64; 3],
}

impl<'a> Prover<'a> {
    pub(crate) fn new(game: &'a Game, limits: &'a Limits) -> Prover<'a> {
        let network = Network::new(game);
        let stage = Stage::Root { relaxation: Relaxation::new(&network), bounds: Vec::new() };
        Prover {
            network,
            limits,
            lease: limits.lease(),
            stage,
            explorer: Explorer::new(game, limits),
            bound: game.upper_bound(),
            handed_out: 0,
            spent: [0; 3],
        }
    }

    pub(crate) fn bound(&self) -> Units {
        self.bound
    }

    pub(crate) fn method(&self) -> Method {
        match self.stage {
            Stage::Root { .. } if self.spent[0] == 0 => Method::LocalSearch,
            Stage::Root { .. } => Method::Relaxation,
            Stage::Branching(_) => Method::BranchAndBound,
        }
    }

    /// Spends `work` more. What a round overdraws is taken from the next call.
    pub(crate) fn advance(&mut self, work: u64, standing: &mut Standing) -> Result<(), Halt> {
        if self.handed_out == 0 {
            standing.offer_quick(self.network.game);
        }
        if !self.limits.allows(BYTES_PER_EDGE * self.network.ends.len() as u64) {
            return Err(Halt::Memory);
        }
        self.handed_out += work.max(1);
        while self.spent.iter().sum::<u64>() < self.handed_out && !standing.is_proven() {
            self.limits.check()?;
            let (point, divisor) = match &self.stage {
                Stage::Root { relaxation, .. } => {
                    (Some(&relaxation.point).filter(|_| self.spent[0] > 0), 4)
                }
                Stage::Branching(_) => (None, 12),
            };
            if self.spent[1] <= self.spent[0] / divisor {
                self.spent[1] += self.explorer.explore(point, standing)?;
            } else {
                self.tighten(standing)?;
            }
        }
        Ok(())
    }

    fn tighten(&mut self, standing: &mut Standing) -> Result<(), Halt> {
        let (network, limits) = (&self.network, self.limits);
        let (relaxation, bounds) = match &mut self.stage {
            Stage::Root { relaxation, bounds } => (relaxation, bounds),
            Stage::Branching(tree) => {
                self.spent[0] += tree.advance(network, standing, limits)?;
                self.lease.insist(tree.bytes());
                self.bound = self.bound.min(tree.bound(network));
                return Ok(());
            }
        };
        relaxation.separate(network, limits)?;
        relaxation.improve(network, standing.revenue(), ITERATIONS, limits)?;
        self.spent[0] += relaxation.take_work();
        self.lease.insist(relaxation.bytes());
        self.bound = self.bound.min(network.to_revenue(relaxation.bound));
        standing.tighten(self.bound, Method::Relaxation);
        standing.offer(network.game, &crate::local::round(network.game, &relaxation.point));

        bounds.push(relaxation.bound);
        let gap = (relaxation.bound.saturating_sub(network.target(standing.revenue()))) as f32;
        let gained =
            bounds.len().checked_sub(PATIENCE + 1).map(|before| bounds[before] - relaxation.bound);
        let stalled = gained.is_some_and(|gained| gained as f32 <= STALLED * gap)
            && bounds.len() > 2 * PATIENCE + network.vertex_count() / 16;
        let budget = (self.spent[0] / 4).saturating_sub(self.spent[2]);
        if !standing.is_proven()
            && (stalled || budget > self.spent[0] / 10 + 300 * network.ends.len() as u64)
        {
            let proof = Subgame::allowed_by(network.game, &relaxation.domain, budget);
            let is_proof = proof.is_some();
            let subgame = proof.unwrap_or_else(|| {
                Subgame::used_by(network.game, &relaxation.point, standing.bought())
            });
            if let Some(bought) = subgame.solve(budget, &mut self.spent[2], limits)? {
                standing.offer(network.game, &bought);
                if is_proof {
                    standing.tighten(0, Method::Relaxation);
                }
            }
        }
        if stalled {
            self.stage = Stage::Branching(Tree::new(relaxation.clone()));
        }
        Ok(())
    }
}

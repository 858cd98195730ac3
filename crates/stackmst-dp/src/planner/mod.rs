//! Choosing the red tree and the plan on which the fast engines run.
//!
//! A first layout comes from a greedy elimination order, with the red tree rewired to suit it.
//! Better ones come from more orders on the rewired game, and from annealing the join tree itself.

mod anneal;
mod join_tree;
mod model;
mod narrow;
mod ports;
mod realize;
mod rewire;

use std::sync::OnceLock;

use stackmst_graph::Game;
use stackmst_terms::{Plan, Step};
use stackmst_treedec::{Graph, greedy_order_while};

use crate::{Halt, Limits, WIDTH_LIMIT};

/// The work of a greedy layout per node of its plan, and of one move of annealing.
const GREEDY_WORK: u64 = 12;
const MOVE_WORK: u64 = 9;
/// The first attempts at a better layout are greedy, because those are the cheapest.
const GREEDY_ATTEMPTS: u64 = 4;
/// Effort from which two attempts run side by side.
const PARALLEL_EFFORT: u64 = 30_000;

/// A plan, and the game on the red tree that suits it.
#[derive(Clone, Debug)]
pub struct Layout {
    game: Game,
    plan: Plan,
    work: OnceLock<f64>,
    effort: u64,
    attempts: u64,
}

impl Layout {
    /// Wider greedy orders are given up. Rewiring does not bring them down to what tables take.
    pub const WIDEST_ORDER: usize = 28;
    /// A plan has *long chains* if it carries this many times the open edges of another. Only then does
    /// a balanced plan pay, which joins large tables with each other.
    const CHAIN_RATIO: u64 = 4;

    /// The layout with this plan over the game's [`Game::edges`].
    pub fn new(game: Game, plan: Plan) -> Layout {
        Layout { game, plan, work: OnceLock::new(), effort: 0, attempts: 0 }
    }

    /// The layout of an elimination order, or `None` if that is no order of the game's vertices.
    pub fn from_order(game: &Game, order: &[u32]) -> Option<Layout> {
        let game = rewire::rewire(game, order)?;
        let plan = Plan::from_order(&game.edges(), order)?;
        Some(Layout::new(game, plan))
    }

    /// The layout of a greedy order. Fails with [`Halt::TooWide`] only if the game is far too wide:
    /// the order would have a width above [`Layout::WIDEST_ORDER`].
    pub fn greedy(game: &Game, limits: &Limits) -> Result<Layout, Halt> {
        Layout::seeded(game, 0, limits)
    }

    fn seeded(game: &Game, seed: u64, limits: &Limits) -> Result<Layout, Halt> {
        let graph = Graph::new(game.vertex_count(), game.edges());
        let order =
            greedy_order_while(&graph, seed, Layout::WIDEST_ORDER, || limits.check().is_ok());
        drop(graph);
        limits.check()?;
        Layout::from_order(game, &order).ok_or(Halt::TooWide)
    }

    /// A layout that joins each chain of edges by halves; `None` unless this one has width 2 and long
    /// chains. It is the faster one where the lazy-price engine keeps many edges open, as on a ring.
    pub fn balanced(&self) -> Option<Layout> {
        self.reordered(narrow::balanced_order)
            .filter(|other| Layout::CHAIN_RATIO * other.carried_edges() <= self.carried_edges())
    }

    /// A layout that joins parallel branches from the cheapest up; `None` unless this one has width 2,
    /// or if that makes long chains. It is the faster one for the lazy-price engine around a hub.
    pub fn rising(&self) -> Option<Layout> {
        self.reordered(narrow::rising_order)
            .filter(|other| other.carried_edges() < Layout::CHAIN_RATIO * self.carried_edges())
    }

    fn reordered(&self, order_of: fn(&Game) -> Vec<u32>) -> Option<Layout> {
        let order = (self.plan.width() <= 2).then(|| order_of(&self.game))?;
        let plan = (order.len() == self.game.vertex_count())
            .then(|| Plan::from_order(&self.game.edges(), &order))??;
        Some(Layout::new(self.game.clone(), plan))
    }

    fn carried_edges(&self) -> u64 {
        narrow::carried_edges(&self.game, &self.plan)
    }

    /// The game, with the same blue edges and bottlenecks as the given one.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The plan over the edges of [`Layout::game`].
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Whether the plan is wider than [`WIDTH_LIMIT`], so that no memory would let the fast engines
    /// run on it.
    pub fn is_too_wide(&self) -> bool {
        self.plan.width() > WIDTH_LIMIT
    }

    /// Roughly the work of the fixed-price engine if there were five distinct costs.
    pub fn predicted_work(&self) -> f64 {
        *self.work.get_or_init(|| model::predict(&self.game, &self.plan))
    }

    /// The work that [`Layout::improve`] has spent on it.
    pub fn effort(&self) -> u64 {
        self.effort
    }

    /// Looks for a better layout until the effort, with that of earlier calls, would pass `share`
    /// times the predicted work, or `most`. Width 2 is left as it is.
    pub fn improve(&mut self, share: f64, most: u64, limits: &Limits) -> Result<(), Halt> {
        while self.plan.width() > 2 {
            let left = most.min((share * self.predicted_work()) as u64).saturating_sub(self.effort);
            let greedy = GREEDY_WORK * self.plan.node_count() as u64;
            let annealing = self.attempts >= GREEDY_ATTEMPTS && self.attempts.is_multiple_of(2);
            let effort = if annealing { (left / 2).min(self.effort) } else { greedy };
            let count = 1 + u64::from(effort >= PARALLEL_EFFORT && 2 * effort <= left);
            if effort < greedy || effort > left {
                break;
            }
            let seeds = (0..count).map(|twin| 1 + self.attempts + (twin << 32)).collect();
            let found = limits.map(true, seeds, |seed| {
                let other = if annealing {
                    self.annealed(effort / MOVE_WORK, seed, limits)
                } else {
                    Layout::seeded(&self.game, seed, limits)
                };
                other.inspect(|other| _ = other.predicted_work())
            });
            limits.check()?;
            (self.effort, self.attempts) = (self.effort + count * effort, self.attempts + 1);
            for other in found.into_iter().flatten() {
                if other.predicted_work() < self.predicted_work() {
                    (self.game, self.plan, self.work) = (other.game, other.plan, other.work);
                }
            }
        }
        Ok(())
    }

    /// The layout of another game that joins its blue edges as this one does, on the red tree that
    /// suits that.
    ///
    /// `counterpart` gives that game's edge for each blue edge of this one, if it has one. Its other
    /// edges are joined last. Panics if an edge is given twice, or that game lacks it.
    pub fn carried_to(&self, game: &Game, counterpart: impl Fn(u32) -> Option<u32>) -> Layout {
        const NO_BLUE_EDGE: u32 = u32::MAX;
        let mut placed = vec![false; game.blue().len()];
        let carry = |step| {
            let Step::Edge(edge) = step else { return step };
            let blue = (edge as usize) < self.game.blue().len();
            let Some(other) = blue.then(|| counterpart(edge)).flatten() else {
                return Step::Edge(NO_BLUE_EDGE);
            };
            assert!(
                !std::mem::replace(&mut placed[other as usize], true),
                "an edge is given twice"
            );
            Step::Edge(other)
        };
        let mut steps: Vec<Step> = self.plan.steps().map(carry).collect();
        for (edge, _) in (0..).zip(placed).filter(|(_, placed)| !placed) {
            steps.extend([Step::Edge(edge), Step::Join]);
        }
        let mut tree = join_tree::JoinTree::new(game, &steps);
        tree.predict_all();
        Layout::of_tree(game, &tree)
    }

    fn annealed(&self, moves: u64, seed: u64, limits: &Limits) -> Result<Layout, Halt> {
        let tree = join_tree::JoinTree::new(&self.game, &self.plan.steps().collect::<Vec<Step>>());
        Ok(Layout::of_tree(&self.game, &anneal::anneal(&self.game, tree, moves, seed, limits)?))
    }

    fn of_tree(game: &Game, tree: &join_tree::JoinTree) -> Layout {
        let (game, plan) = realize::realize(game, tree)
            .expect("red edges to nearest vertices keep the bottlenecks");
        Layout::new(game, plan)
    }
}

//! Choosing the red tree and the plan on which the fast engines run.

mod rewire;

use stackmst_graph::Game;
use stackmst_terms::{Node, Plan};
use stackmst_treedec::{Graph, greedy_order};

use crate::{Halt, Limits};

/// Orders with a larger bag are given up. Rewiring rarely brings them down to what tables take.
const WIDEST_ORDER: usize = 40;

/// A plan, and the game on the red tree that suits it.
#[derive(Clone, Debug)]
pub struct Layout {
    game: Game,
    plan: Plan,
    work: f64,
}

impl Layout {
    /// The layout of an elimination order, or `None` if that is no order of the game's vertices.
    pub fn from_order(game: &Game, order: &[u32]) -> Option<Layout> {
        let game = rewire::rewire(game, order)?;
        let plan = Plan::from_order(&game.edges(), order)?;
        let work = predict(&game, &plan);
        Some(Layout { game, plan, work })
    }

    /// The layout of a greedy order, or `None` if the game is far too wide for tables.
    pub fn greedy(game: &Game, seed: u64) -> Option<Layout> {
        let graph = Graph::new(game.vertex_count(), game.edges());
        Layout::from_order(game, &greedy_order(&graph, seed, WIDEST_ORDER))
    }

    /// Looks for a better layout for about as long as its tables would take.
    pub fn polish(&mut self, limits: &Limits) -> Result<(), Halt> {
        for seed in 1..100 {
            limits.check()?;
            if self.work < (seed * 40 * self.plan.node_count() as u64) as f64 {
                break;
            }
            if let Some(other) = Layout::greedy(&self.game, seed).filter(|o| o.work < self.work) {
                *self = other;
            }
        }
        Ok(())
    }

    /// The game, with the same blue edges and bottlenecks as the given one.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The plan over the edges of [`Layout::game`].
    pub fn plan(&self) -> &Plan {
        &self.plan
    }
}

fn predict(game: &Game, plan: &Plan) -> f64 {
    let (mut sizes, mut work): (Vec<f64>, f64) = (Vec::new(), 0.0);
    for node in 0..plan.node_count() {
        let size = match plan.node(node) {
            Node::Edge(edge) => {
                if (edge as usize) < game.blue().len() {
                    2.5
                } else {
                    1.0
                }
            }
            Node::Join(..) => {
                let pairs = sizes.pop().unwrap_or(1.0) * sizes.pop().unwrap_or(1.0);
                work += pairs + 4.0;
                pairs.min(4f64.powi(plan.boundary(node).len() as i32 - 1))
            }
        };
        sizes.push(size);
    }
    work
}

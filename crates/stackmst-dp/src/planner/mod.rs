//! Choosing the red tree and the plan on which the fast engines run.

mod rewire;

use stackmst_graph::Game;
use stackmst_terms::{Node, Plan};
use stackmst_treedec::{Graph, greedy_order};

/// A game on a red tree that suits its plan.
#[derive(Clone, Debug)]
pub struct Layout {
    /// x
    pub game: Game,
    /// x
    pub plan: Plan,
    /// x
    pub work: f64,
}

impl Layout {
    /// x
    pub fn from_order(game: &Game, order: &[u32], rew: bool) -> Option<Layout> {
        let game = if rew { rewire::rewire(game, order) } else { game.clone() };
        let plan = Plan::from_order(&game.edges(), order)?;
        let work = predict(&game, &plan);
        Some(Layout { game, plan, work })
    }

    /// x
    pub fn greedy(game: &Game, seed: u64, rew: bool) -> Option<Layout> {
        let order = greedy_order(&Graph::new(game.vertex_count(), game.edges()), seed, 24);
        (order.len() == game.vertex_count()).then(|| Layout::from_order(game, &order, rew))?
    }
}

fn predict(game: &Game, plan: &Plan) -> f64 {
    let (mut sizes, mut work): (Vec<f64>, f64) = (Vec::new(), 0.0);
    for node in 0..plan.node_count() {
        let size = match plan.node(node) {
            Node::Edge(edge) => if (edge as usize) < game.blue().len() { 2.5 } else { 1.0 },
            Node::Join(..) => {
                let pairs = sizes.pop().unwrap() * sizes.pop().unwrap();
                work += pairs + 4.0;
                pairs.min(4f64.powi(plan.boundary(node).len() as i32 - 1))
            }
        };
        sizes.push(size);
    }
    work
}

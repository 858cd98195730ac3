//! Tests of the public interface.

mod pace;
mod validate;
mod widths;

use stackmst_testkit::Dice;
use stackmst_treedec::Graph;

fn random_graph(dice: &mut Dice, vertices: usize, edges: usize) -> Graph {
    Graph::new(vertices, (0..edges).map(|_| [0; 2].map(|_| dice.below(vertices) as u32)))
}

/// Up to 12 vertices, from scattered to dense.
fn small_graph(seed: u64) -> Graph {
    let mut dice = Dice::new(seed);
    let vertices = 1 + dice.below(12);
    let edges = dice.below(vertices * vertices / 2 + 2);
    random_graph(&mut dice, vertices, edges)
}

//! Seeded small instances and brute force, for the property tests of the other crates.
//!
//! ```
//! let instance = stackmst_testkit::awkward_instance(1);
//! assert!(stackmst_testkit::optimum(&instance) >= 0.into());
//! ```

pub mod market;
mod ruled;
mod varied;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use stackmst_graph::{
    Cost, EdgeId, Game, Instance, InstanceBuilder, Presolved, Units, follow, price_forest,
};

pub use ruled::{Rule, best_price_list, tiny_ruled_instance, with_rules};
pub use varied::{
    Spread, awkward_profit_instance, small_varied_instance, varied_games, varied_instance,
    with_own_costs, with_spread,
};

/// A seeded source of small numbers.
pub struct Dice(ChaCha8Rng);

impl Dice {
    /// The source with this seed.
    pub fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}

/// At most 9 vertices and 10 blue edges, with ties, zero and decimal costs, parallel edges, loops,
/// several components, and now and then a maximum price. The revenue is bounded.
pub fn awkward_instance(seed: u64) -> Instance {
    const COSTS: [&str; 9] =
        ["1.5", "2", "1.50", "0", "0.1", "7", "0.30000000000000004", "3", "4.25"];
    let mut dice = Dice::new(seed);
    let (vertices, costs) = (2 + dice.below(8), 1 + dice.below(COSTS.len()));
    let (components, capped) = (1 + dice.below(4) / 3, dice.below(5) == 0);
    let mut builder = InstanceBuilder::new();
    let mut add = |dice: &mut Dice, [u, v]: [usize; 2], red: bool| {
        let (u, v, cost) = (u.to_string(), v.to_string(), COSTS[dice.below(costs)].parse());
        let added =
            if red { builder.red(&u, &v, cost.expect("a cost")) } else { builder.blue(&u, &v) };
        added.expect("within the limits");
    };
    // A vertex is in the component of its remainder.
    let earlier = |dice: &mut Dice, v: usize| v - components * dice.below(v / components + 1);
    for vertex in components..vertices {
        let ends = [vertex, earlier(&mut dice, vertex - components)];
        if !capped || dice.below(4) > 0 {
            add(&mut dice, ends, true);
        }
    }
    let blue = dice.below(11);
    for edge in 0..=blue + dice.below(3) {
        let vertex = dice.below(vertices).max(dice.below(vertices));
        let ends = [earlier(&mut dice, vertex), vertex];
        add(&mut dice, ends, edge >= blue);
    }
    let mut instance = builder.build().expect("there is an edge");
    let price = capped.then(|| ["2", "3.125", "10"][dice.below(3)].parse().expect("a cost"));
    instance.set_max_price(price).expect("a small price");
    instance
}

/// A random red tree with whole costs in `1..=costs`, and random blue edges. The ends of each edge
/// are at most `reach` apart in the numbering, which bounds the treewidth.
pub fn banded_instance(
    seed: u64,
    vertices: usize,
    blue: usize,
    costs: usize,
    reach: usize,
) -> Instance {
    let (mut dice, mut builder) = (Dice::new(seed), InstanceBuilder::new());
    for edge in 1..vertices + blue {
        let vertex = if edge < vertices { edge } else { 1 + dice.below(vertices - 1) };
        let (u, v) = ((vertex - 1 - dice.below(vertex.min(reach))).to_string(), vertex.to_string());
        let cost = Cost::from(1 + dice.below(costs) as u64);
        let added = if edge < vertices { builder.red(&u, &v, cost) } else { builder.blue(&u, &v) };
        added.expect("within the limits");
    }
    builder.build().expect("there is an edge")
}

/// The games that presolve leaves of an instance whose revenue is bounded.
pub fn games_of(instance: &Instance) -> Vec<Game> {
    let presolved = Presolved::new(instance).expect("bounded revenue");
    presolved.blocks().iter().map(|block| block.game().clone()).collect()
}

/// `count` games with at most 10 vertices and 14 blue edges, from one cost to all distinct.
pub fn small_games(count: usize) -> impl Iterator<Item = Game> {
    let instance = |seed: u64| {
        let mut dice = Dice::new(!seed);
        let (vertices, costs) = (4 + dice.below(7), [1, 2, 3, 5, 12, 1000][dice.below(6)]);
        banded_instance(seed, vertices, 4 + dice.below(11), costs, 2 + dice.below(8))
    };
    (0..).flat_map(move |seed| games_of(&instance(seed))).take(count)
}

/// The best profit, from the follower's reply to every forest of blue edges. It uses no presolve,
/// and heeds all rules.
pub fn optimum(instance: &Instance) -> Cost {
    let blue: Vec<EdgeId> = instance.blue_edges().map(|edge| edge.id).collect();
    let profit = |set: u32| {
        let bought: Vec<EdgeId> =
            (0..blue.len()).filter(|i| set >> i & 1 == 1).map(|i| blue[i]).collect();
        let priced = price_forest(instance, &bought).ok()?;
        let unsold = blue.iter().filter(|edge| !bought.contains(edge));
        let standing = unsold.filter_map(|&edge| Some((edge, instance.standing_offer(edge)?)));
        let reply =
            follow(instance, priced.iter().map(|p| (p.edge, p.price)).chain(standing)).ok()?;
        reply.profit.to_cost().filter(|_| instance.rules().budget.is_none_or(|b| reply.spent <= b))
    };
    (0..1 << blue.len()).filter_map(profit).max().unwrap_or_default()
}

/// The best profit of a game and a forest that earns it, from trying every set of blue edges.
pub fn best_forest(game: &Game) -> (Units, Vec<u32>) {
    let blue = game.blue().len() as u32;
    let sets = (0..1u32 << blue).map(|set| (0..blue).filter(|e| set >> e & 1 == 1).collect());
    let forests = sets.filter_map(|bought: Vec<u32>| Some((game.profit(&bought)?, bought)));
    forests.max().expect("the empty set is a forest")
}

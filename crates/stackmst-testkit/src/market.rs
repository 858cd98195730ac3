//! Seeded markets with several customers.

use stackmst_graph::market::{Blocks, Customer, Market};
use stackmst_graph::{Color, Cost, Instance, InstanceBuilder, VertexId};

use crate::{Dice, Rule, with_rules};

/// The size of a market.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    /// The vertices.
    pub vertices: usize,
    /// The blue edges. They run between near numbers, and some are parallel.
    pub blue: usize,
    /// The customers.
    pub customers: usize,
    /// What a red edge may cost.
    pub costs: &'a [u128],
}

/// A market with these rules, in which no price is unbounded.
///
/// Half of the customers have all sites, and the others most. Each has a red tree of its own beside a
/// few red edges for all, unless rules bound the prices without it. A third get a discount of 50%.
pub fn random_market(shape: Shape<'_>, rules: &[Rule], seed: u64) -> (Instance, Market) {
    let torn = attempt(shape, rules, seed, true);
    if Blocks::new(&torn.0, &torn.1).is_ok() { torn } else { attempt(shape, rules, seed, false) }
}

/// An edge joins vertices whose numbers differ by this much at most.
const REACH: usize = 4;

fn attempt(shape: Shape<'_>, rules: &[Rule], seed: u64, is_torn: bool) -> (Instance, Market) {
    let (mut dice, mut builder) = (Dice::new(seed), InstanceBuilder::new());
    let vertex = |number: usize| builder.vertex(&number.to_string()).expect("a small market");
    let all: Vec<VertexId> = (0..shape.vertices).map(vertex).collect();
    let mut add = |sites: &[VertexId], later: usize, is_blue: bool, dice: &mut Dice| {
        let cost = Cost::from_units(shape.costs[dice.below(shape.costs.len())], 0).expect("a cost");
        let earlier = later - 1 - dice.below(later.min(REACH));
        let color = if is_blue { Color::Blue } else { Color::Red(cost) };
        builder.edge(sites[later], sites[earlier], color).expect("a small market")
    };
    for edge in 0..shape.blue + dice.below(2) {
        let later = if edge + 1 < shape.vertices { edge } else { dice.below(shape.vertices - 1) };
        add(&all, later + 1, edge < shape.blue, &mut dice);
    }
    let mut customers = Vec::new();
    for number in 0..shape.customers {
        let mut customer = Customer::new(format!("c{number}"));
        customer.weight = ["1", "1", "2", "0.5", "3.25"][dice.below(5)].parse().expect("a weight");
        customer.discount = [0, 0, 50][dice.below(3)].into();
        if dice.below(2) == 0 {
            customer.sites = all.iter().copied().filter(|_| dice.below(4) > 0).collect();
        }
        let sites = if customer.sites.is_empty() { &all } else { &customer.sites };
        for later in 1..sites.len() {
            if !is_torn || dice.below(5) > 0 {
                customer.red_edges.push(add(sites, later, false, &mut dice));
            }
        }
        customers.push(customer);
    }
    let instance = with_rules(builder.build().expect("there is an edge"), rules, seed);
    let market = Market::new(&instance, customers).expect("the customers are of this instance");
    (instance, market)
}

//! The variables and the rows. A level is the rank of a distinct cost of the red forest, from 0.

use stackmst_graph::{Cost, Edge, Instance, Profit};

use crate::forest::{RedEdge, RedForest, ends};
use crate::program::Domain::{Binary, Continuous};
use crate::program::Relation::{AtLeast, AtMost, Equal};
use crate::program::{MINUS, Name, Number, PLUS, Program, Variable, ZERO};

const LEGEND: &str = "\
The Stackelberg minimum spanning tree game, written by stackmst.
Edges and vertices are numbered from 0, in the order of the input.
  sold_E, price_E   whether the blue edge E is sold, and its price
  sell_E_L          it is sold against the red cost of level L
  upto_E_L          it is sold at level L or below
  keep_E            the follower buys the red edge E
  fwd_R_E, bwd_R_E  the path between the ends of the red edge R uses E";

/// A row of prices with more digits before the point is divided by a power of ten.
const PLAIN_DIGITS: u32 = 5;
/// That power is no higher than this, since solvers drop a coefficient of 1e-9.
const MOST_SHIFT: u32 = 6;

/// An edge that may be in the follower's forest.
struct Candidate {
    number: usize,
    ends: [usize; 2],
    /// The lowest level that it can have.
    lowest: usize,
    /// From that level on: the variable that is 1 if it is bought at that level or below.
    bought: Vec<Variable>,
}

impl Candidate {
    fn bought_up_to(&self, level: usize) -> Option<Variable> {
        Some(self.bought[level.checked_sub(self.lowest)?.min(self.bought.len() - 1)])
    }
}

pub(crate) fn program(instance: &Instance, forest: &RedForest) -> Program {
    let mut program = Program::default();
    program.objective_name = if instance.maximizes_profit() { "profit" } else { "revenue" };
    program.comments = LEGEND.lines().map(str::to_owned).collect();
    let costs = forest.costs.iter().enumerate();
    program.comments.extend(costs.map(|(level, cost)| format!("Level {level} costs {cost}.")));

    // Above the dearest red edge between its ends, a blue edge would close a cycle.
    let blue: Vec<Edge> = instance.blue_edges().filter(|edge| edge.u != edge.v).collect();
    let highest = forest.bottlenecks(&blue.iter().copied().map(ends).collect::<Vec<_>>());
    let (mut candidates, mut spending) = (Vec::new(), Vec::new());
    for (edge, highest) in blue.into_iter().zip(highest) {
        let undercut = instance.undercut().unwrap_or_default();
        let price = |cost: &Cost| instance.best_price(edge.id, cost.checked_sub(undercut)?);
        // A price never falls as the level rises, so the levels without one come first.
        let prices = Vec::from_iter(forest.costs.iter().take(highest + 1).filter_map(price));
        if !prices.is_empty() {
            let lowest = highest + 1 - prices.len();
            let candidate = sale(&mut program, edge, instance.own_cost(edge.id), lowest, &prices);
            spending.push((candidate.bought[prices.len() - 1], instance.build_cost(edge.id)));
            candidates.push(candidate);
        }
    }
    spending.retain(|&(_, cost)| cost != Cost::ZERO);
    if let Some(budget) = instance.rules().budget.filter(|_| !spending.is_empty()) {
        let terms = spending.into_iter().map(|(sold, cost)| (sold, program.amount(cost.into())));
        let (terms, budget) = (Vec::from_iter(terms), program.amount(budget.into()));
        program.row(Name::new("budget", []), terms, AtMost, budget);
    }
    for &RedEdge { number, ends, level } in &forest.edges {
        let bought = vec![program.variable(Name::new("keep", [number]), Binary)];
        candidates.push(Candidate { number, ends, lowest: level, bought });
    }
    counts(&mut program, forest, &candidates);
    for edge in &forest.edges {
        path(&mut program, forest, edge, &candidates);
    }
    if program.variables.is_empty() {
        // A game of loops has nothing to choose, but solvers refuse an empty program.
        let nothing = program.variable(Name::new("nothing", []), Continuous);
        program.row(Name::new("tree", []), [(nothing, PLUS)], Equal, ZERO);
    }
    program
}

/// A blue edge is sold at one level at most, and earns that level's price less its own cost.
/// `prices` go by level, from the `lowest`.
fn sale(
    program: &mut Program,
    edge: Edge,
    own_cost: Cost,
    lowest: usize,
    prices: &[Cost],
) -> Candidate {
    let (number, mut bought, mut sales) = (edge.id.index(), Vec::new(), Vec::new());
    for (level, &price) in (lowest..).zip(prices) {
        let sell = program.variable(Name::new("sell", [number, level]), Binary);
        let upto = match bought.len() + 1 < prices.len() {
            true => program.variable(Name::new("upto", [number, level]), Continuous),
            false => program.variable(Name::new("sold", [number]), Binary),
        };
        let below = bought.last().map(|&below| (below, MINUS));
        let sum = [(upto, PLUS), (sell, MINUS)].into_iter().chain(below);
        program.row(Name::new("sum", [number, level]), sum, Equal, ZERO);
        bought.push(upto);

        let gain = Profit::from(price).checked_sub(own_cost.into());
        program.objective.push((sell, gain.expect("the instance checked its precision")));
        sales.extend((price != Cost::ZERO).then_some((sell, price)));
    }
    priced(program, number, &sales);
    Candidate { number, ends: ends(edge), lowest, bought }
}

/// Ties the variable for an edge's price to its `sales`, which rise.
///
/// SCIP does not end on an equation of binaries with large whole coefficients, hence the division.
fn priced(program: &mut Program, number: usize, sales: &[(Variable, Cost)]) {
    let whole_digits = |cost: Cost| cost.to_string().split('.').next().map_or(0, str::len) as u32;
    let digits = sales.last().map_or(0, |&(_, price)| whole_digits(price));
    let shift = if digits > PLAIN_DIGITS { MOST_SHIFT.min(digits - 1) } else { 0 };
    let divided = |amount: Cost| {
        let units = amount.to_units(amount.scale());
        let divided = units.and_then(|units| Cost::from_units(units, amount.scale() + shift));
        Profit::from(divided.expect("the instance checked its precision"))
    };
    let price = program.variable(Name::new("price", [number]), Continuous);
    let mut terms = vec![(price, program.amount(divided(1.into())))];
    terms.extend(sales.iter().map(|&(sell, price)| (sell, program.amount(-divided(price)))));
    program.row(Name::new("priced", [number]), terms, Equal, ZERO);
}

/// The follower buys as many edges as the red forest has. The paths make them span, so they are a
/// forest. The rows for the lower levels follow from the paths, but tighten the relaxation.
fn counts(program: &mut Program, forest: &RedForest, candidates: &[Candidate]) {
    for level in 0..forest.costs.len() {
        let count = forest.edges.partition_point(|edge| edge.level <= level);
        let terms = candidates.iter().filter_map(|edge| Some((edge.bought_up_to(level)?, PLUS)));
        match count < forest.edges.len() {
            true => {
                program.row(Name::new("span", [level]), terms, AtLeast, Number::Whole(count as i32))
            }
            false => program.row(Name::new("tree", []), terms, Equal, Number::Whole(count as i32)),
        }
    }
}

/// One unit flows between the ends of `red`, over bought edges of its level or below.
fn path(program: &mut Program, forest: &RedForest, red: &RedEdge, candidates: &[Candidate]) {
    let mut outflow = vec![Vec::new(); forest.roots.len()];
    for edge in
        candidates.iter().filter(|edge| forest.roots[edge.ends[0]] == forest.roots[red.ends[0]])
    {
        let Some(bought) = edge.bought_up_to(red.level) else { continue };
        let numbers = [red.number, edge.number];
        let [forward, backward] =
            ["fwd", "bwd"].map(|word| program.variable(Name::new(word, numbers), Continuous));
        program.row(
            Name::new("use", numbers),
            [(forward, PLUS), (backward, PLUS), (bought, MINUS)],
            AtMost,
            ZERO,
        );
        outflow[edge.ends[0]].extend([(forward, PLUS), (backward, MINUS)]);
        outflow[edge.ends[1]].extend([(forward, MINUS), (backward, PLUS)]);
    }
    for (vertex, terms) in outflow.into_iter().enumerate() {
        let supply = i32::from(vertex == red.ends[0]) - i32::from(vertex == red.ends[1]);
        program.row(Name::new("flow", [red.number, vertex]), terms, Equal, Number::Whole(supply));
    }
}

//! A bound under a budget, from cases that say which edges are built.
//!
//! A split on an edge is safe: a forest within the budget either lacks the edge, or pays for it and
//! has that much less for the others. A *case* is a choice for some edges, with the budget that is
//! *left*. An edge that costs more than that cannot be sold.
//!
//! Take any *rate* of 0 or more. A forest of the case spends no more than is left on the
//! undecided edges. So adding the rate times the difference does not lower its profit. That sum is the
//! rate times what is left, plus the forest's profit in the game where each undecided edge has the
//! rate times its build cost as a further own cost. Blocks bound that game as they do any other.

use stackmst_graph::{Cost, EdgeId, Instance};

use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Undecided,
    Built,
    Barred,
}

/// What is decided of the edges, and the rate.
pub(crate) struct Case<'a> {
    instance: &'a Instance,
    /// By edge id. Empty if nothing is decided.
    choices: Vec<Choice>,
    /// `None` without a budget.
    left: Option<Cost>,
    rate: Cost,
}

fn exact(amount: Option<Cost>) -> Checking<Cost> {
    amount.ok_or_else(|| Rejection::new("an amount of the budget has too many digits"))
}

impl<'a> Case<'a> {
    /// Nothing is decided, and the rate is 0.
    pub(crate) fn whole(instance: &'a Instance) -> Case<'a> {
        Case { instance, choices: Vec::new(), left: instance.rules().budget, rate: Cost::ZERO }
    }

    /// The further own cost of a blue edge; `None` if it cannot be sold.
    pub(crate) fn surcharge(&self, edge: EdgeId) -> Checking<Option<Cost>> {
        let cost = self.instance.build_cost(edge);
        Ok(match self.choices.get(edge.index()).unwrap_or(&Choice::Undecided) {
            Choice::Built => Some(Cost::ZERO),
            Choice::Undecided if self.left.is_none_or(|left| cost <= left) => {
                Some(exact(cost.checked_mul(self.rate))?)
            }
            _ => None,
        })
    }
}

/// Reads a tree of cases in preorder, and returns the highest bound of a leaf. `bound_game` reads the
/// blocks of a case. Every profit is a whole number at the instance's scale, so bounds round down.
pub(crate) fn check(
    instance: &Instance,
    reader: &mut Reader<'_>,
    mut bound_game: impl FnMut(&Case<'_>, &mut Reader<'_>) -> Checking<Cost>,
) -> Checking<Cost> {
    let budget = instance.rules().budget;
    let budget = budget.ok_or_else(|| Rejection::new("it is about a budget, and there is none"))?;
    let unit = exact(Cost::from_units(1, instance.scale()))?;
    let mut case = Case::whole(instance);
    case.choices = vec![Choice::Undecided; instance.edge_count()];
    // The splits above the present case, each with what was left before it.
    let (mut path, mut left): (Vec<(usize, Cost)>, Cost) = (Vec::new(), budget);
    let (mut bound, mut leaves) = (Cost::ZERO, 0u64);
    loop {
        if let Some(edge) = reader.index(instance.edge_count() + 1, "edge")?.checked_sub(1) {
            let cost = instance.build_cost(EdgeId::new(edge as u32));
            require!(case.choices[edge] == Choice::Undecided, "edge {edge} is split twice");
            require!(cost > Cost::ZERO && cost <= left, "edge {edge} leaves no choice to split");
            path.push((edge, left));
            (case.choices[edge], left) = (Choice::Built, exact(left.checked_sub(cost))?);
            continue;
        }
        let places = reader.up_to(Cost::MAX_DIGITS, "the number of decimal places")?;
        (case.rate, case.left) = (Money::to_cost(reader.money()?, places)?, Some(left));
        let game =
            bound_game(&case, reader).map_err(|own| own.at(format_args!("case {leaves}")))?;
        let total = left.checked_mul(case.rate).and_then(|worth| worth.checked_add(game));
        (bound, leaves) = (bound.max(exact(exact(total)?.floor_to(unit))?), leaves + 1);

        while let Some((edge, _)) = path.pop_if(|split| case.choices[split.0] == Choice::Barred) {
            case.choices[edge] = Choice::Undecided;
        }
        let Some(&(edge, before)) = path.last() else { return Ok(bound) };
        (case.choices[edge], left) = (Choice::Barred, before);
    }
}

//! The tables of a solution.

use std::io::{self, Write};

use stackmst::{Attribute, Binding, Instance, Solution};
use stackmst_job::text::harmless;
use stackmst_job::{Assessment, Game, Solved};

use super::columns::Heading::{self, Number, Text};
use super::columns::{edge_cells, edge_headings, optional, table, text};

/// The heading for the rule that binds each price.
pub(super) fn binding_heading(instance: &Instance) -> Heading {
    Text("held by").only_if(instance.has_price_rules())
}

/// The edges that are sold, and those that are only on offer.
pub(crate) fn sales(
    out: &mut dyn Write,
    game: &Game,
    solved: &Solved,
    most: usize,
) -> io::Result<()> {
    let instance = game.instance();
    let [edge, u, v] = edge_headings(instance);
    let amount = |name, attribute| Number(name).only_if(instance.has(attribute));
    let headings = [
        edge,
        u,
        v,
        Number("price"),
        amount("own cost", Attribute::OwnCost),
        amount("today", Attribute::Today),
        amount("build cost", Attribute::BuildCost),
        binding_heading(instance),
        Text("route").only_if(game.route_column().is_some()),
    ];
    for (title, lost) in [(None, false), (Some("On offer, and not bought:"), true)] {
        let offers =
            solved.solution.prices.iter().filter(|own| own.price.is_some() && own.lost == lost);
        let rows = offers.map(|entry| {
            let [id, u, v] = edge_cells(instance, entry.edge);
            let own_cost = instance.has_own_costs().then(|| instance.own_cost(entry.edge));
            let [today, build_cost] = [Attribute::Today, Attribute::BuildCost]
                .map(|own| instance.amount(own, entry.edge));
            let [price, own_cost, today, build_cost] =
                [entry.price, own_cost, today, build_cost].map(optional);
            [
                id,
                u,
                v,
                price,
                own_cost,
                today,
                build_cost,
                optional(entry.binding.map(Binding::name)),
                optional(game.route_column().map(|own| harmless(own.of(entry.edge)))),
            ]
        });
        table(out, title, headings, rows, most)?;
    }
    curve(out, solved.assessment.as_ref(), most)?;
    bills(out, &solved.solution, most)
}

/// The best profit for each budget, up to where more capital stops paying.
pub(super) fn curve(
    out: &mut dyn Write,
    found: Option<&Assessment>,
    most: usize,
) -> io::Result<()> {
    let Some(curve) = found.and_then(|found| found.curve.as_ref()) else { return Ok(()) };
    let rows = curve.points.iter().map(|own| [own.spent, own.profit, own.upper_bound].map(text));
    let (title, bound) = match curve.stopped {
        None => ("For other budgets; more than the last adds nothing:", Heading::None),
        Some(_) => ("For other budgets, as far as the limits allowed:", Number("upper bound")),
    };
    table(out, Some(title), [Number("spent"), Number("profit"), bound], rows, most)
}

/// What each customer pays for one purchase.
pub(super) fn bills(out: &mut dyn Write, solution: &Solution, most: usize) -> io::Result<()> {
    let rows = solution.customers.iter().map(|bill| {
        let alone = bill.alone.map(|own| match own.low == own.high {
            true => own.low.to_string(),
            false => format!("{} to {}", own.low, own.high),
        });
        let [weight, revenue, theirs] = [bill.weight, bill.revenue, bill.red_cost].map(text);
        [
            harmless(&bill.customer),
            weight,
            text(bill.bought.len()),
            revenue,
            theirs,
            text(bill.profit),
            optional(alone),
        ]
    });
    let [weight, edges, ours, theirs, profit, alone] =
        ["weight", "buys", "pays you", "pays rivals", "profit", "under its own list"].map(Number);
    let alone = alone.only_if(solution.customers.len() > 1);
    table(out, None, [Text("customer"), weight, edges, ours, theirs, profit, alone], rows, most)
}

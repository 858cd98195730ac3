//! Why the best prices are as they are, and what would change them.
//!
//! | module | job |
//! |---|---|
//! | `survey` | reads a range for every figure off the solution, by way of the follower's `tree` |
//! | `piece` | closes a range by solving one component again, on a shared `plan` |
//! | `crew` | shares those re-solves among the threads |

mod crew;
mod findings;
mod money;
mod piece;
mod plan;
mod survey;
mod tree;

use stackmst_graph::{
    Color, Cost, EdgeId, Instance, Presolved, PricedEdge, Solution, Status, Ties, follow,
    follow_with_ties, price_forest,
};
use stackmst_runtime::Instant;
use stackmst_search::Standing;

use crate::solve::solve_and;
use crate::{Settings, SolveError};
use crew::Crew;
pub use findings::{AllCut, Explanation, Figure, Finding, Reason};
use money::{Money, Range};
use piece::Change;
use survey::{BlockOutcome, Question, Survey};

/// The first solve may take this share of the time limit. No figure of a component is exact before
/// its optimum is proven, so the rest only serves the components that are.
const FIRST_SOLVE_SHARE: f64 = 0.9;

/// Solves the instance, and finds what each blue edge is worth and what is lost if red costs fall
/// by `cut` percent.
///
/// The figures are exact. Where a limit of `settings` comes first, they are proven ranges. The
/// engine, the gap, the start and the decomposition apply to the first solve alone.
///
/// ```
/// use stackmst::{InstanceBuilder, Settings, explain};
///
/// let mut builder = InstanceBuilder::new();
/// let rival = builder.red("Oslo", "Bergen", 50.into())?;
/// let link = builder.blue("Oslo", "Bergen")?;
/// builder.own_cost(link, 20.into())?;
///
/// let found = explain(&builder.build()?, &Settings::default(), 10.into())?;
/// assert_eq!(found.edges[link.index()].worth().and_then(|w| w.exact()), Some(30.into()));
/// assert_eq!(found.edges[rival.index()].loss().and_then(|l| l.exact()), Some(5.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn explain(
    instance: &Instance,
    settings: &Settings,
    cut: Cost,
) -> Result<Explanation, SolveError> {
    let started = Instant::now();
    let money = Money::new(instance, cut)?;
    let mut first = settings.clone();
    first.time_limit = settings.time_limit.map(|limit| limit.mul_f64(FIRST_SOLVE_SHARE));
    let (mut solution, blocks) = solve_and(instance, &first, outcomes)?;
    solution.stats.settings = settings.record();

    let survey = Survey::new(instance, &solution, blocks, money);
    let (mut edges, mut questions) = survey.examine(&settings.limits(instance, started));
    let crew = Crew { instance, money, settings, started };
    let stop = crew.answer(&survey, &mut questions, &solution);

    let mut repriced = Range::default();
    for Question { piece, change, optimum: after } in questions {
        let before = survey.pieces[piece].optimum;
        // No change raises the optimum, so the difference is never below 0.
        let fall = Range { low: (before.low - after.high).max(0), high: before.high - after.low };
        match change {
            Change::Without(edge) | Change::Cut(edge) => {
                let (Finding::Sold { worth: figure, .. }
                | Finding::Unsold { worth: figure, .. }
                | Finding::Red { loss: figure }) = &mut edges[edge.index()];
                *figure = money.figure(fall);
            }
            Change::CutAll => {
                repriced =
                    Range { low: repriced.low + after.low, high: repriced.high + after.high };
            }
        }
    }
    let all_cut = all_cut(instance, &solution, money, repriced);
    let if_ties_lost = follow_with_ties(instance, solution.sold(), Ties::Rival)
        .expect("the solve has replayed these prices")
        .profit;
    let stopped = if let Status::Feasible(stop) = solution.status { Some(stop) } else { stop };
    Ok(Explanation { solution, cut, edges, if_ties_lost, all_cut, stopped })
}

fn outcomes(presolved: Presolved<'_>, standings: &[Standing]) -> Vec<BlockOutcome> {
    let blocks = presolved.blocks().iter().zip(standings);
    let outcomes = blocks.map(|(block, standing)| BlockOutcome {
        edge: block.origins()[0],
        gap: presolved.decimal(standing.bound() - standing.profit()),
        effort: standing.effort().clone(),
    });
    outcomes.collect()
}

fn all_cut(instance: &Instance, solution: &Solution, money: Money, mut repriced: Range) -> AllCut {
    let cheaper = instance.map_edges(|edge| match edge.color {
        Color::Red(cost) => Some(Color::Red(money.cut(cost))),
        Color::Blue => Some(Color::Blue),
    });
    let cheaper = cheaper.expect("the cut costs were checked");
    let kept = follow(&cheaper, solution.sold()).expect("the blue edges are the same").profit;
    // The same edges at their new best prices earn at least this, since those at a loss can go.
    let sold: Vec<EdgeId> = solution.sold().map(|(edge, _)| edge).collect();
    let margin =
        |sale: PricedEdge| money.units(sale.price) - money.units(instance.own_cost(sale.edge));
    let sales = price_forest(&cheaper, &sold).unwrap_or_default();
    repriced.low = repriced.low.max(sales.into_iter().map(|sale| margin(sale).max(0)).sum());
    AllCut { repriced: money.figure(repriced), kept }
}

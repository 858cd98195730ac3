//! Why the best prices are as they are, and what would change them.
//!
//! | module | job |
//! |---|---|
//! | `survey` | reads a range for every figure off the solution, by way of the follower's `tree` |
//! | `piece` | closes a range by solving one component again, on a shared `plan` |
//! | `crew` | shares those re-solves among the threads |
//! | `whatif` | solves the whole game again without each rule |

mod crew;
mod findings;
mod money;
mod piece;
mod plan;
mod survey;
mod tree;
mod whatif;

use stackmst_graph::{
    Cost, EdgeId, Instance, Presolved, PricedEdge, Solution, Status, Ties, follow_at_true_costs,
    follow_with_ties, price_forest,
};
use stackmst_runtime::Instant;
use stackmst_search::{Effort, Standing};

use crate::solve::solve_and;
use crate::{Settings, SolveError, solve};
use crew::Crew;
pub use findings::{AllCut, Burden, Explanation, Figure, Finding, Reason};
use money::{ENDLESS, Money, Range};
use piece::Change;
use survey::{BlockOutcome, Question, Survey};
pub(crate) use whatif::Series;
pub use whatif::{Fragility, Rule, RuleCost, fragility};

/// The first solve may take this share of the limits on time and work. No figure of a component is exact before
/// its optimum is proven, so the rest only serves the components that are.
const FIRST_SOLVE_SHARE: f64 = 0.9;

/// Solves the instance, and finds what each blue edge is worth and what is lost if red costs fall
/// by `cut` percent. Under price rules it also finds what each of those costs.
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
    let first = first_settings(settings);
    let (mut solution, mut blocks) = match instance.rules().budget {
        Some(_) => solve(instance, &first).map(|solution| with_one_outcome(instance, solution))?,
        None => solve_and(instance, &first, outcomes)?,
    };
    solution.stats.settings = settings.record();
    if solution.status == Status::Optimal {
        // Edges that must be on offer can close a gap that the blocks have left.
        blocks.iter_mut().for_each(|block| block.gap = Cost::ZERO);
    }
    let mut series = Series::new(settings, started, solution.stats.work);
    let rules = series.rule_costs(instance, &solution)?;

    let survey = Survey::new(instance, &solution, blocks, money);
    let (mut edges, mut questions) = survey.examine(&settings.limits(instance, started));
    let work_left = settings.work_limit.map(|limit| limit.saturating_sub(series.work));
    let crew = Crew { instance, money, settings, started, work_left };
    let stop = crew.answer(&survey, &mut questions, &solution).or(series.stopped);

    let (mut repriced, mut burdens) = (Range::default(), Vec::new());
    for Question { piece, change, optimum: after } in questions {
        let before = survey.pieces[piece].optimum;
        let excess = |a: Range, b: Range| Range {
            low: (a.low - b.high).max(0),
            high: (a.high - b.low).max(0),
        };
        match change {
            Change::Without(edge) | Change::Cut(edge) => {
                let (Finding::Sold { worth: figure, .. }
                | Finding::Unsold { worth: figure, .. }
                | Finding::Red { loss: figure }) = &mut edges[edge.index()];
                *figure = money.figure(excess(before, after));
                // No other change raises the optimum.
                if instance.standing_offer(edge).is_some() && after.high > before.low {
                    let cost = (after.high < ENDLESS).then(|| money.figure(excess(after, before)));
                    burdens.push(Burden { edge, cost });
                }
            }
            Change::CutAll => {
                repriced =
                    Range { low: repriced.low + after.low, high: repriced.high + after.high };
            }
        }
    }
    let all_cut = all_cut(instance, &solution, money, cut, repriced);
    let if_ties_lost = follow_with_ties(instance, solution.offers(), Ties::Rival)
        .expect("the solve has replayed these prices")
        .profit;
    let stopped = if let Status::Feasible(stop) = solution.status { Some(stop) } else { stop };
    Ok(Explanation { solution, cut, edges, if_ties_lost, all_cut, stopped, rules, burdens })
}

/// The settings of the first solve, which leave some time and work to the what-ifs.
pub(crate) fn first_settings(settings: &Settings) -> Settings {
    let mut first = settings.clone();
    first.time_limit = settings.time_limit.map(|limit| limit.mul_f64(FIRST_SOLVE_SHARE));
    first.work_limit = settings.work_limit.map(|limit| (limit as f64 * FIRST_SOLVE_SHARE) as u64);
    first
}

/// Under a budget the whole game counts as one block, if it has a gap.
fn with_one_outcome(instance: &Instance, solution: Solution) -> (Solution, Vec<BlockOutcome>) {
    let gap = solution.upper_bound.checked_sub(solution.objective().abs()).expect("it is a bound");
    let edge = instance.blue_edges().find(|edge| edge.u != edge.v && gap > Cost::ZERO);
    let outcome = edge.map(|edge| BlockOutcome { edge: edge.id, gap, effort: Effort::default() });
    (solution, Vec::from_iter(outcome))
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

fn all_cut(
    instance: &Instance,
    solution: &Solution,
    money: Money,
    cut: Cost,
    mut repriced: Range,
) -> AllCut {
    let cheaper = instance.with_cut(cut, |_| true).expect("the cut costs were checked");
    let kept = follow_at_true_costs(&cheaper, solution.offers(), Ties::Leader);
    let kept = kept.expect("the blue edges are the same").profit;
    // The same edges at their new best prices earn at least this, since those at a loss can go.
    let sold: Vec<EdgeId> = solution.sold().map(|(edge, _)| edge).collect();
    let margin =
        |sale: PricedEdge| money.units(sale.price) - money.units(instance.own_cost(sale.edge));
    let sales = price_forest(&cheaper, &sold).unwrap_or_default();
    repriced.low = repriced.low.max(sales.into_iter().map(|sale| margin(sale).max(0)).sum());
    AllCut { repriced: money.figure(repriced), kept }
}

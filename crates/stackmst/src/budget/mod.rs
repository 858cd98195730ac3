//! The best prices within a budget: branch and bound over which edges are built.
//!
//! Put a *rate* on spending. The game in which each edge has the rate times its build cost as a
//! further own cost has no budget, and its optimum plus the rate times the budget is a bound. So every
//! method of the search, and every proof rule, serves here unchanged.
//!
//! | module | job |
//! |---|---|
//! | `ledger` | forests with their true profit and spending, and their repair to fit the budget |
//! | `case` | what a node has decided, and its game at a rate |
//! | `lines` | the rate that the known forests speak for |
//! | `node` | the bound of one case, and the edge on which to split it |
//! | `tree` | the search over cases, and its proof |
//! | `curve` | the corners of profit against budget |

mod case;
mod curve;
mod ledger;
mod lines;
mod node;
mod tree;

use std::sync::Arc;

use stackmst_graph::{Cost, EdgeId, Instance, Solution, Status, Stop};
use stackmst_proof::BudgetStep;
use stackmst_runtime::{Instant, Limits};

use crate::answer::{confirm, cpu_seconds};
use crate::checkpoint::Improvements;
use crate::progress::Tally;
use crate::solve::reporting;
use crate::{Engine, Phase, Settings, SolveError, memory};
pub use curve::{BudgetCurve, CurvePoint, budget_curve};
use ledger::Ledger;
use tree::{State, Tree};

fn check_applies(instance: &Instance, settings: &Settings) -> Result<(), SolveError> {
    instance.check_rules()?;
    if settings.engine != Engine::Auto {
        let reason = "it takes no budget; auto does".to_owned();
        return Err(SolveError::NotApplicable { engine: settings.engine, reason });
    }
    Ok(memory::require_room_to_solve(instance)?)
}

/// Solves an instance with a budget. The steps of a proof are empty unless the settings ask for one.
pub(crate) fn solve(
    instance: &Instance,
    settings: &Settings,
) -> Result<(Solution, Vec<BudgetStep>), SolveError> {
    let (started, cpu_before) = (Instant::now(), Limits::default().cpu_time());
    check_applies(instance, settings)?;
    let ledger = Ledger::new(instance, settings)?;
    let mut tree = Tree::new(&ledger, settings.start.as_deref())?;
    let mut last = tree.state();
    let tally = Arc::new(Tally::new(last.best.profit, last.bound, instance.scale(), started));
    tally.set_phase(Phase::Bound);
    let limits = reporting(settings.limits(instance, started), settings, &tally);

    let solution_of = |state: &State, stop: Option<Stop>| {
        let [profit, bound] = [state.best.profit, state.bound].map(|own| ledger.decimal(own));
        let mut solution =
            Solution::new(Status::Optimal, profit, bound, ledger.prices(&state.best));
        confirm(instance, &mut solution, profit, stop);
        assert!(solution.spent <= instance.rules().budget, "bug: the budget is overspent");
        solution.stats = state.stats.clone();
        (solution.stats.settings, solution.stats.threads) =
            (settings.record(), limits.threads_used() as u64);
        solution.stats.best_seconds = tally.best_seconds();
        solution.stats.seconds = started.elapsed().as_secs_f64();
        solution
    };
    let save = |states: &[State]| {
        let solution = solution_of(&states[0], Some(Stop::Interrupt));
        settings.on_checkpoint.iter().for_each(|hook| hook.0(instance, &solution));
    };
    let stop = std::thread::scope(|scope| {
        let watch = |_| Improvements::watch(scope, std::slice::from_ref(&last), &save);
        let improvements = settings.on_checkpoint.as_ref().map(watch);
        tree.search(&limits, settings.work_limit, &mut |state| {
            if (state.best.profit, state.bound) != (last.best.profit, last.bound) {
                tally.add(state.best.profit - last.best.profit, state.bound - last.bound);
                improvements.iter().for_each(|queue| queue.push(0, &state));
            }
            improvements.iter().for_each(Improvements::tick);
            tally.set_phase(if state.stats.nodes > 1 { Phase::Branching } else { Phase::Bound });
            last = state;
            tally.is_within(settings.gap)
        })
    });
    let mut solution = solution_of(&tree.state(), stop);
    solution.stats.cpu_seconds = cpu_seconds(&limits, cpu_before);
    settings.on_checkpoint.iter().for_each(|hook| hook.0(instance, &solution));
    Ok((solution, if settings.proving { tree.into_proof() } else { Vec::new() }))
}

/// What a search within given limits has found.
pub(crate) struct Enclosure {
    pub(crate) profit: Cost,
    pub(crate) bound: Cost,
    pub(crate) work: u64,
    pub(crate) stop: Option<Stop>,
}

/// The optimum of a what-if, from the prices of the unchanged game.
pub(crate) fn enclose(
    instance: &Instance,
    start: &[(EdgeId, Cost)],
    limits: &Limits,
    work_limit: Option<u64>,
) -> Result<Enclosure, SolveError> {
    let settings = Settings::default();
    let ledger = Ledger::new(instance, &settings)?;
    let mut tree = Tree::new(&ledger, Some(start))?;
    let stop = tree.search(limits, work_limit, &mut |_| false);
    let State { best, bound, stats } = tree.state();
    let [profit, bound] = [best.profit, bound].map(|units| ledger.decimal(units));
    Ok(Enclosure { profit, bound, work: stats.work, stop })
}

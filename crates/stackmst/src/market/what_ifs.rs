//! What `stackmst-market` needs to explain: a row of re-solves under one set of limits, and the parts
//! of an [`Explanation`].

use stackmst_graph::{Cost, EdgeId, Instance, Profit, Solution, Status, Stop};
use stackmst_runtime::{Halt, Instant, Limits};

use crate::explain::{Series, first_settings};
use crate::progress::Reporter;
use crate::{
    AllCut, Burden, Explanation, Figure, Finding, Phase, Progress, RuleCost, Settings, SolveError,
};

/// An amount between these ends.
pub fn figure(low: Cost, high: Cost) -> Figure {
    Figure { low, high }
}

/// The settings of the solve that comes before the what-ifs.
pub fn before_what_ifs(settings: &Settings) -> Settings {
    first_settings(settings)
}

/// The re-solves that follow a first solve.
pub struct WhatIfs<'a> {
    settings: &'a Settings,
    started: Instant,
    series: Series<'a>,
    limits: Limits,
    reporter: Option<Reporter>,
    solution: Solution,
}

impl<'a> WhatIfs<'a> {
    /// `solve` has found `solution`, and will solve each changed instance.
    pub fn new(
        (instance, mut solution): (&Instance, Solution),
        (settings, started): (&'a Settings, Instant),
        solve: &'a dyn Fn(&Instance, &Settings) -> Result<Solution, SolveError>,
    ) -> WhatIfs<'a> {
        let mut series = Series::new(settings, started, solution.stats.work);
        (series.solve, solution.stats.settings) = (solve, settings.record());
        if let Status::Feasible(stop) = solution.status {
            series.stopped = Some(stop);
        }
        let reporter = settings.on_progress.clone().map(|hook| Reporter::new(hook.0));
        WhatIfs {
            settings,
            started,
            series,
            limits: settings.limits(instance, started),
            reporter,
            solution,
        }
    }

    /// Reports that so many questions are `done`, of `all`. Returns whether the limits allow another.
    pub fn may_go_on(&mut self, done: usize, all: usize) -> bool {
        let now = Instant::now();
        let progress = || Progress {
            phase: Phase::WhatIf,
            revenue: self.solution.objective().abs(),
            upper_bound: self.solution.upper_bound,
            elapsed: now.saturating_duration_since(self.started),
            questions: Some((done, all)),
        };
        self.reporter.iter().for_each(|reporter| reporter.report(now, progress));
        let stop = match self.limits.check() {
            Err(Halt::Stop(stop)) => stop,
            _ if self.settings.work_limit.is_some_and(|most| self.series.work >= most) => {
                Stop::WorkLimit
            }
            _ => return true,
        };
        self.series.stopped.get_or_insert(stop);
        false
    }

    /// The optimum of a changed instance, found with one of so many `parts` of what is left.
    pub fn optimum(
        &mut self,
        changed: &Instance,
        start: Vec<(EdgeId, Cost)>,
        parts: usize,
    ) -> Result<Figure, SolveError> {
        self.series.optimum(changed, start, parts)
    }

    /// What each rule costs.
    pub fn rule_costs(&mut self, instance: &Instance) -> Result<Vec<RuleCost>, SolveError> {
        self.series.rule_costs(instance, &self.solution)
    }

    /// Puts the findings together. `all_cut` is what is earned after the cut, at new prices and at these.
    pub fn finish(
        self,
        (cut, (repriced, kept)): (Cost, (Figure, Profit)),
        (edges, burdens): (Vec<Finding>, Vec<(EdgeId, Option<Figure>)>),
        if_ties_lost: Profit,
        rules: Vec<RuleCost>,
    ) -> Explanation {
        let burdens = burdens.into_iter().map(|(edge, cost)| Burden { edge, cost }).collect();
        let (solution, stopped, all_cut) =
            (self.solution, self.series.stopped, AllCut { repriced, kept });
        Explanation { solution, cut, edges, if_ties_lost, all_cut, stopped, rules, burdens }
    }
}

//! The loop that runs the subsolvers of one game, a step at a time.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use stackmst_dp::Layout;
use stackmst_graph::{Game, Units};
use stackmst_runtime::{Halt, Limits};

use crate::bands::Bands;
use crate::branch::BranchAndCut;
use crate::context::{Context, Event};
use crate::local::LocalSearch;
use crate::policy::{Lane, Outlook, PerLane, Policy};
use crate::subsolver::{Board, Relaxed, Subsolver};
use crate::tables::{Planner, TableEngine, expected_work, first_layout};
use crate::{Method, Standing, Tuning};

/// The work on one game.
pub struct Search<'a> {
    pub(crate) context: Context<'a>,
    order: Option<Vec<u32>>,
    policy: Policy,
    /// Each is made at its first turn, and dropped when it has run out of memory.
    subsolvers: PerLane<Option<Box<dyn Subsolver + 'a>>>,
    /// What the tables are expected to take; `None` before the first step.
    table_work: Option<f64>,
    layout: Option<Arc<Layout>>,
    relaxed: Option<Arc<Relaxed>>,
    root_bound: Option<Units>,
    cuts: u64,
    has_quick_forests: bool,
}

impl<'a> Search<'a> {
    /// A search whose tables use the elimination `order` if there is one. Does no work yet.
    pub fn new(game: &'a Game, order: Option<Vec<u32>>, limits: &'a Limits) -> Search<'a> {
        Search {
            context: Context::new(game, limits, Tuning::DEFAULT),
            order,
            policy: Policy::default(),
            subsolvers: PerLane::default(),
            table_work: None,
            layout: None,
            relaxed: None,
            root_bound: None,
            cuts: 0,
            has_quick_forests: false,
        }
    }

    /// The same search with other thresholds.
    pub fn with_tuning(mut self, tuning: Tuning) -> Search<'a> {
        self.context.tuning = tuning;
        self
    }

    /// The same search, but every bound that it gives has a [`Standing::proof`]. Methods without a
    /// proof rule are left out.
    pub fn with_proof(mut self) -> Search<'a> {
        self.context.proving = true;
        self
    }

    /// What the next step mostly does.
    pub fn next_method(&self, standing: &Standing) -> Method {
        let Context { game, tuning, .. } = &self.context;
        match (self.policy.leader(&self.outlook(standing), tuning), &self.relaxed) {
            (Lane::FirstEngine | Lane::Planner | Lane::Bands, _) => {
                Method::engines(game, tuning)[0]
            }
            (Lane::SecondEngine, _) => Method::engines(game, tuning)[1],
            (Lane::BranchAndCut, Some(relaxed)) if relaxed.branching => Method::BranchAndBound,
            (Lane::BranchAndCut, Some(_)) => Method::Relaxation,
            (Lane::BranchAndCut | Lane::LocalSearch, _) => Method::LocalSearch,
        }
    }

    /// The bound of the relaxation before any branching; `None` if it has not run.
    pub fn root_bound(&self) -> Option<Units> {
        self.root_bound
    }

    /// The cuts that the relaxation has added, at all nodes.
    pub fn cuts(&self) -> u64 {
        self.cuts
    }

    /// Works for a while. `standing` must be of this game, and stays valid whatever the outcome.
    ///
    /// Fails with [`Halt::Stop`] at a limit, and with [`Halt::Memory`] if no method fits the memory:
    /// branch and cut takes any game, and gives up for no other reason.
    pub fn step(&mut self, standing: &mut Standing) -> Result<(), Halt> {
        self.step_within(standing, u64::MAX)
    }

    /// A [`Search::step`] that grants at most `most` work. A method ends the round that it is in, so
    /// the step may take more, but by the same amount on any machine and any number of threads.
    pub fn step_within(&mut self, standing: &mut Standing, most: u64) -> Result<(), Halt> {
        self.context.limits.check()?;
        if self.table_work.is_none() {
            self.plan(standing)?;
        }
        let (outlook, tuning) = (self.outlook(standing), &self.context.tuning);
        if !self.has_quick_forests && self.policy.is_past_quick_start(&outlook, tuning) {
            self.has_quick_forests = true;
            standing.offer_quick(self.context.game);
            if standing.is_proven() {
                return Ok(());
            }
        }
        let grants = self.policy.grant(&outlook, tuning, most);
        let limits = self.context.limits;
        limits.within_pool(|| self.run(grants, standing));
        if !standing.is_proven() {
            self.context.limits.check()?;
        }
        if standing.is_proven() || self.policy.can_prove() { Ok(()) } else { Err(Halt::Memory) }
    }

    /// Finds a first layout, and retires the lanes that have nothing to work on.
    fn plan(&mut self, standing: &mut Standing) -> Result<(), Halt> {
        let Context { game, limits, tuning, .. } = self.context;
        let tuning = &tuning;
        let mut engine = TableEngine::new(Method::engines(game, tuning)[0], limits);
        let started =
            first_layout(game, self.order.as_deref(), limits, tuning).and_then(|layout| {
                standing.effort.width = layout.plan().width() as u64;
                standing.effort.work += layout.effort();
                self.table_work = Some(expected_work(&layout, tuning));
                // A game that ends within its head start needs no second copy of its layout.
                let is_shared = !self.policy.in_head_start(&self.outlook(standing), tuning);
                self.layout = is_shared.then(|| Arc::new(layout.clone()));
                engine.start(layout, self.context.proving)
            });
        match started {
            Ok(()) => self.subsolvers[Lane::FirstEngine] = Some(Box::new(engine)),
            Err(stop @ Halt::Stop(_)) => return Err(stop),
            Err(_) => {
                (standing.effort.too_wide, self.table_work, self.layout) =
                    (true, Some(f64::INFINITY), None);
                [Lane::FirstEngine, Lane::SecondEngine, Lane::Planner, Lane::Bands]
                    .into_iter()
                    .for_each(|lane| self.policy.retire(lane));
            }
        }
        if self.order.is_some() {
            self.policy.retire(Lane::Planner);
        }
        if !Bands::suits(&self.context) {
            self.policy.retire(Lane::Bands);
        }
        Ok(())
    }

    fn outlook(&self, standing: &Standing) -> Outlook {
        let gap = |relaxed: &Arc<Relaxed>| {
            self.context.stakes.measure((relaxed.bound - standing.profit()).max(0))
        };
        Outlook {
            edges: self.context.edge_count(),
            distinct_costs: self.context.game.top_level(),
            table_work: self.table_work.unwrap_or(0.0),
            gap: self.relaxed.as_ref().map(gap),
            is_branching: self.relaxed.as_ref().is_some_and(|relaxed| relaxed.branching),
        }
    }

    fn subsolver(context: &Context<'a>, lane: Lane) -> Box<dyn Subsolver + 'a> {
        let [first, second] = Method::engines(context.game, &context.tuning);
        match lane {
            Lane::FirstEngine => Box::new(TableEngine::new(first, context.limits)),
            Lane::SecondEngine => Box::new(TableEngine::new(second, context.limits)),
            Lane::BranchAndCut => Box::new(BranchAndCut::new(context.clone())),
            Lane::LocalSearch => Box::new(LocalSearch::new()),
            Lane::Planner => Box::new(Planner::default()),
            Lane::Bands => Box::new(Bands::new(&context.tuning)),
        }
    }

    /// Runs the lanes side by side, each on its own copy of the board, and merges the copies.
    fn run(&mut self, grants: PerLane<u64>, standing: &mut Standing) {
        let context = &self.context;
        let before = Board {
            layout: self.layout.take(),
            relaxed: self.relaxed.take(),
            ..Board::new(standing.clone())
        };
        let lanes = Lane::ALL.into_iter().zip(&mut self.subsolvers.0);
        let jobs: Vec<_> = lanes.filter(|&(lane, _)| grants[lane] > 0).collect();
        // Once the first engine has the optimum, the other lanes are not heard. So it does not
        // matter which of them have run by then.
        let finished = std::sync::OnceLock::new();
        let turns = context.limits.map(true, jobs, |(lane, slot)| {
            if finished.get().is_some() {
                return None;
            }
            let subsolver = slot.get_or_insert_with(|| Search::subsolver(context, lane));
            let mut copy = before.clone();
            let turn = subsolver.advance(grants[lane], context, &mut copy);
            if lane == Lane::FirstEngine && copy.standing.is_proven() {
                finished.get_or_init(|| ());
            }
            Some((lane, turn, copy))
        });
        let mut board = before.clone();
        let heard = if finished.get().is_some() { 1 } else { turns.len() };
        for (lane, turn, copy) in turns.into_iter().take(heard).flatten() {
            let gain = copy.standing.profit() - before.standing.profit();
            board.merge(&before, copy);
            match turn {
                Ok(mut turn) => {
                    let gap = (before.standing.bound() - before.standing.profit()) as f64;
                    turn.fruitless |= lane == Lane::LocalSearch
                        && (gain as f64) < context.tuning.fruitful_gain * gap;
                    board.standing.effort.work += turn.work;
                    self.policy.charge(lane, grants[lane], turn);
                }
                // The limits report it again.
                Err(Halt::Stop(_)) => {}
                Err(_) => {
                    if lane == Lane::FirstEngine {
                        context.note(Event::TablesDropped);
                    }
                    self.subsolvers[lane] = None;
                    self.policy.retire(lane);
                }
            }
        }
        (*standing, self.layout, self.relaxed) = (board.standing, board.layout, board.relaxed);
        if finished.get().is_none() {
            self.cuts = context.cuts.load(Ordering::Relaxed);
        }
        if let Some(relaxed) = self.relaxed.as_ref().filter(|relaxed| !relaxed.branching) {
            self.root_bound = Some(relaxed.bound.max(standing.profit()));
        }
        if let Some(layout) = self.layout.as_ref().filter(|_| !standing.is_proven()) {
            standing.effort.width = layout.plan().width() as u64;
            self.table_work = Some(expected_work(layout, &context.tuning));
        }
    }
}

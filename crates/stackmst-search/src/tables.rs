//! The table engines on a whole game, and the planner that looks for better layouts beside them.

use std::sync::Arc;

use stackmst_dp::{Layout, Tables};
use stackmst_graph::Game;
use stackmst_runtime::{Halt, Limits};

use crate::context::{Context, Event};
use crate::subsolver::{Board, Subsolver, Turn};
use crate::{Method, Tuning};

/// Lazy-price tables of width 2 take some tens of work for each edge. Past this much they have met a
/// long chain or a hub, and start again on a layout for that.
const NARROW_WORK_PER_EDGE: u64 = 160;
/// A game of fewer edges gains too little from that, and is given as much work as one of this size.
const LEAST_NARROW_EDGES: u64 = 200;

/// The work that an engine is expected to take on a layout. The layout's own prediction is for
/// five distinct costs.
pub(crate) fn expected_work(layout: &Layout, tuning: &Tuning) -> f64 {
    layout.predicted_work() * cost_factor(layout.game(), tuning)
}

fn cost_factor(game: &Game, tuning: &Tuning) -> f64 {
    let ratio = f64::from(game.top_level()) / tuning.predicted_costs;
    (ratio * ratio).clamp(tuning.least_cost_factor, tuning.most_cost_factor)
}

/// A layout for a game: that of the given elimination order, or else one that is sought for a part
/// of the time that its tables are expected to take.
pub fn plan_for(game: &Game, order: Option<&[u32]>, limits: &Limits) -> Result<Layout, Halt> {
    first_layout(game, order, limits, &Tuning::DEFAULT)
}

pub(crate) fn first_layout(
    game: &Game,
    order: Option<&[u32]>,
    limits: &Limits,
    tuning: &Tuning,
) -> Result<Layout, Halt> {
    if let Some(order) = order {
        return Layout::from_order(game, order).ok_or(Halt::TooWide);
    }
    let mut layout = Layout::greedy(game, limits)?;
    let nodes = layout.plan().node_count() as u64;
    let most = tuning.first_planning.min(tuning.first_planning_per_node * nodes);
    layout.improve(tuning.first_planning_share * cost_factor(game, tuning), most, limits)?;
    Ok(layout)
}

/// One engine's run. It starts again when the board has a much better layout.
pub(crate) struct TableEngine<'a> {
    method: Method,
    limits: &'a Limits,
    tables: Option<Tables<'a>>,
    /// The work granted to this run.
    granted: u64,
    /// Whether the layouts for chains and hubs have been tried.
    is_reordered: bool,
}

impl<'a> TableEngine<'a> {
    pub(crate) fn new(method: Method, limits: &'a Limits) -> TableEngine<'a> {
        TableEngine { method, limits, tables: None, granted: 0, is_reordered: false }
    }

    /// Starts a run, in place of any earlier one.
    pub(crate) fn start(&mut self, layout: Layout, proving: bool) -> Result<(), Halt> {
        (self.tables, self.granted) = (None, 0);
        let prepare = match self.method {
            Method::FixedPrice => Tables::fixed_price,
            _ => Tables::lazy_price,
        };
        let tables = prepare(layout, self.limits)?;
        self.tables = Some(if proving { tables.with_proof() } else { tables });
        Ok(())
    }

    fn layout(&self) -> Option<&Layout> {
        self.tables.as_ref().map(Tables::layout)
    }

    /// The work of this run after which it tries those layouts, if they may suit it.
    fn patience(&self, context: &Context<'_>) -> Option<u64> {
        let is_narrow = self.layout()?.plan().width() <= 2;
        (is_narrow && self.method == Method::LazyPrice && !self.is_reordered)
            .then(|| NARROW_WORK_PER_EDGE * context.edge_count().max(LEAST_NARROW_EDGES))
    }
}

impl Subsolver for TableEngine<'_> {
    fn advance(
        &mut self,
        work: u64,
        context: &Context<'_>,
        board: &mut Board,
    ) -> Result<Turn, Halt> {
        let is_better = |best: &&Arc<Layout>| {
            let gain = context.tuning.restart_ratio;
            self.layout().is_none_or(|own| best.predicted_work() < gain * own.predicted_work())
        };
        if let Some(best) =
            board.layout.as_ref().filter(|best| !self.is_reordered && is_better(best))
        {
            context.note(if self.tables.is_some() { Event::Restart } else { Event::SecondEngine });
            self.start(Layout::clone(best), context.proving)?;
        }
        let earlier = self.granted;
        self.granted = self.granted.saturating_add(work);
        let patience = self.patience(context).filter(|&patience| patience < self.granted);
        let tables = self.tables.as_mut().ok_or(Halt::TooWide)?;
        let result = tables.run(patience.unwrap_or(self.granted));
        if let Some(patience) = patience.filter(|_| result == Err(Halt::Budget)) {
            let (spent, left) = (patience.saturating_sub(earlier), self.granted - patience);
            (self.is_reordered, self.granted) = (true, patience);
            if let Some(layout) = tables.layout().balanced().or_else(|| tables.layout().rising()) {
                self.start(layout, context.proving)?;
            }
            return self.advance(left, context, board).map(|turn| Turn::of(spent + turn.work));
        }
        if matches!(result, Err(Halt::Budget | Halt::Memory | Halt::TooLarge)) {
            board.layout.get_or_insert_with(|| Arc::new(tables.layout().clone()));
        }
        match result {
            Ok(optimum) => {
                let used = optimum.work.saturating_sub(earlier);
                board.standing.settle(optimum);
                board.standing.effort.method = Some(self.method);
                return Ok(Turn::of(used));
            }
            // The other methods insist on their memory, so the tables give way.
            Err(Halt::Budget) if self.limits.is_overdrawn() => return Err(Halt::Memory),
            Err(Halt::Budget) => {}
            Err(halt) => return Err(halt),
        }
        Ok(Turn::of(work))
    }
}

/// Goes on planning while the tables take longer than predicted.
#[derive(Default)]
pub(crate) struct Planner {
    granted: u64,
}

impl Subsolver for Planner {
    fn advance(
        &mut self,
        work: u64,
        context: &Context<'_>,
        board: &mut Board,
    ) -> Result<Turn, Halt> {
        let best = board.layout.as_ref().ok_or(Halt::TooWide)?;
        self.granted += work;
        // Annealing pays in long runs, so it saves up until it can double its effort.
        if self.granted < 2 * best.effort() {
            return Ok(Turn::of(work));
        }
        let mut layout = Layout::clone(best);
        layout.improve(f64::INFINITY, self.granted, context.limits)?;
        let fruitless =
            layout.predicted_work() > context.tuning.fruitful_plan_ratio * best.predicted_work();
        board.layout = Some(Arc::new(layout));
        Ok(Turn { work, fruitless })
    }
}

//! The table engines on a whole game, a slice of work at a time.
//!
//! Neither engine covers the other, so where the number of costs leaves a doubt the second one gets
//! a share too. While the tables take longer than predicted, planning goes on, and they start again
//! if it finds a much better layout.

use stackmst_dp::{Halt, Layout, Limits, Optimum, Tables};
use stackmst_graph::Game;

use crate::Method;

/// The numbers of distinct costs at which either engine may win.
const DOUBTFUL_COSTS: std::ops::RangeInclusive<u32> = 6..=40;
/// The second engine gets this many times less work.
const SECOND_DIVISOR: u64 = 6;
/// Planning before the first run may take this share of the expected work.
const PLANNING_SHARE: f64 = 0.3;
/// The most planning before the first run, in all and per node of the plan.
const FIRST_PLANNING: u64 = 8_000_000;
const FIRST_PLANNING_PER_NODE: u64 = 1500;

/// How many times the predicted work an engine is expected to take.
fn scale(game: &Game) -> f64 {
    let costs = f64::from(game.top_level());
    (costs * costs / 40.0).clamp(0.15, 6.0)
}

/// A layout for a game: that of the given elimination order, or else one that is sought for a part
/// of the time that its tables are expected to take.
pub fn plan_for(game: &Game, order: Option<&[u32]>, limits: &Limits) -> Result<Layout, Halt> {
    if let Some(order) = order {
        return Layout::from_order(game, order).ok_or(Halt::Memory);
    }
    let mut layout = Layout::greedy(game, limits)?;
    let most = FIRST_PLANNING.min(FIRST_PLANNING_PER_NODE * layout.plan().node_count() as u64);
    layout.improve(PLANNING_SHARE * scale(game), most, limits)?;
    Ok(layout)
}

struct Run<'a> {
    method: Method,
    tables: Tables<'a>,
    /// The work that had been handed out when it started.
    start: u64,
    divisor: u64,
}

pub(crate) struct Exact<'a> {
    limits: &'a Limits,
    runs: Vec<Run<'a>>,
    /// The best layout so far, once planning has gone on beside the runs.
    planned: Option<Layout>,
    may_plan: bool,
    /// Planning gets this many times less work than the runs. It doubles when planning gains little.
    planning_divisor: u64,
    handed_out: u64,
    next_review: u64,
}

impl<'a> Exact<'a> {
    pub(crate) fn new(
        game: &Game,
        order: Option<&[u32]>,
        limits: &'a Limits,
    ) -> Result<Exact<'a>, Halt> {
        let layout = plan_for(game, order, limits)?;
        let next_review = 400_000 + 1000 * layout.plan().node_count() as u64;
        let mut exact = Exact {
            limits,
            runs: Vec::new(),
            planned: None,
            may_plan: order.is_none(),
            planning_divisor: 4,
            handed_out: 0,
            next_review,
        };
        exact.start(Method::engine_for(game), layout, 1)?;
        Ok(exact)
    }

    fn start(&mut self, method: Method, layout: Layout, divisor: u64) -> Result<(), Halt> {
        let prepare =
            if method == Method::FixedPrice { Tables::fixed_price } else { Tables::lazy_price };
        self.runs.push(Run {
            method,
            tables: prepare(layout, self.limits)?,
            start: self.handed_out,
            divisor,
        });
        Ok(())
    }

    pub(crate) fn layout(&self) -> &Layout {
        self.runs[0].tables.layout()
    }

    pub(crate) fn expected_work(&self) -> f64 {
        self.layout().predicted_work() * scale(self.layout().game())
    }

    /// Spends `work` more. Fails with [`Halt::Budget`] if it can go on, and otherwise for good.
    pub(crate) fn advance(&mut self, work: u64) -> Result<(Method, Optimum), Halt> {
        if self.handed_out >= self.next_review {
            self.review()?;
        }
        self.handed_out += work;
        let mut at = 0;
        while let Some(run) = self.runs.get_mut(at) {
            match run.tables.run((self.handed_out - run.start) / run.divisor) {
                Err(Halt::Budget) => at += 1,
                Err(Halt::Memory) if self.runs.len() > 1 => {
                    self.runs.remove(at);
                }
                result => return result.map(|optimum| (self.runs[at].method, optimum)),
            }
        }
        Err(Halt::Budget)
    }

    fn review(&mut self) -> Result<(), Halt> {
        let first_time = self.planned.is_none();
        let mut layout = self.planned.take().unwrap_or_else(|| self.layout().clone());
        self.next_review = 3 * self.handed_out;
        if self.may_plan {
            let before = layout.predicted_work();
            layout.improve(f64::INFINITY, self.handed_out / self.planning_divisor, self.limits)?;
            if self.handed_out > FIRST_PLANNING && layout.predicted_work() > 0.9 * before {
                self.planning_divisor *= 2;
            }
        }
        let restart = layout.predicted_work() < 0.4 * self.layout().predicted_work();
        let (game, first) = (layout.game(), Method::engine_for(layout.game()));
        if restart {
            self.runs.clear();
            self.start(first, layout.clone(), 1)?;
        }
        if (restart || first_time) && DOUBTFUL_COSTS.contains(&game.top_level()) {
            let second =
                if first == Method::FixedPrice { Method::LazyPrice } else { Method::FixedPrice };
            self.start(second, layout.clone(), SECOND_DIVISOR)?;
        }
        self.planned = Some(layout);
        Ok(())
    }
}
